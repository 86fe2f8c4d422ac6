//! What a teacher does with a sheet before it goes out: add to it, check it, strip its solutions.

use super::sheet::{self, SheetExercise, at_line};
use crate::algebra::Rate;
use crate::api::mark::{Exercise, TIME_FOR_EACH};
use crate::check::check;
use crate::deadline::Deadline;
use crate::sorted::Sorted;
use crate::syntax::diagnostic::{Diagnostic, Severity, TextEdit, TextRange};
use crate::syntax::{self, Format, Reading};
use std::ops::Range;

/// A failure is placed in the sheet.
pub fn exercise_of(sheet: &str, exercise: &SheetExercise) -> Result<Exercise, Diagnostic> {
    let given = exercise.layout.given.as_ref();
    syntax::read(&exercise.text).map_err(|_| placed(sheet, exercise, given))?;
    Exercise::new(&exercise.text, exercise.task.clone()).map_err(|errors| {
        at_line(sheet, exercise.layout.fence, Severity::Error, &errors[0].message)
    })
}

/// The first error in the exercise's rules and `part`. They are read with the rest of the sheet
/// blanked out, so that every line has its number in the sheet, in the message's words too.
fn placed(sheet: &str, exercise: &SheetExercise, part: Option<&Range<usize>>) -> Diagnostic {
    let layout = &exercise.layout;
    let is_kept = |at| layout.rules.contains(&at) || part.is_some_and(|part| part.contains(&at));
    let lines = sheet.lines().enumerate().map(|(at, line)| if is_kept(at) { line } else { "" });
    let errors = syntax::read(&lines.collect::<Vec<_>>().join("\n")).err().unwrap_or_default();
    let message = errors.first().map_or("This cannot be read.", |error| &error.message);
    let line = errors.first().map_or(0, |error| error.line - 1).max(layout.fence);
    at_line(sheet, line, Severity::Error, message)
}

/// What is wrong with the sheet: each exercise must start unsolved, and its solution must pass.
pub fn review(text: &str) -> Vec<Diagnostic> {
    let review_one = |written: &SheetExercise| {
        let exercise = exercise_of(text, written)?;
        let mark = |answer| exercise.mark(answer, Deadline::after(TIME_FOR_EACH));
        let fault = |line, severity, message: &str| Err(at_line(text, line, severity, message));
        let (fence, part) = (written.layout.fence, written.layout.solution.as_ref());
        if mark(&written.text).passed {
            return fault(fence, Severity::Error, "The exercise is solved as it starts.");
        }
        let Some((solution, part)) = written.solution.as_ref().zip(part) else {
            let message = "The exercise has no solution, so nothing shows that it can be solved.";
            return fault(fence, Severity::Warning, message);
        };
        syntax::read(solution).map_err(|_| placed(text, written, Some(part)))?;
        let marked = mark(solution);
        if marked.passed {
            return Ok(());
        }
        fault(
            part.start,
            Severity::Error,
            &format!("The solution does not pass. {}", marked.message),
        )
    };
    match sheet::read(text) {
        Ok(sheet) => sheet.exercises.iter().filter_map(|it| review_one(it).err()).collect(),
        Err(errors) => errors,
    }
}

/// The sheet as students get it.
pub fn without_solutions(text: &str) -> Result<String, Vec<Diagnostic>> {
    let exercises = sheet::read(text)?.exercises;
    let mut lines: Vec<_> = text.split_inclusive('\n').collect();
    for part in exercises.iter().rev().filter_map(|exercise| exercise.layout.solution.as_ref()) {
        lines.drain(part.start - 1..part.end);
    }
    Ok(lines.concat())
}

/// The fence of an exercise on the problem in `text`. A proof in it becomes the solution, and gives
/// the goal; the student then starts from its sizes and its constructors' tuples.
pub fn exercise_from(
    text: &str,
    start: &str,
    deadline: Deadline,
) -> Result<String, Vec<Diagnostic>> {
    let reading = syntax::read(text)?;
    if reading.format != Format::Tup {
        return exercise_from(&reading.converted(&reading.problem), start, deadline);
    }
    let Reading { problem, ranges, .. } = &reading;
    let units: Vec<u16> = text.encode_utf16().collect();
    let lines = |ranges: &[TextRange]| -> String {
        ranges.iter().map(|it| String::from_utf16_lossy(&units[it.from..it.to]) + "\n").collect()
    };
    let mut data: Vec<_> = ranges.sizes.iter().flatten().copied().collect();
    let mut claims = data.clone();
    data.extend(problem.trs.signature.constructors().filter_map(|id| ranges.tuples[id.0]));
    claims.extend(ranges.tuples.iter().flatten());
    let is_question =
        |keyword: &str| matches!(keyword, "rewriting" | "start" | "innermost" | "values" | "sorts");
    claims.extend(ranges.statements.iter().filter(|it| !is_question(&it.0)).map(|it| it.1));
    data.order();
    claims.order();
    let cuts =
        claims.iter().map(|&TextRange { from, to }| TextEdit { from, to, insert: "".into() });
    let rest = TextEdit::apply(text, &cuts.collect::<Vec<_>>());
    // Comments among the tuples may give the solution away.
    let end = ranges.rules.iter().map(|rule| rule.to).max().unwrap_or(0);
    let last_line = units[..end].iter().filter(|&&unit| unit == u16::from(b'\n')).count();
    let kept = rest.lines().enumerate().filter(|(at, it)| *at <= last_line || !is_remark(it));
    let rules: String = kept.flat_map(|(_, line)| [line, "\n"]).collect();

    let bound = check(problem, deadline).bound();
    let given = lines(if bound.is_some() { &data } else { &claims });
    let whole = format!("{rules}{given}");
    let with_holes = TextEdit::apply(&whole, &syntax::skeleton(&whole)?);
    let wants_holes = problem.method.guards().is_none();
    let given = with_holes.strip_prefix(&rules).filter(|_| wants_holes && !given.is_empty());
    let given = given.unwrap_or(&whole[rules.len()..]);
    let solution = bound.map_or(String::new(), |_| format!("---\n{}", lines(&claims)));
    let goal = match bound.unwrap_or(Rate::LINEAR) {
        Rate::Exponential => "exp".to_owned(),
        Rate::LOGARITHMIC => "log n".to_owned(),
        Rate::Polynomial { degree: 1, logs: 1 } => "n log n".to_owned(),
        rate => rate.degree().map_or("termination".to_owned(), |degree| degree.to_string()),
    };
    let start = if start.trim().is_empty() { String::new() } else { format!(" start={start}") };
    Ok(format!("```exercise bound={goal} points=1{start}\n{rules}---\n{given}{solution}```\n"))
}

fn is_remark(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with('#')
}
