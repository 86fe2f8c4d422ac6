//! The search for a monotone algebra. Shapes take turns, with more effort in each round.

use super::Wider;
use super::shape::{self, Shape};
use super::solver::{Reply, Solver};
use super::sum::Sum;
use crate::algebra::Expr;
use crate::check::compare::combinations;
use crate::claim::{Kind, Monotone};

/// The conflicts that a small shape gets in each round. One with more clauses gets fewer.
pub const ROUNDS: [u64; 5] = [300, 2_000, 6_000, 15_000, 40_000];
const SMALL_CLAUSES: u64 = 20_000;

/// The choices of numbers that the checker tries, for holes that the solver cannot fill.
const ENUMERATED: usize = 400;

/// A shape, and what may still come of it.
pub struct Candidate {
    shape: Shape,
    begun: Monotone,
    /// Made on first use.
    solver: Option<Solver>,
    may_suffice: bool,
    may_add: bool,
    is_summable: bool,
}

impl Wider<'_, '_> {
    /// The shapes that the options allow. With an algebra that was begun, those that fit it.
    pub fn candidates(&self, begun: Option<&Monotone>, tame: bool) -> Vec<Candidate> {
        let (options, signature) = (self.search.options, &self.search.trs.signature);
        let widest = |begun: &Monotone| begun.functions.domains.iter().map(|it| it.width()).max();
        let shapes = Shape::all(begun.map(|begun| begun.kind).or(options.kind), tame);
        let candidates = shapes.filter_map(|shape| {
            let allowed = match begun {
                Some(begun) => Some(shape.width) <= widest(begun),
                None => shape.width <= options.components as usize + 1,
            };
            let is_summable = tame && shape.degree == 1 && begun.is_none();
            let begun = begun.cloned().unwrap_or_else(|| shape.blank(signature));
            let (solver, may_suffice, may_add) = (None, true, is_summable);
            allowed.then_some(Candidate { shape, begun, solver, may_suffice, may_add, is_summable })
        });
        candidates.collect()
    }

    /// Matrices of up to four rows, with one-digit values.
    pub fn small_matrices(&self) -> Vec<Candidate> {
        let mut all = self.candidates(None, true);
        all.retain(|it| it.shape.kind == Kind::Matrix && it.shape.width <= 4 && it.shape.cap <= 9);
        all
    }

    /// Gives each shape one turn at making all the rules fall.
    pub fn try_whole(&mut self, candidates: &mut [Candidate], conflicts: u64) {
        let rules = Sum::new(self.search.trs).open;
        for candidate in candidates {
            while let Some(degree) = self.wanted(candidate.shape.tame)
                && candidate.may_suffice
                && let Some((solver, conflicts)) = self.solver(candidate, conflicts)
            {
                candidate.may_suffice = match solver.all(&rules, degree, conflicts) {
                    Reply::Found(algebra, _) => self.offer_algebra(algebra) && candidate.shape.tame,
                    Reply::Impossible => false,
                    Reply::Unfinished => break,
                };
            }
        }
    }

    /// Gives each shape one turn at adding a part to the sum. A finished sum is begun anew, for a
    /// lower degree.
    pub fn try_parts(&mut self, candidates: &mut [Candidate], sum: &mut Sum, conflicts: u64) {
        let mut turn = 0;
        while let Some(degree) = self.wanted(true)
            && let Some(candidate) = candidates.get_mut(turn)
        {
            let solver = candidate.may_add.then(|| self.solver(candidate, conflicts)).flatten();
            match solver.map(|(solver, conflicts)| solver.some(&sum.open, degree, conflicts)) {
                Some(Reply::Found(part, falling)) => sum.add(part, &falling),
                reply => {
                    candidate.may_add &= !matches!(reply, Some(Reply::Impossible));
                    turn += 1;
                }
            }
            if sum.open.is_empty() {
                let improved = self.offer_sum(sum);
                *sum = self.weights();
                candidates.iter_mut().for_each(|it| it.may_add = it.is_summable && improved);
                turn = 0;
            }
        }
    }

    /// A sum that holds the symbols' weights, unless they would be all of it: then they are offered.
    pub fn weights(&mut self) -> Sum {
        let trs = self.search.trs;
        let mut sum = Sum::new(trs);
        if self.wanted(true) > Some(0) {
            sum.add_weights(trs, self.search.deadline);
        }
        if sum.open.is_empty() {
            self.offer_sum(&sum);
            return Sum::new(trs);
        }
        sum
    }

    fn offer_sum(&mut self, sum: &Sum) -> bool {
        let total = sum.total(&self.search.trs.signature, self.search.options.kind);
        total.is_some_and(|total| self.offer_algebra(total))
    }

    /// The candidate's solver, with its share of the conflicts.
    fn solver<'c>(&self, it: &'c mut Candidate, conflicts: u64) -> Option<(&'c mut Solver, u64)> {
        let search = &self.search;
        if search.deadline.has_passed() {
            return None;
        }
        if it.solver.is_none() {
            it.solver = Solver::new(
                search.trs,
                &it.begun,
                it.shape,
                self.question.start,
                search.final_deadline,
            );
        }
        let Some(solver) = &mut it.solver else {
            (it.may_suffice, it.may_add, it.is_summable) = (false, false, false);
            return None;
        };
        solver.deadline = search.deadline;
        let share = conflicts * SMALL_CLAUSES / solver.clauses().max(SMALL_CLAUSES);
        Some((solver, share.max(ROUNDS[0])))
    }

    /// Tries small numbers in the holes, which may stand among any operations.
    pub fn enumerate_holes(&mut self, begun: &Monotone) {
        let Some(linear) = Shape::all(Some(Kind::Polynomial), true).next() else { return };
        let template = linear.spread(begun, &self.search.trs.signature, self.question.start);
        let components = template.functions.tuples.iter().flatten().flat_map(|it| &it.size);
        let are_factors: Vec<bool> = components.flat_map(|it: &Expr| shape::holes(it)).collect();
        for choice in combinations(&vec![ENUMERATED; are_factors.len()], ENUMERATED) {
            // A factor is most often 1.
            let number = |(index, &is_factor): (usize, &bool)| match index {
                0 | 1 if is_factor => 1 - index as u32,
                _ => index as u32,
            };
            let numbers: Vec<u32> = choice.into_iter().zip(&are_factors).map(number).collect();
            if self.search.deadline.has_passed()
                || self.offer_algebra(shape::filled(&template, &numbers))
            {
                return;
            }
        }
    }
}
