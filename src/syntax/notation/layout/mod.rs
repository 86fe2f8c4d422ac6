//! Cuts a text into statements, however they are laid out, and drops what only decorates them.

mod columns;
mod joining;
mod kinds;
mod labels;
mod sets;

use super::lexer::{Kind, Token, span_of, with_depth};
use crate::syntax::message::Message;
use crate::syntax::source::Span;
use joining::Progress;
pub use kinds::{Role, core_role};
use rustc_hash::FxHashMap;

/// One or more tokens.
pub struct Statement {
    pub role: Role,
    pub tokens: Vec<Token>,
    /// Whether it stands under a heading for weak rules.
    pub is_weak: bool,
}

pub struct Layout {
    pub statements: Vec<Statement>,
    /// Whether the rules are written with `=`.
    pub has_equations: bool,
}

/// What the whole text shows, by which each line is judged.
struct Survey<'a> {
    text: &'a str,
    has_equations: bool,
    /// How often each word occurs.
    counts: FxHashMap<String, usize>,
    /// The sign that every rule starts with, if that is a bullet.
    bullet: Option<String>,
}

impl Survey<'_> {
    /// Whether the token parts the two sides of a rule.
    fn divides(&self, token: &Token) -> bool {
        token.kind == Kind::Arrow || (self.has_equations && token.kind == Kind::Equals)
    }

    fn occurs_once(&self, token: &Token) -> bool {
        self.counts.get(&token.text) == Some(&1)
    }
}

fn has(tokens: &[Token], kind: Kind) -> bool {
    tokens.iter().any(|token| token.kind == kind)
}

fn lines(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.chunk_by(|_, next| !next.starts_line)
}

/// Makes arrows of other signs, where a line or the whole text has nothing more like one. Returns
/// whether the rules are equations.
fn settle_arrows(tokens: &mut [Token]) -> bool {
    let promote = |line: &mut [Token], signs: &[&str], kind: Kind, text: &str| {
        let outer: Vec<bool> = with_depth(line).map(|(depth, _)| depth == 0).collect();
        for (token, is_outer) in line.iter_mut().zip(outer) {
            if is_outer && token.is_any(signs) {
                (token.kind, token.text) = (kind, text.to_owned());
            }
        }
    };
    let mut has_arrows = false;
    for line in tokens.chunk_by_mut(|_, next| !next.starts_line) {
        if kinds::type_role(line).is_some() || line[0].is_any(&["op", "ops", "class", "instance"]) {
            continue;
        }
        if !has(line, Kind::Arrow) {
            promote(line, &["=>"], Kind::Arrow, "->");
        }
        has_arrows |= has(line, Kind::Arrow);
    }
    let signs = ["=", ":=", "≈", "≡", "=="];
    let sign = lines(tokens)
        .filter(|line| !line[0].is("data"))
        .find_map(|line| signs.into_iter().find(|sign| line.iter().any(|it| it.is(sign))));
    if let Some(sign) = sign.filter(|_| !has_arrows) {
        promote(tokens, &[sign, ":="], Kind::Equals, "=");
    }
    !has_arrows && sign.is_some()
}

pub fn read(text: &str, tokens: Vec<Token>, messages: &mut Vec<Message>) -> Layout {
    let mut tokens = sets::unwrap(tokens, messages);
    let has_equations = settle_arrows(&mut tokens);
    cut(text, &tokens, has_equations, messages)
}

/// Only where the rules are equations is a line with `=` one of them.
pub fn cut(
    text: &str,
    tokens: &[Token],
    has_equations: bool,
    messages: &mut Vec<Message>,
) -> Layout {
    let mut counts = FxHashMap::default();
    for word in tokens.iter().filter(|token| token.is_name()) {
        *counts.entry(word.text.clone()).or_default() += 1;
    }
    let mut survey = Survey { text, has_equations, counts, bullet: None };
    survey.bullet = labels::bullet(tokens, &survey);
    let mut statements: Vec<Statement> = Vec::new();
    let mut progress: Option<Progress> = None;
    let (mut is_weak, mut is_under_heading) = (false, false);
    let mut lines = lines(tokens).peekable();
    while let Some(whole) = lines.next() {
        let awaits_arrow = lines.peek().is_some_and(|next| survey.divides(&next[0]));
        let is_prose = !awaits_arrow && kinds::is_prose(whole, &survey);
        if let (Some(last), Some(progress)) = (statements.last_mut(), &mut progress)
            && !is_prose
            && progress.take(last, whole, &survey)
        {
            continue;
        }
        progress = None;
        let (label, line) = labels::split_off(whole, &survey);
        let role = line.first().map(|_| kinds::role(line, &survey));
        let is_loose = role == Some(Role::Rule)
            && !awaits_arrow
            && !line.iter().any(|token| survey.divides(token) || token.kind == Kind::Equals)
            && !lines.peek().is_some_and(|next| next[0].kind == Kind::Bar);
        if is_prose || (is_loose && is_under_heading) {
            messages.push(kinds::remark(whole, is_prose, &mut is_weak));
            is_under_heading |= whole[whole.len() - 1].is(":");
            continue;
        }
        if label.len() > 1 && label[label.len() - 1].is(":") {
            is_weak = kinds::strength(label).unwrap_or(is_weak);
        }
        if let Some(role) = role.filter(|&role| role != Role::Nothing) {
            is_under_heading &= role != Role::Rule;
            progress = Some(Progress::new(line, &survey));
            statements.push(Statement { role, tokens: line.to_vec(), is_weak });
        }
    }
    let statements = statements.into_iter().flat_map(|whole| columns::split(whole, &survey));
    Layout { statements: statements.collect(), has_equations }
}

impl Statement {
    pub fn span(&self) -> Span {
        span_of(&self.tokens)
    }
}
