//! What is known of atoms: inequalities that tie each to its operands, and to atoms like it.

use super::cases::Case;
use super::prover::Prover;
use crate::algebra::{Atom, Factor, Form, Number};

/// The atoms that are compared in pairs.
const COMPARED_ATOMS: usize = 12;

fn fraction(numerator: u32, denominator: u32) -> Number {
    Number::from(numerator) / Number::from(denominator)
}

impl Prover<'_> {
    /// The case's facts, and forms that are non-negative by the meaning of its atoms.
    pub fn known_facts(&mut self, case: &Case) -> Vec<Form> {
        let mut facts = case.facts.clone();
        let mut earlier: Vec<(Form, Atom)> = Vec::new();
        for factor in self.forms.reachable(case.facts.iter().chain([&case.goal])) {
            let value = Form::var(factor);
            let is_squared = case.goal.terms().iter().any(|(term, _)| term.degree_in(factor) > 1);
            if is_squared && self.forms.is_whole_factor(factor) {
                facts.extend(value.times(&(&value - &Form::constant(1))));
            }
            let Some(atom) = self.forms.atom(factor).cloned() else { continue };
            facts.extend(self.facts_of(&value, &atom));
            if let Some(twin) = self.even_twin(&atom) {
                facts.extend([&twin - &value, &value - &twin]);
            }
            if matches!(atom, Atom::Max(_) | Atom::Min(_) | Atom::If { .. }) {
                continue;
            }
            for (other_value, other) in earlier.iter().filter(|_| earlier.len() < COMPARED_ATOMS) {
                let leads = [self.lead(&atom, other, &facts), self.lead(other, &atom, &facts)];
                for (lead, difference) in
                    leads.into_iter().zip([&value - other_value, other_value - &value])
                {
                    facts.extend(lead.map(|lead| &difference - &Form::constant(lead)));
                }
            }
            earlier.push((value, atom));
        }
        facts
    }

    /// `log2(2*p + 1)` is `log2(2*p)` for a natural `p`.
    fn even_twin(&mut self, atom: &Atom) -> Option<Form> {
        let Atom::Log2(inner) = atom else { return None };
        let even = inner - &Form::constant(1);
        let half = even.scaled(&fraction(1, 2));
        (half.is_absolutely_positive() && self.forms.is_whole(&half))
            .then(|| self.forms.normalise(Atom::Log2(even)))?
    }

    fn facts_of(&self, value: &Form, atom: &Atom) -> Vec<Form> {
        let one = Form::constant(1);
        // How far rounding can move a value.
        let reach = |inner: &Form| Form::constant(Number::ONE - self.grain(inner));
        match atom {
            Atom::Max(branches) => branches.iter().map(|branch| value - branch).collect(),
            Atom::Min(branches) => branches.iter().map(|branch| branch - value).collect(),
            Atom::If { .. } => Vec::new(),
            Atom::Floor(inner) => vec![inner - value, &(value + &reach(inner)) - inner],
            Atom::Ceil(inner) => vec![value - inner, &(inner + &reach(inner)) - value],
            Atom::Log2(inner) => {
                // The lines through (2^k, k) and (2^(k+1), k + 1) lie above the rounded logarithm.
                let chord = |k: u32| &inner.scaled(&fraction(1, 1 << k)) + &Form::constant(k - 1);
                let mut facts: Vec<Form> = [1, 2, 3, 5, 8].map(|k| &chord(k) - value).into();
                if inner.is_absolutely_positive() {
                    let is_reached = |k: &u32| inner.constant_term() >= Number::from(1u64 << k);
                    facts.extend((1..64).rfind(is_reached).map(|k| value - &Form::constant(k)));
                }
                facts
            }
            Atom::Exp(base, exponent) => {
                // Bernoulli's inequality; between whole numbers the slope at 0 is above 1/2.
                let slope = match self.forms.is_whole(exponent) {
                    true => Number::from(base - 1),
                    false => fraction(1, 2),
                };
                let mut facts = vec![
                    value - exponent,
                    &(value - &one) - &exponent.scaled(&slope),
                    value - &one,
                ];
                let inner = exponent.as_var().and_then(|factor: Factor| self.forms.atom(factor));
                if let (2, Some(Atom::Log2(inner))) = (base, inner) {
                    let is_positive = (inner - &one).is_absolutely_positive();
                    facts.push(&(if is_positive { inner.clone() } else { inner + &one }) - value);
                    let grain = Form::constant(self.grain(inner));
                    facts.push(&(&value.scaled(&2.into()) - inner) - &grain);
                }
                facts
            }
        }
    }

    /// A number by which the first atom is at least the second.
    fn lead(&mut self, first: &Atom, second: &Atom, facts: &[Form]) -> Option<i32> {
        let mut holds = |goal: Form| goal.is_absolutely_positive() || self.combines(&goal, facts);
        match (first, second) {
            (Atom::Floor(larger), Atom::Floor(smaller))
            | (Atom::Ceil(larger), Atom::Ceil(smaller)) => holds(larger - smaller).then_some(0),
            (Atom::Exp(base, larger), Atom::Exp(other, smaller)) if base >= other => {
                holds(larger - smaller).then_some(0)
            }
            (Atom::Log2(first), Atom::Log2(second)) => {
                // Below 1 the logarithm is 0, so doubling need not raise it.
                let most = if holds(second - &Form::constant(1)) { 3 } else { 0 };
                (-3..=most).rev().find(|&doublings: &i32| {
                    holds(first - &second.scaled(&Number::from(2).pow(doublings as isize)))
                })
            }
            _ => None,
        }
    }
}
