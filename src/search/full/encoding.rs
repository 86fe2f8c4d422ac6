//! An algebra with holes as a problem for the SAT solver: the sides of each rule become
//! polynomials whose coefficients are small unknown numbers, and those are compared.

use super::shape::{self, Shape};
use crate::algebra::{Expr, Monomial, Param};
use crate::claim::Monotone;
use crate::deadline::Deadline;
use crate::search::measure::unary::{Circuit, Side, Unary};
use crate::trs::{Rule, SymbolId, Term, Trs};
use batsat::Lit;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::rc::Rc;

const MAX_CLAUSES: u64 = 400_000;
const MAX_TERMS: usize = 300;

/// The cap rises to hold the numbers that a person has written, up to this.
const MAX_CAP: usize = 100;

pub type Polynomial = BTreeMap<Monomial<Param>, Unary>;

/// One polynomial for each component.
pub type Vector = Rc<Vec<Polynomial>>;

pub struct Encoding<'a> {
    pub trs: &'a Trs,
    pub algebra: &'a Monotone,
    pub circuit: Circuit,
    pub cap: usize,
    /// Indexed by symbol, component and hole.
    pub holes: Vec<Vec<Vec<Unary>>>,
    known: FxHashMap<(Term, bool), Vector>,
    deadline: Deadline,
}

impl<'a> Encoding<'a> {
    /// Assumes that every symbol has a function.
    pub fn new(trs: &'a Trs, algebra: &'a Monotone, shape: Shape, deadline: Deadline) -> Self {
        let mut circuit = Circuit::new(0, deadline);
        let (mut holes, mut written) = (Vec::new(), 0);
        for function in algebra.functions.tuples.iter().flatten() {
            let of_component = function.size.iter().map(|component| {
                component.visit(&mut |expr| written = written.max(whole(expr).unwrap_or(0)));
                let largest = |is_factor| if is_factor { shape.slope } else { shape.constant };
                shape::holes(component).into_iter().map(|it| circuit.unknown(largest(it))).collect()
            });
            holes.push(of_component.collect());
        }
        let cap = shape.cap.saturating_mul(written.max(1)).min(MAX_CAP);
        Self { trs, algebra, circuit, cap, holes, known: FxHashMap::default(), deadline }
    }

    /// Requires that the rule raises no component, and gives the literal for "its cost falls".
    /// `None` if it is too large, or needs more than sums and products of whole numbers.
    pub fn orient(&mut self, rule: &Rule) -> Option<Lit> {
        let rule = rule.saturated(&self.trs.signature);
        let left = self.term(&rule, &rule.lhs, Side::Left)?;
        let right = self.term(&rule, &rule.rhs, Side::Right)?;
        for (left, right) in left.iter().zip(right.iter()) {
            for (monomial, needed) in right {
                let given = coefficient(left, monomial);
                self.circuit.require(self.circuit.truth, &given, needed, 0);
            }
        }
        let falls = self.circuit.literal();
        let [left, right] = [left, right].map(|side| coefficient(&side[0], &Monomial::ONE));
        self.circuit.require(falls, &left, &right, 1);
        Some(falls)
    }

    /// Requires that the function is strictly monotone, and stays above the least value.
    pub fn require_monotone(&mut self, id: SymbolId) -> Option<()> {
        let (truth, least) = (self.circuit.truth, self.algebra.least as usize);
        let cost = self.function(id, least, Side::Left)?.swap_remove(0);
        let floor = self.circuit.constant(least);
        self.circuit.require(truth, &coefficient(&cost, &Monomial::ONE), &floor, 0);
        for arg in 0..self.trs.signature[id].arity() {
            let is_own = |var| var == Param { arg, component: 0 };
            let powers = cost.iter().filter(|(one, _)| !one.is_one() && one.vars().all(is_own));
            self.circuit.clause(powers.filter_map(|(_, number)| number.at_least(1)));
        }
        Some(())
    }

    /// A symbol's function in its own parameters, each raised by `shift`.
    pub fn function(&mut self, id: SymbolId, shift: usize, side: Side) -> Option<Vec<Polynomial>> {
        let sorts = self.trs.signature[id].args.iter().enumerate();
        let args: Vec<Vector> =
            sorts.map(|(arg, sort)| self.variable(arg, sort.0, shift)).collect();
        self.apply(id, &args, side)
    }

    fn variable(&self, arg: usize, sort: usize, shift: usize) -> Vector {
        let component = |component| {
            let own = (Monomial::var(Param { arg, component }), self.circuit.one());
            let mut polynomial = constant(self.circuit.constant(shift));
            polynomial.extend([own]);
            polynomial
        };
        Rc::new((0..self.algebra.functions.domains[sort].width()).map(component).collect())
    }

    fn term(&mut self, rule: &Rule, term: &Term, side: Side) -> Option<Vector> {
        let (id, args) = match term {
            Term::App(id, args) => (*id, args),
            Term::Var(var) => {
                let least = self.algebra.least as usize;
                return Some(self.variable(var.0, rule.vars[var.0].sort.0, least));
            }
        };
        let key = (term.clone(), side == Side::Left);
        if let Some(known) = self.known.get(&key) {
            return Some(known.clone());
        }
        let args: Option<Vec<_>> = args.iter().map(|arg| self.term(rule, arg, side)).collect();
        let value = Rc::new(self.apply(id, &args?, side)?);
        self.known.insert(key, value.clone());
        Some(value)
    }

    pub fn apply(&mut self, id: SymbolId, args: &[Vector], side: Side) -> Option<Vec<Polynomial>> {
        if self.deadline.has_passed() {
            return None;
        }
        let components =
            self.algebra.functions.tuple(id)?.size.iter().zip(self.holes[id.0].clone());
        components
            .map(|(expr, holes)| self.expr(expr, args, &mut holes.into_iter(), side))
            .collect()
    }

    fn expr(
        &mut self,
        expr: &Expr,
        args: &[Vector],
        holes: &mut dyn Iterator<Item = Unary>,
        side: Side,
    ) -> Option<Polynomial> {
        let mut value = constant(self.circuit.one());
        match expr {
            Expr::Hole => value = constant(holes.next()?),
            Expr::Param(param) => value.clone_from(&args[param.arg][param.component]),
            Expr::Const(_) => {
                value = constant(self.circuit.constant(whole(expr).filter(|&it| it <= self.cap)?));
            }
            Expr::Add(items) => {
                value.clear();
                for item in items {
                    for (monomial, number) in self.expr(item, args, holes, side)? {
                        self.add(&mut value, monomial, &number, side)?;
                    }
                }
            }
            Expr::Mul(items) => {
                for item in items {
                    let factor = self.expr(item, args, holes, side)?;
                    value = self.product(&value, &factor, side)?;
                }
            }
            Expr::Pow(base, exponent) => {
                let base = self.expr(base, args, holes, side)?;
                for _ in 0..*exponent {
                    value = self.product(&value, &base, side)?;
                }
            }
            _ => return None,
        }
        Some(value)
    }

    fn product(&mut self, left: &Polynomial, right: &Polynomial, side: Side) -> Option<Polynomial> {
        let (mut product, one) = (Polynomial::new(), self.circuit.one());
        for (first, a) in left {
            for (second, b) in right {
                let number =
                    if *a == one { b.clone() } else { self.circuit.product(a, b, side, self.cap) };
                self.add(&mut product, first.times(second), &number, side)?;
            }
        }
        Some(product)
    }

    fn add(
        &mut self,
        sum: &mut Polynomial,
        monomial: Monomial<Param>,
        number: &Unary,
        side: Side,
    ) -> Option<()> {
        let degree = monomial.degree() as usize;
        let entry = sum.entry(monomial).or_default();
        *entry = self.circuit.sum(entry, number, side, self.cap);
        (sum.len().max(degree) <= MAX_TERMS && self.circuit.clauses() <= MAX_CLAUSES).then_some(())
    }
}

pub fn constant(number: Unary) -> Polynomial {
    (!number.is_zero()).then_some((Monomial::ONE, number)).into_iter().collect()
}

pub fn coefficient(polynomial: &Polynomial, monomial: &Monomial<Param>) -> Unary {
    polynomial.get(monomial).cloned().unwrap_or_default()
}

fn whole(expr: &Expr) -> Option<usize> {
    let Expr::Const(number) = expr else { return None };
    usize::try_from(number.numerator()).ok().filter(|_| number.is_int())
}
