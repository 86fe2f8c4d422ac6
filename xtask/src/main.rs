//! `cargo xtask`: each task first sets up what it needs.

mod rustup;
mod setup;
mod shell;
mod stages;
mod toolchain;
mod wasm;

use anyhow::Result;
use clap::Parser;
use shell::{Run, cargo, npm, www};
use stages::beside;
use std::process::{Command, ExitCode};
use toolchain::Toolchain;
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
        /// Rebuilds quickly, into a larger and slower module.
        #[arg(long)]
        dev: bool,
    },
    /// Runs every lint and test, the browser's included.
    Test,
    /// Writes the static site and the embedding files to dist/, and the npm package to npm/.
    Dist {
        /// Rebuilds quickly, into a larger and slower module.
        #[arg(long)]
        dev: bool,
    },
    /// Builds the core for the browser, with its TypeScript types.
    Wasm {
        /// Rebuilds quickly, into a larger and slower module.
        #[arg(long)]
        dev: bool,
    },
    /// Finds or installs a compiler for wasm, and says which.
    Toolchain,
    /// Measures the core and the page in Chromium.
    Bench {
        /// Runs only the benchmarks whose file names hold one of these words.
        filters: Vec<String>,
    },
}

const SETTING_UP: &str = "Looking for Node.js and a Rust compiler for WebAssembly";
const COMPILING: &str = "Compiling the checker to WebAssembly, which takes minutes the first time";
const TYPING: &str = "Writing its TypeScript types";

fn main() -> ExitCode {
    let mode = |dev| if dev { Mode::Dev } else { Mode::Release };
    let outcome = match Task::parse() {
        Task::Serve { port, dev } => serve(port, mode(dev)),
        Task::Test => test(),
        Task::Dist { dev } => dist(mode(dev)),
        Task::Wasm { dev } => wasm(mode(dev)),
        Task::Toolchain => Toolchain::set_up().map(|found| println!("{}", found.name())),
        Task::Bench { filters } => bench(&filters),
    };
    outcome
        .inspect_err(|error| eprintln!("error: {error:#}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn set_up() -> Result<()> {
    setup::node()?;
    Toolchain::set_up().map(drop)
}

fn wasm(mode: Mode) -> Result<()> {
    stages::run(&[
        (SETTING_UP, &set_up),
        (COMPILING, &|| wasm::module(mode)),
        (TYPING, &wasm::types),
    ])
}

fn dist(mode: Mode) -> Result<()> {
    stages::run(&[
        (SETTING_UP, &set_up),
        (COMPILING, &|| beside(|| wasm::module(mode), setup::node_modules)),
        (TYPING, &wasm::types),
        ("Bundling the site and the npm package", &|| npm(["run", "build"]).run()),
    ])
}

/// Bundling does not read the types, so they are left out.
fn serve(port: u16, mode: Mode) -> Result<()> {
    stages::run(&[
        (SETTING_UP, &set_up),
        (COMPILING, &|| beside(|| wasm::module(mode), setup::node_modules)),
        ("Bundling the site", &|| npm(["run", "--silent", "build:site"]).run()),
    ])?;
    Command::new("node")
        .current_dir(www())
        .args(["node_modules/vite/bin/vite.js", "preview", "--host", "127.0.0.1"])
        // Vite's lock would refuse a second server, which can well take the next port.
        .args(["--port", &port.to_string(), "--bypass-lock"])
        .hand_over()
}

fn test() -> Result<()> {
    let build = || {
        setup::node_modules()?;
        wasm::module(Mode::Release)?;
        wasm::types()?;
        npm(["run", "build"]).run()?;
        npm(["run", "lint"]).run()
    };
    stages::run(&[
        (SETTING_UP, &set_up),
        ("Looking for the linters and Chromium", &|| setup::lint_tools().and(setup::chromium())),
        // Either leaves a core idle at times.
        ("Linting and testing the Rust, while the site is built", &|| beside(test_rust, build)),
        ("Testing in the browser", &|| npm(["test"]).run()),
        ("Testing the packages", &|| npm(["run", "test:packages"]).run()),
    ])
}

fn test_rust() -> Result<()> {
    cargo(["fmt", "--all", "--check"]).run()?;
    cargo(["clippy", "--all-targets", "--all-features", "--", "-Dwarnings"]).run()?;
    // The unit tests compile the crate a second time, and are too brief to repay optimising it.
    cargo(["test", "--lib", "--config=profile.dev.package.tuplab.opt-level=0"]).run()?;
    cargo(["test", "--bins", "--examples", "--test", "*"]).run()?;
    cargo(["test", "--doc"]).run()?;
    cargo(["clippy", "-pxtask", "--profile=xtask", "--all-targets", "--", "-Dwarnings"]).run()?;
    cargo(["test", "-pxtask", "--profile=xtask"]).run()
}

fn bench(filters: &[String]) -> Result<()> {
    setup::chromium()?;
    dist(Mode::Release)?;
    cargo(["build", "--release"]).run()?;
    npm(["run", "bench", "--"]).args(filters).run()
}
