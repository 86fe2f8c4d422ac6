//! How the bound follows, where that differs from the paper's argument.

use super::draw;
use crate::algebra::Rate;
use crate::check::Proof;
use crate::check::setting::{Range, Setting};
use crate::claim::{Kind, Monotone, Problem};
use crate::report::{formula, question};
use crate::trs::{Rewriting, SortId, Start};
use crate::view::math::{Prose, prose};
use crate::view::proof::ProofView;

/// Puts in what a monotone algebra or a wider question changes.
pub fn fill(view: &mut ProofView, problem: &Problem, setting: &Setting, proof: &Proof) {
    let (algebra, asked) = (problem.method.monotone(), problem.question);
    if let Some(algebra) = algebra {
        view.notes = notes(setting, algebra);
        let widths = algebra.functions.domains.iter().map(|domain| domain.width()).enumerate();
        let components = widths.flat_map(|(sort, width)| (0..width).map(move |at| (sort, at)));
        for (size, (sort, component)) in view.data_sizes.iter_mut().zip(components) {
            size.component = Some(draw::label(algebra, SortId(sort), component));
        }
    }
    if asked.start == Start::All {
        view.symbols.iter_mut().for_each(|symbol| symbol.bound = None);
    }
    let Some(bound) = proof.bound() else { return };
    let steps =
        if problem.trs.rules.iter().any(|rule| rule.is_weak()) { "strict step" } else { "step" };
    if let Some(algebra) = algebra {
        let cost = draw::label(algebra, SortId(0), 0);
        let falls = format!(
            "Each rule lowers the {cost}, for all values of its variables, and every function is \
             strictly monotone. So a {steps} anywhere in a term lowers the {cost} of the whole term \
             by at least 1. That is never negative, so it bounds the {steps}s under every strategy."
        );
        view.argument = vec![
            prose![falls.replacen("Each rule", each_rule(steps), 1)],
            growth(problem, &cost, bound),
        ];
    } else if asked.start == Start::All {
        let sum = format!(
            "Every rule is paid for and every function is monotone. So a term takes no more \
             innermost {steps}s than the costs of all its calls together, each at the sizes of its \
             arguments."
        );
        view.argument = vec![prose![sum], growth(problem, "cost", bound)];
    }
    if algebra.is_none() && asked.rewriting == Rewriting::Full {
        view.notes.push(prose![format!(
            "No step from a {} copies a call or matches a pattern against one. So every derivation \
             can be rearranged into an innermost one that is no shorter, and a bound on those is a \
             bound under full rewriting.",
            question::start_term(asked)
        )]);
    }
}

fn each_rule(steps: &str) -> &'static str {
    if steps == "step" { "Each rule" } else { "No rule raises anything, each strict rule" }
}

fn growth(problem: &Problem, cost: &str, bound: Rate) -> Prose {
    let through = match problem.question.start {
        Start::Basic => "the constructors, and then the head of a basic term",
        Start::All => "all symbols, since any term is a start term",
    };
    let opening = format!("Follow the values through {through}. With n symbols, the {cost} is ");
    match bound {
        Rate::Finite => prose![opening, "finite, and no more is shown."],
        Rate::DoublyExponential => prose![
            opening,
            formula::bound(bound).math,
            ": each symbol raises the largest value below it to a fixed power at most."
        ],
        _ => prose![opening, formula::bound(bound).math, "."],
    }
}

fn notes(setting: &Setting, algebra: &Monotone) -> Vec<Prose> {
    let mut notes = Vec::new();
    if algebra.kind == Kind::Tuple && algebra.functions.tuples.iter().any(Option::is_some) {
        notes.push(prose![
            "A variable may stand for unfinished work, so it has a cost as well as a size."
        ]);
    }
    if algebra.least > 0 {
        notes.push(prose![format!("Values start from {}.", algebra.least)]);
    }
    if setting.trs.rules.iter().any(|rule| rule.is_weak()) {
        notes.push(prose![
            "Weak rules are not counted, and must raise nothing. They may go on for ever."
        ]);
    }
    if let Range::Fractions(id) | Range::Uncertain(id) = setting.ranges.numbers {
        let symbol = formula::symbol(setting.signature(), id);
        let rest = " may give a fraction, so variables range over fractions too.";
        notes.push(prose!["The function of ", symbol, rest]);
    }
    notes
}
