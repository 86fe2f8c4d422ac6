//! Names that a `let` or a lambda binds although they mean something already.
//!
//! Translating moves terms into and out of their reach, which would change what they stand for.

use super::sugar::ALIAS;
use super::tree::{Rule, Shape, Term};
use crate::syntax::message::{Message, Parse, code};
use rustc_hash::FxHashSet;

fn bound(rule: &Rule) -> impl Iterator<Item = &Term> {
    rule.binders().flat_map(Term::parts).filter(|name| name.is_bare() && name.head != "_")
}

fn taken(name: &Term, by: &str) -> Message {
    let text = format!("{} is already {by}. Give this variable another name.", code(&name.head));
    Message::error(name.at, text)
}

/// `l@p` is replaced by `p`, so no name in it may be bound anew.
pub fn check_aliases(rule: &Rule) -> Parse<()> {
    let aliases = rule.lhs.parts().filter(|part| part.head == ALIAS);
    let named: FxHashSet<&str> = aliases.flat_map(Term::names).map(|name| &*name.head).collect();
    match bound(rule).find(|name| named.contains(&*name.head)) {
        Some(name) => Err(taken(name, "part of a pattern with `@`")),
        None => Ok(()),
    }
}

/// An error for each rule that binds the name of a symbol, where the two would be confused.
pub fn of_symbols(rules: &[Rule], is_variable: &dyn Fn(&str) -> bool) -> Vec<Message> {
    let applied = rules.iter().flat_map(Rule::names).filter(|name| !name.args.is_empty());
    let functions: FxHashSet<&str> =
        applied.chain(rules.iter().map(|rule| &rule.lhs)).map(|name| &*name.head).collect();
    let confused = |rule: &Rule| {
        let has_helpers = rule.rhs.parts().any(|it| matches!(it.shape, Shape::If | Shape::Let));
        let surely_symbols: FxHashSet<&str> =
            rule.names().filter(|it| it.shape == Shape::Symbol).map(|it| &*it.head).collect();
        let mut names = rule.rhs.parts().flat_map(|part| {
            let is_confused = |name: &&Term| match part.shape {
                Shape::Lambda => has_helpers || surely_symbols.contains(&*name.head),
                // Inside a pattern, a constant is matched.
                _ => part.args[0].is_bare() || functions.contains(&*name.head),
            };
            let names = part.binders().iter().flat_map(Term::parts).filter(|it| it.is_bare());
            names.filter(is_confused).collect::<Vec<_>>()
        });
        names.find(|name| !is_variable(&name.head)).map(|name| taken(name, "a symbol"))
    };
    rules.iter().filter_map(confused).collect()
}
