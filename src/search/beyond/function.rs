//! Costs and sizes with unknown coefficients, whose factors may be logarithms, powers and extremes.

use crate::algebra::{Expr, Monomial, Number, Param, Poly};
use crate::search::lp::{Program, to_number};

/// The most products of sizes in one function.
const MAX_PRODUCTS: usize = 70;

/// What one more degree, and each kind of factor, weighs in the objective.
const DEGREE_WEIGHT: f64 = 16.0;
const EXTREME_WEIGHT: f64 = 24.0;
const LOG_WEIGHT: f64 = 4.0;
const POWER_WEIGHT: f64 = 300.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Piece {
    /// An index into [`Function::factors`].
    Factor(usize),
    Unknown(usize),
}

#[derive(Clone, Debug)]
pub struct Function {
    pub poly: Poly<Piece>,
    pub factors: Vec<Expr>,
}

impl Function {
    pub fn known(expr: Expr) -> Self {
        Self { poly: Poly::var(Piece::Factor(0)), factors: vec![expr] }
    }

    /// A polynomial in `params`, each with its weight, plus such a polynomial times `scale`: a
    /// logarithm or a power. Each of `extremes` is one more summand.
    pub fn open(
        params: &[(Param, f64)],
        degree: u32,
        scale: Option<Expr>,
        extremes: Vec<Expr>,
        program: &mut Program,
    ) -> Option<Self> {
        let mut factors: Vec<Expr> = params.iter().map(|param| Expr::Param(param.0)).collect();
        let mut products = vec![(Monomial::ONE, 1.0)];
        for (index, &(_, weight)) in params.iter().enumerate() {
            let mut next = 0;
            while let Some((product, so_far)) = products.get(next) {
                if product.degree() < degree {
                    let longer = product.times(&Monomial::var(Piece::Factor(index)));
                    products.push((longer, so_far * weight * DEGREE_WEIGHT));
                }
                next += 1;
                (next <= MAX_PRODUCTS).then_some(())?;
            }
        }
        let mut summands: Vec<(Poly<Piece>, f64)> =
            products.into_iter().map(|it| (Poly::term(it.0, Number::ONE), it.1)).collect();
        if let Some(scale) = scale {
            let is_power = matches!(scale, Expr::Exp(..));
            let factor = Poly::var(Piece::Factor(factors.len()));
            factors.push(scale);
            for (product, weight) in summands.clone() {
                let more = if is_power { POWER_WEIGHT } else { LOG_WEIGHT };
                // Hanoi's `2^x - 1` needs the subtraction.
                let less = u8::from(is_power && product.degree() == 0);
                summands.push((&product.times(&factor)? - &Poly::constant(less), weight * more));
            }
        }
        for extreme in extremes {
            summands.push((Poly::var(Piece::Factor(factors.len())), EXTREME_WEIGHT));
            factors.push(extreme);
        }
        let mut poly = Poly::ZERO;
        for (summand, weight) in summands {
            poly = &poly + &summand.times(&Poly::var(Piece::Unknown(program.unknown(weight).0)))?;
        }
        Some(Self { poly, factors })
    }

    pub fn logarithm(&self) -> Option<&Expr> {
        self.factors.iter().find(|factor| matches!(factor, Expr::Log2(_)))
    }

    /// With a program's solution put in for the unknowns.
    pub fn solved(&self, values: &[f64]) -> Option<Expr> {
        let known = self.poly.substitute(&|piece| match piece {
            Piece::Factor(index) => Poly::var(index),
            Piece::Unknown(index) => Poly::constant(to_number(values[index])),
        })?;
        let expr = |poly: &Poly<usize>| poly.to_expr(&mut |index| self.factors[index].clone());
        // The logarithm or power is written once, and first.
        let is_scale = |factor: &Expr| matches!(factor, Expr::Log2(_) | Expr::Exp(..));
        let scale = self.factors.iter().position(is_scale).filter(|it| known.vars().contains(it));
        let Some(scale) = scale else { return Some(expr(&known)) };
        let scaled = known.filter(|monomial, _| monomial.degree_in(scale) > 0);
        let factor = Poly::of(scaled.terms().iter().map(|it| (it.0.without(scale), it.1.clone())));
        let mut summands = vec![match scaled.terms() {
            [_] => expr(&scaled),
            _ => Expr::Mul(vec![expr(&factor), self.factors[scale].clone()]),
        }];
        let rest = &known - &scaled;
        match expr(&rest.positive_part()) {
            Expr::Add(more) => summands.extend(more),
            one => summands.extend((one != Expr::ZERO).then_some(one)),
        }
        let (sum, less) = (Expr::sum(summands), rest.negative_part());
        Some(if less.is_zero() { sum } else { Expr::Monus(sum.into(), expr(&less).into()) })
    }
}

/// A size that holds fractions, rounded down as the sizes of data are. Assumes whole parameters.
pub fn rounded(size: Expr) -> Expr {
    let Some(poly) = Poly::from_expr(&size) else { return size };
    let Some(denominator) = poly.common_denominator().filter(|it| !it.is_one()) else {
        return size;
    };
    // People write `ceil(x/2)` for `floor(x/2 + 1/2)`.
    let lower = &poly - &Poly::constant(Number::ONE - Number::ONE / denominator);
    match lower.constant_term().is_zero() {
        true => Expr::Ceil(lower.to_expr(&mut Expr::Param).into()),
        false => Expr::Floor(size.into()),
    }
}

/// A polynomial that is at least the size, if that is one but for its rounding.
pub fn unrounded(size: &Expr) -> Option<Poly<Param>> {
    match size {
        Expr::Floor(inner) => Poly::from_expr(inner),
        Expr::Ceil(inner) => {
            let poly = Poly::from_expr(inner)?;
            Some(&poly + &Poly::constant(Number::ONE - Number::ONE / poly.common_denominator()?))
        }
        _ => Poly::from_expr(size),
    }
}

pub fn is_rounded(size: &Expr) -> bool {
    matches!(size, Expr::Floor(_) | Expr::Ceil(_))
}
