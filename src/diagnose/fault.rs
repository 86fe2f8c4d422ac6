//! Tuples that do not pass: the first function at fault, callees first, and what is wrong with it.

use super::repair::below;
use super::runs::Run;
use super::{Diagnosis, Finding, Half, Subject};
use crate::algebra::Expr;
use crate::check::model::Requirement;
use crate::check::{Status, growth, lower};
use crate::rewrite::Height;
use crate::search::lower::{Effort, find};
use crate::sorted::Sorted;
use crate::trs::{SymbolId, Term, call_components};

/// Of a large group of functions that call each other, or of a rule's callees.
const TRIED_SYMBOLS: usize = 4;

/// An inequality that fails, by the index of its rule after the proof's steps.
type Failure = (usize, Requirement);

fn half_of(requirement: Requirement) -> Half {
    if matches!(requirement, Requirement::Size(_)) { Half::Size } else { Half::Cost }
}

impl Subject<'_> {
    pub(super) fn fault(&self) -> Option<Diagnosis> {
        let setting = self.proof.setting(self.problem);
        let is_sound = |id: SymbolId| {
            self.proof.tuples().get(id.0).is_some_and(|tuple| tuple.status() == Status::Holds)
        };
        // Without sizes for data, a run has nothing to be held against.
        self.problem.trs.signature.constructors().all(is_sound).then_some(())?;
        let rules = setting.trs.rules_by_head();
        let requirements = |id: SymbolId, status: Status| {
            let all = rules[id.0].iter().flat_map(|&rule| {
                self.proof.rules()[rule].iter().map(move |finding| (rule, finding))
            });
            let chosen = all.filter(|(_, finding)| finding.1.status() == status);
            chosen.map(|(rule, finding)| (rule, finding.0)).collect::<Vec<Failure>>()
        };
        let is_open = |&id: &SymbolId| {
            !is_sound(id)
                || [Status::Fails, Status::Undecided]
                    .iter()
                    .any(|&it| !requirements(id, it).is_empty())
        };
        let mut group = call_components(&self.problem.trs)
            .into_iter()
            .find(|group| group.iter().any(is_open))?;
        group.retain(is_open);
        group.order_by_key(|&id| requirements(id, Status::Fails).is_empty());
        let all: Vec<_> =
            group.iter().take(TRIED_SYMBOLS).map(|&id| (id, self.runs(id, usize::MAX))).collect();
        let broken = all
            .iter()
            .find_map(|(id, runs)| self.broken(*id, runs, &requirements(*id, Status::Fails)));
        let (symbol, runs) = &all[0];
        broken.or_else(|| match requirements(*symbol, Status::Fails).first() {
            Some(&failure) => Some(self.unbroken(*symbol, runs, failure)),
            None => all.iter().find_map(|(id, runs)| self.unwritten(*id, runs)),
        })
    }

    /// The smallest run that breaks the symbol's tuple.
    fn broken(&self, symbol: SymbolId, runs: &[Run], failures: &[Failure]) -> Option<Diagnosis> {
        if let Some(run) = runs.iter().find(|run| run.height == Height::Infinite) {
            let findings = vec![Finding::Endless(run.call.clone())];
            return Some(Diagnosis { findings, hints: Vec::new() });
        }
        let promises = runs.iter().flat_map(|run| {
            [Half::Cost, Half::Size].into_iter().filter_map(|half| self.promise(run, half))
        });
        let promise = { promises }.find(|promise| promise.is_broken())?;
        let half = promise.half;
        let mut findings = vec![Finding::Broken(promise)];
        findings.extend((half == Half::Cost).then(|| self.grows_faster(symbol)).flatten());
        let failure = failures.iter().find(|failure| half_of(failure.1) == half);
        Some(Diagnosis { findings, hints: self.hints(symbol, half, runs, failure.copied()) })
    }

    /// A rule fails, though no run tried breaks the tuple.
    fn unbroken(&self, symbol: SymbolId, runs: &[Run], (rule, requirement): Failure) -> Diagnosis {
        let half = half_of(requirement);
        if let Some(finding) = (half == Half::Cost).then(|| self.grows_faster(symbol)).flatten() {
            let hints = self.hints(symbol, half, runs, Some((rule, requirement)));
            return Diagnosis { findings: vec![finding], hints };
        }
        if let Some(diagnosis) = self.loose_callee(symbol, (rule, requirement)) {
            return diagnosis;
        }
        let promises = runs.iter().filter_map(|run| self.promise(run, half));
        let tried = promises.filter(|it| it.is_exact && it.promised.is_some()).count();
        let findings = (tried > 0).then_some(Finding::NoInduction { symbol, half, rule, tried });
        let hints = self.hints(symbol, half, &[], Some((rule, requirement)));
        Diagnosis { findings: Vec::from_iter(findings), hints }
    }

    fn loose_callee(&self, caller: SymbolId, (rule, requirement): Failure) -> Option<Diagnosis> {
        let setting = self.proof.setting(self.problem);
        let calls = setting.trs.rules[rule].rhs.subterms();
        let mut callees: Vec<SymbolId> =
            calls.filter(|term| term.is_call(setting.signature())).filter_map(Term::head).collect();
        callees.order();
        callees.dedup();
        callees.into_iter().take(TRIED_SYMBOLS).find_map(|callee| {
            let runs = self.runs(callee, 12);
            // A cost never changes a size, and the half that fails is no callee's.
            let halves =
                [Half::Size, Half::Cost].into_iter().filter(|&half| match callee == caller {
                    true => half == Half::Size && half_of(requirement) == Half::Cost,
                    false => half == Half::Size || half_of(requirement) == Half::Cost,
                });
            { halves }.find_map(|half| {
                let mut promises = runs.iter().filter_map(|run| self.promise(run, half));
                let promise = promises.find(|promise| promise.is_loose())?;
                // With holes of its own, the callee would be changed in more than this half.
                self.problem.interpretation().tuple(callee).filter(|tuple| !tuple.has_holes())?;
                self.refill(caller, callee, &[half])?;
                let samples = Finding::Samples(self.samples(&runs, half));
                Some(Diagnosis {
                    findings: vec![Finding::LooseCallee { caller, promise }],
                    hints: vec![samples, Finding::Shortfall { rule, requirement }],
                })
            })
        })
    }

    /// Nothing is wrong yet, but a half is still to be written. Sizes never depend on costs.
    fn unwritten(&self, symbol: SymbolId, runs: &[Run]) -> Option<Diagnosis> {
        let half = match self.problem.interpretation().tuple(symbol) {
            Some(tuple) if !tuple.has_holes() => return None,
            Some(tuple) if !tuple.size.iter().any(Expr::has_holes) => Half::Cost,
            _ => Half::Size,
        };
        let mut hints = self.hints(symbol, half, runs, None);
        hints.insert(0, Finding::Unwritten { symbol, half });
        Some(Diagnosis { findings: Vec::new(), hints })
    }

    fn hints(
        &self,
        symbol: SymbolId,
        half: Half,
        runs: &[Run],
        failure: Option<Failure>,
    ) -> Vec<Finding> {
        let samples = self.samples(runs, half);
        let hints = [
            (!samples.is_empty()).then_some(Finding::Samples(samples)),
            failure.map(|(rule, requirement)| Finding::Shortfall { rule, requirement }),
            self.repair(symbol, half).map(Finding::Repair),
        ];
        hints.into_iter().flatten().collect()
    }

    /// A lower bound for the symbol's own basic terms that its cost cannot keep up with.
    fn grows_faster(&self, symbol: SymbolId) -> Option<Finding> {
        let setting = self.proof.setting(self.problem);
        self.problem
            .interpretation()
            .tuple(symbol)
            .filter(|tuple| !tuple.cost.iter().any(Expr::has_holes))?;
        let given = growth::cost_rate(&setting, symbol, &growth::data_rates(&setting));
        let trs = below(self.sorted, symbol);
        // The search may stop at the first degree that is too high for this cost.
        let enough = given.degree()? + 1;
        let witness = find(&trs, Effort::Thorough, Some(enough), self.deadline.share(0.4))?;
        let replayed = lower::replay(&trs, &witness, self.deadline).ok()?;
        let is_own = replayed.start_term(&trs, 1).head() == Some(symbol);
        let needed = replayed.bound;
        (is_own && needed > given).then_some(Finding::GrowsFaster { symbol, needed, given })
    }
}
