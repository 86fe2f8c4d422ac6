//! What an editor asks while a person types. Positions are in UTF-16 units.

use super::check::check;
use crate::deadline::Deadline;
use crate::syntax::diagnostic::{Diagnostic, TextEdit};
use crate::syntax::{self, Sorts};
pub use crate::syntax::{ask, complete, highlight, skeleton};

/// How long a proof is tried without its sorts.
const TRIAL_SECONDS: f64 = 1.0;

/// The edits that put `proof`, a whole `.tup` text with the same rules, into `text`. Sorts that the
/// search inferred go in only if the proof needs them, since every term fits a text without them.
pub fn insert_proof(text: &str, proof: &str) -> Result<Vec<TextEdit>, Vec<Diagnostic>> {
    let with_sorts = syntax::insert_proof(text, proof, Sorts::Inferred)?;
    let without = syntax::insert_proof(text, proof, Sorts::AsWritten)?;
    let judged = |text: &str| check(text, Deadline::after_seconds(Some(TRIAL_SECONDS))).ok();
    let does_as_well = || {
        let (own, found) = (judged(&TextEdit::apply(text, &without))?, judged(proof)?);
        let upper = found.bound.map(|bound| own.bound.is_some_and(|own| own.text == bound.text));
        let lower = found.lower.map(|lower| own.lower.is_some_and(|own| own.bound == lower.bound));
        upper.into_iter().chain(lower).min()
    };
    Ok(if without != with_sorts && does_as_well() == Some(true) { without } else { with_sorts })
}
