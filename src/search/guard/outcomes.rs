//! Infers outcomes by abstract interpretation: a union of polyhedra for each symbol, grown from the
//! rules until they add nothing.

use super::fixpoint::{self, Grain};
use super::union::simplified;
use super::{Setting, thresholds};
use crate::check::guard::body::Body;
use crate::check::guard::claims::{Case, Outcomes};
use crate::check::guard::fuel::{Exhausted, Fuel, Limited};
use crate::check::guard::verify::outcome_obligations;
use crate::trs::{SymbolId, graph};

/// The most outcomes of one symbol.
const OUTCOMES: usize = 48;
/// The work for one component of the call graph, at one grain.
const FUEL: u64 = 12_000_000;

/// Outcomes for the symbols whose results some call receives, and for those that they call.
pub fn infer(setting: &Setting, fuel: &mut Fuel) -> Limited<Outcomes> {
    let bodies = &setting.system.bodies;
    let calls = |symbol: usize| bodies[symbol].iter().flat_map(|body| &body.calls);
    let callees: Vec<Vec<usize>> =
        (0..bodies.len()).map(|symbol| calls(symbol).map(|call| call.symbol.0).collect()).collect();
    let received = (0..bodies.len()).flat_map(calls).filter(|call| call.parent.is_some());
    let is_needed = graph::reached(received.map(|call| call.symbol.0), &callees);

    let mut outcomes = vec![None; bodies.len()];
    for component in setting.components.iter().filter(|component| is_needed[component[0].0]) {
        // Thresholds on elements already tell apart what the finest grains would.
        let is_split =
            component.iter().any(|&symbol| thresholds::compares_elements(setting, symbol));
        let (finest, share) =
            if is_split { (Grain::Rules, 4 * FUEL) } else { (Grain::Repeats, FUEL) };
        for grain in Grain::FINEST_FIRST.into_iter().filter(|&grain| grain <= finest) {
            if fuel
                .lend(share, |fuel| settle(setting, component, grain, &mut outcomes, fuel))
                .is_ok()
            {
                break;
            }
            fuel.spend(1)?;
            component.iter().for_each(|symbol| outcomes[symbol.0] = None);
        }
    }
    Ok(outcomes)
}

/// Finds the outcomes of one component, or leaves them half grown.
fn settle(
    setting: &Setting,
    component: &[SymbolId],
    grain: Grain,
    outcomes: &mut Outcomes,
    fuel: &mut Fuel,
) -> Limited<()> {
    let bodies = with_stuck(setting, component, fuel)?;
    fixpoint::grow(setting, component, &bodies, grain, outcomes, fuel)?;
    let mut merged = outcomes.clone();
    for &symbol in component {
        let outcomes = outcomes[symbol.0].as_deref().unwrap_or_default();
        merged[symbol.0] = Some(simplified(outcomes, setting.outcome_dimensions(symbol), fuel)?);
    }
    // Merged polyhedra have the same whole points, but the checker may not see what follows.
    if hold(setting, &merged, &bodies, fuel)? {
        *outcomes = merged;
    }
    // A symbol that never returns has no outcome to write down.
    let is_usable = |outcomes: &Vec<Case>| (1..=OUTCOMES).contains(&outcomes.len());
    let all_usable =
        component.iter().all(|symbol| outcomes[symbol.0].as_ref().is_some_and(is_usable));
    if all_usable { Ok(()) } else { Err(Exhausted) }
}

/// The rules of the given symbols, and then the ways in which their calls get stuck.
pub fn with_stuck(setting: &Setting, symbols: &[SymbolId], fuel: &mut Fuel) -> Limited<Vec<Body>> {
    let rules = symbols.iter().flat_map(|symbol| &setting.system.bodies[symbol.0]);
    let mut bodies: Vec<Body> = rules.cloned().collect();
    for &symbol in symbols {
        bodies.extend(setting.system.stuck_bodies(symbol, fuel)?);
    }
    Ok(bodies)
}

/// Whether the checker sees that the given rules keep to the outcomes.
pub fn hold(
    setting: &Setting,
    outcomes: &Outcomes,
    bodies: &[Body],
    fuel: &mut Fuel,
) -> Limited<bool> {
    for body in bodies {
        if !outcome_obligations(&setting.system, outcomes, body, fuel)?.iter().all(|it| it.holds) {
            return Ok(false);
        }
    }
    Ok(true)
}
