//! The search for outcomes and costs, which bound loops that a test guards.
//!
//! For each choice of sizes it infers outcomes, collects predicates from what the outcomes say at each
//! call, makes a case of each combination of them that can arise, and solves for the costs.

mod cases;
mod costs;
mod fixpoint;
mod flags;
mod hull;
mod names;
mod outcomes;
mod predicates;
mod sizes;
mod thresholds;
mod tidy;
mod union;
mod widening;
mod write;

use super::Upper;
use crate::check::guard::body::Root;
use crate::check::guard::claims::Claims;
use crate::check::guard::fuel::{Fuel, Limited};
use crate::check::guard::system::System;
use crate::check::guard::translate;
use crate::claim::Problem;
use crate::claim::guards::Shape;
use crate::deadline::Deadline;
use crate::trs::{SymbolId, Trs, call_components};
use costs::Solution;
use flags::Flags;
use predicates::Source;
use sizes::Sizes;

/// Larger systems are declined at once.
const RULES: usize = 200;
const SYMBOLS: usize = 300;
const DEGREE: usize = 5;

/// The work for a whole search, and for one set of predicates.
const FUEL: u64 = 400_000_000;
const ATTEMPT_FUEL: u64 = 150_000_000;

/// A checked proof by outcomes and costs, of the lowest degree found up to `max_degree`.
pub fn find(trs: &Trs, max_degree: u32, deadline: Deadline) -> Option<Problem> {
    find_upper(trs, max_degree, deadline).map(|upper| upper.problem)
}

/// The same, with what the checker said of it.
pub(super) fn find_upper(trs: &Trs, max_degree: u32, deadline: Deadline) -> Option<Upper> {
    if trs.rules.len() > RULES || trs.signature.symbols.len() > SYMBOLS || trs.has_partial_rules() {
        return None;
    }
    let (mut fuel, max_degree) = (Fuel::new(FUEL, deadline), DEGREE.min(max_degree as usize));
    let mut best: Option<(Setting, Proof)> = None;
    for sizes in Sizes::choices(trs) {
        let Some(limit) = wanted(best.as_ref().map(|(_, proof)| proof), max_degree) else { break };
        if let Some(setting) = Setting::new(trs, sizes, &mut fuel) {
            best = setting.best_proof(limit, &mut fuel).map(|proof| (setting, proof)).or(best);
        }
    }
    let (setting, found) = best?;
    let tidied = tidy::tidy(&setting, found.claims, &mut Fuel::new(ATTEMPT_FUEL, deadline)).ok();
    let tidied = tidied.and_then(|claims| setting.checked(claims, deadline));
    Some(tidied.filter(|proof| proof.degree <= found.degree).map_or(found.upper, |it| it.upper))
}

/// The highest degree still worth looking for. More work rarely turns linear into constant.
fn wanted(best: Option<&Proof>, max_degree: usize) -> Option<usize> {
    best.map_or(Some(max_degree), |proof| (proof.degree > 1).then(|| proof.degree - 1))
}

/// Claims that the checker has accepted.
struct Proof {
    claims: Claims,
    upper: Upper,
    degree: usize,
}

/// A system under one choice of sizes.
struct Setting<'a> {
    trs: &'a Trs,
    system: System<'a>,
    sizes: Sizes,
    flags: Flags,
    /// Of the call graph, callees first.
    components: Vec<Vec<SymbolId>>,
}

impl<'a> Setting<'a> {
    fn new(trs: &'a Trs, sizes: Sizes, fuel: &mut Fuel) -> Option<Self> {
        let measures =
            translate::measures(&trs.signature, &sizes.interpretation(trs), fuel).ok()?;
        let system = System::new(trs, measures, fuel).ok()?;
        Some(Self { trs, system, sizes, flags: Flags::new(trs), components: call_components(trs) })
    }

    /// The size components of a symbol's arguments.
    fn dimensions(&self, symbol: SymbolId) -> usize {
        self.system.measures.dimensions(&self.trs.signature[symbol].args)
    }

    /// Those of its arguments and its result.
    fn outcome_dimensions(&self, symbol: SymbolId) -> usize {
        self.dimensions(symbol) + self.system.measures.width(self.trs.signature[symbol].result)
    }

    fn shapes(&self, symbol: SymbolId, roots: &[Root]) -> Vec<Shape> {
        self.flags.shapes(&self.trs.signature, symbol, roots)
    }

    fn is_recursive(&self, caller: SymbolId, callee: SymbolId) -> bool {
        self.components.iter().any(|all| all.contains(&caller) && all.contains(&callee))
    }

    fn best_proof(&self, max_degree: usize, fuel: &mut Fuel) -> Option<Proof> {
        let outcomes = outcomes::infer(self, fuel).ok()?;
        let (mut best, mut tried, mut turns_are_bounded) = (None, Vec::new(), false);
        for source in Source::ALL {
            let Some(limit) = wanted(best.as_ref(), max_degree) else { break };
            let is_promising = match source {
                Source::Guards | Source::Patterns => true,
                // It makes calls cheaper, and ends no loop.
                Source::Callers => turns_are_bounded,
                Source::TwoRounds => self.sizes.only_count(),
            };
            if !is_promising {
                continue;
            }
            let found = fuel.lend(ATTEMPT_FUEL, |fuel| -> Limited<_> {
                let predicates = predicates::find(self, &outcomes, source, fuel)?;
                if tried.contains(&predicates) {
                    return Ok(None);
                }
                tried.push(predicates.clone());
                let mut plan = cases::explore(self, &outcomes, &predicates, fuel)?;
                let solution = costs::solve(self, &mut plan, limit, fuel)?;
                turns_are_bounded |= solution != Solution::TooManyTurns;
                Ok((solution == Solution::Found).then_some(plan.costs))
            });
            if let Ok(Some(costs)) = found {
                let proof =
                    self.checked(Claims { outcomes: outcomes.clone(), costs }, fuel.deadline());
                best = proof.filter(|proof| proof.degree <= limit).or(best);
            }
        }
        best
    }

    fn checked(&self, claims: Claims, deadline: Deadline) -> Option<Proof> {
        let upper = Upper::judged(&write::problem(self, &claims), Vec::new(), deadline)?;
        Some(Proof { claims, degree: upper.bound.degree()? as usize, upper })
    }
}
