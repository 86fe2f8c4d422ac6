//! Sizes, costs and their inequalities as clauses.

use super::{Effort, Focus, MeasureSearch, Wiring};
use crate::search::measure::unary::{Circuit, Side, Unary};
use crate::trs::{Rule, SymbolId, Term};
use batsat::Lit;
use std::collections::BTreeMap;

/// The largest coefficient of a variable in the size of a term.
const MAX_COEFFICIENT: usize = 3;

/// A linear function of a symbol's arguments, with unknown coefficients.
#[derive(Clone, Default)]
pub struct Function {
    pub constant: Unary,
    /// Each with its argument and dimension.
    pub slopes: Vec<(usize, usize, Unary)>,
}

/// A size or cost in a rule: a coefficient for each variable and dimension, and `None` for the
/// constant.
pub type Affine = BTreeMap<Option<(usize, usize)>, Unary>;

impl<'a> MeasureSearch<'a> {
    pub(super) fn declare(&mut self, id: SymbolId, is_sized: bool) {
        let symbol = &self.system.trs.signature[id];
        let Effort { dimensions, wiring, max_slope, max_constant, .. } = self.effort;
        let is_additive = wiring == Wiring::Additive && self.focus != Focus::Constant;
        let circuit = &mut self.circuit;
        let mut function = |first_read: usize, max_slope: usize| {
            let reads =
                (0..symbol.arity()).flat_map(|a| (first_read..dimensions).map(move |d| (a, d)));
            let slopes = reads.map(|(arg, read)| (arg, read, circuit.unknown(max_slope))).collect();
            Function { slopes, constant: circuit.unknown(max_constant) }
        };
        let size = |dimension: usize| match symbol.defined {
            true if is_sized => function(0, max_slope),
            false if self.system.trs.signature.is_stuck(id) => Function::default(),
            false if is_additive => function(0, 1),
            false => {
                let is_linear = dimension == 0 && self.focus != Focus::Constant;
                function(dimension + usize::from(!is_linear), 1)
            }
            true => Function::default(),
        };
        self.sizes.push((0..dimensions).map(size).collect());
        self.costs.push(if symbol.defined { function(0, max_slope) } else { Function::default() });
        self.is_finite.push(match symbol.defined {
            true if is_sized => circuit.literal(),
            true => !circuit.truth,
            false => circuit.truth,
        });
        if is_additive && !symbol.defined {
            let sizes = &self.sizes[id.0];
            for (index, earlier) in sizes.iter().enumerate() {
                let pairs =
                    sizes[index + 1..].iter().flat_map(|f| f.slopes.iter().zip(&earlier.slopes));
                for (a, b) in pairs {
                    circuit.clause(
                        [&a.2, &b.2].into_iter().filter_map(|slope| Some(!slope.at_least(1)?)),
                    );
                }
            }
        }
    }

    fn cap(&self, key: Option<(usize, usize)>) -> usize {
        if key.is_some() { MAX_COEFFICIENT } else { 2 * self.effort.max_constant + 1 }
    }

    fn add(&mut self, total: &mut Affine, key: Option<(usize, usize)>, value: &Unary, side: Side) {
        let cap = self.cap(key);
        let entry = total.entry(key).or_default();
        *entry = self.circuit.sum(entry, value, side, cap);
    }

    /// Adds `function` at the sizes of `args`.
    fn apply(&mut self, total: &mut Affine, function: &Function, args: &'a [Term], side: Side) {
        self.add(total, None, &function.constant, side);
        for (arg, dimension, slope) in &function.slopes {
            for (key, value) in self.size(&args[*arg], *dimension, side) {
                let product = self.circuit.product(slope, &value, side, self.cap(key));
                self.add(total, key, &product, side);
            }
        }
    }

    fn size(&mut self, term: &'a Term, dimension: usize, side: Side) -> Affine {
        let (symbol, args) = match term {
            Term::Var(var) => {
                return Affine::from([(Some((var.0, dimension)), self.circuit.one())]);
            }
            Term::App(symbol, args) => (*symbol, args),
        };
        if let Some(size) = self.known.get(&(term, dimension, side == Side::Left)) {
            return size.clone();
        }
        let mut size = Affine::new();
        self.apply(&mut size, &self.sizes[symbol.0][dimension].clone(), args, side);
        let is_finite = self.is_finite[symbol.0];
        if side == Side::Left && is_finite != !self.circuit.truth {
            self.circuit.clause([is_finite]);
        } else if side == Side::Right && is_finite != self.circuit.truth {
            self.add(&mut size, None, &Circuit::infinite_unless(is_finite, self.cap(None)), side);
        }
        self.known.insert((term, dimension, side == Side::Left), size.clone());
        size
    }

    fn left_side(&mut self, function: &Function, rule: &'a Rule) -> Affine {
        let mut left = Affine::new();
        self.apply(&mut left, function, rule.lhs.args(), Side::Left);
        left
    }

    fn compare(&mut self, condition: Lit, left: &Affine, right: &Affine) {
        for (key, right) in right {
            self.circuit.require(condition, left.get(key).unwrap_or(&Unary::default()), right, 0);
        }
    }

    pub(super) fn require_size(&mut self, rule: &'a Rule) {
        let is_finite = self.is_finite[rule.head().0];
        if is_finite == !self.circuit.truth {
            return;
        }
        for (dimension, function) in self.sizes[rule.head().0].clone().iter().enumerate() {
            let left = self.left_side(function, rule);
            let right = self.size(&rule.rhs, dimension, Side::Right);
            self.compare(is_finite, &left, &right);
        }
    }

    fn is_in_focus(&self, symbol: SymbolId) -> bool {
        !matches!(self.focus, Focus::Loops(own) if self.system.component_of[symbol.0] != own)
    }

    pub(super) fn require_cost(&mut self, index: usize, rule: &'a Rule) {
        let mut calls = self.system.paid_calls(rule);
        calls.retain(|&(callee, _)| self.is_in_focus(callee));
        if calls.is_empty() || !self.is_in_focus(rule.head()) {
            return;
        }
        let left = self.left_side(&self.costs[rule.head().0].clone(), rule);
        let mut right = Affine::new();
        for (callee, args) in calls {
            self.apply(&mut right, &self.costs[callee.0].clone(), args, Side::Right);
        }
        let (raises_none, is_paid) = (self.circuit.literal(), self.circuit.literal());
        self.compare(raises_none, &left, &right);
        self.circuit.require(is_paid, &left[&None], &right[&None], 1);
        self.rules.push((index, raises_none, is_paid));
    }
}
