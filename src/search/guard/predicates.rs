//! The conditions by which the calls of a symbol are told apart.

use super::Setting;
use super::hull::{self, Hull};
use super::sizes::Component;
use crate::check::guard::body::{Body, Call};
use crate::check::guard::claims::{Case, Outcomes};
use crate::check::guard::fuel::{Fuel, Limited};
use crate::check::guard::linear::Linear;
use crate::check::guard::region::Region;
use crate::check::guard::situation::{self, Progress, Situation};
use crate::trs::SymbolId;
use std::collections::VecDeque;

/// The most predicates of one symbol.
const PREDICATES: usize = 16;
const LARGEST_COEFFICIENT: i64 = 4;

/// For each symbol, conditions on its arguments' sizes.
pub type Predicates = Vec<Vec<Linear>>;

/// Where predicates come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// What the outcomes say of the calls within a loop.
    Guards,
    /// What the outcomes and the patterns say of them.
    Patterns,
    /// What they say of any call, so that `gt x y` can cost the lesser of `x` and `y`.
    Callers,
    /// What the outcomes and the patterns say within a loop, carried round it twice.
    TwoRounds,
}

impl Source {
    pub const ALL: [Source; 4] =
        [Source::Guards, Source::Patterns, Source::Callers, Source::TwoRounds];
}

/// The facets of what is known at the calls of each symbol, carried once round each loop.
pub fn find(
    setting: &Setting,
    outcomes: &Outcomes,
    source: Source,
    fuel: &mut Fuel,
) -> Limited<Predicates> {
    let system = &setting.system;
    let rounds = 1 + usize::from(source == Source::TwoRounds);
    let mut predicates = vec![Vec::new(); system.bodies.len()];
    // A symbol, what is assumed of its arguments, and the symbols that this has passed.
    let start = |symbol| (symbol, Vec::new(), Vec::new());
    let mut pending: VecDeque<(SymbolId, Vec<Linear>, Vec<SymbolId>)> =
        system.signature.defined_symbols().map(start).collect();
    while let Some((symbol, conditions, passed)) = pending.pop_front() {
        let case = Case { shapes: Vec::new(), conditions };
        for body in &system.bodies[symbol.0] {
            let is_wanted = |call: &Call| {
                passed.iter().filter(|&&other| other == call.symbol).count() < rounds
                    && (source == Source::Callers || setting.is_recursive(symbol, call.symbol))
            };
            if !body.calls.iter().any(is_wanted) {
                continue;
            }
            let patterns = Region::of(&[], body.dimensions, fuel)?;
            for situation in situation::under_way(system, outcomes, body, &case, fuel)? {
                if situation.progress.contains(&Progress::Running) {
                    continue;
                }
                for call in body.calls.iter().filter(|call| is_wanted(call)) {
                    if !goes_on(setting, call, &situation, source) {
                        continue;
                    }
                    let sizes = &call.site.sizes[..setting.dimensions(call.symbol)];
                    let by_patterns = hull::image(&patterns, sizes, fuel)?;
                    for facet in facets(setting, call.symbol, &situation.region, sizes, fuel)? {
                        let known: &mut Vec<Linear> = &mut predicates[call.symbol.0];
                        let is_plain =
                            source == Source::Guards && hull::satisfy(&by_patterns, &facet);
                        if !is_plain && known.len() < PREDICATES && !known.contains(&facet) {
                            known.push(facet.clone());
                            pending.push_back((
                                call.symbol,
                                vec![facet],
                                [&passed[..], &[call.symbol]].concat(),
                            ));
                        }
                    }
                }
            }
        }
    }
    Ok(predicates)
}

/// Whether the call can lead to one for which a predicate could matter.
fn goes_on(setting: &Setting, call: &Call, situation: &Situation, source: Source) -> bool {
    let matters =
        |next: &Call| source == Source::Callers || setting.is_recursive(call.symbol, next.symbol);
    let goes_on = |body: &Body| body.calls.iter().any(matters);
    setting.system.candidates(call.symbol, &situation.roots(&call.site)).any(goes_on)
}

/// The simple conditions that bound the values of `sizes` on a region.
fn facets(
    setting: &Setting,
    callee: SymbolId,
    region: &Region,
    sizes: &[Linear],
    fuel: &mut Fuel,
) -> Limited<Vec<Linear>> {
    let components = setting.sizes.of(&setting.system.signature[callee].args);
    let is_whole = |index: usize| components[index] == Component::Whole;
    let counts = sizes.iter().enumerate();
    let counts = counts.map(|(index, size)| {
        if is_whole(index) { Linear::zero(size.coefficients().len()) } else { size.clone() }
    });
    let points = hull::image(region, &counts.collect::<Vec<_>>(), fuel)?;
    let mut facets = Hull::of(&points, sizes.len(), fuel)?.conditions();
    facets.retain(|facet| {
        let mut terms = facet.coefficients().iter().enumerate();
        terms.all(|(index, &factor)| {
            factor == 0 || !is_whole(index) && factor.abs() <= LARGEST_COEFFICIENT
        })
    });
    for index in (0..sizes.len()).filter(|&index| is_whole(index)) {
        let whole = Linear::unknown(index, sizes.len());
        for predicate in [whole.shifted(-1)?, whole.negated()] {
            if region.entails(&predicate.at(sizes, sizes[index].coefficients().len())?) {
                facets.push(predicate);
            }
        }
    }
    Ok(facets)
}
