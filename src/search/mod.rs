//! The search for proofs. It only proposes: every answer passes the checker.

pub mod guard;
pub mod lower;
pub mod lp;
