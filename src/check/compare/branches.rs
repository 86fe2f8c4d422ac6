//! Comparing coefficients through maxima and minima, with no assumption about which branch wins.

use super::prover::Prover;
use crate::algebra::{Atom, Factor, Form, Number};
use crate::sorted::Sorted;

/// The branches that one attempt may look at, so that a failure leaves fuel for other tactics.
const ATTEMPTS: usize = 300;

/// How many atoms one line of choices may open, which keeps the stack small.
const DEPTH: usize = 100;

impl Prover<'_> {
    /// Whether the goal is non-negative because, for every branch of what counts against it, some
    /// branch of what counts for it has large enough coefficients.
    pub fn by_branches(&mut self, goal: &Form) -> bool {
        self.branches(goal, &mut { ATTEMPTS }, 0)
    }

    fn branches(&mut self, goal: &Form, attempts: &mut usize, depth: usize) -> bool {
        if goal.is_absolutely_positive() {
            return true;
        }
        if *attempts == 0 || depth > DEPTH || !self.spend(goal.terms().len()) {
            return false;
        }
        *attempts -= 1;
        let (credit, debit) = (goal.positive_part(), goal.negative_part());
        let opened = |side: &Form, atom: Factor, branch: &Form, in_credit: bool| {
            let side = side.replace(atom, branch)?;
            Some(if in_credit { &side - &debit } else { &credit - &side })
        };
        // The atom equals one of its branches, so all of them must do.
        for (side, in_credit) in [(&debit, false), (&credit, true)] {
            if let Some((atom, branches)) = self.outermost(side, !in_credit) {
                return branches.iter().all(|branch| {
                    self.charged(opened(side, atom, branch, in_credit))
                        .is_some_and(|goal| self.branches(&goal, attempts, depth + 1))
                });
            }
        }
        // Any one branch bounds the atom from the side that is needed.
        for (side, in_credit) in [(&debit, false), (&credit, true)] {
            if let Some((atom, branches)) = self.outermost(side, in_credit) {
                let is_linear = side.terms().iter().all(|(term, _)| term.degree_in(atom) <= 1);
                let usable = (branches.iter())
                    .filter(|branch| !in_credit || is_linear || branch.is_absolutely_positive());
                let mut goals: Vec<Form> =
                    usable.filter_map(|branch| opened(side, atom, branch, in_credit)).collect();
                goals.order_by_key(deficit);
                return goals.iter().any(|goal| self.branches(goal, attempts, depth + 1));
            }
        }
        false
    }

    /// The outermost maximum, or minimum, that is a factor of the form.
    fn outermost(&self, form: &Form, maximum: bool) -> Option<(Factor, Vec<Form>)> {
        form.vars().into_iter().rev().find_map(|factor| match (self.forms.atom(factor)?, maximum) {
            (Atom::Max(branches), true) | (Atom::Min(branches), false) => {
                Some((factor, branches.clone()))
            }
            _ => None,
        })
    }
}

/// How many terms have a negative coefficient.
pub fn deficit(form: &Form) -> usize {
    form.terms().iter().filter(|(_, coefficient)| *coefficient < Number::ZERO).count()
}
