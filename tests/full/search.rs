//! The search under wider questions.

use crate::{DOUBLING, SWAP, cases};
use tuplab::{Deadline, Kind, LowerDegree, Proved, SearchOptions, Verdict};

/// The answer, whose printed proof has been checked again. No shape has more than two components.
fn proved(text: &str, kind: Option<Kind>) -> Proved {
    let mut options = SearchOptions::default();
    (options.kind, options.components) = (kind, 1);
    let proved = tuplab::prove(text, &options).unwrap();
    if let Some(proof) = &proved.proof {
        let checked = tuplab::check(proof, Deadline::NEVER).unwrap();
        assert_eq!((checked.degree, checked.question), (proved.degree, proved.question), "{proof}");
    }
    proved
}

fn case(folder: &str, name: &str) -> String {
    cases(folder).into_iter().find(|case| case.0 == name).unwrap().1
}

#[test]
fn each_case_gets_its_true_degree() {
    for (name, text, expected) in cases("full-prove") {
        let found = proved(&text, None);
        assert_eq!(found.degree.map_or("none".to_owned(), |it| it.to_string()), expected, "{name}");
    }
}

#[test]
fn loops_are_found_that_only_the_wider_question_has() {
    for name in ["copied-work", "growing-all-terms", "toyama"] {
        let text = case("full-prove", name);
        let found = proved(&text, None);
        assert_eq!(found.lower, Some(LowerDegree::NonPolynomial), "{name}");
        let explained = tuplab::api::check::check(&found.full_proof.unwrap(), Deadline::NEVER);
        assert!(explained.unwrap().lower.is_some(), "{name}");
    }
}

#[test]
fn without_a_polynomial_bound_it_proves_termination() {
    let found = proved(&case("full-prove", "doubling-all-terms"), None);
    let checked = tuplab::check(&found.full_proof.unwrap(), Deadline::NEVER).unwrap();
    assert_eq!((found.proof, checked.bound.as_deref()), (None, Some("2^O(n)")));
}

#[test]
fn kept_to_one_kind_polynomials_fail_where_others_succeed() {
    let division = case("full-check", "division");
    assert_eq!(
        proved(&division, Some(Kind::Polynomial)).full_proof.map(|it| it.contains("[quot]")),
        Some(false)
    );
    assert!(proved(&division, Some(Kind::Tuple)).proof.unwrap().contains("y.c"));
    let separate = case("full-prove", "separate");
    assert_eq!(proved(&separate, Some(Kind::Polynomial)).degree, None);
    assert!(proved(&separate, Some(Kind::Matrix)).proof.unwrap().contains("[["));
}

#[test]
fn holes_are_filled_in_each_kind_and_the_rest_is_kept() {
    for (text, kept) in [
        (format!("{DOUBLING}[s] x = x + 5\n[dbl] x = ?*x + ?"), "x + 5"),
        (format!("{DOUBLING}[0] = 0\n[s] x = x + 1\n[dbl] x = max(?*x, x) + 1"), "max(3*x, x)"),
        (format!("start all\n{SWAP}[a] x = [[1, ?], [0, ?]]*x\n[b] x = x + [0, 2]"), "[0, 2]"),
        (format!("rewriting full\n{DOUBLING}[s] x = <x.c, x + 2>\n[dbl] x = <?, ?>"), "x + 2>"),
        (
            "start all\nvalues >= 2\nvars x y z\nx * (y + z) -> x * y + x * z\n[*] x y = x*y"
                .into(),
            "x*y",
        ),
    ] {
        let proof = proved(&text, None).full_proof.unwrap();
        assert!(proof.contains(kept), "{proof}");
        assert_eq!(
            tuplab::check(&proof, Deadline::NEVER).unwrap().verdict,
            Verdict::Compatible,
            "{proof}"
        );
    }
}

#[test]
fn the_innermost_search_serves_where_no_call_is_copied() {
    let text = format!("rewriting full\n{}", include_str!("../cases/prove/insertion-sort.tup"));
    let found = tuplab::prove(&text, &SearchOptions::default()).unwrap();
    assert_eq!((found.degree, &*found.techniques[0]), (Some(2), "reduction to innermost"));
}

#[test]
fn matrices_are_the_last_resort_for_innermost_runtime() {
    let text = "vars l r\nturn leaf -> leaf
        turn (node l r) -> node (node leaf (back (turn r))) l
        back (node l r) -> node (node leaf (turn (back r))) l\n";
    let found = tuplab::prove(text, &SearchOptions::default()).unwrap();
    let proof = found.proof.unwrap();
    assert!(found.degree == Some(1) && proof.contains("[["), "{proof}");
    let edits = tuplab::api::editor::insert_proof(text, &proof).unwrap();
    let inserted = tuplab::syntax::diagnostic::TextEdit::apply(text, &edits);
    assert_eq!(tuplab::check(&inserted, Deadline::NEVER).unwrap().degree, Some(1), "{inserted}");
    assert_eq!(proved(text, Some(Kind::Tuple)).degree, None);
}
