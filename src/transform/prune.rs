//! Rules that no basic term reaches, and calls that can never fire.

use super::Refusal;
use crate::trs::{Position, Rule, Substitution, Term, Trs, VarId, passed_on};
use crate::work;

/// Unifying terms with repeated variables can double their size for each variable, so with more
/// repeats than this a call is taken to be able to fire.
const MAX_REPEATED_VARIABLES: usize = 10;

/// The indices of the rules that fire in no innermost derivation from a basic term.
///
/// A rule whose patterns hold a redex never fires. Otherwise, a defined symbol in a pattern matches
/// only a stuck call that a reachable rule has passed on as an argument.
pub fn unreachable_rules(trs: &Trs) -> Vec<usize> {
    let signature = &trs.signature;
    let mut reachable = vec![false; trs.rules.len()];
    let mut passed = vec![false; signature.symbols.len()];
    loop {
        if work::spend(200 * trs.rules.len()).is_none() {
            return Vec::new();
        }
        let is_available = |pattern: &Term| match pattern {
            Term::App(symbol, _) if signature[*symbol].defined => {
                passed[symbol.0] && !is_redex(trs, pattern)
            }
            _ => true,
        };
        let found: Vec<_> = (0..trs.rules.len())
            .filter(|&index| !reachable[index])
            .filter(|&index| trs.rules[index].lhs.subterms().skip(1).all(is_available))
            .collect();
        if found.is_empty() {
            return (0..trs.rules.len()).filter(|&index| !reachable[index]).collect();
        }
        found.into_iter().for_each(|index| reachable[index] = true);
        let rules = trs.rules.iter().zip(&reachable).filter(|(_, reachable)| **reachable);
        passed = passed_on(rules.map(|(rule, _)| rule), signature);
    }
}

/// The positions of the calls that `rule` pays for though they can never fire.
pub fn idle_calls(trs: &Trs, rule: &Rule) -> Vec<Position> {
    let mut capper = Capper { trs, rule, next_var: rule.vars.len(), idle: Vec::new() };
    capper.cap(&rule.rhs, &mut Position::new());
    capper.idle
}

pub(super) fn skip(trs: &Trs, rule: &Rule, position: &Position) -> Result<Rule, Refusal> {
    let call = rule.rhs.at(position).filter(|call| call.is_call(&trs.signature));
    if !call.is_some_and(|call| rule.pays_for(position, call)) {
        return Err(Refusal::NoSuchCall);
    }
    if !idle_calls(trs, rule).contains(position) {
        return Err(Refusal::MayFire);
    }
    let mut rule = rule.clone();
    rule.idle_calls.push(position.clone());
    Ok(rule)
}

/// It errs towards no once the work is used up.
fn is_redex(trs: &Trs, term: &Term) -> bool {
    if work::spend(2 * trs.rules.len()).is_none() {
        return false;
    }
    let mut rules = trs.rules.iter().filter(|rule| Some(rule.head()) == term.head());
    rules.any(|rule| {
        work::spend(50 * rule.lhs.size()).is_some()
            && Substitution::matching(&rule.lhs, term).is_some()
    })
}

/// Works out what is certain about the normal forms of a rule's right side.
struct Capper<'a> {
    trs: &'a Trs,
    rule: &'a Rule,
    next_var: usize,
    idle: Vec<Position>,
}

impl Capper<'_> {
    /// `term` with a new variable for each call that may fire. The rule's own variables stay: they
    /// stand for normal forms. A call that cannot fire is stuck, which the pattern `⊥` matches.
    fn cap(&mut self, term: &Term, position: &mut Position) -> Term {
        let Term::App(symbol, args) = term else { return term.clone() };
        let mut capped = Vec::new();
        for (index, arg) in args.iter().enumerate() {
            position.push(index);
            capped.push(self.cap(arg, position));
            position.pop();
        }
        let capped = Term::App(*symbol, capped);
        if term.is_call(&self.trs.signature) && self.rule.pays_for(position, term) {
            if self.may_fire(&capped) {
                self.next_var += 1;
                return Term::Var(VarId(self.next_var - 1));
            }
            self.idle.push(position.clone());
        }
        self.trs.signature.as_normal_form(capped)
    }

    fn may_fire(&self, call: &Term) -> bool {
        work::count(2 * self.trs.rules.len());
        let mut candidates = self.trs.rules.iter().filter(|rule| Some(rule.head()) == call.head());
        candidates.any(|candidate| {
            let size = candidate.lhs.size() + call.size();
            if work::spend(size.saturating_mul(size + 200)).is_none()
                || repeats(&candidate.lhs) + repeats(call) > MAX_REPEATED_VARIABLES
            {
                return true;
            }
            let lhs = candidate.lhs.map_vars(&|var| Term::Var(VarId(var.0 + self.next_var)));
            Substitution::unifying(call, &lhs).is_some_and(|unifier| {
                // Both rules fire innermost, so neither may have a redex among its arguments.
                [&self.rule.lhs, &lhs].into_iter().all(|side| {
                    let instance = unifier.apply(side);
                    let mut calls = instance
                        .subterms()
                        .skip(1)
                        .filter(|term| term.is_call(&self.trs.signature));
                    !calls.any(|term| is_redex(self.trs, term))
                })
            })
        })
    }
}

/// How many occurrences of variables are not the first of theirs.
fn repeats(term: &Term) -> usize {
    let mut seen = std::collections::BTreeSet::new();
    term.vars().filter(|&var| !seen.insert(var)).count()
}
