//! Random systems, held against the naive evaluator.

use super::generate::{CONSTRUCTORS, Generator, SYMBOLS, Type, text};
use super::naive::{Node, Rule, Term, applied, height};
use super::support::{read, seeds};
use tuplab::api::run;
use tuplab::check::check;
use tuplab::random::Random;
use tuplab::rewrite::{Height, Heights};
use tuplab::view::derivation::DerivationRequest;
use tuplab::{Deadline, SearchOptions, Verdict};

fn system(seed: u64) -> (Generator, Vec<Rule>, String) {
    let mut generator =
        Generator { random: Random::new(seed), known: 0, has_lambdas: !seed.is_multiple_of(5) };
    let rules = generator.rules();
    let text = text(&rules);
    (generator, rules, text)
}

/// A defined symbol on all its arguments: on data, or on any terms.
fn start_term(generator: &mut Generator, is_basic: bool) -> Term {
    let takes_data = |args: &[Type]| !args.contains(&Type::F) && !args.contains(&Type::G);
    let heads: Vec<_> =
        SYMBOLS[CONSTRUCTORS..].iter().filter(|it| !is_basic || takes_data(it.1)).collect();
    let &&(name, args, _) = generator.random.pick(&heads);
    generator.known = if is_basic { CONSTRUCTORS - 1 } else { SYMBOLS.len() };
    let depth = if is_basic { 4 } else { 2 };
    loop {
        let args = args.iter().map(|&of| generator.term(of, &Vec::new(), depth)).collect();
        let term = applied(Node::Symbol(name), args);
        if !is_basic || !term.to_string().contains('\\') && !term.to_string().contains(" s (") {
            return term;
        }
    }
}

fn request(term: &Term) -> DerivationRequest {
    DerivationRequest { term: term.to_string(), ..DerivationRequest::default() }
}

#[test]
fn the_rewriter_takes_as_many_steps_as_the_naive_one() {
    let mut steps = 0;
    for seed in seeds(150) {
        let (mut generator, rules, text) = system(seed);
        assert_eq!(read(&tuplab::syntax::print(&read(&text))), read(&text), "{text}");
        for _ in 0..6 {
            let term = start_term(&mut generator, false);
            if let (most, true) = height(&term, &rules) {
                let derivation = run::derivation(&text, &request(&term), Deadline::NEVER).unwrap();
                assert_eq!(u64::from(derivation.steps), most, "{text}{term}");
                steps += most;
            }
        }
    }
    assert!(steps > 1000, "{steps}");
}

#[test]
fn specialising_keeps_the_strict_steps_of_basic_terms() {
    let (mut steps, mut with_apply) = (0, 0);
    for seed in seeds(400) {
        let (mut generator, rules, text) = system(seed);
        let trs = read(&format!("{text}by specialise")).trs;
        with_apply += usize::from(trs.signature.symbol_named("apply").is_some());
        for _ in 0..8 {
            let term = start_term(&mut generator, true);
            let (most, true) = height(&term, &rules) else { continue };
            let start = tuplab::syntax::read_start_term(&term.to_string(), &trs.signature, false);
            let start = tuplab::syntax::Node::tree(&start.unwrap().nodes);
            let found = Heights::new(&trs, 100_000).of(&start, Deadline::NEVER);
            assert_eq!(found, Height::Exact(most), "{text}{term}");
            steps += most;
        }
    }
    assert!(steps > 2000 && with_apply > 100, "{steps} {with_apply}");
}

/// The proof with one number or one part of a tuple changed, most often for the worse.
fn mutated(proof: &str, random: &mut Random) -> String {
    const EDITS: [(&str, &str); 12] = [
        (" + 1", ""),
        ("2*", ""),
        ("2", "1"),
        ("3", "2"),
        ("q.l*", ""),
        ("q.m", "0"),
        ("q.l", "(q.l - 1)"),
        ("max(", "min("),
        ("F.c", "F.s"),
        ("F.s", "F.c"),
        ("(x", "(0*x"),
        (" + ", "/2 + "),
    ];
    let start = proof.find("\n[").unwrap();
    let (from, to) = *random.pick(&EDITS);
    let places: Vec<usize> =
        proof.match_indices(from).map(|it| it.0).filter(|&it| it > start).collect();
    let Some(&at) = places.get(random.below(places.len().max(1))) else { return proof.to_owned() };
    [&proof[..at], to, &proof[at + from.len()..]].concat()
}

/// The cost of the term under an accepted proof, if the proof gives it one.
fn assert_bounds(proof: &str, term: &Term, rules: &[Rule]) -> u64 {
    let most = height(term, rules).0;
    let frame = run::frame(proof, &request(term), 0, Deadline::NEVER).unwrap();
    let Some(cost) = frame.cost else { return 0 };
    let (top, bottom) = cost.split_once('/').unwrap_or((&cost, "1"));
    let cost = top.parse::<f64>().unwrap() / bottom.parse::<f64>().unwrap();
    assert!(cost >= most as f64, "{term} costs {cost} and takes {most} steps\n{proof}");
    most
}

#[test]
fn every_accepted_tuple_bounds_the_steps_of_every_term() {
    let (mut accepted, mut refuted, mut steps) = (0, 0, 0);
    for seed in seeds(60) {
        let (mut generator, rules, text) = system(seed);
        // With a size given, the search looks for general tuples alone.
        let begun = format!("{text}size list = (l, m)\n[wrap] F = <0, F.c(0) + F.s(0)>");
        let mut options = SearchOptions::default();
        options.degree = 8;
        let Some(found) = tuplab::prove(&begun, &options).unwrap().full_proof else { continue };
        for round in 0..10 {
            let proof =
                if round == 0 { found.clone() } else { mutated(&found, &mut generator.random) };
            match tuplab::syntax::read(&proof)
                .map(|it| check(&it.problem, Deadline::NEVER).verdict())
            {
                Ok(Verdict::Compatible) if round == 0 || proof != found => accepted += 1,
                verdict => {
                    refuted += usize::from(matches!(verdict, Ok(Verdict::Incompatible)));
                    continue;
                }
            }
            for _ in 0..8 {
                steps += assert_bounds(&proof, &start_term(&mut generator, false), &rules);
            }
        }
    }
    assert!(accepted > 15 && refuted > 30 && steps > 200, "{accepted} {refuted} {steps}");
}
