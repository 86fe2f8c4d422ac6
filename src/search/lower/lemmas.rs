//! Looking for lemmas: run each symbol on growing data, and prove what grows fastest.

use super::families::Draft;
use super::induction::Prover;
use super::{Best, Budget, CallGraph};
use crate::algebra::Rate;
use crate::check::lower::Proved;
use crate::claim::witness::{By, Family, Layer, Lemma, Step, Witness};
use crate::rewrite::Ending;
use crate::sorted::Sorted;
use crate::trs::{Signature, Term, VarId, Variable, call_components};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Each question is run on so many layers, and on twice as many.
const PROBE_LAYERS: usize = 5;

/// Stops at `goal`, or does not start.
pub(super) fn search(best: &mut Best, calls: &CallGraph, goal: Rate, budget: Budget) {
    if best.bound() >= Some(goal) {
        return;
    }
    let signature = best.rules.signature();
    let for_proofs = budget.work * 2 / 3;
    let mut prover = Prover::new(best.rules, calls, budget);
    let mut questions = Vec::new();
    let heads = call_components(best.rules.trs).into_iter().flatten();
    for head in heads.filter(|&head| !signature.is_inner(head)) {
        if prover.budget.work < for_proofs {
            break;
        }
        let candidates = super::questions::about(head, &prover.stock, best.rules);
        let probe = |question| Some((apparent_degree(&mut prover, &question)?, question));
        let probed: Vec<_> = candidates.into_iter().filter_map(probe).collect();
        let highest = probed.iter().map(|probed| probed.0).max();
        // The kinds of question take turns, so that none uses up the work of the others.
        let mut ranks = BTreeMap::new();
        for (degree, question) in probed {
            let is_stacked = question.inputs().any(|var| question.below(var).is_some());
            let rank: &mut usize = ranks.entry((question.families.len(), is_stacked)).or_default();
            *rank += usize::from(Some(degree) == highest);
            questions.push((highest, *rank, degree, question));
        }
    }
    // The symbols that grow fastest come first, and for each the simplest data.
    questions.order_by_key(|&(highest, rank, ..)| (Reverse(highest), rank));
    let first = questions.iter().map(|(_, _, degree, question)| (*degree, question.clone()));
    let again =
        first.clone().map(|(degree, question)| (degree, super::questions::deeper(&question)));
    for (degree, question) in first.chain(again) {
        if best.bound() >= Some(goal) || prover.budget.work == 0 {
            break;
        }
        if best.bound() >= Some(Rate::of_degree(degree)) {
            continue;
        }
        let known = prover.proved.len();
        prover.lemma_for(&question);
        for index in known..prover.proved.len() {
            if prover.proved[index].bound() > best.bound() {
                best.offer(witness(&prover.proved[..=index], signature));
            }
        }
    }
}

/// The degree that two runs suggest, on the high side. A run that is cut off suggests any.
fn apparent_degree(prover: &mut Prover, question: &Lemma) -> Option<u32> {
    let mut steps = [0, 0];
    for (steps, layers) in steps.iter_mut().zip([PROBE_LAYERS, 2 * PROBE_LAYERS]) {
        let end = prover.run(question, layers)?;
        if end.ending != Ending::NormalForm {
            return Some(u32::MAX);
        }
        *steps = end.strict_steps;
    }
    // Lower terms hold the ratio back, so a little over 2^(k - 1) may mean degree k.
    (1..=u8::BITS).take_while(|degree| steps[1] * 10 > (steps[0] * 11) << (degree - 1)).last()
}

/// The last lemma and those that it needs, numbered anew.
fn witness(proved: &[Proved], signature: &Signature) -> Witness {
    let mut lemmas: Vec<Lemma> = proved.iter().map(|proved| proved.lemma.clone()).collect();
    let mut needed = vec![false; lemmas.len()];
    needed[lemmas.len() - 1] = true;
    for (index, lemma) in lemmas.iter_mut().enumerate().rev() {
        if needed[index] {
            citations(lemma).for_each(|cited| needed[*cited] = true);
        }
    }
    let kept =
        lemmas.into_iter().zip(&needed).filter(|(_, needed)| **needed).map(|(mut lemma, _)| {
            citations(&mut lemma)
                .for_each(|cited| *cited = needed[..*cited].iter().filter(|&&kept| kept).count());
            in_reading_order(&lemma, signature)
        });
    Witness::Lemmas(kept.collect())
}

fn citations(lemma: &mut Lemma) -> impl Iterator<Item = &mut usize> {
    let base = lemma.induction.iter_mut().flat_map(|induction| &mut induction.1);
    base.chain(&mut lemma.steps).filter_map(|step| match step {
        Step { by: By::Lemma(cited), .. } => Some(cited),
        _ => None,
    })
}

/// The lemma with its variables numbered and named as they occur in its text.
fn in_reading_order(lemma: &Lemma, signature: &Signature) -> Lemma {
    let parts = lemma.families.iter().flat_map(|family| [&family.layer.term, &family.base]);
    let mut draft = Draft::new(signature);
    let mut renaming = BTreeMap::new();
    for var in [&lemma.call, &lemma.result].into_iter().chain(parts).flat_map(Term::vars) {
        renaming.entry(var).or_insert_with(|| {
            let Variable { sort, .. } = lemma.vars[var.0];
            draft.variable(sort);
            VarId(draft.vars.len() - 1)
        });
    }
    let rename = |term: &Term| term.map_vars(&|var| Term::Var(renaming[&var]));
    let family = |Family { layer, base }: &Family| Family {
        layer: Layer { var: renaming[&layer.var], term: rename(&layer.term) },
        base: rename(base),
    };
    Lemma {
        vars: draft.vars,
        call: rename(&lemma.call),
        result: rename(&lemma.result),
        families: lemma.families.iter().map(family).collect(),
        induction: lemma.induction.as_ref().map(|(var, base)| (renaming[var], base.clone())),
        steps: lemma.steps.clone(),
    }
}
