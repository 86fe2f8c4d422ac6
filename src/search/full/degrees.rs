//! Holds the solver to algebras in which start terms have polynomial costs.
//!
//! It chooses a degree for each component. On the symbols that build start terms, a component
//! reads none of a higher degree. Those of degree 0 keep a ceiling. Among those of one degree, a
//! weighted sum is at most that of the arguments, plus what has a lower degree.

use super::encoding::{Encoding, Polynomial, Vector, coefficient, constant};
use super::shape::builds;
use crate::algebra::{Monomial, Param};
use crate::search::measure::unary::{Side, Unary};
use crate::trs::{Start, SymbolId};
use batsat::Lit;
use std::rc::Rc;

const MAX_WEIGHT: usize = 2;

/// The highest degree of a bound that is looked for.
const MAX_DEGREE: usize = 6;

struct Degrees<'e, 'a> {
    encoding: &'e mut Encoding<'a>,
    degrees: Vec<Unary>,
    weights: Vec<Unary>,
    ceilings: Vec<Unary>,
    /// For two components: a literal that makes the first one's degree the higher.
    above: Vec<Vec<Lit>>,
}

/// Adds the constraints, and gives a number that is at least the degree of the bound.
pub fn bound_degree(encoding: &mut Encoding, start: Start) -> Option<Unary> {
    let width = encoding.algebra.functions.domains.iter().map(|it| it.width()).max()?;
    let (circuit, cap) = (&mut encoding.circuit, encoding.cap);
    let (truth, bound) = (circuit.truth, circuit.unknown(MAX_DEGREE));
    let mut unknowns = |max| (0..width).map(|_| circuit.unknown(max)).collect::<Vec<_>>();
    let (degrees, weights, ceilings) = (unknowns(width), unknowns(MAX_WEIGHT), unknowns(cap));
    let mut above = vec![Vec::new(); width];
    for (high, row) in above.iter_mut().enumerate() {
        circuit.clause(weights[high].at_least(1));
        for low in &degrees {
            row.push(circuit.literal());
            circuit.require(row[row.len() - 1], &degrees[high], low, 1);
        }
    }
    if start == Start::All {
        circuit.require(truth, &bound, &degrees[0], 0);
    }
    let signature = &encoding.trs.signature;
    let mut this = Degrees { encoding, degrees, weights, ceilings, above };
    for id in signature.symbol_ids() {
        let function = this.encoding.function(id, 0, Side::Right)?;
        if builds(&signature[id], start) {
            this.limit_reads(&function);
            this.keep_ceilings(id)?;
        } else {
            for (monomial, number) in &function[0] {
                this.limit_degree(number, monomial, &bound, 0);
            }
        }
    }
    Some(bound)
}

impl Degrees<'_, '_> {
    /// Unless the coefficient is 0, the monomial's degree is `margin` below the limit.
    fn limit_degree(&mut self, number: &Unary, of: &Monomial<Param>, limit: &Unary, margin: usize) {
        let Some(is_read) = number.at_least(1) else { return };
        let (circuit, mut degree) = (&mut self.encoding.circuit, Unary::default());
        for &(param, power) in of.powers() {
            for _ in 0..power {
                degree =
                    circuit.sum(&degree, &self.degrees[param.component], Side::Right, MAX_DEGREE);
            }
        }
        circuit.require(is_read, limit, &degree, margin);
    }

    fn limit_reads(&mut self, function: &[Polynomial]) {
        let mut passed_on = std::collections::BTreeMap::<Param, Unary>::new();
        for (index, component) in function.iter().enumerate() {
            for (monomial, number) in component.iter().filter(|(monomial, _)| !monomial.is_one()) {
                let (limit, read) = (self.degrees[index].clone(), monomial.as_var());
                self.limit_degree(number, monomial, &limit, usize::from(read.is_none()));
                let Some(read) = read else { continue };
                let circuit = &mut self.encoding.circuit;
                let is_level = Unary::bit(!self.above[index][read.component]);
                let weight =
                    circuit.product(&is_level, &self.weights[index], Side::Right, MAX_WEIGHT);
                let share = circuit.product(&weight, number, Side::Right, MAX_WEIGHT);
                let total = passed_on.entry(read).or_default();
                *total = circuit.sum(total, &share, Side::Right, MAX_WEIGHT);
            }
        }
        for (read, total) in passed_on {
            if let Some(grows) = self.degrees[read.component].at_least(1) {
                self.encoding.circuit.require(grows, &self.weights[read.component], &total, 0);
            }
        }
    }

    fn keep_ceilings(&mut self, id: SymbolId) -> Option<()> {
        let ceilings: Vector = Rc::new(self.ceilings.iter().cloned().map(constant).collect());
        let args = vec![ceilings; self.encoding.trs.signature[id].arity()];
        for (index, value) in self.encoding.apply(id, &args, Side::Right)?.iter().enumerate() {
            let (grows, value) =
                (self.degrees[index].at_least(1)?, coefficient(value, &Monomial::ONE));
            self.encoding.circuit.require(!grows, &self.ceilings[index], &value, 0);
        }
        Some(())
    }
}
