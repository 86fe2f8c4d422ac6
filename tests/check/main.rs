//! The checker, from texts to verdicts, bounds and reports.

mod bounds;
mod cases;
mod comparison;
mod faults;
mod properties;
mod released;
mod reports;
#[path = "../support/mod.rs"]
mod support;
mod verdicts;

use support::{read, seeds};
use tuplab::check::{Proof, check};
use tuplab::deadline::Deadline;

fn checked(text: &str) -> Proof {
    check(&read(text), Deadline::NEVER)
}
