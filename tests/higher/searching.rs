use super::support::read;
use super::{DATA, MAP, MAP_TUPLE, case, cases, check};
use tuplab::api::{editor::insert_proof, growth::growth, run::suggest_terms};
use tuplab::claim::Problem;
use tuplab::search::search;
use tuplab::trs::{Question, Rewriting};
use tuplab::view::growth::GrowthRequest;
use tuplab::{Deadline, LowerDegree, Proved, SearchOptions, TextEdit, Verdict};

fn prove(text: &str) -> Proved {
    let found = tuplab::prove(text, &SearchOptions::default()).unwrap();
    if let Some(proof) = &found.proof {
        assert_eq!(check(proof).degree, found.degree, "{proof}");
        assert_eq!(check(found.full_proof.as_ref().unwrap()).verdict, Verdict::Compatible);
    }
    found
}

#[test]
fn every_case_gets_its_degree() {
    for (name, text, expected) in cases("higher-prove") {
        let found = prove(&text);
        assert_eq!(found.degree, expected.parse().ok(), "{name}");
        if let Some(degree) = found.degree {
            assert_eq!(found.lower, Some(LowerDegree::Degree(degree)), "{name}");
        }
    }
}

#[test]
fn the_general_tuples_of_the_usual_functions_are_found() {
    let systems = [
        "map F nil -> nil\nmap F (cons x q) -> cons (F x) (map F q)",
        "filter F nil -> nil\nfilter F (cons x q) -> keep (F x) x (filter F q)\n\
         keep true x q -> cons x q\nkeep false x q -> q",
        "filter F nil -> nil\nfilter F (cons x q) -> keep (F x) F x q\n\
         keep true F x q -> cons x (filter F q)\nkeep false F x q -> filter F q",
        "zip F nil r -> nil\nzip F q nil -> nil\n\
         zip F (cons x q) (cons y r) -> cons (F x y) (zip F q r)",
        "compose F G x -> F (G x)",
        "compose F G -> \\x. F (G x)",
        "foldr F y nil -> y\nfoldr F y (cons x q) -> F x (foldr F y q)",
        "foldl F y nil -> y\nfoldl F y (cons x q) -> foldl F (F y x) q",
    ];
    let tuples = systems.map(|rules| {
        let proof = prove(&format!("vars F G x y q r\n{rules}")).full_proof.expect(rules);
        assert_eq!(check(&proof).verdict, Verdict::Compatible);
        let lines = proof.lines().filter(|line| line.contains("F.c"));
        lines.map(|line| format!("{line}\n")).collect::<String>()
    });
    insta::assert_snapshot!(tuples.join("\n"));
}

#[test]
fn a_specialised_proof_still_tells_the_general_tuple() {
    let found = prove(&case("higher-prove/map-double"));
    assert_eq!(found.techniques, ["specialisation"]);
    assert!(found.proof.unwrap().contains(MAP_TUPLE.trim()));
}

#[test]
fn holes_in_a_general_tuple_are_filled() {
    for begun in ["<?, ?>", "<?*q.l*F.c(q.m) + ?*q.l + ?, (q.l, ?)>", "<?, (?*q.l, F.s(q.m))>"] {
        let found = prove(&format!("{DATA}{MAP}[map] F q = {begun}"));
        assert!(found.full_proof.expect(begun).contains(MAP_TUPLE), "{begun}");
    }
    assert_eq!(prove(&format!("{DATA}{MAP}[map] F q = <?*F.c(q.m) + ?, ?>")).full_proof, None);
}

/// `slow_s` is quadratic on its own, but no basic term gives it more than 0.
#[test]
fn a_specialised_call_is_no_basic_term() {
    let found = prove(
        "vars F x\nrun F 0 -> 0\nrun F (s x) -> F (run F x)\nslow F 0 -> 0\n\
         slow F (s x) -> pair (run F x) (slow F x)\nmain x -> slow s 0",
    );
    assert_eq!((found.degree, found.lower), (Some(0), None));
}

#[test]
fn a_loop_is_reached_from_a_basic_term() {
    let found = prove("vars F x\nspin F x -> spin F (F x)\nmain x -> spin s x");
    assert_eq!(found.lower, Some(LowerDegree::NonPolynomial));
}

#[test]
fn the_proof_of_a_fold_tells_its_general_tuple() {
    let proof = prove(&case("higher-prove/sum-by-fold")).proof.unwrap();
    assert!(proof.contains("[foldr] F z q = <q.l*F.c(q.m, iterate(q.l, z, "), "{proof}");
}

#[test]
fn a_proof_goes_into_the_text_in_place_of_another() {
    let inserted = |text: &str| {
        let mut options = SearchOptions::default();
        options.afresh = true;
        let proof = tuplab::prove(text, &options).unwrap().full_proof.unwrap();
        TextEdit::apply(text, &insert_proof(text, &proof).unwrap())
    };
    for text in [case("higher-prove/map-double"), case("higher-check/map")] {
        let once = inserted(&text);
        assert_eq!(check(&once).degree, Some(1), "{once}");
        assert_eq!(check(&inserted(&once)).degree, Some(1));
        assert_eq!(tuplab::run(&once, "map dbl [1]", Deadline::NEVER).unwrap().steps, 4);
    }
}

#[test]
fn a_wider_question_gets_no_bound() {
    assert!(tuplab::syntax::read(&(case("higher-check/map") + "start all")).is_err());
    let problem = read(&case("higher-check/map"));
    let question = Question { rewriting: Rewriting::Full, ..problem.question };
    let problem = Problem { question, ..problem };
    assert_eq!(tuplab::check::check(&problem, Deadline::NEVER).verdict(), Verdict::Undecided);
    let found = search(&problem, &SearchOptions::default(), Deadline::NEVER, &mut |_| {});
    assert!(found.upper.is_none() && found.lower.is_none());
}

#[test]
fn growth_and_suggestions_keep_to_what_can_be_run() {
    let text = case("higher-check/map");
    let growth = growth(&text, &GrowthRequest { symbol: None, max_size: Some(7) }, Deadline::NEVER);
    let growth = growth.unwrap();
    assert_eq!(growth.symbols, ["dbl", "main"]);
    assert!(growth.points.iter().all(|point| point.bound.unwrap() >= point.steps));
    for text in [text, [DATA, MAP].concat(), case("higher-prove/difference-lists")] {
        let suggestions = suggest_terms(&text, Deadline::NEVER).unwrap();
        assert!(!suggestions.is_empty());
        for suggestion in suggestions {
            assert!(tuplab::run(&text, &suggestion.term, Deadline::NEVER).unwrap().steps > 0);
        }
    }
}

#[test]
fn two_uses_of_filter_share_their_list() {
    let text = "le 0 y -> true\nle (s x) 0 -> false\nle (s x) (s y) -> le x y
        gt 0 y -> false\ngt (s x) 0 -> true\ngt (s x) (s y) -> gt x y
        app nil l -> l\napp (cons x q) l -> cons x (app q l)
        filter F nil -> nil\nfilter F (cons x q) -> keep (F x) F x q
        keep true F x q -> cons x (filter F q)\nkeep false F x q -> filter F q
        qs nil -> nil
        qs (cons x q) -> app (qs (filter (gt x) q)) (cons x (qs (filter (le x) q)))";
    let degree = |text: &str| tuplab::prove(text, &Default::default()).unwrap().degree;
    assert_eq!(degree(text), Some(2));
    assert_eq!(degree(&text.replace("(gt x) q", "(le x) q")), None);
}

#[test]
fn a_polynomial_for_the_specialised_rules_says_nothing_of_the_others() {
    let text = "0 : nat\ns, main : nat -> nat\nfix : (nat -> nat) -> nat -> nat
        fix F x -> F (fix F x)\nmain (s x) -> main x
        by specialise\n[0] = 0\n[s] x = x + 1\n[main] x = x";
    let checked = tuplab::check(text, tuplab::Deadline::NEVER).unwrap();
    assert_eq!(checked.summary, "Compatible: the innermost runtime is at most linear, O(n).");
}
