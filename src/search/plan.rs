//! Which methods run, and in which order: the quick ones first, and each only while it can still
//! improve the answer.

use super::holes::has_holes_to_fill;
use super::lower::Effort;
use super::measure::{Kind, Measure, Pool};
use super::state::{Choice, Findings, News, Search, Upper};
use super::system::System;
use super::tuples::{Attempt, Leaning, Settings};
use super::{full, guard, lower};
use crate::claim::Problem;
use crate::deadline::Deadline;
use crate::work;

use crate::algebra::Rate;
use crate::search::{SearchOptions, StopReason};
use crate::transform::Replay;
use crate::trs::infer_sorts;

/// The rules that resist are singled out in components of at most this many rules.
const MAX_DIAGNOSED_RULES: usize = 60;

/// Matrices are a last resort for systems of at most this many rules.
const MAX_MATRIX_RULES: usize = 30;

/// Looks for the lowest upper bound and the highest lower bound.
pub fn search(
    given: &Problem,
    options: &SearchOptions,
    deadline: Deadline,
    listener: &mut dyn FnMut(News),
) -> Findings {
    if super::higher::applies(given) {
        return super::higher::search(given, options, deadline, listener);
    }
    let fills_holes = !options.afresh && has_holes_to_fill(given);
    let is_wider = full::is_wanted(given, options);
    let infers_sorts = !fills_holes && !is_wider && given.trs.signature.sorts.len() == 1;
    let trs = if infers_sorts { infer_sorts(&given.trs) } else { given.trs.clone() };
    let system = System::new(&Replay::new(&trs));
    let mut search = Search::new(&trs, options, deadline, listener);
    search.findings.fills_holes = fills_holes;
    if let Some(trace) = &mut search.findings.trace {
        trace.components.clone_from(&system.components);
    }
    work::until(deadline, || {
        if is_wider {
            search.run_wider(given);
        } else if fills_holes {
            search.stage("Filling the holes", 0.9, |search| search.fill_holes(given));
            search.find_lower_bound(Effort::Quick);
        } else {
            search.run_methods(&system);
            search.find_exponential_bound(&system);
        }
    });
    let stop = match search.findings.lower {
        Some((_, Rate::Exponential | Rate::Infinite)) => StopReason::NonPolynomial,
        _ if search.findings.upper.is_some() && search.wanted_degree(false).is_none() => {
            StopReason::Tight
        }
        _ if search.ran_out_of_time => StopReason::TimeRanOut,
        _ => StopReason::ShapesRanOut,
    };
    Findings { stop: Some(stop), ..search.findings }
}

impl Search<'_> {
    fn run_methods(&mut self, system: &System) {
        let pool = Pool::new(&self.trs.signature);
        let structural = pool.measures(&pool.structural());
        let usual = Settings::default();
        let choice = |measures: &[Measure], settings| Choice {
            system,
            measures: measures.to_vec(),
            settings,
        };
        self.plain_stage("Lengths and node counts", 0.5, |search| {
            for measures in [&structural[..1], &structural[1..2], &structural] {
                if let Err(Some(component)) = search.attempt(choice(measures, usual)) {
                    search.findings.resisted = system.calling_rules(component);
                }
            }
        });
        // Below a known upper bound the thorough search is short, and often ends the whole search.
        let is_bounded = self.findings.upper.is_some();
        self.find_lower_bound(if is_bounded { Effort::Thorough } else { Effort::Quick });
        self.further_stage("Amortised costs", 0.3, |search| {
            search.amortise(choice(&structural, usual)).ok();
        });
        self.further_stage("Halves and shared inputs", 0.4, |search| {
            if search.options.allows_every_shape() {
                search.divide_and_conquer(system);
            }
        });
        let mut refined = None;
        self.further_stage("Case splits and unfolding", 0.25, |search| {
            refined = search.refine(&structural);
        });
        self.further_stage("Guarded loops", 0.6, |search| {
            let wanted = search.wanted_degree(false);
            let find = |degree| guard::find_upper(search.trs, degree, search.deadline);
            if let Some(upper) = wanted.and_then(find) {
                search.offer(upper, None);
            }
        });
        self.plain_stage("Heights, largest elements and single constructors", 0.3, |search| {
            search.try_further_measures(system, &pool);
        });
        if !is_bounded {
            self.find_lower_bound(Effort::Thorough);
        }
        if self.findings.upper.is_none() {
            self.stage("Finding the rules that resist", 0.1, |search| {
                search.diagnose(&choice(&structural, usual));
            });
        }
        self.plain_stage("Searched measures", 0.6, |search| search.search_measures(system, &pool));
        if let Some(refined) = &refined {
            self.further_stage("Searched measures, after case splits", 0.6, |search| {
                search.search_measures(refined, &pool);
            });
        }
        self.plain_stage("Larger shapes", 1.0, |search| {
            let large = Settings { max_unknowns: 2_000, ..usual };
            for measures in [&structural[..1], &structural[..2], &structural] {
                search.attempt(choice(measures, large)).ok();
            }
        });
        let may_use_matrices = self.options.kind.is_none()
            && self.trs.rules.len() <= MAX_MATRIX_RULES
            && !self.trs.signature.has_functions();
        if may_use_matrices && self.findings.upper.is_none() {
            self.further_stage("Small matrices", 0.8, Self::try_matrices);
        }
    }

    fn find_exponential_bound(&mut self, system: &System) {
        let is_endless = matches!(self.findings.lower, Some((_, Rate::Infinite)));
        let is_allowed = !self.options.paper_only && self.options.allows_every_shape();
        if is_allowed && self.findings.upper.is_none() && !is_endless {
            self.stage("Exponential costs", 1.0, |search| search.exponential_costs(system));
        }
    }

    /// A stage that keeps to the paper's method.
    fn plain_stage(&mut self, name: &'static str, share: f64, method: impl FnOnce(&mut Self)) {
        if self.wanted_degree(true).is_some() {
            self.stage(name, share, method);
        }
    }

    /// A stage that goes past it.
    fn further_stage(&mut self, name: &'static str, share: f64, method: impl FnOnce(&mut Self)) {
        if !self.options.paper_only && self.wanted_degree(false).is_some() {
            self.stage(name, share, method);
        }
    }

    fn find_lower_bound(&mut self, effort: Effort) {
        self.further_stage("Lower bounds", 0.3, |search| {
            // No witness shows a logarithm, so below n log n it can show only n.
            let upper = search.findings.upper.as_ref().map(|upper| upper.bound);
            let upper = upper.and_then(|it| Some(it.degree()? - u32::from(it.has_logs())));
            let found = lower::find_bound(search.trs, effort, upper, search.deadline);
            let bound = |lower: &Option<(_, Rate)>| lower.as_ref().map(|lower| lower.1);
            if bound(&found) > bound(&search.findings.lower) {
                // As in the checker, two bounds that contradict each other are both given up.
                let is_above = |upper: &mut Upper| bound(&found) > Some(upper.bound);
                let contradicted = search.findings.upper.take_if(is_above);
                search.findings.lower = found.filter(|_| contradicted.is_none());
                search.announce();
            }
        });
    }

    fn try_further_measures(&mut self, system: &System, pool: &Pool) {
        let usual = Settings::default();
        let leaning = |leaning| Settings { leaning, ..usual };
        let choice = |kinds: &[&[Kind]], settings| Choice {
            system,
            measures: pool.measures(&kinds.concat()),
            settings,
        };
        for choice in [
            choice(&[&[Kind::Length], &pool.largest_elements()], leaning(Leaning::Max)),
            choice(&[&[Kind::Height]], leaning(Leaning::Max)),
            choice(&[&pool.structural()], leaning(Leaning::Max)),
            choice(&[&pool.structural()], leaning(Leaning::LateArguments)),
        ] {
            self.attempt(choice).ok();
        }
        let counts =
            choice(&[&[Kind::Length, Kind::Nodes, Kind::Symbols], &pool.occurrences()], usual);
        self.attempt_both_ways(counts).ok();
    }

    fn diagnose(&mut self, choice: &Choice) {
        let settings = Settings { max_degree: self.options.degree, ..choice.settings };
        let mut attempt =
            Attempt::new(choice.system, self.key(choice), settings, self.options, self.deadline);
        if attempt.run().is_none()
            && !self.deadline.has_passed()
            && choice.system.rules_in(attempt.progress()).count() <= MAX_DIAGNOSED_RULES
        {
            self.findings.resisted = attempt.resisting_rules();
        }
    }
}
