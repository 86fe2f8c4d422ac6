use super::*;

const DOUBLE: &str = "vars x\ndbl 0 -> 0\ndbl (s x) -> s (s (dbl x))\n";

fn filled(system: &str, tuples: &str) -> ProveAnswer {
    prove(&format!("{system}\n{tuples}"))
}

#[test]
fn coefficients_are_filled_and_the_rest_is_kept() {
    let answer = filled(DOUBLE, "[0] = <0, 1>\n[s] x = <0, x + 2>\n[dbl] x = <?*x + 7, ?*x + ?>");
    assert_proof_has(&answer, &["[0] = <0, 1>", "[s] x = <0, x + 2>", "[dbl] x = <x + 7, 2*x>"]);
}

#[test]
fn whole_costs_sizes_and_tuples_are_filled() {
    let answer = filled(DOUBLE, "[dbl] n = <?, 3*n>");
    assert_proof_has(&answer, &["[s] x = <0, x + 1>", "[dbl] n = <n + 1, 3*n>"]);
}

#[test]
fn a_constructors_coefficient_is_enumerated() {
    assert_proof_has(&filled(DOUBLE, "[s] x = <0, x + ?>"), &["[s] x = <0, x + 1>"]);
}

#[test]
fn the_papers_measure_is_kept_with_its_maximum() {
    let constructors = "size list = (l, m)\n[cons] x q = <0, (q.l + 1, max(x, q.m))>";
    let answer = filled(&case("prove/paper"), constructors);
    assert_eq!(answer.degree, Some(2));
    assert_proof_has(&answer, &["[append] q l = <q.l + 1, (q.l + l.l, max(q.m, l.m))>"]);
}

#[test]
fn an_expression_that_is_no_polynomial_is_kept() {
    let answer = filled(&case("prove/logarithm"), "[half] x = <x + 1, floor(x/2)>");
    assert_eq!(answer.degree, Some(1));
    assert_proof_has(&answer, &["[half] x = <x + 1, floor(x/2)>"]);
}

#[test]
fn a_callee_is_fitted_to_a_caller_that_is_fixed() {
    let system = "vars x y\nle (s x) (s y) -> le x y\ntest x y -> le x y";
    assert_proof_has(&filled(system, "[test] x y = <y + 1, ?>"), &["[le] x y = <y, 0>"]);
}

#[test]
fn holes_that_cannot_be_filled_are_reported() {
    let answer = filled(DOUBLE, "[s] x = <0, x + 1>\n[dbl] x = <?, x + ?>");
    assert_eq!(answer.degree, None);
    assert!(answer.summary.starts_with("The holes could not be filled"), "{}", answer.summary);
    assert!(!answer.resisted.is_empty());
}

#[test]
fn a_bare_skeleton_or_a_finished_interpretation_is_searched_afresh() {
    let skeleton = filled(DOUBLE, "[0] = <0, ?>\n[s] x = <0, ?>\n[dbl] x = <?, ?>");
    assert_proof_has(&skeleton, &["[dbl] x = <x + 1, 2*x>"]);
    assert_eq!(prove(&case("check/paper-doubling-as-printed")).degree, Some(1));
}
