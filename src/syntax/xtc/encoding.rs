//! The encoding that an XML file declares.

use crate::syntax::Decoded;
use crate::syntax::message::{Message, code};
use crate::syntax::source::{Source, Span};

/// The file in its declared encoding. `None` if it declares none that matters.
pub fn decode_as_declared(bytes: &[u8]) -> Option<Result<Decoded, Message>> {
    let (head, span) = declaration(bytes).filter(|_| !bytes.is_ascii())?;
    let label = span.of(head);
    // A file that could be read this far a byte at a time is in no wider form of Unicode.
    if label.to_ascii_lowercase().starts_with("utf") {
        return None;
    }
    let refuse = |cause: &str| {
        let text = format!("This file declares the encoding {}, {cause}.", code(label));
        Some(Err(Message::error(span, text).and("Save it as UTF-8, and declare that.")))
    };
    let Some(text) = decode(label, bytes) else { return refuse("which is not known") };
    if text.contains(char::REPLACEMENT_CHARACTER) {
        return refuse("but has bytes that mean nothing in it");
    }
    let doubt = std::str::from_utf8(bytes).is_ok().then(|| {
        let warning = format!(
            "This file is read as {}, which it declares, but looks like UTF-8. \
             If its names are garbled, declare `UTF-8`.",
            code(label)
        );
        Message::warning(span, warning).locate(&Source::new(head))
    });
    Some(Ok(Decoded { text, diagnostics: doubt.into_iter().collect() }))
}

/// The text up to the end of `<?xml .. ?>`, and the name of the encoding in it.
fn declaration(bytes: &[u8]) -> Option<(&str, Span)> {
    let start = bytes.utf8_chunks().next()?.valid();
    let head = start.split_once("?>").filter(|_| start.trim_start().starts_with("<?xml"))?.0;
    let value = head.split_once("encoding")?.1.trim_start().strip_prefix('=')?.trim_start();
    let value = value.strip_prefix(['"', '\''])?;
    let start = head.len() - value.len();
    Some((head, Span::new(start, start + value.find(['"', '\''])?)))
}

#[cfg(not(target_arch = "wasm32"))]
fn decode(label: &str, bytes: &[u8]) -> Option<String> {
    let encoding = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())?;
    Some(encoding.decode_without_bom_handling(bytes).0.into_owned())
}

/// Every browser has the same tables, so the page need not download them.
#[cfg(target_arch = "wasm32")]
fn decode(label: &str, bytes: &[u8]) -> Option<String> {
    web_sys::TextDecoder::new_with_label(label).ok()?.decode_with_u8_array(bytes).ok()
}
