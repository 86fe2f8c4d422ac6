//! The reader of `.tup`. Each statement is read on its own, so one mistake hides no other.

mod brackets;
mod constant;
pub mod expr;
pub mod full;
pub mod functions;
mod guard;
pub mod inferred;
pub mod length;
pub mod lexer;
mod lower;
pub mod parameter;
pub mod proof;
pub mod question;
mod refund;
mod share;
mod size;
pub mod statement;
mod step;
mod system;
pub mod tuple;

use super::Draft;
use super::cursor::Cursor;
use super::message::{Message, Messages, Parse, code};
use super::source::Span;
use super::token::Token;
use super::typing::{self, Vocabulary};
use crate::algebra::SizeDomain;
use crate::claim::{Method, Problem};
use crate::trs::{Asking, Question, SortId};
use rustc_hash::FxHashSet;
use statement::{Role, Statement};

pub fn read(text: &str, asking: Asking, messages: &mut Messages) -> Draft {
    let tokens = lexer::tokens(text);
    super::ignored::report_comments(text, &tokens.comments, messages);
    let statements = statement::statements(text, &tokens.code);
    let (system, mut unreadable) = system::read(&statements, messages);
    let typed = typing::check(&system, messages);
    unreadable.extend(system.unreadable);
    read_claims(Draft::new(typed), &statements, asking, unreadable, messages)
}

/// Reads the statements from `start` on, which follow rules in another format.
pub fn read_after_rules(
    draft: Draft,
    text: &str,
    start: usize,
    asking: Asking,
    messages: &mut Messages,
) -> Draft {
    let tokens = lexer::tokens_from(text, start);
    let statements = statement::statements(text, &tokens.code);
    let of_system = [Role::Rule, Role::Declaration, Role::Variables];
    for stray in statements.iter().filter(|statement| of_system.contains(&statement.role)) {
        let text = "Only tuples and proof statements may follow rules in another format. \
                    Write further rules in that format.";
        messages.push(Message::error(stray.span, text));
    }
    read_claims(draft, &statements, asking, FxHashSet::default(), messages)
}

fn read_claims(
    mut draft: Draft,
    statements: &[Statement],
    asking: Asking,
    unreadable: FxHashSet<String>,
    messages: &mut Messages,
) -> Draft {
    let has_system = messages.error_count() == 0 && !draft.problem.trs.rules.is_empty();
    let written = question::read(statements, messages);
    draft.problem.question = asking.over(written.over(Question::default()));
    if !inferred::apply(statements, &mut draft, messages) {
        return draft;
    }
    if !functions::prepare(statements, &mut draft, has_system, messages) {
        return draft;
    }
    let problem = &mut draft.problem;
    if !problem.trs.signature.is_higher_order()
        && let Some(algebra) =
            full::blank(statements, written, problem.question.rewriting, &problem.trs.signature)
    {
        problem.method = Method::Monotone(algebra);
    }
    let mut reader = ClaimReader {
        draft,
        unreadable,
        statements: proof::Statements::default(),
        unreadable_sorts: FxHashSet::default(),
        has_stray_size: false,
        specialised: None,
    };
    for role in [Role::Size, Role::Tuple, Role::Proof] {
        for statement in statements.iter().filter(|statement| statement.role == role) {
            if messages.is_full() {
                break;
            }
            let result = match role {
                Role::Size => reader.size(statement, messages),
                Role::Tuple => reader.tuple(statement, messages),
                _ if has_system && reader.unreadable_sorts.is_empty() && !reader.has_stray_size => {
                    reader.proof(statement, messages)
                }
                _ => Ok(()),
            };
            if let Err(error) = result {
                let fits =
                    |tokens: &[Token]| reader.is_tuple(Cursor::new(statement.cursor.text, tokens));
                messages.push(brackets::check(statement, &fits).err().unwrap_or(error));
            }
        }
    }
    reader.statements.settle(&mut reader.draft.problem);
    reader.draft
}

/// Reads what the text claims about its system.
struct ClaimReader {
    draft: Draft,
    statements: proof::Statements,
    /// Names from statements with errors. That the signature lacks one is no further mistake.
    unreadable: FxHashSet<String>,
    /// Sorts whose `size` statement has an error, which makes their tuples meaningless.
    unreadable_sorts: FxHashSet<SortId>,
    /// Whether a `size` statement names no sort, so that it may be meant for any.
    has_stray_size: bool,
    /// What a witness is about, in a higher-order text.
    specialised: Option<(Problem, Vocabulary)>,
}

impl ClaimReader {
    fn vocabulary(&self) -> &Vocabulary {
        &self.draft.vocabulary
    }

    fn size(&mut self, statement: &Statement, messages: &Messages) -> Parse<()> {
        let mut cursor = statement.cursor;
        cursor.advance();
        let name = cursor.name("the name of a sort")?;
        if self.vocabulary().find_sort(&name.text).is_none() {
            self.has_stray_size = true;
            if !self.unreadable.is_empty() {
                return Ok(());
            }
        }
        let sort = self.vocabulary().sort(&name)?;
        let what = format!("The sort {} already has a `size` line", code(&name.text));
        claim(&mut self.draft.spans.sizes[sort.0], statement, &what, messages)?;
        let domain =
            size::read_domain(&mut cursor).and_then(|size| match self.draft.problem.method {
                Method::Monotone(_) => full::with_cost(&size, statement.span),
                _ if size == SizeDomain::Set && self.draft.as_written.is_some() => {
                    Err(Message::error(statement.span, inferred::NOT_FOR_SETS))
                }
                _ => Ok(size),
            });
        let domain = domain.inspect_err(|_| {
            self.unreadable_sorts.insert(sort);
        })?;
        self.draft.problem.method.interpretation_mut().domains[sort.0] = domain;
        Ok(())
    }

    fn tuple(&mut self, statement: &Statement, messages: &Messages) -> Parse<()> {
        let mut cursor = statement.cursor;
        let (name, closer) = match self.draft.problem.method {
            Method::Monotone(_) => full::head::read_symbol(&mut cursor)?,
            _ => (tuple::read_bracketed_symbol(&mut cursor)?, None),
        };
        if self.vocabulary().find(&name.text).is_none() && self.unreadable.contains(&name.text) {
            return Ok(());
        }
        let symbol =
            self.vocabulary().symbol(&name).map_err(|error| match self.draft.sorts_declared {
                true => error,
                false => error.and("Without a signature, the symbols are those in the rules."),
            })?;
        let what = format!("{} already has a tuple", code(&name.text));
        claim(&mut self.draft.spans.tuples[symbol.0], statement, &what, messages)?;
        let Draft { vocabulary, problem, .. } = &mut self.draft;
        let declared = &vocabulary.signature[symbol];
        let mut sorts = declared.args.iter().chain([&declared.result]);
        if !self.has_stray_size && !sorts.any(|sort| self.unreadable_sorts.contains(sort)) {
            let domains = &problem.interpretation().domains;
            let tuple = match problem.method.monotone() {
                Some(algebra) => {
                    full::read_function(&mut cursor, (symbol, closer), vocabulary, algebra)?
                }
                None => tuple::read_tuple(&mut cursor, symbol, vocabulary, domains)?,
            };
            problem.method.interpretation_mut().tuples[symbol.0] = Some(tuple);
        }
        Ok(())
    }

    fn is_tuple(&self, mut cursor: Cursor) -> bool {
        let domains = &self.draft.problem.interpretation().domains;
        let name = tuple::read_bracketed_symbol(&mut cursor).ok();
        name.and_then(|name| self.vocabulary().find(&name.text)).is_some_and(|symbol| {
            tuple::read_tuple(&mut cursor, symbol, self.vocabulary(), domains).is_ok()
        })
    }

    fn proof(&mut self, statement: &Statement, messages: &Messages) -> Parse<()> {
        // The `by` statements are numbered as steps, and `by innermost` is none.
        let mut words = statement.cursor;
        let is_apart = words.eat_keyword("by") && words.eat_keyword("innermost");
        let keyword = if is_apart { Some("innermost".to_owned()) } else { statement.cursor.word() };
        let keyword = keyword.unwrap_or_default();
        self.draft.spans.statements.push((keyword.clone(), statement.span));
        let (mut problem, mut vocabulary) = (&self.draft.problem, &self.draft.vocabulary);
        if problem.trs.signature.is_higher_order() {
            functions::check_allowed(&keyword, statement.span)?;
            if keyword == "lower" {
                let known = self.specialised.take().map(Ok);
                let both =
                    known.unwrap_or_else(|| functions::specialised(&self.draft, statement.span));
                let both = self.specialised.insert(both?);
                (problem, vocabulary) = (&both.0, &both.1);
            }
        }
        proof::read(
            statement.cursor,
            &proof::Context { problem, vocabulary, source: messages.source },
            &mut self.statements,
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
