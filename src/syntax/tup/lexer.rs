//! The tokens of `.tup`.

use crate::syntax::characters::{is_invisible, is_line_break, is_name_char, lowered, plain};
use crate::syntax::token::{Bracket, Kind, Tokens, arrow, run_length, sign_length};

/// Signs of several characters, each before any sign that it starts with.
const LONG_SIGNS: [(&str, Kind); 8] = [
    ("-->", Kind::WrongArrow),
    ("==>", Kind::WrongArrow),
    ("=>", Kind::WrongArrow),
    (">=", Kind::AtLeast),
    ("<=", Kind::AtMost),
    ("++", Kind::Append),
    ("::", Kind::Cons),
    (":=", Kind::Equals),
];

pub fn tokens(text: &str) -> Tokens {
    Tokens::scan(text, next_token)
}

pub fn tokens_from(text: &str, start: usize) -> Tokens {
    Tokens::scan_from(text, start, next_token)
}

pub fn next_token(rest: &str) -> (Kind, usize) {
    let first = rest.chars().next().unwrap_or_default();
    if is_name_char(first) {
        return (Kind::Word, run_length(rest, |c| is_name_char(c) || is_invisible(c)));
    }
    if first == '|' {
        let length = 1 + run_length(&rest[1..], |c| c != '|' && !is_line_break(c));
        let is_closed = rest[length..].starts_with('|');
        return if is_closed { (Kind::Quoted, length + 1) } else { (Kind::Bar, 1) };
    }
    if plain(first) == '#' {
        return (Kind::Comment, run_length(rest, |c| !is_line_break(c)));
    }
    if !first.is_ascii() && lowered(first).is_some() {
        return (Kind::Superscript, run_length(rest, |c| lowered(c).is_some()));
    }
    let long_sign =
        || LONG_SIGNS.iter().find_map(|&(sign, kind)| Some((kind, sign_length(rest, sign)?)));
    arrow(rest).or_else(long_sign).unwrap_or((sign(plain(first)), first.len_utf8()))
}

fn sign(c: char) -> Kind {
    match c {
        '(' => Kind::Open(Bracket::Round),
        ')' => Kind::Close(Bracket::Round),
        '[' | '⟦' | '〚' => Kind::Open(Bracket::Square),
        ']' | '⟧' | '〛' => Kind::Close(Bracket::Square),
        '{' => Kind::Open(Bracket::Curly),
        '}' => Kind::Close(Bracket::Curly),
        '<' | '⟨' | '\u{2329}' | '\u{3008}' | '‹' => Kind::Open(Bracket::Angle),
        '>' | '⟩' | '\u{232a}' | '\u{3009}' | '›' => Kind::Close(Bracket::Angle),
        '⌊' => Kind::Open(Bracket::Floor),
        '⌋' => Kind::Close(Bracket::Floor),
        '⌈' => Kind::Open(Bracket::Ceiling),
        '⌉' => Kind::Close(Bracket::Ceiling),
        ':' => Kind::Colon,
        '∷' => Kind::Cons,
        ',' => Kind::Comma,
        ';' => Kind::Semicolon,
        '.' => Kind::Dot,
        '=' | '≔' => Kind::Equals,
        '≥' | '⩾' | '⊇' | '⊒' => Kind::AtLeast,
        '≤' | '⩽' | '⊆' | '⊑' => Kind::AtMost,
        '+' => Kind::Plus,
        '-' => Kind::Minus,
        '*' => Kind::Star,
        '/' => Kind::Slash,
        '^' => Kind::Caret,
        '?' => Kind::Question,
        '∪' => Kind::Union,
        '∅' => Kind::EmptySet,
        '∞' => Kind::Infinity,
        '↦' | '⇝' => Kind::WrongArrow,
        _ => Kind::Other,
    }
}
