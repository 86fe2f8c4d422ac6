//! Reads the type of a symbol.

use super::cursor::Cursor;
use super::message::{Message, Parse, code};
use super::source::Span;
use super::token::{Bracket, Kind, OPEN};

/// Reads `a -> b -> c`, or `a * b -> c`, as its argument sorts and its result sort.
pub fn read_type(cursor: &mut Cursor) -> Parse<(Vec<String>, String)> {
    let mut args = Vec::new();
    // For each open bracket: where it is, and whether an arrow has been met inside it.
    let mut open = Vec::new();
    // The last sign, if it joins arguments and so needs an arrow after it.
    let mut product = None;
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
            if let Some(sign) = product {
                return Err(Message::error(sign, "A symbol has one result sort, after an arrow."));
            }
            return end_of_type(cursor, open.is_empty()).map(|()| (args, sort));
        }
        if let Some(span) = function {
            return Err(Message::error(
                span,
                "Higher-order symbols, which take a function, need `.tup` or ARI.",
            ));
        }
        if let Some((_, has_arrow)) = open.last_mut() {
            *has_arrow |= is_arrow;
        }
        product = is_product.then_some(cursor.advance());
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
