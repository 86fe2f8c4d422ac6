//! Builds the core for the browser, as wasm-pack.toml describes.

use crate::setup;
use crate::shell::{Run, cargo, root, target, www};
use crate::toolchain::{TARGET, Toolchain};
use anyhow::{Context, Result};
use serde::Deserialize;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use walkdir::WalkDir;
use wasm_bindgen_cli_support::Bindgen;

/// What rustc's wasm target uses by default.
const WASM_FEATURES: [&str; 6] = [
    "--enable-bulk-memory",
    "--enable-multivalue",
    "--enable-mutable-globals",
    "--enable-nontrapping-float-to-int",
    "--enable-reference-types",
    "--enable-sign-ext",
];

#[derive(Clone, Copy, clap::Args)]
pub struct Mode {
    /// Rebuilds quickly, into a larger and slower module.
    #[arg(long)]
    dev: bool,
}

impl Mode {
    pub const RELEASE: Self = Self { dev: false };
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Settings {
    out_dir: PathBuf,
    stack_bytes: u32,
    release: Profile,
    dev: Profile,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Profile {
    cargo: toml::Table,
    #[serde(default)]
    full: Module,
    starter: Option<Module>,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Module {
    rustc: Vec<String>,
    wasm_opt: Option<Vec<String>>,
}

/// Writes both modules, their JavaScript glue and `types.ts`.
pub fn build(mode: Mode) -> Result<()> {
    modules(mode)?;
    types()
}

fn types() -> Result<()> {
    let path = root().join(settings()?.out_dir).join("types.ts");
    cargo(["run", "--all-features", "--example", "typescript", "--"]).arg(path).run()
}

pub fn modules(mode: Mode) -> Result<()> {
    let settings = settings()?;
    let out_dir = root().join(&settings.out_dir);
    // To Cargo the two modules are one target, which it would rebuild every time.
    let stamp = out_dir.join(".source-hash");
    let hash = source_hash(mode)?;
    if fs::read_to_string(&stamp).is_ok_and(|built| built == hash) {
        return Ok(());
    }
    fs::create_dir_all(&out_dir)?;
    fs::write(&stamp, "")?;

    let (profile_name, profile) =
        if mode.dev { ("wasm-dev", &settings.dev) } else { ("wasm", &settings.release) };
    let toolchain = Toolchain::set_up()?;
    let stack = format!("-Clink-arg=-zstack-size={}", settings.stack_bytes);
    let starter = profile.starter.as_ref().unwrap_or(&profile.full);
    for (name, module) in [("starter", starter), ("full", &profile.full)] {
        let (mut command, compiled) = compiler(toolchain, profile_name, &profile.cargo)?;
        command.arg(&stack).args(&module.rustc).run()?;
        Bindgen::new()
            .input_path(compiled)
            .out_name(name)
            .web(true)?
            .typescript(true)
            .omit_default_module_path(true)
            // wasm-opt may sort by the names, and drops them itself.
            .remove_name_section(!mode.dev && module.wasm_opt.is_none())
            .remove_producers_section(true)
            .generate(&out_dir)?;
        if let Some(flags) = &module.wasm_opt {
            optimise(&out_dir.join(format!("{name}_bg.wasm")), flags)?;
        }
    }
    Ok(fs::write(&stamp, hash)?)
}

fn settings() -> Result<Settings> {
    let text = fs::read_to_string(root().join("wasm-pack.toml"))?;
    toml::from_str(&text).context("cannot read wasm-pack.toml")
}

/// Changes with anything that the modules are built from.
fn source_hash(mode: Mode) -> Result<String> {
    let mut hasher = DefaultHasher::new();
    mode.dev.hash(&mut hasher);
    for source in ["src", "xtask/src", "Cargo.toml", "Cargo.lock", "wasm-pack.toml"] {
        for entry in WalkDir::new(root().join(source)).sort_by_file_name() {
            let path = entry?.into_path();
            if path.is_file() {
                (fs::read(&path)?, path).hash(&mut hasher);
            }
        }
    }
    Ok(hasher.finish().to_string())
}

/// The command that compiles the library under a Cargo profile, ready for rustc's flags, and the
/// path of the module that it writes.
fn compiler(toolchain: Toolchain, name: &str, profile: &toml::Table) -> Result<(Command, PathBuf)> {
    let folder = target().join(toolchain.folder());
    let config = folder.join(format!("{name}.toml"));
    let table =
        |key: &str, value| toml::Table::from_iter([(key.into(), toml::Value::Table(value))]);
    fs::create_dir_all(&folder)?;
    fs::write(&config, table("profile", table(name, profile.clone())).to_string())?;
    let mut command = toolchain.cargo_rustc();
    command
        // Cargo skips link-time optimisation while the crate is also an rlib.
        .args(["--lib", "--crate-type", "cdylib", "--profile", name])
        .args([Path::new("--config"), &config, Path::new("--target-dir"), &folder])
        .arg("--");
    Ok((command, folder.join(TARGET).join(name).join("tuplab.wasm")))
}

fn optimise(module: &Path, flags: &[String]) -> Result<()> {
    setup::node_modules()?;
    Command::new("node")
        .arg(www().join("node_modules/binaryen/bin/wasm-opt"))
        .args(flags)
        .args(WASM_FEATURES)
        .args([module, Path::new("--output"), module])
        .run()
}
