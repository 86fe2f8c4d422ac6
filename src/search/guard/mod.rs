//! The search for facts and costs, which bound loops that a test guards.

mod cases;
mod costs;
mod facts;
mod flags;
mod hull;
mod predicates;
mod sizes;
mod union;
mod write;

use crate::check::guard::body::Root;
use crate::check::guard::check;
use crate::check::guard::claims::Claims;
use crate::check::guard::fuel::{Fuel, Limited};
use crate::check::guard::statement::Shape;
use crate::check::guard::system::System;
use crate::deadline::Deadline;
use crate::problem::Problem;
use crate::trs::{SymbolId, Trs, call_components};
use flags::Flags;
use predicates::Source;
use sizes::{Component, Sizes};

/// Larger systems are declined at once.
const RULES: usize = 200;
const SYMBOLS: usize = 300;
const DEGREE: usize = 5;

/// The work for a whole search, and for one set of predicates.
const FUEL: u64 = 600_000_000;
const ATTEMPT_FUEL: u64 = 150_000_000;

/// The size components to try, simplest first.
const COMPONENTS: [&[Component]; 3] = [
    &[Component::Length],
    &[Component::Length, Component::Rest],
    &[Component::Length, Component::Whole],
];

/// A system under one choice of measures.
struct Setting<'a> {
    system: System<'a>,
    sizes: Sizes,
    flags: Flags,
    /// Of the call graph, callees first.
    components: Vec<Vec<SymbolId>>,
}

impl Setting<'_> {
    /// The size components of a symbol's arguments.
    fn dimensions(&self, symbol: SymbolId) -> usize {
        self.system.measures.dimensions(&self.system.signature[symbol].args)
    }

    fn shapes(&self, symbol: SymbolId, roots: &[Root]) -> Vec<Shape> {
        self.flags.shapes(self.system.signature, symbol, roots)
    }

    fn is_recursive(&self, caller: SymbolId, callee: SymbolId) -> bool {
        self.components.iter().any(|all| all.contains(&caller) && all.contains(&callee))
    }
}

/// A checked proof by facts and costs, of the lowest degree found up to `max_degree`.
pub fn find(trs: &Trs, max_degree: u32, deadline: Deadline) -> Option<Problem> {
    if trs.rules.len() > RULES || trs.signature.symbols.len() > SYMBOLS || trs.has_partial_rules() {
        return None;
    }
    let mut search = Search { trs, max_degree: DEGREE.min(max_degree as usize), best: None };
    let mut fuel = Fuel::new(FUEL, deadline);
    let mut tried = Vec::new();
    for components in COMPONENTS {
        let sizes = Sizes::new(&trs.signature, components);
        if !tried.contains(&sizes) && !search.is_done() {
            tried.push(sizes.clone());
            let _ = search.try_sizes(sizes, &mut fuel);
        }
    }
    search.best
}

struct Search<'a> {
    trs: &'a Trs,
    max_degree: usize,
    best: Option<Problem>,
}

impl Search<'_> {
    fn is_done(&self) -> bool {
        self.best.is_some() && self.max_degree == 0
    }

    fn try_sizes(&mut self, sizes: Sizes, fuel: &mut Fuel) -> Limited<()> {
        let trs = self.trs;
        let Some(measures) = sizes.measures(&trs.signature) else { return Ok(()) };
        let system = System::new(trs, measures, fuel)?;
        let setting =
            Setting { system, sizes, flags: Flags::new(trs), components: call_components(trs) };
        let facts = facts::infer(&setting, fuel)?;
        let mut tried = Vec::new();
        for source in [Source::Guards, Source::Patterns, Source::Callers] {
            let found = fuel.lend(ATTEMPT_FUEL, |fuel| -> Limited<_> {
                let predicates = predicates::find(&setting, &facts, source, fuel)?;
                if tried.contains(&predicates) || self.is_done() {
                    return Ok(None);
                }
                tried.push(predicates.clone());
                let mut plan = cases::explore(&setting, &facts, &predicates, fuel)?;
                Ok(costs::solve(&setting, &mut plan, self.max_degree, fuel)?.then_some(plan))
            });
            let Ok(Some(plan)) = found else { continue };
            let claims = Claims { facts: facts.clone(), costs: plan.costs };
            let problem = write::problem(trs, &setting.sizes, &setting.system.measures, &claims);
            let checked = check(trs, &problem.interpretation, &problem.guards, fuel.deadline());
            if let Some(degree) = checked.ok().and_then(|checked| checked.bound()?.degree()) {
                self.max_degree = (degree as usize).saturating_sub(1);
                self.best = Some(problem);
            }
        }
        Ok(())
    }
}
