//! What a text says: a rewrite system, a question about it, and the proof that is offered.
//!
//! This is plain data. The reader makes it, the search proposes it, and only `check` judges it.

pub mod guards;
mod method;
mod monotone;
pub mod share;
mod technique;
pub mod witness;

pub use guards::Guards;
pub use method::{Method, Refunds};
pub use monotone::{Affine, Kind, Monotone};
pub use share::Share;
pub use technique::Technique;
pub use witness::Witness;

use crate::algebra::Interpretation;
use crate::transform::{Step, specialise};
use crate::trs::{Question, Rewriting, Trs};
use std::borrow::Cow;

/// A rewrite system with its proof, whole, partial or absent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub trs: Trs,
    pub question: Question,
    /// Whether a proof for innermost rewriting is offered for full rewriting.
    pub by_innermost: bool,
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
            by_innermost: false,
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

    /// Whether nothing of a proof of an upper bound is written.
    pub fn is_blank(&self) -> bool {
        self.interpretation().tuples.iter().all(Option::is_none)
            && self.steps.is_empty()
            && self.method.guards().is_none()
    }

    /// The witness, and the first-order system that it is about.
    pub fn witnessed(&self) -> Option<(&Witness, Cow<'_, Trs>)> {
        let witness = self.witness.as_ref()?;
        match self.trs.signature.is_higher_order() {
            true => Some((witness, Cow::Owned(specialise(&self.trs)?))),
            false => Some((witness, Cow::Borrowed(&self.trs))),
        }
    }

    /// What the proof uses beyond one interpretation of the given rules, each once.
    pub fn techniques(&self) -> Vec<Technique> {
        let is_reduced = self.by_innermost && self.question.rewriting == Rewriting::Full;
        let mut techniques = Vec::from_iter(is_reduced.then_some(Technique::Innermost));
        let source = self.trs.signature.functions.source.as_ref();
        techniques.extend(source.map(|_| Technique::Specialisation));
        for technique in self.steps.iter().map(Technique::of).chain(self.method.technique()) {
            if !techniques.contains(&technique) {
                techniques.push(technique);
            }
        }
        techniques
    }
}
