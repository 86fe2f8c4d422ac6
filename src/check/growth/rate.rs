//! How fast an expression grows, given how fast its inputs do.

use crate::algebra::{Atom, Factor, Form, Forms, Number, Rate};
use std::collections::BTreeMap;

impl Rate {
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
