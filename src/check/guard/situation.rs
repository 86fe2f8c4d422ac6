//! The ways in which the right side of a rule can be evaluated, given the outcomes.

use super::body::{Body, Root, Site};
use super::claims::{Case, Cost, Outcomes};
use super::fuel::{Exhausted, Fuel, Limited};
use super::linear::Linear;
use super::measures::is_enumeration;
use super::region::Region;
use super::system::System;
use crate::claim::guards::Shape;

/// The most situations of one rule.
const SITUATIONS: usize = 2_000;

/// How far a call has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Progress {
    /// Nothing is assumed of it.
    Started,
    /// As the outcome with this index among those of its symbol says.
    Returned(usize),
    /// It has started, and has no result yet or ever.
    Running,
    /// A call in its arguments is running, so it has taken no step.
    Waiting,
}

/// What is known of a rule's unknowns once each call's progress is chosen.
#[derive(Clone, Debug)]
pub struct Situation {
    pub region: Region,
    /// For each slot.
    roots: Vec<Root>,
    /// For each call.
    pub progress: Vec<Progress>,
}

impl Situation {
    pub fn root(&self, root: Root) -> Root {
        if let Root::Open(slot) = root { self.roots[slot] } else { root }
    }

    pub fn roots(&self, site: &Site) -> Vec<Root> {
        site.roots.iter().map(|&root| self.root(root)).collect()
    }

    /// Whether the roots at `site` are known to have the given shapes.
    pub fn has_shapes(&self, site: &Site, shapes: &[Shape]) -> bool {
        let mut pairs = shapes.iter().zip(&site.roots);
        pairs.all(|(&shape, &root)| root_of(shape).is_none_or(|wanted| wanted == self.root(root)))
    }

    /// Whether the call at `site` is known to be in `case`.
    pub fn is_in(&self, body: &Body, site: &Site, case: &Case, fuel: &mut Fuel) -> Limited<bool> {
        fuel.spend(case.shapes.len() + 1)?;
        if !self.has_shapes(site, &case.shapes) {
            return Ok(false);
        }
        for condition in &case.conditions {
            if !self.entails(body, site, condition, fuel)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether a condition on the sizes at `site` is known to hold.
    pub fn entails(
        &self,
        body: &Body,
        site: &Site,
        condition: &Linear,
        fuel: &mut Fuel,
    ) -> Limited<bool> {
        fuel.spend((self.region.generators().len() + 4) * (body.dimensions + 4))?;
        Ok(self.region.entails(&condition.at(&site.sizes, body.dimensions)?.tightened()))
    }

    /// The situation in which the call at `site` is in `case` too, unless it cannot be.
    fn assuming(
        &self,
        system: &System,
        body: &Body,
        site: &Site,
        case: &Case,
        fuel: &mut Fuel,
    ) -> Limited<Option<Self>> {
        fuel.spend((self.region.generators().len() + 10) * (body.dimensions + 10))?;
        let mut narrowed = self.clone();
        for (&shape, &root) in case.shapes.iter().zip(&site.roots) {
            match (root_of(shape), narrowed.root(root)) {
                (Some(wanted), Root::Open(slot)) => {
                    narrowed.fix(system, body, slot, wanted, fuel)?
                }
                (Some(wanted), root) if wanted != root => return Ok(None),
                _ => {}
            }
        }
        for condition in &case.conditions {
            narrowed.region.meet(condition.at(&site.sizes, body.dimensions)?, fuel)?;
        }
        Ok((!narrowed.region.is_empty()).then_some(narrowed))
    }

    /// Makes the unknown in `slot` a constant or stuck, which settles its sizes.
    fn fix(
        &mut self,
        system: &System,
        body: &Body,
        slot: usize,
        root: Root,
        fuel: &mut Fuel,
    ) -> Limited<()> {
        self.roots[slot] = root;
        for (component, size) in body.slots[slot].sizes.iter().enumerate() {
            let value = match root {
                Root::Constructor(id) => system.measures.constant(id, component),
                _ => 0,
            };
            let excess = size.shifted(-value)?;
            self.region.meet(excess.negated(), fuel)?;
            self.region.meet(excess, fuel)?;
        }
        Ok(())
    }

    /// The calls that may have taken steps: they have started, and some rule could match them.
    pub fn active_calls(&self, system: &System, body: &Body) -> Vec<usize> {
        let is_active = |&index: &usize| {
            let call = &body.calls[index];
            self.progress[index] != Progress::Waiting
                && system.candidates(call.symbol, &self.roots(&call.site)).next().is_some()
        };
        (0..body.calls.len()).filter(is_active).collect()
    }

    /// For each active call, its index and that of the first cost known to apply to it.
    /// `None` where a call has no such cost.
    pub fn charges(
        &self,
        system: &System,
        body: &Body,
        costs: &[Cost],
        fuel: &mut Fuel,
    ) -> Limited<Option<Vec<(usize, usize)>>> {
        let mut charges = Vec::new();
        'calls: for index in self.active_calls(system, body) {
            let call = &body.calls[index];
            fuel.spend(costs.len() + system.bodies[call.symbol.0].len())?;
            for (charged, cost) in costs.iter().enumerate() {
                if cost.symbol == call.symbol && self.is_in(body, &call.site, &cost.case, fuel)? {
                    charges.push((index, charged));
                    continue 'calls;
                }
            }
            return Ok(None);
        }
        Ok(Some(charges))
    }
}

fn root_of(shape: Shape) -> Option<Root> {
    match shape {
        Shape::Any => None,
        Shape::Constant(constant) => Some(Root::Constructor(constant)),
        Shape::Stuck => Some(Root::Stuck),
    }
}

/// Situations that cover every finished evaluation of the rule's right side. Where it returns an
/// unknown of a sort that has only constants, each of them and "stuck" is a situation of its own.
pub fn finished(
    system: &System,
    outcomes: &Outcomes,
    body: &Body,
    fuel: &mut Fuel,
) -> Limited<Vec<Situation>> {
    let result = *body.head.roots.last().expect("a site ends in its result");
    let mut split = Vec::new();
    for situation in situations(system, outcomes, body, &Case::any(0), true, fuel)? {
        match situation.root(result) {
            Root::Open(slot) if is_enumeration(system.signature, body.slots[slot].sort) => {
                let constants = system.signature.constructors_of(body.slots[slot].sort);
                let constants = constants.filter(|&id| !system.signature.is_stuck(id));
                for root in constants.map(Root::Constructor).chain([Root::Stuck]) {
                    fuel.spend(system.signature.symbols.len() + 1000)?;
                    let mut fixed = situation.clone();
                    fixed.fix(system, body, slot, root, fuel)?;
                    split.extend((!fixed.region.is_empty()).then_some(fixed));
                }
            }
            _ => split.push(situation),
        }
        if split.len() > SITUATIONS {
            return Err(Exhausted);
        }
    }
    Ok(split)
}

/// Situations that cover every evaluation of the rule's right side, finished or not, for a left
/// side in `case`.
pub fn under_way(
    system: &System,
    outcomes: &Outcomes,
    body: &Body,
    case: &Case,
    fuel: &mut Fuel,
) -> Limited<Vec<Situation>> {
    situations(system, outcomes, body, case, false, fuel)
}

fn situations(
    system: &System,
    outcomes: &Outcomes,
    body: &Body,
    case: &Case,
    all_return: bool,
    fuel: &mut Fuel,
) -> Limited<Vec<Situation>> {
    let start = Situation {
        region: Region::of(&[], body.dimensions, fuel)?,
        roots: (0..body.slots.len()).map(Root::Open).collect(),
        progress: vec![Progress::Started; body.calls.len()],
    };
    let mut current = Vec::from_iter(start.assuming(system, body, &body.head, case, fuel)?);
    for choice in &body.choices {
        let mut next = Vec::new();
        for (situation, piece) in
            current.iter().flat_map(|it| choice.alternatives.iter().map(move |piece| (it, piece)))
        {
            let mut narrowed = situation.clone();
            piece.iter().try_for_each(|condition| narrowed.region.meet(condition.clone(), fuel))?;
            next.extend((!narrowed.region.is_empty()).then_some(narrowed));
            if next.len() > SITUATIONS {
                return Err(Exhausted);
            }
        }
        current = next;
    }
    for (index, call) in body.calls.iter().enumerate() {
        let Some(outcomes) = &outcomes[call.symbol.0] else { continue };
        let mut next = Vec::new();
        for mut situation in current {
            // A result matters to the cost only if a call is left to receive it. A waiting call
            // has none, since the calls around it wait too.
            let is_received = |parent: usize| situation.progress[parent] != Progress::Waiting;
            if !all_return && !call.parent.is_some_and(is_received) {
                next.push(situation);
                continue;
            }
            for (which, outcome) in outcomes.iter().enumerate() {
                if let Some(mut after) =
                    situation.assuming(system, body, &call.site, outcome, fuel)?
                {
                    after.progress[index] = Progress::Returned(which);
                    next.push(after);
                }
                if next.len() > SITUATIONS {
                    return Err(Exhausted);
                }
            }
            if !all_return {
                situation.progress[index] = Progress::Running;
                for waiting in std::iter::successors(call.parent, |&outer| body.calls[outer].parent)
                {
                    situation.progress[waiting] = Progress::Waiting;
                }
                next.push(situation);
            }
        }
        current = next;
    }
    Ok(current)
}
