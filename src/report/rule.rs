//! One rule of a proof: its summary, and what it unfolds into.

use super::computation::Computation;
use super::written::Written;
use super::{example, plain, reason};
use crate::algebra::Expr;
use crate::check::Finding;
use crate::check::compare::Decision;
use crate::check::data::DataTerms;
use crate::check::model::{Requirement, RuleModel};
use crate::view::math::prose;
use crate::view::proof::{Comparison, CounterexampleView, RuleDetail};
use std::cell::OnceCell;

/// Data terms, worked out when a counterexample first needs them.
pub type LazyData = OnceCell<DataTerms>;

/// The first of the findings with the worst status.
pub fn worst(findings: &[Finding]) -> Option<&Finding> {
    findings.iter().rev().max_by_key(|(_, decision)| decision.status())
}

/// The findings with counterexamples that data terms realise, where there are such.
pub fn with_data(model: &RuleModel, findings: &[Finding], data: &LazyData) -> Vec<Finding> {
    let improved = findings.iter().map(|(requirement, decision)| match decision {
        Decision::Fails(found) => {
            let data = data.get_or_init(|| DataTerms::new(model.setting));
            (
                *requirement,
                Decision::Fails(example::counterexample(model, data, *requirement, found)),
            )
        }
        _ => (*requirement, decision.clone()),
    });
    improved.collect()
}

/// What is wrong with a rule, as a clause, unless it holds.
pub fn trouble(model: &RuleModel, findings: &[Finding]) -> Option<String> {
    let (requirement, decision) = worst(findings)?;
    let label = example::label(model, *requirement);
    match decision {
        Decision::Holds(_) => None,
        Decision::Undecided(obstacle) => {
            let why = reason::obstacle(model.setting, *obstacle, &reason::unfinished(model));
            Some(format!("the {label} is left open, as {why}"))
        }
        Decision::Fails(values) => {
            let fault =
                if model.steps(*requirement) > 0 { "does not fall enough" } else { "grows" };
            let place = plain(&example::assignment(model, values));
            Some(format!(
                "the {label} {fault}{}{place}",
                if values.is_empty() { "" } else { " at " }
            ))
        }
    }
}

pub fn summary(model: &RuleModel, findings: &[Finding]) -> String {
    match (trouble(model, findings), model.rule.steps) {
        (Some(trouble), _) => format!("{}.", super::capitalised(&trouble)),
        (None, _) if findings.iter().any(|finding| finding.0 == Requirement::AmortisedCost) => {
            "With the refunds counted, the cost pays for the rule, and the size does not grow."
                .to_owned()
        }
        (None, 0) => "Neither the cost nor the size grows.".to_owned(),
        (None, steps) => format!("The cost falls by at least {steps}, and the size does not grow."),
    }
}

pub fn detail(model: &RuleModel, findings: &[Finding], data: &LazyData) -> RuleDetail {
    let mut computation = Computation::new(model);

    let values = match worst(findings) {
        Some((_, Decision::Fails(values))) => values.clone(),
        _ => model.inputs.least_values(),
    };
    RuleDetail {
        left: computation.side(0),
        right: computation.side(model.right),
        refunds: super::refund::lines(model),
        comparisons: findings
            .iter()
            .map(|f| comparison(model, &mut computation, f, data))
            .collect(),
        inputs: example::inputs(model, &values),
    }
}

fn comparison(
    model: &RuleModel,
    computation: &mut Computation,
    (requirement, decision): &Finding,
    data: &LazyData,
) -> Comparison {
    let (requirement, written, steps) = (*requirement, Written(model), model.steps(*requirement));
    let (left, right) = computation.sides(requirement);
    let mut counterexample = None;
    let reason = match decision {
        Decision::Holds(tactics) => {
            let difference = match (&left, &right) {
                (Ok(left), Ok(right)) if left == right && steps == 0 => Some(Expr::ZERO),
                (Ok(left), Ok(right)) if tactics.is_empty() => {
                    let owed = Expr::Add(vec![right.clone(), Expr::Const(steps.into())]);
                    let difference =
                        written.simplify(&Expr::Monus(left.clone().into(), owed.into()));
                    difference.ok().filter(|difference| !matches!(difference, Expr::Monus(..)))
                }
                _ => None,
            };
            let drawn = difference.map(|d| (d != Expr::ZERO).then(|| written.draw(&Ok(d))));
            reason::holds(
                model.setting,
                tactics,
                &[&left, &right].map(Result::as_ref).map(Result::ok),
                drawn,
            )
        }
        Decision::Undecided(obstacle) => {
            let why = reason::obstacle(model.setting, *obstacle, &reason::unfinished(model));
            prose![format!("{}.", super::capitalised(&why))]
        }
        Decision::Fails(values) => {
            let data = data.get_or_init(|| DataTerms::new(model.setting));
            let found = example::instance(model, data, values);
            let is_unrealised =
                !example::is_realised(model, data, values) && reason::unfinished(model).is_empty();
            let (instance, start_term) = found.map(|found| (found.math, found.start_term)).unzip();
            counterexample = Some(CounterexampleView {
                values: values.iter().map(|value| example::value_text(model, value)).collect(),
                evaluated: example::evaluated(model, requirement, values).evaluated,
                instance,
                start_term,
            });
            let mut reason = reason::fails(model, requirement, values);
            let all_sizes = " No small data terms have these sizes, but every size counts.";
            reason.extend(is_unrealised.then(|| all_sizes.into()));
            reason
        }
    };
    let is_absent = right == Ok(Expr::ZERO) && steps > 0;
    let right = if steps > 0 { written.draw_summand(&right) } else { written.draw_side(&right) };
    let sides = (written.draw_side(&left), (!is_absent).then_some(right));
    Comparison {
        label: example::label(model, requirement),
        is_cost: !matches!(requirement, Requirement::Size(_)),
        claim: example::inequality(model, requirement, sides, true),
        status: decision.status(),
        reason,
        counterexample,
    }
}
