//! Finds or installs a Rust compiler that can build for wasm.

use crate::shell::{Run, cargo, root};
use crate::{rustup, setup};
use anyhow::{Context, Result, bail};
use std::path::Path;
use std::process::Command;

pub const TARGET: &str = "wasm32-unknown-unknown";
const CHOICE: &str = "TUPLAB_WASM_TOOLCHAIN";
const DEBIAN_PACKAGES: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "lld-22"];

#[derive(Clone, Copy)]
pub enum Toolchain {
    /// The usual compiler, with the wasm target's standard library.
    Rustup,
    /// Debian's compiler, which builds the standard library from its source.
    Debian,
}

impl Toolchain {
    /// The one that the environment names; else one that is installed; else one that can be.
    pub fn set_up() -> Result<Self> {
        match std::env::var(CHOICE).unwrap_or_default().as_str() {
            "rustup" => Self::Rustup.install(),
            "debian" => Self::Debian.install(),
            "" if has_target() => Ok(Self::Rustup),
            "" if DEBIAN_PACKAGES.into_iter().all(setup::has_debian_package) => Ok(Self::Debian),
            "" => Self::Rustup.install().or_else(|error| {
                eprintln!("{error:#}; trying Debian's Rust instead.");
                let advice = format!("no compiler for wasm; run `rustup target add {TARGET}`");
                Self::Debian.install().context(advice)
            }),
            other => bail!("{CHOICE} is `{other}`, and must be `rustup` or `debian`"),
        }
    }

    fn install(self) -> Result<Self> {
        match self {
            Self::Rustup if has_target() => {}
            Self::Rustup => rustup::add("target", TARGET)?,
            Self::Debian => setup::debian_packages(&DEBIAN_PACKAGES)?,
        }
        Ok(self)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Rustup => "rustup",
            Self::Debian => "debian",
        }
    }

    /// `cargo rustc` for the wasm target.
    pub fn cargo_rustc(self) -> Command {
        let args = ["rustc", "--target", TARGET];
        let Self::Debian = self else { return cargo(args) };
        let mut command = Command::new("/usr/bin/cargo");
        command
            .current_dir(root())
            .env("RUSTC", "/usr/bin/rustc")
            .env("RUSTC_BOOTSTRAP", "1")
            .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld-22")
            // `cargo run` points this at rustup's libraries.
            .env_remove("LD_LIBRARY_PATH")
            .args(args)
            // No features: wasm has neither backtraces nor unwinding.
            .args(["-Zbuild-std=std,panic_abort", "-Zbuild-std-features="]);
        command
    }
}

fn has_target() -> bool {
    let folder = Command::new("rustc").args(["--print=target-libdir", "--target", TARGET]).read();
    folder.is_ok_and(|folder| Path::new(folder.trim()).is_dir())
}
