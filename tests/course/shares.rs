//! Shares that hold, and those that must not be accepted.

use crate::support::{one_in, read, seeds};
use crate::{check, naive};
use std::collections::BTreeSet;
use tuplab::Deadline;
use tuplab::check::Verdict;
use tuplab::check::share::Walker;
use tuplab::random::Random;
use tuplab::trs::{Term, Trs};

fn quicksort() -> &'static str {
    let blocks = include_str!("../../docs/shares.md").split("```\n");
    blocks.into_iter().find(|block| block.contains("[qs]")).unwrap()
}

#[track_caller]
fn assert_undecided(text: &str, why: &str) {
    let checked = check(text);
    assert!(
        checked.verdict == Verdict::Undecided && checked.summary.contains(why),
        "{}",
        checked.summary
    );
}

#[test]
fn the_quicksort_of_the_manual_holds_with_its_share_and_fails_without() {
    let checked = check(quicksort());
    assert_eq!(checked.degree, Some(2));
    assert!(checked.explanation.contains("low x q and high x q are together no larger than q"));
    let problem = read(quicksort());
    assert_eq!(read(&tuplab::syntax::print(&problem)), problem);
    assert_eq!(check(&quicksort().replace("share ", "# ")).verdict, Verdict::Incompatible);
    // The share says nothing of calls on other arguments, and pays for nothing by itself.
    for (right, wrong) in [("(qs (high x q))", "(qs (high 0 q))"), ("4*q^2", "400*q")] {
        assert_eq!(check(&quicksort().replace(right, wrong)).verdict, Verdict::Incompatible);
    }
}

#[test]
fn a_false_share_is_not_shown() {
    for (right, wrong) in [
        ("ifhigh (gt y x)", "ifhigh (gt (s y) x)"),
        ("ifhigh (gt y x)", "ifhigh (le y x)"),
        ("low x nil -> nil", "low x nil -> cons x nil"),
        ("le 0 y -> true", "le 0 y -> true\nle x y -> true"),
        ("le 0 y -> true", "le 0 y -> true\nlow x q -> q"),
        ("between low x q, high x q", "between low x q, high y q"),
    ] {
        assert_undecided(&quicksort().replace(right, wrong), "did not show");
    }
}

#[test]
fn a_call_that_never_returns_excuses_no_other() {
    let text = "nil : list\ncons : list -> list\nspin, grow : list -> list\n\
        spin q ->= spin q\ngrow q -> cons q\n\
        [nil] = <0, 0>\n[cons] q = <0, q + 1>\n[spin] q = <0, 0>\n[grow] q = <1, q + 1>\n\
        share q between spin q, grow q";
    assert_undecided(text, "did not show");
}

#[test]
fn shares_are_refused_where_their_argument_does_not_reach() {
    for (more, why) in [
        ("refund [low] r = r", "cannot be combined"),
        ("le x x -> true", "left-linear constructor system"),
        ("app (app q l) nil -> nil", "left-linear constructor system"),
    ] {
        assert_undecided(&format!("{}\n{more}", quicksort()), why);
    }
}

#[test]
fn mistakes_in_a_share_are_named() {
    for (wrong, message) in [
        ("q between low x q", "two or three calls"),
        ("l between low x q, high x q", "`l` is no variable"),
        ("q.size between low x q, high x q", "has no components"),
        ("x between low x q, high x q", "returns its sort"),
        ("q between low x q, high x (low x q)", "no other call in it"),
        ("q low x q, high x q", "between"),
    ] {
        let text = quicksort().replace("q between low x q, high x q", wrong);
        let errors = tuplab::check(&text, Deadline::NEVER).unwrap_err();
        assert!(errors[0].message.contains(message), "{}", errors[0]);
    }
}

/// Two functions that deal out a list, with a few random faults, choices and gaps.
fn dealers(random: &mut Random) -> String {
    let mut text = "0 : nat\ns : nat -> nat\nnil : list\ncons : nat -> list -> list\n\
        yes, no : bool\nodd, even : nat -> bool\nnot : bool -> bool\n\
        f, g : list -> list\nkeep : bool -> nat -> list -> list\n\
        [0] = <0, 0>\n[s] x = <0, x + 1>\n[nil] = <0, 0>\n[cons] x q = <0, x + q + 1>\n\
        share q between f q, g q\n"
        .to_owned();
    let bools = ["yes", "no", "odd x", "even x", "not (odd x)"];
    let lists = [
        "nil",
        "q",
        "cons x q",
        "f q",
        "g q",
        "cons x (f q)",
        "cons 0 (g q)",
        "f (g q)",
        "keep (odd x) x (f q)",
        "keep (odd x) x (g q)",
        "keep (even (s x)) x (g q)",
    ];
    let [f, g] = *random.pick(&[
        ["cons x (g q)", "f q"],
        ["keep (odd x) x (f q)", "keep (even x) x (g q)"],
        ["keep (odd x) x (g q)", "keep (not (odd x)) x (f q)"],
    ]);
    let odd = *random.pick(&["even x", "not (odd x)"]);
    for (left, right, others) in [
        ("odd 0", "no", &bools[..2]),
        ("odd (s x)", odd, &bools[..]),
        ("even 0", "yes", &bools[..2]),
        ("even (s x)", "odd x", &bools[..]),
        ("not yes", "no", &bools[..2]),
        ("not no", "yes", &bools[..2]),
        ("keep yes x q", "cons x q", &lists[..3]),
        ("keep no x q", "q", &lists[..3]),
        ("f nil", "nil", &["cons 0 nil", "f nil"][..]),
        ("g nil", "nil", &["cons 0 nil", "f nil"][..]),
        ("f (cons x q)", f, &lists[..]),
        ("g (cons x q)", g, &lists[..]),
    ] {
        let (keeps, adds) = (!one_in(random, 12), one_in(random, 12));
        let rights = [keeps.then_some(right), (adds || !keeps).then(|| *random.pick(others))];
        text.extend(rights.into_iter().flatten().map(|right| format!("{left} -> {right}\n")));
    }
    text
}

/// The largest size of a normal form of `term`, among the first terms that it reaches.
fn largest_result(trs: &Trs, term: Term) -> usize {
    fn size(trs: &Trs, term: &Term) -> usize {
        match term.is_call(&trs.signature) || term.args().is_empty() {
            true => 0,
            false => 1 + term.args().iter().map(|arg| size(trs, arg)).sum::<usize>(),
        }
    }
    let (mut pending, mut seen, mut largest) = (vec![term], BTreeSet::new(), 0);
    while let Some(term) = pending.pop().filter(|_| seen.len() < 200) {
        if seen.insert(term.clone()) {
            let steps = naive::steps(trs, &term);
            largest = largest.max(if steps.is_empty() { size(trs, &term) } else { 0 });
            pending.extend(steps.into_iter().map(|step| step.0));
        }
    }
    largest
}

#[test]
fn shares_that_are_shown_hold_on_real_derivations() {
    let (mut shown, mut false_ones) = (0, 0);
    for seed in seeds(200) {
        let text = dealers(&mut Random::new(seed));
        let problem = read(&text);
        let trs = &problem.trs;
        let apply = |name, args: &[&Term]| {
            let args = args.iter().map(|&arg| arg.clone()).collect();
            Term::App(trs.signature.symbol_named(name).unwrap(), args)
        };
        let (zero, nil) = (apply("0", &[]), apply("nil", &[]));
        let one = apply("s", &[&zero]);
        let elements = [apply("s", &[&one]), one, zero];
        let mut lists = vec![nil];
        for index in 0..4 {
            let longer: Vec<_> =
                elements.iter().map(|x| apply("cons", &[x, &lists[index]])).collect();
            lists.extend(longer);
        }
        let is_true = lists.iter().all(|list| {
            let parts = ["f", "g"].map(|name| largest_result(trs, apply(name, &[list])));
            parts[0] + parts[1] <= largest_result(trs, list.clone())
        });
        let is_shown =
            Walker::new(trs).shows(&problem.method.shares()[0], problem.interpretation());
        assert!(is_true || !is_shown, "{text}");
        shown += usize::from(is_shown);
        false_ones += usize::from(!is_true);
    }
    assert!(shown >= 40 && false_ones >= 40, "{shown}, {false_ones}");
}
