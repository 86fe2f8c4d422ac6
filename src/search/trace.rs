//! How a search went, as data. `report` words it.

use crate::algebra::{Expr, Number, SizeDomain};
use crate::trs::{Rule, Signature, SymbolId, Variable};
use serde::Serialize;

#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// The call graph's components, callees first.
    pub components: Vec<Vec<SymbolId>>,
    pub attempts: Vec<Run>,
}

/// One run of the paper's main procedure, with the constructors' sizes fixed.
#[derive(Clone, Debug, Default)]
pub struct Run {
    /// The stage and the measures.
    pub title: String,
    /// Of the system after its steps.
    pub signature: Signature,
    pub domains: Vec<SizeDomain>,
    pub constructors: Vec<Equation>,
    pub trials: Vec<Trial>,
    /// The degree that the checker gave, if the run got that far.
    pub degree: Option<u32>,
    /// Whether the answer is this run's.
    pub chosen: bool,
}

/// One shape tried on one component. A long trace keeps the formulas of small trials only.
#[derive(Clone, Debug, Default)]
pub struct Trial {
    pub symbols: Vec<SymbolId>,
    pub goal: Goal,
    pub shape: String,
    /// Whether the callees' costs were chosen anew.
    pub revisits_callees: bool,
    /// The parametric costs or sizes.
    pub tuples: Vec<Equation>,
    /// The sizes, and the unknowns, that were fixed by enumeration.
    pub enumerated_sizes: Vec<Equation>,
    pub enumerated: Vec<(usize, Number)>,
    /// Each rule with the two sides of its inequality.
    pub constraints: Vec<(Rule, [Sum; 2])>,
    /// What the linear program minimises, and both sides of its rows.
    pub objective: Option<Sum>,
    pub program: Vec<[Sum; 2]>,
    pub unknowns: usize,
    pub rows: usize,
    pub solved: bool,
    /// The value of each unknown.
    pub solution: Vec<Number>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Goal {
    #[default]
    Size,
    Cost,
}

/// The cost of a symbol, or one component of its size.
#[derive(Clone, Debug)]
pub struct Equation {
    pub symbol: SymbolId,
    /// `None` for the cost.
    pub component: Option<usize>,
    pub params: Vec<Variable>,
    pub value: Sum,
}

pub type Sum = Vec<Product>;

/// The product of the parts that are there.
#[derive(Clone, Debug, Default)]
pub struct Product {
    pub number: Option<Expr>,
    /// An unknown of the linear program.
    pub unknown: Option<usize>,
    pub sizes: Option<Expr>,
}
