//! The statements that put the question: `rewriting full` and `start all`.

use super::statement::{Role, Statement};
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Messages, Parse};
use crate::trs::{Asking, Question, Rewriting, Start};

pub const KEYWORDS: [&str; 2] = ["rewriting", "start"];

const REWRITING: [(&str, Rewriting); 2] =
    [("innermost", Rewriting::Innermost), ("full", Rewriting::Full)];
const START: [(&str, Start); 2] = [("basic", Start::Basic), ("all", Start::All)];

/// The words that may follow the keyword at the cursor.
pub fn choices(mut cursor: Cursor) -> [&'static str; 2] {
    if cursor.eat_keyword("rewriting") { REWRITING.map(|it| it.0) } else { START.map(|it| it.0) }
}

/// What the text says of its question.
pub fn read(statements: &[Statement], messages: &mut Messages) -> Asking {
    let mut asking = Asking::default();
    for statement in statements.iter().filter(|statement| statement.role == Role::Question) {
        let mut cursor = statement.cursor;
        let result = match cursor.eat_keyword("rewriting") {
            true => choose(&mut asking.rewriting, REWRITING, cursor, statement),
            false => {
                cursor.skip();
                choose(&mut asking.start, START, cursor, statement)
            }
        };
        messages.take(result);
    }
    asking
}

fn choose<T: Copy + PartialEq>(
    chosen: &mut Option<T>,
    [first, second]: [(&str, T); 2],
    mut cursor: Cursor,
    statement: &Statement,
) -> Parse<()> {
    let Some((_, choice)) = [first, second].into_iter().find(|it| cursor.eat_keyword(it.0)) else {
        let error = cursor.expected(&format!("`{}` or `{}`", first.0, second.0));
        return Err(match cursor.at_end() {
            true => error,
            false => error.replace_with(first.0).replace_with(second.0),
        });
    };
    cursor.finish()?;
    if chosen.replace(choice).is_some_and(|earlier| earlier != choice) {
        let text = "An earlier line asks otherwise. Keep one of the two.";
        return Err(Message::error(statement.span, text).fix(
            "Remove this one",
            statement.span,
            "",
        ));
    }
    Ok(())
}

/// The statements of a question, without those that say the default. Tuples that read their
/// arguments' costs need a `rewriting` line all the same.
pub fn print(question: Question, reads_costs: bool) -> Vec<String> {
    let is_said = question.rewriting == Rewriting::Full || reads_costs;
    let rewriting = REWRITING.iter().filter(|it| it.1 == question.rewriting && is_said);
    let start = START[1..].iter().filter(|it| it.1 == question.start);
    let rewriting = rewriting.map(|it| format!("rewriting {}", it.0));
    rewriting.chain(start.map(|it| format!("start {}", it.0))).collect()
}
