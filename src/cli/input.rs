//! Reading files and folders.

use super::output::{self, Failure};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use tuplab::Diagnostic;
use tuplab::api::read::decode;
use tuplab::limits::INPUT_BYTES;
use walkdir::WalkDir;

/// A text, and the name under which messages about it are shown.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// Reads a file, or standard input for `-`, in whatever encoding it has.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "<stdin>".into() } else { path.display().to_string() };
        // One byte past the limit is enough for the decoder to refuse an endless input.
        let read = |reader: &mut dyn Read| {
            let mut bytes = Vec::new();
            reader.take(INPUT_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
        };
        let bytes = match is_stdin {
            true => read(&mut std::io::stdin()),
            false => File::open(path).and_then(|mut file| read(&mut file)),
        };
        let bytes = bytes.map_err(|error| Failure::at(path, error))?;
        let mut source = Self { name, text: String::new() };
        let decoded = decode(&bytes).map_err(|errors| source.refusal(errors))?;
        source.text = decoded.text;
        source.warn(&decoded.diagnostics);
        Ok(source)
    }

    /// The failure of a call that refused this text.
    pub fn refusal(&self, diagnostics: Vec<Diagnostic>) -> Failure {
        Failure { message: self.shown(&diagnostics), diagnostics }
    }

    pub fn warn(&self, diagnostics: &[Diagnostic]) {
        if !diagnostics.is_empty() {
            output::complain(&self.shown(diagnostics));
        }
    }

    /// Each message with its place, the line that it is about, and its fixes.
    fn shown(&self, diagnostics: &[Diagnostic]) -> String {
        let units: Vec<u16> = self.text.encode_utf16().collect();
        let mut lines = Vec::new();
        for diagnostic in diagnostics {
            lines.push(output::one_line(&format!("{}:{diagnostic}", self.name)));
            lines.extend(excerpt(&units, diagnostic).into_iter().flatten());
            let fixes = diagnostic.fixes.iter().map(|fix| format!("  fix: {}", fix.label));
            lines.extend(fixes.map(|fix| output::one_line(&fix)));
        }
        lines.join("\n")
    }
}

/// The text around a message's place, and a line that underlines the place.
fn excerpt(units: &[u16], diagnostic: &Diagnostic) -> Option<[String; 2]> {
    const CONTEXT: usize = 60;
    let range = diagnostic.range;
    let is_in_line = |unit: &&u16| !matches!(**unit, 0x0a | 0x0d);
    let (before, rest) = units.split_at_checked(range.from).filter(|_| range.to > 0)?;
    let lead = before.iter().rev().take(CONTEXT).take_while(is_in_line).count();
    let tail = rest.iter().take(2 * CONTEXT).take_while(is_in_line).count();
    let (marked, after) = rest[..tail].split_at(tail.min(range.to - range.from));
    let [before, marked, after] = [&before[before.len() - lead..], marked, after]
        .map(|piece| output::one_line(&String::from_utf16_lossy(piece)));
    let indent = " ".repeat(output::width(&before));
    let underline = "^".repeat(output::width(&marked).max(1));
    Some([format!("  | {before}{marked}{after}"), format!("  | {indent}{underline}")])
}

/// The files at or below `root`, in order, each with its name from there. Hidden ones are left out.
pub fn files_under(root: &Path) -> Result<Vec<(String, PathBuf)>, Failure> {
    let mut files = Vec::new();
    let walk = WalkDir::new(root).sort_by_file_name().into_iter();
    for entry in walk.filter_entry(|entry| {
        entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
    }) {
        let path = entry.map_err(|error| Failure::new(error.to_string()))?.into_path();
        if path.is_file() {
            let below = path.strip_prefix(root).ok().filter(|_| path != root);
            let name = below.unwrap_or(&path).to_string_lossy();
            files.push((name.replace(std::path::MAIN_SEPARATOR, "/"), path));
        }
    }
    Ok(files)
}
