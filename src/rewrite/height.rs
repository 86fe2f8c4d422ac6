//! Derivation height: the strict steps of a term's longest innermost derivation.

use super::Engine;
use super::explorer::Explorer;
use crate::deadline::Deadline;
use crate::trs::{Term, Trs};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Height {
    Exact(u64),
    /// A real derivation has so many strict steps, but not all were followed to their end.
    AtLeast(u64),
    /// A derivation comes back to a term that it has rewritten, after a strict step.
    Infinite,
}

impl Height {
    /// Strict steps that some derivation really takes; `u64::MAX` for a loop.
    pub fn at_least(self) -> u64 {
        match self {
            Height::Exact(steps) | Height::AtLeast(steps) => steps,
            Height::Infinite => u64::MAX,
        }
    }
}

/// The terms remembered at most, apart from those of the current question.
const REMEMBERED: usize = 200_000;

/// Measures the heights of many terms, sharing the work on their common calls.
pub struct Heights<'a> {
    engine: Engine<'a>,
    explorer: Explorer,
    budget: usize,
    forgotten: usize,
}

impl<'a> Heights<'a> {
    /// `budget` is how many distinct terms one question may explore: about three for each step.
    pub fn new(trs: &'a Trs, budget: usize) -> Self {
        Self { engine: Engine::new(trs), explorer: Explorer::default(), budget, forgotten: 0 }
    }

    /// The height of a shallow term, whose variables are data that no rule inspects.
    pub fn of(&mut self, term: &Term, deadline: Deadline) -> Height {
        let before = self.explorer.explored();
        let start = self.engine.insert(term);
        let height = self.explorer.height(&mut self.engine, start, self.budget, deadline);
        // Answers cut short by this budget must not be given to a later question.
        let explored = self.explorer.explored();
        if explored - before >= self.budget || explored > REMEMBERED || self.engine.is_full() {
            self.forgotten += explored;
            self.engine.store = Default::default();
            self.explorer = Explorer::default();
        }
        height
    }

    /// The terms explored for all questions so far.
    pub fn work(&self) -> usize {
        self.forgotten + self.explorer.explored()
    }
}
