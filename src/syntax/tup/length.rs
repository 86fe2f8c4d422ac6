//! Bounds the length of a text's expressions before any of them is held in memory.

use super::lexer::next_token;
use crate::limits;
use crate::syntax::characters::is_blank;
use crate::syntax::message::{Message, Parse};
use crate::syntax::source::Span;
use crate::syntax::token::Kind;

/// Counts the tokens from each `=` to the next arrow or colon.
pub fn check_total(text: &str) -> Parse<()> {
    let mut rest = if text.len() > limits::EXPRESSIONS_LENGTH { text } else { "" };
    let (mut total, mut equals) = (0, None);
    loop {
        rest = rest.trim_start_matches(is_blank);
        if rest.is_empty() {
            return Ok(());
        }
        let (kind, length) = next_token(rest);
        let start = text.len() - rest.len();
        rest = &rest[length..];
        match (kind, equals) {
            (Kind::Equals, _) => equals = Some(Span::new(start, start + length)),
            (Kind::Arrow | Kind::WeakArrow | Kind::Colon, _) => equals = None,
            (_, Some(span)) if total == limits::EXPRESSIONS_LENGTH => {
                let subject = "The length of all expressions together";
                return Err(Message::past_limit(span, subject, total, "words and signs"));
            }
            (_, Some(_)) => total += 1,
            (_, None) => {}
        }
    }
}
