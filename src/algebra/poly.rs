//! Polynomials with exact, signed coefficients.

use super::{Monomial, Number, effort, is_manageable, product_effort};
use crate::limits;
use crate::work;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::{Add, Neg, Sub};

/// A sum of monomials in variables `V`. Equal polynomials have equal representations.
///
/// Whatever can grow quickly gives `None` past the limits on terms, degree and digits, and once
/// the [`work`] is used up. The other operations are short, and only report their work.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Poly<V>(Vec<(Monomial<V>, Number)>);

impl<V: Copy + Ord> Poly<V> {
    pub const ZERO: Self = Self(Vec::new());

    pub fn constant(value: impl Into<Number>) -> Self {
        Self::term(Monomial::ONE, value.into())
    }

    pub fn var(var: V) -> Self {
        Self::term(Monomial::var(var), Number::ONE)
    }

    pub fn term(monomial: Monomial<V>, coefficient: Number) -> Self {
        if coefficient.is_zero() { Self::ZERO } else { Self(vec![(monomial, coefficient)]) }
    }

    /// The sum of the given terms, in any order and with repeats.
    pub fn of(terms: impl IntoIterator<Item = (Monomial<V>, Number)>) -> Self {
        Self::collected(terms.into_iter().collect(), &mut |sum, next| {
            *sum += next;
            work::count(effort(sum));
        })
    }

    /// The same for terms that may be many, or long.
    pub fn sum(terms: Vec<(Monomial<V>, Number)>) -> Option<Self> {
        let mut fits = true;
        let sum = Self::collected(terms, &mut |sum, next| {
            fits = fits && is_manageable(sum) && work::spend(effort(sum) + effort(next)).is_some();
            if fits {
                *sum += next;
            }
        });
        sum.within_limits().filter(|_| fits)
    }

    fn collected(
        mut terms: Vec<(Monomial<V>, Number)>,
        add: &mut dyn FnMut(&mut Number, &Number),
    ) -> Self {
        work::count(50 * terms.len());
        terms.sort_unstable_by(|left, right| left.0.cmp(&right.0));
        terms.dedup_by(|next, kept| {
            let repeated = next.0 == kept.0;
            if repeated {
                add(&mut kept.1, &next.1);
            }
            repeated
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Self(terms)
    }

    /// Each monomial once, in order, with its non-zero coefficient.
    pub fn terms(&self) -> &[(Monomial<V>, Number)] {
        &self.0
    }

    pub fn into_terms(self) -> Vec<(Monomial<V>, Number)> {
        self.0
    }

    pub fn coefficient(&self, monomial: &Monomial<V>) -> Number {
        let found = self.0.binary_search_by(|(other, _)| other.cmp(monomial));
        found.map_or(Number::ZERO, |index| self.0[index].1.clone())
    }

    pub fn constant_term(&self) -> Number {
        self.coefficient(&Monomial::ONE)
    }

    pub fn as_constant(&self) -> Option<Number> {
        self.0.iter().all(|(monomial, _)| monomial.is_one()).then(|| self.constant_term())
    }

    /// The variable, if the polynomial is nothing else.
    pub fn as_var(&self) -> Option<V> {
        match &self.0[..] {
            [(monomial, coefficient)] if coefficient.is_one() => monomial.as_var(),
            _ => None,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn degree(&self) -> u32 {
        self.0.iter().map(|(monomial, _)| monomial.degree()).max().unwrap_or(0)
    }

    /// Each variable once, in order.
    pub fn vars(&self) -> Vec<V> {
        let mut vars: Vec<V> = self.0.iter().flat_map(|(monomial, _)| monomial.vars()).collect();
        vars.sort_unstable();
        vars.dedup();
        vars
    }

    /// Whether no coefficient is negative, so that the value is not either.
    pub fn is_absolutely_positive(&self) -> bool {
        self.0.iter().all(|(_, coefficient)| *coefficient > Number::ZERO)
    }

    /// Whether the constant term is negative and no coefficient positive, so that the value is
    /// negative.
    pub fn is_absolutely_negative(&self) -> bool {
        self.0.first().is_some_and(|(monomial, _)| monomial.is_one())
            && self.0.iter().all(|(_, coefficient)| *coefficient < Number::ZERO)
    }

    /// Whether no coefficient is below the same one of `other`.
    pub fn covers(&self, other: &Self) -> bool {
        work::count(self.effort().saturating_add(other.effort()) / 2);
        let covered = |(monomial, coefficient): &(Monomial<V>, Number)| {
            self.coefficient(monomial) >= *coefficient
        };
        let covering = |(monomial, coefficient): &(Monomial<V>, Number)| {
            *coefficient > Number::ZERO || *coefficient >= other.coefficient(monomial)
        };
        other.0.iter().all(covered) && self.0.iter().all(covering)
    }

    /// The terms that pass `keep`.
    pub fn filter(&self, keep: impl Fn(&Monomial<V>, &Number) -> bool) -> Self {
        work::count(50 * self.0.len());
        Self(self.0.iter().filter(|(monomial, number)| keep(monomial, number)).cloned().collect())
    }

    /// The terms with a positive coefficient.
    pub fn positive_part(&self) -> Self {
        self.filter(|_, coefficient| *coefficient > Number::ZERO)
    }

    /// The terms with a negative coefficient, negated.
    pub fn negative_part(&self) -> Self {
        -self.filter(|_, coefficient| *coefficient < Number::ZERO)
    }

    pub fn scaled(&self, factor: &Number) -> Self {
        if factor.is_zero() {
            return Self::ZERO;
        }
        let scaled = Self(
            self.0.iter().map(|(monomial, number)| (monomial.clone(), number * factor)).collect(),
        );
        work::count(scaled.effort());
        scaled
    }

    /// The terms, with long coefficients counted as several: what arithmetic on it costs.
    pub fn weight(&self) -> usize {
        self.0.iter().map(|(_, coefficient)| 1 + super::bits(coefficient) / 1024).sum()
    }

    fn effort(&self) -> usize {
        self.0.iter().fold(0, |sum, (_, coefficient)| sum.saturating_add(effort(coefficient)))
    }

    /// The least positive whole number that makes every coefficient whole.
    pub fn common_denominator(&self) -> Option<Number> {
        self.0.iter().try_fold(Number::ONE, |multiple, (_, coefficient)| {
            let missing = Number::from((coefficient * &multiple).denominator().clone());
            work::spend(effort(coefficient) + product_effort(&multiple))?;
            Some(multiple * missing).filter(is_manageable)
        })
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        if self.degree() > 0
            && (self.weight().checked_mul(other.weight())? > 16 * limits::POLYNOMIAL_TERMS
                || self.degree() + other.degree() > limits::POLYNOMIAL_DEGREE)
        {
            return None;
        }
        let mut terms = Vec::with_capacity(self.0.len() * other.0.len());
        let mut spent = 0_usize;
        for (monomial, coefficient) in &self.0 {
            for term in &other.0 {
                let (product, number) = (monomial.times(&term.0), coefficient * &term.1);
                work::spend(product_effort(&number) + 20 * product.powers().len())?;
                // This bounds the memory of the terms before like ones are collected.
                spent = Some(spent.saturating_add(effort(&number)))
                    .filter(|&it| it <= 4 * work::POLYNOMIAL)?;
                terms.push((product, number));
            }
        }
        Self::sum(terms)
    }

    pub fn pow(&self, exponent: u32) -> Option<Self> {
        match exponent {
            0 => Some(Self::constant(1)),
            _ => (1..exponent).try_fold(self.clone(), |power, _| power.times(self)),
        }
    }

    /// The polynomial itself, unless it has too many terms or digits.
    pub fn within_limits(self) -> Option<Self> {
        let small = self.0.iter().all(|(_, coefficient)| is_manageable(coefficient));
        work::spend(10 * self.0.len())?;
        (small && self.0.len() <= limits::POLYNOMIAL_TERMS && self.effort() <= work::POLYNOMIAL)
            .then_some(self)
    }

    /// Replaces every variable at once.
    pub fn substitute<W: Copy + Ord>(&self, image: &dyn Fn(V) -> Poly<W>) -> Option<Poly<W>> {
        let (mut terms, mut held) = (Vec::new(), 0_usize);
        let mut known_powers: BTreeMap<V, Vec<Poly<W>>> = BTreeMap::new();
        for (monomial, coefficient) in &self.0 {
            let mut product = Poly::constant(coefficient.clone());
            for &(var, power) in monomial.powers() {
                let powers = known_powers.entry(var).or_insert_with(|| vec![image(var)]);
                while powers.len() < power as usize {
                    powers.push(powers[powers.len() - 1].times(&powers[0])?);
                }
                product = product.times(&powers[power as usize - 1])?;
            }
            held = held.saturating_add(product.effort());
            terms.extend(product.0);
            if terms.len() > 16 * limits::POLYNOMIAL_TERMS || held > 4 * work::POLYNOMIAL {
                return None;
            }
        }
        Poly::sum(terms)
    }

    /// Replaces one variable.
    pub fn replace(&self, var: V, image: &Self) -> Option<Self> {
        let touched = self.filter(|monomial, _| monomial.degree_in(var) > 0);
        let replaced = touched
            .substitute(&|other| if other == var { image.clone() } else { Self::var(other) })?;
        Some(&(self - &touched) + &replaced)
    }

    pub fn eval(&self, value: &dyn Fn(V) -> Number) -> Number {
        self.0.iter().fold(Number::ZERO, |sum, (monomial, coefficient)| {
            let powers =
                monomial.powers().iter().map(|&(var, power)| value(var).pow(power as isize));
            let term = powers.fold(coefficient.clone(), |product, power| product * power);
            work::count(2 * product_effort(&term) + effort(&sum));
            sum + term
        })
    }

    fn merged(&self, other: &Self, signed: fn(&Number) -> Number) -> Self {
        let mut terms = Vec::with_capacity(self.0.len() + other.0.len());
        work::count(self.effort().saturating_add(other.effort()));
        let mut mine = self.0.iter().peekable();
        for (monomial, coefficient) in &other.0 {
            let mut sum = signed(coefficient);
            while let Some(term) = mine.next_if(|term| term.0 <= *monomial) {
                match term.0.cmp(monomial) {
                    Ordering::Equal => sum += &term.1,
                    _ => terms.push(term.clone()),
                }
            }
            if !sum.is_zero() {
                terms.push((monomial.clone(), sum));
            }
        }
        terms.extend(mine.cloned());
        Self(terms)
    }
}

impl<V: Copy + Ord> Add for &Poly<V> {
    type Output = Poly<V>;

    fn add(self, other: Self) -> Poly<V> {
        self.merged(other, Number::clone)
    }
}

impl<V: Copy + Ord> Sub for &Poly<V> {
    type Output = Poly<V>;

    fn sub(self, other: Self) -> Poly<V> {
        self.merged(other, |coefficient| -coefficient)
    }
}

impl<V> Neg for Poly<V> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.into_iter().map(|(monomial, coefficient)| (monomial, -coefficient)).collect())
    }
}
