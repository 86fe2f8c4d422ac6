//! Interpreting the subterms of a rule: in numbers, in normal forms, or for display.

use super::model::{Requirement, Role, RuleModel};
use crate::algebra::{EvalError, Evaluated, Expr, Forms, Param, Symbolic, Value};
use crate::work;
use std::collections::BTreeMap;

/// A kind of value in which terms can be interpreted.
pub trait Arithmetic {
    type Value: Clone;

    fn input(&self, index: usize) -> Self::Value;

    fn apply(
        &mut self,
        expr: &Expr,
        param: &dyn Fn(Param) -> Evaluated<Self::Value>,
    ) -> Evaluated<Self::Value>;

    fn plus(&mut self, left: Self::Value, right: Self::Value) -> Evaluated<Self::Value>;
}

/// Numbers and sets, at given inputs.
pub struct Concrete<'a>(pub &'a [Value]);

impl Arithmetic for Concrete<'_> {
    type Value = Value;

    fn input(&self, index: usize) -> Value {
        self.0[index].clone()
    }

    fn apply(&mut self, expr: &Expr, param: &dyn Fn(Param) -> Evaluated) -> Evaluated {
        expr.eval_with(param)
    }

    fn plus(&mut self, left: Value, right: Value) -> Evaluated {
        left.plus(&right)
    }
}

/// Normal forms, in the rule's inputs.
pub struct Unknowns<'a> {
    pub forms: &'a mut Forms,
    pub model: &'a RuleModel<'a>,
}

impl Arithmetic for Unknowns<'_> {
    type Value = Symbolic;

    fn input(&self, index: usize) -> Symbolic {
        self.model.inputs.unknown(index)
    }

    fn apply(
        &mut self,
        expr: &Expr,
        param: &dyn Fn(Param) -> Evaluated<Symbolic>,
    ) -> Evaluated<Symbolic> {
        self.forms.instantiate(expr, param)
    }

    fn plus(&mut self, left: Symbolic, right: Symbolic) -> Evaluated<Symbolic> {
        Forms::plus(&left.into_number()?, &right.into_number()?).map(Symbolic::Number)
    }
}

/// Interprets the subterms of a rule, computing only the sizes that are read.
pub struct Evaluator<'a, A: Arithmetic> {
    model: &'a RuleModel<'a>,
    pub arithmetic: A,
    sizes: Vec<Option<Evaluated<A::Value>>>,
}

impl<'a, A: Arithmetic> Evaluator<'a, A> {
    pub fn new(model: &'a RuleModel<'a>, arithmetic: A) -> Self {
        let mut this = Self { model, arithmetic, sizes: vec![None; model.size_count] };
        for (&(node, component), part) in &model.parts {
            let input = |param| (param, this.arithmetic.input(model.inputs.index(param)));
            let inputs: BTreeMap<Param, A::Value> = part.params().into_iter().map(input).collect();
            let size = this.arithmetic.apply(part, &|param| Ok(inputs[&param].clone()));
            this.sizes[model.nodes[node].first_size + component] = Some(size);
        }
        this
    }

    /// Takes the given value for a size component, in place of what its tuple says.
    pub fn assume(&mut self, node: usize, component: usize, value: A::Value) {
        self.sizes[self.model.nodes[node].first_size + component] = Some(Ok(value));
    }

    pub fn size(&mut self, node: usize, component: usize) -> Evaluated<A::Value> {
        self.compute(vec![(node, component)]);
        self.known(node, component)
    }

    /// An expression of the node's tuple, at the sizes of the node's arguments.
    pub fn at(&mut self, node: usize, expr: &Expr) -> Evaluated<A::Value> {
        let mut pending = Vec::new();
        self.push_missing(node, expr, &mut pending);
        self.compute(pending);
        self.apply(node, expr)
    }

    /// What the node's own call costs, without its arguments.
    pub fn cost(&mut self, node: usize) -> Evaluated<A::Value> {
        self.total([node].into_iter())
    }

    /// What the given nodes' own calls cost together.
    pub fn total(&mut self, nodes: impl Iterator<Item = usize>) -> Evaluated<A::Value> {
        let mut total = None;
        for node in nodes {
            for stage in self.model.due_stages(node).iter().filter(|stage| **stage != Expr::ZERO) {
                let cost = self.at(node, stage)?;
                total = Some(match total {
                    Some(total) => self.arithmetic.plus(total, cost)?,
                    None => cost,
                });
            }
        }
        total.map_or_else(|| self.apply(0, &Expr::ZERO), Ok)
    }

    /// The right side of a cost leaves out the step, and all refunds.
    pub fn sides(
        &mut self,
        requirement: Requirement,
    ) -> (Evaluated<A::Value>, Evaluated<A::Value>) {
        let model = self.model;
        match requirement {
            Requirement::Cost | Requirement::AmortisedCost => {
                (self.cost(0), self.total(model.paid_calls().map(|(node, _)| node)))
            }
            Requirement::LaterCost(argument) => (
                self.at(0, model.later_stage(0, argument)),
                self.at(model.right, model.later_stage(model.right, argument)),
            ),
            Requirement::Size(component) => {
                (self.size(0, component), self.size(model.right, component))
            }
        }
    }

    fn known(&self, node: usize, component: usize) -> Evaluated<A::Value> {
        let size = &self.sizes[self.model.nodes[node].first_size + component];
        size.clone().expect("the size was computed")
    }

    fn apply(&mut self, node: usize, expr: &Expr) -> Evaluated<A::Value> {
        let (nodes, sizes) = (&self.model.nodes, &self.sizes);
        self.arithmetic.apply(expr, &|param| {
            let size = &sizes[nodes[nodes[node].args[param.arg]].first_size + param.component];
            size.clone().expect("what an expression reads is computed before it")
        })
    }

    fn push_missing(&self, node: usize, expr: &Expr, pending: &mut Vec<(usize, usize)>) {
        expr.visit(&mut |expr| {
            work::count(10);
            if let Expr::Param(param) = expr {
                let arg = self.model.nodes[node].args[param.arg];
                if self.sizes[self.model.nodes[arg].first_size + param.component].is_none() {
                    pending.push((arg, param.component));
                }
            }
        });
    }

    /// Works with a stack of its own, since terms can be deep.
    fn compute(&mut self, mut pending: Vec<(usize, usize)>) {
        let model = self.model;
        while let Some(&(node, component)) = pending.last() {
            let place = model.nodes[node].first_size + component;
            let waiting = pending.len();
            if self.sizes[place].is_none() && work::spend(100).is_none() {
                self.sizes[place] = Some(Err(EvalError::TooLarge));
            }
            if self.sizes[place].is_none() {
                self.sizes[place] = Some(match model.nodes[node].role {
                    Role::Variable(var) => Ok(self
                        .arithmetic
                        .input(model.inputs.index(Param { arg: var.0, component }))),
                    Role::Constructor(id) | Role::Call(id) | Role::Pattern(id) | Role::Idle(id) => {
                        let expr = &model.setting.tuple(id).size[component];
                        self.push_missing(node, expr, &mut pending);
                        if pending.len() > waiting {
                            continue;
                        }
                        self.apply(node, expr)
                    }
                });
            }
            pending.pop();
        }
    }
}
