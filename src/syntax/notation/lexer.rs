//! The tokens of rules as people write them: any sign may be a symbol, and spacing counts.

use super::comments::{Comments, Line};
use super::signs;
use crate::syntax::characters::{
    is_blank, is_invisible, is_line_break, is_name_char, lowered, plain, plain_name, unescape,
};
use crate::syntax::source::Span;
use crate::syntax::token::{run_length, sign_length};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// A name between bars, which is never a keyword.
    Quoted,
    /// An infix or prefix symbol, or a word between backquotes.
    Sign,
    /// A bracket, whose text is one of `([{<` or `)]}>`.
    Open,
    Close,
    Comma,
    Semicolon,
    /// Its text is `->` or `->=`.
    Arrow,
    Equals,
    /// One of [`signs::CONDITIONS`].
    Bar,
    Lambda,
    Other,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    /// In its plain spelling.
    pub text: String,
    pub span: Span,
    /// The width of the space before it on its line.
    pub gap: usize,
    pub starts_line: bool,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        self.text == text && self.kind != Kind::Quoted
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.is(text))
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Quoted)
    }

    pub fn is_adjacent(&self) -> bool {
        self.gap == 0 && !self.starts_line
    }

    pub fn ends_operand(&self) -> bool {
        self.is_name() || self.kind == Kind::Close
    }

    pub fn starts_operand(&self) -> bool {
        self.is_name() || self.kind == Kind::Open || signs::is_prefix(&self.text)
    }
}

/// From the first token to the last, of which there is one at least.
pub fn span_of(tokens: &[Token]) -> Span {
    tokens[0].span.to(tokens[tokens.len() - 1].span)
}

/// Each token with the number of brackets around it. A bracket is not inside itself.
pub fn with_depth(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> + Clone {
    tokens.iter().scan(0usize, |depth, token| {
        *depth = depth.saturating_sub(usize::from(token.kind == Kind::Close));
        let own = *depth;
        *depth += usize::from(token.kind == Kind::Open);
        Some((own, token))
    })
}

/// The index of the bracket that closes the first token.
pub fn closer(tokens: &[Token]) -> Option<usize> {
    let end = 1 + with_depth(tokens).skip(1).position(|(depth, _)| depth == 0)?;
    (tokens[0].kind == Kind::Open).then_some(end)
}

/// The tokens from `start` on, and the comments.
pub fn tokens(text: &str, start: usize) -> (Vec<Token>, Vec<Span>) {
    let mut finder = Comments::new(&text[start..]);
    let (mut tokens, mut comments) = (Vec::<Token>::new(), Vec::new());
    let (mut offset, mut gap, mut line, mut line_start) = (start, 0, Line::default(), 0);
    while let Some(c) = text[offset..].chars().next() {
        // Markdown puts code between backquotes.
        if is_blank(c) || (c == '`' && infix_word(&text[offset..]).is_none()) {
            gap += if c == '\t' || c == '\u{2003}' { 8 } else { usize::from(!is_invisible(c)) };
            if is_line_break(c) {
                (gap, line, line_start) = (0, Line::default(), tokens.len());
            }
            offset += c.len_utf8();
            continue;
        }
        let rest = &text[offset..];
        let adjacent = tokens.last().filter(|_| gap == 0 && line.is_begun);
        if let Some(length) = finder.length(rest, &line, adjacent.is_some()) {
            comments.push(Span::new(offset, offset + length));
            offset += length;
            continue;
        }
        let follows_operand = line.is_begun && tokens.last().is_some_and(Token::ends_operand);
        let place = Place { follows_operand, is_adjacent: adjacent.is_some() };
        let (kind, plain, length) = next(rest, place, finder.names_have_hashes);
        let span = Span::new(offset, offset + length);
        match kind {
            Kind::Open => line.depth += 1,
            Kind::Close => line.depth = line.depth.saturating_sub(1),
            _ if line.left.is_none() && (kind == Kind::Arrow || plain == "=" || plain == "=>") => {
                let words = tokens[line_start..].iter().take(200).map(|token| token.text.clone());
                line.left = Some(words.collect());
            }
            _ => {}
        }
        tokens.push(Token { kind, text: plain, span, gap, starts_line: !line.is_begun });
        (offset, gap, line.is_begun) = (span.end, 0, true);
    }
    settle(&mut tokens);
    (tokens, comments)
}

#[derive(Clone, Copy)]
struct Place {
    follows_operand: bool,
    is_adjacent: bool,
}

fn next(rest: &str, place: Place, names_have_hashes: bool) -> (Kind, String, usize) {
    let first = rest.chars().next().unwrap_or_default();
    let after = &rest[first.len_utf8()..];
    let is_in_word = |c: char| {
        (is_name_char(c) && c != '⁻') || is_invisible(c) || (c == '#' && names_have_hashes)
    };
    let single = |kind, c: char| (kind, c.to_string(), first.len_utf8());
    if let Some(arrow) = (!first.is_ascii_alphanumeric()).then(|| arrow(rest)).flatten() {
        return arrow;
    }
    if matches!(first, 'λ' | '𝜆' | '𝛌' | '𝝀' | '\\') && binds(after) {
        return single(Kind::Lambda, '\\');
    }
    if matches!(first, '▪' | '▫' | '●' | '○' | '■' | '▶' | '►' | '◆' | '➢' | '\u{f0b7}')
    {
        return single(Kind::Sign, '•');
    }
    // Other tools mark their variables, as in `@x` and `?x`.
    let is_marked = matches!(first, '@' | '?') && !place.follows_operand;
    if is_in_word(first) || (is_marked && after.starts_with(is_name_char)) {
        let length = first.len_utf8() + run_length(after, is_in_word);
        return (Kind::Word, plain_name(&rest[..length]), length);
    }
    if let Some(word) = infix_word(rest) {
        return (Kind::Sign, plain_name(word), word.len() + 2);
    }
    if first == '|' && !(place.follows_operand && place.is_adjacent) {
        let inner = &after[..run_length(after, |c| c != '|' && !is_line_break(c))];
        let is_closed = after[inner.len()..].starts_with('|');
        if is_closed
            && !inner.is_empty()
            && !inner.starts_with(is_blank)
            && !inner.ends_with(is_blank)
        {
            return (Kind::Quoted, unescape(inner), inner.len() + 2);
        }
    }
    let spelled =
        signs::spellings().filter_map(|(sign, name)| Some((sign_length(rest, sign)?, name)));
    let (length, name) = spelled.max().unwrap_or((first.len_utf8(), ""));
    let kind = match (name, plain(first)) {
        ("=", _) => Kind::Equals,
        _ if signs::CONDITIONS.contains(&name) => Kind::Bar,
        ("", '(' | '[' | '{') => Kind::Open,
        ("", ')' | ']' | '}') => Kind::Close,
        ("", '⟦' | '〚') => return single(Kind::Open, '['),
        ("", '⟧' | '〛') => return single(Kind::Close, ']'),
        ("", '⟨' | '\u{2329}' | '\u{3008}' | '‹') => return single(Kind::Open, '<'),
        ("", '⟩' | '\u{232a}' | '\u{3009}' | '›') => return single(Kind::Close, '>'),
        ("", ',') => Kind::Comma,
        ("", ';') => Kind::Semicolon,
        ("", c) if signs::CONSTANTS.contains(&c) => Kind::Word,
        ("", '•' | '‣') => Kind::Sign,
        ("", '\u{2190}'..='\u{21ff}' | '\u{27f0}'..='\u{27ff}' | '⋯' | '⋮' | '∀' | '∃') => {
            Kind::Other
        }
        ("", '\u{2200}'..='\u{22ff}' | '\u{2a00}'..='\u{2aff}' | '¬' | '~' | '±') => Kind::Sign,
        ("", c) if lowered(c).is_some() || name.is_empty() => Kind::Other,
        _ => Kind::Sign,
    };
    (kind, if name.is_empty() { plain(first).to_string() } else { name.to_owned() }, length)
}

/// The word between the backquotes that start `rest`.
fn infix_word(rest: &str) -> Option<&str> {
    let after = rest.strip_prefix('`')?;
    let (word, end) = after.split_at(run_length(after, is_name_char));
    (!word.is_empty() && end.starts_with('`')).then_some(word)
}

/// An arrow, with the `=` that makes it weak or the name of its system, as in `→_R`.
fn arrow(rest: &str) -> Option<(Kind, String, usize)> {
    let length = signs::ARROWS.iter().find_map(|arrow| sign_length(rest, arrow))?;
    let after = &rest[length..];
    if let Some(more) = ["=", "^=", "⁼"].iter().find_map(|weak| sign_length(after, weak)) {
        return Some((Kind::Arrow, "->=".to_owned(), length + more));
    }
    let index = &after[..run_length(after, is_name_char)];
    let is_index = (index.starts_with('_') && index.len() > 1) || matches!(index, "ℛ" | "ᵣ");
    // `->*` is a derivation, and no rule.
    if after.strip_prefix(['*', '+']).is_some_and(|rest| rest.starts_with(is_blank)) {
        return Some((Kind::Other, "->*".to_owned(), length + 1));
    }
    Some((Kind::Arrow, "->".to_owned(), length + if is_index { index.len() } else { 0 }))
}

/// Whether names follow, and then the dot or arrow of a lambda.
fn binds(after: &str) -> bool {
    let near = after.char_indices().take(300);
    let mut ends = near.filter(|&(_, c)| !is_name_char(c) && !" ,()".contains(c));
    let is_named = after.trim_start_matches([' ', '(', 'λ']).starts_with(is_name_char);
    is_named && ends.next().is_some_and(|(at, c)| c == '.' || arrow(&after[at..]).is_some())
}

/// Gives their meaning to the signs that depend on what is before them: the arrow of a lambda is
/// its dot, and after `=` a `<` opens a tuple.
fn settle(tokens: &mut [Token]) {
    let (mut angles, mut is_binding, mut follows_equals) = (0, false, false);
    for token in tokens {
        match token.kind {
            Kind::Arrow if is_binding => (token.kind, token.text) = (Kind::Sign, ".".to_owned()),
            Kind::Arrow | Kind::Equals => angles = 0,
            Kind::Sign if token.is("<") && (follows_equals || angles > 0) => {
                (token.kind, angles) = (Kind::Open, angles + 1);
            }
            Kind::Sign if token.is(">") && angles > 0 => {
                (token.kind, angles) = (Kind::Close, angles - 1);
            }
            _ => {}
        }
        is_binding = token.kind == Kind::Lambda || (is_binding && token.is_name());
        follows_equals = token.kind == Kind::Equals;
    }
}
