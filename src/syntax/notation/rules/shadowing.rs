//! Names that a `let` or a lambda binds although they mean something already.
//!
//! Translating moves terms into and out of their reach, which would change what they stand for.

use super::sugar::ALIAS;
use super::tree::{Rule, Shape, Term};
use crate::syntax::message::{Message, Parse, code};
use rustc_hash::FxHashSet;

fn bound(binders: &[Term]) -> impl Iterator<Item = &Term> {
    binders.iter().flat_map(Term::parts).filter(|name| name.is_bare() && name.head != "_")
}

fn taken(name: &Term, by: &str) -> Message {
    let text = format!("{} is already {by}. Give this variable another name.", code(&name.head));
    Message::error(name.at, text)
}

/// The `l` of `l@p` is replaced by `p`, wherever it stands alone.
pub fn check_aliases(rule: &Rule) -> Parse<()> {
    const BY_ALIAS: &str = "part of a pattern with `@`";
    if let Some(sign) = rule.binders().flat_map(Term::parts).find(|part| part.head == "@") {
        return Err(Message::error(sign.at, "Only a left side can name a pattern with `@`."));
    }
    let (mut aliases, mut named) = (FxHashSet::default(), FxHashSet::default());
    for alias in rule.lhs.parts().filter(|part| part.head == ALIAS) {
        if !aliases.insert(&*alias.args[0].head) {
            return Err(taken(&alias.args[0], BY_ALIAS));
        }
        named.extend(alias.names().map(|name| &*name.head));
    }
    let is_alias = |name: &Term| aliases.contains(&*name.head);
    for part in rule.rhs.parts().filter(|_| !aliases.is_empty()) {
        if part.is_named() && !part.args.is_empty() && is_alias(part) {
            let text = "The name of a pattern takes no arguments. Write the pattern out.";
            return Err(Message::error(part.at, text));
        }
        let captures = |name: &&Term| {
            let body = part.args.last().into_iter().flat_map(Term::names);
            is_alias(name) || (named.contains(&*name.head) && { body }.any(is_alias))
        };
        if let Some(name) = bound(part.binders()).find(captures) {
            return Err(taken(name, BY_ALIAS));
        }
    }
    Ok(())
}

pub fn local_function(local: &Term) -> Message {
    let text =
        format!("Local functions are not supported. Give {} rules of its own.", code(&local.head));
    Message::error(local.at, text)
}

/// The bindings of a `where` are read in order, while in Haskell each sees all.
pub fn check_order(bindings: &[(Term, Term)]) -> Parse<()> {
    let mut later = FxHashSet::default();
    for (pattern, value) in bindings.iter().rev() {
        if pattern.may_define_function()
            && value.names().any(|it| pattern.args.iter().any(|arg| arg.head == it.head))
        {
            return Err(local_function(pattern));
        }
        later.extend(bound(std::slice::from_ref(pattern)).map(|name| &*name.head));
        if let Some(name) = value.names().find(|name| later.contains(&*name.head)) {
            let text = format!(
                "{} is bound here or further on. A binding can use only those before it.",
                code(&name.head)
            );
            return Err(Message::error(name.at, text));
        }
    }
    Ok(())
}

/// An error for each rule that binds the name of a symbol, where the two would be confused.
/// Inside a pattern, what `is_constant` is matched.
pub fn of_symbols(
    rules: &[Rule],
    is_variable: &dyn Fn(&str) -> bool,
    is_constant: &dyn Fn(&str) -> bool,
) -> Vec<Message> {
    let applied = rules.iter().flat_map(Rule::names).filter(|name| !name.args.is_empty());
    let functions: FxHashSet<&str> =
        applied.chain(rules.iter().map(|rule| &rule.lhs)).map(|name| &*name.head).collect();
    let confused = |rule: &Rule| {
        let has_helpers = rule.rhs.parts().any(|it| matches!(it.shape, Shape::If | Shape::Let));
        let surely_symbols: FxHashSet<&str> =
            rule.names().filter(|it| it.shape == Shape::Symbol).map(|it| &*it.head).collect();
        let is_confused = |part: &Term, name: &str| match part.shape {
            Shape::Lambda => has_helpers || surely_symbols.contains(name),
            _ => part.args[0].is_bare() || functions.contains(name) || !is_constant(name),
        };
        rule.rhs.parts().find_map(|part| {
            let mut symbols = bound(part.binders()).filter(|name| !is_variable(&name.head));
            let name = symbols.find(|name| is_confused(part, &name.head))?;
            Some(taken(name, "a symbol elsewhere in the text"))
        })
    };
    rules.iter().filter_map(confused).collect()
}
