//! A table of what is known of each problem.
//!
//! Its first column names the problem. `lower` and `upper` hold the best known degrees. A column
//! `T` beside a column `T_s` holds the degrees that the tool T found. Hermes's own table has
//! `verdict` and `max_cost_degree`.

use super::measurement::{Measurement, NON_POLYNOMIAL, degree_text};
use crate::cli::input::Source;
use crate::cli::output::Failure;
use std::collections::BTreeMap;
use std::path::Path;

#[derive(Clone, Default)]
pub struct Known {
    pub lower: Option<u32>,
    pub upper: Option<u32>,
    /// The other tools that found a bound.
    pub peers: Vec<String>,
}

impl Known {
    pub fn contradictions(&self, ours: &Measurement) -> Vec<String> {
        let pairs = [
            ("the known", self.lower, "our", ours.degree),
            ("our", ours.lower, "the known", self.upper),
            ("our", ours.lower, "our", ours.degree),
        ];
        let contradictions = pairs.into_iter().filter_map(|(whose_lower, lower, whose, upper)| {
            let (lower, upper) = lower.zip(upper).filter(|(lower, upper)| lower > upper)?;
            let lower = degree_text(lower);
            Some(format!("{whose_lower} lower bound {lower} is above {whose} upper bound {upper}"))
        });
        contradictions.collect()
    }
}

pub type Results = BTreeMap<String, Known>;

/// A table may name a problem without its extension, or by that of its ARI twin.
pub fn of(results: &Results, problem: &str) -> Known {
    let stem = problem.rsplit_once('.').map_or(problem, |(stem, _)| stem);
    let names = [problem, stem, &format!("{stem}.ari")];
    names.into_iter().find_map(|name| results.get(name)).cloned().unwrap_or_default()
}

pub fn read(path: &Path) -> Result<Results, Failure> {
    let text = Source::read(path)?.text;
    let mut reader = csv::ReaderBuilder::new();
    let mut reader = reader.delimiter(b'\t').trim(csv::Trim::All).from_reader(text.as_bytes());
    let header = reader.headers().map_err(|error| Failure::at(path, error))?.clone();
    let is_tool = |name: &str| header.iter().any(|other| other.strip_suffix("_s") == Some(name));
    if !header.iter().any(|name| ["lower", "upper", "verdict"].contains(&name) || is_tool(name)) {
        return Err(Failure::at(path, "no tab-separated column is named lower, upper or verdict"));
    }
    let mut results = Results::new();
    for record in reader.records() {
        let record = record.map_err(|error| Failure::at(path, error))?;
        let mut known = Known::default();
        for (name, value) in header.iter().zip(&record).skip(1) {
            let degree = || match value {
                "-" | "" => Ok(None),
                "exp" => Ok(Some(NON_POLYNOMIAL)),
                _ => value.parse().map(Some).map_err(|_| {
                    Failure::at(path, format!("{}: `{value}` is no degree", &record[0]))
                }),
            };
            match name {
                "lower" => known.lower = degree()?,
                "upper" => known.upper = degree()?.filter(|&degree| degree != NON_POLYNOMIAL),
                "verdict" if value == "YES" => known.peers.push("hermes".into()),
                _ if is_tool(name) && degree()?.is_some() => known.peers.push(name.into()),
                _ => {}
            }
        }
        results.insert(record[0].into(), known);
    }
    Ok(results)
}
