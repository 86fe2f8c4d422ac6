//! Verifies outcomes and costs, rule by rule.

use super::balance::{self, Row};
use super::body::Body;
use super::claims::{Case, Claims, Cost, Outcomes};
use super::fuel::{Exhausted, Fuel, Limited};
use super::linear::Linear;
use super::situation::{self, Situation};
use super::system::System;
use crate::algebra::{Number, effort, is_manageable};
use crate::work;

/// One rule in one situation, and whether what it must satisfy was shown.
#[derive(Clone, Debug)]
pub struct Obligation {
    pub situation: Situation,
    /// For a cost: each call that is paid for, and the cost that it is charged.
    pub charges: Vec<(usize, usize)>,
    pub holds: bool,
}

/// That whatever the rule returns, one of its symbol's outcomes holds.
pub fn outcome_obligations(
    system: &System,
    outcomes: &Outcomes,
    body: &Body,
    fuel: &mut Fuel,
) -> Limited<Vec<Obligation>> {
    let Some(own) = &outcomes[body.rule.head().0] else { return Ok(Vec::new()) };
    let at_head = |outcome: &Case| -> Limited<Vec<Linear>> {
        let conditions = outcome.conditions.iter();
        conditions.map(|test| Ok(test.at(&body.head.sizes, body.dimensions)?.tightened())).collect()
    };
    let mut obligations = Vec::new();
    for situation in situation::finished(system, outcomes, body, fuel)? {
        fuel.spend(own.len() * 200)?;
        let fitting =
            own.iter().filter(|outcome| situation.has_shapes(&body.head, &outcome.shapes));
        let alternatives: Vec<Vec<Linear>> = fitting.map(at_head).collect::<Limited<_>>()?;
        let holds = situation.region.is_covered_by(&alternatives, fuel)?;
        obligations.push(Obligation { situation, charges: Vec::new(), holds });
    }
    Ok(obligations)
}

/// That the cost with index `own` pays for the rule and for its calls, however far they get.
pub fn cost_obligations(
    system: &System,
    claims: &Claims,
    own: usize,
    body: &Body,
    fuel: &mut Fuel,
) -> Limited<Vec<Obligation>> {
    let costs = &claims.costs;
    fuel.spend(costs.len())?;
    // A higher degree never shows less.
    let highest = costs.iter().map(|cost| cost.form.degree()).max().unwrap_or(0);
    let mut obligations = Vec::new();
    for situation in situation::under_way(system, &claims.outcomes, body, &costs[own].case, fuel)? {
        let charges = situation.charges(system, body, costs, fuel)?;
        let mut holds = false;
        if let Some(charges) = &charges {
            let degrees = charges.iter().map(|&(_, cost)| costs[cost].form.degree());
            let mut degree = degrees.fold(costs[own].form.degree(), usize::max);
            while !holds && degree <= highest {
                let rows =
                    balance::rows(body, &situation.region, costs, own, charges, degree, fuel)?;
                holds = all_hold(&rows, costs, fuel)?;
                degree += 1;
            }
        }
        obligations.push(Obligation { situation, charges: charges.unwrap_or_default(), holds });
    }
    Ok(obligations)
}

fn all_hold(rows: &[Row], costs: &[Cost], fuel: &mut Fuel) -> Limited<bool> {
    for row in rows {
        fuel.spend(60 * row.terms.len())?;
        let mut sum = Number::ZERO;
        for &(cost, product, factor) in &row.terms {
            sum += &costs[cost].coefficients[product] * Number::from(factor);
            work::spend(effort(&sum)).filter(|()| is_manageable(&sum)).ok_or(Exhausted)?;
        }
        if sum < Number::from(row.steps) {
            return Ok(false);
        }
    }
    Ok(true)
}
