//! One rule of a higher-order system as inequalities, for every function that it may be given.

use super::meaning::{Amount, Head, Meaning, Semantics, Unknown, plus};
use super::order::{Fact, Order};
use super::sample::{SAMPLES, Sample};
use crate::algebra::{EvalError, Evaluated, Factor, Form, Number, Symbolic, Value};
use crate::check::compare::{Decision, Inequality, Obstacle, combinations};
use crate::check::model::Requirement;
use crate::check::setting::{Inputs, Setting};
use crate::trs::{Rule, Signature, SortId, Term, Variable};
use crate::work;
use std::rc::Rc;

/// The choices of concrete functions that are tried for a counterexample, and of sizes for each
/// where an iteration keeps the two sides from being formulas.
const SAMPLE_CHOICES: usize = 60;
const SIZE_CHOICES: usize = 60;

/// What became of one inequality. A failure holds the sizes, and `samples` the functions.
#[derive(Clone, Debug)]
pub struct Judged {
    pub requirement: Requirement,
    pub decision: Decision,
    pub samples: Vec<Sample>,
}

pub struct Model<'a> {
    pub setting: &'a Setting<'a>,
    takes: &'a [usize],
    pub rule: &'a Rule,
    /// The rule's own, and one for each argument that a rule of function type lacks.
    pub vars: Vec<Variable>,
    /// The size components of the variables that are no functions.
    pub inputs: Inputs<'a>,
}

pub struct Instance<'a> {
    pub semantics: Semantics<'a>,
    pub env: Vec<Meaning>,
    pub sides: Vec<(Requirement, Amount, Amount)>,
}

/// The calls in a rule's patterns. They are normal forms, and so are their copies on the right.
pub fn normal_forms<'r>(rule: &'r Rule, signature: &Signature) -> Vec<&'r Term> {
    rule.lhs.subterms().skip(1).filter(|term| term.is_call(signature)).collect()
}

impl Semantics<'_> {
    /// Both sides of each requirement, for the variables of [`Rule::saturated`]. The right side of
    /// a cost leaves out the step.
    pub fn sides(&mut self, rule: &Rule, env: &[Meaning]) -> Vec<(Requirement, Amount, Amount)> {
        let normal = normal_forms(rule, self.signature);
        let (left_cost, mut left) = self.term(&rule.lhs, env, &normal);
        let (right_cost, mut right) = self.term(&rule.rhs, env, &normal);
        let mut sides = vec![(Requirement::Cost, left_cost, right_cost)];
        for (index, arg) in env[rule.vars.len()..].chunks(1).enumerate() {
            let (ours, theirs) = (self.apply(&left, arg), self.apply(&right, arg));
            sides.push((Requirement::LaterCost(index + 1), ours.0, theirs.0));
            (left, right) = (ours.1, theirs.1);
        }
        for at in 0..self.width(self.signature[rule.head()].result) {
            sides.push((Requirement::Size(at), left.component(at), right.component(at)));
        }
        sides
    }
}

impl<'a> Model<'a> {
    pub fn new(setting: &'a Setting<'a>, takes: &'a [usize], rule: &'a Rule) -> Self {
        let signature = setting.signature();
        let vars = rule.saturated(signature).vars;
        let sized = vars.iter().filter(|var| !signature.is_function(var.sort));
        let inputs = setting.inputs(sized.map(|var| (var.sort, false)));
        Self { setting, takes, rule, vars, inputs }
    }

    pub fn is_function(&self, sort: SortId) -> bool {
        self.setting.signature().is_function(sort)
    }

    pub fn functions(&self) -> impl Iterator<Item = &Variable> {
        self.vars.iter().filter(|var| self.is_function(var.sort))
    }

    /// The rule on the given functions and sizes. What is not given stays unknown, and input `i`
    /// is then the factor `Var(i)`.
    pub fn instance(&self, samples: &[Sample], values: &[Value]) -> Instance<'a> {
        let Setting { trs, interpretation, .. } = self.setting;
        let mut semantics = Semantics::new(trs, interpretation, self.takes, self.setting.forms());
        let (mut samples, mut values) = (samples.iter(), values.iter());
        let mut meaning = |var: &Variable| match semantics.variable(var.clone()) {
            Meaning::Size(unknown) => Meaning::Size(
                (unknown.into_iter())
                    .map(|unknown| match values.next() {
                        Some(Value::Number(number)) => Ok(Form::constant(number.clone())),
                        _ => unknown,
                    })
                    .collect(),
            ),
            unknown => samples.next().map_or(unknown, |&sample| {
                Meaning::Function(Head::Sample(sample, var.sort), Rc::new([]))
            }),
        };
        let env: Vec<Meaning> = self.vars.iter().map(&mut meaning).collect();
        let sides = semantics.sides(self.rule, &env);
        Instance { semantics, env, sides }
    }

    /// What the left side of a requirement must exceed the right side by.
    pub fn steps(&self, requirement: Requirement) -> u32 {
        if requirement == Requirement::Cost { self.rule.steps } else { 0 }
    }

    /// The two sides of the requirement with this index, with the step on the right.
    pub fn goal(&self, instance: &Instance, index: usize) -> Evaluated<(Form, Form)> {
        let (requirement, left, right) = instance.sides[index].clone();
        Ok((left?, plus(right, Ok(Form::constant(self.steps(requirement))))?))
    }

    /// Whether the requirement is true on these functions and sizes, if both sides have a value.
    pub fn holds_at(&self, index: usize, samples: &[Sample], values: &[Value]) -> Evaluated<bool> {
        let (left, right) = self.goal(&self.instance(samples, values), index)?;
        Ok((&left - &right).as_constant().ok_or(EvalError::Irrational)? >= Number::ZERO)
    }

    /// `is_monotone` says that all tuples are. The laws of unknowns hold only then.
    pub fn decide(&self, is_monotone: bool) -> Vec<Judged> {
        let mut general = self.instance(&[], &[]);
        let mut judged = Vec::new();
        for index in 0..general.sides.len() {
            let mut samples = vec![SAMPLES[0]; self.functions().count()];
            let mut decision = match self.decide_plain(&mut general, index, &samples) {
                Some(decision) => decision,
                None if is_monotone && self.facts(&mut general, index).is_some() => {
                    Decision::Holds(Vec::new())
                }
                None => Decision::Undecided(Obstacle::exhausted().unwrap_or(Obstacle::TooHard)),
            };
            if decision == Decision::Undecided(Obstacle::TooHard)
                && let Some(found) = self.refute(index, samples.len())
            {
                (samples, decision) = (found.0, Decision::Fails(found.1));
            }
            judged.push(Judged { requirement: general.sides[index].0, decision, samples });
        }
        judged
    }

    /// The facts on unknowns from which a requirement follows.
    pub fn facts(&self, general: &mut Instance<'a>, index: usize) -> Option<Vec<Fact>> {
        let (left, right) = self.goal(general, index).ok()?;
        Order::prove(&mut general.semantics, &left, &right)
    }

    /// The first-order decision, unless the sides speak of calls or iterations.
    fn decide_plain(
        &self,
        of: &mut Instance,
        index: usize,
        samples: &[Sample],
    ) -> Option<Decision> {
        let (left, right) = match self.goal(of, index) {
            Ok(sides) => sides,
            Err(error) => {
                let obstacle = Obstacle::exhausted().unwrap_or(Obstacle::NoValue(error));
                return Some(Decision::Undecided(obstacle));
            }
        };
        let is_input = |factor: &Factor| match *factor {
            Factor::Var(at) => matches!(of.semantics.unknowns[at], Unknown::Component(..)),
            _ => true,
        };
        of.semantics.forms.reachable([&left, &right]).iter().all(is_input).then_some(())?;
        let fails_at = |values: &[Value]| self.holds_at(index, samples, values) == Ok(false);
        let range = self.setting.ranges.numbers;
        let inequality = Inequality { inputs: &self.inputs, range, fails_at: &fails_at };
        let [left, right] = [left, right].map(|side| Ok(Symbolic::Number(side)));
        Some(inequality.decide(&mut of.semantics.forms, &left, &right))
    }

    fn refute(&self, index: usize, functions: usize) -> Option<(Vec<Sample>, Vec<Value>)> {
        let choices = combinations(&vec![SAMPLES.len(); functions], SAMPLE_CHOICES);
        let alike = (1..SAMPLES.len()).filter(|_| functions > 1).map(|it| vec![it; functions]);
        let small = self.inputs.small_values(SIZE_CHOICES);
        let larger = |values: &Vec<Value>| -> Vec<Value> {
            let scaled = values.iter().map(|it| it.times(&Value::Number(7.into())));
            scaled.map(|it| it.unwrap_or(Value::ZERO)).collect()
        };
        let points: Vec<Vec<Value>> =
            small.iter().cloned().chain(small.iter().map(larger)).collect();
        for choice in choices.into_iter().chain(alike) {
            work::spend(0)?;
            let samples: Vec<Sample> = choice.into_iter().map(|it| SAMPLES[it]).collect();
            let fails = |values: &&Vec<Value>| self.holds_at(index, &samples, values) == Ok(false);
            let found = match self.decide_plain(&mut self.instance(&samples, &[]), index, &samples)
            {
                Some(Decision::Fails(values)) => Some(values),
                Some(Decision::Holds(_)) => None,
                _ => points.iter().find(fails).cloned(),
            };
            if let Some(values) = found {
                return Some((samples, values));
            }
        }
        None
    }
}
