//! Random systems and interpretations, with real derivations as the oracle.

use crate::support::{self, Features, LANGUAGES, Language, SYMBOLS, expr, one_in};
use crate::{checked, read};
use std::sync::OnceLock;
use tuplab::algebra::{Size, Value};
use tuplab::check::Proof;
use tuplab::check::compare::Decision;
use tuplab::check::model::{Requirement, RuleModel};
use tuplab::check::monotone::{Part, TupleFinding};
use tuplab::check::{Status, Verdict};
use tuplab::claim::Problem;
use tuplab::deadline::Deadline;
use tuplab::random::Random;
use tuplab::rewrite::{BasicTerms, Engine, Head, Heights, TermId};
use tuplab::syntax::{Node, read_start_term};
use tuplab::trs::{Rule, Term};

struct Sample {
    text: String,
    problem: Problem,
    proof: Proof,
}

fn interpretation(random: &mut Random, language: Language, refunds: bool) -> String {
    let mut text = "size list = (l, m)\n".to_owned();
    for (index, (name, args, result)) in SYMBOLS.into_iter().enumerate() {
        let names: Vec<_> = (0..args.len()).map(|arg| format!("x{arg}")).collect();
        let params: Vec<String> = (names.iter().zip(args))
            .flat_map(|(name, sort)| match *sort {
                "nat" => vec![name.clone()],
                _ => vec![format!("{name}.l"), format!("{name}.m")],
            })
            .collect();
        let component = |random: &mut Random| match one_in(random, 12) {
            true => "inf".to_owned(),
            false => expr(random, &params, 2, language),
        };
        let size = match name {
            "0" if !one_in(random, 5) => "0".to_owned(),
            "s" if !one_in(random, 5) => "x0 + 1".to_owned(),
            "nil" => "(0, 0)".to_owned(),
            "cons" if !one_in(random, 5) => "(x1.l + 1, max(x0, x1.m))".to_owned(),
            _ if result == "nat" => component(random),
            _ => format!("({}, {})", component(random), component(random)),
        };
        let mut cost = format!("{} + {}", expr(random, &params, 2, language), random.below(6));
        if matches!(name, "f" | "g") && !refunds && one_in(random, 2) {
            let first = if name == "f" { "0; x0 + 1" } else { "2" };
            cost = format!("({first}; {cost})");
        }
        if index < support::CONSTRUCTORS && !one_in(random, 8) {
            cost = "0".to_owned();
        }
        text += &format!("[{name}] {} = <{cost}, {size}>\n", names.join(" "));
        if refunds && matches!(name, "f" | "g" | "k") && one_in(random, 2) {
            text += &format!("refund [{name}] z = {}*z\n", 1 + random.below(2));
        }
    }
    text
}

/// Tuples come first, and then the random rules that the checker accepts for them, so that the
/// accepted proofs are many and tight. Half of the samples keep one more rule.
fn sample(seed: u64) -> Sample {
    let random = &mut Random::new(seed);
    let refunds = one_in(random, 4);
    let language = if refunds { *random.pick(&LANGUAGES[..2]) } else { *random.pick(&LANGUAGES) };
    let features = if refunds { Features::PROGRAMS } else { Features::ALL };
    let tuples = interpretation(random, language, refunds);
    // These keep every symbol defined, and are free whatever its tuple.
    let idle = "f v w ->= f v w\ng v ->= g v\nk v ->= k v\n";
    let write = |rules: &[&String], idle: &str| {
        let rules: String = rules.iter().map(|rule| format!("{rule}\n")).collect();
        format!("{}{rules}{idle}{tuples}", support::signature())
    };
    let candidates: Vec<String> = (0..40).map(|_| support::rule(random, features)).collect();
    let proof = checked(&write(&candidates.iter().collect::<Vec<_>>(), idle));
    let holds = |index: usize| proof.rules()[index].iter().all(|f| f.1.status() == Status::Holds);
    let spoiler = random.below(2 * candidates.len());
    let kept = candidates.iter().enumerate().filter(|&(index, _)| holds(index) || index == spoiler);
    let kept: Vec<&String> = kept.map(|(_, rule)| rule).collect();
    let mut text = write(&kept, "");
    if tuplab::syntax::read(&text).is_err() {
        text = write(&kept, idle);
    }
    let problem = read(&text);
    Sample { proof: tuplab::check::check(&problem, Deadline::NEVER), problem, text }
}

fn samples() -> &'static [Sample] {
    static SAMPLES: OnceLock<Vec<Sample>> = OnceLock::new();
    SAMPLES.get_or_init(|| crate::seeds(300).map(sample).collect())
}

fn accepted() -> impl Iterator<Item = &'static Sample> {
    samples().iter().filter(|sample| sample.proof.verdict() == Verdict::Compatible)
}

/// The cost and size of a ground term, where they have exact values.
fn interpret(problem: &Problem, engine: &Engine, term: TermId) -> Option<(Value, Size)> {
    let Head::Symbol(symbol) = engine.store.head(term) else { panic!("the term is ground") };
    let args = engine.store.args(term).iter().map(|&arg| interpret(problem, engine, arg));
    let (mut costs, sizes): (Vec<_>, Vec<_>) =
        args.collect::<Option<Vec<_>>>()?.into_iter().unzip();
    let tuple = problem.interpretation().tuple(symbol).unwrap();
    if problem.trs.signature[symbol].defined && !engine.store.is_normal(term) {
        costs.push(tuple.cost_at(&sizes).ok()?);
    }
    let cost = costs.iter().try_fold(Value::ZERO, |sum, cost| sum.plus(cost));
    Some((cost.ok()?, tuple.size_at(&sizes).ok()?))
}

/// Every innermost step, with its rule.
fn steps(engine: &mut Engine, term: TermId) -> Vec<(usize, TermId)> {
    let rules = engine.innermost_rules_at(term).to_vec();
    let mut found: Vec<_> =
        rules.into_iter().map(|rule| (rule, engine.contract(term, rule))).collect();
    for (index, arg) in engine.store.args(term).to_vec().into_iter().enumerate() {
        for (rule, reduct) in steps(engine, arg) {
            found.push((rule, engine.with_arg(term, index, reduct)));
        }
    }
    found
}

#[test]
fn an_accepted_cost_falls_at_each_strict_step_and_never_rises() {
    let random = &mut Random::new(1);
    let (mut strict, mut weak) = (0, 0);
    for Sample { text, problem, .. } in accepted().filter(|s| s.proof.techniques().is_empty()) {
        let engine = &mut Engine::new(&problem.trs);
        for _ in 0..30 {
            let sort = *random.pick(&["nat", "nat", "list"]);
            let start = support::term(random, sort, 4, &Vec::new());
            let nodes = read_start_term(&start, &problem.trs.signature, false).unwrap().nodes;
            let mut term = engine.insert(&Node::tree(&nodes));
            for _ in 0..8 {
                let next = steps(engine, term);
                let Some((cost @ Value::Number(_), size)) = interpret(problem, engine, term) else {
                    break;
                };
                for &(rule, reduct) in &next {
                    let Some((left, smaller)) = interpret(problem, engine, reduct) else {
                        continue;
                    };
                    let paid = problem.trs.rules[rule].steps;
                    let context = format!("rule {} from {start} in\n{text}", rule + 1);
                    assert!(cost >= left.plus(&Value::Number(paid.into())).unwrap(), "{context}");
                    assert!(size.iter().zip(&smaller).all(|(a, b)| a >= b), "{context}");
                    *if paid == 0 { &mut weak } else { &mut strict } += 1;
                }
                if next.is_empty() || engine.store.size(term) > 200 {
                    break;
                }
                term = random.pick(&next).1;
            }
        }
    }
    assert!(strict > 3000 && weak > 500, "{strict} strict and {weak} weak steps");
}

#[test]
fn no_basic_term_takes_more_steps_than_its_cost() {
    let random = &mut Random::new(2);
    let mut amortised_steps = 0;
    for Sample { text, problem, proof } in accepted() {
        let (engine, mut heights) =
            (&mut Engine::new(&problem.trs), Heights::new(&problem.trs, 300));
        let terms = BasicTerms::new(&problem.trs.signature, 12);
        for head in problem.trs.signature.defined_symbols() {
            for term in (1..=12).filter_map(|size| terms.sample(head, size, random)) {
                let stored = engine.insert(&term);
                let Some((cost, _)) = interpret(problem, engine, stored) else { continue };
                let height = heights.of(&term, Deadline::NEVER).at_least();
                assert!(
                    cost >= Value::Number(height.into()) && cost != Value::Inf,
                    "{term:?}\n{text}"
                );
                amortised_steps += if proof.techniques().is_empty() { 0 } else { height };
            }
        }
    }
    assert!(amortised_steps > 300, "{amortised_steps}");
}

fn size_of(problem: &Problem, term: &Term, sizes: &[Size]) -> Option<Size> {
    match term {
        Term::Var(var) => Some(sizes[var.0].clone()),
        Term::App(symbol, _) => {
            problem.interpretation().tuple(*symbol)?.size_at(&arg_sizes(problem, term, sizes)?).ok()
        }
    }
}

fn arg_sizes(problem: &Problem, term: &Term, sizes: &[Size]) -> Option<Vec<Size>> {
    term.args().iter().map(|arg| size_of(problem, arg, sizes)).collect()
}

/// The left side's cost, and the step plus the right side's, straight from the definition.
fn costs(problem: &Problem, rule: &Rule, sizes: &[Size]) -> Option<(Value, Value)> {
    let cost = |term: &Term| {
        problem
            .interpretation()
            .tuple(term.head()?)?
            .cost_at(&arg_sizes(problem, term, sizes)?)
            .ok()
    };
    let is_pattern = |term: &Term| rule.lhs.subterms().skip(1).any(|pattern| pattern == term);
    let mut calls =
        rule.rhs.subterms().filter(|t| t.is_call(&problem.trs.signature) && !is_pattern(t));
    let step = Value::Number(rule.steps.into());
    Some((cost(&rule.lhs)?, calls.try_fold(step, |sum, call| sum.plus(&cost(call)?).ok())?))
}

#[test]
fn every_counterexample_really_fails() {
    let mut confirmed = 0;
    for Sample { text, problem, proof } in samples() {
        let setting = proof.setting(problem);
        for (rule, findings) in problem.trs.rules.iter().zip(proof.rules()) {
            let model = RuleModel::new(&setting, rule);
            for (claim, outcome) in findings {
                let Decision::Fails(values) = outcome else { continue };
                let sizes = model.inputs.sizes(values);
                let side = |term, index: usize| Some(size_of(problem, term, &sizes)?.remove(index));
                let sides = match *claim {
                    Requirement::Cost => costs(problem, rule, &sizes),
                    Requirement::Size(index) => {
                        side(&model.rule.lhs, index).zip(side(&model.rule.rhs, index))
                    }
                    Requirement::AmortisedCost | Requirement::LaterCost(_) => None,
                };
                assert!(
                    sides.as_ref().is_none_or(|(left, right)| left < right),
                    "{values:?}\n{text}"
                );
                confirmed += usize::from(sides.is_some());
            }
        }
        for (tuple, finding) in problem.interpretation().tuples.iter().flatten().zip(proof.tuples())
        {
            let TupleFinding::Falls { part, smaller, larger, .. } = finding else { continue };
            let (&Part::Cost(index) | &Part::Size(index)) = part;
            let expr =
                if matches!(part, Part::Cost(_)) { &tuple.cost[index] } else { &tuple.size[index] };
            assert!(smaller.concat().iter().zip(&larger.concat()).all(|(a, b)| a <= b), "{text}");
            assert!(expr.eval(smaller).unwrap() > expr.eval(larger).unwrap(), "{text}");
            confirmed += 1;
        }
    }
    assert!(confirmed > 100, "{confirmed}");
}

#[test]
fn the_generator_yields_plenty_of_both_verdicts_and_of_hard_rules() {
    let share = |count: usize| 100 * count / samples().len();
    let with = |verdict| share(samples().iter().filter(|s| s.proof.verdict() == verdict).count());
    let shares = [Verdict::Compatible, Verdict::Incompatible, Verdict::Undecided].map(with);
    assert!(shares[0] >= 25 && shares[1] >= 25 && shares[2] <= 3, "{shares:?}");
    let kinds: [fn(&tuplab::trs::Trs) -> bool; 4] = [
        |trs| !trs.is_left_linear(),
        |trs| !trs.is_constructor_system(),
        |trs| trs.has_partial_rules(),
        |trs| trs.rules.iter().any(Rule::is_weak),
    ];
    let shares = kinds.map(|kind| share(accepted().filter(|s| kind(&s.problem.trs)).count()));
    assert!(shares.iter().all(|&share| share >= 5), "{shares:?}");
}

#[test]
fn every_proof_can_be_worded() {
    for Sample { problem, proof, text } in &samples()[..100] {
        let view = tuplab::report::view(problem, proof, None);
        assert!(tuplab::report::text(&view).starts_with(&view.headline), "{text}");
        for comparison in
            view.rules.iter().flat_map(|rule| &rule.detail).flat_map(|d| &d.comparisons)
        {
            assert!(!comparison.reason.is_empty(), "{text}");
            assert_eq!(comparison.counterexample.is_some(), comparison.status == Status::Fails);
        }
    }
}
