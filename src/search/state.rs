//! One search: the best checked bounds so far, and the one way to improve them.

use super::measure::{Meanings, Measure};
use super::system::System;
use super::tuples::{Attempt, Key, Settings, Solution};
use crate::algebra::Rate;
use crate::check::check;
use crate::claim::witness::Witness;
use crate::claim::{Problem, Technique};
use crate::deadline::Deadline;
use crate::search::trace::{Run, Trace};
use crate::search::{SearchOptions, StopReason, Strategy};
use crate::syntax;
use crate::trs::Trs;

/// Failed attempts past this many are left out of the trace.
const MAX_TRACED_FAILURES: usize = 12;

/// An upper bound that the checker has accepted.
#[derive(Clone, Debug)]
pub struct Upper {
    pub problem: Problem,
    pub bound: Rate,
    pub techniques: Vec<Technique>,
    /// What each size component measures, a sentence each.
    pub measures: Vec<String>,
}

impl Upper {
    /// Prints a proposal, reads it again and checks that, so that the checker has seen the very
    /// text that people get.
    pub fn judged(proposal: &Problem, measures: Vec<String>, deadline: Deadline) -> Option<Self> {
        Self::judged_below(proposal, measures, Rate::Exponential, deadline)
    }

    /// The same for any bound below `limit`, where that keeps to polynomial ones.
    pub fn judged_below(
        proposal: &Problem,
        measures: Vec<String>,
        limit: Rate,
        deadline: Deadline,
    ) -> Option<Self> {
        let problem = syntax::read(&syntax::print(proposal)).ok()?.problem;
        let proof = check(&problem, deadline);
        let bound = proof.bound().filter(|&bound| bound < limit)?;
        // Every proof of a specialised system uses that, so it makes none of them less plain.
        let mut techniques = proof.techniques().to_vec();
        techniques.retain(|&technique| technique != Technique::Specialisation);
        Some(Upper { problem, bound, techniques, measures })
    }
}

#[derive(Clone, Debug)]
pub struct Findings {
    /// The system that the proofs are about: the given one, with its sorts inferred if it had one.
    pub trs: Trs,
    pub upper: Option<Upper>,
    /// Without `upper`: a bound that is not polynomial.
    pub exponential: Option<Upper>,
    pub lower: Option<(Witness, Rate)>,
    /// The indices of rules that no tuples paid for.
    pub resisted: Vec<usize>,
    /// Whether the search was to fill a person's holes.
    pub fills_holes: bool,
    pub trace: Option<Trace>,
    /// `None` while the search goes on.
    pub stop: Option<StopReason>,
}

impl Findings {
    /// The lowest upper bound, polynomial or not.
    pub fn best(&self) -> Option<&Upper> {
        self.upper.as_ref().or(self.exponential.as_ref())
    }
}

pub enum News<'a> {
    Stage(&'a str),
    Improved(&'a Findings),
}

/// What one run of the main procedure starts from.
#[derive(Clone)]
pub struct Choice<'a> {
    pub system: &'a System,
    pub measures: Vec<Measure>,
    pub settings: Settings,
}

/// A choice that led to a checked bound.
pub struct Success {
    pub upper: Upper,
    pub solution: Solution,
    pub trace: Option<Run>,
}

/// A choice that did not.
pub struct Failure {
    /// The index of the component that resisted, if one did.
    pub component: Option<usize>,
    trace: Option<Box<Run>>,
}

/// Whether the answer improved. If not, the index of the component that resisted, if one did.
pub type Tried = Result<(), Option<usize>>;

/// A success if either is one, else the failure that got further.
pub fn furthest(a: Tried, b: Tried) -> Tried {
    a.or_else(|first| b.map_err(|second| first.max(second)))
}

pub struct Search<'a> {
    pub trs: &'a Trs,
    pub options: &'a SearchOptions,
    /// Of the current stage.
    pub deadline: Deadline,
    pub findings: Findings,
    /// Whether some stage was cut short.
    pub ran_out_of_time: bool,
    /// For checking and tidying what a stage has found.
    pub final_deadline: Deadline,
    stage: &'static str,
    listener: &'a mut dyn FnMut(News),
}

impl<'a> Search<'a> {
    pub fn new(
        trs: &'a Trs,
        options: &'a SearchOptions,
        deadline: Deadline,
        listener: &'a mut dyn FnMut(News),
    ) -> Self {
        let findings = Findings {
            trs: trs.clone(),
            upper: None,
            exponential: None,
            lower: None,
            resisted: Vec::new(),
            fills_holes: false,
            trace: options.trace.then(Trace::default),
            stop: None,
        };
        let (final_deadline, ran_out_of_time, stage) = (deadline, false, "");
        Self { trs, options, deadline, findings, ran_out_of_time, final_deadline, stage, listener }
    }

    /// Runs one method with a share of the time that is left.
    pub fn stage(&mut self, name: &'static str, share: f64, method: impl FnOnce(&mut Self)) {
        self.deadline = self.final_deadline.share(share);
        if !self.deadline.has_passed() {
            self.stage = name;
            (self.listener)(News::Stage(name));
            method(self);
        }
        self.ran_out_of_time |= self.deadline.has_passed();
    }

    /// The highest degree that would improve the answer, or `None` if none can. A plain
    /// interpretation also improves on a proof of the same degree that needs more.
    pub fn wanted_degree(&self, is_plain: bool) -> Option<u32> {
        let wanted = match &self.findings.upper {
            Some(best) if is_plain && !best.techniques.is_empty() && !best.bound.has_logs() => {
                best.bound.degree()?
            }
            Some(best) => best.bound.degree()?.checked_sub(1)?,
            None => self.options.degree,
        };
        match self.findings.lower {
            None => Some(wanted),
            Some((_, Rate::Polynomial { degree, .. })) => (degree <= wanted).then_some(wanted),
            Some(_) => None,
        }
    }

    pub fn judge(&self, proposal: &Problem, measures: Vec<String>) -> Option<Upper> {
        Upper::judged(proposal, measures, self.final_deadline)
    }

    /// Keeps a bound if it improves the answer.
    pub fn offer(&mut self, upper: Upper, attempt: Option<Run>) -> bool {
        let wanted = self.wanted_degree(upper.techniques.is_empty());
        let improves = wanted.is_some_and(|wanted| upper.bound <= Rate::of_degree(wanted));
        if improves {
            self.adopt(upper, attempt);
        }
        improves
    }

    pub fn adopt(&mut self, upper: Upper, attempt: Option<Run>) {
        self.findings.upper = Some(upper);
        if let Some(trace) = &mut self.findings.trace {
            trace.attempts.iter_mut().for_each(|earlier| earlier.chosen = false);
            trace.attempts.extend(attempt.map(|attempt| Run { chosen: true, ..attempt }));
        }
        self.announce();
    }

    pub fn announce(&mut self) {
        (self.listener)(News::Improved(&self.findings));
    }

    /// Runs the main procedure for a degree that would improve the answer, and tidies what it finds.
    pub fn attempt(&mut self, mut choice: Choice) -> Tried {
        let is_plain = choice.system.steps.is_empty() && !choice.settings.refunds;
        let wanted = self.wanted_degree(is_plain).ok_or(None)?;
        choice.settings.max_degree = choice.settings.max_degree.min(wanted);
        let success = self.run(&choice).map_err(|failure| self.note(failure))?;
        if !self.offer(success.upper.clone(), success.trace.clone()) {
            return Err(None);
        }
        self.tidy(choice.clone(), success);
        // The other strategies take the shapes in order of degree, so their first is their best.
        if self.options.strategy == Strategy::Blind {
            let _ = self.attempt(choice);
        }
        Ok(())
    }

    /// The same with refunds, where they are allowed.
    pub fn amortise(&mut self, mut choice: Choice) -> Tried {
        choice.settings.refunds = true;
        let is_allowed = choice.system.allows_refunds && !self.options.paper_only;
        if is_allowed { self.attempt(choice) } else { Err(None) }
    }

    pub fn attempt_both_ways(&mut self, choice: Choice) -> Tried {
        furthest(self.attempt(choice.clone()), self.amortise(choice))
    }

    /// Puts a failure into the trace.
    pub fn note(&mut self, failure: Failure) -> Option<usize> {
        if let (Some(trace), Some(attempt)) = (&mut self.findings.trace, failure.trace)
            && trace.attempts.len() < MAX_TRACED_FAILURES
        {
            trace.attempts.push(*attempt);
        }
        failure.component
    }

    /// The key of a choice, without the last measures if a sort would have too many components.
    pub fn key(&self, choice: &Choice) -> Key {
        let (signature, all) = (&choice.system.trs.signature, choice.settings.all_sizes);
        let keys = (1..=choice.measures.len())
            .rev()
            .map(|n| Key::new(signature, &choice.measures[..n], all));
        let mut allowed = keys.filter(|key| key.widest() <= self.options.components as usize);
        allowed.next().unwrap_or_else(|| Key::new(signature, &[], all))
    }

    /// One run of the main procedure, and the checker's word on it.
    pub fn run(&self, choice: &Choice) -> Result<Success, Failure> {
        let (key, signature) = (self.key(choice), &self.trs.signature);
        let name = |key: &Key| Meanings::new(signature, &choice.measures, key);
        let meanings = self.options.trace.then(|| name(&key));
        let mut attempt =
            Attempt::new(choice.system, key, choice.settings, self.options, self.deadline);
        let title = meanings.as_ref().map(|meanings| {
            attempt.record(meanings.domains());
            format!("{}: {}", self.stage, meanings.list())
        });
        self.conclude(attempt, title, |solution| {
            let meanings = meanings.unwrap_or_else(|| name(&solution.key));
            let mut proposal = Problem::new(self.trs.clone());
            proposal.steps = choice.system.steps.clone();
            proposal.method = solution.method(self.trs, meanings.domains());
            self.judge(&proposal, meanings.sentences(signature))
        })
    }

    pub fn conclude(
        &self,
        mut attempt: Attempt,
        title: Option<String>,
        judge: impl FnOnce(&Solution) -> Option<Upper>,
    ) -> Result<Success, Failure> {
        let solution = attempt.run();
        let upper = solution.as_ref().and_then(judge);
        let trace = title.zip(attempt.recorded()).map(|(title, run)| {
            let degree = upper.as_ref().and_then(|upper| upper.bound.degree());
            Run { title, degree, ..run }
        });
        match (upper, solution) {
            (Some(upper), Some(solution)) => Ok(Success { upper, solution, trace }),
            (_, solution) => Err(Failure {
                component: solution.is_none().then(|| attempt.progress()),
                trace: trace.map(Box::new),
            }),
        }
    }
}
