//! Between polynomials and expressions.

use super::{Expr, Number, Param, Poly};
use crate::sorted::Sorted;

impl<V: Copy + Ord> Poly<V> {
    /// As people write it: highest degree first, and negative terms after one cut-off subtraction.
    pub fn to_expr(&self, var: &mut dyn FnMut(V) -> Expr) -> Expr {
        let negative = self.negative_part();
        if !negative.is_zero() {
            let positive = self.positive_part().to_expr(var);
            return Expr::Monus(Box::new(positive), Box::new(negative.to_expr(var)));
        }
        let mut terms: Vec<_> = self.terms().iter().collect();
        terms.order_by_key(|(monomial, _)| {
            let powers: Vec<_> =
                monomial.powers().iter().map(|&(var, power)| (var, !power)).collect();
            (!monomial.degree(), powers)
        });
        let summands = terms.into_iter().map(|(monomial, coefficient)| {
            if monomial.is_one() {
                return Expr::Const(coefficient.clone());
            }
            let numerator = Number::from(coefficient.numerator().clone());
            let scale = (!numerator.is_one()).then_some(Expr::Const(numerator));
            let powers = monomial.powers().iter().map(|&(base, power)| match power {
                1 => var(base),
                _ => Expr::Pow(Box::new(var(base)), power),
            });
            let product = Expr::product(scale.into_iter().chain(powers).collect());
            if coefficient.is_int() {
                product
            } else {
                Expr::Div(Box::new(product), coefficient.denominator().clone().into())
            }
        });
        Expr::sum(summands.collect())
    }
}

impl Poly<Param> {
    /// `None` unless the expression holds only sums, products, powers and division by constants.
    pub fn from_expr(expr: &Expr) -> Option<Self> {
        match expr {
            Expr::Const(value) => Some(Self::constant(value.clone())),
            Expr::Param(param) => Some(Self::var(*param)),
            Expr::Add(items) => items
                .iter()
                .try_fold(Self::ZERO, |sum, item| (&sum + &Self::from_expr(item)?).within_limits()),
            Expr::Mul(items) => items.iter().try_fold(Self::constant(1), |product, item| {
                product.times(&Self::from_expr(item)?)
            }),
            Expr::Div(inner, divisor) => {
                Some(Self::from_expr(inner)?.scaled(&(Number::ONE / divisor)))
            }
            Expr::Pow(base, exponent) => Self::from_expr(base)?.pow(*exponent),
            _ => None,
        }
    }
}
