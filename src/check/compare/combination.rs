//! Proving a goal as a sum of multiples of facts, found by an exact linear program.

use super::cases::Case;
use super::prover::Prover;
use crate::algebra::{Factor, Form, Monomial, Number, bits, effort, is_manageable};
use crate::work;
use std::collections::BTreeSet;

/// The multiples of facts that one program may choose from.
const COLUMNS: usize = 250;

/// Facts are multiplied with each other only when there are at most this many.
const MULTIPLIED_FACTS: usize = 8;

impl Prover<'_> {
    /// Whether the goal follows from the known facts, or those contradict each other.
    pub fn by_combination(&mut self, case: &Case) -> bool {
        let facts = self.known_facts(case);
        if facts.is_empty() {
            return false;
        }
        // A form on a grid is non-negative as soon as it is above the last grid point below 0.
        let slack = self.grain(&case.goal) * Number::from(1023) / Number::from(1024);
        self.combines(&(&case.goal + &Form::constant(slack)), &facts)
            || !case.facts.is_empty() && self.combines(&Form::constant(-1), &facts)
    }

    /// Whether taking multiples of the facts from the goal can leave no negative coefficient.
    pub fn combines(&mut self, goal: &Form, facts: &[Form]) -> bool {
        if !self.spend(facts.len()) {
            return false;
        }
        let columns = multiples(goal, facts);
        self.weights(goal, &columns).is_some_and(|weights| {
            // The answer is checked, so that soundness does not rest on the pivoting.
            let mut used =
                columns.iter().zip(&weights).filter(|(_, weight)| **weight > Number::ZERO);
            let rest = used.try_fold(goal.clone(), |rest, (fact, weight)| {
                (&rest - &Form::constant(weight.clone()).times(fact)?).within_limits()
            });
            rest.is_some_and(|rest| rest.is_absolutely_positive())
        })
    }

    /// The dual simplex tactic with least-index pivots, which cannot cycle.
    fn weights(&mut self, goal: &Form, columns: &[Form]) -> Option<Vec<Number>> {
        let monomials: BTreeSet<_> = (columns.iter().chain([goal]).flat_map(Form::terms))
            .map(|(monomial, _)| monomial)
            .collect();
        let width = columns.len();
        self.spend(1 + monomials.len() * width / 8).then_some(())?;
        // Each row gives a basic unknown by the others, with the constant last. Unknowns from
        // `width` up are the coefficients that are left over.
        let mut rows: Vec<Vec<Number>> = (monomials.iter())
            .map(|monomial| {
                let uses = columns.iter().map(|column| -column.coefficient(monomial));
                uses.chain([goal.coefficient(monomial)]).collect()
            })
            .collect();
        let mut basic: Vec<usize> = (width..width + rows.len()).collect();
        let mut free: Vec<usize> = (0..width).collect();
        while let Some(row) = (0..rows.len())
            .filter(|&row| rows[row][width] < Number::ZERO)
            .min_by_key(|&row| basic[row])
        {
            let raises = |&column: &usize| rows[row][column] > Number::ZERO;
            let column = (0..width).filter(raises).min_by_key(|&column| free[column])?;
            let changed = pivot(&mut rows, row, column)?;
            self.spend(1 + changed / 2).then_some(())?;
            std::mem::swap(&mut basic[row], &mut free[column]);
        }
        let mut weights = vec![Number::ZERO; width];
        for (row, unknown) in rows.iter().zip(basic).filter(|(_, unknown)| *unknown < width) {
            weights[unknown] = row[width].clone();
        }
        Some(weights)
    }
}

/// Solves one row for one column and puts that into the others. Returns the entries changed.
fn pivot(rows: &mut [Vec<Number>], row: usize, column: usize) -> Option<usize> {
    let mut solved = std::mem::take(&mut rows[row]);
    let scale = -Number::ONE / std::mem::replace(&mut solved[column], Number::NEG_ONE);
    for entry in solved.iter_mut().filter(|entry| !entry.is_zero()) {
        *entry *= &scale;
        work::spend(effort(entry))?;
    }
    let mut changed = 0;
    for other in rows.iter_mut().filter(|other| !other.is_empty() && !other[column].is_zero()) {
        let factor = std::mem::replace(&mut other[column], Number::ZERO);
        for (entry, change) in other.iter_mut().zip(&solved).filter(|pair| !pair.1.is_zero()) {
            *entry += &factor * change;
            changed += 1 + bits(entry) / 128;
            work::spend(2 * effort(entry)).filter(|()| is_manageable(entry))?;
        }
    }
    rows[row] = solved;
    Some(changed)
}

/// The facts, and those products with monomials and each other that meet a term of the goal.
fn multiples(goal: &Form, facts: &[Form]) -> Vec<Form> {
    let mut columns: Vec<Form> = facts.iter().take(COLUMNS).cloned().collect();
    if goal.degree() < 2 {
        return columns;
    }
    let mut factors = columns.clone();
    if facts.len() <= MULTIPLIED_FACTS {
        for (index, first) in facts.iter().enumerate() {
            let products = facts[index..].iter().filter_map(|second| first.times(second));
            factors.extend(products.filter(|product| product.degree() <= goal.degree()));
        }
        columns.clone_from(&factors);
    }
    let mut targets: Vec<Monomial<Factor>> = goal.terms().iter().map(|t| t.0.clone()).collect();
    let mut known: BTreeSet<_> = targets.iter().cloned().collect();
    let mut made = BTreeSet::new();
    let mut next = 0;
    while next < targets.len()
        && columns.len() < COLUMNS
        && work::spend(100 * factors.len()).is_some()
    {
        let target = targets[next].clone();
        next += 1;
        for (index, fact) in factors.iter().enumerate() {
            let divisors = fact.terms().iter().filter(|(monomial, _)| !monomial.is_one());
            for multiplier in divisors.filter_map(|(monomial, _)| target.divided_by(monomial)) {
                let fits = multiplier.degree() + fact.degree() <= goal.degree();
                if fits && !multiplier.is_one() && made.insert((index, multiplier.clone())) {
                    let Some(column) = fact.times(&Form::term(multiplier, Number::ONE)) else {
                        continue;
                    };
                    let monomials = column.terms().iter().map(|(monomial, _)| monomial.clone());
                    targets.extend(monomials.filter(|monomial| known.insert(monomial.clone())));
                    columns.push(column);
                }
            }
        }
    }
    columns
}
