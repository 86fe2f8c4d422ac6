//! Rewriting, lower bounds, and every kind of bound held against real derivations.

mod derivations;
mod engine;
mod growth;
mod lower;
mod lower_properties;
mod naive;
#[path = "../support/mod.rs"]
mod support;
mod upper_properties;

use std::path::Path;
use support::{read, seeds};

const NUMERALS: &str = "0 : nat\ns : nat -> nat\n";
const ADDITION: &str = "0 : nat\ns : nat -> nat\nadd : nat -> nat -> nat\n\
                        add x 0 -> x\nadd x (s y) -> s (add x y)\n";
const ADDITION_TUPLES: &str = "[0] = <0, 0>\n[s] x = <0, x + 1>\n[add] x y = <y + 1, x + y>\n";

/// A file under `tests/cases`, by its path without the extension.
fn case(name: &str) -> String {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    std::fs::read_to_string(cases.join(name).with_extension("tup")).unwrap()
}
