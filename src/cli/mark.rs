//! `tuplab check --rules`: marks a hand-in, a folder or a zip, against one exercise or a sheet.

use super::Exit;
use super::args::Check;
use super::input::Source;
use super::output::{self, Failure};
use super::watchdog::Watchdog;
use serde::Serialize;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use tuplab::Deadline;
use tuplab::api::homework::download::{self, HandIn};
use tuplab::api::homework::marks::{ClassMarks, Judge, mark_class};
use tuplab::api::homework::{answers, sheet};
use tuplab::api::mark::{Exercise, Mark, TIME_FOR_EACH};
use tuplab::api::task::Task;
use tuplab::limits::ZIP_BYTES;
use walkdir::WalkDir;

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
    let time = args.timeout.unwrap_or(TIME_FOR_EACH);
    let judge = |exercise: &Arc<Exercise>, text: &str| {
        let (exercise, text) = (Arc::clone(exercise), text.to_owned());
        let job = move || exercise.mark(&text, Deadline::after(time));
        Watchdog::new(Some(time)).run(job).unwrap_or_else(Mark::late)
    };
    if !sheet::is_sheet(&source.text) {
        return mark_exercise(args, &source, rules, &judge, json);
    }
    if args.bound.is_some() || args.methods.is_some() || args.fixed.is_some() {
        return Err(Failure::at(rules, "a sheet sets --bound, --methods and --fixed itself"));
    }
    if args.question.asking() != Default::default() {
        return Err(Failure::at(rules, "each exercise of a sheet puts its own question"));
    }
    let marks = mark_class(&source.text, hand_ins(&args.file, rules)?, &judge, &mut |_| {})
        .map_err(|errors| source.refusal(errors))?;
    match (json, args.csv) {
        (true, _) => output::print_json(&marks)?,
        (_, true) => output::print(&marks.csv)?,
        _ => output::print(&worded(&marks))?,
    }
    Ok(marks.exercises.iter().all(|exercise| exercise.passed == marks.students.len()).into())
}

fn mark_exercise(
    args: &Check,
    source: &Source,
    rules: &Path,
    judge: Judge,
    json: bool,
) -> Result<Exit, Failure> {
    let bound = args.bound.clone().unwrap_or_else(|| "termination".into());
    let task = Task { bound, methods: args.methods.clone(), fixed: args.fixed.clone() };
    let exercise = Exercise::asking(&source.text, task, args.question.asking());
    let exercise = exercise.map_err(|errors| source.refusal(errors))?;
    let exercise = Arc::new(exercise);
    // A file may hold the answers to a whole sheet, or several links.
    let best = |text: &str| {
        let marks = answers::all_in(text).into_iter().map(|(_, text)| match text {
            Ok(text) => judge(&exercise, &text),
            Err(fault) => Mark::unreadable(fault),
        });
        let best = marks.min_by_key(|mark| mark.outcome);
        best.unwrap_or_else(|| Mark::unreadable("It holds no answer.".into()))
    };
    let mark = |HandIn { path, text }| Marked {
        file: path,
        mark: text.map_or_else(Mark::unreadable, |text| best(&text)),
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
fn hand_ins(root: &Path, rules: &Path) -> Result<Vec<HandIn>, Failure> {
    let found = if root.is_dir() {
        hand_ins_under(root, rules)?
    } else {
        let (name, bytes) = match root.to_string_lossy() {
            name if name == "-" => ("<stdin>".into(), bytes_of(io::stdin())),
            name => (name, File::open(root).and_then(bytes_of)),
        };
        let bytes = bytes.map_err(|error| Failure::at(root, error))?;
        download::open_whole(&name, &bytes).map_err(|fault| Failure::at(root, fault))?
    };
    let found = download::tidied(found);
    if found.is_empty() { Err(Failure::at(root, "there are no hand-ins here")) } else { Ok(found) }
}

fn hand_ins_under(root: &Path, rules: &Path) -> Result<Vec<HandIn>, Failure> {
    let own = rules.canonicalize().ok();
    let mut found = Vec::new();
    let walk = WalkDir::new(root).min_depth(1).into_iter();
    for entry in walk.filter_entry(|it| !download::is_litter(&it.file_name().to_string_lossy())) {
        let path = entry.map_err(|error| Failure::new(error.to_string()))?.into_path();
        let name = path.strip_prefix(root).unwrap_or(&path).to_string_lossy();
        let name = name.replace(std::path::MAIN_SEPARATOR, "/");
        if path.canonicalize().ok() == own {
            // Nor is the folder that holds it a student's.
            found.retain(|it: &HandIn| !(it.path.ends_with('/') && name.starts_with(&it.path)));
        } else if path.is_file() {
            match File::open(&path).and_then(bytes_of) {
                Ok(bytes) => found.extend(download::open(&name, &bytes)),
                Err(error) => found.push(HandIn { path: name, text: Err(error.to_string()) }),
            }
        } else if path.is_dir() && !path.is_symlink() {
            found.extend(download::open(&format!("{name}/"), &[]));
        }
    }
    Ok(found)
}

/// One byte past the limit is enough for an endless input to be refused.
fn bytes_of(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(ZIP_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
}

fn rows(marks: &[Marked]) -> Vec<[String; 4]> {
    let rows = marks.iter().map(|Marked { file, mark }| {
        [file, mark.outcome.words(), mark.bound.as_deref().unwrap_or(""), &mark.message]
    });
    let header = ["file", "result", "bound", "remark"];
    std::iter::once(header).chain(rows).map(|row| row.map(output::cell)).collect()
}

/// A line for each student and exercise, and then what each exercise came to.
fn worded(marks: &ClassMarks) -> String {
    let mut rows = vec![["student", "exercise", "points", "result", "remark"].map(String::from)];
    for student in &marks.students {
        let name = format!("{} {}", student.name, student.id);
        let total = [&name, "all", &student.points.to_string(), "", &student.notes.join(" ")];
        rows.push(total.map(output::one_line));
        for (number, answer) in (1..).zip(&student.answers) {
            let (points, result, remark) = match answer {
                Some(it) => (it.points, it.result, &*it.mark.message),
                None => (0.0, "no answer", ""),
            };
            let row = ["", &format!("{number}"), &points.to_string(), result, remark];
            rows.push(row.map(output::one_line));
        }
    }
    let mut text = output::table(&rows) + "\n";
    for (number, exercise) in (1..).zip(&marks.exercises) {
        text +=
            &format!("\nExercise {number}: {} of {} pass.", exercise.passed, marks.students.len());
        for failure in &exercise.failures {
            text += &format!("\n  {} fail {}", failure.students, output::one_line(&failure.rule));
        }
    }
    text
}
