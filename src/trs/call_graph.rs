//! How defined symbols depend on each other.

use super::graph::{reached, strong_components};
use super::{Rule, Signature, SymbolId, Term, Trs};

/// The strongly connected components of the call graph, callees first: the paper's `D1, ..., Dn`.
/// A symbol depends on every defined symbol in its rules, patterns included.
pub fn call_components(trs: &Trs) -> Vec<Vec<SymbolId>> {
    let mut callees = vec![Vec::new(); trs.signature.symbols.len()];
    for rule in &trs.rules {
        let sides = rule.lhs.args().iter().chain([&rule.rhs]);
        callees[rule.head().0].extend(sides.flat_map(|side| called(side, &trs.signature)));
    }
    strong_components(&callees)
        .into_iter()
        .map(|component| component.into_iter().map(SymbolId).collect::<Vec<_>>())
        .filter(|component| trs.signature[component[0]].defined)
        .collect()
}

/// For each symbol, whether `rules` can put the result of one of its calls into an argument of
/// another call.
pub fn passed_on<'a>(rules: impl Iterator<Item = &'a Rule>, signature: &Signature) -> Vec<bool> {
    let mut callees = vec![Vec::new(); signature.symbols.len()];
    let mut nested = Vec::new();
    for rule in rules {
        callees[rule.head().0].extend(called(&rule.rhs, signature));
        let mut pending = vec![&rule.rhs];
        while let Some(term) = pending.pop() {
            if term.is_call(signature) {
                nested.extend(term.args().iter().flat_map(|arg| called(arg, signature)));
            } else {
                pending.extend(term.args());
            }
        }
    }
    reached(nested, &callees)
}

/// The indices of the defined symbols in `term`.
fn called<'a>(term: &'a Term, signature: &'a Signature) -> impl Iterator<Item = usize> + 'a {
    let heads = term.subterms().filter_map(Term::head);
    heads.filter(|&symbol| signature[symbol].defined).map(|symbol| symbol.0)
}
