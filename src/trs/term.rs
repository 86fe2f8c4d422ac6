//! Terms as they stand in rules.
//!
//! These functions recurse, so they assume terms within the readers' nesting limit. The terms of
//! a derivation can be far deeper, and live in `rewrite`.

use super::{Signature, SymbolId};

/// An index into the variables of one rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VarId(pub usize);

/// The path to a subterm: argument indices from the root, counted from 0.
pub type Position = Vec<usize>;

/// Only the root of a term can be partly applied, unless the system is higher-order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    Var(VarId),
    App(SymbolId, Vec<Term>),
}

impl Term {
    pub fn head(&self) -> Option<SymbolId> {
        match self {
            Term::Var(_) => None,
            Term::App(symbol, _) => Some(*symbol),
        }
    }

    pub fn args(&self) -> &[Term] {
        match self {
            Term::Var(_) => &[],
            Term::App(_, args) => args,
        }
    }

    /// The term and all its subterms, parents first and left to right.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.args().iter().rev());
            Some(term)
        })
    }

    /// The same as [`Term::subterms`], each with its position.
    pub fn positions(&self) -> impl Iterator<Item = (Position, &Term)> {
        let mut pending = vec![(Position::new(), self)];
        std::iter::from_fn(move || {
            let (position, term) = pending.pop()?;
            for (index, arg) in term.args().iter().enumerate().rev() {
                pending.push(([&position[..], &[index]].concat(), arg));
            }
            Some((position, term))
        })
    }

    /// Every occurrence of a variable, left to right.
    pub fn vars(&self) -> impl Iterator<Item = VarId> {
        self.subterms().filter_map(|term| match term {
            Term::Var(var) => Some(*var),
            Term::App(..) => None,
        })
    }

    /// The paper's absolute size: the number of symbols and variables.
    pub fn size(&self) -> usize {
        self.subterms().count()
    }

    pub fn at(&self, position: &[usize]) -> Option<&Term> {
        position.iter().try_fold(self, |term, &index| term.args().get(index))
    }

    pub fn at_mut(&mut self, position: &[usize]) -> Option<&mut Term> {
        position.iter().try_fold(self, |term, &index| match term {
            Term::Var(_) => None,
            Term::App(_, args) => args.get_mut(index),
        })
    }

    /// Replaces every variable at once.
    pub fn map_vars(&self, image: &impl Fn(VarId) -> Term) -> Term {
        match self {
            Term::Var(var) => image(*var),
            Term::App(symbol, args) => {
                Term::App(*symbol, args.iter().map(|arg| arg.map_vars(image)).collect())
            }
        }
    }

    /// Whether its head is a defined symbol.
    pub fn is_call(&self, signature: &Signature) -> bool {
        self.head().is_some_and(|head| signature[head].defined)
    }

    /// Whether it holds only constructors and variables.
    pub fn is_constructor_term(&self, signature: &Signature) -> bool {
        !self.subterms().any(|term| term.is_call(signature))
    }

    /// Whether its arguments hold only constructors and variables.
    pub fn has_constructor_args(&self, signature: &Signature) -> bool {
        self.args().iter().all(|arg| arg.is_constructor_term(signature))
    }

    /// Whether it is a call with no other call in it.
    pub fn is_simple_call(&self, signature: &Signature) -> bool {
        self.is_call(signature) && self.has_constructor_args(signature)
    }

    /// Whether it becomes a basic term when its variables become data.
    pub fn is_basic(&self, signature: &Signature) -> bool {
        self.is_simple_call(signature) && !self.has_inner_symbol(signature)
    }

    pub fn is_linear(&self) -> bool {
        let mut seen = std::collections::BTreeSet::new();
        self.vars().all(|var| seen.insert(var))
    }
}
