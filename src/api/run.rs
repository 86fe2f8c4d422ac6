//! Rewriting a start term: to its normal form, or step by step.

use super::higher;
use crate::check::lower::replay_for;
use crate::claim::Problem;
use crate::deadline::Deadline;
use crate::report::derivation::{self, Replay};
use crate::rewrite::smallest_data;
use crate::search::lower::{Effort, find_for};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::{Node, Reading, StartTerm, read};
use crate::trs::{Signature, Start, Trs, infer_sorts};
use crate::view::derivation::{Derivation, DerivationRequest, Frame, RunResult, Suggestion};

/// Rewrites `term` leftmost-innermost, with the first rule that applies.
pub fn run(text: &str, term: &str, deadline: Deadline) -> Result<RunResult, Vec<Diagnostic>> {
    let (problem, start) = problem_and_start(text, term)?;
    Ok(derivation::run(&problem.trs, &start, deadline))
}

/// The derivation that the request names, without its terms.
pub fn derivation(
    text: &str,
    request: &DerivationRequest,
    deadline: Deadline,
) -> Result<Derivation, Vec<Diagnostic>> {
    let (problem, start) = &problem_and_start(text, &request.term)?;
    Ok(Replay { problem, start, request, deadline }.overview())
}

/// The term with index `at` of the derivation that the request names.
pub fn frame(
    text: &str,
    request: &DerivationRequest,
    at: u32,
    deadline: Deadline,
) -> Result<Frame, Vec<Diagnostic>> {
    let (problem, start) = &problem_and_start(text, &request.term)?;
    Ok(Replay { problem, start, request, deadline }.frame(at))
}

/// The first terms of the derivation that the request names, up to `count` of them.
pub fn frames(
    text: &str,
    request: &DerivationRequest,
    count: u32,
    deadline: Deadline,
) -> Result<Vec<Frame>, Vec<Diagnostic>> {
    let (problem, start) = &problem_and_start(text, &request.term)?;
    Ok(Replay { problem, start, request, deadline }.frames(count))
}

/// A few small start terms, led by one that loops or explodes if that is quickly found.
pub fn suggest_terms(text: &str, deadline: Deadline) -> Result<Vec<Suggestion>, Vec<Diagnostic>> {
    let problem = higher::as_written(read(text)?.problem);
    let trs = sorted(&problem);
    if trs.signature.is_higher_order() {
        let mut suggestions = derivation::suggestions(&trs, problem.question, None, deadline);
        suggestions.extend(derivation::calls_with_functions(&trs, deadline));
        return Ok(suggestions);
    }
    let witnesses = find_for(&trs, problem.question, Effort::Quick, None, deadline);
    let replayed = witnesses.iter().flat_map(|it| replay_for(&trs, problem.question, it, deadline));
    let replayed = replayed.max_by_key(|replayed| replayed.bound);
    Ok(derivation::suggestions(&trs, problem.question, replayed.as_ref(), deadline))
}

/// The system with the sorts that its generated start terms respect.
pub(super) fn sorted(Problem { trs, question, .. }: &Problem) -> Trs {
    let infers = trs.signature.base_sorts() == 1 && question.start == Start::Basic;
    if infers { infer_sorts(trs) } else { trs.clone() }
}

/// A term that does not fit the proof's inferred sorts runs all the same, without its costs.
fn problem_and_start(text: &str, term: &str) -> Result<(Problem, StartTerm), Vec<Diagnostic>> {
    let mut reading = read(text)?;
    if reading.problem.trs.signature.has_functions() {
        return higher::problem_and_start(reading, term);
    }
    let start = start_term(&reading, term).or_else(|errors| {
        let trs = reading.as_written.take().ok_or(errors)?;
        reading.problem = Problem { question: reading.problem.question, ..Problem::new(trs) };
        start_term(&reading, term)
    })?;
    Ok((reading.problem, start))
}

/// An unknown name is a variable only where no data term would fit. Elsewhere it is a mistake.
fn start_term(reading: &Reading, term: &str) -> Result<StartTerm, Vec<Diagnostic>> {
    reading.start_term(term, false).or_else(|errors| {
        let signature = sorted(&reading.problem).signature;
        let start = reading.start_term(term, true).ok();
        start.filter(|start| variables_stand_in(start, &signature)).ok_or(errors)
    })
}

/// Whether each variable is an argument whose sort has no data terms.
pub(super) fn variables_stand_in(start: &StartTerm, signature: &Signature) -> bool {
    let data = smallest_data(signature);
    let mut is_variable = Vec::new();
    for node in &start.nodes {
        if let Node::App { symbol, args } = *node {
            let given = is_variable.drain(is_variable.len() - args..);
            if given
                .zip(&signature[symbol].args)
                .any(|(is_variable, sort)| is_variable && data[sort.0].is_some())
            {
                return false;
            }
        }
        is_variable.push(matches!(node, Node::Var(_)));
    }
    is_variable == [false]
}
