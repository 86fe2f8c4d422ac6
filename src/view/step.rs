//! A proof step that changes the rules, as the page shows it.

use super::math::Math;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct StepView {
    pub technique: String,
    /// What the step does and why it may, in a sentence.
    pub sentence: String,
    pub before: Math,
    /// The rules that take its place.
    pub after: Vec<Math>,
}
