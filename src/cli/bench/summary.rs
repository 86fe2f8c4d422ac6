//! A benchmark's figures.

use super::measurement::{NON_POLYNOMIAL, degree_text};
use super::{REFUSED, Row};
use crate::cli::output::{cell, delimited, one_line, table};
use std::collections::{BTreeMap, BTreeSet};

/// The most problems that one line of the summary names.
const NAMED: usize = 8;

pub fn text(rows: &[Row], seconds: f64) -> String {
    let mut lines = vec![("problems".into(), format!("{}, at {seconds} s each", rows.len()))];
    lines.extend(wider_questions(rows));
    lines.extend(bounds(rows));
    lines.extend(peers(rows));
    lines.extend(resources(rows, seconds));
    let faults: Vec<_> = rows
        .iter()
        .flat_map(|row| row.measured.faults.iter().map(move |fault| (&row.problem, fault)))
        .map(|(problem, fault)| one_line(&format!("FAULT {problem}: {fault}")) + "\n")
        .collect();
    let is_refused = |row: &&Row| row.measured.faults.iter().any(|it| it.starts_with(REFUSED));
    let refused = rows.iter().filter(is_refused).count();
    lines.extend((refused > 0).then(|| ("refused as input".into(), refused.to_string())));
    lines.push(("contradictions, crashes".into(), (faults.len() - refused).to_string()));
    let lines: Vec<_> = lines.into_iter().map(|(label, value)| [label, one_line(&value)]).collect();
    format!("{}\n{}", table(&lines), faults.concat())
}

type Line = (String, String);

fn wider_questions(rows: &[Row]) -> Vec<Line> {
    let asked: BTreeSet<_> = rows.iter().flat_map(|row| &row.measured.wider_question).collect();
    let line = |asked: &String| {
        let askers = rows.iter().filter(|row| row.measured.wider_question.as_ref() == Some(asked));
        let note = format!("{}; analysed for innermost runtime complexity", named(askers));
        (format!("asking about {asked}"), note)
    };
    asked.into_iter().map(line).collect()
}

fn bounds(rows: &[Row]) -> Vec<Line> {
    let count = |test: &dyn Fn(&Row) -> bool| rows.iter().filter(|row| test(row)).count();
    let with_known = |ours: usize, known: usize| match known {
        0 => ours.to_string(),
        _ => format!("{ours} (known: {known})"),
    };
    let is_bounded = |row: &Row| row.measured.degree.is_some();
    // With no known bound, any bound is better.
    let is_better = |row: &Row| {
        row.measured.degree.is_some_and(|ours| row.known.upper.is_none_or(|best| ours < best))
    };
    let is_best = |row: &Row| is_bounded(row) && row.measured.degree == row.known.upper;
    let is_tight = |row: &Row| row.measured.degree == Some(row.measured.lower.unwrap_or(0));
    let known_upper = count(&|row| row.known.upper.is_some());
    let mut lines = vec![
        ("bounded", with_known(count(&is_bounded), known_upper)),
        ("by degree", tally(rows.iter().filter_map(|row| row.measured.degree), degree_text)),
    ];
    if known_upper > 0 {
        let best = count(&is_best) + count(&is_better);
        lines.push(("at best known or better", best.to_string()));
        lines.push(("better than known", named(rows.iter().filter(|row| is_better(row)))));
    }
    let lower = |test: fn(Option<u32>) -> bool| {
        with_known(count(&|row| test(row.measured.lower)), count(&|row| test(row.known.lower)))
    };
    lines.extend([
        ("lower bounds", lower(|lower| lower.is_some())),
        ("by degree", tally(rows.iter().filter_map(|row| row.measured.lower), degree_text)),
        ("not polynomial", lower(|lower| lower == Some(NON_POLYNOMIAL))),
        ("tight", count(&is_tight).to_string()),
        ("techniques", tally(rows.iter().flat_map(|row| &row.measured.techniques), String::clone)),
    ]);
    lines.into_iter().map(|(label, value)| (label.into(), value)).collect()
}

fn peers(rows: &[Row]) -> Vec<Line> {
    let names: BTreeSet<_> = rows.iter().flat_map(|row| &row.known.peers).collect();
    let line = |name: &String| {
        let solved = rows.iter().filter(|row| row.known.peers.contains(name));
        let missed = named(solved.clone().filter(|row| row.measured.degree.is_none()));
        (format!("bounded by {name}"), format!("{}; of those we miss {missed}", solved.count()))
    };
    names.into_iter().map(line).collect()
}

fn resources(rows: &[Row], seconds: f64) -> Vec<Line> {
    let worst = |figure: &dyn Fn(&Row) -> Option<f64>, unit: &str| {
        let figures = rows.iter().filter_map(|row| Some((figure(row)?, &row.problem)));
        let worst = figures.max_by(|a, b| a.0.total_cmp(&b.0));
        worst.map_or("none".into(), |(figure, problem)| format!("{figure:.1}{unit} ({problem})"))
    };
    let overrun = |row: &Row| {
        Some(row.measured.elapsed_ms / (10.0 * seconds) - 100.0).filter(|percent| *percent > 0.0)
    };
    let lines = [
        ("time to first bound", spread(rows.iter().filter_map(|row| row.measured.first_bound_ms))),
        ("time to the end", spread(rows.iter().map(|row| row.measured.elapsed_ms))),
        ("worst overrun", worst(&overrun, "%")),
        ("peak memory", worst(&|row| row.measured.memory_mb, " MB")),
    ];
    lines.into_iter().map(|(label, value)| (label.into(), value)).collect()
}

fn spread(times: impl Iterator<Item = f64>) -> String {
    let mut times: Vec<_> = times.collect();
    times.sort_by(f64::total_cmp);
    let Some(longest) = times.last() else { return "none".into() };
    let [median, most, nearly_all] = [50, 75, 90].map(|percent| times[times.len() * percent / 100]);
    format!("median {median:.1} ms, 75% {most:.1} ms, 90% {nearly_all:.1} ms, most {longest:.1} ms")
}

/// How often each item occurs, such as `1: 12, 2: 7`.
fn tally<T: Ord>(items: impl Iterator<Item = T>, label: impl Fn(T) -> String) -> String {
    let mut counts = BTreeMap::new();
    items.for_each(|item| *counts.entry(item).or_insert(0) += 1);
    let counts: Vec<_> =
        counts.into_iter().map(|(item, n)| format!("{}: {n}", label(item))).collect();
    if counts.is_empty() { "none".into() } else { counts.join(", ") }
}

/// How many there are, and which if they are few.
fn named<'a>(rows: impl Iterator<Item = &'a Row>) -> String {
    let names: Vec<_> = rows.map(|row| row.problem.as_str()).collect();
    match names.len() {
        count @ 1..=NAMED => format!("{count} ({})", names.join(", ")),
        count => count.to_string(),
    }
}

pub fn tsv(rows: &[Row]) -> String {
    let header = [
        "problem",
        "upper",
        "lower",
        "known_upper",
        "known_lower",
        "first_bound_ms",
        "elapsed_ms",
        "memory_mb",
        "techniques",
        "faults",
        "wider_question",
    ];
    let degree = |degree: Option<u32>| degree.map_or("-".into(), degree_text);
    let figure = |figure: Option<f64>| figure.map_or("-".into(), |figure| format!("{figure:.2}"));
    let lines = rows.iter().map(|Row { problem, measured, known }| {
        [
            cell(problem),
            degree(measured.degree),
            degree(measured.lower),
            degree(known.upper),
            degree(known.lower),
            figure(measured.first_bound_ms),
            figure(Some(measured.elapsed_ms)),
            figure(measured.memory_mb),
            measured.techniques.join(","),
            cell(&measured.faults.join("; ")),
            measured.wider_question.clone().unwrap_or_default(),
        ]
    });
    delimited(&std::iter::once(header.map(String::from)).chain(lines).collect::<Vec<_>>(), b'\t')
}
