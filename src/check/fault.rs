//! What can be wrong with a proof, and how much each thing weighs.

use super::amortise::RefundFault;
use super::compare::{Decision, Obstacle};
use super::monotone::TupleFinding;
use super::share::ShareFault;
use super::{Status, full, guard};
use crate::transform::{Refusal, StepError};
use crate::trs::{SymbolId, Term};

/// Something wrong with a proof, apart from its tuples' monotonicity and its rules' inequalities.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Under a wider question, or in a monotone algebra.
    Full(full::Flaw),
    Step(StepError),
    /// Steps were taken, and some sort has set-valued sizes.
    StepsWithSets,
    Refund(RefundFault),
    Share(ShareFault),
    Guards(guard::Flaw),
    Functions(super::higher::Flaw),
    /// The cost of this symbol reads `inf` on data terms; on this basic term, if one was found.
    InfiniteCost(SymbolId, Option<Term>),
    /// The time or the work ran out while the bound was derived.
    Unfinished(Obstacle),
    /// The witness gives more than the upper bound allows. Only a fault in the checker can do that.
    Contradiction,
}

impl Fault {
    pub fn status(&self) -> Status {
        match self {
            Fault::Full(full::Flaw::Fails(..)) => Status::Fails,
            Fault::Step(StepError { refusal: Refusal::TooLarge, .. })
            | Fault::Full(_)
            | Fault::Unfinished(_)
            | Fault::Contradiction
            | Fault::StepsWithSets
            | Fault::Share(_)
            | Fault::Guards(_)
            | Fault::Functions(_)
            | Fault::InfiniteCost(_, None) => Status::Undecided,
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
