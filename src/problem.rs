//! What one text holds: a rewrite system and whatever is claimed about it.

use crate::algebra::Interpretation;
use crate::check::guard::Guards;
use crate::check::lower::Witness;
use crate::transform::Step;
use crate::trs::Trs;

/// A rewrite system with its proof, whole, partial or absent. Nothing here is checked yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub trs: Trs,

    /// Steps that change the rules, taken in order.
    pub steps: Vec<Step>,

    /// Of the system that is left after the proof's steps.
    pub interpretation: Interpretation,

    /// Where there are any, they stand in place of the defined symbols' tuples.
    pub guards: Guards,

    /// A lower bound for the system as written, before any step.
    pub witness: Option<Witness>,
}

impl Problem {
    /// The system alone, with nothing claimed.
    pub fn new(trs: Trs) -> Self {
        Self {
            interpretation: Interpretation::empty(&trs.signature),
            steps: Vec::new(),
            guards: Guards::default(),
            witness: None,
            trs,
        }
    }
}
