//! One search, timed, with its printed proofs read and checked again.

use crate::cli::Exit;
use crate::cli::input::Source;
use crate::cli::output::{Failure, complain, print_json};
use serde::{Deserialize, Serialize};
use std::path::Path;
use std::time::{Duration, Instant};
use tuplab::algebra::Rate;
use tuplab::api::mark::Exercise;
use tuplab::view::search::ProveAnswer;
use tuplab::{Answer, Deadline, LowerDegree, SearchOptions, StopReason, api, syntax};

/// Stands for "not polynomial" among degrees, and is above them all.
pub const NON_POLYNOMIAL: u32 = u32::MAX;

#[derive(Default, Serialize, Deserialize)]
pub struct Measurement {
    pub degree: Option<u32>,
    pub lower: Option<u32>,
    pub techniques: Vec<String>,
    pub proof: Option<String>,
    /// What the file asks about, if that is more than the bounds answer.
    pub wider_question: Option<String>,
    pub timed_out: bool,
    pub first_bound_ms: Option<f64>,
    /// From the text to the last answer.
    pub elapsed_ms: f64,
    /// The process's peak resident memory, where the system tells it.
    pub memory_mb: Option<f64>,
    /// Contradictions, rejected proofs and crashes. Any of them fails the benchmark.
    pub faults: Vec<String>,
}

pub fn measure(file: &Path, options: &str) -> Result<Exit, Failure> {
    let options: SearchOptions = serde_json::from_str(options).map_err(Failure::new)?;
    if let Ok(patience) = Duration::try_from_secs_f64(options.timeout.unwrap_or(0.0) * 3.0 + 30.0) {
        std::thread::spawn(move || {
            std::thread::sleep(patience);
            complain("the search or the check of its proof hangs");
            std::process::exit(Exit::No as i32);
        });
    }
    let source = Source::read(file)?;
    let start = Instant::now();
    let answer = api::prove::prove(&source.text, &options, &mut |_| {});
    let elapsed_ms = start.elapsed().as_secs_f64() * 1000.0;
    let memory_mb = peak_memory_mb();
    let answer = answer.map_err(|errors| source.refusal(errors))?;
    let lower = answer.lower.map(|lower| match lower {
        LowerDegree::Degree(degree) => degree,
        LowerDegree::NonPolynomial => NON_POLYNOMIAL,
    });
    let faults = [upper_fault(&source.text, &answer), lower_fault(lower, &answer)];
    let asked = syntax::read(&source.text).map(|reading| reading.asked).unwrap_or_default();
    print_json(&Measurement {
        degree: answer.degree,
        lower,
        techniques: answer.techniques,
        proof: answer.full_proof,
        wider_question: syntax::wider_question(asked)
            .filter(|_| answer.question == Default::default())
            .map(String::from),
        timed_out: answer.stop == Some(StopReason::TimeRanOut),
        first_bound_ms: answer.first_bound_ms,
        elapsed_ms,
        memory_mb,
        faults: faults.into_iter().flatten().collect(),
    })?;
    Ok(Exit::Yes)
}

/// The proof is marked like a hand-in, so it must also be about the problem's own rules.
fn upper_fault(problem: &str, answer: &ProveAnswer) -> Option<String> {
    let exercise = Exercise::asking(problem, answer.degree, answer.question.into());
    let exercise = exercise.ok().filter(|_| answer.answer == Answer::Yes)?;
    let mark = exercise.mark(answer.proof.as_deref().unwrap_or(""), Deadline::NEVER);
    (!mark.passed).then(|| format!("the printed proof is rejected: {}", mark.message))
}

fn lower_fault(claimed: Option<u32>, answer: &ProveAnswer) -> Option<String> {
    let claimed = claimed?;
    let view = api::check::check(answer.full_proof.as_deref().unwrap_or(""), Deadline::NEVER);
    let replayed = view.ok().and_then(|view| view.lower).map(|proof| match proof.bound {
        Rate::Polynomial { degree, .. } => degree,
        _ => NON_POLYNOMIAL,
    });
    (replayed != Some(claimed)).then(|| "the printed witness does not give the lower bound".into())
}

fn peak_memory_mb() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kibibytes: f64 = line.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

pub fn degree_text(degree: u32) -> String {
    if degree == NON_POLYNOMIAL { "exp".into() } else { degree.to_string() }
}
