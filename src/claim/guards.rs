//! The `outcome` and `cost` statements, as they are written.

use crate::algebra::{Expr, Interpretation};
use crate::trs::SymbolId;

/// The word for any stuck term.
pub const STUCK: &str = "stuck";

/// What a statement requires of the root of one normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Shape {
    Any,
    /// A constructor with no arguments.
    Constant(SymbolId),
    /// No constructor of the sort: a call that no rule matches, or ill-sorted data.
    Stuck,
}

/// An argument or a result in a statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    Name(String),
    Constant(SymbolId),
    Stuck,
}

impl Pattern {
    pub fn shape(&self) -> Shape {
        match self {
            Pattern::Name(_) => Shape::Any,
            Pattern::Constant(constant) => Shape::Constant(*constant),
            Pattern::Stuck => Shape::Stuck,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    AtLeast,
    Equal,
    AtMost,
}

/// A comparison of sizes. A parameter's `arg` is an index into the statement's patterns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Test {
    pub left: Expr,
    pub relation: Relation,
    pub right: Expr,
}

/// The calls, or the calls and results, that a statement speaks of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause {
    pub symbol: SymbolId,
    /// One for each argument; in an outcome, one more for the result.
    pub patterns: Vec<Pattern>,
    pub tests: Vec<Test>,
}

/// `cost cond true x y = (x - y)*x if x >= y + 1`: such a call takes at most so many strict steps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CostClause {
    pub clause: Clause,
    pub cost: Expr,
}

/// A proof by outcomes and costs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guards {
    /// The constructors' tuples, which give exact sizes. No defined symbol has one.
    pub sizes: Interpretation,
    /// `outcome gt x y = true with x >= y + 1`: whenever a call returns, it is as one of these says.
    pub outcomes: Vec<Clause>,
    /// A call is charged the first of its symbol's costs that is known to apply.
    pub costs: Vec<CostClause>,
}
