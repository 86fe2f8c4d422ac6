//! The answers of calls that were given up at their time limit, before they had one of their own.

use super::{Checked, Proved, Ran};
use crate::check::Verdict;
use crate::report::{self, answer};
use crate::search::StopReason;
use crate::view::search::Answer;

pub const UNDECIDED: &str = "Undecided: time ran out.";

pub fn checked() -> Checked {
    Checked {
        question: None,
        verdict: Verdict::Undecided,
        degree: None,
        bound: None,
        summary: UNDECIDED.to_owned(),
        explanation: UNDECIDED.to_owned(),
        latex: report::latex_note(UNDECIDED),
        diagnostics: Vec::new(),
    }
}

/// `best` is the last improvement that the search reported.
pub fn proved(best: Option<Proved>) -> Proved {
    let stop = Some(StopReason::TimeRanOut);
    let nothing = || Proved {
        question: None,
        answer: Answer::Maybe,
        bound: None,
        degree: None,
        proof: None,
        techniques: Vec::new(),
        lower: None,
        full_proof: None,
        competition: answer::competition(None, None),
        summary: String::new(),
        stop,
        resisted: Vec::new(),
        diagnostics: Vec::new(),
        trace: None,
    };
    let best = best.unwrap_or_else(nothing);
    if best.degree.is_none() && best.bound.is_some() {
        return Proved { stop, ..best };
    }
    Proved {
        summary: answer::summary(
            best.question.unwrap_or_default(),
            best.degree.zip(best.bound.as_deref()),
            best.lower,
            stop,
            false,
        ),
        stop,
        ..best
    }
}

pub fn ran(term: &str) -> Ran {
    Ran {
        normal_form: None,
        steps: 0,
        weak_steps: 0,
        term: term.to_owned(),
        cut_off: false,
        summary: "Stopped at the time limit.".to_owned(),
    }
}
