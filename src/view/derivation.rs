//! A derivation for the page: an overview of all of it, and one of its terms at a time.
//!
//! The calls keep no state. A [`DerivationRequest`] names one derivation, and each call replays it.

use super::math::Math;
use crate::rewrite::{Choice, Ending};
use crate::trs::Rewriting;
use serde::{Deserialize, Serialize};

/// Names one derivation. Where there is no choice, it goes the longest way that is known.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct DerivationRequest {
    pub term: String,
    /// In place of what the text asks.
    #[serde(default)]
    pub rewriting: Option<Rewriting>,
    /// To make a move, drop the choices from its `at` on and add its own.
    /// A choice that names no allowed step is passed over, with a note.
    #[serde(default)]
    pub choices: Vec<Choice>,
}

/// One point of the chart of cost against remaining steps.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ChartPoint {
    /// The index of the term.
    pub at: u32,
    /// The strict steps from here to the end; only a lower bound unless that is a normal form.
    pub remaining: u32,
    /// Rounded for drawing, and absent where there is none or it is too large to draw.
    pub cost: Option<f64>,
}

/// What the costs of a derivation mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum CostMeaning {
    /// There are no costs to show.
    Absent,
    /// The cost of each term, under an interpretation that is not shown to be compatible.
    Unproved,
    /// The cost of each term, which is proved to fall at every strict innermost step.
    Falling,
    /// The start term's proved cost, less the strict steps taken so far. Nodes have no tuples.
    Budget,
}

/// A whole derivation, without its terms.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Derivation {
    /// All steps, weak ones included. The terms have indices `0..=length`.
    pub length: u32,
    /// The strict steps.
    pub steps: u32,
    pub ending: Ending,
    /// Which redexes were allowed.
    pub rewriting: Rewriting,
    /// The outcome in one sentence.
    pub summary: String,
    pub cost_meaning: CostMeaning,
    /// Every term of a short derivation, and evenly spaced ones of a long one, with both ends.
    pub chart: Vec<ChartPoint>,
    /// Sentences to show beside it: on overlapping rules, weak steps, and what the costs mean.
    pub notes: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum NodeRole {
    Constructor,
    Defined,
    Variable,
    /// A part that is cut off. With a child, it is the levels between its parent and that child.
    Omitted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum NodeState {
    NormalForm,
    /// No redex itself, but it holds one.
    Waiting,
    InnermostRedex,
    /// A redex that holds another.
    OuterRedex,
}

/// The tuple of a subterm. Its cost counts only calls that are not normal forms.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct NodeTuple {
    pub cost: String,
    /// A number, `(2, 5)`, `{a, b}` or `∞`.
    pub size: String,
}

/// A step that the user may take at a node.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Move {
    pub choice: Choice,
    pub rule: Math,
}

/// A term as a tree of at most a few hundred nodes, cut off away from the next step.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct TermNode {
    /// The symbol's name, or `…`.
    pub label: String,
    /// The whole subterm as people type it, such as `3` or `[1, 2]`.
    pub short: Option<String>,
    pub role: NodeRole,
    /// Above 1 where a long chain of one unary constructor is drawn as one node, like `s¹⁰⁰`.
    pub repeat: u32,
    pub state: NodeState,
    pub tuple: Option<NodeTuple>,
    /// One for each rule that applies here, if this redex may be contracted.
    pub moves: Vec<Move>,
    /// Whether the next step contracts it.
    pub next: bool,
    /// Whether the previous step put it here.
    pub fresh: bool,
    pub children: Vec<TermNode>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Binding {
    pub variable: String,
    /// Cut off when long.
    pub term: Math,
}

/// One rewrite step.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct RewriteStep {
    /// An index into the rules, counted from 0.
    pub rule_index: u32,
    pub rule: Math,
    pub weak: bool,
    pub innermost: bool,
    /// `ε` for the root, else like `2.1`, counted from 1 and shortened when long.
    pub position: String,
    pub substitution: Vec<Binding>,
}

/// One term of a derivation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Frame {
    /// The index asked for, or the last one if that is smaller.
    pub at: u32,
    /// The strict steps before it.
    pub steps: u32,
    /// As it could be typed, unless `…` marks a cut.
    pub text: String,
    pub tree: TermNode,
    /// Exact; see [`CostMeaning`].
    pub cost: Option<String>,
    /// The step that leaves it, absent at the end.
    pub step: Option<RewriteStep>,
}

/// A start term worth trying.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Suggestion {
    pub term: String,
    /// A few words, such as `7 steps` or `never ends`.
    pub remark: String,
}

/// The outcome of rewriting a term leftmost-innermost, with the first rule that applies.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct RunResult {
    /// Absent if a limit was met first.
    pub normal_form: Option<String>,
    /// The last term reached.
    pub term: String,
    /// Whether `…` in these stands for parts too long to print.
    pub cut_off: bool,
    /// The strict steps.
    pub steps: u32,
    pub weak_steps: u32,
    pub ending: Ending,
    /// The outcome in one sentence, which names the limit if one was met.
    pub summary: String,
}
