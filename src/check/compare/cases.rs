//! Splitting a goal into cases, and using what a case assumes.
//!
//! Every point of a case lies in one of its parts. A part may rename the point's coordinates, as
//! `x = y + x'` does where `x >= y`, but they stay non-negative, and whole if they were.

use super::prover::Prover;
use crate::algebra::{Atom, Factor, Form, Monomial, Number};
use crate::sorted::Sorted;
use std::collections::BTreeMap;

/// The largest divisor whose remainders are told apart.
const LARGEST_MODULUS: u32 = 64;

/// What rebuilding one atom costs, in terms handled.
const ATOM_WORK: usize = 8;

/// The goal is to be non-negative wherever all facts are.
#[derive(Clone, Debug)]
pub struct Case {
    pub goal: Form,
    pub facts: Vec<Form>,
    /// The original variables in terms of this case's, to carry a counterexample back.
    pub tracked: Vec<Form>,
    pub order_splits: usize,
}

impl Case {
    /// Whether the coefficients show the goal to hold, or the case to be empty.
    pub fn is_closed(&self) -> bool {
        self.goal.is_absolutely_positive() || self.facts.iter().any(Form::is_absolutely_negative)
    }

    pub fn length(&self) -> usize {
        let forms = self.facts.iter().chain(&self.tracked).chain([&self.goal]);
        forms.map(|form| form.terms().len() + 1).sum()
    }

    pub fn assuming(&self, facts: impl IntoIterator<Item = Form>) -> Case {
        let mut case = self.clone();
        case.facts.extend(facts);
        case
    }
}

impl Prover<'_> {
    /// `None` past a limit.
    pub fn substituted(
        &mut self,
        case: &Case,
        image: &dyn Fn(Factor) -> Option<Form>,
    ) -> Option<Case> {
        let forms: Vec<_> = case.facts.iter().chain(&case.tracked).chain([&case.goal]).collect();
        let factors = self.forms.reachable(forms.iter().copied()).into_iter();
        let atoms = factors.filter(|factor| matches!(factor, Factor::Atom(_))).count();
        self.spend(ATOM_WORK * atoms).then_some(())?;
        let images = self.forms.substitute(&forms, image);
        let mut facts = self.charged(images)?;
        let goal = facts.pop()?;
        let tracked = facts.split_off(case.facts.len());
        let result = Case { goal, facts, tracked, order_splits: case.order_splits };
        self.spend(case.length() + result.length()).then_some(result)
    }

    pub fn replaced(&mut self, case: &Case, target: Factor, image: &Form) -> Option<Case> {
        self.substituted(case, &|factor| (factor == target).then(|| image.clone()))
    }

    /// The same case with every fact that bounds one variable built into that variable.
    pub fn simplified(&mut self, mut case: Case) -> Option<Case> {
        loop {
            case.facts.retain(|fact| !fact.is_absolutely_positive());
            case.facts = case.facts.iter().map(|fact| self.tightened(fact)).collect();
            case.facts.order();
            case.facts.dedup();
            match case.facts.iter().find_map(|fact| self.solved(fact)) {
                Some((variable, image)) if !case.is_closed() => {
                    case = self.replaced(&case, variable, &image)?;
                }
                _ => return Some(case),
            }
        }
    }

    /// On whole numbers, `2*x >= 1` says `x >= 1`.
    fn tightened(&self, fact: &Form) -> Form {
        let varying = fact.filter(|monomial, _| !monomial.is_one());
        let Some((_, first)) = varying.terms().first() else { return fact.clone() };
        if !self.forms.has_whole_factors(fact) {
            return fact.clone();
        }
        let unit = first.signum() / first;
        let scale = varying.scaled(&unit).common_denominator().map(|whole| whole * unit);
        let tight = scale.and_then(|scale| {
            let constant = Form::constant((fact.constant_term() * &scale).floor());
            Some(&Form::constant(scale).times(&varying)? + &constant)
        });
        tight.unwrap_or_else(|| fact.clone())
    }

    /// A substitution that says what the fact does, or part of it.
    fn solved(&self, fact: &Form) -> Option<(Factor, Form)> {
        let is_variable = |factor: &Factor| matches!(factor, Factor::Var(_));
        let bound = fact.negative_part();
        match fact.positive_part().terms() {
            [] => bound.terms().iter().find_map(|(monomial, _)| match monomial.powers() {
                [(variable, _)] if is_variable(variable) => Some((*variable, Form::ZERO)),
                _ => None,
            }),
            [(monomial, coefficient)] => {
                let variable = monomial.as_var().filter(is_variable)?;
                let least = bound.scaled(&(Number::ONE / coefficient));
                let is_plain = least.vars().iter().all(|v| is_variable(v) && *v != variable);
                let stays_whole = !self.forms.over_naturals() || self.forms.is_whole(&least);
                (is_plain && stays_whole && !least.is_zero())
                    .then(|| (variable, &least + &Form::var(variable)))
            }
            _ => None,
        }
    }

    /// The least positive value that the form can take, where its factors are whole; else 0.
    pub fn grain(&self, form: &Form) -> Number {
        let whole = self.forms.has_whole_factors(form).then(|| form.common_denominator());
        whole.flatten().map_or(Number::ZERO, |denominator| Number::ONE / denominator)
    }

    /// A fact that holds wherever the form is positive.
    pub fn positive(&self, form: &Form) -> Form {
        form - &Form::constant(self.grain(form))
    }

    fn is_choice(&self, factor: Factor) -> bool {
        matches!(self.forms.atom(factor), Some(Atom::Max(_) | Atom::Min(_) | Atom::If { .. }))
    }

    pub fn choice_count(&self, form: &Form) -> usize {
        form.vars().into_iter().filter(|&factor| self.is_choice(factor)).count()
    }

    /// One case for each branch of an innermost maximum, minimum or condition, if there is one.
    pub fn choice_cases(&mut self, case: &Case) -> Option<Vec<Option<Case>>> {
        let debit = case.goal.negative_part();
        let places = [vec![&debit], vec![&case.goal], case.facts.iter().collect()];
        let factor = places.into_iter().find_map(|forms| {
            self.forms.reachable(forms).into_iter().find(|&factor| self.is_choice(factor))
        })?;
        match self.forms.atom(factor)?.clone() {
            Atom::Max(branches) => Some(self.winner_cases(case, factor, &branches, Number::ONE)),
            Atom::Min(branches) => {
                Some(self.winner_cases(case, factor, &branches, Number::NEG_ONE))
            }
            Atom::If { conditions, .. } => Some(self.condition_cases(case, &conditions)),
            _ => None,
        }
    }

    /// In each case one branch is the first that is greatest, after multiplying by `sign`.
    fn winner_cases(
        &mut self,
        case: &Case,
        atom: Factor,
        branches: &[Form],
        sign: Number,
    ) -> Vec<Option<Case>> {
        let part = |(index, winner): (usize, &Form)| {
            let facts = branches.iter().enumerate().map(|(rival, other)| {
                let lead = (winner - other).scaled(&sign);
                if rival < index { self.positive(&lead) } else { lead }
            });
            self.replaced(&case.assuming(facts), atom, winner)
        };
        branches.iter().enumerate().map(part).collect()
    }

    /// In each case one condition is the first that is false, or none is. All atoms that test these
    /// conditions are settled together, since over the reals the facts overlap at the boundary.
    fn condition_cases(&mut self, case: &Case, tested: &[Form]) -> Vec<Option<Case>> {
        let factors = self.forms.reachable(case.facts.iter().chain([&case.goal])).into_iter();
        let branches: BTreeMap<Factor, [Form; 2]> = factors
            .filter_map(|factor| match self.forms.atom(factor)? {
                Atom::If { conditions, then, otherwise } if conditions == tested => {
                    Some((factor, [then.clone(), otherwise.clone()]))
                }
                _ => None,
            })
            .collect();
        let part = |true_count: usize| {
            let broken = tested.get(true_count).map(|false_one| self.positive(&-false_one.clone()));
            let side = usize::from(broken.is_some());
            let case = case.assuming(tested[..true_count].iter().cloned().chain(broken));
            self.substituted(&case, &|factor| Some(branches.get(&factor)?[side].clone()))
        };
        (0..=tested.len()).map(part).collect()
    }

    /// One case for each remainder of a variable that is divided and rounded, if there is one.
    pub fn remainder_cases(&mut self, case: &Case) -> Option<Vec<Option<Case>>> {
        let factors = self.forms.reachable(case.facts.iter().chain([&case.goal]));
        let (variable, modulus) = factors.into_iter().find_map(|factor| {
            let (Atom::Floor(inner) | Atom::Ceil(inner)) = self.forms.atom(factor)? else {
                return None;
            };
            inner.vars().into_iter().find_map(|variable| {
                let terms = inner.filter(|monomial, _| monomial.degree_in(variable) > 0);
                let modulus = u32::try_from(terms.common_denominator()?.floor()).ok()?;
                let is_natural = matches!(variable, Factor::Var(_)) && self.forms.over_naturals();
                (is_natural && (2..=LARGEST_MODULUS).contains(&modulus))
                    .then_some((variable, modulus))
            })
        })?;
        let multiple = Form::term(Monomial::var(variable), modulus.into());
        let case = |rest| self.replaced(case, variable, &(&multiple + &Form::constant(rest)));
        Some((0..modulus).map(case).collect())
    }
}
