//! Small data terms and their sizes, to make counterexamples concrete.

use super::compare::combinations;
use super::setting::Setting;
use crate::algebra::Size;
use crate::sorted::Sorted;
use crate::trs::{SortId, SymbolId, Term};
use crate::work;
use std::collections::{BTreeSet, VecDeque};

/// The different sizes that are kept for one sort.
const SIZES_PER_SORT: usize = 200;

/// The symbols in one term.
const TERM_LENGTH: usize = 40;

/// The choices of other arguments that each new term is combined with.
const COMPANIONS: usize = 16;

const EVALUATIONS: usize = 30_000;

#[derive(Clone, Debug)]
pub struct Datum {
    pub term: Term,
    pub size: Size,
    length: usize,
}

/// For each sort, data terms with different sizes, short ones first.
pub struct DataTerms(Vec<Vec<Datum>>);

impl DataTerms {
    pub fn new(setting: &Setting) -> Self {
        let signature = setting.signature();
        let mut uses: Vec<Vec<(SymbolId, usize)>> = vec![Vec::new(); signature.sorts.len()];
        let mut pending: VecDeque<(SymbolId, Vec<usize>)> = VecDeque::new();
        for id in signature.constructors().filter(|&id| setting.is_written(id)) {
            let args = &signature[id].args;
            args.iter().enumerate().for_each(|(place, sort)| uses[sort.0].push((id, place)));
            pending.extend(args.is_empty().then_some((id, Vec::new())));
        }
        let mut data: Vec<Vec<Datum>> = vec![Vec::new(); signature.sorts.len()];
        let mut seen = BTreeSet::new();
        let mut budget = EVALUATIONS;
        while let Some((id, choice)) = work::spend(500).and_then(|()| pending.pop_front()) {
            let sort = signature[id].result;
            let args: Vec<&Datum> = signature[id]
                .args
                .iter()
                .zip(choice)
                .map(|(of, index)| &data[of.0][index])
                .collect();
            let length = 1 + args.iter().map(|arg| arg.length).sum::<usize>();
            if length > TERM_LENGTH || data[sort.0].len() == SIZES_PER_SORT {
                continue;
            }
            let sizes: Vec<&Size> = args.iter().map(|arg| &arg.size).collect();
            let Ok(size) = setting.tuple(id).size_at(&sizes) else { continue };
            if !seen.insert((sort, size.clone())) {
                continue;
            }
            let term = Term::App(id, args.iter().map(|arg| arg.term.clone()).collect());
            data[sort.0].push(Datum { term, size, length });
            for &(user, place) in &uses[sort.0] {
                let mut counts: Vec<_> =
                    signature[user].args.iter().map(|of| data[of.0].len()).collect();
                counts[place] = 1;
                for mut choice in combinations(&counts, COMPANIONS.min(budget)) {
                    choice[place] = data[sort.0].len() - 1;
                    pending.push_back((user, choice));
                    budget -= 1;
                }
            }
        }
        data.iter_mut().for_each(|data| data.order_by_key(|datum| datum.length));
        Self(data)
    }

    pub fn of(&self, sort: SortId) -> &[Datum] {
        &self.0[sort.0]
    }

    /// The first choice of one term for each sort that passes the test, among the smaller choices.
    pub fn find(&self, sorts: &[SortId], test: &dyn Fn(&[&Datum]) -> bool) -> Option<Vec<&Datum>> {
        const CHOICES: usize = 300;
        let counts: Vec<usize> = sorts.iter().map(|&sort| self.of(sort).len()).collect();
        let choose = |choice: Vec<usize>| -> Vec<&Datum> {
            sorts.iter().zip(choice).map(|(&sort, index)| &self.of(sort)[index]).collect()
        };
        combinations(&counts, CHOICES).into_iter().map(choose).find(|chosen| test(chosen))
    }
}
