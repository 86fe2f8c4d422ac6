//! From statements and constructors' tuples to numbers.

use super::claims::{Case, Claims, Cost, Form};
use super::frame::Frame;
use super::fuel::Fuel;
use super::linear::Linear;
use super::measures::Measures;
use super::region::Region;
use super::{Flaw, balance};
use crate::algebra::{Expr, Interpretation, Number, Param, Poly};
use crate::claim::guards::{Clause, CostClause, Guards, Pattern, Relation};
use crate::trs::{Signature, SortId};

/// The sizes that the constructors' tuples give. A constructor with no tuple has size 0.
pub fn measures(
    signature: &Signature,
    interpretation: &Interpretation,
    fuel: &mut Fuel,
) -> Result<Measures, Flaw> {
    let mut widths = vec![0; signature.sorts.len()];
    for id in signature.constructors() {
        let mut sizes = interpretation.tuple(id).into_iter().flat_map(|tuple| &tuple.size);
        if sizes.any(|size| *size != Expr::ZERO) {
            widths[signature[id].result.0] = interpretation.domains[signature[id].result.0].width();
        }
    }
    let mut measures = Measures { widths, sizes: vec![Vec::new(); signature.symbols.len()] };
    for id in signature.constructors() {
        let frame = Frame::new(&measures, &signature[id].args)?;
        for component in 0..measures.width(signature[id].result) {
            fuel.spend(2000)?;
            let size = interpretation.tuple(id).map_or(Expr::ZERO, |it| it.size[component].clone());
            measures.sizes[id.0].push(frame.pieces(&size).ok_or(Flaw::SizeNotLinear(id))?);
        }
    }
    if measures.is_additive(signature, fuel)? { Ok(measures) } else { Err(Flaw::SizesNotAdditive) }
}

pub fn claims(
    signature: &Signature,
    measures: &Measures,
    guards: &Guards,
    fuel: &mut Fuel,
) -> Result<Claims, Flaw> {
    let mut claims = Claims { outcomes: vec![None; signature.symbols.len()], costs: Vec::new() };
    for outcome in &guards.outcomes {
        fuel.spend(1000)?;
        let frame = Frame::new(measures, &signature.sorts_with_result(outcome.symbol))?;
        claims.outcomes[outcome.symbol.0]
            .get_or_insert_default()
            .push(frame.case(signature, outcome)?);
    }
    for cost in &guards.costs {
        let frame = Frame::new(measures, &signature[cost.clause.symbol].args)?;
        claims.costs.push(frame.cost(signature, cost, fuel)?);
    }
    Ok(claims)
}

impl Frame {
    fn case(&self, signature: &Signature, clause: &Clause) -> Result<Case, Flaw> {
        let fits = |(pattern, &sort): (&Pattern, &SortId)| match *pattern {
            Pattern::Constant(id) => {
                !signature[id].defined && signature[id].arity() == 0 && signature[id].result == sort
            }
            Pattern::Name(_) | Pattern::Stuck => true,
        };
        let all_fit = clause.patterns.iter().zip(&self.sorts).all(fits);
        if !all_fit || clause.patterns.len() != self.sorts.len() {
            return Err(Flaw::IllSorted(clause.symbol));
        }
        let mut conditions = Vec::new();
        for test in &clause.tests {
            let side = |side| self.linear(side).ok_or(Flaw::TestNotLinear(clause.symbol));
            let excess = side(&test.left)?.minus(&side(&test.right)?)?;
            if test.relation != Relation::AtLeast {
                conditions.push(excess.negated());
            }
            if test.relation != Relation::AtMost {
                conditions.push(excess);
            }
        }
        // A condition such as `0 >= 0` on a sort with no sizes says nothing.
        conditions.retain(|condition| !condition.is_zero());
        Ok(Case { shapes: clause.patterns.iter().map(Pattern::shape).collect(), conditions })
    }

    fn cost(
        &self,
        signature: &Signature,
        written: &CostClause,
        fuel: &mut Fuel,
    ) -> Result<Cost, Flaw> {
        let symbol = written.clause.symbol;
        let case = self.case(signature, &written.clause)?;
        let (mut norms, mut differences) = (Vec::new(), Vec::new());
        let poly = self.in_norms(&written.cost, &mut norms, &mut differences);
        let poly = poly.as_ref().and_then(Poly::from_expr).filter(Poly::is_absolutely_positive);
        let poly = poly.ok_or(Flaw::CostNotPolynomial(symbol))?;
        if poly.degree() as usize > balance::DEGREE {
            return Err(Flaw::TooLarge);
        }
        fuel.spend(1000 * (poly.terms().len() + differences.len()))?;
        // Only where it is never cut off is a difference the linear form that it looks like.
        let region = Region::of(&case.conditions, self.dimensions, fuel)?;
        let is_exact = |difference: Linear| region.entails(&difference.tightened());
        if !region.is_empty() && !differences.into_iter().all(is_exact) {
            return Err(Flaw::MayBeCutOff(symbol));
        }
        let factors = |&(norm, power): &(Param, u32)| vec![norm.arg; power as usize];
        let terms = poly.terms().iter();
        let (products, coefficients): (_, Vec<Number>) = terms
            .map(|(monomial, coefficient)| {
                (
                    monomial.powers().iter().flat_map(factors).collect::<Vec<_>>(),
                    coefficient.clone(),
                )
            })
            .unzip();
        Ok(Cost { symbol, case, form: Form { norms, products }, coefficients })
    }

    /// The expression with each parameter and each difference replaced by an index into `norms`.
    fn in_norms(
        &self,
        expr: &Expr,
        norms: &mut Vec<Linear>,
        differences: &mut Vec<Linear>,
    ) -> Option<Expr> {
        if let Expr::Param(_) | Expr::Monus(..) = expr {
            let norm = self.linear_poly(&self.uncut(expr, differences)?)?;
            if norm.is_zero() {
                return Some(Expr::ZERO);
            }
            let known = norms.iter().position(|other| *other == norm);
            norms.extend(known.is_none().then_some(norm));
            return Some(Expr::param(known.unwrap_or(norms.len() - 1), 0));
        }
        let mut is_valid = true;
        let replaced = expr.map_children(&mut |child| {
            let child = self.in_norms(child, norms, differences);
            is_valid &= child.is_some();
            child.unwrap_or(Expr::Hole)
        });
        is_valid.then_some(replaced)
    }

    /// The value of a chain of sums and differences if none is cut off; collects the differences.
    fn uncut(&self, expr: &Expr, differences: &mut Vec<Linear>) -> Option<Poly<Param>> {
        match expr {
            Expr::Monus(left, right) => {
                let difference =
                    &self.uncut(left, differences)? - &self.uncut(right, differences)?;
                differences.push(self.linear_poly(&difference)?);
                Some(difference)
            }
            Expr::Add(items) => items
                .iter()
                .try_fold(Poly::ZERO, |sum, item| Some(&sum + &self.uncut(item, differences)?)),
            _ => Poly::from_expr(expr),
        }
    }
}
