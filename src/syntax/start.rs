//! Reads start terms, which may be far deeper than the terms of a rule.

use super::cursor::Cursor;
use super::message::{Message, Messages, Parse};
use super::source::{Source, Span};
use super::term::read_deep_term;
use super::tree::RawTerm;
use super::tup::lexer;
use super::typing::{Node, Resolver, Variables, Vocabulary, higher};
use crate::syntax::diagnostic::Diagnostic;
use crate::trs::{Signature, SortId, Trs, Variable};

/// A well-sorted term of any depth, with its numerals and lists written out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StartTerm {
    /// In postfix order. Only the root may lack arguments.
    pub nodes: Vec<Node>,
    pub vars: Vec<Variable>,
}

/// With `allow_vars`, a name that is no symbol is a variable. The root may be partly applied.
pub fn read_start_term(
    text: &str,
    signature: &Signature,
    allow_vars: bool,
) -> Result<StartTerm, Vec<Diagnostic>> {
    read(text, signature, allow_vars, true)
}

pub(super) fn read(
    text: &str,
    signature: &Signature,
    allow_vars: bool,
    partial: bool,
) -> Result<StartTerm, Vec<Diagnostic>> {
    super::check_length(text.len())?;
    let source = Source::new(text);
    let vocabulary = Vocabulary::new(signature);
    let raw = parse(text, &vocabulary).map_err(|error| vec![error.locate(&source)])?;
    let resolver = Resolver {
        vocabulary: &vocabulary,
        source: &source,
        is_variable: &|name| allow_vars && vocabulary.find(name).is_none(),
        partial,
        inferred_arities: false,
        is_start_term: true,
    };
    let (mut variables, mut errors) = (Variables::default(), Vec::new());
    let nodes = resolver.resolve(&raw, SortId(0), &mut variables, &mut errors);
    if errors.is_empty() {
        return Ok(StartTerm { nodes, vars: variables.list });
    }
    let mut messages = Messages::new(&source);
    errors.into_iter().for_each(|error| messages.push(error));
    Err(messages.into_diagnostics())
}

/// The same for a higher-order system, which gains a symbol and a rule for each lambda.
pub fn read_higher_start_term(
    text: &str,
    trs: &mut Trs,
    allow_vars: bool,
) -> Result<StartTerm, Vec<Diagnostic>> {
    super::check_length(text.len())?;
    let raw = parse(text, &Vocabulary::new(&trs.signature));
    let typed = raw.and_then(|raw| higher::start_term(&raw, text, trs, allow_vars));
    let (nodes, vars) = typed.map_err(|error| vec![error.locate(&Source::new(text))])?;
    Ok(StartTerm { nodes, vars })
}

fn parse(text: &str, vocabulary: &Vocabulary) -> Parse<RawTerm> {
    let tokens = lexer::tokens(text);
    // Dropping the rest would turn `insert#1 x` into another term.
    if let Some(comment) = tokens.comments.first() {
        let text = "A name with `#` in it goes between bars, as in `|insert#1|`.";
        return Err(Message::error(*comment, text));
    }
    if tokens.code.is_empty() {
        return Err(Message::error(Span::default(), "The term is empty."));
    }
    let mut cursor = Cursor::new(text, &tokens.code);
    let term = read_deep_term(&mut cursor, &|name| vocabulary.is_function(name))?;
    if cursor.at_end() { Ok(term) } else { Err(cursor.expected("the end of the term")) }
}
