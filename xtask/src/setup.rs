//! Installs what is missing, and says so first.

use crate::shell::{Run, cargo, is_on_path, npm, www};
use anyhow::{Context, Result, ensure};
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

/// Where rustup's downloads are blocked it hangs, so it is given only this long.
const RUSTUP_LIMIT: Duration = Duration::from_secs(40);

/// The oldest Node.js that Vite runs on.
const NODE_VERSION: [u32; 2] = [20, 19];

pub fn rustup(args: [&str; 3]) -> Result<()> {
    eprintln!("Installing {} with rustup.", args[2]);
    Command::new("rustup").args(args).run_within(RUSTUP_LIMIT)
}

pub fn has_debian_package(package: &str) -> bool {
    let status = Command::new("dpkg-query").args(["-Wf${db:Status-Status}", package]).read();
    status.is_ok_and(|status| status == "installed")
}

pub fn debian_packages(packages: &[&str]) -> Result<()> {
    let missing: Vec<_> = packages.iter().copied().filter(|p| !has_debian_package(p)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let names = missing.join(" ");
    ensure!(is_on_path("apt-get"), "there is no apt-get here to install {names}");
    eprintln!("Installing Debian's packages: {names}.");
    let is_root = Command::new("id").arg("-u").read()?.trim() == "0";
    let apt_get = || {
        let mut command = Command::new(if is_root { "env" } else { "sudo" });
        command.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-q"]);
        command
    };
    // One unreachable source fails the update, though the others may have all that is needed.
    if let Err(error) = apt_get().arg("update").run() {
        eprintln!("{error}; trying the installation all the same.");
    }
    apt_get().args(["install", "-y", "--no-install-recommends"]).args(missing).run()
}

pub fn lint_tools() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if cargo([subcommand, "--version"]).read().is_err() {
            rustup(["component", "add", component])?;
        }
    }
    Ok(())
}

pub fn chromium() -> Result<()> {
    let names = ["chromium", "chromium-browser", "google-chrome"];
    if env::var_os("CHROMIUM").is_some() || names.into_iter().any(is_on_path) {
        return Ok(());
    }
    debian_packages(&["chromium"]).context("install Chromium, or set CHROMIUM to its path")
}

/// Installs the front end's packages, unless those of this lock file are there.
pub fn node_modules() -> Result<()> {
    let [major, minor] = NODE_VERSION;
    let advice = format!("the page is built with Node.js {major}.{minor} or later: install it");
    let version = Command::new("node").arg("--version").read().context(advice.clone())?;
    let numbers =
        version.trim_start_matches('v').split('.').map_while(|part| part.parse::<u32>().ok());
    ensure!(numbers.ge(NODE_VERSION), "{advice} (this is {})", version.trim());

    let lock = fs::read(www().join("package-lock.json"))?;
    let stamp = www().join("node_modules/.installed-lock");
    if fs::read(&stamp).ok().as_ref() != Some(&lock) {
        eprintln!("Installing the front end's packages into www/node_modules.");
        npm(["ci", "--include=dev", "--no-audit", "--no-fund"]).run()?;
        fs::write(stamp, lock)?;
    }
    Ok(())
}
