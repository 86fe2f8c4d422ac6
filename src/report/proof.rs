//! A whole proof as the page shows it.

use super::headline::Headline;
use super::rule::LazyData;
use super::symbol::Classes;
use super::{
    argument, capitalised, formula, full, guard, higher, listed, name, notes, rule, step, symbol,
};
use crate::check::Proof;
use crate::check::Status;
use crate::check::model::RuleModel;
use crate::check::monotone::TupleFinding;
use crate::check::setting::Setting;
use crate::check::{Fault, full::Flaw};
use crate::claim::{Monotone, Problem, Technique};
use crate::deadline::Deadline;
use crate::sorted::Sorted;
use crate::syntax::Places;
use crate::syntax::diagnostic::TextRange;
use crate::trs::SymbolId;
use crate::view::math::{Prose, prose};
use crate::view::proof::{FunctionBound, ProofView, RuleView};
use crate::work;
use std::cmp::Reverse;

/// The rules that come with their computations; those that do not hold have the first claim.
const DETAILED_RULES: usize = 200;

/// Something that keeps the proof from being compatible.
struct Trouble {
    status: Status,
    clause: String,
}

/// Words the proof of `problem`. `places` says where its statements stand in a text. Once the
/// work is used up, what only adds detail is left out.
pub fn view(problem: &Problem, proof: &Proof, places: Option<&Places<TextRange>>) -> ProofView {
    work::within(work::DETAIL, Deadline::NEVER, || worded(problem, proof, places))
}

fn worded(problem: &Problem, proof: &Proof, places: Option<&Places<TextRange>>) -> ProofView {
    let setting = proof.setting(problem);
    let signature = &problem.trs.signature;

    let algebra = problem.method.monotone();
    let classes =
        |id| if algebra.is_some() { Classes::default() } else { Classes::of(&setting, id) };
    let classes: Vec<_> = signature.symbol_ids().map(classes).collect();
    let symbols = signature
        .constructors()
        .chain(signature.defined_symbols())
        .map(|id| {
            let range = places.and_then(|places| places.tuples[id.0]);
            let mut view = symbol::view(&setting, proof, id, classes[id.0], range);
            algebra.inspect(|algebra| full::reword(&mut view, &setting, algebra, proof, id));
            view
        })
        .collect();
    let blank = problem.is_blank();
    let (faults, mut troubles) = faults(&setting, algebra, proof, blank);
    let lower = problem.witnessed().zip(proof.lower());
    let lower = lower.map(|((witness, trs), replayed)| {
        super::lower::view(&trs, problem.question, witness, replayed)
    });
    let rules = rules(problem, &setting, proof, &mut troubles);
    let witness_fault = proof.witness_flaw().map(super::lower::flaw);
    let worst = troubles.iter().map(|trouble| trouble.status).max();
    troubles.retain(|trouble| Some(trouble.status) == worst);
    let headline = Headline {
        question: problem.question,
        // Specialising leaves out what no basic term reaches, and that need not terminate.
        is_monotone: algebra.is_some() && problem.trs.signature.functions.source.is_none(),
        verdict: proof.upper_verdict(),
        bound: proof.bound(),
        more_troubles: troubles.len().saturating_sub(1),
        trouble: troubles.into_iter().next().map(|trouble| trouble.clause),
        blank,
        has_weak_rules: problem.trs.rules.iter().any(|rule| rule.is_weak()),
        lower: lower.as_ref(),
        witness_fault: witness_fault.as_deref(),
    };
    let changes = proof.replay().into_iter().flat_map(|replay| &replay.changes);
    let function_bounds = signature.entries().filter_map(|id| {
        let bound = formula::bound(proof.bound_of(id)?);
        Some(FunctionBound { symbol: formula::symbol(signature, id), bound })
    });
    let mut view = ProofView {
        question: problem.question,
        kind: algebra.map(|algebra| algebra.kind),
        verdict: proof.upper_verdict(),
        whole_verdict: proof.verdict(),
        degree: proof.bound().and_then(|bound| bound.degree()),
        bound: proof.bound().map(formula::bound),
        headline: headline.sentences(),
        blank,
        faults,
        notes: notes::notes(&setting),
        techniques: Technique::names(proof.techniques()),
        steps: changes.map(|change| step::view(setting.signature(), change)).collect(),
        symbols,
        rules,
        written: Vec::new(),
        function_bounds: function_bounds.collect(),
        data_sizes: argument::data_sizes(&setting, proof),
        argument: proof
            .bound()
            .filter(|_| problem.method.guards().is_none())
            .map_or(Vec::new(), |bound| argument::paragraphs(&setting, proof, &classes, bound)),
        guards: None,
        lower,
        witness_fault,
        diagnostics: Vec::new(),
    };
    if let Some(guards) = problem.method.guards() {
        guard::fill(&mut view, guards, &setting, proof.guards());
    }
    match signature.has_functions() {
        true => higher::finish(&mut view, problem, proof, &setting),
        false => full::fill(&mut view, problem, &setting, proof),
    }
    // Specialised rules stand nowhere in the text.
    if let Some(places) = places.filter(|_| signature.functions.source.is_none()) {
        view.written = super::origin::written(proof, &places.rules, &view.rules);
    }
    view
}

/// What is wrong outside the rules' inequalities, in full and as clauses.
fn faults(
    setting: &Setting,
    algebra: Option<&Monotone>,
    proof: &Proof,
    blank: bool,
) -> (Vec<Prose>, Vec<Trouble>) {
    let mut found: Vec<(Option<Prose>, Trouble)> = Vec::new();
    let is_of_function =
        |it: &&Fault| matches!(it, Fault::Full(Flaw::Fails(..) | Flaw::Undecided(..)));
    for fault in proof.faults().iter().filter(|fault| !is_of_function(fault)) {
        found
            .push((None, Trouble { status: fault.status(), clause: notes::fault(setting, fault) }));
    }
    for clause in proof.guards().iter().flat_map(|it| guard::troubles(setting.signature(), it)) {
        found.push((None, Trouble { status: Status::Undecided, clause }));
    }
    let findings = || (0..).map(SymbolId).zip(proof.tuples());
    for (kind, one, many) in [
        (TupleFinding::Missing, "has no tuple yet", "have no tuple yet"),
        (
            TupleFinding::HasHoles,
            "still has holes in its tuple",
            "still have holes in their tuples",
        ),
    ] {
        let symbols = findings().filter(|(_, finding)| **finding == kind);
        let names: Vec<_> = symbols.map(|(id, _)| name(setting.signature(), id)).collect();
        let (noun, verb) = if names.len() == 1 { ("symbol", one) } else { ("symbols", many) };
        if !names.is_empty() && !blank {
            let verb =
                verb.replace("tuple", if algebra.is_some() { "interpretation" } else { "tuple" });
            let clause = format!("the {noun} {} {verb}", listed(names));
            found.push((None, Trouble { status: Status::Undecided, clause }));
        }
    }
    for id in setting.signature().symbol_ids() {
        let trouble = algebra.and_then(|algebra| full::trouble(setting, algebra, proof, id));
        found
            .extend(trouble.map(|(clause, full, status)| (Some(full), Trouble { status, clause })));
    }
    for (id, finding) in findings().filter(|_| algebra.is_none()) {
        if let Some(clause) = symbol::trouble(setting, id, finding) {
            let full = symbol::explain(setting, id, finding);
            found.push((Some(full), Trouble { status: finding.status(), clause }));
        }
    }
    let sentence = |trouble: &Trouble| prose![capitalised(&trouble.clause) + "."];
    found.into_iter().map(|(full, trouble)| (full.unwrap_or(sentence(&trouble)), trouble)).unzip()
}

fn rules(
    problem: &Problem,
    setting: &Setting,
    proof: &Proof,
    troubles: &mut Vec<Trouble>,
) -> Vec<RuleView> {
    if setting.signature().is_higher_order() {
        let rules = higher::rules(setting, proof);
        let noted = rules.into_iter().zip(1..).map(|((view, trouble), number)| {
            let clause = trouble.map(|clause| format!("in rule {number}, {clause}"));
            troubles.extend(clause.map(|clause| Trouble { status: view.status, clause }));
            view
        });
        return noted.collect();
    }
    let rules = &setting.trs.rules;
    let findings = |index: usize| proof.rules().get(index).map_or(&[][..], Vec::as_slice);
    let status = |index| rule::worst(findings(index)).map_or(Status::Undecided, |f| f.1.status());
    let mut order: Vec<usize> = (0..rules.len()).collect();
    order.order_by_key(|&index| Reverse(status(index)));

    let mut views: Vec<RuleView> = (rules.iter().enumerate())
        .map(|(index, rule)| RuleView {
            rule: formula::rule(setting.signature(), rule),
            weak: rule.is_weak(),
            status: status(index),
            summary: "It was not judged.".to_owned(),
            detail: None,
        })
        .collect();

    let data = LazyData::new();
    for (rank, index) in order.into_iter().enumerate().filter(|&(_, i)| !findings(i).is_empty()) {
        let model = RuleModel::new(setting, &rules[index]);
        let mut findings = findings(index).to_vec();
        let note = |clause| {
            let clause = format!("in rule {}, {clause}", index + 1);
            troubles.push(Trouble { status: status(index), clause });
        };
        if let Some(algebra) = problem.method.monotone() {
            let oriented = full::Oriented { model: &model, problem, algebra, terms: &data };
            let is_detailed = rank < DETAILED_RULES && !work::is_exhausted();
            oriented.describe(&mut views[index], findings, is_detailed).into_iter().for_each(note);
            continue;
        }
        if rank < DETAILED_RULES && !work::is_exhausted() {
            findings = rule::with_data(&model, &findings, &data);
            // A detail that was cut short might say that no data have some sizes, where some do.
            views[index].detail =
                Some(rule::detail(&model, &findings, &data)).filter(|_| !work::is_exhausted());
        }
        views[index].summary = rule::summary(&model, &findings);
        rule::trouble(&model, &findings).into_iter().for_each(note);
    }
    views
}
