//! Chooses the steps that change the rules. Only the rules of a component that resists are touched,
//! a little more in each round, so that proofs stay short.

use super::measure::Measure;
use super::state::{Choice, Search};
use super::system::System;
use super::tuples::Settings;
use crate::deadline::Deadline;
use crate::transform::{Applicable, Replay, Step, applicable, idle_calls, unreachable_rules};
use crate::trs::{Rule, SymbolId, Term, Trs};

/// No step is taken in a system with more rules, and none once there are this many steps.
const MAX_RULES: usize = 400;
const MAX_STEPS: usize = 120;
/// Steps that help keep the rules small, and larger ones are slow to try.
const MAX_GROWTH: usize = 4;
const SPARE_SYMBOLS: usize = 100;
/// How often the rules of one symbol are refined: skipping, unfolding, and then splitting.
const MAX_ROUNDS: usize = 6;

impl Search<'_> {
    /// Refines the rules of whichever component resists, until nothing is left to refine. Gives a
    /// lightly refined system for later stages.
    pub(super) fn refine(&mut self, measures: &[Measure]) -> Option<System> {
        let settings = Settings { max_degree: 4, max_unknowns: 300, ..Settings::default() };
        let mut refiner = Refiner::new(self.trs);
        let mut light = None;
        while !self.deadline.has_passed() {
            let system = System::new(&refiner.replay);
            if size(&system.trs) > MAX_GROWTH * size(self.trs) + SPARE_SYMBOLS {
                break;
            }
            let choice = Choice { system: &system, measures: measures.to_vec(), settings };
            let resisting = match self.attempt_both_ways(choice) {
                Ok(()) => continue,
                Err(component) => component.map(|component| system.components[component].clone()),
            };
            if !system.steps.is_empty() && system.trs.rules.len() <= 2 * self.trs.rules.len() + 4 {
                light = Some(system);
            }
            if !resisting.is_some_and(|symbols| refiner.refine(&symbols, self.deadline)) {
                break;
            }
        }
        light
    }
}

fn size(trs: &Trs) -> usize {
    trs.rules.iter().map(|rule| rule.lhs.size() + rule.rhs.size()).sum()
}

struct Refiner {
    replay: Replay,
    /// For each symbol, how often its rules were refined.
    rounds: Vec<usize>,
}

impl Refiner {
    fn new(trs: &Trs) -> Self {
        Self { replay: Replay::new(trs), rounds: vec![0; trs.signature.symbols.len()] }
    }

    /// Takes the next steps that change the rules of `symbols`, and says whether there were any.
    fn refine(&mut self, symbols: &[SymbolId], deadline: Deadline) -> bool {
        let before = self.replay.changes.len();
        let first = symbols.iter().map(|symbol| self.rounds[symbol.0]).min().unwrap_or(MAX_ROUNDS);
        for round in first..MAX_ROUNDS {
            symbols.iter().for_each(|symbol| self.rounds[symbol.0] = round + 1);
            let unreachable =
                if round == 0 { unreachable_rules(&self.replay.trs) } else { Vec::new() };
            // From the last rule up, so that a step's number is the one that the reader last saw.
            for rule in unreachable.into_iter().rev() {
                self.take(Step::Drop { rule }, deadline);
            }
            for rule in self.rules_of(symbols) {
                let variable =
                    variable_to_split(&self.replay.trs, rule, symbols).filter(|_| round > 1);
                match variable {
                    Some(variable) => self.take(Step::Split { rule, variable }, deadline),
                    None if round > 0 => self.take(Step::Unfold { rule }, deadline),
                    None => {}
                }
            }
            for rule in self.rules_of(symbols) {
                for position in idle_calls(&self.replay.trs, &self.replay.trs.rules[rule]) {
                    self.take(Step::Skip { rule, position }, deadline);
                }
            }
            if self.replay.changes.len() > before {
                return true;
            }
        }
        false
    }

    /// The indices of their rules, from the last one up.
    fn rules_of(&self, symbols: &[SymbolId]) -> Vec<usize> {
        let rules = &self.replay.trs.rules;
        let indices = (0..rules.len()).rev().filter(|_| rules.len() <= MAX_RULES);
        indices.filter(|&index| symbols.contains(&rules[index].head())).collect()
    }

    /// A step that is refused is simply not taken.
    fn take(&mut self, step: Step, deadline: Deadline) {
        let has_room =
            self.replay.changes.len() < MAX_STEPS && self.replay.trs.rules.len() <= MAX_RULES;
        if has_room && !deadline.has_passed() {
            let _ = self.replay.apply(&step);
        }
    }
}

/// A variable that keeps a call from being decided, in a rule that is part of a loop. A call whose
/// result is passed on comes first, then a variable near the top, then a callee with no recursion.
fn variable_to_split(trs: &Trs, index: usize, component: &[SymbolId]) -> Option<String> {
    let Rule { lhs, rhs, vars, .. } = &trs.rules[index];
    let is_own = |term: &Term| term.head().is_some_and(|head| component.contains(&head));
    let is_recursive = |head| {
        let mut rules = trs.rules.iter().filter(|rule| Some(rule.head()) == head);
        rules.any(|rule| rule.rhs.subterms().any(|term| term.head() == head))
    };
    let own_calls: Vec<_> = rhs.positions().filter(|(_, term)| is_own(term)).collect();
    let candidates = rhs.positions().filter_map(|(position, call)| {
        let below_own =
            own_calls.iter().any(|(at, _)| at.len() < position.len() && position.starts_with(at));
        let is_innermost = call.is_call(&trs.signature)
            && call.args().iter().all(|arg| arg.is_constructor_term(&trs.signature));
        if !is_innermost || !(below_own || is_own(call)) {
            return None;
        }
        let Applicable::Needs(var) = applicable(trs, call) else { return None };
        let depth = lhs.positions().find(|(_, term)| **term == Term::Var(var))?.0.len();
        Some(((!below_own, depth, is_recursive(call.head())), var))
    });
    candidates.min().map(|(_, var)| vars[var.0].name.clone())
}
