//! Single inequalities: what is proved, what is refuted, and where.

use crate::checked;
use crate::support::{LANGUAGES, Language, expr};
use tuplab::algebra::{Number, Value};
use tuplab::check::compare::{Decision, combinations};
use tuplab::random::Random;

/// A weak rule between two costs, so that it says just `left >= right`.
fn text(left: &str, right: &str, fractions: bool) -> String {
    let size = if fractions { "x/2" } else { "x" };
    format!(
        "vars x y z\nf x y z ->= g x y z\ng a a a ->= a\n[a] = <0, 0>\n\
         [f] x y z = <{left}, {size}>\n[g] x y z = <{right}, {size}>\n"
    )
}

fn compare(claim: &str, fractions: bool) -> Decision {
    let (left, right) = claim.split_once(" ≥ ").unwrap();
    checked(&text(left, right, fractions)).rules()[0][0].1.clone()
}

fn assert_all_hold(claims: &[&str], fractions: bool) {
    let missed = claims.iter().map(|claim| (claim, compare(claim, fractions)));
    let missed: Vec<_> =
        missed.filter(|(_, outcome)| !matches!(outcome, Decision::Holds(_))).collect();
    assert!(missed.is_empty(), "{missed:#?}");
}

fn counterexample(claim: &str, fractions: bool) -> String {
    let Decision::Fails(values) = compare(claim, fractions) else {
        panic!("{claim}: {:?}", compare(claim, fractions))
    };
    let show = |value: &Value| match value {
        Value::Number(number) => number.to_string(),
        _ => panic!("{value:?}"),
    };
    values.iter().map(show).collect::<Vec<_>>().join(" ")
}

const ON_ALL_NUMBERS: &[&str] = &[
    "max(x, y) + z ≥ max(x + z, y)",
    "x + y ≥ max(x, y)",
    "2*max(x, y) ≥ x + y",
    "max(x, y)^2 ≥ x*y",
    "max(x, y)^10 ≥ x^4*y^6",
    "max(x, y) + min(x, y) ≥ x + y",
    "x*y ≥ max(x, y)*min(x, y)",
    "(z + 1)*max(x, y) ≥ z*y + x",
    "max(x + y, z)*2 ≥ x + y + z",
    "max(x + y, 2*z)^2 ≥ 2*z*x + 2*z*y",
    "max(x*y, z) + 1 ≥ min(x, 1)*y",
    "(x - y) + y ≥ x",
    "(x - y) + (y - z) ≥ x - z",
    "x^2 + y^2 ≥ 2*x*y",
    "x^2 + 4*y^2 ≥ 4*x*y",
    "x^2 + y^2 + z^2 ≥ x*y + y*z + x*z",
    "x^3 + y^3 + z^3 ≥ 3*x*y*z",
    "x^2 + 1/4 ≥ x",
    "x^4 + 4 ≥ 4*x^2",
    "x^2*y + y ≥ 2*x*y",
    "x^2 + y^2 + 2 ≥ 2*x + 2*y",
    "x ≥ floor(x)",
    "ceil(x) ≥ x",
    "2^(x + 1) ≥ 2^x + 1",
    "2^(x + y) ≥ 2^x",
    "2^max(x, y)*2 ≥ 2^x + 2^y",
    "log2(x + y) ≥ log2(x)",
    "2^x ≥ x",
    "log2(2^x) + 1 ≥ x",
    "z*(if z >= x then x else y + 1) ≥ z*(if z >= x then x else y)",
    "(if x >= 3 then x else 3) ≥ x",
];

#[test]
fn proves_what_holds_on_all_numbers() {
    assert_all_hold(ON_ALL_NUMBERS, false);
    assert_all_hold(ON_ALL_NUMBERS, true);
}

#[test]
fn proves_what_holds_on_the_naturals() {
    let claims = [
        "x^2 ≥ x",
        "x^2*y + y^2 ≥ x*y + y",
        "x^2 + 6 ≥ 5*x",
        "x^2 + 1000000*1000001 ≥ 2000001*x",
        "x*y + 1 ≥ min(x, y) + min(x*y, 1)",
        "x*y + 1 ≥ min(x + y, 2*x*y)",
        "x^2 + y^2 + 4 ≥ 3*x + 3*y",
        "x^2*y^2 ≥ x*y",
        "x^2 + y^2 + x ≥ 2*x*y + y",
        "floor(x/2) + ceil(x/2) ≥ x",
        "floor((x + y)/2) ≥ floor(x/2) + floor(y/2)",
        "x ≥ floor(x/2) + floor((x + 1)/2)",
        "floor(x/2) + floor(x/3) + floor(x/6) + 2 ≥ x",
        "floor(x/1000)*1000 + 999 ≥ x",
        "floor(x^2/4) ≥ floor(x/2)*ceil(x/2)",
        "floor(floor(x/2)/2) ≥ floor(x/4)",
        "ceil(x/9) ≥ ceil(ceil(x/3)/3)",
        "2^x ≥ x + 1",
        "2^x + 1 ≥ x^2",
        "2^x + 256 ≥ x^3",
        "3^x ≥ 2^x",
        "3^x + 1 ≥ 2*2^x",
        "4^x ≥ 2^x*2^x",
        "2^x*y + 1 ≥ x*y + y",
        "2^(x + 1) - 1 ≥ 1 + 2*(2^x - 1)",
        "2^x ≥ 2^floor(x/2)*2^floor(x/2)",
        "x ≥ 2*log2(x)",
        "x + 1 ≥ 2^log2(x)",
        "log2(2*x + 2) ≥ log2(x + 1) + 1",
        "log2(x + 2) ≥ log2(floor(x/2) + 1) + 1",
        "log2(x + 2) ≥ log2(floor(x/2)) + 1",
        "log2(x) + 1 ≥ log2(x + 1)",
        "(x + 2)*log2(x + 2) ≥ 2*(floor(x/2) + 1)*log2(floor(x/2) + 1) + x",
        "min(x, 3) ≥ (if x >= 3 then 3 else 0)",
        "x + 100000 ≥ min(y, x + 100000)",
        "max(x + 100000, y)^2 ≥ x*y + 100000*y",
    ];
    assert_all_hold(&claims, false);
}

#[test]
fn finds_the_least_counterexample_however_far_or_narrow() {
    for (claim, expected) in [
        ("x + 3 ≥ 2*x", "4 0 0"),
        ("x + y ≥ x*y", "2 3 0"),
        ("100000*x + 1 ≥ x^2", "100001 0 0"),
        ("x^2 + 999999999999 ≥ 2000000*x", "1000000 0 0"),
        ("10^30*y^2 ≥ y^3", "0 1000000000000000000000000000001 0"),
        ("1000*x + 1000*y ≥ x*y", "2000 2001 0"),
        ("5000 ≥ min(x, y, z)", "5001 5001 5001"),
        ("max(x, 70000) ≥ min(2*x, 70001)", "35001 0 0"),
        ("2^x ≥ x^2", "3 0 0"),
        ("x^20 + 2 ≥ 2^x", "144 0 0"),
        ("30 ≥ log2(x)", "2147483648 0 0"),
        ("floor(x/1000)*1000 + 998 ≥ x", "999 0 0"),
    ] {
        let found = counterexample(claim, false);
        let swapped = expected.split(' ').collect::<Vec<_>>();
        let swapped = format!("{} {} {}", swapped[1], swapped[0], swapped[2]);
        assert!(found == expected || found == swapped, "{claim}: {found}");
    }
}

#[test]
fn fractional_sizes_make_variables_fractional() {
    assert_eq!(counterexample("x^2 ≥ x", true), "1/2 0 0");
    assert_eq!(counterexample("floor(x) ≥ x", true), "1/2 0 0");
    assert!(counterexample("x^2 + 1001000 ≥ 2001*x", true).contains('/'));
    // This fails at 1/2, where the power has no exact value.
    assert!(!matches!(compare("2^x ≥ x + 1", true), Decision::Holds(_)));
}

#[test]
fn random_inequalities_are_decided_as_evaluation_says() {
    let params = ["x", "y", "z"].map(String::from);
    let places = [0, 1, 2, 3, 4, 5, 7, 8, 11, 16, 63, 1000];
    let grid = combinations(&[places.len(); 3], usize::MAX);
    let mut counts = [0; 3];
    for seed in crate::seeds(1200) {
        let random = &mut Random::new(seed);
        let language = *random.pick(&LANGUAGES);
        let params = &params[..1 + random.below(3)];
        let [a, b] = [3, 2].map(|depth| expr(random, params, depth, language));
        let (left, right) = match random.below(3) {
            0 => (a.clone(), a.replace('x', &format!("({b})")).replace(&format!("ma({b})"), "max")),
            1 => (a.replace('y', "(y + 1)"), a),
            _ => (format!("{a} + {}", random.below(4)), b),
        };
        let fractions = language == Language::Fractions;
        let text = text(&left, &right, fractions);
        let problem = crate::read(&text);
        let outcome = &checked(&text).rules()[0][0].1.clone();
        let is_false_at = |point: &[Value]| {
            let sizes: Vec<_> = point.chunks(1).collect();
            let [left, right] = ["f", "g"].map(|name| {
                let symbol = problem.trs.signature.symbol_named(name).unwrap();
                problem.interpretation().tuple(symbol).unwrap().cost_at(&sizes)
            });
            matches!((left, right), (Ok(left), Ok(right)) if left < right)
        };
        match outcome {
            Decision::Holds(_) => {
                let unit = Number::ONE / Number::from(if fractions { 4 } else { 1 });
                for choice in (0..150).map(|_| random.pick(&grid)).chain(&grid[..50]) {
                    let at = |&index: &usize| Value::Number(Number::from(places[index]) * &unit);
                    let point: Vec<_> = choice.iter().map(at).collect();
                    assert!(!is_false_at(&point), "{left} >= {right} at {point:?}");
                }
            }
            Decision::Fails(point) => assert!(is_false_at(point), "{left} >= {right} at {point:?}"),
            Decision::Undecided(why) => println!("{left} >= {right}: {why:?}"),
        }
        counts[outcome.status() as usize] += 1;
    }
    let [holds, undecided, fails] = counts;
    println!("{holds} hold, {fails} fail, {undecided} undecided");
    assert!(holds > 300 && fails > 300 && 50 * undecided < holds + fails, "{counts:?}");
}

#[test]
fn powers_compare_by_their_bases_and_logarithms_round_down() {
    let claims = [
        "2^(2*x) ≥ 3^x",
        "2*2^(x - 1) ≥ 2^x",
        "log2(2*x) ≥ log2(2*x + 1)",
        "log2(4*x + 7) + 2^(x + y) ≥ 2*log2(4*x + 2*y + 2)",
        "6^x + 1 ≥ 2^x + 3^x",
        "y*5^x ≥ y*2^(2*x)",
        "log2(4*x) ≥ log2(4*x + 3) - 1",
    ];
    assert_all_hold(&claims, false);
    for claim in
        ["3^x ≥ 2^(2*x)", "2^(x - 1) ≥ 2^x", "log2(2*x) ≥ log2(2*x + 2)", "5^x ≥ 2^x + 3^x"]
    {
        assert!(matches!(compare(claim, false), Decision::Fails(_)), "{claim}");
    }
    assert!(!matches!(compare("log2(2*x + 2) ≥ log2(2*x + 3)", true), Decision::Holds(_)));
}
