//! One rule under a monotone algebra: both sides worked out, and each component compared.

use super::draw;
use crate::algebra::{Evaluated, Expr, Number, Value};
use crate::check::compare::Decision;
use crate::check::data::{DataTerms, Datum};
use crate::check::evaluator::Evaluator;
use crate::check::model::{Requirement, RuleModel};
use crate::check::{Finding, Status};
use crate::claim::{Affine, Kind, Monotone, Problem};
use crate::report::rule::LazyData;
use crate::report::written::{Written, short, substitute};
use crate::report::{capitalised, example, formula, plain, reason, rule};
use crate::sorted::Sorted;
use crate::trs::{SortId, Term};
use crate::view::math::{Math, Prose, prose};
use crate::view::proof::{Application, Comparison, CounterexampleView, EvaluatedComparison};
use crate::view::proof::{RuleDetail, RuleEvaluation, RuleView};
use crate::work;

/// Of a larger side, only the outermost applications are shown.
const SHOWN_APPLICATIONS: usize = 40;

/// A rule's findings are those of its components, in order.
pub struct Oriented<'a> {
    pub model: &'a RuleModel<'a>,
    pub problem: &'a Problem,
    pub algebra: &'a Monotone,
    /// Small terms of any shape, with their values.
    pub terms: &'a LazyData,
}

impl Oriented<'_> {
    fn terms(&self) -> &DataTerms {
        self.terms.get_or_init(|| super::small_terms(self.problem))
    }

    /// Fills in the view of the rule, and gives what is wrong with it as a clause.
    pub fn describe(
        &self,
        view: &mut RuleView,
        mut findings: Vec<Finding>,
        in_detail: bool,
    ) -> Option<String> {
        if in_detail {
            findings = self.realised(findings);
            view.detail = Some(self.detail(&findings)).filter(|_| !work::is_exhausted());
        }
        view.summary = self.summary(&findings);
        self.trouble(&findings)
    }

    fn steps(&self, component: usize) -> u32 {
        if component == 0 { self.model.rule.steps } else { 0 }
    }

    fn label(&self, component: usize) -> String {
        let sort = self.model.setting.signature()[self.model.rule.head()].result;
        draw::label(self.algebra, sort, component)
    }

    /// The findings, with counterexamples that small terms realise where there are such.
    pub fn realised(&self, mut findings: Vec<Finding>) -> Vec<Finding> {
        let sorts: Vec<SortId> = self.model.rule.vars.iter().map(|var| var.sort).collect();
        let values =
            |terms: &[&Datum]| terms.iter().flat_map(|it| it.size.clone()).collect::<Vec<_>>();
        for (component, (_, decision)) in findings.iter_mut().enumerate() {
            let fails =
                |terms: &[&Datum]| self.at(component, &values(terms)).status == Status::Fails;
            if let Decision::Fails(found) = decision
                && let Some(terms) = self.terms().find(&sorts, &fails)
            {
                *found = values(&terms);
            }
        }
        findings
    }

    /// What is wrong, as a clause, unless the rule holds.
    fn trouble(&self, findings: &[Finding]) -> Option<String> {
        let (Requirement::Size(component), decision) = rule::worst(findings)? else { return None };
        let label = self.label(*component);
        match decision {
            Decision::Holds(_) => None,
            Decision::Undecided(obstacle) => {
                let why =
                    draw::obstacle(self.model.setting, *obstacle, &reason::unfinished(self.model));
                Some(format!("the {label} is left open, as {why}"))
            }
            Decision::Fails(values) => {
                let fault =
                    if self.steps(*component) > 0 { "does not fall enough" } else { "grows" };
                let at = if values.is_empty() { "" } else { " at " };
                Some(format!(
                    "the {label} {fault}{at}{}",
                    plain(&example::assignment(self.model, values))
                ))
            }
        }
    }

    fn summary(&self, findings: &[Finding]) -> String {
        match (self.trouble(findings), self.model.rule.is_weak(), self.model.width(0)) {
            (Some(trouble), ..) => format!("{}.", capitalised(&trouble)),
            (None, true, _) => "Nothing grows.".to_owned(),
            (None, false, 1) => format!("The {} falls by at least 1.", self.label(0)),
            (None, false, _) => {
                format!("The {} falls by at least 1, and nothing grows.", self.label(0))
            }
        }
    }

    pub fn detail(&self, findings: &[Finding]) -> RuleDetail {
        let model = self.model;
        let mut evaluator = Evaluator::new(model, Written(model));
        let values = match rule::worst(findings) {
            Some((_, Decision::Fails(values))) => values.clone(),
            _ => vec![Value::Number(self.algebra.least.into()); model.inputs.kinds.len()],
        };
        let comparisons =
            findings.iter().enumerate().map(|(component, (requirement, decision))| {
                self.comparison(component, evaluator.sides(*requirement), decision)
            });
        RuleDetail {
            refunds: Vec::new(),
            comparisons: comparisons.collect(),
            left: self.side(&mut evaluator, 0, &model.rule.lhs),
            right: self.side(&mut evaluator, model.right, &model.rule.rhs),
            inputs: example::inputs(model, &values),
        }
    }

    /// Each application once, after its arguments.
    fn side(
        &self,
        evaluator: &mut Evaluator<Written>,
        root: usize,
        side: &Term,
    ) -> Vec<Application> {
        let mut nodes: Vec<(usize, &Term)> = (root..).zip(side.subterms()).collect();
        nodes.retain(|&(node, term)| node == root || term.head().is_some());
        nodes.truncate(SHOWN_APPLICATIONS);
        nodes.order_by_key(|&(node, term)| (node + term.size(), !node));
        let is_first = |at: &usize| nodes[..*at].iter().all(|earlier| earlier.1 != nodes[*at].1);
        let shown = (0..nodes.len()).filter(is_first);
        shown.map(|at| self.application(evaluator, nodes[at].0, nodes[at].1)).collect()
    }

    fn application(
        &self,
        evaluator: &mut Evaluator<Written>,
        node: usize,
        term: &Term,
    ) -> Application {
        let (model, kind) = (self.model, self.algebra.kind);
        let mut value_of = |node: usize| -> Vec<Evaluated<Expr>> {
            (0..model.width(node)).map(|component| evaluator.size(node, component)).collect()
        };
        let drawn = |value: &[Evaluated<Expr>]| {
            draw::vector(kind, value.iter().map(|it| Written(model).draw(it)).collect())
        };
        let value = drawn(&value_of(node));
        let args: Vec<_> = model.nodes[node].args.iter().map(|&arg| value_of(arg)).collect();
        let substituted = term.head().map(|id| {
            let function = model.setting.tuple(id);
            if let Some(affine) = Affine::of(function).filter(|_| kind == Kind::Matrix) {
                return draw::affine(&affine, args.iter().map(|arg| drawn(arg)).collect());
            }
            let put_in = |expr| short(substitute(expr, &|it| args[it.arg][it.component].clone())?);
            drawn(&function.size.iter().map(put_in).collect::<Vec<_>>())
        });
        let term = formula::term(model.setting.signature(), term, &model.rule.vars);
        let substituted = substituted.filter(|substituted| *substituted != value);
        Application { term: term.fenced("⟦", "⟧"), substituted, value, note: None }
    }

    fn comparison(
        &self,
        component: usize,
        (left, right): (Evaluated<Expr>, Evaluated<Expr>),
        decision: &Decision,
    ) -> Comparison {
        let (model, written) = (self.model, Written(self.model));
        let mut counterexample = None;
        let reason = match decision {
            Decision::Holds(tactics) => {
                let difference =
                    self.difference(component, &left, &right).filter(|_| tactics.is_empty());
                let drawn = difference.map(|it| (it != Expr::ZERO).then(|| written.draw(&Ok(it))));
                let sides = [left.as_ref().ok(), right.as_ref().ok()];
                let mut reason = reason::holds(model.setting, tactics, &sides, drawn);
                if let least @ 1.. = self.algebra.least {
                    let shift = format!("Add {least} to each variable, so that it starts from 0. ");
                    reason.insert(0, shift.into());
                }
                reason
            }
            Decision::Undecided(obstacle) => {
                let why = draw::obstacle(model.setting, *obstacle, &reason::unfinished(model));
                prose![format!("{}.", capitalised(&why))]
            }
            Decision::Fails(values) => {
                let found = example::instance(model, self.terms(), values);
                let (instance, start_term) = found.map(|it| (it.math, it.start_term)).unzip();
                counterexample = Some(CounterexampleView {
                    values: values.iter().map(|value| example::value_text(model, value)).collect(),
                    evaluated: self.at(component, values).evaluated,
                    instance,
                    start_term,
                });
                self.fails(component, values)
            }
        };
        let sides = (written.draw_side(&left), written.draw_side(&right));
        Comparison {
            label: self.label(component),
            is_cost: component == 0,
            claim: self.inequality(component, sides, true),
            status: decision.status(),
            reason,
            counterexample,
        }
    }

    /// What the left side has to spare, in variables that start from 0.
    fn difference(
        &self,
        component: usize,
        left: &Evaluated<Expr>,
        right: &Evaluated<Expr>,
    ) -> Option<Expr> {
        let owed = Expr::Add(vec![right.clone().ok()?, Expr::Const(self.steps(component).into())]);
        let least = Expr::Const(self.algebra.least.into());
        let difference = Expr::Monus(left.clone().ok()?.into(), owed.into())
            .substitute(&|param| Expr::Add(vec![Expr::Param(param), least.clone()]));
        Written(self.model).simplify(&difference).ok().filter(|it| !matches!(it, Expr::Monus(..)))
    }

    fn fails(&self, component: usize, values: &[Value]) -> Prose {
        let model = self.model;
        let (Ok(left), Ok(right)) = model.evaluate(Requirement::Size(component), values) else {
            return Prose::new();
        };
        let draw = |value: &Value| formula::value(model.setting.signature(), value);
        let mut reason = match values {
            [] => prose!["The "],
            _ => prose!["At ", example::assignment(model, values), ", the "],
        };
        let label = self.label(component);
        reason.extend(match left.cmp(&right) {
            std::cmp::Ordering::Equal => {
                prose![format!("{label} is "), draw(&left), " on both sides."]
            }
            _ => prose![format!("{label} goes from "), draw(&left), " to ", draw(&right), "."],
        });
        reason.extend((self.steps(component) > 0).then(|| " It must fall by at least 1.".into()));
        let copies = |side: &Term, var| side.vars().filter(|&other| other == var).count();
        let (lhs, rhs) = (&model.rule.lhs, &model.rule.rhs);
        let copied = rhs.vars().find(|&var| copies(rhs, var) > copies(lhs, var));
        if let Some(var) = copied.filter(|_| component == 0) {
            let name = Math::variable(&model.rule.vars[var.0].name);
            reason.extend(prose![
                " The rule copies ",
                name,
                ", with all the work that is left in it."
            ]);
        }
        reason
    }

    /// `left ≥ right + 1`, or its negation.
    fn inequality(&self, component: usize, (left, right): (Math, Math), holds: bool) -> Math {
        let mark = |math| draw::marked(self.algebra.kind, component, math);
        let right = match self.steps(component) {
            0 => mark(right),
            steps => Math::number(steps).infix("+", mark(right)),
        };
        mark(left).infix(if holds { "≥" } else { "≱" }, right)
    }

    fn at(&self, component: usize, values: &[Value]) -> EvaluatedComparison {
        let (left, right) = self.model.evaluate(Requirement::Size(component), values);
        let status = match (&left, &right) {
            (Ok(Value::Number(left)), Ok(Value::Number(right))) => {
                let holds = *left >= right + Number::from(self.steps(component));
                if holds { Status::Holds } else { Status::Fails }
            }
            _ => Status::Undecided,
        };
        let signature = self.model.setting.signature();
        let draw =
            |side: Evaluated| side.map_or(Math::word("?"), |it| formula::value(signature, &it));
        EvaluatedComparison {
            label: self.label(component),
            is_cost: component == 0,
            evaluated: self.inequality(
                component,
                (draw(left), draw(right)),
                status != Status::Fails,
            ),
            status,
        }
    }

    /// Every component at the values that a student typed.
    pub fn evaluation(&self, texts: &[String]) -> Result<RuleEvaluation, String> {
        let (values, least) = (example::read_values(self.model, texts)?, self.algebra.least);
        if values.iter().any(|value| *value < Value::Number(least.into())) {
            return Err(format!("Values start from {least}."));
        }
        let comparisons: Vec<_> = (0..self.model.width(0)).map(|it| self.at(it, &values)).collect();
        let found = example::instance(self.model, self.terms(), &values);
        let (instance, start_term) = found.map(|found| (found.math, found.start_term)).unzip();
        let status = comparisons.iter().map(|one| one.status).max().unwrap_or(Status::Holds);
        Ok(RuleEvaluation { status, comparisons, instance, start_term })
    }
}
