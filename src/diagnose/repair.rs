//! Opening halves of one tuple, and letting the search fill them so that some rules hold.

use super::{Half, Subject};
use crate::algebra::{Expr, Param, Poly, Rate, SizeDomain, Tuple};
use crate::check::check;
use crate::claim::Problem;
use crate::search::{SearchOptions, search};
use crate::trs::graph::reached;
use crate::trs::{SymbolId, Term, Trs};

/// A tuple that the checker accepted, with its numbers taken out, so that it is no solution yet.
#[derive(Clone, Debug)]
pub struct Repair {
    pub symbol: SymbolId,
    pub shape: Tuple,
    /// The terms that it has and the written tuple lacks.
    pub missing: Vec<(Half, Expr)>,
}

/// The rules of `symbol` and of all that it calls. The other symbols stay defined.
pub(super) fn below(trs: &Trs, symbol: SymbolId) -> Trs {
    let mut callees = vec![Vec::new(); trs.signature.symbols.len()];
    for rule in &trs.rules {
        let heads = rule.lhs.subterms().chain(rule.rhs.subterms()).filter_map(Term::head);
        callees[rule.head().0].extend(heads.map(|head| head.0));
    }
    let is_below = reached(vec![symbol.0], &callees);
    let mut trs = trs.clone();
    trs.rules.retain(|rule| is_below[rule.head().0]);
    trs
}

impl Subject<'_> {
    /// A tuple for `changed` that differs only in `halves` and in its holes, and under which the
    /// rules of `user` and its callees hold; with the bound that `user` then has.
    pub(super) fn refill(
        &self,
        user: SymbolId,
        changed: SymbolId,
        halves: &[Half],
    ) -> Option<(Tuple, Rate)> {
        // Steps name rules by number, so with them no rule can be left out.
        self.problem.steps.is_empty().then_some(())?;
        let trs = below(&self.problem.trs, user);
        let mut problem = Problem { trs, witness: None, ..self.problem.clone() };
        let (signature, rules) = (&self.problem.trs.signature, problem.trs.rules_by_head());
        let interpretation = problem.method.interpretation_mut();
        for id in signature.defined_symbols().filter(|id| rules[id.0].is_empty()) {
            let least = match &interpretation.domains[signature[id].result.0] {
                SizeDomain::Set => vec![Expr::Set(Default::default())],
                domain => vec![Expr::ZERO; domain.width()],
            };
            let names = (0..signature[id].arity()).map(|index| format!("x{index}")).collect();
            interpretation.tuples[id.0] = Some(Tuple::new(names, Expr::ZERO, least));
        }
        let tuple = interpretation.tuples[changed.0].as_mut()?;
        if halves.contains(&Half::Cost) {
            *tuple = Tuple::new(tuple.params.clone(), Expr::Hole, tuple.size.clone());
        }
        if halves.contains(&Half::Size) {
            tuple.size.fill(Expr::Hole);
        }
        let params = tuple.params.clone();
        let options = SearchOptions { paper_only: true, ..SearchOptions::default() };
        let found = search(&problem, &options, self.deadline.share(0.4), &mut |_| {}).upper?;
        // The search may have changed more than was opened, so only this tuple is taken from it.
        let tuple = Tuple { params, ..found.problem.interpretation().tuple(changed)?.clone() };
        let written = self.problem.interpretation().tuple(changed)?;
        let keeps = |half, new: &[Expr], old: &[Expr]| {
            halves.contains(&half) || new == old || old.iter().any(Expr::has_holes)
        };
        let is_faithful = keeps(Half::Cost, &tuple.cost, &written.cost)
            && keeps(Half::Size, &tuple.size, &written.size);
        problem.method.interpretation_mut().tuples[changed.0] = Some(tuple.clone());
        let bound = check(&problem, self.deadline).bound_of(user).filter(|_| is_faithful)?;
        Some((tuple, bound))
    }

    /// The shape of a tuple that passes the symbol's rules, within the goal if there is one.
    pub(super) fn repair(&self, symbol: SymbolId, half: Half) -> Option<Repair> {
        let written = self.problem.interpretation().tuple(symbol)?;
        let is_enough = |bound: Rate| self.goal.is_none_or(|goal| bound <= goal);
        let found = [&[half][..], &[Half::Cost, Half::Size]].into_iter().find_map(|halves| {
            self.refill(symbol, symbol, halves).filter(|found| is_enough(found.1))
        })?;
        let mut missing = Vec::new();
        let mut shapes = |own: Half, found: &[Expr], written: &[Expr]| -> Vec<Expr> {
            let each = found.iter().zip(written).map(|(found, written)| {
                missing.extend(lacking(found, written).into_iter().map(|term| (own, term)));
                if found == written { found.clone() } else { without_numbers(found) }
            });
            each.collect()
        };
        let shape = Tuple {
            calls: Vec::new(),
            cost: shapes(Half::Cost, &found.0.cost, &written.cost),
            size: shapes(Half::Size, &found.0.size, &written.size),
            params: found.0.params,
        };
        (shape != *written).then_some(Repair { symbol, shape, missing })
    }
}

/// The products of sizes in a polynomial, the highest first.
fn products(poly: &Poly<Param>) -> Vec<Expr> {
    let ones = poly.terms().iter().map(|(monomial, _)| (monomial.clone(), 1.into()));
    match Poly::of(ones).to_expr(&mut Expr::Param) {
        Expr::Add(terms) => terms,
        _ if poly.is_zero() => Vec::new(),
        term => vec![term],
    }
}

fn lacking(found: &Expr, written: &Expr) -> Vec<Expr> {
    let Some((found, written)) = Poly::from_expr(found).zip(Poly::from_expr(written)) else {
        return Vec::new();
    };
    products(&found.filter(|monomial, _| written.coefficient(monomial).is_zero()))
}

fn without_numbers(expr: &Expr) -> Expr {
    let Some(poly) = Poly::from_expr(expr) else { return expr.map_children(&mut without_numbers) };
    let open = |product: Expr| match product {
        Expr::Const(_) => Expr::Hole,
        Expr::Mul(factors) => Expr::Mul([vec![Expr::Hole], factors].concat()),
        factor => Expr::Mul(vec![Expr::Hole, factor]),
    };
    Expr::sum(products(&poly).into_iter().map(open).collect())
}
