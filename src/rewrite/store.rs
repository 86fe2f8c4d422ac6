//! Terms of any depth, each stored once.

use crate::trs::{SymbolId, VarId};
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// A term in a [`Store`]. Two terms are equal exactly if their ids are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(u32);

impl TermId {
    /// The id of no term.
    pub(super) const UNBOUND: Self = Self(u32::MAX);
}

/// What stands at the root of a term. A variable of a start term is data that no rule inspects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    Symbol(SymbolId),
    Var(VarId),
}

impl Head {
    pub fn symbol(self) -> Option<SymbolId> {
        match self {
            Head::Symbol(symbol) => Some(symbol),
            Head::Var(_) => None,
        }
    }

    fn packed(self) -> u32 {
        match self {
            Head::Symbol(symbol) => (symbol.0 as u32) << 1,
            Head::Var(var) => (var.0 as u32) << 1 | 1,
        }
    }
}

struct Node {
    head: u32,
    first_arg: u32,
    size: u32,
    /// The first term made that has this one as its newest argument. Most terms are found here,
    /// next to data just used, and never enter the hash table.
    first_parent: u32,
    arity: u16,
    normal: bool,
}

const NO_PARENT: u32 = u32::MAX;

/// An arena of maximally shared terms. Nothing is freed before the whole is.
#[derive(Default)]
pub struct Store {
    nodes: Vec<Node>,
    args: Vec<TermId>,
    /// Each term with its hash, so that the table can grow without visiting the terms.
    table: HashTable<(u32, TermId)>,
}

impl Store {
    /// A measure of the memory in use: the distinct terms, with wide ones counted several times.
    pub fn load(&self) -> usize {
        self.nodes.len().max(self.args.len() / 3)
    }

    pub fn head(&self, term: TermId) -> Head {
        let packed = self.node(term).head as usize;
        if packed & 1 == 0 {
            Head::Symbol(SymbolId(packed >> 1))
        } else {
            Head::Var(VarId(packed >> 1))
        }
    }

    pub fn args(&self, term: TermId) -> &[TermId] {
        let node = self.node(term);
        &self.args[node.first_arg as usize..][..usize::from(node.arity)]
    }

    /// The number of symbols when written out, or `u32::MAX` if it is more.
    pub fn size(&self, term: TermId) -> u32 {
        self.node(term).size
    }

    pub fn is_normal(&self, term: TermId) -> bool {
        self.node(term).normal
    }

    /// The first argument that is no normal form.
    pub fn first_reducible_arg(&self, term: TermId) -> Option<usize> {
        self.args(term).iter().position(|&arg| !self.is_normal(arg))
    }

    /// The subterms of the term as written out, arguments first, without entering those that fail
    /// the test. Sharing can make them exponentially many.
    pub fn postfix(&self, term: TermId, enters: impl Fn(TermId) -> bool) -> Vec<TermId> {
        // Parents first and right to left is this order backwards.
        let (mut order, mut pending) = (Vec::new(), vec![term]);
        while let Some(term) = pending.pop() {
            order.push(term);
            pending.extend(if enters(term) { self.args(term) } else { &[] });
        }
        order.reverse();
        order
    }

    /// The term with these parts. `is_normal` is asked only if the term is new.
    pub(super) fn intern(
        &mut self,
        head: Head,
        args: &[TermId],
        is_normal: impl FnOnce(&Store) -> bool,
    ) -> TermId {
        let head = head.packed();
        let fresh = TermId(self.nodes.len() as u32);
        let is_it = |store: &Store, term| store.node(term).head == head && store.args(term) == args;
        match args.iter().max().map(|&newest| (newest, self.node(newest).first_parent)) {
            Some((newest, NO_PARENT)) => self.nodes[newest.0 as usize].first_parent = fresh.0,
            Some((_, parent)) if is_it(self, TermId(parent)) => return TermId(parent),
            _ => {
                let hash = FxBuildHasher.hash_one((head, args)) as u32;
                let same = |entry: &(u32, TermId)| entry.0 == hash && is_it(self, entry.1);
                if let Some(&(_, term)) = self.table.find(spread(hash), same) {
                    return term;
                }
                self.table.insert_unique(spread(hash), (hash, fresh), |entry| spread(entry.0));
            }
        }
        self.nodes.push(Node {
            head,
            first_arg: self.args.len() as u32,
            size: args.iter().fold(1, |size: u32, &arg| size.saturating_add(self.size(arg))),
            first_parent: NO_PARENT,
            arity: args.len() as u16,
            normal: is_normal(self),
        });
        self.args.extend_from_slice(args);
        fresh
    }

    fn node(&self, term: TermId) -> &Node {
        &self.nodes[term.0 as usize]
    }
}

/// The table reads both the lowest and the highest bits of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
