//! Finds the costs' polynomials by linear programming, loop by loop and lowest degree first.

use super::Setting;
use super::cases::Plan;
use super::hull::{self, Hull};
use super::sizes::Component;
use crate::check::guard::balance;
use crate::check::guard::claims::{Cost, Form};
use crate::check::guard::fuel::{Fuel, Limited};
use crate::check::guard::linear::Linear;
use crate::search::lp::{self, Program, Unknown};
use crate::trs::graph;

/// The highest degree of the number of times that a loop goes round.
const TURNS_DEGREE: usize = 2;

/// How much more a term of the next degree weighs in the objective.
const DEGREE_WEIGHT: f64 = 8.0;

/// Gives every cost a polynomial of degree at most `max_degree`; `false` if none were found.
pub fn solve(
    setting: &Setting,
    plan: &mut Plan,
    max_degree: usize,
    fuel: &mut Fuel,
) -> Limited<bool> {
    let callees = plan.callees();
    for cost in &mut plan.costs {
        cost.form = Form { norms: norms(setting, cost, fuel)?, products: Vec::new() };
    }
    let components = graph::strong_components(&callees);
    let is_loop = |component: &[usize]| callees[component[0]].iter().any(|c| component.contains(c));

    // Counting each loop's own steps is far cheaper, and most searches that fail do so here.
    let mut turns = vec![0; callees.len()];
    for component in components.iter().filter(|component| is_loop(component)) {
        let degrees = 0..=TURNS_DEGREE.min(max_degree);
        let Some(degree) = least_degree(plan, component, component, degrees, fuel)? else {
            return Ok(false);
        };
        component.iter().for_each(|&cost| turns[cost] = degree);
    }
    for component in &components {
        let outside =
            component.iter().flat_map(|&cost| &callees[cost]).filter(|c| !component.contains(c));
        let called = outside.map(|&callee| plan.costs[callee].form.degree()).max().unwrap_or(0);
        let turns = turns[component[0]];
        if turns == 0 || called == 0 {
            set_degree(plan, component, called.max(turns));
            continue;
        }
        let reached = graph::reached(component.iter().copied(), &callees);
        let involved: Vec<usize> = (0..callees.len()).filter(|&cost| reached[cost]).collect();
        let degrees = called.max(turns)..=(called * turns + turns + called - 1).min(max_degree);
        if least_degree(plan, component, &involved, degrees, fuel)?.is_none() {
            return Ok(false);
        }
    }
    fill(plan, false, fuel)
}

/// Finds all the coefficients for the forms that the costs have.
pub fn fill(plan: &mut Plan, whole: bool, fuel: &mut Fuel) -> Limited<bool> {
    let all: Vec<usize> = (0..plan.costs.len()).collect();
    let (program, first) = program(plan, &all, fuel)?;
    let deadline = fuel.deadline();
    let solution = if whole { program.solve_whole(deadline) } else { program.solve(deadline) };
    let Some(values) = solution else { return Ok(false) };
    for (cost, first) in plan.costs.iter_mut().zip(first.into_iter().flatten()) {
        let values = &values[first..first + cost.form.products.len()];
        cost.coefficients = values.iter().map(|&value| lp::to_number(value)).collect();
    }
    Ok(true)
}

/// The first of `degrees` for `component` at which the `involved` costs can pay for each other.
fn least_degree(
    plan: &mut Plan,
    component: &[usize],
    involved: &[usize],
    degrees: impl Iterator<Item = usize>,
    fuel: &mut Fuel,
) -> Limited<Option<usize>> {
    for degree in degrees {
        set_degree(plan, component, degree);
        if program(plan, involved, fuel)?.0.solve(fuel.deadline()).is_some() {
            return Ok(Some(degree));
        }
    }
    Ok(None)
}

fn set_degree(plan: &mut Plan, component: &[usize], degree: usize) {
    for &cost in component {
        let form = &mut plan.costs[cost].form;
        form.products = products(form.norms.len(), degree);
    }
}

/// Every product of at most `degree` of so many norms.
pub fn products(norms: usize, degree: usize) -> Vec<Vec<usize>> {
    let mut products = vec![Vec::new()];
    let mut next = 0;
    while let Some(shorter) = products.get(next).filter(|product| product.len() < degree).cloned() {
        let factors = shorter.last().copied().unwrap_or(0)..norms;
        products.extend(factors.map(|norm| [&shorter[..], &[norm]].concat()));
        next += 1;
    }
    products
}

/// The facets of a cost's case: every linear form that is not negative there is a sum of them.
fn norms(setting: &Setting, cost: &Cost, fuel: &mut Fuel) -> Limited<Vec<Linear>> {
    let components = setting.sizes.of(&setting.system.signature[cost.symbol].args);
    let points = hull::generators(&cost.case.conditions, components.len(), fuel)?;
    let mut facets = Hull::of(&points, components.len(), fuel)?.facets;
    facets.retain(|facet| {
        let mut terms = facet.coefficients().iter().zip(&components);
        terms.all(|(&factor, &component)| factor == 0 || component != Component::Whole)
    });
    Ok(facets)
}

/// The program for the `involved` costs, where others are free, and each one's first unknown.
fn program(
    plan: &Plan,
    involved: &[usize],
    fuel: &mut Fuel,
) -> Limited<(Program, Vec<Option<usize>>)> {
    let mut program = Program::default();
    let mut first = vec![None; plan.costs.len()];
    for &cost in involved {
        first[cost] = Some(program.weights().len());
        for product in &plan.costs[cost].form.products {
            program.unknown(product.iter().map(|_| DEGREE_WEIGHT).product());
        }
    }
    for &own in involved {
        for duty in &plan.duties[own] {
            let mut charges = duty.charges.clone();
            charges.retain(|&(_, cost)| first[cost].is_some());
            let degrees = charges.iter().map(|&(_, cost)| plan.costs[cost].form.degree());
            let degree = degrees.fold(plan.costs[own].form.degree(), usize::max);
            let region = &duty.scenario.region;
            for row in balance::rows(duty.body, region, &plan.costs, own, &charges, degree, fuel)? {
                let terms = row.terms.iter().filter_map(|&(cost, product, factor)| {
                    Some((Unknown(first[cost]? + product), factor as f64))
                });
                program.require(lp::Linear { terms: terms.collect(), constant: -row.steps as f64 });
            }
        }
    }
    let coefficients: usize = program.rows().iter().map(|row| row.terms.len()).sum();
    fuel.spend(coefficients * 500)?;
    Ok((program, first))
}
