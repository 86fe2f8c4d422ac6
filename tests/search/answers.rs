use super::*;
use tuplab::check::Verdict;
use tuplab::search::StopReason;
use tuplab::view::search::{Answer, LowerDegree, Progress};

#[test]
fn every_case_gets_its_true_degree_and_a_proof_that_checks() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/prove");
    let paths: Vec<_> = std::fs::read_dir(folder).unwrap().map(|e| e.unwrap().path()).collect();
    assert!(paths.len() >= 21);
    for path in paths {
        let text = std::fs::read_to_string(&path).unwrap();
        let expected = text.lines().find_map(|line| line.strip_prefix("# expect: ")).unwrap();
        let answer = prove(&text);
        assert_eq!(answer.degree, expected.parse().ok(), "{path:?}");
        assert_eq!(answer.answer == Answer::Yes, answer.proof.is_some());
        for proof in
            answer.proof.iter().flat_map(|proof| [proof, answer.full_proof.as_ref().unwrap()])
        {
            let checked = check(proof);
            assert_eq!((checked.verdict, checked.degree), (Verdict::Compatible, answer.degree));
        }
    }
}

#[test]
fn doubling_gets_the_tuple_that_a_lecturer_writes() {
    let answer = prove(&case("prove/double"));
    assert_proof_has(&answer, &["[0] = <0, 0>", "[s] x = <0, x + 1>", "[dbl] x = <x + 1, 2*x>"]);
    assert_eq!(answer.competition, "WORST_CASE(Omega(n^1),O(n^1))");
    assert_eq!((answer.stop, answer.techniques.len()), (Some(StopReason::Tight), 0));
    assert!(answer.proof.unwrap().starts_with("# The sorts were inferred"));
}

#[test]
fn fractions_stay_only_where_they_lower_the_degree() {
    assert_proof_has(&prove(&case("prove/logarithm")), &["[half] x = <x + 1, x/2>"]);
    assert_proof_has(&prove_plainly(&case("prove/reverse")), &["[rev] q = <q^2 + q + 1, q>"]);
}

#[test]
fn inf_stands_only_for_a_size_with_no_polynomial_bound() {
    let answer = prove("vars x t\ndup t -> node t t\nfull 0 -> leaf\nfull (s x) -> dup (full x)");
    assert_eq!(answer.degree, Some(1));
    assert!(!answer.proof.unwrap().contains("inf>"));
    let answer = prove(&case("prove/constant"));
    assert_proof_has(&answer, &["[and] b x = <1, x>"]);
}

#[test]
fn height_is_found_where_no_sum_will_do() {
    let answer = prove_plainly(
        "vars x l r t
         full 0 -> leaf
         full (s x) -> twin (full x)
         twin t -> node t t
         down (node l r) -> down l
         down (node l r) -> down r
         go x -> down (full x)",
    );
    assert_eq!(answer.degree, Some(1));
    assert_proof_has(&answer, &["[node] l r = <0, max(l, r) + 1>"]);
    assert!(answer.measures.iter().any(|sentence| sentence.ends_with("is its height.")));
}

#[test]
fn the_largest_element_is_found_where_no_sum_will_do() {
    let answer = prove_plainly(
        "vars x y q l
         append nil l -> l
         append (cons x q) l -> cons x (append q l)
         copies 0 y -> nil
         copies (s x) y -> cons y (copies x y)
         pick (cons x q) -> x
         pick (cons x q) -> pick q
         count (s x) -> count x
         go x y -> count (pick (copies x y))",
    );
    assert_eq!(answer.degree, Some(1));
    assert_proof_has(&answer, &["size list = (l, m)"]);
}

#[test]
fn four_nested_loops_give_degree_four() {
    let loops = (1..4).map(|i| format!("f{i} (s x) -> p (f{} x) (f{i} x)\n", i - 1));
    let text = format!("vars x\nf0 (s x) -> f0 x\n{}", loops.collect::<String>());
    assert_eq!(prove_plainly(&text).degree, Some(4));
}

#[test]
fn a_callee_is_revisited_when_its_caller_fails() {
    // `le` could pay by either argument, and only its second is used up by `scan`.
    let text = "vars x y q
                le (s x) (s y) -> le x y
                scan x (cons y q) -> both (le x y) (scan x q)";
    let answer = prove_plainly(text);
    assert_eq!(answer.degree, Some(1));
    assert_proof_has(&answer, &["[le] x y = <y, 0>"]);
}

#[test]
fn a_measure_with_its_own_weights_is_searched_for() {
    let answer = prove_plainly(
        "vars x y\nf (a x) y -> f (b (b (b x))) y\nf (b x) y -> f (c (c x)) y\nf (c x) y -> f x y",
    );
    assert_eq!(answer.degree, Some(1));
}

#[test]
fn rules_of_function_type_get_staged_costs() {
    let answer = prove_with(&case("check/partial-application"), |options| options.afresh = true);
    assert_eq!(answer.degree, Some(1));
    assert_proof_has(&answer, &["[succ] x = <(2; x), x + 1>"]);
}

#[test]
fn each_improvement_is_reported_as_it_comes() {
    let mut degrees = Vec::new();
    let mut listen = |progress| {
        if let Progress::Improved { best } = progress {
            degrees.extend(best.degree);
        }
    };
    api::prove::prove(&case("prove/quotient"), &SearchOptions::default(), &mut listen).unwrap();
    degrees.dedup();
    assert_eq!(degrees, [2, 1]);
}

#[test]
fn maybe_names_the_rules_that_resist_and_what_ran_out() {
    let answer = prove_plainly(&case("prove/power-of-two"));
    assert_eq!((answer.answer, &*answer.competition), (Answer::Maybe, "MAYBE"));
    assert_eq!(answer.stop, Some(StopReason::ShapesRanOut));
    let resisted: Vec<_> = answer.resisted.iter().map(|rule| &*rule.text).collect();
    assert_eq!(resisted, ["pow (s x) -> dbl (pow x)"]);
    let late = prove_with(&case("prove/power-of-two"), |options| options.timeout = Some(0.0));
    assert_eq!(late.stop, Some(StopReason::TimeRanOut));
}

#[test]
fn the_search_stops_where_no_polynomial_bound_exists() {
    let answer = prove(&case("prove/fibonacci"));
    assert_eq!(answer.lower, Some(LowerDegree::NonPolynomial));
    assert_eq!(answer.stop, Some(StopReason::NonPolynomial));
    assert_eq!((answer.proof, &*answer.competition), (None, "WORST_CASE(NON_POLY,?)"));
    assert!(check(&answer.full_proof.unwrap()).lower.is_some());
}

#[test]
fn the_same_text_gives_the_same_answer() {
    let text = case("prove/binary-addition");
    assert_eq!(prove(&text).full_proof, prove(&text).full_proof);
}
