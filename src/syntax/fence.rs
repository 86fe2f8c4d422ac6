//! Blanks out Markdown fences, and what lies outside them.

use super::characters::is_blank;
use super::ignored;
use super::message::{Message, Messages};
use super::source::Span;

/// Where a line has a fence, with the name of its language. The line's other text is content.
fn marks(line: &str) -> Vec<Span> {
    let content = line.trim_matches(is_blank);
    let start = line.len() - line.trim_start_matches(is_blank).len();
    let end = start + content.len();
    let is_language = |rest: &str| {
        rest.trim_start().chars().all(|c| c.is_alphanumeric() || "{}.,=\"'_+-#:/".contains(c))
    };
    let mut marks = Vec::new();
    if let Some(mark) =
        ['`', '~'].into_iter().find(|&c| content.starts_with(&c.to_string().repeat(3)))
    {
        let rest = content.trim_start_matches(mark);
        // Attributes may follow the language, as in `title="a b"`.
        if is_language(rest)
            || (rest.contains("=\"") && ignored::rule_in(line, Span::new(start, end)).is_none())
        {
            return vec![Span::new(start, end)];
        }
        // With text after them, tildes are negations.
        if mark == '`' {
            marks.push(Span::new(start, end - rest.len()));
        }
    }
    if content.ends_with("```") {
        marks.push(Span::new(start + content.trim_end_matches('`').len(), end));
    }
    marks
}

/// `text` with spaces over the fences and all outside them, so that every place stays where it is.
pub fn unfenced(text: &str, messages: &mut Messages) -> String {
    let mut fences = Vec::new();
    let mut start = 0;
    for line in text.split_inclusive(['\n', '\r']) {
        // In a comment, backquotes are prose.
        if !line.contains('#') || line.trim_start_matches(is_blank).starts_with(['`', '~']) {
            let placed = |mark: Span| Span::new(start + mark.start, start + mark.end);
            fences.extend(marks(line).into_iter().map(placed));
        }
        start += line.len();
    }
    let mut kept = text.to_owned();
    fences.iter().for_each(|&fence| fence.blank(&mut kept));
    // With one fence, the other was lost in copying, and nothing is known to lie outside.
    if fences.len() < 2 {
        return kept;
    }
    let starts = std::iter::once(0).chain(fences.iter().skip(1).step_by(2).map(|fence| fence.end));
    let ends = fences.iter().step_by(2).map(|fence| fence.start).chain([text.len()]);
    let mut is_first = true;
    for outside in starts.zip(ends).map(|(start, end)| Span::new(start, end)) {
        let prose = outside.of(text).trim_start_matches(is_blank);
        if ignored::rule_in(text, outside).is_some() {
            ignored::report_part(text, outside, "outside the Markdown fence", messages);
        } else if !prose.is_empty() && std::mem::take(&mut is_first) {
            let start = outside.end - prose.len();
            let line = Span::new(start, start + prose.find(['\n', '\r']).unwrap_or(prose.len()));
            messages.push(Message::warning(line, "Text outside the Markdown fence is ignored."));
        }
        outside.blank(&mut kept);
    }
    kept
}
