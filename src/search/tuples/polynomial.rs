//! Polynomials in floating point, whose coefficients may hold one unknown each.

use crate::search::lp::Unknown;
use crate::sorted::Sorted;

/// Variables are numbered below this.
pub const MAX_VARIABLES: usize = 255;
pub const MAX_DEGREE: u32 = 16;
/// A product with more terms than this is given up.
const MAX_TERMS: usize = 20_000;
const EPSILON: f64 = 1e-9;

/// A product of variables: a byte for each factor, the largest in the lowest byte. So monomials
/// order by degree first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(u128);

impl Monomial {
    pub const ONE: Self = Self(0);

    pub fn variable(index: usize) -> Self {
        debug_assert!(index < MAX_VARIABLES);
        Self(index as u128 + 1)
    }

    pub fn degree(self) -> u32 {
        (128 - self.0.leading_zeros()).div_ceil(8)
    }

    /// Its variables in ascending order, each as often as its exponent says.
    pub fn factors(self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.degree()).rev().map(move |byte| usize::from((self.0 >> (8 * byte)) as u8) - 1)
    }

    /// Each variable with its exponent.
    pub fn powers(self) -> Vec<(usize, u32)> {
        let factors: Vec<_> = self.factors().collect();
        factors.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32)).collect()
    }

    pub fn as_variable(self) -> Option<usize> {
        self.factors().next().filter(|_| self.degree() == 1)
    }

    pub fn times(self, other: Self) -> Option<Self> {
        if self.0 == 0 || other.0 == 0 {
            return Some(Self(self.0 | other.0));
        }
        if self.degree() + other.degree() > MAX_DEGREE {
            return None;
        }
        let (mut a, mut b, mut product, mut shift) = (self.0, other.0, 0, 0);
        while a | b != 0 {
            let larger = if a as u8 >= b as u8 { &mut a } else { &mut b };
            product |= (*larger & 0xff) << shift;
            *larger >>= 8;
            shift += 8;
        }
        Some(Self(product))
    }
}

/// `coefficient * unknown * monomial`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summand {
    pub monomial: Monomial,
    pub unknown: Option<Unknown>,
    pub coefficient: f64,
}

impl Summand {
    fn key(&self) -> (Monomial, Option<Unknown>) {
        (self.monomial, self.unknown)
    }
}

/// Summands in order of their monomials, with none alike and none zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Poly(Vec<Summand>);

impl FromIterator<Summand> for Poly {
    fn from_iter<I: IntoIterator<Item = Summand>>(summands: I) -> Self {
        let mut summands: Vec<_> = summands.into_iter().collect();
        summands.order_by_key(Summand::key);
        summands.dedup_by(|next, kept| {
            let alike = next.key() == kept.key();
            if alike {
                kept.coefficient += next.coefficient;
            }
            alike
        });
        summands.retain(|summand| summand.coefficient.abs() > EPSILON);
        Self(summands)
    }
}

impl Poly {
    pub const ZERO: Self = Self(Vec::new());

    pub fn single(monomial: Monomial, unknown: Option<Unknown>, coefficient: f64) -> Self {
        Self::from_iter([Summand { monomial, unknown, coefficient }])
    }

    pub fn constant(value: f64) -> Self {
        Self::single(Monomial::ONE, None, value)
    }

    pub fn variable(index: usize) -> Self {
        Self::single(Monomial::variable(index), None, 1.0)
    }

    pub fn unknown(unknown: Unknown) -> Self {
        Self::single(Monomial::ONE, Some(unknown), 1.0)
    }

    pub fn summands(&self) -> &[Summand] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> u32 {
        self.0.last().map_or(0, |summand| summand.monomial.degree())
    }

    pub fn has_unknowns(&self) -> bool {
        self.0.iter().any(|summand| summand.unknown.is_some())
    }

    /// Its variables, with repeats.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(|summand| summand.monomial.factors())
    }

    /// The known coefficient of a monomial.
    pub fn coefficient(&self, monomial: Monomial) -> f64 {
        let found = self.0.binary_search_by_key(&(monomial, None), Summand::key);
        found.map_or(0.0, |index| self.0[index].coefficient)
    }

    pub fn constant_part(&self) -> f64 {
        self.coefficient(Monomial::ONE)
    }

    /// The coefficient of one variable, unknowns included.
    pub fn slope(&self, variable: usize) -> Self {
        let linear = self.0.iter().filter(|s| s.monomial.as_variable() == Some(variable));
        linear.map(|&summand| Summand { monomial: Monomial::ONE, ..summand }).collect()
    }

    pub fn filtered(&self, keep: impl Fn(&Summand) -> bool) -> Self {
        Self(self.0.iter().copied().filter(keep).collect())
    }

    pub fn scaled(&self, factor: f64) -> impl Iterator<Item = Summand> {
        self.0.iter().map(move |&s| Summand { coefficient: s.coefficient * factor, ..s })
    }

    /// `self + factor * other`.
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        self.scaled(1.0).chain(other.scaled(factor)).collect()
    }

    /// `None` if two unknowns would be multiplied, or the product is too large.
    pub fn times(&self, other: &Self) -> Option<Self> {
        if self.0.len() * other.0.len() > MAX_TERMS {
            return None;
        }
        let product = |a: &Summand, b: &Summand| {
            (a.unknown.is_none() || b.unknown.is_none()).then_some(Summand {
                monomial: a.monomial.times(b.monomial)?,
                unknown: a.unknown.or(b.unknown),
                coefficient: a.coefficient * b.coefficient,
            })
        };
        self.0.iter().flat_map(|a| other.0.iter().map(move |b| product(a, b))).collect()
    }

    /// Whether no coefficient is below the same one of `other`.
    pub fn dominates(&self, other: &Self) -> bool {
        self.plus(-1.0, other).0.iter().all(|summand| summand.coefficient > 0.0)
    }

    /// The least polynomial that dominates both.
    pub fn join(&self, other: &Self) -> Self {
        self.plus(1.0, &other.plus(-1.0, self).filtered(|summand| summand.coefficient > 0.0))
    }

    /// The greatest polynomial that both dominate.
    pub fn meet(&self, other: &Self) -> Self {
        self.plus(1.0, other).plus(-1.0, &self.join(other))
    }

    /// With a program's solution put in for the unknowns.
    pub fn solved(&self, values: &[f64]) -> Self {
        let known = |summand: &Summand| Summand {
            monomial: summand.monomial,
            unknown: None,
            coefficient: summand.coefficient * summand.unknown.map_or(1.0, |u| values[u.0]),
        };
        self.0.iter().map(known).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_square_collects_like_terms() {
        let sum = Poly::variable(3).plus(2.0, &Poly::variable(0));
        let square = sum.times(&sum).unwrap();
        let terms: Vec<_> =
            square.summands().iter().map(|s| (s.monomial.powers(), s.coefficient)).collect();
        assert_eq!(terms, [(vec![(0, 2)], 4.0), (vec![(0, 1), (3, 1)], 4.0), (vec![(3, 2)], 1.0)]);
    }

    #[test]
    fn unknowns_do_not_multiply() {
        assert_eq!(Poly::unknown(Unknown(0)).times(&Poly::unknown(Unknown(1))), None);
    }
}
