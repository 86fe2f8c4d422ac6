//! The exact checker.

pub mod guard;
