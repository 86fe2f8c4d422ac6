#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use tuplab::syntax::Format;

fuzz_target!(|bytes: &[u8]| -> Corpus { tuplab_fuzz::open(bytes, Format::Xtc) });
