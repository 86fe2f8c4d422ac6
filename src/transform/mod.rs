//! Proof steps that change the rules. The checker replays them, so each one tests its own
//! conditions: a bound for the system after a step is a bound for the one before it.

mod prune;
mod specialise;
mod split;
mod unfold;

use crate::work;
pub use prune::{idle_calls, unreachable_rules};
pub use specialise::specialise;
pub use unfold::{Applicable, applicable};

use crate::trs::{Position, Rule, Trs};

/// The most rules that the steps may leave.
const MAX_RULES: usize = 10_000;
/// The most symbols in one side of a rule that a step makes.
const MAX_TERM_SIZE: usize = 300;

/// One step. Rules are counted from 0, in the system that the earlier steps left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Leaves out a rule that no basic term reaches.
    Drop { rule: usize },
    /// Marks a call on a rule's right that can never fire.
    Skip { rule: usize, position: Position },
    /// Replaces a rule by one for each form of a variable, then unfolds those.
    Split { rule: usize, variable: String },
    /// Evaluates the calls on a rule's right whose arguments decide which rules apply.
    Unfold { rule: usize },
}

impl Step {
    pub fn rule(&self) -> usize {
        let (Step::Drop { rule }
        | Step::Skip { rule, .. }
        | Step::Split { rule, .. }
        | Step::Unfold { rule }) = self;
        *rule
    }
}

/// Why a step may not be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    NoSuchRule,
    NoSuchVariable,
    NoSuchCall,
    RulesOfFunctionType,
    NotLeftLinearConstructorSystem,
    MayBeReached,
    MayFire,
    NothingToUnfold,
    TooLarge,
}

/// The first step of a proof that does not replay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StepError {
    /// Counted from 0.
    pub step: usize,
    pub refusal: Refusal,
}

/// What one step did.
#[derive(Clone, Debug)]
pub struct Change {
    pub step: Step,
    pub before: Rule,
    pub after: Vec<Rule>,
}

/// A system and the steps that led to it. Its signature is the original one, followed by the `⊥`
/// of some sorts.
#[derive(Clone, Debug)]
pub struct Replay {
    pub trs: Trs,
    pub changes: Vec<Change>,
}

pub fn replay(trs: &Trs, steps: &[Step]) -> Result<Replay, StepError> {
    let mut replay = Replay::new(trs);
    for (index, step) in steps.iter().enumerate() {
        replay.apply(step).map_err(|refusal| {
            let refusal = if work::is_exhausted() { Refusal::TooLarge } else { refusal };
            StepError { step: index, refusal }
        })?;
    }
    Ok(replay)
}

impl Replay {
    pub fn new(trs: &Trs) -> Self {
        Self { trs: trs.clone(), changes: Vec::new() }
    }

    pub fn steps(&self) -> Vec<Step> {
        self.changes.iter().map(|change| change.step.clone()).collect()
    }

    /// Takes one step, or leaves everything as it was.
    pub fn apply(&mut self, step: &Step) -> Result<(), Refusal> {
        let index = step.rule();
        let before = self.trs.rules.get(index).ok_or(Refusal::NoSuchRule)?.clone();
        let signature = self.trs.signature.clone();
        let after =
            self.replacements(step, &before).inspect_err(|_| self.trs.signature = signature)?;
        self.trs.rules.splice(index..=index, after.iter().cloned());
        self.changes.push(Change { step: step.clone(), before, after });
        Ok(())
    }

    fn replacements(&mut self, step: &Step, rule: &Rule) -> Result<Vec<Rule>, Refusal> {
        let patterns: usize = self.trs.rules.iter().map(|rule| rule.lhs.size()).sum();
        work::spend(100 * (patterns + self.trs.signature.symbols.len()))
            .ok_or(Refusal::TooLarge)?;
        if self.trs.has_partial_rules() {
            return Err(Refusal::RulesOfFunctionType);
        }
        let evaluates = matches!(step, Step::Split { .. } | Step::Unfold { .. });
        if evaluates && !(self.trs.is_constructor_system() && self.trs.is_left_linear()) {
            return Err(Refusal::NotLeftLinearConstructorSystem);
        }
        let after = match step {
            Step::Drop { rule } if unreachable_rules(&self.trs).contains(rule) => Vec::new(),
            Step::Drop { .. } => return Err(Refusal::MayBeReached),
            Step::Skip { position, .. } => vec![prune::skip(&self.trs, rule, position)?],
            Step::Split { variable, .. } => self.split(rule, variable)?,
            Step::Unfold { .. } => match self.unfold(rule)? {
                after if after.iter().all(|new| new.rhs == rule.rhs) => {
                    return Err(Refusal::NothingToUnfold);
                }
                after => after,
            },
        };
        let grows_too_much = after.len() > 1 && self.trs.rules.len() + after.len() > MAX_RULES;
        if grows_too_much { Err(Refusal::TooLarge) } else { Ok(after) }
    }
}
