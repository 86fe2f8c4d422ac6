//! Replaying a whole proof.

use super::amortise;
use super::compare::{Decision, Obstacle};
use super::data::DataTerms;
use super::full::{self, Rates, Shifted};
use super::growth;
use super::guard;
use super::higher::{self, rule::Judged};
use super::lower::{self, Replayed};
use super::model::{Requirement, RuleModel};
use super::monotone::{TupleFinding, check_tuple};
use super::setting::{Ranges, Setting};
use super::share;
use super::{Fault, Status, Verdict};
use crate::algebra::{Rate, Value};
use crate::claim::{Guards, Method, Monotone, Problem, Technique};
use crate::deadline::Deadline;
use crate::transform::{self, Replay, Step};
use crate::trs::{Question, Start, SymbolId, Term};
use crate::work;
use std::borrow::Cow;

/// One inequality of a rule, and what became of it.
pub type Finding = (Requirement, Decision);

/// What the checker found. Only [`check`] makes one.
#[derive(Clone, Debug)]
pub struct Proof {
    replay: Option<Replay>,
    ranges: Ranges,
    techniques: Vec<Technique>,
    faults: Vec<Fault>,
    tuples: Vec<TupleFinding>,
    rules: Vec<Vec<Finding>>,
    /// In place of `rules`, where arguments may be functions.
    higher_rules: Vec<Vec<Judged>>,
    data_rates: Vec<Vec<Rate>>,
    /// Indexed by symbol, and empty unless everything holds.
    bounds: Vec<Option<Rate>>,
    witness: Option<Result<Replayed, lower::Flaw>>,
    guards: Option<guard::Checked>,
}

/// Judges everything that the problem claims. Past the deadline, what is left stays undecided.
pub fn check(problem: &Problem, deadline: Deadline) -> Proof {
    let mut proof = Proof::new(problem);
    work::within(work::CHECK, deadline, || proof.check_upper(problem, deadline));
    // Specialising keeps only the innermost steps of basic terms.
    let has_functions = problem.trs.signature.has_functions();
    let question = if has_functions { Question::default() } else { problem.question };
    let witnessed = problem.witnessed();
    proof.witness =
        witnessed.map(|(witness, trs)| lower::replay_for(&trs, question, witness, deadline));
    proof.refuse_contradiction();
    proof
}

/// Judges one rule or tuple, on a part of the work, so that it leaves some for the others.
pub fn apart<T>(job: impl FnOnce() -> T) -> T {
    work::within(work::RULE, Deadline::NEVER, job)
}

impl Proof {
    fn new(problem: &Problem) -> Self {
        Self {
            replay: None,
            ranges: Ranges::default(),
            techniques: problem.techniques(),
            faults: Vec::new(),
            tuples: Vec::new(),
            rules: Vec::new(),
            higher_rules: Vec::new(),
            data_rates: Vec::new(),
            bounds: Vec::new(),
            witness: None,
            guards: None,
        }
    }

    fn check_upper(&mut self, problem: &Problem, deadline: Deadline) {
        if let Some(flaw) = higher::flaw(problem) {
            return self.faults.push(Fault::Functions(flaw));
        }
        if problem.trs.signature.is_higher_order() {
            return self.check_higher(higher::setting(problem));
        }
        if let Some(flaw) = full::refusal(problem) {
            return self.faults.push(Fault::Full(flaw));
        }
        let replay =
            (!problem.steps.is_empty()).then(|| transform::replay(&problem.trs, &problem.steps));
        match (replay.transpose(), &problem.method) {
            (Err(error), _) => self.faults.push(Fault::Step(error)),
            (Ok(replay), Method::Guards(guards)) => {
                self.replay = replay;
                self.check_guards(problem, guards, deadline);
            }
            (Ok(replay), Method::Tuples { .. }) => {
                let setting = Setting::new(problem, replay.as_ref());
                self.check_tuples(setting, replay.is_some(), problem.question.start);
                self.replay = replay;
            }
            (Ok(_), Method::Monotone(algebra)) => self.check_algebra(problem, algebra),
        }
    }

    /// One of two bounds that contradict each other is false, so neither is given.
    fn refuse_contradiction(&mut self) {
        if self.lower().zip(self.bound()).is_some_and(|(lower, upper)| lower.bound > upper) {
            self.faults.push(Fault::Contradiction);
            (self.witness, self.data_rates, self.bounds) = (None, Vec::new(), Vec::new());
        }
    }

    fn check_guards(&mut self, problem: &Problem, guards: &Guards, deadline: Deadline) {
        let trs = self.replay.as_ref().map_or(&problem.trs, |replay| &replay.trs);
        let checked = match problem.steps.iter().any(|step| matches!(step, Step::Split { .. })) {
            false => guard::check(trs, guards, deadline),
            true => Err(guard::Flaw::AfterSplit),
        };
        match checked {
            Ok(checked) => {
                self.bounds = checked.bounds(&trs.signature);
                self.guards = Some(checked);
            }
            Err(flaw) => self.faults.push(Fault::Guards(flaw)),
        }
    }

    fn check_algebra(&mut self, problem: &Problem, algebra: &Monotone) {
        let shifted = Shifted::new(problem, algebra);
        let setting = Setting::new(&shifted.problem, None);
        let judged = shifted.judge(&setting, algebra);
        self.faults.extend(judged.flaws.into_iter().map(Fault::Full));
        (self.tuples, self.rules) = (judged.functions, judged.rules);
        if self.status() == Status::Holds {
            let (signature, start) = (setting.signature(), problem.question.start);
            self.take_rates(full::rates_of_algebra(signature, setting.interpretation, start));
        }
        self.ranges = setting.ranges.into_owned();
    }

    fn take_rates(&mut self, Rates { components, costs }: Rates) {
        if costs.contains(&Some(Rate::Infinite)) {
            self.faults.push(Fault::Full(full::Flaw::InfiniteCost));
        }
        self.keep_bounds(components, costs.into_iter().map(|cost| cost?.bound()).collect());
    }

    fn check_tuples(&mut self, setting: Setting, after_steps: bool, start: Start) {
        self.faults.extend((after_steps && setting.has_sets()).then_some(Fault::StepsWithSets));
        self.faults.extend(amortise::fault(&setting).map(Fault::Refund));
        self.faults.extend(apart(|| share::fault(&setting)).map(Fault::Share));
        if self.faults.is_empty() {
            let symbols = setting.signature().symbol_ids();
            self.tuples = symbols.map(|id| apart(|| check_tuple(&setting, id))).collect();
            let rules = setting.trs.rules.iter();
            self.rules =
                rules.map(|rule| apart(|| RuleModel::new(&setting, rule).decide())).collect();
        }
        match (self.status(), start) {
            (Status::Holds, Start::Basic) => self.derive_bounds(&setting),
            (Status::Holds, Start::All) => self.take_rates(full::rates_of_tuples(&setting)),
            _ => {}
        }
        self.ranges = setting.ranges.into_owned();
    }

    fn check_higher(&mut self, setting: Setting) {
        (self.tuples, self.higher_rules) = higher::check(&setting);
        if self.status() == Status::Holds {
            self.derive_bounds(&setting);
        }
        // With no basic term there is no degree, but every term has a finite cost.
        if self.bounds.iter().all(Option::is_none) {
            self.bounds.fill(Some(Rate::Finite));
        }
        self.ranges = setting.ranges.into_owned();
    }

    fn derive_bounds(&mut self, setting: &Setting) {
        let signature = setting.signature();
        let data_rates = growth::data_rates(setting);
        let mut bounds = vec![None; signature.symbols.len()];
        let mut data = None;
        for id in signature.entries() {
            bounds[id.0] = growth::cost_rate(setting, id, &data_rates).bound();
            if bounds[id.0].is_none() {
                let data = data.get_or_insert_with(|| DataTerms::new(setting));
                self.faults.push(Fault::InfiniteCost(id, infinite_call(setting, data, id)));
            }
        }
        self.keep_bounds(data_rates, bounds);
    }

    fn keep_bounds(&mut self, data_rates: Vec<Vec<Rate>>, bounds: Vec<Option<Rate>>) {
        // What was cut short is still a bound, but a worse one than the proof gives.
        if let Some(obstacle) = Obstacle::exhausted() {
            self.faults = vec![Fault::Unfinished(obstacle)];
        }
        if self.faults.is_empty() {
            (self.data_rates, self.bounds) = (data_rates, bounds);
        }
    }

    fn status(&self) -> Status {
        let faults = self.faults.iter().map(Fault::status);
        let tuples = self.tuples.iter().map(TupleFinding::status);
        let rules = self.rules.iter().flatten().map(|(_, decision)| decision.status());
        let guards = self.guards.iter().filter(|it| !it.holds()).map(|_| Status::Undecided);
        let higher = self.higher_rules.iter().flatten().map(|judged| judged.decision.status());
        faults.chain(tuples).chain(rules).chain(higher).chain(guards).max().unwrap_or(Status::Holds)
    }

    /// On the proof of the upper bound, whatever became of a witness.
    pub fn upper_verdict(&self) -> Verdict {
        self.status().into()
    }

    /// On everything that the problem claims.
    pub fn verdict(&self) -> Verdict {
        let witness = self
            .witness_flaw()
            .map(|flaw| if flaw.is_limit() { Status::Undecided } else { Status::Fails });
        self.status().max(witness.unwrap_or(Status::Holds)).into()
    }

    /// The bound for the problem's question, exactly when the upper verdict is compatible.
    pub fn bound(&self) -> Option<Rate> {
        let worst = self.bounds.iter().flatten().copied().max().unwrap_or(Rate::CONSTANT);
        (self.status() == Status::Holds).then_some(worst)
    }

    /// The bound for start terms with the given head.
    pub fn bound_of(&self, symbol: SymbolId) -> Option<Rate> {
        *self.bounds.get(symbol.0)?
    }

    /// The lower bound, if there is a witness and it holds. It does not depend on the verdict.
    pub fn lower(&self) -> Option<&Replayed> {
        self.witness.as_ref()?.as_ref().ok()
    }

    /// Why the witness proves nothing, if there is one and that is so.
    pub fn witness_flaw(&self) -> Option<lower::Flaw> {
        self.witness.as_ref()?.as_ref().err().copied()
    }

    /// What the proof uses beyond one interpretation of the given rules.
    pub fn techniques(&self) -> &[Technique] {
        &self.techniques
    }

    /// The decisions and costs, if the problem has any and they could be tried.
    pub fn guards(&self) -> Option<&guard::Checked> {
        self.guards.as_ref()
    }

    pub fn replay(&self) -> Option<&Replay> {
        self.replay.as_ref()
    }

    /// What the tuples were checked in. Assumes the problem that this proof is of.
    pub fn setting<'a>(&'a self, problem: &'a Problem) -> Setting<'a> {
        Setting::with_ranges(problem, self.replay(), Cow::Borrowed(&self.ranges))
    }

    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// Indexed by symbol; empty if a fault kept the tuples from being judged.
    pub fn tuples(&self) -> &[TupleFinding] {
        &self.tuples
    }

    /// Indexed by rule, after the steps; empty in the same case.
    pub fn rules(&self) -> &[Vec<Finding>] {
        &self.rules
    }

    /// The same for the written rules of a higher-order system.
    pub fn higher_rules(&self) -> &[Vec<Judged>] {
        &self.higher_rules
    }

    /// For each sort, how each size component grows on data terms; empty without a bound.
    pub fn data_rates(&self) -> &[Vec<Rate>] {
        &self.data_rates
    }
}

/// A basic term with the given head whose cost is `inf`.
fn infinite_call(setting: &Setting, data: &DataTerms, head: SymbolId) -> Option<Term> {
    let args = data.find(&setting.signature()[head].args, &|args| {
        let sizes: Vec<_> = args.iter().map(|arg| &arg.size).collect();
        setting.tuple(head).cost_at(&sizes) == Ok(Value::Inf)
    })?;
    Some(Term::App(head, args.into_iter().map(|arg| arg.term.clone()).collect()))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No text leads here while the checker is sound, so the two halves come from two texts.
    #[test]
    fn a_lower_bound_above_the_upper_one_gives_neither() {
        let checked = |text| check(&crate::syntax::read(text).unwrap().problem, Deadline::NEVER);
        let mut proof = checked("vars x\nf x -> x\n[f] x = <1, x>");
        proof.witness = checked("vars x\nf x -> f x\nlower loop f x; steps 1").witness;
        assert!(proof.bound().is_some() && proof.lower().is_some());
        proof.refuse_contradiction();
        assert!(proof.bound().is_none() && proof.lower().is_none());
        assert_eq!(proof.verdict(), Verdict::Undecided);
    }
}
