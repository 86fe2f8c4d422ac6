//! Whole files: the project's cases, and the corpus where it lies beside the checkout.

use crate::{assert_reads_back, problem};
use std::path::{Path, PathBuf};
use tuplab::syntax::read;
use tuplab::trs::infer_sorts;

/// The problem files under a folder, which is named from the root of the checkout.
fn files(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).into_iter().flatten() {
        let path = entry.unwrap().path();
        match path.extension().and_then(|extension| extension.to_str()) {
            _ if path.is_dir() => found.extend(files(path)),
            Some("tup" | "ari" | "trs" | "xml" | "onijn") => found.push(path),
            _ => {}
        }
    }
    found.sort();
    found
}

fn text(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn every_case_is_read_without_a_warning() {
    let cases = files("tests/cases");
    assert!(cases.len() > 30);
    for path in cases {
        let reading = read(&text(&path)).unwrap_or_else(|errors| panic!("{path:?}: {}", errors[0]));
        assert_eq!(reading.diagnostics, [], "{path:?}");
    }
}

#[test]
fn every_file_reads_back_from_its_print_also_with_inferred_sorts() {
    for path in files("tests/cases").into_iter().chain(files("../shared/corpus")) {
        let original = match read(&text(&path)) {
            Ok(reading) => reading.problem,
            Err(errors) => {
                let causes = [
                    "only on the right side",
                    "Higher-order",
                    "on a left side",
                    "same number of arguments",
                ];
                assert!(causes.iter().any(|cause| errors[0].message.contains(cause)), "{path:?}");
                continue;
            }
        };
        assert_reads_back(&original);
        assert_reads_back(&tuplab::claim::Problem::new(infer_sorts(&original.trs)));
    }
}

#[test]
fn the_whole_examples_in_the_manual_are_read() {
    for (page, examples) in
        [(include_str!("../../docs/language.md"), 1), (include_str!("../../docs/formats.md"), 3)]
    {
        for example in page.split("```").skip(1).step_by(2).take(examples) {
            assert_eq!(read(example).unwrap().diagnostics, []);
        }
    }
}

#[test]
fn each_xml_file_gives_the_system_of_its_ari_twin() {
    for xml in files("../shared/corpus/xml") {
        let ari = xml.to_str().unwrap().replace("corpus/xml", "corpus/tpdb");
        let ari = Path::new(&ari).with_extension("ari");
        assert!(problem(&text(&xml)) == problem(&text(&ari)), "{xml:?}");
    }
}
