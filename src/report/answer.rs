//! The wording of a search's outcome.

use super::{formula, question};
use crate::algebra::Rate;
use crate::search::StopReason;
use crate::trs::Question;
use crate::view::search::LowerDegree;

/// The first line of an answer, as the Termination Competition reads it.
pub fn competition(degree: Option<u32>, lower: Option<LowerDegree>) -> String {
    let upper =
        degree.map(|degree| if degree == 0 { "O(1)".to_owned() } else { format!("O(n^{degree})") });
    let lower = lower.map(|lower| match lower {
        LowerDegree::Degree(degree) => format!("Omega(n^{degree})"),
        LowerDegree::NonPolynomial => "NON_POLY".to_owned(),
    });
    match (lower.as_deref(), upper.as_deref()) {
        (None, None) => "MAYBE".to_owned(),
        (lower, upper) => format!("WORST_CASE({},{})", lower.unwrap_or("?"), upper.unwrap_or("?")),
    }
}

/// The outcome in a sentence or two. `upper` is a degree and the bound in words. `stop` is `None` while the search goes on.
pub fn summary(
    asked: Question,
    upper: Option<(u32, &str)>,
    lower: Option<LowerDegree>,
    stop: Option<StopReason>,
    fills_holes: bool,
) -> String {
    let order =
        |letter, degree| formula::bound(Rate::of_degree(degree)).text.replacen('O', letter, 1);
    let noun = question::subject(asked);
    let subject = format!("The {noun} is");
    let Some((degree, above)) = upper else {
        let failure = match fills_holes {
            true => "The holes could not be filled to give a polynomial bound",
            false => "No upper bound was found",
        };
        let cause = match stop {
            Some(StopReason::TimeRanOut) => ": the time ran out",
            Some(_) => ": the shapes ran out",
            None => " yet",
        };
        return match lower {
            Some(LowerDegree::NonPolynomial) => {
                format!("No polynomial bounds the {noun}.")
            }
            Some(LowerDegree::Degree(least)) => {
                format!("{failure}{cause}. {subject} {}.", order("Ω", least))
            }
            None if asked != Question::default() => {
                format!("{failure}{cause}. The question is the {noun}.")
            }
            None => format!("{failure}{cause}."),
        };
    };
    let bounds = match lower {
        Some(LowerDegree::Degree(least)) if least == degree => {
            format!("{above}, and that is tight: {}", order("Θ", degree))
        }
        Some(LowerDegree::Degree(least)) => {
            format!("{above} and {}", order("Ω", least))
        }
        _ => above.to_owned(),
    };
    let caveat = match stop {
        Some(StopReason::TimeRanOut) => " The time ran out before every lower degree was tried.",
        _ => "",
    };
    format!("{subject} {bounds}.{caveat}")
}

/// The outcome where there is a bound, but no polynomial one.
pub fn terminates(asked: Question, bound: Rate, lower: Option<LowerDegree>) -> String {
    let subject = question::subject(asked);
    let upper = match bound {
        Rate::Finite => format!("The {subject} is finite."),
        _ => format!("The {subject} is {}.", formula::bound(bound).text),
    };
    match lower {
        Some(LowerDegree::NonPolynomial) if bound == Rate::Exponential => {
            format!("No polynomial bounds the {subject}. It is 2^O(n), and that is tight: 2^Θ(n).")
        }
        Some(LowerDegree::Degree(least)) => {
            let below = formula::bound(Rate::of_degree(least)).text.replacen('O', "Ω", 1);
            format!("{upper} It is {below}, and no polynomial bound was found.")
        }
        Some(LowerDegree::NonPolynomial) => upper + " No polynomial bounds it.",
        None => upper + " No polynomial bound was found.",
    }
}
