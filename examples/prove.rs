//! Bounds the runtime of a rewrite system, and prints the proof.
//!
//! `cargo run --example prove [FILE]`. The file may be in any format that Tuplab reads.

use std::process::ExitCode;
use tuplab::SearchOptions;

const REVERSE: &str = "
    vars x q r
    append nil r -> r
    append (cons x q) r -> cons x (append q r)
    rev nil -> nil
    rev (cons x q) -> append (rev q) (cons x nil)";

fn main() -> std::io::Result<ExitCode> {
    let text = match std::env::args_os().nth(1) {
        Some(file) => std::fs::read_to_string(file)?,
        None => REVERSE.to_owned(),
    };
    let mut options = SearchOptions::default();
    options.timeout = Some(10.0);

    match tuplab::prove(&text, &options) {
        Ok(found) => {
            println!("{}", found.summary);
            // A proof is a `.tup` text, which `tuplab::check` accepts.
            if let Some(proof) = found.full_proof {
                println!("\n{proof}");
            }
            Ok(ExitCode::SUCCESS)
        }
        Err(mistakes) => {
            for mistake in mistakes {
                eprintln!("line {}, column {}: {}", mistake.line, mistake.column, mistake.message);
            }
            Ok(ExitCode::FAILURE)
        }
    }
}
