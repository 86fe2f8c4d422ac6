//! Reading and printing, through the public functions of `syntax` and `api`.

mod files;

use tuplab::problem::Problem;
use tuplab::syntax::{print, read};

fn problem(text: &str) -> Problem {
    read(text).unwrap_or_else(|errors| panic!("{}\nin\n{text}", errors[0])).problem
}

fn assert_reads_back(original: &Problem) {
    let text = print(original);
    assert!(problem(&text) == *original, "this reads back differently:\n{text}");
}
