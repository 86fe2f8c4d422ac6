//! The search for systems whose arguments may be functions.
//!
//! General tuples come first, since they are what a student wants to see. The specialised system
//! is then searched like any other, for a lower degree and for a lower bound.

mod general;
mod holes;
mod layout;
mod rows;
mod templates;

use super::state::{Findings, News, Search, Upper};
use super::{SearchOptions, StopReason};
use crate::algebra::{Expr, Interpretation, Rate};
use crate::check::check;
use crate::claim::{Method, Problem};
use crate::deadline::Deadline;
use crate::syntax::{self, Printer};
use crate::transform::specialise;
use crate::trs::{Question, infer_sorts};
use crate::work;
use general::Finder;
use layout::Layout;

/// The work that the search for general tuples may take.
const WORK: u64 = 1_500_000_000;

/// A specialised system is searched like any first-order one, unless the question is refused.
pub fn applies(given: &Problem) -> bool {
    let signature = &given.trs.signature;
    signature.is_higher_order()
        || signature.has_functions() && given.question != Question::default()
}

pub fn search(
    given: &Problem,
    options: &SearchOptions,
    deadline: Deadline,
    listener: &mut dyn FnMut(News),
) -> Findings {
    if given.question != Question::default() {
        let nothing = Search::new(&given.trs, options, deadline, listener).findings;
        return Findings { stop: Some(StopReason::ShapesRanOut), ..nothing };
    }
    let fills_holes = !options.afresh && has_holes_to_fill(given);
    let infers_sorts = !fills_holes && given.trs.signature.base_sorts() == 1;
    let trs = if infers_sorts { infer_sorts(&given.trs) } else { given.trs.clone() };
    listener(News::Stage("Tuples for every function"));
    let begun = Problem {
        witness: None,
        ..if fills_holes { given.clone() } else { Problem::new(trs.clone()) }
    };
    let (general, notes) = general(begun, fills_holes, options, deadline);
    let mut findings = Search::new(&trs, options, deadline, &mut |_| {}).findings;
    (findings.upper, findings.fills_holes) = (general.clone(), fills_holes);
    let has_entries = trs.signature.entries().next().is_some();
    let Some(specialised) = (has_entries && !fills_holes).then(|| specialise(&trs)).flatten()
    else {
        let stop =
            if deadline.has_passed() { StopReason::TimeRanOut } else { StopReason::ShapesRanOut };
        return Findings { stop: Some(stop), ..findings };
    };
    if general.is_some() {
        listener(News::Improved(&findings));
    }
    let merged = |found: &Findings| {
        let mut found = found.clone();
        match (&mut found.upper, &general) {
            (Some(upper), None) => upper.measures.extend(notes.clone()),
            (Some(upper), Some(general)) if upper.bound < general.bound => {
                upper.measures.extend(notes.clone());
            }
            (upper, general) => upper.clone_from(general),
        }
        found.exponential.take_if(|_| found.upper.is_some());
        found.exponential.iter_mut().for_each(|beyond| beyond.measures.extend(notes.clone()));
        let bounds = found.upper.as_ref().zip(found.lower.as_ref());
        if found.stop.is_some() && bounds.is_some_and(|(upper, lower)| upper.bound == lower.1) {
            found.stop = Some(StopReason::Tight);
        }
        found
    };
    let mut relay = |news: News| match news {
        News::Improved(found) => listener(News::Improved(&merged(found))),
        stage => listener(stage),
    };
    merged(&super::search(&Problem::new(specialised), options, deadline, &mut relay))
}

/// Whether a person has fixed something and left something open.
fn has_holes_to_fill(problem: &Problem) -> bool {
    let (signature, given) = (&problem.trs.signature, problem.interpretation());
    let mut named = signature.symbol_ids().filter(|&id| signature.is_named(id));
    let says = |expr: &Expr| ![Expr::Hole, Expr::ZERO].contains(expr);
    let fixes = given.domains != Interpretation::empty(signature).domains
        || given.tuples.iter().flatten().any(|tuple| tuple.exprs().any(says));
    fixes && named.any(|id| given.tuple(id).is_none_or(|tuple| tuple.has_holes()))
}

/// A checked proof by general tuples, if all are found. Also sentences that give the tuples of
/// the symbols that take a function, as far as those are found and checked.
fn general(
    mut begun: Problem,
    keeps_sizes: bool,
    options: &SearchOptions,
    deadline: Deadline,
) -> (Option<Upper>, Vec<String>) {
    let signature = &begun.trs.signature.clone();
    let layout = Layout::new(signature, keeps_sizes.then_some(&begun.interpretation().domains));
    if crate::check::higher::flaw(&begun).is_some() {
        return (None, Vec::new());
    }
    if !keeps_sizes {
        layout.name_components(begun.method.interpretation_mut());
    }
    let share = deadline.share(if keeps_sizes { 0.9 } else { 0.3 });
    let mut finder = Finder::new(begun, &layout, share);
    let solved = work::within(WORK, share, || finder.run());
    // What has no tuple goes with its rules. Nothing that is left calls it.
    let mut part = finder.problem;
    let written = part.trs.written_rules().len();
    let mut index = 0..;
    part.trs.rules.retain(|rule| index.next() >= Some(written) || solved[rule.head().0]);
    let mut interpretation = part.interpretation().clone();
    for (tuple, _) in interpretation.tuples.iter_mut().zip(&solved).filter(|it| !*it.1) {
        tuple
            .iter_mut()
            .for_each(|it| it.cost.iter_mut().chain(&mut it.size).for_each(|e| *e = Expr::ZERO));
    }
    part.method = Method::tuples(interpretation);
    let checked = syntax::read(&syntax::print(&part))
        .ok()
        .and_then(|reading| Some((check(&reading.problem, deadline).bound()?, reading.problem)));
    let Some((bound, problem)) = checked else { return (None, Vec::new()) };
    let measures = match keeps_sizes {
        true => Vec::new(),
        false => layout.sentences(signature, &part.interpretation().domains),
    };
    let printer = Printer::new(signature);
    let shown = signature.defined_symbols().filter(|&id| signature.is_inner(id) && solved[id.0]);
    let tuples = shown.filter_map(|id| printer.tuple(id, &part));
    let mut notes: Vec<String> = tuples
        .map(|it| format!("Apart from this proof, `{it}` holds for every function."))
        .collect();
    if !notes.is_empty() {
        notes.extend(measures.iter().map(|it| it.replacen("In the", "There, in the", 1)));
    }
    let is_wanted =
        bound <= Rate::of_degree(options.degree) || signature.entries().next().is_none();
    let upper = Upper { problem, bound, techniques: Vec::new(), measures };
    ((is_wanted && !solved.contains(&false)).then_some(upper), notes)
}
