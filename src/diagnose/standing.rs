//! How a bound, or the lack of one, stands to what is measured.

use super::{Diagnosis, Finding, Half, Occasion, Promise, Subject};
use crate::algebra::{Number, Rate, Size, Value};
use crate::rewrite::{Height, WorstTerms};
use crate::transform::unreachable_rules;
use crate::trs::{Rewriting, SymbolId, Term, call_components};
use std::collections::BTreeMap;

/// The start terms whose steps are measured, and those that are held against a cost that holds.
const MEASURED_SIZE: usize = 40;
const COMPARED_SIZE: usize = 10;
const COMPARED_SYMBOLS: usize = 12;

/// The steps of the worst basic terms found, at sizes that double.
#[derive(Clone, Debug)]
pub struct Measurement {
    /// The worst of all.
    pub term: Term,
    /// Symbols in the term, and strict steps that it really takes, by rising size.
    pub points: Vec<(usize, u64)>,
}

impl Subject<'_> {
    /// For a proof that holds.
    pub(super) fn standing(&self, occasion: Occasion, has_tuples: bool) -> Diagnosis {
        let upper = self.proof.bound().unwrap_or(Rate::Infinite);
        let lower = self.proof.lower().map(|replayed| replayed.bound);
        let mut diagnosis = Diagnosis::default();
        if let Some(goal) = occasion.goal.filter(|&goal| upper > goal) {
            diagnosis = self.above_goal(goal, has_tuples).unwrap_or_default();
        } else if upper <= Rate::CONSTANT {
            let rules = unreachable_rules(&self.problem.trs);
            let all = rules.len() == self.problem.trs.rules.len();
            diagnosis
                .findings
                .extend((!rules.is_empty()).then_some(Finding::Unreached { rules, all }));
        } else if (occasion.searched || lower.is_some()) && lower != Some(upper) {
            diagnosis.findings.push(Finding::Gap { upper, lower });
            diagnosis.findings.extend(self.measure(None));
            return diagnosis;
        }
        // What the search found is no answer of the student's.
        if has_tuples && !occasion.searched {
            diagnosis.findings.extend(self.loosest().map(Finding::Loose));
        }
        diagnosis
    }

    /// For a search that found no bound.
    pub(super) fn resistance(&self, symbol: Option<SymbolId>) -> Diagnosis {
        let is_settled = self.proof.lower().is_some_and(|lower| lower.bound >= Rate::Exponential);
        let findings = Vec::from_iter((!is_settled).then(|| self.measure(symbol)).flatten());
        Diagnosis { findings, hints: Vec::new() }
    }

    fn callees_first(&self) -> impl Iterator<Item = SymbolId> + use<> {
        call_components(&self.problem.trs).into_iter().flatten()
    }

    fn above_goal(&self, goal: Rate, has_tuples: bool) -> Option<Diagnosis> {
        let mut bounds = self.callees_first().filter_map(|id| Some((id, self.proof.bound_of(id)?)));
        let (symbol, given) = bounds.find(|bound| bound.1 > goal)?;
        let steepest = self.proof.data_rates().iter().flatten().copied().max();
        let samples =
            || Finding::Samples(self.samples(&self.runs(symbol, COMPARED_SIZE), Half::Cost));
        let hints = [
            steepest.filter(|&rate| rate > Rate::LINEAR).map(Finding::SteepSizes),
            Some(samples()),
            has_tuples.then(|| self.repair(symbol, Half::Cost)).flatten().map(Finding::Repair),
        ];
        Some(Diagnosis {
            findings: vec![Finding::AboveGoal { symbol, given, goal }],
            hints: hints.into_iter().flatten().collect(),
        })
    }

    /// A cost cannot tell calls of the same sizes apart, so only the slowest of them counts.
    fn loosest(&self) -> Option<Promise> {
        let spare = |promise: &Promise| match (promise.promised.as_deref(), &promise.real[..]) {
            (Some([Value::Number(promised)]), [Value::Number(real)]) => promised - real,
            _ => Number::ZERO,
        };
        self.callees_first().take(COMPARED_SYMBOLS).find_map(|symbol| {
            let mut slowest: BTreeMap<Vec<Size>, Promise> = BTreeMap::new();
            for run in self.runs(symbol, COMPARED_SIZE) {
                let (Some(promise), Some(sizes)) = (self.promise(&run, Half::Cost), run.sizes)
                else {
                    continue;
                };
                if slowest.get(&sizes).is_none_or(|known| known.real < promise.real) {
                    slowest.insert(sizes, promise);
                }
            }
            slowest.into_values().filter(Promise::is_loose).max_by_key(spare)
        })
    }

    /// The calls of one symbol, or of all.
    fn measure(&self, symbol: Option<SymbolId>) -> Option<Finding> {
        let heads = symbol.map_or_else(|| self.callees_first().collect(), |symbol| vec![symbol]);
        let all: Vec<_> = WorstTerms::new(
            self.sorted,
            (Rewriting::Innermost, &self.sorted.signature),
            heads,
            MEASURED_SIZE,
            self.deadline,
        )
        .collect();
        let last = all.last()?;
        if last.height == Height::Infinite {
            return Some(Finding::Endless(last.term.clone()));
        }
        let at = |size| all.iter().find(|worst| worst.size == size);
        let chosen = [last.size / 4, last.size / 2, last.size].into_iter().filter_map(at);
        let points = chosen.map(|worst| (worst.size, worst.height.at_least())).collect();
        Some(Finding::Measured(Measurement { term: last.term.clone(), points }))
    }
}
