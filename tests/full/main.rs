//! The wider questions: full rewriting, and all start terms.

mod derivations;
mod marking;
mod naive;
mod properties;
mod search;
mod sorts;
#[path = "../support/mod.rs"]
mod support;
mod verdicts;

use tuplab::syntax::{Node, read_start_term};
use tuplab::trs::{Term, Trs};

const ADDITION: &str = "vars x y\nadd x 0 -> x\nadd x (s y) -> s (add x y)\n";
const DOUBLING: &str = "vars x\ndbl 0 -> 0\ndbl (s x) -> s (s (dbl x))\n";
const SWAP: &str = "vars x\na (b x) -> b (a x)\n";

/// The name, the text and the expected answer of each file in a folder of `tests/cases`.
fn cases(folder: &str) -> Vec<(String, String, String)> {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(folder);
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    let case = |path: std::path::PathBuf| {
        let text = std::fs::read_to_string(&path).unwrap();
        let expected =
            text.lines().find_map(|line| line.strip_prefix("# expect: ")).unwrap().into();
        (path.file_stem().unwrap().to_string_lossy().into_owned(), text, expected)
    };
    paths.into_iter().map(case).collect()
}

/// A name that is no symbol is a variable.
fn parsed(trs: &Trs, term: &str) -> Term {
    Node::tree(&read_start_term(term, &trs.signature, true).unwrap().nodes)
}
