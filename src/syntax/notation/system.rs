//! Writes the statements of a text in the core grammar, one a line.

use super::layout::{self, Layout, Role, Statement};
use super::lexer::{Kind, Token};
use super::rules::parser::{Grammar, Parser};
use super::rules::tree::Rule;
use super::rules::{self, Helpers};
use super::trail::Writer;
use super::types::Types;
use super::{Style, names, scope, sizes, tuples};
use crate::syntax::characters::{is_numeral, spell};
use crate::syntax::message::{Message, count};
use crate::syntax::source::Span;
use crate::syntax::tup::statement;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most rules of one translation that a note spells out.
const SHOWN_RULES: usize = 9;

/// The number of arguments of each symbol.
pub type Arities = FxHashMap<String, usize>;

/// `top` is where a fix may put a `vars` line.
pub fn write(
    layout: &Layout,
    top: Span,
    writer: &mut Writer,
    messages: &mut Vec<Message>,
) -> Style {
    let with_role = |role| layout.statements.iter().filter(move |it| it.role == role);
    let lists = with_role(Role::Variables).map(|statement| scope::listed(&statement.tokens));
    let listed: FxHashSet<String> = lists.flatten().map(|name| name.text.clone()).collect();
    let is_listed = with_role(Role::Variables).next().is_some();
    let mut types = Types::new(&layout.statements);
    let mut rules = rules::read(writer.old, layout, &types, is_listed.then_some(&listed));
    let is_declared =
        with_role(Role::Declaration).next().is_some() || scope::types_suffice(&types, &rules);
    let mut added = scope::unlisted(&rules, &types);
    if !is_listed && !is_declared {
        let (variables, message) = scope::infer(layout, &rules, &types, top);
        added = variables;
        messages.extend(message);
    }
    if is_listed || !is_declared {
        writer.add(&(scope::vars_line(&added) + "\n"));
    }
    let unused = with_role(Role::Type).chain(with_role(Role::Data)).filter(|_| !is_declared);
    if let Some(first) = unused.min_by_key(|statement| statement.span().start) {
        let text = "Types are not checked, and the rules are read with one sort.";
        messages.push(Message::note(first.span(), text));
    }
    if !is_declared {
        types = Types::default();
    }
    if let Some(first) = rules.read.first().filter(|_| layout.has_equations) {
        let is_asked = with_role(Role::Core).any(|statement| statement.tokens[0].is("rewriting"));
        let order = if is_asked { "Where" } else { "Arguments are evaluated first, and where" };
        let text = format!(
            "Equations are read as rules from left to right. {order} two equations match, either may be used."
        );
        messages.push(Message::note(first.arrow, text));
    }
    let symbols: FxHashSet<String> = types.names().cloned().collect();
    let variables: FxHashSet<&String> = listed.iter().chain(&added).collect();
    let is_variable = |name: &str| match is_declared && !is_listed {
        true => !symbols.contains(name),
        false => variables.contains(&name.to_owned()),
    };
    let is_constant = |name: &str| {
        symbols.contains(name)
            || names::is_usual_constant(name)
            || name.starts_with(char::is_uppercase)
    };
    messages.extend(rules::shadowing::of_symbols(&rules.read, &is_variable, &is_constant));
    let mut helpers =
        Helpers { names: &mut rules.names, types: &mut types, is_variable: &is_variable };
    let translated: Vec<Vec<Rule>> =
        rules.read.into_iter().map(|rule| helpers.translate(rule)).collect();
    let used =
        translated.iter().flatten().flat_map(Rule::names).filter(|name| !is_variable(&name.head));
    let mut arities: Arities = used.map(|name| (name.head.clone(), name.args.len())).collect();
    arities
        .extend(types.names().filter_map(|name| Some((name.clone(), types.get(name)?.args.len()))));
    let (mut results, mut translated) = (rules.results.into_iter(), translated.iter());
    // Symbols are numbered as they are declared, and a helper should come after them.
    with_role(Role::Declaration).for_each(|statement| {
        writer.copy(statement.span());
        writer.add("\n");
    });
    types.write(writer);
    for statement in &layout.statements {
        match statement.role {
            Role::Rule => match results.next().unwrap_or(Ok(())) {
                Ok(()) => {
                    write_rules(translated.next().map_or(&[], Vec::as_slice), writer, messages)
                }
                Err(_) if is_for_the_core(&statement.tokens) => writer.copy(statement.span()),
                Err(error) => messages.push(error),
            },
            Role::Variables => write_variables(statement, writer),
            Role::Type if is_declared && !types.are_plain() => {
                let text = "Beside declarations, a type is made of sorts and arrows alone.";
                messages.extend(
                    (!Types::new(std::slice::from_ref(statement)).are_plain())
                        .then(|| Message::error(statement.span(), text)),
                );
            }
            _ => {}
        }
        writer.add("\n");
    }
    write_claims(layout, &arities, &rules.infix_words, writer, messages);
    Style { has_equations: layout.has_equations, lists_variables: is_listed }
}

/// Whether a rule that cannot be read is best explained by the core grammar, which also knows where
/// a missing bracket belongs.
fn is_for_the_core(tokens: &[Token]) -> bool {
    let count = |kind| tokens.iter().filter(|token| token.kind == kind).count();
    let is_core = |token: &Token| {
        (token.is_name() && !token.is_any(&["if", "let", "when", "where"]))
            || token.kind == Kind::Arrow
            || token.is_any(&["(", ")", ",", "+", "-", "*", "++", "::"])
    };
    let mut left = tokens.windows(2).take_while(|pair| pair[0].kind != Kind::Arrow);
    count(Kind::Open) != count(Kind::Close)
        || tokens.iter().all(is_core)
        || left.any(|pair| pair[0].is("|") && pair[0].gap > 0 && pair[1].is_adjacent())
}

/// Writes one rule with its helpers' rules, and shows them if there are any.
fn write_rules(rules: &[Rule], writer: &mut Writer, messages: &mut Vec<Message>) {
    for rule in rules {
        rule.write(writer, true);
        writer.add("\n");
    }
    let [_, helper, ..] = rules else { return };
    let shown = rules.iter().take(SHOWN_RULES).map(|rule| {
        let mut line = Writer::new(writer.old);
        rule.write(&mut line, false);
        format!("`{}`", line.text().replace('`', "'"))
    });
    let more = if rules.len() > SHOWN_RULES { "; …" } else { "" };
    let shown = shown.collect::<Vec<_>>().join("; ");
    let text = format!("This is read as {}: {shown}{more}.", count(rules.len(), "rule"));
    messages.push(Message::note(helper.lhs.at, text));
}

fn write_variables(statement: &Statement, writer: &mut Writer) {
    let tokens = &statement.tokens;
    let is_foreign = tokens.get(1).is_some_and(|second| second.is(":"))
        || tokens[tokens.len() - 1].is_any(&[".", ","]);
    let is_spelled = |name: &Token| name.kind != Kind::Word || !name.text.contains(['@', '?', '#']);
    if tokens[0].is("vars") && !is_foreign && tokens.iter().all(is_spelled) {
        return writer.copy(statement.span());
    }
    writer.put("vars", tokens.iter().find(|token| token.is_name()).unwrap_or(&tokens[0]).span);
    for name in scope::listed(tokens) {
        writer.add(" ");
        writer.put(&spell(&name.text), name.span);
    }
}

fn write_claims(
    layout: &Layout,
    arities: &Arities,
    infix_words: &FxHashSet<String>,
    writer: &mut Writer,
    messages: &mut Vec<Message>,
) {
    let start = writer.text().len();
    for statement in &layout.statements {
        match statement.role {
            Role::Interpretation => {
                write_interpretation(statement, arities, infix_words, writer, messages)
            }
            Role::Core => writer.copy(statement.span()),
            _ => continue,
        }
        writer.add("\n");
    }
    let (rules, claims) = writer.text().split_at(start);
    let lines = sizes::missing(rules, claims);
    let first = layout.statements.iter().find(|statement| statement.role == Role::Interpretation);
    if let Some(first) = first.filter(|_| !lines.is_empty()) {
        let text = format!("The tuples are read as if the text said `{}`.", lines.join("` and `"));
        messages.push(Message::note(first.tokens[0].span, text));
        writer.add(&lines.join("\n"));
    }
}

pub fn write_interpretation(
    statement: &Statement,
    arities: &Arities,
    infix_words: &FxHashSet<String>,
    writer: &mut Writer,
    messages: &mut Vec<Message>,
) {
    let (text, tokens) = (writer.old, &statement.tokens);
    let arity = |name: &str| arities.get(name).copied();
    let is_function = |name: &str| arity(name).is_some_and(|arity| arity > 0);
    let grammar = Grammar { text, has_equations: false, infix_words, is_function: &is_function };
    let read_term = |tokens: &[Token]| Parser::new(grammar, tokens).whole_term();
    match (tuples::Context { arity: &arity, read_term: &read_term }).translate(tokens, writer) {
        Ok(true) => {}
        Ok(false)
            if layout::core_role(text, tokens) == Some(statement::Role::Rule)
                && is_arithmetic(tokens, arities) =>
        {
            let text = "This looks like an interpretation, and is no rule. \
                        A tuple is written as in `[s] x = <0, x + 1>`.";
            messages.push(Message::error(statement.span(), text));
        }
        Ok(false) => writer.copy(statement.span()),
        Err(error) => messages.push(error),
    }
}

/// Whether an equation gives a symbol a number, so that it must not be mended into a rule.
fn is_arithmetic(tokens: &[Token], arities: &Arities) -> bool {
    let equals = tokens.iter().position(|token| token.kind == Kind::Equals).unwrap_or(0);
    let (left, right) = tokens.split_at(equals);
    let is_symbol = |token: &Token| arities.contains_key(&token.text);
    let is_foreign = |token: &Token| {
        let is_number = token.text.starts_with(|c: char| c.is_ascii_digit()) && token.text != "0";
        (is_number || token.is_any(&["+", "*", "^", "max"])) && !is_symbol(token)
    };
    let has_patterns = left.iter().skip(1).any(|it| is_symbol(it) || is_numeral(&it.text));
    let is_marked = left.iter().any(|it| names::is_interpreted(&it.text) && !is_symbol(it));
    let is_tuple = right.get(1).is_some_and(|open| open.is("<"));
    let is_bare_value = right
        .iter()
        .skip(1)
        .all(|it| !is_symbol(it) || is_numeral(&it.text) || it.kind == Kind::Sign);
    !is_tuple
        && (is_marked
            || right.iter().any(is_foreign)
            || (left.first().is_some_and(is_symbol) && !has_patterns && is_bare_value))
}
