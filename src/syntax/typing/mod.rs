//! Resolves names and checks sorts, in one place for every format.

pub mod higher;
mod rules;
mod shorthand;
mod symbols;
mod terms;
mod typos;

pub use symbols::Vocabulary;
pub use terms::{Node, Resolver, Variables};

use super::message::Messages;
use super::source::Span;
use super::tree::RawSystem;
use crate::trs::Trs;
use rustc_hash::FxHashSet;

/// A system without the rules that have errors.
pub struct Typed {
    pub trs: Trs,
    pub vocabulary: Vocabulary,
    pub rule_spans: Vec<Span>,
    pub sorts_declared: bool,
    pub variables: Option<FxHashSet<String>>,
}

pub fn check(system: &RawSystem, messages: &mut Messages) -> Typed {
    if higher::is_higher_order(system) {
        return higher::check(system, messages);
    }
    let vocabulary = Vocabulary::of_system(system, messages);
    let checker = rules::RuleChecker::new(system, &vocabulary);
    let mut rules = Vec::new();
    let mut rule_spans = Vec::new();
    let mut typos = typos::Typos::default();
    for raw in &system.rules {
        if messages.is_full() {
            break;
        }
        if let Some(rule) = checker.check(raw, messages) {
            if system.variables.is_none() {
                typos.warn_of_variables(raw, &rule, &vocabulary, messages);
            }
            rules.push(rule);
            rule_spans.push(raw.span);
        }
    }
    if system.declarations.is_empty() {
        typos::warn_of_constants(system, &vocabulary, messages);
    }
    let trs = Trs { signature: vocabulary.signature.clone(), rules };
    let variables = (system.variables.as_ref())
        .map(|listed| listed.iter().map(|var| var.name.text.clone()).collect());
    Typed { trs, vocabulary, rule_spans, sorts_declared: system.sorts_declared, variables }
}
