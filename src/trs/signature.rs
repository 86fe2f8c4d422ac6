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
    pub functions: super::Functions,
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

    /// For each sort, whether it has a data term. A start term may hold variables of the others.
    pub fn sorts_with_data(&self) -> Vec<bool> {
        let mut users = vec![Vec::new(); self.sorts.len()];
        let mut missing: Vec<usize> = self.symbols.iter().map(Symbol::arity).collect();
        for id in self.data_constructors() {
            self[id].args.iter().for_each(|sort| users[sort.0].push(id));
        }
        let mut has_data = vec![false; self.sorts.len()];
        let mut ready: Vec<SymbolId> =
            self.data_constructors().filter(|id| missing[id.0] == 0).collect();
        while let Some(id) = ready.pop() {
            has_data[self[id].result.0] = true;
            for user in std::mem::take(&mut users[self[id].result.0]) {
                missing[user.0] -= 1;
                ready.extend((missing[user.0] == 0).then_some(user));
            }
        }
        has_data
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
