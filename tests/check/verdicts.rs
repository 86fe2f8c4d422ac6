//! The corners of the definition: holes, `inf`, weak rules, stages, sets and refunds.

use crate::cases::case;
use crate::checked;
use tuplab::api::check::check;
use tuplab::check::{Status, Verdict};
use tuplab::deadline::Deadline;
use tuplab::view::proof::ProofView;

const NUMBERS: &str = "vars x y\n[0] = <0, 0>\n[s] x = <0, x + 1>\n";

fn view(text: &str) -> ProofView {
    check(text, Deadline::NEVER).unwrap_or_else(|errors| panic!("{}\n{text}", errors[0]))
}

/// The headline for rules and tuples over `0` and `s`.
fn on_numbers(text: &str) -> String {
    view(&format!("{NUMBERS}{text}")).headline
}

#[test]
fn a_missing_tuple_leaves_only_its_own_rules_undecided() {
    let rules = "f 0 -> 0\nf (s x) -> g x\ng x -> x\n[f] x = <x + 1, x>\n";
    let missing = view(&format!("{NUMBERS}{rules}"));
    assert_eq!(missing.headline, "Undecided: the symbol g has no tuple yet.");
    let statuses: Vec<_> = missing.rules.iter().map(|rule| rule.status).collect();
    assert_eq!(statuses, [Status::Holds, Status::Undecided, Status::Undecided]);
    assert_eq!(
        on_numbers(&format!("{rules}[g] x = <?, x>")),
        "Undecided: the symbol g still has holes in its tuple."
    );
    assert_eq!(
        on_numbers(&format!("{rules}[g] x = <?, x + 2>")),
        "Incompatible: in rule 2, the size grows at x = 0."
    );
    assert!(view("vars x\nf x -> x").blank);
}

#[test]
fn a_weak_rule_may_keep_the_cost_but_not_raise_it() {
    let rules = "f (s x) -> g x\ng x ->= f x\ng 0 ->= g 0\n[f] x = <x, 0>\n";
    assert!(on_numbers(&format!("{rules}[g] x = <x, 0>")).contains("linear, O(n)"));
    let raised = on_numbers(&format!("{rules}[g] x = <x - 1, 0>"));
    assert_eq!(raised, "Incompatible: in rule 2, the cost grows at x = 1.");
}

#[test]
fn inf_is_harmless_until_it_is_read() {
    let with = |cost: &str| {
        let tuples = format!("[big] x = <1, inf>\n[g] x y = <{cost}, 0>\n[f] x = <9, 0>");
        on_numbers(&format!("big x -> s x\ng x y -> 0\nf x -> g (big x) 0\n{tuples}"))
    };
    for cost in ["0*x + 1", "x*y + 1", "min(x, 3) + 1"] {
        assert!(with(cost).starts_with("Compatible"), "{cost}: {}", with(cost));
    }
    for cost in ["x + 1", "x*(y + 1) + 1", "log2(x) + 1", "max(x, 3)", "(x - 5) + 1"] {
        assert!(with(cost).starts_with("Incompatible"), "{cost}: {}", with(cost));
    }
    let unmeasured =
        "vars x\nf (s x) -> f x\nf 0 -> 0\n[0] = <0, 0>\n[s] x = <0, inf>\n[f] x = <x + 1, 0>";
    assert_eq!(
        view(unmeasured).headline,
        "Incompatible: the cost of the basic term f (s 0) is ∞, since it reads a size that has no bound."
    );
}

#[test]
fn a_constructor_cost_neither_pays_nor_is_paid() {
    let rules = "vars x\nf (s x) -> s (f x)\n[s] x = <5, x + 1>\n";
    assert_eq!(view(&format!("{rules}[f] x = <x, x>")).degree, Some(1));
    let relying = view("vars x\nf (s x) -> f x\n[s] x = <5, x>\n[f] x = <0, 0>");
    assert!(
        tuplab::report::text(&relying)
            .contains("normal forms when the rule fires, and pay nothing")
    );
}

#[test]
fn a_rule_of_function_type_is_compared_stage_by_stage() {
    let with =
        |cost: &str| checked(&case("partial-application").replace("(1; y + 1)", cost)).verdict();
    assert_eq!(with("(2; 2*y + 1)"), Verdict::Compatible);
    assert_eq!(with("y + 9"), Verdict::Incompatible);
    assert_eq!(with("(9; y)"), Verdict::Incompatible);
}

#[test]
fn monotonicity_is_proved_or_refuted() {
    let with = |cost: &str| on_numbers(&format!("f (s x) 0 -> 0\n[f] x y = <({cost}) + 1, 0>"));
    for cost in
        ["x^2 - x", "x - (x - 5)", "(x - y) + y", "x - floor(x/2)", "if x >= 3 then x + y else y"]
    {
        assert!(with(cost).starts_with("Compatible"), "{cost}: {}", with(cost));
    }
    for cost in
        ["x - y", "x - 2*floor(x/2)", "(x + 1000000) - (x - 5000)*2", "if x >= y then 1 else 0"]
    {
        assert_eq!(with(cost), "Incompatible: the cost of f is not monotone.", "{cost}");
    }
}

#[test]
fn a_set_variable_takes_the_sizes_of_stuck_calls() {
    let with =
        |rules: &str| checked(&case("toyama").replace("g x y -> x\ng x y -> y\n", rules)).verdict();
    assert_eq!(with("g x x -> x\n"), Verdict::Incompatible);
    // A stuck call of f is a normal form too, and these rules miss it.
    assert_eq!(with("g 0 y -> y\ng 1 y -> y\n"), Verdict::Incompatible);
    assert_eq!(with("g 0 y -> y\ng 1 y -> y\ng (f x y z) w -> w\n"), Verdict::Compatible);
}

#[test]
fn a_further_argument_need_not_be_a_normal_form() {
    let text = "a, b : o\ng : o -> o -> o\nh : o -> o\np, q : o -> o\ng x y -> x\ng x y -> y\n\
        q x -> a\np -> q\nh x -> x\nsize o = set\n[a] = <0, {a}>\n[b] = <0, {b}>\n[h] x = <1, x>\n\
        [g] x y = <1, union(x, y)>\n[q] x = <if x >= {a, b} then 9 else 1, {a}>\n[p] x = <(1; 1), {a}>";
    assert_eq!(view(text).headline, "Incompatible: in rule 4, the cost on x grows at x = {a, b}.");
}

const QUOTIENT: &str = "minus x 0 -> x\nminus 0 y -> 0\nminus (s x) (s y) -> minus x y\n\
    quot 0 (s y) -> 0\nquot (s x) (s y) -> s (quot (minus x y) (s y))\n\
    [minus] x y = <x + 1, x>\n[quot] x y = <2*x + 1, x>\n";

#[test]
fn a_refund_makes_division_linear() {
    let with = |more: &str| view(&format!("{NUMBERS}{QUOTIENT}{more}"));
    assert_eq!(with("").verdict, Verdict::Incompatible);
    let amortised = with("refund [minus] z = z");
    assert_eq!(amortised.degree, Some(1));
    assert_eq!(amortised.techniques, ["amortisation"]);
    assert_eq!(with("refund [minus] z = z/2").rules[4].status, Status::Fails);
    assert_eq!(with("refund [minus] z = 2*z").rules[0].status, Status::Fails);
    let beyond = with("refund [minus] z = z\nquot (minus x y) 0 -> 0");
    assert!(
        beyond.headline.contains("refunds cannot be used where a pattern"),
        "{}",
        beyond.headline
    );
}

#[test]
fn past_the_deadline_nothing_is_claimed() {
    let late = check(&case("paper-corrected"), Deadline::after(std::time::Duration::ZERO)).unwrap();
    assert_eq!((late.verdict, late.degree), (Verdict::Undecided, None));
    assert!(late.headline.contains("time ran out"), "{}", late.headline);
}

#[test]
fn huge_polynomials_and_numbers_are_refused_by_name() {
    let nested = |depth: usize| format!("{}x{}", "g (".repeat(depth), ")".repeat(depth));
    for (size, depth) in
        [("x^64 + x", 4), ("2^x + 7", 8), ("(x + 2)^2", 400), ("max(x, 1)^2 + 99", 400)]
    {
        let rules = format!("f x -> {}\ng (s 0) -> 0\n[g] x = <1, {size}>\n", nested(depth));
        let found = on_numbers(&format!("{rules}[f] x = <1000, x>"));
        assert!(found.starts_with("Incompatible") || found.contains("passes a limit"), "{found}");
    }
}
