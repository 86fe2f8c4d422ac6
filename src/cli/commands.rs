//! The commands that take one problem.

use super::Exit;
use super::args::{Check, Prove, Run, deadline};
use super::input::Source;
use super::output::{Failure, complain, print, print_json};
use super::watchdog::Watchdog;
use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;
use tuplab::api::answers::late;
use tuplab::report::{self, plain};
use tuplab::search::trace::Goal;
use tuplab::trs::Asking;
use tuplab::view::math::Math;
use tuplab::view::search::Trace;
use tuplab::{Answer, Deadline, Proved, Verdict, api};

const NO_TIME_TO_EXPLAIN: &str = "The time ran out before the proof was worked out in words.";

pub fn prove(args: &Prove, json: bool) -> Result<Exit, Failure> {
    let source = Source::read(&args.file)?;
    let refusal = |errors| source.refusal(errors);
    let mut options = args.search.options();
    options.trace = args.trace;
    let (watchdog, text) = (
        Watchdog::new(options.timeout.and_then(|it| Duration::try_from_secs_f64(it).ok())),
        source.text.clone(),
    );
    let (sender, improvements) = mpsc::channel();
    let search =
        move || api::answers::prove_reporting(&text, &options, &mut |best| drop(sender.send(best)));
    let best = || Ok(late::proved(improvements.try_iter().last()));
    let proved = watchdog.run(search).unwrap_or_else(best).map_err(refusal)?;
    source.warn(&proved.diagnostics);
    let exit = Exit::from(proved.answer == Answer::Yes);
    if json {
        return print_json(&proved).map(|()| exit);
    }
    // The remarks are comments of the proof's own language, and a LaTeX file must compile whole.
    let (opening, comment) = if args.latex { ("% ", "%") } else { ("", "#") };
    let mut lines = vec![format!("{opening}{}", proved.competition)];
    lines.extend(remarks(&proved).iter().map(|remark| format!("{comment} {remark}")));
    match proved.full_proof {
        Some(proof) if args.explain || args.latex => {
            let text = proof.clone();
            match watchdog.run(move || api::check::export(&text, Deadline::NEVER)) {
                Some(export) => {
                    let export = export.map_err(refusal)?;
                    lines.push(if args.latex { export.latex } else { export.text });
                }
                None if args.latex => {
                    lines.extend(proof.lines().map(|line| format!("% {line}")));
                    lines.push(report::latex_note(NO_TIME_TO_EXPLAIN));
                }
                None => lines.extend([format!("# {NO_TIME_TO_EXPLAIN}"), proof]),
            }
        }
        proof => lines.extend(proof),
    }
    print(&lines.join("\n")).map(|()| exit)
}

fn remarks(proved: &Proved) -> Vec<String> {
    let mut lines: Vec<_> = proved.summary.lines().map(String::from).collect();
    lines.extend(proved.resisted.iter().map(|rule| format!("No shape paid for {rule}")));
    lines.extend(proved.trace.iter().flat_map(trace_lines));
    lines
}

fn trace_lines(trace: &Trace) -> Vec<String> {
    let listed = |formulas: &[Math]| formulas.iter().map(plain).collect::<Vec<_>>().join(", ");
    let components: Vec<_> =
        trace.components.iter().map(|c| format!("{{{}}}", listed(c))).collect();
    let mut lines = vec![format!("Components, callees first: {}", components.join(" "))];
    for attempt in &trace.attempts {
        lines.push(format!("{}{}", attempt.title, if attempt.chosen { " (chosen)" } else { "" }));
        lines.extend(attempt.constructors.iter().map(|equation| format!("  {}", plain(equation))));
        for step in &attempt.steps {
            lines.push(format!(
                "  {} of {}, shape {}: {} unknowns, {} rows, {}",
                if step.goal == Goal::Cost { "cost" } else { "size" },
                listed(&step.symbols),
                step.shape,
                step.unknowns,
                step.rows,
                if step.solved { "solved" } else { "not solved" },
            ));
            let constraints: Vec<_> =
                step.constraints.iter().map(|c| c.inequality.clone()).collect();
            let parts = [
                ("try", &step.tuples[..]),
                ("enumerated", &step.enumerated),
                ("require", &constraints),
                ("minimise", step.objective.as_slice()),
                ("row", &step.program),
                ("solution", &step.solution),
            ];
            for (label, formulas) in parts {
                lines.extend(formulas.iter().map(|math| format!("    {label:10} {}", plain(math))));
            }
        }
    }
    lines
}

pub fn check(args: &Check, json: bool) -> Result<Exit, Failure> {
    if args.file.is_dir() {
        return Err(Failure::at(&args.file, "to mark a folder, name your own file with --rules"));
    }
    let source = Source::read(&args.file)?;
    let (text, deadline) = (source.text.clone(), deadline(args.timeout));
    let asking = args.question.asking();
    let check = move || api::answers::check_asking(&text, asking, deadline);
    let checked = Watchdog::new(args.timeout).run(check);
    let checked = checked.unwrap_or_else(|| Ok(late::checked()));
    let checked = checked.map_err(|errors| source.refusal(errors))?;
    source.warn(&checked.diagnostics);
    match json {
        true => print_json(&checked)?,
        false => print(if args.latex { &checked.latex } else { &checked.explanation })?,
    }
    Ok(match checked.verdict {
        Verdict::Compatible => Exit::Yes,
        Verdict::Incompatible => Exit::No,
        Verdict::Undecided => Exit::Undecided,
    })
}

pub fn run(args: &Run, json: bool) -> Result<Exit, Failure> {
    let source = Source::read(&args.file)?;
    let (watchdog, deadline) = (Watchdog::new(args.timeout), deadline(args.timeout));
    // The problem is read alone first, so that each message is shown in the text that it is about.
    let text = source.text.clone();
    let remarks = watchdog.run(move || tuplab::syntax::read(&text).map(|it| it.diagnostics));
    source.warn(&remarks.unwrap_or(Ok(Vec::new())).map_err(|errors| source.refusal(errors))?);
    let term = Source { name: "<term>".into(), text: args.term.clone() };
    let start = args.term.clone();
    let ran = watchdog.run(move || tuplab::run(&source.text, &start, deadline));
    let ran =
        ran.unwrap_or_else(|| Ok(late::ran(&args.term))).map_err(|errors| term.refusal(errors))?;
    if json {
        print_json(&ran)?;
    } else if ran.normal_form.is_some() {
        print(&format!("{}\n# {}", ran.term, ran.summary))?;
    } else {
        print(&ran.term)?;
        complain(&ran.summary);
    }
    Ok(ran.normal_form.is_some().into())
}

pub fn convert(file: &Path, asking: Asking, json: bool) -> Result<Exit, Failure> {
    let source = Source::read(file)?;
    let conversion =
        api::read::convert_asking(&source.text, asking).map_err(|errors| source.refusal(errors))?;
    source.warn(&conversion.diagnostics);
    if json { print_json(&conversion) } else { print(&conversion.text) }.map(|()| Exit::Yes)
}
