//! The statement `by specialise`, and which other statements a higher-order text may have.

use super::statement::{Role, Statement};
use crate::claim::Problem;
use crate::syntax::Draft;
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Messages, Parse, code};
use crate::syntax::source::Span;
use crate::syntax::typing::Vocabulary;
use crate::transform::specialise;
use crate::trs::Question;

pub const STATEMENT: &str = "by specialise";

/// Passes the word after `by`, if it is this one.
pub fn eat_word(cursor: &mut Cursor) -> bool {
    cursor.eat_keyword("specialise") || cursor.eat_keyword("specialize")
}

/// Where the text says that its proof is about the specialised system, if it does.
fn find(statements: &[Statement]) -> Option<Span> {
    let found = statements.iter().find(|&&Statement { role, mut cursor, .. }| {
        role == Role::Proof && cursor.eat_keyword("by") && eat_word(&mut cursor)
    });
    found.map(|statement| statement.span)
}

/// The problem that the draft's rules specialise to, with nothing claimed.
pub fn specialised(draft: &Draft, span: Span) -> Parse<(Problem, Vocabulary)> {
    let trs = &draft.problem.trs;
    let refuse = |text| Err(Message::error(span, text));
    if !trs.signature.is_higher_order() {
        return refuse("No function is an argument here, so there is nothing to specialise.");
    }
    if trs.signature.entries().next().is_none() {
        return refuse("This needs a basic term, but every defined symbol takes a function.");
    }
    let Some(trs) = specialise(trs) else {
        return refuse("The specialised system is past the limit on rules or on nesting.");
    };
    let vocabulary = Vocabulary::new(&trs.signature);
    Ok((Problem::new(trs), vocabulary))
}

/// Refuses a wider question, and goes over to the specialised system if the text says so. Returns
/// whether the claims can be read.
pub fn prepare(
    statements: &[Statement],
    draft: &mut Draft,
    has_system: bool,
    messages: &mut Messages,
) -> bool {
    if draft.problem.trs.signature.is_higher_order()
        && draft.problem.question != Question::default()
    {
        let asking = statements.iter().find(|statement| statement.role == Role::Question);
        let span = asking.map(|statement| statement.span).or(draft.spans.rules.first().copied());
        let text =
            "Functions as arguments are analysed only for innermost rewriting from basic terms.";
        messages.push(Message::error(span.unwrap_or_default(), text));
        return false;
    }
    let Some(span) = find(statements) else { return true };
    let Some(both) = has_system.then(|| messages.take(specialised(draft, span))).flatten() else {
        return false;
    };
    (draft.problem, draft.vocabulary) = both;
    let signature = &draft.problem.trs.signature;
    // The new rules stand nowhere in the text.
    draft.unspecialised = Some(std::mem::take(&mut draft.spans.rules));
    draft.spans.tuples = vec![None; signature.symbols.len()];
    draft.spans.sizes = vec![None; signature.sorts.len()];
    true
}

/// Refuses a statement whose argument was made for first-order rules. A witness is allowed, and is
/// about the specialised system.
pub fn check_allowed(keyword: &str, span: Span) -> Parse<()> {
    if ["lower", "sorts"].contains(&keyword) {
        return Ok(());
    }
    let text = format!(
        "{} needs first-order rules. After the line `{STATEMENT}`, it speaks of the specialised ones.",
        code(keyword)
    );
    Err(Message::error(span, text))
}
