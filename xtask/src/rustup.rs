//! Installs with rustup, which hangs where its downloads are blocked.

use crate::shell::Run;
use anyhow::{Context, Result};
use std::env;
use std::path::Path;
use std::process::Command;
use std::time::Duration;
use walkdir::WalkDir;

const PATIENCE: &str = "TUPLAB_RUSTUP_PATIENCE";
const DEFAULT_SECONDS: u64 = 40;

/// Adds a `target` or a `component`. It may take any time, as long as bytes keep arriving.
pub fn add(kind: &str, name: &str) -> Result<()> {
    let seconds = env::var(PATIENCE).map_or(Ok(DEFAULT_SECONDS), |text| text.parse());
    let seconds = seconds.with_context(|| format!("{PATIENCE} is a whole number of seconds"))?;
    let home = Command::new("rustup").args(["show", "home"]).read()?;
    eprintln!("Installing {name} with rustup.");
    Command::new("rustup")
        .args([kind, "add", name])
        .run_while_changing(Duration::from_secs(seconds), || bytes_in_transit(home.trim().as_ref()))
}

/// rustup writes a download into `downloads` as it arrives, and unpacks it into `tmp`.
fn bytes_in_transit(home: &Path) -> u64 {
    let entries = ["downloads", "tmp"].into_iter().flat_map(|name| WalkDir::new(home.join(name)));
    entries.filter_map(|entry| entry.ok()?.metadata().ok()).map(|file| file.len()).sum()
}
