//! Polyhedra against the whole points of a small box.

use crate::support::seeds;
use tuplab::check::guard::fuel::Fuel;
use tuplab::check::guard::linear::{Linear, dot};
use tuplab::check::guard::region::Region;
use tuplab::deadline::Deadline;
use tuplab::random::Random;

const DIMENSIONS: usize = 4;
const SIDE: i64 = 6;

fn condition(random: &mut Random) -> Linear {
    let mut numbers: Vec<i64> = (0..=DIMENSIONS).map(|_| random.below(5) as i64 - 2).collect();
    numbers[0] = random.below(9) as i64 - 3;
    Linear::new(numbers).unwrap()
}

/// Up to `most`, and often with an equation among them, which flattens the region.
fn conditions(most: usize, random: &mut Random) -> Vec<Linear> {
    let mut conditions: Vec<Linear> = (0..=random.below(most)).map(|_| condition(random)).collect();
    if random.below(3) == 0 {
        conditions.push(conditions[0].negated());
    }
    random.shuffle(&mut conditions);
    conditions
}

fn meets(point: &[i64], conditions: &[Linear]) -> bool {
    conditions.iter().all(|condition| dot(point, condition.numbers()) >= 0)
}

#[test]
fn what_a_region_claims_holds_at_each_of_its_points() {
    let digits =
        |number: i64| (0..DIMENSIONS as u32).map(move |place| number / SIDE.pow(place) % SIDE);
    let point = |number| [1].into_iter().chain(digits(number)).collect::<Vec<i64>>();
    let all: Vec<Vec<i64>> = (0..SIDE.pow(DIMENSIONS as u32)).map(point).collect();
    let (mut empty, mut entailed, mut covered) = (0, 0, 0);
    for seed in seeds(1000) {
        let (random, fuel) = (&mut Random::new(seed), &mut Fuel::new(u64::MAX, Deadline::NEVER));
        let given = conditions(6, random);
        let region = Region::of(&given, DIMENSIONS, fuel).unwrap();
        let points: Vec<_> = all.iter().filter(|point| meets(point, &given)).collect();
        if region.is_empty() {
            assert!(points.is_empty(), "{given:?}");
            empty += 1;
            continue;
        }
        for claim in (0..20).map(|_| condition(random)).filter(|claim| region.entails(claim)) {
            assert!(
                points.iter().all(|point| dot(point, claim.numbers()) >= 0),
                "{given:?} {claim:?}"
            );
            entailed += 1;
        }
        assert!(given.iter().all(|condition| region.entails(condition)), "{given:?}");
        let parts: Vec<_> = (0..5).map(|_| conditions(1, random)).collect();
        if region.is_covered_by(&parts, fuel) == Ok(true) {
            assert!(points.iter().all(|point| parts.iter().any(|part| meets(point, part))));
            covered += 1;
        }
    }
    assert!(empty > 50 && entailed > 500 && covered > 100, "{empty} {entailed} {covered}");
}
