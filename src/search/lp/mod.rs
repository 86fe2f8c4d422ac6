//! Linear programs over non-negative unknowns, solved in floating point.
//!
//! A solution is only a proposal, and no solution proves nothing: the solver may lose precision.

mod fraction;
mod linear;
mod presolve;

pub use fraction::to_number;
pub use linear::{Linear, Unknown};

use crate::deadline::Deadline;
use good_lp::{Expression, ProblemVariables, Solution, SolverModel, WithTimeLimit, variable};

/// The most coefficients that the solver is given. It looks at the clock only once in a thousand
/// pivots, so this also bounds how far it overruns a deadline.
const MAX_COEFFICIENTS: usize = 40_000;
/// The solver may cycle, so it has a time limit even where the search has none.
const MAX_SECONDS: f64 = 10.0;
/// Branch and bound has no counted limit, so larger programs are rounded instead.
const MAX_WHOLE_UNKNOWNS: usize = 24;
const MAX_WHOLE_VALUE: f64 = 10_000.0;
const MAX_ROUNDINGS: usize = 24;

/// Minimises a weighted sum of non-negative unknowns, where each row must be at least 0.
#[derive(Clone, Debug, Default)]
pub struct Program {
    weights: Vec<f64>,
    rows: Vec<Linear>,
}

impl Program {
    /// A new unknown. Assumes that its weight in the objective is not negative.
    pub fn unknown(&mut self, weight: f64) -> Unknown {
        self.weights.push(weight);
        Unknown(self.weights.len() - 1)
    }

    /// Requires `row >= 0`.
    pub fn require(&mut self, row: Linear) {
        let row = row.normalised();
        if !row.is_never_negative() {
            self.rows.push(row);
        }
    }

    /// Requires `unknown <= bound`.
    pub fn limit(&mut self, unknown: Unknown, bound: f64) {
        self.require(Linear { terms: vec![(unknown, -1.0)], constant: bound });
    }

    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    pub fn rows(&self) -> &[Linear] {
        &self.rows
    }

    /// The value of each unknown, moved to a small fraction where one is near.
    pub fn solve(&self, deadline: Deadline) -> Option<Vec<f64>> {
        self.run(&presolve::reduce(&self.rows, self.weights.len())?, false, deadline)
    }

    /// A solution in whole numbers: the least one if the program is small.
    pub fn solve_whole(&self, deadline: Deadline) -> Option<Vec<f64>> {
        let mut rows = presolve::reduce(&self.rows, self.weights.len())?;
        let is_small = presolve::unknowns_of(&rows).len() <= MAX_WHOLE_UNKNOWNS;
        for _ in 0..MAX_ROUNDINGS {
            let values = self.run(&rows, false, deadline)?;
            let heaviest = (0..values.len())
                .filter(|&index| values[index].fract() != 0.0)
                .max_by(|&a, &b| self.weights[a].total_cmp(&self.weights[b]));
            let Some(index) = heaviest else { return Some(values) };
            if is_small {
                return self.run(&rows, true, deadline);
            }
            rows.push(Linear {
                terms: vec![(Unknown(index), 1.0)],
                constant: -values[index].ceil(),
            });
        }
        None
    }

    fn run(&self, rows: &[Linear], whole: bool, deadline: Deadline) -> Option<Vec<f64>> {
        let mut values = vec![0.0; self.weights.len()];
        if rows.iter().all(|row| row.constant >= 0.0) {
            return Some(values);
        }
        let coefficients: usize = rows.iter().map(|row| row.terms.len()).sum();
        if coefficients > MAX_COEFFICIENTS || deadline.has_passed() {
            return None;
        }
        let mut variables = ProblemVariables::new();
        let mut handles = vec![None; self.weights.len()];
        let mut objective = Expression::default();
        for Unknown(index) in presolve::unknowns_of(rows) {
            let range = if whole { variable().integer().max(MAX_WHOLE_VALUE) } else { variable() };
            let handle = variables.add(range.min(0));
            objective.add_mul(self.weights[index], handle);
            handles[index] = Some(handle);
        }
        let seconds = deadline.remaining().map_or(MAX_SECONDS, |left| left.as_secs_f64());
        let mut model = variables
            .minimise(objective)
            .using(good_lp::microlp)
            .with_time_limit(seconds.min(MAX_SECONDS));
        for row in rows {
            let mut sum = Expression::from(row.constant);
            for &(unknown, coefficient) in &row.terms {
                sum.add_mul(coefficient, handles[unknown.0]?);
            }
            model.add_constraint(sum.geq(0));
        }
        let solution = model.solve().ok()?;
        for (value, handle) in values.iter_mut().zip(handles) {
            *value = handle.map_or(0.0, |handle| fraction::snap(solution.value(handle)));
        }
        Some(values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(terms: &[(Unknown, f64)], constant: f64) -> Linear {
        Linear { terms: terms.to_vec(), constant }
    }

    #[test]
    fn finds_the_least_solution_and_the_least_whole_one() {
        let mut program = Program::default();
        let (a, b) = (program.unknown(1.0), program.unknown(1.0));
        program.require(row(&[(a, 1.0), (a, 2.0)], -1.0));
        program.require(row(&[(b, 1.0), (a, -2.0)], 0.0));
        assert_eq!(program.solve(Deadline::NEVER), Some(vec![1.0 / 3.0, 2.0 / 3.0]));
        assert_eq!(program.solve_whole(Deadline::NEVER), Some(vec![1.0, 2.0]));
    }

    #[test]
    fn contradictory_rows_have_no_solution() {
        let mut program = Program::default();
        let (a, b) = (program.unknown(1.0), program.unknown(1.0));
        program.require(row(&[(a, 1.0), (b, -1.0)], -1.0));
        program.require(row(&[(b, 1.0), (a, -1.0)], 0.0));
        assert_eq!(program.solve(Deadline::NEVER), None);
    }
}
