//! Deciding whether one cost or size is at least another, for all values of some inputs.
//!
//! A proof comes from the exact tactics of [`Prover`]. Sampling only ever finds counterexamples,
//! and each of those is confirmed on the expressions as they were written.

mod branches;
mod cases;
mod combination;
mod facts;
mod order;
mod powers;
mod prover;
mod refute;
mod roots;

use super::setting::{Family, Input, Inputs, Range};
use crate::algebra::{EvalError, Evaluated, Factor, Form, Forms, Symbolic, Value};
use crate::sorted::Sorted;
use crate::work;
use prover::{Attempt, Effort, Prover};
use refute::Refuter;
pub use refute::combinations;

/// The choices of sets that are tried for one goal, times the length of the goal.
const SET_WORK: usize = 200_000;

/// A way of reasoning beyond comparing coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tactic {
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
    /// A power is at least 1, and at least one with a smaller base.
    Bases,
    /// The difference is a sum of multiples of known inequalities.
    Combination,
    /// Taking away squares leaves no negative coefficient.
    Squares,
    /// The difference has one variable, and its sign follows from its roots.
    Roots,
    /// The same for each polynomial in one variable that multiplies some other factors.
    GroupedRoots,
}

impl Tactic {
    /// Whether it only divides the inequality into cases, which other tactics then settle.
    pub fn makes_cases(self) -> bool {
        matches!(self, Tactic::Sets | Tactic::Cases | Tactic::Order | Tactic::Remainders)
    }
}

/// What keeps an inequality undecided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    NoValue(EvalError),
    /// Neither a proof nor a counterexample was found.
    TooHard,
    TimeUp,
    /// The counted work of a rule, or of the whole check, is used up.
    OutOfWork,
    /// A refund meets a tuple that subtracts a variable or tests a condition.
    RefundUnsupported,
}

impl Obstacle {
    /// What has run out, if anything has. It is then the real cause of any other obstacle.
    pub fn exhausted() -> Option<Self> {
        work::is_exhausted()
            .then(|| if work::is_late() { Obstacle::TimeUp } else { Obstacle::OutOfWork })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decision {
    /// With no tactic, by comparing coefficients.
    Holds(Vec<Tactic>),
    /// At these values of the inputs.
    Fails(Vec<Value>),
    Undecided(Obstacle),
}

/// Everything about an inequality but its two sides.
pub struct Inequality<'a> {
    pub inputs: &'a Inputs<'a>,
    pub range: Range,
    /// Whether exact evaluation shows the inequality false at these inputs.
    pub fails_at: &'a dyn Fn(&[Value]) -> bool,
}

impl Inequality<'_> {
    /// Whether `left` is at least `right` everywhere.
    pub fn decide(
        &self,
        forms: &mut Forms,
        left: &Evaluated<Symbolic>,
        right: &Evaluated<Symbolic>,
    ) -> Decision {
        let goals = match (left, right) {
            (Ok(left), _) if left.is_inf() => return Decision::Holds(vec![Tactic::Unbounded]),
            (Ok(left), Ok(right)) => left.margins_over(right),
            (Err(error), Err(other)) => Err(*error.min(other)),
            (Err(error), _) | (_, Err(error)) => Err(*error),
        };
        let mut tactics = Vec::new();
        let decision = match goals {
            Ok(goals) => worst(goals.iter().map(|goal| self.goal(forms, goal, &mut tactics))),
            Err(EvalError::Hole) => Some(Decision::Undecided(Obstacle::NoValue(EvalError::Hole))),
            Err(error) => {
                let found = Refuter::over_all_inputs(self).small();
                Some(found.map_or(Decision::Undecided(Obstacle::NoValue(error)), Decision::Fails))
            }
        };
        tactics.order();
        tactics.dedup();
        match decision {
            Some(Decision::Undecided(obstacle)) => {
                Decision::Undecided(Obstacle::exhausted().unwrap_or(obstacle))
            }
            decision => decision.unwrap_or(Decision::Holds(tactics)),
        }
    }

    /// Why the goal is not shown to be non-negative, if it is not.
    fn goal(&self, forms: &mut Forms, goal: &Form, tactics: &mut Vec<Tactic>) -> Option<Decision> {
        if goal.is_absolutely_positive() {
            return None;
        }
        if Prover::new(forms, Effort::Brief).by_branches(goal) {
            tactics.push(Tactic::Branches);
            return None;
        }
        let factors = forms.reachable([goal]);
        let is_read = |input: usize| {
            factors.iter().any(|factor| matches!(factor, Factor::Member(set, _) if *set == input))
        };
        let mut sets: Vec<(usize, &Family)> = Vec::new();
        for (index, input) in self.inputs.kinds.iter().enumerate() {
            if let Input::Set(family) = input
                && is_read(index)
            {
                sets.push((index, family));
            }
        }
        if sets.is_empty() {
            return self.numeric(forms, goal, self.inputs.least_values(), tactics);
        }
        tactics.push(Tactic::Sets);
        let counts: Vec<usize> = sets.iter().map(|(_, family)| family.sets.len()).collect();
        let most = SET_WORK / forms.length(goal).max(20);
        let choices = combinations(&counts, most + 1);
        let exhaustive =
            (1..=most).contains(&choices.len()) && sets.iter().all(|(_, family)| family.complete);
        let decisions = choices.into_iter().map(|choice| {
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
            let decision = match forms.substitute(&[goal], &membership) {
                Some(goals) => self.numeric(forms, &goals[0], values, tactics)?,
                None => Decision::Undecided(Obstacle::NoValue(EvalError::TooLarge)),
            };
            let is_real = sets.iter().all(|(_, family)| family.exact);
            Some(if is_real { decision } else { Decision::Undecided(Obstacle::TooHard) })
        });
        worst(decisions).or((!exhaustive).then_some(Decision::Undecided(Obstacle::TooHard)))
    }

    /// The same for a goal with no set in it; `values` holds the sets that were put in.
    fn numeric(
        &self,
        forms: &mut Forms,
        goal: &Form,
        values: Vec<Value>,
        tactics: &mut Vec<Tactic>,
    ) -> Option<Decision> {
        let refuter = Refuter::new(self, forms, goal, values);
        for effort in [Effort::Brief, Effort::Full] {
            let mut prover = Prover::new(forms, effort);
            let suspect = match prover.prove(goal, refuter.variables()) {
                Attempt::Proved => {
                    tactics.extend(prover.tactics);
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
                return Some(Decision::Fails(values));
            }
        }
        Some(Decision::Undecided(Obstacle::TooHard))
    }
}

/// Whether a short exact argument shows the form to be non-negative.
pub fn is_non_negative(forms: &mut Forms, goal: &Form) -> bool {
    Prover::new(forms, Effort::Brief).prove(goal, Vec::new()) == Attempt::Proved
}

/// The first failure; with none, the first obstacle. Stops looking after a few obstacles.
fn worst(decisions: impl Iterator<Item = Option<Decision>>) -> Option<Decision> {
    const MOST_OBSTACLES: usize = 4;
    let mut first = None;
    for decision in decisions.flatten().take(MOST_OBSTACLES) {
        if matches!(decision, Decision::Fails(_)) {
            return Some(decision);
        }
        first.get_or_insert(decision);
    }
    first
}
