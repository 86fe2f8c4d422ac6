//! The checker, from texts to verdicts, bounds and reports.

mod cases;

use tuplab::check::{Proof, check};
use tuplab::deadline::Deadline;
use tuplab::problem::Problem;

fn read(text: &str) -> Problem {
    tuplab::syntax::read(text).unwrap_or_else(|errors| panic!("{}\n{text}", errors[0])).problem
}

fn checked(text: &str) -> Proof {
    check(&read(text), Deadline::NEVER)
}
