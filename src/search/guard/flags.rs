//! Flags: the arguments and results by whose constant the search tells cases apart.

use crate::check::guard::body::Root;
use crate::check::guard::measures::is_enumeration;
use crate::claim::guards::Shape;
use crate::trs::{Signature, SymbolId, Term, Trs};

/// For each symbol, whether each argument and then its result is a flag.
#[derive(Debug)]
pub struct Flags(Vec<Vec<bool>>);

impl Flags {
    /// An argument is a flag where the rules match it with constants and nothing else. So is a
    /// result of such a sort and, if the sort has only constants, an argument that passes one on.
    pub fn new(trs: &Trs) -> Self {
        let signature = &trs.signature;
        let mut flags = Vec::new();
        let mut is_tested = vec![false; signature.sorts.len()];
        for (symbol, rules) in signature.symbols.iter().zip(trs.rules_by_head()) {
            let mut is_flag = |arg: usize| {
                let patterns = rules.iter().map(|&rule| &trs.rules[rule].lhs.args()[arg]);
                let mut matched = patterns.filter(|term| matches!(term, Term::App(..))).peekable();
                let is_flag =
                    matched.peek().is_some() && matched.all(|term| term.args().is_empty());
                is_tested[symbol.args[arg].0] |= is_flag;
                is_flag
            };
            flags.push((0..symbol.arity()).map(&mut is_flag).chain([false]).collect::<Vec<_>>());
        }
        for symbol in signature.defined_symbols() {
            for (place, sort) in signature.sorts_with_result(symbol).into_iter().enumerate() {
                let is_result = place == signature[symbol].arity();
                flags[symbol.0][place] |=
                    is_tested[sort.0] && (is_result || is_enumeration(signature, sort));
            }
        }
        Self(flags)
    }

    /// What is known of the flags among the given roots.
    pub fn shapes(&self, signature: &Signature, symbol: SymbolId, roots: &[Root]) -> Vec<Shape> {
        let shape = |(&root, &is_flag): (&Root, &bool)| match root {
            Root::Constructor(id) if is_flag && signature[id].args.is_empty() => {
                Shape::Constant(id)
            }
            Root::Stuck if is_flag => Shape::Stuck,
            _ => Shape::Any,
        };
        roots.iter().zip(&self.0[symbol.0]).map(shape).collect()
    }
}
