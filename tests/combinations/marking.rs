//! Hand-ins with sorts and symbols of their own: none may pass with a bound that is not true of the
//! exercise.

use crate::steps::constant_costs;
use crate::support::{one_in, read, seeds};
use crate::systems::{measured, system};
use tuplab::Deadline;
use tuplab::api::mark::Exercise;
use tuplab::random::Random;
use tuplab::syntax::Printer;
use tuplab::trs::{Trs, infer_sorts};

/// The exercise's rules under a random typing, perhaps with further constants, and random tuples.
/// No numeric size is above a term's number of symbols, so no cost is above that plus the
/// highest of `costs`.
fn hand_in(exercise: &Trs, costs: &[u64], random: &mut Random) -> String {
    let signature = infer_sorts(exercise).signature;
    let count = signature.sorts.len();
    let merged: Vec<_> =
        (0..count).map(|own| if one_in(random, 4) { random.below(count) } else { own }).collect();
    let is_set: Vec<_> = (0..count).map(|_| one_in(random, 3)).collect();
    let mut symbols: Vec<_> = (signature.symbols.iter())
        .map(|it| {
            (
                it.name.clone(),
                it.args.iter().map(|sort| merged[sort.0]).collect::<Vec<_>>(),
                merged[it.result.0],
                it.defined,
            )
        })
        .collect();
    for extra in 0..random.below(2) {
        symbols.push((format!("extra{extra}"), Vec::new(), *random.pick(&merged), false));
    }
    let (counts_symbols, marks_data) = (one_in(random, 2), one_in(random, 2));
    let mut text = String::new();
    for sort in (0..count).filter(|sort| is_set[*sort] && merged.contains(sort)) {
        text += &format!("size t{sort} = set\n");
    }
    for (index, (name, args, result, is_defined)) in symbols.into_iter().enumerate() {
        let sorts: Vec<_> = args.iter().chain([&result]).map(|sort| format!("t{sort}")).collect();
        let params = &["x", "y"][..args.len()];
        let of_kind = |set: bool| {
            params
                .iter()
                .zip(&args)
                .filter(|it| is_set[*it.1] == set)
                .map(|it| *it.0)
                .collect::<Vec<_>>()
        };
        let (numbers, sets): (Vec<_>, Vec<_>) = (of_kind(false), of_kind(true));
        let mut cost = costs
            .get(index)
            .filter(|_| !one_in(random, 4))
            .map_or(random.below(3) as u64, |&it| it)
            .to_string();
        if !numbers.is_empty() && one_in(random, 2) {
            cost += &format!(" + {}", random.pick(&numbers));
        }
        if !sets.is_empty() && one_in(random, 2) {
            cost = format!("if {} >= {{0}} then {cost} else 0", random.pick(&sets));
        }
        let size = match (is_set[result], is_defined) {
            (true, _) => {
                if marks_data && one_in(random, 5) == is_defined { "{0}" } else { "{}" }.to_owned()
            }
            (false, false) if counts_symbols => [&numbers[..], &["1"]].concat().join(" + "),
            (false, _) => "0".to_owned(),
        };
        let cost = if is_defined { &cost } else { "0" };
        text += &format!(
            "{name} : {}\n[{name}] {} = <{cost}, {size}>\n",
            sorts.join(" -> "),
            params.join(" ")
        );
    }
    let printer = Printer::new(&exercise.signature);
    text + &exercise.rules.iter().map(|rule| printer.rule(rule) + "\n").collect::<String>()
}

/// How many of the random hand-ins pass, and how many of those have sets.
fn passes(text: &str, hand_ins: usize, random: &mut Random) -> [usize; 2] {
    let (trs, exercise) = (read(text).trs, Exercise::new(text, Some(1)).unwrap());
    let starts = measured(&trs, &[2, 3, 4, 9], random);
    let costs = constant_costs(&trs).unwrap_or_default();
    let highest = costs.iter().copied().fold(2, u64::max);
    let mut counts = [0, 0];
    for _ in 0..hand_ins {
        let answer = hand_in(&trs, &costs, random);
        // Most are wrong on their own terms, which is quicker to see.
        if tuplab::check::check(&read(&answer), Deadline::NEVER).bound().is_some()
            && exercise.mark(&answer, Deadline::NEVER).passed
        {
            counts = [counts[0] + 1, counts[1] + usize::from(answer.contains("= set"))];
            for (start, real) in &starts {
                assert!(
                    *real <= start.size() as u64 + highest,
                    "{start:?} takes {real} steps in\n{text}but this passes:\n{answer}"
                );
            }
        }
    }
    counts
}

#[test]
fn no_hand_in_passes_with_a_bound_that_real_derivations_refute() {
    let (mut passed, mut with_sets) = (0, 0);
    for seed in seeds(300) {
        let random = &mut Random::new(seed);
        let counts = passes(&system(random), 12, random);
        (passed, with_sets) = (passed + counts[0], with_sets + counts[1]);
    }
    assert!(passed >= 100 && with_sets >= 50, "{passed} {with_sets}");
}

/// In each, a call gets stuck only on data that a hand-in can hide by its choice of sorts.
#[test]
fn nor_where_other_sorts_would_hide_a_stuck_call() {
    let signature = "0 : nat\ns : nat -> nat\na : t\nh : t -> nat -> t\n";
    for rules in [
        "f : nat -> t\nf (s x) -> f x\nh z (s y) -> h (f y) y\n",
        "c : elem -> elem\nf : elem -> t\ng : elem -> t\nf (c x) -> a\ng x -> h (f x) 0\nh (f x) y -> h (f x) y\n",
    ] {
        for seed in seeds(2) {
            assert_eq!(passes(&format!("{signature}{rules}"), 1000, &mut Random::new(seed))[0], 0);
        }
    }
}
