//! Splitting a goal on how its variables compare, with each other and with numbers.

use super::branches::deficit;
use super::cases::Case;
use super::prover::Prover;
use crate::algebra::{Factor, Form, Monomial, Number};

/// The splits that are weighed against each other in one step.
const CANDIDATE_SPLITS: usize = 24;

/// The largest bound on a variable whose values are tried one by one.
const LISTED_VALUES: u32 = 8;

/// Lists of facts, such that every point meets all facts of some list.
type Partition = Vec<Vec<Form>>;

impl Prover<'_> {
    /// The cases of the comparison that leaves least to prove.
    pub fn order_cases(&mut self, case: &Case) -> Option<Vec<Option<Case>>> {
        let both_ways = |split: Form| vec![vec![self.positive(&-split.clone())], vec![split]];
        let mut partitions: Vec<_> =
            self.candidate_splits(case).into_iter().map(both_ways).collect();
        // Equally good splits take turns, so that no variable is neglected.
        let turn = case.order_splits.checked_rem(partitions.len())?;
        partitions.rotate_left(turn);
        partitions.extend(orders_of_three(&case.goal));
        let options = partitions.into_iter().filter_map(|partition| {
            let mut parts = Vec::new();
            for facts in partition {
                let part = Case { order_splits: case.order_splits + 1, ..case.assuming(facts) };
                parts.push(self.simplified(part)?);
            }
            let trouble = (parts.iter().filter(|part| !part.is_closed()))
                .map(|part| 2 + deficit(&part.goal) + part.facts.len());
            Some((trouble.sum::<usize>(), parts))
        });
        let (_, parts) = options.min_by_key(|(trouble, _)| *trouble)?;
        Some(parts.into_iter().map(Some).collect())
    }

    /// One case for each value of a natural variable that a fact keeps small, if there is one.
    pub fn value_cases(&mut self, case: &Case) -> Option<Vec<Option<Case>>> {
        let (variable, most) = case.facts.iter().find_map(|fact| {
            let most = fact.constant_term();
            let variable = (&Form::constant(most.clone()) - fact).as_var()?;
            let most = u32::try_from(most.floor()).ok().filter(|&most| most <= LISTED_VALUES)?;
            (matches!(variable, Factor::Var(_)) && self.forms.over_naturals())
                .then_some((variable, most))
        })?;
        Some(
            (0..=most).map(|value| self.replaced(case, variable, &Form::constant(value))).collect(),
        )
    }

    /// Forms whose sign may matter.
    fn candidate_splits(&self, case: &Case) -> Vec<Form> {
        let mut splits = Vec::new();
        for form in case.facts.iter().chain([&case.goal]) {
            let variables = |part: Form| {
                let factors = self.forms.reachable([&part]).into_iter();
                factors.filter(|factor| matches!(factor, Factor::Var(_))).collect::<Vec<_>>()
            };
            let (credits, debits) =
                (variables(form.positive_part()), variables(form.negative_part()));
            for &debit in &debits {
                let threshold = -form.constant_term();
                let slope = form.coefficient(&Monomial::var(debit));
                if slope < Number::ZERO && threshold < slope {
                    splits.push(&Form::var(debit) - &Form::constant((threshold / slope).ceil()));
                }
                for &credit in credits.iter().filter(|&&credit| credit != debit) {
                    splits.push(&Form::var(credit) - &Form::var(debit));
                }
            }
            let all = debits.into_iter().chain(credits);
            splits.extend(all.map(|variable| &Form::var(variable) - &Form::constant(1)));
        }
        let mut seen = std::collections::BTreeSet::new();
        splits.retain(|split| !case.facts.contains(&-split.clone()) && seen.insert(split.clone()));
        splits.truncate(CANDIDATE_SPLITS);
        splits
    }
}

/// The six orders of a goal's three variables, which settle many symmetric goals at once.
fn orders_of_three(goal: &Form) -> Option<Partition> {
    let [x, y, z] = <[Factor; 3]>::try_from(goal.vars()).ok()?.map(Form::var);
    let orders =
        [[&x, &y, &z], [&x, &z, &y], [&y, &x, &z], [&y, &z, &x], [&z, &x, &y], [&z, &y, &x]];
    Some(orders.map(|[high, middle, low]| vec![high - middle, middle - low]).into())
}
