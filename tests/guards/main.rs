//! Proofs by outcomes and costs: found, checked, and held against real derivations.

mod oracle;
mod properties;
mod regions;
mod search;
mod statements;
#[path = "../support/mod.rs"]
mod support;

use std::path::{Path, PathBuf};
use support::read;
use tuplab::check::check;
use tuplab::claim::Problem;
use tuplab::deadline::Deadline;
use tuplab::search::guard::find;
use tuplab::trs::{Trs, infer_sorts};

fn sorted(text: &str) -> Trs {
    infer_sorts(&read(text).trs)
}

fn found(trs: &Trs) -> Option<Problem> {
    find(trs, 4, Deadline::NEVER)
}

fn degree(problem: &Problem) -> Option<u32> {
    check(problem, Deadline::NEVER).bound()?.degree()
}

/// The files of a folder with their texts; none if it is not there.
fn files(folder: &str) -> Vec<(PathBuf, String)> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder));
    let mut paths: Vec<_> = entries.into_iter().flatten().map(|it| it.unwrap().path()).collect();
    paths.sort();
    paths.into_iter().map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}
