//! Sizes of the form `max(x + a, y + b, c)`. The choice of what stands under the `max` is no linear
//! program, so it is enumerated: each rule that does not hold adds the least branch that mends it.

use super::Attempt;
use super::polynomial::{Monomial, Poly};
use super::size::{Assumptions, Size, substitute};
use super::sizes::Slot;
use super::valuation::Valuation;
use crate::trs::Rule;

const MAX_ROUNDS: usize = 8;

impl Attempt<'_> {
    pub(super) fn max_sizes(&mut self, group: &[Slot]) -> Option<Vec<Size>> {
        let system = self.system;
        let mut sizes = vec![Size::from(Poly::ZERO); group.len()];
        self.set_sizes(group, sizes.clone());
        for _ in 0..MAX_ROUNDS {
            let mut changed = false;
            for (&slot, size) in group.iter().zip(&mut sizes) {
                for (_, rule) in system.rules_of(slot.0) {
                    let missing = self.missing_branches(slot, size, rule)?;
                    changed |= !missing.is_empty();
                    *size = Size::max(size.branches().iter().cloned().chain(missing));
                    self.set_sizes(&[slot], [size.clone()]);
                }
            }
            if !changed {
                self.trace_max_sizes(group, &sizes);
                return Some(sizes);
            }
        }
        None
    }

    /// What `size` lacks to bound the right side of `rule`, or `None` if no branch would do.
    fn missing_branches(&self, slot: Slot, size: &Size, rule: &Rule) -> Option<Vec<Poly>> {
        let assumptions = &mut Assumptions::default();
        let mut valuation = Valuation::new(self.signature(), &self.key, rule);
        let Size::Max(rights) = valuation.size(&rule.rhs, slot.1, assumptions) else { return None };
        let lefts = size.branches().iter().map(|b| substitute(b, &valuation.left, assumptions));
        let lefts: Vec<_> = lefts.collect::<Option<_>>()?;
        let mend = |right: &Poly| {
            let varying = right.filtered(|summand| summand.monomial != Monomial::ONE);
            let from_params = self.related_params(slot).into_iter().filter_map(|param| {
                let value = valuation.left[param].as_ref().filter(|v| v.dominates(&varying))?;
                let lacking = (right.constant_part() - value.constant_part()).max(0.0);
                Some(Poly::variable(param).plus(lacking, &Poly::constant(1.0)))
            });
            let constant = varying.is_zero().then(|| right.clone());
            let candidates = constant.into_iter().chain(from_params);
            candidates.min_by(|a, b| a.constant_part().total_cmp(&b.constant_part()))
        };
        let unbounded = rights.iter().filter(|right| !lefts.iter().any(|l| l.dominates(right)));
        (!self.deadline.has_passed()).then(|| unbounded.map(mend).collect())?
    }
}
