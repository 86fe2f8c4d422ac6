//! The longest innermost derivations from a term, memoised over all choices of rules.
//!
//! Innermost steps at parallel positions commute, so it is enough to work from the left. A term
//! whose argument has several normal forms may take longest with any of them, so the longest way
//! to each is kept.

use super::{Engine, Height, TermId};
use crate::deadline::Deadline;
use rustc_hash::FxHashMap;

/// The most ends kept for one term. Dropping the others makes its height a lower bound.
const ENDS_KEPT: usize = 48;

/// The work between two looks at the clock.
const CLOCK_PERIOD: usize = 1024;

/// Where a derivation leads.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Normal(TermId),
    /// Not followed further: the budget ran out, or it went round by weak steps.
    Cut,
    /// It goes round with a strict step.
    Loop,
}

/// How a derivation begins.
#[derive(Clone, Copy)]
enum Via {
    Nothing,
    Rule(usize),
    /// The first reducible argument is rewritten to this end.
    Argument(End),
}

/// The longest way to one end.
#[derive(Clone, Copy)]
struct Way {
    end: End,
    steps: u64,
    via: Via,
}

#[derive(Clone)]
struct Ways {
    /// Longest first.
    ways: Vec<Way>,
    complete: bool,
}

impl Ways {
    fn only(end: End) -> Self {
        Self { ways: vec![Way { end, steps: 0, via: Via::Nothing }], complete: end != End::Cut }
    }

    fn add(&mut self, way: Way) {
        let rank = |way: &Way| (way.end == End::Loop, way.steps, way.end != End::Cut);
        if let Some(index) = self.ways.iter().position(|known| known.end == way.end) {
            if self.ways[index].steps >= way.steps {
                return;
            }
            self.ways.remove(index);
        }
        self.ways.insert(self.ways.partition_point(|known| rank(known) >= rank(&way)), way);
        self.complete &= self.ways.len() <= ENDS_KEPT && way.steps < u64::MAX;
        self.ways.truncate(ENDS_KEPT);
    }

    fn loops(&self) -> bool {
        self.ways.first().is_some_and(|way| way.end == End::Loop)
    }
}

enum Entry {
    /// Under exploration, and reached after so many strict steps.
    Open(u64),
    Done(Ways),
}

/// A term under exploration.
struct Visit {
    term: TermId,
    steps_before: u64,
    found: Ways,
    /// The beginnings still to be followed, last first, with their strict steps.
    /// `Via::Nothing` asks for the ends of the first reducible argument.
    pending: Vec<(Via, u64)>,
}

/// What is known of the terms of one [`Engine`].
#[derive(Default)]
pub(super) struct Explorer {
    entries: FxHashMap<TermId, Entry>,
    /// One for each term explored, and one for each further end that was passed on.
    pub work: usize,
}

impl Explorer {
    /// The most strict steps from `start`, after about `budget` further work at most.
    pub fn height(
        &mut self,
        engine: &mut Engine,
        start: TermId,
        budget: usize,
        deadline: Deadline,
    ) -> Height {
        let mut ceiling = self.work.saturating_add(budget);
        let mut next_look = self.work + CLOCK_PERIOD;
        let mut visits: Vec<Visit> = Vec::new();
        let (mut term, mut steps) = (start, 0);
        loop {
            if engine.is_full() || self.work >= next_look {
                next_look = self.work + CLOCK_PERIOD;
                if engine.is_full() || deadline.has_passed() {
                    ceiling = 0;
                }
            }
            let mut answer = match self.entries.get(&term) {
                _ if engine.store.is_normal(term) => Some(Ways::only(End::Normal(term))),
                Some(Entry::Done(ways)) => Some(ways.clone()),
                Some(&Entry::Open(before)) if before < steps => Some(Ways::only(End::Loop)),
                Some(Entry::Open(_)) => Some(Ways::only(End::Cut)),
                None if self.work >= ceiling => Some(Ways::only(End::Cut)),
                None => {
                    self.work += 1;
                    self.entries.insert(term, Entry::Open(steps));
                    visits.push(Visit::new(engine, term, steps));
                    None
                }
            };
            (term, steps) = loop {
                let Some(visit) = visits.last_mut() else {
                    return answer.map_or(Height::AtLeast(0), |ways| height_of(&ways));
                };
                if let Some(ways) = answer.take() {
                    self.work += ways.ways.len() - 1;
                    visit.receive(&ways);
                    if self.work >= ceiling && !visit.found.ways.is_empty() {
                        visit.found.complete &= visit.pending.is_empty();
                        visit.pending.clear();
                    }
                }
                if let Some(next) = visit.successor(engine) {
                    break next;
                }
                if let Some(Visit { term, mut found, .. }) = visits.pop() {
                    found.ways.shrink_to_fit();
                    answer = Some(found.clone());
                    self.entries.insert(term, Entry::Done(found));
                }
            };
        }
    }

    /// The longest derivation found from `start`, whose height has been asked for.
    pub fn plan(&self, start: TermId) -> Plan {
        let longest = self.ways(start).first();
        Plan(longest.map(|way| (start, way.end)).into_iter().collect())
    }

    fn ways(&self, term: TermId) -> &[Way] {
        match self.entries.get(&term) {
            Some(Entry::Done(found)) => &found.ways,
            _ => &[],
        }
    }
}

fn height_of(found: &Ways) -> Height {
    match found.ways[0] {
        Way { end: End::Loop, .. } => Height::Infinite,
        Way { steps, .. } if found.complete => Height::Exact(steps),
        Way { steps, .. } => Height::AtLeast(steps),
    }
}

impl Visit {
    fn new(engine: &mut Engine, term: TermId, steps_before: u64) -> Self {
        let trs = engine.trs;
        let pending = match engine.store.first_reducible_arg(term) {
            Some(_) => vec![(Via::Nothing, 0)],
            None => (engine.innermost_rules_at(term).iter().rev())
                .map(|&rule| (Via::Rule(rule), trs.rules[rule].steps.into()))
                .collect(),
        };
        Self { term, steps_before, found: Ways { ways: Vec::new(), complete: true }, pending }
    }

    /// The term whose ends are needed next, and the strict steps that reach it.
    fn successor(&self, engine: &mut Engine) -> Option<(TermId, u64)> {
        let &(via, steps) = self.pending.last().filter(|_| !self.found.loops())?;
        Some((follow(engine, self.term, via)?, self.steps_before.saturating_add(steps)))
    }

    /// Takes in the ends of the last successor.
    fn receive(&mut self, answer: &Ways) {
        let Some((via, steps)) = self.pending.pop() else { return };
        self.found.complete &= answer.complete;
        for way in answer.ways.iter().rev() {
            match (via, way.end) {
                (Via::Nothing, End::Normal(_)) => {
                    self.pending.push((Via::Argument(way.end), way.steps))
                }
                (Via::Nothing, end) => self.found.add(Way { via: Via::Argument(end), ..*way }),
                _ => self.found.add(Way {
                    end: way.end,
                    steps: steps.saturating_add(way.steps),
                    via,
                }),
            }
        }
    }
}

/// The term that a beginning leads to; for `Via::Nothing`, the first reducible argument.
fn follow(engine: &mut Engine, term: TermId, via: Via) -> Option<TermId> {
    match (via, engine.store.first_reducible_arg(term)) {
        (Via::Rule(rule), _) => Some(engine.contract(term, rule)),
        (Via::Nothing, Some(index)) => Some(engine.store.args(term)[index]),
        (Via::Argument(End::Normal(arg)), Some(index)) => Some(engine.with_arg(term, index, arg)),
        _ => None,
    }
}

/// The rules of a leftmost-innermost derivation, as terms still to be rewritten to given ends.
pub(super) struct Plan(Vec<(TermId, End)>);

impl Plan {
    /// The rule of the next step, or `None` from where nothing more is known.
    pub fn next_rule(&mut self, engine: &mut Engine, explorer: &Explorer) -> Option<usize> {
        while let Some((term, end)) = self.0.pop() {
            if engine.store.is_normal(term) {
                continue;
            }
            let Some(way) = explorer.ways(term).iter().find(|way| way.end == end) else { break };
            self.0.extend(follow(engine, term, way.via).map(|next| (next, end)));
            match way.via {
                Via::Rule(rule) => return Some(rule),
                Via::Argument(end) => {
                    self.0.extend(follow(engine, term, Via::Nothing).map(|arg| (arg, end)))
                }
                Via::Nothing => break,
            }
        }
        self.0.clear();
        None
    }
}
