//! Whatever is accepted for a wider question, held against real derivations.

use crate::support::{self, Features, LANGUAGES, SYMBOLS, one_in, read, seeds};
use crate::{naive, parsed};
use std::collections::BTreeMap;
use tuplab::Deadline;
use tuplab::algebra::{Number, Rate, Size, Value};
use tuplab::check::full::first_waste;
use tuplab::check::lower::replay_for;
use tuplab::check::{Status, check};
use tuplab::claim::Problem;
use tuplab::random::Random;
use tuplab::rewrite::{Height, Heights};
use tuplab::search::lower::{Effort, find_for};
use tuplab::trs::{Question, Rewriting, Start, Term, Trs};

const WIDEST: &str = "rewriting full\nstart all\n";

/// A line for each symbol. Now and then a function is not strictly monotone.
fn interpretation(random: &mut Random, kind: usize) -> String {
    let language = *random.pick(&LANGUAGES);
    let mut lines = String::from(if kind == 0 && one_in(random, 3) { "values >= 2\n" } else { "" });
    for (name, args, _) in SYMBOLS {
        let params: Vec<String> = (0..args.len()).map(|index| format!("x{index}")).collect();
        let mut read = params.clone();
        read.retain(|_| !one_in(random, 40));
        let sum =
            |end: &str| read.iter().map(|param| format!("{param}{end} + ")).collect::<String>();
        let depth = random.below(3);
        let (first, second) = (
            support::expr(random, &params, depth, language),
            support::expr(random, &params, 1, language),
        );
        let mut entry = || *random.pick(&[0, 0, 0, 0, 1, 1, 1, 2]);
        let body = match kind {
            0 => format!("{}{first} + {}", sum(""), 2 * entry()),
            1 => {
                let mut matrix = |x| format!("[1 {}; {} {}]*{x} + ", entry(), entry() / 2, entry());
                read.iter().map(&mut matrix).collect::<String>()
                    + &format!("[{}, {}]", entry(), entry())
            }
            2 => format!("<{}{first}, {second}>", sum(".c")),
            _ => format!("<{first} + 1, {second}>"),
        };
        lines += &format!("[{name}] {} = {body}\n", params.join(" "));
    }
    lines
}

/// Random rules that hold under a random interpretation, if the checker accepts them together.
fn accepted(random: &mut Random, question: &str, kind: usize) -> Option<(Problem, Rate)> {
    let features = Features { function_types: kind < 3, ..Features::ALL };
    let rules: Vec<String> = (0..25).map(|_| support::rule(random, features) + "\n").collect();
    let claims = interpretation(random, kind);
    let text =
        |rules: &[String]| question.to_owned() + &support::signature() + &rules.concat() + &claims;
    let proof = check(&read(&text(&rules)), Deadline::NEVER);
    let holds = |findings: &Vec<tuplab::check::Finding>| {
        findings.iter().all(|it| it.1.status() == Status::Holds)
    };
    let kept: Vec<String> =
        rules.into_iter().zip(proof.rules()).filter(|it| holds(it.1)).map(|it| it.0).collect();
    let problem = (!kept.is_empty()).then(|| read(&text(&kept)))?;
    let bound = check(&problem, Deadline::NEVER).bound()?;
    Some((problem, bound))
}

/// The cost and the size of a term, by the definition of its kind. A variable has the least value.
fn value(problem: &Problem, term: &Term) -> Option<(Number, Size)> {
    let algebra = problem.method.monotone();
    let least = Number::from(algebra.map_or(0, |algebra| algebra.least));
    let Term::App(head, args) = term else {
        return Some((
            least.clone(),
            vec![least.into(); problem.interpretation().domains[0].width()],
        ));
    };
    let (costs, sizes): (Vec<Number>, Vec<Size>) =
        args.iter().map(|arg| value(problem, arg)).collect::<Option<_>>()?;
    let tuple = problem.interpretation().tuple(*head)?;
    let size = tuple.size_at(&sizes).ok()?;
    let cost = match algebra {
        Some(_) => size[0].clone(),
        None if !problem.trs.signature[*head].defined => Value::ZERO,
        None => tuple.cost_at(&sizes).ok()?,
    };
    let Value::Number(cost) = cost else { return None };
    Some((costs.into_iter().filter(|_| algebra.is_none()).fold(cost, |sum, cost| sum + cost), size))
}

/// Of any shape, and with variables.
fn any_term(random: &mut Random, trs: &Trs, depth: usize) -> Term {
    let vars = vec![("u".to_owned(), "nat"), ("w".to_owned(), "list")];
    parsed(trs, &format!("g {}", support::term(random, "nat", depth, &vars)))
}

#[test]
fn every_step_anywhere_lowers_the_cost_of_an_accepted_algebra() {
    let mut steps = [0; 3];
    for seed in seeds(240) {
        let (random, kind) = (&mut Random::new(seed), seed as usize % 3);
        let Some((problem, _)) = accepted(random, WIDEST, kind) else { continue };
        for _ in 0..20 {
            let term = any_term(random, &problem.trs, 3);
            let Some((before, _)) = value(&problem, &term) else { continue };
            for (next, strict) in naive::steps(&problem.trs, &term) {
                let Some((after, _)) = value(&problem, &next) else { continue };
                assert!(
                    before >= after + Number::from(strict),
                    "seed {seed}: {term:?} to {next:?}"
                );
                steps[kind] += 1;
            }
        }
    }
    assert!(steps.iter().all(|&count| count > 200), "{steps:?}");
}

#[test]
fn the_papers_tuples_bound_innermost_steps_from_any_term() {
    let mut steps = 0;
    for seed in seeds(100) {
        let random = &mut Random::new(seed);
        let Some((problem, _)) = accepted(random, "start all\n", 3) else { continue };
        for _ in 0..20 {
            let term = any_term(random, &problem.trs, 3);
            let Some((cost, _)) = value(&problem, &term) else { continue };
            let height = Heights::new(&problem.trs, 500).of(&term, Deadline::NEVER).at_least();
            assert!(cost >= Number::from(height), "seed {seed}: {term:?}");
            steps += height;
        }
    }
    assert!(steps > 200, "{steps}");
}

#[test]
fn costs_of_stacked_contexts_grow_no_faster_than_the_degree() {
    let mut degrees = Vec::new();
    for seed in seeds(400) {
        let (random, kind) = (&mut Random::new(seed), seed as usize % 4);
        let question = if kind == 3 { "start all\n" } else { WIDEST };
        let Some((problem, bound)) = accepted(random, question, kind) else { continue };
        let Some(degree) = bound.degree() else { continue };
        for _ in 0..20 {
            let context = any_term(random, &problem.trs, 2);
            let Some((hole, _)) =
                context.positions().filter(|it| it.1.head().is_none()).find(|(at, _)| {
                    let (last, above) = at.split_last().unwrap();
                    problem.trs.signature[context.at(above).unwrap().head().unwrap()].args[*last].0
                        == 0
                })
            else {
                continue;
            };
            let stacked = |count| {
                (0..count).fold(context.clone(), |inner, _| {
                    let mut outer = context.clone();
                    *outer.at_mut(&hole).unwrap() = inner;
                    outer
                })
            };
            let cost = |count| value(&problem, &stacked(count)).map(|it| it.0 + Number::from(20));
            let (Some(small), Some(large)) = (cost(30), cost(60)) else { continue };
            assert!(large * Number::from(2) <= small * Number::from(3 << degree), "seed {seed}");
        }
        degrees.push(degree);
    }
    assert!(degrees.contains(&1) && degrees.contains(&2), "{degrees:?}");
}

#[test]
fn spare_steps_take_no_longer_than_innermost_ones() {
    let (mut spare, mut caught) = (0, 0);
    for seed in seeds(1500) {
        let random = &mut Random::new(seed);
        let features = Features { weak_rules: false, function_types: false, ..Features::ALL };
        let trs = read(&support::system(random, 4, features)).trs;
        let start = *random.pick(&[Start::Basic, Start::Basic, Start::All]);
        let is_spare = first_waste(&trs, start).is_none();
        for _ in 0..12 {
            let sort = *random.pick(&["nat", "list"]);
            let term = parsed(&trs, &support::term(random, sort, 2, &Vec::new()));
            let mut starts =
                term.subterms().filter(|it| start == Start::All || it.is_basic(&trs.signature));
            let Some(term) = starts.next() else { continue };
            let Height::Exact(innermost) = Heights::new(&trs, 300).of(term, Deadline::NEVER) else {
                continue;
            };
            let Some(full) = naive::height(&trs, term, &mut BTreeMap::new()) else { continue };
            assert!(!is_spare || full == innermost, "seed {seed}: {term:?}");
            spare += usize::from(is_spare && full > 1);
            caught += usize::from(full > innermost);
        }
    }
    assert!(spare > 50 && caught > 5, "{spare} spare, {caught} longer than innermost");
}

#[test]
fn a_witness_for_a_wider_question_has_its_derivations() {
    let mut beyond_innermost = 0;
    for seed in seeds(300) {
        let random = &mut Random::new(seed);
        // Few random rules loop in a way that innermost steps from basic terms do not.
        let tempting = [
            "g (s v0) -> f (g v0) 0\nf v0 v1 -> k (cons v0 (cons v0 nil))",
            "g (g v0) -> s (g (g (g v0)))",
            "f (g v0) v1 -> f (g (s v0)) v1",
            "c -> f (g 0) (g 0)\nf (g v0) (s v1) -> c\ng v0 -> s v0",
        ];
        let trs =
            read(&(support::system(random, 3, Features::ALL) + tempting[seed as usize % 4])).trs;
        let (rewriting, start) = *random.pick(&[
            (Rewriting::Full, Start::Basic),
            (Rewriting::Full, Start::All),
            (Rewriting::Innermost, Start::All),
        ]);
        let question = Question { rewriting, start };
        for witness in find_for(&trs, question, Effort::Quick, None, Deadline::NEVER) {
            let Ok(replayed) = replay_for(&trs, question, &witness, Deadline::NEVER) else {
                continue;
            };
            let term = replayed.start_term(&trs, 4);
            assert!(start == Start::All || term.is_basic(&trs.signature), "seed {seed}");
            let least = match replayed.bound {
                Rate::Infinite => u64::MAX,
                Rate::Exponential => 15,
                _ => 4,
            };
            let height = Heights::under(rewriting, &trs, 300).of(&term, Deadline::NEVER);
            assert!(!matches!(height, Height::Exact(steps) if steps < least), "seed {seed}");
            let narrow = replay_for(&trs, Question::default(), &witness, Deadline::NEVER);
            beyond_innermost += usize::from(!narrow.is_ok_and(|it| it.bound == replayed.bound));
        }
    }
    assert!(beyond_innermost > 10, "{beyond_innermost}");
}
