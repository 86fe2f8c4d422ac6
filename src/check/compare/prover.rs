//! The search for a proof that a normal form is never negative.

use super::Tactic;
use super::cases::Case;
use super::roots::{Line, on_a_line};
use crate::algebra::{Factor, Form, Forms, Monomial, Number, Poly};
use crate::sorted::Sorted;
use crate::work;
use std::collections::BTreeMap;

/// How deeply cases may be nested, which keeps the stack small.
const CASE_DEPTH: usize = 100;

/// What it costs to run into a limit on polynomials, in terms handled.
const FAILED_WORK: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    Brief,
    Full,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Attempt {
    Proved,
    /// The goal seems to be negative where the tracked forms have these values.
    Suspect(Vec<Number>),
    Open,
}

pub struct Prover<'a> {
    pub forms: &'a mut Forms,
    /// What the cases proved so far have used.
    pub tactics: Vec<Tactic>,
    /// The terms that this attempt may still handle, so that one that fails leaves room for others.
    fuel: usize,
    /// How often one line of cases may split on the order of variables.
    order_splits: usize,
}

impl<'a> Prover<'a> {
    pub fn new(forms: &'a mut Forms, effort: Effort) -> Self {
        let (fuel, order_splits) = match effort {
            Effort::Brief => (20_000, 2),
            Effort::Full => (1_000_000, 14),
        };
        Self { forms, tactics: Vec::new(), fuel, order_splits }
    }

    /// Takes fuel, and tells whether the work may be done.
    pub fn spend(&mut self, terms: usize) -> bool {
        self.fuel = work::spend(0).map_or(0, |()| self.fuel.saturating_sub(terms));
        self.fuel > 0
    }

    /// Passes a result on. Work that ended at a limit was long, and is charged as such.
    pub fn charged<T>(&mut self, result: Option<T>) -> Option<T> {
        self.spend(if result.is_some() { 0 } else { FAILED_WORK });
        result
    }

    /// Tries to show the goal non-negative. A suspect point gives the values of `tracked`.
    pub fn prove(&mut self, goal: &Form, tracked: Vec<Form>) -> Attempt {
        let case = Case { goal: goal.clone(), facts: Vec::new(), tracked, order_splits: 0 };
        self.solve(case, 0)
    }

    fn solve(&mut self, case: Case, depth: usize) -> Attempt {
        let Some(case) = self.simplified(case) else { return Attempt::Open };
        if case.is_closed() {
            return Attempt::Proved;
        }
        if self.by_branches(&case.goal) {
            return self.proved_by(Tactic::Branches);
        }
        if let Some(point) = self.suspect_at(&case, &|_| Number::ZERO) {
            return Attempt::Suspect(point);
        }
        if depth > CASE_DEPTH || !self.spend(case.length()) {
            return Attempt::Open;
        }
        if let Some(cases) = self.choice_cases(&case) {
            // Many independent maxima would make exponentially many cases.
            if self.choice_count(&case.goal) > 3 && self.by_combination(&case) {
                return self.proved_by(Tactic::Combination);
            }
            return self.solve_all(cases, Tactic::Cases, depth);
        }
        match self.by_roots(&case) {
            Attempt::Open => {}
            decided => return decided,
        }
        if self.by_combination(&case) {
            return self.proved_by(Tactic::Combination);
        }
        if self.by_bases(&case) {
            return self.proved_by(Tactic::Bases);
        }
        if self.by_squares(&case.goal) {
            return self.proved_by(Tactic::Squares);
        }
        if let Some(goal) = self.with_powers_expanded(&case.goal) {
            let expanded = Case { goal, facts: Vec::new(), tracked: Vec::new(), order_splits: 0 };
            if self.by_roots(&expanded) == Attempt::Proved {
                return self.proved_by(Tactic::Binomial);
            }
        }
        if let Some(cases) = self.remainder_cases(&case) {
            return self.solve_all(cases, Tactic::Remainders, depth);
        }
        if let Some(cases) = self.value_cases(&case) {
            return self.solve_all(cases, Tactic::Order, depth);
        }
        match (case.order_splits < self.order_splits).then(|| self.order_cases(&case)).flatten() {
            Some(cases) => self.solve_all(cases, Tactic::Order, depth),
            None => Attempt::Open,
        }
    }

    fn proved_by(&mut self, tactic: Tactic) -> Attempt {
        if !self.tactics.contains(&tactic) {
            self.tactics.push(tactic);
        }
        Attempt::Proved
    }

    /// A case that could not be made, for a limit, is `None` and stays open.
    fn solve_all(&mut self, cases: Vec<Option<Case>>, tactic: Tactic, depth: usize) -> Attempt {
        let mut open = false;
        for case in cases {
            match case.map_or(Attempt::Open, |case| self.solve(case, depth + 1)) {
                Attempt::Proved => {}
                Attempt::Open if tactic == Tactic::Order => return Attempt::Open,
                Attempt::Open => open = true,
                suspect => return suspect,
            }
        }
        if open { Attempt::Open } else { self.proved_by(tactic) }
    }

    /// The tracked values, if the point meets the case's facts and the goal is negative there.
    fn suspect_at(&mut self, case: &Case, value: &dyn Fn(usize) -> Number) -> Option<Vec<Number>> {
        let at_point = self.substituted(case, &|factor| match factor {
            Factor::Var(input) => Some(Form::constant(value(input))),
            _ => None,
        })?;
        let is_inside = at_point.facts.iter().all(Form::is_absolutely_positive);
        let is_negative = !at_point.goal.is_absolutely_positive()
            && at_point.goal.terms().last().is_some_and(|(_, leading)| *leading < Number::ZERO);
        (is_inside && is_negative)
            .then(|| at_point.tracked.iter().map(Form::as_constant).collect())?
    }

    /// Reads the goal as polynomials in one variable, each multiplied by other factors.
    fn by_roots(&mut self, case: &Case) -> Attempt {
        let negative = case.goal.negative_part().vars();
        let mut candidates = case.goal.vars();
        candidates.extend(case.facts.iter().flat_map(Form::vars));
        candidates.retain(|&factor| matches!(factor, Factor::Var(_)));
        candidates.order_by_key(|factor| (!negative.contains(factor), *factor));
        candidates.dedup();
        for variable in candidates {
            let facts: Vec<Poly<()>> = (case.facts.iter())
                .filter(|fact| fact.vars() == [variable])
                .flat_map(|fact| grouped(fact, variable).into_values())
                .collect();
            let mut line = Line::Holds;
            for goal in grouped(&case.goal, variable).into_values() {
                if line == Line::Holds && !goal.is_absolutely_positive() {
                    let degree = facts.iter().chain([&goal]).map(Poly::degree).sum::<u32>();
                    let affordable = self.spend(10 * (degree * degree) as usize);
                    let naturals = self.forms.over_naturals();
                    line =
                        if affordable { on_a_line(&goal, &facts, naturals) } else { Line::Unknown };
                }
            }
            match line {
                Line::Holds if case.goal.vars() == [variable] && case.facts.is_empty() => {
                    return self.proved_by(Tactic::Roots);
                }
                Line::Holds => return self.proved_by(Tactic::GroupedRoots),
                Line::FailsAt(place) => {
                    let value = |input| match Factor::Var(input) == variable {
                        true => place.clone(),
                        false => Number::ZERO,
                    };
                    if let Some(point) = self.suspect_at(case, &value) {
                        return Attempt::Suspect(point);
                    }
                }
                Line::Unknown => {}
            }
        }
        Attempt::Open
    }

    /// Completes the square for one factor after another.
    fn by_squares(&mut self, goal: &Form) -> bool {
        let mut rest = goal.clone();
        for factor in goal.negative_part().vars() {
            let leading = rest.coefficient(&Monomial::of([(factor, 2)]));
            if leading <= Number::ZERO || rest.is_absolutely_positive() {
                continue;
            }
            // a*x^2 + b*x is (2*a*x + b)^2/(4*a), less b^2/(4*a).
            let linear = rest.terms().iter().filter(|(term, _)| term.degree_in(factor) == 1);
            let linear = Form::of(linear.map(|(term, b)| (term.without(factor), b.clone())));
            let base = &Form::var(factor).scaled(&(Number::from(2) * &leading)) + &linear;
            let square = self.spend(base.weight().saturating_pow(2)).then(|| base.pow(2)).flatten();
            let Some(square) = square else { return false };
            rest = &rest - &square.scaled(&(Number::ONE / (Number::from(4) * leading)));
        }
        rest.is_absolutely_positive()
    }
}

/// For each product of other factors, the polynomial in `variable` that multiplies it.
fn grouped(form: &Form, variable: Factor) -> BTreeMap<Monomial<Factor>, Poly<()>> {
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (monomial, coefficient) in form.terms() {
        let power = Monomial::of([((), monomial.degree_in(variable))]);
        groups.entry(monomial.without(variable)).or_default().push((power, coefficient.clone()));
    }
    groups.into_iter().map(|(rest, terms)| (rest, Poly::of(terms))).collect()
}
