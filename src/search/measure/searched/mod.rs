//! Searches for measures that the pool lacks: those with particular weights or ignored arguments.
//!
//! A SAT solver enumerates one small linear measure, with a cost that pays for some rules and
//! raises none. The search repeats on the rules that are left. Only the measures are kept: side by
//! side they are one key, for which the main procedure finds the costs anew.

mod encoding;

use super::unary::Circuit;
use super::{Form, Measure, Read};
use crate::deadline::Deadline;
use crate::search::system::System;
use crate::trs::Term;
use crate::trs::graph::{component_numbers, reached};
use batsat::Lit;
use encoding::{Affine, Function};
use rustc_hash::FxHashMap;

const MAX_CLAUSES: u64 = 300_000;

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
}

impl<'a> MeasureSearch<'a> {
    /// `None` if the system is too large.
    pub fn new(
        system: &'a System,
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
        Measure {
            forms: (0..self.system.trs.signature.written_symbols()).map(form).collect(),
            bulk: 1.6,
        }
    }
}
