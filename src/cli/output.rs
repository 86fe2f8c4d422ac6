//! Writing results and complaints.

use serde::Serialize;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use tuplab::Diagnostic;
pub use tuplab::api::table::{cell, delimited, one_line};
use unicode_width::UnicodeWidthStr;

/// Bad input or usage.
#[derive(Serialize)]
pub struct Failure {
    #[serde(rename = "error")]
    pub message: String,
    pub diagnostics: Vec<Diagnostic>,
}

impl Failure {
    pub fn new(cause: impl Display) -> Self {
        Self { message: one_line(&format!("error: {cause}")), diagnostics: Vec::new() }
    }

    pub fn at(path: &Path, cause: impl Display) -> Self {
        Self::new(format!("{}: {cause}", path.display()))
    }

    pub fn report(&self, json: bool) {
        complain(&self.message);
        if json {
            // If this fails too, standard error has already said what matters.
            let _ = print_json(self);
        }
    }
}

/// Prints whole lines. A reader that has left, as `head` does, changes no exit code.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match writeln!(out, "{}", text.trim_end_matches('\n')).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn print_json(value: &impl Serialize) -> Result<(), Failure> {
    print(&serde_json::to_string(value).map_err(Failure::new)?)
}

/// Writes to standard error, if anything is there to read it.
pub fn complain(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

/// The columns that `text` takes in a terminal.
pub fn width(text: &str) -> usize {
    text.width()
}

/// Rows of cells in aligned columns.
pub fn table<const N: usize>(rows: &[[String; N]]) -> String {
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| width(&row[column])).max().unwrap_or(0));
    let line = |row: &[String; N]| {
        let padded =
            |(cell, room): (&String, usize)| cell.clone() + &" ".repeat(room - width(cell));
        row.iter().zip(widths).map(padded).collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}
