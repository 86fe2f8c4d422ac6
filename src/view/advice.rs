//! Help for whoever wrote a text: what is wrong with it, and what its statements mean.

use super::math::Prose;
use crate::syntax::diagnostic::TextRange;
use serde::{Deserialize, Serialize};

/// A search that has just ended on the text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct EndedSearch {
    /// The symbol at which it stopped, if it found no bound.
    pub resisted: Option<String>,
    pub out_of_time: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct AdviceRequest {
    /// The bound that an exercise asks for, as its teacher wrote it.
    pub goal: Option<String>,
    pub search: Option<EndedSearch>,
}

/// A sentence or two.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Remark {
    pub text: Prose,
    /// The run that it speaks of, to be played.
    pub start_term: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Advice {
    /// To be shown at once.
    pub remarks: Vec<Remark>,
    /// To be shown on request, from gentle to specific. None gives the numbers of a solution.
    pub hints: Vec<Remark>,
}

/// What one statement of a text says.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Meaning {
    pub range: TextRange,
    /// Its keyword, or else `declaration`, `rule` or `tuple`.
    pub kind: String,
    /// A paragraph each. There is none while the text has errors.
    pub paragraphs: Vec<Prose>,
}
