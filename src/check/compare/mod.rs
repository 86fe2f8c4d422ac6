//! Deciding whether one cost or size is at least another, for all values of some inputs.
//!
//! A proof comes from the exact methods of [`Prover`]. Sampling only ever finds counterexamples,
//! and each of those is confirmed on the expressions as they were written.

mod branches;
mod cases;
mod combination;
mod facts;
mod order;
mod prover;
mod refute;
mod roots;

use super::setting::{Family, Input, Inputs, Range};
use crate::algebra::{EvalError, Evaluated, Factor, Form, Forms, Symbolic, Value};
use crate::deadline::Deadline;
use prover::{Attempt, Effort, Prover};
use refute::Refuter;
pub use refute::combinations;

/// The choices of sets that are tried for one goal, times the length of the goal.
const SET_WORK: usize = 200_000;

/// A way of reasoning beyond comparing coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    /// The left side is `inf`.
    Unbounded,
    /// Every set that the variables can take was tried.
    Sets,
    /// A maximum is one of its branches and at least each of them; dually for a minimum.
    Branches,
    /// One case for each branch of a maximum, minimum, subtraction or condition.
    Cases,
    /// Cases on the order of two variables, or of a variable and a number.
    Order,
    /// Cases on a remainder, which remove a rounding.
    Remainders,
    /// A power is at least the first terms of its binomial expansion.
    Binomial,
    /// The difference is a sum of multiples of known inequalities.
    Combination,
    /// Taking away squares leaves no negative coefficient.
    Squares,
    /// The signs of polynomials in one variable follow from their roots.
    Roots,
}

/// What keeps an inequality undecided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    NoValue(EvalError),
    /// Neither a proof nor a counterexample was found.
    TooHard,
    TimeUp,
    /// A refund meets a tuple that subtracts a variable or tests a condition.
    RefundUnsupported,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// With no method, by comparing coefficients.
    Holds(Vec<Method>),
    /// At these values of the inputs.
    Fails(Vec<Value>),
    Undecided(Obstacle),
}

/// Everything about an inequality but its two sides.
pub struct Question<'a> {
    pub inputs: &'a Inputs<'a>,
    pub range: Range,
    /// Whether exact evaluation shows the inequality false at these inputs.
    pub fails_at: &'a dyn Fn(&[Value]) -> bool,
    pub deadline: Deadline,
}

impl Question<'_> {
    /// Whether `left` is at least `right` everywhere.
    pub fn decide(
        &self,
        forms: &mut Forms,
        left: &Evaluated<Symbolic>,
        right: &Evaluated<Symbolic>,
    ) -> Outcome {
        let goals = match (left, right) {
            (Ok(left), _) if left.is_inf() => return Outcome::Holds(vec![Method::Unbounded]),
            (Ok(left), Ok(right)) => left.margins_over(right),
            (Err(error), Err(other)) => Err(*error.min(other)),
            (Err(error), _) | (_, Err(error)) => Err(*error),
        };
        let mut methods = Vec::new();
        let outcome = match goals {
            Ok(goals) => worst(goals.iter().map(|goal| self.goal(forms, goal, &mut methods))),
            Err(EvalError::Hole) => Some(Outcome::Undecided(Obstacle::NoValue(EvalError::Hole))),
            Err(error) => {
                let found = Refuter::over_all_inputs(self).small();
                Some(found.map_or(Outcome::Undecided(Obstacle::NoValue(error)), Outcome::Fails))
            }
        };
        methods.sort();
        methods.dedup();
        outcome.unwrap_or(Outcome::Holds(methods))
    }

    /// Why the goal is not shown to be non-negative, if it is not.
    fn goal(&self, forms: &mut Forms, goal: &Form, methods: &mut Vec<Method>) -> Option<Outcome> {
        if goal.is_absolutely_positive() {
            return None;
        }
        if Prover::new(forms, Effort::Brief, self.deadline).by_branches(goal) {
            methods.push(Method::Branches);
            return None;
        }
        let factors = forms.reachable([goal]);
        let is_read = |input: usize| {
            factors.iter().any(|factor| matches!(factor, Factor::Member(set, _) if *set == input))
        };
        let mut sets: Vec<(usize, &Family)> = Vec::new();
        for (index, input) in self.inputs.kinds.iter().enumerate() {
            match input {
                // With no normal form of its sort, the variable has no value and the rule no use.
                Input::Set(family) if family.complete && family.sets.is_empty() => {
                    methods.push(Method::Sets);
                    return None;
                }
                Input::Set(family) if is_read(index) => sets.push((index, family)),
                _ => {}
            }
        }
        if sets.is_empty() {
            return self.numeric(forms, goal, self.inputs.least_values(), methods);
        }
        methods.push(Method::Sets);
        let counts: Vec<usize> = sets.iter().map(|(_, family)| family.sets.len()).collect();
        let most = SET_WORK / forms.length(goal).max(20);
        let choices = combinations(&counts, most + 1);
        let exhaustive = choices.len() <= most && sets.iter().all(|(_, family)| family.complete);
        let outcomes = choices.into_iter().map(|choice| {
            let mut values = self.inputs.least_values();
            for (&(input, family), index) in sets.iter().zip(choice) {
                values[input] = Value::Set(family.sets[index].clone());
            }
            let membership = |factor| match factor {
                Factor::Member(input, id) => {
                    let held = matches!(&values[input], Value::Set(set) if set.contains(&id));
                    Some(Form::constant(u8::from(held)))
                }
                _ => None,
            };
            let outcome = match forms.substitute(&[goal], &membership) {
                Some(goals) => self.numeric(forms, &goals[0], values, methods)?,
                None => Outcome::Undecided(Obstacle::NoValue(EvalError::TooLarge)),
            };
            let is_real = sets.iter().all(|(_, family)| family.exact);
            Some(if is_real { outcome } else { Outcome::Undecided(Obstacle::TooHard) })
        });
        worst(outcomes).or((!exhaustive).then_some(Outcome::Undecided(Obstacle::TooHard)))
    }

    /// The same for a goal with no set in it; `values` holds the sets that were put in.
    fn numeric(
        &self,
        forms: &mut Forms,
        goal: &Form,
        values: Vec<Value>,
        methods: &mut Vec<Method>,
    ) -> Option<Outcome> {
        let refuter = Refuter::new(self, forms, goal, values);
        for effort in [Effort::Brief, Effort::Full] {
            let mut prover = Prover::new(forms, effort, self.deadline);
            let suspect = match prover.prove(goal, refuter.variables()) {
                Attempt::Proved => {
                    methods.extend(prover.methods);
                    return None;
                }
                Attempt::Suspect(point) => Some(point),
                Attempt::Open => None,
            };
            let found = (effort == Effort::Brief).then(|| refuter.small()).flatten();
            let found = found.or_else(|| refuter.confirm(suspect?));
            let found =
                found.or_else(|| (effort == Effort::Full).then(|| refuter.far(forms, goal))?);
            if let Some(values) = found {
                return Some(Outcome::Fails(values));
            }
        }
        let late = self.deadline.has_passed();
        Some(Outcome::Undecided(if late { Obstacle::TimeUp } else { Obstacle::TooHard }))
    }
}

/// Whether a short exact argument shows the form to be non-negative.
pub fn is_non_negative(forms: &mut Forms, goal: &Form, deadline: Deadline) -> bool {
    Prover::new(forms, Effort::Brief, deadline).prove(goal, Vec::new()) == Attempt::Proved
}

/// The first failure; with none, the first obstacle. Stops looking after a few obstacles.
fn worst(outcomes: impl Iterator<Item = Option<Outcome>>) -> Option<Outcome> {
    const MOST_OBSTACLES: usize = 4;
    let mut first = None;
    for outcome in outcomes.flatten().take(MOST_OBSTACLES) {
        if matches!(outcome, Outcome::Fails(_)) {
            return Some(outcome);
        }
        first.get_or_insert(outcome);
    }
    first
}
