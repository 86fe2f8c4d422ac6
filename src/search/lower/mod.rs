//! The search for lower bounds. It only proposes: every witness it gives has been replayed.

mod calls;
mod families;
mod induction;
mod layers;
mod lemmas;
mod loops;
mod narrowing;

use crate::check::lower::{Rules, Witness};
use crate::deadline::Deadline;
use crate::trs::Trs;
use crate::view::lower::LowerBound;
use calls::CallGraph;

/// How much work to spend. The work is counted, so the answer does not depend on the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// A millisecond or two.
    Quick,
    /// Up to about half a second.
    Thorough,
}

const QUICK_WORK: usize = 6_000;
const LOOP_WORK: usize = 800_000;
const LEMMA_WORK: usize = 800_000;

/// The witness of the highest lower bound found.
pub fn find(trs: &Trs, effort: Effort, deadline: Deadline) -> Option<Witness> {
    let rules = Rules::new(trs);
    let mut best = Best { rules: &rules, found: None, deadline };
    let calls = CallGraph::new(trs);
    let budget = |work| Budget { work, deadline };
    loops::search(&mut best, &calls, budget(QUICK_WORK));
    if effort == Effort::Thorough && best.bound() < Some(LowerBound::Exponential) {
        loops::search(&mut best, &calls, budget(LOOP_WORK));
        lemmas::search(&mut best, &calls, budget(LEMMA_WORK));
    }
    best.found.map(|(_, witness)| witness)
}

/// The best witness so far.
struct Best<'a> {
    rules: &'a Rules<'a>,
    found: Option<(LowerBound, Witness)>,
    deadline: Deadline,
}

impl Best<'_> {
    fn bound(&self) -> Option<LowerBound> {
        self.found.as_ref().map(|found| found.0)
    }

    /// Keeps the witness if it holds and proves more.
    fn offer(&mut self, witness: Witness) {
        if let Ok(replayed) = self.rules.replay(&witness, self.deadline)
            && Some(replayed.bound) > self.bound()
        {
            self.found = Some((replayed.bound, witness));
        }
    }
}

/// The work that is left, in symbols handled.
struct Budget {
    work: usize,
    deadline: Deadline,
}

impl Budget {
    /// `None` once nothing is left.
    fn spend(&mut self, work: usize) -> Option<()> {
        let before = self.work;
        self.work = before.saturating_sub(work);
        if before >> 11 != self.work >> 11 && self.deadline.has_passed() {
            self.work = 0;
        }
        (self.work > 0).then_some(())
    }
}
