//! `tuplab check --rules`: marks a hand-in, or a folder of them.

use super::Exit;
use super::args::Check;
use super::input::{Source, files_under};
use super::output::{self, Failure};
use super::watchdog::Watchdog;
use serde::Serialize;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;
use tuplab::Deadline;
use tuplab::api::mark::{Exercise, Mark};

const TIME_FOR_EACH: Duration = Duration::from_secs(10);

#[derive(Serialize)]
struct Marked {
    file: String,
    #[serde(flatten)]
    mark: Mark,
}

#[derive(Serialize)]
struct Marks {
    passed: usize,
    total: usize,
    marks: Vec<Marked>,
}

pub fn run(args: &Check, rules: &Path, json: bool) -> Result<Exit, Failure> {
    let source = Source::read(rules)?;
    let exercise =
        Arc::new(Exercise::new(&source.text, args.bound).map_err(|errors| source.refusal(errors))?);
    let mark = |(file, path): (String, PathBuf)| {
        let (exercise, time) = (Arc::clone(&exercise), args.timeout.unwrap_or(TIME_FOR_EACH));
        let mark = match Source::read(&path) {
            Ok(hand_in) => {
                let job = move || exercise.mark(&hand_in.text, Deadline::after(time));
                Watchdog::new(Some(time)).run(job).unwrap_or_else(Mark::late)
            }
            Err(failure) => Mark::unreadable(match failure.diagnostics.first() {
                Some(diagnostic) => diagnostic.message.clone(),
                None => failure.message,
            }),
        };
        Marked { file, mark }
    };
    let marks: Vec<_> = hand_ins(&args.file, rules)?.into_iter().map(mark).collect();
    let passed = marks.iter().filter(|marked| marked.mark.passed).count();
    let total = marks.len();
    if json {
        output::print_json(&Marks { passed, total, marks })?;
    } else if args.csv {
        output::print(&output::delimited(&rows(&marks), b','))?;
    } else {
        output::print(&format!("{}\n\n{passed} of {total} pass.", output::table(&rows(&marks))))?;
    }
    Ok((passed == total).into())
}

/// Every file counts, whatever its name ends in, but for the teacher's own within a folder.
fn hand_ins(root: &Path, rules: &Path) -> Result<Vec<(String, PathBuf)>, Failure> {
    if root == Path::new("-") {
        return Ok(vec![("<stdin>".into(), root.into())]);
    }
    let mut files = files_under(root)?;
    let own = rules.canonicalize().ok();
    files.retain(|(_, path)| path == root || path.canonicalize().ok() != own);
    if files.is_empty() { Err(Failure::at(root, "there are no hand-ins here")) } else { Ok(files) }
}

fn rows(marks: &[Marked]) -> Vec<[String; 4]> {
    let rows = marks.iter().map(|Marked { file, mark }| {
        [file, mark.outcome.words(), mark.bound.as_deref().unwrap_or(""), &mark.message]
    });
    let header = ["file", "result", "bound", "remark"];
    std::iter::once(header).chain(rows).map(|row| row.map(output::cell)).collect()
}
