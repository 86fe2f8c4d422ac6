//! Each module uses only those below it.

use std::path::Path;
use walkdir::WalkDir;

/// From the bottom up. Modules of one layer do not use each other.
const LAYERS: &[&[&str]] = &[
    &["deadline", "limits", "random", "sorted"],
    &["link", "work"],
    &["trs"],
    &["algebra", "rewrite", "transform"],
    &["claim"],
    &["check"],
    &["syntax"],
    &["search"],
    &["diagnose"],
    &["view"],
    &["report"],
    &["api"],
    &["cli", "wasm"],
    &["main"],
];

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&module))
}

/// The top-level names that a file reaches, where it lies `depth` modules below the crate's root.
fn used(code: &str, depth: usize) -> Vec<String> {
    let code = code.split("#[cfg(test)]").next().unwrap_or_default();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let roots = ["crate::".to_owned(), "tuplab::".to_owned(), "super::".repeat(depth)];
    let mut names = Vec::new();
    for line in lines {
        // A module that is declared inside a file says `super` for that file.
        let roots = &roots[..if line.starts_with(' ') && depth == 1 { 2 } else { 3 }];
        for rest in roots.iter().flat_map(|root| line.split(root).skip(1)) {
            let paths =
                rest.strip_prefix('{').map_or(vec![rest], |group| group.split(',').collect());
            let first = |path: &str| {
                path.trim().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect()
            };
            names.extend(paths.into_iter().map(first));
        }
    }
    names
}

#[test]
fn each_module_uses_only_those_below_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut faults = Vec::new();
    for entry in WalkDir::new(&source).into_iter().map(Result::unwrap) {
        let path = entry.path().strip_prefix(&source).unwrap();
        if path.extension().is_none_or(|it| it != "rs") || path == Path::new("lib.rs") {
            continue;
        }
        let top = Path::new(path.iter().next().unwrap()).file_stem().unwrap().to_str().unwrap();
        let own = layer(top).unwrap_or_else(|| panic!("`{top}` has no layer"));
        let depth = path.iter().count() - usize::from(path.ends_with("mod.rs"));
        for name in used(&std::fs::read_to_string(entry.path()).unwrap(), depth) {
            // What is no module comes from `lib.rs`, which stands just below the binary.
            let is_below = layer(&name).map_or(matches!(top, "cli" | "main"), |other| other < own);
            if name != top && !is_below {
                faults.push(format!("{} uses `{name}`", path.display()));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_use_is_seen_however_it_is_written() {
    let code = "use super::super::view::X;\n// crate::api\nfn f() { crate::report::g() }\nuse crate::{cli, wasm::Y};";
    assert_eq!(used(code, 2), ["view", "report", "cli", "wasm"]);
}
