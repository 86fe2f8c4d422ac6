//! Measured growth.

use crate::{ADDITION, ADDITION_TUPLES, case};
use tuplab::api::growth::growth;
use tuplab::api::run::run;
use tuplab::deadline::Deadline;
use tuplab::view::growth::{Growth, GrowthRequest, Measured};

fn measured(text: &str, symbol: Option<&str>, max_size: u32) -> Growth {
    let request = GrowthRequest { symbol: symbol.map(String::from), max_size: Some(max_size) };
    growth(text, &request, Deadline::NEVER).unwrap()
}

#[test]
fn addition_meets_its_bound_at_every_size() {
    let growth = measured(&format!("{ADDITION}{ADDITION_TUPLES}"), None, 20);
    assert_eq!(growth.points.len(), 18);
    for point in growth.points {
        assert!(point.exhaustive && point.measured == Measured::Exact);
        assert_eq!((point.steps, point.bound), ((point.size - 2).into(), Some(point.steps)));
    }
}

#[test]
fn large_sizes_are_sampled_and_say_so() {
    let text = case("check/paper-corrected");
    let growth = measured(&text, Some("rev"), 40);
    let last = growth.points.last().unwrap();
    assert!(growth.points[0].exhaustive && !last.exhaustive && growth.notes[0].contains("sampled"));
    // The worst is the longest list, of 19 zeros.
    assert_eq!(last.steps, 210.0);
    for point in &growth.points {
        assert_eq!(point.steps, run(&text, &point.worst, Deadline::NEVER).unwrap().steps.into());
        assert!(point.bound.unwrap() >= point.steps);
    }
}

#[test]
fn growth_needs_no_interpretation() {
    let growth = measured(&case("prove/fibonacci"), Some("fib"), 12);
    let last = growth.points.last().unwrap();
    assert!(last.steps > 300.0 && last.bound.is_none());
}

#[test]
fn an_incompatible_interpretation_gives_no_bound_and_a_loop_ends_the_plot() {
    let growth = measured(&case("check/stuck-term"), None, 10);
    let [point] = &growth.points[..] else { panic!("{growth:?}") };
    assert_eq!((&*point.worst, point.measured, point.bound), ("start", Measured::Endless, None));
}

#[test]
fn an_unknown_symbol_is_an_error() {
    let request = GrowthRequest { symbol: Some("s".into()), max_size: None };
    assert_eq!(
        growth(ADDITION, &request, Deadline::NEVER).unwrap_err()[0].message,
        "No rule defines `s`."
    );
}

#[test]
fn a_plot_ends_where_derivations_get_too_long_and_does_not_level_off() {
    let text =
        "rewriting full\nvars x\ndup x -> node x x\ntree 0 -> leaf\ntree (s x) -> dup (tree x)";
    let growth = measured(text, Some("tree"), 30);
    assert!(growth.points.windows(2).all(|pair| pair[0].steps < pair[1].steps), "{growth:?}");
    assert_eq!(growth.points[3].worst, "tree 3");
    assert!(growth.notes.iter().any(|note| note.contains("too long to follow")), "{growth:?}");
}
