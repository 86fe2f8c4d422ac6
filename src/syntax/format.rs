//! Recognises the format of a text, and blanks out what merely surrounds the problem.

use super::characters::{is_blank, is_line_break};
use super::fence::unfenced;
use super::message::Messages;
use super::source::Span;
use super::token::run_length;
use super::wst::lexer::{SECTIONS, section_name};
use super::{ari, hermes, ignored, tup};
use serde::Serialize;

/// The languages that a problem may be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Format {
    Tup,
    Ari,
    Wst,
    Xtc,
    Hermes,
}

/// The format, and the text to read: `text` with spaces over a Markdown fence and all outside it,
/// so that every place stays where it is.
pub fn prepare(text: &str, messages: &mut Messages) -> (Format, String) {
    let mut text = unfenced(text, messages);
    let start = text.len() - skip_comments(&text, "#").len();
    let format = recognise(&text[start..]);
    if format != Format::Tup {
        let comments = Span::new(0, start);
        ignored::report_comments(&text, &[comments], messages);
        comments.blank(&mut text);
    } else if messages.take(tup::length::check_total(&text)).is_none() {
        text.clear();
    }
    (format, text)
}

/// What follows any blanks, and any lines that start with `marker`.
fn skip_comments<'a>(text: &'a str, marker: &str) -> &'a str {
    let mut rest = text.trim_start_matches(is_blank);
    while rest.starts_with(marker) {
        rest = rest.trim_start_matches(|c| !is_line_break(c)).trim_start_matches(is_blank);
    }
    rest
}

fn recognise(text: &str) -> Format {
    if text.starts_with('<') {
        Format::Xtc
    } else if is_hermes(text) {
        Format::Hermes
    } else if is_ari(text) {
        Format::Ari
    } else if is_wst(text) {
        Format::Wst
    } else {
        Format::Tup
    }
}

fn is_hermes(text: &str) -> bool {
    let starts_section = |section: &&str| {
        let after = text.strip_prefix(section).unwrap_or_default().trim_start_matches(is_blank);
        after
            .strip_prefix(':')
            .is_some_and(|list| list.trim_start_matches(is_blank).starts_with('['))
    };
    // `(*) : nat -> nat -> nat` declares a symbol.
    (text.starts_with("(*") && !text.starts_with("(*)"))
        || hermes::SECTIONS.iter().any(starts_section)
}

/// The first section may be one that WST does not know.
fn is_wst(text: &str) -> bool {
    section_name(text).is_some_and(|name| SECTIONS.contains(&name) || text.contains("(RULES"))
}

fn is_ari(text: &str) -> bool {
    let text = skip_comments(text, ";");
    let first_line = &text[..run_length(text, |c| !is_line_break(c))];
    // `(sort xs) ++ ys -> ys` is a rule.
    let is_rule = first_line.contains(" ->") && !first_line.contains("(->");
    section_name(text)
        .is_some_and(|word| word == "format" || (ari::COMMANDS.contains(&word) && !is_rule))
}
