//! What the search finds, and what it must not.

use crate::oracle::assert_true_of_runs;
use crate::{degree, files, found, read, sorted};
use std::time::Duration;
use tuplab::deadline::Deadline;
use tuplab::random::Random;
use tuplab::search::guard::find;
use tuplab::syntax::print;

const RANGE: &str = include_str!("systems/range.tup");

fn expected(text: &str) -> Option<u32> {
    text.lines().find_map(|line| line.strip_prefix("# expect: ")).unwrap().parse().ok()
}

#[test]
fn each_loop_gets_its_degree_in_a_text_that_reads_back() {
    for (path, text) in files("tests/guards/systems") {
        let problem = found(&sorted(&text)).unwrap_or_else(|| panic!("no proof for {path:?}"));
        let read_back = read(&print(&problem));
        assert_eq!(print(&read_back), print(&problem));
        assert_eq!(degree(&read_back), expected(&text), "{path:?}");
        assert_true_of_runs(&read_back, 500, &mut Random::new(0));
    }
}

#[test]
fn no_case_gets_less_than_its_true_degree() {
    let mut bounded = 0;
    for (path, text) in files("tests/cases/prove") {
        if let Some(problem) = found(&sorted(&text)) {
            assert!(expected(&text).is_some() && degree(&problem) >= expected(&text), "{path:?}");
            bounded += 1;
        }
    }
    assert!(bounded >= 10, "only {bounded}");
}

#[test]
fn a_loop_that_never_reaches_its_limit_gets_no_bound() {
    assert_eq!(found(&sorted(&RANGE.replace("range (s x) y", "range (s x) (s y)"))), None);
    assert_eq!(found(&sorted(&RANGE.replace("above y x", "above x y"))), None);
}

#[test]
fn the_degree_and_the_deadline_are_kept() {
    assert_eq!(find(&sorted(RANGE), 1, Deadline::NEVER), None);
    assert_eq!(find(&sorted(RANGE), 2, Deadline::after(Duration::ZERO)), None);
}

#[test]
fn bounds_for_the_corpus_are_true_of_runs() {
    for folder in ["GTSSK07", "Beerendonk_07"] {
        for (_, text) in files(&format!("../shared/corpus/tpdb/{folder}")) {
            if let Some(problem) = found(&sorted(&text)) {
                assert_true_of_runs(&problem, 200, &mut Random::new(0));
            }
        }
    }
}
