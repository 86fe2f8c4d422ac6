//! A discrimination tree, which finds the few rules that can match among thousands.

use super::{Head, Store, TermId};
use crate::trs::{SymbolId, Term, Trs};

/// A state after some symbols of a left side, read parents first and left to right.
#[derive(Default)]
struct State {
    /// Sorted by symbol.
    after_symbol: Vec<(SymbolId, usize)>,
    after_variable: Option<usize>,
    /// The rules whose left sides end here.
    rules: Vec<usize>,
}

/// The end of a list in [`RuleIndex::unread`].
const END: usize = usize::MAX;

pub(super) struct RuleIndex {
    /// The first states belong to the head symbols, by their ids.
    states: Vec<State>,
    /// Linked lists of subterms still to be read, which the branches of one look-up share.
    unread: Vec<(TermId, usize)>,
    /// States still to be visited, each with its list.
    branches: Vec<(usize, usize)>,
}

impl RuleIndex {
    pub fn new(trs: &Trs) -> Self {
        let mut states: Vec<State> = trs.signature.symbol_ids().map(|_| State::default()).collect();
        for (index, rule) in trs.rules.iter().enumerate() {
            let mut state = rule.head().0;
            for pattern in rule.lhs.subterms().skip(1) {
                let fresh = states.len();
                state = states[state].successor(pattern, fresh);
                if state == fresh {
                    states.push(State::default());
                }
            }
            states[state].rules.push(index);
        }
        Self { states, unread: Vec::new(), branches: Vec::new() }
    }

    /// Sets `found` to the rules that match the call or a prefix of its arguments, in order, as
    /// if no variable were repeated.
    pub fn find(&mut self, store: &Store, head: SymbolId, args: &[TermId], found: &mut Vec<usize>) {
        found.clear();
        self.unread.clear();
        let list = self.prepend(args, END);
        self.branches.push((head.0, list));
        while let Some((state, list)) = self.branches.pop() {
            let state = &self.states[state];
            found.extend_from_slice(&state.rules);
            let Some(&(term, rest)) = self.unread.get(list) else { continue };
            if let Some(next) = state.after_variable {
                self.branches.push((next, rest));
            }
            if let Head::Symbol(symbol) = store.head(term)
                && let Ok(edge) = state.after_symbol.binary_search_by_key(&symbol, |edge| edge.0)
            {
                let next = state.after_symbol[edge].1;
                let list = self.prepend(store.args(term), rest);
                self.branches.push((next, list));
            }
        }
        found.sort_unstable();
    }

    fn prepend(&mut self, terms: &[TermId], list: usize) -> usize {
        terms.iter().rev().fold(list, |rest, &term| {
            self.unread.push((term, rest));
            self.unread.len() - 1
        })
    }
}

impl State {
    /// The state after the root of `pattern`, which is `fresh` if there was none.
    fn successor(&mut self, pattern: &Term, fresh: usize) -> usize {
        let Some(symbol) = pattern.head() else { return *self.after_variable.get_or_insert(fresh) };
        match self.after_symbol.binary_search_by_key(&symbol, |edge| edge.0) {
            Ok(edge) => self.after_symbol[edge].1,
            Err(edge) => {
                self.after_symbol.insert(edge, (symbol, fresh));
                fresh
            }
        }
    }
}
