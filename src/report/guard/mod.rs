//! A proof by outcomes and costs, in words and formulas.

mod obligation;

use super::{formula, name};
use crate::algebra::{Expr, Param};
use crate::check::Status;
use crate::check::guard::{Audit, Checked, Flaw};
use crate::check::setting::Setting;
use crate::claim::Guards;
use crate::claim::guards::STUCK;
use crate::claim::guards::{Clause, Pattern, Relation, Test};
use crate::trs::{Signature, SymbolId};
use crate::view::guard::{GuardCheck, GuardProof, GuardStatement};
use crate::view::math::{Math, Prose, prose};
use crate::view::proof::{BoundView, ProofView};
use formula::Exprs;
use obligation::Obligations;

const ABOUT_OUTCOMES: &str = "The constructors' tuples give each normal form an exact size; a stuck \
    term has size 0. Whenever a call of one of these symbols returns, it is as one of the symbol's \
    outcomes says. That is shown by induction, for each rule and each way of getting stuck.";

const ABOUT_COSTS: &str = "Each line bounds the steps of the calls that fit it. For each rule, and \
    each way in which the calls on its right can end or go on, the cost must pay for the step and \
    for those calls. A call is charged the first line known to fit it, and nothing if no rule can \
    match it.";

/// Puts the statements in place of what `view` says of tuples and of the rules' inequalities.
pub fn fill(view: &mut ProofView, guards: &Guards, setting: &Setting, checked: Option<&Checked>) {
    view.symbols.retain(|symbol| !symbol.defined && symbol.tuple.is_some());
    for symbol in &mut view.symbols {
        (symbol.cost_class, symbol.size_class) = (None, None);
        if checked.is_some() {
            (symbol.status, symbol.reason) = (Status::Holds, prose!["An exact size."]);
        }
    }
    let Some(checked) = checked else { return };
    let rules_by_head = setting.trs.rules_by_head();
    for rule in &mut view.rules {
        rule.status = Status::Holds;
        rule.summary = "It keeps to its symbol's outcomes and costs.".to_owned();
    }
    for audit in checked.outcomes().iter().chain(checked.costs()) {
        for &rule in audit.failing.iter().filter_map(|&it| rules_by_head[audit.symbol.0].get(it)) {
            view.rules[rule].status = Status::Undecided;
            view.rules[rule].summary =
                "It is not shown to keep to its symbol's outcomes and costs.".to_owned();
        }
    }
    view.guards = Some(statements(guards, setting, checked));
    view.argument = view.bound.iter().map(argument).collect();
}

fn statements(guards: &Guards, setting: &Setting, checked: &Checked) -> GuardProof {
    let obligations = Obligations { setting, checked };
    let outcomes = checked.outcomes().iter().map(|audit| {
        let outcomes = guards.outcomes.iter().filter(|clause| clause.symbol == audit.symbol);
        let lines = outcomes.enumerate().map(|(index, clause)| match line(setting, clause, None) {
            first if index == 0 => first,
            other => Math::Apply { items: vec![Math::word("or"), other] },
        });
        let vacuous = "Given the outcomes, no rule leads to a result, so there is nothing to show.";
        statement(audit, lines.collect(), obligations.of(audit, None), vacuous)
    });
    let costs = checked.costs().iter().zip(&guards.costs).enumerate();
    let costs = costs.map(|(index, (audit, written))| {
        let line = line(setting, &written.clause, Some(&written.cost));
        statement(
            audit,
            vec![line],
            obligations.of(audit, Some(index)),
            "No rule can match such a call.",
        )
    });
    GuardProof {
        about_outcomes: prose![ABOUT_OUTCOMES],
        outcomes: outcomes.collect(),
        about_costs: prose![ABOUT_COSTS],
        costs: costs.collect(),
    }
}

/// `vacuous` is the summary where no situation can arise.
fn statement(
    audit: &Audit,
    lines: Vec<Math>,
    checks: Vec<GuardCheck>,
    vacuous: &str,
) -> GuardStatement {
    let summary = match (audit.failing.len(), audit.obligations) {
        (0, 0) => vacuous.to_owned(),
        (0, 1) => "Shown in the one situation that can arise.".to_owned(),
        (0, count) => format!("Shown in all {count} situations that can arise."),
        _ => "Not shown in every situation that may arise.".to_owned(),
    };
    GuardStatement { lines, status: status(audit.failing.is_empty()), summary, checks }
}

fn status(holds: bool) -> Status {
    if holds { Status::Holds } else { Status::Undecided }
}

/// `gt x y = true with x ≥ y + 1`, or `cost gt x y = y + 1`.
fn line(setting: &Setting, clause: &Clause, cost: Option<&Expr>) -> Math {
    let signature = setting.signature();
    let sorts = signature.sorts_with_result(clause.symbol);
    let param = |Param { arg, component }: Param| match &clause.patterns[arg] {
        Pattern::Name(name) => formula::size_variable(name, setting.domain(sorts[arg]), component),
        _ => Math::word("?"),
    };
    let exprs = Exprs { signature, param: &param };
    let mut items = Vec::from_iter(cost.map(|_| Math::word("cost")));
    items.push(formula::symbol(signature, clause.symbol));
    items.extend(clause.patterns.iter().map(|pattern| match pattern {
        Pattern::Name(name) => Math::variable(name),
        Pattern::Constant(constant) => formula::symbol(signature, *constant),
        Pattern::Stuck => Math::word(STUCK),
    }));
    items.extend(cost.map(|cost| exprs.draw(cost).marked_as_cost()));
    let right = items.pop().expect("a statement has a cost or a result");
    let mut items = vec![Math::Apply { items }.infix("=", right)];
    let joints =
        [if cost.is_some() { "if" } else { "with" }].into_iter().chain(std::iter::repeat("and"));
    for (joint, written) in joints.zip(&clause.tests) {
        items.extend([Math::word(joint), test(&exprs, written)]);
    }
    Math::Apply { items }
}

fn test(exprs: &Exprs, test: &Test) -> Math {
    let sign = match test.relation {
        Relation::AtLeast => "≥",
        Relation::Equal => "=",
        Relation::AtMost => "≤",
    };
    exprs.draw(&test.left).infix(sign, exprs.draw(&test.right)).marked_as_size()
}

fn argument(bound: &BoundView) -> Prose {
    prose![
        "A basic term of n symbols has arguments whose sizes are O(n), and its symbol has a cost \
         with no condition. The lowest such cost of each symbol gives ",
        bound.math.clone(),
        "."
    ]
}

/// For each statement that is not shown, a clause that says so.
pub fn troubles(signature: &Signature, checked: &Checked) -> Vec<String> {
    let failing = |audits: &[Audit], what: &str| -> Vec<String> {
        let failing = audits.iter().filter(|audit| !audit.failing.is_empty());
        failing.map(|audit| what.replace('#', &name(signature, audit.symbol))).collect()
    };
    let mut clauses =
        failing(checked.outcomes(), "the outcomes of # are not shown to cover every call");
    clauses.extend(failing(checked.costs(), "a cost of # is not shown to pay for its rules"));
    clauses.dedup();
    clauses
}

/// The flaw as a clause.
pub fn flaw(signature: &Signature, flaw: Flaw) -> String {
    let about = |symbol: SymbolId, what: &str| what.replace('#', &name(signature, symbol));
    match flaw {
        Flaw::RulesOfFunctionType => {
            "outcomes and costs cannot be used with rules of function type".into()
        }
        Flaw::AfterSplit => "outcomes and costs cannot be used after a case split".into(),
        Flaw::SizeNotLinear(id) => about(
            id,
            "beside outcomes and costs, the size of # must be made of linear expressions with \
             small whole numbers, by +, max, min and if",
        ),
        Flaw::SizesNotAdditive => {
            "a constructor counts an argument's size twice, so sizes may grow faster than the term"
                .into()
        }
        Flaw::IllSorted(id) => about(id, "a statement about # does not fit its type"),
        Flaw::TestNotLinear(id) => {
            about(id, "a condition on # is not linear, with small whole numbers and no subtraction")
        }
        Flaw::CostNotPolynomial(id) => {
            about(id, "a cost of # is not a polynomial in sizes and their differences")
        }
        Flaw::MayBeCutOff(id) => about(
            id,
            "a difference in a cost of # may be cut off at 0: add a condition such as “if x >= y”",
        ),
        Flaw::NoGeneralCost(id) => about(
            id,
            "the symbol # needs a cost with no constant and no condition, for start terms",
        ),
        Flaw::TooLarge => {
            "the outcomes and costs are too large to check within the limits on work and time"
                .into()
        }
    }
}
