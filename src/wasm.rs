//! What JavaScript can call. Only this module knows wasm-bindgen, and it only converts and calls.

#[macro_use]
mod boundary;

use crate::view::diagnostic::{Diagnostic, TextEdit};
use crate::view::editor::{Completions, Conversion, Decoded, Highlighting};
use crate::{api, link};
use boundary::{Bytes, Outcome};

calls! {
    decode(file: Bytes) -> Outcome<Decoded> = api::read::decode(&file.0).into();
    convert(text: String) -> Outcome<Conversion> = api::read::convert(&text).into();

    highlight(text: String) -> Highlighting = api::editor::highlight(&text);
    complete(text: String, cursor: usize) -> Completions = api::editor::complete(&text, cursor);
    skeleton(text: String) -> Outcome<Vec<TextEdit>> = api::editor::skeleton(&text).into();
    insertProof(text: String, proof: String) -> Outcome<Vec<TextEdit>> =
        api::editor::insert_proof(&text, &proof).into();

    packLink(text: String) -> String = link::pack(&text);
    unpackLink(packed: String) -> Outcome<String> =
        link::unpack(&packed).map_err(|error| vec![Diagnostic::error(error.to_string())]).into();
}
