//! Set-valued sizes: which sets the normal forms of a sort can have.

use super::compare::combinations;
use super::setting::{Family, Setting};
use crate::algebra::{Expr, Factor, Form, Param, Symbolic};

use crate::trs::{Signature, SortId, SymbolId, Term, Trs};
use crate::work;
use std::collections::{BTreeMap, BTreeSet};

type Set = BTreeSet<SymbolId>;

/// All subsets are listed for at most this many constants.
const LISTED_CONSTANTS: usize = 8;

/// The sets that are kept for one sort.
const SETS_PER_SORT: usize = 256;

/// The sizes that are worked out before the fixed point is given up.
const EVALUATIONS: usize = 20_000;

/// The patterns that are looked at to show that one symbol is never stuck.
const COVERAGE_WORK: usize = 50_000;

/// The constants that the tuples mention.
pub fn universe(setting: &Setting) -> Set {
    let mut universe = Set::new();
    for tuple in setting.signature().symbol_ids().map(|id| setting.tuple(id)) {
        for expr in tuple.cost.iter().chain(&tuple.size) {
            expr.visit(&mut |expr| {
                if let Expr::Set(members) = expr {
                    universe.extend(members);
                }
            });
        }
    }
    universe
}

pub fn all_subsets(universe: &Set) -> Family {
    let choices = combinations(&vec![2; universe.len()], 1 << LISTED_CONSTANTS);
    let subset = |choice: Vec<usize>| {
        universe.iter().zip(choice).filter(|&(_, held)| held == 1).map(|(&id, _)| id).collect()
    };
    let sets = choices.into_iter().map(subset).collect();
    Family { sets, complete: universe.len() <= LISTED_CONSTANTS, exact: true }
}

/// The least fixed point over the constructors, the defined symbols that can get stuck, and the
/// variables of start terms, whose size is the empty set.
pub fn normal_form_sizes(setting: &Setting) -> BTreeMap<SortId, Family> {
    let signature = setting.signature();
    let has_variable: Vec<bool> = signature.sorts_with_data().into_iter().map(|has| !has).collect();
    let is_head = normal_form_heads(setting.trs, &has_variable);
    let set_sorts = signature.sort_ids().filter(|&sort| setting.is_set(sort));
    let mut found: BTreeMap<SortId, Vec<Set>> =
        set_sorts.map(|sort| (sort, Vec::from_iter(has_variable[sort.0].then(Set::new)))).collect();
    let (mut complete, mut exact) = (true, true);
    let mut budget = EVALUATIONS;
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for id in signature.symbol_ids().filter(|id| is_head[id.0]) {
            let (symbol, size) = (&signature[id], &setting.tuple(id).size[0]);
            if !setting.is_set(symbol.result) {
                continue;
            }
            // One set will do for an argument that the size does not read.
            let read = size.params();
            let counts = symbol.args.iter().enumerate().map(|(arg, sort)| {
                let most = if read.contains(&Param { arg, component: 0 }) { usize::MAX } else { 1 };
                found.get(sort).map_or(1, |sets| sets.len().min(most))
            });
            let choices = combinations(&counts.collect::<Vec<_>>(), budget + 1);
            let left =
                work::spend(1000 * (1 + choices.len())).and(budget.checked_sub(choices.len()));
            let Some(left) = left else {
                (complete, changed) = (false, false);
                break;
            };
            budget = left;
            for choice in choices {
                let chosen = |arg: usize| Some(&found.get(&symbol.args[arg])?[choice[arg]]);
                let Some(sets) = possible_sizes(setting, id, &chosen) else {
                    complete = false;
                    continue;
                };
                exact &= sets.len() == 1;
                let known = found.entry(symbol.result).or_default();
                for set in sets {
                    if known.contains(&set) {
                        continue;
                    }
                    complete &= known.len() < SETS_PER_SORT;
                    if known.len() < SETS_PER_SORT {
                        known.push(set);
                        changed = true;
                    }
                }
            }
        }
    }
    found.into_iter().map(|(sort, sets)| (sort, Family { sets, complete, exact })).collect()
}

/// The size at the given sets; several candidates where it also depends on numbers.
fn possible_sizes<'a>(
    setting: &Setting,
    symbol: SymbolId,
    set_argument: &dyn Fn(usize) -> Option<&'a Set>,
) -> Option<Vec<Set>> {
    let inputs = setting.arguments(symbol);
    let argument = |param: Param| match set_argument(param.arg) {
        Some(set) => Ok(Symbolic::Set(set.iter().map(|&id| (id, Form::constant(1))).collect())),
        None => Ok(Symbolic::Number(Form::var(Factor::Var(inputs.index(param))))),
    };
    let size = setting.forms().instantiate(&setting.tuple(symbol).size[0], &argument);
    let Ok(Symbolic::Set(mut members)) = size else { return None };
    members.retain(|_, held| !held.is_zero());
    let (certain, possible): (Set, Set) =
        members.keys().partition(|id| members[id].as_constant().is_some());
    let extras = all_subsets(&possible);
    extras.complete.then(|| extras.sets.iter().map(|extra| &certain | extra).collect())
}

/// For each symbol, whether it may head a normal form.
fn normal_form_heads(trs: &Trs, has_variable: &[bool]) -> Vec<bool> {
    let signature = &trs.signature;
    let rules = trs.rules_by_head();
    let mut is_head: Vec<bool> = signature.symbols.iter().map(|symbol| !symbol.defined).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for id in signature.defined_symbols() {
            // A rule that repeats a variable covers only some instances, so it is not counted on.
            let left_sides = rules[id.0].iter().map(|&rule| &trs.rules[rule].lhs);
            let rows = left_sides.filter(|lhs| lhs.is_linear());
            let rows = rows.map(|lhs| patterns(Some(lhs), signature[id].arity()).collect());
            if !is_head[id.0]
                && !covers(signature, &is_head, has_variable, &signature[id].args, rows.collect())
            {
                is_head[id.0] = true;
                changed = true;
            }
        }
    }
    is_head
}

/// The arguments of a pattern, where `None` matches anything.
fn patterns(term: Option<&Term>, arity: usize) -> impl Iterator<Item = Option<&Term>> {
    (0..arity).map(move |index| term?.args().get(index).filter(|arg| arg.head().is_some()))
}

/// Whether all terms of the given sorts that are built from the possible heads and variables
/// match some row.
fn covers(
    signature: &Signature,
    is_head: &[bool],
    has_variable: &[bool],
    sorts: &[SortId],
    rows: Vec<Vec<Option<&Term>>>,
) -> bool {
    let mut pending = vec![(sorts.to_vec(), rows)];
    let mut looked_at = 0;
    while let Some((mut sorts, mut rows)) = pending.pop() {
        let patterns_here = 1 + rows.len() * sorts.len();
        looked_at += patterns_here;
        if rows.is_empty()
            || looked_at > COVERAGE_WORK
            || work::spend(20 * (patterns_here + is_head.len())).is_none()
        {
            return false;
        }
        let Some(sort) = sorts.pop() else { continue };
        let lasts: Vec<Option<&Term>> = rows.iter_mut().map(|row| row.pop().flatten()).collect();
        if lasts.iter().all(Option::is_none) {
            pending.push((sorts, rows));
            continue;
        }
        if has_variable[sort.0] {
            let open = rows.iter().zip(&lasts).filter(|(_, last)| last.is_none());
            pending.push((sorts.clone(), open.map(|(row, _)| row.clone()).collect()));
        }
        for id in signature.symbol_ids().filter(|&id| is_head[id.0] && signature[id].result == sort)
        {
            work::count(20 * patterns_here);
            let args = &signature[id].args;
            let matching = (rows.iter().zip(&lasts))
                .filter(|(_, last)| last.is_none_or(|last| last.head() == Some(id)))
                .map(|(row, &last)| {
                    row.iter().copied().chain(patterns(last, args.len())).collect()
                });
            pending.push(([&sorts[..], args].concat(), matching.collect()));
        }
    }
    true
}
