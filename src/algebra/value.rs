//! Exact evaluation of expressions and tuples at concrete sizes.

use super::{Expr, Number, Param, Tuple, bits, effort, is_manageable, product_effort};
use crate::limits;
use crate::trs::SymbolId;
use crate::work;
use dashu_int::ops::BitTest;
use std::collections::BTreeSet;

/// A cost, or one component of a size.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    Number(Number),
    /// Behaves as the limit of ever larger numbers, so `0 * inf` is 0.
    Inf,
    Set(BTreeSet<SymbolId>),
}

/// One value for each component of a sort.
pub type Size = Vec<Value>;

/// Why an expression has no exact value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum EvalError {
    Hole,
    /// Past a limit on numbers, polynomials or work.
    TooLarge,
    /// A power such as `2^(1/2)`.
    Irrational,
    /// `inf` is subtracted from `inf`, or compared with it.
    Indeterminate,
    /// A set stands where a number should, or the other way round. The readers refuse this.
    Mistyped,
}

/// An exact value, or why there is none.
pub type Evaluated<T = Value> = Result<T, EvalError>;

impl Value {
    pub const ZERO: Value = Value::Number(Number::ZERO);

    /// The order on sizes: at least as large, or a superset.
    pub fn is_at_least(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Set(left), Value::Set(right)) => left.is_superset(right),
            (Value::Set(_), _) | (_, Value::Set(_)) => false,
            _ => self >= other,
        }
    }

    pub fn plus(&self, other: &Value) -> Evaluated {
        match (self.finite()?, other.finite()?) {
            (Some(left), Some(right)) => checked(left + right),
            _ => Ok(Value::Inf),
        }
    }

    pub fn times(&self, other: &Value) -> Evaluated {
        match (self.finite()?, other.finite()?) {
            (Some(left), Some(right)) => checked(left * right),
            (Some(number), None) | (None, Some(number)) if number.is_zero() => Ok(Value::ZERO),
            _ => Ok(Value::Inf),
        }
    }

    /// The number, or `None` for `inf`.
    fn finite(&self) -> Evaluated<Option<&Number>> {
        match self {
            Value::Number(number) => Ok(Some(number)),
            Value::Inf => Ok(None),
            Value::Set(_) => Err(EvalError::Mistyped),
        }
    }

    /// Applies a function that grows without bound, and so keeps `inf`.
    fn map(&self, function: &dyn Fn(&Number) -> Evaluated<Number>) -> Evaluated {
        self.finite()?.map_or(Ok(Value::Inf), |number| checked(function(number)?))
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        Value::Number(number)
    }
}

fn checked(number: Number) -> Evaluated {
    let fits = work::spend(product_effort(&number)).is_some() && is_manageable(&number);
    if fits { Ok(Value::Number(number)) } else { Err(EvalError::TooLarge) }
}

/// `base` to a whole, non-negative power.
pub(super) fn power(base: &Number, exponent: &Number) -> Evaluated<Number> {
    if !exponent.is_int() {
        return Err(EvalError::Irrational);
    }
    // The denominator's leading bit and the numerator's add nothing when they are multiplied.
    let digits_each = bits(base).saturating_sub(2).max(1);
    match isize::try_from(exponent.numerator()) {
        Ok(exponent) if exponent.unsigned_abs() <= limits::NUMBER_BITS / digits_each => {
            Ok(base.pow(exponent))
        }
        _ => Err(EvalError::TooLarge),
    }
}

/// Rounded down, and 0 below 1.
pub(super) fn log2(number: &Number) -> Number {
    number.floor().bit_len().saturating_sub(1).into()
}

impl Expr {
    /// The exact value when the arguments have the given sizes.
    pub fn eval<S: AsRef<[Value]>>(&self, args: &[S]) -> Evaluated {
        self.eval_with(&|param| Ok(args[param.arg].as_ref()[param.component].clone()))
    }

    /// The exact value, asking for the parameters that occur.
    pub fn eval_with(&self, param: &dyn Fn(Param) -> Evaluated) -> Evaluated {
        work::spend(30).ok_or(EvalError::TooLarge)?;
        let eval = |expr: &Expr| expr.eval_with(param);
        let fold = |items: &[Expr], start: Value, join: &dyn Fn(Value, Value) -> Evaluated| {
            items.iter().try_fold(start, |value, item| {
                let item = eval(item)?;
                if let Value::Number(number) = &item {
                    work::count(effort(number));
                }
                join(value, item)
            })
        };
        match self {
            Expr::Const(number) => Ok(number.clone().into()),
            Expr::Param(which) => param(*which),
            Expr::Inf => Ok(Value::Inf),
            Expr::Set(members) => Ok(Value::Set(members.clone())),
            Expr::Hole => Err(EvalError::Hole),
            Expr::Add(items) => fold(items, Value::ZERO, &|sum, item| sum.plus(&item)),
            Expr::Mul(items) => fold(items, Number::ONE.into(), &|left, right| left.times(&right)),
            Expr::Max(items) => fold(items, Value::ZERO, &|left, right| Ok(left.max(right))),
            Expr::Min(items) => fold(items, Value::Inf, &|left, right| Ok(left.min(right))),
            Expr::Union(items) => {
                fold(items, Value::Set(BTreeSet::new()), &|left, right| match (left, right) {
                    (Value::Set(left), Value::Set(right)) => Ok(Value::Set(&left | &right)),
                    _ => Err(EvalError::Mistyped),
                })
            }
            Expr::Div(inner, divisor) => eval(inner)?.map(&|number| Ok(number / divisor)),
            Expr::Pow(_, 0) => Ok(Number::ONE.into()),
            Expr::Pow(base, exponent) => eval(base)?.map(&|base| power(base, &(*exponent).into())),
            Expr::Exp(base, inner) => eval(inner)?.map(&|number| power(&(*base).into(), number)),
            Expr::Floor(inner) => eval(inner)?.map(&|number| Ok(number.floor().into())),
            Expr::Ceil(inner) => eval(inner)?.map(&|number| Ok(number.ceil().into())),
            Expr::Log2(inner) => eval(inner)?.map(&|number| Ok(log2(number))),
            Expr::Monus(left, right) => match (eval(left)?.finite()?, eval(right)?.finite()?) {
                (Some(left), Some(right)) => checked((left - right).max(Number::ZERO)),
                (Some(_), None) => Ok(Value::ZERO),
                (None, Some(_)) => Ok(Value::Inf),
                (None, None) => Err(EvalError::Indeterminate),
            },
            Expr::If(conditions, then, otherwise) => {
                for condition in conditions {
                    match (eval(&condition.left)?, eval(&condition.right)?) {
                        (Value::Inf, Value::Inf) => return Err(EvalError::Indeterminate),
                        (left, right) if !left.is_at_least(&right) => return eval(otherwise),
                        _ => {}
                    }
                }
                eval(then)
            }
        }
    }
}

impl Tuple {
    /// The cost of a call on the given arguments: the stages up to the last of them, added up.
    pub fn cost_at<S: AsRef<[Value]>>(&self, args: &[S]) -> Evaluated {
        let mut stages = self.cost.iter().take(args.len() + 1);
        stages.try_fold(Value::ZERO, |sum, stage| sum.plus(&stage.eval(args)?))
    }

    /// The size of a call. Assumes that all arguments are given.
    pub fn size_at<S: AsRef<[Value]>>(&self, args: &[S]) -> Evaluated<Size> {
        self.size.iter().map(|component| component.eval(args)).collect()
    }
}
