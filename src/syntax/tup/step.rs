//! The steps that change the rules: `by split x in rule 3`, `by unfold rule 2`, `by drop rule 4` and
//! `by skip rule 1 at 2.1`. Rules and arguments are counted from 1.

use super::proof::{Context, Statements};
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse};
use crate::syntax::spell;
use crate::syntax::token::Kind;
use crate::transform::Step;

pub fn read(cursor: &mut Cursor, _: &Context, statements: &mut Statements) -> Parse<()> {
    if cursor.eat_keyword("innermost") {
        statements.by_innermost = true;
        return Ok(());
    }
    // That one is taken before any claim is read.
    if super::functions::eat_word(cursor) {
        return Ok(());
    }
    let step = if cursor.eat_keyword("split") {
        let variable = cursor.name("the variable to split")?.text;
        cursor.expect_keyword("in")?;
        Step::Split { rule: read_rule(cursor)?, variable }
    } else if cursor.eat_keyword("unfold") {
        Step::Unfold { rule: read_rule(cursor)? }
    } else if cursor.eat_keyword("drop") {
        Step::Drop { rule: read_rule(cursor)? }
    } else if cursor.eat_keyword("skip") {
        let rule = read_rule(cursor)?;
        let position = match cursor.eat_keyword("at") {
            true => {
                cursor.separated(Kind::Dot, |cursor| read_index(cursor, "an argument's number"))?
            }
            false => Vec::new(),
        };
        Step::Skip { rule, position }
    } else {
        return Err(cursor.expected("`split`, `unfold`, `drop`, `skip` or `innermost`"));
    };
    statements.steps.push(step);
    Ok(())
}

fn read_rule(cursor: &mut Cursor) -> Parse<usize> {
    cursor.expect_keyword("rule")?;
    read_index(cursor, "the rule's number")
}

fn read_index(cursor: &mut Cursor, what: &str) -> Parse<usize> {
    let index = cursor.natural(what)?.checked_sub(1);
    index
        .ok_or_else(|| Message::error(cursor.previous(), "Rules and arguments are counted from 1."))
}

pub fn print(step: &Step) -> String {
    let rule = step.rule() + 1;
    match step {
        Step::Split { variable, .. } => format!("by split {} in rule {rule}", spell(variable)),
        Step::Unfold { .. } => format!("by unfold rule {rule}"),
        Step::Drop { .. } => format!("by drop rule {rule}"),
        Step::Skip { position, .. } if position.is_empty() => format!("by skip rule {rule}"),
        Step::Skip { position, .. } => {
            let indices: Vec<_> = position.iter().map(|index| (index + 1).to_string()).collect();
            format!("by skip rule {rule} at {}", indices.join("."))
        }
    }
}
