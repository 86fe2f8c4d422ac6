//! The checker, from texts to verdicts, bounds and reports.

mod bounds;
mod cases;
mod comparison;
mod properties;
mod reports;
#[path = "../support/mod.rs"]
mod support;
mod verdicts;

use tuplab::check::{Proof, check};
use tuplab::deadline::Deadline;
use tuplab::problem::Problem;

fn read(text: &str) -> Problem {
    tuplab::syntax::read(text).unwrap_or_else(|errors| panic!("{}\n{text}", errors[0])).problem
}

fn checked(text: &str) -> Proof {
    check(&read(text), Deadline::NEVER)
}

/// The seeds of a property test. `TUPLAB_SEED_FACTOR=100` runs a hundred times as many.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("TUPLAB_SEED_FACTOR").map_or(1, |factor| factor.parse().unwrap())
}
