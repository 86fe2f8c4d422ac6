//! Between the costs of trials and linear programs.

use crate::algebra::Number;
use crate::check::higher::meaning::Amount;
use crate::deadline::Deadline;
use crate::search::lp::{Linear, Program, Unknown};

const ROUNDINGS: usize = 40;

/// Coefficient `i` of a cost stands in as 2^(64 i), so that one evaluation gives a whole row.
pub const DIGIT_BITS: usize = 64;

/// A solution in whole numbers, none of which can be lowered alone.
pub fn rounded(program: &Program, deadline: Deadline) -> Option<Vec<f64>> {
    let mut values =
        rounded_down(program.clone(), deadline).or_else(|| program.solve_whole(deadline))?;
    let holds = |values: &[f64], row: &Linear| {
        row.terms.iter().fold(row.constant, |sum, (it, factor)| sum + factor * values[it.0]) >= 0.0
    };
    for index in 0..values.len() {
        while values[index] >= 1.0 {
            values[index] -= 1.0;
            if !program.rows().iter().all(|row| holds(&values, row)) {
                values[index] += 1.0;
                break;
            }
        }
    }
    Some(values)
}

/// Rounds the unknown with the least fraction down, or up if that leaves no solution. So a mixture
/// of summands gives way to one that does the same.
fn rounded_down(mut program: Program, deadline: Deadline) -> Option<Vec<f64>> {
    let mut values = program.solve(deadline)?;
    for _ in 0..ROUNDINGS {
        let fraction = |index: &usize| values[*index].fract();
        let fractional = (0..values.len()).filter(|index| fraction(index) > 0.0);
        let Some(index) = fractional.min_by(|a, b| fraction(a).total_cmp(&fraction(b))) else {
            return Some(values);
        };
        let mut lowered = program.clone();
        lowered.limit(Unknown(index), values[index].floor());
        if let Some(found) = lowered.solve(deadline) {
            (program, values) = (lowered, found);
        } else {
            let terms = vec![(Unknown(index), 1.0)];
            program.require(Linear { terms, constant: -values[index].ceil() });
            values = program.solve(deadline)?;
        }
    }
    None
}

pub fn constant(amount: &Amount) -> Option<Number> {
    amount.as_ref().ok()?.as_constant()
}

/// A cost as a linear form in the coefficients; see [`DIGIT_BITS`].
pub fn digits(cost: &Amount, unknowns: usize) -> Option<Linear> {
    const LARGEST: u64 = 1 << 30;
    let (mut rest, mut form) = (constant(cost)?.ceil(), Linear::default());
    for place in 0..=unknowns {
        let next = &rest >> DIGIT_BITS;
        let digit = u64::try_from(rest - (&next << DIGIT_BITS)).ok().filter(|&it| it < LARGEST)?;
        match place {
            0 => form.constant = digit as f64,
            _ => form.terms.push((Unknown(place - 1), digit as f64)),
        }
        rest = next;
    }
    rest.is_zero().then_some(form)
}
