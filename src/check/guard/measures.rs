//! The exact sizes of normal forms.

use super::linear::Linear;
use crate::trs::{Signature, SortId, SymbolId};

/// Linear sizes for constructors. Whatever is stuck has size 0 in every component.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measures {
    /// For each sort, its components; none where every size is 0.
    pub widths: Vec<usize>,
    /// For each constructor, each component in terms of its arguments' components, with no
    /// negative number. Empty for a defined symbol.
    pub sizes: Vec<Vec<Linear>>,
}

impl Measures {
    pub fn width(&self, sort: SortId) -> usize {
        self.widths[sort.0]
    }

    /// The components of the given sorts together.
    pub fn dimensions(&self, sorts: &[SortId]) -> usize {
        sorts.iter().map(|&sort| self.width(sort)).sum()
    }

    /// Whether every size of a data term is at most a constant times its number of symbols.
    ///
    /// That holds for the sum of all components if no constructor uses a component twice, and for
    /// the greatest if no component uses an argument twice.
    pub fn is_additive(&self, signature: &Signature) -> bool {
        let uses_components_once = |id: SymbolId| {
            let uses = |index| self.sizes[id.0].iter().map(move |size| size.coefficients()[index]);
            (0..self.dimensions(&signature[id].args)).all(|index| uses(index).sum::<i64>() <= 1)
        };
        let uses_arguments_once = |id: SymbolId| {
            self.sizes[id.0].iter().all(|size| {
                let mut coefficients = size.coefficients().iter();
                let mut uses = |sort| coefficients.by_ref().take(self.width(sort)).sum::<i64>();
                signature[id].args.iter().all(|&sort| uses(sort) <= 1)
            })
        };
        signature.constructors().all(uses_components_once)
            || signature.constructors().all(uses_arguments_once)
    }
}

/// The sorts of a symbol's arguments and then of its result.
pub fn sorts_with_result(signature: &Signature, symbol: SymbolId) -> Vec<SortId> {
    [&signature[symbol].args[..], &[signature[symbol].result]].concat()
}

/// Whether all the constructors of a sort are constants.
pub fn is_enumeration(signature: &Signature, sort: SortId) -> bool {
    signature.constructors_of(sort).all(|constructor| signature[constructor].args.is_empty())
}
