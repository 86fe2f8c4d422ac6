//! A rewrite system, arranged for the main procedure.

use super::tuples::param_names;
use crate::transform::{Replay, Step};
use crate::trs::graph::reached;
use crate::trs::{Rule, SymbolId, Term, Trs, call_components, passed_on};

pub struct System {
    /// With every rule applied to all its arguments.
    pub trs: Trs,
    /// The call graph's components, callees first.
    pub components: Vec<Vec<SymbolId>>,
    /// For each defined symbol, the index of its component.
    pub component_of: Vec<usize>,
    /// For each component, the other ones whose calls it pays for.
    pub callees: Vec<Vec<usize>>,
    /// For each component, whether it pays for a call of its own.
    pub is_recursive: Vec<bool>,
    /// For each symbol, whether a cost can depend on its size.
    pub size_matters: Vec<bool>,
    /// Whether costs may hand something back; see `refunds`.
    pub allows_refunds: bool,
    /// The steps that made this system of the given one.
    pub steps: Vec<Step>,
    /// For each symbol, what its tuple calls its arguments.
    pub param_names: Vec<Vec<String>>,
    rules_by_head: Vec<Vec<usize>>,
}

impl System {
    pub fn new(replay: &Replay) -> Self {
        let written = &replay.trs;
        let signature = &written.signature;
        let rules = written.rules.iter().map(|rule| rule.saturated(signature)).collect();
        let trs = Trs { signature: signature.clone(), rules };
        let components = call_components(&trs);
        let mut component_of = vec![usize::MAX; signature.symbols.len()];
        for (index, component) in components.iter().enumerate() {
            component.iter().for_each(|symbol| component_of[symbol.0] = index);
        }
        let is_constructor_system = trs.is_constructor_system();
        let mut system = Self {
            callees: vec![Vec::new(); components.len()],
            is_recursive: vec![false; components.len()],
            size_matters: match is_constructor_system {
                true => passed_on(trs.rules.iter(), signature),
                false => vec![true; signature.symbols.len()],
            },
            allows_refunds: is_constructor_system && !written.has_partial_rules(),
            rules_by_head: trs.rules_by_head(),
            param_names: param_names(written),
            steps: replay.steps(),
            trs,
            components,
            component_of,
        };
        for rule in &system.trs.rules {
            let caller = system.component_of[rule.head().0];
            for (callee, _) in system.paid_calls(rule) {
                match system.component_of[callee.0] {
                    own if own == caller => system.is_recursive[caller] = true,
                    other if system.callees[caller].contains(&other) => {}
                    other => system.callees[caller].push(other),
                }
            }
        }
        system
    }

    /// The rules that define `symbol`, each with its index.
    pub fn rules_of(&self, symbol: SymbolId) -> impl Iterator<Item = (usize, &Rule)> {
        self.rules_by_head[symbol.0].iter().map(|&index| (index, &self.trs.rules[index]))
    }

    pub fn rules_in(&self, component: usize) -> impl Iterator<Item = (usize, &Rule)> {
        self.components[component].iter().flat_map(|&symbol| self.rules_of(symbol))
    }

    /// The calls on the right whose cost counts, as their symbols and arguments.
    pub fn paid_calls<'a>(&self, rule: &'a Rule) -> Vec<(SymbolId, &'a [Term])> {
        let calls = rule.rhs.positions().filter(|(_, term)| term.is_call(&self.trs.signature));
        let paid = calls.filter(|(position, call)| rule.pays_for(position, call));
        paid.filter_map(|(_, call)| Some((call.head()?, call.args()))).collect()
    }

    /// The indices of the component's rules that pay for a call.
    pub fn calling_rules(&self, component: usize) -> Vec<usize> {
        let rules = self.rules_in(component).filter(|(_, rule)| !self.paid_calls(rule).is_empty());
        rules.map(|(index, _)| index).collect()
    }

    /// The components up to `last` whose costs may change when those below `last` are chosen anew:
    /// what it calls, and whatever calls that.
    pub fn affected_by_revisiting(&self, last: usize) -> Vec<usize> {
        let mut affected = reached([last], &self.callees);
        for component in 0..last {
            affected[component] |= self.callees[component].iter().any(|&callee| affected[callee]);
        }
        (0..=last).filter(|&component| affected[component]).collect()
    }
}
