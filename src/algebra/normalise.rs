//! The simplifications that make equal atoms look alike.
//!
//! Each keeps the value, and takes a part out of an atom only where what is left cannot be negative.

use super::value::{log2, power};
use super::{Atom, Form, Forms, Number};
use crate::work;

/// Nested maxima are merged into one of at most this many branches.
const MERGED_BRANCHES: usize = 16;

impl Forms {
    /// The atom's simplest form; `None` past a limit.
    pub fn normalise(&mut self, atom: Atom) -> Option<Form> {
        Some(match atom {
            Atom::Max(branches) => self.extremum(branches, true)?,
            Atom::Min(branches) => self.extremum(branches, false)?,
            Atom::Floor(inner) => self.rounded(inner, false),
            Atom::Ceil(inner) => self.rounded(inner, true),
            Atom::Log2(inner) => self.logarithm(inner),
            Atom::Exp(base, exponent) => self.exponential(base, exponent)?,
            Atom::If { mut conditions, then, otherwise } => {
                conditions.retain(|condition| !condition.is_absolutely_positive());
                if conditions.iter().any(Form::is_absolutely_negative) {
                    otherwise
                } else if conditions.is_empty() || then == otherwise {
                    then
                } else {
                    self.intern(Atom::If { conditions, then, otherwise })
                }
            }
        })
    }

    fn extremum(&mut self, written: Vec<Form>, largest: bool) -> Option<Form> {
        let beats = |winner: &Form, loser: &Form| {
            if largest { winner.covers(loser) } else { loser.covers(winner) }
        };
        let mut merged: Vec<Form> =
            written.iter().flat_map(|one| self.merged(one, largest)).collect();
        if merged.len() > MERGED_BRANCHES {
            merged = written;
        }
        let mut branches: Vec<Form> = Vec::new();
        for branch in merged {
            work::spend(0)?;
            if !branches.iter().any(|kept| beats(kept, &branch)) {
                branches.retain(|kept| !beats(&branch, kept));
                branches.push(branch);
            }
        }
        if branches.len() < 2 {
            return Some(branches.pop().unwrap_or(Form::ZERO));
        }
        let mut common = Form::ZERO;
        if branches.iter().all(Form::is_absolutely_positive) {
            common = Form::of(branches[0].terms().iter().map(|(monomial, coefficient)| {
                let coefficients = branches.iter().map(|branch| branch.coefficient(monomial));
                (monomial.clone(), coefficients.fold(coefficient.clone(), Number::min))
            }));
            branches = branches.iter().map(|branch| branch - &common).collect();
        }
        branches.sort();
        Some(
            &common + &self.intern(if largest { Atom::Max(branches) } else { Atom::Min(branches) }),
        )
    }

    /// `a + c*max(p, q)` as the branches `a + c*p` and `a + c*q` of a maximum around it.
    fn merged(&self, branch: &Form, largest: bool) -> Vec<Form> {
        let nested = branch.terms().iter().find_map(|(monomial, coefficient)| {
            match (self.atom(monomial.as_var()?)?, largest) {
                (Atom::Max(inner), true) | (Atom::Min(inner), false)
                    if *coefficient > Number::ZERO =>
                {
                    let rest = branch.filter(|other, _| other != monomial);
                    Some(inner.iter().map(|one| &rest + &one.scaled(coefficient)).collect())
                }
                _ => None,
            }
        });
        nested.unwrap_or_else(|| vec![branch.clone()])
    }

    fn rounded(&mut self, inner: Form, up: bool) -> Form {
        let round = |number: &Number| Number::from(if up { number.ceil() } else { number.floor() });
        let mut whole = Form::of(inner.terms().iter().filter_map(|(monomial, coefficient)| {
            let is_whole = monomial.vars().all(|factor| self.is_whole_factor(factor));
            is_whole.then(|| (monomial.clone(), coefficient.floor().into()))
        }));
        let mut rest = &inner - &whole;
        if let Some(constant) = rest.as_constant() {
            return &whole + &Form::constant(round(&constant));
        }
        if self.is_whole(&rest) {
            return inner;
        }
        if !rest.is_absolutely_positive() {
            (whole, rest) = (Form::ZERO, inner);
        } else if let Some(merged) = self.rounded_once(&rest, up) {
            rest = merged;
        }
        &whole + &self.intern(if up { Atom::Ceil(rest) } else { Atom::Floor(rest) })
    }

    /// `floor(floor(p)/d)` is `floor(p/d)` for a whole `d`, and likewise for `ceil`.
    fn rounded_once(&self, inner: &Form, up: bool) -> Option<Form> {
        let [(monomial, scale)] = inner.terms() else { return None };
        match (self.atom(monomial.as_var()?)?, up) {
            (Atom::Floor(once), false) | (Atom::Ceil(once), true) => {
                (Number::ONE / scale).is_int().then(|| once.scaled(scale))
            }
            _ => None,
        }
    }

    fn logarithm(&mut self, mut inner: Form) -> Form {
        if let Some(constant) = inner.as_constant() {
            return Form::constant(log2(&constant.max(Number::ZERO)));
        }
        if let Some(Atom::Exp(2, exponent)) = inner.as_var().and_then(|factor| self.atom(factor)) {
            return self.rounded(exponent.clone(), false);
        }
        // log2(2*p) = 1 + log2(p) wherever p is at least 1.
        let mut halvings = 0;
        while inner.is_absolutely_positive() && halvings < u64::BITS {
            let half = inner.scaled(&(Number::ONE / Number::from(2)));
            if half.constant_term() < Number::ONE
                || !half.terms().iter().all(|term| term.1.is_int())
            {
                break;
            }
            inner = half;
            halvings += 1;
        }
        &Form::constant(halvings) + &self.intern(Atom::Log2(inner))
    }

    /// Splits the base into primes and the exponent into terms, so that laws of powers become
    /// laws of products.
    fn exponential(&mut self, base: u32, exponent: Form) -> Option<Form> {
        const LARGEST_SPLIT_POWER: u32 = 16;
        if !exponent.is_absolutely_positive() {
            return Some(self.intern(Atom::Exp(base, exponent)));
        }
        if let Some(divisor) = (2..base.min(32)).find(|&divisor| base.is_multiple_of(divisor)) {
            let first = self.exponential(divisor, exponent.clone())?;
            return first.times(&self.exponential(base / divisor, exponent)?);
        }
        let mut product = Form::constant(1);
        for (monomial, coefficient) in exponent.terms() {
            let whole = Number::from(coefficient.floor());
            let mut atom =
                |scale: Number| self.intern(Atom::Exp(base, Form::term(monomial.clone(), scale)));
            let factor = match u32::try_from(coefficient.floor()) {
                _ if monomial.is_one() => Form::constant(power(&base.into(), &whole).ok()?),
                Ok(times) if times <= LARGEST_SPLIT_POWER => atom(Number::ONE).pow(times)?,
                _ => atom(whole),
            };
            product = product.times(&factor)?;
            if !coefficient.is_int() {
                product = product.times(&atom(coefficient.fract()))?;
            }
        }
        Some(product)
    }
}
