//! The files in a zip, within the stated limits.

use crate::limits::{INPUT_BYTES, ZIP_BYTES, ZIP_ENTRIES};
use miniz_oxide::inflate::decompress_to_vec_with_limit;
use rawzip::{CompressionMethod, ZipArchive, ZipFileHeaderRecord, ZipSliceArchive};

const DAMAGED: &str = "This zip is damaged or cut off.";

/// What code page 437, that of names which are not UTF-8, has from 0x80 up to its last letter.
const CODE_PAGE_437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ";

/// What may still be unpacked. A zip shares it with the zips inside it.
pub struct Allowance {
    entries: u64,
    bytes: u64,
}

impl Allowance {
    pub const WHOLE: Self = Self { entries: ZIP_ENTRIES as u64, bytes: ZIP_BYTES as u64 };
}

pub struct Zip<'a> {
    archive: ZipSliceArchive<&'a [u8]>,
}

pub struct Entry<'a> {
    /// With `/` between its parts, and at the end of a folder's.
    pub path: String,
    record: ZipFileHeaderRecord<'a>,
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

impl<'a> Zip<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, String> {
        if bytes.len() > ZIP_BYTES {
            return Err(too_large());
        }
        Ok(Self { archive: ZipArchive::from_slice(bytes).map_err(|_| DAMAGED)? })
    }

    /// Judges by the zip's directory alone, so a refusal comes before anything is unpacked.
    pub fn entries(&self, allowance: &mut Allowance) -> Result<Vec<Entry<'_>>, String> {
        let Allowance { mut entries, mut bytes } = *allowance;
        let mut found = Vec::new();
        for record in self.archive.entries() {
            let record = record.map_err(|_| DAMAGED)?;
            entries = entries.checked_sub(1).ok_or_else(too_many)?;
            // Entries may share their data, so the packed size counts where it is the larger.
            let size = record.uncompressed_size_hint().max(record.compressed_size_hint());
            bytes = bytes.checked_sub(size).ok_or_else(too_large)?;
            found.push(Entry { path: name(record.file_path().as_bytes()), record });
        }
        *allowance = Allowance { entries, bytes };
        Ok(found)
    }

    /// Stops unpacking just past the size that the directory has declared.
    pub fn read(&self, Entry { record, .. }: &Entry) -> Result<Vec<u8>, String> {
        if record.flags().is_encrypted() {
            return Err("This file is locked with a password.".into());
        }
        let packed = self.archive.get_entry(record.wayfinder()).map_err(|_| DAMAGED)?.data();
        let size = record.uncompressed_size_hint() as usize;
        let bytes = match record.compression_method() {
            CompressionMethod::STORE => packed.to_vec(),
            CompressionMethod::DEFLATE => {
                decompress_to_vec_with_limit(packed, size + 1).map_err(|_| DAMAGED)?
            }
            _ => return Err("This file is packed by another method than deflate.".into()),
        };
        // What is too long for a text is only named, or is a zip with checksums of its own.
        let is_whole =
            bytes.len() == size && (size > INPUT_BYTES || crc32(&bytes) == record.crc32());
        if is_whole { Ok(bytes) } else { Err(DAMAGED.into()) }
    }
}

fn too_many() -> String {
    format!("A zip may hold at most {ZIP_ENTRIES} files and folders.")
}

fn too_large() -> String {
    format!("A zip may hold at most {} MiB, packed or unpacked.", ZIP_BYTES >> 20)
}

fn name(bytes: &[u8]) -> String {
    let old = |&byte: &u8| match byte {
        0..0x80 => char::from(byte),
        0xe1 => 'ß',
        _ => CODE_PAGE_437.chars().nth(usize::from(byte) - 0x80).unwrap_or('\u{fffd}'),
    };
    let name =
        String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| bytes.iter().map(old).collect());
    name.replace('\\', "/").trim_start_matches("./").trim_start_matches('/').to_owned()
}

/// Bit by bit, since the library's tables would add 16 kB to the page's download.
fn crc32(bytes: &[u8]) -> u32 {
    let shift = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xedb8_8320);
    !bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shift))
}
