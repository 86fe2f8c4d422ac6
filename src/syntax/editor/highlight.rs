//! The role of each token.

use crate::limits;
use crate::sorted::Sorted;
use crate::syntax::characters::is_numeral;
use crate::syntax::cursor::Cursor;
use crate::syntax::lambda::bound_names;
use crate::syntax::message::Messages;
use crate::syntax::opened::Opened;
use crate::syntax::source::{Source, Span};
use crate::syntax::token::{Bracket, Kind, OPEN, Tokens};
use crate::syntax::tup::parameter::{FUNCTIONS, KEYWORDS};
use crate::syntax::tup::statement::{Role, Statement};
use crate::syntax::{Draft, ari, hermes, tup, wst, xtc};
use crate::syntax::{Format, Highlight, Highlighting, TokenClass};
use rustc_hash::FxHashSet;

pub fn highlight(text: &str) -> Highlighting {
    let source = Source::new(if text.len() > limits::INPUT_BYTES { "" } else { text });
    let mut messages = Messages::new(&source);
    let opened = Opened::new(&mut messages);
    let (format, text) = (opened.format, &opened.translation.text[..opened.core_start]);
    let tokens = match format {
        Format::Tup => Tokens::default(),
        Format::Ari => ari::tokens(text),
        Format::Wst => wst::tokens(text, &messages),
        Format::Xtc => xtc::tokens(text),
        Format::Hermes => hermes::tokens(text),
    };
    let result = Highlighting { format, tokens: Vec::new(), costs: Vec::new(), sizes: Vec::new() };
    let (draft, heads) = (&opened.draft, FxHashSet::default());
    let mut painter = Painter { source: &source, opened: &opened, draft, heads, result };
    painter.foreign(Cursor::new(text, &tokens.code));
    opened.with_statements(|statements, comments| {
        painter.heads = statements.iter().filter_map(head).collect();
        statements.iter().for_each(|statement| painter.statement(statement));
        for &comment in comments.iter().chain(&tokens.comments) {
            painter.paint(comment, TokenClass::Comment);
        }
    });
    for &comment in &opened.translation.comments {
        painter.paint_written(comment, TokenClass::Comment);
    }
    // A translation may say twice what was written once, or several things for one word.
    let Highlighting { tokens, .. } = &mut painter.result;
    tokens.order_by_key(|token| (token.from, token.to));
    tokens.dedup_by(|next, token| next.from < token.to);
    painter.result
}

/// The symbol that a rule defines, as far as that shows without reading the rule.
fn head(statement: &Statement) -> Option<String> {
    let tokens = statement.cursor.rest();
    let arrow = tokens.iter().position(|token| token.kind.is_arrow())?;
    let is_prefix = tokens[..arrow].iter().all(|token| token.kind.infix().is_none());
    statement.cursor.word().filter(|_| is_prefix && statement.role == Role::Rule)
}

struct Painter<'a> {
    source: &'a Source<'a>,
    opened: &'a Opened,
    draft: &'a Draft,
    /// Also those of rules with errors, so that colours hold still while a rule is typed.
    heads: FxHashSet<String>,
    result: Highlighting,
}

impl Painter<'_> {
    /// A symbol that stands for a whole list or pair leaves its parts their own colours.
    fn paint(&mut self, span: Span, class: TokenClass) {
        let is_word = |written: &Span| {
            let text = written.of(self.source.text);
            text == span.of(&self.opened.translation.text) || !text.contains(['[', '(', ','])
        };
        if let Some(written) =
            self.opened.written(span).filter(|it| it.start < it.end && is_word(it))
        {
            self.paint_written(written, class);
        }
    }

    fn paint_written(&mut self, span: Span, class: TokenClass) {
        let range = self.source.range(span);
        self.result.tokens.push(Highlight { from: range.from, to: range.to, class });
    }

    fn class_of(&self, name: &str) -> TokenClass {
        match self.draft.class_of(name) {
            TokenClass::Constructor if self.heads.contains(name) => TokenClass::Defined,
            class => class,
        }
    }

    /// Paints one token that is no name.
    fn sign(&mut self, cursor: &mut Cursor) {
        let class = match cursor.kind() {
            Some(Kind::Question) => Some(TokenClass::Hole),
            Some(Kind::Superscript | Kind::Infinity | Kind::EmptySet) => Some(TokenClass::Number),
            Some(Kind::Open(_) | Kind::Close(_) | Kind::Comma | Kind::Semicolon | Kind::Dot) => {
                None
            }
            Some(Kind::Bar | Kind::Quoted | Kind::Other) => None,
            _ => Some(TokenClass::Operator),
        };
        let span = cursor.advance();
        class.into_iter().for_each(|class| self.paint(span, class));
    }

    /// Paints up to a token of kind `end`. With `in_terms`, `+` and `[]` are names.
    fn names(
        &mut self,
        cursor: &mut Cursor,
        end: Option<Kind>,
        in_terms: bool,
        class: impl Fn(&Self, &str) -> TokenClass,
    ) {
        while !cursor.at_end() && cursor.kind() != end {
            let may_be_name = cursor
                .kind()
                .is_some_and(|kind| kind.is_name() || (in_terms && kind.infix().is_some()))
                || (in_terms && cursor.kind_ahead(1) == Some(Kind::Close(Bracket::Square)));
            match may_be_name.then(|| cursor.symbol_name().ok()).flatten() {
                Some(name) => self.paint(name.span, class(self, &name.text)),
                None => self.sign(cursor),
            }
        }
    }

    fn statement(&mut self, statement: &Statement) {
        let cursor = &mut { statement.cursor };
        if matches!(statement.role, Role::Variables | Role::Size | Role::Proof) {
            self.paint(cursor.advance(), TokenClass::Keyword);
        }
        match statement.role {
            Role::Declaration => {
                self.names(cursor, Some(Kind::Colon), true, Self::class_of);
                self.names(cursor, None, false, |_, _| TokenClass::Sort);
            }
            Role::Variables => self.names(cursor, None, false, |_, _| TokenClass::Variable),
            Role::Rule => {
                let bound = &bound_names(*cursor);
                self.names(cursor, None, true, |painter, name| {
                    match bound.iter().any(|it| name == it || name.strip_prefix('λ') == Some(it)) {
                        true => TokenClass::Variable,
                        false => painter.class_of(name),
                    }
                });
            }
            Role::Question => self.names(cursor, None, false, |_, _| TokenClass::Keyword),
            Role::Size => {
                self.names(cursor, Some(Kind::Equals), false, |_, _| TokenClass::Sort);
                self.names(cursor, Some(OPEN), false, |_, _| TokenClass::Keyword);
                self.names(cursor, None, false, |_, _| TokenClass::Component);
            }
            Role::Tuple => {
                if cursor.at(Kind::Open(Bracket::Square)) {
                    self.names(cursor, Some(Kind::Close(Bracket::Square)), true, Self::class_of);
                } else if let Ok((name, _)) = tup::full::head::read_symbol(cursor) {
                    self.paint(name.span, self.class_of(&name.text));
                }
                self.names(cursor, Some(Kind::Equals), false, |_, _| TokenClass::Variable);
                self.halves(*cursor);
                self.expressions(cursor);
            }
            Role::Proof => self.names(cursor, None, false, |painter, name| {
                match painter.draft.vocabulary.find(name) {
                    _ if is_numeral(name) => TokenClass::Number,
                    _ if tup::proof::WORDS.contains(&name) => TokenClass::Keyword,
                    Some(_) => painter.class_of(name),
                    None => TokenClass::Variable,
                }
            }),
        }
    }

    /// Records the cost and the size in `= <cost, size>`.
    fn halves(&mut self, mut cursor: Cursor) {
        if !cursor.eat(Kind::Equals) || !cursor.eat(Kind::Open(Bracket::Angle)) {
            return;
        }
        for half in [&mut self.result.costs, &mut self.result.sizes] {
            let (start, before) = (cursor.span(), cursor.rest().len());
            let mut depth = 0;
            while let Some(kind) = cursor
                .kind()
                .filter(|kind| depth > 0 || !matches!(kind, Kind::Comma | Kind::Close(_)))
            {
                depth += i32::from(matches!(kind, Kind::Open(_)))
                    - i32::from(matches!(kind, Kind::Close(_)));
                cursor.advance();
            }
            if cursor.rest().len() < before {
                half.extend(
                    self.opened.written(cursor.since(start)).map(|it| self.source.range(it)),
                );
            }
            cursor.eat(Kind::Comma);
        }
    }

    fn expressions(&mut self, cursor: &mut Cursor) {
        while let Some(kind) = cursor.kind() {
            let follows_dot = cursor.previous().of(cursor.text) == ".";
            let is_keyword = cursor.word().is_some_and(|word| {
                word == tup::expr::ITERATE
                    || FUNCTIONS.contains(&&*word)
                    || KEYWORDS.contains(&&*word)
            });
            if kind == Kind::Open(Bracket::Curly) && cursor.kind_ahead(1).is_some_and(Kind::is_name)
            {
                self.names(cursor, Some(Kind::Close(Bracket::Curly)), false, Self::class_of);
            } else if !kind.is_name() {
                self.sign(cursor);
            } else if follows_dot {
                self.paint(cursor.advance(), TokenClass::Component);
            } else if cursor.digits().is_some() {
                self.paint(cursor.previous(), TokenClass::Number);
            } else {
                self.paint(
                    cursor.advance(),
                    if is_keyword { TokenClass::Keyword } else { TokenClass::Variable },
                );
            }
        }
    }

    /// The other formats: keywords by their place, and every other name by what it stands for.
    fn foreign(&mut self, mut cursor: Cursor) {
        let format = self.result.format;
        while let Some(kind) = cursor.kind() {
            let before = cursor.previous().of(cursor.text);
            let Some(name) = kind.is_name().then(|| cursor.name("a name").ok()).flatten() else {
                match format {
                    Format::Xtc => self.paint(cursor.advance(), TokenClass::Keyword),
                    _ => self.sign(&mut cursor),
                }
                continue;
            };
            let word = &*name.text;
            let is_keyword = match format {
                Format::Ari => {
                    (before == "(" && ari::COMMANDS.contains(&word))
                        || matches!(word, "TRS" | "MSTRS" | ":cost" | "->")
                }
                Format::Wst => before == "(" && wst::lexer::SECTIONS.contains(&word),
                _ => hermes::SECTIONS.contains(&word),
            };
            let vocabulary = &self.draft.vocabulary;
            let class = match self.draft.class_of(word) {
                class if vocabulary.find(word).is_some() && !is_keyword => class,
                _ if is_keyword => TokenClass::Keyword,
                _ if is_numeral(word) => TokenClass::Number,
                _ if self.draft.sorts_declared && vocabulary.find_sort(word).is_some() => {
                    TokenClass::Sort
                }
                TokenClass::Constructor if before != "<var>" => continue,
                _ => TokenClass::Variable,
            };
            self.paint(name.span, class);
        }
    }
}
