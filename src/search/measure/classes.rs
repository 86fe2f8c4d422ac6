//! Which measures agree on a sort, and which are 0 on it.

use super::{Measure, Read};
use crate::trs::{Signature, SortId, SymbolId};
use std::collections::BTreeMap;

/// Numbers the pairs of a measure and a sort. Pairs with one number are the same function.
pub struct Classes {
    /// Indexed by measure, then sort. `None` is the function 0.
    numbers: Vec<Vec<Option<usize>>>,
}

impl Classes {
    pub fn new(signature: &Signature, measures: &[Measure]) -> Self {
        let mut classes = Self { numbers: vec![vec![None; signature.sorts.len()]; measures.len()] };
        // A least fixed point finds what is not 0; splitting then finds the coarsest classes.
        while classes.mark_nonzero(signature, measures) {}
        let mut count = 0;
        loop {
            let split = classes.split(signature, measures);
            if std::mem::replace(&mut count, split) == split {
                return classes;
            }
        }
    }

    pub fn of(&self, measure: usize, sort: SortId) -> Option<usize> {
        self.numbers[measure][sort.0]
    }

    /// The class that a symbol's form in `measure` reads.
    pub fn read(&self, measure: usize, args: &[SortId], read: &Read) -> Option<usize> {
        self.of(measure.checked_add_signed(read.offset)?, args[read.arg])
    }

    fn mark_nonzero(&mut self, signature: &Signature, measures: &[Measure]) -> bool {
        let mut changed = false;
        for (index, measure) in measures.iter().enumerate() {
            for (symbol, form) in signature.symbols.iter().zip(&measure.forms) {
                let (Some(form), None) = (form, self.of(index, symbol.result)) else { continue };
                let is_nonzero = |read| self.read(index, &symbol.args, read).is_some();
                if form.constant > 0 || form.reads.iter().any(is_nonzero) {
                    self.numbers[index][symbol.result.0] = Some(0);
                    changed = true;
                }
            }
        }
        changed
    }

    /// Gives different numbers to pairs whose forms differ, and returns how many there are.
    fn split(&mut self, signature: &Signature, measures: &[Measure]) -> usize {
        let mut known = BTreeMap::new();
        let mut numbers = self.numbers.clone();
        for (index, measure) in measures.iter().enumerate() {
            let mut forms = vec![Vec::new(); signature.sorts.len()];
            for (id, symbol) in signature.symbols.iter().enumerate() {
                let Some(form) = measure.form(SymbolId(id)) else { continue };
                let class = |r: &Read| Some((r.arg, self.read(index, &symbol.args, r)?, r.weight));
                let reads: Vec<_> = form.reads.iter().filter_map(class).collect();
                let takes_max = form.takes_max && reads.len() > 1;
                forms[symbol.result.0].push((id, form.constant, takes_max, reads));
            }
            for (number, forms) in numbers[index].iter_mut().zip(forms) {
                let fresh = known.len();
                *number = number.map(|old| *known.entry((old, forms)).or_insert(fresh));
            }
        }
        self.numbers = numbers;
        known.len()
    }
}
