//! One shape in the SAT solver, which keeps what it has learnt from one question to the next.

use super::degrees::bound_degree;
use super::encoding::{Encoding, coefficient};
use super::shape::{self, Shape};
use crate::algebra::{Monomial, Param};
use crate::claim::Monotone;
use crate::deadline::Deadline;
use crate::search::measure::unary::{Circuit, Side, Unary};
use crate::trs::{Start, Trs};
use batsat::Lit;

/// The conflicts allowed for making one number smaller, or one more rule fall.
const POLISH: u64 = 100;

/// The holes times the clauses up to which a solution is made small.
const MAX_POLISHED: u64 = 20_000_000;

pub enum Reply {
    /// With the rules that fall, of those that were asked for.
    Found(Monotone, Vec<usize>),
    Impossible,
    Unfinished,
}

pub struct Solver {
    template: Monotone,
    circuit: Circuit,
    holes: Vec<Unary>,
    /// Indexed by rule.
    falls: Vec<Lit>,
    /// At least the degree of the bound, where the shape is tame.
    degree: Unary,
    /// Each cost takes each argument's cost just once.
    is_summable: Lit,
    /// Of the current turn.
    pub deadline: Deadline,
}

impl Solver {
    /// Fills the holes of `begun`. `None` if that cannot be encoded.
    pub fn new(
        trs: &Trs,
        begun: &Monotone,
        shape: Shape,
        start: Start,
        deadline: Deadline,
    ) -> Option<Self> {
        let template = shape.spread(begun, &trs.signature, start);
        let mut encoding = Encoding::new(trs, &template, shape, deadline);
        let is_summable = encoding.circuit.literal();
        for id in trs.signature.symbol_ids() {
            encoding.require_monotone(id)?;
            let cost = encoding.function(id, 0, Side::Right)?.swap_remove(0);
            for arg in 0..trs.signature[id].arity() {
                let factor = coefficient(&cost, &Monomial::var(Param { arg, component: 0 }));
                if let Some(twice) = factor.at_least(2) {
                    // A cost that doubles in a start term is exponential.
                    let is_ruled_out = shape.tame && shape::builds(&trs.signature[id], start);
                    let excuse = (!is_ruled_out).then_some(!is_summable);
                    encoding.circuit.clause([!twice].into_iter().chain(excuse));
                }
            }
        }
        let degree =
            if shape.tame { bound_degree(&mut encoding, start)? } else { Unary::default() };
        let falls = trs.rules.iter().map(|rule| encoding.orient(rule)).collect::<Option<_>>()?;
        let Encoding { circuit, holes, .. } = encoding;
        let holes = holes.into_iter().flatten().flatten().collect();
        Some(Self { template, circuit, holes, falls, degree, is_summable, deadline })
    }

    pub fn clauses(&self) -> u64 {
        self.circuit.clauses()
    }

    /// An algebra of at most this degree in which all these rules fall.
    pub fn all(&mut self, rules: &[usize], degree: u32, conflicts: u64) -> Reply {
        let mut assumed = self.at_most(degree);
        assumed.extend(rules.iter().map(|&rule| self.falls[rule]));
        match self.circuit.decide(&assumed, conflicts, self.deadline) {
            Some(true) => Reply::Found(self.smallest(assumed), rules.to_vec()),
            Some(false) => Reply::Impossible,
            None => Reply::Unfinished,
        }
    }

    /// One that can be a part of a sum, and in which as many of these rules fall as come easily.
    pub fn some(&mut self, rules: &[usize], degree: u32, conflicts: u64) -> Reply {
        let mut assumed = self.at_most(degree);
        assumed.push(self.is_summable);
        let (mut falling, mut numbers) = (Vec::new(), Vec::new());
        while falling.len() < rules.len() {
            let one_more = self.circuit.literal();
            let others = rules.iter().filter(|rule| !falling.contains(*rule));
            self.circuit.clause(others.map(|&rule| self.falls[rule]).chain([!one_more]));
            let budget = if falling.is_empty() { conflicts } else { POLISH };
            match self.circuit.decide(&[&assumed[..], &[one_more]].concat(), budget, self.deadline)
            {
                Some(true) => numbers = self.numbers(),
                _ if !falling.is_empty() => break,
                Some(false) => return Reply::Impossible,
                None => return Reply::Unfinished,
            }
            falling = rules.to_vec();
            falling.retain(|&rule| self.circuit.holds(self.falls[rule]));
            assumed.extend(falling.iter().map(|&rule| self.falls[rule]));
        }
        Reply::Found(self.smaller(assumed, numbers), falling)
    }

    fn at_most(&self, degree: u32) -> Vec<Lit> {
        self.degree.at_least(degree as usize + 1).map(|more| !more).into_iter().collect()
    }

    fn numbers(&self) -> Vec<u32> {
        self.holes.iter().map(|hole| self.circuit.value(hole)).collect()
    }

    fn smallest(&mut self, assumed: Vec<Lit>) -> Monotone {
        self.smaller(assumed, self.numbers())
    }

    /// Lowers one number after another, and raises none, so that people can read the result.
    fn smaller(&mut self, assumed: Vec<Lit>, mut numbers: Vec<u32>) -> Monotone {
        let is_cheap = numbers.len() as u64 * self.clauses() <= MAX_POLISHED;
        for index in (0..numbers.len()).filter(|_| is_cheap) {
            while numbers[index] > 0 {
                let limit = |at: usize| numbers[at] as usize + usize::from(at != index);
                let limits =
                    self.holes.iter().enumerate().filter_map(|(at, hole)| hole.at_least(limit(at)));
                let assumed: Vec<Lit> =
                    assumed.iter().copied().chain(limits.map(|it| !it)).collect();
                if self.circuit.decide(&assumed, POLISH, self.deadline) != Some(true) {
                    break;
                }
                numbers = self.numbers();
            }
        }
        shape::filled(&self.template, &numbers)
    }
}
