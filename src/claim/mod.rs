//! What a text says: a rewrite system, a question about it, and the proof that is offered.
//!
//! This is plain data. The reader makes it, the search proposes it, and only `check` judges it.

pub mod guards;
mod method;
mod technique;
pub mod witness;

pub use guards::Guards;
pub use method::{Method, Refunds};
pub use technique::Technique;
pub use witness::Witness;

use crate::algebra::Interpretation;
use crate::transform::Step;
use crate::trs::{Question, Trs};

/// A rewrite system with its proof, whole, partial or absent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub trs: Trs,
    pub question: Question,
    /// Steps that change the rules, taken in order.
    pub steps: Vec<Step>,
    /// What bounds the system that the steps leave.
    pub method: Method,
    /// A lower bound for the system as written, before any step.
    pub witness: Option<Witness>,
}

impl Problem {
    /// The system alone, with the usual question and nothing claimed.
    pub fn new(trs: Trs) -> Self {
        Self {
            question: Question::default(),
            steps: Vec::new(),
            method: Method::tuples(Interpretation::empty(&trs.signature)),
            witness: None,
            trs,
        }
    }

    /// The sizes of the sorts, and the tuples that the method has.
    pub fn interpretation(&self) -> &Interpretation {
        self.method.interpretation()
    }

    /// What the proof uses beyond one interpretation of the given rules, each once.
    pub fn techniques(&self) -> Vec<Technique> {
        let mut techniques = Vec::new();
        for technique in self.steps.iter().map(Technique::of).chain(self.method.technique()) {
            if !techniques.contains(&technique) {
                techniques.push(technique);
            }
        }
        techniques
    }
}
