//! The paper's cost-size tuple algebra: a size domain for each sort and a tuple for each symbol.

use super::{Call, Expr};
use crate::trs::{Signature, SymbolId};

/// What the sizes of one sort are: the paper's interpretation key.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum SizeDomain {
    /// One unnamed number.
    #[default]
    Number,
    /// One or more named numbers, compared component by component.
    Components(Vec<String>),
    /// A set of constants, compared by inclusion.
    Set,
}

impl SizeDomain {
    /// How many expressions make up a size.
    pub fn width(&self) -> usize {
        match self {
            SizeDomain::Number | SizeDomain::Set => 1,
            SizeDomain::Components(names) => names.len(),
        }
    }
}

/// `[f] x y = <cost, size>`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tuple {
    /// One name for each argument of the symbol.
    pub params: Vec<String>,
    /// The paper's full form `(e0; ...; em)`: stage `i` reads the first `i` arguments.
    pub cost: Vec<Expr>,
    /// One expression for each component of the result sort.
    pub size: Vec<Expr>,
    /// Empty unless the symbol takes a function.
    pub calls: Vec<Call>,
}

impl Tuple {
    /// A tuple whose whole cost is paid once the last argument has arrived.
    pub fn new(params: Vec<String>, cost: Expr, size: Vec<Expr>) -> Self {
        let mut stages = vec![Expr::ZERO; params.len()];
        stages.push(cost);
        Self { params, cost: stages, size, calls: Vec::new() }
    }

    pub fn has_holes(&self) -> bool {
        self.exprs().any(Expr::has_holes)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interpretation {
    /// Indexed by sort.
    pub domains: Vec<SizeDomain>,
    /// Indexed by symbol; `None` is left for the search.
    pub tuples: Vec<Option<Tuple>>,
}

impl Interpretation {
    /// One number for each sort, and no tuples.
    pub fn empty(signature: &Signature) -> Self {
        Self {
            domains: vec![SizeDomain::Number; signature.sorts.len()],
            tuples: vec![None; signature.symbols.len()],
        }
    }

    pub fn tuple(&self, symbol: SymbolId) -> Option<&Tuple> {
        self.tuples.get(symbol.0)?.as_ref()
    }

    /// Whether every symbol has a tuple with no hole.
    pub fn is_complete(&self) -> bool {
        self.tuples.iter().all(|tuple| tuple.as_ref().is_some_and(|tuple| !tuple.has_holes()))
    }
}
