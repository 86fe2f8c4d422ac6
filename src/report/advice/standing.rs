//! Bounds beside measurements, in words.

use super::{Wording, from_below};
use crate::algebra::Rate;
use crate::diagnose::Measurement;
use crate::report::{formula, listed, plain};
use crate::view::math::{Prose, prose};

/// How far the exponent of a measurement may be from a whole number, to be likened to that power.
const TOLERANCE: f64 = 0.35;

/// A doubling that multiplies the steps by more than this suggests no low degree.
const STEEP: f64 = 100.0;

pub fn unreached(rules: &[usize], all: bool) -> Prose {
    let why = "A left side that holds a call fits only where that call is stuck.";
    let numbers = listed(rules.iter().map(|rule| (rule + 1).to_string()).collect());
    prose![match (all, rules.len()) {
        (true, _) => format!("It is O(1) only because no basic term reaches any rule. {why}"),
        (_, 1) =>
            format!("No basic term reaches rule {numbers}, so O(1) says nothing of it. {why}"),
        _ => format!("No basic term reaches rules {numbers}, so O(1) says nothing of them. {why}"),
    }]
}

pub fn gap(upper: Rate, lower: Option<Rate>) -> Prose {
    let upper = formula::bound(upper).text;
    prose![match lower {
        Some(lower) => format!(
            "The bounds do not meet: the runtime lies between {} and {upper}.",
            from_below(lower)
        ),
        None => format!("No lower bound was found, so the runtime may be less than {upper}."),
    }]
}

/// By how much the last doubling of the size multiplied the steps.
fn factor(measured: &Measurement) -> Option<f64> {
    let [.., (_, before), (_, after)] = measured.points[..] else { return None };
    (before > 0).then(|| after as f64 / before as f64)
}

impl Wording<'_> {
    pub(super) fn measured(&self, measured: &Measurement) -> Prose {
        let sizes = listed(measured.points.iter().map(|point| point.0.to_string()).collect());
        let steps = listed(measured.points.iter().map(|point| point.1.to_string()).collect());
        let likeness = factor(measured).map_or(String::new(), |factor| {
            let degree = factor.log2().round();
            match degree as u32 {
                _ if factor > STEEP => " That is very steep, and may be exponential.".to_owned(),
                _ if (factor.log2() - degree).abs() > TOLERANCE => String::new(),
                0 => " That looks bounded, which proves nothing.".to_owned(),
                degree => {
                    let power = plain(&formula::power_of_n(degree));
                    format!(" That looks like {power}, which proves nothing.")
                }
            }
        });
        prose![format!(
            "Measured: the slowest calls found of up to {sizes} symbols take {steps} steps.{likeness}"
        )]
    }

    /// After a search that found no bound.
    pub(super) fn next_try(&self, measured: &Measurement, out_of_time: bool) -> Prose {
        let Some(head) = measured.term.head() else { return Prose::new() };
        let first = if out_of_time { "give the search more seconds under Solver, or " } else { "" };
        let second = match factor(measured) {
            Some(factor) if factor > STEEP => " a cost such as `2^x`.",
            _ => " the size that you expect, and search again to fill in the rest.",
        };
        prose![format!("Next, {first}add blank tuples, give "), self.symbol(head), second]
    }
}
