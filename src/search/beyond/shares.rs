//! Finding the calls that may share an input.

use crate::claim::share::{SHARING_CALLS, Share};
use crate::sorted::Sorted;
use crate::transform::{Applicable, Replay, Step, applicable};
use crate::trs::{Rule, Signature, Term, Trs, VarId};

/// The groups of different innermost calls that read one argument and return its sort, each with
/// that argument.
fn groups<'r>(rule: &'r Rule, signature: &Signature) -> Vec<(&'r Term, Vec<&'r Term>)> {
    let mut groups: Vec<(&Term, Vec<&Term>)> = Vec::new();
    for call in rule.rhs.subterms().filter(|term| term.is_simple_call(signature)) {
        let Some(symbol) = call.head().map(|head| &signature[head]) else { continue };
        let args = call.args().iter().zip(&symbol.args);
        for (arg, _) in args.filter(|(arg, sort)| **sort == symbol.result && arg.vars().count() > 0)
        {
            match groups.iter_mut().find(|group| group.0 == arg) {
                Some((_, calls)) if calls.contains(&call) => {}
                Some((_, calls)) => calls.push(call),
                None => groups.push((arg, vec![call])),
            }
        }
    }
    // A loop's own calls cannot be walked apart from it.
    groups.retain(|(_, calls)| {
        (2..=SHARING_CALLS).contains(&calls.len())
            && calls.iter().all(|call| call.head() != rule.lhs.head())
    });
    groups
}

/// The variable that keeps a selector undecided, where two calls read its result, as in
/// `low (head q) (tail q)` and `high (head q) (tail q)`.
fn selected<'r>(rule: &'r Rule, trs: &Trs) -> Option<&'r str> {
    let signature = &trs.signature;
    let mut selectors = rule.rhs.subterms().filter(|term| term.is_simple_call(signature));
    selectors.find_map(|selector| {
        let readers = rule.rhs.subterms().filter(|it| it.is_call(signature));
        let mut readers = readers.filter(|it| it.args().contains(selector));
        let first = readers.next()?;
        readers.find(|&other| other != first)?;
        let Applicable::Needs(var) = applicable(trs, selector) else { return None };
        Some(&*rule.vars[var.0].name)
    })
}

/// The system with those rules unfolded or split in which calls share more than a variable.
pub fn unfolded(trs: &Trs) -> Replay {
    let mut replay = Replay::new(trs);
    for (index, rule) in trs.rules.iter().enumerate().rev() {
        if groups(rule, &trs.signature).iter().any(|(whole, _)| whole.head().is_some()) {
            let _ = replay.apply(&Step::Unfold { rule: index });
        } else if let Some(variable) = selected(rule, trs) {
            let _ = replay.apply(&Step::Split { rule: index, variable: variable.to_owned() });
        }
    }
    replay
}

/// The shares that the rules suggest, each for component 0.
pub fn suggested(trs: &Trs) -> Vec<Share> {
    let mut shares: Vec<Share> = Vec::new();
    for rule in &trs.rules {
        if shares.iter().any(|share| share.in_rule(rule, &trs.signature).is_some()) {
            continue;
        }
        for (whole, calls) in groups(rule, &trs.signature) {
            let Term::Var(whole) = *whole else { continue };
            let mut used: Vec<VarId> = calls.iter().flat_map(|call| call.vars()).collect();
            used.order();
            used.dedup();
            let number = |var| VarId(used.partition_point(|&other| other < var));
            shares.push(Share {
                vars: used.iter().map(|var| rule.vars[var.0].clone()).collect(),
                calls: calls.iter().map(|it| it.map_vars(&|var| Term::Var(number(var)))).collect(),
                whole: number(whole),
                component: 0,
            });
        }
    }
    shares
}
