use super::*;
use tuplab::report::plain;
use tuplab::view::math::Math;

#[test]
fn the_trace_of_doubling_reads_like_the_papers_example() {
    let trace = prove_with(&case("prove/double"), |options| options.trace = true).trace.unwrap();
    let chosen: Vec<_> = trace.attempts.iter().filter(|attempt| attempt.chosen).collect();
    assert_eq!((trace.components.len(), chosen.len()), (1, 1));
    let list = |name: &str, items: &[Math]| {
        items.iter().map(|item| format!("  {name}: {}\n", plain(item))).collect::<String>()
    };
    let mut text = format!("{}\n{}", chosen[0].title, list("constructor", &chosen[0].constructors));
    for step in &chosen[0].steps {
        let constraints: Vec<_> = step.constraints.iter().map(|c| c.inequality.clone()).collect();
        text += &format!("{:?}, {}\n", step.goal, step.shape);
        text += &(list("shape", &step.tuples) + &list("constraint", &constraints));
        text += &(list("minimise", step.objective.as_slice()) + &list("row", &step.program));
        text += &list("solution", &step.solution);
    }
    insta::assert_snapshot!(text);
}

#[test]
fn the_outer_coefficient_of_a_nested_call_is_enumerated() {
    let trace = prove_with(&case("prove/nested"), |options| options.trace = true).trace.unwrap();
    let chosen = trace.attempts.iter().find(|attempt| attempt.chosen).unwrap();
    let enumerated: Vec<_> = chosen.steps.iter().flat_map(|step| &step.enumerated).collect();
    assert_eq!(enumerated.len(), 1);
    assert!(plain(enumerated[0]).ends_with("= 1"));
}
