//! Normal forms of expressions: polynomials whose factors may be maxima, roundings and so on.

use super::{Condition, Expr, Number, Poly};
use crate::trs::SymbolId;
use crate::work;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

/// What a normal form is a polynomial in. No factor is ever negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Factor {
    /// A numeric input.
    Var(usize),
    /// 1 if a set-valued input holds the constant, else 0.
    Member(usize, SymbolId),
    /// A number that is as large as needed.
    Inf,
    /// An index into [`Forms`]. An atom holds only atoms with lower indices.
    Atom(usize),
}

pub type Form = Poly<Factor>;

/// An operation that polynomials cannot express. Its operands may have negative coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    /// Cut-off subtraction is the maximum of a difference and 0.
    Max(Vec<Form>),
    Min(Vec<Form>),
    Floor(Form),
    Ceil(Form),
    Log2(Form),
    Exp(u32, Form),
    /// `then` where no condition is negative, else `otherwise`.
    If {
        conditions: Vec<Form>,
        then: Form,
        otherwise: Form,
    },
}

impl Atom {
    pub fn operands(&self) -> Vec<&Form> {
        match self {
            Atom::Max(branches) | Atom::Min(branches) => branches.iter().collect(),
            Atom::Floor(inner) | Atom::Ceil(inner) | Atom::Log2(inner) | Atom::Exp(_, inner) => {
                vec![inner]
            }
            Atom::If { conditions, then, otherwise } => {
                conditions.iter().chain([then, otherwise]).collect()
            }
        }
    }

    fn try_map(&self, image: &dyn Fn(&Form) -> Option<Form>) -> Option<Atom> {
        let all = |forms: &[Form]| forms.iter().map(image).collect::<Option<Vec<_>>>();
        Some(match self {
            Atom::Max(branches) => Atom::Max(all(branches)?),
            Atom::Min(branches) => Atom::Min(all(branches)?),
            Atom::Floor(inner) => Atom::Floor(image(inner)?),
            Atom::Ceil(inner) => Atom::Ceil(image(inner)?),
            Atom::Log2(inner) => Atom::Log2(image(inner)?),
            Atom::Exp(base, inner) => Atom::Exp(*base, image(inner)?),
            Atom::If { conditions, then, otherwise } => Atom::If {
                conditions: all(conditions)?,
                then: image(then)?,
                otherwise: image(otherwise)?,
            },
        })
    }
}

#[derive(Clone, Debug)]
struct Entry {
    atom: Atom,
    whole: bool,
    holds_inf: bool,
    /// The terms and factors that it has when written out.
    length: usize,
}

/// The atoms of some normal forms, each stored once, so that equal atoms cancel.
#[derive(Clone, Debug)]
pub struct Forms {
    naturals: bool,
    entries: Vec<Entry>,
    indices: FxHashMap<Atom, usize>,
    /// The terms that evaluation has added or multiplied so far.
    pub(super) work: usize,
}

impl Forms {
    /// Variables range over the naturals, or else over all non-negative numbers.
    pub fn new(naturals: bool) -> Self {
        Self { naturals, entries: Vec::new(), indices: FxHashMap::default(), work: 0 }
    }

    pub fn over_naturals(&self) -> bool {
        self.naturals
    }

    /// The atom behind a factor, if it is one.
    pub fn atom(&self, factor: Factor) -> Option<&Atom> {
        match factor {
            Factor::Atom(index) => Some(&self.entries[index].atom),
            _ => None,
        }
    }

    /// The atom as a factor, exactly as it is.
    pub(super) fn intern(&mut self, atom: Atom) -> Form {
        if let Some(&index) = self.indices.get(&atom) {
            return Form::var(Factor::Atom(index));
        }
        let operands = atom.operands();
        let whole = match &atom {
            Atom::Floor(_) | Atom::Ceil(_) | Atom::Log2(_) => true,
            Atom::If { then, otherwise, .. } => self.is_whole(then) && self.is_whole(otherwise),
            _ => operands.iter().all(|operand| self.is_whole(operand)),
        };
        let holds_inf = operands.iter().any(|operand| self.holds_inf(operand));
        let length =
            operands.iter().fold(1, |sum, operand| self.length(operand).saturating_add(sum));
        let index = self.entries.len();
        self.indices.insert(atom.clone(), index);
        self.entries.push(Entry { atom, whole, holds_inf, length });
        Form::var(Factor::Atom(index))
    }

    pub fn is_whole_factor(&self, factor: Factor) -> bool {
        match factor {
            Factor::Var(_) => self.naturals,
            Factor::Member(..) | Factor::Inf => true,
            Factor::Atom(index) => self.entries[index].whole,
        }
    }

    pub fn has_whole_factors(&self, form: &Form) -> bool {
        factors(form).all(|factor| self.is_whole_factor(factor))
    }

    /// Whether the value is certain to be a whole number, as that of `x*(x + 1)/2` is.
    pub fn is_whole(&self, form: &Form) -> bool {
        self.has_whole_factors(form) && is_whole_on_whole_numbers(form)
    }

    pub fn holds_inf(&self, form: &Form) -> bool {
        factors(form).any(|factor| match factor {
            Factor::Atom(index) => self.entries[index].holds_inf,
            _ => factor == Factor::Inf,
        })
    }

    /// How long the form is when written out. Sharing can make that exponential.
    pub fn length(&self, form: &Form) -> usize {
        factors(form).fold(form.terms().len(), |sum, factor| match factor {
            Factor::Atom(index) => sum.saturating_add(self.entries[index].length),
            _ => sum.saturating_add(1),
        })
    }

    /// The factors in the forms and inside their atoms, inner atoms before outer ones.
    pub fn reachable<'a>(&self, forms: impl IntoIterator<Item = &'a Form>) -> BTreeSet<Factor> {
        let mut pending: Vec<Factor> = forms.into_iter().flat_map(factors).collect();
        let mut seen = BTreeSet::new();
        while let Some(factor) = pending.pop() {
            work::count(30);
            if seen.insert(factor)
                && let Some(atom) = self.atom(factor)
            {
                pending.extend(atom.operands().into_iter().flat_map(factors));
            }
        }
        seen
    }

    /// Replaces, all at once and also inside atoms, the factors for which `image` gives a form.
    pub fn substitute(
        &mut self,
        forms: &[&Form],
        image: &dyn Fn(Factor) -> Option<Form>,
    ) -> Option<Vec<Form>> {
        fn apply(images: &BTreeMap<Factor, Form>, form: &Form) -> Option<Form> {
            if !factors(form).any(|factor| images.contains_key(&factor)) {
                return Some(form.clone());
            }
            form.substitute(&|factor| images.get(&factor).cloned().unwrap_or(Form::var(factor)))
        }
        let mut images = BTreeMap::new();
        for factor in self.reachable(forms.iter().copied()) {
            work::spend(200)?;
            if let Some(form) = image(factor) {
                images.insert(factor, form);
            } else if let Some(atom) = self.atom(factor) {
                let changed = atom.try_map(&|operand| apply(&images, operand))?;
                if changed != *atom {
                    images.insert(factor, self.normalise(changed)?);
                }
            }
        }
        forms.iter().map(|form| apply(&images, form)).collect()
    }

    /// The form as an expression. Assumes a modest [`Forms::length`] and no set-valued input.
    pub fn to_expr(&self, form: &Form, var: &dyn Fn(usize) -> Expr) -> Expr {
        let expr = |form: &Form| self.to_expr(form, var);
        form.to_expr(&mut |factor| match factor {
            Factor::Var(input) | Factor::Member(input, _) => var(input),
            Factor::Inf => Expr::Inf,
            Factor::Atom(index) => match &self.entries[index].atom {
                // A difference is written as cut off at 0, so the 0 need not be.
                Atom::Max(branches) => match &branches[..] {
                    [zero, difference] if zero.is_zero() => expr(difference),
                    _ => Expr::Max(branches.iter().map(expr).collect()),
                },
                Atom::Min(branches) => Expr::Min(branches.iter().map(expr).collect()),
                Atom::Floor(inner) => Expr::Floor(expr(inner).into()),
                Atom::Ceil(inner) => Expr::Ceil(expr(inner).into()),
                Atom::Log2(inner) => Expr::Log2(expr(inner).into()),
                Atom::Exp(base, inner) => Expr::Exp(*base, expr(inner).into()),
                Atom::If { conditions, then, otherwise } => {
                    let conditions = conditions.iter().map(|condition| Condition {
                        left: expr(&condition.positive_part()),
                        right: expr(&condition.negative_part()),
                    });
                    Expr::If(conditions.collect(), expr(then).into(), expr(otherwise).into())
                }
            },
        })
    }
}

/// Every occurrence of a factor outside atoms.
fn factors(form: &Form) -> impl Iterator<Item = Factor> {
    form.terms().iter().flat_map(|(monomial, _)| monomial.vars())
}

/// A polynomial is whole on whole numbers when its value at 0 and its differences are.
fn is_whole_on_whole_numbers(form: &Form) -> bool {
    const MOST_DIFFERENCES: usize = 500;
    let fractional = |form: &Form| form.filter(|_, coefficient| !coefficient.is_int());
    let mut pending = vec![fractional(form)];
    for _ in 0..MOST_DIFFERENCES {
        let Some(form) = pending.pop() else { return true };
        let Some(factor) = factors(&form).next() else {
            if form.is_zero() {
                continue;
            }
            return false;
        };
        let next = &Form::var(factor) + &Form::constant(Number::ONE);
        let Some(shifted) = form.replace(factor, &next) else { return false };
        pending.push(fractional(&(&shifted - &form)));
        pending.push(form.filter(|monomial, _| monomial.degree_in(factor) == 0));
    }
    false
}
