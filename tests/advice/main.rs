//! Diagnoses, hints, and the explanations of statements.

mod findings;
mod lessons;
mod meanings;

use tuplab::api::advise::advise;
use tuplab::deadline::Deadline;
use tuplab::report::plain_prose;
use tuplab::view::advice::{Advice, AdviceRequest, Remark};

fn advice(text: &str, request: &AdviceRequest) -> Advice {
    advise(text, request, Deadline::NEVER).unwrap()
}

fn said(remarks: &[Remark]) -> String {
    remarks.iter().map(|remark| plain_prose(&remark.text)).collect::<Vec<_>>().join(" ")
}
