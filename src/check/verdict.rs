//! The checker's three answers.

use serde::Serialize;

/// What the checker says of a whole proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Compatible,
    Incompatible,
    Undecided,
}

/// What the checker says of one claim. The greatest status of its parts is that of the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Holds,
    Undecided,
    Fails,
}

impl From<Status> for Verdict {
    fn from(status: Status) -> Self {
        match status {
            Status::Holds => Verdict::Compatible,
            Status::Undecided => Verdict::Undecided,
            Status::Fails => Verdict::Incompatible,
        }
    }
}
