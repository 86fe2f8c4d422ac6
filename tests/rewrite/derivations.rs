//! Derivations as the page asks for them.

use crate::{ADDITION, ADDITION_TUPLES, NUMERALS, case};
use tuplab::api::run::{derivation, frame, run, suggest_terms};
use tuplab::deadline::Deadline;
use tuplab::report::plain;
use tuplab::rewrite::{Choice, Ending};
use tuplab::trs::Rewriting;
use tuplab::view::derivation::*;

fn from(term: &str) -> DerivationRequest {
    DerivationRequest { term: term.to_owned(), ..Default::default() }
}

fn whole(text: &str, request: &DerivationRequest) -> Derivation {
    derivation(text, request, Deadline::NEVER).unwrap()
}

fn at(text: &str, request: &DerivationRequest, index: u32) -> Frame {
    frame(text, request, index, Deadline::NEVER).unwrap()
}

fn nodes(root: &TermNode) -> Vec<&TermNode> {
    [root].into_iter().chain(root.children.iter().flat_map(nodes)).collect()
}

fn measured() -> String {
    format!("{ADDITION}{ADDITION_TUPLES}")
}

#[test]
fn a_frame_shows_the_step_and_a_tuple_at_every_node() {
    let frame = at(&measured(), &from("add 1 2"), 1);
    assert_eq!((&*frame.text, frame.cost.as_deref()), ("s (add (s 0) (s 0))", Some("2")));
    let step = frame.step.unwrap();
    assert_eq!((step.rule_index, &*step.position), (1, "1"));
    let bindings = step
        .substitution
        .iter()
        .map(|binding| format!("{} = {}", binding.variable, plain(&binding.term)));
    assert_eq!(bindings.collect::<Vec<_>>(), ["x = 1", "y = 0"]);
    let tuples = nodes(&frame.tree).into_iter().map(|node| node.tuple.as_ref().unwrap());
    let tuples: Vec<String> =
        tuples.map(|tuple| format!("{},{}", tuple.cost, tuple.size)).collect();
    assert_eq!(tuples, ["2,3", "2,2", "0,1", "0,0", "0,1", "0,0"]);
    let redex = &frame.tree.children[0];
    assert!(frame.tree.fresh && redex.next && redex.state == NodeState::InnermostRedex);
}

#[test]
fn a_stuck_call_costs_nothing() {
    let frame = at(&case("check/stuck-term"), &from("g a"), 0);
    assert_eq!((frame.cost.as_deref(), frame.step), (Some("0"), None));
}

#[test]
fn the_cost_of_the_papers_example_falls_above_the_remaining_steps() {
    let overview = whole(&case("check/paper-corrected"), &from("sum (rev [2, 0, 3])"));
    assert_eq!(
        (overview.cost_meaning, &overview.ending),
        (CostMeaning::Falling, &Ending::NormalForm)
    );
    assert_eq!(overview.chart.len() as u32, overview.length + 1);
    assert!(overview.chart.iter().all(|point| point.cost.unwrap() >= point.remaining.into()));
    assert!(
        overview.chart.windows(2).all(|pair| pair[0].cost.unwrap() >= pair[1].cost.unwrap() + 1.0)
    );
}

#[test]
fn costs_are_labelled_by_what_is_proved() {
    let wrong = measured().replace("<y + 1,", "<y,");
    assert_eq!(whole(&wrong, &from("add 1 1")).cost_meaning, CostMeaning::Unproved);
    let bare = whole(ADDITION, &from("add 1 1"));
    assert_eq!((bare.cost_meaning, bare.chart[0].cost), (CostMeaning::Absent, None));
}

#[test]
fn a_proof_past_plain_tuples_gives_a_budget_to_basic_terms_only() {
    let answer =
        tuplab::api::prove::prove(&case("prove/countdown"), &Default::default(), &mut |_| {});
    let text = answer.unwrap().proof.unwrap();
    let overview = whole(&text, &from("loop 3"));
    assert_eq!(overview.cost_meaning, CostMeaning::Budget);
    assert!(overview.chart.iter().all(|point| point.cost.unwrap() >= point.remaining.into()));
    assert_eq!(at(&text, &from("loop 3"), 1).tree.tuple, None);
    assert_eq!(whole(&text, &from("loop (pred 3)")).cost_meaning, CostMeaning::Absent);
}

#[test]
fn a_move_changes_the_derivation_from_there_on() {
    let mut request = from("add (add 0 0) (add 1 0)");
    let start = at(ADDITION, &request, 0);
    assert!(start.tree.moves.is_empty() && start.tree.children[0].next);
    request.choices.push(start.tree.children[1].moves[0].choice.clone());
    assert_eq!(at(ADDITION, &request, 1).text, "add (add 0 0) (s 0)");
    let end = at(ADDITION, &request, 99);
    assert_eq!((end.at, &*end.text), (4, "s 0"));
}

#[test]
fn a_choice_that_is_not_allowed_is_passed_over() {
    for (position, rule) in [(vec![], 0), (vec![7, 7], 0), (vec![0], 99)] {
        let choices = vec![Choice { at: 0, position, rule }];
        let overview = whole(ADDITION, &DerivationRequest { choices, ..from("add (add 0 0) 0") });
        assert_eq!(overview.steps, 2);
        assert!(overview.notes[0].contains("passed over"));
    }
}

#[test]
fn overlapping_rules_go_the_longest_way() {
    let text = format!("{NUMERALS}f : nat -> nat\nf x -> 0\nf (s x) -> f x");
    let overview = whole(&text, &from("f 3"));
    assert_eq!(overview.steps, 4);
    assert!(overview.notes[0].contains("longest"));
    assert_eq!(at(&text, &from("f 3"), 0).tree.moves.len(), 2);
}

#[test]
fn toyamas_system_loops_only_if_any_redex_is_allowed() {
    let text = case("check/toyama");
    let innermost = from("f 0 1 (g 0 1)");
    assert_eq!(whole(&text, &innermost).ending, Ending::NormalForm);
    assert_eq!(at(&text, &innermost, 0).tree.state, NodeState::OuterRedex);
    let mut any = DerivationRequest { rewriting: Some(Rewriting::Full), ..innermost };
    let overview = whole(&text, &any);
    assert_eq!((overview.length, overview.ending), (3, Ending::Loop { from: 0 }));
    assert!(!at(&text, &any, 0).step.unwrap().innermost);
    // The user may go on from the end of a loop.
    any.choices.push(at(&text, &any, 3).tree.children[2].moves[0].choice.clone());
    assert_eq!(whole(&text, &any).ending, Ending::NormalForm);
}

#[test]
fn a_loop_in_a_growing_context_is_noticed() {
    let overview = whole("vars x\nzeros -> cons 0 zeros\nstart -> zeros", &from("start"));
    assert_eq!((overview.length, overview.ending), (2, Ending::Loop { from: 1 }));
}

#[test]
fn a_long_derivation_is_thinned_and_its_deep_terms_are_folded() {
    let request = from("add 0 10000");
    let overview = whole(&measured(), &request);
    assert_eq!(overview.steps, 10_001);
    assert!(overview.chart.len() <= 401 && overview.chart.last().unwrap().at == 10_001);
    assert!(overview.chart.iter().all(|point| point.cost == Some(point.remaining.into())));
    let frame = at(&measured(), &request, 6_000);
    let drawn: Vec<_> = nodes(&frame.tree).iter().map(|node| (&*node.label, node.repeat)).collect();
    assert_eq!(drawn, [("s", 5_999), ("s", 1), ("add", 1), ("0", 1), ("s", 4_000), ("0", 1)]);
    assert!(frame.text.len() < 3_000 && frame.text.contains('…'));
}

#[test]
fn a_redex_deep_in_a_huge_term_is_drawn_and_can_be_chosen() {
    let text = "vars x y\nf (s x) y -> c y (f x (c y y))\nf 0 y -> y";
    let mut request = from("f 3000 0");
    let frame = at(text, &request, 2_000);
    let drawn = nodes(&frame.tree);
    assert!(drawn.len() <= 125 && drawn.iter().any(|node| node.role == NodeRole::Omitted));
    let choice = drawn.iter().find(|node| node.next).unwrap().moves[0].choice.clone();
    assert_eq!(choice.position, [1; 2_000]);
    request.choices.push(choice);
    assert_eq!(whole(text, &request).notes, [""; 0]);
}

#[test]
fn an_endless_derivation_stops_at_the_limit() {
    let overview = whole("vars x\nf x -> f (s x)\nc -> 0", &from("f 0"));
    assert_eq!((overview.length, overview.ending), (200_000, Ending::StepLimit));
}

#[test]
fn suggestions_can_be_run_and_lead_with_a_loop() {
    for name in ["prove/paper", "prove/reverse", "prove/constant", "check/partial-application"] {
        let text = case(name);
        let suggestions = suggest_terms(&text, Deadline::NEVER).unwrap();
        assert!(suggestions.len() >= 2);
        for Suggestion { term, remark } in suggestions {
            assert!(remark.starts_with(&format!("{} step", whole(&text, &from(&term)).steps)));
        }
    }
    let first = suggest_terms(&case("prove/stuck-loop"), Deadline::NEVER).unwrap().remove(0);
    assert_eq!((&*first.term, &*first.remark), ("start", "never ends"));
    let growing = suggest_terms("vars x\nf x -> f (s x)", Deadline::NEVER).unwrap();
    assert_eq!(growing[0].remark, "never ends");
}

#[test]
fn a_mistake_in_the_start_term_is_placed_in_it() {
    assert!(run(ADDITION, "add 0 0", Deadline::NEVER).is_ok());
    assert_eq!(run(ADDITION, "add 0 zero", Deadline::NEVER).unwrap_err()[0].column, 7);
}
