//! Finds costs. Sizes never depend on costs and costs never nest, so with the sizes known this is
//! one linear program, at any degree.

use super::Attempt;
use super::constraints::{Constraints, Inequality};
use super::polynomial::Poly;
use super::shape::Shape;
use super::size::{Arguments, Assumptions, Size, cases, substitute};
use super::valuation::Valuation;
use crate::trs::SymbolId;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

/// A loop adds at most one degree for each argument that it counts down, and rarely more than this.
const MAX_NESTED_LOOPS: usize = 6;

/// The parameters of every cost in one rule.
#[derive(Clone, Default)]
pub struct RuleSizes {
    pub head: Arguments,
    pub calls: Vec<(SymbolId, Vec<Size>)>,
}

/// A symbol's cost, and what it hands back for each size component of its result.
#[derive(Clone, Debug)]
pub struct Cost {
    pub function: Size,
    pub refund: Vec<Poly>,
}

/// The costs that one program chooses.
pub type OpenCosts = BTreeMap<SymbolId, Cost>;

impl Attempt<'_> {
    /// Evaluates the component's rules, and marks the parameters that can drive a loop: those that a
    /// recursive rule matches on, and those that flow into such a one. Only these are multiplied.
    pub(super) fn measure_rules(&mut self, component: usize) {
        let system = self.system;
        for (index, rule) in system.rules_in(component) {
            let mut valuation = Valuation::new(&system.trs.signature, &self.key, rule);
            let assumptions = &mut Assumptions::default();
            let calls = system.paid_calls(rule).into_iter();
            let calls =
                calls.map(|(f, args)| (f, valuation.params(f, args, assumptions))).collect();
            self.rule_sizes[index] = RuleSizes { calls, head: valuation.left };
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (index, rule) in system.rules_in(component) {
                let RuleSizes { head, calls } = &self.rule_sizes[index];
                let driving: BTreeSet<_> = (calls.iter())
                    .flat_map(|(f, args)| {
                        self.drivers[f.0].iter().flat_map(|&p| args[p].variables())
                    })
                    .collect();
                for (param, value) in head.iter().enumerate() {
                    let Some(value) = value else { continue };
                    let is_matched = system.is_recursive[component] && value.constant_part() > 0.0;
                    if is_matched || value.variables().any(|var| driving.contains(&var)) {
                        changed |= self.drivers[rule.head().0].insert(param);
                    }
                }
            }
        }
    }

    /// The degrees that the form of the rules points to. A rule costs at least what its calls to
    /// other components cost, and only recursion adds to that.
    pub(super) fn suggested_degrees(&self, component: usize) -> RangeInclusive<u32> {
        let calls = self.system.rules_in(component).flat_map(|(i, _)| &self.rule_sizes[i].calls);
        let degree = |(callee, args): &(SymbolId, Vec<Size>)| {
            let summands = self.costs[callee.0].as_ref()?.function.branches().first()?.summands();
            summands.iter().map(|s| s.monomial.factors().map(|p| args[p].degree()).sum()).max()
        };
        let inherited: u32 = calls.filter_map(degree).max().unwrap_or(0);
        if !self.system.is_recursive[component] {
            return inherited..=inherited;
        }
        let driving_args = |&symbol: &SymbolId| {
            let params = self.param_components(symbol);
            self.drivers[symbol.0].iter().map(|&p| params[p].0).collect::<BTreeSet<_>>().len()
        };
        let loops = self.system.components[component].iter().map(driving_args).max().unwrap_or(0);
        inherited.clamp(1, self.degree.max(1))..=inherited + loops.clamp(2, MAX_NESTED_LOOPS) as u32
    }

    /// Chooses the costs of `components` together, each in its shape, with all others as they are.
    pub(super) fn find_costs(&mut self, components: &[(usize, Shape)]) -> Option<()> {
        let mut constraints = Constraints::default();
        let open = self.cost_shapes(components, &mut constraints)?;
        for &(component, _) in components {
            for (index, _) in self.system.rules_in(component) {
                self.require_cost(index, &open, &mut constraints)?;
            }
        }
        let values = constraints.solve(self.settings.whole_costs, self.deadline);
        self.trace_costs(components, &open, &constraints, values.as_deref());
        let values = values?;
        for (symbol, Cost { function, refund }) in open {
            let function = match function {
                Size::Max(branches) => Size::max(branches.iter().map(|b| b.solved(&values))),
                Size::Inf => Size::Inf,
            };
            let refund = refund.iter().map(|weight| weight.solved(&values)).collect();
            self.costs[symbol.0] = Some(Cost { function, refund });
        }
        Some(())
    }

    /// The rules of a component that cannot be paid for together with the ones before them.
    pub(super) fn unpaid_rules(&self, component: usize, shape: Shape) -> Option<Vec<usize>> {
        let mut constraints = Constraints::default();
        let open = self.cost_shapes(&[(component, shape)], &mut constraints)?;
        let mut unpaid = Vec::new();
        for (index, _) in self.system.rules_in(component) {
            let mut extended = constraints.clone();
            let required = self.require_cost(index, &open, &mut extended);
            match required.and_then(|()| extended.solve(false, self.deadline)) {
                Some(_) => constraints = extended,
                None => unpaid.push(index),
            }
        }
        (!self.deadline.has_passed()).then_some(unpaid)
    }

    fn cost_shapes(
        &self,
        components: &[(usize, Shape)],
        constraints: &mut Constraints,
    ) -> Option<OpenCosts> {
        let mut open = OpenCosts::new();
        for &(component, shape) in components {
            for &symbol in &self.system.components[component] {
                let function = match self.key.cost_templates.get(&symbol) {
                    Some(Size::Max(branches)) => {
                        Size::Max(branches.iter().map(|b| constraints.instantiate(b)).collect())
                    }
                    Some(Size::Inf) => Size::Inf,
                    None => self.cost_shape(symbol, shape, constraints)?.into(),
                };
                open.insert(
                    symbol,
                    Cost { function, refund: self.refund_shape(symbol, constraints) },
                );
            }
        }
        Some(open)
    }

    fn cost_shape(&self, f: SymbolId, shape: Shape, constraints: &mut Constraints) -> Option<Poly> {
        let params = self.param_components(f).into_iter();
        let bulk: Vec<_> =
            params.map(|(arg, c)| c.bulk * self.settings.leaning.weight(arg)).collect();
        let drivers: Vec<_> = self.drivers[f.0].iter().copied().collect();
        let all: Vec<_> = (0..bulk.len()).collect();
        let linear = if self.settings.refunds { &all } else { &drivers };
        let room = self.settings.max_unknowns.saturating_sub(constraints.program.weights().len());
        Some(constraints.generic(
            shape,
            &shape.monomials(linear, &drivers, room + linear.len() + 1)?,
            &bulk,
        ))
    }

    pub(super) fn cost_of<'a>(&'a self, symbol: SymbolId, open: &'a OpenCosts) -> Option<&'a Cost> {
        open.get(&symbol).or(self.costs[symbol.0].as_ref())
    }

    /// `None` if the rule cannot be paid for, whatever the unknowns are.
    fn require_cost(&self, rule: usize, open: &OpenCosts, out: &mut Constraints) -> Option<()> {
        let RuleSizes { head, calls } = &self.rule_sizes[rule];
        let own = self.cost_of(self.system.trs.rules[rule].head(), open)?;
        let has_unknowns = |cost: &Cost| cost.function.branches().iter().any(Poly::has_unknowns);
        let mut called = calls.iter().filter_map(|(callee, _)| open.get(callee));
        if !has_unknowns(own) && !called.any(has_unknowns) {
            // A person wrote all of it, and the checker is the better judge.
            return Some(());
        }
        if self.deadline.has_passed() {
            return None;
        }
        let left = substitute(own.function.branches().first()?, head, &mut out.assumptions)?;
        let rights = match self.settings.refunds {
            true => vec![self.amortised_demand(rule, open, out)?],
            false => self.demands(rule, open, &mut out.assumptions)?,
        };
        let steps = Poly::constant(self.system.trs.rules[rule].steps.into());
        for right in rights {
            out.require(Inequality { rule, left: left.clone(), right: right.plus(1.0, &steps) });
        }
        Some(())
    }

    /// What the calls on the right cost together, for each case of the maxima in their arguments.
    fn demands(
        &self,
        rule: usize,
        open: &OpenCosts,
        assumptions: &mut Assumptions,
    ) -> Option<Vec<Poly>> {
        let mut each = Vec::new();
        for (callee, args) in &self.rule_sizes[rule].calls {
            each.push(self.cost_of(*callee, open)?.function.at(args, assumptions));
        }
        let sum = |case: Arguments| {
            case.into_iter().try_fold(Poly::ZERO, |sum, cost| Some(sum.plus(1.0, &cost?)))
        };
        cases(&each).into_iter().map(sum).collect()
    }
}
