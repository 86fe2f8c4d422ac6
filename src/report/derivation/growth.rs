//! Measurements on generated start terms: the growth of their steps, and terms worth trying.

use super::costs::drawn;
use super::{Costs, counted};
use crate::algebra::Rate;
use crate::check::lower::Replayed;
use crate::deadline::Deadline;
use crate::random::Random;
use crate::report::lower::playable;
use crate::rewrite::{BasicTerms, Engine, Height, Heights, WorstTerms};
use crate::syntax::Printer;
use crate::trs::{Question, Rewriting, Start, SymbolId, Term, Trs, call_components};
use crate::view::derivation::{CostMeaning, Suggestion};
use crate::view::growth::{Growth, GrowthPoint, Measured};
use std::cmp::Reverse;

/// Measures the calls of `heads` in `trs`, which has the symbols and rules of the costs' problem.
pub fn growth(
    trs: &Trs,
    Question { rewriting, start }: Question,
    heads: Vec<SymbolId>,
    max_size: usize,
    mut costs: Costs,
    deadline: Deadline,
) -> Growth {
    let signature = &trs.signature;
    let builders = &start.builders(signature);
    let (printer, vars) = (Printer::new(signature).short(), BasicTerms::variables(builders));
    let mut engine = Engine::new(trs);
    let mut bound =
        matches!(costs.meaning(), CostMeaning::Falling | CostMeaning::Budget).then_some(0.0);
    let mut points = Vec::new();
    let mut has_variables = false;
    for worst in WorstTerms::new(trs, (rewriting, builders), heads, max_size, deadline) {
        for term in &worst.tried {
            bound = bound.and_then(|highest: f64| {
                let term = engine.insert(term);
                Some(highest.max(drawn(&costs.proved(&engine.store, term)?)))
            });
        }
        has_variables |= worst.term.vars().next().is_some();
        let (steps, measured) = match worst.height {
            Height::Exact(steps) => (steps, Measured::Exact),
            Height::AtLeast(steps) => (steps, Measured::AtLeast),
            Height::Infinite => (0, Measured::Endless),
        };
        points.push(GrowthPoint {
            size: worst.size as u32,
            steps: steps as f64,
            measured,
            worst: printer.term(&worst.term, &vars),
            exhaustive: worst.exhaustive,
            tried: worst.tried.len() as u32,
            bound,
        });
    }
    // Past the limit on one derivation, a flat line would look like an end of the growth.
    while let [.., before, last] = &points[..]
        && rewriting == Rewriting::Full
        && (last.measured, last.steps) == (Measured::AtLeast, before.steps)
    {
        points.pop();
    }
    let noun = if start == Start::All { "term" } else { "basic term" };
    let mut notes = notes(&points, max_size, noun);
    if rewriting == Rewriting::Full {
        notes.push("Any redex may be rewritten.".to_owned());
    }
    if start == Start::All {
        notes.push("Variables are tried only where there is no term without them.".to_owned());
    }
    if trs.rules.iter().any(|rule| rule.is_weak()) {
        notes.push("Only strict steps count.".to_owned());
    }
    if has_variables {
        notes.push("A variable stands for data that no rule inspects.".to_owned());
    }
    let symbols = signature.entries().map(|id| signature[id].name.clone()).collect();
    Growth { points, symbols, notes }
}

fn notes(points: &[GrowthPoint], max_size: usize, noun: &str) -> Vec<String> {
    let Some(last) = points.last() else {
        return vec![format!(
            "No {noun} of at most {} was measured.",
            counted(max_size as u64, "symbol")
        )];
    };
    let mut notes = vec![match points.iter().rfind(|point| point.exhaustive) {
        Some(point) if point.size == last.size => {
            format!("Every {noun} of these sizes was tried.")
        }
        Some(point) => format!(
            "Every {noun} up to size {} was tried. Beyond that, terms are sampled or not followed to every end, so the true worst case may be higher.",
            point.size
        ),
        None => {
            "Terms are sampled or not followed to every end, so the true worst case may be higher."
                .to_owned()
        }
    }];
    if points[0].bound.is_some() {
        notes.push("The bound is the highest proved cost of the terms tried.".to_owned());
    }
    let size = last.size;
    notes.extend(match last.measured {
        Measured::Endless => Some(format!("A term of size {size} can be rewritten for ever.")),
        _ if size as usize == max_size => None,
        Measured::AtLeast => {
            Some(format!("It stops at size {size}, where a derivation is too long to follow."))
        }
        Measured::Exact => Some(format!("It stops at size {size}, at the limit on work or time.")),
    });
    notes
}

/// The symbols that get a suggestion, and the terms drawn for each.
const SUGGESTIONS: usize = 6;
const DRAWS: usize = 120;

/// The largest suggestion, and the terms explored to measure one.
const SUGGESTION_SIZE: usize = 24;
const SUGGESTION_BUDGET: usize = 1_000;

/// The steps of a derivation that shows something and can still be followed.
const GOOD_LENGTH: u64 = 8;

/// The term that plays a witness, if it shows more than polynomial growth, and a small start term
/// for each of a few symbols, callers first.
pub fn suggestions(
    trs: &Trs,
    question: Question,
    witness: Option<&Replayed>,
    deadline: Deadline,
) -> Vec<Suggestion> {
    let signature = &trs.signature;
    let builders = &question.start.builders(signature);
    let terms = BasicTerms::new(builders, SUGGESTION_SIZE);
    let mut heights = Heights::under(question.rewriting, trs, SUGGESTION_BUDGET);
    let mut random = Random::new(0);
    let heads =
        call_components(trs).into_iter().rev().flatten().filter(|&id| !signature.is_inner(id));
    let witness = witness.filter(|witness| witness.bound >= Rate::Exponential);
    let mut chosen: Vec<Term> = witness.iter().map(|witness| playable(trs, witness)).collect();
    let endless = chosen
        .first()
        .filter(|_| witness.is_some_and(|witness| witness.bound == Rate::Infinite))
        .cloned();
    for head in heads {
        let sizes = (1..=SUGGESTION_SIZE).filter(|&size| terms.count(head, size) > 0);
        let sizes: Vec<usize> = sizes.take(3 * signature[head].arity() + 5).collect();
        if chosen.len() == SUGGESTIONS || deadline.has_passed() {
            break;
        }
        let drawn = sizes
            .iter()
            .cycle()
            .take(DRAWS)
            .filter_map(|&size| terms.sample(head, size, &mut random));
        let best = drawn.max_by_key(|term| {
            let steps = heights.of(term, deadline).at_least().min(GOOD_LENGTH);
            let smallest_argument = term.args().iter().map(Term::size).min().unwrap_or(0).min(3);
            (steps.min(3), smallest_argument, steps, Reverse(term.size()))
        });
        chosen.extend(best.filter(|term| {
            !chosen.contains(term) && heights.of(term, deadline) != Height::Exact(0)
        }));
    }
    let (printer, vars) = (Printer::new(signature).short(), BasicTerms::variables(signature));
    let suggest = |term: &Term| {
        let height = if endless.as_ref() == Some(term) {
            Height::Infinite
        } else {
            heights.of(term, deadline)
        };
        let remark = match height {
            Height::Exact(steps) => counted(steps, "step"),
            Height::AtLeast(steps) => format!("at least {}", counted(steps, "step")),
            Height::Infinite => "never ends".to_owned(),
        };
        Suggestion { term: printer.term(term, &vars), remark }
    };
    chosen.iter().map(suggest).collect()
}
