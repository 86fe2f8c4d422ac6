//! Which derivations a bound is about.

use super::Signature;
use serde::{Deserialize, Serialize};

/// Which redexes may be rewritten.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Rewriting {
    /// Only a redex whose arguments are normal forms.
    #[default]
    Innermost,
    /// Any redex.
    Full,
}

/// Which terms a derivation may start from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Start {
    /// A defined symbol applied to data: runtime complexity.
    #[default]
    Basic,
    /// Any term: derivational complexity.
    All,
}

impl Start {
    /// The signature whose constructors are the symbols that may stand below a start term's head.
    pub fn builders(self, signature: &Signature) -> Signature {
        let mut signature = signature.clone();
        signature.symbols.iter_mut().for_each(|symbol| symbol.defined &= self == Start::Basic);
        signature.functions.inner.iter().for_each(|id| signature.symbols[id.0].defined = true);
        signature
    }
}

/// The default is the paper's: innermost runtime complexity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Question {
    pub rewriting: Rewriting,
    pub start: Start,
}

impl Question {
    /// Whether every derivation that `other` asks about is one of this question's. An upper bound
    /// for this question then holds for `other`, and a lower bound for `other` holds for this.
    pub fn covers(self, other: Question) -> bool {
        self.rewriting >= other.rewriting && self.start >= other.start
    }
}

/// The parts of a question that a text or a flag has stated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Asking {
    pub rewriting: Option<Rewriting>,
    pub start: Option<Start>,
}

impl From<Question> for Asking {
    fn from(question: Question) -> Self {
        Self { rewriting: Some(question.rewriting), start: Some(question.start) }
    }
}

impl Asking {
    /// `question`, with these parts in place of its own.
    pub fn over(self, question: Question) -> Question {
        Question {
            rewriting: self.rewriting.unwrap_or(question.rewriting),
            start: self.start.unwrap_or(question.start),
        }
    }
}
