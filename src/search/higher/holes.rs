//! Expressions with holes for their coefficients.

use crate::algebra::{Expr, Number};
use crate::check::compare::combinations;

/// The most holes in one size, which are filled with the numbers below 4.
const SIZE_HOLES: usize = 4;

pub fn holes(expr: &Expr) -> usize {
    let mut count = 0;
    expr.visit(&mut |part| count += usize::from(*part == Expr::Hole));
    count
}

pub fn with_holes(summands: &[Expr]) -> Expr {
    let scaled = summands.iter().map(|summand| match summand {
        Expr::Mul(factors) => Expr::Mul([&[Expr::Hole], &factors[..]].concat()),
        _ => Expr::Mul(vec![Expr::Hole, summand.clone()]),
    });
    Expr::sum(scaled.collect())
}

/// With numbers in its holes, in order, and without the zeros and ones that this leaves.
pub fn filled(expr: &Expr, next: &mut dyn FnMut() -> Number) -> Expr {
    match expr.map_children(&mut |child| filled(child, next)) {
        Expr::Hole => Expr::Const(next()),
        Expr::Mul(items) if items.contains(&Expr::ZERO) => Expr::ZERO,
        Expr::Mul(mut items) => {
            items.retain(|it| *it != Expr::Const(Number::ONE));
            Expr::product(items)
        }
        Expr::Add(mut items) => {
            items.retain(|it| *it != Expr::ZERO);
            Expr::sum(items)
        }
        other => other,
    }
}

pub fn fillings(expr: &Expr) -> Vec<Expr> {
    let choices = combinations(&vec![4; holes(expr)], 1 << (2 * SIZE_HOLES)).into_iter();
    choices.map(|mut it| filled(expr, &mut || it.pop().unwrap_or_default().into())).collect()
}
