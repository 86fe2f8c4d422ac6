//! The search under a wider question, or for one kind of monotone algebra.

mod algebras;
mod degrees;
mod encoding;
mod shape;
mod solver;
mod sum;

use super::SearchOptions;
use super::holes::has_holes_to_fill;
use super::lower::{self, Effort};
use super::state::{Findings, News, Search, Upper};
use crate::algebra::{Expr, Rate};
use crate::check::check;
use crate::check::full::first_waste;
use crate::check::lower::replay_for;
use crate::claim::{Kind, Method, Monotone, Problem, Witness};
use crate::syntax;
use crate::trs::{Question, Rewriting, Start};
use algebras::ROUNDS;

/// The shapes that get a brief turn before anything else, since they make the plainest proofs.
const PLAIN_SHAPES: usize = 4;

/// Whether the search is this module's.
pub fn is_wanted(given: &Problem, options: &SearchOptions) -> bool {
    given.question != Question::default()
        || matches!(options.kind, Some(Kind::Polynomial | Kind::Matrix))
        || begun(given, options).is_some()
}

/// The algebra whose holes are to be filled. Tuples that are all holes fix nothing.
fn begun<'p>(given: &'p Problem, options: &SearchOptions) -> Option<&'p Monotone> {
    let algebra = given.method.monotone().filter(|it| !it.functions.is_complete())?;
    let mut components = algebra.functions.tuples.iter().flatten().flat_map(|it| &it.size);
    let fixes_something = algebra.kind != Kind::Tuple
        || algebra.functions.domains.iter().any(|domain| domain.width() > 2)
        || components.any(|component| *component != Expr::Hole);
    let is_kept = !options.afresh && options.kind.is_none_or(|kind| kind == algebra.kind);
    (fixes_something && is_kept).then_some(algebra)
}

struct Wider<'s, 'a> {
    search: &'s mut Search<'a>,
    question: Question,
}

impl Search<'_> {
    pub(super) fn run_wider(&mut self, given: &Problem) {
        let options = self.options;
        let mut wider = Wider { search: self, question: given.question };
        let fills_tuples = !options.afresh && options.kind.is_none() && has_holes_to_fill(given);
        wider.search.findings.fills_holes = fills_tuples || begun(given, options).is_some();
        wider.find_lower_bound(Effort::Quick);
        match begun(given, options) {
            Some(begun) => wider.fill_holes(begun),
            None if fills_tuples => wider.borrow(given, 1.0),
            None => wider.run_methods(given),
        }
    }
}

impl Search<'_> {
    /// A brief search for matrices, which bound innermost runtime too.
    pub(super) fn try_matrices(&mut self) {
        let mut wider = Wider { search: self, question: Question::default() };
        let mut small = wider.small_matrices();
        let mut sum = wider.weights();
        for conflicts in &ROUNDS[..2] {
            wider.try_whole(&mut small, *conflicts);
            if wider.best().is_none() {
                wider.try_parts(&mut small, &mut sum, *conflicts);
            }
        }
    }
}

impl Wider<'_, '_> {
    fn stage(&mut self, name: &'static str, share: f64, method: impl FnOnce(&mut Wider)) {
        let question = self.question;
        self.search.stage(name, share, |search| method(&mut Wider { search, question }));
    }

    fn run_methods(&mut self, given: &Problem) {
        let (mut tame, mut wild) = (self.candidates(None, true), self.candidates(None, false));
        let mut sum = sum::Sum::new(self.search.trs);
        self.stage("Weights, polynomials and small matrices", 0.15, |it| {
            sum = it.weights();
            let plain = PLAIN_SHAPES.min(tame.len());
            it.try_whole(&mut tame[..plain], ROUNDS[0]);
        });
        let is_spare = self.question.rewriting == Rewriting::Innermost
            || first_waste(self.search.trs, self.question.start).is_none();
        let may_borrow = is_spare && self.search.options.kind.is_none();
        if may_borrow && self.wanted(true).is_some() {
            let share = if self.question.start == Start::Basic { 0.7 } else { 0.1 };
            self.borrow(&Problem::new(given.trs.clone()), share);
        }
        for (round, conflicts) in ROUNDS.into_iter().enumerate() {
            if self.wanted(true).is_some() {
                self.stage("Polynomials, matrices and tuples", 1.0, |it| {
                    it.try_whole(&mut tame, conflicts);
                    it.try_parts(&mut tame, &mut sum, conflicts);
                });
            }
            if round == 0 && !(may_borrow && self.question.start == Start::Basic) {
                self.find_lower_bound(Effort::Thorough);
            }
            if round < 2 && self.wanted(false).is_some() {
                self.stage("Termination, with any bound", 0.15, |it| {
                    it.try_whole(&mut wild, conflicts)
                });
            }
        }
    }

    fn fill_holes(&mut self, begun: &Monotone) {
        let mut candidates = self.candidates(Some(begun), true);
        candidates.extend(self.candidates(Some(begun), false));
        self.stage("Filling the holes", 1.0, |it| {
            for conflicts in &ROUNDS[..3] {
                it.try_whole(&mut candidates, *conflicts);
            }
            if it.best().is_none() {
                it.enumerate_holes(begun);
            }
        });
    }

    /// Runs the innermost search, and keeps what the checker accepts of it for this question.
    fn borrow(&mut self, given: &Problem, share: f64) {
        let (question, mut options) = (self.question, self.search.options.clone());
        options.paper_only |= question.start == Start::All;
        (options.trace, options.kind) = (false, Some(Kind::Tuple));
        let narrow =
            Problem { question: Question::default(), by_innermost: false, ..given.clone() };
        self.stage("Innermost rewriting", share, |it| {
            super::search(&narrow, &options, it.search.deadline, &mut |news| {
                if let News::Improved(found) = news {
                    it.take_over(found);
                }
            });
        });
    }

    fn take_over(&mut self, found: &Findings) {
        // Inferred sorts would leave out some terms.
        let has_all_terms = self.question.start == Start::Basic || found.trs == *self.search.trs;
        if let Some(upper) = found.upper.as_ref().filter(|_| has_all_terms) {
            let (question, by_innermost) =
                (self.question, self.question.rewriting == Rewriting::Full);
            self.offer(
                &Problem { question, by_innermost, ..upper.problem.clone() },
                &upper.measures,
            );
        }
        if let Some((witness, _)) = &found.lower {
            self.offer_witness(witness.clone());
        }
    }

    fn find_lower_bound(&mut self, effort: Effort) {
        if self.search.options.paper_only || self.wanted(true).is_none() {
            return;
        }
        self.stage("Lower bounds", 0.15, |it| {
            let upper = it.best().and_then(Rate::degree);
            for witness in
                lower::find_for(it.search.trs, it.question, effort, upper, it.search.deadline)
            {
                it.offer_witness(witness);
            }
        });
    }

    fn offer_witness(&mut self, mut witness: Witness) {
        let search = &mut *self.search;
        witness.adapt_to(&search.trs.signature);
        let Ok(replayed) = replay_for(search.trs, self.question, &witness, search.final_deadline)
        else {
            return;
        };
        let is_consistent =
            search.findings.upper.as_ref().is_none_or(|it| replayed.bound <= it.bound);
        if is_consistent && Some(replayed.bound) > search.findings.lower.as_ref().map(|it| it.1) {
            search.findings.lower = Some((witness, replayed.bound));
            search.announce();
        }
    }

    fn best(&self) -> Option<Rate> {
        let findings = &self.search.findings;
        findings.upper.as_ref().or(findings.exponential.as_ref()).map(|upper| upper.bound)
    }

    /// The highest degree that would improve the answer. A shape that is not tame has none, and is
    /// wanted until some bound up to an exponential one is known.
    fn wanted(&self, tame: bool) -> Option<u32> {
        let loops = self.search.findings.lower.as_ref().is_some_and(|it| it.1 == Rate::Infinite);
        match tame {
            true => self.search.wanted_degree(false),
            false => (!loops && self.best().is_none_or(|it| it > Rate::Exponential)).then_some(0),
        }
    }

    fn offer_algebra(&mut self, algebra: Monotone) -> bool {
        let mut proposal = Problem::new(self.search.trs.clone());
        (proposal.question, proposal.method) = (self.question, Method::Monotone(algebra));
        self.offer(&proposal, &[])
    }

    /// Has the printed proposal checked, and keeps it if it improves the answer.
    fn offer(&mut self, proposal: &Problem, measures: &[String]) -> bool {
        let Ok(reading) = syntax::read(&syntax::print(proposal)) else { return false };
        let (problem, best) = (reading.problem, self.best());
        let proof = check(&problem, self.search.final_deadline);
        let Some(bound) = proof.bound().filter(|_| problem.question == self.question) else {
            return false;
        };
        let search = &mut *self.search;
        let lower = search.findings.lower.as_ref().map(|it| it.1);
        let is_allowed = bound.degree().is_none_or(|degree| degree <= search.options.degree);
        if !is_allowed || best.is_some_and(|best| best <= bound) || lower > Some(bound) {
            return false;
        }
        search.findings.trs = problem.trs.clone();
        let techniques = proof.techniques().to_vec();
        let upper = Upper { problem, bound, techniques, measures: measures.to_vec() };
        if bound.degree().is_some() {
            search.findings.exponential = None;
            search.adopt(upper, None);
        } else {
            search.findings.exponential = Some(upper);
            search.announce();
        }
        true
    }
}
