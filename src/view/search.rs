//! What a search answers, and the trace of how it went.

use super::math::Math;
use crate::search::StopReason;
use crate::search::trace::Goal;
use crate::syntax::diagnostic::Diagnostic;
use crate::trs::Question;
use serde::Serialize;

/// The paper's two answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "UPPERCASE")]
pub enum Answer {
    Yes,
    Maybe,
}

/// A proved lower bound: a degree, or `"exp"` where no polynomial bounds the runtime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LowerDegree {
    Degree(u32),
    NonPolynomial,
}

impl Serialize for LowerDegree {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Degree(degree) => serializer.serialize_u32(*degree),
            Self::NonPolynomial => serializer.serialize_str("exp"),
        }
    }
}

/// The checked answer of a search, or the best so far.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ProveAnswer {
    pub question: Question,
    pub answer: Answer,
    pub degree: Option<u32>,
    /// Such as `O(n log n)`. An exponential one comes with no `degree` and no `proof`.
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
    /// The answer in a sentence or two.
    pub summary: String,
    /// `None` while the search goes on.
    pub stop: Option<StopReason>,
    /// Without an upper bound: the rules that no shape paid for.
    pub resisted: Vec<ResistedRule>,
    /// Whether the sorts were inferred, and what each size component measures, a sentence each.
    pub measures: Vec<String>,
    pub first_bound_ms: Option<f64>,
    pub elapsed_ms: f64,
    pub trace: Option<Trace>,
    /// The reader's warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ResistedRule {
    /// Counted from 0, in the order of the text.
    pub index: usize,
    /// The symbol that it defines.
    pub symbol: String,
    pub text: String,
    pub rule: Math,
}

/// News from a running search.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Progress {
    /// The search turns to another method.
    Stage { description: String },
    /// A better bound, or a plainer proof of the same one.
    Improved { best: Box<ProveAnswer> },
}

/// How a search went.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Trace {
    /// The call graph's components, callees first.
    pub components: Vec<Vec<Math>>,
    pub attempts: Vec<TracedAttempt>,
}

/// One run of the paper's main procedure, with the constructors' sizes fixed.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct TracedAttempt {
    /// The method and the measures, in words.
    pub title: String,
    /// The enumerated sizes of the constructors, an equation each.
    pub constructors: Vec<Math>,
    pub steps: Vec<TracedStep>,
    /// The degree that the checker gave, if the attempt got that far.
    pub degree: Option<u32>,
    /// Whether the answer is this attempt's.
    pub chosen: bool,
}

/// One shape tried on one component. A long trace keeps the formulas of small steps only.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct TracedStep {
    pub symbols: Vec<Math>,
    pub goal: Goal,
    /// Such as "linear" or "simple, degree 2".
    pub shape: String,
    /// Whether the callees' costs were chosen anew.
    pub revisits_callees: bool,
    /// The parametric costs or sizes, an equation each.
    pub tuples: Vec<Math>,
    /// The parameters fixed by enumeration, an equation each.
    pub enumerated: Vec<Math>,
    pub constraints: Vec<TracedConstraint>,
    /// What the linear program minimises.
    pub objective: Option<Math>,
    /// Its rows, from comparing coefficients.
    pub program: Vec<Math>,
    pub unknowns: usize,
    pub rows: usize,
    pub solved: bool,
    /// The parameters' values, an equation each.
    pub solution: Vec<Math>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TracedConstraint {
    pub rule: Math,
    pub inequality: Math,
}
