//! The question in words.

use crate::trs::{Question, Rewriting, Start};

/// What a bound is a bound on.
pub fn subject(question: Question) -> &'static str {
    match (question.rewriting, question.start) {
        (Rewriting::Innermost, Start::Basic) => "innermost runtime",
        (Rewriting::Full, Start::Basic) => "runtime under full rewriting",
        (Rewriting::Innermost, Start::All) => "innermost derivational complexity",
        (Rewriting::Full, Start::All) => "derivational complexity under full rewriting",
    }
}

/// The same, in a sentence that follows one with the subject.
pub fn short_subject(question: Question) -> &'static str {
    if question.start == Start::All { "derivational complexity" } else { "runtime" }
}

pub fn start_term(question: Question) -> &'static str {
    if question.start == Start::All { "term" } else { "basic term" }
}
