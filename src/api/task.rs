//! What an exercise asks of an answer.

use serde::{Deserialize, Serialize};

/// An exercise's settings as the teacher wrote them, in a sheet, as attributes or as flags.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Task {
    /// The bound to reach, such as `2` for O(n²).
    pub bound: String,
    /// The methods that are allowed, with commas between them; by default all.
    pub methods: Option<String>,
    /// The symbols whose tuples must stay as given.
    pub fixed: Option<String>,
}
