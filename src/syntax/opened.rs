//! A text in any format or notation, read as far as it can be.

use super::characters::is_blank;
use super::message::Messages;
use super::notation::{self, Translation};
use super::source::{Source, Span};
use super::tup::statement::{Statement, statements};
use super::{Draft, Format, format, tup};
use crate::limits;
use crate::trs::Asking;

pub struct Opened {
    pub format: Format,
    /// Its places are in the translation.
    pub draft: Draft,
    pub translation: Translation,
    /// Where the part of the translation starts that is in the core grammar.
    pub core_start: usize,
    /// Where the written text ends, inside any fence.
    pub end: usize,
}

impl Opened {
    pub fn new(messages: &mut Messages) -> Self {
        Self::asking(Asking::default(), messages)
    }

    pub fn asking(asking: Asking, messages: &mut Messages) -> Self {
        let source = messages.source;
        let (format, text) = format::prepare(source.text, messages);
        let end = text.trim_end_matches(is_blank).len();
        let may_translate = text.len() <= limits::NOTATION_BYTES;
        let mut translation = Translation::none(text);
        let claims = (format != Format::Tup).then(|| translation.gather_claims(format)).flatten();
        let mut own = Messages::new(source);
        let rules = &translation.text[..claims.unwrap_or(translation.text.len())];
        let mut draft = Draft::read(format, rules, asking, &mut own);
        let core_start = if format == Format::Tup { 0 } else { rules.len() };
        let needs_translation = own.error_count() > 0 || notation::is_misread(&draft, rules);
        if format == Format::Tup && may_translate && needs_translation {
            translation = Translation::of_rules(translation.text, messages);
            draft =
                read_translated(&translation, messages, |text, own| tup::read(text, asking, own));
        } else {
            messages.append(own, &Some, &Some);
        }
        if let Some(start) = claims.filter(|_| messages.error_count() == 0) {
            if may_translate {
                translation.translate_claims(start, &draft.problem.trs.signature, messages);
            }
            draft = read_translated(&translation, messages, |text, messages| {
                tup::read_after_rules(draft, text, start, asking, messages)
            });
        }
        if format == Format::Tup && messages.error_count() == 0 {
            notation::advice::give(&draft, &translation, end, messages);
        }
        // A proof may mean something else under another question, so none is offered beside one.
        draft.asked.note(draft.problem.question, claims.is_none().then_some(end), messages);
        Self { format, draft, translation, core_start, end }
    }

    /// Where a stretch of the translation was written.
    pub fn written(&self, span: Span) -> Option<Span> {
        self.translation.trail.back(span)
    }

    /// Gives `with` the statements of the translation that are in the core grammar, and its comments.
    pub fn with_statements<T>(&self, with: impl FnOnce(&[Statement], &[Span]) -> T) -> T {
        let text = &self.translation.text;
        let tokens = tup::lexer::tokens_from(text, self.core_start);
        with(&statements(text, &tokens.code), &tokens.comments)
    }
}

/// Runs a reader on the translation, and places its messages in what was written.
fn read_translated(
    translation: &Translation,
    messages: &mut Messages,
    read: impl FnOnce(&str, &mut Messages) -> Draft,
) -> Draft {
    let (written, trail) = (messages.source, &translation.trail);
    let line =
        |offset| written.line(trail.back(Span::new(offset, offset + 1)).map_or(0, |it| it.start));
    let source = Source::translated(&translation.text, &line);
    let mut own = Messages::new(&source);
    let draft = read(&translation.text, &mut own);
    messages.append(own, &|span| trail.back(span), &|span| trail.back_exactly(span));
    draft
}
