//! The number of steps that a proof allows one start term.

use super::Checked;
use super::claims::Cost;
use super::linear::Linear;
use crate::algebra::Number;
use crate::claim::guards::Shape;
use crate::trs::{Signature, SymbolId};

/// The costs of a proof that holds.
#[derive(Clone, Copy, Debug)]
pub struct StartCosts<'a> {
    signature: &'a Signature,
    proof: &'a Checked,
}

/// The root and the sizes of a normal form. A stuck one has no root.
struct Value {
    root: Option<SymbolId>,
    sizes: Vec<Number>,
}

impl<'a> StartCosts<'a> {
    pub fn new(signature: &'a Signature, proof: &'a Checked) -> Option<Self> {
        proof.holds().then_some(Self { signature, proof })
    }

    /// The least cost that applies to a call on ground normal forms, given as its symbols in
    /// postfix order. `None`, for a variable, and a defined symbol below the root count as stuck.
    pub fn of(&self, postfix: &[Option<SymbolId>]) -> Option<Number> {
        let [below @ .., Some(head)] = postfix else { return None };
        let head = *head;
        let mut values: Vec<Value> = Vec::new();
        for &symbol in below {
            let Some(symbol) = symbol else {
                values.push(Value { root: None, sizes: Vec::new() });
                continue;
            };
            let (_, args) = self.take_arguments(symbol, &mut values)?;
            let pieces = self.proof.measures.sizes[symbol.0].iter().flatten();
            let applying = pieces.filter(|piece| all_hold(&piece.conditions, &args));
            let sizes = applying.map(|piece| value(&piece.value, &args)).collect();
            values.push(Value { root: (!self.signature[symbol].defined).then_some(symbol), sizes });
        }
        let (roots, sizes) = self.take_arguments(head, &mut values)?;
        let applies = |cost: &&Cost| {
            let fits = |(shape, root): (&Shape, &Option<SymbolId>)| match *shape {
                Shape::Any => true,
                Shape::Constant(constant) => *root == Some(constant),
                Shape::Stuck => root.is_none(),
            };
            cost.symbol == head
                && cost.case.shapes.iter().zip(&roots).all(fits)
                && all_hold(&cost.case.conditions, &sizes)
        };
        let amount = |cost: &Cost| {
            let terms = cost.form.products.iter().zip(&cost.coefficients);
            terms.fold(Number::ZERO, |sum, (norms, coefficient)| {
                let norms = norms.iter().map(|&norm| value(&cost.form.norms[norm], &sizes));
                sum + norms.fold(coefficient.clone(), |product, norm| product * norm)
            })
        };
        self.proof.claims.costs.iter().filter(applies).map(amount).min()
    }

    /// The roots and the sizes of a symbol's arguments. An ill-sorted one is as good as stuck.
    fn take_arguments(
        &self,
        symbol: SymbolId,
        values: &mut Vec<Value>,
    ) -> Option<(Vec<Option<SymbolId>>, Vec<Number>)> {
        let sorts = &self.signature[symbol].args;
        let (mut roots, mut sizes) = (Vec::new(), Vec::new());
        for (value, &sort) in values.drain(values.len().checked_sub(sorts.len())?..).zip(sorts) {
            let root = value.root.filter(|&root| self.signature[root].result == sort);
            let zeros = || vec![Number::ZERO; self.proof.measures.width(sort)];
            sizes.extend(if root.is_some() { value.sizes } else { zeros() });
            roots.push(root);
        }
        Some((roots, sizes))
    }
}

fn all_hold(conditions: &[Linear], sizes: &[Number]) -> bool {
    conditions.iter().all(|condition| value(condition, sizes) >= Number::ZERO)
}

fn value(form: &Linear, sizes: &[Number]) -> Number {
    let terms = form.coefficients().iter().zip(sizes);
    terms.fold(form.constant().into(), |sum, (&factor, size)| sum + Number::from(factor) * size)
}
