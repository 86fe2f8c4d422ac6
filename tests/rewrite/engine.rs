//! Steps, runs, heights and generated terms.

use crate::support::{self, Features};
use crate::{ADDITION, NUMERALS, case, naive, read, seeds};
use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;
use tuplab::api::run::run;
use tuplab::deadline::Deadline;
use tuplab::random::Random;
use tuplab::rewrite::Ending;
use tuplab::rewrite::{BasicTerms, Engine, Height, Heights, Walk, normalise};
use tuplab::syntax::{Node, read_start_term};
use tuplab::trs::Rewriting;
use tuplab::trs::{Term, Trs};
use tuplab::view::derivation::RunResult;

fn ran(text: &str, term: &str) -> RunResult {
    run(text, term, Deadline::NEVER).unwrap()
}

fn parsed(trs: &Trs, term: &str) -> Term {
    Node::tree(&read_start_term(term, &trs.signature, false).unwrap().nodes)
}

fn height(text: &str, term: &str) -> Height {
    let trs = read(text).trs;
    Heights::new(&trs, 10_000).of(&parsed(&trs, term), Deadline::NEVER)
}

#[test]
fn a_run_gives_the_normal_form_and_its_steps() {
    let result = ran(ADDITION, "add 1 (add 1 1)");
    assert_eq!(result.normal_form.as_deref(), Some("s (s (s 0))"));
    assert_eq!((result.steps, &*result.summary), (5, "A normal form after 5 steps."));
}

#[test]
fn weak_steps_are_counted_apart() {
    let result = ran("vars x\nf (s x) -> g x\ng x ->= f x\nf 0 ->= 0", "f 3");
    assert_eq!((result.steps, result.weak_steps), (3, 4));
}

#[test]
fn a_rule_of_function_type_passes_on_the_other_arguments() {
    let text = case("check/partial-application");
    assert_eq!(ran(&text, "succ (succ 0)").term, "s (s 0)");
    assert_eq!(ran(&text, "succ").term, "add (s 0)");
}

#[test]
fn a_shorter_rule_keeps_a_longer_one_from_being_innermost() {
    let text = format!("{NUMERALS}f : nat -> nat\nf x -> 0\nf -> s");
    assert_eq!(ran(&text, "f 0").term, "s 0");
}

#[test]
fn a_repeated_variable_matches_equal_normal_forms_only() {
    let text = format!("{ADDITION}same : nat -> nat -> nat\nsame x x -> 0");
    assert_eq!(ran(&text, "same (add 1 1) 2").term, "0");
    assert_eq!(ran(&text, "same 1 0").term, "same (s 0) 0");
}

#[test]
fn a_deep_numeral_needs_no_stack() {
    let deep = std::thread::Builder::new().stack_size(256 << 10);
    let result = deep.spawn(|| ran(ADDITION, "add 1 100000")).unwrap().join().unwrap();
    assert_eq!(result.steps, 100_001);
    assert_eq!(result.normal_form.unwrap().matches('s').count(), 100_001);
}

#[test]
fn an_exponentially_long_normal_form_is_cut_off() {
    let name = "pair".repeat(60);
    let result = ran(&format!("vars x y\nf 0 y -> y\nf (s x) y -> f x ({name} y y)"), "f 80 0");
    assert_eq!((result.steps, result.cut_off, &result.ending), (81, true, &Ending::NormalForm));
    assert!(result.term.len() < 17 << 20 && result.term.ends_with('…'), "{}", result.summary);
}

#[test]
fn a_run_that_meets_a_limit_shows_what_it_has() {
    let text = "vars x\nfrom x -> cons x (from (s x))\nstart -> from 0";
    let trs = read(text).trs;
    let mut engine = Engine::new(&trs);
    let start = engine.insert(&parsed(&trs, "start"));
    let end = normalise(&mut engine, start, 3, Deadline::NEVER);
    assert_eq!((end.strict_steps, end.ending), (3, Ending::StepLimit));
    assert_eq!(engine.extract(end.term), parsed(&trs, "cons 0 (cons 1 (from 2))"));

    let late = run(text, "from 0", Deadline::after(Duration::ZERO)).unwrap();
    assert_eq!((late.ending, late.normal_form, &*late.term), (Ending::TimeLimit, None, "from 0"));
}

#[test]
fn a_growing_run_stops_at_the_limit_on_memory() {
    let result =
        ran(&format!("vars x\nf x -> {}f x{}\ng -> 0", "c (".repeat(100), ")".repeat(100)), "f 0");
    assert_eq!(result.ending, Ending::SizeLimit);
    assert!(result.term.starts_with("c (c (") && result.summary.contains("4,000,000 subterms"));
}

#[test]
fn an_unknown_name_is_a_variable_only_where_no_data_would_fit() {
    let text = case("prove/reverse");
    assert_eq!(ran(&text, "rev [a, b]").term, "cons b (cons a nil)");
    assert!(run(&text, "rev (cons a nill)", Deadline::NEVER).is_err());
    assert!(run(ADDITION, "add x 0", Deadline::NEVER).is_err());
    assert!(run(&text, "a", Deadline::NEVER).is_err());
}

#[test]
fn height_counts_a_short_argument_whose_result_takes_long() {
    let text = format!("{ADDITION}c : nat\nc -> add 0 0\nc -> s (s (s 0))");
    assert_eq!(height(&text, "c"), Height::Exact(2));
    assert_eq!(height(&text, "add 0 c"), Height::Exact(5));
}

#[test]
fn height_shares_the_work_on_repeated_calls() {
    assert_eq!(
        height("vars x y\nf (s x) -> g (f x) (f x)\ng x y -> 0", "f 40"),
        Height::Exact((2 << 40) - 2)
    );
}

#[test]
fn too_many_normal_forms_give_a_lower_bound_within_the_budget() {
    let trs = read("vars x\nf (s x) -> p (f x) (f x)\nf x -> a\nf x -> 0").trs;
    let mut heights = Heights::new(&trs, 5_000);
    let height = heights.of(&parsed(&trs, "f 30"), Deadline::NEVER);
    assert!(matches!(height, Height::AtLeast(30..)) && heights.work() < 10_000, "{height:?}");
}

#[test]
fn only_a_strict_step_makes_a_loop_infinite() {
    assert_eq!(height("vars x\na -> b\nb ->= c a", "a"), Height::Infinite);
    assert_eq!(height("vars x\na -> b\nb ->= b", "a"), Height::AtLeast(1));
}

#[test]
fn heights_runs_and_walks_agree_with_the_definition() {
    let mut overlapping = 0;
    for seed in seeds(1_500) {
        let random = &mut Random::new(seed);
        let text = support::system(random, 6, Features::ALL);
        let trs = read(&text).trs;
        let term = parsed(&trs, &support::term(random, "nat", 3, &Vec::new()));
        let Some(expected) = naive::height(&trs, &term, &mut BTreeMap::new()) else { continue };
        let height = Heights::new(&trs, 10_000).of(&term, Deadline::NEVER);
        assert_eq!(height, Height::Exact(expected), "{seed}\n{text}");

        let mut engine = Engine::new(&trs);
        let start = engine.insert(&term);
        let end = normalise(&mut engine, start, 1_000, Deadline::NEVER);
        assert_eq!(naive::steps(&trs, &engine.extract(end.term)), [], "{seed}\n{text}");
        overlapping += usize::from(u64::from(end.strict_steps) < expected);

        let mut walk = Walk::new(engine, start, Rewriting::Innermost, &[], Deadline::NEVER);
        let mut before = term;
        while walk.advance_to(walk.at + 1) {
            let after = walk.term();
            let after = walk.engine.extract(after);
            assert!(
                naive::steps(&trs, &before).iter().any(|step| step.0 == after),
                "{seed}\n{text}"
            );
            before = after;
        }
        assert_eq!(u64::from(walk.strict_steps), expected, "{seed}\n{text}");
    }
    assert!(overlapping >= 15, "only {overlapping} terms have a longer way than the first");
}

#[test]
fn generated_terms_are_basic_distinct_and_of_their_size() {
    let signature = read(&case("prove/paper")).trs.signature;
    let terms = BasicTerms::new(&signature, 12);
    let random = &mut Random::new(0);
    // Lists of numerals of size 7 are the ways to write 6 as a sum of parts from 2 up.
    assert_eq!(terms.count(signature.symbol_named("rev").unwrap(), 8), 5);
    for (head, size) in
        signature.defined_symbols().flat_map(|head| (0..=12).map(move |size| (head, size)))
    {
        let all: BTreeSet<Term> = terms.all(head, size).into_iter().collect();
        assert_eq!(all.len() as u64, terms.count(head, size));
        assert!(all.iter().all(|term| term.size() == size && term.is_basic(&signature)));
        assert!(
            terms.sample(head, size, random).map_or(all.is_empty(), |term| all.contains(&term))
        );
    }
}
