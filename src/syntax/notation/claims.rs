//! Tuples and proof statements among rules in another format.

use super::layout::{self, Role};
use super::system::{Arities, write_interpretation};
use super::trail::Writer;
use super::{lexer, names};
use crate::syntax::Format;
use crate::syntax::characters::{is_blank, is_line_break};
use crate::syntax::message::Message;
use crate::syntax::source::Span;
use crate::syntax::token::{Kind, arrow};
use crate::syntax::tup;
use crate::syntax::tup::statement::{self, statements};
use rustc_hash::FxHashSet;

fn is_claim(line: &str) -> bool {
    let tokens = tup::lexer::tokens(line).code;
    let Some(first) = statements(line, &tokens).first().copied() else { return false };
    let has_equals = tokens.iter().any(|token| token.kind == Kind::Equals);
    match first.role {
        _ if tokens.iter().any(|token| token.kind.is_arrow() || token.kind == Kind::WrongArrow) => {
            false
        }
        statement::Role::Rule => {
            has_equals && first.cursor.word().is_some_and(|word| names::is_interpreted(&word))
        }
        statement::Role::Tuple => has_equals,
        statement::Role::Declaration | statement::Role::Variables => false,
        _ => true,
    }
}

/// The lines that hold claims: between the sections or commands, or after them all.
pub fn lines(format: Format, text: &str) -> Vec<Span> {
    let is_foreign = |line: &&str| {
        let line = line.trim_matches(is_blank);
        line.starts_with(['(', ')', '<'])
            || line == "]"
            || line.contains("=>")
            || line.char_indices().any(|(at, _)| arrow(&line[at..]).is_some())
    };
    let all: Vec<&str> = text.split_inclusive(is_line_break).collect();
    let code = |line: &&str| !line.trim_start_matches(is_blank).starts_with('#');
    let tail = all
        .iter()
        .rposition(|line| is_foreign(line) && code(line) && !is_claim(line))
        .map_or(0, |last| last + 1);
    let has_sections = matches!(format, Format::Ari | Format::Wst);
    let (mut claims, mut start, mut depth, mut is_in_claim) = (Vec::new(), 0, 0, false);
    let mut is_closed = false;
    for (index, line) in all.into_iter().enumerate() {
        let span = Span::new(start, start + line.len());
        start = span.end;
        let content = line.split(';').next().filter(|_| format == Format::Ari).unwrap_or(line);
        let content = content.trim_matches(is_blank);
        let is_outside = is_closed && ((has_sections && depth == 0) || index >= tail);
        let is_comment = !code(&line);
        is_in_claim = match () {
            _ if is_in_claim => {
                !content.starts_with('(')
                    || is_claim(line)
                    || line.starts_with(is_blank) && index >= tail
            }
            _ => is_outside && !content.starts_with(['(', '<']) && (is_comment || is_claim(line)),
        };
        if is_in_claim && !content.is_empty() {
            claims.push(span);
        } else if !content.is_empty() {
            depth += content.matches('(').count() as isize - content.matches(')').count() as isize;
            is_closed = content.ends_with([')', '>', ']']);
        }
    }
    claims
}

/// Writes the claims that start at `start` in the core grammar.
pub fn write(start: usize, arities: &Arities, writer: &mut Writer, messages: &mut Vec<Message>) {
    writer.copy(Span::new(0, start));
    let (tokens, _) = lexer::tokens(writer.old, start);
    let layout = layout::cut(writer.old, &tokens, false, messages);
    for statement in &layout.statements {
        match statement.role {
            Role::Interpretation => {
                write_interpretation(statement, arities, &FxHashSet::default(), writer, messages)
            }
            _ => writer.copy(statement.span()),
        }
        writer.add("\n");
    }
}
