//! Replaying a whole proof.

use super::amortise::{self, RefundFault};
use super::compare::Decision;
use super::data::DataTerms;
use super::growth;
use super::guard;
use super::lower::{self, Replayed};
use super::model::{Requirement, RuleModel};
use super::monotone::{TupleFinding, check_tuple};
use super::setting::{Ranges, Setting};
use super::{Status, Verdict};
use crate::algebra::{Rate, Value};
use crate::claim::{Guards, Method, Problem, Technique};
use crate::deadline::Deadline;
use crate::transform::{self, Refusal, Replay, StepError};
use crate::trs::{Question, SymbolId, Term};
use std::borrow::Cow;

/// One inequality of a rule, and what became of it.
pub type Finding = (Requirement, Decision);

/// Something wrong with a proof, apart from its tuples' monotonicity and its rules' inequalities.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The method is argued only for innermost rewriting from basic terms.
    WiderQuestion,
    Step(StepError),
    /// Steps were taken, and some sort has set-valued sizes.
    StepsWithSets,
    Refund(RefundFault),
    Witness(lower::Flaw),
    Guards(guard::Flaw),
    /// The cost of this symbol reads `inf` on data terms; on this basic term, if one was found.
    InfiniteCost(SymbolId, Option<Term>),
}

impl Fault {
    pub fn status(&self) -> Status {
        match self {
            Fault::Step(StepError { refusal: Refusal::TooLarge, .. })
            | Fault::WiderQuestion
            | Fault::StepsWithSets
            | Fault::Guards(_)
            | Fault::InfiniteCost(_, None) => Status::Undecided,
            Fault::Witness(flaw) if flaw.is_limit() => Status::Undecided,
            _ => Status::Fails,
        }
    }
}

impl Decision {
    pub fn status(&self) -> Status {
        match self {
            Decision::Holds(_) => Status::Holds,
            Decision::Fails(_) => Status::Fails,
            Decision::Undecided(_) => Status::Undecided,
        }
    }
}

impl TupleFinding {
    pub fn status(&self) -> Status {
        match self {
            TupleFinding::PlainlyMonotone | TupleFinding::Monotone => Status::Holds,
            TupleFinding::Falls { .. } => Status::Fails,
            _ => Status::Undecided,
        }
    }
}

/// What the checker found. Only [`check`] makes one.
#[derive(Clone, Debug)]
pub struct Proof {
    replay: Option<Replay>,
    ranges: Ranges,
    techniques: Vec<Technique>,
    faults: Vec<Fault>,
    tuples: Vec<TupleFinding>,
    rules: Vec<Vec<Finding>>,
    data_rates: Vec<Vec<Rate>>,
    /// Indexed by symbol, and empty unless everything holds.
    bounds: Vec<Option<Rate>>,
    lower: Option<Replayed>,
    guards: Option<guard::Checked>,
}

/// Judges everything that the problem claims. Past the deadline, what is left stays undecided.
pub fn check(problem: &Problem, deadline: Deadline) -> Proof {
    let mut proof = Proof::new(problem);
    if !problem.steps.is_empty() {
        match transform::replay(&problem.trs, &problem.steps) {
            Ok(replay) => proof.replay = Some(replay),
            Err(error) => proof.faults.push(Fault::Step(error)),
        }
    }
    if !Question::default().covers(problem.question) {
        proof.faults.push(Fault::WiderQuestion);
    }
    match &problem.method {
        _ if !proof.faults.is_empty() => {}
        Method::Guards(guards) => proof.check_guards(problem, guards, deadline),
        Method::Tuples { .. } => {
            let replay = proof.replay.take();
            proof.check_tuples(Setting::new(problem, replay.as_ref()), replay.is_some(), deadline);
            proof.replay = replay;
        }
    }
    match problem.witness.as_ref().map(|witness| lower::replay(&problem.trs, witness, deadline)) {
        Some(Err(flaw)) => {
            proof.faults.push(Fault::Witness(flaw));
            (proof.data_rates, proof.bounds) = (Vec::new(), Vec::new());
        }
        replayed => proof.lower = replayed.and_then(Result::ok),
    }
    proof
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
            data_rates: Vec::new(),
            bounds: Vec::new(),
            lower: None,
            guards: None,
        }
    }

    fn check_guards(&mut self, problem: &Problem, guards: &Guards, deadline: Deadline) {
        let trs = self.replay.as_ref().map_or(&problem.trs, |replay| &replay.trs);
        let checked = match trs.signature == problem.trs.signature {
            true => guard::check(trs, guards, deadline),
            false => Err(guard::Flaw::AfterSplit),
        };
        match checked {
            Ok(checked) => {
                self.bounds = checked.bounds(&trs.signature);
                self.guards = Some(checked);
            }
            Err(flaw) => self.faults.push(Fault::Guards(flaw)),
        }
    }

    fn check_tuples(&mut self, setting: Setting, after_steps: bool, deadline: Deadline) {
        self.faults.extend((after_steps && setting.has_sets()).then_some(Fault::StepsWithSets));
        self.faults.extend(amortise::fault(&setting).map(Fault::Refund));
        if self.faults.is_empty() {
            let symbols = setting.signature().symbol_ids();
            self.tuples = symbols.map(|id| check_tuple(&setting, id, deadline)).collect();
            let rules = setting.trs.rules.iter();
            self.rules =
                rules.map(|rule| RuleModel::new(&setting, rule).decide(deadline)).collect();
        }
        if self.status() == Status::Holds {
            self.derive_bounds(&setting, deadline);
        }
        self.ranges = setting.ranges.into_owned();
    }

    fn derive_bounds(&mut self, setting: &Setting, deadline: Deadline) {
        let signature = setting.signature();
        let data_rates = growth::data_rates(setting, deadline);
        let mut bounds = vec![None; signature.symbols.len()];
        let mut data = None;
        for id in signature.defined_symbols() {
            bounds[id.0] = growth::cost_rate(setting, id, &data_rates).bound();
            if bounds[id.0].is_none() {
                let data = data.get_or_insert_with(|| DataTerms::new(setting));
                self.faults.push(Fault::InfiniteCost(id, infinite_call(setting, data, id)));
            }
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
        faults.chain(tuples).chain(rules).chain(guards).max().unwrap_or(Status::Holds)
    }

    pub fn verdict(&self) -> Verdict {
        match self.status() {
            Status::Holds => Verdict::Compatible,
            Status::Undecided => Verdict::Undecided,
            Status::Fails => Verdict::Incompatible,
        }
    }

    /// The bound on innermost runtime complexity, exactly when the verdict is compatible.
    pub fn bound(&self) -> Option<Rate> {
        let worst = self.bounds.iter().flatten().copied().max().unwrap_or(Rate::CONSTANT);
        (self.status() == Status::Holds).then_some(worst)
    }

    /// The bound for basic terms with the given head.
    pub fn bound_of(&self, symbol: SymbolId) -> Option<Rate> {
        *self.bounds.get(symbol.0)?
    }

    /// The lower bound, if there is a witness and it holds. It does not depend on the verdict.
    pub fn lower(&self) -> Option<&Replayed> {
        self.lower.as_ref()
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
