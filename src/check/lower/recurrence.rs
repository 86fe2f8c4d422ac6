//! The recurrence that an induction gives for its steps and the layers of its result.

use super::Count;
use super::case::Hypothesis;
use crate::algebra::{Monomial, Number};
use crate::trs::VarId;

/// The values that a closed form is fitted to, which is one more than its highest degree in `n`.
const POINTS: usize = 9;

/// An accumulator must double within so many turns.
const TURNS: usize = 8;

/// Each list of counts holds the strict steps, and then the layers of each output.
pub(super) struct Recurrence<'a> {
    pub n: VarId,
    pub base: &'a [Count],
    /// For `n + 1`, in terms of the hypothesis's outputs and without its steps.
    pub step: &'a [Count],
    pub hypothesis: Option<&'a Hypothesis>,
}

impl Recurrence<'_> {
    /// Polynomials that give the layers exactly, and no more than the steps.
    pub fn closed_form(&self) -> Option<Vec<Count>> {
        let guess = self.interpolated()?;
        let successor = &Count::var(self.n) + &Count::constant(1);
        let holds = |actual: &[Count], n: &Count| {
            let mut slack = actual
                .iter()
                .zip(&guess)
                .map(|(actual, guess)| Some(actual - &guess.replace(self.n, n)?));
            slack.next().flatten().is_some_and(|steps| steps.is_absolutely_positive())
                && slack.all(|layers| layers.is_some_and(|layers| layers.is_zero()))
        };
        (holds(self.base, &Count::ZERO) && holds(&self.after(&guess)?, &successor)).then_some(guess)
    }

    /// Whether, with one layer in each other input and from `n` = 2 on, some output is never empty,
    /// at least doubles with each layer, and takes steps in proportion to itself.
    pub fn doubles(&self) -> Option<bool> {
        let Hypothesis { inputs, outputs } = self.hypothesis?;
        let from_two = |count: &Count| {
            count.substitute(&|var| match inputs.contains_key(&var) {
                true if var == self.n => &Count::var(var) + &Count::constant(2),
                true => Count::constant(1),
                false => Count::var(var),
            })
        };
        let at_two = self.values(2)?.pop()?;
        let steps = from_two(&self.step[0])?;
        let doubles = |(index, &output): (usize, &VarId)| {
            let surplus = &from_two(&self.step[index + 1])? - &Count::var(output).scaled(&2.into());
            let is_walked = steps.terms().iter().any(|(monomial, _)| {
                monomial.degree_in(output) > 0
                    && monomial.vars().all(|var| var == output || var == self.n)
            });
            let is_filled = at_two[index + 1].eval(&|_| Number::ONE) >= Number::ONE;
            Some(surplus.is_absolutely_positive() && is_walked && is_filled)
        };
        Some(
            inputs.iter().all(|(&var, count)| count.as_var() == Some(var))
                && steps.is_absolutely_positive()
                && outputs.iter().enumerate().any(|output| doubles(output) == Some(true)),
        )
    }

    /// Whether, with two layers or more in each input and from `n` = 2 on, some input at least
    /// doubles within a few turns, and each turn takes steps in proportion to it.
    pub fn accumulates(&self) -> Option<bool> {
        let inputs = &self.hypothesis?.inputs;
        // A linear form in the inputs that change, which is at most the count.
        let at_least = |count: &Count| {
            let fixed = count.substitute(&|var| match inputs.get(&var) {
                Some(next) if next.as_var() == Some(var) => Count::constant(2),
                Some(_) => Count::var(var),
                None => Count::ZERO,
            });
            let fixed = fixed.filter(|_| count.is_absolutely_positive()).unwrap_or(Count::ZERO);
            fixed.filter(|monomial, _| monomial.degree() == 1)
        };
        let steps = at_least(&self.step[0].filter(|monomial, _| !monomial.is_one()));
        let doubles = |var: VarId| {
            let turn = |count: &Count| count.substitute(&|input| at_least(&inputs[&input]));
            let mut later = std::iter::successors(Some(Count::var(var)), turn).take(TURNS + 1);
            later.any(|count| count.coefficient(&Monomial::var(var)) >= Number::from(2))
        };
        Some(steps.vars().into_iter().any(doubles))
    }

    /// The counts for `n + 1`, given those for `n`.
    fn after(&self, known: &[Count]) -> Option<Vec<Count>> {
        let Some(Hypothesis { inputs, outputs }) = self.hypothesis else {
            return Some(self.step.to_vec());
        };
        let there = known.iter().map(|count| count.substitute(&|var| inputs[&var].clone()));
        let there: Vec<Count> = there.collect::<Option<_>>()?;
        let image = |var| match outputs.iter().position(|&output| output == var) {
            Some(index) => there[index + 1].clone(),
            None => Count::var(var),
        };
        let mut next: Vec<Count> =
            self.step.iter().map(|count| count.substitute(&image)).collect::<Option<_>>()?;
        next[0] = &next[0] + &there[0];
        Some(next)
    }

    /// The counts for `n` from 1 to `last`.
    fn values(&self, last: usize) -> Option<Vec<Vec<Count>>> {
        let mut values: Vec<Vec<Count>> = Vec::new();
        for n in 0..last {
            let next = self.after(values.last().map_or(self.base, Vec::as_slice))?;
            values.push(
                next.iter()
                    .map(|count| count.replace(self.n, &Count::constant(n)))
                    .collect::<Option<_>>()?,
            );
        }
        Some(values)
    }

    /// Newton's interpolation. It is only a guess, which `closed_form` then tests.
    fn interpolated(&self) -> Option<Vec<Count>> {
        let values = self.values(POINTS)?;
        let mut guess = Vec::new();
        for index in 0..self.base.len() {
            let mut differences: Vec<Count> =
                values.iter().map(|counts| counts[index].clone()).collect();
            let (mut sum, mut binomial) = (Count::ZERO, Count::constant(1));
            for order in 1..=POINTS {
                if differences.iter().all(Count::is_zero) {
                    break;
                }
                sum = &sum + &differences[0].times(&binomial)?;
                let factor = &Count::var(self.n) - &Count::constant(order);
                binomial = binomial.times(&factor)?.scaled(&(Number::ONE / Number::from(order)));
                differences = differences.windows(2).map(|pair| &pair[1] - &pair[0]).collect();
            }
            guess.push(sum);
        }
        // The base may take fewer steps than the other cases suggest.
        let excess = &guess[0].replace(self.n, &Count::ZERO)? - &self.base[0];
        guess[0] = &guess[0] - &excess.positive_part();
        Some(guess)
    }
}
