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

    /// The sum, written without `Add` where there are fewer than two items.
    pub fn sum(mut items: Vec<Expr>) -> Expr {
        if items.len() > 1 { Expr::Add(items) } else { items.pop().unwrap_or(Expr::ZERO) }
    }

    /// The product, written without `Mul` where there are fewer than two items.
    pub fn product(mut items: Vec<Expr>) -> Expr {
        if items.len() > 1 {
            Expr::Mul(items)
        } else {
            items.pop().unwrap_or(Expr::Const(Number::ONE))
        }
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

    /// The same operation on the images of the expressions directly below this one.
    pub fn map_children(&self, image: &mut dyn FnMut(&Expr) -> Expr) -> Expr {
        match self {
            Expr::Const(_) | Expr::Param(_) | Expr::Inf | Expr::Set(_) | Expr::Hole => self.clone(),
            Expr::Add(items) => Expr::Add(items.iter().map(image).collect()),
            Expr::Mul(items) => Expr::Mul(items.iter().map(image).collect()),
            Expr::Max(items) => Expr::Max(items.iter().map(image).collect()),
            Expr::Min(items) => Expr::Min(items.iter().map(image).collect()),
            Expr::Union(items) => Expr::Union(items.iter().map(image).collect()),
            Expr::Div(inner, divisor) => Expr::Div(image(inner).into(), divisor.clone()),
            Expr::Pow(inner, exponent) => Expr::Pow(image(inner).into(), *exponent),
            Expr::Exp(base, inner) => Expr::Exp(*base, image(inner).into()),
            Expr::Floor(inner) => Expr::Floor(image(inner).into()),
            Expr::Ceil(inner) => Expr::Ceil(image(inner).into()),
            Expr::Log2(inner) => Expr::Log2(image(inner).into()),
            Expr::Monus(left, right) => Expr::Monus(image(left).into(), image(right).into()),
            Expr::If(conditions, then, otherwise) => {
                let conditions = conditions.iter().map(|condition| Condition {
                    left: image(&condition.left),
                    right: image(&condition.right),
                });
                Expr::If(conditions.collect(), image(then).into(), image(otherwise).into())
            }
        }
    }

    /// Replaces every parameter at once.
    pub fn substitute(&self, image: &dyn Fn(Param) -> Expr) -> Expr {
        match self {
            Expr::Param(param) => image(*param),
            _ => self.map_children(&mut |child| child.substitute(image)),
        }
    }

    /// Calls `visit` on this expression and on each one inside it.
    pub fn visit(&self, visit: &mut dyn FnMut(&Expr)) {
        visit(self);
        match self {
            // The commonest cases need no list of children.
            Expr::Const(_) | Expr::Param(_) => {}
            Expr::Add(items) | Expr::Mul(items) => items.iter().for_each(|item| item.visit(visit)),
            _ => self.children().into_iter().for_each(|child| child.visit(visit)),
        }
    }

    /// The parameters that occur, each once and in order.
    pub fn params(&self) -> BTreeSet<Param> {
        let mut params = BTreeSet::new();
        self.visit(&mut |expr| {
            if let Expr::Param(param) = expr {
                params.insert(*param);
            }
        });
        params
    }

    /// Whether `test` holds for this expression or one inside it.
    pub fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.any(test))
    }

    pub fn has_holes(&self) -> bool {
        self.any(&|expr| *expr == Expr::Hole)
    }
}
