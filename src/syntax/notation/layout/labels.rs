//! Bullets, numbers and labels around a rule.

use super::{Survey, has, kinds, lines};
use crate::syntax::characters::is_numeral;
use crate::syntax::notation::lexer::{Kind, Token, closer};
use crate::syntax::notation::names::is_usual_variable;
use crate::syntax::notation::signs;

/// Signs that start a rule as a bullet, or else as a symbol in prefix position.
const BULLETS: [&str; 5] = ["-", "*", "+", ">", "∘"];

/// The sign before the first two rules, unless it also stands before arguments within one.
pub fn bullet(tokens: &[Token], survey: &Survey) -> Option<String> {
    let mut rules = lines(tokens).filter(|line| line.iter().any(|token| survey.divides(token)));
    let sign = &rules.next().filter(|line| line[0].is_any(&BULLETS))?[0];
    let is_prefix = |pair: &[Token]| {
        pair[1].is(&sign.text)
            && pair[1].kind == Kind::Sign
            && !pair[1].starts_line
            && !pair[0].ends_operand()
    };
    let is_bullet = rules.next().is_some_and(|line| line[0].is(&sign.text));
    (is_bullet && !tokens.windows(2).any(is_prefix)).then(|| sign.text.clone())
}

/// `f(`, which is plainly the start of a term.
fn is_call(tokens: &[Token]) -> bool {
    matches!(tokens, [name, open, ..] if name.is_name() && open.is("(") && open.is_adjacent())
}

/// Whether the tokens could be a label's own text, as in `R1`, `2.3` or `add-zero`.
fn is_label_text(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| first.kind == Kind::Word)
        && tokens[1..].iter().all(|token| {
            token.is_adjacent() && (token.kind == Kind::Word || token.is_any(&["-", ".", "+"]))
        })
}

fn bullet_length(line: &[Token], survey: &Survey) -> usize {
    let [first, rest @ ..] = line else { return 0 };
    let is_spaced = rest.first().is_none_or(|next| next.gap > 0);
    let is_marked = match &*first.text {
        _ if first.kind == Kind::Quoted => false,
        "•" | "‣" | "◦" | "," | ";" | "|" => true,
        "." => rest.is_empty(),
        // Maude ends a statement with a dot, and ML starts a function with `fun`.
        "eq" | "rl" => is_spaced && line.last().is_some_and(|last| last.is(".") && last.gap > 0),
        "fun" => survey.has_equations && rest.len() > 3 && rest[0].is_name() && !rest[1].is("="),
        sign if BULLETS.contains(&sign) => {
            is_spaced && (survey.bullet.as_deref() == Some(sign) || is_call(rest))
        }
        _ => false,
    };
    usize::from(is_marked)
}

fn label_length(line: &[Token], survey: &Survey) -> Option<usize> {
    let first = line.first()?;
    let is_rule = |rest: &[Token]| {
        rest.first().is_some_and(|next| {
            next.starts_operand()
                || (is_call(rest) || rest.get(1).is_some_and(|it| it.is("(") && it.is_adjacent()))
        }) && rest.iter().any(|token| survey.divides(token))
    };
    if first.kind == Kind::Open {
        let end = closer(line).filter(|&end| is_label_text(&line[1..end]))? + 1;
        let end = end + usize::from(line.get(end)?.is(":") && survey.occurs_once(&line[1]));
        let rest = &line[end..];
        let is_tuple = first.is("[")
            && (!has(rest, Kind::Arrow) || rest.iter().any(|token| token.is("<")))
            && !(is_numeral(&line[1].text) && is_call(rest));
        return (!is_tuple && is_rule(rest) && rest[0].gap > 0).then_some(end);
    }
    let is_number = is_numeral(&first.text) && first.text != "0";
    // A rule has no use for a name that occurs nowhere else, unless that is a variable.
    let is_idle = survey.occurs_once(first) && !is_usual_variable(&first.text);
    let end = line.iter().take(8).position(|token| {
        token.is_any(&[":", ")"])
            || (token.is(".") && (is_number || is_idle))
            || token.kind == Kind::Arrow
    });
    if let Some(end) = end.filter(|&end| end > 0 && line[end].kind != Kind::Arrow) {
        let (name, mark, rest) = (&line[..end], &line[end], &line[end + 1..]);
        let is_named = is_label_text(name) && (name.len() > 1 || survey.occurs_once(first));
        let is_titled =
            (kinds::is_capitalised(first) || first.is("rule")) && name.iter().all(Token::is_name);
        let is_label = match &*mark.text {
            ")" => is_label_text(name),
            _ if is_number && name.len() == 1 => {
                mark.is_adjacent()
                    || (survey.occurs_once(first) && rest.iter().any(|it| it.is("(")))
            }
            _ => {
                (is_named || (is_titled && name.len() > 1))
                    && (mark.is_adjacent() || (is_idle && mark.is(":")))
                    && rest.first().is_some_and(|next| next.gap > 0)
                    && (kinds::type_role(line).is_none()
                        || (first.text.ends_with(char::is_numeric) && mark.is_adjacent()))
            }
        };
        if is_label && is_rule(rest) {
            return Some(end + 1);
        }
    }
    let rest = &line[1..];
    (is_number && is_rule(rest) && (is_call(rest) || rest[0].gap > 1)).then_some(1)
}

/// What decorates the start of a line, and the rest of it.
pub fn split_off<'t>(line: &'t [Token], survey: &Survey) -> (&'t [Token], &'t [Token]) {
    let bullet = bullet_length(line, survey);
    line.split_at(bullet + label_length(&line[bullet..], survey).unwrap_or(0))
}

/// A rule without the punctuation after it, nor a label that stands well apart, as in `(1)`.
pub fn trim_end(rule: &[Token]) -> &[Token] {
    let rule = unpunctuated(rule);
    let label = rule.iter().rposition(|token| token.kind == Kind::Open).filter(|&start| {
        let [.., before] = &rule[..start] else { return false };
        let is_whole = closer(&rule[start..]) == Some(rule.len() - 1 - start);
        let ends_term = before.kind == Kind::Close || before.is_any(&[",", "."]);
        // In `f x    (y)` the brackets may hold an argument.
        let is_set_apart = |text: &Token| {
            let is_numbered = text.text.contains(char::is_numeric) && text.text != "0";
            (rule[start].gap > 1 && (is_numbered || ends_term)) || rule[start].gap > 7
        };
        is_whole
            && (before.ends_operand() || ends_term)
            && is_label_text(&rule[start + 1..rule.len() - 1])
            && is_set_apart(&rule[start + 1])
    });
    label.map_or(rule, |start| unpunctuated(&rule[..start]))
}

fn unpunctuated(rule: &[Token]) -> &[Token] {
    &rule[..=rule.iter().rposition(|token| !token.is_any(&[",", ";", "."])).unwrap_or(0)]
}

/// Whether a line that starts with this sign goes on with the term before it.
pub fn is_infix_start(line: &[Token]) -> bool {
    line[0].kind == Kind::Sign && !signs::is_prefix(&line[0].text) && !line[0].is("•")
}
