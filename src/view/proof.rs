//! A checked proof, worded and ready to unfold.

use super::guard::GuardProof;
use super::lower::LowerProof;
use super::math::{Math, Prose};
use super::step::StepView;
use crate::check::{Status, Verdict};
use crate::claim::Kind;
use crate::syntax::diagnostic::{Diagnostic, TextRange};
use crate::trs::Question;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ProofView {
    /// What the verdict and the bounds answer.
    pub question: Question,
    /// How the interpretation is written, if it is one for every strategy.
    pub kind: Option<Kind>,
    /// On the proof of the upper bound, whatever became of a witness.
    pub verdict: Verdict,
    /// On the whole text, its witness included. This is the verdict that scripts get.
    #[serde(skip)]
    pub whole_verdict: Verdict,
    /// The least k for which O(n^k) is proved.
    pub degree: Option<u32>,
    /// Present exactly when the verdict is `compatible`.
    pub bound: Option<BoundView>,
    /// The verdict and the bound in one or two plain sentences.
    pub headline: String,
    /// Whether no tuple or other upper-bound proof is written, so that there is nothing to judge.
    pub blank: bool,
    /// What is wrong or missing outside the rules' own inequalities.
    pub faults: Vec<Prose>,
    /// Remarks on what the proof covers and how it is read.
    pub notes: Vec<Prose>,
    /// What the proof uses beyond one interpretation of the given rules.
    pub techniques: Vec<String>,
    /// The steps that change the rules, in order.
    pub steps: Vec<StepView>,
    /// Constructors first, then defined symbols.
    pub symbols: Vec<SymbolView>,
    /// The rules that the tuples are checked against: those left after the proof's steps.
    pub rules: Vec<RuleView>,
    /// The rules as they stand in the text; empty where the places are not known.
    pub written: Vec<WrittenRule>,
    /// Empty without a bound.
    pub function_bounds: Vec<FunctionBound>,
    /// How large each size component gets on data terms; empty without a bound.
    pub data_sizes: Vec<DataSizeView>,
    /// Paragraphs on how the bound follows, and by which of the paper's lemmas.
    pub argument: Vec<Prose>,
    /// A proof by outcomes and costs. Then only constructors have tuples, and no rule has a detail.
    pub guards: Option<GuardProof>,
    pub lower: Option<LowerProof>,
    /// Why the witness in the text proves nothing, as a sentence.
    pub witness_fault: Option<String>,
    /// The reader's warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct BoundView {
    /// `constant`, `logarithmic`, `linear`, `quadratic`, `exponential`, `finite` and so on.
    pub name: String,
    /// Such as `O(n²)`.
    pub text: String,
    pub math: Math,
    pub degree: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct SymbolView {
    pub name: String,
    pub defined: bool,
    /// Where its tuple stands in the text.
    pub range: Option<TextRange>,
    /// `⟦f⟧ x y`, to stand left of an equals sign.
    pub head: Math,
    /// `⟨cost, size⟩`; absent where none is written.
    pub tuple: Option<Math>,
    /// The whole equation of its refund, under amortisation.
    pub refund: Option<Math>,
    /// Whether the tuple is complete and monotone.
    pub status: Status,
    pub reason: Prose,
    /// Such as `additive`, `linearly bounded` or `polynomially bounded`.
    pub cost_class: Option<String>,
    pub size_class: Option<String>,
    /// For basic terms with this head, once the proof is compatible.
    pub bound: Option<BoundView>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct RuleView {
    pub rule: Math,
    pub weak: bool,
    pub status: Status,
    /// One plain sentence, for a tooltip or a screen reader.
    pub summary: String,
    /// Left out for most rules of a very long proof: ask for it by the rule's index.
    pub detail: Option<RuleDetail>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct RuleDetail {
    /// Each side application by application, innermost first; the last is the side itself.
    pub left: Vec<Application>,
    pub right: Vec<Application>,
    /// Under amortisation: what each call costs and hands back, and the sum.
    pub refunds: Vec<Prose>,
    /// The cost first, then each size component.
    pub comparisons: Vec<Comparison>,
    /// What a student can choose, at the first counterexample if there is one.
    pub inputs: Vec<SizeInput>,
}

/// A rule of the text, which the proof's steps may have replaced by others.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct WrittenRule {
    pub range: TextRange,
    /// The worst of the rules that it became.
    pub status: Status,
    pub summary: String,
    /// The index of that one in [`ProofView::rules`], unless none is left.
    pub judged: Option<usize>,
}

/// The bound on the basic terms of one defined symbol.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct FunctionBound {
    pub symbol: Math,
    pub bound: BoundView,
}

/// `⟦term⟧ = substituted = value`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Application {
    /// With its semantic brackets.
    pub term: Math,
    /// The head's tuple with the arguments put in; absent where that is already the value.
    pub substituted: Option<Math>,
    pub value: Math,
    /// Such as why a call is not paid for.
    pub note: Option<String>,
}

/// One inequality of a rule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Comparison {
    /// Such as `cost`, `size` or `size m`.
    pub label: String,
    pub is_cost: bool,
    /// The inequality that is required.
    pub claim: Math,
    pub status: Status,
    /// Why it holds, where it fails, or what is in the way.
    pub reason: Prose,
    pub counterexample: Option<CounterexampleView>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct CounterexampleView {
    /// One for each of the rule's inputs.
    pub values: Vec<String>,
    /// Both sides evaluated, such as `3 ≱ 4`.
    pub evaluated: Math,
    /// The rule on data terms with those sizes, where there are any.
    pub instance: Option<Math>,
    /// The left side of that instance, to be run.
    pub start_term: Option<String>,
}

/// One size component of one variable of a rule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct SizeInput {
    /// Such as `q.l`.
    pub label: String,
    pub math: Math,
    /// Such as `3`, `1/2` or `{a, b}`.
    pub value: String,
    /// For a set: the values that it can take.
    pub choices: Option<Vec<String>>,
}

/// A rule at the values that a student chose.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct RuleEvaluation {
    /// At these values only.
    pub status: Status,
    /// In the order of [`RuleDetail::comparisons`].
    pub comparisons: Vec<EvaluatedComparison>,
    /// The rule on data terms with those sizes, where there are any.
    pub instance: Option<Math>,
    pub start_term: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct EvaluatedComparison {
    pub label: String,
    pub is_cost: bool,
    /// Such as `5 ≥ 1 + 4` or `3 ≱ 4`; `?` stands for a side with no exact value.
    pub evaluated: Math,
    pub status: Status,
}

/// The growth of one size component over data terms of n symbols.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct DataSizeView {
    pub sort: String,
    /// Absent where the sort has one unnamed size.
    pub component: Option<String>,
    pub growth: Math,
}

/// The proof as documents.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ProofExport {
    pub text: String,
    /// A whole document for pdflatex.
    pub latex: String,
}
