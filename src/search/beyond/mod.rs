//! Tuples beyond polynomials: halves and logarithms, powers, and calls that share an input.
//!
//! The method is the main procedure's, on exact normal forms in place of polynomials. That is
//! slower, so it is kept for small systems that show a sign of needing it.

mod depth;
mod function;
mod rows;
mod run;
mod shares;

use super::measure::{Kind, Meanings, Pool};
use super::state::{Search, Upper};
use super::system::System;
use super::tuples::Key;
use crate::algebra::{Interpretation, Rate};
use crate::check::share::{Walker, suits};
use crate::claim::share::Share;
use crate::claim::{Method, Problem, Refunds};
use crate::trs::Term;
use run::Run;
use std::cell::Cell;

const MAX_RULES: usize = 60;
const MAX_RULE_SIZE: usize = 80;

/// The work for one stage, in terms handled.
const WORK: usize = 150_000;

/// The measures that are tried, the plainest first.
const MEASURES: [&[Kind]; 5] = [
    &[Kind::Length],
    &[Kind::Nodes],
    &[Kind::First, Kind::Last],
    &[Kind::Length, Kind::Nodes],
    &[Kind::First, Kind::Last, Kind::Nodes],
];

const N_LOG_N: Rate = Rate::Polynomial { degree: 1, logs: 1 };

impl Search<'_> {
    /// Looks for a polynomial or n^k log n bound, where a loop halves or divides its input.
    pub(super) fn divide_and_conquer(&mut self, plain: &System) {
        if !self.is_small() || !loops_on_a_result(plain) {
            return;
        }
        let replay = shares::unfolded(self.trs);
        let suggested =
            if suits(&replay.trs) { shares::suggested(&replay.trs) } else { Vec::new() };
        let unfolded = (!suggested.is_empty()).then(|| System::new(&replay));
        let work = Cell::new(WORK);
        let mut tried = Vec::new();
        for kinds in MEASURES {
            let best = self.findings.upper.as_ref().map(|upper| upper.bound);
            let Some(degree) = self.wanted_degree(false).filter(|_| best != Some(N_LOG_N)) else {
                return;
            };
            let limit = best.unwrap_or(Rate::Polynomial { degree, logs: 1 });
            let system = unfolded.as_ref().unwrap_or(plain);
            if let Some(upper) = self.beyond(system, kinds, &suggested, limit, &work, &mut tried) {
                self.adopt(self.drop_steps(upper), None);
            }
        }
    }

    /// Looks for a bound of 2^O(n).
    pub(super) fn exponential_costs(&mut self, system: &System) {
        let (work, mut tried) = (Cell::new(WORK / 3), Vec::new());
        let mut measures = MEASURES[..2].iter().filter(|_| self.is_small());
        let found = measures
            .find_map(|kinds| self.beyond(system, kinds, &[], Rate::Finite, &work, &mut tried));
        match found {
            Some(upper) if upper.bound == Rate::Exponential => {
                self.findings.exponential = Some(upper);
                self.announce();
            }
            Some(upper) => drop(self.offer(upper, None)),
            None => {}
        }
    }

    fn is_small(&self) -> bool {
        let rules = &self.trs.rules;
        rules.len() <= MAX_RULES
            && rules.iter().all(|rule| rule.lhs.size() + rule.rhs.size() <= MAX_RULE_SIZE)
            && self.trs.is_constructor_system()
            && !self.trs.has_partial_rules()
    }

    /// A checked bound below `limit` with the given measures, unless their sizes are among `tried`.
    fn beyond(
        &self,
        system: &System,
        kinds: &[Kind],
        suggested: &[Share],
        limit: Rate,
        work: &Cell<usize>,
        tried: &mut Vec<Interpretation>,
    ) -> Option<Upper> {
        let signature = &self.trs.signature;
        let measures = Pool::new(signature).measures(kinds);
        let key = Key::new(&system.trs.signature, &measures, true);
        let is_allowed = key.widest() <= self.options.components as usize && key.fits(&system.trs);
        (is_allowed && work.get() > 0 && !self.deadline.has_passed()).then_some(())?;
        let constructors = key.interpretation(&system.trs);
        (!tried.contains(&constructors)).then(|| tried.push(constructors.clone()))?;

        let mut run = Run::new(system, (&key, &constructors), limit, work, self.deadline);
        run.find_sizes(true, &holding(system, suggested, &constructors));
        (limit > Rate::Exponential || run.halves() || !run.shares.is_empty()).then_some(())?;
        let costs = run.find_costs()?;
        work.set(work.get().max(WORK / 10));
        run.find_sizes(false, &[]);

        let meanings = Meanings::new(signature, &measures, &key);
        let interpretation =
            Interpretation { domains: meanings.domains(), tuples: run.tuples(costs) };
        let judge = |shares: &[Share]| {
            let (interpretation, refunds) = (interpretation.clone(), Refunds::new());
            let method = Method::Tuples { interpretation, refunds, shares: shares.to_vec() };
            let proposal =
                Problem { steps: system.steps.clone(), method, ..Problem::new(self.trs.clone()) };
            Upper::judged_below(
                &proposal,
                meanings.sentences(signature),
                limit,
                self.final_deadline,
            )
        };
        let mut upper = judge(&run.shares)?;
        for index in (0..run.shares.len()).rev() {
            let mut fewer = upper.problem.method.shares().to_vec();
            fewer.remove(index);
            upper = judge(&fewer).unwrap_or(upper);
        }
        Some(upper)
    }
}

/// Whether some loop goes on with the result of another call.
fn loops_on_a_result(system: &System) -> bool {
    let signature = &system.trs.signature;
    system.trs.rules.iter().any(|rule| {
        system.paid_calls(rule).into_iter().any(|(callee, args)| {
            system.component_of[callee.0] == system.component_of[rule.head().0]
                && !args.iter().all(|arg| Term::is_constructor_term(arg, signature))
        })
    })
}

/// The suggested shares, in each component where they hold.
fn holding(system: &System, suggested: &[Share], sizes: &Interpretation) -> Vec<Share> {
    let Some(walker) = suggested.first().map(|_| Walker::new(&system.trs)) else {
        return Vec::new();
    };
    let in_components = suggested.iter().flat_map(|share| {
        let width = sizes.domains[share.vars[share.whole.0].sort.0].width();
        (0..width).map(|component| Share { component, ..share.clone() })
    });
    in_components.filter(|share| walker.shows(share, sizes)).collect()
}
