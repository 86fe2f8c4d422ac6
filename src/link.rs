//! The short form of a text in a share link: `1.` and then zlib data in URL-safe Base64.
//!
//! The checksum of zlib tells a link that was cut off or changed from one that holds a short text.

use crate::limits::LINK_BYTES;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use std::fmt;

const VERSION: &str = "1";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkError {
    Damaged,
    UnknownVersion,
    TooLarge,
}

impl fmt::Display for LinkError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            LinkError::Damaged => write!(out, "The link is cut off or damaged."),
            LinkError::UnknownVersion => write!(out, "The link needs a newer version of Tuplab."),
            LinkError::TooLarge => {
                write!(out, "A link may hold at most {} MiB of text.", LINK_BYTES >> 20)
            }
        }
    }
}

impl std::error::Error for LinkError {}

/// The short form, in characters that need no escape in a URL. [`unpack`] refuses it if the text
/// is longer than [`LINK_BYTES`].
pub fn pack(text: &str) -> String {
    format!("{VERSION}.{}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), 9)))
}

/// The text in a short form. Never unpacks more than the limit.
pub fn unpack(packed: &str) -> Result<String, LinkError> {
    let (version, data) = packed.split_once('.').ok_or(LinkError::Damaged)?;
    if version != VERSION {
        let is_version = version.parse::<u32>().is_ok();
        return Err(if is_version { LinkError::UnknownVersion } else { LinkError::Damaged });
    }
    let compressed = URL_SAFE_NO_PAD.decode(data).map_err(|_| LinkError::Damaged)?;
    let bytes =
        decompress_to_vec_zlib_with_limit(&compressed, LINK_BYTES).map_err(|error| match error
            .status
        {
            TINFLStatus::HasMoreOutput => LinkError::TooLarge,
            _ => LinkError::Damaged,
        })?;
    String::from_utf8(bytes).map_err(|_| LinkError::Damaged)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn any_text_comes_back() {
        let mut random = Random::new(1);
        let pieces = ["add x 0 -> x", "\n", "\r\n", " ", "⟨", "😀", "%", "&", "#", "\0", "é"];
        for length in 0..200 {
            let text: String = (0..length).map(|_| *random.pick(&pieces)).collect();
            assert_eq!(unpack(&pack(&text)), Ok(text));
        }
    }

    #[test]
    fn a_link_of_version_one_keeps_opening() {
        assert_eq!(unpack("1.eNorSywqVqjgSlOoUNC1AzIALA8Eig").as_deref(), Ok("vars x\nf x -> x\n"));
    }

    #[test]
    fn a_link_cut_anywhere_is_refused() {
        let packed = pack("dbl 0 -> 0\ndbl (s x) -> s (s (dbl x))\n");
        for end in 0..packed.len() {
            assert_eq!(unpack(&packed[..end]), Err(LinkError::Damaged), "cut at {end}");
        }
    }

    #[test]
    fn a_later_version_is_named() {
        assert_eq!(unpack("2.abc"), Err(LinkError::UnknownVersion));
    }

    #[test]
    fn the_limit_is_exact() {
        let longest = "a".repeat(LINK_BYTES);
        assert_eq!(unpack(&pack(&longest)).map(|text| text.len()), Ok(LINK_BYTES));
        assert_eq!(unpack(&pack(&(longest + "a"))), Err(LinkError::TooLarge));
    }
}
