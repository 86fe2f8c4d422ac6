//! From the solver's floats to an exact interpretation, for the checker to judge.

use super::costs::Cost;
use super::key::Key;
use super::names::param_names;
use super::polynomial::{Poly, Summand};
use super::size::Size;
use crate::algebra::{Expr, Interpretation, Number, SizeDomain, Tuple};
use crate::claim::Method;
use crate::search::lp::to_number;
use crate::sorted::Sorted;
use crate::trs::{Signature, SymbolId, Trs};
use std::cmp::Reverse;

/// The sizes and costs that a run of the main procedure found.
#[derive(Clone, Debug)]
pub struct Solution {
    pub key: Key,
    /// Indexed by symbol.
    pub(super) costs: Vec<Option<Cost>>,
}

impl Key {
    /// The sizes that are settled, with no costs and with components that have no names.
    pub fn interpretation(&self, trs: &Trs) -> Interpretation {
        let domain = |of_sort: &Vec<_>| SizeDomain::Components(vec![String::new(); of_sort.len()]);
        let solution = Solution { key: self.clone(), costs: vec![None; self.sizes.len()] };
        let mut method = solution.method(trs, self.components.iter().map(domain).collect());
        std::mem::take(method.interpretation_mut())
    }
}

impl Solution {
    /// `trs` is the system as written. Nothing is claimed of a result whose sort has no component.
    pub fn method(&self, trs: &Trs, domains: Vec<SizeDomain>) -> Method {
        let signature = &trs.signature;
        let is_staged = trs.has_partial_rules();
        let named = signature.symbol_ids().zip(param_names(trs));
        let tuples = named.map(|(id, names)| Some(self.tuple(signature, id, names, is_staged)));
        let refund = |id: SymbolId| {
            let refund = &self.costs[id.0].as_ref()?.refund;
            let weights = refund.iter().map(|weight| to_number(weight.constant_part()));
            refund.iter().any(|weight| !weight.is_zero()).then(|| (id, weights.collect()))
        };
        let refunds = signature.symbol_ids().filter_map(refund).collect();
        Method::Tuples {
            interpretation: Interpretation { domains, tuples: tuples.collect() },
            refunds,
            shares: Vec::new(),
        }
    }

    fn tuple(
        &self,
        signature: &Signature,
        id: SymbolId,
        names: Vec<String>,
        is_staged: bool,
    ) -> Tuple {
        let symbol = &signature[id];
        let params = self.key.params(&symbol.args);
        let size = |size: &Option<Size>| size.as_ref().map_or(Expr::Inf, |s| to_expr(s, &params));
        let mut sizes: Vec<_> = self.key.sizes[id.0].iter().map(size).collect();
        if sizes.is_empty() {
            sizes.push(if symbol.defined { Expr::Inf } else { Expr::ZERO });
        }
        let zero = Size::from(Poly::ZERO);
        let cost = self.costs[id.0].as_ref().map_or(&zero, |cost| &cost.function);
        let mut tuple = Tuple::new(names, to_expr(cost, &params), sizes);
        if let (true, [cost]) = (is_staged, cost.branches()) {
            // A rule of function type is compared stage by stage. With each summand paid as early
            // as it can be, that is the comparison of coefficients which the search made.
            let stage =
                |s: &Summand| s.monomial.factors().next_back().map_or(0, |p| params[p].0 + 1);
            let part = |index| poly_to_expr(&cost.filtered(|s| stage(s) == index), &params);
            tuple.cost = (0..=symbol.arity()).map(part).collect();
        }
        tuple
    }

    /// For each sort and component, whether a cost depends on it.
    pub fn components_read(&self, signature: &Signature) -> Vec<Vec<bool>> {
        let mut read: Vec<_> = self.key.components.iter().map(|c| vec![false; c.len()]).collect();
        let costs = signature.symbol_ids().zip(&self.costs);
        let mut pending: Vec<_> =
            costs.filter_map(|(id, cost)| Some((id, &cost.as_ref()?.function))).collect();
        while let Some((id, function)) = pending.pop() {
            let params = self.key.params(&signature[id].args);
            for (arg, component) in function.variables().into_iter().map(|param| params[param]) {
                let sort = signature[id].args[arg];
                if !std::mem::replace(&mut read[sort.0][component], true) {
                    let makers = signature.symbol_ids().filter(|&f| signature[f].result == sort);
                    pending.extend(
                        makers.filter_map(|f| Some((f, self.key.sizes[f.0][component].as_ref()?))),
                    );
                }
            }
        }
        read
    }
}

/// `params` gives each variable's argument and component. What all branches share stands outside
/// the `max`, as in `max(l, r) + 1`.
pub fn to_expr(size: &Size, params: &[(usize, usize)]) -> Expr {
    let branches = size.branches();
    let Some(shared) = branches.iter().cloned().reduce(|a, b| a.meet(&b)) else { return Expr::Inf };
    if branches.len() == 1 {
        return poly_to_expr(&shared, params);
    }
    let mut own: Vec<_> = branches.iter().map(|branch| branch.plus(-1.0, &shared)).collect();
    own.order_by_key(|branch| branch.variables().min().unwrap_or(usize::MAX));
    let max = Expr::Max(own.iter().map(|branch| poly_to_expr(branch, params)).collect());
    if shared.is_zero() { max } else { Expr::Add(vec![max, poly_to_expr(&shared, params)]) }
}

/// The summands as people order them: the highest degree first, then by argument.
pub(super) fn in_reading_order(poly: &Poly) -> Vec<Summand> {
    let mut summands = poly.summands().to_vec();
    summands.order_by_key(|summand| Reverse(summand.monomial.degree()));
    summands
}

fn poly_to_expr(poly: &Poly, params: &[(usize, usize)]) -> Expr {
    let summands = in_reading_order(poly).into_iter();
    let mut summands: Vec<_> = summands.map(|summand| summand_to_expr(&summand, params)).collect();
    match summands.len() {
        0 => Expr::ZERO,
        1 => summands.remove(0),
        _ => Expr::Add(summands),
    }
}

/// Leaves out the summand's unknown, and its sign.
pub(super) fn summand_to_expr(summand: &Summand, params: &[(usize, usize)]) -> Expr {
    let power = |(param, exponent): (usize, u32)| {
        let base = Expr::param(params[param].0, params[param].1);
        if exponent == 1 { base } else { Expr::Pow(Box::new(base), exponent) }
    };
    let mut factors: Vec<_> = summand.monomial.powers().into_iter().map(power).collect();
    let (numerator, denominator) = to_number(summand.coefficient.abs()).into_parts();
    let (numerator, denominator) = (Number::from(numerator), Number::from(denominator));
    if numerator != Number::ONE || factors.is_empty() {
        factors.insert(0, Expr::Const(numerator));
    }
    let product = if factors.len() == 1 { factors.remove(0) } else { Expr::Mul(factors) };
    if denominator == Number::ONE { product } else { Expr::Div(Box::new(product), denominator) }
}
