//! Amortised costs. A call may hand back part of its cost in proportion to the size of its result,
//! which then pays for whatever walks over that result. The weights are linear in every rule, so
//! they join the costs' program.

use super::Attempt;
use super::constraints::Constraints;
use super::costs::OpenCosts;
use super::polynomial::Poly;
use super::size::{Size, cases, substitute};
use super::valuation::Valuation;
use crate::trs::{Position, Rule, SymbolId, Term};

/// In the objective: a refund is used only where it lowers a cost.
const REFUND_WEIGHT: f64 = 1.0;

impl Attempt<'_> {
    pub(super) fn refund_shape(&self, symbol: SymbolId, out: &mut Constraints) -> Vec<Poly> {
        if !self.settings.refunds || !self.system.size_matters[symbol.0] {
            return Vec::new();
        }
        let components = 0..self.key.width(self.signature()[symbol].result);
        components.map(|_| Poly::unknown(out.program.unknown(REFUND_WEIGHT))).collect()
    }

    /// What the right side costs, plus the refund that the rule's head owes on its result.
    pub(super) fn amortised_demand(
        &self,
        rule: usize,
        open: &OpenCosts,
        out: &mut Constraints,
    ) -> Option<Poly> {
        let rule = &self.system.trs.rules[rule];
        let valuation = Valuation::new(self.signature(), &self.key, rule);
        let mut demand = Demand { attempt: self, rule, open, valuation, out, total: Poly::ZERO };
        demand.charge(&rule.rhs, &mut Position::new(), &self.cost_of(rule.head(), open)?.refund)?;
        Some(demand.total)
    }
}

struct Demand<'a> {
    attempt: &'a Attempt<'a>,
    rule: &'a Rule,
    open: &'a OpenCosts,
    valuation: Valuation<'a>,
    out: &'a mut Constraints,
    total: Poly,
}

impl<'a> Demand<'a> {
    /// Adds the cost of `term`, and a price for each unit of each size component of its result.
    fn charge(&mut self, term: &'a Term, position: &mut Position, prices: &[Poly]) -> Option<()> {
        let (attempt, signature) = (self.attempt, self.attempt.signature());
        let Term::App(symbol, args) = term else {
            for (component, price) in prices.iter().enumerate() {
                let size = self.valuation.size(term, component, &mut self.out.assumptions);
                self.total = self.total.plus(1.0, &price.times(size.branches().first()?)?);
            }
            return Some(());
        };
        let is_paid = term.is_call(signature) && self.rule.pays_for(position, term);
        let cost = if is_paid { Some(attempt.cost_of(*symbol, self.open)?) } else { None };
        // What is owed here, as a function of the symbol's parameters.
        let mut owed = cost.map_or(Some(&Poly::ZERO), |c| c.function.branches().first())?.clone();
        for (component, price) in prices.iter().enumerate().filter(|(_, price)| !price.is_zero()) {
            let price = self.after_refund(price, cost.and_then(|cost| cost.refund.get(component)));
            match attempt.key.sizes[symbol.0][component].as_ref().map(Size::branches) {
                Some([size]) => owed = owed.plus(1.0, &price.times(size)?),
                _ => self.out.require_not_negative(&Poly::ZERO.plus(-1.0, &price)),
            }
        }
        // Its linear part becomes the prices of the arguments; the rest is read at their sizes.
        let rest = owed.filtered(|summand| summand.monomial.degree() != 1);
        let values = match rest.degree() {
            0 => Vec::new(),
            _ => cases(&self.valuation.params(*symbol, args, &mut self.out.assumptions)).pop()?,
        };
        self.total = self.total.plus(1.0, &substitute(&rest, &values, &mut self.out.assumptions)?);
        let sorts = &signature[*symbol].args;
        for (index, arg) in args.iter().enumerate() {
            let first = attempt.key.offset(sorts, index);
            let params = first..first + attempt.key.width(sorts[index]);
            position.push(index);
            self.charge(arg, position, &params.map(|p| owed.slope(p)).collect::<Vec<_>>())?;
            position.pop();
        }
        Some(())
    }

    /// The part of a price that the refund does not cover.
    fn after_refund(&mut self, price: &Poly, refund: Option<&Poly>) -> Poly {
        let Some(refund) = refund.filter(|refund| !refund.is_zero()) else { return price.clone() };
        let uncovered = Poly::unknown(self.out.program.unknown(0.0));
        self.out.require_not_negative(&uncovered.plus(1.0, refund).plus(-1.0, price));
        uncovered
    }
}
