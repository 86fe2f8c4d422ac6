//! Sorts and function symbols.

use std::collections::BTreeMap;
use std::ops::Index;

/// An index into [`Signature::sorts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SortId(pub usize);

/// An index into [`Signature::symbols`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolId(pub usize);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sort {
    pub name: String,
}

/// A function symbol of type `args[0] -> ... -> result`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub args: Vec<SortId>,
    pub result: SortId,
    /// Whether it heads a rule of the system as written. It stays so when a proof step drops its
    /// rules, so that the basic terms stay the same.
    pub defined: bool,
}

impl Symbol {
    pub fn arity(&self) -> usize {
        self.args.len()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Signature {
    pub sorts: Vec<Sort>,
    pub symbols: Vec<Symbol>,
    /// The sorts that have a `⊥`; see [`Signature::add_stuck`].
    pub stuck: BTreeMap<SortId, SymbolId>,
}

impl Signature {
    pub fn sort_ids(&self) -> impl Iterator<Item = SortId> + use<> {
        (0..self.sorts.len()).map(SortId)
    }

    pub fn symbol_ids(&self) -> impl Iterator<Item = SymbolId> + use<> {
        (0..self.symbols.len()).map(SymbolId)
    }

    pub fn defined_symbols(&self) -> impl Iterator<Item = SymbolId> {
        self.symbol_ids().filter(|&id| self[id].defined)
    }

    pub fn constructors(&self) -> impl Iterator<Item = SymbolId> {
        self.symbol_ids().filter(|&id| !self[id].defined)
    }

    pub fn constructors_of(&self, sort: SortId) -> impl Iterator<Item = SymbolId> {
        self.constructors().filter(move |&id| self[id].result == sort)
    }

    /// The sorts of a symbol's arguments and then of its result.
    pub fn sorts_with_result(&self, symbol: SymbolId) -> Vec<SortId> {
        [&self[symbol].args[..], &[self[symbol].result]].concat()
    }

    pub fn symbol_named(&self, name: &str) -> Option<SymbolId> {
        self.symbol_ids().find(|&id| self[id].name == name)
    }
}

impl Index<SymbolId> for Signature {
    type Output = Symbol;

    fn index(&self, id: SymbolId) -> &Symbol {
        &self.symbols[id.0]
    }
}

impl Index<SortId> for Signature {
    type Output = Sort;

    fn index(&self, id: SortId) -> &Sort {
        &self.sorts[id.0]
    }
}
