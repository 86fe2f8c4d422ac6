//! What steers a derivation, and what ends it.

use serde::{Deserialize, Serialize};

/// A step picked by the user.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Choice {
    /// The index of the term that the step leaves.
    pub at: u32,
    /// Argument indices from the root, counted from 0.
    pub position: Vec<u32>,
    /// An index into the rules, counted from 0.
    pub rule: u32,
}

/// Why a derivation ends where it does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Ending {
    NormalForm,
    /// The last term holds the term with index `from`, or its redex, again: it can go on for ever.
    Loop {
        from: u32,
    },
    StepLimit,
    SizeLimit,
    TimeLimit,
}
