//! Exact numbers, size and cost expressions, and tuples.

mod expr;
mod interpretation;

pub use expr::{Condition, Expr, Param};
pub use interpretation::{Interpretation, SizeDomain, Tuple};

/// An exact rational number of any length.
pub type Number = dashu_ratio::RBig;
