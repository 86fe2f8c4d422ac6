//! The constructors that numerals and lists in a start term are written out with.

use super::Vocabulary;
use crate::trs::SymbolId;

impl Vocabulary {
    /// Zero and successor.
    pub fn numeral_symbols(&self) -> Option<(SymbolId, SymbolId)> {
        self.chain(
            &["0", "zero", "Zero", "Z", "z", "#0"],
            &["s", "S", "succ", "Succ", "suc", "#s"],
            1,
        )
    }

    /// The empty list and `cons`.
    pub fn list_symbols(&self) -> Option<(SymbolId, SymbolId)> {
        self.chain(&["nil", "Nil", "[]", "empty"], &["cons", "Cons", "::", ":", "."], 2)
    }

    /// A constant, and a symbol of this arity that can be stacked on it in its last argument.
    fn chain(&self, bases: &[&str], steps: &[&str], arity: usize) -> Option<(SymbolId, SymbolId)> {
        let signature = &self.signature;
        steps.iter().filter_map(|name| self.find(name)).find_map(|step| {
            let sort = signature[step].result;
            let mut bases = bases.iter().filter_map(|name| self.find(name));
            let base = bases
                .find(|&base| signature[base].arity() == 0 && signature[base].result == sort)?;
            (signature[step].arity() == arity && signature[step].args.last() == Some(&sort))
                .then_some((base, step))
        })
    }
}
