//! Tuples for systems whose arguments may be functions. `docs/functions.md` says why this is sound.

pub mod meaning;
pub mod order;
pub mod rule;
pub mod sample;

use super::monotone::{TupleFinding, check_tuple};
use super::setting::{Range, Setting};
use super::{Status, apart};
use crate::algebra::{Expr, Tuple};
use crate::claim::{Method, Problem};
use crate::transform::specialise;
use crate::trs::{Question, SymbolId};
use rule::{Judged, Model};

/// Why a proof about functions is not judged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It has steps or refunds, or another method than tuples, and is not specialised.
    NotPlainTuples,
    /// Some size is a set or `inf`.
    SetOrInfinite,
    /// This tuple asks something of a function, and subtracts a variable or tests a condition.
    NotPlainlyMonotone(SymbolId),
    /// The rules are not what specialising gives, or that passes a limit.
    NotSpecialised,
    WiderQuestion,
}

/// What keeps any argument about functions from applying. `None` for a first-order text.
pub fn flaw(problem: &Problem) -> Option<Flaw> {
    let signature = &problem.trs.signature;
    if !signature.has_functions() {
        return None;
    }
    if problem.question != Question::default() {
        return Some(Flaw::WiderQuestion);
    }
    if let Some(source) = &signature.functions.source {
        let is_replayed = source.signature.is_higher_order()
            && specialise(source).is_some_and(|trs| trs == problem.trs);
        return (!is_replayed).then_some(Flaw::NotSpecialised);
    }
    let Method::Tuples { interpretation, .. } = &problem.method else {
        return Some(Flaw::NotPlainTuples);
    };
    if !problem.techniques().is_empty() {
        return Some(Flaw::NotPlainTuples);
    }
    let has = |tuple: &Tuple, test: &dyn Fn(&Expr) -> bool| tuple.exprs().any(|it| it.any(&test));
    let tuples = || signature.symbol_ids().filter_map(|id| Some((id, interpretation.tuple(id)?)));
    if interpretation.domains.contains(&crate::algebra::SizeDomain::Set)
        || tuples().any(|(_, tuple)| has(tuple, &|it| matches!(it, Expr::Inf | Expr::Set(_))))
    {
        return Some(Flaw::SetOrInfinite);
    }
    let is_plain = |tuple: &Tuple| tuple.exprs().all(super::monotone::is_plainly_monotone);
    let found = tuples().find(|(_, tuple)| !tuple.calls.is_empty() && !is_plain(tuple));
    found.map(|(id, _)| Flaw::NotPlainlyMonotone(id))
}

/// What the tuples of a higher-order problem are checked in. The cost of a function is an unknown
/// like any size, so here a fraction anywhere makes all of them range over fractions.
pub fn setting(problem: &Problem) -> Setting<'_> {
    let mut setting = Setting::new(problem, None);
    let divides = |expr: &Expr| match expr {
        Expr::Const(number) => !number.is_int(),
        _ => matches!(expr, Expr::Div(..)),
    };
    let is_fractional = |id: &SymbolId| {
        let tuple = problem.interpretation().tuple(*id);
        tuple.is_some_and(|tuple| tuple.exprs().any(|expr| expr.any(&divides)))
    };
    if setting.ranges.numbers == Range::Naturals
        && let Some(id) = problem.trs.signature.symbol_ids().find(is_fractional)
    {
        setting.ranges.to_mut().numbers = Range::Uncertain(id);
    }
    setting
}

/// The findings for each symbol, and for each written rule. Assumes that there is no [`flaw`].
pub fn check(setting: &Setting) -> (Vec<TupleFinding>, Vec<Vec<Judged>>) {
    let signature = setting.signature();
    let tuple = |id| match setting.interpretation.tuple(id) {
        _ if !signature.is_named(id) => TupleFinding::PlainlyMonotone,
        Some(tuple) if tuple.calls.is_empty() => apart(|| check_tuple(setting, id)),
        Some(tuple) if tuple.has_holes() => TupleFinding::HasHoles,
        // Only a symbol that takes a function has calls, so no basic term's cost reads them.
        Some(_) if signature.is_inner(id) => TupleFinding::PlainlyMonotone,
        _ => TupleFinding::Missing,
    };
    let tuples: Vec<TupleFinding> = signature.symbol_ids().map(tuple).collect();
    let is_monotone = tuples.iter().all(|finding| {
        finding.status() == Status::Holds
            || matches!(finding, TupleFinding::Missing | TupleFinding::HasHoles)
    });
    let takes = setting.trs.rule_arities();
    let decide = |rule| apart(|| Model::new(setting, &takes, rule).decide(is_monotone));
    (tuples, setting.trs.written_rules().iter().map(decide).collect())
}
