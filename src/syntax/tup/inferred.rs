//! The statement `sorts inferred`, which gives a proof the most general sorts of its rules, so that
//! the rules need no declarations.

use super::statement::{Role, Statement};
use crate::claim::Problem;
use crate::syntax::Draft;
use crate::syntax::message::{Message, Messages, code};
use crate::trs::{Start, infer_sorts};

pub const STATEMENT: &str = "sorts inferred";

pub const NOT_FOR_ALL: &str =
    "`sorts inferred` would leave out some terms, so it cannot stand with `start all`.";

/// Ill-sorted data can make a call stuck, and a set would not range over that.
pub const NOT_FOR_SETS: &str =
    "Sets cannot stand with `sorts inferred`, which hides some data from them. Declare the sorts.";

pub fn is_statement(statement: &Statement) -> bool {
    statement.role == Role::Proof && { statement.cursor }.eat_keyword("sorts")
}

/// Splits the draft's sorts if the text says so. Returns whether its claims can still be read: an
/// edit to the rules may have joined the sorts that they speak of, which is no error in the rules.
pub fn apply(statements: &[Statement], draft: &mut Draft, messages: &mut Messages) -> bool {
    let Some(statement) = statements.iter().find(|it| is_statement(it)) else { return true };
    if draft.problem.question.start == Start::All {
        messages.push(Message::error(statement.span, NOT_FOR_ALL).fix(
            "Remove it",
            statement.span,
            "",
        ));
        return false;
    }
    let sorted = infer_sorts(&draft.problem.trs);
    draft.vocabulary.set_sorts(&sorted.signature);
    draft.spans.sizes = vec![None; sorted.signature.sorts.len()];
    let problem = Problem { question: draft.problem.question, ..Problem::new(sorted) };
    draft.as_written = Some(std::mem::replace(&mut draft.problem, problem).trs);
    let sizes = statements.iter().filter(|statement| statement.role == Role::Size);
    let mut sorts = sizes.filter_map(|statement| {
        let mut cursor = statement.cursor;
        cursor.skip();
        cursor.name("a sort").ok()
    });
    let Some(lost) = sorts.find(|sort| draft.vocabulary.find_sort(&sort.text).is_none()) else {
        return true;
    };
    let names = draft
        .vocabulary
        .signature
        .sorts
        .iter()
        .take(12.min(draft.vocabulary.signature.base_sorts()))
        .map(|sort| code(&sort.name));
    let text = format!(
        "The rules have no sort {}, so the proof is not read. Their sorts are {}.",
        code(&lost.text),
        names.collect::<Vec<_>>().join(", ")
    );
    messages.push(Message::warning(lost.span, text));
    false
}
