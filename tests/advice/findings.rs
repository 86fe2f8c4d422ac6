//! Each kind of finding, and what must never be said.

use super::{advice, said};
use tuplab::view::advice::{Advice, AdviceRequest, EndedSearch};
use tuplab::{Deadline, SearchOptions};

const NUMBERS: &str = "
    vars x y
    add x 0 -> x
    add x (s y) -> s (add x y)
    [0] = <0, 0>
    [s] x = <0, x + 1>
    [add] x y = <y + 1, x + y>
";

fn triangle(cost: &str) -> String {
    format!("{NUMBERS} tri 0 -> 0 \n tri (s x) -> add (tri x) (s x) \n [tri] x = <{cost}, x^2>")
}

fn of(text: &str) -> Advice {
    advice(text, &AdviceRequest::default())
}

fn after_search(text: &str, resisted: Option<&str>) -> String {
    let search = EndedSearch { resisted: resisted.map(String::from), out_of_time: false };
    said(&advice(text, &AdviceRequest { goal: None, search: Some(search) }).remarks)
}

#[test]
fn each_linear_cost_of_a_quadratic_function_is_broken_by_a_run_of_its_own() {
    for constant in [1, 10, 100, 1000] {
        let text = triangle(&format!("x + {constant}"));
        let advice = of(&text);
        let term = advice.remarks[0].start_term.as_ref().unwrap();
        let steps = tuplab::run(&text, term, Deadline::NEVER).unwrap().steps;
        let remarks = said(&advice.remarks);
        let promised = remarks.split("you promised ").nth(1).unwrap().split('.').next().unwrap();
        assert!(steps > promised.parse().unwrap(), "{remarks}");
        assert!(remarks.contains(&format!("takes {steps} steps")), "{remarks}");
        assert!(remarks.contains("Ω(n²) steps, and a cost like yours is O(n)"), "{remarks}");
        assert!(said(&advice.hints).contains("a term in x²"));
    }
}

#[test]
fn the_degree_is_refuted_where_no_run_is_long_enough_to_break_the_cost() {
    let remarks = said(&of(&triangle("1000000*x + 1")).remarks);
    assert!(remarks.starts_with("Larger coefficients will not help"), "{remarks}");
}

#[test]
fn a_cost_of_the_right_degree_is_never_told_that_its_degree_is_wrong() {
    let remarks = said(&of(&triangle("x^2/10")).remarks);
    assert_eq!(remarks, "`tri 0` takes 1 step; you promised 0.");
}

#[test]
fn the_last_hint_is_a_shape_that_the_search_can_fill_and_that_holds_no_answer() {
    let hints = said(&of(&triangle("x + 1")).hints);
    let shape = hints.rsplit('`').nth(1).unwrap();
    assert_eq!(shape, "[tri] x = <?*x^2 + ?*x + ?, x^2>");
    let text = triangle("x + 1").replace("[tri] x = <x + 1, x^2>", shape);
    assert_eq!(tuplab::prove(&text, &SearchOptions::default()).unwrap().degree, Some(2));
}

#[test]
fn a_true_cost_may_not_carry_the_induction() {
    let remarks = said(&of(&triangle("max(50, x^2 + 2*x + 1)")).remarks);
    assert!(remarks.contains("true of every run tried"), "{remarks}");
    assert!(remarks.contains("rule 4"), "{remarks}");
}

#[test]
fn the_fault_may_be_in_the_size_of_a_callee() {
    let text = format!("{NUMBERS} four x -> add x (add x x) \n [four] x = <3*x + 3, 9*x>");
    assert!(!said(&of(&text).remarks).contains("Look at"));
    let remarks = said(&of(&text.replace("x + y>", "2*x + y>")).remarks);
    assert!(remarks.starts_with("Look at the size of add"), "{remarks}");
}

#[test]
fn a_loose_cost_is_held_against_the_steps_and_an_exact_one_is_left_alone() {
    assert_eq!(of(NUMBERS), Advice::default());
    let remarks = said(&of(&NUMBERS.replace("<y + 1", "<2*y + 7")).remarks);
    assert!(remarks.ends_with("takes 8 steps; the cost allows 21."), "{remarks}");
}

#[test]
fn a_loop_is_shown_in_place_of_hints() {
    let advice = of(
        "vars x \n f (s x) -> f (s x) \n f 0 -> 0 \n [0] = <0, 0> \n [s] x = <0, x + 1> \n [f] x = <x + 1, 0>",
    );
    assert!(said(&advice.remarks).contains("can be rewritten for ever"));
    assert!(advice.hints.is_empty());
}

#[test]
fn a_constant_bound_says_which_rules_no_basic_term_reaches() {
    let found = tuplab::prove("vars x \n f (f x) -> f (g (f x))", &SearchOptions::default());
    let remarks = after_search(&found.unwrap().proof.unwrap(), None);
    assert!(remarks.starts_with("It is O(1) only because no basic term reaches any rule"));
    assert_eq!(after_search("vars x \n f x -> x \n [f] x = <1, x>", None), "");
}

#[test]
fn bounds_that_do_not_meet_stand_beside_the_measured_growth() {
    let witness = "\n lower loop add x (s y); steps 2; layer y = s y";
    let remarks = said(&of(&(triangle("x^2 + 2*x + 1") + witness)).remarks);
    assert!(remarks.contains("between Ω(n) and O(n²)"), "{remarks}");
    assert!(remarks.contains("looks like n²"), "{remarks}");
    assert_eq!(of(&format!("{NUMBERS}{witness}")), Advice::default());
}

#[test]
fn a_search_that_failed_is_followed_by_the_growth_of_the_function_that_resisted() {
    let rules = "vars x \n dbl 0 -> 0 \n dbl (s x) -> s (s (dbl x)) \n f (s x) -> c (dbl x) (f x)";
    assert!(after_search(rules, Some("dbl")).contains("looks like n,"));
    let remarks = after_search(rules, Some("f"));
    assert!(remarks.contains("looks like n²") && remarks.contains("Next, add"), "{remarks}");
}

#[test]
fn a_loop_that_is_refused_is_followed_as_far_as_it_goes() {
    let remarks = |witness: &str| {
        let rules = "vars x \n half (s x) -> up x \n up (s x) -> s (half x)";
        said(&of(&format!("{rules} \n lower loop half {witness}; layer x = s x")).remarks)
    };
    assert!(remarks("(s x); steps 1").starts_with("The steps lead from half (s x) to up x."));
    assert!(
        remarks("(s x); steps 1, 2").starts_with("Step 2 meets up x, and rule 2 rewrites only")
    );
    assert_eq!(remarks("(s (s x)); steps 1, 2"), "");
}
