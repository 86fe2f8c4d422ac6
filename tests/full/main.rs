//! The wider questions: full rewriting, and all start terms.

mod derivations;
mod naive;
#[path = "../support/mod.rs"]
mod support;

use tuplab::syntax::{Node, read_start_term};
use tuplab::trs::{Term, Trs};

/// A name that is no symbol is a variable.
fn parsed(trs: &Trs, term: &str) -> Term {
    Node::tree(&read_start_term(term, &trs.signature, true).unwrap().nodes)
}
