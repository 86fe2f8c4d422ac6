//! Evaluation of expressions at unknown sizes.

use super::{Atom, Condition, EvalError, Evaluated, Expr, Factor, Form, Forms, Monomial};
use super::{Number, Param, Value};
use crate::limits;
use crate::trs::SymbolId;
use crate::work;
use std::collections::{BTreeMap, BTreeSet};

/// A cost or a size component, as a function of some inputs. No coefficient is negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Symbolic {
    Number(Form),
    /// For each constant that may be a member: 1 where it is, and 0 elsewhere.
    Set(BTreeMap<SymbolId, Form>),
}

impl Symbolic {
    /// The set-valued input with the given index.
    pub fn set_input(input: usize, universe: &BTreeSet<SymbolId>) -> Self {
        let member = |&id| (id, Form::var(Factor::Member(input, id)));
        Symbolic::Set(universe.iter().map(member).collect())
    }

    pub fn is_inf(&self) -> bool {
        matches!(self, Symbolic::Number(form) if is_inf(form))
    }

    pub fn into_number(self) -> Evaluated<Form> {
        match self {
            Symbolic::Number(form) => Ok(form),
            Symbolic::Set(_) => Err(EvalError::Mistyped),
        }
    }

    /// The forms that are all non-negative exactly where `self` is at least `other`.
    pub fn margins_over(&self, other: &Symbolic) -> Evaluated<Vec<Form>> {
        match (self, other) {
            (Symbolic::Number(left), Symbolic::Number(right)) => Ok(vec![left - right]),
            (Symbolic::Set(left), Symbolic::Set(right)) => {
                Ok(right.iter().map(|(id, right)| &member(left, *id) - right).collect())
            }
            _ => Err(EvalError::Mistyped),
        }
    }
}

fn member(set: &BTreeMap<SymbolId, Form>, id: SymbolId) -> Form {
    set.get(&id).cloned().unwrap_or(Form::ZERO)
}

fn is_inf(form: &Form) -> bool {
    form.as_var() == Some(Factor::Inf)
}

/// Drops what `inf` absorbs. `x*inf` stays, since it is 0 where `x` is.
fn absorb(form: Form) -> Form {
    let holds_inf = |monomial: &Monomial<Factor>| monomial.degree_in(Factor::Inf) > 0;
    if !form.terms().iter().any(|(monomial, _)| holds_inf(monomial)) {
        return form;
    }
    let supports: BTreeSet<_> = (form.terms().iter())
        .filter(|(monomial, _)| holds_inf(monomial))
        .map(|(monomial, _)| Monomial::of(monomial.vars().map(|factor| (factor, 1))))
        .collect();
    if supports.contains(&Monomial::var(Factor::Inf)) {
        return Form::var(Factor::Inf);
    }
    let infinite = Form::of(supports.into_iter().map(|monomial| (monomial, Number::ONE)));
    &infinite + &form.filter(|monomial, _| !holds_inf(monomial))
}

type Params<'a> = &'a dyn Fn(Param) -> Evaluated<Symbolic>;

impl Forms {
    /// The expression's normal form, asking for the parameters that occur.
    pub fn instantiate(&mut self, expr: &Expr, param: Params) -> Evaluated<Symbolic> {
        work::spend(100).ok_or(EvalError::TooLarge)?;
        match expr {
            Expr::Param(which) => {
                let value = param(*which)?;
                // Each use is a copy, so this also bounds the memory.
                self.spend(match &value {
                    Symbolic::Number(form) => form.weight() / 4,
                    Symbolic::Set(members) => members.len() / 4,
                })?;
                Ok(value)
            }
            Expr::Set(members) => {
                Ok(Symbolic::Set(members.iter().map(|&id| (id, Form::constant(1))).collect()))
            }
            Expr::Union(items) => {
                let mut union = BTreeMap::new();
                for item in items {
                    let Symbolic::Set(set) = self.instantiate(item, param)? else {
                        return Err(EvalError::Mistyped);
                    };
                    for (id, present) in set {
                        union.insert(
                            id,
                            self.simplest(Atom::Max(vec![member(&union, id), present]))?,
                        );
                    }
                }
                Ok(Symbolic::Set(union))
            }
            Expr::If(conditions, then, otherwise) => {
                self.conditional(conditions, then, otherwise, param)
            }
            _ => Ok(Symbolic::Number(absorb(self.arithmetic(expr, param)?))),
        }
    }

    /// The sum of two values of [`Forms::instantiate`].
    pub fn plus(left: &Form, right: &Form) -> Evaluated<Form> {
        (left + right).within_limits().map(absorb).ok_or(EvalError::TooLarge)
    }

    /// The value where each numeric input is the given number.
    pub fn value_at(&mut self, form: &Form, inputs: &[Value]) -> Evaluated {
        let input = |factor| match factor {
            Factor::Var(input) => match &inputs[input] {
                Value::Number(number) => Some(Form::constant(number.clone())),
                _ => None,
            },
            _ => None,
        };
        let closed = absorb(self.substitute(&[form], &input).ok_or(EvalError::TooLarge)?.remove(0));
        match closed.as_constant() {
            Some(number) => Ok(number.into()),
            None if is_inf(&closed) => Ok(Value::Inf),
            None => Err(EvalError::Indeterminate),
        }
    }

    fn spend(&mut self, work: usize) -> Evaluated<()> {
        self.work = self.work.saturating_add(work);
        if self.work > limits::POLYNOMIAL_WORK { Err(EvalError::TooLarge) } else { Ok(()) }
    }

    fn product(&mut self, left: &Form, right: &Form) -> Evaluated<Form> {
        self.spend(0)?;
        let product = left.times(right);
        // A product that is refused at once must not use up what the other parts of the rule need.
        let work = left.weight().saturating_mul(right.weight());
        self.spend(work.min(limits::POLYNOMIAL_WORK / 8))?;
        product.ok_or(EvalError::TooLarge)
    }

    fn simplest(&mut self, atom: Atom) -> Evaluated<Form> {
        self.normalise(atom).ok_or(EvalError::TooLarge)
    }

    fn number(&mut self, expr: &Expr, param: Params) -> Evaluated<Form> {
        self.instantiate(expr, param)?.into_number()
    }

    fn numbers(&mut self, items: &[Expr], param: Params) -> Evaluated<Vec<Form>> {
        items.iter().map(|item| self.number(item, param)).collect()
    }

    fn arithmetic(&mut self, expr: &Expr, param: Params) -> Evaluated<Form> {
        let limited = |form: Option<Form>| form.ok_or(EvalError::TooLarge);
        let inf = || Ok(Form::var(Factor::Inf));
        let mut unary =
            |inner: &Expr, atom: &dyn Fn(Form) -> Atom| match self.number(inner, param)? {
                inner if is_inf(&inner) => inf(),
                inner => self.simplest(atom(inner)),
            };
        match expr {
            Expr::Const(number) => Ok(Form::constant(number.clone())),
            Expr::Inf => inf(),
            Expr::Hole => Err(EvalError::Hole),
            Expr::Floor(inner) => unary(inner, &Atom::Floor),
            Expr::Ceil(inner) => unary(inner, &Atom::Ceil),
            Expr::Log2(inner) => unary(inner, &Atom::Log2),
            Expr::Exp(base, inner) => unary(inner, &|inner| Atom::Exp(*base, inner)),
            Expr::Add(items) => {
                let summands = self.numbers(items, param)?;
                self.spend(summands.iter().map(|summand| summand.terms().len()).sum())?;
                limited(Form::sum(summands.into_iter().flat_map(Form::into_terms).collect()))
            }
            Expr::Mul(items) => {
                let mut factors = self.numbers(items, param)?.into_iter();
                let first = factors.next().unwrap_or_else(|| Form::constant(1));
                factors.try_fold(first, |product, factor| self.product(&product, &factor))
            }
            Expr::Div(inner, divisor) => {
                limited(Form::constant(Number::ONE / divisor).times(&self.number(inner, param)?))
            }
            Expr::Pow(base, exponent) => {
                let base = self.number(base, param)?;
                (0..*exponent).try_fold(Form::constant(1), |power, _| self.product(&power, &base))
            }
            Expr::Max(items) => match self.numbers(items, param)? {
                branches if branches.iter().any(is_inf) => inf(),
                branches => self.simplest(Atom::Max(branches)),
            },
            Expr::Min(items) => {
                let mut branches = self.numbers(items, param)?;
                branches.retain(|branch| !is_inf(branch));
                if branches.is_empty() { inf() } else { self.simplest(Atom::Min(branches)) }
            }
            Expr::Monus(left, right) => {
                let margin = self.margin(left, right, param)?.pop().ok_or(EvalError::Mistyped)?;
                if is_inf(&margin) {
                    inf()
                } else {
                    self.simplest(Atom::Max(vec![margin, Form::ZERO]))
                }
            }
            Expr::Param(_) | Expr::Set(_) | Expr::Union(_) | Expr::If(..) => {
                self.number(expr, param)
            }
        }
    }

    /// By how much `left` exceeds `right`; only the sign is right where `right` is `inf`.
    fn margin(&mut self, left: &Expr, right: &Expr, param: Params) -> Evaluated<Vec<Form>> {
        let (left, right) = (self.instantiate(left, param)?, self.instantiate(right, param)?);
        match (&left, &right) {
            (Symbolic::Number(left), Symbolic::Number(right))
                if self.holds_inf(left) && self.holds_inf(right) =>
            {
                Err(EvalError::Indeterminate)
            }
            _ if left.is_inf() => Ok(vec![Form::var(Factor::Inf)]),
            _ if right.is_inf() => Ok(vec![Form::constant(-1)]),
            _ => left.margins_over(&right),
        }
    }

    fn conditional(
        &mut self,
        written: &[Condition],
        then: &Expr,
        otherwise: &Expr,
        param: Params,
    ) -> Evaluated<Symbolic> {
        let mut conditions = Vec::new();
        for condition in written {
            conditions.extend(self.margin(&condition.left, &condition.right, param)?);
        }
        let branches = (self.instantiate(then, param)?, self.instantiate(otherwise, param)?);
        let mut choose = |then, otherwise| {
            self.simplest(Atom::If { conditions: conditions.clone(), then, otherwise })
        };
        match branches {
            (Symbolic::Number(then), Symbolic::Number(otherwise)) => {
                Ok(Symbolic::Number(choose(then, otherwise)?))
            }
            (Symbolic::Set(then), Symbolic::Set(otherwise)) => {
                let members = (then.keys().chain(otherwise.keys()))
                    .map(|&id| Ok((id, choose(member(&then, id), member(&otherwise, id))?)));
                Ok(Symbolic::Set(members.collect::<Evaluated<_>>()?))
            }
            _ => Err(EvalError::Mistyped),
        }
    }
}
