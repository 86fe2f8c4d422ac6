//! Writing results and complaints.

use serde::Serialize;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use tuplab::Diagnostic;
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

/// `text` with a space for each character that a terminal would act on.
pub fn one_line(text: &str) -> String {
    let is_bidi_control = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(|c: char| c.is_control() || is_bidi_control(c), " ")
}

/// The columns that `text` takes in a terminal.
pub fn width(text: &str) -> usize {
    text.width()
}

/// `text` as a table's cell, which no spreadsheet takes for a formula.
pub fn cell(text: &str) -> String {
    let text = one_line(text);
    let is_formula = text.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{text}") } else { text }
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

/// Rows of cells, with `delimiter` between them and quotes where needed.
pub fn delimited<const N: usize>(rows: &[[String; N]], delimiter: u8) -> String {
    let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
    for row in rows {
        writer.write_record(row).expect("rows of one length fit in memory");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("memory can be flushed")).into_owned()
}
