//! The order in which defined symbols depend on each other.

use super::{SymbolId, Term, Trs};

/// The strongly connected components of the call graph, callees first: the paper's `D1, ..., Dn`.
/// A symbol depends on every defined symbol in its rules, patterns included.
pub fn call_components(trs: &Trs) -> Vec<Vec<SymbolId>> {
    let signature = &trs.signature;
    let mut callees = vec![Vec::new(); signature.symbols.len()];
    let mut callers = callees.clone();
    for rule in &trs.rules {
        let symbols = rule.lhs.subterms().chain(rule.rhs.subterms()).filter_map(Term::head);
        for callee in symbols.filter(|&symbol| signature[symbol].defined) {
            callees[rule.head().0].push(callee);
            callers[callee.0].push(rule.head());
        }
    }
    // Kosaraju's algorithm, with roots in reverse so that independent symbols keep their order.
    let mut seen = vec![false; callees.len()];
    let mut finished = Vec::new();
    for root in signature.defined_symbols().collect::<Vec<_>>().into_iter().rev() {
        finished.extend(post_order(root, &callers, &mut seen));
    }
    seen.fill(false);
    let components = finished.iter().rev().map(|&root| {
        let mut component = post_order(root, &callees, &mut seen);
        component.sort();
        component
    });
    components.filter(|component| !component.is_empty()).collect()
}

/// The unseen symbols that `root` reaches, each after its successors.
fn post_order(root: SymbolId, edges: &[Vec<SymbolId>], seen: &mut [bool]) -> Vec<SymbolId> {
    let mut order = Vec::new();
    let mut path = Vec::new();
    if !std::mem::replace(&mut seen[root.0], true) {
        path.push((root, edges[root.0].iter()));
    }
    while let Some((symbol, successors)) = path.last_mut() {
        match successors.find(|next| !seen[next.0]) {
            Some(&next) => {
                seen[next.0] = true;
                path.push((next, edges[next.0].iter()));
            }
            None => {
                order.push(*symbol);
                path.pop();
            }
        }
    }
    order
}
