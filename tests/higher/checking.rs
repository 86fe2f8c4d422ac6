use super::{DATA, MAP, MAP_TUPLE, case, cases, check};
use tuplab::api::mark::{MarkOutcome, mark};
use tuplab::api::{check as checker, run};
use tuplab::view::derivation::DerivationRequest;
use tuplab::{Deadline, Verdict};

#[test]
fn every_case_gets_its_verdict() {
    for (name, text, expected) in cases("higher-check") {
        let checked = check(&text);
        let found = match (checked.verdict, checked.degree) {
            (Verdict::Compatible, Some(degree)) => format!("compatible {degree}"),
            (verdict, _) => format!("{verdict:?}").to_lowercase(),
        };
        assert_eq!(found, expected, "{name}: {}", checked.summary);
    }
}

#[test]
fn the_proof_of_map_reads_well() {
    insta::assert_snapshot!(check(&case("higher-check/map")).explanation);
}

#[test]
fn a_counterexample_names_a_function() {
    let summary = check(&case("higher-check/map-steps-unpaid")).summary;
    assert!(summary.contains("if F costs nothing and returns its argument"), "{summary}");
}

#[test]
fn wrong_tuples_of_folds_are_refuted() {
    for (name, right, wrong) in [
        ("foldr", " iterate(q.l, z, \\a. F.s(q.m, a))>", " F.s(q.m, z)>"),
        ("foldr", " iterate(q.l, z, \\a. F.s(q.m, a))>", " iterate(q.l - 1, z, \\a. F.s(q.m, a))>"),
        ("foldr", " iterate(q.l, z, \\a. F.s(q.m, a))>", " iterate(q.l, z, \\a. F.s(a, q.m))>"),
        ("foldr", "F.c(q.m, iterate(q.l, z, \\a. F.s(q.m, a)))", "F.c(q.m, z)"),
        ("foldr", "2, q.l*q.m>", "2, q.l + q.m>"),
        ("foldl", "F.c(iterate(q.l, z, \\a. F.s(a, q.m)), q.m)", "F.c(z, q.m)"),
        (
            "foldl",
            " iterate(q.l, z, \\a. F.s(a, q.m))>",
            " iterate(q.l, (0, 0), \\a. F.s(a, q.m))>",
        ),
        ("foldl", "3*q.l + 2", "2*q.l + 2"),
        ("recursor", " iterate(n, z, \\a. F.s(n, a))>", " iterate(n, z, \\a. F.s(0, a))>"),
        ("recursor", "+ n + 1,", "+ 1,"),
        ("recursor", "4*x + 2", "3*x + 2"),
    ] {
        let text = case(&format!("higher-check/{name}"));
        assert!(text.contains(right), "{right}");
        assert_eq!(check(&text.replace(right, wrong)).verdict, Verdict::Incompatible, "{wrong}");
    }
}

#[test]
fn an_iteration_that_doubles_gives_an_exponential_bound() {
    let text = case("higher-check/recursor")
        + "dbl, pow : nat -> nat\ndbl x -> add x x\npow n -> rec n (s 0) (\\m. dbl)\n\
           [dbl] x = <3*x + 3, 2*x>\n[pow] n = <3*n*2^n + 5*n + 2, 2^n>";
    assert_eq!(check(&text).bound.as_deref(), Some("2^O(n)"));
}

#[test]
fn map_alone_has_a_cost_and_no_degree() {
    let checked = check(&[DATA, MAP, MAP_TUPLE].concat());
    assert_eq!((checked.verdict, checked.degree), (Verdict::Compatible, None));
    assert_eq!(checked.bound.as_deref(), Some("q.l·F.c(q.m) + q.l + 1"));
    assert!(!checked.explanation.contains("O(1)"), "{}", checked.explanation);
}

/// Paid when the closure is made, the stage would be paid once for many calls.
#[test]
fn an_early_stage_is_due_at_every_call() {
    let text = case("higher-check/closure")
        .replace("<x + 1, x + y>", "<(0; x + 1; 0), x + y>")
        .replace("q.l*y + 2*q.l + 2", "y + q.l + 3");
    assert_eq!(check(&text).verdict, Verdict::Incompatible);
}

#[test]
fn a_stuck_call_of_function_type_pays_nothing_on_the_left() {
    let text = "a : o\ng : o -> o -> o\nf : (o -> o) -> o\ng (f F) -> F\nf (g a) -> f (g a)\n\
                [a] = <0, 0>\n[g] x y = <(0; 5; 0), 0>\n[f] F = <0, 0>";
    assert_eq!(check(text).verdict, Verdict::Incompatible);
}

/// Over the naturals `c^2 >= c` would hold, but here a function can cost one half.
#[test]
fn the_cost_of_a_function_may_be_a_fraction() {
    let text = "a : o\nh : o -> o\nat : (o -> o) -> o\nat F -> F a\nh x ->= x\n\
                [a] = <0, 0>\n[h] x = <0, x>\n[at] F = <F.c(0)^2 + 1, F.s(0)>";
    assert_eq!(check(text).verdict, Verdict::Compatible);
    assert_ne!(check(&text.replace("<0, x>", "<1/2, x>")).verdict, Verdict::Compatible);
}

#[test]
fn what_was_argued_for_first_order_rules_is_refused() {
    let text = case("higher-check/map");
    for statement in ["by unfold rule 5", "refund [dbl] r = r", "cost [dbl] x = x"] {
        let errors = tuplab::check(&format!("{text}{statement}"), Deadline::NEVER).unwrap_err();
        assert!(errors[0].message.contains("by specialise"), "{statement}: {}", errors[0]);
    }
    for (right, wrong) in [("2*x>", "inf>"), ("+ q.l + 1", "+ q.l + 1 + (9 - F.c(0))")] {
        assert_eq!(check(&text.replace(right, wrong)).verdict, Verdict::Undecided, "{wrong}");
    }
}

#[test]
fn a_witness_must_start_from_a_basic_term() {
    let rules = "vars F x\nspin F x -> spin F (F x)\nidle x -> spin s x\n";
    let text = format!("{rules}lower loop spin_s x; steps 2");
    assert!(check(&text).summary.contains("basic term"), "{}", check(&text).summary);
    assert_eq!(check(&text).verdict, Verdict::Incompatible);
}

#[test]
fn a_student_can_choose_the_function() {
    let text = case("higher-check/map-steps-unpaid");
    let detail = checker::explain(&text, 1, Deadline::NEVER).unwrap();
    let mut values: Vec<String> = detail.inputs.iter().map(|input| input.value.clone()).collect();
    let status = |values: &[String]| checker::evaluate(&text, 1, values).unwrap().status;
    assert_eq!(status(&values), tuplab::check::Status::Fails);
    values = ["0", "1", "5"].map(String::from).to_vec();
    values.push("has F.c(x) = x and F.s(x) = x + 1".to_owned());
    assert!(detail.inputs[3].choices.as_ref().unwrap().contains(&values[3]));
    assert_eq!(status(&values), tuplab::check::Status::Holds);
}

#[test]
fn a_function_in_the_tree_has_formulas_and_the_cost_falls() {
    let text = case("higher-check/closure");
    let term = "map (\\x. add x 2) (shift 1 [1, 2])".to_owned();
    let request = DerivationRequest { term, ..DerivationRequest::default() };
    let frame = run::frame(&text, &request, 1, Deadline::NEVER).unwrap();
    let closure = &frame.tree.children[1].children[0];
    assert_eq!(closure.tuple.as_ref().unwrap().size, "λx. ⟨2, x + 1⟩");
    let lambda = &frame.tree.children[0];
    assert_eq!(lambda.label, "λx. add x (s (s 0))");
    assert_eq!(lambda.tuple.as_ref().unwrap().size, "λx. ⟨x + 2, x + 2⟩");
    let chart = run::derivation(&text, &request, Deadline::NEVER).unwrap().chart;
    assert!(chart.windows(2).all(|pair| pair[0].cost.unwrap() >= pair[1].cost.unwrap() + 1.0));
}

#[test]
fn a_hand_in_cannot_hide_a_symbol_by_giving_it_a_function() {
    let exercise = "vars x y\nf (s x) y -> f x y\ng 0 -> 0";
    let hand_in = "0 : o\ns, g : o -> o\nf : o -> (o -> o) -> o\nf (s x) y -> f x y\ng 0 -> 0\n\
                   [0] = <0, 0>\n[s] x = <0, x + 1>\n[g] x = <1, 0>\n[f] x y = <x, 0>";
    assert_eq!(check(hand_in).degree, Some(0));
    let outcome = |exercise: &str, hand_in: &str, degree| {
        mark(exercise, hand_in, Some(degree), Deadline::NEVER).unwrap().outcome
    };
    assert_eq!(outcome(exercise, hand_in, 0), MarkOutcome::RulesChanged);
    let text = case("higher-check/lambda");
    assert_eq!(outcome(&text, &text.replace("\\x. s x", "\\y. s y"), 1), MarkOutcome::Passed);
    assert_eq!(outcome(&text, &text.replace("\\x. s x", "\\x. x"), 1), MarkOutcome::RulesChanged);
}
