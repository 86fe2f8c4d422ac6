//! What the terms of a witness must be like.

use crate::claim::witness::Layer;
use crate::rewrite::smallest_data;
use crate::trs::{Signature, SortId, Term, VarId, Variable};

/// The symbols that layers, or data, may add to a start term that shows a witness.
pub(super) const SHOWN_SIZE: usize = 100_000;

impl Layer {
    pub fn is_well_formed(&self, signature: &Signature, vars: &[Variable]) -> bool {
        self.term.head().is_some()
            && self.term.is_constructor_term(signature)
            && self.term.vars().filter(|&var| var == self.var).count() == 1
            && sort_of(&self.term, signature, vars)
                .is_some_and(|sort| sort == vars[self.var.0].sort)
    }
}

/// The sort of a term that is well sorted and fully applied.
pub(super) fn sort_of(term: &Term, signature: &Signature, vars: &[Variable]) -> Option<SortId> {
    match term {
        Term::Var(var) => Some(vars.get(var.0)?.sort),
        Term::App(symbol, args) => {
            let symbol = signature.symbols.get(symbol.0)?;
            let sorts = args.iter().map(|arg| sort_of(arg, signature, vars));
            sorts.eq(symbol.args.iter().copied().map(Some)).then_some(symbol.result)
        }
    }
}

/// `term` with the smallest data for its variables; see [`crate::rewrite::BasicTerms`]. They stay
/// variables where the term would get too large.
pub(super) fn with_smallest_data(term: &Term, signature: &Signature, vars: &[Variable]) -> Term {
    let smallest = smallest_data(signature);
    let data = |var: VarId| smallest[vars[var.0].sort.0].as_ref();
    let mut sizes = term.vars().filter_map(data).map(Term::size);
    let fits =
        sizes.try_fold(0, |sum, size| Some(sum + size).filter(|&sum| sum <= SHOWN_SIZE)).is_some();
    term.map_vars(&|var| {
        data(var).filter(|_| fits).cloned().unwrap_or(Term::Var(VarId(vars[var.0].sort.0)))
    })
}
