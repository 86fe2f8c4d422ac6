//! Proofs about systems whose arguments may be functions.

pub mod draw;
pub mod rule;

use super::{capitalised, formula, listed, name, plain};
use crate::algebra::{Expr, Rate};
use crate::check::higher::{Flaw, rule::Model};
use crate::check::setting::{Range, Setting};
use crate::check::{Proof, Status};
use crate::claim::Problem;
use crate::trs::{Signature, SymbolId};
use crate::view::math::{Math, Prose, prose};
use crate::view::proof::{BoundView, ProofView, RuleView};
use crate::work;

/// The rules that come with their computations.
const DETAILED_RULES: usize = 200;

/// The flaw as a clause.
pub fn flaw(signature: &Signature, flaw: Flaw) -> String {
    match flaw {
        Flaw::NotPlainTuples => "with functions as arguments, other methods need `by specialise`",
        Flaw::SetOrInfinite => "with functions as arguments, sets and ∞ need `by specialise`",
        Flaw::NotSpecialised => "the system could not be specialised",
        Flaw::WiderQuestion => {
            "functions as arguments are analysed only for innermost rewriting from basic terms"
        }
        Flaw::NotPlainlyMonotone(id) => {
            return format!(
                "the tuple of {} speaks of a function, so it may test no condition and subtract \
                 only constants",
                name(signature, id)
            );
        }
    }
    .to_owned()
}

/// Each written rule, with what is wrong with it as a clause.
pub fn rules(setting: &Setting, proof: &Proof) -> Vec<(RuleView, Option<String>)> {
    let takes = setting.trs.rule_arities();
    let mut views = Vec::new();
    for (index, written) in setting.trs.written_rules().iter().enumerate() {
        let judged = proof.higher_rules().get(index).map_or(&[][..], Vec::as_slice);
        let model = Model::new(setting, &takes, written);
        let trouble = rule::trouble(&model, judged);
        let summary = match (&trouble, written.is_weak()) {
            _ if judged.is_empty() => "It was not judged.".to_owned(),
            (Some(trouble), _) => capitalised(trouble) + ".",
            (None, true) => "Neither the cost nor the size grows.".to_owned(),
            (None, false) => "The cost falls by at least 1, and the size does not grow.".to_owned(),
        };
        let is_detailed = !judged.is_empty() && index < DETAILED_RULES;
        let view = RuleView {
            rule: formula::rule(setting.signature(), written),
            weak: written.is_weak(),
            status: rule::worst(judged).map_or(Status::Undecided, |it| it.decision.status()),
            summary,
            detail: is_detailed
                .then(|| rule::detail(&model, judged))
                .filter(|_| !work::is_exhausted()),
        };
        views.push((view, trouble));
    }
    views
}

/// The defined symbols that take a function and have a tuple, each as a call and its whole cost.
fn general_costs(problem: &Problem) -> Vec<(Math, Math)> {
    let (signature, interpretation) = (&problem.trs.signature, problem.interpretation());
    let cost = |id: SymbolId| {
        let tuple = interpretation.tuple(id).filter(|_| signature.is_inner(id))?;
        let params = tuple.params.iter().map(|name| Math::variable(name));
        let items = [formula::symbol(signature, id)].into_iter().chain(params).collect();
        let param = |param| formula::tuple_param(signature, interpretation, id, param);
        let stages = tuple.cost.iter().filter(|stage| **stage != Expr::ZERO).cloned();
        let cost = formula::Exprs { signature, param: &param }.draw(&Expr::sum(stages.collect()));
        Some((Math::Apply { items }, cost))
    };
    signature.defined_symbols().filter_map(cost).collect()
}

/// "map F q takes at most q.l·F.c(q.m) + q.l + 1 steps", for each such symbol. Assumes a proof.
pub fn cost_clause(problem: &Problem) -> String {
    let has_weak = problem.trs.rules.iter().any(|rule| rule.is_weak());
    let steps = if has_weak { "strict innermost steps" } else { "innermost steps" };
    let costs = general_costs(problem).into_iter();
    let costs = costs
        .map(|(call, cost)| format!("{} takes at most {} {steps}", plain(&call), plain(&cost)));
    format!("on normal forms, {}", listed(costs.collect()))
}

/// Puts right what the first-order wording says of a text with functions.
pub fn finish(view: &mut ProofView, problem: &Problem, proof: &Proof, setting: &Setting) {
    let signature = &problem.trs.signature;
    if problem.method.guards().is_none() {
        view.argument = proof.bound().map_or(Vec::new(), |bound| argument(problem, proof, bound));
    }
    if !signature.is_higher_order() {
        view.notes.insert(0, prose![
            "The rules below are specialised: each call has a symbol for the functions that it is \
             given, and any other function is data. They take the same strict steps as the written ones."
]);
        let written = &problem.trs.as_written().signature;
        let inner =
            written.defined_symbols().filter(|&id| written.is_named(id) && written.is_inner(id));
        let names: Vec<_> = inner.map(|id| super::name(written, id)).collect();
        if proof.bound() == Some(Rate::CONSTANT) && !names.is_empty() {
            view.headline += &format!(
                " That speaks of {} only as far as a basic term leads there.",
                super::listed(names)
            );
        }
        return;
    }
    view.data_sizes.truncate(view.data_sizes.len().saturating_sub(signature.functions.types.len()));
    let ids = signature.constructors().chain(signature.defined_symbols());
    let symbols = std::mem::take(&mut view.symbols).into_iter().zip(ids);
    for (mut symbol, id) in symbols.filter(|(_, id)| signature.is_named(*id)) {
        symbol.tuple = formula::tuple(signature, problem.interpretation(), id);
        if signature.is_inner(id) {
            (symbol.bound, symbol.cost_class, symbol.size_class) = (None, None, None);
        }
        view.symbols.push(symbol);
    }
    if let Range::Uncertain(id) = setting.ranges.numbers {
        view.notes.retain(|note| !super::plain_prose(note).contains("fraction"));
        let note = " divides, so sizes and the costs of functions range over fractions too.";
        view.notes.push(prose!["The tuple of ", formula::symbol(signature, id), note]);
    }
    let mut costs = general_costs(problem);
    if proof.bound().is_none() || costs.is_empty() {
        return;
    }
    if signature.entries().next().is_none() {
        let clause = cost_clause(problem);
        view.headline =
            format!("Compatible: {clause}. No symbol takes data alone, so there is no degree.");
        let math = costs.swap_remove(0).1;
        let name = "in terms of its functions".to_owned();
        view.bound = Some(BoundView { name, text: plain(&math), math, degree: None });
    } else if proof.bound() == Some(Rate::CONSTANT) {
        view.headline +=
            &format!(" That leaves out what takes a function: {}.", cost_clause(problem));
    }
}

fn argument(problem: &Problem, proof: &Proof, bound: Rate) -> Vec<Prose> {
    let signature = &problem.trs.signature;
    let mut paragraphs = vec![prose![
        "Every rule is paid for and every tuple is monotone. So a call on normal forms takes no \
         more strict innermost steps than the cost of its head symbol."
    ]];
    for (call, cost) in general_costs(problem).into_iter().filter(|_| signature.is_higher_order()) {
        let has =
            " is not a basic term, since data holds no function. Whatever it is given, it costs ";
        paragraphs.push(prose![call, has, cost.marked_as_cost(), "."]);
    }
    let dearest = signature.entries().find(|&id| proof.bound_of(id) == Some(bound));
    paragraphs.extend(dearest.map(|id| {
        let (symbol, bound) = (formula::symbol(signature, id), formula::bound(bound).math);
        prose![
            "On data of n symbols the cost of ",
            symbol,
            " is ",
            bound,
            ", and no basic term is dearer."
        ]
    }));
    paragraphs
}
