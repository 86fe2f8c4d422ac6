//! Formulas as presentation trees, which the page, plain text and LaTeX all draw.

use serde::Serialize;

/// A formula. Every string in it is text, never markup.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Math {
    Number {
        text: String,
    },
    /// A variable, a size component or an unknown coefficient.
    Variable {
        name: String,
    },
    Symbol {
        name: String,
        defined: bool,
    },
    /// An operator, relation or separator, in Unicode: `+`, `·`, `≥`, `→`, `,`.
    Operator {
        text: String,
    },
    /// An upright word, such as `max` or `if`.
    Word {
        text: String,
    },
    /// Items side by side.
    Row {
        items: Vec<Math>,
    },
    /// Curried application: items with a space between them.
    Apply {
        items: Vec<Math>,
    },
    Fenced {
        open: String,
        body: Box<Math>,
        close: String,
    },
    Subscript {
        base: Box<Math>,
        script: Box<Math>,
    },
    Superscript {
        base: Box<Math>,
        script: Box<Math>,
    },
    Fraction {
        numerator: Box<Math>,
        denominator: Box<Math>,
    },
    /// Marks a cost, so that it is drawn alike everywhere.
    Cost {
        body: Box<Math>,
    },
    /// Marks a size.
    Size {
        body: Box<Math>,
    },
}
