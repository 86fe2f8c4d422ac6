//! Proofs in words and formulas: the view for the page, plain text and LaTeX.

mod advice;
pub mod answer;
mod argument;
mod computation;
pub mod derivation;
pub mod example;
pub mod formula;
pub mod full;
mod guard;
mod headline;
pub mod higher;
mod latex;
pub mod lower;
mod meaning;
mod notes;
mod origin;
mod outline;
mod plain;
mod proof;
pub mod question;
mod reason;
mod refund;
pub mod rule;
pub mod step;
mod symbol;
pub mod trace;
mod written;

pub use advice::advice;
pub use latex::{latex, latex_note, typeset};
pub use meaning::meaning;
pub use notes::inferred_sorts;
pub use plain::{plain, plain_prose, text};
pub use proof::view;

use crate::trs::{Signature, SymbolId};

/// A symbol's name, to stand in a sentence.
fn name(signature: &Signature, symbol: SymbolId) -> String {
    plain(&formula::symbol(signature, symbol))
}

/// `a`, `a and b`, `a, b and c`; of a long list, the first few.
fn listed(mut items: Vec<String>) -> String {
    const MOST: usize = 6;
    if items.len() > MOST {
        let others = items.drain(MOST - 1..).count();
        items.push(format!("{others} others"));
    }
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

/// Assumes that the clause does not begin with a name.
fn capitalised(clause: &str) -> String {
    let mut letters = clause.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
