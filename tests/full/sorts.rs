//! What a wider question does with statements that were written for the usual one.

use tuplab::{Deadline, SearchOptions};

fn warnings(text: &str) -> Vec<String> {
    let diagnostics = tuplab::check(text, Deadline::NEVER).unwrap().diagnostics;
    diagnostics.into_iter().map(|it| it.message).collect()
}

#[test]
fn the_sorts_of_a_found_proof_get_a_warning_under_all_start_terms() {
    let found = tuplab::prove("vars x\ncp x -> p x x\na -> b", &SearchOptions::default());
    let proof = found.unwrap().proof.unwrap();
    assert_eq!(warnings(&proof), [""; 0]);
    assert!(warnings(&(proof + "start all\n"))[0].contains("respect these sorts"));
}

#[test]
fn by_innermost_beside_tuples_for_every_strategy_gets_a_warning() {
    let text = "rewriting full\nvars x\nf (s x) -> f x\n[f] x = <x.c + x, 0>\n[s] x = <x.c, x + 1>\nby innermost";
    assert!(warnings(text)[0].contains("is not used"));
}
