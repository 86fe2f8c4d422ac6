//! Remarks on what a proof covers, and on faults outside its rules.

use super::{formula, name, step};
use crate::algebra::{Expr, SizeDomain, Value};
use crate::check::Fault;
use crate::check::amortise::{self, RefundFault};
use crate::check::setting::{Range, Setting};
use crate::check::share::{SHARES, ShareFault};
use crate::claim::Share;
use crate::trs::SymbolId;
use crate::view::math::{Math, Prose, prose};

/// The sets that a note lists for one sort.
const LISTED_SETS: usize = 16;

/// For the proof of a system whose sorts were not written.
pub fn inferred_sorts() -> Prose {
    prose!["The sorts were inferred. That is sound, since no rule inspects ill-sorted data."]
}

pub fn has_cost(setting: &Setting, symbol: SymbolId) -> bool {
    setting.tuple(symbol).cost.iter().any(|stage| *stage != Expr::ZERO && *stage != Expr::Hole)
}

pub fn notes(setting: &Setting) -> Vec<Prose> {
    let signature = setting.signature();
    let mut notes = Vec::new();
    if setting.written.rules.iter().any(|rule| rule.is_weak()) {
        notes.push(prose![
            "Weak rules are not counted, and must not raise the cost. They may go on for ever."
        ]);
    }
    if let Range::Fractions(id) | Range::Uncertain(id) = setting.ranges.numbers {
        let symbol = formula::symbol(signature, id);
        notes.push(prose![
            "The size of ",
            symbol,
            " may be a fraction, so variables range over fractions too."
        ]);
    }
    let mut sizes = signature.symbol_ids().flat_map(|id| &setting.tuple(id).size);
    if sizes.any(|size| size.any(&|expr| *expr == Expr::Inf)) {
        notes.push(prose![
            "A size of ∞ makes no claim. A bound needs the cost of every start term to be finite."
        ]);
    }
    if let Some(id) = signature.constructors().find(|&id| has_cost(setting, id)) {
        let symbol = formula::symbol(signature, id);
        notes.push(prose![
            "The constructor ",
            symbol,
            " has a cost, which is never paid: it takes no step."
        ]);
    }
    for (&sort, family) in setting.ranges.normal_forms.iter().filter(|(_, family)| family.complete)
    {
        let sets =
            family.sets.iter().map(|set| formula::value(signature, &Value::Set(set.clone())));
        let more = (family.sets.len() > LISTED_SETS).then(|| Math::word("…"));
        notes.push(prose![
            "A variable of sort ",
            Math::word(&signature[sort].name),
            " stands for a normal form, so its size is one of ",
            Math::joined(sets.take(LISTED_SETS).chain(more), ","),
            "."
        ]);
    }
    if amortise::is_used(setting) {
        notes.push(prose![
            "Amortisation: a call with a refund hands back that much of its cost for each unit of \
             the size of its result. So a size that falls pays for the steps."
        ]);
    }
    notes.extend(
        setting.shares.iter().map(|share| {
            prose![format!("Shared input claims that {}.", share_claim(setting, share))]
        }),
    );
    notes
}

fn share_claim(setting: &Setting, share: &Share) -> String {
    let call = |call| super::plain(&formula::term(setting.signature(), call, &share.vars));
    let whole = &share.vars[share.whole.0];
    let component = match setting.domain(whole.sort) {
        SizeDomain::Components(names) => format!(" in the component {}", names[share.component]),
        _ => String::new(),
    };
    let calls = super::listed(share.calls.iter().map(call).collect());
    format!("the results of {calls} are together no larger than {}{component}", whole.name)
}

/// The fault as a clause.
pub fn fault(setting: &Setting, fault: &Fault) -> String {
    let signature = setting.signature();
    match fault {
        Fault::Step(error) => {
            format!(
                "proof step {} cannot be taken: {}",
                error.step + 1,
                step::refusal(error.refusal)
            )
        }
        Fault::Unfinished(obstacle) => format!("every rule is paid for, but the bound was not worked out, as {}", super::reason::obstacle(setting, *obstacle, &[])),
Fault::Contradiction => "the lower bound is above the upper one, so neither is given: please report this fault in Tuplab".to_owned(),
Fault::Guards(flaw) => super::guard::flaw(signature, *flaw),
        Fault::Full(flaw) => super::full::flaw(setting, None, flaw),
        Fault::Functions(flaw) => super::higher::flaw(signature, *flaw),
        Fault::StepsWithSets => "proof steps cannot be combined with set-valued sizes".to_owned(),
        Fault::Refund(RefundFault::Misplaced(id)) => {
            format!(
                "the refund of {} is refused: only calls of defined symbols give one",
                name(signature, *id)
            )
        }
        Fault::Refund(RefundFault::NotConstructorSystem) => {
            "refunds cannot be used where a pattern holds a defined symbol".to_owned()
        }
        Fault::Refund(RefundFault::RulesOfFunctionType) => {
            "refunds cannot be used with rules of function type".to_owned()
        }
        Fault::Refund(RefundFault::SetValuedSizes) => {
            "refunds cannot be used with set-valued sizes".to_owned()
        }
        Fault::Share(ShareFault::UnsuitedRules) => {
            "shares need a left-linear constructor system with no rule of function type".to_owned()
        }
        Fault::Share(ShareFault::WithSetsOrRefunds) => {
            "shares cannot be combined with refunds or with set-valued sizes".to_owned()
        }
        Fault::Share(ShareFault::TooMany) => format!("a proof may have at most {SHARES} shares"),
        Fault::Share(ShareFault::NotShown(index)) => format!(
            "evaluating the calls side by side did not show that {}",
            share_claim(setting, &setting.shares[*index])
        ),
        Fault::InfiniteCost(_, Some(term)) => format!(
            "the cost of the basic term {} is ∞, since it reads a size that has no bound",
            super::plain(&formula::term(signature, term, &[]))
        ),
        Fault::InfiniteCost(id, None) => {
            format!("the cost of {} may read a size that is ∞ on data terms", name(signature, *id))
        }
    }
}
