//! Finds the sizes of one call-graph component, once those of its callees are known.

use super::constraints::{Constraints, Inequality};
use super::key::Component;
use super::polynomial::Poly;
use super::shape::Shape;
use super::size::{Size, substitute};
use super::valuation::Valuation;
use super::{Attempt, Leaning};
use crate::search::lp::Unknown;
use crate::trs::graph::strong_components;
use crate::trs::{SymbolId, Term};
use std::collections::{BTreeMap, BTreeSet};

/// One size component of one symbol.
pub type Slot = (SymbolId, usize);

const MAX_SIZE_DEGREE: u32 = 3;
const MAX_MONOMIALS: usize = 130;
/// How often the outer coefficients of nested calls are raised.
const MAX_ENUMERATIONS: usize = 4;
/// How much rather a size is bounded by its own measure than by another.
const UNRELATED: f64 = 2.5;

impl Attempt<'_> {
    /// Settles every size of `symbols`, as `inf` where no shape fits. `None` if a person's shape does not.
    pub(super) fn find_sizes(&mut self, symbols: &[SymbolId]) -> Option<()> {
        let slots =
            symbols.iter().flat_map(|&f| (0..self.key.sizes[f.0].len()).map(move |k| (f, k)));
        let open: Vec<Slot> = slots.filter(|&(f, k)| self.key.sizes[f.0][k].is_none()).collect();
        let reads: Vec<_> = open.iter().map(|&slot| self.slots_read(slot, &open)).collect();
        for group in strong_components(&reads) {
            let group: Vec<_> = group.into_iter().map(|index| open[index]).collect();
            let unbounded = (!self.is_written(&group)).then(|| vec![Size::Inf; group.len()]);
            let sizes = self.sizes_of(&group).or(unbounded)?;
            self.set_sizes(&group, sizes);
        }
        Some(())
    }

    fn is_written(&self, group: &[Slot]) -> bool {
        group.iter().any(|slot| self.key.size_templates.contains_key(slot))
    }

    pub(super) fn set_sizes(&mut self, group: &[Slot], sizes: impl IntoIterator<Item = Size>) {
        for (&(symbol, component), size) in group.iter().zip(sizes) {
            self.key.sizes[symbol.0][component] = Some(size);
        }
    }

    pub(super) fn component(&self, (symbol, component): Slot) -> &Component {
        &self.key.components[self.signature()[symbol].result.0][component]
    }

    /// For each parameter of `symbol`, its argument and what it measures.
    pub(super) fn param_components(&self, symbol: SymbolId) -> Vec<(usize, &Component)> {
        let args = &self.signature()[symbol].args;
        let params = self.key.params(args).into_iter();
        params.map(|(arg, component)| (arg, &self.key.components[args[arg].0][component])).collect()
    }

    /// The indices in `open` of the slots on which the rules of `slot` depend.
    fn slots_read(&self, slot: Slot, open: &[Slot]) -> Vec<usize> {
        let mut found = Vec::new();
        let mut seen = BTreeSet::new();
        let rules = self.system.rules_of(slot.0).map(|(_, rule)| rule);
        let mut pending: Vec<_> =
            rules.flat_map(|r| [(&r.lhs, slot.1), (&r.rhs, slot.1)]).collect();
        while let Some((term, component)) = pending.pop() {
            let Term::App(symbol, args) = term else { continue };
            if !seen.insert((std::ptr::from_ref(term), component)) {
                continue;
            }
            let read = match &self.key.sizes[symbol.0][component] {
                Some(size) => size.variables(),
                None => {
                    found.extend(open.binary_search(&(*symbol, component)));
                    self.related_params((*symbol, component)).into_iter().collect()
                }
            };
            let params = self.key.params(&self.signature()[*symbol].args);
            pending.extend(read.into_iter().map(|param| (&args[params[param].0], params[param].1)));
        }
        found
    }

    pub(super) fn related_params(&self, slot: Slot) -> Vec<usize> {
        let params = self.param_components(slot.0);
        let own = self.component(slot);
        (0..params.len()).filter(|&param| params[param].1.is_related_to(own)).collect()
    }

    fn sizes_of(&mut self, group: &[Slot]) -> Option<Vec<Size>> {
        let suits_max = self.settings.leaning == Leaning::Max
            || group.iter().any(|&slot| self.component(slot).takes_max);
        let is_plain = |sizes: &Vec<Size>| sizes.iter().all(|size| size.variables().len() <= 1);
        let linear = self.polynomial_sizes(group, 1);
        let wants_max =
            suits_max && !self.is_written(group) && !linear.as_ref().is_some_and(is_plain);
        let max = wants_max.then(|| self.max_sizes(group)).flatten();
        max.or(linear).or_else(|| {
            (2..=MAX_SIZE_DEGREE).find_map(|degree| self.polynomial_sizes(group, degree))
        })
    }

    /// Where one call is nested in another of the same group, the outer coefficients multiply
    /// unknowns. They start at 0, and are raised to what the solution asks until it asks no more.
    fn polynomial_sizes(&mut self, group: &[Slot], degree: u32) -> Option<Vec<Size>> {
        let shape = Shape::widest(degree, &self.options.shapes)?;
        let mut enumerated = BTreeMap::<Unknown, f64>::new();
        for _ in 0..MAX_ENUMERATIONS {
            let mut constraints = Constraints::default();
            constraints.assumptions.enumerated = enumerated;
            let functions: Vec<_> = (group.iter())
                .map(|&slot| self.size_shape(slot, shape, &mut constraints))
                .collect::<Option<_>>()?;
            self.set_sizes(group, functions.iter().cloned().map(Size::from));
            self.require_sizes(group, &functions, &mut constraints)?;
            let values = constraints.solve(self.settings.whole_sizes, self.deadline);
            let asks_more = |values: &Vec<f64>| {
                constraints.assumptions.enumerated.iter().any(|(u, &given)| values[u.0] > given)
            };
            if let Some(values) = values.as_ref().filter(|values| asks_more(values)) {
                enumerated = constraints.assumptions.enumerated;
                enumerated.iter_mut().for_each(|(u, given)| *given = given.max(values[u.0].ceil()));
                continue;
            }
            self.trace_sizes(group, shape, &functions, &constraints, values.as_deref());
            let values = values?;
            return Some(
                functions.iter().map(|function| function.solved(&values).into()).collect(),
            );
        }
        None
    }

    fn size_shape(&self, slot: Slot, shape: Shape, constraints: &mut Constraints) -> Option<Poly> {
        if let Some(template) = self.key.size_templates.get(&slot) {
            return Some(constraints.instantiate(template));
        }
        let params = self.param_components(slot.0);
        let bulk = |&(arg, component): &(usize, &Component)| {
            let kinship =
                if component.is_related_to(self.component(slot)) { 1.0 } else { UNRELATED };
            component.bulk * kinship * self.settings.leaning.weight(arg)
        };
        let all: Vec<_> = (0..params.len()).collect();
        let monomials = shape.monomials(&all, &all, MAX_MONOMIALS)?;
        Some(constraints.generic(shape, &monomials, &params.iter().map(bulk).collect::<Vec<_>>()))
    }

    /// `None` if a right side is `inf` whatever the unknowns are.
    fn require_sizes(
        &self,
        group: &[Slot],
        functions: &[Poly],
        constraints: &mut Constraints,
    ) -> Option<()> {
        for (&(symbol, component), function) in group.iter().zip(functions) {
            for (index, rule) in self.system.rules_of(symbol) {
                if self.deadline.has_passed() {
                    return None;
                }
                let mut valuation = Valuation::new(self.signature(), &self.key, rule);
                let left = substitute(function, &valuation.left, &mut constraints.assumptions)?;
                let Size::Max(branches) =
                    valuation.size(&rule.rhs, component, &mut constraints.assumptions)
                else {
                    return None;
                };
                for right in branches {
                    constraints.require(Inequality { rule: index, left: left.clone(), right });
                }
            }
        }
        Some(())
    }
}
