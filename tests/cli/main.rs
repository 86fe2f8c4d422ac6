//! The `tuplab` command, run as a user runs it.

mod bench;
mod commands;
mod marking;

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};
use tempfile::TempDir;

const DOUBLE: &str = "vars x\ndbl 0 -> 0\ndbl (s x) -> s (s (dbl x))\n";
const DATA: &str = "[0] = <0, 0>\n[s] x = <0, x + 1>\n";
const LOOP: &str = "vars x\nspin x -> spin (s x)\nspin 0 -> 0\n";

/// Doubling, with `cost` as the cost of `dbl`.
fn double_at(cost: &str) -> String {
    format!("{DOUBLE}{DATA}[dbl] x = <{cost}, 2*x>\n")
}

struct Outcome {
    code: i32,
    out: String,
    err: String,
}

impl Outcome {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}{}", self.out, self.err))
    }
}

fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tuplab"));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(command: &mut Command, input: &[u8]) -> Outcome {
    let mut child = command.spawn().unwrap();
    // A command that refuses its flags or its input may leave before it has read everything.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    Outcome {
        code: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

fn tuplab(args: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    finish(&mut command(args), input.as_ref())
}

fn tuplab_in(folder: &TempDir, args: &[&str]) -> Outcome {
    finish(command(args).current_dir(folder), b"")
}

fn folder_of(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}
