//! Tokens, shared by the readers of every format but XML.

use super::characters::{is_blank, is_line_break, plain};
use super::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
    Floor,
    Ceiling,
}

impl Bracket {
    pub fn closer(self) -> &'static str {
        match self {
            Bracket::Round => ")",
            Bracket::Square => "]",
            Bracket::Curly => "}",
            Bracket::Angle => ">",
            Bracket::Floor => "⌋",
            Bracket::Ceiling => "⌉",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name, a number or a keyword.
    Word,
    /// A name between bars, which is never a keyword.
    Quoted,
    /// A bar that nothing closes.
    Bar,
    Open(Bracket),
    Close(Bracket),
    Arrow,
    WeakArrow,
    /// `=>` and other signs that people type for an arrow.
    WrongArrow,
    Colon,
    Comma,
    Semicolon,
    Dot,
    Equals,
    AtLeast,
    AtMost,
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    /// `++`.
    Append,
    /// `::`.
    Cons,
    /// Raised digits, as in `x²`.
    Superscript,
    Question,
    Union,
    EmptySet,
    Infinity,
    Comment,
    /// A character with no meaning in the format.
    Other,
}

pub const OPEN: Kind = Kind::Open(Bracket::Round);
pub const CLOSE: Kind = Kind::Close(Bracket::Round);

impl Kind {
    pub fn is_name(self) -> bool {
        matches!(self, Kind::Word | Kind::Quoted)
    }

    pub fn is_arrow(self) -> bool {
        matches!(self, Kind::Arrow | Kind::WeakArrow)
    }

    /// The name and precedence of a symbol that may be written between its arguments.
    pub fn infix(self) -> Option<(&'static str, u8)> {
        match self {
            Kind::Append => Some(("++", 0)),
            Kind::Cons => Some(("::", 0)),
            Kind::Plus => Some(("+", 1)),
            Kind::Minus => Some(("-", 1)),
            Kind::Star => Some(("*", 2)),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Whether a line break lies between the token before and this one.
    pub starts_line: bool,
}

/// A text cut into tokens, with its comments set aside.
#[derive(Default)]
pub struct Tokens {
    pub code: Vec<Token>,
    pub comments: Vec<Span>,
}

impl Tokens {
    /// `next` gives the kind and the positive length of the token at the start of its argument.
    pub fn scan(text: &str, next: impl FnMut(&str) -> (Kind, usize)) -> Self {
        Self::scan_from(text, 0, next)
    }

    pub fn scan_from(
        text: &str,
        mut offset: usize,
        mut next: impl FnMut(&str) -> (Kind, usize),
    ) -> Self {
        let mut tokens = Self::default();
        let mut starts_line = true;
        while let Some(c) = text[offset..].chars().next() {
            if is_blank(c) {
                starts_line |= is_line_break(c);
                offset += c.len_utf8();
                continue;
            }
            let (kind, length) = next(&text[offset..]);
            let span = Span::new(offset, offset + length);
            offset = span.end;
            if kind == Kind::Comment {
                tokens.comments.push(span);
            } else {
                tokens.code.push(Token { kind, span, starts_line });
                starts_line = false;
            }
        }
        tokens
    }
}

/// The length of the longest start of `text` whose characters all pass `test`.
pub fn run_length(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// The length of `sign` at the start of `text`, where it may be typeset.
pub fn sign_length(text: &str, sign: &str) -> Option<usize> {
    let mut chars = text.chars();
    let matches = sign.chars().all(|wanted| chars.next().map(plain) == Some(wanted));
    matches.then(|| text.len() - chars.as_str().len())
}

/// The arrow at the start of `text`, with its length.
pub fn arrow(text: &str) -> Option<(Kind, usize)> {
    let length = match text.chars().next()? {
        c @ ('→' | '⇒' | '⟶' | '⟹' | '➔') => c.len_utf8(),
        _ => sign_length(text, "->")?,
    };
    Some(match sign_length(&text[length..], "=") {
        Some(more) => (Kind::WeakArrow, length + more),
        None => (Kind::Arrow, length),
    })
}
