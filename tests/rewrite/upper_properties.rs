//! Whatever the search proves, by any technique, no basic term takes more steps than its cost.

use crate::support::{self, Features};
use crate::{read, seeds};
use std::collections::BTreeMap;
use std::path::Path;
use tuplab::algebra::Number;
use tuplab::api::prove::prove;
use tuplab::deadline::Deadline;
use tuplab::random::Random;
use tuplab::report::derivation::Costs;
use tuplab::rewrite::{BasicTerms, Engine, Heights};
use tuplab::search::SearchOptions;

/// All basic terms up to this size are tried where they are few, and samples otherwise.
const MAX_SIZE: usize = 14;
const TERMS_PER_SIZE: u64 = 12;

/// Searches, holds an upper bound against real derivations, and gives its techniques.
fn tested(text: &str, seconds: f64) -> Option<Vec<String>> {
    let mut options = SearchOptions::default();
    options.timeout = Some(seconds);
    let answer = prove(text, &options, &mut |_| {}).ok()?;
    let proof = answer.proof?;
    let problem = read(&proof);
    let trs = &problem.trs;
    let (terms, random) = (BasicTerms::new(&trs.signature, MAX_SIZE), &mut Random::new(0));
    let (mut engine, mut heights) = (Engine::new(trs), Heights::new(trs, 5_000));
    let mut costs = Costs::new(&problem, Deadline::NEVER);
    for (head, size) in trs
        .signature
        .defined_symbols()
        .flat_map(|head| (1..=MAX_SIZE).map(move |size| (head, size)))
    {
        let starts = match terms.count(head, size) {
            ..=TERMS_PER_SIZE => terms.all(head, size),
            _ => (0..TERMS_PER_SIZE).filter_map(|_| terms.sample(head, size, random)).collect(),
        };
        for start in starts {
            let (stored, height) = (engine.insert(&start), heights.of(&start, Deadline::NEVER));
            let cost = costs.proved(&engine.store, stored);
            let is_enough =
                cost.as_ref().is_some_and(|cost| *cost >= Number::from(height.at_least()));
            assert!(is_enough, "{start:?} has {height:?} and cost {cost:?} in\n{proof}");
        }
    }
    Some(answer.techniques)
}

#[test]
fn bounds_of_random_systems_hold() {
    let mut bounded = 0;
    for seed in seeds(120) {
        let random = &mut Random::new(seed);
        let features = if seed % 2 == 0 { Features::ALL } else { Features::PROGRAMS };
        bounded +=
            tested(&support::system(random, 3 + seed as usize % 4, features), 0.1).iter().count();
    }
    assert!(bounded >= 30, "{bounded}");
}

/// Random rules rarely need more than plain tuples, so these are loops with random tests and steps.
#[test]
fn bounds_of_random_guarded_loops_hold() {
    const LIBRARY: &str = "vars x y\n\
        above 0 y -> no\nabove (s x) 0 -> yes\nabove (s x) (s y) -> above x y\n\
        less x 0 -> x\nless (s x) (s y) -> less x y\ndown (s x) -> x\n";
    const VALUES: [&str; 9] =
        ["x", "y", "x", "y", "0", "(s x)", "(s y)", "(down x)", "(less x (s y))"];
    let mut techniques = BTreeMap::new();
    for seed in seeds(40) {
        let random = &mut Random::new(seed);
        let mut value = || *random.pick(&VALUES);
        let rules = match seed % 4 {
            0 => format!("f (s x) y -> s (f (less x {}) {})", value(), value()),
            1 => {
                format!("f x y -> g (above x {}) x y\ng yes x y -> f (down x) {}", value(), value())
            }
            2 => format!("f x y -> g (above x y) x y\ng yes x y -> f {} (s y)", value()),
            _ => format!(
                "f x y -> g (above {} {}) x y\ng yes x y -> f {} {}",
                value(),
                value(),
                value(),
                value()
            ),
        };
        for technique in tested(&format!("{LIBRARY}{rules}"), 0.25).into_iter().flatten() {
            *techniques.entry(technique).or_insert(0) += 1;
        }
    }
    assert!(techniques.len() >= 2, "{techniques:?}");
}

#[test]
fn bounds_of_the_corpus_without_known_results_hold() {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus");
    if !corpus.is_dir() {
        return;
    }
    let mut pending = vec![corpus.join("non-constructor"), corpus.join("wst")];
    let mut bounded = 0;
    while let Some(path) = pending.pop() {
        match std::fs::read_dir(&path) {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => {
                let seconds = 0.1 * seeds(1).end as f64;
                bounded += tested(&std::fs::read_to_string(path).unwrap(), seconds).iter().count();
            }
        }
    }
    assert!(bounded >= 10, "{bounded}");
}
