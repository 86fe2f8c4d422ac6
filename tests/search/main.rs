//! The search, through the same call as the command line and the page.

mod answers;
mod holes;
mod options;
mod steps;
#[path = "../support/mod.rs"]
mod support;
mod trace;

use tuplab::api;
use tuplab::deadline::Deadline;
use tuplab::search::SearchOptions;
use tuplab::view::proof::ProofView;
use tuplab::view::search::ProveAnswer;

fn case(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/cases/{name}.tup", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn prove_with(text: &str, set: impl FnOnce(&mut SearchOptions)) -> ProveAnswer {
    let mut options = SearchOptions::default();
    set(&mut options);
    api::prove::prove(text, &options, &mut |_| {}).unwrap()
}

fn prove(text: &str) -> ProveAnswer {
    prove_with(text, |_| {})
}

fn prove_plainly(text: &str) -> ProveAnswer {
    prove_with(text, |options| options.paper_only = true)
}

fn check(text: &str) -> ProofView {
    api::check::check(text, Deadline::NEVER).unwrap()
}

#[track_caller]
fn assert_proof_has(answer: &ProveAnswer, lines: &[&str]) {
    let proof = answer.proof.as_deref().expect("a proof");
    for line in lines {
        assert!(proof.lines().any(|written| written == *line), "no `{line}` in\n{proof}");
    }
}
