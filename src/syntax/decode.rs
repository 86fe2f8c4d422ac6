//! Turns the bytes of a file into text, in the encodings that editors save.

use super::message::{Message, code};
use super::source::{Source, Span};
use super::xtc::decode_as_declared;
use crate::syntax::diagnostic::Diagnostic;
use serde::Serialize;

/// The text of a file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Decoded {
    pub text: String,
    /// A note, where the encoding had to be guessed.
    pub diagnostics: Vec<Diagnostic>,
}

/// What Windows-1252 has at 0x80 to 0x9f. Its other bytes are the code points of their own number.
const WINDOWS_1252: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";

/// Files that are opened by mistake, by their first bytes.
const NOT_TEXT: [(&[u8], &str); 5] = [
    (b"%PDF-", "a PDF"),
    (b"PK\x03\x04", "a Word document or a zip archive"),
    (b"{\\rtf", "rich text (RTF)"),
    (b"\x1f\x8b", "compressed"),
    (b"\x89PNG", "a picture"),
];

/// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and XML in the encoding that
/// it declares. Other bytes are read as Windows-1252, with a warning.
pub fn decode(bytes: &[u8]) -> Result<Decoded, Vec<Diagnostic>> {
    super::check_length(bytes.len())?;
    let refuse = |what| {
        vec![Diagnostic::error(format!(
            "This file is {what}, not plain text. Save the problem as UTF-8 text."
        ))]
    };
    if let Some((_, what)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(refuse(*what));
    }
    let mut decoded = match wide_units(bytes) {
        Some((width, is_big_endian)) => decode_wide(bytes, width, is_big_endian)?,
        None => match decode_as_declared(bytes) {
            Some(decoded) => decoded.map_err(|error| {
                vec![error.locate(&Source::new(&String::from_utf8_lossy(bytes)))]
            })?,
            None => decode_narrow(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes)),
        },
    };
    // Some tools pad a file with zero bytes.
    decoded.text.truncate(decoded.text.trim_end_matches('\0').len());
    if decoded.text.contains('\0') { Err(refuse("binary")) } else { Ok(decoded) }
}

/// The width and byte order of UTF-16 or UTF-32. Without a mark, the zero bytes of ASCII tell.
fn wide_units(bytes: &[u8]) -> Option<(usize, bool)> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => return Some((4, false)),
        [0, 0, ..] => return Some((4, true)),
        [0xff, 0xfe, ..] => return Some((2, false)),
        [0xfe, 0xff, ..] => return Some((2, true)),
        _ => {}
    }
    let ascii_units =
        |at: usize| bytes.chunks_exact(2).filter(|unit| unit[at] == 0 && unit[1 - at] != 0).count();
    let (big, little) = (ascii_units(0), ascii_units(1));
    (big.max(little) > 1.max(bytes.len() / 16)).then_some((2, big > little))
}

fn decode_wide(
    bytes: &[u8],
    width: usize,
    is_big_endian: bool,
) -> Result<Decoded, Vec<Diagnostic>> {
    let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    let units = bytes.chunks_exact(width).map(|unit| {
        if is_big_endian { unit.iter().fold(0, append) } else { unit.iter().rev().fold(0, append) }
    });
    let chars: Vec<Option<char>> = match width {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    let text: String = chars.iter().map_while(|&c| c).skip_while(|&c| c == '\u{feff}').collect();
    if chars.contains(&None) || !bytes.len().is_multiple_of(width) {
        let cause =
            format!("This file looks like UTF-{}, but is damaged or cut off here.", 8 * width);
        return Err(vec![Message::error(Span::at(text.len()), cause).locate(&Source::new(&text))]);
    }
    Ok(Decoded { text, diagnostics: Vec::new() })
}

fn decode_narrow(bytes: &[u8]) -> Decoded {
    let mut text = String::with_capacity(bytes.len());
    let mut first_guess = None;
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        for &byte in chunk.invalid() {
            let start = text.len();
            let special = usize::from(byte)
                .checked_sub(0x80)
                .and_then(|index| WINDOWS_1252.chars().nth(index));
            text.push(special.unwrap_or(char::from(byte)));
            first_guess.get_or_insert((byte, Span::new(start, text.len())));
        }
    }
    let warn = |(byte, span): (u8, Span)| {
        let warning = format!(
            "This file is not UTF-8. It is read as Windows-1252, where the byte 0x{byte:02X} is {}. \
             If that is wrong, save it as UTF-8.",
            code(span.of(&text))
        );
        Message::warning(span, warning).locate(&Source::new(&text))
    };
    Decoded { diagnostics: first_guess.map(warn).into_iter().collect(), text }
}
