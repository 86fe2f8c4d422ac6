//! Warns where rules define an `if` of their own, and count on it to leave a branch alone.

use super::Translation;
use crate::syntax::Draft;
use crate::syntax::message::{Message, Messages, code};
use crate::trs::{Rule, Term, Trs, call_components};

/// For each symbol, the arguments that some rule of it chooses as the result after a test.
fn branches(trs: &Trs) -> Vec<Vec<usize>> {
    let mut branches = vec![Vec::new(); trs.signature.symbols.len()];
    for rule in &trs.rules {
        let args = rule.lhs.args();
        let has_test = args.iter().any(|arg| matches!(arg, Term::App(_, args) if args.is_empty()));
        let chosen = args.iter().position(|arg| arg.head().is_none() && *arg == rule.rhs);
        let known: &mut Vec<usize> = &mut branches[rule.head().0];
        known.extend(chosen.filter(|place| has_test && args.len() > 2 && !known.contains(place)));
    }
    branches
}

/// Whether `call` takes a part of what the rule was given, so that it ends without any test.
fn descends(call: &Term, rule: &Rule) -> bool {
    let mut pairs = call.args().iter().zip(rule.lhs.args());
    pairs.any(|(arg, pattern)| pattern.subterms().skip(1).any(|part| part == arg))
}

pub fn warn(draft: &Draft, translation: &Translation, messages: &mut Messages) {
    let trs = &draft.problem.trs;
    let branches = branches(trs);
    if branches.iter().all(|places| places.len() < 2) {
        return;
    }
    let mut component = vec![None; trs.signature.symbols.len()];
    for (index, symbols) in call_components(trs).into_iter().enumerate() {
        symbols.into_iter().for_each(|symbol| component[symbol.0] = Some(index));
    }
    for (rule, &span) in trs.rules.iter().zip(&draft.spans.rules) {
        let is_recursive = |call: &&Term| {
            call.head().is_some_and(|it| component[it.0] == component[rule.head().0])
        };
        let runs_away = |choice: &&Term| {
            let places = choice.head().map_or(&[][..], |symbol| &branches[symbol.0]);
            let chosen = || places.iter().filter_map(|&place| choice.args().get(place));
            let mut calls = chosen().flat_map(Term::subterms).filter(is_recursive);
            let recursing = chosen().filter(|branch| branch.subterms().any(|it| is_recursive(&it)));
            places.len() > 1 && (recursing.count() > 1 || calls.any(|call| !descends(call, rule)))
        };
        let choice = rule.rhs.subterms().find(runs_away).and_then(Term::head);
        if let (Some(choice), Some(span)) = (choice, translation.trail.back(span)) {
            let text = format!(
                "Innermost rewriting evaluates both branches of {} before it chooses, so the \
                 recursion here goes on whatever the test says. To evaluate only one, write \
                 `if … then … else …`.",
                code(&trs.signature[choice].name)
            );
            messages.push(Message::warning(span, text));
        }
    }
}
