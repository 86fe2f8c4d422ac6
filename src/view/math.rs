//! Formulas as presentation trees, which the page, plain text and LaTeX all draw.

use serde::{Deserialize, Serialize};

/// A formula. Every string in it is text, never markup.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
    /// A vector is a matrix with one column.
    Matrix {
        rows: Vec<Vec<Math>>,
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

impl Math {
    pub fn number(number: impl ToString) -> Math {
        Math::Number { text: number.to_string() }
    }

    pub fn variable(name: &str) -> Math {
        Math::Variable { name: name.to_owned() }
    }

    pub fn operator(text: &str) -> Math {
        Math::Operator { text: text.to_owned() }
    }

    pub fn word(text: &str) -> Math {
        Math::Word { text: text.to_owned() }
    }

    pub fn row(items: impl Into<Vec<Math>>) -> Math {
        Math::Row { items: items.into() }
    }

    /// The items with `operator` between them. A single item stands alone.
    pub fn joined(items: impl IntoIterator<Item = Math>, operator: &str) -> Math {
        let separated = items.into_iter().flat_map(|item| [Math::operator(operator), item]);
        let mut items: Vec<Math> = separated.skip(1).collect();
        if items.len() == 1 { items.remove(0) } else { Math::Row { items } }
    }

    /// `self operator right`.
    pub fn infix(self, operator: &str, right: Math) -> Math {
        Math::row([self, Math::operator(operator), right])
    }

    pub fn fenced(self, open: &str, close: &str) -> Math {
        Math::Fenced { open: open.to_owned(), body: Box::new(self), close: close.to_owned() }
    }

    pub fn parenthesised(self) -> Math {
        self.fenced("(", ")")
    }

    pub fn subscript(self, script: Math) -> Math {
        Math::Subscript { base: Box::new(self), script: Box::new(script) }
    }

    pub fn superscript(self, script: Math) -> Math {
        Math::Superscript { base: Box::new(self), script: Box::new(script) }
    }

    pub fn over(self, denominator: Math) -> Math {
        Math::Fraction { numerator: Box::new(self), denominator: Box::new(denominator) }
    }

    pub fn marked_as_cost(self) -> Math {
        Math::Cost { body: Box::new(self) }
    }

    pub fn marked_as_size(self) -> Math {
        Math::Size { body: Box::new(self) }
    }
}

/// Running text with formulas in it.
pub type Prose = Vec<Phrase>;

/// A stretch of [`Prose`]. Spaces around a formula are part of the neighbouring text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Phrase {
    Text { text: String },
    Math { math: Math },
}

impl From<String> for Phrase {
    fn from(text: String) -> Self {
        Phrase::Text { text }
    }
}

impl From<&str> for Phrase {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Math> for Phrase {
    fn from(math: Math) -> Self {
        Phrase::Math { math }
    }
}

/// Builds [`Prose`] from strings and formulas.
macro_rules! prose {
    ($($phrase:expr),* $(,)?) => { vec![$($crate::view::math::Phrase::from($phrase)),*] };
}
pub(crate) use prose;
