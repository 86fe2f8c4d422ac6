//! Linear forms, conditions and costs as expressions, for people to read.

use super::claims::Cost;
use super::linear::Linear;
use crate::algebra::{Expr, Monomial, Number, Param, Poly};
use crate::claim::guards::{Relation, Test};

/// The form with each unknown replaced by its image.
pub fn poly(form: &Linear, images: &[Poly<Param>]) -> Poly<Param> {
    let terms = form.coefficients().iter().zip(images);
    terms.fold(Poly::constant(form.constant()), |sum, (&factor, image)| {
        &sum + &image.scaled(&factor.into())
    })
}

/// Right wherever the value is not negative. `x - y - 1` reads better than `x - (y + 1)`.
fn expr(poly: &Poly<Param>) -> Expr {
    let terms = |poly: &Poly<Param>| poly.to_expr(&mut Expr::Param);
    let negative = poly.negative_part();
    let parts = [false, true].map(|constant| negative.filter(|term, _| term.is_one() == constant));
    parts.iter().filter(|part| !part.is_zero()).fold(terms(&poly.positive_part()), |rest, part| {
        Expr::Monus(Box::new(rest), Box::new(terms(part)))
    })
}

/// The cost at the given sizes of its arguments, which are assumed to be in its case.
pub fn cost(cost: &Cost, sizes: &[Poly<Param>]) -> Expr {
    let norms: Vec<Poly<Param>> = cost.form.norms.iter().map(|norm| poly(norm, sizes)).collect();
    let (mut plain, mut with_differences) = (Poly::ZERO, Vec::new());
    for (factors, coefficient) in cost.form.products.iter().zip(&cost.coefficients) {
        let mut factors_of = factors.iter().map(|&norm| &norms[norm]);
        if factors_of.clone().any(Poly::is_zero) {
            continue;
        }
        let expanded = factors_of.try_fold(Poly::constant(coefficient.clone()), |product, norm| {
            product.times(norm).filter(|_| norm.is_absolutely_positive())
        });
        match expanded {
            Some(product) => plain = &plain + &product,
            None => {
                let monomial = Monomial::of(factors.iter().map(|&norm| (norm, 1)));
                with_differences.push((monomial, coefficient.clone()));
            }
        }
    }
    let mut with_differences = Poly::of(with_differences);
    // Several linear differences read better as one, which has to stay linear and whole.
    let linear = with_differences.filter(|term, factor| term.degree() == 1 && factor.is_int());
    let mut merged = Poly::ZERO;
    if linear.terms().len() > 1
        && let Some(sum) = linear.substitute(&|norm: usize| norms[norm].clone())
    {
        let rest = plain.filter(|term, factor| term.degree() <= 1 && factor.is_int());
        (with_differences, plain, merged) =
            (&with_differences - &linear, &plain - &rest, &sum + &rest);
    }
    let with_differences = with_differences.to_expr(&mut |norm: usize| expr(&norms[norm]));
    let summands = [with_differences, expr(&plain), expr(&merged)];
    let summands = summands.into_iter().filter(|sum| *sum != Expr::ZERO);
    let summands =
        summands.flat_map(|sum| if let Expr::Add(terms) = sum { terms } else { vec![sum] });
    Expr::sum(summands.collect())
}

/// The conditions that say anything at the given sizes. Two opposite ones become an equation, and
/// `subject`, or else the first argument, stands on the left.
pub fn tests(conditions: &[Linear], sizes: &[Poly<Param>], subject: Option<usize>) -> Vec<Test> {
    let mut tests = Vec::new();
    for (index, condition) in conditions.iter().enumerate() {
        let mirror = conditions.iter().position(|other| *other == condition.negated());
        let form = poly(condition, sizes);
        let is_trivial = mirror.map_or(form.is_absolutely_positive(), |_| form.is_zero());
        if is_trivial || mirror.is_some_and(|mirror| mirror < index) {
            continue;
        }
        let params = form.vars();
        let first = params.iter().find(|param| Some(param.arg) == subject).or(params.first());
        let (larger, smaller) = (expr(&form.positive_part()), expr(&form.negative_part()));
        let is_equation =
            mirror.is_some() || larger == Expr::ZERO && form.constant_term().is_zero();
        let is_larger = |&param| form.coefficient(&Monomial::var(param)) > Number::ZERO;
        let (left, relation, right) = match first.is_none_or(is_larger) {
            true => (larger, Relation::AtLeast, smaller),
            false => (smaller, Relation::AtMost, larger),
        };
        tests.push(Test {
            left,
            relation: if is_equation { Relation::Equal } else { relation },
            right,
        });
    }
    tests
}
