//! One rule as inequalities: the paper's semantic application, with normal forms costing nothing.

use super::amortise;
use super::compare::{Decision, Inequality, Obstacle};
use super::evaluator::{Arithmetic, Concrete, Evaluator, Unknowns};
use super::setting::{Inputs, Setting};
use super::share;
use crate::algebra::{Evaluated, Expr, Symbolic, Value};
use crate::trs::{Rule, SymbolId, Term, VarId};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// One inequality between the two sides of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    /// The cost of the left side pays for the step and for the right side.
    Cost,
    /// The same, with refunds.
    AmortisedCost,
    /// For a rule of function type: the cost due when this further argument, counted from 1, comes.
    LaterCost(usize),
    Size(usize),
}

/// What a subterm is to the cost of its rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Variable(VarId),
    Constructor(SymbolId),
    /// The left side itself, or a call on the right that has to be paid for.
    Call(SymbolId),
    /// A defined symbol in a pattern, or a copy of one on the right: a normal form.
    Pattern(SymbolId),
    /// A call that a proof step has shown never to fire.
    Idle(SymbolId),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub role: Role,
    pub args: Vec<usize>,
    /// Where its size components begin among those of all nodes.
    pub(super) first_size: usize,
}

impl Node {
    pub fn symbol(&self) -> Option<SymbolId> {
        match self.role {
            Role::Variable(_) => None,
            Role::Constructor(id) | Role::Call(id) | Role::Pattern(id) | Role::Idle(id) => Some(id),
        }
    }
}

pub struct RuleModel<'a> {
    pub setting: &'a Setting<'a>,
    /// With fresh variables added until both sides have a sort.
    pub rule: Cow<'a, Rule>,
    /// How many were added.
    pub added: usize,
    /// The subterms of the left side and then of the right, parents first.
    pub nodes: Vec<Node>,
    /// The index of the right side; the left side's is 0.
    pub right: usize,
    pub inputs: Inputs<'a>,
    /// The sizes that shares give to calls, by node and component, in the rule's variables. Those
    /// then include one for each cut between two parts.
    pub parts: BTreeMap<(usize, usize), Expr>,
    pub(super) size_count: usize,
}

impl<'a> RuleModel<'a> {
    pub fn new(setting: &'a Setting<'a>, written: &'a Rule) -> Self {
        let signature = setting.signature();
        let added = signature[written.head()].arity() - written.lhs.args().len();
        let mut rule = match added {
            0 => Cow::Borrowed(written),
            _ => Cow::Owned(written.saturated(signature)),
        };
        let parts = match setting.shares {
            [] => share::Parts::new(),
            shares => share::parts(shares, rule.to_mut(), signature),
        };
        let left = rule.lhs.subterms().enumerate().map(|(index, term)| {
            (term, if index == 0 { Role::Call } else { Role::Pattern } as fn(SymbolId) -> Role)
        });
        // Looking for each call among the patterns takes quadratic time, and is seldom needed.
        let has_calls = !rule.lhs.args().iter().all(|arg| arg.is_constructor_term(signature));
        let right = rule.rhs.positions().map(|(position, term)| {
            let role: fn(SymbolId) -> Role = match term.is_call(signature) {
                true if rule.idle_calls.contains(&position) => Role::Idle,
                true if has_calls && !rule.pays_for(&position, term) => Role::Pattern,
                _ => Role::Call,
            };
            (term, role)
        });
        let (mut nodes, mut size_count) = (Vec::<Node>::new(), 0);
        // The nodes that still wait for arguments, with how many.
        let mut open: Vec<(usize, usize)> = Vec::new();
        let mut root = 0;
        for (term, call) in left.chain(right) {
            let index = nodes.len();
            match open.pop() {
                Some((parent, missing)) => {
                    nodes[parent].args.push(index);
                    open.extend((missing > 1).then_some((parent, missing - 1)));
                }
                None => root = index,
            }
            open.extend((!term.args().is_empty()).then_some((index, term.args().len())));
            let (role, sort) = match *term {
                Term::Var(var) => (Role::Variable(var), rule.vars[var.0].sort),
                Term::App(id, _) if signature[id].defined => (call(id), signature[id].result),
                Term::App(id, _) => (Role::Constructor(id), signature[id].result),
            };
            nodes.push(Node { role, args: Vec::new(), first_size: size_count });
            size_count += setting.domain(sort).width();
        }
        let node_at =
            |position: &[usize]| position.iter().fold(root, |at, &arg| nodes[at].args[arg]);
        let parts = parts.into_iter().map(|((at, c), size)| ((node_at(&at), c), size)).collect();
        // A rule of function type can fire before its further arguments are normal forms.
        let variables = rule.vars.iter().enumerate();
        let inputs = setting.inputs(variables.map(|(i, var)| (var.sort, i < written.vars.len())));
        Self { setting, rule, added, nodes, right: root, inputs, parts, size_count }
    }

    /// The components of a node's size.
    pub fn width(&self, node: usize) -> usize {
        let end = self.nodes.get(node + 1).map_or(self.size_count, |next| next.first_size);
        end - self.nodes[node].first_size
    }

    /// The calls on the right that are paid for, outer ones first.
    pub fn paid_calls(&self) -> impl Iterator<Item = (usize, SymbolId)> {
        self.nodes.iter().enumerate().skip(self.right).filter_map(|(index, node)| match node.role {
            Role::Call(symbol) => Some((index, symbol)),
            _ => None,
        })
    }

    /// The cost first, then each size component.
    pub fn requirements(&self) -> Vec<Requirement> {
        let cost =
            if amortise::applies(self) { Requirement::AmortisedCost } else { Requirement::Cost };
        let later = (1..=self.added).map(Requirement::LaterCost);
        [cost].into_iter().chain(later).chain((0..self.width(0)).map(Requirement::Size)).collect()
    }

    /// The stages of a node's cost that are due on the arguments written in the rule.
    pub fn due_stages(&self, node: usize) -> &[Expr] {
        let Role::Call(symbol) = self.nodes[node].role else { return &[] };
        let stages = &self.setting.tuple(symbol).cost;
        let is_root = node == 0 || node == self.right;
        &stages[..stages.len() - if is_root { self.added } else { 0 }]
    }

    /// The stage of a side's cost that is due with a further argument, counted from 1.
    pub fn later_stage(&self, root: usize, argument: usize) -> &Expr {
        match self.nodes[root].role {
            Role::Call(symbol) => {
                &self.setting.tuple(symbol).cost[self.due_stages(root).len() + argument - 1]
            }
            _ => const { &Expr::ZERO },
        }
    }

    /// Both sides of a requirement at the given inputs. The right side of a cost leaves out the step.
    pub fn evaluate(&self, requirement: Requirement, values: &[Value]) -> (Evaluated, Evaluated) {
        let mut concrete = Evaluator::new(self, Concrete(values));
        if requirement != Requirement::AmortisedCost {
            return concrete.sides(requirement);
        }
        let mut forms = self.setting.forms();
        let demand = amortise::demand(self, &mut forms);
        (concrete.cost(0), demand.and_then(|demand| forms.value_at(&demand, values)))
    }

    /// What the left side of a requirement must exceed the right side by.
    pub fn steps(&self, requirement: Requirement) -> u32 {
        if matches!(requirement, Requirement::Cost | Requirement::AmortisedCost) {
            self.rule.steps
        } else {
            0
        }
    }

    /// Whether the requirement is true at the given inputs, if both sides have a value there.
    pub fn holds_at(&self, requirement: Requirement, values: &[Value]) -> Evaluated<bool> {
        let (left, right) = self.evaluate(requirement, values);
        let (left, right) = (left?, right?);
        Ok(left.is_at_least(&match self.steps(requirement) {
            0 => right,
            steps => right.plus(&Value::Number(steps.into()))?,
        }))
    }

    /// The decision of each of [`RuleModel::requirements`].
    pub fn decide(&self) -> Vec<(Requirement, Decision)> {
        let mut forms = self.setting.forms();
        let mut evaluator = Evaluator::new(self, Unknowns { forms: &mut forms, model: self });
        let decide = |requirement| {
            if let Some(obstacle) = Obstacle::exhausted() {
                return Decision::Undecided(obstacle);
            }
            let (left, mut right) = match requirement {
                Requirement::AmortisedCost if !amortise::is_supported(self) => {
                    return Decision::Undecided(Obstacle::RefundUnsupported);
                }
                Requirement::AmortisedCost => {
                    let demand = amortise::demand(self, evaluator.arithmetic.forms);
                    (evaluator.cost(0), demand.map(Symbolic::Number))
                }
                // What `inf` is compared with may be too large to be worth computing.
                Requirement::Size(component)
                    if evaluator.size(0, component).is_ok_and(|s| s.is_inf()) =>
                {
                    (evaluator.size(0, component), evaluator.size(0, component))
                }
                _ => evaluator.sides(requirement),
            };
            if let steps @ 1.. = self.steps(requirement) {
                let steps = evaluator.at(0, &Expr::Const(steps.into()));
                right = right.and_then(|right| evaluator.arithmetic.plus(right, steps?));
            }
            let fails_at = |values: &[Value]| self.holds_at(requirement, values) == Ok(false);
            let (inputs, range) = (&self.inputs, self.setting.ranges.numbers);
            let inequality = Inequality { inputs, range, fails_at: &fails_at };
            match inequality.decide(evaluator.arithmetic.forms, &left, &right) {
                // Where not even the least inputs give a value, that is the obstacle to name.
                Decision::Undecided(Obstacle::TooHard) => {
                    let at_least_inputs = self.holds_at(requirement, &self.inputs.least_values());
                    Decision::Undecided(
                        at_least_inputs.err().map_or(Obstacle::TooHard, Obstacle::NoValue),
                    )
                }
                decision => decision,
            }
        };
        let requirements = self.requirements();
        requirements.iter().copied().zip(requirements.iter().copied().map(decide)).collect()
    }
}
