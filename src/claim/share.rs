//! The `share` statement: calls whose results together are no larger than an input that they all read.

use crate::trs::{Position, Rule, Signature, Substitution, SymbolId, Term, VarId, Variable};
use crate::work;

/// The most calls in one share. Each subset of them is checked.
pub const SHARING_CALLS: usize = 3;

/// Only so many calls of a term are tried as instances.
const CANDIDATES: usize = 16;

/// `share q between low x q, high x q`: on any normal forms, the sizes of the calls' results add up
/// to at most that of `whole`, in one component.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Share {
    pub vars: Vec<Variable>,
    pub calls: Vec<Term>,
    pub whole: VarId,
    pub component: usize,
}

impl Share {
    /// Where the calls stand on the rule's right, and the variable of the rule that they share.
    pub fn in_rule(&self, rule: &Rule, signature: &Signature) -> Option<(Vec<Position>, VarId)> {
        let (positions, matched) = instances(&self.calls, &rule.rhs, signature)?;
        match matched.0.get(&self.whole)? {
            Term::Var(var) => Some((positions, *var)),
            Term::App(..) => None,
        }
    }
}

/// The first different places in `term` that one substitution of constructor terms makes of `calls`.
pub fn instances(
    calls: &[Term],
    term: &Term,
    signature: &Signature,
) -> Option<(Vec<Position>, Substitution)> {
    let is_candidate = |part: &Term| {
        calls.iter().any(|call| call.head() == part.head()) && part.is_simple_call(signature)
    };
    let candidates: Vec<_> =
        term.positions().filter(|(_, part)| is_candidate(part)).take(CANDIDATES).collect();
    let together = |terms: Vec<Term>| Term::App(SymbolId(0), terms);
    let mut pending = vec![Vec::<usize>::new()];
    while let Some(chosen) = pending.pop() {
        let found = together(chosen.iter().map(|&index| candidates[index].1.clone()).collect());
        work::spend(100 * found.size())?;
        let wanted = together(calls[..chosen.len()].to_vec());
        let Some(matched) = Substitution::matching(&wanted, &found) else { continue };
        if chosen.len() == calls.len() {
            return Some((chosen.iter().map(|&at| candidates[at].0.clone()).collect(), matched));
        }
        let unused = (0..candidates.len()).rev().filter(|index| !chosen.contains(index));
        pending.extend(unused.map(|index| [&chosen[..], &[index]].concat()));
    }
    None
}
