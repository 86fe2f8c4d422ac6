//! Max-polynomials, and putting sizes in for their variables.

use super::polynomial::{Monomial, Poly, Summand};
use crate::search::lp::Unknown;
use std::collections::{BTreeMap, BTreeSet};

/// Past this many cases, a maximum gives way to one polynomial above all its branches.
const MAX_CASES: usize = 16;

/// An upper bound on one size component.
#[derive(Clone, Debug, PartialEq)]
pub enum Size {
    Inf,
    /// The paper's normal form: the largest of one or more polynomials.
    Max(Vec<Poly>),
}

impl From<Poly> for Size {
    fn from(poly: Poly) -> Self {
        Size::Max(vec![poly])
    }
}

impl Size {
    /// Leaves out every branch that another dominates.
    pub fn max(branches: impl IntoIterator<Item = Poly>) -> Self {
        let mut kept: Vec<Poly> = Vec::new();
        for branch in branches {
            if !kept.iter().any(|other| other.dominates(&branch)) {
                kept.retain(|other| !branch.dominates(other));
                kept.push(branch);
            }
        }
        if kept.is_empty() { Poly::ZERO.into() } else { Size::Max(kept) }
    }

    /// None for `inf`.
    pub fn branches(&self) -> &[Poly] {
        match self {
            Size::Inf => &[],
            Size::Max(branches) => branches,
        }
    }

    pub fn variables(&self) -> BTreeSet<usize> {
        self.branches().iter().flat_map(Poly::variables).collect()
    }

    pub fn degree(&self) -> u32 {
        self.branches().iter().map(Poly::degree).max().unwrap_or(0)
    }

    /// This function of its variables, at `args`.
    pub fn at(&self, args: &[Size], assumptions: &mut Assumptions) -> Size {
        let mut branches = Vec::new();
        for case in cases(args) {
            for branch in self.branches() {
                let Some(value) = substitute(branch, &case, assumptions) else { return Size::Inf };
                branches.push(value);
            }
        }
        if branches.is_empty() { Size::Inf } else { Size::max(branches) }
    }
}

/// A value for each variable of a function; `None` is `inf`.
pub type Arguments = Vec<Option<Poly>>;

/// Every choice of one branch from each size. A monotone function of the sizes is at most its
/// largest value over these.
pub fn cases(sizes: &[Size]) -> Vec<Arguments> {
    let mut cases = vec![Arguments::new()];
    for size in sizes {
        let branches = size.branches();
        if branches.len() > 1 && cases.len() * branches.len() <= MAX_CASES {
            let extended = |case: &Arguments, branch: &Poly| {
                case.iter().cloned().chain([Some(branch.clone())]).collect()
            };
            cases = cases.iter().flat_map(|c| branches.iter().map(|b| extended(c, b))).collect();
        } else {
            let above_all = branches.iter().cloned().reduce(|a, b| a.join(&b));
            cases.iter_mut().for_each(|case| case.push(above_all.clone()));
        }
    }
    cases
}

/// What was taken for granted to keep constraints linear.
#[derive(Clone, Debug, Default)]
pub struct Assumptions {
    /// Unknowns that would multiply `inf`, and so must be 0.
    pub zero: BTreeSet<Unknown>,
    /// Unknowns that would multiply another, with the enumerated value that each may not exceed.
    pub enumerated: BTreeMap<Unknown, f64>,
}

/// `function` at `args`, or `None` where that is `inf` or not linear in the unknowns.
pub fn substitute(
    function: &Poly,
    args: &[Option<Poly>],
    assumptions: &mut Assumptions,
) -> Option<Poly> {
    let mut summands = Vec::new();
    for &Summand { monomial, unknown, coefficient } in function.summands() {
        match (product(monomial, args), unknown) {
            (value, None) => summands.extend(value?.scaled(coefficient)),
            (None, Some(unknown)) => drop(assumptions.zero.insert(unknown)),
            (Some(value), Some(outer)) if value.has_unknowns() => {
                let enumerated = *assumptions.enumerated.entry(outer).or_insert(0.0);
                summands.extend(value.scaled(coefficient * enumerated));
            }
            (Some(value), unknown) => {
                summands.extend(value.scaled(coefficient).map(|s| Summand { unknown, ..s }));
            }
        }
    }
    Some(summands.into_iter().collect())
}

fn product(monomial: Monomial, args: &[Option<Poly>]) -> Option<Poly> {
    let mut factors = monomial.factors();
    let Some(first) = factors.next() else { return Some(Poly::constant(1.0)) };
    factors.try_fold(args[first].clone()?, |product, next| product.times(args[next].as_ref()?))
}
