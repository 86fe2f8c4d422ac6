//! What every part of a check shares: the rules, a tuple for each symbol, and what sizes range over.

pub use super::inputs::{Input, Inputs};
use super::sets;
use crate::algebra::{EvalError, Expr, Forms, Interpretation, Number};
use crate::algebra::{SizeDomain, Symbolic, Tuple, Value};
use crate::claim::{Problem, Refunds, Share};
use crate::transform::Replay;
use crate::trs::{Signature, SortId, SymbolId, Trs};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

/// The numbers that variables range over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Range {
    #[default]
    Naturals,
    /// The size of this symbol is fractional at some whole arguments.
    Fractions(SymbolId),
    /// That may be so. Proofs must cover fractions, and counterexamples must be whole.
    Uncertain(SymbolId),
}

/// The sets that a variable ranges over.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Family {
    pub sets: Vec<BTreeSet<SymbolId>>,
    /// No set is missing, so that trying them all is a proof.
    pub complete: bool,
    /// No set is too many, so that a failure at one is a counterexample.
    pub exact: bool,
}

/// What variables range over.
#[derive(Clone, Debug, Default)]
pub struct Ranges {
    pub numbers: Range,
    /// The constants that sets can hold.
    pub universe: BTreeSet<SymbolId>,
    pub all_sets: Family,
    /// For each set-valued sort, the sizes of its normal forms.
    pub normal_forms: BTreeMap<SortId, Family>,
}

pub struct Setting<'a> {
    /// The system after the proof's steps.
    pub trs: &'a Trs,
    /// The system before them.
    pub written: &'a Trs,
    pub interpretation: &'a Interpretation,
    pub refunds: &'a Refunds,
    pub shares: &'a [Share],
    pub ranges: Cow<'a, Ranges>,
    /// Holes stand in for a tuple that is missing or does not fit its symbol.
    tuples: Vec<Cow<'a, Tuple>>,
}

impl<'a> Setting<'a> {
    pub fn new(problem: &'a Problem, replay: Option<&'a Replay>) -> Self {
        let mut setting = Self::with_ranges(problem, replay, Cow::default());
        let numbers = setting.signature().symbol_ids().map(|id| setting.range_for(id));
        let numbers = numbers.reduce(|found, next| match (found, next) {
            (Range::Naturals, _) | (Range::Uncertain(_), Range::Fractions(_)) => next,
            _ => found,
        });
        setting.ranges.to_mut().numbers = numbers.unwrap_or_default();
        if setting.has_sets() {
            let universe = sets::universe(&setting);
            setting.ranges.to_mut().all_sets = sets::all_subsets(&universe);
            setting.ranges.to_mut().universe = universe;
            setting.ranges.to_mut().normal_forms = sets::normal_form_sizes(&setting);
        }
        setting
    }

    /// With the ranges that [`Setting::new`] found for the same problem.
    pub fn with_ranges(
        problem: &'a Problem,
        replay: Option<&'a Replay>,
        ranges: Cow<'a, Ranges>,
    ) -> Self {
        let trs = replay.map_or(&problem.trs, |replay| &replay.trs);
        let interpretation = problem.interpretation();
        let tuples = trs.signature.symbol_ids().map(|id| {
            let symbol = &trs.signature[id];
            if trs.signature.is_stuck(id) {
                let least = match &interpretation.domains[symbol.result.0] {
                    SizeDomain::Set => vec![Expr::Set(BTreeSet::new())],
                    numbers => vec![Expr::ZERO; numbers.width()],
                };
                return Cow::Owned(Tuple::new(Vec::new(), Expr::ZERO, least));
            }
            match interpretation.tuple(id) {
                Some(tuple) if fits(tuple, id, &trs.signature, interpretation) => {
                    Cow::Borrowed(tuple)
                }
                _ => Cow::Owned(Tuple {
                    params: (1..=symbol.arity()).map(|index| format!("x{index}")).collect(),
                    cost: vec![Expr::Hole; symbol.arity() + 1],
                    size: vec![Expr::Hole; interpretation.domains[symbol.result.0].width()],
                    calls: Vec::new(),
                }),
            }
        });
        Self {
            trs,
            written: &problem.trs,
            interpretation,
            refunds: problem.method.refunds(),
            shares: problem.method.shares(),
            ranges,
            tuples: tuples.collect(),
        }
    }

    pub fn signature(&self) -> &'a Signature {
        &self.trs.signature
    }

    pub fn tuple(&self, symbol: SymbolId) -> &Tuple {
        &self.tuples[symbol.0]
    }

    /// Whether the symbol's tuple is one that the proof gives.
    pub fn is_written(&self, symbol: SymbolId) -> bool {
        matches!(self.tuples[symbol.0], Cow::Borrowed(_))
    }

    pub fn domain(&self, sort: SortId) -> &'a SizeDomain {
        &self.interpretation.domains[sort.0]
    }

    pub fn is_set(&self, sort: SortId) -> bool {
        *self.domain(sort) == SizeDomain::Set
    }

    pub fn has_sets(&self) -> bool {
        self.interpretation.domains.contains(&SizeDomain::Set)
    }

    /// The refund of a symbol, unless it is nothing.
    pub fn refund(&self, symbol: SymbolId) -> Option<&'a [Number]> {
        let refund = self.refunds.get(&symbol)?;
        refund.iter().any(|rate| !rate.is_zero()).then_some(refund)
    }

    pub fn forms(&self) -> Forms {
        Forms::new(self.ranges.numbers == Range::Naturals)
    }

    /// The arguments of a symbol, which can be any terms.
    pub fn arguments(&self, symbol: SymbolId) -> Inputs<'_> {
        self.inputs(self.signature()[symbol].args.iter().map(|&sort| (sort, false)))
    }

    /// For each variable: its sort, and whether it stands for a normal form.
    pub fn inputs(&self, variables: impl Iterator<Item = (SortId, bool)>) -> Inputs<'_> {
        let mut inputs =
            Inputs { kinds: Vec::new(), starts: vec![0], universe: &self.ranges.universe };
        for (sort, is_normal) in variables {
            let normal = self.ranges.normal_forms.get(&sort).filter(|_| is_normal);
            let kind = match self.is_set(sort) {
                true => Input::Set(normal.unwrap_or(&self.ranges.all_sets)),
                false => Input::Number,
            };
            inputs.kinds.extend(std::iter::repeat_n(kind, self.domain(sort).width()));
            inputs.starts.push(inputs.kinds.len());
        }
        inputs
    }

    /// What the symbol's size alone would make variables range over.
    fn range_for(&self, symbol: SymbolId) -> Range {
        let sizes = &self.tuple(symbol).size;
        let mut divides = false;
        for size in sizes {
            size.visit(&mut |expr| match expr {
                Expr::Div(..) => divides = true,
                Expr::Const(number) => divides |= !number.is_int(),
                _ => {}
            });
        }
        if !divides {
            return Range::Naturals;
        }
        let arguments = self.arguments(symbol);
        let mut forms = Forms::new(true);
        let is_whole = |size: &Expr| match arguments.normal_form(&mut forms, size) {
            Ok(Symbolic::Number(form)) => forms.is_whole(&form),
            Ok(Symbolic::Set(_)) | Err(EvalError::Hole) => true,
            Err(_) => false,
        };
        if sizes.iter().all(is_whole) {
            return Range::Naturals;
        }
        let is_fractional = |values: &Vec<Value>| {
            sizes.iter().any(|size| match size.eval(&arguments.sizes(values)) {
                Ok(Value::Number(number)) => !number.is_int(),
                other => other == Err(EvalError::Irrational),
            })
        };
        match arguments.small_values(200).iter().any(is_fractional) {
            true => Range::Fractions(symbol),
            false => Range::Uncertain(symbol),
        }
    }
}

/// Whether the tuple has the shape of its symbol, and each part reads only what it may.
fn fits(tuple: &Tuple, id: SymbolId, signature: &Signature, of: &Interpretation) -> bool {
    let symbol = &signature[id];
    let width = |sort: SortId| of.domains[sort.0].width();
    let reads_only = |expr: &Expr, given: usize| {
        let mut fits = true;
        expr.visit(&mut |expr| match expr {
            Expr::Param(param) => {
                fits &= param.arg < given && param.component < width(symbol.args[param.arg]);
            }
            Expr::Const(number) => fits &= *number >= Number::ZERO,
            Expr::Div(_, divisor) => fits &= *divisor > Number::ZERO,
            Expr::Exp(base, _) => fits &= *base >= 2,
            _ => {}
        });
        fits
    };
    tuple.params.len() == symbol.arity()
        && tuple.calls.is_empty()
        && tuple.cost.len() == symbol.arity() + 1
        && tuple.size.len() == width(symbol.result)
        && tuple.cost.iter().enumerate().all(|(given, stage)| reads_only(stage, given))
        && tuple.size.iter().all(|size| reads_only(size, symbol.arity()))
}
