//! The cases that get a cost of their own, and which of them each calls.

use super::Setting;
use super::hull;
use super::predicates::Predicates;
use crate::check::guard::body::Body;
use crate::check::guard::claims::{Case, Cost, Form, Outcomes};
use crate::check::guard::fuel::{Exhausted, Fuel, Limited};
use crate::check::guard::situation::{self, Situation};
use crate::claim::guards::Shape;
use crate::trs::{Rule, SymbolId, Term, graph};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The most cases of one proof.
const CASES: usize = 300;
/// The most numbers in all their situations, which bounds the memory.
const NUMBERS: usize = 2_000_000;

/// One rule in one situation, with the calls that it pays for and their costs.
pub struct Duty<'a> {
    pub body: &'a Body,
    pub situation: Situation,
    pub charges: Vec<(usize, usize)>,
}

/// Costs whose polynomials are still to be found, and what each must pay for.
pub struct Plan<'a> {
    pub costs: Vec<Cost>,
    pub duties: Vec<Vec<Duty<'a>>>,
}

/// A case for each combination of flags and predicates that a start term can lead to.
pub fn explore<'a>(
    setting: &'a Setting,
    outcomes: &Outcomes,
    predicates: &Predicates,
    fuel: &mut Fuel,
) -> Limited<Plan<'a>> {
    let system = &setting.system;
    let mut pending: Vec<(SymbolId, Case)> = (system.signature.defined_symbols())
        .filter(|symbol| !system.bodies[symbol.0].is_empty())
        .map(|symbol| (symbol, Case::any(system.signature[symbol].arity())))
        .collect();
    // Sorted so that a call finds the case made for it before any more general one.
    let (mut found, mut numbers) = (BTreeMap::new(), 0);
    while let Some((symbol, case)) = pending.pop() {
        let flags = case.shapes.iter().filter(|&&shape| shape != Shape::Any).count();
        let key = (symbol, Reverse((flags, case.conditions.len())), case.clone());
        if found.contains_key(&key) {
            continue;
        }
        let conditions = hull::irredundant(case.conditions, setting.dimensions(symbol), fuel)?;
        let case = Case { shapes: case.shapes, conditions };
        let duties = duties(setting, outcomes, symbol, &case, fuel)?;
        for Duty { body, situation, .. } in &duties {
            numbers += situation.region.generators().len() * (body.dimensions + 1);
            for call in
                situation.active_calls(system, body).into_iter().map(|index| &body.calls[index])
            {
                let mut roots = situation.roots(&call.site);
                roots.pop();
                let rules: Vec<&Body> = system.candidates(call.symbol, &roots).collect();
                let mut shapes = setting.shapes(call.symbol, &roots);
                for (arg, shape) in shapes.iter_mut().enumerate() {
                    if *shape != Shape::Any && !rules.iter().any(|body| reads(&body.rule, arg)) {
                        *shape = Shape::Any;
                    }
                }
                let mut conditions = Vec::new();
                if rules.iter().any(|rule| !rule.calls.is_empty()) {
                    for predicate in &predicates[call.symbol.0] {
                        if situation.entails(body, &call.site, predicate, fuel)? {
                            conditions.push(predicate.clone());
                        }
                    }
                }
                pending.push((call.symbol, Case { shapes, conditions }));
            }
        }
        found.insert(
            key,
            (Cost { symbol, case, form: Form::default(), coefficients: Vec::new() }, duties),
        );
        if found.len() > CASES || numbers > NUMBERS {
            return Err(Exhausted);
        }
    }
    let (costs, duties) = found.into_values().unzip();
    Plan { costs, duties }.charged(setting, fuel)
}

/// Whether a rule matches an argument or passes it on.
fn reads(rule: &Rule, arg: usize) -> bool {
    match rule.lhs.args()[arg] {
        Term::Var(var) => rule.rhs.vars().any(|used| used == var),
        Term::App(..) => true,
    }
}

/// What a case must pay for, with no charges yet.
fn duties<'a>(
    setting: &'a Setting,
    outcomes: &Outcomes,
    symbol: SymbolId,
    case: &Case,
    fuel: &mut Fuel,
) -> Limited<Vec<Duty<'a>>> {
    let mut duties = Vec::new();
    for body in &setting.system.bodies[symbol.0] {
        let situations = situation::under_way(&setting.system, outcomes, body, case, fuel)?;
        duties.extend(situations.into_iter().map(|situation| Duty {
            body,
            situation,
            charges: Vec::new(),
        }));
    }
    Ok(duties)
}

impl<'a> Plan<'a> {
    /// Assumes that each symbol's last cost is general.
    pub fn new(
        setting: &'a Setting,
        outcomes: &Outcomes,
        costs: Vec<Cost>,
        fuel: &mut Fuel,
    ) -> Limited<Self> {
        let of_cost = |cost: &Cost| duties(setting, outcomes, cost.symbol, &cost.case, fuel);
        let duties = costs.iter().map(of_cost).collect::<Limited<_>>()?;
        Self { costs, duties }.charged(setting, fuel)
    }

    /// Charges each call as the checker will, and leaves out the cases that no start term needs.
    fn charged(mut self, setting: &Setting, fuel: &mut Fuel) -> Limited<Self> {
        for duty in self.duties.iter_mut().flatten() {
            let charges = duty.situation.charges(&setting.system, duty.body, &self.costs, fuel)?;
            duty.charges = charges.ok_or(Exhausted)?;
        }
        let general = (0..self.costs.len()).filter(|&index| self.costs[index].case.is_any());
        let is_used = graph::reached(general, &self.callees());
        for (_, cost) in self.duties.iter_mut().flatten().flat_map(|duty| &mut duty.charges) {
            *cost = is_used[..*cost].iter().filter(|&&is_used| is_used).count();
        }
        let all = self.costs.into_iter().zip(self.duties).zip(is_used);
        let (costs, duties) = all.filter(|(_, is_used)| *is_used).map(|(kept, _)| kept).unzip();
        Ok(Self { costs, duties })
    }

    /// For each cost, those that it pays for.
    pub fn callees(&self) -> Vec<Vec<usize>> {
        let of = |duties: &Vec<Duty>| {
            let charges = duties.iter().flat_map(|duty| &duty.charges);
            let mut callees: Vec<usize> = charges.map(|&(_, cost)| cost).collect();
            callees.sort_unstable();
            callees.dedup();
            callees
        };
        self.duties.iter().map(of).collect()
    }
}
