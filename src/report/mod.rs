//! Proofs in words and formulas: the view for the page, plain text and LaTeX.

pub mod formula;
pub mod lower;
mod plain;
pub mod step;

pub use plain::{plain, plain_prose};
