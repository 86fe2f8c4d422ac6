//! Marking a hand-in against a teacher's own rules and task.

mod compare;

use super::task::{Demands, Task};
use crate::algebra::SizeDomain;
use crate::check::{Status, Verdict, check};
use crate::claim::Problem;
use crate::deadline::Deadline;
use crate::report;
use crate::syntax::diagnostic::{Diagnostic, Severity};
use crate::syntax::{self, Printer};
use crate::trs::{Asking, Start};
use crate::work;
use compare::rule_keys;
use serde::Serialize;
use std::collections::BTreeSet;
use std::time::Duration;

/// What one answer gets when a class is marked, unless the teacher says otherwise.
pub const TIME_FOR_EACH: Duration = Duration::from_secs(10);

/// Why a hand-in passes or does not. Of a student's several answers, the least counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum MarkOutcome {
    Passed,
    /// The interpretation is compatible, but does not give the bound that was asked for.
    BoundTooHigh,
    Undecided,
    Incompatible,
    MethodNotAllowed,
    /// A tuple that the exercise fixes is not as it was given.
    TuplesChanged,
    RulesChanged,
    Unreadable,
}

impl MarkOutcome {
    pub fn words(self) -> &'static str {
        match self {
            Self::Passed => "pass",
            Self::BoundTooHigh => "bound too high",
            Self::Incompatible => "incompatible",
            Self::Undecided => "undecided",
            Self::MethodNotAllowed => "method not allowed",
            Self::TuplesChanged => "tuples changed",
            Self::RulesChanged => "rules changed",
            Self::Unreadable => "unreadable",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Mark {
    pub passed: bool,
    pub outcome: MarkOutcome,
    /// The least k for which O(n^k) is proved of the teacher's rules.
    pub degree: Option<u32>,
    /// The bound that is proved of the teacher's rules, such as `O(n²)`.
    pub bound: Option<String>,
    /// The reason, in a sentence or two.
    pub message: String,
    /// Those of the teacher's rules that the answer fails, as printed.
    #[serde(skip)]
    pub failed_rules: Vec<String>,
}

impl Mark {
    pub fn unreadable(message: String) -> Self {
        Self::unproved(MarkOutcome::Unreadable, message)
    }

    pub fn late() -> Self {
        Self::unproved(MarkOutcome::Undecided, super::answers::late::UNDECIDED.to_owned())
    }

    fn unproved(outcome: MarkOutcome, message: String) -> Self {
        Self {
            passed: false,
            outcome,
            degree: None,
            bound: None,
            message,
            failed_rules: Vec::new(),
        }
    }
}

/// A teacher's rules, and what is asked about them.
pub struct Exercise {
    given: Problem,
    demands: Demands,
    /// Whether its start terms may be ill-sorted in `given`.
    infers_sorts: bool,
}

impl Exercise {
    /// The tuples in `text` play no part in the marking, but for those that `task` fixes.
    pub fn new(text: &str, task: impl Into<Task>) -> Result<Self, Vec<Diagnostic>> {
        Self::asking(text, task, Asking::default())
    }

    /// The same, with parts of the question in place of what the text says.
    pub fn asking(
        text: &str,
        task: impl Into<Task>,
        asking: Asking,
    ) -> Result<Self, Vec<Diagnostic>> {
        let reading = syntax::read_asking(text, asking)?;
        let infers_sorts = reading.as_written.is_some();
        let given = super::higher::as_written(reading.problem);
        let demands =
            Demands::read(&task.into(), &given).map_err(|it| vec![Diagnostic::error(it)])?;
        Ok(Self { given, demands, infers_sorts })
    }

    /// The task, as students are told it.
    pub fn goal(&self) -> String {
        self.demands.words(&self.given)
    }

    pub fn mark(&self, hand_in: &str, deadline: Deadline) -> Mark {
        // Whatever question the hand-in puts, it is judged on that of the exercise.
        let problem = match syntax::read_asking(hand_in, self.given.question.into()) {
            Ok(reading) => reading.problem,
            Err(diagnostics) => {
                let error = diagnostics.iter().find(|d| d.severity == Severity::Error);
                let worded = error.map(|error| format!("Line {}: {}", error.line, error.message));
                return Mark::unreadable(worded.unwrap_or_default());
            }
        };
        let twins = match self.compare(&problem) {
            Ok(twins) => twins,
            Err(change) => return Mark::unproved(MarkOutcome::RulesChanged, change),
        };
        if self.given.question.start == Start::All && self.splits_a_sort(&problem, &twins) {
            let change = "The exercise is about all terms, and these sorts leave some out.";
            return Mark::unproved(MarkOutcome::RulesChanged, change.to_owned());
        }
        if self.infers_sorts && problem.interpretation().domains.contains(&SizeDomain::Set) {
            let fault = "The exercise infers its sorts, and sets are not sound with that.";
            return Mark::unproved(MarkOutcome::MethodNotAllowed, fault.to_owned());
        }
        if let Err(fault) = self.demands.check_methods(&problem) {
            return Mark::unproved(MarkOutcome::MethodNotAllowed, fault);
        }
        if let Err(fault) = self.demands.check_fixed(&self.given, &problem, &twins) {
            return Mark::unproved(MarkOutcome::TuplesChanged, fault);
        }
        let opened = self.opened_sorts(&problem, &twins);
        // An exercise asks for an upper bound, so a witness plays no part.
        let as_written = Problem { witness: None, ..problem };
        let mut problem = as_written.clone();
        opened.keys().for_each(|&sort| drop(problem.trs.signature.add_stuck(sort)));
        let proof = check(&problem, deadline);
        if let (None, Some(change)) = (proof.bound(), opened.into_values().next())
            && check(&as_written, deadline).verdict() == Verdict::Compatible
        {
            return Mark::unproved(MarkOutcome::RulesChanged, change);
        }
        let view = work::until(deadline, || report::view(&problem, &proof, None));
        let missed =
            Some(self.demands.goal).filter(|&goal| proof.bound().is_none_or(|it| it > goal));
        let (outcome, message) = match (view.verdict, missed) {
            (Verdict::Compatible, None) => (MarkOutcome::Passed, view.headline),
            (Verdict::Compatible, Some(goal)) => {
                let goal = report::formula::bound(goal).text;
                (MarkOutcome::BoundTooHigh, format!("{} The goal is {goal}.", view.headline))
            }
            (Verdict::Incompatible, _) => (MarkOutcome::Incompatible, view.headline),
            (Verdict::Undecided, _) => (MarkOutcome::Undecided, view.headline),
        };
        let keys = rule_keys(&self.given.trs);
        let setting = proof.setting(&problem);
        let judged = rule_keys(setting.trs).into_iter().zip(&view.rules);
        let failed: BTreeSet<_> =
            judged.filter(|(_, rule)| rule.status == Status::Fails).map(|(key, _)| key).collect();
        let printer = Printer::new(&self.given.trs.signature);
        let failed_rules = (self.given.trs.rules.iter().zip(&keys))
            .filter(|(_, key)| failed.contains(key))
            .map(|(rule, _)| printer.rule(rule));
        let bound = view.bound.map(|bound| bound.text);
        Mark {
            passed: outcome == MarkOutcome::Passed,
            outcome,
            degree: view.degree,
            bound,
            message,
            failed_rules: failed_rules.collect(),
        }
    }
}

/// Marks `hand_in` against the rules in `exercise`, whose own errors are the only refusal.
pub fn mark(
    exercise: &str,
    hand_in: &str,
    task: impl Into<Task>,
    deadline: Deadline,
) -> Result<Mark, Vec<Diagnostic>> {
    Ok(Exercise::new(exercise, task)?.mark(hand_in, deadline))
}
