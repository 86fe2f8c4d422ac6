//! A proof by outcomes and costs, for loops that a test guards.

use super::math::{Math, Prose};
use crate::check::Status;
use serde::Serialize;

/// It stands in place of the defined symbols' tuples and of the rules' inequalities.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct GuardProof {
    /// How to read the outcomes.
    pub about_outcomes: Prose,
    /// May be empty.
    pub outcomes: Vec<GuardStatement>,
    /// How to read the costs.
    pub about_costs: Prose,
    pub costs: Vec<GuardStatement>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct GuardStatement {
    /// One line for a cost. All the outcomes about one symbol are one statement, a line for each.
    pub lines: Vec<Math>,
    pub status: Status,
    /// One plain sentence.
    pub summary: String,
    /// What it unfolds into. A long proof leaves out most of those that hold.
    pub checks: Vec<GuardCheck>,
}

/// One rule, for one way in which its calls can end.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct GuardCheck {
    pub rule: Math,
    /// What is known there, such as "where gt x y = true, x ≥ y + 1". May be empty.
    pub given: Prose,
    /// What has to follow.
    pub claim: Prose,
    pub status: Status,
}
