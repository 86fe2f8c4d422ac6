//! Exact decisions about polynomials in one variable.

use crate::algebra::{Monomial, Number, Poly, bits, effort};
use crate::sorted::Sorted;
use crate::work;

type Polynomial = Poly<()>;

/// Beyond this degree, or these binary digits in a coefficient, remainder sequences get too long.
const REAL_DEGREE: u32 = 24;
const REAL_BITS: usize = 2048;

/// The most arithmetic that locating roots may take, in operations on machine words.
const WORK: usize = 1 << 27;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Line {
    Holds,
    /// On the naturals, this is the least such place.
    FailsAt(Number),
    Unknown,
}

/// Whether `goal >= 0` wherever all `facts >= 0`, on the naturals or on all numbers from 0 up.
pub fn on_a_line(goal: &Polynomial, facts: &[Polynomial], naturals: bool) -> Line {
    // Once the work is used up, the loops below stop short and may have missed a root.
    located(goal, facts, naturals).filter(|_| !work::is_exhausted()).unwrap_or(Line::Unknown)
}

fn may_go_on() -> bool {
    work::spend(0).is_some()
}

fn located(goal: &Polynomial, facts: &[Polynomial], naturals: bool) -> Option<Line> {
    let all: Vec<&Polynomial> = facts.iter().chain([goal]).collect();
    let end = all.iter().map(|poly| root_bound(poly)).fold(Number::ONE, Number::max);
    let degree = all.iter().map(|poly| poly.degree() as usize).sum::<usize>() + 1;
    let digits = bits(&end);
    let factors = [degree, degree, digits, 1 + degree * digits / 64];
    if factors.into_iter().fold(1, usize::saturating_mul) > WORK {
        return None;
    }
    let fails = |place: &Number| {
        may_go_on()
            && is_negative(goal, place)
            && !facts.iter().any(|fact| is_negative(fact, place))
    };
    if naturals {
        let marks: Option<Vec<_>> = all.iter().map(|poly| whole_marks(poly, &end)).collect();
        let marks = marks?.into_iter().flatten();
        let mut places: Vec<Number> = marks.flat_map(|mark| [&mark + Number::ONE, mark]).collect();
        places.order();
        return Some(places.into_iter().find(fails).map_or(Line::Holds, Line::FailsAt));
    }
    let product = all.iter().try_fold(Poly::constant(1), |product, poly| product.times(poly))?;
    if product.degree() > REAL_DEGREE
        || product.terms().iter().any(|term| bits(&term.1) > REAL_BITS)
    {
        return None;
    }
    let intervals = isolating_intervals(&product, &end)?;
    let ends = intervals.iter().flat_map(|(low, high)| [low.clone(), high.clone()]);
    if let Some(place) = [Number::ZERO].into_iter().chain(ends).chain([end]).find(fails) {
        return Some(Line::FailsAt(place));
    }
    // The facts might still all hold at a single root, with the goal negative there.
    let touches = |(low, high): &(Number, Number)| {
        let may_hold = |fact: &Polynomial| {
            let chain = sturm_chain(fact);
            !is_negative(fact, low) || sign_changes(&chain, low) != sign_changes(&chain, high)
        };
        is_negative(goal, low) && is_negative(goal, high) && facts.iter().all(may_hold)
    };
    (!intervals.iter().any(touches)).then_some(Line::Holds)
}

fn at(poly: &Polynomial, place: &Number) -> Number {
    poly.eval(&|()| place.clone())
}

fn is_negative(poly: &Polynomial, place: &Number) -> bool {
    at(poly, place) < Number::ZERO
}

/// A whole number above the absolute value of every root, by Cauchy's bound.
fn root_bound(poly: &Polynomial) -> Number {
    let Some((_, leading)) = poly.terms().last() else { return Number::ONE };
    let ratios = poly
        .terms()
        .iter()
        .take_while(|_| may_go_on())
        .map(|(_, coefficient)| coefficient / leading);
    let ratios = ratios.inspect(|ratio| work::count(effort(ratio)));
    let largest = ratios.map(|ratio| ratio.signum() * ratio).fold(Number::ZERO, Number::max);
    Number::from(largest.ceil()) + Number::from(2)
}

fn derivative(poly: &Polynomial) -> Polynomial {
    Poly::of(poly.terms().iter().map(|(monomial, coefficient)| {
        let degree = monomial.degree();
        (Monomial::of([((), degree.saturating_sub(1))]), coefficient * Number::from(degree))
    }))
}

/// Whole numbers from 0 to `end`, such that two neighbours with a root between them differ by 1.
fn whole_marks(poly: &Polynomial, end: &Number) -> Option<Vec<Number>> {
    // A polynomial whose coefficients share one sign has no positive root.
    let has_both_signs =
        |poly: &Polynomial| !poly.is_absolutely_positive() && !poly.positive_part().is_zero();
    let derivatives: Vec<Polynomial> = std::iter::successors(
        Some(Poly::constant(poly.common_denominator()?).times(poly)?),
        |poly| Some(derivative(poly)),
    )
    .take_while(has_both_signs)
    .collect();
    let mut marks = vec![Number::ZERO, end.clone()];
    // Between the marks of its derivative a polynomial is monotone, so bisection finds its root.
    for poly in derivatives.iter().rev() {
        let mut added = Vec::new();
        for pair in marks.windows(2) {
            work::spend(0)?;
            let (mut low, mut high) = (pair[0].clone(), pair[1].clone());
            let sign = at(poly, &low).signum();
            if &sign * at(poly, &high) >= Number::ZERO {
                continue;
            }
            while &high - &low > Number::ONE {
                work::spend(0)?;
                let middle = Number::from(((&low + &high) / Number::from(2)).floor());
                if at(poly, &middle).signum() == sign { low = middle } else { high = middle }
            }
            added.extend([low, high]);
        }
        marks.extend(added);
        marks.order();
        marks.dedup();
    }
    Some(marks)
}

fn remainder(dividend: &Polynomial, divisor: &Polynomial) -> Polynomial {
    let mut rest = dividend.clone();
    while let (Some(top), Some(leading)) = (rest.terms().last(), divisor.terms().last())
        && let Some(shift) = top.0.divided_by(&leading.0)
    {
        let factor = &top.1 / &leading.1;
        let terms = divisor.terms().iter();
        rest = &rest - &Poly::of(terms.map(|term| (term.0.times(&shift), &term.1 * &factor)));
    }
    rest
}

fn sturm_chain(poly: &Polynomial) -> Vec<Polynomial> {
    let mut chain = vec![poly.clone()];
    let mut next = derivative(poly);
    while let Some((_, leading)) = next.terms().last().filter(|_| may_go_on()) {
        let scaled = next.scaled(&(leading.signum() / leading));
        next = -remainder(&chain[chain.len() - 1], &scaled);
        chain.push(scaled);
    }
    chain
}

/// Between two places that are not roots, this falls by the number of distinct roots.
fn sign_changes(chain: &[Polynomial], place: &Number) -> usize {
    let values = chain.iter().map(|poly| at(poly, place)).filter(|value| !value.is_zero());
    let signs: Vec<bool> = values.map(|value| value < Number::ZERO).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// For each positive root, an interval that holds it alone, with positive ends that are no roots.
fn isolating_intervals(poly: &Polynomial, end: &Number) -> Option<Vec<(Number, Number)>> {
    const MOST_BISECTIONS: usize = 1000;
    let lowest = &poly.terms().first()?.0;
    let lowered = poly.terms().iter().filter_map(|t| Some((t.0.divided_by(lowest)?, t.1.clone())));
    let poly = Poly::of(lowered);
    let chain = sturm_chain(&poly);
    let mut pending = vec![(Number::ZERO, end.clone())];
    let mut intervals = Vec::new();
    for _ in 0..MOST_BISECTIONS {
        work::spend(0)?;
        let Some((low, high)) = pending.pop() else { return Some(intervals) };
        match sign_changes(&chain, &low).abs_diff(sign_changes(&chain, &high)) {
            0 => {}
            1 if !low.is_zero() => intervals.push((low, high)),
            _ => {
                let mut middle = (&low + &high) / Number::from(2);
                while at(&poly, &middle).is_zero() {
                    middle = (&low + middle) / Number::from(2);
                }
                pending.extend([(middle.clone(), high), (low, middle)]);
            }
        }
    }
    None
}
