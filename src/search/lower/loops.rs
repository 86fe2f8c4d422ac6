//! Looking for loops: narrow the left side of each rule, smallest derivations first, and test
//! whether its call has come back.

use super::layers::{add_lost, clash, closing_choice};
use super::narrowing::Narrowing;
use super::{Best, Budget, CallGraph};
use crate::algebra::Rate;
use crate::check::lower::{Pattern, Rules};
use crate::claim::witness::Witness;
use crate::sorted::Sorted;
use crate::trs::{Position, Question, Start, Term};
use std::collections::BTreeMap;

/// Derivations with more symbols are dropped, which also keeps their terms shallow.
const LARGEST: usize = 250;

/// How often the variables of one derivation are chosen to close a loop.
const CLOSING_CHOICES: usize = 4;

/// The work of a step, apart from that for each symbol.
const STEP_WORK: usize = 10;

struct Search<'a, 'b> {
    rules: &'a Rules<'a>,
    best: &'b mut Best<'a>,
    goal: Rate,
    budget: Budget,
    calls: &'b CallGraph,
    /// Stuck terms can make a loop only where a pattern inspects them, and calls only where
    /// any redex may be rewritten. A specialised call is no basic term either.
    needs_entries: bool,
    /// By weight, and then by age.
    queue: BTreeMap<(usize, usize), Narrowing<'a>>,
    queued: usize,
}

/// Stops at `goal`, or does not start.
pub(super) fn search(best: &mut Best, calls: &CallGraph, goal: Rate, budget: Budget) {
    let rules = best.rules;
    let is_plain = rules.trs.is_constructor_system() && !rules.is_full();
    let needs_entries =
        !is_plain && rules.question.start == Start::Basic || rules.signature().has_functions();
    Search { rules, best, calls, goal, budget, needs_entries, queue: BTreeMap::new(), queued: 0 }
        .run();
}

impl<'a> Search<'a, '_> {
    /// `None` when the budget is spent or nothing better can be found.
    fn run(&mut self) -> Option<()> {
        self.go_on()?;
        let trs = self.rules.trs;
        // Rules that call their own symbol come first, for systems too large to try every rule.
        let mut first: Vec<usize> = (0..trs.rules.len()).collect();
        first.order_by_key(|&index| {
            let rule = &trs.rules[index];
            !rule.rhs.subterms().any(|call| call.head() == rule.lhs.head())
        });
        for index in first {
            let rule = &trs.rules[index];
            if self.rules.may_start(&rule.lhs)
                && (self.needs_entries || self.calls.is_recursive(rule.head()))
            {
                self.try_step(&Narrowing::from_rule(self.rules, index), &Position::new(), index)?;
            }
        }
        loop {
            let (_, narrowing) = self.queue.pop_first()?;
            self.expand(&narrowing)?;
        }
    }

    fn expand(&mut self, narrowing: &Narrowing<'a>) -> Option<()> {
        let rules = self.rules;
        let mut redexes = Vec::new();
        self.collect_redexes(narrowing, &narrowing.end, &mut Position::new(), false, &mut redexes);
        for (position, call) in redexes {
            self.budget.spend(call.head().map_or(0, |head| rules.defining(head).len()))?;
            for rule in rules.candidates(call) {
                self.try_step(narrowing, &position, rule)?;
            }
            let is_new =
                !narrowing.steps.is_empty() && position.starts_with(last_position(narrowing));
            if self.needs_entries
                && is_new
                && narrowing.entry.is_none()
                && self.can_enter(narrowing, call)
            {
                self.enqueue(narrowing.entering(call), narrowing.steps.len());
            }
        }
        Some(())
    }

    /// Whether `call` might start a loop that no basic term starts.
    fn can_enter(&self, narrowing: &Narrowing, call: &Term) -> bool {
        call.head().is_some_and(|head| self.calls.is_recursive(head))
            && !call.is_basic(self.rules.signature())
            && (self.rules.is_full() || call.args().iter().all(|arg| self.rules.is_normal(arg)))
            && call.vars().all(|var| narrowing.can_choose(var))
    }

    /// The calls worth a step: those that can lead back to the start, and those in their arguments.
    /// Steps go from left to right, so that no derivation is made again in another order.
    fn collect_redexes<'t>(
        &self,
        narrowing: &Narrowing,
        term: &'t Term,
        position: &mut Position,
        mut matters: bool,
        found: &mut Vec<(Position, &'t Term)>,
    ) {
        let Some((head, own)) = term.head().zip(narrowing.start.head()) else { return };
        let last = last_position(narrowing);
        if position[..] < *last && !last.starts_with(position) {
            return;
        }
        matters |= self.calls.are_mutual(head, own)
            || self.rules.question != Question::default()
            || !narrowing.has_strict_step
            || self.needs_entries && narrowing.entry.is_none();
        for (index, arg) in term.args().iter().enumerate() {
            position.push(index);
            self.collect_redexes(narrowing, arg, position, matters, found);
            position.pop();
        }
        if matters && term.is_call(self.rules.signature()) {
            found.push((position.clone(), term));
        }
    }

    fn try_step(
        &mut self,
        narrowing: &Narrowing<'a>,
        position: &Position,
        rule: usize,
    ) -> Option<()> {
        self.budget.spend(STEP_WORK + narrowing.size())?;
        let Some(next) = narrowing.step(self.rules, position, rule) else { return Some(()) };
        self.budget.spend(next.size())?;
        // A rule may be large by itself; it is then tested but not followed.
        if next.size() <= LARGEST || next.steps.len() == 1 {
            self.test(&next)?;
        }
        let own = next.start.head()?;
        let may_return =
            next.end.subterms().filter_map(Term::head).any(|head| self.calls.are_mutual(head, own));
        if may_return || self.needs_entries && next.entry.is_none() {
            let steps = next.steps.len();
            self.enqueue(next, steps);
        }
        Some(())
    }

    fn enqueue(&mut self, narrowing: Narrowing<'a>, steps: usize) {
        if narrowing.size() <= LARGEST {
            self.queued += 1;
            self.queue.insert((steps + narrowing.start.size(), self.queued), narrowing);
        }
    }

    /// Offers the loops that the derivation shows, as it is and with its variables chosen to fit.
    fn test(&mut self, narrowing: &Narrowing<'a>) -> Option<()> {
        if !narrowing.has_strict_step {
            return Some(());
        }
        self.offer(narrowing)?;
        for variables_too in [false, true] {
            let mut closer = None;
            for _ in 0..CLOSING_CHOICES {
                let last = closer.as_ref().unwrap_or(narrowing);
                let choice = returns(last).find_map(|call| {
                    closing_choice(&last.start, call, &|var| last.can_choose(var), variables_too)
                });
                let next = choice.and_then(|choice| last.instantiated(&choice, self.rules));
                let Some(next) = next.filter(|next| next.size() <= LARGEST) else { break };
                self.offer(&next)?;
                closer = Some(next);
            }
        }
        Some(())
    }

    /// Tries no layers, those that each returning call has lost, and all of these together.
    fn offer(&mut self, narrowing: &Narrowing<'a>) -> Option<()> {
        let signature = self.rules.signature();
        let mut guesses = Vec::new();
        let mut together = Vec::new();
        for call in returns(narrowing) {
            self.budget.spend(STEP_WORK + narrowing.size())?;
            let mut layers = Vec::new();
            add_lost(&mut layers, &narrowing.start, call, signature);
            add_lost(&mut together, &narrowing.start, call, signature);
            guesses.extend([layers, together.clone()]);
        }
        guesses.dedup();
        for layers in guesses {
            let pattern = Pattern::new(self.rules, &narrowing.start, &layers).ok();
            let bound = pattern.and_then(|pattern| Some(pattern.bound(narrowing.calls())?.0));
            if bound > self.best.bound() {
                self.budget.spend(narrowing.steps.len() * narrowing.size())?;
                self.best.offer(Witness::Loop(narrowing.witness(&layers, signature)));
            }
        }
        self.go_on()
    }

    fn go_on(&self) -> Option<()> {
        (self.best.bound() < Some(self.goal)).then_some(())
    }
}

fn last_position<'n>(narrowing: &'n Narrowing) -> &'n [usize] {
    narrowing.steps.last().map_or(&[], |step| &step.position)
}

/// The calls that might be the start term come back.
fn returns<'n>(narrowing: &'n Narrowing) -> impl Iterator<Item = &'n Term> {
    let start = &narrowing.start;
    narrowing.calls().filter(move |call| call.head() == start.head() && !clash(start, call))
}
