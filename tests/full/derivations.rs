//! Heights, derivations and plots under the wider questions.

use crate::support::{self, Features, read, seeds};
use crate::{naive, parsed};
use std::collections::BTreeMap;
use tuplab::Deadline;
use tuplab::api::run::derivation;
use tuplab::random::Random;
use tuplab::rewrite::{Height, Heights};
use tuplab::trs::Rewriting;
use tuplab::view::derivation::DerivationRequest;

const COPIES: &str = "vars x\ndup x -> node x x\nfull 0 -> leaf\nfull (s x) -> dup (full x)\n";

#[test]
fn heights_under_full_rewriting_are_those_of_the_definition() {
    let (mut compared, mut longer) = (0, 0);
    for seed in seeds(600) {
        let random = &mut Random::new(seed);
        let trs = read(&support::system(random, 4, Features::ALL)).trs;
        let term = parsed(&trs, &support::term(random, "nat", 3, &Vec::new()));
        let Some(expected) = naive::height(&trs, &term, &mut BTreeMap::new()) else { continue };
        let measure =
            |rewriting| Heights::under(rewriting, &trs, 50_000).of(&term, Deadline::NEVER);
        assert_eq!(measure(Rewriting::Full), Height::Exact(expected), "seed {seed}");
        compared += 1;
        longer += usize::from(measure(Rewriting::Innermost).at_least() < expected);
    }
    assert!(compared > 300 && longer > 3, "{compared} compared, {longer} longer than innermost");
}

#[test]
fn a_derivation_with_any_redex_copies_the_work() {
    let steps = |rewriting| {
        let request = DerivationRequest { term: "full 2".into(), rewriting, ..Default::default() };
        derivation(COPIES, &request, Deadline::NEVER).unwrap().steps
    };
    assert_eq!((steps(None), steps(Some(Rewriting::Full))), (5, 10));
}
