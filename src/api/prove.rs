//! The search, from a text to an answer.

use crate::algebra::Rate;
use crate::claim::{Problem, Technique};
use crate::deadline::Deadline;
use crate::report::{self, answer, formula, inferred_sorts, plain_prose};
use crate::search::SearchOptions;
use crate::search::{Findings, News, RANGE_DIGITS, is_beyond_range, search};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::{self, Printer, Reading};
use crate::view::search::{Answer, LowerDegree, Progress, ProveAnswer, ResistedRule};
use web_time::Instant;

/// The part of a time limit that the search gets. The rest is for writing the answer.
const SEARCH_SHARE: f64 = 0.95;
const MAX_RESISTED_RULES: usize = 20;

/// Searches for bounds on the system in `text`, and tells `listener` of each improvement.
pub fn prove(
    text: &str,
    options: &SearchOptions,
    listener: &mut dyn FnMut(Progress),
) -> Result<ProveAnswer, Vec<Diagnostic>> {
    let started = Instant::now();
    let deadline = Deadline::after_seconds(options.timeout.map(|seconds| seconds * SEARCH_SHARE));
    let mut writer = Writer {
        reading: &syntax::read_asking(text, options.asking())?,
        started,
        first_bound_ms: None,
    };
    let findings = search(&writer.reading.problem, options, deadline, &mut |news| {
        listener(match news {
            News::Stage(name) => Progress::Stage { description: name.to_owned() },
            News::Improved(findings) => {
                Progress::Improved { best: Box::new(writer.answer(findings)) }
            }
        });
    });
    Ok(ProveAnswer {
        trace: findings
            .trace
            .as_ref()
            .map(|trace| report::trace::view(&findings.trs.signature, trace)),
        ..writer.answer(&findings)
    })
}

struct Writer<'a> {
    reading: &'a Reading,
    started: Instant,
    first_bound_ms: Option<f64>,
}

impl Writer<'_> {
    fn answer(&mut self, findings: &Findings) -> ProveAnswer {
        let (question, upper) = (self.reading.problem.question, findings.upper.as_ref());
        let beyond = findings.exponential.as_ref();
        let degree = upper.and_then(|upper| upper.bound.degree());
        let bound = findings.best().map(|best| formula::bound(best.bound).text);
        let lower = findings.lower.as_ref().map(|(_, bound)| match *bound {
            Rate::Polynomial { degree, .. } => LowerDegree::Degree(degree),
            _ => LowerDegree::NonPolynomial,
        });
        let notes = self.notes(findings);
        let proof = upper.map(|upper| text(&upper.problem, &notes));
        let with_witness = findings.lower.as_ref().map(|(witness, _)| {
            let bare = || Problem { question, ..Problem::new(findings.trs.clone()) };
            let problem = findings.best().map_or_else(bare, |upper| upper.problem.clone());
            text(&Problem { witness: Some(witness.clone()), ..problem }, &notes)
        });
        let elapsed_ms = self.started.elapsed().as_secs_f64() * 1000.0;
        self.first_bound_ms = self.first_bound_ms.or(upper.map(|_| elapsed_ms));
        ProveAnswer {
            question,
            answer: if upper.is_some() { Answer::Yes } else { Answer::Maybe },
            degree,
            full_proof: with_witness.or_else(|| Some(text(&findings.best()?.problem, &notes))),
            proof,
            techniques: upper
                .map_or_else(Vec::new, |upper| Technique::names(&upper.problem.techniques())),
            lower,
            competition: answer::competition(degree, lower),
            summary: match (super::higher::summary(&self.reading.problem, findings), beyond) {
                (Some(summary), _) => summary,
                (_, Some(beyond)) => answer::terminates(question, beyond.bound, lower),
                _ => {
                    answer::summary(
                        question,
                        degree.zip(bound.as_deref()),
                        lower,
                        findings.stop,
                        findings.fills_holes,
                    ) + &self.range_note(findings)
                }
            },
            bound,
            stop: findings.stop,
            resisted: if findings.best().is_some() { Vec::new() } else { resisted(findings) },
            measures: notes,
            first_bound_ms: self.first_bound_ms,
            elapsed_ms,
            trace: None,
            diagnostics: self.reading.diagnostics.clone(),
        }
    }

    /// Names the solver's range, where holes were not filled and a given number is beyond it.
    fn range_note(&self, findings: &Findings) -> String {
        let is_cause = findings.fills_holes
            && findings.upper.is_none()
            && is_beyond_range(&self.reading.problem);
        let note = || {
            format!(
                " The solver works in floating point, and a number in the tuples is beyond its range of 10^{RANGE_DIGITS}."
            )
        };
        is_cause.then(note).unwrap_or_default()
    }

    /// What the sorts and sizes are, a sentence each.
    fn notes(&self, findings: &Findings) -> Vec<String> {
        let inferred = (findings.trs.as_written().signature
            != self.reading.problem.trs.as_written().signature)
            .then(|| plain_prose(&inferred_sorts()));
        let measures = findings.best().into_iter().flat_map(|upper| &upper.measures);
        inferred.into_iter().chain(measures.cloned()).collect()
    }
}

/// The problem as `.tup`, under a comment for each note.
fn text(problem: &Problem, notes: &[String]) -> String {
    let is_line_break = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    let comments = notes.iter().map(|note| format!("# {}\n", note.replace(is_line_break, " ")));
    comments.collect::<String>() + &syntax::print(problem)
}

fn resisted(findings: &Findings) -> Vec<ResistedRule> {
    let signature = &findings.trs.signature;
    let printer = Printer::new(signature);
    let described = |&index: &usize| {
        let rule = &findings.trs.rules[index];
        let symbol = signature[rule.head()].name.clone();
        ResistedRule {
            index,
            symbol,
            text: printer.rule(rule),
            rule: formula::rule(signature, rule),
        }
    };
    findings.resisted.iter().take(MAX_RESISTED_RULES).map(described).collect()
}
