//! Reading and printing, through the public functions of `syntax` and `api`.

mod editor;
mod files;
mod formats;
mod language;
mod limits;
mod mistakes;
mod notations;
mod round_trip;
mod saved;
mod typed;
mod unread;

use tuplab::claim::Problem;
use tuplab::syntax::diagnostic::{Diagnostic, TextRange};
use tuplab::syntax::{print, read};

/// One system in every format.
const SAMPLES: [&str; 5] = [
    include_str!("samples/length.tup"),
    include_str!("samples/length.ari"),
    include_str!("samples/length.trs"),
    include_str!("samples/length.xml"),
    include_str!("samples/length.onijn"),
];

/// The signature and `size` line that many tests add their own lines to.
const LISTS: &str = "0 : nat\ns : nat -> nat\nnil : list\ncons : nat -> list -> list\n\
    add : nat -> nat -> nat\nrev : list -> list\nsize list = (l, m)\nadd x 0 -> x\n";

fn problem(text: &str) -> Problem {
    read(text).unwrap_or_else(|errors| panic!("{}\nin\n{text}", errors[0])).problem
}

/// The errors of a text, or else its warnings and notes.
fn diagnostics(text: &str) -> Vec<Diagnostic> {
    read(text).map_or_else(|errors| errors, |reading| reading.diagnostics)
}

fn assert_refused(text: &str, cause: &str) {
    let Err(errors) = read(text) else { panic!("this was read:\n{text}") };
    assert!(errors[0].message.contains(cause), "{cause:?} is not in {:?}", errors[0].message);
}

fn assert_reads_back(original: &Problem) {
    let text = print(original);
    assert!(problem(&text) == *original, "this reads back differently:\n{text}");
}

fn underlined(text: &str, range: TextRange) -> String {
    let units: Vec<u16> = text.encode_utf16().collect();
    String::from_utf16(&units[range.from..range.to]).unwrap()
}
