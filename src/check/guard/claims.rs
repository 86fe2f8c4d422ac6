//! Outcomes and costs in numbers, as they are verified.

use super::linear::Linear;
use crate::algebra::Number;
use crate::claim::guards::Shape;
use crate::trs::SymbolId;

/// Shapes and linear conditions for the arguments of a call and, in an outcome, for its result.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Case {
    pub shapes: Vec<Shape>,
    /// Over all their size components in a row.
    pub conditions: Vec<Linear>,
}

impl Case {
    pub fn any(arity: usize) -> Self {
        Self { shapes: vec![Shape::Any; arity], conditions: Vec::new() }
    }

    pub fn is_any(&self) -> bool {
        self.conditions.is_empty() && self.shapes.iter().all(|&shape| shape == Shape::Any)
    }
}

/// For each symbol, the ways in which a call can return. `None` claims nothing.
pub type Outcomes = Vec<Option<Vec<Case>>>;

/// A polynomial but for its coefficients.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Form {
    /// Linear forms in the arguments' sizes, none of them negative in the cost's case.
    pub norms: Vec<Linear>,
    /// Each term's factors, as indices into `norms`.
    pub products: Vec<Vec<usize>>,
}

impl Form {
    pub fn degree(&self) -> usize {
        self.products.iter().map(Vec::len).max().unwrap_or(0)
    }
}

/// A bound on the strict steps of the calls in one case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cost {
    pub symbol: SymbolId,
    pub case: Case,
    pub form: Form,
    /// One for each product, and none negative.
    pub coefficients: Vec<Number>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claims {
    pub outcomes: Outcomes,
    pub costs: Vec<Cost>,
}
