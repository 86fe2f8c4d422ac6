//! Cuts the tokens into statements, and tells what kind each is.

use super::full::head;
use super::{proof, question};
use crate::syntax::cursor::Cursor;
use crate::syntax::source::Span;
use crate::syntax::token::{Bracket, Kind, OPEN, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Declaration,
    Variables,
    /// Also a line that is nothing else, so that its error speaks of rules.
    Rule,
    /// `rewriting` or `start`.
    Question,
    Size,
    Tuple,
    /// A line that starts with one of the keywords in [`proof`].
    Proof,
}

/// One or more tokens.
#[derive(Clone, Copy)]
pub struct Statement<'a> {
    pub role: Role,
    pub cursor: Cursor<'a>,
    pub span: Span,
}

pub fn statements<'a>(text: &'a str, tokens: &'a [Token]) -> Vec<Statement<'a>> {
    let mut statements = Vec::new();
    let mut lines = tokens.chunk_by(|_, next| !next.starts_line).peekable();
    let mut start = 0;
    while let Some(first) = lines.next() {
        let mut progress = Progress::default();
        progress.pass(first);
        while let Some(line) = lines.next_if(|line| progress.goes_on_with(line)) {
            progress.pass(line);
        }
        let tokens = &tokens[start..start + progress.length];
        start += progress.length;
        let cursor = Cursor::new(text, tokens);
        let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
        statements.push(Statement { role: role(cursor), cursor, span });
    }
    statements
}

/// The sign in the middle of a statement, of which no bracket holds one.
fn is_divider(kind: Kind) -> bool {
    kind.is_arrow() || matches!(kind, Kind::WrongArrow | Kind::Colon | Kind::Equals)
}

/// What has been seen of a statement.
#[derive(Default)]
struct Progress {
    length: usize,
    open: Vec<Bracket>,
    divider: Option<Kind>,
    last: Option<Kind>,
}

impl Progress {
    fn pass(&mut self, line: &[Token]) {
        for &Token { kind, .. } in line {
            match kind {
                // Only a tuple has angle brackets, and they follow its `=`.
                Kind::Open(Bracket::Angle) if self.divider != Some(Kind::Equals) => {}
                Kind::Open(bracket) => self.open.push(bracket),
                Kind::Close(Bracket::Angle) if self.open.last() != Some(&Bracket::Angle) => {}
                Kind::Close(_) => self.open.truncate(self.open.len().saturating_sub(1)),
                _ if is_divider(kind) => self.divider = self.divider.or(Some(kind)),
                _ => {}
            }
            self.last = Some(kind);
        }
        self.length += line.len();
    }

    /// An unfinished statement takes the next line, unless that is plainly a statement itself:
    /// so a missing bracket spoils one line only.
    fn goes_on_with(&self, line: &[Token]) -> bool {
        let dangles = self.last.is_some_and(|last| {
            is_divider(last)
                || last.infix().is_some()
                || matches!(
                    last,
                    Kind::Comma | Kind::Slash | Kind::Caret | Kind::Union | Kind::AtLeast
                )
        });
        if self.open.is_empty() && !dangles {
            return false;
        }
        let Some(divider) = line.iter().position(|token| is_divider(token.kind)) else {
            return true;
        };
        match self.divider {
            Some(Kind::Colon) => dangles && line[divider].kind == Kind::Arrow,
            Some(_) => false,
            None => {
                let count = |test: fn(Kind) -> bool| {
                    line[..divider].iter().filter(|token| test(token.kind)).count()
                };
                let opened = count(|kind| matches!(kind, Kind::Open(_)));
                count(|kind| matches!(kind, Kind::Close(_))) >= self.open.len() + opened
            }
        }
    }
}

fn role(cursor: Cursor) -> Role {
    let has = |test: fn(Kind) -> bool| cursor.rest().iter().any(|token| test(token.kind));
    if is_declaration(cursor) {
        return Role::Declaration;
    }
    let is_bracketed = cursor.at(Kind::Open(Bracket::Square)) && { cursor }.symbol_name().is_err();
    let has_arrow = has(|kind| kind.is_arrow() || kind == Kind::WrongArrow);
    if is_bracketed && (!has_arrow || has(|kind| kind == Kind::Open(Bracket::Angle))) {
        return Role::Tuple;
    }
    let has_equals = has(|kind| kind == Kind::Equals);
    if has_equals && !has_arrow && head::is_spelled_out(cursor) {
        return Role::Tuple;
    }
    let is_short = !has_equals && cursor.rest().len() <= 3;
    match cursor.word().as_deref().filter(|_| !has_arrow) {
        Some(word) if is_short && question::KEYWORDS.contains(&word) => Role::Question,
        Some("values") if has_equals => Role::Rule,
        Some("vars") if !has_equals => Role::Variables,
        Some("size") if is_size_statement(cursor) => Role::Size,
        Some(word) if proof::is_keyword(word) => Role::Proof,
        _ => Role::Rule,
    }
}

/// Also one with Haskell's `::`, unless that makes a rule.
fn is_declaration(mut cursor: Cursor) -> bool {
    while cursor.symbol_name().is_ok() {
        match cursor.kind() {
            Some(Kind::Comma) => cursor.skip(),
            Some(Kind::Cons) => {
                let kinds = || cursor.rest()[1..].iter().map(|token| token.kind);
                let is_type = kinds().all(|kind| kind.is_name() || kind == Kind::Arrow);
                return is_type && kinds().filter(|kind| kind.is_arrow()).count() != 1;
            }
            kind => return kind == Some(Kind::Colon),
        }
    }
    false
}

/// `size list = (l, m)` is one; `size nil = 0` is a rule with the wrong arrow.
fn is_size_statement(mut cursor: Cursor) -> bool {
    cursor.advance();
    cursor.name("a sort").is_ok()
        && (!cursor.eat(Kind::Equals)
            || cursor.at_end()
            || cursor.at(OPEN)
            || cursor.at(Kind::Open(Bracket::Angle))
            || cursor.kind_ahead(1) == Some(Kind::Comma)
            || cursor.eat_keyword("set"))
}
