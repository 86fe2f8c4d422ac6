//! The tokens of WST. A whole `COMMENT` section is one comment.

use crate::syntax::characters::{is_blank, is_invisible, is_line_break};
use crate::syntax::token::{CLOSE, Kind, OPEN, Tokens, arrow, run_length};

pub const SECTIONS: [&str; 12] = [
    "VAR",
    "RULES",
    "SIG",
    "STRATEGY",
    "STARTTERM",
    "GOAL",
    "COMMENT",
    "THEORY",
    "EQUATIONS",
    "CONDITIONTYPE",
    "REPLACEMENT-MAP",
    "FUN",
];

fn word_length(text: &str) -> usize {
    run_length(text, |c| (!is_blank(c) || is_invisible(c)) && !"(),\"".contains(c))
}

/// The word after the bracket that starts `text`.
pub fn section_name(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('(')?.trim_start_matches(is_blank);
    Some(&inside[..word_length(inside)])
}

/// A name may hold `->`. With `split_arrows` it may not, so that `a->b` is a rule.
pub fn tokens(text: &str, split_arrows: bool) -> Tokens {
    let mut depth = 0usize;
    let mut comments_balance = true;
    Tokens::scan(text, |rest| match rest.as_bytes()[0] {
        b'(' if depth == 0 && section_name(rest) == Some("COMMENT") => {
            let balanced = comments_balance.then(|| balanced_length(rest)).flatten();
            comments_balance = balanced.is_some();
            (Kind::Comment, comment_length(rest, balanced))
        }
        b'(' => {
            depth += 1;
            (OPEN, 1)
        }
        b')' => {
            depth = depth.saturating_sub(1);
            (CLOSE, 1)
        }
        b',' => (Kind::Comma, 1),
        b'"' => (Kind::Other, 1),
        _ if split_arrows => arrow(rest).unwrap_or_else(|| {
            let ends_word = |&(at, c): &(usize, char)| {
                word_length(&rest[at..at + c.len_utf8()]) == 0 || arrow(&rest[at..]).is_some()
            };
            (Kind::Word, rest.char_indices().find(ends_word).map_or(rest.len(), |(at, _)| at))
        }),
        _ => {
            let length = word_length(rest);
            arrow(rest).filter(|arrow| arrow.1 == length).unwrap_or((Kind::Word, length))
        }
    })
}

fn balanced_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    };
    text.bytes().position(closes).map(|at| at + 1)
}

/// Prose need not balance its brackets. Where it does not, a comment runs up to the next section,
/// provided that it swallows no rule that way.
fn comment_length(text: &str, balanced: Option<usize>) -> usize {
    let start = balanced.unwrap_or(1);
    let rest = &text[start..];
    if balanced.is_some() && rest.trim_start_matches(is_blank).starts_with('(') {
        return start;
    }
    let starts_section = |&(at, _): &(usize, &str)| {
        section_name(&rest[at..]).is_some_and(|name| SECTIONS.contains(&name))
    };
    let prose =
        &rest[..rest.match_indices('(').find(starts_section).map_or(rest.len(), |(at, _)| at)];
    let has_rule = prose.char_indices().any(|(at, _)| arrow(&prose[at..]).is_some());
    match balanced {
        Some(length) if has_rule => length,
        None if has_rule => start + run_length(prose, |c| !is_line_break(c)),
        _ => start + prose.trim_end_matches(is_blank).len(),
    }
}
