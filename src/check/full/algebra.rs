//! Judging a monotone algebra with the comparison that the paper's tuples use.

use super::{Duty, Flaw};
use crate::algebra::{Expr, Number, Param, Size, Value};
use crate::check::compare::{Decision, Inequality, Obstacle};
use crate::check::evaluator::{Arithmetic, Evaluator, Unknowns};
use crate::check::model::{Requirement, RuleModel};
use crate::check::monotone::{TupleFinding, check_tuple, compare};
use crate::check::setting::Setting;
use crate::check::{Finding, apart};
use crate::claim::{Method, Monotone, Problem};
use crate::trs::{Rule, SymbolId};

/// An algebra on the values from `least` up, moved down to start at 0: `f(x + least) - least`.
/// The two are isomorphic if no function falls below `least`.
pub struct Shifted {
    pub problem: Problem,
    least: Number,
}

/// What was found of an algebra. Counterexamples are in its own values, not the shifted ones.
pub struct Judged {
    pub flaws: Vec<Flaw>,
    pub functions: Vec<TupleFinding>,
    /// Empty unless every function is shown to stay above the least value.
    pub rules: Vec<Vec<Finding>>,
}

impl Shifted {
    pub fn new(problem: &Problem, algebra: &Monotone) -> Self {
        let mut shifted =
            Self { problem: Problem::new(problem.trs.clone()), least: algebra.least.into() };
        let mut functions = algebra.functions.clone();
        for function in functions.tuples.iter_mut().flatten() {
            function.cost.fill(Expr::ZERO);
            for component in function.size.iter_mut().filter(|_| algebra.least > 0) {
                *component = Expr::Monus(shifted.raised(component).into(), shifted.floor().into());
            }
        }
        shifted.problem.method = Method::tuples(functions);
        shifted
    }

    fn floor(&self) -> Expr {
        Expr::Const(self.least.clone())
    }

    fn raised(&self, expr: &Expr) -> Expr {
        expr.substitute(&|param| Expr::Add(vec![Expr::Param(param), self.floor()]))
    }

    fn unshifted(&self, values: &[Value]) -> Size {
        let raise = |value: &Value| match value {
            Value::Number(number) => Value::Number(number + &self.least),
            _ => value.clone(),
        };
        values.iter().map(raise).collect()
    }

    /// `setting` is that of [`Shifted::problem`], and `algebra` the one that it was made from.
    pub fn judge(&self, setting: &Setting, algebra: &Monotone) -> Judged {
        let symbols = || setting.signature().symbol_ids();
        let complete = || symbols().filter(|&id| !setting.tuple(id).has_holes());
        let mut flaws = Vec::new();
        for id in complete().filter(|_| algebra.least > 0) {
            let components = algebra.functions.tuple(id).into_iter().flat_map(|it| &it.size);
            flaws.extend(components.filter_map(|component| {
                self.flaw(setting, id, Duty::StayAbove, &self.raised(component), &self.floor())
            }));
        }
        if !flaws.is_empty() {
            return Judged { flaws, functions: Vec::new(), rules: Vec::new() };
        }
        for id in complete() {
            let cost = &setting.tuple(id).size[0];
            let next = |expr: Expr| Expr::Add(vec![expr, Expr::Const(Number::ONE)]);
            flaws.extend((0..setting.signature()[id].arity()).find_map(|arg| {
                let raised = cost.substitute(&|param| match Expr::Param(param) {
                    read if param == (Param { arg, component: 0 }) => next(read),
                    read => read,
                });
                self.flaw(setting, id, Duty::Rise(arg), &raised, &next(cost.clone()))
            }));
        }
        let functions = symbols().map(|id| match apart(|| check_tuple(setting, id)) {
            TupleFinding::Falls { part, param, smaller, larger } => {
                let [smaller, larger] = [smaller, larger]
                    .map(|args| args.iter().map(|arg| self.unshifted(arg)).collect());
                TupleFinding::Falls { part, param, smaller, larger }
            }
            finding => finding,
        });
        let rules = setting.trs.rules.iter().map(|rule| apart(|| self.decide(setting, rule)));
        Judged { flaws, functions: functions.collect(), rules: rules.collect() }
    }

    /// What is wrong with a duty that requires `left >= right` of a symbol's arguments.
    fn flaw(
        &self,
        setting: &Setting,
        id: SymbolId,
        duty: Duty,
        left: &Expr,
        right: &Expr,
    ) -> Option<Flaw> {
        let arguments = setting.arguments(id);
        match apart(|| compare(setting, &arguments, left, right)) {
            Decision::Holds(_) => None,
            Decision::Fails(at) => {
                Some(Flaw::Fails(id, duty, arguments.sizes(&self.unshifted(&at))))
            }
            Decision::Undecided(obstacle) => Some(Flaw::Undecided(id, duty, obstacle)),
        }
    }

    /// The first component falls by the rule's steps, and no other rises.
    pub fn decide(&self, setting: &Setting, rule: &Rule) -> Vec<Finding> {
        let model = &RuleModel::new(setting, rule);
        let mut forms = setting.forms();
        let mut evaluator = Evaluator::new(model, Unknowns { forms: &mut forms, model });
        let decide = |component: usize| {
            let requirement = Requirement::Size(component);
            let steps = Number::from(if component == 0 { rule.steps } else { 0 });
            if let Some(obstacle) = Obstacle::exhausted() {
                return (requirement, Decision::Undecided(obstacle));
            }
            let (left, right) = evaluator.sides(requirement);
            let due = evaluator.at(0, &Expr::Const(steps.clone()));
            let right = right.and_then(|right| evaluator.arithmetic.plus(right, due?));
            let fails_at = |values: &[Value]| match model.evaluate(requirement, values) {
                (Ok(Value::Number(left)), Ok(Value::Number(right))) => left < right + &steps,
                _ => false,
            };
            let (inputs, range) = (&model.inputs, setting.ranges.numbers);
            let inequality = Inequality { inputs, range, fails_at: &fails_at };
            match inequality.decide(evaluator.arithmetic.forms, &left, &right) {
                Decision::Fails(at) => (requirement, Decision::Fails(self.unshifted(&at))),
                decision => (requirement, decision),
            }
        };
        (0..model.width(0)).map(decide).collect()
    }
}
