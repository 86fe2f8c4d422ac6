//! Inequalities between parametric polynomials, as the rows of a linear program.

use super::polynomial::{Monomial, Poly, Summand};
use super::shape::Shape;
use super::size::Assumptions;
use crate::deadline::Deadline;
use crate::search::lp::{Linear, Program, Unknown};
use std::collections::BTreeMap;

/// How much more a coefficient weighs in the objective than one of the next lower degree.
const DEGREE_WEIGHT: f64 = 16.0;
/// Higher degrees weigh only a little more, to keep the program well conditioned.
const STEEP_DEGREES: u32 = 4;

/// `left >= right`, asked of one rule.
#[derive(Clone, Debug)]
pub struct Inequality {
    pub rule: usize,
    pub left: Poly,
    pub right: Poly,
}

#[derive(Clone, Debug, Default)]
pub struct Constraints {
    pub program: Program,
    pub inequalities: Vec<Inequality>,
    pub assumptions: Assumptions,
}

impl Constraints {
    /// A polynomial of the given shape, with a new unknown for each monomial. `bulk` says how much
    /// rather each variable is left out.
    pub fn generic(&mut self, shape: Shape, monomials: &[Monomial], bulk: &[f64]) -> Poly {
        let summand = |&monomial: &Monomial| {
            let factors: f64 = monomial.factors().map(|param| bulk[param]).product();
            let unknown = self.program.unknown(factors * degree_weight(monomial));
            if shape.is_additive() && monomial != Monomial::ONE {
                self.program.limit(unknown, 1.0);
            }
            Summand { monomial, unknown: Some(unknown), coefficient: 1.0 }
        };
        monomials.iter().map(summand).collect()
    }

    /// A person's polynomial, with a new unknown for each hole.
    pub fn instantiate(&mut self, template: &Poly) -> Poly {
        let mut renamed = BTreeMap::<Unknown, Unknown>::new();
        let mut summands = template.summands().to_vec();
        for summand in summands.iter_mut().rev() {
            let fresh = || self.program.unknown(degree_weight(summand.monomial));
            summand.unknown =
                summand.unknown.map(|hole| *renamed.entry(hole).or_insert_with(fresh));
        }
        summands.into_iter().collect()
    }

    pub fn require(&mut self, inequality: Inequality) {
        self.require_not_negative(&inequality.left.plus(-1.0, &inequality.right));
        self.inequalities.push(inequality);
    }

    /// Compares coefficients: one row for each monomial.
    pub fn require_not_negative(&mut self, poly: &Poly) {
        for alike in poly.summands().chunk_by(|a, b| a.monomial == b.monomial) {
            let mut row = Linear::default();
            for summand in alike {
                match summand.unknown {
                    Some(unknown) => row.terms.push((unknown, summand.coefficient)),
                    None => row.constant += summand.coefficient,
                }
            }
            self.program.require(row);
        }
    }

    /// Turns the assumption that some unknowns are 0 into rows, and solves.
    pub fn solve(&mut self, whole: bool, deadline: Deadline) -> Option<Vec<f64>> {
        for unknown in std::mem::take(&mut self.assumptions.zero) {
            self.program.limit(unknown, 0.0);
        }
        if whole { self.program.solve_whole(deadline) } else { self.program.solve(deadline) }
    }
}

fn degree_weight(monomial: Monomial) -> f64 {
    let factor = |degree| if degree < STEEP_DEGREES { DEGREE_WEIGHT } else { 2.0 };
    (0..monomial.degree()).map(factor).product()
}
