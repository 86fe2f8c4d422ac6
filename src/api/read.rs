//! Opening files and converting problems.

pub use crate::syntax::decode;

use crate::syntax::{print, read};
use crate::view::diagnostic::Diagnostic;
use crate::view::editor::Conversion;

/// Prints a problem in any format as `.tup`.
pub fn convert(text: &str) -> Result<Conversion, Vec<Diagnostic>> {
    let reading = read(text)?;
    Ok(Conversion {
        text: print(&reading.problem),
        format: reading.format,
        diagnostics: reading.diagnostics,
    })
}
