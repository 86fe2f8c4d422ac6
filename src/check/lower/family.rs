//! Families of data, such as the numerals or the lists of zeros, and how long their members are.

use super::Layer;
use crate::algebra::Poly;
use crate::trs::{Substitution, Term, VarId};

/// A number of layers or steps, in terms of the numbers of layers of some variables.
pub type Count = Poly<VarId>;

/// Any number of layers around a base. Apart from the layer's own, each variable stands for any
/// normal form, and for a new one in each layer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Family {
    pub layer: Layer,
    pub base: Term,
}

impl Family {
    /// The variable that ranges over the family.
    pub fn var(&self) -> VarId {
        self.layer.var
    }

    /// The variables that stand for any normal forms.
    pub fn blanks(&self) -> impl Iterator<Item = VarId> {
        self.layer.term.vars().filter(|&var| var != self.var()).chain(self.base.vars())
    }

    pub fn member(&self, layers: usize) -> Term {
        self.layer.stacked(self.base.clone(), layers)
    }

    /// `term`, and what is left of it as one layer after another comes off.
    pub fn peeled(&self, term: &Term) -> Vec<Term> {
        let inside =
            |term: &Term| Substitution::matching(&self.layer.term, term)?.0.remove(&self.var());
        std::iter::successors(Some(term.clone()), inside).collect()
    }

    /// The layers of `term`, if it is a member whatever its variables stand for. `known` gives the
    /// variables that range over a family, with their own layers.
    pub fn count<'f>(
        &self,
        term: &Term,
        known: &dyn Fn(VarId) -> Option<(&'f Family, &'f Count)>,
    ) -> Option<Count> {
        let peeled = self.peeled(term);
        if let Some(Term::Var(var)) = peeled.last()
            && let Some((inner, count)) = known(*var)
            && let Some((each, below)) = self.includes(inner)
        {
            return Some(&count.scaled(&each.into()) + &Count::constant(peeled.len() - 1 + below));
        }
        self.layers_to_base(&peeled).map(Count::constant)
    }

    /// If each member of `inner` is one of this family: the layers that one of its layers makes
    /// here, and those that its base makes.
    fn includes(&self, inner: &Family) -> Option<(usize, usize)> {
        let is_core = |core: &Term| *core == Term::Var(inner.var());
        let each = self.peeled(&inner.layer.term).iter().position(is_core)?;
        Some((each, self.layers_to_base(&self.peeled(&inner.base))?))
    }

    fn layers_to_base(&self, peeled: &[Term]) -> Option<usize> {
        peeled.iter().rposition(|core| Substitution::matching(&self.base, core).is_some())
    }
}
