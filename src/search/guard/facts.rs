//! Infers facts by abstract interpretation: a union of polyhedra for each symbol, grown from the
//! rules until they add nothing.

use super::Setting;
use super::hull::{self, Generators, Hull};
use super::union::simplified;
use crate::check::guard::body::Body;
use crate::check::guard::claims::{Case, Facts};
use crate::check::guard::fuel::{Exhausted, Fuel, Limited};
use crate::check::guard::linear::Linear;
use crate::check::guard::measures::sorts_with_result;
use crate::check::guard::scenario::{self, Progress, Scenario};
use crate::check::guard::verify::fact_obligations;
use crate::trs::{SymbolId, graph};

/// How often a polyhedron grows to a hull, before it may only lose conditions.
const HULLS: usize = 3;
/// The most polyhedra for one symbol, while they grow and in the end.
const GROWING_OUTCOMES: usize = 64;
const OUTCOMES: usize = 24;
/// The work for one component of the call graph, at one grain.
const FUEL: u64 = 12_000_000;

/// Which evaluations with the same flags share a polyhedron.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Grain {
    /// Those that end in the same way and use the same rules.
    Rules,
    /// Those that end in the same way.
    Ending,
    All,
}

#[derive(Clone, Default, PartialEq, Eq)]
struct History {
    /// The last rule of the component, and how its calls returned.
    ending: (usize, Vec<Progress>),
    /// A bit for each rule. Distant rules may share one.
    rules: u64,
}

/// How one of a symbol's outcomes has grown.
struct Growth {
    history: History,
    hulls: usize,
    /// Once the hulls are used up: the conditions that nothing has broken yet.
    candidates: Vec<Linear>,
}

/// Facts for the symbols whose results some call receives, and for those that they call.
pub fn infer(setting: &Setting, fuel: &mut Fuel) -> Limited<Facts> {
    let bodies = &setting.system.bodies;
    let calls = |symbol: usize| bodies[symbol].iter().flat_map(|body| &body.calls);
    let callees: Vec<Vec<usize>> =
        (0..bodies.len()).map(|symbol| calls(symbol).map(|call| call.symbol.0).collect()).collect();
    let received = (0..bodies.len()).flat_map(calls).filter(|call| call.parent.is_some());
    let is_needed = graph::reached(received.map(|call| call.symbol.0), &callees);

    let mut facts = vec![None; bodies.len()];
    for component in setting.components.iter().filter(|component| is_needed[component[0].0]) {
        for grain in [Grain::Rules, Grain::Ending, Grain::All] {
            if fuel.lend(FUEL, |fuel| settle(setting, component, grain, &mut facts, fuel)).is_ok() {
                break;
            }
            fuel.spend(1)?;
            component.iter().for_each(|symbol| facts[symbol.0] = None);
        }
    }
    Ok(facts)
}

/// Finds the facts of one component, or leaves them half grown.
fn settle(
    setting: &Setting,
    component: &[SymbolId],
    grain: Grain,
    facts: &mut Facts,
    fuel: &mut Fuel,
) -> Limited<()> {
    let system = &setting.system;
    let mut stuck = Vec::new();
    for &symbol in component {
        stuck.extend(system.stuck_bodies(symbol, fuel)?);
        facts[symbol.0] = Some(Vec::new());
    }
    let rules = component.iter().flat_map(|symbol| &system.bodies[symbol.0]);
    let bodies: Vec<&Body> = rules.chain(&stuck).collect();
    let growths = facts.iter().map(|_| Vec::new()).collect();
    let mut fixpoint = Fixpoint { setting, component, grain, growths };
    let (mut is_first, mut has_grown) = (true, true);
    while std::mem::take(&mut has_grown) {
        for (index, body) in bodies.iter().enumerate() {
            if is_first || body.calls.iter().any(|call| component.contains(&call.symbol)) {
                for scenario in scenario::finished(system, facts, body, fuel)? {
                    has_grown |= fixpoint.absorb(index, body, &scenario, facts, fuel)?;
                }
            }
        }
        is_first = false;
    }

    let mut merged = facts.clone();
    for &symbol in component {
        let outcomes = facts[symbol.0].as_deref().unwrap_or_default();
        merged[symbol.0] = Some(simplified(outcomes, dimensions(setting, symbol), fuel)?);
    }
    // Merged polyhedra have the same whole points, but the checker may not see what follows.
    let mut holds = true;
    for body in bodies {
        holds &= fact_obligations(system, &merged, body, fuel)?.iter().all(|it| it.holds);
    }
    if holds {
        *facts = merged;
    }
    // A symbol that never returns has no fact to write down.
    let is_usable = |outcomes: &Vec<Case>| (1..=OUTCOMES).contains(&outcomes.len());
    let all_usable = component.iter().all(|symbol| facts[symbol.0].as_ref().is_some_and(is_usable));
    if all_usable { Ok(()) } else { Err(Exhausted) }
}

pub fn dimensions(setting: &Setting, symbol: SymbolId) -> usize {
    setting.system.measures.dimensions(&sorts_with_result(setting.system.signature, symbol))
}

struct Fixpoint<'a> {
    setting: &'a Setting<'a>,
    component: &'a [SymbolId],
    grain: Grain,
    /// Beside each outcome in the facts.
    growths: Vec<Vec<Growth>>,
}

impl Fixpoint<'_> {
    fn history(&self, index: usize, body: &Body, scenario: &Scenario) -> History {
        let mut history = History { ending: (index, scenario.progress.clone()), rules: 0 };
        for (call, progress) in body.calls.iter().zip(&scenario.progress) {
            if let (Progress::Returned(fact), true) =
                (progress, self.component.contains(&call.symbol))
            {
                let inner = &self.growths[call.symbol.0][*fact].history;
                history.ending = inner.ending.clone();
                history.rules |= inner.rules | 1 << (index % 64);
            }
        }
        match self.grain {
            Grain::Rules => history,
            Grain::Ending => History { rules: 0, ..history },
            Grain::All => History::default(),
        }
    }

    /// Makes the facts cover what a rule returns in one scenario; says whether they had to grow.
    fn absorb(
        &mut self,
        index: usize,
        body: &Body,
        scenario: &Scenario,
        facts: &mut Facts,
        fuel: &mut Fuel,
    ) -> Limited<bool> {
        let (symbol, dimensions) = (body.rule.head(), body.head.sizes.len());
        let shapes = self.setting.shapes(symbol, &scenario.roots(&body.head));
        let mut points = hull::image(&scenario.region, &body.head.sizes, fuel)?;
        let history = self.history(index, body, scenario);
        let (outcomes, growths) =
            (facts[symbol.0].get_or_insert_default(), &mut self.growths[symbol.0]);
        fuel.spend(outcomes.len() * (points.len() + 5) * (dimensions + 5))?;
        let holds = |test: &Linear| hull::satisfy(&points, test);
        let covers =
            |outcome: &Case| outcome.shapes == shapes && outcome.conditions.iter().all(holds);
        if outcomes.iter().any(covers) {
            return Ok(false);
        }
        let mut pairs = outcomes.iter_mut().zip(growths.iter_mut());
        let Some((outcome, growth)) =
            pairs.find(|(outcome, growth)| outcome.shapes == shapes && growth.history == history)
        else {
            let conditions = Hull::of(&points, dimensions, fuel)?.conditions();
            outcomes.push(Case { shapes, conditions });
            growths.push(Growth { history, hulls: 1, candidates: Vec::new() });
            return if outcomes.len() > GROWING_OUTCOMES { Err(Exhausted) } else { Ok(true) };
        };
        let before = outcome.conditions.clone();
        if growth.hulls < HULLS {
            growth.hulls += 1;
            points.extend(hull::generators(&before, dimensions, fuel)?);
            outcome.conditions = Hull::of(&points, dimensions, fuel)?.conditions();
            if growth.hulls == HULLS {
                growth.candidates = candidates(&outcome.conditions, &points, dimensions, fuel)?;
            }
        } else {
            fuel.spend(growth.candidates.len() * points.len() * dimensions)?;
            growth.candidates.retain(|candidate| hull::satisfy(&points, candidate));
            let kept = hull::generators(&growth.candidates, dimensions, fuel)?;
            outcome.conditions = Hull::of(&kept, dimensions, fuel)?.conditions();
        }
        // What was added may have held no new whole point.
        Ok(outcome.conditions != before)
    }
}

/// The conditions that may outlast further growth: the hull's own, and simple ones that hold.
fn candidates(
    conditions: &[Linear],
    points: &Generators,
    dimensions: usize,
    fuel: &mut Fuel,
) -> Limited<Vec<Linear>> {
    fuel.spend(dimensions * dimensions * (points.len() + 10) * (dimensions + 10))?;
    let unknowns = (0..dimensions).map(|index| Linear::unknown(index, dimensions));
    let terms: Vec<Linear> = unknowns.chain([Linear::zero(dimensions)]).collect();
    let mut simple = Vec::new();
    for (larger, smaller) in terms.iter().flat_map(|a| terms.iter().map(move |b| (a, b))) {
        for margin in [1, 0, -1].into_iter().filter(|_| larger != smaller) {
            simple.push(larger.minus(smaller)?.shifted(-margin)?);
        }
    }
    let holding = conditions.iter().cloned().chain(simple);
    Ok(holding.filter(|condition| hull::satisfy(points, condition)).collect())
}
