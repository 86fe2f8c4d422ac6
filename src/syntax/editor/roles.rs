//! What an editor needs to know of a text. Positions are in UTF-16 units.

use crate::syntax::Format;
use crate::syntax::diagnostic::TextRange;
use serde::Serialize;

/// The role of a word or sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum TokenClass {
    Comment,
    Keyword,
    Sort,
    Constructor,
    Defined,
    Variable,
    /// The name of a size component.
    Component,
    Number,
    /// An arrow, an operator or a relation.
    Operator,
    Hole,
}

/// A word or sign with its role. Brackets and commas have none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Highlight {
    pub from: usize,
    pub to: usize,
    pub class: TokenClass,
}

/// The roles in a text, which may have errors. Each list is in order, without overlaps.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Highlighting {
    pub format: Format,
    pub tokens: Vec<Highlight>,
    /// The whole cost of each tuple.
    pub costs: Vec<TextRange>,
    /// The whole size of each tuple.
    pub sizes: Vec<TextRange>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Completion {
    /// The text to insert.
    pub label: String,
    pub class: TokenClass,
    /// A type or a few words, shown beside the label; may be empty.
    pub detail: String,
}

/// What may stand in place of the word at the cursor, which starts at `from`. The editor filters
/// the options by what has been typed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Completions {
    pub from: usize,
    pub options: Vec<Completion>,
}
