//! The names that may stand at the cursor of a `.tup` text.

use super::symbol_class;
use crate::algebra::SizeDomain;
use crate::limits;
use crate::syntax::characters::{is_line_break, is_name_char, spell};
use crate::syntax::cursor::Cursor;
use crate::syntax::message::Messages;
use crate::syntax::opened::Opened;
use crate::syntax::source::{Source, Span};
use crate::syntax::token::{Bracket, Kind};
use crate::syntax::tup::parameter::Parameter;
use crate::syntax::tup::statement::{Role, Statement, statements};
use crate::syntax::tup::{lexer, proof, question, tuple};
use crate::syntax::{Completion, Completions, TokenClass};
use crate::syntax::{Draft, Format, Printer};
use crate::trs::SymbolId;
use std::collections::BTreeSet;

const FUNCTIONS: [(&str, &str); 7] = [
    ("max", "the largest argument"),
    ("min", "the smallest argument"),
    ("floor", "rounded down"),
    ("ceil", "rounded up"),
    ("log2", "binary logarithm, rounded down"),
    ("union", "of sets"),
    ("inf", "a size with no bound"),
];

/// `cursor` counts UTF-16 units. There are no options in a comment or among the rules of another format.
pub fn complete(text: &str, cursor: usize) -> Completions {
    let source = Source::new(if text.len() > limits::INPUT_BYTES { "" } else { text });
    let end = source.bytes(cursor);
    let word = Span::new(source.text[..end].trim_end_matches(is_name_char).len(), end);
    let opened = Opened::new(&mut Messages::new(&source));
    let text = source.text;
    let tokens = lexer::tokens(text);
    let mut comments = tokens.comments.iter().chain(&opened.translation.comments);
    let in_comment = comments.any(|comment| comment.start < end && end <= comment.end);
    let is_current = |statement: &Statement| {
        word.start < statement.span.end
            || !text[statement.span.end..word.start].contains(is_line_break)
    };
    let statement = statements(text, &tokens.code)
        .into_iter()
        .rfind(|statement| statement.span.start < word.start)
        .filter(is_current);
    let is_tup = opened.format == Format::Tup || statement.is_some_and(|it| it.role == Role::Tuple);
    let completer = Completer { opened: &opened, draft: &opened.draft, word };
    let options = if is_tup && !in_comment { completer.options(statement) } else { Vec::new() };
    Completions { from: source.units(word.start), options }
}

fn option(label: impl Into<String>, class: TokenClass, detail: impl Into<String>) -> Completion {
    Completion { label: label.into(), class, detail: detail.into() }
}

struct Completer<'a> {
    opened: &'a Opened,
    draft: &'a Draft,
    word: Span,
}

impl Completer<'_> {
    /// `statement` is the one that the word continues, if any.
    fn options(&self, statement: Option<Statement>) -> Vec<Completion> {
        let Some(statement) = statement else {
            let keywords =
                ["vars", "size"].into_iter().chain(question::KEYWORDS).chain(proof::keywords());
            let keywords = keywords.map(|keyword| option(keyword, TokenClass::Keyword, ""));
            return self.symbols(|_| true).into_iter().chain(keywords).collect();
        };
        let tokens = statement.cursor.rest();
        let before = &tokens[..tokens.partition_point(|token| token.span.end <= self.word.start)];
        let last = |kind: Kind| before.iter().rposition(|token| token.kind == kind);
        let is_inside = |bracket| last(Kind::Open(bracket)) > last(Kind::Close(bracket));
        let signature = &self.draft.vocabulary.signature;
        match statement.role {
            Role::Declaration if last(Kind::Colon).is_some() => self.sorts(),
            Role::Size if before.len() == 1 => self.sorts(),
            Role::Size if before.len() == 3 => {
                vec![option("set", TokenClass::Keyword, "sets of constants")]
            }
            Role::Rule => [self.variables(statement.cursor), self.symbols(|_| true)].concat(),
            Role::Question if before.len() == 1 => {
                let words = question::choices(statement.cursor);
                words.map(|word| option(word, TokenClass::Keyword, "")).into()
            }
            Role::Proof => self.symbols(|_| true),
            Role::Tuple if is_inside(Bracket::Square) => self.symbols(|symbol| {
                let tuple = self.draft.spans.tuples[symbol.0];
                tuple.is_none_or(|span| self.opened.written(span) == Some(statement.span))
            }),
            Role::Tuple if is_inside(Bracket::Curly) => {
                self.symbols(|symbol| signature[symbol].arity() == 0)
            }
            Role::Tuple if last(Kind::Equals).is_some() => {
                let parameters = self.parameters(statement.cursor).unwrap_or_default();
                match before {
                    [.., owner, dot] if dot.kind == Kind::Dot => {
                        components(&parameters, owner.span.of(statement.cursor.text))
                    }
                    _ => expression_words(&parameters),
                }
            }
            _ => Vec::new(),
        }
    }

    /// Without a signature, the half-typed word would be offered as a symbol; it is left out.
    fn symbols(&self, test: impl Fn(SymbolId) -> bool) -> Vec<Completion> {
        let vocabulary = &self.draft.vocabulary;
        let signature = &vocabulary.signature;
        let printer = Printer::new(signature);
        let is_half_typed = |symbol| {
            let origin = vocabulary.origin(symbol).and_then(|span| self.opened.written(span));
            origin.is_some_and(|span| span.start == self.word.start)
        };
        let symbols = signature
            .symbol_ids()
            .filter(|&symbol| signature.is_named(symbol) && test(symbol) && !is_half_typed(symbol));
        symbols
            .map(|id| {
                option(printer.symbol(id), symbol_class(&signature[id]), printer.symbol_type(id))
            })
            .collect()
    }

    fn sorts(&self) -> Vec<Completion> {
        let signature = &self.draft.vocabulary.signature;
        let sorts = signature.sorts[..signature.base_sorts()].iter();
        sorts.map(|sort| option(spell(&sort.name), TokenClass::Sort, "sort")).collect()
    }

    /// Those that the rule has so far, and those of a `vars` line.
    fn variables(&self, mut cursor: Cursor) -> Vec<Completion> {
        let mut names: BTreeSet<String> = self.draft.variables.iter().flatten().cloned().collect();
        while !cursor.at_end() && cursor.span().end < self.word.start {
            let Ok(name) = cursor.name("a name") else {
                cursor.advance();
                continue;
            };
            if self.draft.class_of(&name.text) == TokenClass::Variable {
                names.insert(name.text);
            }
        }
        names.iter().map(|name| option(spell(name), TokenClass::Variable, "variable")).collect()
    }

    fn parameters(&self, mut cursor: Cursor) -> Option<Vec<Parameter<'_>>> {
        let vocabulary = &self.draft.vocabulary;
        let symbol = vocabulary.find(&tuple::read_bracketed_symbol(&mut cursor).ok()?.text)?;
        let names = tuple::read_parameters(&mut cursor, symbol, vocabulary).ok()?;
        Some(Parameter::list(
            names,
            &vocabulary.signature[symbol],
            &self.draft.problem.interpretation().domains,
        ))
    }
}

fn components(parameters: &[Parameter], owner: &str) -> Vec<Completion> {
    let owner = owner.trim_start_matches(|c: char| c.is_ascii_digit());
    match parameters
        .iter()
        .find(|parameter| parameter.spelled() == owner)
        .map(|parameter| parameter.domain)
    {
        Some(SizeDomain::Components(names)) => names
            .iter()
            .map(|name| option(spell(name), TokenClass::Component, "component"))
            .collect(),
        _ => Vec::new(),
    }
}

fn expression_words(parameters: &[Parameter]) -> Vec<Completion> {
    let sizes = parameters.iter().flat_map(|parameter| {
        (0..parameter.domain.width())
            .map(|index| option(parameter.spelled_component(index), TokenClass::Variable, "size"))
    });
    sizes.chain(FUNCTIONS.map(|(name, detail)| option(name, TokenClass::Keyword, detail))).collect()
}
