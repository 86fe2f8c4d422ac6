//! Derivation height: the strict steps of a term's longest derivation.

use super::Engine;
use super::any::AnyExplorer;
use super::explorer::Explorer;
use crate::deadline::Deadline;
use crate::trs::{Rewriting, Term, Trs};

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

/// After so much work, what it found is forgotten.
const REMEMBERED: usize = 200_000;

/// Measures the heights of many terms, sharing the work on their common calls.
pub struct Heights<'a> {
    engine: Engine<'a>,
    rewriting: Rewriting,
    explorer: Explorer,
    any_explorer: AnyExplorer,
    budget: usize,
    forgotten: usize,
}

impl<'a> Heights<'a> {
    /// `budget` is the work that one question may take: about three for each step, and more where
    /// a term has several normal forms.
    pub fn new(trs: &'a Trs, budget: usize) -> Self {
        Self::under(Rewriting::Innermost, trs, budget)
    }

    /// Under full rewriting, the work is one for each step from each term that is reached.
    pub fn under(rewriting: Rewriting, trs: &'a Trs, budget: usize) -> Self {
        let (explorer, any_explorer) = Default::default();
        Self { engine: Engine::new(trs), rewriting, explorer, any_explorer, budget, forgotten: 0 }
    }

    /// The height of a shallow term, whose variables are data that no rule inspects.
    pub fn of(&mut self, term: &Term, deadline: Deadline) -> Height {
        let before = self.remembered();
        let start = self.engine.insert(term);
        let (engine, budget) = (&mut self.engine, self.budget);
        let height = match self.rewriting {
            Rewriting::Innermost => self.explorer.height(engine, start, budget, deadline),
            Rewriting::Full => self.any_explorer.height(engine, start, budget, deadline),
        };
        // Answers cut short by this budget must not be given to a later question.
        let work = self.remembered();
        if work - before >= self.budget || work > REMEMBERED || self.engine.is_full() {
            self.forgotten += work;
            self.engine.store = Default::default();
            (self.explorer, self.any_explorer) = Default::default();
        }
        height
    }

    /// The work on all questions so far.
    pub fn work(&self) -> usize {
        self.forgotten + self.remembered()
    }

    fn remembered(&self) -> usize {
        self.explorer.work + self.any_explorer.work
    }
}
