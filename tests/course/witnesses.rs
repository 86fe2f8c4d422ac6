//! Lemmas whose layers stand on an argument, and those with an accumulator.

use crate::case;
use crate::support::read;
use tuplab::Deadline;
use tuplab::algebra::Rate;
use tuplab::check::lower::{Flaw, replay};

fn replayed(text: &str) -> Result<Rate, Flaw> {
    let problem = read(text);
    replay(&problem.trs, &problem.witness.unwrap(), Deadline::NEVER).map(|replayed| replayed.bound)
}

const ABOVE: &str = "lower lemma above (s y) x = true; layer x = s x, 0; layer y = s y, x; \
    induction x; base 2; steps 3, itself";

#[test]
fn layers_stand_only_on_an_argument_with_the_same_layers() {
    let with = |right, wrong| replayed(&(case("course/range") + &ABOVE.replace(right, wrong)));
    assert_eq!(with("", ""), Ok(Rate::LINEAR));
    assert_eq!(with("s y, x", "s (s y), x"), Err(Flaw::BadLemma));
    assert_eq!(with("s y, x", "s y, y"), Err(Flaw::BadLemma));
    assert_eq!(with("s x, 0", "s x, y"), Err(Flaw::BadLemma));
    assert_eq!(with("s x, 0", "s x, z"), Err(Flaw::BadLemma));
    // Apart from x, y may run out first.
    assert!(with("s y, x", "s y, 0").is_err());
}

#[test]
fn a_stacked_lemma_is_cited_only_where_its_argument_is_known_to_be_longer() {
    let cite = |layers: &str| {
        let lemma = format!("\nlower lemma above (s y) x = true; {layers}; steps lemma 1");
        replayed(&(case("course/range") + ABOVE + &lemma))
    };
    assert_eq!(cite("layer x = s x, 0; layer y = s y, x"), Ok(Rate::LINEAR));
    assert_eq!(cite("layer x = s x, 0; layer y = s y, 0"), Err(Flaw::NoMatch(0)));
    assert_eq!(cite("layer y = s y, 0; layer x = s x, y"), Err(Flaw::NoMatch(0)));
}

#[test]
fn a_result_stands_on_an_argument_only_if_it_is_as_long() {
    let lemma = |right: &str| {
        replayed(&format!(
            "vars x\nf 0 -> 0\nf (s x) -> {right}\nlower lemma f x = y; layer x = s x, 0; \
             layer y = s y, x; induction x; base 1; steps 2, itself{}",
            if right == "f x" { "" } else { " at 1" }
        ))
    };
    assert_eq!(lemma("s (f x)"), Ok(Rate::LINEAR));
    assert_eq!(lemma("f x"), Err(Flaw::WrongResult));
}

#[test]
fn an_accumulator_counts_only_if_it_doubles_and_is_walked() {
    let bound = |next: &str, position: usize| {
        replayed(&format!(
            "vars x y a b\nadd 0 y -> y\nadd (s x) y -> s (add x y)\n\
             go 0 a b -> a\ngo (s x) a b -> go x {next}\n\
             lower lemma add x y = z; layer x = s x, 0; layer y = s y, 0; layer z = s z, 0; \
             induction x; base 1; steps 2, itself at 1\n\
             lower lemma go x a b = z; layer x = s x, 0; layer a = s a, 0; layer b = s b, 0; \
             induction x; base 3; steps 4, lemma 1 at {position}, itself"
        ))
    };
    assert_eq!(bound("b (add a b)", 3), Ok(Rate::Exponential));
    assert_eq!(bound("(add a a) b", 2), Ok(Rate::Exponential));
    assert_eq!(bound("(add a b) b", 2), Ok(Rate::of_degree(3)));
    assert_eq!(bound("a (add a b)", 3), Ok(Rate::of_degree(2)));
    assert_eq!(bound("0 (add a a)", 3), Ok(Rate::LINEAR));
}
