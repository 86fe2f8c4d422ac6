//! Finds the bracket that a statement lacks, and where it belongs.

use super::statement::{Role, Statement};
use crate::syntax::message::{Message, Parse, code};
use crate::syntax::source::Span;
use crate::syntax::token::{Bracket, Kind, Token};

/// The longest statement, in tokens, in which every place for a missing bracket is tried.
const LONGEST_REPAIRED: usize = 120;

/// Fails unless the brackets match. `fits` says whether the statement with one more closing bracket
/// makes sense; the fix goes in the last place where it does, or else as late as it can.
pub fn check(statement: &Statement, fits: &dyn Fn(&[Token]) -> bool) -> Parse<()> {
    let tokens = statement.cursor.rest();
    let written = |index: usize| code(tokens[index].span.of(statement.cursor.text));
    let mut open: Vec<(Bracket, usize)> = Vec::new();
    let mut end = tokens.len();
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open(Bracket::Angle) | Kind::Close(Bracket::Angle)
                if statement.role != Role::Tuple => {}
            // In a tuple, a bare `>` inside a condition has a message of its own.
            Kind::Close(Bracket::Angle)
                if tokens
                    .get(index + 1)
                    .is_some_and(|next| !matches!(next.kind, Kind::Close(_))) =>
            {
                return Ok(());
            }
            Kind::Open(bracket) => open.push((bracket, index)),
            Kind::Close(bracket) if open.pop_if(|top| top.0 == bracket).is_some() => {}
            Kind::Close(bracket) if open.iter().all(|outer| outer.0 != bracket) => {
                let text = format!("This {} closes no bracket.", written(index));
                return Err(Message::error(token.span, text).fix("Remove it", token.span, ""));
            }
            Kind::Arrow | Kind::WeakArrow
                if open.is_empty() || statement.role == Role::Declaration => {}
            Kind::Close(_) | Kind::Arrow | Kind::WeakArrow => {
                end = index;
                break;
            }
            Kind::Bar => return Ok(()),
            _ => {}
        }
    }
    let Some(&(bracket, opener)) = open.last() else { return Ok(()) };
    let closed_at = |place: usize| {
        let span = Span::at(tokens[place - 1].span.end);
        let closer = Token { kind: Kind::Close(bracket), span, starts_line: false };
        [&tokens[..place], &[closer], &tokens[place..]].concat()
    };
    let mut places = (opener + 1..=end).rev().filter(|_| tokens.len() <= LONGEST_REPAIRED);
    let place = places.find(|&place| fits(&closed_at(place))).unwrap_or(end);
    let closer = bracket.closer();
    let text = format!("This {} is never closed: a `{closer}` is missing.", written(opener));
    let gap = Span::at(tokens[place - 1].span.end);
    Err(Message::error(tokens[opener].span, text).fix(format!("Insert `{closer}`"), gap, closer))
}
