//! The comments of other languages.

use crate::syntax::characters::{is_blank, is_line_break, is_name_char};
use crate::syntax::token::{arrow, run_length};

const BLOCKS: [(&str, &str); 3] = [("/*", "*/"), ("{-", "-}"), ("(* ", "*)")];

/// Tells where comments start, which for some signs depends on what else the text does with them.
pub struct Comments {
    /// Whether `#` is part of names, as in `f#(x)` and `#less(#0, y)`.
    pub names_have_hashes: bool,
    /// The block comments that can still be closed.
    blocks: Vec<(&'static str, &'static str)>,
}

/// What the lexer has seen of the line so far.
#[derive(Default)]
pub struct Line {
    pub is_begun: bool,
    pub depth: usize,
    /// The words before the arrow, once that has been passed.
    pub left: Option<Vec<String>>,
}

impl Comments {
    pub fn new(text: &str) -> Self {
        let has_name = |line: &str| {
            line.split_once('#').is_some_and(|(before, after)| match before.chars().next_back() {
                Some(c) if is_name_char(c) => after.starts_with(|c| c == '(' || is_name_char(c)),
                _ => {
                    after.starts_with(is_name_char)
                        && before.trim_end().ends_with(['(', ',', '>', '→'])
                        && !before.contains('=')
                }
            })
        };
        Self { names_have_hashes: text.split(is_line_break).any(has_name), blocks: BLOCKS.to_vec() }
    }

    /// The length of the comment that starts `rest`, if one does.
    pub fn length(&mut self, rest: &str, line: &Line, is_adjacent: bool) -> Option<usize> {
        if let Some(index) = self.blocks.iter().position(|(open, _)| rest.starts_with(open)) {
            let (open, close) = self.blocks[index];
            match rest[open.len()..].find(close) {
                Some(at) => return Some(open.len() + at + close.len()),
                None => drop(self.blocks.remove(index)),
            }
        }
        let marker =
            ["#", "--", "//", "%", ";", "***"].into_iter().find(|it| rest.starts_with(it))?;
        let after = &rest[marker.len()..];
        let is_comment = match marker {
            "#" => !(self.names_have_hashes && after.starts_with(is_name_char)),
            "--" => {
                let body = after.trim_start_matches('-');
                let is_spaced = body.chars().next().is_none_or(|c| is_blank(c) || c == '|');
                !is_adjacent && (is_spaced || (line.left.is_some() && is_prose(body, line)))
            }
            ";" => !line.is_begun && !has_arrow(after),
            _ => !line.is_begun || (line.depth == 0 && is_prose(after, line)),
        };
        is_comment.then(|| run_length(rest, |c| !is_line_break(c)))
    }
}

fn has_arrow(rest: &str) -> bool {
    let line = &rest[..run_length(rest, |c| !is_line_break(c))];
    line.char_indices().any(|(at, _)| arrow(&line[at..]).is_some())
}

/// After a rule, `% y` divides by its variable and `% why` is a remark.
fn is_prose(after: &str, line: &Line) -> bool {
    let Some(left) = &line.left else { return false };
    let after = after.trim_start_matches([' ', '\t']);
    let (word, rest) = after.split_at(run_length(after, is_name_char));
    let is_operand = left.iter().skip(1).any(|name| name == word)
        || word.starts_with(|c: char| c.is_ascii_digit())
        || rest.starts_with('(');
    !is_operand && !after.starts_with('>')
}
