//! Whether a hand-in is about the exercise's own rules and start terms.

use super::Exercise;
use crate::algebra::SizeDomain;
use crate::claim::Problem;
use crate::syntax::Printer;
use crate::trs::{Rule, SortId, Symbol, SymbolId, Term, Trs};
use std::collections::{BTreeMap, BTreeSet};

impl Exercise {
    /// Whether two places that have one sort in the exercise have two in the answer.
    pub(super) fn splits_a_sort(&self, answer: &Problem, twins: &[SymbolId]) -> bool {
        let (ours, theirs) = (&self.given.trs.signature, &answer.trs.signature);
        let places = |id: SymbolId| {
            ours.sorts_with_result(id).into_iter().zip(theirs.sorts_with_result(twins[id.0]))
        };
        let mut images = BTreeMap::new();
        ours.symbol_ids()
            .flat_map(places)
            .any(|(sort, image)| *images.entry(sort).or_insert(image) != image)
    }

    /// Names the first difference that could make a bound on `problem` untrue of the exercise.
    ///
    /// The order of the rules and the names of variables may differ, and so may the sorts: under any
    /// typing of the same rules, an ill-sorted part of a basic term is data that no rule inspects.
    /// Only sets can tell that such data is there: see [`Exercise::opened_sorts`].
    ///
    /// The result has the hand-in's symbol for each of the exercise's.
    pub(super) fn compare(&self, problem: &Problem) -> Result<Vec<SymbolId>, String> {
        let (ours, theirs) = (&self.given.trs, problem.trs.as_written());
        let their_ids: BTreeMap<_, _> =
            theirs.signature.symbol_ids().map(|id| (&theirs.signature[id].name, id)).collect();
        let (our_rules, their_rules) = (rule_keys(ours), rule_keys(theirs));
        let absent = |trs: &Trs, rules: &[RuleKey], others: &[RuleKey]| {
            let others: BTreeSet<_> = others.iter().collect();
            let index = rules.iter().position(|key| !others.contains(key))?;
            Some(Printer::new(&trs.signature).rule(&trs.rules[index]))
        };
        if let Some(rule) = absent(ours, &our_rules, &their_rules) {
            return Err(format!("The rule `{rule}` is missing or changed."));
        }
        if let Some(rule) = absent(theirs, &their_rules, &our_rules) {
            return Err(format!("The rule `{rule}` is not part of the exercise."));
        }
        let twin = |symbol: &Symbol| {
            let id = their_ids.get(&symbol.name).copied();
            id.filter(|&id| theirs.signature[id].arity() == symbol.arity()).ok_or_else(|| {
                format!("The symbol `{}` is missing, or has other arguments.", symbol.name)
            })
        };
        let twins: Vec<_> = ours.signature.symbols.iter().map(twin).collect::<Result<_, _>>()?;
        match ours.signature.is_higher_order() || theirs.signature.is_higher_order() {
            true => crate::api::higher::compare(ours, problem, &twins)?,
            false => self.compare_set_sorts(problem, &twins)?,
        }
        Ok(twins)
    }

    /// The hand-in's sorts in whose places the exercise's start terms can hold more than the hand-in
    /// sees, each with the reason. Where sizes are sets, the proof must reckon with `⊥` there: it may
    /// make a call stuck, and so give a variable another size.
    pub(super) fn opened_sorts(
        &self,
        problem: &Problem,
        twins: &[SymbolId],
    ) -> BTreeMap<SortId, String> {
        let (ours, theirs) = (&self.given.trs.signature, &problem.trs.signature);
        let has_sets = problem.interpretation().domains.contains(&SizeDomain::Set);
        if !has_sets || problem.method.guards().is_some() {
            return BTreeMap::new();
        }
        let has_data = ours.sorts_with_data();
        let places =
            ours.symbol_ids().flat_map(|id| ours[id].args.iter().zip(&theirs[twins[id.0]].args));
        let opened =
            places.collect::<BTreeSet<_>>().into_iter().filter_map(|(&our_sort, &sort)| {
                let name = &ours[our_sort].name;
                let moved =
                    ours.constructors_of(our_sort).find(|id| theirs[twins[id.0]].result != sort);
                let reason = match moved {
                    Some(id) => format!(
                        "This proof by sets holds only because `{}` has left the sort `{name}`.",
                        ours[id].name
                    ),
                    None if has_data[our_sort.0] => return None,
                    None => format!(
                        "This proof by sets holds only because the sort `{name}` was given data."
                    ),
                };
                Some((sort, reason))
            });
        opened.collect()
    }

    /// Variables with sets for sizes range over the normal forms of their own sort alone, so such a
    /// sort must keep all that the exercise allows in its places.
    fn compare_set_sorts(&self, problem: &Problem, twins: &[SymbolId]) -> Result<(), String> {
        let signature = &problem.trs.signature;
        let pairs =
            || self.given.trs.signature.symbols.iter().zip(twins.iter().map(|&id| &signature[id]));
        let places: BTreeSet<_> = pairs()
            .flat_map(|(ours, theirs)| ours.args.iter().zip(&theirs.args))
            .filter(|(_, sort)| problem.interpretation().domains[sort.0] == SizeDomain::Set)
            .collect();
        for (&our_sort, &sort) in places {
            let mut symbols = pairs().filter(|(ours, _)| ours.result == our_sort);
            if let Some((moved, _)) = symbols.find(|(_, theirs)| theirs.result != sort) {
                let sort = &signature[sort].name;
                return Err(format!(
                    "The sizes of `{sort}` are sets, so `{}` must stay in it.",
                    moved.name
                ));
            }
        }
        Ok(())
    }
}

/// A symbol with the number of its arguments, or a variable by its first occurrence on the left.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Node<'a> {
    Symbol(&'a str, usize),
    Variable(usize),
}

/// A rule's steps, and both its sides in prefix order: all of it that no renaming changes.
type RuleKey<'a> = (u32, Vec<Node<'a>>);

pub(super) fn rule_keys(trs: &Trs) -> Vec<RuleKey<'_>> {
    let node = |term: &Term| match term {
        Term::Var(var) => Node::Variable(var.0),
        Term::App(symbol, args) => Node::Symbol(&trs.signature[*symbol].name, args.len()),
    };
    let key = |rule: &Rule| {
        (rule.steps, rule.lhs.subterms().chain(rule.rhs.subterms()).map(node).collect())
    };
    trs.rules.iter().map(key).collect()
}
