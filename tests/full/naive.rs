//! Full rewriting straight from its definition.

use std::collections::BTreeMap;
use tuplab::trs::{Substitution, Term, Trs};

/// Every step from a fully applied term, as its result and its strict steps.
pub fn steps(trs: &Trs, term: &Term) -> Vec<(Term, u64)> {
    let mut found = Vec::new();
    for rule in trs.rules.iter().map(|rule| rule.saturated(&trs.signature)) {
        for (position, part) in term.positions() {
            if let Some(matched) = Substitution::matching(&rule.lhs, part) {
                let mut next = term.clone();
                *next.at_mut(&position).unwrap() = matched.apply(&rule.rhs);
                found.push((next, rule.steps.into()));
            }
        }
    }
    found
}

/// The derivation height, unless there is a cycle or too much to explore.
pub fn height(trs: &Trs, term: &Term, known: &mut BTreeMap<Term, Option<u64>>) -> Option<u64> {
    if let Some(height) = known.get(term) {
        return *height;
    }
    if known.len() > 150 || term.size() > 40 {
        return None;
    }
    known.insert(term.clone(), None);
    let mut highest = 0;
    for (next, strict) in steps(trs, term) {
        highest = highest.max(strict + height(trs, &next, known)?);
    }
    known.insert(term.clone(), Some(highest));
    Some(highest)
}
