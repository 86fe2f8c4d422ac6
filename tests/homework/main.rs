//! Sheets, what they ask, the files that students hand in, and the marks of a class.

mod downloads;
mod marks;
mod sheets;
mod tasks;

use rawzip::{CompressionMethod, ZipArchiveWriter};
use std::io::Write;
use tuplab::api::homework::download::{self, HandIn};

const DOUBLE: &str = "vars x\ndbl 0 -> 0\ndbl (s x) -> s (s (dbl x))\n";
const HALF: &str = "vars x\nhalf 0 -> 0\nhalf (s (s x)) -> s (half x)\n";
const DATA: &str = "[0] = <0, 0>\n[s] x = <0, x + 1>\n";

/// Doubling, with `cost` as the cost of `dbl`.
fn double_at(cost: &str) -> String {
    format!("{DOUBLE}{DATA}[dbl] x = <{cost}, 2*x>\n")
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut archive = ZipArchiveWriter::new(&mut bytes);
    for (path, content) in files {
        if path.ends_with('/') {
            archive.new_dir(path).create().unwrap();
            continue;
        }
        let file = archive.new_file(path).compression_method(CompressionMethod::DEFLATE);
        let (mut entry, config) = file.start().unwrap();
        let mut counter = config.wrap(std::io::sink());
        counter.write_all(content).unwrap();
        entry.write_all(&miniz_oxide::deflate::compress_to_vec(content, 1)).unwrap();
        entry.finish(counter.finish().unwrap().1).unwrap();
    }
    archive.finish().unwrap();
    bytes
}

fn opened(zip: &[u8]) -> Vec<HandIn> {
    download::tidied(download::open_whole("download.zip", zip).unwrap())
}
