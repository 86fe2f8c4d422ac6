//! The files in `tests/cases/check`, each with the answer on its `# expect:` line.

use crate::checked;
use tuplab::check::Verdict;

pub fn all() -> Vec<(String, String)> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/check");
    let mut cases: Vec<_> = (std::fs::read_dir(folder).unwrap())
        .map(|entry| entry.unwrap().path())
        .map(|path| {
            let name = path.file_stem().unwrap().to_string_lossy().into_owned();
            (name, std::fs::read_to_string(path).unwrap())
        })
        .collect();
    cases.sort();
    cases
}

pub fn case(name: &str) -> String {
    all().into_iter().find(|case| case.0 == name).unwrap().1
}

#[test]
fn every_case_gets_its_verdict_and_degree() {
    assert!(all().len() >= 20);
    for (name, text) in all() {
        let expected = text.lines().find_map(|line| line.strip_prefix("# expect: ")).unwrap();
        let proof = checked(&text);
        let found = match (proof.verdict(), proof.bound().and_then(|bound| bound.degree())) {
            (Verdict::Compatible, Some(degree)) => format!("compatible {degree}"),
            (Verdict::Compatible, None) => "compatible none".to_owned(),
            (Verdict::Incompatible, _) => "incompatible".to_owned(),
            (Verdict::Undecided, _) => "undecided".to_owned(),
        };
        assert_eq!(found, expected, "{name}: {:?}", proof.rules());
    }
}
