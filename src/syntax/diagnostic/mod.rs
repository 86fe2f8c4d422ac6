//! Messages about a text, with their places and the edits that mend them.

mod unused;

use serde::Serialize;
use std::fmt;

/// A stretch of text in UTF-16 units, as JavaScript counts; `to` is not included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TextRange {
    pub from: usize,
    pub to: usize,
}

/// Replaces `from..to`, in UTF-16 units. The edits of one list are in order, do not overlap, and
/// all count in the text as it was before the first.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TextEdit {
    pub from: usize,
    pub to: usize,
    pub insert: String,
}

impl TextEdit {
    /// `text` after `edits`, which must have been made for it.
    pub fn apply(text: &str, edits: &[TextEdit]) -> String {
        let mut units: Vec<u16> = text.encode_utf16().collect();
        for edit in edits.iter().rev() {
            units.splice(edit.from..edit.to, edit.insert.encode_utf16());
        }
        String::from_utf16_lossy(&units)
    }
}

/// A change that one click applies.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Fix {
    pub label: String,
    pub edits: Vec<TextEdit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    /// The text cannot be used.
    Error,
    /// The text can be used, but probably does not say what was meant.
    Warning,
    /// How the text was understood.
    Note,
}

/// One message. In its text, `backquotes` mark pieces of the user's input or of the language.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters.
    pub column: usize,
    pub range: TextRange,
    pub fixes: Vec<Fix>,
}

impl Diagnostic {
    /// An error about a text as a whole, placed at its start.
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            line: 1,
            column: 1,
            range: TextRange::default(),
            fixes: Vec::new(),
        }
    }
}

/// `line:column: severity: message`, as compilers print it.
impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let severity = match self.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        };
        write!(out, "{}:{}: {severity}: {}", self.line, self.column, self.message)
    }
}
