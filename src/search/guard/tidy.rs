//! Shortens a proof: fewer facts, fewer and plainer cases, and whole coefficients.

use super::cases::Plan;
use super::union::simplified;
use super::{Setting, costs, facts, hull};
use crate::check::guard::body::Body;
use crate::check::guard::claims::{Case, Claims, Cost, Facts};
use crate::check::guard::fuel::{Fuel, Limited};
use crate::check::guard::statement::Shape;
use crate::trs::SymbolId;

/// The work for shortening. What it does not reach stays as it is.
const FUEL: u64 = 40_000_000;

/// A proof with no higher degree for any symbol.
pub fn tidy(setting: &Setting, claims: Claims, fuel: &mut Fuel) -> Limited<Claims> {
    let known =
        setting.system.signature.defined_symbols().filter(|id| claims.facts[id.0].is_some());
    let known: Vec<SymbolId> = known.collect();
    let mut tidier = Tidier { setting, claims, bodies: facts::with_stuck(setting, &known, fuel)? };
    // Every change leaves a whole proof, so running out of work loses nothing.
    let _ = fuel.lend(FUEL, |fuel| {
        tidier.drop_facts(fuel)?;
        tidier.drop_cases(fuel)?;
        tidier.widen_cases(fuel)?;
        tidier.drop_cases(fuel)?;
        tidier.drop_facts(fuel)?;
        tidier.widen_facts(&known, fuel)
    });
    let Claims { mut facts, mut costs } = tidier.claims;
    let mut plan = Plan::new(setting, &facts, costs.clone(), fuel)?;
    if costs::refine(setting, &mut plan, fuel) == Ok(true) {
        costs = plan.costs;
    }
    for &symbol in &known {
        for outcome in facts[symbol.0].iter_mut().flatten() {
            let conditions = std::mem::take(&mut outcome.conditions);
            outcome.conditions =
                hull::irredundant(conditions, setting.fact_dimensions(symbol), fuel)?;
        }
    }
    Ok(Claims { facts, costs })
}

struct Tidier<'a> {
    setting: &'a Setting<'a>,
    claims: Claims,
    /// The rules and stuck calls of the symbols that had facts.
    bodies: Vec<Body>,
}

impl Tidier<'_> {
    /// Takes the given facts and cases if costs as good as the present ones can be found for them.
    fn adopt(&mut self, facts: Facts, costs: Vec<Cost>, fuel: &mut Fuel) -> Limited<bool> {
        if facts != self.claims.facts && !facts::hold(self.setting, &facts, &self.bodies, fuel)? {
            return Ok(false);
        }
        let degrees = |costs: &[Cost]| -> Vec<usize> {
            costs.iter().filter(|cost| cost.case.is_any()).map(costs::degree).collect()
        };
        let limits = degrees(&self.claims.costs);
        let mut plan = Plan::new(self.setting, &facts, costs, fuel)?;
        let highest = self.claims.costs.iter().map(costs::degree).max().unwrap_or(0);
        let is_as_good = costs::solve(self.setting, &mut plan, highest, fuel)?
            == costs::Solution::Found
            && degrees(&plan.costs).iter().zip(&limits).all(|(degree, limit)| degree <= limit);
        if is_as_good {
            self.claims = Claims { facts, costs: plan.costs };
        }
        Ok(is_as_good)
    }

    /// Callers first, since their facts may rest on those of their callees.
    fn drop_facts(&mut self, fuel: &mut Fuel) -> Limited<()> {
        for component in self.setting.components.iter().rev() {
            if self.claims.facts[component[0].0].is_some() {
                let mut facts = self.claims.facts.clone();
                component.iter().for_each(|symbol| facts[symbol.0] = None);
                self.adopt(facts, self.claims.costs.clone(), fuel)?;
            }
        }
        Ok(())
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
            && self.adopt(self.claims.facts.clone(), costs, fuel)?)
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
            let facts = &self.claims.facts;
            if !keeps_shapes
                && Plan::new(self.setting, facts, costs.clone(), fuel)?.costs.len() == costs.len()
            {
                tried += 1;
                continue;
            }
            tried += usize::from(!self.adopt(self.claims.facts.clone(), costs, fuel)?);
        }
        Ok(())
    }

    fn widen_facts(&mut self, known: &[SymbolId], fuel: &mut Fuel) -> Limited<()> {
        let callers_first = self.setting.components.iter().flatten().rev();
        for &symbol in callers_first.filter(|symbol| known.contains(symbol)) {
            let dimensions = self.setting.fact_dimensions(symbol);
            let (mut index, mut tried) = (0, 0);
            while let Some(outcomes) =
                self.claims.facts[symbol.0].as_ref().filter(|all| index < all.len())
            {
                let mut outcomes = outcomes.clone();
                let mut conditions =
                    hull::irredundant(outcomes[index].conditions.clone(), dimensions, fuel)?;
                if tried >= conditions.len() {
                    (index, tried) = (index + 1, 0);
                    continue;
                }
                conditions.remove(tried);
                outcomes[index].conditions = conditions;
                let mut facts = self.claims.facts.clone();
                facts[symbol.0] = Some(simplified(&outcomes, dimensions, fuel)?);
                let is_new = facts != self.claims.facts;
                tried +=
                    usize::from(!(is_new && self.adopt(facts, self.claims.costs.clone(), fuel)?));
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
