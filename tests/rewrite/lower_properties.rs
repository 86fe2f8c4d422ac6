//! Whatever witness is accepted, found or tampered with, real derivations bear it out.

use crate::support::{self, Features, one_in};
use crate::{case, read, seeds};
use std::collections::BTreeMap;
use tuplab::algebra::Number;
use tuplab::algebra::Rate;
use tuplab::check::lower::{Argument, Conclusion, replay};
use tuplab::claim::Problem;
use tuplab::claim::witness::{By, Step, Witness};
use tuplab::deadline::Deadline;
use tuplab::random::Random;
use tuplab::rewrite::{Height, Heights};
use tuplab::search::lower::{Effort, find};
use tuplab::trs::{Term, Trs, Variable, infer_sorts};

const BUDGET: usize = 3_000;

/// Replays the witness, and if it is accepted, holds it against the heights of its start terms.
fn tested(trs: &Trs, witness: &Witness) -> Option<Rate> {
    let replayed = replay(trs, witness, Deadline::NEVER).ok()?;
    for n in [1, 3, 6] {
        let least: Number = match (&replayed.argument, replayed.bound) {
            (_, Rate::Infinite) => u64::MAX.into(),
            (Argument::Loop(_), Rate::Exponential) => ((1 << n) - 1).into(),
            (Argument::Loop(_), _) => n.into(),
            (Argument::Lemmas(lemmas), _) => match &lemmas.last().unwrap().conclusion {
                Conclusion::Polynomial { steps, .. } => steps.eval(&|_| n.into()),
                _ => ((1 << n) / 8).into(),
            },
        };
        let start = replayed.start_term(trs, n);
        let mut heights = Heights::new(trs, BUDGET);
        let height = heights.of(&start, Deadline::NEVER);
        // A cycle of weak steps can hide a strict one from the exploration.
        let is_open = matches!(height, Height::AtLeast(_))
            && (height.at_least() > 20
                || heights.work() >= BUDGET
                || trs.rules.iter().any(|rule| rule.is_weak()));
        assert!(
            start.is_basic(&trs.signature) && (is_open || Number::from(height.at_least()) >= least),
            "{height:?} at {n} in\n{}",
            tuplab::syntax::print(&Problem {
                witness: Some(witness.clone()),
                ..Problem::new(trs.clone())
            })
        );
    }
    Some(replayed.bound)
}

/// Replaces a part of `term` by one of `source` that has the same sort.
fn graft(term: &mut Term, source: &Term, trs: &Trs, vars: &[Variable], random: &mut Random) {
    let sort = |term: &Term| match term {
        Term::Var(var) => Some(vars[var.0].sort),
        Term::App(head, args) => Some(&trs.signature[*head])
            .filter(|head| head.arity() == args.len())
            .map(|head| head.result),
    };
    let positions: Vec<_> = term.positions().map(|(position, _)| position).collect();
    let part = term.at_mut(&random.pick(&positions)[..]).unwrap();
    let fitting: Vec<&Term> = source
        .subterms()
        .filter(|other| sort(other).is_some() && sort(other) == sort(part))
        .collect();
    if !fitting.is_empty() {
        *part = (*random.pick(&fitting)).clone();
    }
}

fn with_changed_rule(trs: &Trs, random: &mut Random) -> Trs {
    let mut changed = trs.clone();
    let rule = &mut changed.rules[random.below(trs.rules.len())];
    match random.below(6) {
        0 => rule.steps = 1 - rule.steps,
        choice => {
            let source = if choice < 3 { &rule.lhs } else { &rule.rhs }.clone();
            graft(&mut rule.rhs, &source, trs, &rule.vars, random);
        }
    }
    changed
}

fn tamper_with_steps(steps: &mut Vec<Step>, trs: &Trs, random: &mut Random) {
    let index = random.below(steps.len() + 1);
    let by = [By::Rule(random.below(trs.rules.len())), By::Lemma(random.below(3)), By::Itself]
        [random.below(3)];
    let position = (0..random.below(3)).map(|_| random.below(2)).collect();
    match random.below(3) {
        _ if index == steps.len() => steps.push(Step { by, position }),
        0 => steps[index].by = by,
        1 => steps[index].position = position,
        _ => drop(steps.remove(index)),
    }
}

fn tampered(witness: &Witness, trs: &Trs, random: &mut Random) -> Witness {
    let mut witness = witness.clone();
    let (steps, mut terms, vars): (_, Vec<&mut Term>, _) = match &mut witness {
        Witness::Loop(it) => {
            let layers = it.layers.iter_mut().map(|layer| &mut layer.term);
            (&mut it.turn.steps, layers.chain([&mut it.turn.start]).collect(), &it.vars)
        }
        Witness::Lemmas(lemmas) => {
            let index = random.below(lemmas.len());
            let it = &mut lemmas[index];
            let parts = it
                .families
                .iter_mut()
                .flat_map(|family| [&mut family.layer.term, &mut family.base]);
            let base = it.induction.as_mut().filter(|_| one_in(random, 3));
            (
                base.map_or(&mut it.steps, |base| &mut base.1),
                parts.chain([&mut it.call, &mut it.result]).collect(),
                &it.vars,
            )
        }
    };
    if one_in(random, 2) {
        tamper_with_steps(steps, trs, random);
    } else {
        let (source, target) =
            (terms[random.below(terms.len())].clone(), random.below(terms.len()));
        graft(terms[target], &source, trs, vars, random);
    }
    witness
}

/// Tests the witness after changes to it and to the rules, and counts those that are refused.
fn refusals(trs: &Trs, witness: &Witness, tries: usize, random: &mut Random) -> usize {
    let mut refused = |_: &usize| match one_in(random, 2) {
        true => tested(&with_changed_rule(trs, random), witness).is_none(),
        false => tested(trs, &tampered(witness, trs, random)).is_none(),
    };
    (0..tries).filter(&mut refused).count()
}

/// A rule that is likely to be a decreasing loop or two, which random rules rarely are.
fn recursive_rule(random: &mut Random) -> String {
    let vars = vec![("x".to_owned(), "nat"), ("x".to_owned(), "nat"), ("y".to_owned(), "nat")];
    let shape = random.below(4);
    let [a, b, c] = [0, 0, 1].map(|depth| support::term(random, "nat", depth, &vars));
    match shape {
        0 => format!("f (s x) y -> f {a} (f {b} {c})"),
        1 => format!("f (s x) (s y) -> k (cons (f {a} {c}) (cons (f (s {b}) y) nil))"),
        2 => format!("f (s (s x)) y -> g (f (s {a}) {c})"),
        _ => String::new(),
    }
}

#[test]
fn loops_of_random_systems_are_real() {
    let mut kinds = BTreeMap::new();
    let mut refused = 0;
    for seed in seeds(500) {
        let random = &mut Random::new(seed);
        let features = Features { weak_rules: seed % 2 == 0, ..Features::ALL };
        let text =
            support::system(random, 1 + seed as usize % 3, features) + &recursive_rule(random);
        let trs = read(&text).trs;
        let witness = find(&trs, Effort::Quick, None, Deadline::NEVER);
        let bound = witness.as_ref().map(|witness| tested(&trs, witness).unwrap());
        *kinds.entry(bound).or_insert(0) += 1;
        refused += witness.map_or(0, |witness| refusals(&trs, &witness, 3, random));
    }
    assert!(kinds.len() == 4 && refused > 100, "{kinds:?}, {refused}");
}

#[test]
fn lemmas_of_changed_programs_are_real() {
    let names =
        ["cube", "flatten", "insertion-sort", "multiply", "power-of-two", "quicksort", "reverse"];
    let (mut by_lemmas, mut refused) = (0, 0);
    for seed in seeds(42) {
        let random = &mut Random::new(seed);
        let mut trs =
            infer_sorts(&read(&case(&format!("prove/{}", names[seed as usize % names.len()]))).trs);
        for _ in 0..seed as usize / names.len() % 4 {
            trs = with_changed_rule(&trs, random);
        }
        let Some(witness) = find(&trs, Effort::Thorough, Some(4), Deadline::NEVER) else {
            continue;
        };
        tested(&trs, &witness).unwrap();
        by_lemmas += usize::from(matches!(witness, Witness::Lemmas(_)));
        refused += refusals(&trs, &witness, 20, random);
    }
    assert!(by_lemmas >= 15 && refused > 200, "{by_lemmas}, {refused}");
}
