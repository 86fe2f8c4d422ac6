//! Recognises the format of a text, and blanks out what merely surrounds the problem.

use super::ari;
use super::characters::{is_blank, is_line_break};
use super::message::{Message, Messages};
use super::source::Span;
use super::token::run_length;
use crate::view::editor::Format;

/// The format, and the text to read: `text` with spaces over a Markdown fence and all outside it,
/// so that every place stays where it is.
pub fn prepare(text: &str, messages: &mut Messages) -> (Format, String) {
    let mut text = unfenced(text, messages);
    let start = text.len() - skip_comments(&text, "#").len();
    let format = recognise(&text[start..]);
    if format != Format::Tup {
        text.replace_range(..start, &" ".repeat(start));
    }
    (format, text)
}

fn is_fence(line: &str) -> bool {
    let line = line.trim_start_matches(is_blank);
    line.starts_with("```") || line.starts_with("~~~")
}

fn unfenced(text: &str, messages: &mut Messages) -> String {
    let lines = || text.split_inclusive(['\n', '\r']);
    // With one fence, the other was lost in copying, and nothing is known to lie outside.
    let has_outside = lines().filter(|line| is_fence(line)).nth(1).is_some();
    let mut is_outside = has_outside;
    let mut ignored = None;
    let mut kept = String::with_capacity(text.len());
    for line in lines() {
        let content = line.trim_end_matches(['\n', '\r']);
        if is_fence(line) {
            is_outside = has_outside && !is_outside;
        } else if !is_outside {
            kept += line;
            continue;
        } else if !content.chars().all(is_blank) {
            ignored.get_or_insert(Span::new(kept.len(), kept.len() + content.len()));
        }
        kept.extend([&" ".repeat(content.len()), &line[content.len()..]]);
    }
    if let Some(span) = ignored {
        messages.push(Message::warning(span, "Text outside the Markdown fence is ignored."));
    }
    kept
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
    let text = skip_comments(text, ";");
    let inside = text.strip_prefix('(').unwrap_or_default().trim_start_matches(is_blank);
    let word = &inside[..run_length(inside, |c| c.is_ascii_alphabetic() || c == '-')];
    // `(sort xs) ++ ys -> ...` is a rule.
    let first_line = &text[..run_length(text, |c| !is_line_break(c))];
    let is_rule = word != "format" && first_line.contains(" ->") && !first_line.contains("(->");
    if ari::COMMANDS.contains(&word) && !is_rule { Format::Ari } else { Format::Tup }
}
