//! Gives the main procedure measures that were searched for, where the named ones do not do.

use super::measure::{Effort, Focus, Kind, Measure, MeasureSearch, Pool, Wiring};
use super::state::{Choice, Search, Tried, furthest};
use super::system::System;
use super::tuples::Settings;

/// The spaces in which measures are searched, the smallest first.
const EFFORTS: [Effort; 4] = [
    Effort { dimensions: 1, wiring: Wiring::Top, max_slope: 1, max_constant: 2, conflicts: 3_000 },
    Effort { dimensions: 1, wiring: Wiring::Top, max_slope: 2, max_constant: 5, conflicts: 4_000 },
    Effort {
        dimensions: 2,
        wiring: Wiring::Additive,
        max_slope: 2,
        max_constant: 2,
        conflicts: 4_000,
    },
    Effort { dimensions: 2, wiring: Wiring::Top, max_slope: 1, max_constant: 3, conflicts: 4_000 },
];
/// How many resisting components are given measures of their own, and how many each.
const MAX_RANKED_COMPONENTS: usize = 6;
const MAX_RANKINGS: usize = 3;

impl Search<'_> {
    /// First measures that pay for the whole system, then ones that rank the loops still resisting.
    pub(super) fn search_measures(&mut self, system: &System, pool: &Pool) {
        let is_plain = system.steps.is_empty();
        let named = pool.measures(&[Kind::Length, Kind::Nodes]);
        let mut resisting = None;
        let mut found = Vec::new();
        for (focus, degree) in [(Focus::Whole, 1), (Focus::Constant, 0)] {
            if self.wanted_degree(is_plain).is_some_and(|wanted| wanted >= degree)
                && (degree > 0 || self.findings.lower.is_none())
                && let measures @ [_, ..] = &self.find_measures(system, focus, usize::MAX)[..]
            {
                let tried = self.attempt_with(system, measures, &named);
                if focus == Focus::Whole {
                    (found, resisting) = (measures.to_vec(), tried.err().flatten());
                }
            }
        }
        if found.is_empty() {
            resisting = self.attempt_with(system, &[], &named).err().flatten();
        }
        let mut ranked = Vec::new();
        while let Some(component) = resisting.filter(|component| !ranked.contains(component)) {
            ranked.push(component);
            let measures = self.find_measures(system, Focus::Loops(component), MAX_RANKINGS);
            if measures.is_empty() || ranked.len() > MAX_RANKED_COMPONENTS {
                break;
            }
            found.extend(measures);
            resisting = self.attempt_with(system, &found, &named).err().flatten();
        }
    }

    /// At most `most` groups of measures, from ever larger spaces, until every rule is paid for.
    fn find_measures(&self, system: &System, focus: Focus, most: usize) -> Vec<Measure> {
        let mut paid = vec![false; system.trs.rules.len()];
        let mut groups = Vec::new();
        // Steps make a system larger, and pairs of measures then too slow to find.
        for effort in EFFORTS.into_iter().filter(|it| system.steps.is_empty() || it.dimensions == 1)
        {
            let Some(mut search) = MeasureSearch::new(system, effort, focus, self.deadline) else {
                break;
            };
            let room = most.min(self.options.components as usize) - groups.len();
            groups.extend(std::iter::from_fn(|| search.next(&mut paid)).take(room));
            if search.open_rules(&paid).is_empty() {
                break;
            }
        }
        groups.concat()
    }

    /// With the searched measures alone, then beside named ones and with every size found anew.
    fn attempt_with(&mut self, system: &System, searched: &[Measure], named: &[Measure]) -> Tried {
        let open: Vec<_> =
            searched.iter().map(|m| m.on_constructors(&self.trs.signature)).collect();
        let mut lists =
            vec![searched.to_vec(), [searched, named].concat(), [&open, named].concat()];
        lists.dedup();
        let choice = |measures| Choice { system, measures, settings: Settings::default() };
        let outcomes = lists.into_iter().map(|measures| self.attempt_both_ways(choice(measures)));
        outcomes.reduce(furthest).unwrap_or(Err(None))
    }
}
