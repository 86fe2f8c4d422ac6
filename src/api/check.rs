//! Checking the proof in a text.

use crate::work;

use super::higher;
use crate::check::full::Shifted;
use crate::check::model::RuleModel;
use crate::check::setting::Setting;
use crate::check::{amortise, apart, share};
use crate::claim::Problem;
use crate::deadline::Deadline;
use crate::report::{self, example, full::Oriented, rule};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::{read, read_asking};
use crate::transform;
use crate::trs::Asking;
use crate::view::proof::{ProofExport, ProofView, RuleDetail, RuleEvaluation};

/// Judges whatever the text claims. Past the deadline, what is left stays undecided.
pub fn check(text: &str, deadline: Deadline) -> Result<ProofView, Vec<Diagnostic>> {
    check_asking(text, Asking::default(), deadline)
}

/// The same, with parts of the question in place of what the text says.
pub fn check_asking(
    text: &str,
    asking: Asking,
    deadline: Deadline,
) -> Result<ProofView, Vec<Diagnostic>> {
    let reading = read_asking(text, asking)?;
    let proof = crate::check::check(&reading.problem, deadline);
    let mut view =
        work::until(deadline, || report::view(&reading.problem, &proof, Some(&reading.ranges)));
    let warning =
        view.witness_fault.as_ref().and_then(|fault| reading.warn_of_witness(text, fault));
    view.diagnostics = reading.diagnostics.into_iter().chain(warning).collect();
    Ok(view)
}

/// The checked proof as plain text and as LaTeX.
pub fn export(text: &str, deadline: Deadline) -> Result<ProofExport, Vec<Diagnostic>> {
    let view = check(text, deadline)?;
    Ok(ProofExport { text: report::text(&view), latex: report::latex(&view) })
}

/// What one rule unfolds into. `rule` is an index into [`ProofView::rules`].
pub fn explain(text: &str, rule: usize, deadline: Deadline) -> Result<RuleDetail, Vec<Diagnostic>> {
    let problem = &read(text)?.problem;
    if problem.trs.signature.is_higher_order() {
        return work::until(deadline, || higher::explain(problem, rule));
    }
    with_rule(problem, rule, deadline, |model| {
        let data = rule::LazyData::new();
        if let Some(algebra) = problem.method.monotone() {
            let shifted = Shifted::new(problem, algebra);
            let findings = shifted.decide(&Setting::new(&shifted.problem, None), &model.rule);
            let oriented = Oriented { model, problem, algebra, terms: &data };
            return Ok(oriented.detail(&oriented.realised(findings)));
        }
        Ok(rule::detail(model, &rule::with_data(model, &model.decide(), &data), &data))
    })
}

/// Both sides of a rule, at one value for each of its [`RuleDetail::inputs`].
pub fn evaluate(
    text: &str,
    rule: usize,
    values: &[String],
) -> Result<RuleEvaluation, Vec<Diagnostic>> {
    let problem = &read(text)?.problem;
    if problem.trs.signature.is_higher_order() {
        return higher::evaluate(problem, rule, values);
    }
    with_rule(problem, rule, Deadline::NEVER, |model| {
        if let Some(algebra) = problem.method.monotone() {
            return Oriented { model, problem, algebra, terms: &rule::LazyData::new() }
                .evaluation(values);
        }
        Ok(example::evaluation(model, &example::read_values(model, values)?))
    })
}

fn with_rule<T>(
    problem: &Problem,
    index: usize,
    deadline: Deadline,
    answer: impl FnOnce(&RuleModel) -> Result<T, String>,
) -> Result<T, Vec<Diagnostic>> {
    work::until(deadline, || apart(|| at_rule(problem, index, answer)))
}

fn at_rule<T>(
    problem: &Problem,
    index: usize,
    answer: impl FnOnce(&RuleModel) -> Result<T, String>,
) -> Result<T, Vec<Diagnostic>> {
    let refuse = |message: String| vec![Diagnostic::error(message)];
    if problem.method.monotone().is_some() && !problem.steps.is_empty() {
        return Err(refuse("Steps are not combined with this kind of interpretation.".to_owned()));
    }
    let replay = transform::replay(&problem.trs, &problem.steps)
        .map_err(|error| refuse(format!("Proof step {} cannot be taken.", error.step + 1)))?;
    let setting = Setting::new(problem, Some(&replay));
    if problem.method.guards().is_some()
        || amortise::fault(&setting).is_some()
        || share::fault(&setting).is_some()
    {
        return Err(refuse("This proof's rules are not judged by tuples.".to_owned()));
    }
    let rules = &replay.trs.rules;
    let rule = rules.get(index).ok_or_else(|| {
        refuse(format!("There is no rule {}: there are {}.", index.saturating_add(1), rules.len()))
    })?;
    answer(&RuleModel::new(&setting, rule)).map_err(refuse)
}
