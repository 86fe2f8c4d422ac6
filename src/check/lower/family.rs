//! Families of data, such as the numerals or the lists of zeros, and how long their members are.

use crate::algebra::Poly;
use crate::claim::witness::Family;
use crate::trs::{Substitution, Term, VarId};

/// A number of layers or steps, in terms of the numbers of layers of some variables.
pub type Count = Poly<VarId>;

impl Family {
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
