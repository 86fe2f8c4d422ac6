//! Searches for measures that the pool lacks: those with particular weights or ignored arguments.
//!
//! A SAT solver enumerates one small linear measure, with a cost that pays for some rules and
//! raises none. The search repeats on the rules that are left. Only the measures are kept: side by
//! side they are one key, for which the main procedure finds the costs anew.

use super::unary::{Circuit, Side, Unary};
use super::{Form, Measure, Read};
use crate::deadline::Deadline;
use crate::search::system::System;
use crate::trs::graph::{component_numbers, reached};
use crate::trs::{Rule, SymbolId, Term};
use batsat::Lit;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const MAX_CLAUSES: u64 = 300_000;
/// The largest coefficient of a variable in the size of a term.
const MAX_COEFFICIENT: usize = 3;

/// How large a space is searched.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// Measures found together.
    pub dimensions: usize,
    pub wiring: Wiring,
    pub max_slope: usize,
    pub max_constant: usize,
    pub conflicts: u64,
}

/// How a constructor's measures may read those of its arguments. Both ways keep them linear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wiring {
    /// All but the first look only at the top of a term, so the first can count adjacent symbols.
    Top,
    /// The paper's additive constructors: each measure of an argument goes into at most one.
    Additive,
}

/// Which calls the cost has to pay for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    /// All of them, so that the measures give a linear bound.
    Whole,
    /// All of them, with measures that look only at the top of a term: a constant bound.
    Constant,
    /// Those of one component to itself, in the rules still unpaid. The measures rank its loops.
    Loops(usize),
}

/// A linear function of a symbol's arguments, with unknown coefficients.
#[derive(Clone, Default)]
struct Function {
    constant: Unary,
    /// Each with its argument and dimension.
    slopes: Vec<(usize, usize, Unary)>,
}

/// A size or cost in a rule: a coefficient for each variable and dimension, and `None` for the
/// constant.
type Affine = BTreeMap<Option<(usize, usize)>, Unary>;

pub struct MeasureSearch<'a> {
    system: &'a System,
    effort: Effort,
    focus: Focus,
    circuit: Circuit,
    /// Indexed by symbol, then dimension.
    sizes: Vec<Vec<Function>>,
    costs: Vec<Function>,
    /// For each symbol, whether it has a size at all.
    is_finite: Vec<Lit>,
    /// For each rule in focus: its index, "it raises no cost", and "it is paid for".
    rules: Vec<(usize, Lit, Lit)>,
    known: FxHashMap<(&'a Term, usize, bool), Affine>,
    /// The symbols from here on stand for stuck terms.
    written_symbols: usize,
}

impl<'a> MeasureSearch<'a> {
    /// `None` if the system is too large.
    pub fn new(
        system: &'a System,
        written_symbols: usize,
        effort: Effort,
        focus: Focus,
        deadline: Deadline,
    ) -> Option<Self> {
        let mut search = Self {
            system,
            effort,
            focus,
            circuit: Circuit::new(effort.conflicts, deadline),
            sizes: Vec::new(),
            costs: Vec::new(),
            is_finite: Vec::new(),
            rules: Vec::new(),
            known: FxHashMap::default(),
            written_symbols,
        };
        let in_reach = match focus {
            Focus::Loops(component) => reached([component], &system.callees),
            _ => vec![true; system.components.len()],
        };
        for symbol in system.trs.signature.symbol_ids() {
            let is_sized = in_reach.get(system.component_of[symbol.0]) == Some(&true);
            search.declare(symbol, is_sized && system.size_matters[symbol.0]);
        }
        for (index, rule) in system.trs.rules.iter().enumerate() {
            search.require_size(rule);
            search.require_cost(index, rule);
            if search.circuit.clauses() > MAX_CLAUSES || deadline.has_passed() {
                return None;
            }
        }
        Some(search)
    }

    fn declare(&mut self, id: SymbolId, is_sized: bool) {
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
            false if id.0 >= self.written_symbols => Function::default(),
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

    fn require_size(&mut self, rule: &'a Rule) {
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

    fn require_cost(&mut self, index: usize, rule: &'a Rule) {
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

    /// The unpaid rules that lie on a cycle of unpaid rules. Constants pay for the others.
    pub fn open_rules(&self, paid: &[bool]) -> Vec<(usize, Lit)> {
        let unpaid = || self.rules.iter().filter(|&&(index, ..)| !paid[index]);
        let ends = |index: usize| {
            let rule = &self.system.trs.rules[index];
            (rule.head().0, self.system.paid_calls(rule).into_iter().map(|(callee, _)| callee.0))
        };
        let mut graph = vec![Vec::new(); self.costs.len()];
        for (head, callees) in unpaid().map(|&(index, ..)| ends(index)) {
            graph[head].extend(callees);
        }
        let cycles = component_numbers(&graph);
        let on_cycle = |index| {
            let (head, mut callees) = ends(index);
            callees.any(|callee| cycles[callee] == cycles[head])
        };
        unpaid()
            .filter(|rule| on_cycle(rule.0))
            .map(|&(index, _, is_paid)| (index, is_paid))
            .collect()
    }

    /// Measures that pay for as many open rules as the budget finds, which are marked in `paid`.
    pub fn next(&mut self, paid: &mut [bool]) -> Option<Vec<Measure>> {
        let is_binding = |index: usize| !(paid[index] && matches!(self.focus, Focus::Loops(_)));
        let binding = self.rules.iter().filter(|rule| is_binding(rule.0));
        let mut assumptions: Vec<_> = binding.map(|&(_, raises_none, _)| raises_none).collect();
        let mut best = None;
        loop {
            let open = self.open_rules(paid);
            let wanted = self.circuit.literal();
            self.circuit.clause(open.iter().map(|&(_, is_paid)| is_paid).chain([!wanted]));
            if !self.circuit.solve(&[&assumptions[..], &[wanted]].concat()) {
                return best;
            }
            for (index, is_paid) in open.into_iter().filter(|rule| self.circuit.holds(rule.1)) {
                paid[index] = true;
                assumptions.push(is_paid);
            }
            best = Some((0..self.effort.dimensions).map(|d| self.measure(d)).collect());
        }
    }

    fn measure(&self, dimension: usize) -> Measure {
        let form = |symbol: usize| {
            let Function { constant, slopes } = &self.sizes[symbol][dimension];
            let reads = slopes.iter().map(|(arg, read, slope)| Read {
                arg: *arg,
                offset: *read as isize - dimension as isize,
                weight: self.circuit.value(slope),
            });
            self.circuit.holds(self.is_finite[symbol]).then(|| Form {
                constant: self.circuit.value(constant),
                reads: reads.filter(|read| read.weight > 0).collect(),
                takes_max: false,
            })
        };
        Measure { forms: (0..self.written_symbols).map(form).collect(), bulk: 1.6 }
    }
}
