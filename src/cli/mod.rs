//! The command line: `docs/cli.md` is its manual.

mod args;
mod bench;
mod commands;
mod input;
mod mark;
mod output;
mod watchdog;

use args::{Args, Command};
use clap::Parser;
use output::Failure;
use std::process::ExitCode;

/// The exit codes, which scripts depend on.
#[derive(Clone, Copy)]
enum Exit {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Undecided = 3,
}

impl From<bool> for Exit {
    fn from(succeeded: bool) -> Self {
        if succeeded { Exit::Yes } else { Exit::No }
    }
}

pub fn main() -> ExitCode {
    let Args { command, json } = Args::parse();
    let exit = dispatch(command, json).unwrap_or_else(|failure| {
        failure.report(json);
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}

fn dispatch(command: Command, json: bool) -> Result<Exit, Failure> {
    match command {
        Command::Prove(args) => commands::prove(&args, json),
        Command::Check(args) => match &args.rules {
            Some(rules) => mark::run(&args, rules, json),
            None => commands::check(&args, json),
        },
        Command::Run(args) => commands::run(&args, json),
        Command::Convert { file, question } => commands::convert(&file, question.asking(), json),
        Command::Bench(args) => bench::run(&args, json),
        Command::BenchOne { file, options } => bench::measure(&file, &options),
    }
}
