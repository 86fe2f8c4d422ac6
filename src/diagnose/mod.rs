//! Why a proof fails or falls short, and what would mend it.
//!
//! Each [`Finding`] rests on a real run, on a witness that was replayed, or on a changed proof that
//! the checker accepted. That a search found nothing is never a finding.

mod fault;
mod repair;
mod runs;
mod standing;
mod turn;

pub use repair::Repair;
pub use runs::{Half, Promise};
pub use standing::Measurement;
pub use turn::Turn;

use crate::algebra::Rate;
use crate::check::model::Requirement;
use crate::check::{Proof, Verdict};
use crate::claim::{Method, Problem};
use crate::deadline::Deadline;
use crate::trs::{Question, SymbolId, Term, Trs};

#[derive(Clone, Debug)]
pub enum Finding {
    /// A run does more than its tuple allows.
    Broken(Promise),
    /// This basic term has a derivation with infinitely many strict steps.
    Endless(Term),
    /// The symbol's basic terms take `needed` steps, and its cost grows only as `given`.
    GrowsFaster {
        symbol: SymbolId,
        needed: Rate,
        given: Rate,
    },
    /// No run breaks the symbol's tuple, and yet this rule fails.
    NoInduction {
        symbol: SymbolId,
        half: Half,
        rule: usize,
        tried: usize,
    },
    /// The caller's rules hold once this promise of a callee, which a run stays below, is changed.
    LooseCallee {
        caller: SymbolId,
        promise: Promise,
    },
    /// The next thing to write.
    Unwritten {
        symbol: SymbolId,
        half: Half,
    },
    /// What some small calls really do.
    Samples(Vec<Promise>),
    /// An inequality of a rule that fails.
    Shortfall {
        rule: usize,
        requirement: Requirement,
    },
    Repair(Repair),
    /// The proof holds, and this run stays the furthest below its cost.
    Loose(Promise),
    /// The symbol's cost is above the bound that was asked for.
    AboveGoal {
        symbol: SymbolId,
        given: Rate,
        goal: Rate,
    },
    /// On data of n symbols, some size is only known to grow like this, which is more than n.
    SteepSizes(Rate),
    /// No basic term reaches these rules, and the bound is constant.
    Unreached {
        rules: Vec<usize>,
        all: bool,
    },
    /// The two bounds do not meet.
    Gap {
        upper: Rate,
        lower: Option<Rate>,
    },
    Measured(Measurement),
    /// Where the steps of a loop that was refused lead.
    Turn(Turn),
}

#[derive(Clone, Debug, Default)]
pub struct Diagnosis {
    /// What is said at once.
    pub findings: Vec<Finding>,
    /// What is said on request, from gentle to specific.
    pub hints: Vec<Finding>,
}

/// What is known besides the text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Occasion {
    /// The bound that an exercise asks for.
    pub goal: Option<Rate>,
    /// Whether a search has just ended on this text.
    pub searched: bool,
    /// The symbol at which that search stopped.
    pub resisted: Option<SymbolId>,
}

/// One text under examination.
struct Subject<'a> {
    problem: &'a Problem,
    proof: &'a Proof,
    /// The problem's system, with the sorts that its start terms respect.
    sorted: &'a Trs,
    goal: Option<Rate>,
    deadline: Deadline,
}

/// Assumes that `proof` is of `problem`, and that `sorted` has the same symbols and rules.
pub fn diagnose(
    problem: &Problem,
    proof: &Proof,
    sorted: &Trs,
    occasion: Occasion,
    deadline: Deadline,
) -> Diagnosis {
    // Runs are innermost and start from basic terms, and only then is a cost a promise about them.
    if problem.question != Question::default() {
        return Diagnosis::default();
    }
    let subject = Subject { problem, proof, sorted, goal: occasion.goal, deadline };
    let has_tuples = matches!(problem.method, Method::Tuples { .. })
        && problem.interpretation().tuples.iter().any(Option::is_some);
    let mut diagnosis = match proof.upper_verdict() {
        Verdict::Compatible => subject.standing(occasion, has_tuples),
        _ if occasion.searched => subject.resistance(occasion.resisted),
        _ if has_tuples => subject.fault().unwrap_or_default(),
        _ => Diagnosis::default(),
    };
    diagnosis.findings.extend(subject.refused_turn().map(Finding::Turn));
    diagnosis
}
