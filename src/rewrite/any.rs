//! The longest derivations under full rewriting, memoised over all steps.

use super::cursor::Cursor;
use super::{Engine, Height, TermId};
use crate::deadline::Deadline;
use crate::trs::Position;
use rustc_hash::FxHashMap;

/// Larger terms are not rewritten.
const TERM_SIZE: u32 = 400;

/// Once the budget is spent, one derivation is still followed, for this many times the budget.
const RUN_OUT: usize = 10;

/// A step, and the term that it leads to.
#[derive(Clone)]
pub(super) struct Edge {
    pub position: Position,
    pub rule: usize,
    pub target: TermId,
}

/// The steps from a term, outer ones first: those can copy the others. It stops at a redex that
/// brings their number to `enough`.
pub(super) fn steps_from(engine: &mut Engine, term: TermId, enough: usize) -> Vec<Edge> {
    let mut edges = Vec::new();
    let mut pending = vec![Cursor::new(term)];
    while let Some(mut cursor) = pending.pop().filter(|_| edges.len() < enough) {
        let redex = cursor.focus;
        for index in (0..engine.store.args(redex).len()).rev() {
            let mut below = cursor.clone();
            below.down(engine, index);
            pending.extend((!engine.store.is_normal(below.focus)).then_some(below));
        }
        for rule in engine.rules_at(redex).to_vec() {
            cursor.focus = engine.contract(redex, rule);
            edges.push(Edge { position: cursor.position(), rule, target: cursor.root(engine) });
        }
    }
    edges
}

/// What is known of the terms of one [`Engine`].
#[derive(Default)]
pub(super) struct AnyExplorer {
    /// Each height, with the step that begins its derivation.
    done: FxHashMap<TermId, (Height, Option<Edge>)>,
    /// One for each step that was made.
    pub work: usize,
}

/// A term under exploration.
struct Visit {
    term: TermId,
    /// Last first.
    pending: Vec<Edge>,
    best: (u64, Option<Edge>),
    is_complete: bool,
}

impl AnyExplorer {
    /// The most strict steps from `start`, trying other orders for about `budget` work.
    pub fn height(
        &mut self,
        engine: &mut Engine,
        start: TermId,
        budget: usize,
        deadline: Deadline,
    ) -> Height {
        let ceiling = self.work.saturating_add(budget);
        // The terms on the way, each with the strict steps that reach it.
        let mut open: FxHashMap<TermId, u64> = FxHashMap::default();
        let mut visits: Vec<Visit> = Vec::new();
        let (mut term, mut steps) = (start, 0);
        loop {
            let is_over = self.work >= ceiling.saturating_add(RUN_OUT * budget)
                || engine.is_full()
                || deadline.has_passed();
            let is_spent = is_over || self.work >= ceiling;
            let mut answer = match (self.done.get(&term), open.get(&term)) {
                _ if engine.store.is_normal(term) => Some(Height::Exact(0)),
                (Some(known), _) => Some(known.0),
                (_, Some(&before)) if before < steps => Some(Height::Infinite),
                (_, Some(_)) => Some(Height::AtLeast(0)),
                _ if is_over || engine.store.size(term) > TERM_SIZE => Some(Height::AtLeast(0)),
                _ => {
                    let mut pending =
                        steps_from(engine, term, if is_spent { 1 } else { usize::MAX });
                    pending.reverse();
                    self.work += pending.len();
                    open.insert(term, steps);
                    visits.push(Visit { term, pending, best: (0, None), is_complete: !is_spent });
                    None
                }
            };
            (term, steps) = loop {
                let Some(visit) = visits.last_mut() else {
                    return answer.unwrap_or(Height::AtLeast(0));
                };
                if let Some(height) = answer.take() {
                    visit.receive(engine, height);
                    if is_spent && !visit.pending.is_empty() {
                        (visit.pending, visit.is_complete) = (Vec::new(), false);
                    }
                }
                if let Some(next) = visit.pending.last() {
                    let step = u64::from(engine.trs.rules[next.rule].steps);
                    break (next.target, open[&visit.term] + step);
                }
                let height = match visit.best.0 {
                    u64::MAX => Height::Infinite,
                    steps if visit.is_complete => Height::Exact(steps),
                    steps => Height::AtLeast(steps),
                };
                open.remove(&visit.term);
                self.done.insert(visit.term, (height, visit.best.1.take()));
                visits.pop();
                answer = Some(height);
            };
        }
    }

    /// The steps of the longest derivation found from `start`, up to where a term comes back.
    pub fn route(&self, start: TermId) -> Vec<(Position, usize)> {
        let (mut route, mut seen, mut term) = (Vec::new(), rustc_hash::FxHashSet::default(), start);
        while let Some((_, Some(edge))) = self.done.get(&term).filter(|_| seen.insert(term)) {
            route.push((edge.position.clone(), edge.rule));
            term = edge.target;
        }
        route
    }
}

impl Visit {
    /// Takes in the height of the last pending step's target.
    fn receive(&mut self, engine: &Engine, height: Height) {
        let Some(edge) = self.pending.pop() else { return };
        let steps = height.at_least().saturating_add(engine.trs.rules[edge.rule].steps.into());
        self.is_complete &= !matches!(height, Height::AtLeast(_));
        if steps > self.best.0 || self.best.1.is_none() {
            self.best = (steps, Some(edge));
        }
        if height == Height::Infinite {
            self.pending.clear();
        }
    }
}
