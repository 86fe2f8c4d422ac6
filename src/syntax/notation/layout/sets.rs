//! Takes the braces off a set of rules, as in `R = { l → r, .. }`.

use crate::syntax::message::Message;
use crate::syntax::notation::lexer::{Kind, Token};

/// A bracket that may open a set of rules.
struct Opening {
    /// The first token that goes with it: the `R` of `R = {`.
    start: usize,
    index: usize,
    holds_rule: bool,
}

/// Where the name of the set starts, if one can open after the tokens of `line`.
fn name_start(line: &[Token], bracket: &Token) -> Option<usize> {
    let is_brace = bracket.is("{");
    let Some(last) = line.last() else { return is_brace.then_some(0) };
    let is_short = line.len() < 12 && line.iter().all(|token| token.kind != Kind::Arrow);
    match &*last.text {
        ":" if is_short && is_brace => Some(line.len()),
        "=" | ":=" | "∪" if is_short && (is_brace || line.len() == 2) => Some(0),
        _ => None,
    }
}

pub fn unwrap(mut tokens: Vec<Token>, messages: &mut Vec<Message>) -> Vec<Token> {
    let mut is_dropped = vec![false; tokens.len()];
    let mut sets: Vec<Opening> = Vec::new();
    // For each open brace or square bracket, whether it is among `sets`.
    let mut open: Vec<bool> = Vec::new();
    let mut line_start = 0;
    for (index, token) in tokens.iter().enumerate() {
        line_start = if token.starts_line { index } else { line_start };
        if token.is_any(&["{", "["]) {
            let start = name_start(&tokens[line_start..index], token);
            open.push(start.is_some());
            sets.extend(start.map(|at| Opening {
                start: line_start + at,
                index,
                holds_rule: false,
            }));
        } else if token.is_any(&["}", "]"]) && open.pop() == Some(true) {
            if let Some(set) = sets.pop().filter(|set| set.holds_rule) {
                is_dropped[set.start..=set.index].fill(true);
                is_dropped[index] = true;
                line_start = index + 1;
            }
        } else if let Some(set) = sets.last_mut() {
            let is_braced = tokens[set.index].is("{");
            set.holds_rule |=
                token.kind == Kind::Arrow || (is_braced && token.is_any(&["=", "=>", "≈"]));
        }
    }
    let last_arrow = tokens.iter().rposition(|token| token.kind == Kind::Arrow);
    for set in sets.iter().filter(|set| Some(set.index) < last_arrow && tokens[set.index].is("{")) {
        is_dropped[set.start..=set.index].fill(true);
        let text = "This `{` is never closed: a `}` is missing after the last rule.";
        messages.push(Message::error(tokens[set.index].span, text));
    }
    for index in 1..tokens.len() {
        tokens[index].starts_line |= is_dropped[index - 1];
    }
    tokens.into_iter().zip(is_dropped).filter(|(_, dropped)| !dropped).map(|it| it.0).collect()
}
