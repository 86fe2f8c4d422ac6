//! Powers with a variable exponent: comparing their bases, and their binomial expansion.

use super::cases::Case;
use super::prover::Prover;
use crate::algebra::{Atom, Factor, Form, Monomial, Number};
use std::collections::{BTreeMap, BTreeSet};

/// The highest power of one `b^x` whose base is worked out.
const BASE_POWER: u32 = 64;

impl Prover<'_> {
    /// For bases 1 < a < b and an exponent e that is not negative, `a^e` is `1 + u` and `b^e` is
    /// `(1 + u)*(1 + v)`, where neither `u` nor `v` is negative. Whether that shows the goal to
    /// hold, or a fact to be false.
    pub fn by_bases(&mut self, case: &Case) -> bool {
        self.with_bases_ordered(&case.goal).is_some_and(|goal| goal.is_absolutely_positive())
            || case.facts.iter().any(|fact| {
                self.with_bases_ordered(fact).is_some_and(|it| it.is_absolutely_negative())
            })
    }

    fn with_bases_ordered(&mut self, goal: &Form) -> Option<Form> {
        // Each term as its other factors, and for each exponent the product of its bases.
        let mut terms = Vec::new();
        let mut known = BTreeSet::new();
        for (monomial, coefficient) in goal.terms() {
            let (mut others, mut bases) = (Vec::new(), BTreeMap::new());
            for &(factor, power) in monomial.powers() {
                match self.forms.atom(factor) {
                    Some(Atom::Exp(base, exponent))
                        if exponent.is_absolutely_positive() && power <= BASE_POWER =>
                    {
                        *bases.entry(exponent.clone()).or_insert(Number::ONE) *=
                            Number::from(*base).pow(power as isize);
                    }
                    _ => others.push((factor, power)),
                }
            }
            known.extend(bases.clone());
            terms.push((Form::term(Monomial::of(others), coefficient.clone()), bases));
        }
        known.first()?;
        let mut sum = Form::ZERO;
        for (mut product, bases) in terms {
            for (index, (exponent, base)) in known.iter().enumerate() {
                if bases.get(exponent).is_some_and(|own| own >= base) {
                    // No input has such a number, and the result is only looked at.
                    let excess = Form::var(Factor::Var(usize::MAX - index));
                    self.spend(product.terms().len()).then_some(())?;
                    product = product.times(&(&excess + &Form::constant(1)))?;
                }
            }
            sum = (&sum + &product).within_limits()?;
        }
        Some(sum)
    }

    /// Writes each `b^x` as the first terms of `(1 + (b - 1))^x` plus a non-negative rest, for
    /// which the power's own factor then stands.
    pub fn with_powers_expanded(&mut self, goal: &Form) -> Option<Form> {
        let terms = (2 * goal.degree() + 6).min(24);
        let mut expanded = None;
        for factor in goal.vars() {
            let Some(Atom::Exp(base, exponent)) = self.forms.atom(factor).cloned() else {
                continue;
            };
            if !self.forms.over_naturals() || !matches!(exponent.as_var(), Some(Factor::Var(_))) {
                continue;
            }
            // Each further power of the expansion multiplies the work.
            let before = expanded.as_ref().unwrap_or(goal);
            let powers = before.terms().iter().map(|(term, _)| term.degree_in(factor));
            let length = powers.map(|power| (terms as usize).saturating_pow(power.min(4)));
            let work = length.fold(0, usize::saturating_add).saturating_mul(4);

            self.spend(work).then_some(())?;
            let mut term = Form::constant(1);
            let mut sum = &term + &Form::var(factor);
            for index in 0..terms {
                let ratio = Number::from(base - 1) / Number::from(index + 1);
                term = term.times(&(&exponent - &Form::constant(index)))?.scaled(&ratio);
                sum = &sum + &term;
            }
            expanded = Some(self.charged(before.replace(factor, &sum))?);
        }
        expanded
    }
}
