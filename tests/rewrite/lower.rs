//! Witnesses of lower bounds: those that are found, and those that must be refused.

use crate::{NUMERALS, case, read};
use tuplab::algebra::Rate::{self, Exponential, Infinite};
use tuplab::api::check::export;
use tuplab::api::run::derivation;
use tuplab::check::lower::{Flaw, replay};
use tuplab::claim::Problem;
use tuplab::deadline::Deadline;
use tuplab::search::lower::{Effort, find};
use tuplab::trs::infer_sorts;
use tuplab::view::derivation::DerivationRequest;

const LINEAR: Rate = Rate::of_degree(1);

fn replayed(text: &str) -> Result<Rate, Flaw> {
    let problem = read(text);
    replay(&problem.trs, &problem.witness.unwrap(), Deadline::NEVER).map(|replayed| replayed.bound)
}

/// The system with the witness found for it, as text.
fn with_witness(text: &str, effort: Effort, upper: Option<u32>) -> Option<String> {
    let trs = infer_sorts(&read(text).trs);
    let witness = Some(find(&trs, effort, upper, Deadline::NEVER)?);
    let printed = tuplab::syntax::print(&Problem { witness: witness.clone(), ..Problem::new(trs) });
    assert_eq!(read(&printed).witness, witness);
    Some(printed)
}

fn found(rules: &str) -> Option<Rate> {
    let text = with_witness(&format!("vars x y z\n{rules}"), Effort::Thorough, None);
    text.map(|text| replayed(&text).unwrap())
}

#[test]
fn every_case_gets_its_true_degree_from_below() {
    let cases =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/prove")).unwrap();
    for path in cases.map(|entry| entry.unwrap().path()) {
        let text = std::fs::read_to_string(&path).unwrap();
        let degree =
            text.split("# expect: ").nth(1).unwrap().lines().next().unwrap().parse::<u32>().ok();
        let proof = with_witness(&text, Effort::Thorough, degree.map(|degree| degree + 1));
        let bound = proof.map(|proof| replayed(&proof).unwrap());
        match degree {
            Some(0) => assert_eq!(bound, None),
            Some(degree) => assert_eq!(bound, Some(Rate::of_degree(degree)), "{path:?}"),
            None => assert!(bound >= Some(Exponential), "{path:?}"),
        }
    }
}

#[test]
fn loops_are_found_through_tests_other_calls_and_unknown_results() {
    assert_eq!(found("f x -> g (z0 x) x\ng yes x -> f x\nz0 0 -> yes"), Some(Infinite));
    assert_eq!(found("f x -> p x (f (d x))\nd 0 -> 0\nd (s x) -> s (s (d x))"), Some(Infinite));
    assert_eq!(found("f (s x) -> g (f x) x\ng y x -> p y (f x)"), Some(Exponential));
    assert_eq!(found("f (s x) y -> f x (f x y)"), Some(Exponential));
    assert_eq!(found("f (s x) (s y) -> p (f x (s y)) (f (s x) y)"), Some(Exponential));
}

#[test]
fn lemmas_find_loops_through_a_copy_and_factorial_growth() {
    assert_eq!(
        found("f (s x) -> f (copy (s x))\ncopy 0 -> 0\ncopy (s x) -> s (copy x)"),
        Some(Infinite)
    );
    let factorial = "add 0 y -> y\nadd (s x) y -> s (add x y)\nmul 0 y -> 0\nmul (s x) y -> add y (mul x y)\n\
                     fac 0 -> s 0\nfac (s x) -> mul (s x) (fac x)";
    assert_eq!(found(factorial), Some(Exponential));
}

#[test]
fn what_only_looks_like_a_loop_gives_no_bound() {
    // Not innermost; weak steps alone; not reached from a basic term; kept apart by a repeated variable.
    assert_eq!(found("g x y -> x\ng x y -> y\nf 0 1 z -> f z z z\nstart -> f 0 1 (g 0 1)"), None);
    assert_eq!(found("f (s x) ->= p (f x) (f x)\nf x ->= f x"), None);
    assert_eq!(found("g b -> b\nf (g y) x -> f x x"), None);
    assert_eq!(found("f x x -> f x (s x)"), None);
}

#[test]
fn two_branches_of_a_tree_are_not_exponential() {
    assert_eq!(found("f (n x y) -> p (f x) (f y)"), Some(LINEAR));
    let text = "vars x y\nf (n x y) -> p (f x) (f y)\nlower loop f (n x y); steps 1; ";
    assert_eq!(replayed(&format!("{text}layer x = n x y")), Ok(LINEAR));
    assert_eq!(replayed(&format!("{text}layer x = n x y; layer y = n x y")), Err(Flaw::BadLayer));
    let doubled =
        "vars x y\nf (n x y) -> p (f x) (f y)\nlower loop f (n x x); steps 1; layer x = n x x";
    assert_eq!(replayed(doubled), Err(Flaw::BadLayer));
}

#[test]
fn a_loop_with_a_flaw_is_refused() {
    let refused = |text: &str| replayed(&format!("vars x y\n{text}")).unwrap_err();
    assert_eq!(refused("f (s x) -> f x\nlower loop f (s x); steps 1"), Flaw::NoRecurrence);
    assert_eq!(refused("f (s x) -> f x\nlower loop f (s x); steps 2"), Flaw::NoMatch(0));
    assert_eq!(refused("f (s x) -> f x\nlower loop f (s x); steps 1, 1 at 3"), Flaw::NoMatch(1));
    assert_eq!(refused("f (s x) -> f x\nlower loop f (s x); steps itself"), Flaw::NoMatch(0));
    assert_eq!(refused("f (s x) -> f x\nlower loop f (s x); steps 1; layer x = x"), Flaw::BadLayer);
    assert_eq!(refused("f x ->= f x\nlower loop f x; steps 1"), Flaw::NoStrictStep);
    assert_eq!(refused("f x -> f (g x)\ng x ->= g x\nlower loop f x; steps 1"), Flaw::NoRecurrence);
    assert_eq!(
        refused("f x -> h (g x)\nh x -> f x\ng x ->= g x\nlower loop f x; steps 1, 2"),
        Flaw::MaySpin
    );
    let stuck = "g b -> a\nf (g x) -> f (g x)\nh x -> f (g x)\nlower loop";
    assert_eq!(refused(&format!("{stuck} f (g a); steps 2")), Flaw::NotBasic);
    assert_eq!(
        refused(&format!("{stuck} f (g x); steps 2; from h x; steps 3")),
        Flaw::NotInnermost(0)
    );
    assert_eq!(refused(&format!("{stuck} f (g a); steps 2; from h b; steps 3")), Flaw::NotReached);
    assert_eq!(
        refused(&format!("f x -> f (p x x)\nlower loop f x; steps 1{}", ", 1".repeat(60))),
        Flaw::TooLarge
    );
}

#[test]
fn a_rule_of_function_type_can_block_a_loop_or_make_one() {
    let declared = format!("{NUMERALS}f, g : nat -> nat\n");
    assert_eq!(
        replayed(&format!("{declared}f x -> f x\nf -> s\nlower loop f x; steps 1")),
        Err(Flaw::NotInnermost(0))
    );
    assert_eq!(
        replayed(&format!("{declared}f -> g\ng x -> f x\nlower loop f x; steps 1, 2")),
        Ok(Infinite)
    );
}

#[test]
fn a_lemma_with_a_flaw_is_refused() {
    let lemma = "lower lemma dbl x = y; layer x = s x, 0; layer y = s y, 0; induction x; base 1; steps 2, itself at 1.1";
    let changed = |from, to| replayed(&(case("prove/double") + &lemma.replace(from, to)));
    assert_eq!(changed("x = y", "x = y"), Ok(LINEAR));
    assert_eq!(changed("x = y", "x = s y"), Err(Flaw::WrongResult));
    assert_eq!(changed("y = s y", "y = s (s (s y))"), Err(Flaw::WrongResult));
    assert_eq!(changed("; base 1", ""), Err(Flaw::WrongResult));
    assert_eq!(changed(", itself at 1.1", ""), Err(Flaw::WrongResult));
    assert_eq!(changed("base 1", "base itself"), Err(Flaw::NoMatch(0)));
    assert_eq!(changed("2, itself at 1.1", "itself"), Err(Flaw::NoMatch(0)));
    assert_eq!(changed("itself", "lemma 1"), Err(Flaw::NoMatch(1)));
    assert_eq!(changed("s x, 0", "s x, y"), Err(Flaw::BadLemma));
    assert_eq!(changed("induction x", "induction y"), Err(Flaw::BadLemma));
    assert_eq!(
        replayed(&(case("prove/double") + "lower lemma dbl 0 = 0; steps 1")),
        Err(Flaw::NoGrowth)
    );
}

#[test]
fn the_examples_in_the_manual_hold() {
    let blocks = include_str!("../../docs/lower-bounds.md").split("```\n");
    let bounds: Vec<_> = blocks.filter(|block| block.starts_with("vars")).map(replayed).collect();
    assert_eq!(bounds, [Ok(Exponential), Ok(Rate::of_degree(2))]);
}

#[test]
fn the_start_term_of_a_witness_can_be_played() {
    for name in ["prove/reverse", "prove/fibonacci", "prove/stuck-loop"] {
        let problem = read(&with_witness(&case(name), Effort::Quick, None).unwrap());
        let witness = problem.witness.as_ref().unwrap();
        let replayed = replay(&problem.trs, witness, Deadline::NEVER).unwrap();
        let term = tuplab::report::lower::view(&problem.trs, problem.question, witness, &replayed)
            .start_term;
        let request = DerivationRequest { term, ..Default::default() };
        assert!(derivation(&case(name), &request, Deadline::NEVER).unwrap().steps >= 2);
    }
}

#[test]
fn witnesses_are_explained() {
    let explained = |name| {
        let proof = with_witness(&case(name), Effort::Thorough, None).unwrap();
        let problem = read(&proof);
        let witness = problem.witness.as_ref().unwrap();
        let replayed = replay(&problem.trs, witness, Deadline::NEVER).unwrap();
        let view = tuplab::report::lower::view(&problem.trs, problem.question, witness, &replayed);
        assert!(export(&proof, Deadline::NEVER).unwrap().text.contains(&view.headline));
        let statements = proof.lines().filter(|line| line.starts_with("lower ")).map(String::from);
        let paragraphs = view.paragraphs.into_iter().flat_map(|paragraph| {
            let formulas = paragraph
                .formulas
                .iter()
                .map(|formula| format!("    {}", tuplab::report::plain(formula)));
            [paragraph.text].into_iter().chain(formulas).collect::<Vec<_>>()
        });
        let lines = statements.chain([view.headline]).chain(paragraphs).chain([view.start_term]);
        lines.collect::<Vec<_>>().join("\n")
    };
    let names =
        ["prove/stuck-loop", "prove/fibonacci", "prove/power-of-two", "prove/insertion-sort"];
    insta::assert_snapshot!(names.map(explained).join("\n\n"));
}
