//! Start terms in the notations of rules, such as `1 : 2 : []` or `3 <= 4`.

use super::layout::{Role, Statement};
use super::lexer;
use super::rules::parser::{Grammar, Parser};
use super::rules::sugar::Constructors;
use super::rules::tree::Shape;
use super::rules::words;
use super::trail::{Trail, Writer};
use crate::limits;
use crate::syntax::typing::Vocabulary;

/// The term in the core grammar, if it can be read and has a sign, a pair or an infix word.
pub fn plain_term(text: &str, vocabulary: &Vocabulary) -> Option<(String, Trail)> {
    let (tokens, comments) =
        (text.len() <= limits::NOTATION_BYTES).then(|| lexer::tokens(text, 0))?;
    let statement = Statement { role: Role::Rule, tokens, is_weak: false };
    let signature = &vocabulary.signature;
    let arity = |name: &str| vocabulary.find(name).map(|symbol| signature[symbol].arity());
    let mut infix_words = words::candidates(&[&statement]);
    infix_words.retain(|word| arity(word) == Some(2));
    let is_function = |name: &str| vocabulary.is_function(name);
    let grammar = Grammar {
        text,
        has_equations: false,
        infix_words: &infix_words,
        is_function: &is_function,
    };
    let mut term = Parser::new(grammar, &statement.tokens).whole_term().ok()?;
    let list =
        vocabulary.list_symbols().map(|(nil, cons)| [nil, cons].map(|it| &*signature[it].name));
    let [nil, cons] = list.unwrap_or(["[]", ":"]);
    let constructors =
        Constructors { nil, cons, pair: if arity("(,)").is_some() { "(,)" } else { "pair" } };
    let has_notation = term.parts().any(|part| match part.shape {
        Shape::Symbol | Shape::Tuple => true,
        _ => part.head.contains(['#', '|']) || part.head == "⊥",
    });
    let has_keyword = term.parts().any(|part| matches!(part.shape, Shape::If | Shape::Let));
    if !has_notation || has_keyword || !comments.is_empty() {
        return None;
    }
    term.change(&mut |part| {
        if part.is_named() && part.args.len() == 1 && arity(&part.head) != Some(1) {
            let mut args = std::mem::take(&mut part.args);
            part.args = args
                .pop_if(|only| only.at.of(text).starts_with('('))
                .map_or(args, |tuple| tuple.args);
        }
        if matches!(&*part.head, ":" | "::") && arity(&part.head).is_none() {
            cons.clone_into(&mut part.head);
        }
        constructors.write_out(part);
    });
    let (mut writer, mut trail) = (Writer::new(text), Trail::default());
    term.write_whole(&mut writer);
    Some((writer.finish(&mut trail), trail))
}
