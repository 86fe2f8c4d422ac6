//! The search for lower bounds. It only proposes: every witness it gives has been replayed.

mod calls;
mod families;
mod induction;
mod layers;
mod lemmas;
mod loops;
mod narrowing;
mod questions;

use crate::algebra::Rate;
use crate::check::lower::Rules;
use crate::claim::witness::Witness;
use crate::deadline::Deadline;
use crate::trs::{Question, Rewriting, Start, Trs, infer_sorts};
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
const LOOP_WORK: usize = 600_000;
const LEMMA_WORK: usize = 900_000;

/// The witness of the highest lower bound found. `upper` is the degree of a known upper bound,
/// beyond which there is no use in looking.
pub fn find(trs: &Trs, effort: Effort, upper: Option<u32>, deadline: Deadline) -> Option<Witness> {
    find_bound(trs, effort, upper, deadline).map(|(witness, _)| witness)
}

/// The same, with the bound that its replay gave.
pub(super) fn find_bound(
    trs: &Trs,
    effort: Effort,
    upper: Option<u32>,
    deadline: Deadline,
) -> Option<(Witness, Rate)> {
    let (rules, calls) = (Rules::new(trs), CallGraph::new(trs));
    let mut best = Best { rules: &rules, found: None, deadline };
    let budget = |work| Budget { work, deadline };
    let highest = upper.map_or(Rate::Infinite, Rate::of_degree);
    // A loop shows no degree but the first.
    let by_loop = if upper.is_some() { Rate::LINEAR } else { highest };
    loops::search(&mut best, &calls, by_loop, budget(QUICK_WORK));
    if effort == Effort::Thorough {
        // Once no polynomial bound can exist, the rest matters little.
        let goal = highest.min(Rate::Exponential);
        lemmas::search(&mut best, &calls, goal, budget(LEMMA_WORK));
        loops::search(&mut best, &calls, goal.min(by_loop), budget(LOOP_WORK));
    }
    best.found.map(|(bound, witness)| (witness, bound))
}

/// Witnesses that are worth replaying for a question: the innermost one, and loops that only a
/// wider question allows.
pub fn find_for(
    trs: &Trs,
    question: Question,
    effort: Effort,
    upper: Option<u32>,
    deadline: Deadline,
) -> Vec<Witness> {
    let sorted = (trs.signature.sorts.len() == 1).then(|| infer_sorts(trs));
    let mut found =
        Vec::from_iter(find(sorted.as_ref().unwrap_or(trs), effort, upper, deadline.share(0.5)));
    found.iter_mut().for_each(|witness| witness.adapt_to(&trs.signature));
    let mut questions = Vec::from_iter((question != Question::default()).then_some(question));
    // A loop that takes any steps may still be innermost on one term.
    if question == (Question { rewriting: Rewriting::Innermost, start: Start::All }) {
        questions.push(Question { rewriting: Rewriting::Full, ..question });
    }
    for question in questions {
        let rules = Rules::asking(trs, question);
        let mut best = Best { rules: &rules, found: None, deadline };
        let work = if effort == Effort::Quick { 4 * QUICK_WORK } else { LOOP_WORK };
        let goal = if upper.is_some() { Rate::LINEAR } else { Rate::Infinite };
        loops::search(&mut best, &CallGraph::new(trs), goal, Budget { work, deadline });
        found.extend(best.found.map(|(_, witness)| witness));
    }
    found
}

/// The best witness so far.
struct Best<'a> {
    rules: &'a Rules<'a>,
    found: Option<(Rate, Witness)>,
    deadline: Deadline,
}

impl Best<'_> {
    fn bound(&self) -> Option<Rate> {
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
