//! Reading and printing. Every format's reader yields the same untyped tree, and `typing` checks it.

mod ari;
mod characters;
mod cursor;
mod decode;
pub mod diagnostic;
mod editor;
mod fence;
mod format;
mod hermes;
mod ignored;
mod lambda;
mod message;
mod notation;
mod opened;
mod print;
mod question;
mod sorts;
mod source;
mod spelling;
mod start;
mod term;
mod token;
mod tree;
mod tup;
mod typing;
mod wst;
mod xtc;

pub use characters::spell;
pub use decode::{Decoded, decode};
pub use editor::roles::{Completion, Completions, Highlight, Highlighting, TokenClass};
pub use editor::{
    Sorts, StatementAt, ask, complete, highlight, insert_proof, skeleton, statement_at,
};
pub use format::Format;
pub use print::{Printer, print};
pub use question::wider_question;
pub use start::{StartTerm, read_higher_start_term, read_start_term};
pub use tup::parameter::Parameter;
pub use typing::Node;

use crate::claim::Problem;
use crate::limits;
use crate::syntax::diagnostic::{Diagnostic, TextRange};
use crate::trs::{Asking, Question, Trs};
use message::{Message, Messages};
use opened::Opened;
use question::{Asked, wider_question_note};
use rustc_hash::FxHashSet;
use source::{Source, Span};
use typing::{Typed, Vocabulary};

/// A text that was read without errors.
#[derive(Clone, Debug)]
pub struct Reading {
    pub problem: Problem,
    /// The system before `sorts inferred` split its sorts. More start terms fit it.
    pub as_written: Option<Trs>,
    pub format: Format,
    /// What a file in a format of the competition asks, which may be more than is analysed.
    pub asked: Question,
    /// Warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the text gives sorts. If not, the system has the one sort `o`.
    pub sorts_declared: bool,
    pub ranges: Places<TextRange>,
}

/// Where the statements stand in the text.
#[derive(Clone, Debug)]
pub struct Places<P> {
    /// Indexed by rule.
    pub rules: Vec<P>,
    /// Indexed by symbol.
    pub tuples: Vec<Option<P>>,
    /// Indexed by sort.
    pub sizes: Vec<Option<P>>,
    /// Each proof statement with its keyword, in the order of the text.
    pub statements: Vec<(String, P)>,
}

impl Places<Span> {
    fn ranges(self, range: impl Fn(Span) -> TextRange + Copy) -> Places<TextRange> {
        Places {
            rules: self.rules.into_iter().map(range).collect(),
            tuples: self.tuples.into_iter().map(|span| span.map(range)).collect(),
            sizes: self.sizes.into_iter().map(|span| span.map(range)).collect(),
            statements: self
                .statements
                .into_iter()
                .map(|(keyword, span)| (keyword, range(span)))
                .collect(),
        }
    }
}

impl Reading {
    /// `problem` as `.tup`, under a comment if this text asks a wider question.
    pub fn converted(&self, problem: &Problem) -> String {
        let note =
            wider_question_note(self.asked, problem.question).map(|note| format!("# {note}\n"));
        note.unwrap_or_default() + &print(problem)
    }

    /// Like [`read_start_term`], but partial application needs declared sorts, as it does in rules.
    pub fn start_term(&self, text: &str, allow_vars: bool) -> Result<StartTerm, Vec<Diagnostic>> {
        let signature = &self.problem.trs.signature;
        let read = |text: &str| start::read(text, signature, allow_vars, self.sorts_declared);
        read(text).or_else(|errors| match notation::plain_term(text, &Vocabulary::new(signature)) {
            Some((plain, trail)) => {
                read(&plain).map_err(|errors| trail.lead_back(errors, &plain, text))
            }
            None => Err(errors),
        })
    }
}

/// Reads a problem in any format. A failure holds at least one error; errors come first.
pub fn read(text: &str) -> Result<Reading, Vec<Diagnostic>> {
    read_asking(text, Asking::default())
}

/// The same, with parts of the question in place of what the text says.
pub fn read_asking(text: &str, asking: Asking) -> Result<Reading, Vec<Diagnostic>> {
    check_length(text.len())?;
    let source = Source::new(text);
    let mut messages = Messages::new(&source);
    let Opened { format, draft, translation, .. } = Opened::asking(asking, &mut messages);
    let Draft { problem, asked, spans, as_written, sorts_declared, .. } = draft;
    if problem.trs.rules.is_empty() && messages.error_count() == 0 {
        let what = if text.chars().all(characters::is_blank) {
            "The text is empty"
        } else {
            "There are no rules"
        };
        let example =
            if format == Format::Tup { " Write a rule such as `f (s x) -> f x`." } else { "" };
        messages.push(Message::error(Span::default(), format!("{what}.{example}")));
    }
    let has_errors = messages.error_count() > 0;
    let diagnostics = messages.into_diagnostics();
    if has_errors {
        return Err(colour_codes(&source).map_or(diagnostics, |error| vec![error]));
    }
    let asked = asked.question;
    let ranges =
        spans.ranges(|span| source.range(translation.trail.back(span).unwrap_or_default()));
    let mut reading =
        Reading { as_written, problem, format, asked, diagnostics, sorts_declared, ranges };
    reading.diagnostics.extend(reading.warnings_on_unused(&source));
    reading.diagnostics.extend(reading.warning_on_sorts(&source));
    Ok(reading)
}

/// Output that was saved from a terminal has an error on every line, all with this one cause.
fn colour_codes(source: &Source) -> Option<Diagnostic> {
    let start = source.text.find("\x1b[")?;
    let text = "The text holds a terminal's colour codes. Copy or save it without them.";
    Some(Message::error(Span::new(start, start + 2), text).locate(source))
}

fn check_length(bytes: usize) -> Result<(), Vec<Diagnostic>> {
    if bytes > limits::INPUT_BYTES {
        let error =
            Message::past_limit(Span::default(), "The input", limits::INPUT_BYTES >> 20, "MiB");
        return Err(vec![error.locate(&Source::new(""))]);
    }
    Ok(())
}

/// As much of a text as could be read.
struct Draft {
    problem: Problem,
    as_written: Option<Trs>,
    asked: Asked,
    vocabulary: Vocabulary,
    sorts_declared: bool,
    /// The listed variables; `None` where every name that is no symbol is one.
    variables: Option<FxHashSet<String>>,
    spans: Places<Span>,
    /// After `by specialise`, the places of the written rules.
    unspecialised: Option<Vec<Span>>,
}

impl Draft {
    fn new(typed: Typed) -> Self {
        let Typed { trs, vocabulary, rule_spans, sorts_declared, variables } = typed;
        let spans = Places {
            rules: rule_spans,
            tuples: vec![None; trs.signature.symbols.len()],
            sizes: vec![None; trs.signature.sorts.len()],
            statements: Vec::new(),
        };
        let asked = Asked::default();
        Self {
            problem: Problem::new(trs),
            as_written: None,
            unspecialised: None,
            asked,
            vocabulary,
            sorts_declared,
            variables,
            spans,
        }
    }

    fn read(format: Format, text: &str, asking: Asking, messages: &mut Messages) -> Self {
        let system = match format {
            Format::Ari => ari::read(text, messages),
            Format::Wst => wst::read(text, messages),
            Format::Xtc => xtc::read(text, messages),
            Format::Hermes => hermes::read(text, messages),
            Format::Tup => return tup::read(text, asking, messages),
        };
        let mut draft = Self { asked: system.asked, ..Self::new(typing::check(&system, messages)) };
        draft.problem.question = asking.over(Question::default());
        draft
    }
}
