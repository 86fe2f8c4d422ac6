//! Builds the core for the browser, as wasm-pack.toml describes.

use crate::setup;
use crate::shell::{Run, root, target, www};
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

const TYPES_STAMP: &str = ".types-source";

/// Asks a module that was built with the `typescript` feature for its types.
const WRITE_TYPES: &str = r#"
    import { readFileSync, writeFileSync } from "node:fs";
    import { declarations, initSync } from "./core.js";
    initSync({ module: readFileSync("core_bg.wasm") });
    writeFileSync(process.argv[1], declarations());"#;

#[derive(Clone, Copy, PartialEq, Hash)]
pub enum Mode {
    Release,
    Dev,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Settings {
    out_dir: PathBuf,
    stack_bytes: u32,
    wasm_opt: Vec<String>,
    release: toml::Table,
    dev: toml::Table,
}

/// Writes the module and its JavaScript glue. A dev module brings `types.ts` with it.
pub fn module(mode: Mode) -> Result<()> {
    let out_dir = root().join(settings()?.out_dir);
    unless_fresh(&out_dir.join(".module-source"), &mode, || {
        bind(&compile(mode, mode == Mode::Dev)?, &out_dir)?;
        match mode {
            Mode::Dev => write_types(&out_dir, &out_dir),
            Mode::Release => optimise(&out_dir.join("core_bg.wasm")),
        }
    })
}

/// Writes `types.ts`, unless a dev module has. A release module does not describe itself, to stay
/// small, so an unoptimised one is built on the same dependencies and asked.
pub fn types() -> Result<()> {
    let out_dir = root().join(settings()?.out_dir);
    let typed = out_dir.join("typed");
    unless_fresh(&out_dir.join(TYPES_STAMP), &(), || {
        bind(&compile(Mode::Release, true)?, &typed)?;
        write_types(&typed, &out_dir)?;
        Ok(fs::remove_dir_all(&typed)?)
    })
}

fn write_types(module_dir: &Path, out_dir: &Path) -> Result<()> {
    Command::new("node")
        .current_dir(module_dir)
        .args(["--input-type=module", "--eval", WRITE_TYPES])
        .arg(out_dir.join("types.ts"))
        .read()?;
    Ok(fs::write(out_dir.join(TYPES_STAMP), source_hash(&())?)?)
}

fn settings() -> Result<Settings> {
    let text = fs::read_to_string(root().join("wasm-pack.toml"))?;
    toml::from_str(&text).context("cannot read wasm-pack.toml")
}

/// Does `work` unless `stamp` says that it was done on these sources, in this variant.
fn unless_fresh(stamp: &Path, variant: &impl Hash, work: impl Fn() -> Result<()>) -> Result<()> {
    let hash = source_hash(variant)?;
    if fs::read_to_string(stamp).is_ok_and(|built| built == hash) {
        eprintln!("It is up to date.");
        return Ok(());
    }
    fs::create_dir_all(stamp.parent().context("a stamp is in a folder")?)?;
    fs::write(stamp, "")?;
    work()?;
    Ok(fs::write(stamp, hash)?)
}

/// Changes with anything that the module is built from.
fn source_hash(variant: &impl Hash) -> Result<String> {
    let mut hasher = DefaultHasher::new();
    variant.hash(&mut hasher);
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

/// Compiles the library, and gives the path of the module.
fn compile(mode: Mode, with_types: bool) -> Result<PathBuf> {
    let settings = settings()?;
    let (name, profile) = match mode {
        Mode::Release => ("wasm", settings.release),
        Mode::Dev => ("wasm-dev", settings.dev),
    };
    let toolchain = Toolchain::set_up()?;
    // A folder for each, so that two compilers do not rebuild each other's work.
    let folder = target().join(format!("wasm-{}", toolchain.name()));
    let config = folder.join(format!("{name}.toml"));
    let table =
        |key: &str, value| toml::Table::from_iter([(key.into(), toml::Value::Table(value))]);
    fs::create_dir_all(&folder)?;
    fs::write(&config, table("profile", table(name, profile)).to_string())?;
    toolchain
        .cargo_rustc()
        .args(["--lib", "--crate-type", "cdylib", "--profile", name])
        .args([Path::new("--config"), &config, Path::new("--target-dir"), &folder])
        .args((mode == Mode::Release).then_some("--features=allocator"))
        .args(with_types.then_some("--features=typescript"))
        .args(["--", &format!("-Clink-arg=-zstack-size={}", settings.stack_bytes)])
        .args(with_types.then_some("-Copt-level=0"))
        .run()?;
    Ok(folder.join(TARGET).join(name).join("tuplab.wasm"))
}

fn bind(compiled: &Path, out_dir: &Path) -> Result<()> {
    Bindgen::new()
        .input_path(compiled)
        .out_name("core")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_producers_section(true)
        .generate(out_dir)
}

/// Also drops the functions' names, so a copy that has them is kept for the size benchmark.
fn optimise(module: &Path) -> Result<()> {
    setup::node_modules()?;
    let named = target().join("with-names.wasm");
    fs::copy(module, &named)?;
    Command::new("node")
        .arg(www().join("node_modules/binaryen/bin/wasm-opt"))
        .args(settings()?.wasm_opt)
        .args(WASM_FEATURES)
        .args([&named, Path::new("--output"), module])
        .run()
}
