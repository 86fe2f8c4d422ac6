//! The bound that follows from how sizes grow on data terms.

use crate::support::{Language, expr};
use crate::{checked, read};
use tuplab::algebra::{Number, Rate, Size, Value};
use tuplab::random::Random;

/// The bound for a cost over one sort with the components `p`, `q` and `r`. Each constructor is a
/// name, its parameters and its size.
fn text(constructors: &[(&str, &str, &str)], cost: &str) -> String {
    let mut text = "vars t\ngo t -> e\nsize o = (p, q, r)\n[e] = <0, (0, 0, 0)>\n".to_owned();
    text += &format!("[go] x = <{cost} + 1, (0, 0, 0)>\ne : o\ngo : o -> o\n");
    for (name, params, size) in constructors {
        let arrows = "o -> ".repeat(params.split_whitespace().count());
        text += &format!("{name} : {arrows}o\n[{name}] {params} = <0, ({size})>\n");
    }
    text
}

fn bound(constructors: &[(&str, &str, &str)], cost: &str) -> Rate {
    checked(&text(constructors, cost)).bound().unwrap()
}

fn unary(size: &str, cost: &str) -> Rate {
    bound(&[("a", "x", size)], cost)
}

const LINEAR: Rate = Rate::of_degree(1);

#[test]
fn a_cost_has_the_least_class_that_holds_it() {
    for (cost, expected) in [
        ("min(x.p, 7)", Rate::CONSTANT),
        ("x.p*x.q", Rate::CONSTANT),
        ("log2(x.p^3)", Rate::LOGARITHMIC),
        ("log2(x.p)^2", Rate::Polynomial { degree: 0, logs: 2 }),
        ("min(x.p^2, x.p)", LINEAR),
        ("((x.p + 1)^2 - x.p^2)", LINEAR),
        ("2^log2(x.p)", LINEAR),
        ("x.p*log2(x.p)", Rate::Polynomial { degree: 1, logs: 1 }),
        ("max(x.p^10, 3)", Rate::of_degree(10)),
        ("x.p*3^(2*x.p)", Rate::Exponential),
        ("2^(x.p^2)", Rate::Finite),
    ] {
        assert_eq!(unary("x.p + 1, 0, 0", cost), expected, "{cost}");
    }
}

#[test]
fn a_component_grows_as_its_recurrence_says() {
    for (size, cost, expected) in [
        ("1, 0, 0", "x.p", Rate::CONSTANT),
        ("x.p/2 + 1, 0, 0", "x.p", Rate::CONSTANT),
        ("min(x.p + 1, 1000), 0, 0", "x.p", Rate::CONSTANT),
        ("2*x.p, 0, 0", "x.p", Rate::CONSTANT),
        ("x.p + 1, max(x.p, x.q), 0", "x.q", LINEAR),
        ("max(x.p, x.q) + 1, max(x.p, x.q), 0", "x.p + x.q", LINEAR),
        ("x.q + 1, x.p, 0", "x.p", LINEAR),
        ("(x.p + x.q)/2 + 1, (x.p + x.q)/2, 0", "x.p", LINEAR),
        ("x.p + 1, x.p^2, 0", "x.q", Rate::of_degree(2)),
        ("x.p + 1, x.p + x.q, 0", "x.q", Rate::of_degree(2)),
        ("x.p + 1, x.p + x.q, x.q + x.r", "x.p*x.r", Rate::of_degree(4)),
        ("x.p + 1, x.q + x.p^2, 0", "x.q", Rate::of_degree(3)),
        ("x.p + 1, log2(x.p), 0", "x.q", Rate::LOGARITHMIC),
        ("2*x.p + 1, 0, 0", "x.p", Rate::Exponential),
        ("2*x.p + 1, 0, 0", "log2(x.p)", LINEAR),
        ("x.p + x.q + 1, x.p, 0", "x.q", Rate::Exponential),
        ("x.p + 1, x.p*x.q + 1, 0", "x.q", Rate::Finite),
        ("x.p^2 + 2, 0, 0", "x.p", Rate::Finite),
        ("x.p + 1, inf, 0", "x.p", LINEAR),
    ] {
        assert_eq!(unary(size, cost), expected, "{size}");
    }
}

#[test]
fn sums_over_disjoint_subterms_stay_linear() {
    let on_trees = |size, cost| bound(&[("node", "x y", size)], cost);
    assert_eq!(on_trees("x.p + y.p + 1, max(x.q, y.q) + 1, 0", "x.p*x.q"), Rate::of_degree(2));
    // The lengths of the right spines of all left children, and then their whole sizes.
    assert_eq!(on_trees("y.p + 1, x.q + y.q + x.p, 0", "x.q"), LINEAR);
    assert_eq!(on_trees("x.p + y.p + 1, x.q + y.q + x.p, 0", "x.q"), Rate::of_degree(2));
    assert_eq!(on_trees("x.p + y.p + 1, x.q + y.q + x.p*y.p, 0", "x.q"), Rate::of_degree(2));
    assert_eq!(on_trees("x.p*y.p + 1, 0, 0", "x.p"), Rate::Exponential);
    let resetting = [("a", "x", "x.p + 1, x.q, 0"), ("b", "x", "0, x.q + x.p, 0")];
    assert_eq!(bound(&resetting, "x.q"), LINEAR);
}

/// The least `k` with `large <= 2^k * small`, give or take a third.
fn doublings(small: &Value, large: &Value) -> u32 {
    let slack = Value::Number(Number::from(3) / Number::from(2));
    let allowed =
        |k: u32| small.times(&slack).unwrap().times(&Number::from(1u64 << k).into()).unwrap();
    (0..40).find(|&k| *large <= allowed(k)).unwrap_or(40)
}

#[test]
fn no_family_of_data_terms_outgrows_the_degree() {
    let params = ["x.p", "x.q", "x.r", "y.p", "y.q"].map(String::from);
    let (mut polynomial, mut reached) = (0, 0);
    for seed in crate::seeds(250) {
        let random = &mut Random::new(seed);
        let sizes = [3, 3, 5].map(|read| {
            let component = |index: usize| {
                // Mostly triangular, or nearly every sample would be exponential.
                let earlier = &params[..if random.below(8) == 0 { read } else { index }];
                let added = expr(random, earlier, 1, Language::MaxPolynomials);
                let own = &params
                    [if read == 5 && index < 2 { index + 3 * random.below(2) } else { index }];
                let forms = [
                    format!("{own} + {added}"),
                    format!("max({own}, {added})"),
                    added,
                    own.clone(),
                ];
                random.pick(&forms).clone()
            };
            (0..3).map(component).collect::<Vec<_>>().join(", ")
        });
        let text =
            text(&[("a", "x", &sizes[0]), ("b", "x", &sizes[1]), ("c", "x y", &sizes[2])], "x.r");
        let Some(degree) = checked(&text).bound().unwrap().degree() else { continue };
        let problem = read(&text);
        let make = |name: &str, args: &[&Size]| {
            let symbol = problem.trs.signature.symbol_named(name).unwrap();
            problem.interpretation().tuple(symbol).unwrap().size_at(args).unwrap()
        };
        let zero = make("e", &[]);
        let wrap = |size: Size, layer: &usize| match layer {
            0 => make("a", &[&size]),
            1 => make("b", &[&size]),
            2 => make("c", &[&size, &zero]),
            _ => make("c", &[&zero, &size]),
        };
        let mut measured = 0;
        for _ in 0..8 {
            let mut word = || (0..1 + random.below(2)).map(|_| random.below(4)).collect::<Vec<_>>();
            let (words, top) = ([word(), word(), word()], word());
            let [small, large] = [60, 120].map(|times| {
                let layers = words.iter().flat_map(|word| word.repeat(times)).chain(top.clone());
                layers.fold(zero.clone(), |size, layer| wrap(size, &layer)).remove(2)
            });
            measured = measured.max(doublings(&small, &large));
        }
        assert!(measured <= degree, "degree {measured}, not {degree}, in\n{text}");
        polynomial += 1;
        reached += usize::from(measured == degree);
    }
    assert!(polynomial > 100 && 10 * reached > 7 * polynomial, "{reached} of {polynomial}");
}
