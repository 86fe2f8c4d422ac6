//! Installs what is missing, and says so first.

use crate::rustup;
use crate::shell::{Run, cargo, is_on_path, npm, www};
use anyhow::{Context, Result, ensure};
use std::process::Command;
use std::sync::Mutex;
use std::{env, fs};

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
    // Debian's `-web` packages conflict with its `cargo`, `rustc` and `rustup`.
    let install = ["install", "-y", "--no-install-recommends", "--no-remove"];
    apt_get().args(install).args(missing).run().with_context(|| {
        format!("apt cannot install {names}, or not without removing a package; none was removed")
    })
}

pub fn lint_tools() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if cargo([subcommand, "--version"]).read().is_err() {
            rustup::add("component", component)?;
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

/// Refuses a Node.js that Vite does not run on.
pub fn node() -> Result<()> {
    let advice = "the page is built with Node.js 20 from 20.19, or with 22.12 or later: install it";
    let version = Command::new("node").arg("--version").read().context(advice)?;
    let mut numbers =
        version.trim_start_matches('v').split('.').map(|part| part.parse::<u32>().ok());
    let release = numbers.next().flatten().zip(numbers.next().flatten());
    let is_fit = matches!(release, Some((20, 19..) | (22, 12..) | (23.., _)));
    ensure!(is_fit, "{advice} (this is {})", version.trim());
    Ok(())
}

/// Installs the front end's packages, unless those of this lock file are there.
pub fn node_modules() -> Result<()> {
    // A thread that needs them waits for the one that is installing them.
    static INSTALLING: Mutex<()> = Mutex::new(());
    let _alone = INSTALLING.lock();
    let lock = fs::read(www().join("package-lock.json"))?;
    let stamp = www().join("node_modules/.installed-lock");
    if fs::read(&stamp).ok().as_ref() != Some(&lock) {
        eprintln!("Installing the front end's packages into www/node_modules.");
        npm(["ci", "--include=dev", "--no-audit", "--no-fund"]).run()?;
        fs::write(stamp, lock)?;
    }
    Ok(())
}
