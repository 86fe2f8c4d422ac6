//! A replayed lower bound, in words.

use super::math::Math;
use crate::algebra::Rate;
use serde::Serialize;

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
    #[serde(skip)]
    pub bound: Rate,
    /// One plain sentence, such as `The runtime is at least linear: Ω(n).`
    pub headline: String,
    pub paragraphs: Vec<LowerParagraph>,
    /// A start term that plays the witness in the derivation view.
    pub start_term: String,
}
