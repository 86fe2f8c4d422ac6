//! Amortisation: a call hands back part of its cost, in proportion to the size of its result.
//!
//! The claim for each symbol `f` is that, on normal forms, its strict steps plus the refund on its
//! result are at most its cost. A stuck term measures 0 here, as does the result of a call that
//! never ends.

use super::evaluator::{Evaluator, Unknowns};
use super::model::{Node, RuleModel};
use super::monotone::is_plainly_monotone;
use super::setting::Setting;
use crate::algebra::{EvalError, Evaluated, Factor, Form, Forms, Number, Symbolic};
use crate::trs::SymbolId;

/// Why the refunds of a proof cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RefundFault {
    /// It is on a constructor, or its rates do not fit the symbol's size.
    Misplaced(SymbolId),
    NotConstructorSystem,
    RulesOfFunctionType,
    SetValuedSizes,
}

pub fn is_used(setting: &Setting) -> bool {
    setting.refunds.keys().any(|&symbol| setting.refund(symbol).is_some())
}

pub fn fault(setting: &Setting) -> Option<RefundFault> {
    if !is_used(setting) {
        return None;
    }
    let misplaced = setting.refunds.iter().find(|&(&id, rates)| {
        let symbol = &setting.signature()[id];
        !symbol.defined
            || rates.len() != setting.domain(symbol.result).width()
            || rates.iter().any(|rate| *rate < Number::ZERO)
    });
    match misplaced {
        Some((&symbol, _)) => Some(RefundFault::Misplaced(symbol)),
        None if setting.has_sets() => Some(RefundFault::SetValuedSizes),
        None if setting.trs.has_partial_rules() => Some(RefundFault::RulesOfFunctionType),
        None if !setting.trs.is_constructor_system() => Some(RefundFault::NotConstructorSystem),
        None => None,
    }
}

/// Whether the rule's cost is judged with refunds. A caller may always forgo one.
pub fn applies(model: &RuleModel) -> bool {
    let has_refund = |symbol| model.setting.refund(symbol).is_some();
    has_refund(model.rule.head())
        || model.paid_calls().any(|(_, symbol)| has_refund(symbol)) && is_supported(model)
}

/// Whether each term of the demand grows with each result, so that it can be bounded by itself.
pub fn is_supported(model: &RuleModel) -> bool {
    let symbols = model.nodes[model.right..].iter().filter_map(Node::symbol);
    let mut tuples = symbols.map(|symbol| model.setting.tuple(symbol));
    tuples.all(|tuple| tuple.cost.iter().chain(&tuple.size).all(is_plainly_monotone))
}

/// The most that the right side can need besides the step: the costs of its calls, less their
/// refunds, plus the refund that the left side has promised.
pub fn demand(model: &RuleModel, forms: &mut Forms) -> Evaluated<Form> {
    let setting = model.setting;
    let mut evaluator = Evaluator::new(model, Unknowns { forms, model });
    // Each result gets a variable, numbered after the rule's own.
    let mut results = Vec::new();
    for (node, symbol) in model.paid_calls() {
        for component in 0..model.width(node) {
            let result = Factor::Var(model.inputs.kinds.len() + results.len());
            evaluator.assume(node, component, Symbolic::Number(Form::var(result)));
            results.push((node, symbol, component, result));
        }
    }
    let mut demand = evaluator.total(model.paid_calls().map(|(node, _)| node))?.into_number()?;
    let promised = setting.refund(model.rule.head()).unwrap_or_default();
    for (component, rate) in promised.iter().enumerate().filter(|(_, rate)| !rate.is_zero()) {
        let size = evaluator.size(model.right, component)?.into_number()?;
        demand = Forms::plus(&demand, &size.scaled(rate))?;
    }
    // A result lies between 0 and its bound. Outer calls go first, since their bounds read the
    // results of inner ones.
    for (node, symbol, component, result) in results {
        if let Some(rates) = setting.refund(symbol) {
            demand = (&demand - &Form::var(result).scaled(&rates[component])).positive_part();
        }
        if evaluator.arithmetic.forms.reachable([&demand]).contains(&result) {
            let bound =
                evaluator.at(node, &setting.tuple(symbol).size[component])?.into_number()?;
            let image = |factor| (factor == result).then(|| bound.clone());
            let bounded = evaluator.arithmetic.forms.substitute(&[&demand], &image);
            demand = Forms::plus(&bounded.ok_or(EvalError::TooLarge)?[0], &Form::ZERO)?;
        }
    }
    Ok(demand)
}
