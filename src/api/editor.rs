//! What an editor asks while a person types. Positions are in UTF-16 units.

pub use crate::syntax::{complete, highlight, insert_proof, skeleton};
