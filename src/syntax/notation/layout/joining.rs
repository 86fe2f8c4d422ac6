//! Which lines go on with the statement before them.

use super::{Role, Statement, Survey, labels};
use crate::syntax::notation::lexer::{Kind, Token};
use crate::syntax::notation::signs;
use crate::syntax::source::Span;

const OPENERS: [&str; 6] = ["if", "then", "else", "let", "in", "where"];

/// What has been seen of a statement.
#[derive(Default)]
pub struct Progress {
    indent: usize,
    depth: usize,
    has_divider: bool,
    has_guards: bool,
    has_where: bool,
    /// Each `let` that still waits for its `in`.
    lets: usize,
}

impl Progress {
    pub fn new(line: &[Token], survey: &Survey) -> Self {
        let indent = if line[0].starts_line { line[0].gap } else { usize::MAX };
        let mut progress = Self { indent, ..Self::default() };
        progress.pass(line, survey);
        progress
    }

    fn pass(&mut self, line: &[Token], survey: &Survey) {
        for token in line {
            match token.kind {
                Kind::Open => self.depth += 1,
                Kind::Close => self.depth = self.depth.saturating_sub(1),
                Kind::Bar => self.has_guards |= self.depth == 0 && !self.has_divider,
                _ if token.is("let") && self.has_divider => self.lets += 1,
                _ if token.is("in") => self.lets = self.lets.saturating_sub(1),
                _ => {
                    self.has_where |= token.is("where");
                    self.has_divider |= survey.divides(token);
                }
            }
        }
    }

    /// Adds `line` to the statement if it belongs there. A line that is plainly a statement itself
    /// does not, so a missing bracket spoils one line only.
    pub fn take(&mut self, statement: &mut Statement, line: &[Token], survey: &Survey) -> bool {
        let (first, last) = (&line[0], &statement.tokens[statement.tokens.len() - 1]);
        let has = |kind| super::has(line, kind);
        let dangles = matches!(last.kind, Kind::Arrow | Kind::Equals | Kind::Bar)
            || (last.kind == Kind::Sign && !last.is(".") && !signs::POSTFIX.contains(&&*last.text))
            || (statement.role == Role::Rule && last.is_any(&OPENERS));
        let is_whole =
            has(Kind::Arrow) || has(Kind::Equals) || super::kinds::type_role(line).is_some();
        let is_indented = first.gap > self.indent;
        let is_binding = !first.is("[")
            && (self.lets > 0 || (self.has_where && is_indented))
            && !has(Kind::Arrow);
        let goes_on = match statement.role {
            Role::Data => dangles || first.is_any(&["|", "=", "deriving"]),
            Role::Declaration | Role::Type => dangles || first.kind == Kind::Arrow,
            Role::Rule if first.kind == Kind::Bar => {
                !self.has_divider || self.has_guards || !survey.has_equations && !has(Kind::Arrow)
            }
            Role::Rule if !self.has_divider => self.depth > 0 || dangles || survey.divides(first),
            Role::Rule if first.is_any(&["then", "else", "in", "where", "end"]) => {
                !has(Kind::Arrow)
            }
            Role::Rule if first.is_any(&["if", "let"]) && dangles => !has(Kind::Arrow),
            Role::Rule => {
                let is_term = || super::kinds::role(line, survey) == Role::Rule;
                let is_loose = labels::is_infix_start(line) || (is_indented && is_term());
                is_binding || (!is_whole && (self.depth > 0 || dangles || is_loose))
            }
            _ => !is_whole && (self.depth > 0 || dangles || last.kind == Kind::Comma),
        };
        if !goes_on {
            return false;
        }
        // A line break parts two bindings.
        if is_binding
            && !dangles
            && has(Kind::Equals)
            && first.starts_operand()
            && !first.is_any(&OPENERS)
        {
            let span = Span::at(last.span.end);
            let text = ";".to_owned();
            statement.tokens.push(Token {
                kind: Kind::Semicolon,
                text,
                span,
                gap: 0,
                starts_line: false,
            });
        }
        statement.tokens.extend_from_slice(line);
        self.pass(line, survey);
        true
    }
}
