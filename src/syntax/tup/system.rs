//! Reads the statements that make the rewrite system: declarations, variables and rules.

use super::brackets;
use super::statement::{Role, Statement};
use crate::limits;
use crate::syntax::cursor::Cursor;
use crate::syntax::lambda::{read_function_type, takes_function};
use crate::syntax::message::{Message, Messages, Parse, code};
use crate::syntax::sorts::read_type;
use crate::syntax::source::Span;
use crate::syntax::term::read_term;
use crate::syntax::token::{Bracket, Kind, Token};
use crate::syntax::tree::{Declaration, RawRule, RawSystem, RawType, RawVariable};
use rustc_hash::{FxHashMap, FxHashSet};

/// The system, and the names in the rules that could not be read.
pub fn read(statements: &[Statement], messages: &mut Messages) -> (RawSystem, FxHashSet<String>) {
    let mut system = RawSystem { allows_functions: true, ..RawSystem::default() };
    let with_role = |role| statements.iter().filter(move |statement| statement.role == role);
    for statement in with_role(Role::Declaration) {
        system.sorts_declared = true;
        declaration(statement, &mut system, messages);
    }
    for statement in with_role(Role::Variables) {
        messages.take(variables(statement.cursor, system.variables.get_or_insert_default()));
    }
    let (rules, broken) = read_rules(with_role(Role::Rule), &system, messages);
    system.rules = rules;
    if !system.sorts_declared && system.variables.is_none() && !system.rules.is_empty() {
        let text = "Nothing says which names are variables. Add a line such as `vars x y`, \
                    or declare the symbols, as in `s : nat -> nat`.";
        messages.push(Message::error(system.rules[0].span, text));
        system.variables = Some(Vec::new());
    }
    (system, broken)
}

fn declaration(statement: &Statement, system: &mut RawSystem, messages: &mut Messages) {
    let mut cursor = statement.cursor;
    let names = cursor.separated(Kind::Comma, Cursor::symbol_name).unwrap_or_default();
    if cursor.at(Kind::Cons) {
        let text = "A symbol is declared with a single `:`.";
        messages.push(Message::error(cursor.span(), text).replace_with(":"));
    }
    cursor.skip();
    let declared = brackets::check(statement, &|_| false).and_then(|()| {
        let declared = if takes_function(&cursor) {
            read_function_type(&mut cursor, 0)?
        } else {
            let (args, result) = read_type(&mut cursor)?;
            RawType { args: args.into_iter().map(RawType::sort).collect(), result }
        };
        cursor.finish()?;
        names.iter().try_for_each(|name| {
            system.declare(Declaration::typed(name.clone(), declared.clone())?)
        })
    });
    if messages.take(declared).is_none() {
        system.unreadable.extend(names.into_iter().map(|name| name.text));
    }
}

fn variables(mut cursor: Cursor, listed: &mut Vec<RawVariable>) -> Parse<()> {
    cursor.advance();
    while !cursor.at_end() {
        if let (Some(Kind::Colon), Some(last)) = (cursor.kind(), cursor.rest().last()) {
            let sort = Span::new(cursor.previous().end, last.span.end);
            let text = "A `vars` line lists names only: a variable's sort follows from its use.";
            return Err(Message::error(cursor.span().to(sort), text).fix(
                "Remove the sort",
                sort,
                "",
            ));
        }
        listed.push(RawVariable { name: cursor.name("the name of a variable")?, sort: None });
        if cursor.at(Kind::Comma) && cursor.kind_ahead(1).is_none() {
            return cursor.finish();
        }
        cursor.eat(Kind::Comma);
    }
    Ok(())
}

fn read_rules<'a>(
    statements: impl Iterator<Item = &'a Statement<'a>>,
    system: &RawSystem,
    messages: &mut Messages,
) -> (Vec<RawRule>, FxHashSet<String>) {
    let declared: FxHashMap<&str, usize> =
        system.declarations.iter().map(|symbol| (&*symbol.name.text, symbol.args.len())).collect();
    let listed: FxHashSet<&str> =
        system.variables.iter().flatten().map(|var| &*var.name.text).collect();
    let is_function = |name: &str| match declared.get(name) {
        Some(&arity) => arity > 0,
        None => !system.sorts_declared && !listed.contains(name),
    };
    let mut rules = Vec::new();
    let mut failed = Vec::new();
    for statement in statements {
        match rule(statement.cursor, &is_function) {
            Ok((rule, mistake)) => {
                rules.push(rule);
                mistake.into_iter().for_each(|mistake| messages.push(mistake));
            }
            Err(error) if failed.len() < limits::DIAGNOSTICS => failed.push((statement, error)),
            Err(_) => break,
        }
    }
    // A missing bracket belongs where every name gets the arity that it has elsewhere.
    let mut arities = declared.clone();
    for node in rules.iter().flat_map(RawRule::nodes).filter(|_| !failed.is_empty()) {
        arities.entry(&node.head.text).or_insert(node.args.len());
    }
    arities.extend(listed.iter().map(|&name| (name, 0)));
    let mut broken = FxHashSet::default();
    for (statement, error) in failed {
        let fits = |tokens: &[Token]| {
            rule(Cursor::new(statement.cursor.text, tokens), &is_function).is_ok_and(|(rule, _)| {
                let mut own = FxHashMap::default();
                rule.nodes().all(|node| {
                    let (name, arity) = (&*node.head.text, node.args.len());
                    *arities.get(name).unwrap_or(own.entry(name).or_insert(arity)) == arity
                })
            })
        };
        messages.push(brackets::check(statement, &fits).err().unwrap_or(error));
        let mut cursor = statement.cursor;
        while !cursor.at_end() {
            match cursor.symbol_name() {
                Ok(name) => broken.extend([name.text]),
                Err(_) => cursor.skip(),
            }
        }
    }
    (rules, broken)
}

/// A rule, and the error if its arrow is mistyped: that hides no other mistake in it.
fn rule(
    mut cursor: Cursor,
    is_function: &dyn Fn(&str) -> bool,
) -> Parse<(RawRule, Option<Message>)> {
    let start = cursor.span();
    let lhs = read_term(&mut cursor, is_function)
        .map_err(|error| foreign_sign(&cursor).unwrap_or(error))?;
    let arrow = cursor.span();
    let mistake = match cursor.kind() {
        Some(Kind::Arrow | Kind::WeakArrow) => None,
        Some(Kind::Equals) if cursor.kind_ahead(1) == Some(Kind::Open(Bracket::Angle)) => {
            let head = lhs.root().head.span;
            let text = "A tuple has its symbol in square brackets, as in `[f] x = <cost, size>`.";
            return Err(
                Message::error(head, text).replace_with(&format!("[{}]", head.of(cursor.text)))
            );
        }
        Some(Kind::Equals | Kind::WrongArrow) => {
            let text = format!("A rule is written with `->`, not {}.", code(arrow.of(cursor.text)));
            Some(Message::error(arrow, text).replace_with("->"))
        }
        None => {
            let text = "This line is no statement. A rule needs an arrow, as in `f x -> x`.";
            return Err(Message::error(cursor.since(start), text));
        }
        _ => return Err(foreign_sign(&cursor).unwrap_or_else(|| cursor.expected("`->`"))),
    };
    let weak = cursor.at(Kind::WeakArrow);
    cursor.advance();
    if cursor.at_end() {
        return Err(Message::error(arrow, "This rule has no right side."));
    }
    let rhs = read_term(&mut cursor, is_function)
        .map_err(|error| foreign_sign(&cursor).unwrap_or(error))?;
    let span = cursor.since(start);
    match cursor.kind() {
        Some(Kind::Bar | Kind::AtMost | Kind::Equals) => {
            Err(Message::unsupported(cursor.span(), "Conditional rules"))
        }
        Some(Kind::Arrow | Kind::WeakArrow) => Err(Message::error(
            cursor.span(),
            "A rule has one arrow. Put each rule on a line of its own.",
        )),
        _ => cursor.finish().map_err(|error| foreign_sign(&cursor).unwrap_or(error)),
    }?;
    Ok((RawRule { lhs, rhs, weak, span }, mistake))
}

/// Explains a sign that other languages allow in a term.
fn foreign_sign(cursor: &Cursor) -> Option<Message> {
    let span = cursor.span();
    let rest = &cursor.text[span.start..];
    if let Some(marker) = ["//", "%"].into_iter().find(|marker| rest.starts_with(marker)) {
        let marker = Span::new(span.start, span.start + marker.len());
        return Some(Message::error(marker, "A comment starts with `#`.").replace_with("#"));
    }
    match cursor.kind()? {
        Kind::Colon => {
            let text = "`:` declares symbols, as in `f, g : nat -> nat`. The infix symbol for lists is `::`.";
            Some(Message::error(span, text))
        }
        Kind::Other
        | Kind::Slash
        | Kind::Caret
        | Kind::AtLeast
        | Kind::Question
        | Kind::Open(Bracket::Angle)
        | Kind::Close(Bracket::Angle) => {
            let hint = "A name with other signs than letters, digits, `_` and `'` goes between bars, before its arguments.";
            Some(cursor.expected("a term").and(hint))
        }
        _ => None,
    }
}
