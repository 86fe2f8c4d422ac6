//! Why an inequality holds, fails or is undecided, in a student's terms.

use super::{example, formula, listed};
use crate::algebra::{EvalError, Expr, Value};
use crate::check::compare::{Obstacle, Tactic};
use crate::check::evaluator::{Concrete, Evaluator};
use crate::check::model::{Node, Requirement, RuleModel};
use crate::check::setting::{Range, Setting};
use crate::limits;
use crate::sorted::Sorted;
use crate::trs::SymbolId;
use crate::view::math::{Math, Prose, prose};

/// `difference` is that of the two sides, where it can be shown; `None` inside means 0.
pub fn holds(
    setting: &Setting,
    tactics: &[Tactic],
    sides: &[Option<&Expr>],
    difference: Option<Option<Math>>,
) -> Prose {
    let naturals = setting.ranges.numbers == Range::Naturals;
    let has = |test: fn(&Expr) -> bool| sides.iter().flatten().any(|side| side.any(&test));
    let questions = [
        (has(|expr| matches!(expr, Expr::Max(_))), "which argument of a max is largest"),
        (has(|expr| matches!(expr, Expr::Min(_))), "which argument of a min is least"),
        (has(|expr| matches!(expr, Expr::Monus(..))), "whether a subtraction is cut off"),
        (has(|expr| matches!(expr, Expr::If(..))), "whether a condition is true"),
    ];
    let asked = questions.iter().filter(|(occurs, _)| *occurs).map(|(_, text)| (*text).to_owned());
    let cases = match listed(asked.collect()) {
        asked if asked.is_empty() => "It holds in each case.".to_owned(),
        asked => format!("It holds in each case of {asked}."),
    };
    let sentence = |tactic: &Tactic| match tactic {
        Tactic::Unbounded => "The left side is ∞, which makes no claim.",
        Tactic::Sets => "It holds for each choice of sets that the variables can take.",
        Tactic::Branches if has(|expr| matches!(expr, Expr::Union(_))) => {
            "A union holds each of its parts."
        }
        Tactic::Branches if questions[1..].iter().all(|(occurs, _)| !occurs) => {
            "A max is at least each of its arguments, and equal to one of them. With that, no \
             coefficient on the right exceeds the one on the left."
        }
        Tactic::Branches => {
            "Whichever way each max, min or cut-off subtraction turns out, no coefficient on the \
             right exceeds the one on the left."
        }
        Tactic::Cases => &cases,
        Tactic::Order => {
            "It holds in each case of how the variables compare, with each other and with small numbers."
        }
        Tactic::Remainders => {
            "It holds for each remainder of the division, where the rounding is exact."
        }
        Tactic::Squares => "The difference is a sum of squares and of terms that are not negative.",
        Tactic::Binomial => "A power is at least the first terms of its binomial expansion.",
        Tactic::Bases => "A power is at least 1, and at least the same power of a smaller base.",
        Tactic::GroupedRoots => {
            "The difference is made of polynomials in one variable, each times factors that are \
     not negative, and their roots show that none is negative where it counts."
        }
        Tactic::Combination => {
            "The difference of the two sides is a sum of multiples of inequalities that are known \
             to hold there."
        }
        Tactic::Roots if naturals => {
            "The difference is a polynomial in one variable, and its roots show that it is not \
             negative at any natural number."
        }
        Tactic::Roots => {
            "The difference is a polynomial in one variable, and its roots show that it is not \
             negative anywhere from 0 up."
        }
    };
    match (tactics, difference) {
        ([], Some(None)) => prose!["The two sides are equal."],
        ([], Some(Some(difference))) => {
            prose!["The difference, ", difference, ", has no negative coefficient."]
        }
        ([], None) => prose!["The left side has every part of the right."],
        _ => {
            let (splits, ends): (Vec<&Tactic>, Vec<_>) =
                tactics.iter().partition(|it| it.makes_cases());
            // Comparing branches only finishes off the cases of another tactic.
            let ends = ends.into_iter().filter(|&&it| it != Tactic::Branches || tactics.len() == 1);
            let ends = ends.map(sentence).map(|end| match splits.is_empty() {
                true => end.to_owned(),
                false => {
                    format!("In some of these cases, {}{}", end[..1].to_lowercase(), &end[1..])
                }
            });
            let splits = splits.iter().map(|&split| sentence(split).to_owned());
            prose![splits.chain(ends).collect::<Vec<_>>().join(" ")]
        }
    }
}

/// `unfinished` are the symbols whose holes or missing tuples may be the obstacle.
pub fn obstacle(setting: &Setting, obstacle: Obstacle, unfinished: &[SymbolId]) -> String {
    match obstacle {
        Obstacle::NoValue(EvalError::Hole) => {
            let names = unfinished.iter().map(|&id| super::name(setting.signature(), id));
            let plural = if unfinished.len() == 1 { "" } else { "s" };
            format!("it needs the rest of the tuple{plural} of {}", listed(names.collect()))
        }
        Obstacle::NoValue(EvalError::TooLarge) => format!(
            "working it out passes a limit: {} terms, degree {}, or numbers of {} binary digits",
            limits::POLYNOMIAL_TERMS,
            limits::POLYNOMIAL_DEGREE,
            limits::NUMBER_BITS
        ),
        Obstacle::NoValue(EvalError::Irrational) => "a power has no exact value".to_owned(),
        Obstacle::NoValue(EvalError::Indeterminate) => {
            "it subtracts ∞ from ∞, or compares the two".to_owned()
        }
        Obstacle::NoValue(EvalError::Mistyped) => "it mixes sets and numbers".to_owned(),
        Obstacle::TooHard => "the checker found neither a proof nor a counterexample".to_owned(),
        Obstacle::OutOfWork => "working it out passes the limit on work".to_owned(),
        Obstacle::TimeUp => "time ran out".to_owned(),
        Obstacle::RefundUnsupported => {
            "with a refund, the tuples on the right may test no condition and subtract no variable"
                .to_owned()
        }
    }
}

/// The symbols of a rule whose tuples are missing or have holes.
pub fn unfinished(model: &RuleModel) -> Vec<SymbolId> {
    let mut symbols: Vec<SymbolId> = model.nodes.iter().filter_map(Node::symbol).collect();
    symbols.order();
    symbols.dedup();
    symbols.retain(|&symbol| model.setting.tuple(symbol).has_holes());
    symbols
}

/// What goes wrong at a counterexample, and the likely misunderstanding behind it.
pub fn fails(model: &RuleModel, requirement: Requirement, values: &[Value]) -> Prose {
    let signature = model.setting.signature();
    let (Ok(left), Ok(right)) = model.evaluate(requirement, values) else { return Prose::new() };
    let draw = |value: &Value| formula::value(signature, value);
    let mut reason = match values {
        [] => prose!["The "],
        _ => prose!["At ", example::assignment(model, values), ", the "],
    };
    let steps = model.steps(requirement);
    let label = example::label(model, requirement);
    reason.extend(match (&left, &right) {
        (_, Value::Inf) => prose![
            format!("{label} is "),
            draw(&left),
            " on the left but ∞ on the right, which reads a size that has no bound."
        ],
        (Value::Set(_), _) => {
            prose!["size on the left, ", draw(&left), ", does not hold all of ", draw(&right), "."]
        }
        _ if requirement == Requirement::AmortisedCost => prose![
            "cost on the left is ",
            draw(&left),
            format!(", but the rule needs {steps} for itself and "),
            draw(&right),
            " for its calls and its own refund."
        ],
        _ if left < right => {
            prose![format!("{label} rises from "), draw(&left), " to ", draw(&right), "."]
        }
        _ if left == right => prose!["cost is ", draw(&left), " on both sides."],
        _ => prose!["cost falls only from ", draw(&left), " to ", draw(&right), "."],
    });
    if requirement == Requirement::Cost && steps > 0 && right != Value::Inf {
        reason.push(format!(" It must fall by at least {steps}.").into());
    }
    if requirement == Requirement::Cost && patterns_have_cost(model, values) {
        let hint = " The cost of the patterns on the left does not help: they are normal forms \
                    when the rule fires, and pay nothing.";
        reason.push(hint.into());
    }
    if requirement == Requirement::Cost && model.added > 0 {
        let hint = " The rule can fire before its further arguments come, so an earlier stage of \
                    the cost must pay, as the 1 does in (1; x).";
        reason.push(hint.into());
    }
    let is_fraction = |value: &Value| matches!(value, Value::Number(number) if !number.is_int());
    if let Range::Fractions(symbol) = model.setting.ranges.numbers
        && values.iter().any(is_fraction)
    {
        let symbol = formula::symbol(signature, symbol);
        reason.extend(prose![" Fractions count, since the size of ", symbol, " can be one."]);
    }
    reason
}

fn patterns_have_cost(model: &RuleModel, values: &[Value]) -> bool {
    let mut evaluator = Evaluator::new(model, Concrete(values));
    (1..model.right).any(|node| {
        let tuple = model.nodes[node].symbol().map(|symbol| model.setting.tuple(symbol));
        let mut stages = tuple.into_iter().flat_map(|tuple| &tuple.cost);
        stages.any(|stage| evaluator.at(node, stage).is_ok_and(|cost| cost != Value::ZERO))
    })
}
