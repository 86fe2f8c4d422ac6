//! What xtask asks of rustup, apt and Node. They are shell scripts here, alone on `PATH`.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

/// A script cannot be run while a child of another thread still holds it open for writing.
static SPAWNING: Mutex<()> = Mutex::new(());

/// Like apt, it removes what is in the way unless it is told not to.
const APT_WITH_A_CONFLICT: &str = r#"case "$*" in
    *install*--no-remove*) exit 100 ;;
    *install*) echo removed cargo >> "$HOME/calls" ;;
esac"#;

struct Machine(PathBuf);

struct Outcome {
    succeeded: bool,
    said: String,
    /// A line for each program that was run.
    calls: String,
}

impl Machine {
    /// Has no wasm target and none of Debian's packages. `download` is what rustup does to add one.
    fn new(name: &str, download: &str) -> Self {
        let home = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        if home.exists() {
            fs::remove_dir_all(&home).unwrap();
        }
        fs::create_dir_all(home.join("downloads")).unwrap();
        Self(home)
            .with("rustc", "echo $HOME/no-target")
            .with("rustup", &format!("if [ $1 = show ]; then echo \"$HOME\"; else {download}; fi"))
            .with("dpkg-query", "exit 1")
            .with("id", "echo 1000")
            .with("sudo", "shift; exec \"$@\"")
            .with("apt-get", "")
    }

    fn with(self, program: &str, body: &str) -> Self {
        let _alone = SPAWNING.lock().unwrap();
        let path = self.0.join(program);
        let script = format!("#!/bin/sh\necho {program} \"$*\" >> \"$HOME/calls\"\n{body}\n");
        fs::write(&path, script).unwrap();
        fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
        self
    }

    fn run(&self, task: &str, variables: &[(&str, &str)]) -> Outcome {
        let log = self.0.join("said");
        let alone = SPAWNING.lock().unwrap();
        let file = fs::File::create(&log).unwrap();
        let mut child = Command::new(env!("CARGO_BIN_EXE_xtask"))
            .arg(task)
            .env_clear()
            .envs([("PATH", &self.0), ("HOME", &self.0)])
            .envs(variables.iter().copied())
            .stdout(file.try_clone().unwrap())
            .stderr(file)
            .spawn()
            .unwrap();
        drop(alone);
        Outcome {
            succeeded: child.wait().unwrap().success(),
            said: fs::read_to_string(log).unwrap(),
            calls: fs::read_to_string(self.0.join("calls")).unwrap(),
        }
    }
}

#[test]
fn a_slow_download_is_waited_for() {
    let trickle = "for byte in 1 2 3 4 5 6 7 8 9 0; do
        echo $byte >> \"$HOME/downloads/std.partial\"; /bin/sleep 0.4; done";
    let outcome =
        Machine::new("slow", trickle).run("toolchain", &[("TUPLAB_RUSTUP_PATIENCE", "3")]);
    assert!(outcome.succeeded && outcome.said.ends_with("\nrustup\n"), "{}", outcome.said);
    assert!(!outcome.calls.contains("apt-get"), "{}", outcome.calls);
}

#[test]
fn a_blocked_download_gives_way_to_debian() {
    let outcome = Machine::new("blocked", "exec /bin/sleep 60")
        .run("toolchain", &[("TUPLAB_RUSTUP_PATIENCE", "1")]);
    assert!(outcome.said.contains("made no progress for 1 s"), "{}", outcome.said);
    assert!(outcome.succeeded && outcome.said.ends_with("\ndebian\n"), "{}", outcome.said);
    assert!(outcome.calls.contains("--no-remove rustc-web"), "{}", outcome.calls);
}

#[test]
fn apt_never_removes_a_package() {
    for choice in ["", "debian"] {
        let outcome = Machine::new("conflict", "exit 1")
            .with("apt-get", APT_WITH_A_CONFLICT)
            .run("toolchain", &[("TUPLAB_WASM_TOOLCHAIN", choice)]);
        assert!(!outcome.calls.contains("removed"), "{}", outcome.calls);
        assert!(
            !outcome.succeeded && outcome.said.contains("none was removed"),
            "{}",
            outcome.said
        );
    }
}

#[test]
fn only_a_node_that_vite_runs_on_is_accepted() {
    let fit = ["20.19.0", "20.20.2", "22.12.0", "23.0.0", "24.1.0"];
    let unfit = ["18.20.8", "20.18.3", "21.7.3", "22.0.0", "22.11.0", "nonsense"];
    for version in fit.into_iter().chain(unfit) {
        // The build ends at the next step, which is to install the compiler.
        let outcome = Machine::new("node", "exit 1")
            .with("node", &format!("echo v{version}"))
            .run("serve", &[("TUPLAB_WASM_TOOLCHAIN", "rustup")]);
        assert_eq!(outcome.calls.contains("target add"), fit.contains(&version), "{version}");
        assert_eq!(outcome.said.contains("22.12 or later"), unfit.contains(&version), "{version}");
        assert!(outcome.said.contains("[1/3]") && outcome.said.contains("2 more stages follow"));
    }
}
