//! The shape that a loop comes back to, and what its coming back proves.

use super::{Flaw, Rules};
use crate::algebra::Rate;
use crate::claim::witness::Layer;
use crate::trs::{Substitution, Term, VarId};

/// The start of a turn, with the layers that it may use up taken off.
pub struct Pattern<'a> {
    rules: &'a Rules<'a>,
    layers: &'a [Layer],
    core: Term,
    /// For each layer, how many came off.
    pub used: Vec<usize>,
}

impl<'a> Pattern<'a> {
    /// Assumes that each layer is well formed by itself.
    pub fn new(rules: &'a Rules<'a>, start: &Term, layers: &'a [Layer]) -> Result<Self, Flaw> {
        let mut core = start.clone();
        let mut used = Vec::new();
        for (index, layer) in layers.iter().enumerate() {
            let holds_var = |other: &Layer| other.term.vars().any(|var| var == layer.var);
            if layers[..index].iter().chain(&layers[index + 1..]).any(holds_var) {
                return Err(Flaw::BadLayer);
            }
            let count = fewest_layers(&core, layer).ok_or(Flaw::BadLayer)?;
            core = without_layers(&core, layer, count);
            used.push(count);
        }
        Ok(Self { rules, layers, core, used })
    }

    /// If `call` has this shape, whether it has fewer of some layer than the start of the turn.
    ///
    /// A variable inside a layer must come back unchanged. Any other may be replaced by any term
    /// that settles: these are Frohn et al.'s result variables.
    pub fn recurrence(&self, call: &Term) -> Option<bool> {
        if call.head() != self.core.head() {
            return None;
        }
        let mut shrinks = false;
        for (var, image) in Substitution::matching(&self.core, call)?.0 {
            match self.layers.iter().position(|layer| layer.var == var) {
                Some(index) => shrinks |= self.layers[index].count_in(&image)? < self.used[index],
                None if self.is_in_layer(var) => (image == Term::Var(var)).then_some(())?,
                None => self.rules.settles(&image).then_some(())?,
            }
        }
        Some(shrinks)
    }

    /// The calls of this shape among those that a turn leads to, and the bound that follows if the
    /// turn has a strict step.
    pub fn bound<'t>(
        &self,
        calls: impl Iterator<Item = &'t Term>,
    ) -> Option<(Rate, Vec<&'t Term>)> {
        let mut found = Vec::new();
        for call in calls {
            match self.recurrence(call) {
                Some(false) => return Some((Rate::Infinite, vec![call])),
                Some(true) => found.push(call),
                None => {}
            }
        }
        // One call may lie in a result variable of another, but not in its fixed part.
        let is_nested = self.core.subterms().skip(1).any(|part| part.head() == self.core.head());
        found.truncate(if is_nested { 1 } else { 2 });
        match found.len() {
            0 => None,
            1 => Some((Rate::LINEAR, found)),
            _ => Some((Rate::Exponential, found)),
        }
    }

    fn is_in_layer(&self, var: VarId) -> bool {
        self.layers.iter().any(|layer| layer.term.vars().any(|other| other == var))
    }
}

/// The least number of layers around a copy of the layer's variable, if there is a copy.
fn fewest_layers(term: &Term, layer: &Layer) -> Option<usize> {
    let below = || term.args().iter().filter_map(|arg| fewest_layers(arg, layer)).min();
    layer.count_in(term).or_else(below)
}

fn without_layers(term: &Term, layer: &Layer, count: usize) -> Term {
    match (layer.count_in(term), term) {
        (Some(all), _) => layer.stacked(Term::Var(layer.var), all - count),
        (None, Term::Var(_)) => term.clone(),
        (None, Term::App(head, args)) => {
            Term::App(*head, args.iter().map(|arg| without_layers(arg, layer, count)).collect())
        }
    }
}
