//! Settles which names are variables, and says so.

use super::layout::{Layout, Role};
use super::lexer::{Kind, Token};
use super::names::{is_usual_constant, is_usual_variable};
use super::rules::Rules;
use super::rules::tree::{Rule, Shape, Term};
use super::rules::variables::{Reading, readings};
use super::types::Types;
use crate::syntax::characters::spell;
use crate::syntax::message::{Message, code};
use crate::syntax::source::Span;
use rustc_hash::FxHashSet;

/// How many doubtful names get a fix of their own, and how many names a message spells out.
const SINGLED_OUT: usize = 4;
const NAMED: usize = 12;

/// The names of a statement that lists variables.
pub fn listed(tokens: &[Token]) -> impl Iterator<Item = &Token> {
    let names = tokens.iter().skip_while(|token| !token.is_name()).skip(1);
    let names = names.skip_while(|token| !token.is_name());
    names.take_while(|token| !token.is(":")).filter(|token| token.is_name())
}

/// Whether Haskell's types declare every symbol, and so can be the signature.
pub fn types_suffice(types: &Types, rules: &Rules) -> bool {
    let is_covered = |rule: &Rule| {
        let patterns = rule.lhs.args.iter().chain(rule.binders()).flat_map(Term::names);
        let is_open = |name: &&Term| name.is_bare() && !is_usual_constant(&name.head);
        let bound: FxHashSet<&str> = patterns.filter(is_open).map(|name| &*name.head).collect();
        let has_truths = || types.has("true") || types.has("True");
        rule.names().all(|name| types.has(&name.head) || bound.contains(&*name.head))
            && (has_truths() || rule.rhs.parts().all(|part| part.shape != Shape::If))
    };
    types.are_plain() && rules.read.iter().all(is_covered)
}

/// The variables that translating brings in beside those listed: wildcards, and what `let` binds.
pub fn unlisted(rules: &Rules, types: &Types) -> Vec<String> {
    let mut elsewhere: FxHashSet<&str> = FxHashSet::default();
    let mut bound = Vec::new();
    for rule in &rules.read {
        let own = rule.binders().flat_map(Term::names).filter(|name| name.is_bare());
        let own: Vec<&str> = own.map(|name| &*name.head).collect();
        let inner: FxHashSet<&str> = own.iter().copied().collect();
        elsewhere.extend(rule.lhs.names().map(|name| &*name.head));
        elsewhere
            .extend(rule.rhs.names().map(|name| &*name.head).filter(|name| !inner.contains(name)));
        bound.extend(own);
    }
    bound.retain(|name| !is_usual_constant(name) && !types.has(name) && elsewhere.insert(name));
    bound.into_iter().map(String::from).chain(rules.wildcards.iter().cloned()).collect()
}

pub fn vars_line<'n>(names: impl IntoIterator<Item = &'n String>) -> String {
    names.into_iter().fold("vars".to_owned(), |line, name| line + " " + &spell(name))
}

fn enumerate(names: &[&String]) -> String {
    let mut shown: Vec<String> = names.iter().take(NAMED).map(|name| code(name)).collect();
    shown.extend((names.len() > NAMED).then(|| format!("{} more", names.len() - NAMED)));
    match shown.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => shown.concat(),
    }
}

/// The variables of a text that does not list them, with a note that names them or else a question.
/// The fixes put a `vars` line at `top`.
pub fn infer(
    layout: &Layout,
    rules: &Rules,
    types: &Types,
    top: Span,
) -> (Vec<String>, Option<Message>) {
    let interpreted =
        layout.statements.iter().filter_map(|statement| match &statement.tokens[..] {
            [open, name, close, ..]
                if statement.role == Role::Interpretation && open.is("[") && close.is("]") =>
            {
                Some(&name.text)
            }
            _ => None,
        });
    let constants = types.names().chain(interpreted).cloned().collect();
    let readings = readings(&rules.read, &constants);
    let wildcards: FxHashSet<&String> = rules.wildcards.iter().collect();
    let shown = |keep: &dyn Fn(&String, Reading) -> bool| -> Vec<&String> {
        let names = readings.iter().filter(|(name, reading)| keep(&name.head, *reading));
        names.map(|(name, _)| &name.head).filter(|name| !wildcards.contains(name)).collect()
    };
    let fix = |message: Message, label: String, names: Vec<&String>| {
        message.fix(label, top, vars_line(names) + "\n")
    };
    let (sure, doubtful) =
        (shown(&|_, it| it == Reading::Variable), shown(&|_, it| it == Reading::Either));
    let message = match readings.iter().find(|(_, reading)| *reading == Reading::Either) {
        Some((first, _)) => {
            let (names, is_one) = (enumerate(&doubtful), doubtful.len() == 1);
            let [text, variables, constants] = match is_one {
                true => [
                    format!("Is {names} a variable or a constant?"),
                    format!("{names} is a variable"),
                    format!("{names} is a constant"),
                ],
                false => [
                    format!("Are {names} variables or constants?"),
                    "They are variables".to_owned(),
                    "They are constants".to_owned(),
                ],
            };
            let question = Message::error(first.at, text)
                .and("The rules can be read either way, so a `vars` line must say.");
            let question = fix(question, variables, shown(&|_, it| it != Reading::Constant));
            let question = fix(question, constants, sure);
            Some(doubtful.iter().take(if is_one { 0 } else { SINGLED_OUT }).fold(
                question,
                |question, &only| {
                    let names = shown(&|name, it| it == Reading::Variable || name == only);
                    fix(question, format!("Only {} is a variable", code(only)), names)
                },
            ))
        }
        None => {
            rules.read.first().filter(|_| rules.results.iter().all(Result::is_ok)).map(|rule| {
                let first = readings.iter().find(|(name, _)| sure.first() == Some(&&name.head));
                let text = match sure.len() {
                    0 => "No name is taken as a variable.".to_owned(),
                    1 => format!(
                        "{} is taken as a variable, and every other name as a symbol.",
                        enumerate(&sure)
                    ),
                    _ => format!(
                        "{} are taken as variables, and every other name as a symbol.",
                        enumerate(&sure)
                    ),
                };
                let note = Message::note(first.map_or(rule.lhs.at, |(name, _)| name.at), text);
                // Under a `vars` line, `then` and `else` in a pattern are constants.
                match rules.read.iter().any(|rule| rule.lhs.head == "if") {
                    true => note,
                    false => fix(note, "List them in a `vars` line".to_owned(), sure),
                }
            })
        }
    };
    // What cannot be read has its own error, which should not drown in others about its names.
    let statements =
        layout.statements.iter().filter(|it| matches!(it.role, Role::Rule | Role::Interpretation));
    let symbols: FxHashSet<&str> =
        rules.read.iter().flat_map(Rule::names).map(|name| &*name.head).collect();
    let unread = statements.flat_map(|statement| &statement.tokens).filter(|token| {
        token.kind == Kind::Word
            && is_usual_variable(&token.text)
            && !symbols.contains(&*token.text)
            && !constants.contains(&token.text)
    });
    let variables = readings.iter().filter(|(_, reading)| *reading != Reading::Constant);
    let mut seen = FxHashSet::default();
    let variables = variables.map(|(name, _)| &name.head).chain(unread.map(|token| &token.text));
    (variables.filter(|name| seen.insert(*name)).cloned().collect(), message)
}
