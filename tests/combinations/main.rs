//! Features in combination, held against rewriting by its definition.

mod marking;
#[path = "../rewrite/naive.rs"]
#[allow(dead_code, reason = "only the steps are needed")]
mod naive;
mod shares;
mod steps;
#[path = "../support/mod.rs"]
mod support;
mod systems;

use std::collections::BTreeMap;
use tuplab::trs::{Term, Trs};

/// The most strict steps in the first 24 of an innermost derivation, as far as a few hundred terms
/// show. Some real derivation has that many, also where the system loops.
fn longest(trs: &Trs, start: &Term) -> u64 {
    let mut reached = BTreeMap::from([(start.clone(), 0)]);
    let mut most = 0;
    for _ in 0..24 {
        let mut next: BTreeMap<Term, u64> = BTreeMap::new();
        for (term, taken) in reached.iter().filter(|(term, _)| term.size() <= 40).take(12) {
            for (result, strict) in naive::steps(trs, term) {
                let known = next.entry(result).or_default();
                *known = (taken + strict).max(*known);
                most = most.max(*known);
            }
        }
        reached = next;
    }
    most
}
