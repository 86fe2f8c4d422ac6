//! Building terms, finding the rules that apply to them, and contracting redexes.
//!
//! A rule of function type matches a prefix of a call's arguments, and the others are passed on
//! to its right side. That prefix is a proper subterm, so an innermost step takes the shortest.

use super::index::RuleIndex;
use super::{Head, Store, TermId};
use crate::limits;
use crate::trs::{Rule, SymbolId, Term, Trs};

/// A rewrite system with the terms made so far.
pub struct Engine<'a> {
    pub trs: &'a Trs,
    pub store: Store,
    pub(super) matcher: Matcher<'a>,
    /// The arguments of terms under construction.
    stack: Vec<TermId>,
}

impl<'a> Engine<'a> {
    pub fn new(trs: &'a Trs) -> Self {
        let index = RuleIndex::new(trs);
        let is_linear = trs.rules.iter().map(|rule| rule.lhs.is_linear()).collect();
        let matcher = Matcher { trs, index, is_linear, rules: Vec::new(), bindings: Vec::new() };
        Self { trs, store: Store::default(), matcher, stack: Vec::new() }
    }

    /// Whether the terms made so far have reached the limit on memory.
    pub fn is_full(&self) -> bool {
        self.store.load() > limits::STORED_TERMS
    }

    pub fn make(&mut self, head: Head, args: &[TermId]) -> TermId {
        self.store.intern(head, args, |store| match head {
            Head::Var(_) => true,
            Head::Symbol(symbol) => {
                args.iter().all(|&arg| store.is_normal(arg))
                    && self.matcher.matching(store, symbol, args).is_empty()
            }
        })
    }

    /// Stores a shallow term.
    pub fn insert(&mut self, term: &Term) -> TermId {
        match term {
            Term::Var(var) => self.make(Head::Var(*var), &[]),
            Term::App(symbol, args) => {
                let args: Vec<TermId> = args.iter().map(|arg| self.insert(arg)).collect();
                self.make(Head::Symbol(*symbol), &args)
            }
        }
    }

    /// The stored term as a tree. Assumes that it is small.
    pub fn extract(&self, term: TermId) -> Term {
        match self.store.head(term) {
            Head::Var(var) => Term::Var(var),
            Head::Symbol(symbol) => Term::App(
                symbol,
                self.store.args(term).iter().map(|&arg| self.extract(arg)).collect(),
            ),
        }
    }

    /// Stores a term of any depth, given as each head with its number of arguments, in postfix order.
    pub fn insert_postfix(&mut self, nodes: impl Iterator<Item = (Head, usize)>) -> TermId {
        for (head, args) in nodes {
            let term = self.make_from_stack(head, self.stack.len() - args);
            self.stack.push(term);
        }
        self.stack.pop().expect("a term has a root")
    }

    /// `term` with one argument replaced.
    pub fn with_arg(&mut self, term: TermId, index: usize, arg: TermId) -> TermId {
        if self.store.args(term)[index] == arg {
            return term;
        }
        let start = self.stack.len();
        self.stack.extend_from_slice(self.store.args(term));
        self.stack[start + index] = arg;
        self.make_from_stack(self.store.head(term), start)
    }

    /// Every rule that applies at the root, in order.
    pub fn rules_at(&mut self, term: TermId) -> &[usize] {
        match self.store.head(term) {
            Head::Symbol(symbol) => {
                self.matcher.matching(&self.store, symbol, self.store.args(term))
            }
            Head::Var(_) => &[],
        }
    }

    /// The rules that make an innermost step at the root, in order.
    pub fn innermost_rules_at(&mut self, term: TermId) -> &[usize] {
        let Head::Symbol(symbol) = self.store.head(term) else { return &[] };
        let args = self.store.args(term);
        let normal = self.store.first_reducible_arg(term).unwrap_or(args.len());
        self.matcher.innermost(&self.store, symbol, &args[..normal])
    }

    /// The value of each variable of `rule`. Assumes that it applies at the root.
    pub fn substitution(&mut self, term: TermId, rule: usize) -> &[TermId] {
        self.matcher.bind(&self.store, &self.trs.rules[rule], self.store.args(term));
        &self.matcher.bindings
    }

    /// The result of one step at the root. Assumes that `rule` applies there.
    pub fn contract(&mut self, term: TermId, rule: usize) -> TermId {
        self.substitution(term, rule);
        let Rule { lhs, rhs, .. } = &self.trs.rules[rule];
        // Making a term matches it, which overwrites the bindings, so they move to the stack.
        let bindings = self.stack.len();
        self.stack.extend_from_slice(&self.matcher.bindings);
        let passed_on = self.store.args(term)[lhs.args().len()..].to_vec();
        let result = self.instantiate(rhs, bindings, &passed_on);
        self.stack.truncate(bindings);
        result
    }

    fn instantiate(&mut self, term: &Term, bindings: usize, passed_on: &[TermId]) -> TermId {
        let start = self.stack.len();
        let (head, args) = match term {
            Term::Var(var) if passed_on.is_empty() => return self.stack[bindings + var.0],
            Term::App(symbol, args) if self.trs.signature.functions.apply != Some(*symbol) => {
                (Head::Symbol(*symbol), &args[..])
            }
            // A variable's value takes the further arguments.
            _ => {
                let (variable, args) = term.args().split_first().unwrap_or((term, &[]));
                let function = self.instantiate(variable, bindings, &[]);
                self.stack.extend_from_slice(self.store.args(function));
                (self.store.head(function), args)
            }
        };
        for arg in args {
            let arg = self.instantiate(arg, bindings, &[]);
            self.stack.push(arg);
        }
        self.stack.extend_from_slice(passed_on);
        self.make_from_stack(head, start)
    }

    fn make_from_stack(&mut self, head: Head, start: usize) -> TermId {
        let mut stack = std::mem::take(&mut self.stack);
        let term = self.make(head, &stack[start..]);
        stack.truncate(start);
        self.stack = stack;
        term
    }
}

/// Matches left sides against calls that need not be stored.
pub(super) struct Matcher<'a> {
    trs: &'a Trs,
    index: RuleIndex,
    /// For each rule, whether the index alone decides that it matches.
    is_linear: Vec<bool>,
    rules: Vec<usize>,
    /// Set by [`Matcher::bind`], and indexed by variable.
    pub bindings: Vec<TermId>,
}

impl Matcher<'_> {
    fn matching(&mut self, store: &Store, symbol: SymbolId, args: &[TermId]) -> &[usize] {
        let trs = self.trs;
        if !trs.signature[symbol].defined {
            self.rules.clear();
            return &self.rules;
        }
        let mut rules = std::mem::take(&mut self.rules);
        self.index.find(store, symbol, args, &mut rules);
        rules.retain(|&rule| self.is_linear[rule] || self.bind(store, &trs.rules[rule], args));
        self.rules = rules;
        &self.rules
    }

    /// The rules that match the shortest prefix of `args`, which are normal forms.
    pub fn innermost(&mut self, store: &Store, symbol: SymbolId, args: &[TermId]) -> &[usize] {
        let trs = self.trs;
        let taken = |rule: &usize| trs.rules[*rule].lhs.args().len();
        if self.matching(store, symbol, args).len() > 1 {
            let fewest = self.rules.iter().map(taken).min();
            self.rules.retain(|rule| Some(taken(rule)) == fewest);
        }
        &self.rules
    }

    /// Whether `rule`, which the index found for `args`, gives each repeated variable one value.
    pub fn bind(&mut self, store: &Store, rule: &Rule, args: &[TermId]) -> bool {
        self.bindings.clear();
        self.bindings.resize(rule.vars.len(), TermId::UNBOUND);
        self.bind_all(store, rule.lhs.args(), args)
    }

    fn bind_all(&mut self, store: &Store, patterns: &[Term], terms: &[TermId]) -> bool {
        patterns.iter().zip(terms).all(|(pattern, &term)| match pattern {
            Term::App(_, patterns) => self.bind_all(store, patterns, store.args(term)),
            Term::Var(var) => {
                let earlier = std::mem::replace(&mut self.bindings[var.0], term);
                earlier == TermId::UNBOUND || earlier == term
            }
        })
    }
}
