//! What the calls do differently where arguments may be functions.

use super::run::{sorted, variables_stand_in};
use crate::algebra::SizeDomain;
use crate::check::higher::{self, rule::Model};
use crate::check::{apart, check};
use crate::claim::Problem;
use crate::deadline::Deadline;
use crate::report::higher::{cost_clause, draw::TupleDrawer, flaw, rule};
use crate::report::plain;
use crate::search::Findings;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::{Reading, StartTerm, read_higher_start_term};
use crate::trs::{SymbolId, Trs};
use crate::view::math::Math;
use crate::view::proof::{RuleDetail, RuleEvaluation};

/// Derivations are those of the written rules, to which a specialised proof gives no tuples.
pub fn as_written(problem: Problem) -> Problem {
    match &problem.trs.signature.functions.source {
        Some(source) => Problem::new(Trs::clone(source)),
        None => problem,
    }
}

/// The start term, and the problem with a rule for each of its lambdas.
pub fn problem_and_start(
    reading: Reading,
    term: &str,
) -> Result<(Problem, StartTerm), Vec<Diagnostic>> {
    let read = |problem: &Problem, allow_vars| {
        let mut problem = Problem { witness: None, ..problem.clone() };
        let start = read_higher_start_term(term, &mut problem.trs, allow_vars)?;
        let (blank, own) = (Problem::new(problem.trs.clone()), problem.method.interpretation_mut());
        own.tuples.resize(blank.interpretation().tuples.len(), None);
        own.domains.resize(blank.interpretation().domains.len(), SizeDomain::Number);
        Ok((problem, start))
    };
    let problem = as_written(reading.problem);
    read(&problem, false).or_else(|errors: Vec<Diagnostic>| {
        let stands_in = |(problem, start): &(Problem, StartTerm)| {
            variables_stand_in(start, &sorted(problem).signature)
        };
        // A term that does not fit the inferred sorts runs all the same, without its costs.
        let unsorted = || read(&Problem::new(reading.as_written?), false).ok();
        read(&problem, true).ok().filter(stands_in).or_else(unsorted).ok_or(errors)
    })
}

pub fn explain(problem: &Problem, index: usize) -> Result<RuleDetail, Vec<Diagnostic>> {
    let proof = check(problem, Deadline::NEVER);
    with_rule(problem, index, &|model| Ok(rule::detail(model, &proof.higher_rules()[index])))
}

pub fn evaluate(
    problem: &Problem,
    index: usize,
    values: &[String],
) -> Result<RuleEvaluation, Vec<Diagnostic>> {
    with_rule(problem, index, &|model| rule::evaluation(model, values))
}

fn with_rule<T>(
    problem: &Problem,
    index: usize,
    answer: &dyn Fn(&Model) -> Result<T, String>,
) -> Result<T, Vec<Diagnostic>> {
    let (rules, takes) = (problem.trs.written_rules(), problem.trs.rule_arities());
    let answer = match (higher::flaw(problem), rules.get(index)) {
        (Some(found), _) => {
            Err(format!("The rules are not judged: {}.", flaw(&problem.trs.signature, found)))
        }
        (_, Some(rule)) => apart(|| answer(&Model::new(&higher::setting(problem), &takes, rule))),
        _ => {
            Err(format!("There is no rule {}: there are {}.", index.saturating_add(1), rules.len()))
        }
    };
    answer.map_err(|message| vec![Diagnostic::error(message)])
}

/// The outcome of a search, where there is no basic term to speak of.
pub fn summary(given: &Problem, findings: &Findings) -> Option<String> {
    let signature = &given.trs.as_written().signature;
    let upper = findings.upper.as_ref().filter(|_| signature.entries().next().is_none())?;
    Some(format!("Tuples were found: {}.", cost_clause(&upper.problem)))
}

/// Names a difference, apart from the rules, that could make a bound on `hand_in` untrue of the
/// exercise. Types may differ, as long as the same terms are basic.
pub fn compare(exercise: &Trs, hand_in: &Problem, twins: &[SymbolId]) -> Result<(), String> {
    let (ours, theirs) = (&exercise.signature, &hand_in.trs.as_written().signature);
    match ours.symbol_ids().find(|&id| ours.is_inner(id) != theirs.is_inner(twins[id.0])) {
        Some(id) => Err(format!("The symbol `{}` has other arguments.", ours[id].name)),
        None if hand_in.interpretation().domains.contains(&SizeDomain::Set) => {
            Err("With functions as arguments, a proof by sets is not marked.".to_owned())
        }
        None => Ok(()),
    }
}

/// Whether the second tuple has each part of the first that holds no `?`. They are compared as
/// formulas, since each numbers its own calls.
pub fn is_kept(given: (&Problem, SymbolId), answer: (&Problem, SymbolId)) -> bool {
    let parts = |(problem, symbol): (&Problem, SymbolId)| -> Option<Vec<String>> {
        let (signature, interpretation) = (&problem.trs.signature, problem.interpretation());
        let argument = &|arg, part| Math::word(&format!("#{arg}{part:?}"));
        let tuple = interpretation.tuple(symbol)?;
        let drawer = TupleDrawer { signature, interpretation, symbol, tuple, argument };
        Some(tuple.cost.iter().chain(&tuple.size).map(|part| plain(&drawer.expr(part))).collect())
    };
    parts(given).zip(parts(answer)).is_some_and(|(ours, theirs)| {
        ours.iter().zip(&theirs).all(|(ours, theirs)| ours.contains('?') || ours == theirs)
    })
}
