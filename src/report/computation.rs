//! One side of a rule, interpreted application by application.

use super::formula;
use super::written::{Written, short, substitute};
use crate::algebra::{Evaluated, Expr};
use crate::check::evaluator::Evaluator;
use crate::check::model::{Requirement, Role, RuleModel};
use crate::sorted::Sorted;
use crate::trs::Term;
use crate::view::math::Math;
use crate::view::proof::Application;
use std::cmp::Reverse;

/// Of a larger side, only the outermost applications are shown.
const SHOWN_APPLICATIONS: usize = 40;

pub struct Computation<'a> {
    model: &'a RuleModel<'a>,
    evaluator: Evaluator<'a, Written<'a>>,
    terms: Vec<&'a Term>,
    /// For each node, the first one after its subterms.
    ends: Vec<usize>,
    /// For each node, the cost of its whole subterm.
    costs: Vec<Evaluated<Expr>>,
}

impl<'a> Computation<'a> {
    pub fn new(model: &'a RuleModel<'a>) -> Self {
        let terms = model.rule.lhs.subterms().chain(model.rule.rhs.subterms()).collect();
        let mut evaluator = Evaluator::new(model, Written(model));
        let mut ends = vec![0; model.nodes.len()];
        let mut costs = vec![Ok(Expr::ZERO); model.nodes.len()];
        for (index, node) in model.nodes.iter().enumerate().rev() {
            ends[index] = node.args.last().map_or(index + 1, |&last| ends[last]);
            let inner = node.args.iter().map(|&arg| costs[arg].clone());
            let parts = inner.chain(std::iter::once_with(|| evaluator.cost(index)));
            let sum = parts.collect::<Evaluated<_>>().map(Expr::sum);
            costs[index] = sum.and_then(|sum| Written(model).simplify(&sum));
        }
        Self { model, evaluator, terms, ends, costs }
    }

    /// Both sides of a requirement. The right side of a cost leaves out the step.
    pub fn sides(&mut self, requirement: Requirement) -> (Evaluated<Expr>, Evaluated<Expr>) {
        match requirement {
            Requirement::Cost => (self.costs[0].clone(), self.costs[self.model.right].clone()),
            Requirement::AmortisedCost => (self.costs[0].clone(), Written(self.model).demand()),
            _ => self.evaluator.sides(requirement),
        }
    }

    /// The side with the given root, innermost application first.
    pub fn side(&mut self, root: usize) -> Vec<Application> {
        let nodes = &self.model.nodes;
        let mut order: Vec<usize> = (root..self.ends[root])
            .filter(|&node| node == root || nodes[node].symbol().is_some())
            .collect();
        order.order_by_key(|&node| (self.ends[node], Reverse(node)));
        let mut shown: Vec<usize> = Vec::new();
        for &node in &order[order.len().saturating_sub(SHOWN_APPLICATIONS)..] {
            let repeats = |&other: &usize| {
                self.terms[other] == self.terms[node] && nodes[other].role == nodes[node].role
            };
            if !shown.iter().any(repeats) {
                shown.push(node);
            }
        }
        shown.into_iter().map(|node| self.application(node)).collect()
    }

    fn application(&mut self, node: usize) -> Application {
        let model = self.model;
        let term = formula::term(model.setting.signature(), self.terms[node], &model.rule.vars);
        let cost = self.costs[node].clone();
        let later: Vec<_> = self.later_stages(node).map(|s| self.evaluator.at(node, s)).collect();
        let size: Vec<_> = (0..model.width(node)).map(|c| self.evaluator.size(node, c)).collect();
        let value = self.pair(cost, later, size);
        Application {
            term: term.fenced("⟦", "⟧"),
            substituted: self.substituted(node).filter(|substituted| *substituted != value),
            value,
            note: self.note(node),
        }
    }

    fn later_stages(&self, node: usize) -> impl Iterator<Item = &'a Expr> + use<'a> {
        let model = self.model;
        let count = if node == 0 || node == model.right { model.added } else { 0 };
        (1..=count).map(move |argument| model.later_stage(node, argument))
    }

    /// The head's tuple at the arguments' sizes, with the arguments' costs added to its cost.
    fn substituted(&mut self, node: usize) -> Option<Math> {
        let model = self.model;
        let tuple =
            model.setting.tuple(model.nodes[node].symbol().filter(|_| !self.is_shared(node))?);
        let args = &model.nodes[node].args;
        let sizes: Vec<Vec<_>> = (args.iter())
            .map(|&arg| (0..model.width(arg)).map(|c| self.evaluator.size(arg, c)).collect())
            .collect();
        let put_in =
            |expr| short(substitute(expr, &|read| sizes[read.arg][read.component].clone())?);
        let own = model.due_stages(node).iter().map(put_in);
        let inner = args.iter().map(|&arg| self.costs[arg].clone());
        let costs = own.chain(inner).filter(|cost| *cost != Ok(Expr::ZERO));
        let cost = costs.collect::<Evaluated<_>>().map(Expr::sum);
        let later = self.later_stages(node).map(put_in).collect();
        Some(self.pair(cost, later, tuple.size.iter().map(put_in).collect()))
    }

    fn pair(
        &self,
        cost: Evaluated<Expr>,
        later: Vec<Evaluated<Expr>>,
        size: Vec<Evaluated<Expr>>,
    ) -> Math {
        let draw = |expr| Written(self.model).draw(expr);
        let stages = Math::joined([&cost].into_iter().chain(&later).map(draw), ";");
        let cost = if later.is_empty() { stages } else { stages.parenthesised() };
        formula::pair(cost, formula::components(size.iter().map(draw).collect()))
    }

    fn is_shared(&self, node: usize) -> bool {
        self.model.parts.keys().any(|&(shared, _)| shared == node)
    }

    fn note(&self, node: usize) -> Option<String> {
        let model = self.model;
        let note = match model.nodes[node].role {
            _ if node == 0 && model.added > 0 => {
                "The rule has a function type, so both sides get further arguments. The cost's \
                 first stage is due without them."
            }
            Role::Pattern(_) if node < model.right => {
                "A pattern is a normal form, and pays nothing."
            }
            Role::Pattern(_) => {
                "This is part of the left side, so it is a normal form and is free."
            }
            _ if self.is_shared(node) => {
                "By a share, this result is one part of the input. The rule must hold wherever the \
                 cut falls."
            }
            Role::Idle(_) => "No rule can apply to this call, so it is free.",
            Role::Constructor(id) if super::notes::has_cost(model.setting, id) => {
                "A constructor takes no step, so its cost is never paid."
            }
            _ => return None,
        };
        Some(note.to_owned())
    }
}
