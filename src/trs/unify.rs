//! Matching and unification.

use super::{Term, VarId};
use std::collections::BTreeMap;

/// A map from variables to terms, applied to all variables at once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Substitution(pub BTreeMap<VarId, Term>);

impl Substitution {
    pub fn apply(&self, term: &Term) -> Term {
        term.map_vars(&|var| self.0.get(&var).cloned().unwrap_or(Term::Var(var)))
    }

    /// The substitution that turns `pattern` into `term`, whose own variables are constants here.
    pub fn matching(pattern: &Term, term: &Term) -> Option<Self> {
        let mut bound = BTreeMap::new();
        let mut pending = vec![(pattern, term)];
        while let Some(pair) = pending.pop() {
            match pair {
                (Term::Var(var), term) if *bound.entry(*var).or_insert(term) == term => {}
                (Term::App(f, patterns), Term::App(g, args))
                    if f == g && patterns.len() == args.len() =>
                {
                    pending.extend(patterns.iter().zip(args));
                }
                _ => return None,
            }
        }
        Some(Self(bound.into_iter().map(|(var, term)| (var, term.clone())).collect()))
    }

    /// A most general unifier. The two terms share their variables: rename them apart first.
    pub fn unifying(left: &Term, right: &Term) -> Option<Self> {
        let mut unifier = Self::default();
        let mut pending = vec![(left.clone(), right.clone())];
        while let Some(pair) = pending.pop() {
            match pair {
                (Term::App(f, lefts), Term::App(g, rights)) => {
                    if f != g || lefts.len() != rights.len() {
                        return None;
                    }
                    pending.extend(lefts.into_iter().zip(rights));
                }
                (Term::Var(var), term) | (term, Term::Var(var)) => match unifier.0.get(&var) {
                    Some(image) => pending.push((image.clone(), term)),
                    None => unifier.bind(var, &term)?,
                },
            }
        }
        Some(unifier)
    }

    /// Binds an unbound variable and keeps the substitution idempotent; `None` on a cycle.
    fn bind(&mut self, var: VarId, term: &Term) -> Option<()> {
        let term = self.apply(term);
        if term == Term::Var(var) {
            return Some(());
        }
        if term.vars().any(|other| other == var) {
            return None;
        }
        let binding = Self(BTreeMap::from([(var, term)]));
        for image in self.0.values_mut() {
            *image = binding.apply(image);
        }
        self.0.extend(binding.0);
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trs::SymbolId;

    fn var(index: usize) -> Term {
        Term::Var(VarId(index))
    }

    fn app<const N: usize>(symbol: usize, args: [Term; N]) -> Term {
        Term::App(SymbolId(symbol), args.to_vec())
    }

    #[test]
    fn a_repeated_variable_matches_equal_terms_only() {
        let pattern = app(0, [var(0), var(0)]);
        assert!(Substitution::matching(&pattern, &app(0, [var(5), var(5)])).is_some());
        assert!(Substitution::matching(&pattern, &app(0, [var(5), var(6)])).is_none());
    }

    #[test]
    fn a_unifier_makes_both_terms_equal() {
        let left = app(0, [var(0), app(1, [var(0)]), var(3)]);
        let right = app(0, [app(1, [var(1)]), var(2), var(2)]);
        let unifier = Substitution::unifying(&left, &right).unwrap();
        assert_eq!(unifier.apply(&left), unifier.apply(&right));
    }

    #[test]
    fn a_variable_does_not_unify_with_a_term_around_it() {
        let left = app(0, [var(0), var(0)]);
        let right = app(0, [var(1), app(1, [var(1)])]);
        assert_eq!(Substitution::unifying(&left, &right), None);
    }
}
