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
    out_name: String,
    stack_bytes: u32,
    release: Profile,
    dev: Profile,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Profile {
    wasm_opt: Option<Vec<String>>,
    cargo: toml::Table,
}

pub fn build(mode: Mode) -> Result<()> {
    let text = fs::read_to_string(root().join("wasm-pack.toml"))?;
    let settings: Settings = toml::from_str(&text).context("cannot read wasm-pack.toml")?;
    let (name, profile) =
        if mode.dev { ("wasm-dev", &settings.dev) } else { ("wasm", &settings.release) };
    let module = compile(name, &profile.cargo, settings.stack_bytes)?;

    let out_dir = root().join(&settings.out_dir);
    let stamp = out_dir.join(".source-hash");
    let mut hasher = DefaultHasher::new();
    (&text, fs::read(&module)?).hash(&mut hasher);
    let hash = hasher.finish().to_string();
    if fs::read_to_string(&stamp).ok().as_ref() != Some(&hash) {
        fs::create_dir_all(&out_dir)?;
        fs::write(&stamp, "")?;
        Bindgen::new()
            .input_path(&module)
            .out_name(&settings.out_name)
            .web(true)?
            .typescript(true)
            .omit_default_module_path(true)
            .remove_name_section(!mode.dev)
            .remove_producers_section(true)
            .generate(&out_dir)?;
        if let Some(flags) = &profile.wasm_opt {
            optimise(&out_dir.join(format!("{}_bg.wasm", settings.out_name)), flags)?;
        }
        fs::write(&stamp, hash)?;
    }

    cargo(["run", "--all-features", "--example", "typescript", "--"])
        .arg(out_dir.join("types.ts"))
        .run()
}

/// Compiles the library under the Cargo profile `name`, and returns the module's path.
fn compile(name: &str, profile: &toml::Table, stack_bytes: u32) -> Result<PathBuf> {
    let toolchain = Toolchain::set_up()?;
    let folder = target().join(toolchain.folder());
    let config = folder.join(format!("{name}.toml"));
    let table =
        |key: &str, value| toml::Table::from_iter([(key.into(), toml::Value::Table(value))]);
    fs::create_dir_all(&folder)?;
    fs::write(&config, table("profile", table(name, profile.clone())).to_string())?;
    toolchain
        .cargo_rustc()
        // Cargo skips link-time optimisation while the crate is also an rlib.
        .args(["--lib", "--crate-type", "cdylib", "--profile", name])
        .args([Path::new("--config"), &config, Path::new("--target-dir"), &folder])
        .args(["--", &format!("-Clink-arg=-zstack-size={stack_bytes}")])
        .run()?;
    Ok(folder.join(TARGET).join(name).join("tuplab.wasm"))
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
