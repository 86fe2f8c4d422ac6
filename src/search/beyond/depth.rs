//! What stands under a logarithm or in an exponent: a size that bounds how deep a call recurses.
//!
//! It is chosen for one symbol of a loop. The other symbols, and the callers, get theirs from the
//! arguments that they pass on.

use super::Run;
use super::function::unrounded;
use crate::algebra::{Expr, Monomial, Number, Param, Poly};
use crate::trs::{Rule, SymbolId, Term};
use std::collections::{BTreeMap, BTreeSet};

const MAX_ANCHORS: usize = 4;
const MAX_BRANCHES: usize = 3;

/// The greatest of some polynomials in a symbol's parameters.
pub type Depth = Vec<Poly<Param>>;
pub type Depths = BTreeMap<SymbolId, Depth>;

/// `log2(2*d - 1)`: the logarithm of the depth, rounded up.
pub fn logarithm(depth: &Depth) -> Option<Expr> {
    let doubled = |branch: &Poly<Param>| &branch.scaled(&2.into()) - &Poly::constant(1);
    let mut branches: Vec<Expr> =
        depth.iter().map(|branch| doubled(branch).to_expr(&mut Expr::Param)).collect();
    Some(Expr::Log2(if depth.len() > 1 { Expr::Max(branches) } else { branches.pop()? }.into()))
}

pub fn power(base: u32, depth: &Depth) -> Option<Expr> {
    let join = |a: Poly<Param>, b: &Poly<Param>| &a + &(b - &a).positive_part();
    let joined = depth.iter().fold(Poly::ZERO, join);
    let whole = joined.terms().iter().filter(|term| term.0.degree() == 1);
    let exponent = Poly::of(whole.map(|term| (term.0.clone(), Number::from(term.1.ceil()))));
    (!exponent.is_zero()).then(|| Expr::Exp(base, exponent.to_expr(&mut Expr::Param).into()))
}

impl Run<'_> {
    /// The choices for a component: what its callees ask for, then each size that its loops match
    /// on, and the sum of those, each moved by `shifts`.
    pub(super) fn depth_choices(&self, component: usize, shifts: &[i32]) -> Vec<Depths> {
        let mut matched: BTreeMap<SymbolId, BTreeSet<Param>> = BTreeMap::new();
        for (_, rule) in self.system.rules_in(component) {
            let mut calls = self.system.paid_calls(rule).into_iter();
            if calls.any(|(callee, _)| self.system.component_of[callee.0] == component) {
                let patterns = self.patterns(rule).into_iter();
                let deep = patterns.filter(|(_, size)| !size.constant_term().is_zero());
                matched.entry(rule.head()).or_default().extend(deep.map(|(param, _)| param));
            }
        }
        let mut anchors: Vec<(SymbolId, Poly<Param>)> = Vec::new();
        for (&symbol, params) in &matched {
            anchors.extend(params.iter().map(|&param| (symbol, Poly::var(param))));
            let sum = Poly::of(params.iter().map(|&param| (Monomial::var(param), Number::ONE)));
            anchors.extend((params.len() > 1).then_some((symbol, sum)));
        }
        anchors.truncate(MAX_ANCHORS);
        let shifted = shifts.iter().flat_map(|&shift| {
            anchors.iter().map(move |(id, size)| Some((*id, size + &Poly::constant(shift))))
        });
        let mut choices = Vec::new();
        for depths in [None].into_iter().chain(shifted).map(|it| self.spread(component, it)) {
            if !depths.is_empty() && !choices.contains(&depths) {
                choices.push(depths);
            }
        }
        choices
    }

    fn spread(&self, component: usize, anchor: Option<(SymbolId, Poly<Param>)>) -> Depths {
        let fixed = anchor.as_ref().map(|anchor| anchor.0);
        let mut depths: Depths = anchor.map(|(id, size)| (id, vec![size])).into_iter().collect();
        for _ in &self.system.components[component] {
            for (_, rule) in self.system.rules_in(component) {
                if Some(rule.head()) == fixed {
                    continue;
                }
                for branch in self.passed_on(rule, &depths) {
                    let own = depths.entry(rule.head()).or_default();
                    if own.len() < MAX_BRANCHES && !own.iter().any(|kept| kept.covers(&branch)) {
                        own.retain(|kept| !branch.covers(kept));
                        own.push(branch);
                    }
                }
            }
        }
        depths
    }

    /// The depths of the calls on a rule's right, in the parameters of its head.
    fn passed_on(&self, rule: &Rule, depths: &Depths) -> Depth {
        let patterns = self.patterns(rule);
        let in_params = |var: Param| {
            let holding = patterns.iter().filter(|(_, size)| size.vars().contains(&var));
            let nearest = holding.min_by_key(|(_, size)| size.terms().len());
            nearest.map_or(Poly::ZERO, |(param, size)| {
                &Poly::var(*param) - &Poly::constant(size.constant_term())
            })
        };
        let mut passed = Vec::new();
        for (callee, args) in self.system.paid_calls(rule) {
            let depth = depths.get(&callee).or(self.depths.get(&callee));
            let branches = depth.into_iter().flatten();
            passed.extend(branches.filter_map(|it| self.at(it, args)?.substitute(&in_params)));
        }
        passed.retain(|branch| branch.degree() > 0);
        passed
    }

    /// The parameters of a rule's head, in the sizes of its variables.
    fn patterns(&self, rule: &Rule) -> Vec<(Param, Poly<Param>)> {
        let size = |(param, _)| Some((param, self.at(&Poly::var(param), rule.lhs.args())?));
        self.params(rule.head(), None).into_iter().filter_map(size).collect()
    }

    /// A polynomial at the sizes of some arguments, as far as those are polynomials.
    fn at(&self, poly: &Poly<Param>, args: &[Term]) -> Option<Poly<Param>> {
        let mut sizes = BTreeMap::new();
        for param @ Param { arg, component } in poly.vars() {
            self.spend(1)?;
            let size = match &args[arg] {
                Term::Var(var) => Poly::var(Param { arg: var.0, component }),
                Term::App(head, inner) => {
                    self.at(&unrounded(&self.size_of(*head, component))?, inner)?
                }
            };
            sizes.insert(param, size);
        }
        poly.substitute(&|param| sizes[&param].clone())
    }
}
