//! Size and cost expressions, as people write them.

use super::Number;
use crate::trs::SymbolId;
use std::collections::BTreeSet;

/// One size component of one argument, or of one variable of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Param {
    pub arg: usize,
    pub component: usize,
}

/// `left >= right`, on two sets or two numbers.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Condition {
    pub left: Expr,
    pub right: Expr,
}

/// An expression whose value is a non-negative rational, infinity, or a set of constants.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Expr {
    Const(Number),
    Param(Param),
    Add(Vec<Expr>),
    Mul(Vec<Expr>),
    /// Division by a positive constant.
    Div(Box<Expr>, Number),
    /// Subtraction, cut off at 0.
    Monus(Box<Expr>, Box<Expr>),
    /// `x^2`.
    Pow(Box<Expr>, u32),
    /// `2^x`, for any whole base from 2 up.
    Exp(u32, Box<Expr>),
    Max(Vec<Expr>),
    Min(Vec<Expr>),
    Floor(Box<Expr>),
    Ceil(Box<Expr>),
    /// Rounded down, and 0 below 1.
    Log2(Box<Expr>),
    Inf,
    Set(BTreeSet<SymbolId>),
    Union(Vec<Expr>),
    /// The first expression where all conditions hold, else the second.
    If(Vec<Condition>, Box<Expr>, Box<Expr>),
    /// `?`: a whole cost or size component where it stands alone, else one coefficient.
    Hole,
}

impl Expr {
    pub const ZERO: Expr = Expr::Const(Number::ZERO);

    pub fn param(arg: usize, component: usize) -> Expr {
        Expr::Param(Param { arg, component })
    }

    /// The expressions directly below this one.
    pub fn children(&self) -> Vec<&Expr> {
        match self {
            Expr::Const(_) | Expr::Param(_) | Expr::Inf | Expr::Set(_) | Expr::Hole => Vec::new(),
            Expr::Add(items)
            | Expr::Mul(items)
            | Expr::Max(items)
            | Expr::Min(items)
            | Expr::Union(items) => items.iter().collect(),
            Expr::Div(inner, _)
            | Expr::Pow(inner, _)
            | Expr::Exp(_, inner)
            | Expr::Floor(inner)
            | Expr::Ceil(inner)
            | Expr::Log2(inner) => vec![inner],
            Expr::Monus(left, right) => vec![left, right],
            Expr::If(conditions, then, otherwise) => conditions
                .iter()
                .flat_map(|condition| [&condition.left, &condition.right])
                .chain([&**then, &**otherwise])
                .collect(),
        }
    }

    /// Whether `test` holds for this expression or one inside it.
    pub fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.any(test))
    }

    pub fn has_holes(&self) -> bool {
        self.any(&|expr| *expr == Expr::Hole)
    }
}
