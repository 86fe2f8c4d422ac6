//! Reads what only higher-order texts have: the binders of a lambda, and function types.

use super::cursor::Cursor;
use super::message::{Message, Parse};
use super::token::{CLOSE, Kind, OPEN};
use super::tree::{Name, RawType};
use crate::limits;

const SIGNS: [char; 3] = ['\\', 'λ', '𝜆'];

/// Reads `\x y.` or `λx y.`, if that comes next. With no dot after it, `λx` is a name.
pub fn read_binders(cursor: &mut Cursor) -> Parse<Vec<Name>> {
    let start = cursor.span();
    let Some(rest) = start.of(cursor.text).strip_prefix(SIGNS) else { return Ok(Vec::new()) };
    let mut ahead = *cursor;
    let mut names = Vec::new();
    if rest.is_empty() {
        ahead.skip();
    } else {
        let name = ahead.name("a variable")?;
        names.push(Name { text: name.text.chars().skip(1).collect(), ..name });
    }
    while ahead.kind().is_some_and(Kind::is_name) && names.len() < limits::ARITY {
        names.push(ahead.name("a variable")?);
    }
    if !names.is_empty() && ahead.at(Kind::Dot) && ahead.kind_ahead(1).is_some() {
        ahead.skip();
        names[0].span = start.to(names[0].span);
        *cursor = ahead;
        return Ok(names);
    }
    if cursor.at(Kind::Word) {
        return Ok(Vec::new());
    }
    let text = "A lambda is written with a dot before its body, as in `\\x. s x`.";
    Err(match ahead.kind() {
        Some(Kind::Arrow | Kind::WrongArrow) if !names.is_empty() => {
            Message::error(ahead.span(), text).replace_with(".")
        }
        _ => Message::error(ahead.since(start), text),
    })
}

/// The names that the lambdas of a statement bind.
pub fn bound_names(mut cursor: Cursor) -> Vec<String> {
    let mut names = Vec::new();
    while !cursor.at_end() && names.len() < limits::DIAGNOSTICS {
        names.extend(read_binders(&mut cursor).into_iter().flatten().map(|name| name.text));
        cursor.skip();
    }
    names
}

/// Reads ARI's `lambda ((x a) (y b))`, if that comes next. The types follow from the use.
pub fn read_typed_binders(cursor: &mut Cursor) -> Parse<Vec<Name>> {
    let mut names = Vec::new();
    let opens = [1, 2].map(|distance| cursor.kind_ahead(distance)) == [Some(OPEN); 2];
    if opens && cursor.eat_keyword("lambda") {
        cursor.skip();
        while cursor.eat(OPEN) {
            names.push(cursor.name("a variable")?);
            read_prefix_type(cursor, &|cursor| Ok(cursor.name("the name of a sort")?.text), 0)?;
            cursor.expect(CLOSE, "`)`")?;
        }
        cursor.expect(CLOSE, "`)`")?;
    }
    Ok(names)
}

fn check_depth(cursor: &Cursor, depth: usize) -> Parse<()> {
    if depth > limits::TYPE_SIZE {
        return Err(Message::past_limit(cursor.span(), "This type", limits::TYPE_SIZE, "parts"));
    }
    Ok(())
}

/// Reads ARI's `a` or `(-> a (-> b c) d)`.
pub fn read_prefix_type(
    cursor: &mut Cursor,
    sort: &dyn Fn(&mut Cursor) -> Parse<String>,
    depth: usize,
) -> Parse<RawType> {
    check_depth(cursor, depth)?;
    if !cursor.eat(OPEN) {
        return sort(cursor).map(RawType::sort);
    }
    if !cursor.eat_keyword("→") {
        cursor.expect_keyword("->")?;
    }
    let mut args = Vec::new();
    let mut result = read_prefix_type(cursor, sort, depth + 1)?;
    while !cursor.eat(CLOSE) {
        args.push(std::mem::replace(&mut result, read_prefix_type(cursor, sort, depth + 1)?));
    }
    Ok(result.after(args))
}

/// Whether the type at the cursor has an arrow in brackets, and goes on after these.
pub fn takes_function(cursor: &Cursor) -> bool {
    let mut open = Vec::new();
    let mut has_closed = false;
    for token in cursor.rest() {
        match (token.kind, open.last_mut()) {
            (CLOSE, _) => has_closed |= open.pop() == Some(true),
            (Kind::Semicolon | Kind::Dot, _) => {}
            _ if has_closed => return true,
            (OPEN, _) => open.push(false),
            (Kind::Arrow, Some(has_arrow)) => *has_arrow = true,
            _ => {}
        }
    }
    false
}

/// Reads `(a -> b) -> c -> d`, or `(a -> b) * c -> d`.
pub fn read_function_type(cursor: &mut Cursor, depth: usize) -> Parse<RawType> {
    check_depth(cursor, depth)?;
    let mut args = Vec::new();
    loop {
        args.extend(read_factors(cursor, depth)?);
        let mut last = 1;
        while cursor.eat(Kind::Star) {
            args.extend(read_factors(cursor, depth)?);
            last += 1;
        }
        if cursor.eat(Kind::Arrow) {
            continue;
        }
        if last > 1 || cursor.at(OPEN) || cursor.kind().is_some_and(Kind::is_name) {
            return Err(cursor.expected("`->`"));
        }
        let result = args.pop().ok_or_else(|| cursor.expected("a type"))?;
        return Ok(result.after(args));
    }
}

/// A sort, a type in brackets, or `(a, b)` before an arrow.
fn read_factors(cursor: &mut Cursor, depth: usize) -> Parse<Vec<RawType>> {
    if !cursor.eat(OPEN) {
        return Ok(vec![RawType::sort(cursor.name("the name of a sort")?.text)]);
    }
    let types = cursor.separated(Kind::Comma, |cursor| read_function_type(cursor, depth + 1))?;
    cursor.expect(CLOSE, "`)`")?;
    if types.len() > 1 && !cursor.at(Kind::Arrow) {
        return Err(cursor.expected("`->` and one result sort"));
    }
    Ok(types)
}
