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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solution {
    Found,
    /// Some loop has no bound even if its calls are free.
    TooManyTurns,
    CallsTooDear,
}

/// Gives every cost a polynomial of degree at most `max_degree`, or says what is in the way.
pub fn solve(
    setting: &Setting,
    plan: &mut Plan,
    max_degree: usize,
    fuel: &mut Fuel,
) -> Limited<Solution> {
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
            return Ok(Solution::TooManyTurns);
        };
        component.iter().for_each(|&cost| turns[cost] = degree);
    }
    for component in &components {
        let paid = component.iter().flat_map(|&cost| &callees[cost]);
        let outside = paid.clone().filter(|callee| !component.contains(callee));
        let called = outside.map(|&callee| plan.costs[callee].form.degree()).max().unwrap_or(0);
        let turns = turns[component[0]];
        if !is_loop(component) || paid.clone().all(|callee| component.contains(callee)) {
            set_degree(plan, component, called.max(turns));
            continue;
        }
        let reached = graph::reached(component.iter().copied(), &callees);
        let involved: Vec<usize> = (0..callees.len()).filter(|&cost| reached[cost]).collect();
        // Each turn may add to the arguments of the calls. A loop of weak rules turns too.
        let highest = turns.max(1) * (called + 1) + called;
        let degrees = called.max(turns)..=highest.min(max_degree);
        if least_degree(plan, component, &involved, degrees, fuel)?.is_none() {
            return Ok(Solution::CallsTooDear);
        }
    }
    Ok(if fill(plan, false, fuel)? { Solution::Found } else { Solution::CallsTooDear })
}

/// Finds the costs again, at their degrees, in whole numbers and with plainer norms to choose from.
pub fn refine(setting: &Setting, plan: &mut Plan, fuel: &mut Fuel) -> Limited<bool> {
    for cost in &mut plan.costs {
        let facets = norms(setting, cost, fuel)?;
        let components = setting.sizes.of(&setting.trs.signature[cost.symbol].args);
        let sizes = (0..components.len()).filter(|&index| components[index].is_norm());
        let mut norms: Vec<Linear> =
            sizes.map(|index| Linear::unknown(index, components.len())).collect();
        for facet in facets {
            for norm in [facet.shifted(0.max(-facet.constant()))?, facet] {
                if !norms.contains(&norm) {
                    norms.push(norm);
                }
            }
        }
        cost.form = Form { products: products(norms.len(), degree(cost)), norms };
    }
    fill(plan, true, fuel)
}

/// The degree of the terms that a solved cost uses.
pub fn degree(cost: &Cost) -> usize {
    let terms = cost.form.products.iter().zip(&cost.coefficients);
    terms.filter(|(_, factor)| !factor.is_zero()).map(|(norms, _)| norms.len()).max().unwrap_or(0)
}

/// Finds all the coefficients for the forms that the costs have.
fn fill(plan: &mut Plan, whole: bool, fuel: &mut Fuel) -> Limited<bool> {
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
fn products(norms: usize, degree: usize) -> Vec<Vec<usize>> {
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
        terms.all(|(&factor, &component)| factor == 0 || component.is_norm())
    });
    // A size that is at least a list's least element has no facet of its own.
    if components.contains(&Component::Least) {
        let sizes = (0..components.len()).filter(|&index| components[index].is_norm());
        for size in sizes.map(|index| Linear::unknown(index, components.len())) {
            let is_known = facets.iter().any(|facet| facet.coefficients() == size.coefficients());
            facets.extend((!is_known).then_some(size));
        }
    }
    Ok(facets)
}

/// Of two norms that serve, the one that is shorter to write weighs less.
fn weight(norm: &Linear) -> f64 {
    DEGREE_WEIGHT + norm.numbers().iter().filter(|&&number| number != 0).count() as f64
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
        let Form { norms, products } = &plan.costs[cost].form;
        for product in products {
            program.unknown(product.iter().map(|&norm| weight(&norms[norm])).product());
        }
    }
    for &own in involved {
        for duty in &plan.duties[own] {
            let mut charges = duty.charges.clone();
            charges.retain(|&(_, cost)| first[cost].is_some());
            let degrees = charges.iter().map(|&(_, cost)| plan.costs[cost].form.degree());
            let degree = degrees.fold(plan.costs[own].form.degree(), usize::max);
            let region = &duty.situation.region;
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
