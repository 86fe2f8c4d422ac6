//! Messages as the readers make them, placed in UTF-8 bytes.

use super::source::{Source, Span};
use crate::limits;
use crate::sorted::Sorted;
use crate::syntax::diagnostic::{Diagnostic, Fix, Severity};

/// The result of reading one statement or a part of one.
pub type Parse<T> = Result<T, Message>;

/// Leads from a place in one text to the same in another, if there is one.
pub type Move<'a> = &'a dyn Fn(Span) -> Option<Span>;

#[derive(Clone, Debug)]
pub struct Message {
    severity: Severity,
    text: String,
    span: Span,
    fixes: Vec<(String, Span, String)>,
}

impl Message {
    pub fn error(span: Span, text: impl Into<String>) -> Self {
        Self { severity: Severity::Error, text: text.into(), span, fixes: Vec::new() }
    }

    pub fn warning(span: Span, text: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, text) }
    }

    pub fn note(span: Span, text: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(span, text) }
    }

    /// Refuses a kind of problem, such as "Conditional rules", by name.
    pub fn unsupported(span: Span, what: &str) -> Self {
        let scope = "Tuplab analyses plain rules, under innermost or full rewriting";
        Self::error(span, format!("{what} are not supported: {scope}."))
    }

    pub fn string_rules(span: Span) -> Self {
        let text = "These look like string rewriting rules. Write each letter as a symbol with one \
                    argument: `a b -> b a` becomes `a(b(x)) -> b(a(x))`.";
        Self::error(span, text)
    }

    /// Refuses input that is past a stated limit.
    pub fn past_limit(span: Span, subject: &str, limit: usize, unit: &str) -> Self {
        Self::error(span, format!("{subject} is past the limit of {limit} {unit}."))
    }

    /// Offers to put `insert` in place of `span`.
    pub fn fix(mut self, label: impl Into<String>, span: Span, insert: impl Into<String>) -> Self {
        self.fixes.push((label.into(), span, insert.into()));
        self
    }

    /// Offers to put `insert` in place of what the message underlines.
    pub fn replace_with(self, insert: &str) -> Self {
        let span = self.span;
        self.fix(format!("Write {}", code(insert)), span, insert)
    }

    /// Asks whether `meant` should stand in place of what the message underlines, and offers it.
    pub fn suggest(self, meant: Option<String>) -> Self {
        match meant {
            Some(meant) => {
                self.and(&format!("Did you mean {}?", code(&meant))).replace_with(&meant)
            }
            None => self,
        }
    }

    /// Adds a sentence.
    pub fn and(mut self, sentence: &str) -> Self {
        self.text = format!("{} {sentence}", self.text);
        self
    }

    /// The message about another text. Fixes that have no place there are left out.
    pub fn moved(mut self, place: Move, edit: Move) -> Self {
        self.span = place(self.span).unwrap_or_default();
        self.fixes.retain_mut(|(_, span, _)| edit(*span).map(|moved| *span = moved).is_some());
        self
    }

    pub fn locate(self, source: &Source) -> Diagnostic {
        let (line, column) = source.line_and_column(self.span.start);
        let fixes = self.fixes.into_iter();
        Diagnostic {
            severity: self.severity,
            message: self.text,
            line,
            column,
            range: source.range(self.span),
            fixes: fixes
                .map(|(label, span, insert)| Fix { label, edits: vec![source.edit(span, insert)] })
                .collect(),
        }
    }
}

/// The messages about one text. Errors and warnings each stop at the stated limit.
pub struct Messages<'a> {
    pub source: &'a Source<'a>,
    errors: Vec<Message>,
    remarks: Vec<Message>,
}

impl<'a> Messages<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        Self { source, errors: Vec::new(), remarks: Vec::new() }
    }

    pub fn push(&mut self, message: Message) {
        let is_error = message.severity == Severity::Error;
        let list = if is_error { &mut self.errors } else { &mut self.remarks };
        if list.len() < limits::DIAGNOSTICS {
            list.push(message);
        }
    }

    /// Takes over the messages about another text; see [`Message::moved`].
    pub fn append(&mut self, other: Messages, place: Move, edit: Move) {
        for message in other.errors.into_iter().chain(other.remarks) {
            self.push(message.moved(place, edit));
        }
    }

    /// The value, or `None` after recording the error.
    pub fn take<T>(&mut self, result: Parse<T>) -> Option<T> {
        result.map_err(|message| self.push(message)).ok()
    }

    pub fn error_count(&self) -> usize {
        self.errors.len()
    }

    /// Whether further errors would be dropped, so that looking for them is wasted.
    pub fn is_full(&self) -> bool {
        self.errors.len() == limits::DIAGNOSTICS
    }

    /// Errors first, and each kind in the order of the text.
    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        let mut all = self.errors;
        all.extend(self.remarks);
        all.order_by_key(|message| (message.severity, message.span.start));
        all.dedup_by(|next, message| next.span == message.span && next.text == message.text);
        all.into_iter().map(|message| message.locate(self.source)).collect()
    }
}

/// A piece of input for a message: in backquotes, cut short, and without control characters.
pub fn code(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown = text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c });
    let cut = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("`{}{cut}`", shown.collect::<String>())
}

/// "no arguments", "1 argument", "2 arguments".
pub fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}
