//! Recognises the format of a text, and blanks out what merely surrounds the problem.

use super::characters::{is_blank, is_line_break};
use super::fence::unfenced;
use super::message::Messages;
use super::source::Span;
use super::token::{arrow, run_length};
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
    blank_answer_line(&mut text);
    let start = text.len() - skip_comments(&text, "#").len();
    capitalise_sections(&mut text, start);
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

/// The first line of a prover's output, such as `WORST_CASE(?,O(n^1))`.
fn blank_answer_line(text: &mut String) {
    let start = text.len() - skip_comments(text, "#").len();
    let line = Span::new(start, start + run_length(&text[start..], |c| !is_line_break(c)));
    let answer = line.of(text).trim_end_matches(is_blank);
    let is_bounds = |rest: &str| {
        rest.ends_with(')') && rest.chars().all(|c| c.is_alphanumeric() || "(),?^_ ".contains(c))
    };
    let has_bounds =
        ["WORST_CASE(", "YES("].iter().any(|word| answer.strip_prefix(word).is_some_and(is_bounds));
    if has_bounds || matches!(answer, "YES" | "NO" | "MAYBE") {
        line.blank(text);
    }
}

/// WST with its sections in other letters, as in `(var x) (rules ..)`.
fn capitalise_sections(text: &mut str, start: usize) {
    let is_section = |name: &str| SECTIONS.iter().any(|section| section.eq_ignore_ascii_case(name));
    if !section_name(&text[start..]).is_some_and(is_section) || text.contains("(RULES") {
        return;
    }
    let (mut depth, mut names) = (0usize, Vec::new());
    for (at, c) in text.char_indices().skip_while(|&(at, _)| at < start) {
        match c {
            '(' if depth == 0 => {
                let name = section_name(&text[at..]).filter(|name| is_section(name));
                let from = text.len() - text[at + 1..].trim_start_matches(is_blank).len();
                names.extend(name.map(|name| from..from + name.len()));
                depth = 1;
            }
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            // A rule of `.tup` has its arrow outside all brackets.
            '-' | '→' if depth == 0 && arrow(&text[at..]).is_some() => return,
            _ => {}
        }
    }
    if names.iter().any(|name| text[name.clone()].eq_ignore_ascii_case("RULES")) {
        names.into_iter().for_each(|name| text[name].make_ascii_uppercase());
    }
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
    let has_section = || {
        hermes::SECTIONS.iter().any(|section| {
            text.contains(&format!("{section}:")) || text.contains(&format!("{section} :"))
        })
    };
    (text.starts_with("(*") && !text.starts_with("(*)") && has_section())
        || hermes::SECTIONS.iter().any(starts_section)
}

/// The first section may be one that WST does not know.
fn is_wst(text: &str) -> bool {
    // With no other section, `(VAR x y)` lists the variables of plain rules.
    let is_alone = |name| {
        name == "VAR"
            && !SECTIONS[1..].iter().any(|other| text.contains(&other[..4.min(other.len())]))
    };
    section_name(text).is_some_and(|name| {
        (SECTIONS.contains(&name) && !is_alone(name)) || text.contains("(RULES")
    })
}

fn is_ari(text: &str) -> bool {
    let text = skip_comments(text, ";");
    let first_line = &text[..run_length(text, |c| !is_line_break(c))];
    // `(sort xs) ++ ys -> ys` is a rule.
    let is_rule = first_line.contains(" ->") && !first_line.contains("(->");
    section_name(text)
        .is_some_and(|word| word == "format" || (ari::COMMANDS.contains(&word) && !is_rule))
}
