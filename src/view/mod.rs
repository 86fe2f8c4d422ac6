//! Plain data for the page and for `--json`. The TypeScript types are generated from these.

pub mod advice;
pub mod derivation;

pub mod growth;
pub mod guard;
pub mod lower;
pub mod math;
pub mod proof;
pub mod search;
pub mod step;
