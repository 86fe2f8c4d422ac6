//! Why a proof does not answer a wider question.

use super::{Trouble, draw};
use crate::algebra::{Expr, Param, Size, Value};
use crate::check::full::{Duty, Flaw, Waste};
use crate::check::monotone::{Part, TupleFinding};
use crate::check::setting::Setting;
use crate::claim::{Kind, Monotone};
use crate::report::{capitalised, formula, name, plain, reason};
use crate::trs::SymbolId;
use crate::view::math::{Math, Prose, prose};

/// `the value of f`, `the cost of f`.
fn part_name(setting: &Setting, algebra: &Monotone, id: SymbolId, component: usize) -> String {
    let signature = setting.signature();
    format!(
        "the {} of {}",
        draw::label(algebra, signature[id].result, component),
        name(signature, id)
    )
}

fn param(setting: &Setting, id: SymbolId, param: Param) -> Math {
    formula::tuple_param(setting.signature(), setting.interpretation, id, param)
}

/// The flaw as a clause.
pub fn flaw(setting: &Setting, algebra: Option<&Monotone>, flaw: &Flaw) -> String {
    let duty = |id: SymbolId, duty: Duty, negation: &str| {
        let Some(algebra) = algebra else { return String::new() };
        let part = part_name(setting, algebra, id, 0);
        match duty {
            Duty::StayAbove => format!("{part} is {negation} always at least {}", algebra.least),
            Duty::Rise(arg) => {
                let read = plain(&param(setting, id, Param { arg, component: 0 }));
                format!("{part} is {negation} strictly monotone in {read}")
            }
        }
    };
    match flaw {
        Flaw::OnlyInnermost => {
            "this kind of proof is for innermost rewriting; where no rule copies or inspects a \
             call, the line `by innermost` carries it over"
                .to_owned()
        }
        Flaw::OnlyBasic(Some(technique)) => {
            format!("the technique of {} holds only for basic start terms", technique.name())
        }
        Flaw::OnlyBasic(None) => "sets as sizes hold only for basic start terms".to_owned(),
        Flaw::NotSpare(found) => {
            format!("`by innermost` is not shown to apply, as {}", waste(setting, *found))
        }
        Flaw::Steps => {
            "proof steps are for innermost tuples, not for an interpretation of every strategy"
                .to_owned()
        }
        Flaw::NotNumbers => "an interpretation of every strategy needs finite numbers".to_owned(),
        Flaw::Fails(id, failed, _) => duty(*id, *failed, "not"),
        Flaw::Undecided(id, open, obstacle) => {
            let why = reason::obstacle(setting, *obstacle, &[*id]);
            format!("{}, as {why}", duty(*id, *open, "not shown to be"))
        }
        Flaw::InfiniteCost => "among all terms, some cost may read a size that is ∞".to_owned(),
    }
}

fn waste(setting: &Setting, waste: Waste) -> String {
    match waste {
        Waste::Copies(rule, var) => {
            let var = plain(&Math::variable(&setting.trs.rules[rule].vars[var.0].name));
            format!("rule {} copies {var}, which may hold a call", rule + 1)
        }
        Waste::Inspects(rule) => format!("a pattern of rule {} may match a call", rule + 1),
        Waste::WeakRule(rule) => format!("rule {} is weak", rule + 1),
        Waste::FunctionType => "a rule has a function type".to_owned(),
        Waste::TooLarge => "the time or the work ran out".to_owned(),
    }
}

/// `3 at x = 1, y = 0`, with the parameters that the component reads and `also`.
fn value_at(
    setting: &Setting,
    id: SymbolId,
    expr: &Expr,
    also: Option<Param>,
    args: &[Size],
) -> Prose {
    let signature = setting.signature();
    let value = expr.eval(args).map_or(Math::word("?"), |value| formula::value(signature, &value));
    let mut params = expr.params();
    params.extend(also);
    let equation = |&read: &Param| {
        param(setting, id, read)
            .infix("=", formula::value(signature, &args[read.arg][read.component]))
    };
    match params.is_empty() {
        true => prose![value],
        false => prose![value, " at ", Math::joined(params.iter().map(equation), ",")],
    }
}

/// A flaw of one function, with its counterexample.
pub fn explain(setting: &Setting, algebra: &Monotone, found: &Flaw) -> Prose {
    let clause = capitalised(&flaw(setting, Some(algebra), found));
    let Flaw::Fails(id, duty, args) = found else { return prose![clause + "."] };
    let cost = &setting.tuple(*id).size[0];
    let Duty::Rise(arg) = *duty else {
        return [
            prose![clause + ": it is "],
            value_at(setting, *id, cost, None, args),
            prose!["."],
        ]
        .concat();
    };
    let (read, mut larger) = (Param { arg, component: 0 }, args.clone());
    larger[arg][0] = args[arg][0].plus(&Value::Number(1.into())).unwrap_or(Value::Inf);
    let advice = match algebra.kind {
        Kind::Tuple if !cost.params().contains(&read) => {
            " Under full rewriting, nothing adds the costs of the arguments for you."
        }
        Kind::Matrix => " The top left entry of each matrix must be at least 1.",
        _ => "",
    };
    let consequence =
        ". It must rise by at least 1, or a step inside that argument is not paid for.";
    [
        prose![clause + ": it is "],
        value_at(setting, *id, cost, Some(read), args),
        prose![", and "],
        value_at(setting, *id, cost, Some(read), &larger),
        prose![consequence.to_owned() + advice],
    ]
    .concat()
}

/// What keeps a finished function from being weakly monotone.
pub fn not_monotone(
    setting: &Setting,
    algebra: &Monotone,
    id: SymbolId,
    finding: &TupleFinding,
) -> Option<Trouble> {
    let (clause, details) = match finding {
        TupleFinding::Falls { part: Part::Size(component), smaller, larger, .. } => {
            let at = |args| value_at(setting, id, &setting.tuple(id).size[*component], None, args);
            let details = [prose![": it is "], at(smaller), prose![", but "], at(larger)].concat();
            (format!("{} is not monotone", part_name(setting, algebra, id, *component)), details)
        }
        TupleFinding::Undecided { part: Part::Size(component), obstacle, .. } => {
            let part = part_name(setting, algebra, id, *component);
            let why = reason::obstacle(setting, *obstacle, &[id]);
            (format!("{part} is not shown to be monotone, as {why}"), Prose::new())
        }
        _ => return None,
    };
    let full = [prose![capitalised(&clause)], details, prose!["."]].concat();
    Some((clause, full, finding.status()))
}
