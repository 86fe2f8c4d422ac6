//! `cargo xtask`: each task first sets up what it needs.

mod setup;
mod shell;
mod toolchain;
mod wasm;

use anyhow::Result;
use clap::Parser;
use shell::{Run, cargo, npm, www};
use std::process::{Command, ExitCode};
use wasm::Mode;

/// Sets up, builds, serves and tests Tuplab.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Builds the playground and serves it on loopback.
    Serve {
        /// The first port to try.
        #[arg(long, default_value_t = 8080)]
        port: u16,
        #[command(flatten)]
        mode: Mode,
    },
    /// Runs every lint and test, the browser's included.
    Test,
    /// Writes the static site and the embedding files to dist/, and the npm package to npm/.
    Dist {
        #[command(flatten)]
        mode: Mode,
    },
    /// Builds the core for the browser, with its TypeScript types.
    Wasm {
        #[command(flatten)]
        mode: Mode,
    },
    /// Measures the core and the page in Chromium.
    Bench {
        /// Runs only the benchmarks whose file names hold one of these words.
        filters: Vec<String>,
    },
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Serve { port, mode } => serve(port, mode),
        Task::Test => test(),
        Task::Dist { mode } => dist(mode),
        Task::Wasm { mode } => wasm::build(mode),
        Task::Bench { filters } => bench(&filters),
    };
    outcome
        .inspect_err(|error| eprintln!("error: {error:#}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn dist(mode: Mode) -> Result<()> {
    setup::node_modules()?;
    wasm::build(mode)?;
    npm(["run", "build"]).run()
}

fn serve(port: u16, mode: Mode) -> Result<()> {
    dist(mode)?;
    Command::new("node")
        .current_dir(www())
        .args(["node_modules/vite/bin/vite.js", "preview", "--host", "127.0.0.1"])
        .args(["--port", &port.to_string()])
        .hand_over()
}

fn test() -> Result<()> {
    setup::lint_tools()?;
    setup::chromium()?;
    setup::node_modules()?;
    cargo(["fmt", "--all", "--check"]).run()?;
    // Link-time optimisation keeps only one core busy, so the native work runs beside it.
    std::thread::scope(|scope| {
        let modules = scope.spawn(|| wasm::modules(Mode::RELEASE));
        test_natively().and(modules.join().expect("the wasm build does not panic"))
    })?;
    dist(Mode::RELEASE)?;
    npm(["run", "lint"]).run()?;
    npm(["test"]).run()?;
    npm(["run", "test:packages"]).run()
}

fn test_natively() -> Result<()> {
    cargo(["clippy", "--workspace", "--all-targets", "--all-features", "--", "-Dwarnings"])
        .run()?;
    // With the feature that the wasm build needs for its types, the crate is compiled only once.
    cargo(["test", "--all-features"]).run()
}

fn bench(filters: &[String]) -> Result<()> {
    setup::chromium()?;
    dist(Mode::RELEASE)?;
    cargo(["build", "--release"]).run()?;
    npm(["run", "bench", "--"]).args(filters).run()
}
