//! Innermost rewriting straight from its definition, to test the engine against.

use std::collections::BTreeMap;
use tuplab::trs::{Substitution, Term, Trs};

/// Every innermost step, as its result and its strict steps.
pub fn steps(trs: &Trs, term: &Term) -> Vec<(Term, u64)> {
    let Term::App(head, args) = term else { return Vec::new() };
    let mut found = Vec::new();
    // Terms are curried, so each prefix of the arguments makes a subterm.
    for taken in 0..=args.len() {
        let prefix = Term::App(*head, args[..taken].to_vec());
        let is_innermost = found.is_empty();
        for rule in trs.rules.iter().filter(|_| is_innermost) {
            if let Some(matched) = Substitution::matching(&rule.lhs, &prefix) {
                let mut result = matched.apply(&rule.rhs);
                if let Term::App(_, given) = &mut result {
                    given.extend_from_slice(&args[taken..]);
                }
                found.push((result, rule.steps.into()));
            }
        }
        for (arg, strict) in args.get(taken).map_or(Vec::new(), |arg| steps(trs, arg)) {
            let mut args = args.clone();
            args[taken] = arg;
            found.push((Term::App(*head, args), strict));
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
