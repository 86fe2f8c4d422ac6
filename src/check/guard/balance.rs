//! One cost inequality as linear conditions on the costs' coefficients.
//!
//! Each point of a region is a sum of non-negative multiples `t` of its generators. Written in
//! those `t`, and made homogeneous with the form that is 1 at every point, the difference of the
//! two sides is not negative if none of its coefficients is.

use super::body::Body;
use super::claims::Cost;
use super::fuel::{Exhausted, Fuel, Limited};
use super::linear::dot;
use super::region::Region;
use crate::sorted::Sorted;
use std::collections::BTreeMap;

/// The highest degree of a cost: a monomial has one byte for each factor.
pub const DEGREE: usize = 8;

/// The most terms in all the rows of one inequality.
const TERMS: usize = 400_000;

/// The factors of a monomial in the `t`, counted from 1, in ascending order and 0 where absent.
type Monomial = [u8; DEGREE];

/// The sum of the terms must be at least `steps`.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// A cost, one of its products, and the factor of that product's coefficient.
    pub terms: Vec<(usize, usize, i64)>,
    pub steps: i64,
}

/// Rows that together show: on `region`, cost `own` of the rule's left side pays for the rule's
/// steps and for `charges`, each a call and its cost. No cost involved may be above `degree`.
pub fn rows(
    body: &Body,
    region: &Region,
    costs: &[Cost],
    own: usize,
    charges: &[(usize, usize)],
    degree: usize,
    fuel: &mut Fuel,
) -> Limited<Vec<Row>> {
    let callees = charges.iter().map(|&(call, cost)| (&body.calls[call].site, cost, -1));
    let parties: Vec<_> = [(&body.head, own, 1)].into_iter().chain(callees).collect();
    if degree > DEGREE || parties.iter().any(|party| costs[party.1].form.degree() > degree) {
        return Err(Exhausted);
    }
    // The value of 1 and of every norm at each generator. Equal generators need only one `t`.
    let mut values: Vec<Vec<i64>> = region.generators().map(|point| vec![point[0]]).collect();
    for &(site, cost, _) in &parties {
        for norm in &costs[cost].form.norms {
            fuel.spend((values.len() + 10) * (body.dimensions + 1))?;
            let norm = norm.at(&site.sizes, body.dimensions)?;
            for (values, generator) in values.iter_mut().zip(region.generators()) {
                values.push(dot(generator, norm.numbers()));
            }
        }
    }
    values.order();
    values.dedup();

    let mut rows: BTreeMap<Monomial, Row> = BTreeMap::new();
    for (monomial, factor) in expand(&values, &[], degree, fuel)? {
        let steps = factor.checked_mul(body.rule.steps.into()).ok_or(Exhausted)?;
        rows.entry(monomial).or_default().steps = steps;
    }
    let (mut first_norm, mut terms) = (1, 0);
    for &(_, cost, sign) in &parties {
        let form = &costs[cost].form;
        for (product, norms) in form.products.iter().enumerate() {
            let factors: Vec<usize> = norms.iter().map(|norm| first_norm + norm).collect();
            for (monomial, factor) in expand(&values, &factors, degree, fuel)? {
                let factor = factor.checked_mul(sign).ok_or(Exhausted)?;
                rows.entry(monomial).or_default().terms.push((cost, product, factor));
                terms += 1;
            }
            if terms > TERMS {
                return Err(Exhausted);
            }
        }
        first_norm += form.norms.len();
    }
    Ok(rows.into_values().collect())
}

/// The product of the given columns of `values`, filled up to `degree` with column 0.
fn expand(
    values: &[Vec<i64>],
    columns: &[usize],
    degree: usize,
    fuel: &mut Fuel,
) -> Limited<Vec<(Monomial, i64)>> {
    let mut product = vec![([0; DEGREE], 1i64)];
    for &column in columns.iter().chain(std::iter::repeat(&0)).take(degree) {
        let mut terms = Vec::new();
        // A region has at most 255 generators, so each has a byte of its own.
        for (name, values) in (1..=u8::MAX).zip(values).filter(|(_, values)| values[column] != 0) {
            fuel.spend(60 * product.len())?;
            for &(mut monomial, factor) in &product {
                monomial[0] = name;
                monomial.order();
                terms.push((monomial, factor.checked_mul(values[column]).ok_or(Exhausted)?));
            }
            if terms.len() > TERMS {
                return Err(Exhausted);
            }
        }
        terms.order();
        product.clear();
        for like in terms.chunk_by(|left, right| left.0 == right.0) {
            let sum = like.iter().try_fold(0i64, |sum, term| sum.checked_add(term.1));
            product.push((like[0].0, sum.ok_or(Exhausted)?));
        }
    }
    Ok(product)
}
