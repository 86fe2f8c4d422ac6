//! What the search finds for each program.

use crate::support::read;
use crate::{case, check, prove};
use tuplab::algebra::{Number, Rate};
use tuplab::check::Verdict;
use tuplab::random::Random;
use tuplab::report::derivation::Costs;
use tuplab::rewrite::{BasicTerms, Engine, Heights};
use tuplab::{Answer, Deadline, LowerDegree, SearchOptions};

/// These get true bounds that do not meet.
const LOOSE: [&str; 3] = ["lcs-table", "permutations", "sieve"];

/// Holds the costs of a proof against the longest derivations from random basic terms.
fn assert_costs_suffice(proof: &str) {
    const SIZE: usize = 22;
    let problem = read(proof);
    let (trs, random) = (&problem.trs, &mut Random::new(0));
    let (terms, mut costs) =
        (BasicTerms::new(&trs.signature, SIZE), Costs::new(&problem, Deadline::NEVER));
    let (mut engine, mut heights) = (Engine::new(trs), Heights::new(trs, 2_000));
    for head in trs.signature.defined_symbols() {
        for start in (1..=SIZE).filter_map(|size| terms.sample(head, size, random)) {
            let (stored, height) = (engine.insert(&start), heights.of(&start, Deadline::NEVER));
            let cost = costs.proved(&engine.store, stored).unwrap();
            assert!(cost >= Number::from(height.at_least()), "{start:?} in\n{proof}");
        }
    }
}

#[test]
fn each_program_gets_its_true_growth_with_a_proof_that_checks() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/course");
    let paths: Vec<_> = std::fs::read_dir(folder).unwrap().map(|e| e.unwrap().path()).collect();
    assert!(paths.len() >= 24);
    for path in paths {
        let text = std::fs::read_to_string(&path).unwrap();
        let expected = text.lines().find_map(|line| line.strip_prefix("# expect: ")).unwrap();
        let truth = match expected {
            "n log n" => Rate::Polynomial { degree: 1, logs: 1 },
            "exp" => Rate::Exponential,
            "beyond" => Rate::Finite,
            degree => Rate::of_degree(degree.parse().unwrap()),
        };
        let found = prove(&text);
        let proof = found.full_proof.unwrap();
        let checked = tuplab::check::check(&read(&proof), Deadline::NEVER);
        let (upper, lower) = (checked.bound(), checked.lower().unwrap().bound);
        assert_eq!(check(&proof).bound, found.bound, "{path:?}");
        assert!(lower <= truth && upper.is_none_or(|upper| upper >= truth), "{proof}");
        if upper.is_some() {
            assert_costs_suffice(&proof);
        }
        let is_exact = match expected {
            "n log n" => upper == Some(truth),
            "beyond" => lower == Rate::Exponential,
            _ => upper == Some(lower),
        };
        assert!(is_exact || LOOSE.iter().any(|name| path.file_stem().unwrap() == *name), "{proof}");
    }
}

#[test]
fn a_logarithm_is_stated_in_the_bound_and_rounded_up_in_the_degree() {
    let found = prove(&case("course/halving-work"));
    assert_eq!((found.bound.as_deref(), found.degree), (Some("O(n log n)"), Some(2)));
    assert_eq!(found.competition, "WORST_CASE(Omega(n^1),O(n^2))");
    assert_eq!(found.summary, "The innermost runtime is O(n log n) and Ω(n).");
    assert!(found.techniques.is_empty());

    let by_hand = case("course-check/mergesort-by-hand");
    let checked = check(&by_hand);
    assert_eq!((checked.bound.as_deref(), checked.degree), (Some("O(n log n)"), Some(2)));
    let dearer = check("vars x\nf (s x) -> x\n[s] x = <0, x + 1>\n[f] x = <x^2*log2(x)^3 + 1, x>");
    assert_eq!(dearer.bound.as_deref(), Some("O(n² log³ n)"));
    // Rounded down, the logarithm of 3 is that of its larger half.
    assert_eq!(check(&by_hand.replace("2*q - 1", "q")).verdict, Verdict::Incompatible);
}

#[test]
fn an_exponential_bound_is_only_in_the_bound_and_the_full_proof() {
    let found = prove(&case("course/hanoi"));
    assert_eq!((found.answer, found.degree, found.proof), (Answer::Maybe, None, None));
    assert_eq!(found.bound.as_deref(), Some("2^O(n)"));
    assert_eq!(found.lower, Some(LowerDegree::NonPolynomial));
    assert_eq!(found.competition, "WORST_CASE(NON_POLY,?)");
    assert!(found.resisted.is_empty());
    assert!(check(&found.full_proof.unwrap()).summary.contains("2^Θ(n)"));
}

#[test]
fn the_papers_method_alone_keeps_to_polynomials() {
    let mut options = SearchOptions::default();
    options.paper_only = true;
    let bound = |name| tuplab::prove(&case(name), &options).unwrap().bound;
    assert_eq!(bound("course/halving-work").as_deref(), Some("O(n²)"));
    assert_eq!(bound("course/hanoi"), None);
}

#[test]
fn a_list_that_is_counted_out_is_measured_by_its_greatest_element() {
    assert_eq!(prove(&case("course/sieve")).degree, Some(3));
}

#[test]
fn two_filters_share_a_list_that_they_reach_through_selectors() {
    let by_patterns = case("course/quicksort-two-filters");
    let text = by_patterns[..by_patterns.find("qs nil").unwrap()].to_owned()
        + "null nil -> true\nnull (cons x q) -> false\nhd (cons x q) -> x\ntl (cons x q) -> q
           qs q -> join (null q) (hd q) (low (hd q) (tl q)) (high (hd q) (tl q))
           join true x q l -> nil\njoin false x q l -> app (qs q) (cons x (qs l))";
    let found = prove(&text);
    assert_eq!(found.degree, Some(2));
    assert_costs_suffice(&found.proof.unwrap());
}
