//! The steps that change the rules, against real derivations and against tampering.

use super::support::{self, Features};
use super::*;
use tuplab::check::Verdict;
use tuplab::claim::Technique;
use tuplab::random::Random;
use tuplab::rewrite::{BasicTerms, Height, Heights};
use tuplab::transform::{Refusal, Replay, Step, replay};
use tuplab::trs::{Position, Rule, Substitution, Term, Trs};

#[test]
fn search_settles_toyamas_system() {
    let answer = prove_with(&case("check/toyama"), |options| options.afresh = true);
    assert_eq!((answer.degree, &answer.techniques[..]), (Some(0), &["idle calls".to_owned()][..]));
}

#[test]
fn a_rule_that_no_basic_term_reaches_is_dropped() {
    let answer = prove("vars x\ng a -> b\nf (g x) -> h x\nf (g x) -> f (g (s x))");
    assert_eq!(answer.degree, Some(0));
    assert!(answer.techniques.contains(&"unreachable rules".to_owned()));
}

#[test]
fn a_proof_with_a_step_left_out_or_changed_is_rejected() {
    let proof = prove(&case("prove/countdown")).proof.unwrap();
    let steps: Vec<_> = proof.lines().filter(|line| line.starts_with("by ")).collect();
    assert!(!steps.is_empty());
    for step in steps {
        for tampered in ["", "by drop rule 7", "by skip rule 7", "by split y in rule 99"] {
            let verdict = check(&proof.replacen(step, tampered, 1)).verdict;
            assert_eq!(verdict, Verdict::Incompatible, "`{step}` as `{tampered}`");
        }
    }
}

#[test]
fn each_step_tests_its_conditions() {
    let refusal = |text: &str| {
        let problem = tuplab::syntax::read(&format!("vars x y\n{text}")).unwrap().problem;
        replay(&problem.trs, &problem.steps).err().map(|error| error.refusal)
    };
    let stuck_loop = "g b -> b\nf (g y) x -> f x x\nstart -> f (g a) (g a)\n";
    assert_eq!(refusal(&format!("{stuck_loop}by drop rule 2")), Some(Refusal::MayBeReached));
    assert_eq!(refusal(&format!("{stuck_loop}by skip rule 2")), Some(Refusal::MayFire));
    assert_eq!(refusal(&format!("{stuck_loop}by skip rule 3 at 1")), None);
    let not_a_program = Some(Refusal::NotLeftLinearConstructorSystem);
    assert_eq!(refusal(&format!("{stuck_loop}by unfold rule 3")), not_a_program);
    assert_eq!(refusal("f x x -> f a x\nby split x in rule 1"), not_a_program);
    assert_eq!(refusal("f (s x) -> f x\nby unfold rule 1"), Some(Refusal::NothingToUnfold));
    assert_eq!(refusal("f (s x) -> f x\nby split y in rule 1"), Some(Refusal::NoSuchVariable));
    assert_eq!(refusal("f (s x) -> f x\nby skip rule 1 at 1"), Some(Refusal::NoSuchCall));
}

#[test]
fn a_split_keeps_the_case_of_stuck_terms() {
    let text = "vars x\ntest 0 -> stop\ntest (s x) -> stop\nf x -> test x\nby split x in rule 3";
    let problem = tuplab::syntax::read(text).unwrap().problem;
    let replayed = replay(&problem.trs, &problem.steps).unwrap();
    let heads = replayed.changes[0].after.iter().filter_map(|rule| rule.lhs.args()[0].head());
    assert_eq!(heads.filter(|&head| replayed.trs.signature.is_stuck(head)).count(), 1);
}

/// Call-by-value evaluation of a replayed system, as the steps' soundness argument reads it.
struct Evaluator<'a> {
    replay: &'a Replay,
    fuel: usize,
}

impl Evaluator<'_> {
    /// Every normal form of an instance of `rule`'s right side at `position`, with its steps.
    fn values(
        &mut self,
        rule: &Rule,
        position: &Position,
        bound: &Substitution,
    ) -> Option<Vec<(Term, u64)>> {
        let term = rule.rhs.at(position).unwrap();
        let Term::App(symbol, args) = term else { return Some(vec![(bound.apply(term), 0)]) };
        let mut lists = vec![(Vec::new(), 0)];
        for index in 0..args.len() {
            let values = self.values(rule, &[&position[..], &[index]].concat(), bound)?;
            self.fuel = self.fuel.checked_sub(lists.len() * values.len())?;
            let extend = |(list, steps): &(Vec<Term>, u64), (value, more): &(Term, u64)| {
                ([&list[..], std::slice::from_ref(value)].concat(), steps + more)
            };
            lists = lists.iter().flat_map(|l| values.iter().map(|v| extend(l, v))).collect();
        }
        let mut results = Vec::new();
        for (args, steps) in lists {
            let call = Term::App(*symbol, args);
            let is_idle = rule.idle_calls.contains(position);
            let values = if is_idle { vec![(self.normal_form(call), 0)] } else { self.call(call)? };
            results.extend(values.into_iter().map(|(value, more)| (value, steps + more)));
        }
        Some(results)
    }

    fn call(&mut self, call: Term) -> Option<Vec<(Term, u64)>> {
        self.fuel = self.fuel.checked_sub(call.size())?;
        let mut results = Vec::new();
        for rule in &self.replay.trs.rules {
            if let Some(bound) = Substitution::matching(&rule.lhs, &call) {
                let values = self.values(rule, &Position::new(), &bound)?;
                results.extend(
                    values.into_iter().map(|(v, steps)| (v, steps + u64::from(rule.steps))),
                );
            }
        }
        Some(if results.is_empty() { vec![(self.normal_form(call), 0)] } else { results })
    }

    /// A stuck call is the constant that stands for it, where its sort has one.
    fn normal_form(&self, term: Term) -> Term {
        let signature = &self.replay.trs.signature;
        let sort = signature[term.head().unwrap()].result;
        let stuck = signature.constructors_of(sort).find(|&id| signature.is_stuck(id));
        stuck.filter(|_| term.is_call(signature)).map_or(term, |id| Term::App(id, Vec::new()))
    }
}

fn random_step(random: &mut Random, trs: &Trs) -> Step {
    let rule = random.below(trs.rules.len().max(1));
    let Some(Rule { rhs, vars, .. }) = trs.rules.get(rule) else { return Step::Drop { rule } };
    match random.below(4) {
        0 if !vars.is_empty() => Step::Split { rule, variable: random.pick(vars).name.clone() },
        1 => Step::Unfold { rule },
        2 => Step::Drop { rule },
        _ => {
            Step::Skip { rule, position: rhs.positions().nth(random.below(rhs.size())).unwrap().0 }
        }
    }
}

#[test]
fn steps_keep_the_derivation_height_of_every_basic_term() {
    let mut taken = std::collections::BTreeMap::new();
    let mut compared = 0;
    for seed in 0..600 {
        let random = &mut Random::new(seed);
        let general = Features { function_types: false, ..Features::ALL };
        let features = if seed % 2 == 0 { Features::PROGRAMS } else { general };
        let trs = tuplab::syntax::read(&support::system(random, 7, features)).unwrap().problem.trs;
        let mut replay = Replay::new(&trs);
        for _ in 0..12 {
            let step = random_step(random, &replay.trs);
            if replay.apply(&step).is_ok() {
                *taken.entry(Technique::of(&step).name()).or_insert(0) += 1;
            }
        }
        let (terms, mut heights) = (BasicTerms::new(&trs.signature, 6), Heights::new(&trs, 2_000));
        let starts =
            trs.signature.defined_symbols().flat_map(|f| (1..=6).map(move |size| (f, size)));
        for start in
            starts.filter_map(|(f, size)| terms.sample(f, size, random)).collect::<Vec<_>>()
        {
            let Some(values) = (Evaluator { replay: &replay, fuel: 600 }).call(start.clone())
            else {
                continue;
            };
            let longest = values.iter().map(|value| value.1).max().unwrap();
            let height = heights.of(&start, Deadline::NEVER);
            assert!(height.at_least() <= longest, "seed {seed}: {start:?}");
            if let Height::Exact(height) = height {
                assert_eq!(height, longest, "seed {seed}: {start:?}");
                compared += usize::from(height > 0);
            }
        }
    }
    assert!(
        compared > 1_000 && taken.len() == 4 && taken.values().all(|&n| n > 50),
        "{compared} {taken:?}"
    );
}
