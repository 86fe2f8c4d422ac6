//! The tuples of the terms in a derivation, as far as the text's proof gives them a meaning.

use super::functions::Meanings;
use crate::algebra::{Number, Size, SizeDomain, Value, bits};
use crate::check::Verdict;
use crate::check::guard::StartCosts;
use crate::check::{Proof, check, higher};
use crate::claim::{Problem, Technique};
use crate::deadline::Deadline;
use crate::report::{formula, plain};
use crate::rewrite::{Head, Store, TermId};
use crate::trs::{SortId, SymbolId};
use crate::view::derivation::{CostMeaning, NodeTuple};
use crate::work;
use rustc_hash::FxHashMap;

/// The subterms whose tuples are computed at most.
const EVALUATED_TERMS: usize = 500_000;

/// Numbers with more binary digits are not shown.
const SHOWN_BITS: usize = 400;

/// Either part is absent where a tuple is missing or its value is too large.
#[derive(Default)]
struct Evaluated {
    cost: Option<Value>,
    size: Option<Size>,
}

/// Evaluates the terms of one [`Store`].
pub struct Costs<'a> {
    problem: &'a Problem,
    proof: Option<Proof>,
    meaning: CostMeaning,
    known: FxHashMap<TermId, Evaluated>,
    /// In place of the sizes in `known`, where arguments may be functions.
    functions: Option<Meanings<'a>>,
    deadline: Deadline,
}

impl<'a> Costs<'a> {
    pub fn new(problem: &'a Problem, deadline: Deadline) -> Self {
        let interpretation = problem.interpretation();
        let is_plain = problem.techniques().iter().all(|it| *it == Technique::Innermost);
        let is_judged = higher::flaw(problem).is_none();
        let has_tuples = is_judged && interpretation.tuples.iter().any(Option::is_some);
        let proof = (has_tuples || !is_plain).then(|| check(problem, deadline.share(0.5)));
        let holds =
            proof.as_ref().is_some_and(|proof| proof.upper_verdict() == Verdict::Compatible);
        let meaning = match (holds, is_plain) {
            (true, true) => CostMeaning::Falling,
            (true, false) => CostMeaning::Budget,
            (false, true) if has_tuples => CostMeaning::Unproved,
            (false, _) => CostMeaning::Absent,
        };
        let is_higher = problem.trs.signature.is_higher_order();
        let functions = is_higher.then(|| Meanings::new(&problem.trs, interpretation));
        Self { problem, proof, meaning, known: FxHashMap::default(), functions, deadline }
    }

    pub fn meaning(&self) -> CostMeaning {
        self.meaning
    }

    /// Whether each term has a tuple of its own.
    pub fn has_tuples(&self) -> bool {
        matches!(self.meaning, CostMeaning::Falling | CostMeaning::Unproved)
    }

    /// The cost of the calls in `term` that are not normal forms.
    pub fn cost(&mut self, store: &Store, term: TermId) -> Option<Value> {
        self.has_tuples().then(|| self.evaluate(store, term)?.cost.clone())?
    }

    /// The most strict steps that the proof allows a basic term.
    pub fn proved(&mut self, store: &Store, term: TermId) -> Option<Number> {
        if !matches!(self.meaning, CostMeaning::Falling | CostMeaning::Budget) {
            return None;
        }
        if let Some(guards) = self.proof.as_ref()?.guards() {
            let symbols: Vec<_> = store
                .postfix(term, |_| true)
                .into_iter()
                .map(|part| store.head(part).symbol())
                .collect();
            return StartCosts::new(&self.problem.trs.signature, guards)?.of(&symbols);
        }
        match self.evaluate(store, term)?.cost.clone()? {
            Value::Number(cost) => Some(cost),
            _ => None,
        }
    }

    /// `sort` is that of the term's place, which is all that tells the size of a variable.
    pub(super) fn tuple(
        &mut self,
        store: &Store,
        term: TermId,
        sort: Option<SortId>,
    ) -> Option<NodeTuple> {
        let cost = self.cost(store, term)?;
        let signature = &self.problem.trs.signature;
        if let Some(functions) = &self.functions {
            let size = functions.size(store, term, sort)?;
            return Some(NodeTuple { cost: plain(&formula::value(signature, &cost)), size });
        }
        // The vector of a monotone algebra starts with the cost.
        let skipped = usize::from(self.problem.method.monotone().is_some());
        let size = self.size(store, term, sort)?.split_off(skipped);
        Some(NodeTuple {
            cost: plain(&formula::value(signature, &cost)),
            size: if size.is_empty() {
                String::new()
            } else {
                plain(&formula::size(signature, &size))
            },
        })
    }

    fn least(&self) -> Value {
        Value::Number(self.problem.method.monotone().map_or(0, |algebra| algebra.least).into())
    }

    fn size(&self, store: &Store, term: TermId, sort: Option<SortId>) -> Option<Size> {
        match store.head(term) {
            Head::Symbol(_) => self.known.get(&term)?.size.clone(),
            // The rules hold for all numbers, so data that none of them inspects may measure 0.
            Head::Var(_) => match &self.problem.interpretation().domains[sort?.0] {
                SizeDomain::Set => None,
                domain => Some(vec![self.least(); domain.width()]),
            },
        }
    }

    fn evaluate(&mut self, store: &Store, root: TermId) -> Option<&Evaluated> {
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            if self.known.contains_key(&term) {
                pending.pop();
            } else if let Some(arg) =
                store.args(term).iter().find(|arg| !self.known.contains_key(arg))
            {
                pending.push(*arg);
            } else if self.known.len() >= EVALUATED_TERMS
                || self.known.len() % 256 == 255 && self.deadline.has_passed()
            {
                return None;
            } else {
                let evaluated = match store.head(term) {
                    Head::Var(_) => Evaluated { cost: Some(self.least()), size: None },
                    Head::Symbol(symbol) => {
                        work::until(self.deadline, || self.apply(store, term, symbol))
                    }
                };
                self.known.insert(term, evaluated);
            }
        }
        self.known.get(&root)
    }

    /// The tuple of a term whose arguments are evaluated.
    fn apply(&mut self, store: &Store, term: TermId, id: SymbolId) -> Evaluated {
        if let Some(functions) = &mut self.functions {
            let own = functions.note(store, term, id);
            let add = |sum: Value, arg| sum.plus(self.known.get(arg)?.cost.as_ref()?).ok();
            let cost = own.and_then(|own| store.args(term).iter().try_fold(own, add));
            return Evaluated { cost: cost.filter(is_shown), size: None };
        }
        let symbol = &self.problem.trs.signature[id];
        let args = store.args(term);
        let sizes =
            args.iter().zip(&symbol.args).map(|(&arg, &sort)| self.size(store, arg, Some(sort)));
        let applied =
            self.problem.interpretation().tuple(id).zip(sizes.collect::<Option<Vec<Size>>>());
        if self.problem.method.monotone().is_some() {
            let applied = applied.filter(|_| args.len() == symbol.arity());
            let vector = applied.and_then(|(function, args)| function.size_at(&args).ok());
            let size = vector.filter(|vector| vector.iter().all(is_shown));
            return Evaluated { cost: size.as_ref().map(|vector| vector[0].clone()), size };
        }
        let own_cost = match &applied {
            _ if !symbol.defined || store.is_normal(term) => Some(Value::ZERO),
            Some((tuple, sizes)) => tuple.cost_at(sizes).ok(),
            None => None,
        };
        let add = |sum: Value, arg| sum.plus(self.known.get(arg)?.cost.as_ref()?).ok();
        let cost = own_cost.and_then(|own| args.iter().try_fold(own, add));
        let applied = applied.filter(|_| args.len() == symbol.arity());
        let size = applied.and_then(|(tuple, sizes)| tuple.size_at(&sizes).ok());
        Evaluated {
            cost: cost.filter(is_shown),
            size: size.filter(|size| size.iter().all(is_shown)),
        }
    }
}

fn is_shown(value: &Value) -> bool {
    !matches!(value, Value::Number(number) if bits(number) > SHOWN_BITS)
}

/// The nearest floating-point number, for a chart.
pub(super) fn drawn(number: &Number) -> f64 {
    number.to_f64_fast()
}
