//! A replayed lower bound, in words.

use super::math::Math;
use serde::Serialize;

/// How fast the runtime grows at least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum LowerBound {
    /// Ω(n^degree), with a degree of at least 1.
    Polynomial {
        degree: u32,
    },
    Exponential,
    /// Some basic term has a derivation with infinitely many strict steps.
    Infinite,
}

/// One part of the argument: a sentence, and the formulas that it introduces.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct LowerParagraph {
    pub text: String,
    pub formulas: Vec<Math>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct LowerProof {
    pub bound: LowerBound,
    /// One plain sentence, such as `The runtime is at least linear: Ω(n).`
    pub headline: String,
    pub paragraphs: Vec<LowerParagraph>,
    /// A start term that plays the witness in the derivation view.
    pub start_term: String,
}
