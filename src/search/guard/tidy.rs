//! Shortens a proof: fewer outcomes, fewer and plainer cases, and whole coefficients.

use super::cases::Plan;
use super::union::simplified;
use super::{Setting, costs, hull, outcomes};
use crate::check::guard::body::Body;
use crate::check::guard::claims::{Case, Claims, Cost, Outcomes};
use crate::check::guard::fuel::{Fuel, Limited};
use crate::claim::guards::Shape;
use crate::trs::SymbolId;

/// The work for shortening. What it does not reach stays as it is.
const FUEL: u64 = 40_000_000;
const MANY_CASES: usize = 40;

/// A proof with no higher degree for any symbol.
pub fn tidy(setting: &Setting, claims: Claims, fuel: &mut Fuel) -> Limited<Claims> {
    let known =
        setting.system.signature.defined_symbols().filter(|id| claims.outcomes[id.0].is_some());
    let known: Vec<SymbolId> = known.collect();
    let mut tidier =
        Tidier { setting, claims, bodies: outcomes::with_stuck(setting, &known, fuel)? };
    // Every change leaves a whole proof, so running out of work loses nothing.
    let _ = fuel.lend(FUEL, |fuel| tidier.drop_linear_cases(fuel));
    let _ = fuel.lend(FUEL, |fuel| {
        tidier.drop_outcomes(fuel)?;
        tidier.drop_cases(fuel)?;
        tidier.widen_cases(fuel)?;
        tidier.drop_cases(fuel)?;
        tidier.drop_outcomes(fuel)?;
        tidier.widen_outcomes(&known, fuel)
    });
    let Claims { mut outcomes, mut costs } = tidier.claims;
    let mut plan = Plan::new(setting, &outcomes, costs.clone(), fuel)?;
    if costs::refine(setting, &mut plan, fuel) == Ok(true) {
        costs = plan.costs;
    }
    for &symbol in &known {
        for outcome in outcomes[symbol.0].iter_mut().flatten() {
            let conditions = std::mem::take(&mut outcome.conditions);
            outcome.conditions =
                hull::irredundant(conditions, setting.outcome_dimensions(symbol), fuel)?;
        }
    }
    Ok(Claims { outcomes, costs })
}

struct Tidier<'a> {
    setting: &'a Setting<'a>,
    claims: Claims,
    /// The rules and stuck calls of the symbols that had outcomes.
    bodies: Vec<Body>,
}

impl Tidier<'_> {
    /// Takes the given outcomes and cases if costs as good as the present ones can be found for them.
    fn adopt(&mut self, outcomes: Outcomes, costs: Vec<Cost>, fuel: &mut Fuel) -> Limited<bool> {
        if outcomes != self.claims.outcomes
            && !outcomes::hold(self.setting, &outcomes, &self.bodies, fuel)?
        {
            return Ok(false);
        }
        let degrees = |costs: &[Cost]| -> Vec<usize> {
            costs.iter().filter(|cost| cost.case.is_any()).map(costs::degree).collect()
        };
        let limits = degrees(&self.claims.costs);
        let mut plan = Plan::new(self.setting, &outcomes, costs, fuel)?;
        let highest = self.claims.costs.iter().map(costs::degree).max().unwrap_or(0);
        let is_as_good = costs::solve(self.setting, &mut plan, highest, fuel)?
            == costs::Solution::Found
            && degrees(&plan.costs).iter().zip(&limits).all(|(degree, limit)| degree <= limit);
        if is_as_good {
            self.claims = Claims { outcomes, costs: plan.costs };
        }
        Ok(is_as_good)
    }

    /// Callers first, since their outcomes may rest on those of their callees.
    fn drop_outcomes(&mut self, fuel: &mut Fuel) -> Limited<()> {
        for component in self.setting.components.iter().rev() {
            if self.claims.outcomes[component[0].0].is_some() {
                let mut outcomes = self.claims.outcomes.clone();
                component.iter().for_each(|symbol| outcomes[symbol.0] = None);
                self.adopt(outcomes, self.claims.costs.clone(), fuel)?;
            }
        }
        Ok(())
    }

    /// A long proof is too dear to try case by case. Its linear helpers mostly need none.
    fn drop_linear_cases(&mut self, fuel: &mut Fuel) -> Limited<bool> {
        let costs = &self.claims.costs;
        let dear = costs.iter().filter(|cost| costs::degree(cost) > 1);
        let dear: Vec<SymbolId> = dear.map(|cost| cost.symbol).collect();
        let is_dropped = |cost: &Cost| !cost.case.is_any() && !dear.contains(&cost.symbol);
        Ok(costs.len() > MANY_CASES && !dear.is_empty() && self.drop_costs(&is_dropped, fuel)?)
    }

    /// All of a symbol's special cases at once, and then one by one.
    fn drop_cases(&mut self, fuel: &mut Fuel) -> Limited<()> {
        for &symbol in self.setting.components.iter().flatten() {
            let is_special = |cost: &Cost| cost.symbol == symbol && !cost.case.is_any();
            let special = self.claims.costs.iter().filter(|cost| is_special(cost));
            let special: Vec<Case> = special.map(|cost| cost.case.clone()).collect();
            if special.len() > 1 && self.drop_costs(&is_special, fuel)? {
                continue;
            }
            for case in &special {
                self.drop_costs(&|cost| cost.symbol == symbol && cost.case == *case, fuel)?;
            }
        }
        Ok(())
    }

    fn drop_costs(&mut self, is_dropped: &dyn Fn(&Cost) -> bool, fuel: &mut Fuel) -> Limited<bool> {
        let mut costs = self.claims.costs.clone();
        costs.retain(|cost| !is_dropped(cost));
        Ok(costs.len() < self.claims.costs.len()
            && self.adopt(self.claims.outcomes.clone(), costs, fuel)?)
    }

    fn widen_cases(&mut self, fuel: &mut Fuel) -> Limited<()> {
        let (mut index, mut tried) = (0, 0);
        while let Some(cost) = self.claims.costs.get(index) {
            let Some(case) = wider(&cost.case).into_iter().filter(|case| !case.is_any()).nth(tried)
            else {
                (index, tried) = (index + 1, 0);
                continue;
            };
            let mut costs = self.claims.costs.clone();
            let keeps_shapes = case.shapes == cost.case.shapes;
            costs[index].case = case;
            // `cond true x y` says more than `cond b x y`, so a shape goes only if a case goes too.
            let outcomes = &self.claims.outcomes;
            if !keeps_shapes
                && Plan::new(self.setting, outcomes, costs.clone(), fuel)?.costs.len()
                    == costs.len()
            {
                tried += 1;
                continue;
            }
            tried += usize::from(!self.adopt(self.claims.outcomes.clone(), costs, fuel)?);
        }
        Ok(())
    }

    fn widen_outcomes(&mut self, known: &[SymbolId], fuel: &mut Fuel) -> Limited<()> {
        let callers_first = self.setting.components.iter().flatten().rev();
        for &symbol in callers_first.filter(|symbol| known.contains(symbol)) {
            let dimensions = self.setting.outcome_dimensions(symbol);
            let (mut index, mut tried) = (0, 0);
            while let Some(own) =
                self.claims.outcomes[symbol.0].as_ref().filter(|all| index < all.len())
            {
                let mut own = own.clone();
                let mut conditions =
                    hull::irredundant(own[index].conditions.clone(), dimensions, fuel)?;
                if tried >= conditions.len() {
                    (index, tried) = (index + 1, 0);
                    continue;
                }
                conditions.remove(tried);
                own[index].conditions = conditions;
                let mut outcomes = self.claims.outcomes.clone();
                outcomes[symbol.0] = Some(simplified(&own, dimensions, fuel)?);
                let is_new = outcomes != self.claims.outcomes;
                tried += usize::from(
                    !(is_new && self.adopt(outcomes, self.claims.costs.clone(), fuel)?),
                );
            }
        }
        Ok(())
    }
}

/// The case without one of its conditions, or without one of its shapes.
fn wider(case: &Case) -> Vec<Case> {
    let mut wider = Vec::new();
    for index in (0..case.conditions.len()).rev() {
        let mut case = case.clone();
        case.conditions.remove(index);
        wider.push(case);
    }
    for index in (0..case.shapes.len()).filter(|&index| case.shapes[index] != Shape::Any) {
        let mut case = case.clone();
        case.shapes[index] = Shape::Any;
        wider.push(case);
    }
    wider
}
