//! When full rewriting takes no longer than innermost rewriting (after Frohn and Giesl).
//!
//! A step is *spare* if it copies only data, and its pattern holds no defined symbol. A derivation
//! of spare steps can be rearranged into an innermost one that is no shorter.

use crate::trs::{Rule, Signature, Start, SymbolId, Term, Trs, VarId};
use crate::work;
use std::collections::BTreeSet;

const RULE_WORK: usize = 2_000;

/// Why the steps are not shown to be spare. Rules are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waste {
    /// The rule may copy a call that this variable holds.
    Copies(usize, VarId),
    /// A pattern of the rule may match a call.
    Inspects(usize),
    /// Rearranging would have to finish calls that may take weak steps for ever.
    WeakRule(usize),
    FunctionType,
    TooLarge,
}

/// `None` if every step of every derivation from the start terms is spare.
pub fn first_waste(trs: &Trs, start: Start) -> Option<Waste> {
    let signature = &trs.signature;
    if trs.has_partial_rules() {
        return Some(Waste::FunctionType);
    }
    if let Some(index) = trs.rules.iter().position(Rule::is_weak) {
        return Some(Waste::WeakRule(index));
    }
    let mut reach = Reach::new(signature, signature.defined_symbols());
    if start == Start::All {
        let places = |id: SymbolId| (0..signature[id].arity()).map(move |arg| (id, arg));
        reach.open = signature.symbol_ids().flat_map(places).collect();
        return reach.close(trs);
    }
    // What holds of all heads together holds of each, and is found sooner.
    reach.close(trs)?;
    signature.defined_symbols().find_map(|head| Reach::new(signature, [head]).close(trs))
}

/// What the terms of some derivations may hold. It ignores sorts, so it also holds where they
/// were inferred.
struct Reach<'a> {
    signature: &'a Signature,
    called: BTreeSet<SymbolId>,
    /// The arguments of symbols in which a defined symbol may occur, at any depth.
    open: BTreeSet<(SymbolId, usize)>,
}

impl<'a> Reach<'a> {
    fn new(signature: &'a Signature, heads: impl IntoIterator<Item = SymbolId>) -> Self {
        Self { signature, called: heads.into_iter().collect(), open: BTreeSet::new() }
    }

    /// Applies the rules until nothing is added, or one of them is not spare.
    fn close(&mut self, trs: &Trs) -> Option<Waste> {
        loop {
            let known = (self.called.len(), self.open.len());
            for (index, rule) in trs.rules.iter().enumerate() {
                if work::spend(RULE_WORK).is_none() {
                    return Some(Waste::TooLarge);
                }
                let mut data = BTreeSet::new();
                if !self.may_match(&rule.lhs, true, &mut data) {
                    continue;
                }
                if !rule.lhs.has_constructor_args(self.signature) {
                    return Some(Waste::Inspects(index));
                }
                let mut seen = BTreeSet::new();
                if let Some(var) = rule.rhs.vars().find(|v| !data.contains(v) && !seen.insert(*v)) {
                    return Some(Waste::Copies(index, var));
                }
                self.add(&rule.rhs, &data);
            }
            if known == (self.called.len(), self.open.len()) {
                return None;
            }
        }
    }

    /// Whether a term that is reached may match the pattern, in a place that is open or not.
    /// Collects the variables that can then only hold data.
    fn may_match(&self, pattern: &Term, is_open: bool, data: &mut BTreeSet<VarId>) -> bool {
        match pattern {
            Term::Var(var) => {
                data.extend((!is_open).then_some(*var));
                true
            }
            Term::App(head, args) => {
                (!self.signature[*head].defined || is_open && self.called.contains(head))
                    && args.iter().enumerate().all(|(index, arg)| {
                        self.may_match(arg, is_open && self.open.contains(&(*head, index)), data)
                    })
            }
        }
    }

    /// Records a part of a right side, and says whether it may hold a defined symbol.
    fn add(&mut self, term: &Term, data: &BTreeSet<VarId>) -> bool {
        let (head, args) = match term {
            Term::Var(var) => return !data.contains(var),
            Term::App(head, args) => (*head, args),
        };
        let mut holds_call = self.signature[head].defined;
        self.called.extend(holds_call.then_some(head));
        for (index, arg) in args.iter().enumerate() {
            if self.add(arg, data) {
                self.open.insert((head, index));
                holds_call = true;
            }
        }
        holds_call
    }
}
