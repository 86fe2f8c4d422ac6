//! `tuplab bench`: searches a folder of problems, each in a process of its own, so that a crash or
//! a hang costs one problem and its memory can be told apart.

mod known;
mod measurement;
mod summary;

pub use measurement::measure;

use super::Exit;
use super::args::Bench;
use super::input::files_under;
use super::output::{self, Failure};
use known::Known;
use measurement::Measurement;
use serde::Serialize;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::{env, fs, thread};

const DEFAULT_SECONDS: f64 = 5.0;
const EXTENSIONS: [&str; 5] = ["tup", "ari", "trs", "xml", "onijn"];

/// What a fault starts with if the problem could not be read.
const REFUSED: &str = "refused";

#[derive(Serialize)]
struct Row {
    problem: String,
    #[serde(flatten)]
    measured: Measurement,
    #[serde(skip)]
    known: Known,
}

pub fn run(args: &Bench, json: bool) -> Result<Exit, Failure> {
    let mut files = files_under(&args.folder)?;
    files.retain(|(_, path)| EXTENSIONS.iter().any(|end| path.extension() == Some(end.as_ref())));
    if files.is_empty() {
        return Err(Failure::at(
            &args.folder,
            format!("no file ends in .{}", EXTENSIONS.join(", .")),
        ));
    }
    let beside = Some(args.folder.join("results.tsv")).filter(|path| path.is_file());
    let results = args.results.clone().or(beside).map(|path| known::read(&path)).transpose()?;
    let results = results.unwrap_or_default();
    let mut options = args.search.options();
    let seconds = *options.timeout.get_or_insert(DEFAULT_SECONDS);
    let options = serde_json::to_string(&options).map_err(Failure::new)?;
    let jobs = args.jobs.or(thread::available_parallelism().ok()).map_or(1, usize::from);
    let write_table = |rows: &[Row]| match &args.tsv {
        Some(path) => fs::write(path, summary::tsv(rows)).map_err(|error| Failure::at(path, error)),
        None => Ok(()),
    };
    // A path that cannot be written is refused before the long run, not after it.
    write_table(&[])?;

    let rows = in_parallel(files, jobs, |(problem, path)| {
        let known = known::of(&results, &problem);
        let mut measured = in_own_process(&path, &options);
        measured.faults.extend(known.contradictions(&measured));
        Row { problem, measured, known }
    });
    write_table(&rows)?;
    match json {
        true => output::print_json(&serde_json::json!({ "timeout": seconds, "problems": rows }))?,
        false => output::print(&summary::text(&rows, seconds))?,
    }
    Ok(rows.iter().all(|row| row.measured.faults.is_empty()).into())
}

fn in_parallel(
    files: Vec<(String, PathBuf)>,
    jobs: usize,
    work: impl Fn((String, PathBuf)) -> Row + Sync,
) -> Vec<Row> {
    let jobs = jobs.min(files.len());
    let pending = Mutex::new(files.into_iter());
    let next = || pending.lock().expect("no thread panics with the lock").next();
    let mut rows: Vec<Row> = thread::scope(|scope| {
        let worker = |_| scope.spawn(|| std::iter::from_fn(next).map(&work).collect::<Vec<_>>());
        let workers: Vec<_> = (0..jobs).map(worker).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("no worker panics")).collect()
    });
    rows.sort_by(|a, b| a.problem.cmp(&b.problem));
    rows
}

fn in_own_process(path: &Path, options: &str) -> Measurement {
    let output = env::current_exe().and_then(|program| {
        let mut command = Command::new(program);
        command.args(["bench-one", "--"]).arg(path).arg(options);
        command.env("RUST_BACKTRACE", "0").stdin(Stdio::null()).output()
    });
    let fault = match output {
        Ok(output) => match serde_json::from_slice(&output.stdout) {
            Ok(measurement) => return measurement,
            Err(_) => {
                let is_refused = output.status.code() == Some(2);
                let cause = if is_refused { REFUSED.into() } else { output.status.to_string() };
                format!("{cause}: {}", String::from_utf8_lossy(&output.stderr).trim())
            }
        },
        Err(error) => format!("cannot start: {error}"),
    };
    Measurement { faults: vec![output::one_line(&fault)], ..Measurement::default() }
}
