//! Rewriting: steps, derivations, derivation height and measured growth.
//!
//! A derivation can build terms of any depth, so nothing here recurses on one. Only the terms of
//! rules and generated start terms, which are shallow, are walked recursively.

mod any;
mod basic;
mod choice;
mod cursor;
mod cycle;
mod engine;
mod explorer;
mod growth;
mod height;
mod index;
mod normalise;
mod store;
mod walk;

pub use basic::{BasicTerms, smallest_data};
pub use choice::{Choice, Ending};
pub use engine::Engine;
pub use growth::{Worst, WorstTerms};
pub use height::{Height, Heights};
pub use normalise::{Normalised, normalise};
pub use store::{Head, Store, TermId};
pub use walk::Walk;
