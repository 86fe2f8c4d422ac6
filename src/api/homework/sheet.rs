//! A sheet or a lesson: Markdown, in which each fence named `exercise` is one. The prose between
//! them is passed on unread.

use crate::api::task::Task;
use crate::syntax::diagnostic::{Diagnostic, Severity, TextRange};
use serde::Serialize;
use std::ops::Range;

const SETTINGS: [&str; 6] = ["bound", "methods", "fixed", "points", "start", "views"];
const VIEWS: [&str; 3] = ["proof", "derivation", "growth"];
const MOST_POINTS: f64 = 1000.0;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Sheet {
    /// The first heading of level 1; may be empty.
    pub title: String,
    /// The Markdown before each exercise, and last what follows them all.
    pub prose: Vec<String>,
    pub exercises: Vec<SheetExercise>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SheetExercise {
    /// The whole text that a student starts from.
    pub text: String,
    /// A whole text too.
    pub solution: Option<String>,
    pub task: Task,
    pub points: f64,
    pub start: String,
    pub views: Option<String>,
    /// Each in Markdown.
    pub hints: Vec<String>,
    #[serde(skip)]
    pub layout: Layout,
}

/// Where an exercise stands, in lines counted from 0.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub fence: usize,
    pub rules: Range<usize>,
    pub given: Option<Range<usize>>,
    pub solution: Option<Range<usize>>,
}

/// Whether `text` has an exercise's fence, and so is no problem.
pub fn is_sheet(text: &str) -> bool {
    text.lines().filter_map(Fence::opened_by).any(|fence| fence.is_exercise())
}

/// Reads the sheet's own structure, and none of the problems in it.
pub fn read(text: &str) -> Result<Sheet, Vec<Diagnostic>> {
    let lines: Vec<&str> = text.trim_start_matches('\u{feff}').lines().collect();
    let refuse = |line, message: &str| vec![at_line(text, line, Severity::Error, message)];
    let mut sheet = Sheet { title: String::new(), prose: Vec::new(), exercises: Vec::new() };
    let (mut at, mut prose_start) = (0, 0);
    while let Some(line) = lines.get(at) {
        let Some(fence) = Fence::opened_by(line) else {
            if let Some(title) = line.strip_prefix("# ").filter(|_| sheet.title.is_empty()) {
                sheet.title = title.trim().to_owned();
            }
            at += 1;
            continue;
        };
        let end = (at + 1..lines.len()).find(|&end| fence.is_closed_by(lines[end]));
        // A fence that swallowed an exercise would show its solution as code.
        let swallows = |inner: &&str| {
            Fence::opened_by(inner).is_some_and(|it| it.marks == fence.marks && it.is_exercise())
        };
        let Some(end) = end.filter(|&end| !lines[at + 1..end].iter().any(swallows)) else {
            return Err(refuse(at, "This block has no closing line of backquotes."));
        };
        if !fence.is_exercise() {
            at = end + 1;
            continue;
        }
        if !line.starts_with(fence.marks) {
            return Err(refuse(at, "An exercise starts at the margin, outside lists and quotes."));
        }
        let mut exercise =
            exercise(&lines, at..end, fence.info).map_err(|message| refuse(at, &message))?;
        sheet.prose.push(joined(&lines[prose_start..at]));
        (exercise.hints, at) = hints(&lines, end + 1);
        sheet.exercises.push(exercise);
        prose_start = at;
    }
    sheet.prose.push(joined(&lines[prose_start..]));
    Ok(sheet)
}

/// A message about a whole line of `text`, which is counted from 0.
pub fn at_line(text: &str, line: usize, severity: Severity, message: &str) -> Diagnostic {
    let units = |line: &str| line.encode_utf16().count();
    let mut lines = text.split_inclusive('\n');
    let from = lines.by_ref().take(line).map(units).sum();
    let to = from + lines.next().map_or(0, |line| units(line.trim_end()));
    Diagnostic {
        severity,
        line: line + 1,
        range: TextRange { from, to },
        ..Diagnostic::error(message)
    }
}

/// The line that opens a block of code.
struct Fence<'a> {
    marks: &'a str,
    info: &'a str,
}

impl<'a> Fence<'a> {
    fn opened_by(line: &'a str) -> Option<Self> {
        // It may stand in a list or a quote.
        let line = line.trim_start_matches(|c: char| c.is_ascii_digit() || " \t>-*+.)".contains(c));
        let mark = line.chars().next().filter(|mark| matches!(mark, '`' | '~'))?;
        let (marks, info) = line.split_at(line.len() - line.trim_start_matches(mark).len());
        let is_fence = marks.len() >= 3 && !(mark == '`' && info.contains('`'));
        is_fence.then_some(Self { marks, info: info.trim() })
    }

    fn is_closed_by(&self, line: &str) -> bool {
        Fence::opened_by(line).is_some_and(|it| it.info.is_empty() && it.marks.contains(self.marks))
    }

    fn is_exercise(&self) -> bool {
        self.info.split_whitespace().next().is_some_and(|it| it.eq_ignore_ascii_case("exercise"))
    }
}

fn joined(lines: &[&str]) -> String {
    lines.iter().flat_map(|line| [line, "\n"]).collect()
}

/// `fences` holds the lines of the opening and the closing fence.
fn exercise(lines: &[&str], fences: Range<usize>, info: &str) -> Result<SheetExercise, String> {
    let mut cuts = vec![fences.start];
    cuts.extend(fences.clone().filter(|&line| lines[line].trim() == "---"));
    cuts.push(fences.end);
    let mut parts = cuts.windows(2).map(|cut| cut[0] + 1..cut[1]);
    let (rules, given, solution) = (parts.next().unwrap_or_default(), parts.next(), parts.next());
    if parts.next().is_some() {
        return Err("An exercise has at most three parts, with `---` between them: the rules, \
                    the tuples to start from, and a solution."
            .into());
    }
    let after_rules = |part: &Range<usize>| {
        format!("{}\n{}", joined(&lines[rules.clone()]), joined(&lines[part.clone()]))
    };
    let [bound, methods, fixed, points, start, views] = settings(info)?;
    let bound = bound.ok_or("The exercise needs a goal, such as `bound=2` for O(n²).")?;
    let names = views.iter().flat_map(|views| views.split([',', ' ']));
    if let Some(name) = names.filter(|it| !it.is_empty()).find(|it| !VIEWS.contains(it)) {
        return Err(format!("An exercise has no view `{name}`. Choose from {}.", VIEWS.join(", ")));
    }
    let points = points.map_or(Some(1.0), |points| points.parse().ok());
    Ok(SheetExercise {
        text: after_rules(&given.clone().unwrap_or_default()),
        solution: solution.as_ref().map(after_rules),
        task: Task { bound, methods, fixed },
        points: points
            .filter(|points| (0.0..=MOST_POINTS).contains(points))
            .ok_or("`points` is a number from 0 to 1000, such as `2` or `1.5`.")?,
        start: start.unwrap_or_default(),
        views,
        hints: Vec::new(),
        layout: Layout { fence: fences.start, rules, given, solution },
    })
}

/// The values of [`SETTINGS`]. Each runs up to the next `name=`, so it may hold spaces.
fn settings(info: &str) -> Result<[Option<String>; SETTINGS.len()], String> {
    let mut values = [const { None::<String> }; SETTINGS.len()];
    let mut current = None;
    for word in info.split_whitespace().skip(1) {
        let named = word.split_once('=').filter(|(name, _)| name.chars().all(char::is_alphabetic));
        if let Some((name, value)) = named {
            let index = SETTINGS.iter().position(|&known| known == name).ok_or_else(|| {
                format!("There is no setting `{name}`. Choose from {}.", SETTINGS.join(", "))
            })?;
            if values[index].replace(value.to_owned()).is_some() {
                return Err(format!("`{name}` is set twice."));
            }
            current = Some(index);
        } else if let Some(value) = current.and_then(|index| values[index].as_mut()) {
            *value = format!("{value} {word}");
        } else {
            return Err(format!("`{word}` is no setting. Write each as in `bound=2`."));
        }
    }
    Ok(values.map(|value| value.map(|value| value.trim().trim_matches('"').to_owned())))
}

/// The items of the bulleted list that starts at or after the line `from`, and the line after it.
fn hints(lines: &[&str], from: usize) -> (Vec<String>, usize) {
    let mut hints: Vec<String> = Vec::new();
    let mut end = from;
    for (at, line) in lines.iter().enumerate().skip(from).filter(|it| !it.1.trim().is_empty()) {
        let fence = Fence::opened_by(line);
        let runs_on = at == end && !line.starts_with('#') && fence.is_none();
        let item = ["- ", "* ", "+ "].iter().find_map(|bullet| line.strip_prefix(bullet));
        match (item, hints.last_mut()) {
            _ if fence.is_some_and(|fence| fence.is_exercise()) => break,
            (Some(item), _) => hints.push(item.to_owned()),
            (None, Some(hint)) if runs_on || line.starts_with("  ") => {
                *hint += if at == end { "\n" } else { "\n\n" };
                *hint += line.strip_prefix("  ").unwrap_or(line);
            }
            _ => break,
        }
        end = at + 1;
    }
    (hints, end)
}
