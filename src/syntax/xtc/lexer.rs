//! A rough cut of XML into tags and text, for highlighting and to guard the real parser.

use crate::limits;
use crate::syntax::characters::is_blank;
use crate::syntax::message::{Message, Parse};
use crate::syntax::token::{Bracket, Kind, Tokens, run_length};

/// Start tags open, end tags close, text is a word, and any other markup is [`Kind::Other`].
pub fn tokens(text: &str) -> Tokens {
    Tokens::scan(text, |rest| {
        let through = |from: usize, end: &str| {
            rest[from..].find(end).map_or(rest.len(), |at| from + at + end.len())
        };
        match rest.as_bytes() {
            [b'<', b'!', b'-', b'-', ..] => (Kind::Comment, through(4, "-->")),
            [b'<', b'!', b'[', ..] => (Kind::Other, through(3, "]]>")),
            [b'<', b'?', ..] => (Kind::Other, through(2, "?>")),
            [b'<', b'/', ..] => (Kind::Close(Bracket::Angle), through(2, ">")),
            [b'<', ..] => {
                let length = tag_length(rest);
                (
                    if rest[..length].ends_with("/>") {
                        Kind::Other
                    } else {
                        Kind::Open(Bracket::Angle)
                    },
                    length,
                )
            }
            _ => (
                Kind::Word,
                rest[..run_length(rest, |c| c != '<')].trim_end_matches(is_blank).len(),
            ),
        }
    })
}

fn tag_length(text: &str) -> usize {
    let mut quote = None;
    for (at, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return at + 1,
            (None, b'"' | b'\'') => quote = Some(byte),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    text.len()
}

/// The XML parser recurses, and compares each attribute of a tag with the others, so what would
/// overflow the stack or take long is refused first.
pub fn check_limits(text: &str) -> Parse<()> {
    // Each level of a term is an `arg` and a `funapp`, inside a few elements around the rule.
    const DEEPEST: usize = 2 * limits::TERM_DEPTH + 8;
    let (mut depth, mut attributes) = (0usize, 0);
    for token in tokens(text).code {
        match token.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > DEEPEST {
            return Err(Message::past_limit(
                token.span,
                "This term",
                limits::TERM_DEPTH,
                "levels of nesting",
            ));
        }
        let tag = token.span.of(text);
        if tag.starts_with('<') && !tag.starts_with("<!") {
            attributes += tag.matches('=').count();
        }
        if attributes > limits::XML_ATTRIBUTES {
            return Err(Message::past_limit(
                token.span,
                "This file",
                limits::XML_ATTRIBUTES,
                "XML attributes",
            ));
        }
    }
    Ok(())
}
