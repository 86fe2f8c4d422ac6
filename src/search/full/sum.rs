//! One algebra made of several, each of which makes some rules fall and raises none.
//!
//! The costs are added, and the sizes stand side by side. That is an algebra again if each part is
//! linear, takes each argument's cost once, and reads no cost in a size.

use super::shape::{blank, names};
use crate::algebra::{Expr, Monomial, Number, Param, Poly};
use crate::claim::{Kind, Monotone};
use crate::deadline::Deadline;
use crate::limits;
use crate::search::lp::{Linear, Program};
use crate::trs::{Signature, SymbolId, Term, Trs};

pub struct Sum {
    parts: Vec<Monotone>,
    /// The strict rules that fall in no part yet.
    pub open: Vec<usize>,
}

impl Sum {
    pub fn new(trs: &Trs) -> Self {
        let open = (0..trs.rules.len()).filter(|&index| !trs.rules[index].is_weak());
        Self { parts: Vec::new(), open: open.collect() }
    }

    pub fn add(&mut self, part: Monotone, falling: &[usize]) {
        self.parts.push(part);
        self.open.retain(|rule| !falling.contains(rule));
    }

    /// Adds the part that gives each symbol a weight, if some rule falls by that. A linear program
    /// finds weights of any size.
    pub fn add_weights(&mut self, trs: &Trs, deadline: Deadline) -> Option<()> {
        let signature = &trs.signature;
        let mut program = Program::default();
        let weights: Vec<_> = signature.symbol_ids().map(|_| program.unknown(1.0)).collect();
        let mut losses = Vec::new();
        for rule in &trs.rules {
            let copies = |side: &Term, var| side.vars().filter(|&other| other == var).count();
            let mut vars = rule.rhs.vars();
            vars.all(|var| copies(&rule.rhs, var) <= copies(&rule.lhs, var)).then_some(())?;
            let mut loss = Linear::default();
            for (side, sign) in [(&rule.lhs, 1.0), (&rule.rhs, -1.0)] {
                let heads = side.subterms().filter_map(Term::head);
                loss.terms.extend(heads.map(|head| (weights[head.0], sign)));
            }
            // A rule may be excused from falling, at a price above that of any usual weights.
            let mut row = loss.clone();
            row.add(1.0, &Linear { terms: vec![(program.unknown(1e4), 1.0)], constant: -1.0 });
            program.require(if rule.is_weak() { Linear::default() } else { row });
            program.require(loss.clone());
            losses.push(loss);
        }
        let values = program.solve_whole(deadline)?;
        let falls = |rule: &usize| {
            losses[*rule].terms.iter().map(|(weight, sign)| values[weight.0] * sign).sum::<f64>()
                > 0.5
        };
        let falling: Vec<usize> = self.open.iter().copied().filter(falls).collect();
        let mut part = blank(Kind::Polynomial, 1, signature);
        for (index, symbol) in signature.symbols.iter().enumerate() {
            let weight = Expr::Const((values[weights[index].0] as u64).into());
            let summands = (0..symbol.arity()).map(|arg| Expr::param(arg, 0)).chain([weight]);
            let cost = Expr::sum(summands.collect());
            part.functions.tuples[index] = Some(Monotone::function(names(symbol), vec![cost]));
        }
        (!falling.is_empty() || self.open.is_empty()).then(|| self.add(part, &falling))
    }

    /// The sum, written as the given kind, or as the plainest that fits.
    pub fn total(&self, signature: &Signature, kind: Option<Kind>) -> Option<Monotone> {
        let sizes = |part: &Monotone| part.functions.domains[0].width() - 1;
        let needed = 1 + self.parts.iter().map(sizes).sum::<usize>();
        let kind = kind.unwrap_or(if needed == 1 { Kind::Polynomial } else { Kind::Matrix });
        let width = needed.max(if kind == Kind::Polynomial { 1 } else { 2 });
        let mut total = blank(kind, width, signature);
        for (index, symbol) in signature.symbols.iter().enumerate() {
            let cost = |arg| (Monomial::var(Param { arg, component: 0 }), Number::ONE);
            let costs = Poly::of((0..symbol.arity()).map(cost));
            let mut components = vec![costs.clone()];
            for part in &self.parts {
                let offset = components.len() - 1;
                let moved = |Param { arg, component }| {
                    Expr::param(arg, if component == 0 { 0 } else { component + offset })
                };
                let own = part.functions.tuple(SymbolId(index))?.size.iter();
                let mut own = own.map(|expr| Poly::from_expr(&expr.substitute(&moved)));
                components[0] = &components[0] + &(&own.next()?? - &costs);
                components.extend(own.collect::<Option<Vec<_>>>()?);
            }
            components.resize(width, Poly::ZERO);
            let components = components.iter().map(|it| it.to_expr(&mut Expr::Param)).collect();
            total.functions.tuples[index] = Some(Monotone::function(names(symbol), components));
        }
        (width <= limits::SIZE_COMPONENTS).then_some(total)
    }
}
