//! The programs of an algorithms course, and the methods that they need.

#[path = "../rewrite/naive.rs"]
#[allow(dead_code, reason = "only single steps are needed here")]
mod naive;
mod programs;
mod shares;
#[path = "../support/mod.rs"]
mod support;
mod witnesses;

use tuplab::{Checked, Deadline, Proved, SearchOptions};

fn case(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/cases/{name}.tup", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn prove(text: &str) -> Proved {
    tuplab::prove(text, &SearchOptions::default()).unwrap()
}

fn check(text: &str) -> Checked {
    tuplab::check(text, Deadline::NEVER).unwrap_or_else(|errors| panic!("{}\n{text}", errors[0]))
}
