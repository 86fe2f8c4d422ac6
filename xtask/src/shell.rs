//! Running other programs.

use anyhow::{Context, Result, bail, ensure};
use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the repository")
}

pub fn www() -> PathBuf {
    root().join("www")
}

pub fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

pub fn cargo<const N: usize>(args: [&str; N]) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(root()).args(args);
    command
}

pub fn npm<const N: usize>(args: [&str; N]) -> Command {
    let mut command = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    command.current_dir(www()).args(args);
    command
}

pub fn is_on_path(program: &str) -> bool {
    let file = format!("{program}{}", env::consts::EXE_SUFFIX);
    env::split_paths(&env::var_os("PATH").unwrap_or_default()).any(|dir| dir.join(&file).is_file())
}

pub trait Run {
    /// Shows the command and runs it; any exit code but 0 is an error.
    fn run(&mut self) -> Result<()>;
    /// The same, but ends the program once `progress` has stood still for as long as `patience`.
    fn run_while_changing(&mut self, patience: Duration, progress: impl Fn() -> u64) -> Result<()>;
    /// The standard output of a command that succeeds.
    fn read(&mut self) -> Result<String>;
    /// Puts the program in this process's place, so that a signal sent to the task reaches it.
    fn hand_over(&mut self) -> Result<()>;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        eprintln!("$ {}", shown(self));
        let status = self.status().with_context(|| cannot_start(self))?;
        ensure!(status.success(), "`{}` failed ({status})", shown(self));
        Ok(())
    }

    fn run_while_changing(&mut self, patience: Duration, progress: impl Fn() -> u64) -> Result<()> {
        eprintln!("$ {}", shown(self));
        let mut child = self.spawn().with_context(|| cannot_start(self))?;
        let (mut reached, mut since) = (progress(), Instant::now());
        loop {
            if let Some(status) = child.try_wait()? {
                ensure!(status.success(), "`{}` failed ({status})", shown(self));
                return Ok(());
            }
            let now = progress();
            if now != reached {
                (reached, since) = (now, Instant::now());
            } else if since.elapsed() > patience {
                child.kill()?;
                child.wait()?;
                bail!("`{}` made no progress for {} s", shown(self), patience.as_secs());
            }
            std::thread::sleep(Duration::from_millis(100));
        }
    }

    fn read(&mut self) -> Result<String> {
        let output = self.stdin(Stdio::null()).output().with_context(|| cannot_start(self))?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "`{}` failed:\n{complaint}", shown(self));
        Ok(String::from_utf8(output.stdout)?)
    }

    #[cfg(unix)]
    fn hand_over(&mut self) -> Result<()> {
        Err(std::os::unix::process::CommandExt::exec(self)).with_context(|| cannot_start(self))
    }

    #[cfg(not(unix))]
    fn hand_over(&mut self) -> Result<()> {
        self.run()
    }
}

fn shown(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_name().unwrap_or_default();
    let words = std::iter::once(program).chain(command.get_args());
    words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
}

fn cannot_start(command: &Command) -> String {
    format!("cannot start {}", command.get_program().display())
}
