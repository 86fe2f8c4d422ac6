//! Whatever is accepted is true of real derivations, however the rules or the proof were bent.

use crate::oracle::assert_true_of_runs;
use crate::support::{self, Features, seeds};
use crate::{degree, files, found, read, sorted};
use tuplab::algebra::{Expr, Number};
use tuplab::claim::Problem;
use tuplab::claim::guards::{Pattern, Relation};
use tuplab::claim::{Guards, Method};
use tuplab::random::Random;
use tuplab::trs::{Term, Trs, VarId};

fn proofs() -> Vec<Problem> {
    let small = files("tests/guards/systems").into_iter().map(|(_, text)| sorted(&text));
    small.filter(|trs| trs.rules.len() <= 10).map(|trs| found(&trs).unwrap()).collect()
}

/// Drops a rule, makes it weak or strict, or changes a subterm of its right side.
fn bend_rules(trs: &mut Trs, random: &mut Random) {
    let (signature, index) = (&trs.signature, random.below(trs.rules.len()));
    let rule = &mut trs.rules[index];
    match random.below(8) {
        0 => drop(trs.rules.remove(index)),
        1 => rule.steps = 1 - rule.steps,
        _ => {
            let positions: Vec<_> = rule.rhs.positions().map(|(position, _)| position).collect();
            let old = rule.rhs.at_mut(&positions[random.below(positions.len())]).unwrap();
            let sort_of = |term: &Term| match term {
                Term::Var(var) => rule.vars[var.0].sort,
                Term::App(head, _) => signature[*head].result,
            };
            let mut parts: Vec<Term> = old.subterms().cloned().collect();
            parts.extend((0..rule.vars.len()).map(|var| Term::Var(VarId(var))));
            let mut choices = parts.clone();
            for head in signature.symbol_ids() {
                let args = signature[head].args.iter().map(|&sort| {
                    random.shuffle(&mut parts);
                    parts.iter().find(|part| sort_of(part) == sort).cloned()
                });
                choices.extend(args.collect::<Option<_>>().map(|args| Term::App(head, args)));
            }
            choices.retain(|new| sort_of(new) == sort_of(old));
            *old = random.pick(&choices).clone();
        }
    }
}

/// Makes one statement claim more, or takes away one that another rests on.
fn bend_proof(problem: &mut Problem, random: &mut Random) {
    let Method::Guards(Guards { outcomes, costs, .. }) = &mut problem.method else {
        unreachable!()
    };
    let (outcome, cost) = (random.below(outcomes.len().max(1)), random.below(costs.len()));
    let one = Expr::Const(Number::ONE);
    match (random.below(8), outcomes.get_mut(outcome)) {
        (0, Some(_)) => drop(outcomes.remove(outcome)),
        (1, Some(outcome)) => {
            if let Some(test) = outcome.tests.first_mut() {
                let side = if random.below(2) == 0 { &mut test.left } else { &mut test.right };
                *side = Expr::Add(vec![side.clone(), one]);
            }
        }
        (2, Some(outcome)) => {
            outcome.tests.iter_mut().for_each(|test| test.relation = Relation::Equal)
        }
        (3, _) => drop(costs.remove(cost)),
        (4, _) => drop(costs[cost].clause.tests.pop()),
        (5, _) => {
            for pattern in costs[cost].clause.patterns.iter_mut() {
                if !matches!(pattern, Pattern::Name(_)) {
                    *pattern = Pattern::Name("flag".into());
                }
            }
        }
        (6, _) => costs[cost].cost = Expr::Add(vec![costs[cost].cost.clone(), one]),
        _ => match &mut costs[cost].cost {
            Expr::Add(terms) => drop(terms.remove(random.below(terms.len()))),
            whole => *whole = Expr::Div(Box::new(whole.clone()), 2.into()),
        },
    }
}

/// Checks each accepted problem against runs, and that plenty are accepted and plenty are not.
fn assert_sound(count: u64, mut propose: impl FnMut(&mut Random) -> Option<Problem>) {
    let (mut accepted, mut refused) = (0, 0);
    for seed in seeds(count) {
        let random = &mut Random::new(seed);
        match propose(random).filter(|problem| degree(problem).is_some()) {
            Some(problem) => {
                assert_true_of_runs(&problem, 60, random);
                accepted += 1;
            }
            None => refused += 1,
        }
    }
    assert!(accepted * 12 > refused && refused * 12 > accepted, "{accepted} to {refused}");
}

#[test]
fn a_bent_proof_is_refused_or_still_true() {
    let proofs = proofs();
    assert_sound(600, |random| {
        let mut problem = random.pick(&proofs).clone();
        bend_proof(&mut problem, random);
        Some(problem)
    });
}

#[test]
fn a_proof_for_other_rules_is_refused_or_still_true() {
    let proofs = proofs();
    assert_sound(600, |random| {
        let mut problem = random.pick(&proofs).clone();
        bend_rules(&mut problem.trs, random);
        Some(problem)
    });
}

#[test]
fn what_is_found_for_bent_loops_is_true() {
    let proofs = proofs();
    assert_sound(100, |random| {
        let mut trs = random.pick(&proofs).trs.clone();
        bend_rules(&mut trs, random);
        bend_rules(&mut trs, random);
        found(&trs)
    });
}

#[test]
fn what_is_found_for_random_systems_is_true() {
    assert_sound(100, |random| {
        let features = Features { function_types: false, ..Features::ALL };
        let text = support::system(random, 4, features);
        found(&read(&text).trs)
    });
}
