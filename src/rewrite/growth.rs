//! The start terms with the longest derivations, size by size.

use super::{BasicTerms, Height, Heights};
use crate::deadline::Deadline;
use crate::random::Random;
use crate::sorted::Sorted;
use crate::trs::{Rewriting, Signature, SymbolId, Term, Trs};
use std::cmp::Reverse;

/// A size is tried exhaustively if it has no more terms than this.
const EXHAUSTIVE_TERMS: u64 = 3_000;

/// The terms drawn for any other size.
const SAMPLES: usize = 240;

/// The worst terms of each size that are kept, for larger ones to grow from.
const PARENTS: usize = 4;

/// How many sizes back a sample looks for its parent.
const PARENT_DISTANCE: usize = 6;

/// The work on one start term, and on all together.
const TERM_BUDGET: usize = 100_000;
const TOTAL_BUDGET: usize = 2_000_000;

/// Under full rewriting even a short derivation has too many orders to try them all. So a term
/// gets little work, and using that up does not end the plot.
const FULL_TERM_BUDGET: usize = 400;

/// The worst start term found among those of at most one size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Worst {
    pub size: usize,
    pub term: Term,
    pub height: Height,
    /// Whether all terms up to this size were measured exactly, or one of them loops.
    pub exhaustive: bool,
    /// The terms of just this size that were measured.
    pub tried: Vec<Term>,
}

/// Gives a [`Worst`] for each size from the smallest basic term on. It ends early after a term
/// that loops or is too long to follow, and when its budget or its time is spent.
pub struct WorstTerms<'a> {
    trs: &'a Trs,
    heads: Vec<SymbolId>,
    terms: BasicTerms<'a>,
    heights: Heights<'a>,
    random: Random,
    /// The worst few of each size so far.
    parents: Vec<Vec<Term>>,
    worst: Option<(Term, Height)>,
    exhaustive: bool,
    samples: usize,
    max_size: usize,
    deadline: Deadline,
}

impl<'a> WorstTerms<'a> {
    /// Measures the terms of at most `max_size` symbols that apply one of `heads` to the data of
    /// `builders`; see [`crate::trs::Start::builders`].
    pub fn new(
        trs: &'a Trs,
        (rewriting, builders): (Rewriting, &'a Signature),
        heads: Vec<SymbolId>,
        max_size: usize,
        deadline: Deadline,
    ) -> Self {
        let (budget, samples) = match rewriting {
            Rewriting::Innermost => (TERM_BUDGET, SAMPLES),
            Rewriting::Full => (FULL_TERM_BUDGET, SAMPLES / 4),
        };
        Self {
            trs,
            heads,
            terms: BasicTerms::new(builders, max_size),
            heights: Heights::under(rewriting, trs, budget),
            random: Random::new(0),
            parents: vec![Vec::new()],
            worst: None,
            exhaustive: true,
            samples,
            max_size,
            deadline,
        }
    }

    fn candidates(&mut self, size: usize) -> Vec<Term> {
        let heads = self.heads.iter().copied();
        let heads: Vec<SymbolId> = heads.filter(|&head| self.terms.count(head, size) > 0).collect();
        let counts = heads.iter().map(|&head| self.terms.count(head, size));
        if counts.fold(0, u64::saturating_add) <= EXHAUSTIVE_TERMS {
            return heads.iter().flat_map(|&head| self.terms.all(head, size)).collect();
        }
        self.exhaustive = false;
        let mut samples = Vec::new();
        for draw in 0..self.samples {
            let grown = if draw % 4 == 0 { None } else { self.grown(size) };
            let head = *self.random.pick(&heads);
            samples.extend(grown.or_else(|| self.terms.sample(head, size, &mut self.random)));
        }
        samples.order();
        samples.dedup();
        samples
    }

    /// One of the worst smaller terms, with a new layer of data around one of its parts.
    fn grown(&mut self, size: usize) -> Option<Term> {
        let extra = 1 + self.random.below(PARENT_DISTANCE);
        let parents = self.parents.get(size.checked_sub(extra)?).filter(|all| !all.is_empty())?;
        let mut term = self.random.pick(parents).clone();
        let nth = 1 + self.random.below((size - extra).max(2) - 1);
        let (position, _) = term.positions().nth(nth)?;
        let sort_at = |term: &Term, position: &[usize]| {
            let (&index, parent) = position.split_last()?;
            Some(self.trs.signature[term.at(parent)?.head()?].args[index])
        };
        let sort = sort_at(&term, &position)?;
        let mut layer = self.terms.sample_data(sort, extra + 1, &mut self.random)?;
        let leaves = layer.positions().filter(|(_, part)| part.args().is_empty());
        let holes = leaves.map(|leaf| leaf.0).filter(|leaf| sort_at(&layer, leaf) == Some(sort));
        let holes: Vec<_> = holes.collect();
        let part = term.at_mut(&position)?;
        match holes.is_empty() {
            true => layer = self.terms.sample_data(sort, part.size() + extra, &mut self.random)?,
            false => *layer.at_mut(&self.random.pick(&holes)[..])? = part.clone(),
        }
        *part = layer;
        Some(term)
    }
}

impl Iterator for WorstTerms<'_> {
    type Item = Worst;

    fn next(&mut self) -> Option<Worst> {
        while self.parents.len() <= self.max_size {
            let size = self.parents.len();
            let mut measured = Vec::new();
            for term in self.candidates(size) {
                let work = self.heights.work();
                let height = self.heights.of(&term, self.deadline);
                if work > TOTAL_BUDGET || self.deadline.has_passed() {
                    self.max_size = 0;
                    return None;
                }
                measured.push((term, height));
                self.exhaustive &= !matches!(height, Height::AtLeast(_));
                if height == Height::Infinite || self.heights.work() - work >= TERM_BUDGET {
                    self.max_size = 0;
                    break;
                }
            }
            measured.order_by_key(|(_, height)| Reverse(height.at_least()));
            let steps = |entry: Option<&(Term, Height)>| entry.map(|entry| entry.1.at_least());
            if steps(measured.first()) > steps(self.worst.as_ref()) {
                self.worst = measured.first().cloned();
            }
            let tried: Vec<Term> = measured.into_iter().map(|entry| entry.0).collect();
            self.parents.push(tried.iter().take(PARENTS).cloned().collect());
            if let Some((term, height)) = self.worst.clone() {
                return Some(Worst { size, term, height, exhaustive: self.exhaustive, tried });
            }
        }
        None
    }
}
