//! A course platform's download, as texts: zips are unpacked, HTML is read, and litter is left out.

use super::html;
use super::zip::{Allowance, Zip, is_zip};
use crate::sorted::Sorted;
use crate::syntax::decode;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// The download itself, a student's zip in it, and one more for a download that was zipped again.
const ZIP_DEPTH: usize = 3;

const EMPTY: &str = "The folder is empty.";

/// A file of a download, or a folder.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct HandIn {
    /// With `/` between its parts, and at the end of a folder's. A zip counts as a folder.
    pub path: String,
    /// Or why there is none.
    pub text: Result<String, String>,
}

/// What the file or folder at `path` holds. Pass all of a download through [`tidied`] next.
pub fn open(path: &str, bytes: &[u8]) -> Vec<HandIn> {
    let mut found = Vec::new();
    let mut allowance = Allowance::WHOLE;
    add(path, &|| Ok(bytes.to_vec()), ZIP_DEPTH, &mut allowance, &mut found);
    found
}

/// Like [`open`], for a file that is the whole download: a zip that cannot be opened is refused,
/// and paths start inside it.
pub fn open_whole(path: &str, bytes: &[u8]) -> Result<Vec<HandIn>, String> {
    let mut found = Vec::new();
    let mut allowance = Allowance::WHOLE;
    if !unpack("", bytes, ZIP_DEPTH, &mut allowance, &mut found)? {
        found.push(HandIn { path: path.to_owned(), text: text_in(path, bytes) });
    }
    Ok(found)
}

/// In order, and without the folders that hold anything.
pub fn tidied(mut hand_ins: Vec<HandIn>) -> Vec<HandIn> {
    hand_ins.order_by(|one, other| one.path.split('/').cmp(other.path.split('/')));
    let mut kept: Vec<HandIn> = Vec::new();
    for hand_in in hand_ins.into_iter().filter(|it| !it.path.is_empty()) {
        // A folder sorts just before what it holds.
        kept.pop_if(|last| last.path.ends_with('/') && hand_in.path.starts_with(&last.path));
        kept.push(hand_in);
    }
    kept
}

/// Whether a file or folder of this name is made by a system or a program, and not by a student.
pub fn is_litter(name: &str) -> bool {
    let names = ["thumbs.db", "desktop.ini", "__macosx"];
    let is_hidden = name.starts_with('.') && !matches!(name, "." | "..");
    is_hidden || name.starts_with("~$") || names.iter().any(|it| it.eq_ignore_ascii_case(name))
}

type Read<'a> = &'a dyn Fn() -> Result<Vec<u8>, String>;

fn add(path: &str, read: Read, depth: usize, allowance: &mut Allowance, found: &mut Vec<HandIn>) {
    // Litter still shows that its folder is there.
    let parts = path.split_inclusive('/');
    let path: String = parts.take_while(|part| !is_litter(part.trim_end_matches('/'))).collect();
    if path.is_empty() || path.ends_with('/') {
        return found.push(HandIn { path, text: Err(EMPTY.into()) });
    }
    let text = match read() {
        Ok(bytes) => match unpack(&format!("{path}/"), &bytes, depth, allowance, found) {
            Ok(true) => return,
            Ok(false) => text_in(&path, &bytes),
            Err(fault) => Err(fault),
        },
        Err(fault) => Err(fault),
    };
    found.push(HandIn { path, text });
}

/// Tells whether `bytes` are a zip of files, which are then added under `folder`.
fn unpack(
    folder: &str,
    bytes: &[u8],
    depth: usize,
    allowance: &mut Allowance,
    found: &mut Vec<HandIn>,
) -> Result<bool, String> {
    if !is_zip(bytes) || depth == 0 {
        return Ok(false);
    }
    let zip = Zip::open(bytes)?;
    let entries = zip.entries(allowance)?;
    let paths: BTreeSet<_> = entries.iter().map(|entry| &*entry.path).collect();
    if paths.contains("[Content_Types].xml") || paths.contains("mimetype") {
        // An office document, which the decoder names.
        return Ok(false);
    }
    found.push(HandIn { path: folder.to_owned(), text: Err(EMPTY.into()) });
    for entry in &entries {
        add(&format!("{folder}{}", entry.path), &|| zip.read(entry), depth - 1, allowance, found);
    }
    Ok(true)
}

fn text_in(path: &str, bytes: &[u8]) -> Result<String, String> {
    const PDF: &[u8] = b"%PDF-";
    // A PDF is named as such, however long it is.
    let decoded = decode(if bytes.starts_with(PDF) { PDF } else { bytes });
    let text = decoded.map_err(|errors| errors[0].message.clone())?.text;
    let is_html = [".html", ".htm"].iter().any(|it| path.to_ascii_lowercase().ends_with(it));
    Ok(if is_html { html::text_of(&text) } else { text })
}
