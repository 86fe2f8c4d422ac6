//! Lower bounds: witnesses, and their replay under the innermost strategy.
//!
//! A variable of a witness stands for any normal form. `docs/lower-bounds.md` has the proofs.

mod case;
mod family;
mod lemmas;
mod loops;
mod pattern;
mod recurrence;
mod rules;
mod terms;
mod trace;
mod weak;
mod wider;

use crate::claim::Witness;
use crate::work;
pub use case::Case;
pub use family::Count;
pub use lemmas::{Conclusion, Proved, prove};
pub use loops::{Manner, ReplayedLoop};
pub use pattern::Pattern;
pub use rules::Rules;
pub use trace::Trace;
pub use wider::replay_for;

use crate::algebra::Rate;
use crate::deadline::Deadline;
use crate::trs::{Question, Term, Trs};

/// Why a witness proves nothing. Steps are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    IllSorted,
    NotBasic,
    /// A layer is not made of constructors around one copy of its own variable.
    BadLayer,
    /// The rule does not exist, or does not match at the position.
    NoMatch(usize),
    /// The redex may hold another.
    NotInnermost(usize),
    /// A call has to reach a normal form, and weak steps alone might keep it from one.
    MaySpin,
    NoStrictStep,
    NoRecurrence,
    /// The steps from the basic term do not lead to the loop.
    NotReached,
    /// A lemma's result or families are not made of constructors, or share variables.
    BadLemma,
    /// A lemma's steps do not lead to its result.
    WrongResult,
    /// The layers or steps of a lemma follow no polynomial, and are not seen to double.
    NoClosedForm,
    /// No lemma takes more steps on larger data.
    NoGrowth,
    TooLarge,
    OutOfTime,
}

impl Flaw {
    /// Whether the replay only met a limit, so that the witness may be right.
    pub fn is_limit(self) -> bool {
        matches!(self, Flaw::TooLarge | Flaw::OutOfTime)
    }
}

/// A witness that holds. Only [`replay`] makes one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Replayed {
    pub bound: Rate,
    pub argument: Argument,
}

#[derive(Clone, Debug)]
pub enum Argument {
    Loop(Box<ReplayedLoop>),
    /// The last one gives the bound.
    Lemmas(Vec<Proved>),
}

impl Replayed {
    /// A basic term whose size is linear in `n`, and whose strict steps grow with `n` as the bound
    /// says. Its variables are those of [`crate::rewrite::BasicTerms`].
    pub fn start_term(&self, trs: &Trs, n: usize) -> Term {
        match &self.argument {
            Argument::Loop(replayed) => replayed.start_term(&trs.signature, n),
            Argument::Lemmas(lemmas) => lemmas[lemmas.len() - 1].start_term(&trs.signature, n),
        }
    }
}

/// Follows the witness step by step, with no search.
pub fn replay(trs: &Trs, witness: &Witness, deadline: Deadline) -> Result<Replayed, Flaw> {
    Rules::new(trs).replay(witness, deadline)
}

impl Rules<'_> {
    /// The same as [`replay`], for many witnesses of one system.
    pub fn replay(&self, witness: &Witness, deadline: Deadline) -> Result<Replayed, Flaw> {
        work::within(work::RULE, deadline, || {
            self.follow(witness).map_err(|flaw| match flaw {
                _ if work::is_late() => Flaw::OutOfTime,
                _ if work::is_exhausted() => Flaw::TooLarge,
                flaw => flaw,
            })
        })
    }

    fn follow(&self, witness: &Witness) -> Result<Replayed, Flaw> {
        match witness {
            Witness::Loop(witness) => {
                let (bound, replayed) = loops::replay(self, witness)?;
                Ok(Replayed { bound, argument: Argument::Loop(Box::new(replayed)) })
            }
            Witness::Lemmas(_) if self.question != Question::default() => {
                Rules::new(self.trs).follow(witness)
            }
            Witness::Lemmas(lemmas) => {
                let (bound, proved) = lemmas::replay(self, lemmas)?;
                Ok(Replayed { bound, argument: Argument::Lemmas(proved) })
            }
        }
    }
}
