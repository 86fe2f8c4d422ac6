//! The paper's main procedure, for one choice of the constructors' sizes.
//!
//! It goes through the call graph's components, callees first, and gives each its sizes and then
//! its costs. Both are linear programs, in place of the paper's SMT solver.

mod constraints;
mod costs;
mod key;
mod max_sizes;
mod names;
mod polynomial;
mod proposal;
mod refunds;
mod shape;
mod size;
mod sizes;
mod trace;
mod valuation;

pub use key::{Component, Key};
pub use names::{names_in_rules, param_names};
pub use polynomial::{MAX_VARIABLES, Poly};
pub use proposal::{Solution, to_expr};
pub use size::Size;

use crate::deadline::Deadline;
use crate::search::SearchOptions;
use crate::search::system::System;
use crate::trs::Signature;
use costs::{Cost, RuleSizes};
use shape::{Selector, Shape};
use std::collections::BTreeSet;

/// Which size is taken where several would do, as `x` and `y` both do for `min x y`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leaning {
    EarlyArguments,
    LateArguments,
    /// `max(x, y)` rather than `x + y`.
    Max,
}

impl Leaning {
    /// A slight weight that breaks ties between arguments.
    fn weight(self, arg: usize) -> f64 {
        let tilt = 1.0 + arg as f64 / 64.0;
        if self == Leaning::LateArguments { tilt.recip() } else { tilt }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The highest degree of a cost.
    pub max_degree: u32,

    /// The most unknowns in one program for costs, past which it gets no more products.
    pub max_unknowns: usize,
    pub leaning: Leaning,
    pub refunds: bool,
    /// Always chooses a component's costs together with those of its callees.
    pub always_revisits: bool,
    /// Also finds the sizes on which no cost depends.
    pub all_sizes: bool,
    pub whole_sizes: bool,
    pub whole_costs: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            max_degree: polynomial::MAX_DEGREE,

            max_unknowns: 500,
            leaning: Leaning::EarlyArguments,
            refunds: false,
            always_revisits: false,
            all_sizes: false,
            whole_sizes: false,
            whole_costs: false,
        }
    }
}

/// One run of the procedure.
pub struct Attempt<'a> {
    system: &'a System,
    options: &'a SearchOptions,
    settings: Settings,
    deadline: Deadline,
    key: Key,
    /// Indexed by rule.
    rule_sizes: Vec<RuleSizes>,
    /// For each symbol, the parameters that can drive a loop.
    drivers: Vec<BTreeSet<usize>>,
    /// Indexed by symbol.
    costs: Vec<Option<Cost>>,
    /// The shape of each component that has its costs.
    shapes: Vec<Shape>,
    /// The highest degree among them.
    degree: u32,
    /// `None` unless a trace is wanted.
    trace: Option<trace::Recorder>,
}

impl<'a> Attempt<'a> {
    pub fn new(
        system: &'a System,
        key: Key,
        settings: Settings,
        options: &'a SearchOptions,
        deadline: Deadline,
    ) -> Self {
        let symbols = system.trs.signature.symbols.len();
        Self {
            system,
            options,
            settings,
            deadline,
            key,
            rule_sizes: vec![RuleSizes::default(); system.trs.rules.len()],
            drivers: vec![BTreeSet::new(); symbols],
            costs: vec![None; symbols],
            shapes: Vec::new(),
            degree: 0,
            trace: None,
        }
    }

    fn signature(&self) -> &'a Signature {
        &self.system.trs.signature
    }

    /// Tuples for every symbol, or `None` if some component has no costs in any shape.
    pub fn run(&mut self) -> Option<Solution> {
        if !self.key.fits(&self.system.trs) {
            return None;
        }
        let system = self.system;
        let mut selector = Selector::new(self.options);
        for (component, symbols) in system.components.iter().enumerate() {
            if self.settings.all_sizes || symbols.iter().any(|f| system.size_matters[f.0]) {
                self.find_sizes(symbols)?;
            }
            self.measure_rules(component);
            let shapes =
                selector.shapes(self.suggested_degrees(component), self.settings.max_degree);
            shapes.into_iter().find_map(|shape| self.try_shape(component, shape))?;
        }
        Some(Solution { key: self.key.clone(), costs: self.costs.clone() })
    }

    /// Before the bound's degree rises, the callees' costs are chosen anew along with this one.
    fn try_shape(&mut self, component: usize, shape: Shape) -> Option<()> {
        let has_callees = !self.system.callees[component].is_empty();
        let goes_alone = !(has_callees && self.settings.always_revisits);
        let may_revisit = has_callees && (shape.degree >= self.degree || !goes_alone);
        let alone = goes_alone.then(|| self.find_costs(&[(component, shape)])).flatten();
        alone.or_else(|| {
            let shape_of = |other: usize| match self.shapes.get(other) {
                Some(own) if own.degree > 0 || shape.degree == 0 => *own,
                Some(own) => Shape::widest(1, &self.options.shapes).unwrap_or(*own),
                None => shape,
            };
            let affected = may_revisit.then(|| self.system.affected_by_revisiting(component))?;
            self.find_costs(&affected.into_iter().map(|c| (c, shape_of(c))).collect::<Vec<_>>())
        })?;
        self.shapes.push(shape);
        self.degree = self.degree.max(shape.degree);
        Some(())
    }

    /// How many components have their costs. After a failed run, the next one resisted.
    pub fn progress(&self) -> usize {
        self.shapes.len()
    }

    /// After a failed run, the indices of rules that the resisting component could not pay for.
    pub fn resisting_rules(&self) -> Vec<usize> {
        let component = self.progress();
        if component == self.system.components.len() {
            return Vec::new();
        }
        let highest = self.settings.max_degree.min(*self.suggested_degrees(component).end());
        let shapes = (0..=highest).rev().filter_map(|d| Shape::widest(d, &self.options.shapes));
        let is_measured = self.key.fits(&self.system.trs);
        let unpaid = shapes.filter(|_| is_measured).find_map(|s| self.unpaid_rules(component, s));
        unpaid
            .filter(|rules| !rules.is_empty())
            .unwrap_or_else(|| self.system.calling_rules(component))
    }
}
