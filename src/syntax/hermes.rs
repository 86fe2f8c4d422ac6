//! The reader of `.onijn`, the format of Hermes.

use super::cursor::Cursor;
use super::message::{Message, Messages, Parse};
use super::sorts::read_type;
use super::term::read_term;
use super::token::{Bracket, Kind, Tokens};
use super::tree::{Declaration, RawRule, RawSystem, RawVariable};
use super::tup::lexer::next_token;

pub const SECTIONS: [&str; 3] = ["Signature", "Vars", "Rules"];

const END: Kind = Kind::Close(Bracket::Square);

pub fn tokens(text: &str) -> Tokens {
    Tokens::scan(text, |rest| {
        if rest.starts_with("(*") {
            // A comment that is never closed is one token too, which no reader expects.
            return comment_length(rest)
                .map_or((Kind::Other, rest.len()), |length| (Kind::Comment, length));
        }
        next_token(rest)
    })
}

fn comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0, 0);
    while depth > 0 || at == 0 {
        let change = match text.as_bytes().get(at..at + 2)? {
            b"(*" => 1,
            b"*)" => -1,
            _ => 0,
        };
        depth += change;
        at += if change == 0 { 1 } else { 2 };
    }
    Some(at)
}

pub fn read(text: &str, messages: &mut Messages) -> RawSystem {
    let Tokens { code: tokens, comments } = tokens(text);
    super::ignored::report_comments(text, &comments, messages);
    let mut system =
        RawSystem { sorts_declared: true, variables: Some(Vec::new()), ..RawSystem::default() };
    if let Some(last) = tokens.last().filter(|last| last.span.of(text).starts_with("(*")) {
        messages
            .push(Message::error(last.span, "This comment is never closed: a `*)` is missing."));
        return system;
    }
    let mut cursor = Cursor::new(text, &tokens);
    while !cursor.at_end() {
        if let Err(error) = section(&mut cursor, &mut system, messages) {
            messages.push(error);
            return RawSystem::default();
        }
    }
    system
}

fn section(cursor: &mut Cursor, system: &mut RawSystem, messages: &mut Messages) -> Parse<()> {
    let item = match SECTIONS.into_iter().find(|section| cursor.eat_keyword(section)) {
        Some("Signature") => symbol,
        Some("Vars") => variable,
        Some(_) => rule,
        None => return Err(cursor.expected("`Signature:`, `Vars:` or `Rules:`")),
    };
    cursor.expect(Kind::Colon, "`:`")?;
    cursor.expect(Kind::Open(Bracket::Square), "`[`")?;
    while !cursor.at(END) && !cursor.at_end() {
        if let Err(error) = item(cursor, system) {
            messages.push(error);
            while !is_end_of_item(cursor) {
                cursor.advance();
            }
        }
        cursor.eat(Kind::Semicolon);
    }
    cursor.close(Bracket::Square).map(drop)
}

fn is_end_of_item(cursor: &Cursor) -> bool {
    matches!(cursor.kind(), Some(Kind::Semicolon | END) | None)
}

fn end_of_item(cursor: &Cursor) -> Parse<()> {
    if is_end_of_item(cursor) {
        Ok(())
    } else {
        Err(cursor.expected("`;` or `]` before the next item"))
    }
}

/// Reads `name : type`.
fn typed_name(cursor: &mut Cursor, system: &mut RawSystem) -> Parse<Declaration> {
    let name = cursor.symbol_name()?;
    let declared = cursor.expect(Kind::Colon, "`:` and a type").and_then(|_| {
        let (args, result) = read_type(cursor)?;
        end_of_item(cursor).and_then(|()| Declaration::new(name.clone(), args, result))
    });
    declared.inspect_err(|_| system.unreadable.extend([name.text]))
}

fn symbol(cursor: &mut Cursor, system: &mut RawSystem) -> Parse<()> {
    typed_name(cursor, system).and_then(|symbol| system.declare(symbol))
}

fn variable(cursor: &mut Cursor, system: &mut RawSystem) -> Parse<()> {
    let Declaration { name, args, result } = typed_name(cursor, system)?;
    if !args.is_empty() {
        system.unreadable.insert(name.text);
        let what = "Higher-order variables, which stand for a function,";
        return Err(Message::unsupported(cursor.since(name.span), what));
    }
    system.variables.get_or_insert_default().push(RawVariable { name, sort: Some(result) });
    Ok(())
}

fn rule(cursor: &mut Cursor, system: &mut RawSystem) -> Parse<()> {
    let start = cursor.span();
    let lhs = read_term(cursor, &|_| false)?;
    if !cursor.eat(Kind::WrongArrow) && !cursor.eat(Kind::Arrow) {
        let error = cursor.expected("`=>`");
        return Err(if cursor.at(Kind::Equals) { error.replace_with("=>") } else { error });
    }
    let rhs = read_term(cursor, &|_| false)?;
    end_of_item(cursor)?;
    system.rules.push(RawRule { lhs, rhs, weak: false, span: cursor.since(start) });
    Ok(())
}
