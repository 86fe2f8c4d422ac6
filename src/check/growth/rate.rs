//! Rates of growth, and how expressions combine them.

use crate::algebra::{Atom, Bound, Factor, Form, Forms, Number};
use std::collections::BTreeMap;

/// An upper bound on a quantity as a function of n. Slower rates compare as less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rate {
    Zero,
    /// O(n^degree * (log n)^logs).
    Polynomial {
        degree: u32,
        logs: u32,
    },
    /// 2^O(n).
    Exponential,
    Finite,
    /// It may be `inf`.
    Infinite,
}

impl Rate {
    pub const CONSTANT: Rate = Rate::of_degree(0);
    pub const LOGARITHMIC: Rate = Rate::Polynomial { degree: 0, logs: 1 };
    pub const LINEAR: Rate = Rate::of_degree(1);

    pub const fn of_degree(degree: u32) -> Rate {
        Rate::Polynomial { degree, logs: 0 }
    }

    pub fn bound(self) -> Option<Bound> {
        Some(match self {
            Rate::Zero => Bound::Constant,
            Rate::LOGARITHMIC => Bound::Logarithmic,
            Rate::Polynomial { degree, logs } => Bound::of_degree(degree + u32::from(logs > 0)),
            Rate::Exponential => Bound::Exponential,
            Rate::Finite => Bound::Termination,
            Rate::Infinite => return None,
        })
    }

    /// The rate of a normal form whose inputs have the given rates.
    pub fn of_form(forms: &Forms, form: &Form, input: &dyn Fn(usize) -> Rate) -> Rate {
        let mut rates = Rates { forms, known: BTreeMap::new() };
        for factor in forms.reachable([form]) {
            let rate = match (factor, forms.atom(factor)) {
                (_, Some(atom)) => rates.atom(atom),
                (Factor::Var(index), _) => input(index),
                (Factor::Inf, _) => Rate::Infinite,
                _ => Rate::CONSTANT,
            };
            rates.known.insert(factor, rate);
        }
        rates.form(form)
    }

    fn times(self, other: Rate) -> Rate {
        match (self, other) {
            (Rate::Zero, _) | (_, Rate::Zero) => Rate::Zero,
            (Rate::Polynomial { degree, logs }, Rate::Polynomial { degree: d, logs: l }) => {
                Rate::polynomial(degree.checked_add(d), logs.checked_add(l))
            }
            _ => self.max(other),
        }
    }

    fn pow(self, power: u32) -> Rate {
        match self {
            _ if power == 0 => Rate::CONSTANT,
            Rate::Polynomial { degree, logs } => {
                Rate::polynomial(degree.checked_mul(power), logs.checked_mul(power))
            }
            _ => self,
        }
    }

    /// A degree too large to count is still exponentially bounded.
    fn polynomial(degree: Option<u32>, logs: Option<u32>) -> Rate {
        match (degree, logs) {
            (Some(degree), Some(logs)) if degree < u32::MAX => Rate::Polynomial { degree, logs },
            _ => Rate::Exponential,
        }
    }
}

struct Rates<'a> {
    forms: &'a Forms,
    known: BTreeMap<Factor, Rate>,
}

impl Rates<'_> {
    fn form(&self, form: &Form) -> Rate {
        let credits = form.terms().iter().filter(|(_, coefficient)| *coefficient > Number::ZERO);
        let products = credits.map(|(monomial, _)| {
            let powers = monomial.powers().iter().map(|(base, power)| self.known[base].pow(*power));
            powers.fold(Rate::CONSTANT, Rate::times)
        });
        products.max().unwrap_or(Rate::Zero)
    }

    fn atom(&self, atom: &Atom) -> Rate {
        let all = |forms: &[Form]| forms.iter().map(|form| self.form(form)).collect::<Vec<_>>();
        match atom {
            Atom::Max(branches) => all(branches).into_iter().fold(Rate::Zero, Rate::max),
            Atom::Min(branches) => all(branches).into_iter().fold(Rate::Infinite, Rate::min),
            Atom::If { then, otherwise, .. } => self.form(then).max(self.form(otherwise)),
            Atom::Floor(inner) | Atom::Ceil(inner) => self.form(inner),
            Atom::Log2(inner) => match self.form(inner) {
                Rate::Exponential => Rate::LINEAR,
                rate if rate > Rate::Exponential => rate,
                rate => rate.min(Rate::LOGARITHMIC),
            },
            Atom::Exp(base, exponent) => {
                let general = match self.form(exponent) {
                    rate if rate <= Rate::CONSTANT => Rate::CONSTANT,
                    rate if rate <= Rate::LINEAR => Rate::Exponential,
                    rate => rate.max(Rate::Finite),
                };
                // b^log2(p) is at most p^log2(b), or 1.
                match exponent.as_var().and_then(|factor| self.forms.atom(factor)) {
                    Some(Atom::Log2(inner)) => {
                        let power = self.form(inner).pow((base - 1).ilog2() + 1);
                        general.min(power.max(Rate::CONSTANT))
                    }
                    _ => general,
                }
            }
        }
    }
}
