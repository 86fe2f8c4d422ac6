//! The `tuplab` command. Only this binary knows files and flags.

mod cli;

use std::process::ExitCode;

/// The core recurses over terms up to its nesting limit, and some systems give a main thread 1 MiB.
const STACK_BYTES: usize = 64 << 20;

fn main() -> ExitCode {
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(cli::main);
    let outcome = thread.expect("the system can start one thread").join();
    outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
