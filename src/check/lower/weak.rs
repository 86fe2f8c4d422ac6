//! Which calls might take weak steps for ever.
//!
//! Any other call reaches a normal form or takes infinitely many strict steps. A lower bound holds
//! either way, so a witness may go on as if it had a normal form.

use crate::trs::graph::{component_numbers, reached};
use crate::trs::{Rule, Signature, Term, VarId};

/// For each symbol, whether it can reach a cycle of weak rules whose calls are not seen to shrink.
pub(super) fn may_spin<'a>(
    rules: impl Iterator<Item = &'a Rule> + Clone,
    signature: &Signature,
) -> Vec<bool> {
    let calls = |rule: &'a Rule| {
        let calls = rule.rhs.subterms().filter(|term| term.is_call(signature));
        calls.filter_map(move |call| Some((rule, call, call.head()?.0)))
    };
    let mut callers = vec![Vec::new(); signature.symbols.len()];
    let mut weak_callees = callers.clone();
    for (rule, _, callee) in rules.clone().flat_map(calls) {
        callers[callee].push(rule.head().0);
        weak_callees[rule.head().0].extend(rule.is_weak().then_some(callee));
    }
    let component = component_numbers(&weak_callees);
    let spinning =
        rules.filter(|rule| rule.is_weak()).flat_map(calls).filter(|&(rule, call, callee)| {
            component[callee] == component[rule.head().0] && !is_smaller(call, rule, signature)
        });
    reached(spinning.map(|(_, _, callee)| callee), &callers)
}

/// Whether every instance of `call` has normal arguments, and is smaller than that of the left side.
fn is_smaller(call: &Term, rule: &Rule, signature: &Signature) -> bool {
    let mut spare = vec![0_isize; rule.vars.len()];
    rule.lhs.vars().for_each(|VarId(var)| spare[var] += 1);
    call.vars().for_each(|VarId(var)| spare[var] -= 1);
    call.has_constructor_args(signature)
        && call.size() < rule.lhs.size()
        && spare.iter().all(|&count| count >= 0)
}
