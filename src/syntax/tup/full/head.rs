//! The ways to write the left side of a function: `[f] x`, `[f(x)]`, `f_A(x)` and `POL(f(x))`.

use crate::syntax::cursor::Cursor;
use crate::syntax::message::Parse;
use crate::syntax::token::{Bracket, Kind, OPEN};
use crate::syntax::tree::Name;
use crate::syntax::tup::tuple::read_bracketed_symbol;

/// The symbol, and the bracket that closes after its parameters.
pub fn read_symbol(cursor: &mut Cursor) -> Parse<(Name, Option<Bracket>)> {
    if let Some(name) = read_subscripted(cursor) {
        return Ok((name, None));
    }
    if is_pol(*cursor) {
        cursor.skip();
        cursor.skip();
        return Ok((cursor.symbol_name()?, Some(Bracket::Round)));
    }
    let mut inside = *cursor;
    read_bracketed_symbol(cursor).map(|name| (name, None)).or_else(|error| {
        inside.skip();
        let name = inside.symbol_name().map_err(|_| error)?;
        *cursor = inside;
        Ok((name, Some(Bracket::Square)))
    })
}

/// Whether a statement with `=` and no arrow starts with a subscript or with `POL`.
pub fn is_spelled_out(cursor: Cursor) -> bool {
    is_pol(cursor) || read_subscripted(&mut { cursor }).is_some()
}

fn is_pol(mut cursor: Cursor) -> bool {
    ["POL", "Pol"].iter().any(|word| cursor.eat_keyword(word)) && cursor.at(OPEN)
}

/// `f_A`, `f_{A}`, `+_A` or `|f.1|_A`, with any one capital for the algebra.
fn read_subscripted(cursor: &mut Cursor) -> Option<Name> {
    let mut ahead = *cursor;
    let is_word = ahead.at(Kind::Word);
    let mut name = ahead.symbol_name().ok()?;
    let mut subscript = match is_word {
        true => name.text.split_off(name.text.rfind('_').filter(|&at| at > 0)?),
        false => ahead.is_adjacent().then(|| ahead.name("a subscript").ok())??.text,
    };
    if subscript == "_" && ahead.eat(Kind::Open(Bracket::Curly)) {
        subscript += &ahead.name("a subscript").ok()?.text;
        ahead.close(Bracket::Curly).ok()?;
    }
    let mut letters = subscript.strip_prefix('_')?.chars();
    (letters.next()?.is_uppercase() && letters.next().is_none()).then(|| {
        *cursor = ahead;
        name
    })
}
