//! The search for proofs. It only proposes: every answer passes the checker.
//!
//! `plan` says which methods run in which order, and `state` keeps the best that they have found.
//! `docs/search.md` describes the method.

mod beyond;
mod full;
pub mod guard;
mod higher;
mod holes;
pub mod lower;
pub mod lp;
mod measure;
mod options;
mod plan;
mod state;
mod system;
mod tidy;
pub mod trace;
mod tuples;
mod unfolding;
mod weights;

pub use holes::{RANGE_DIGITS, is_beyond_range};
pub use options::{SearchOptions, ShapeClass, StopReason, Strategy};
pub use plan::search;
pub use state::{Findings, News, Upper};
