//! Inputs that once got a false bound, a wrong answer or a false sentence.

use tuplab::api::mark::{MarkOutcome, mark};
use tuplab::syntax::diagnostic::TextEdit;
use tuplab::{Checked, Deadline, LowerDegree, SearchOptions, Severity, Verdict, api};

fn input(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/check/faults/{name}.tup", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn checked(text: &str) -> Checked {
    tuplab::check(text, Deadline::NEVER).unwrap()
}

#[test]
fn an_idle_inner_call_is_matched_by_the_pattern_for_stuck_terms() {
    let text = input("skip-after-split");
    assert_eq!(checked(&text).verdict, Verdict::Incompatible);
    // The same where the inner call was skipped before there was such a pattern.
    let earlier = text.replace("by split", "by skip rule 2 at 1\nby split");
    assert!(checked(&earlier).summary.contains("step 3 cannot be taken"));
    let found = tuplab::prove(&text, &SearchOptions::default()).unwrap();
    assert_eq!((found.degree, found.lower), (None, Some(LowerDegree::NonPolynomial)));
}

#[test]
fn a_variable_of_a_sort_without_data_has_the_empty_set_for_its_size() {
    assert_eq!(checked(&input("sets-without-data")).verdict, Verdict::Incompatible);
}

#[test]
fn a_hand_in_cannot_hide_a_stuck_call_by_moving_a_constructor() {
    let (exercise, answer) =
        (input("narrowed-sort/exercise"), input("narrowed-sort/hand-ins/answer"));
    assert!(!mark(&exercise, &answer, Some(1), Deadline::NEVER).unwrap().passed);

    let exercise =
        "0, one : n\na : t\nf, g : n -> t\nh : t -> t\nf one -> a\ng x -> h (f x)\nh z -> a\n";
    let marked = |cost: &str| {
        let tuples = format!(
            "size t = set\n[0] = <0, 0>\n[one] = <0, 1>\n[a] = <0, {{a}}>\n[f] x = <1, if x >= 1 then {{a}} else {{}}>\n[g] x = <3, {{a}}>\n[h] z = <{cost}, {{a}}>\n"
        );
        let moved = exercise.replace("0, one : n", "0 : junk\none : n") + &tuples;
        assert_eq!(checked(&moved).verdict, Verdict::Compatible);
        mark(exercise, &moved, Some(0), Deadline::NEVER).unwrap().outcome
    };
    assert_eq!(marked("if z >= {a} then 1 else 0"), MarkOutcome::RulesChanged);
    assert_eq!(marked("1"), MarkOutcome::Passed);
}

#[test]
fn a_witness_that_fails_is_told_apart_from_the_interpretation() {
    let text = input("stale-witness");
    let result = checked(&text);
    assert_eq!(
        (result.verdict, result.degree, &result.bound),
        (Verdict::Incompatible, None, &None)
    );
    assert!(result.summary.starts_with("Compatible") && result.summary.contains("O(n)"));
    assert!(
        result.summary.contains("witness fails") && !result.explanation.contains("Incompatible")
    );
    assert_eq!(api::check::check(&text, Deadline::NEVER).unwrap().verdict, Verdict::Compatible);
    assert_eq!(mark(&text, &text, Some(1), Deadline::NEVER).unwrap().outcome, MarkOutcome::Passed);

    let [warning] = &result.diagnostics[..] else { panic!("{:?}", result.diagnostics) };
    assert_eq!((warning.severity, warning.line), (Severity::Warning, 10));
    let mended = checked(&TextEdit::apply(&text, &warning.fixes[0].edits));
    assert_eq!((mended.verdict, mended.degree), (Verdict::Compatible, Some(1)));
}

#[test]
fn long_arithmetic_ends_by_counted_work_or_at_the_deadline() {
    let text = input("slow-power");
    assert_eq!(checked(&text).verdict, Verdict::Undecided);
    let late = tuplab::check(&(text + "refund [f] r = r"), Deadline::after_seconds(Some(0.0)));
    assert!(late.unwrap().summary.contains("time ran out"));
}

#[test]
fn a_power_of_a_height_is_compatible() {
    assert_eq!(checked(&input("tree-height")).bound.as_deref(), Some("2^O(n)"));
}

#[test]
fn a_coefficient_beyond_the_solvers_range_is_named() {
    let found = tuplab::prove(&input("large-coefficient"), &SearchOptions::default()).unwrap();
    assert!(
        found.degree == Some(1) || found.summary.contains("range of 10^9"),
        "{}",
        found.summary
    );
}

#[test]
fn explanations_say_only_what_is_true() {
    for (name, false_words, true_words) in [
        ("not-innermost-step", "f (g 0) → f 0", "f (g (s 0)) → f (s 0)"),
        ("unfold-weak-sentence", "innermost steps", "innermost strict steps"),
        ("roots-sentence", "is a polynomial in one variable", "each times factors"),
        ("inf-note", "never read", "needs the cost of every start term to be finite"),
        ("lemma-no-result", "strict steps:", "unless a call on the way has no normal form"),
        ("lemma-repeated-blank", "pair _ _", "pair y y"),
        ("lemma-name-clash", "s^n", "f (s^m 0) n"),
        ("outcome-no-rule", "No rule can match", "no rule leads to a result"),
        ("unfold-called-split", "case split", "Compatible"),
        ("ignored-tuple", "Amortisation", "Compatible"),
    ] {
        let explanation = checked(&input(&format!("sentences/{name}"))).explanation;
        assert!(
            !explanation.contains(false_words) && explanation.contains(true_words),
            "{name}:\n{explanation}"
        );
    }
}

#[test]
fn a_statement_that_guards_do_not_use_gets_a_warning_and_a_fix() {
    let mut text = input("sentences/ignored-tuple") + "g 0 -> f 0\nby skip rule 2\ncost g x = 1\n";
    for (left, line) in [(3, 4), (2, 4), (1, 6)] {
        let warnings = checked(&text).diagnostics;
        assert_eq!((warnings.len(), warnings[0].line), (left, line), "{warnings:?}");
        assert!(warnings[0].message.contains("is not used"));
        text = TextEdit::apply(&text, &warnings[0].fixes[0].edits);
    }
    assert_eq!(
        (checked(&text).verdict, checked(&text).diagnostics.len()),
        (Verdict::Compatible, 0)
    );
}

#[test]
fn a_sort_whose_smallest_data_is_large_has_no_variables() {
    assert_eq!(checked(&input("bigsets")).degree, Some(0));
}

#[test]
fn a_huge_bound_on_a_size_is_not_multiplied_out() {
    assert_eq!(checked(&input("ceiling")).degree, Some(0));
}

#[test]
fn a_class_that_was_not_proved_is_not_denied() {
    assert!(checked(&input("additive")).explanation.contains("not all shown to be additive"));
}

#[test]
fn a_share_is_never_passed_over_in_silence() {
    let rules = "vars q\nf q -> q\ng q -> q\nshare q between f q, g q\n";
    let guards = checked(&format!("{rules}cost f q = 1\ncost g q = 1"));
    assert!(guards.diagnostics[0].message.starts_with("This share is not used"));
    assert!(
        tuplab::check(&format!("{rules}[f] q = q + 1\n[g] q = q + 1"), Deadline::NEVER).is_err()
    );
}

#[test]
fn specialising_a_call_with_many_functions_stays_small() {
    let problem = crate::support::read(&input("wide-functions"));
    assert!(problem.trs.rules.iter().all(|rule| rule.vars.len() < 300));
}

#[test]
fn sets_do_not_overlook_the_data_that_inferred_sorts_hide() {
    let rules = "vars x y\ng a -> a\nw (g x) y -> w y y\nmain x -> w (g x) (g x)\nz b -> b\n";
    let proof = "size atom = set\n[a] = <0, {a}>\n[b] = <0, 0>\n[z] x = <1, 0>
        [g] x = <1, {a}>\n[w] x y = <0, 0>\n[main] x = <4, 0>";
    let inferred = format!("{rules}sorts inferred\n");
    let errors = tuplab::check(&format!("{inferred}{proof}"), Deadline::NEVER).unwrap_err();
    assert!(errors[0].message.contains("Sets cannot stand with"), "{}", errors[0]);

    let declared = tuplab::convert(&inferred).unwrap().text + proof;
    let mark = mark(&inferred, &declared, Some(0), Deadline::NEVER).unwrap();
    assert!(mark.message.contains("infers its sorts"), "{}", mark.message);
}
