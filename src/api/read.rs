//! Opening files and converting problems.

use crate::syntax::Format;
pub use crate::syntax::decode;

use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::read_asking;
use crate::trs::Asking;
use serde::Serialize;

/// A problem printed as `.tup`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Conversion {
    pub text: String,
    /// The format that it was read from.
    pub format: Format,
    /// Warnings and notes, placed in the text that was read.
    pub diagnostics: Vec<Diagnostic>,
}

/// Prints a problem in any format as `.tup`.
pub fn convert(text: &str) -> Result<Conversion, Vec<Diagnostic>> {
    convert_asking(text, Asking::default())
}

/// The same, with parts of the question in place of what the text says.
pub fn convert_asking(text: &str, asking: Asking) -> Result<Conversion, Vec<Diagnostic>> {
    let reading = read_asking(text, asking)?;
    Ok(Conversion {
        text: reading.converted(&reading.problem),
        format: reading.format,
        diagnostics: reading.diagnostics,
    })
}
