//! The reader of `.tup`. Each statement is read on its own, so one mistake hides no other.

mod brackets;
mod constant;
pub mod expr;
mod guard;
pub mod lexer;
mod lower;
pub mod parameter;
pub mod proof;
mod refund;
pub mod statement;
mod system;
pub mod tuple;

use super::Draft;
use super::message::{Message, Messages, Parse, code};
use super::source::Span;
use super::typing::{self, Vocabulary};
use crate::trs::SortId;
use rustc_hash::FxHashSet;
use statement::{Role, Statement};

pub fn read(text: &str, messages: &mut Messages) -> Draft {
    let tokens = lexer::tokens(text);
    let statements = statement::statements(text, &tokens.code);
    let (system, mut unreadable) = system::read(&statements, messages);
    let typed = typing::check(&system, messages);
    unreadable.extend(system.unreadable);
    let mut reader = ClaimReader {
        draft: Draft::new(typed),
        unreadable,
        unreadable_sorts: FxHashSet::default(),
    };
    let has_system = messages.error_count() == 0 && !system.rules.is_empty();
    for role in [Role::Size, Role::Tuple, Role::Proof] {
        for statement in statements.iter().filter(|statement| statement.role == role) {
            if messages.is_full() {
                break;
            }
            let result = match role {
                Role::Size => reader.size(statement, messages),
                Role::Tuple => reader.tuple(statement, messages),
                _ if has_system && reader.unreadable_sorts.is_empty() => {
                    reader.proof(statement, messages)
                }
                _ => Ok(()),
            };
            messages
                .take(result.map_err(|error| {
                    brackets::check(statement, &|_| false).err().unwrap_or(error)
                }));
        }
    }
    reader.draft
}

/// Reads what the text claims about its system.
struct ClaimReader {
    draft: Draft,
    /// Names from statements with errors. That the signature lacks one is no further mistake.
    unreadable: FxHashSet<String>,
    /// Sorts whose `size` statement has an error, which makes their tuples meaningless.
    unreadable_sorts: FxHashSet<SortId>,
}

impl ClaimReader {
    fn vocabulary(&self) -> &Vocabulary {
        &self.draft.vocabulary
    }

    fn size(&mut self, statement: &Statement, messages: &Messages) -> Parse<()> {
        let mut cursor = statement.cursor;
        cursor.advance();
        let name = cursor.name("the name of a sort")?;
        let sort = match self.vocabulary().sort(&name) {
            Ok(sort) => sort,
            Err(error) => {
                self.unreadable_sorts.extend(self.draft.vocabulary.signature.sort_ids());
                return if self.unreadable.is_empty() { Err(error) } else { Ok(()) };
            }
        };
        let what = format!("The sort {} already has a `size` line", code(&name.text));
        claim(&mut self.draft.spans.sizes[sort.0], statement, &what, messages)?;
        let domain = tuple::read_domain(&mut cursor).inspect_err(|_| {
            self.unreadable_sorts.insert(sort);
        })?;
        self.draft.problem.interpretation.domains[sort.0] = domain;
        Ok(())
    }

    fn tuple(&mut self, statement: &Statement, messages: &Messages) -> Parse<()> {
        let mut cursor = statement.cursor;
        let name = tuple::read_bracketed_symbol(&mut cursor)?;
        if self.vocabulary().find(&name.text).is_none() && self.unreadable.contains(&name.text) {
            return Ok(());
        }
        let symbol = self.vocabulary().symbol(&name)?;
        let what = format!("{} already has a tuple", code(&name.text));
        claim(&mut self.draft.spans.tuples[symbol.0], statement, &what, messages)?;
        let Draft { vocabulary, problem, .. } = &mut self.draft;
        let declared = &vocabulary.signature[symbol];
        if !declared
            .args
            .iter()
            .chain([&declared.result])
            .any(|sort| self.unreadable_sorts.contains(sort))
        {
            let tuple = tuple::read_tuple(
                &mut cursor,
                symbol,
                vocabulary,
                &problem.interpretation.domains,
            )?;
            problem.interpretation.tuples[symbol.0] = Some(tuple);
        }
        Ok(())
    }

    fn proof(&mut self, statement: &Statement, messages: &Messages) -> Parse<()> {
        let Draft { vocabulary, problem, spans, .. } = &mut self.draft;
        spans.statements.push((statement.cursor.word().unwrap_or_default(), statement.span));
        proof::read(
            statement.cursor,
            &proof::Context { vocabulary, source: messages.source },
            problem,
        )
    }
}

/// Records the place of a statement of which there may be only one.
fn claim(
    place: &mut Option<Span>,
    statement: &Statement,
    what: &str,
    messages: &Messages,
) -> Parse<()> {
    let Some(first) = *place else {
        *place = Some(statement.span);
        return Ok(());
    };
    let text =
        format!("{what}, on line {}. Keep one of the two.", messages.source.line(first.start));
    Err(Message::error(statement.span, text).fix("Remove this one", statement.span, "").fix(
        "Remove the first",
        first,
        "",
    ))
}
