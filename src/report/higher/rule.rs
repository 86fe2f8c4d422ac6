//! One rule of a higher-order proof: what it unfolds into, and its counterexamples.

use super::draw::{Drawer, TupleDrawer};
use crate::algebra::{EvalError, Expr, Form, SizeDomain, Value};
use crate::check::Status;
use crate::check::compare::{Decision, Obstacle};
use crate::check::higher::meaning::{Head, Meaning};
use crate::check::higher::rule::{Instance, Judged, Model, normal_forms};
use crate::check::higher::sample::{NOTHING, SAMPLES, SUM, Sample};
use crate::check::model::Requirement;
use crate::check::setting::Range;
use crate::report::{capitalised, example, formula, plain, reason};
use crate::trs::{SymbolId, Term, Variable};
use crate::view::math::{Math, Prose, prose};
use crate::view::proof::*;
use std::rc::Rc;

/// Of a larger side, only the outermost applications are shown.
const SHOWN_APPLICATIONS: usize = 40;

pub fn worst(judged: &[Judged]) -> Option<&Judged> {
    judged.iter().rev().max_by_key(|it| it.decision.status())
}

fn label(model: &Model, requirement: Requirement) -> String {
    let result = model.setting.signature()[model.rule.head()].result;
    match (requirement, model.setting.domain(result)) {
        (Requirement::LaterCost(argument), _) => {
            format!("cost on {}", model.vars[model.rule.vars.len() + argument - 1].name)
        }
        (Requirement::Size(at), SizeDomain::Components(names)) => format!("size {}", names[at]),
        (Requirement::Size(_), _) => "size".to_owned(),
        _ => "cost".to_owned(),
    }
}

/// "costs nothing and returns its argument".
fn describe(model: &Model, function: &Variable, sample: Sample) -> String {
    let mut instance = model.instance(&[], &[]);
    let mut drawer = Drawer::new(&mut instance.semantics, &[]);
    let meaning = Meaning::Function(Head::Sample(sample, function.sort), Rc::new([]));
    let (bound, cost, size) = drawer.function(&meaning);
    let args = plain(&Math::joined(bound, ","));
    let has = |part, value| format!("has {}.{part}({args}) = {}", function.name, plain(value));
    let (sorts, result) = model.setting.signature().function_type(function.sort);
    let is_identity = sample.size == SUM && sorts == [result];
    format!(
        "{} and {}",
        if sample.cost == NOTHING { "costs nothing".to_owned() } else { has("c", &cost) },
        if is_identity { "returns its argument".to_owned() } else { has("s", &size) }
    )
    .replace(" and has ", if sample.cost == NOTHING { " and has " } else { " and " })
}

/// Each size component of the variables that are no functions.
fn sizes(model: &Model) -> Vec<Math> {
    let sized = model.vars.iter().filter(|var| !model.is_function(var.sort));
    let components = sized.flat_map(|var| {
        let domain = model.setting.domain(var.sort);
        (0..domain.width()).map(|at| formula::size_variable(&var.name, domain, at))
    });
    components.collect()
}

/// " at x = 1, if F costs nothing and returns its argument".
fn place(model: &Model, values: &[Value], samples: &[Sample]) -> String {
    let signature = model.setting.signature();
    let equations = sizes(model).into_iter().zip(values);
    let equations =
        equations.map(|(size, value)| size.infix("=", formula::value(signature, value)));
    let at = (!values.is_empty()).then(|| format!(" at {}", plain(&Math::joined(equations, ","))));
    let functions = model.functions().zip(samples);
    let given =
        functions.map(|(it, &sample)| format!("if {} {}", it.name, describe(model, it, sample)));
    let given =
        (!samples.is_empty()).then(|| format!(" {}", given.collect::<Vec<_>>().join(", and ")));
    at.into_iter().chain(given).collect::<Vec<_>>().join(",")
}

fn obstacle(model: &Model, obstacle: Obstacle) -> String {
    let signature = model.setting.signature();
    let mut pending = vec![&model.rule.lhs, &model.rule.rhs];
    let mut unfinished: Vec<SymbolId> = Vec::new();
    while let Some(term) = pending.pop() {
        for id in term.subterms().filter_map(Term::head) {
            pending.extend(signature.lambda(id).map(|lambda| &lambda.rhs));
            let is_open = model.setting.interpretation.tuple(id).is_none_or(|it| it.has_holes());
            if is_open && signature.is_named(id) && !unfinished.contains(&id) {
                unfinished.push(id);
            }
        }
    }
    match obstacle {
        Obstacle::NoValue(EvalError::Mistyped) => {
            "a variable is applied to a function, and tuples cannot speak of that".to_owned()
        }
        Obstacle::NoValue(EvalError::TooLarge) => {
            "working it out passes a limit on polynomials, numbers or applications".to_owned()
        }
        _ => reason::obstacle(model.setting, obstacle, &unfinished),
    }
}

/// What is wrong with a rule, as a clause, unless it holds.
pub fn trouble(model: &Model, judged: &[Judged]) -> Option<String> {
    let Judged { requirement, decision, samples } = worst(judged)?;
    let label = label(model, *requirement);
    match decision {
        Decision::Holds(_) => None,
        Decision::Undecided(why) => {
            Some(format!("the {label} is left open, as {}", obstacle(model, *why)))
        }
        Decision::Fails(values) => {
            let fault =
                if model.steps(*requirement) > 0 { "does not fall enough" } else { "grows" };
            Some(format!("the {label} {fault}{}", place(model, values, samples)))
        }
    }
}

pub fn detail(model: &Model, judged: &[Judged]) -> RuleDetail {
    let mut general = model.instance(&[], &[]);
    let comparisons = judged.iter().enumerate().map(|it| comparison(model, &mut general, it));
    let comparisons = comparisons.collect();
    let (values, samples) = match worst(judged) {
        Some(Judged { decision: Decision::Fails(values), samples, .. }) => {
            (values.clone(), &samples[..])
        }
        _ => (model.inputs.least_values(), &[][..]),
    };
    RuleDetail {
        left: side(model, &mut general, &model.rule.lhs),
        right: side(model, &mut general, &model.rule.rhs),
        comparisons,
        inputs: inputs(model, &values, samples),
        refunds: Vec::new(),
    }
}

/// The sizes, and then the functions. One without a sample gets the first.
fn inputs(model: &Model, values: &[Value], samples: &[Sample]) -> Vec<SizeInput> {
    let mut inputs = Vec::new();
    for (math, value) in sizes(model).into_iter().zip(values) {
        let value = plain(&formula::value(model.setting.signature(), value));
        inputs.push(SizeInput { label: plain(&math), math, value, choices: None });
    }
    for (index, function) in model.functions().enumerate() {
        let mut choices = Vec::new();
        for choice in SAMPLES.map(|sample| describe(model, function, sample)) {
            choices.extend((!choices.contains(&choice)).then_some(choice));
        }
        inputs.push(SizeInput {
            label: function.name.clone(),
            math: Math::variable(&function.name),
            value: describe(model, function, *samples.get(index).unwrap_or(&SAMPLES[0])),
            choices: Some(choices),
        });
    }
    inputs
}

/// The applications in a side, innermost first.
fn side(model: &Model, general: &mut Instance, root: &Term) -> Vec<Application> {
    let (mut pending, mut terms) = (vec![root], Vec::new());
    while let Some(term) = pending.pop().filter(|_| terms.len() < SHOWN_APPLICATIONS) {
        pending.extend(term.args().iter().filter(|arg| arg.head().is_some()));
        terms.retain(|&other| other != term);
        terms.push(term);
    }
    terms.into_iter().rev().map(|term| application(model, general, term)).collect()
}

fn application(model: &Model, general: &mut Instance, term: &Term) -> Application {
    let (signature, interpretation) = (model.setting.signature(), model.setting.interpretation);
    let bracketed = |term: &Term| formula::term(signature, term, &model.vars).fenced("⟦", "⟧");
    let normal = normal_forms(model.rule, signature);
    let Instance { semantics, env, .. } = general;
    let (cost, meaning) = semantics.term(term, env, &normal);
    let args: Vec<_> = term.args().iter().map(|arg| semantics.term(arg, env, &normal)).collect();
    let mut drawer = Drawer::new(semantics, &model.vars);
    let value = formula::pair(drawer.amount(&cost), drawer.meaning(&meaning));
    let is_free = normal.contains(&term);
    let called = term.head().filter(|&id| args.len() == signature[id].arity() && !is_free);
    let substituted = called.and_then(|symbol| {
        let (written, mut drawn) = (interpretation.tuple(symbol)?, Vec::new());
        let mut drawer = Drawer::new(drawer.semantics, &model.vars);
        let mut sizes = Vec::new();
        for ((_, meaning), sort) in args.iter().zip(&signature[symbol].args) {
            let components = 0..interpretation.domains[sort.0].width();
            let size = components.map(|at| drawer.written(&meaning.component(at), &mut drawn));
            sizes.push(size.collect::<Vec<_>>());
        }
        let tuple = &written.with_sizes(&sizes);
        let stages = tuple.cost.iter().filter(|it| signature[symbol].defined && **it != Expr::ZERO);
        let inner = args.iter().map(|arg| &arg.0).filter(|cost| **cost != Ok(Form::ZERO));
        let cost = stages.cloned().chain(inner.map(|cost| drawer.written(cost, &mut drawn)));
        let cost = Expr::sum(cost.collect());
        let argument = &|arg: usize, part: Option<usize>| match (part, &term.args()[arg]) {
            (Some(at), _) => drawn[at - 1].clone(),
            (_, Term::Var(var)) => Math::variable(&model.vars[var.0].name),
            (_, function) => bracketed(function),
        };
        let own = TupleDrawer { signature, interpretation, symbol, tuple, argument };
        Some(formula::pair(own.expr(&cost), own.size(&tuple.size)))
    });
    let note = match (term.head(), &meaning) {
        (Some(id), Meaning::Function(..)) if signature.lambda(id).is_some() => {
            Some("A lambda costs 1 for each argument that it takes, and then what its body costs.")
        }
        (Some(id), _) if is_free && args.len() == signature[id].arity() => {
            Some("This is part of a pattern, so it is a normal form and is free.")
        }
        _ => None,
    };
    Application {
        term: bracketed(term),
        substituted: substituted.filter(|substituted| plain(substituted) != plain(&value)),
        value,
        note: note.map(str::to_owned),
    }
}

/// `left ≥ steps + right`, or its negation.
fn inequality(model: &Model, instance: &mut Instance, index: usize, holds: bool) -> Math {
    let (requirement, left, right) = &instance.sides[index];
    let mut drawer = Drawer::new(&mut instance.semantics, &model.vars);
    let is_size = matches!(requirement, Requirement::Size(_));
    let mark = if is_size { Math::marked_as_size } else { Math::marked_as_cost };
    let right = match model.steps(*requirement) {
        0 => mark(drawer.amount(right)),
        steps if *right == Ok(Form::ZERO) => Math::number(steps),
        steps => Math::number(steps).infix("+", mark(drawer.factor(right))),
    };
    mark(drawer.amount(left)).infix(if holds { "≥" } else { "≱" }, right)
}

fn comparison<'a>(
    model: &Model<'a>,
    general: &mut Instance<'a>,
    (index, Judged { requirement, decision, samples }): (usize, &Judged),
) -> Comparison {
    let mut counterexample = None;
    let reason = match decision {
        Decision::Holds(tactics) if tactics.is_empty() => holds(model, general, index),
        Decision::Holds(tactics) => {
            let (forms, any) = (&general.semantics.forms, |input| Expr::param(input, 0));
            let (_, left, right) = &general.sides[index];
            let sides = [left, right].map(|side| side.as_ref().ok());
            let short = sides.map(|side| side.filter(|form| forms.length(form) < 1000));
            let sides = short.map(|side| side.map(|form| forms.to_expr(form, &any)));
            reason::holds(model.setting, tactics, &[sides[0].as_ref(), sides[1].as_ref()], None)
        }
        Decision::Undecided(why) => prose![capitalised(&obstacle(model, *why)) + "."],
        Decision::Fails(values) => {
            counterexample = Some(CounterexampleView {
                values: inputs(model, values, samples).into_iter().map(|it| it.value).collect(),
                evaluated: inequality(model, &mut model.instance(samples, values), index, false),
                instance: None,
                start_term: None,
            });
            let scope =
                " A tuple must hold for every monotone function, also one that no rule passes.";
            let scope = if samples.is_empty() { "" } else { scope };
            prose![format!("It fails{}.{scope}", place(model, values, samples))]
        }
    };
    Comparison {
        label: label(model, *requirement),
        is_cost: !matches!(requirement, Requirement::Size(_)),
        claim: inequality(model, general, index, true),
        status: decision.status(),
        reason,
        counterexample,
    }
}

fn holds<'a>(model: &Model<'a>, general: &mut Instance<'a>, index: usize) -> Prose {
    let facts = model.facts(general, index).unwrap_or_default();
    let difference = model.goal(general, index).map(|(left, right)| &left - &right);
    let mut drawer = Drawer::new(&mut general.semantics, &model.vars);
    if facts.is_empty() {
        return match &difference {
            Ok(form) if form.is_zero() => prose!["The two sides are equal."],
            Ok(form) if form.is_absolutely_positive() => {
                prose![
                    "The difference, ",
                    drawer.amount(&difference),
                    ", has no negative coefficient."
                ]
            }
            _ => prose!["It holds whatever values the calls in it have."],
        };
    }
    let mut reason = prose!["Functions and iterations are monotone, and their laws give "];
    let last = facts.len() - 1;
    for (index, (larger, smaller)) in facts.into_iter().enumerate() {
        let fact = drawer.amount(&Ok(larger)).infix("≥", drawer.amount(&Ok(smaller)));
        reason.extend(prose![fact, if index < last { " and " } else { ". " }]);
    }
    if !crate::report::plain_prose(&reason).contains("iterate") {
        reason[0] = "Every function is monotone, so ".into();
    }
    reason.push("With that, the left side is at least the right.".into());
    reason
}

/// All of a rule's inequalities at one text for each of its inputs, or why those cannot be used.
pub fn evaluation(model: &Model, texts: &[String]) -> Result<RuleEvaluation, String> {
    let (sizes, functions) = (sizes(model), model.functions().count());
    if texts.len() != sizes.len() + functions {
        let all = sizes.len() + functions;
        return Err(format!("Give one value for each input of the rule: {all} in all."));
    }
    let naturals = model.setting.ranges.numbers == Range::Naturals;
    let mut values = Vec::new();
    for (size, text) in sizes.iter().zip(texts) {
        let number = example::read_number(text.trim()).filter(|it| it.is_int() || !naturals);
        let kind = if naturals { "a whole number" } else { "a number" };
        let wrong = || format!("`{}` must be {kind} from 0 up.", plain(size));
        values.push(Value::Number(number.ok_or_else(wrong)?));
    }
    let mut samples = Vec::new();
    for (function, text) in model.functions().zip(&texts[sizes.len()..]) {
        let found = SAMPLES.into_iter().find(|&sample| describe(model, function, sample) == *text);
        let wrong =
            || format!("`{}` must be one of the functions that are offered.", function.name);
        samples.push(found.ok_or_else(wrong)?);
    }
    let mut instance = model.instance(&samples, &values);
    let mut comparisons = Vec::new();
    for index in 0..instance.sides.len() {
        let requirement = instance.sides[index].0;
        let status = match model.holds_at(index, &samples, &values) {
            Ok(true) => Status::Holds,
            Ok(false) => Status::Fails,
            Err(_) => Status::Undecided,
        };
        comparisons.push(EvaluatedComparison {
            label: label(model, requirement),
            is_cost: !matches!(requirement, Requirement::Size(_)),
            evaluated: inequality(model, &mut instance, index, status != Status::Fails),
            status,
        });
    }
    let status = comparisons.iter().map(|one| one.status).max().unwrap_or(Status::Holds);
    Ok(RuleEvaluation { status, comparisons, instance: None, start_term: None })
}
