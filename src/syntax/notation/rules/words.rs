//! Finds the words that stand between their arguments, as in `true and y`.

use super::tree::Rule;
use crate::syntax::notation::layout::Statement;
use crate::syntax::notation::lexer::Token;
use crate::syntax::notation::names::{is_usual_constant, is_usual_variable};
use rustc_hash::{FxHashMap, FxHashSet};

const KEYWORDS: [&str; 6] = ["if", "then", "else", "let", "in", "where"];

/// The words that have a term on both sides wherever they occur.
pub fn candidates(rules: &[&Statement]) -> FxHashSet<String> {
    let mut is_between: FxHashMap<&str, bool> = FxHashMap::default();
    for tokens in rules.iter().map(|rule| &rule.tokens) {
        for (index, word) in tokens.iter().enumerate().filter(|(_, token)| token.is_name()) {
            let is_side = |side: Option<&Token>, test: fn(&Token) -> bool| {
                side.is_some_and(|side| test(side) && !side.is_any(&KEYWORDS))
            };
            *is_between.entry(&word.text).or_insert(true) &=
                is_side(tokens[..index].last(), Token::ends_operand)
                    && is_side(tokens.get(index + 1), Token::starts_operand);
        }
    }
    let is_word = |name: &str| {
        name.chars().nth(1).is_some()
            && !is_usual_variable(name)
            && !is_usual_constant(name)
            && !KEYWORDS.contains(&name)
    };
    is_between
        .into_iter()
        .filter(|&(name, is)| is && is_word(name))
        .map(|it| it.0.to_owned())
        .collect()
}

/// Whether each name has one number of arguments, and no constant or variable heads a rule.
pub fn is_coherent<'a>(mut rules: impl Iterator<Item = &'a Rule>) -> bool {
    let mut arities = FxHashMap::default();
    rules.all(|rule| {
        let head = &rule.lhs.head;
        let is_value = is_usual_variable(head)
            || (is_usual_constant(head) && rule.lhs.shape == super::tree::Shape::Name);
        (rule.lhs.args.len() < 2 || !is_value)
            && rule.names().all(|name| {
                *arities.entry(&name.head).or_insert(name.args.len()) == name.args.len()
            })
    })
}
