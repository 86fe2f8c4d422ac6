//! What a search is asked, and why it ends.

use crate::claim::Kind;
use crate::trs::{Asking, Rewriting, Start};
use serde::{Deserialize, Serialize};

/// The paper's selector strategies: the order in which a component's shapes are tried.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Strategy {
    /// In a random order, fixed by the seed.
    Blind,
    /// Every shape, from the simplest up.
    Progressive,
    /// Only the shapes that the form of the rules suggests.
    #[default]
    Pattern,
}

/// The paper's classes of interpretation shapes, and one for higher degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum ShapeClass {
    /// A sum of sizes and a constant: x + y + 3.
    Additive,
    /// Any coefficients: 2*x + 3*y + 1.
    Linear,
    /// Products of different sizes: x*y + x.
    Simple,
    /// A simple shape plus squares: x*y + x^2.
    SimpleQuadratic,
    /// Products in which no size has an exponent above 2: x^2*y.
    Quadratic,
    /// Any polynomial: x^3.
    Polynomial,
}

impl ShapeClass {
    /// Each class holds the ones before it.
    pub const ALL: [Self; 6] = [
        Self::Additive,
        Self::Linear,
        Self::Simple,
        Self::SimpleQuadratic,
        Self::Quadratic,
        Self::Polynomial,
    ];
}

/// The settings of a search. Every field has a default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase", default)]
#[non_exhaustive]
pub struct SearchOptions {
    pub strategy: Strategy,
    /// For the blind strategy.
    pub seed: u32,
    /// The classes from which costs and sizes are drawn.
    pub shapes: Vec<ShapeClass>,
    /// The most size components that one sort may have.
    pub components: u32,
    /// The highest degree of a bound.
    pub degree: u32,
    /// In seconds. Without it, the search ends at its counted limits and is reproducible.
    pub timeout: Option<f64>,
    /// Keeps to one tuple interpretation of the given rules, with no lower bound.
    pub paper_only: bool,
    /// Ignores every tuple and proof statement in the text, where it would otherwise fill holes.
    pub afresh: bool,
    /// In place of the text's `rewriting` line.
    pub rewriting: Option<Rewriting>,
    /// In place of the text's `start` line.
    pub start: Option<Start>,
    /// Keeps to one kind of interpretation.
    pub kind: Option<Kind>,
    /// Records how the search went.
    pub trace: bool,
}

impl SearchOptions {
    /// Logarithms and powers are in no class, so they are tried only beside the widest one.
    pub(super) fn allows_every_shape(&self) -> bool {
        self.shapes.contains(&ShapeClass::Polynomial)
    }
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self {
            strategy: Strategy::default(),
            seed: 0,
            shapes: ShapeClass::ALL.to_vec(),
            components: 12,
            degree: 10,
            timeout: None,
            paper_only: false,
            afresh: false,
            rewriting: None,
            start: None,
            kind: None,
            trace: false,
        }
    }
}

impl SearchOptions {
    #[doc(hidden)]
    pub fn asking(&self) -> Asking {
        Asking { rewriting: self.rewriting, start: self.start }
    }
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StopReason {
    /// No better bound exists.
    Tight,
    /// No polynomial bound exists.
    NonPolynomial,
    /// Every shape within the limits was tried.
    ShapesRanOut,
    TimeRanOut,
}
