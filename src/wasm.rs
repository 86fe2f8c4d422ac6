//! What JavaScript can call. Only this module knows wasm-bindgen, and it only converts and calls.

#[macro_use]
mod boundary;

pub use boundary::Outcome;

use crate::link;
use crate::view::diagnostic::Diagnostic;

calls! {
    packLink(text: String) -> String = link::pack(&text);
    unpackLink(packed: String) -> Outcome<String> =
        link::unpack(&packed).map_err(|error| vec![Diagnostic::error(error.to_string())]).into();
}
