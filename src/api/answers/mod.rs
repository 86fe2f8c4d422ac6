//! The promised calls. Their answers have the same fields in Rust, in JavaScript and under `--json`.

pub mod late;

use super::{check as checker, prove as search, run as rewriter};
use crate::check::Verdict;
use crate::deadline::Deadline;
use crate::report;
use crate::search::{SearchOptions, StopReason};
use crate::syntax::diagnostic::Diagnostic;
use crate::trs::{Asking, Question};
use crate::view::search::{Answer, LowerDegree, Progress, ProveAnswer, Trace};
use serde::Serialize;

/// What the checker says of the interpretation in a text.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Checked {
    /// What the verdict answers; absent if time ran out before the text was read.
    pub question: Option<Question>,
    /// On all that the text claims, so a witness that fails makes it `incompatible` too. The
    /// summary tells the two apart.
    pub verdict: Verdict,
    /// The least k for which O(n^k) is proved.
    pub degree: Option<u32>,
    /// Such as `O(n²)`; present exactly when the verdict is `compatible`.
    pub bound: Option<String>,
    /// The verdict and the bound in a sentence or two.
    pub summary: String,
    /// The proof worked out rule by rule, or what is wrong with it, as plain text.
    pub explanation: String,
    /// The same as a LaTeX document.
    pub latex: String,
    /// Warnings and notes on the text.
    pub diagnostics: Vec<Diagnostic>,
}

/// Checks the interpretation in `text` against its rules. At the deadline it is undecided.
pub fn check(text: &str, deadline: Deadline) -> Result<Checked, Vec<Diagnostic>> {
    check_asking(text, Asking::default(), deadline)
}

/// The same, with parts of the question in place of what the text says.
pub fn check_asking(
    text: &str,
    asking: Asking,
    deadline: Deadline,
) -> Result<Checked, Vec<Diagnostic>> {
    let view = checker::check_asking(text, asking, deadline)?;
    let is_compatible = view.whole_verdict == Verdict::Compatible;
    Ok(Checked {
        question: Some(view.question),
        explanation: report::text(&view),
        latex: report::latex(&view),
        verdict: view.whole_verdict,
        degree: view.degree.filter(|_| is_compatible),
        bound: view.bound.filter(|_| is_compatible).map(|bound| bound.text),
        summary: view.headline,
        diagnostics: view.diagnostics,
    })
}

/// What a search found. Each bound has passed the checker.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Proved {
    /// What the bounds answer; absent if time ran out before any was found.
    pub question: Option<Question>,
    pub answer: Answer,
    /// The least k for which O(n^k) is proved.
    pub degree: Option<u32>,
    /// Such as `O(n²)`, `O(n log n)` or `2^O(n)`. Only `full_proof` proves an exponential one.
    pub bound: Option<String>,
    /// A whole `.tup` text that proves the upper bound.
    pub proof: Option<String>,
    /// What `proof` uses beyond one interpretation of the given rules.
    pub techniques: Vec<String>,
    #[cfg_attr(feature = "typescript", ts(type = "number | \"exp\" | null"))]
    pub lower: Option<LowerDegree>,
    /// A whole `.tup` text that proves both bounds, or the one that was found.
    pub full_proof: Option<String>,
    /// The bounds as the Termination Competition reads them.
    pub competition: String,
    /// The outcome in a sentence or two.
    pub summary: String,
    /// Why the search ended; absent while it goes on.
    pub stop: Option<StopReason>,
    /// Without an upper bound: the rules that no shape paid for.
    pub resisted: Vec<String>,
    /// Warnings and notes on the text.
    pub diagnostics: Vec<Diagnostic>,
    /// How the search went, if that was asked for. Its form may change between versions.
    #[doc(hidden)]
    pub trace: Option<Trace>,
}

impl From<ProveAnswer> for Proved {
    fn from(found: ProveAnswer) -> Self {
        Self {
            question: Some(found.question),
            answer: found.answer,
            degree: found.degree,
            bound: found.bound,
            proof: found.proof,
            techniques: found.techniques,
            lower: found.lower,
            full_proof: found.full_proof,
            competition: found.competition,
            summary: found.summary,
            stop: found.stop,
            resisted: found.resisted.into_iter().map(|rule| rule.text).collect(),
            diagnostics: found.diagnostics,
            trace: found.trace,
        }
    }
}

/// Searches for bounds on the rules in `text`. Tuples written there are kept, and holes are filled.
pub fn prove(text: &str, options: &SearchOptions) -> Result<Proved, Vec<Diagnostic>> {
    prove_reporting(text, options, &mut |_| {})
}

/// The same as [`prove`], but hands each improvement to `report` as it is found.
pub fn prove_reporting(
    text: &str,
    options: &SearchOptions,
    report: &mut dyn FnMut(Proved),
) -> Result<Proved, Vec<Diagnostic>> {
    let mut listener = |progress| {
        if let Progress::Improved { best } = progress {
            report(Proved::from(*best));
        }
    };
    search::prove(text, options, &mut listener).map(Proved::from)
}

/// Where rewriting a term led.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Ran {
    /// Absent if a loop or a limit was met first.
    pub normal_form: Option<String>,
    /// The strict steps.
    pub steps: u32,
    pub weak_steps: u32,
    /// The last term reached.
    pub term: String,
    /// Whether `…` in the term stands for parts too long to print.
    pub cut_off: bool,
    /// The outcome in a sentence, which names the limit if one was met.
    pub summary: String,
}

/// Rewrites `term` leftmost-innermost with the rules in `text`.
pub fn run(text: &str, term: &str, deadline: Deadline) -> Result<Ran, Vec<Diagnostic>> {
    let result = rewriter::run(text, term, deadline)?;
    Ok(Ran {
        normal_form: result.normal_form,
        steps: result.steps,
        weak_steps: result.weak_steps,
        term: result.term,
        cut_off: result.cut_off,
        summary: result.summary,
    })
}
