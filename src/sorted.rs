//! Stable sorting that is compiled once.
//!
//! The standard sorts get a copy for each element type and closure, about 2 kB of the gzipped wasm
//! module apiece. These sort the indices through one dynamic comparison instead. The arithmetic's
//! inner loops keep the standard ones, which are faster.

use std::cmp::Ordering;

pub trait Sorted<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// Computes each key once.
    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Sorted<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let sources = sources(self.len(), &mut |one, other| compare(&self[one], &self[other]));
        permute(sources, &mut |one, other| self.swap(one, other));
    }

    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() < 2 {
            return;
        }
        let keys: Vec<K> = self.iter().map(key).collect();
        let sources = sources(keys.len(), &mut |one, other| keys[one].cmp(&keys[other]));
        permute(sources, &mut |one, other| self.swap(one, other));
    }
}

/// For each place, where the element that belongs there stands now.
#[inline(never)]
fn sources(length: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&one, &other| compare(one, other));
    sources
}

/// Follows each cycle of `sources` once.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Sorted;

    #[test]
    fn every_short_list_is_ordered_as_the_standard_stable_sort_has_it() {
        for length in 0..=5 {
            for code in 0..5_usize.pow(length) {
                let list: Vec<_> = (0..length).map(|at| (code / 5_usize.pow(at) % 5, at)).collect();
                let (mut expected, mut by_key, mut by) = (list.clone(), list.clone(), list);
                expected.sort_by_key(|item| item.0);
                by_key.order_by_key(|item| item.0);
                by.order_by(|one, other| one.0.cmp(&other.0));
                assert_eq!((&by_key, &by), (&expected, &expected));
            }
        }
    }
}
