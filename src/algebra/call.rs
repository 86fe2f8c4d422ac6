//! What a tuple asks of the functions among its arguments.
//!
//! A tuple's calls are numbered on from its parameters, and an [`Expr::Param`] with such a number
//! is a component of that call's value. A call reads only parameters and earlier calls.

use super::{Expr, Tuple};
use crate::trs::{Signature, SortId, SymbolId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Call {
    /// `F.c(x, y)`: the parameter, and the size of each argument.
    Cost(usize, Vec<Vec<Expr>>),
    /// `F.s(x, y)`.
    Size(usize, Vec<Vec<Expr>>),
    /// The `a` of an iteration, and the sort whose sizes it ranges over.
    Accumulator(String, SortId),
    /// `iterate(count, start, \a. step)`: the largest size met in so many rounds, each of which
    /// takes `step` at the largest size so far. That makes it monotone in `count`.
    Iterate { count: Expr, start: Vec<Expr>, accumulator: usize, step: Vec<Expr> },
}

impl Call {
    pub fn operands(&self) -> Vec<&Expr> {
        match self {
            Call::Cost(_, args) | Call::Size(_, args) => args.iter().flatten().collect(),
            Call::Accumulator(..) => Vec::new(),
            Call::Iterate { count, start, step, .. } => {
                [count].into_iter().chain(start).chain(step).collect()
            }
        }
    }
}

impl Tuple {
    /// Every expression of the tuple, those in its calls included.
    pub fn exprs(&self) -> impl Iterator<Item = &Expr> {
        self.cost.iter().chain(&self.size).chain(self.calls.iter().flat_map(Call::operands))
    }

    /// With the given sizes in place of its parameters, in its calls too.
    pub fn with_sizes(&self, sizes: &[Vec<Expr>]) -> Tuple {
        let mut tuple = self.clone();
        let operands = tuple.calls.iter_mut().flat_map(|call| match call {
            Call::Cost(_, args) | Call::Size(_, args) => args.iter_mut().flatten().collect(),
            Call::Accumulator(..) => Vec::new(),
            Call::Iterate { count, start, step, .. } => {
                [count].into_iter().chain(start).chain(step).collect()
            }
        });
        for expr in tuple.cost.iter_mut().chain(&mut tuple.size).chain(operands) {
            *expr = expr.substitute(&|it| {
                sizes.get(it.arg).map_or(Expr::Param(it), |size| size[it.component].clone())
            });
        }
        tuple
    }

    /// The call that an [`Expr::Param`] with this number stands for, unless it is a parameter.
    pub fn call(&self, slot: usize) -> Option<&Call> {
        self.calls.get(slot.checked_sub(self.params.len())?)
    }

    /// The sort of a parameter or a call in the tuple of `symbol`. A cost has none.
    pub fn sort_of(&self, slot: usize, symbol: SymbolId, signature: &Signature) -> Option<SortId> {
        let args = &signature[symbol].args;
        match self.call(slot) {
            None => args.get(slot).copied(),
            Some(Call::Cost(..)) => None,
            Some(Call::Size(function, _)) => Some(signature.function_type(args[*function]).1),
            Some(Call::Accumulator(_, sort)) => Some(*sort),
            Some(Call::Iterate { accumulator, .. }) => {
                self.sort_of(*accumulator, symbol, signature)
            }
        }
    }
}

impl Expr {
    /// The parameter or call whose first components these are, in order.
    pub fn whole(size: &[Expr]) -> Option<usize> {
        let Some(Expr::Param(first)) = size.first() else { return None };
        (0..size.len()).all(|at| size[at] == Expr::param(first.arg, at)).then_some(first.arg)
    }
}
