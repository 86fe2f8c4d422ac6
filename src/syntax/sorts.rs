//! Reads the type of a symbol.

use super::cursor::Cursor;
use super::message::{Message, Parse, code};
use super::source::Span;
use super::token::{Bracket, Kind, OPEN};
use crate::limits;

/// Reads `a -> b -> c`, or `a * b -> c`, as its argument sorts and its result sort.
pub fn read_type(cursor: &mut Cursor) -> Parse<(Vec<String>, String)> {
    let mut args = Vec::new();
    // For each open bracket: where it is, and whether an arrow has been met inside it.
    let mut open = Vec::new();
    loop {
        while cursor.at(OPEN) {
            open.push((cursor.advance(), false));
        }
        let sort = cursor.name("the name of a sort")?.text;
        let mut function = None;
        while cursor.at(Kind::Close(Bracket::Round)) {
            let Some((start, has_arrow)) = open.pop() else { break };
            let span = start.to(cursor.advance());
            function = function.or(has_arrow.then_some(span));
        }
        let is_arrow = cursor.at(Kind::Arrow);
        let is_product = cursor.at(Kind::Star) || (cursor.at(Kind::Comma) && !open.is_empty());
        if !is_arrow && !is_product {
            return end_of_type(cursor, open.is_empty()).map(|()| (args, sort));
        }
        if let Some(span) = function {
            return Err(Message::unsupported(span, "Higher-order symbols, which take a function,"));
        }
        if let Some((_, has_arrow)) = open.last_mut() {
            *has_arrow |= is_arrow;
        }
        let sign = cursor.advance();
        let more = cursor.rest().iter().map(|token| token.kind);
        let mut more = more.take(4 * limits::ARITY).take_while(|&kind| kind != Kind::Semicolon);
        if is_product && !more.any(|kind| kind == Kind::Arrow) {
            return Err(Message::error(sign, "A symbol has one result sort, after an arrow."));
        }
        args.push(sort);
    }
}

fn end_of_type(cursor: &Cursor, all_closed: bool) -> Parse<()> {
    if cursor.at(Kind::WrongArrow) || cursor.at(Kind::WeakArrow) {
        let found = code(cursor.span().of(cursor.text));
        let text = format!("A type is written with `->`, not {found}.");
        return Err(Message::error(cursor.span(), text).replace_with("->"));
    }
    if cursor.kind().is_some_and(Kind::is_name) {
        let gap = Span::at(cursor.previous().end);
        return Err(cursor.expected("`->` between two sorts").fix("Insert `->`", gap, " ->"));
    }
    if all_closed { Ok(()) } else { Err(cursor.expected("`)`")) }
}
