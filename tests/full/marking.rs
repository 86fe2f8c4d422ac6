//! Exercises that put a wider question.

use crate::DOUBLING;
use tuplab::Deadline;
use tuplab::api::mark::{MarkOutcome, mark};

const POLYNOMIALS: &str = "[0] = 0\n[s] x = x + 1\n[dbl] x = 3*x + 1\n";

fn outcome(exercise: &str, hand_in: &str, degree: Option<u32>) -> MarkOutcome {
    mark(exercise, hand_in, degree, Deadline::NEVER).unwrap().outcome
}

#[test]
fn a_hand_in_cannot_narrow_the_question() {
    let exercise = format!("rewriting full\nstart all\n{DOUBLING}");
    let narrowed = format!("rewriting innermost\nstart basic\n{DOUBLING}");
    let polynomials = format!("{narrowed}{POLYNOMIALS}");
    assert_eq!(outcome(DOUBLING, &polynomials, Some(1)), MarkOutcome::Passed);
    assert_eq!(outcome(&exercise, &polynomials, Some(1)), MarkOutcome::BoundTooHigh);
    assert_eq!(outcome(&exercise, &polynomials, None), MarkOutcome::Passed);
    let innermost = format!("{narrowed}[0] = <0, 0>\n[s] x = <0, x + 1>\n[dbl] x = <x + 1, 2*x>");
    assert_eq!(outcome(&exercise, &innermost, None), MarkOutcome::Incompatible);
}

#[test]
fn nor_can_it_leave_out_terms_by_its_sorts() {
    let rules = "dbl 0 -> z\ndbl (s x) -> t (t (dbl x))\n";
    let sorted = format!(
        "0 : a\ns : a -> a\nz : b\nt : b -> b\ndbl : a -> b\n{rules}{POLYNOMIALS}[z] = 0\n[t] x = x + 1"
    );
    assert_eq!(
        outcome(&format!("rewriting full\nvars x\n{rules}"), &sorted, Some(1)),
        MarkOutcome::Passed
    );
    assert_eq!(
        outcome(&format!("start all\nvars x\n{rules}"), &sorted, Some(1)),
        MarkOutcome::RulesChanged
    );
}
