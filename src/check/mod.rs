//! The checker. It works in exact arithmetic, and it alone makes a [`Proof`].
//!
//! `docs/theory.md` says what is checked and why that is enough.

pub mod amortise;
pub mod class;
pub mod compare;
pub mod data;
pub mod evaluator;
mod fault;
pub mod full;
pub mod growth;
pub mod guard;
pub mod higher;
mod inputs;
pub mod lower;
pub mod model;
pub mod monotone;
mod proof;
mod sets;
pub mod setting;
pub mod share;
mod verdict;

pub use fault::Fault;
pub use proof::{Finding, Proof, apart, check};
pub use verdict::{Status, Verdict};
