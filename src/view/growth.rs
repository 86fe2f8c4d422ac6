//! Measured steps against the size of the start term.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct GrowthRequest {
    /// Measures only the calls of this defined symbol.
    #[serde(default)]
    pub symbol: Option<String>,
    /// The largest start term: 30 symbols unless given, and 200 at most.
    #[serde(default)]
    pub max_size: Option<u32>,
}

/// What is known of the worst start term's derivations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Measured {
    /// `steps` is the length of its longest innermost derivation.
    Exact,
    /// A limit was met after `steps` steps.
    AtLeast,
    /// It has an infinite derivation, and `steps` means nothing.
    Endless,
}

/// The worst basic term found among those of at most `size` symbols.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct GrowthPoint {
    pub size: u32,
    /// Its strict steps.
    pub steps: f64,
    pub measured: Measured,
    /// The term, as a derivation takes it.
    pub worst: String,
    /// Whether every basic term up to this size was tried, so that `steps` is irc(size).
    pub exhaustive: bool,
    /// How many terms of just this size were tried.
    pub tried: u32,
    /// The highest proved cost of the terms tried up to this size, rounded for drawing.
    pub bound: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Growth {
    /// By rising size. It stops early at a term that loops or meets a limit.
    pub points: Vec<GrowthPoint>,
    /// The defined symbols that a request may name.
    pub symbols: Vec<String>,
    /// Sentences to show beside it: which sizes are exhaustive, and why it stops.
    pub notes: Vec<String>,
}
