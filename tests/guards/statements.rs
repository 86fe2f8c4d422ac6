//! Proofs as people write them: one that holds, and the ways to get it wrong.

use tuplab::api::check::{check, export};
use tuplab::check::{Status, Verdict};
use tuplab::deadline::Deadline;
use tuplab::view::proof::ProofView;

const PROOF: &str = "
vars x y
above 0 y -> false
above (s x) 0 -> true
above (s x) (s y) -> above x y
range x y -> more (above y x) x y
more true x y -> cons x (range (s x) y)
more false x y -> nil

[s] x = <0, x + 1>
outcome above x y = true with x >= y + 1
outcome above x y = false
outcome above x y = stuck
cost above x y = x + 1
cost range x y = (y - x)*(y + 3) + y + 3 if y >= x
cost range x y = y^2 + 4*y + 3
cost more true x y = (y - x)*(y + 3) + 1 if y >= x + 1
cost more false x y = 1
cost more b x y = y^2 + 4*y + 4
";

fn view(text: &str) -> ProofView {
    check(text, Deadline::NEVER).unwrap_or_else(|errors| panic!("{}", errors[0]))
}

fn changed(old: &str, new: &str) -> String {
    assert!(PROOF.contains(old), "{old}");
    PROOF.replace(old, new)
}

#[track_caller]
fn assert_undecided(text: &str, reason: &str) {
    let view = view(text);
    assert_eq!((view.verdict, view.degree), (Verdict::Undecided, None), "{text}");
    assert!(view.headline.contains(reason), "{}", view.headline);
}

#[test]
fn a_right_proof_gives_its_degree_and_is_worded() {
    let view = view(PROOF);
    assert_eq!((view.verdict, view.degree), (Verdict::Compatible, Some(2)));
    assert_eq!(view.techniques, ["guards"]);
    assert!(view.rules.iter().all(|rule| rule.status == Status::Holds));
    let export = export(PROOF, Deadline::NEVER).unwrap();
    assert!(export.latex.contains(r"\section*{Outcomes}"));
    insta::assert_snapshot!(export.text);
}

#[test]
fn wrong_or_missing_outcomes_are_refused() {
    for (old, new) in [
        ("true with x >= y + 1", "true with x >= y + 2"),
        ("outcome above x y = stuck", ""),
        ("outcome above x y = false", "outcome above x y = false with x = 0"),
        ("above (s x) 0 -> true", "above x 0 -> true"),
    ] {
        assert_undecided(&changed(old, new), "the outcomes of above");
    }
}

#[test]
fn costs_that_are_too_low_are_refused() {
    assert_undecided(&changed("above x y = x + 1", "above x y = x"), "a cost of above");
    assert_undecided(&changed("+ y + 3 if", "+ y + 2 if"), "a cost of range");
    assert_undecided(&changed("range (s x) y)", "range x y)"), "a cost of more");
    assert_undecided(&changed(" with x >= y + 1", ""), "a cost of range");
    let view = view(&changed("more false x y = 1", "more false x y = 0"));
    let statuses: Vec<_> = view.rules.iter().map(|rule| rule.status == Status::Holds).collect();
    assert_eq!(statuses, [true, true, true, true, true, false]);
}

#[test]
fn a_start_term_may_pass_a_flag_that_lies() {
    assert_undecided(&changed("cost more b x y = y^2 + 4*y + 4", ""), "more needs a cost");
    assert_undecided(&changed("y^2 + 4*y + 4", "y^2 + 4*y"), "a cost of more");
}

#[test]
fn what_cannot_be_checked_is_named() {
    for (old, new, reason) in [
        (" if y >= x\n", "\n", "may be cut off"),
        ("above x y = x + 1", "above x y = 2^x", "not a polynomial"),
        ("above x y = x + 1", "above x y = ?", "not a polynomial"),
        ("with x >= y + 1", "with x*x >= y + 1", "not linear"),
        ("with x >= y + 1", "with x - y >= 1", "not linear"),
        ("with x >= y + 1", "with x >= y + 99999999999999999999", "not linear"),
        ("above x y = x + 1", "above x y = x^9", "too large"),
        ("<0, x + 1>", "<0, 2*x + 1>", "counts an argument's size twice"),
        ("<0, x + 1>", "<0, x*x + 1>", "the size of s"),
        ("<0, x + 1>", "<0, x - 1>", "the size of s"),
        ("[s]", "by split x in rule 4\n[s]", "after a case split"),
    ] {
        assert_undecided(&changed(old, new), reason);
    }
}

#[test]
fn a_call_that_never_returns_excuses_nothing() {
    let text = "vars x y
        spin x ->= spin x
        count (s x) -> count x
        both x y -> 0
        main x -> both (spin x) (count x)
        [s] x = <0, x + 1>
        outcome spin x = r with r + 1 <= 0
        outcome spin stuck = stuck
        cost spin x = 0
        cost count x = x
        cost both x y = 1
        cost main x = ";
    assert_undecided(&format!("{text}2"), "a cost of main");
    assert_eq!(view(&format!("{text}x + 2")).degree, Some(1));
    let never = text.replace("outcome spin stuck = stuck", "");
    assert_undecided(&format!("{never}2"), "a cost of main");
    assert_eq!(view(&format!("{never}x + 1")).degree, Some(1));
}

#[test]
fn a_size_may_choose_between_elements() {
    let text = "vars x y xs
        count (s x) -> count x
        last (cons x nil) -> count x
        last (cons x (cons y xs)) -> last (cons y xs)
        size o = (n, pick)
        [s] x = <0, (x.n + 1, 0)>
        [cons] x xs = <0, (xs.n + 1, if xs.n >= 1 then PICK else x.n)>
        cost count x = x.n
        cost last xs = xs.n + xs.pick";
    for right in ["xs.pick", "max(x.n, xs.pick)", "x.n + xs.pick"] {
        assert_eq!(view(&text.replace("PICK", right)).degree, Some(1), "{right}");
    }
    for wrong in ["x.n", "min(x.n, xs.pick)"] {
        assert_undecided(&text.replace("PICK", wrong), "a cost of last");
    }
}

#[test]
fn mistakes_in_a_statement_are_explained() {
    for (line, message) in [
        ("cost s x = 1", "a symbol that rules define"),
        ("cost nil = 0", "it needs `->`"),
        ("cost above x = 1", "a name, a constant or `stuck`"),
        ("cost above x x = 1", "used twice"),
        ("cost above s y = 1", "cannot stand here"),
        ("cost above x y = z", "`z` is unknown"),
        ("outcome above x y = true with x > y", "write `x >= y + 1`"),
    ] {
        let errors = check(&format!("{PROOF}{line}"), Deadline::NEVER).unwrap_err();
        assert!(errors[0].to_string().contains(message), "{line}: {}", errors[0]);
    }
}
