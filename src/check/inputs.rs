//! The unknown sizes in an inequality.

use super::compare::combinations;
use super::setting::Family;
use crate::algebra::{Evaluated, Expr, Factor, Form, Forms, Param, Size, Symbolic, Value};
use crate::trs::SymbolId;
use crate::work;
use std::collections::BTreeSet;

/// What one input ranges over.
#[derive(Clone, Copy, Debug)]
pub enum Input<'a> {
    Number,
    Set(&'a Family),
}

/// The size components of some variables, numbered in one row.
#[derive(Clone, Debug)]
pub struct Inputs<'a> {
    pub kinds: Vec<Input<'a>>,
    /// Where each variable's components begin, and where the last one's end.
    pub(super) starts: Vec<usize>,
    pub(super) universe: &'a BTreeSet<SymbolId>,
}

impl Inputs<'_> {
    pub fn index(&self, param: Param) -> usize {
        self.starts[param.arg] + param.component
    }

    pub fn param(&self, input: usize) -> Param {
        let arg = self.starts.partition_point(|&start| start <= input) - 1;
        Param { arg, component: input - self.starts[arg] }
    }

    /// One value for each input, grouped by variable.
    pub fn sizes(&self, values: &[Value]) -> Vec<Size> {
        self.starts.windows(2).map(|range| values[range[0]..range[1]].to_vec()).collect()
    }

    /// 0 for each number, and the first choice for each set.
    pub fn least_values(&self) -> Vec<Value> {
        self.small_values(1).remove(0)
    }

    pub fn unknown(&self, input: usize) -> Symbolic {
        match self.kinds[input] {
            Input::Number => Symbolic::Number(Form::var(Factor::Var(input))),
            Input::Set(_) => Symbolic::set_input(input, self.universe),
        }
    }

    /// The normal form of an expression whose parameters are these variables.
    pub fn normal_form(&self, forms: &mut Forms, expr: &Expr) -> Evaluated<Symbolic> {
        forms.instantiate(expr, &|param| Ok(self.unknown(self.index(param))))
    }

    /// The first `limit` choices of whole numbers and sets.
    pub fn small_values(&self, limit: usize) -> Vec<Vec<Value>> {
        let counts = self.kinds.iter().map(|kind| match kind {
            Input::Number => limit,
            Input::Set(family) => family.sets.len().max(1),
        });
        let value = |(kind, index): (&Input, usize)| match kind {
            Input::Number => Value::Number(index.into()),
            Input::Set(family) => Value::Set(family.sets.get(index).cloned().unwrap_or_default()),
        };
        // The first choice is always given.
        let limit = work::spend(30 * limit * self.kinds.len()).map_or(1, |()| limit);
        let choices = combinations(&counts.collect::<Vec<_>>(), limit).into_iter();
        choices.map(|choice| self.kinds.iter().zip(choice).map(value).collect()).collect()
    }
}
