use super::*;
use tuplab::search::trace::Goal;
use tuplab::search::{ShapeClass, Strategy};

/// The cost shapes that the first attempt tried.
fn shapes_tried(strategy: Strategy, seed: u32) -> (Option<u32>, Vec<String>) {
    let answer = prove_with(&case("prove/multiply"), |options| {
        (options.strategy, options.seed, options.degree) = (strategy, seed, 3);
        (options.trace, options.paper_only) = (true, true);
    });
    let steps = answer.trace.unwrap().attempts.remove(0).steps.into_iter();
    let own = steps.filter(|step| step.goal == Goal::Cost && !step.revisits_callees);
    (answer.degree, own.map(|step| step.shape).collect())
}

#[test]
fn the_strategies_try_different_shapes_and_agree_on_the_degree() {
    let (degree, progressive) = shapes_tried(Strategy::Progressive, 0);
    assert_eq!(degree, Some(2));
    assert_eq!(
        progressive,
        ["constant", "additive", "constant", "additive", "linear", "simple, degree 2"]
    );
    let (degree, pattern) = shapes_tried(Strategy::Pattern, 0);
    assert_eq!(degree, Some(2));
    assert_eq!(pattern, ["linear", "linear", "simple quadratic, degree 2"]);
    let blind = [1, 2, 1].map(|seed| shapes_tried(Strategy::Blind, seed));
    assert!(blind.iter().all(|(degree, shapes)| *degree == Some(2) && *shapes != progressive));
    assert_ne!(blind[0], blind[1]);
    assert_eq!(blind[0], blind[2]);
}

fn degree_within(name: &str, set: impl FnOnce(&mut SearchOptions)) -> Option<u32> {
    let limited = |options: &mut SearchOptions| {
        options.paper_only = true;
        set(options);
    };
    prove_with(&case(name), limited).degree
}

#[test]
fn only_the_chosen_shapes_are_used() {
    let with = |name, class| degree_within(name, |options| options.shapes = vec![class]);
    assert_eq!(with("prove/double", ShapeClass::Additive), Some(1));
    assert_eq!(with("prove/multiply", ShapeClass::Linear), None);
    assert_eq!(with("prove/multiply", ShapeClass::Simple), Some(2));
    assert_eq!(with("prove/cube", ShapeClass::Polynomial), Some(3));
}

#[test]
fn the_degree_and_the_components_are_limited() {
    assert_eq!(degree_within("prove/cube", |options| options.degree = 2), None);
    let narrow = prove_with(&case("prove/binary-addition"), |options| options.components = 1);
    assert!(!narrow.proof.unwrap().contains("\nsize "));
}

#[test]
fn one_setting_keeps_to_the_papers_method() {
    let (plain, further) = (prove_plainly(&case("prove/quotient")), prove(&case("prove/quotient")));
    assert_eq!((plain.degree, plain.techniques.len(), plain.lower), (Some(2), 0, None));
    assert_eq!((further.degree, further.techniques), (Some(1), vec!["amortisation".to_owned()]));
}
