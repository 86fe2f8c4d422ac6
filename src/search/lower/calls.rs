//! Which symbols can call themselves, and through which others.

use crate::trs::graph::component_numbers;
use crate::trs::{SymbolId, Term, Trs};

/// The components of the call graph. Unlike in [`crate::trs::call_components`], patterns call nothing.
pub(super) struct CallGraph {
    component: Vec<usize>,
    recursive: Vec<bool>,
}

impl CallGraph {
    pub fn new(trs: &Trs) -> Self {
        let mut callees = vec![Vec::new(); trs.signature.symbols.len()];
        for rule in &trs.rules {
            callees[rule.head().0]
                .extend(rule.rhs.subterms().filter_map(Term::head).map(|head| head.0));
        }
        let component = component_numbers(&callees);
        let recursive = (callees.iter().zip(&component))
            .map(|(callees, &own)| callees.iter().any(|&callee| component[callee] == own))
            .collect();
        Self { component, recursive }
    }

    pub fn is_recursive(&self, symbol: SymbolId) -> bool {
        self.recursive[symbol.0]
    }

    /// Whether the symbols are the same, or each can lead to the other.
    pub fn are_mutual(&self, one: SymbolId, other: SymbolId) -> bool {
        self.component[one.0] == self.component[other.0]
    }
}
