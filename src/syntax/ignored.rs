//! Rules in the parts of a text that are not read. A bound without one of its rules could be false,
//! so none is passed over in silence.

use super::characters::{is_blank, is_line_break, is_name_char};
use super::message::{Message, Messages};
use super::source::Span;
use super::token::arrow;

/// The first line within `span` that holds what looks like a rule, in any format.
pub fn rule_in(text: &str, span: Span) -> Option<Span> {
    let mut start = span.start;
    span.of(text).split_inclusive(is_line_break).find_map(|line| {
        let end = start + line.trim_end_matches(is_blank).len();
        start += line.len();
        holds_rule(line).then(|| Span::new(end - line.trim_matches(is_blank).len(), end))
    })
}

fn holds_rule(line: &str) -> bool {
    if ["(rule ", "<rule>"].iter().any(|opening| line.contains(opening)) {
        return true;
    }
    let is_side = |c: char| is_name_char(c) || "()[]|".contains(c);
    // Prose quotes an arrow in backquotes, and a type has its colon after the first word.
    let mut words = line.split_whitespace().skip_while(|word| !word.contains(is_name_char));
    let is_type = matches!(words.nth(1), Some(":" | "::"));
    let (mut has_left, mut has_arrow, mut is_quoted) = (false, false, false);
    !is_type
        && line.char_indices().any(|(at, c)| {
            is_quoted ^= c == '`';
            let is_arrow = arrow(&line[at..]).is_some()
                || ["=>", "-&gt;"].iter().any(|sign| line[at..].starts_with(sign));
            has_arrow |= has_left && !is_quoted && is_arrow;
            has_left |= is_side(c);
            has_arrow && is_side(c)
        })
}

/// Notes each run of comments that holds a rule, and warns where a `#` was probably meant as part
/// of a name.
pub fn report_comments(text: &str, comments: &[Span], messages: &mut Messages) {
    let mut noted_until = None;
    for &comment in comments {
        if is_in_name(text, comment) {
            let text = "This `#` starts a comment, so the rest of the line is not read. \
                        A name with `#` in it goes between bars, as in `|insert#1|`.";
            messages.push(Message::warning(comment, text));
        } else if let Some(rule) = rule_in(text, comment) {
            if !noted_until.is_some_and(|end| text[end..comment.start].chars().all(is_blank)) {
                let text = "This looks like a rule, but is in a comment and so is not read.";
                messages.push(Message::note(rule, text));
            }
            noted_until = Some(comment.end);
        }
    }
}

/// As in `f#(x)`, `insert#1`, or `#less(x, y) -> #lt(x, y)`.
fn is_in_name(text: &str, comment: Span) -> bool {
    let Some(body) = comment.of(text).strip_prefix('#') else { return false };
    if text[..comment.start].ends_with(is_name_char) {
        return body.starts_with(|c| is_name_char(c) || c == '(');
    }
    body.starts_with(is_name_char)
        && holds_rule(body)
        && body.split('#').skip(1).any(|after| after.starts_with(is_name_char))
}

/// Warns of a rule in a part that the format gives no meaning. `place` names the part.
pub fn report_part(text: &str, span: Span, place: &str, messages: &mut Messages) {
    if let Some(rule) = rule_in(text, span) {
        let text = format!("This looks like a rule, but is {place} and so is not read.");
        messages.push(Message::warning(rule, text));
    }
}
