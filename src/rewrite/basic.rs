//! Enumerating and sampling basic terms: a defined symbol applied to data.
//!
//! A sort with no data terms gets one variable, numbered like the sort. It stands for data that no
//! rule inspects, such as the elements of a list that is only ever appended.

use crate::random::Random;
use crate::trs::{Signature, SortId, SymbolId, Term, VarId, Variable};
use std::collections::{BTreeMap, BTreeSet};

/// The basic terms and data terms of a signature, up to some size.
pub struct BasicTerms<'a> {
    signature: &'a Signature,
    smallest: Vec<Option<Term>>,
    constructors: Vec<Vec<SymbolId>>,
    /// For each sort and size, the number of data terms, up to `u64::MAX`.
    data: Vec<Vec<u64>>,
    /// The same for each tail of a symbol's argument sorts.
    tuples: BTreeMap<&'a [SortId], Vec<u64>>,
}

impl<'a> BasicTerms<'a> {
    /// No size asked for later may exceed `max_size`, which should be a few hundred at most.
    pub fn new(signature: &'a Signature, max_size: usize) -> Self {
        let mut constructors = vec![Vec::new(); signature.sorts.len()];
        signature.constructors().for_each(|id| constructors[signature[id].result.0].push(id));
        let tails = signature.symbols.iter().flat_map(|symbol| {
            (0..=symbol.arity()).map(|skipped| (&symbol.args[skipped..], Vec::new()))
        });
        let mut terms = Self {
            signature,
            smallest: smallest_data(signature),
            constructors,
            data: vec![Vec::new(); signature.sorts.len()],
            tuples: tails.collect(),
        };
        let tails: Vec<&[SortId]> = terms.tuples.keys().copied().collect();
        for size in 0..=max_size {
            for sort in signature.sort_ids() {
                let counts = terms.constructors[sort.0].iter().map(|&id| terms.count(id, size));
                let count = counts.fold(terms.is_variable(sort, size).into(), u64::saturating_add);
                terms.data[sort.0].push(count);
            }
            for &sorts in &tails {
                let count = match sorts {
                    [] => (size == 0).into(),
                    _ => {
                        terms.splits(sorts, size).map(|split| split.1).fold(0, u64::saturating_add)
                    }
                };
                terms.tuples.entry(sorts).or_default().push(count);
            }
        }
        terms
    }

    /// The variables that the terms may hold, indexed by [`VarId`].
    pub fn variables(signature: &Signature) -> Vec<Variable> {
        let taken: BTreeSet<&String> =
            signature.symbols.iter().map(|symbol| &symbol.name).collect();
        let names = ["x", "y", "z"].map(String::from).into_iter();
        let mut names = names
            .chain((1..).map(|number| format!("x{number}")))
            .filter(|name| !taken.contains(name));
        let smallest = smallest_data(signature);
        let variable = |sort: SortId| {
            let name = if smallest[sort.0].is_none() { names.next() } else { None };
            Variable { name: name.unwrap_or_default(), sort }
        };
        signature.sort_ids().map(variable).collect()
    }

    /// How many terms of just this size apply `head` to data, up to `u64::MAX`.
    pub fn count(&self, head: SymbolId, size: usize) -> u64 {
        size.checked_sub(1).map_or(0, |rest| self.tuples[&self.signature[head].args[..]][rest])
    }

    /// All terms of just this size that apply `head` to data. Ask for their count first.
    pub fn all(&self, head: SymbolId, size: usize) -> Vec<Term> {
        if self.count(head, size) == 0 {
            return Vec::new();
        }
        let tuples = self.all_tuples(&self.signature[head].args, size - 1);
        tuples.into_iter().map(|args| Term::App(head, args)).collect()
    }

    /// One term of just this size that applies `head` to data. Shapes vary widely, and are not
    /// equally likely.
    pub fn sample(&self, head: SymbolId, size: usize, random: &mut Random) -> Option<Term> {
        let mut sorts = &self.signature[head].args[..];
        let mut left = size.checked_sub(1).filter(|_| self.count(head, size) > 0)?;
        let mut args = Vec::new();
        while let [sort, rest @ ..] = sorts {
            let sizes: Vec<usize> = self.splits(sorts, left).map(|split| split.0).collect();
            // Worst cases tend to be lopsided, so the extremes get half of the draws.
            let size = match random.below(4) {
                0 => sizes[0],
                1 => sizes[sizes.len() - 1],
                _ => *random.pick(&sizes),
            };
            args.push(self.sample_data(*sort, size, random)?);
            (sorts, left) = (rest, left - size);
        }
        Some(Term::App(head, args))
    }

    /// One data term of just this size.
    pub fn sample_data(&self, sort: SortId, size: usize, random: &mut Random) -> Option<Term> {
        if self.is_variable(sort, size) {
            return Some(Term::Var(VarId(sort.0)));
        }
        let heads = self.constructors[sort.0].iter().copied();
        let heads: Vec<SymbolId> = heads.filter(|&head| self.count(head, size) > 0).collect();
        if heads.is_empty() { None } else { self.sample(*random.pick(&heads), size, random) }
    }

    fn is_variable(&self, sort: SortId, size: usize) -> bool {
        size == 1 && self.smallest[sort.0].is_none()
    }

    /// The sizes that the first of `sorts` can take of `size`, each with its number of tuples.
    fn splits(&self, sorts: &[SortId], size: usize) -> impl Iterator<Item = (usize, u64)> {
        let (first, rest) = (&self.data[sorts[0].0], &self.tuples[&sorts[1..]]);
        let counts = (1..=size).map(move |own| (own, first[own].saturating_mul(rest[size - own])));
        counts.filter(|split| split.1 > 0)
    }

    fn all_tuples(&self, sorts: &[SortId], size: usize) -> Vec<Vec<Term>> {
        let [sort, rest @ ..] = sorts else { return vec![Vec::new()] };
        let mut tuples = Vec::new();
        for (own, _) in self.splits(sorts, size) {
            let rests = self.all_tuples(rest, size - own);
            let variable = self.is_variable(*sort, own).then_some(Term::Var(VarId(sort.0)));
            let built = self.constructors[sort.0].iter().flat_map(|&head| self.all(head, own));
            for first in variable.into_iter().chain(built) {
                tuples
                    .extend(rests.iter().map(|rest| [std::slice::from_ref(&first), rest].concat()));
            }
        }
        tuples
    }
}

/// The largest data term that is written out for a sort.
const SMALL_DATA: usize = 200;

/// For each sort, a smallest data term, or `None` if it has none of a reasonable size.
pub fn smallest_data(signature: &Signature) -> Vec<Option<Term>> {
    let mut smallest: Vec<Option<(usize, Term)>> = vec![None; signature.sorts.len()];
    loop {
        let mut changed = false;
        for id in signature.data_constructors() {
            let symbol = &signature[id];
            let args = || symbol.args.iter().map(|sort| smallest[sort.0].as_ref());
            let Some(below) = args().map(|arg| Some(arg?.0)).sum::<Option<usize>>() else {
                continue;
            };
            let best = smallest[symbol.result.0].as_ref().map_or(SMALL_DATA + 1, |best| best.0);
            if below + 1 < best {
                let term = Term::App(id, args().flatten().map(|arg| arg.1.clone()).collect());
                smallest[symbol.result.0] = Some((below + 1, term));
                changed = true;
            }
        }
        if !changed {
            return smallest.into_iter().map(|best| Some(best?.1)).collect();
        }
    }
}
