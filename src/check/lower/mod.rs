//! Lower bounds: witnesses, and their replay under the innermost strategy.
//!
//! A variable of a witness stands for any normal form. `docs/lower-bounds.md` has the proofs.

mod loops;
mod pattern;
mod rules;
mod trace;
mod weak;
mod witness;

pub use loops::ReplayedLoop;
pub use pattern::Pattern;
pub use rules::Rules;
pub use trace::Trace;
pub use witness::{Layer, Loop, Path, Step, Witness};

use crate::deadline::Deadline;
use crate::trs::{Term, Trs};
use crate::view::lower::LowerBound;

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
    pub bound: LowerBound,
    pub argument: ReplayedLoop,
}

impl Replayed {
    /// A basic term that takes at least `turns` strict steps, or 2^`turns` for an exponential
    /// bound. Its variables are those of [`crate::rewrite::BasicTerms`].
    pub fn start_term(&self, trs: &Trs, turns: usize) -> Term {
        self.argument.start_term(&trs.signature, turns)
    }
}

/// Follows the witness step by step, with no search.
pub fn replay(trs: &Trs, witness: &Witness, deadline: Deadline) -> Result<Replayed, Flaw> {
    Rules::new(trs).replay(witness, deadline)
}

impl Rules<'_> {
    /// The same as [`replay`], for many witnesses of one system.
    pub fn replay(&self, witness: &Witness, deadline: Deadline) -> Result<Replayed, Flaw> {
        let Witness::Loop(witness) = witness;
        let (bound, argument) = loops::replay(self, witness, deadline)?;
        Ok(Replayed { bound, argument })
    }
}
