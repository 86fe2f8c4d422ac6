//! Proofs of every kind, exactly as version 1 (f3ccec9) printed them, with what it said of each.
//! These files never change: every later version must open them whole.

use tuplab::Deadline;

#[test]
fn every_proof_of_version_1_keeps_its_statements_and_its_result() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/check/released");
    let read = |name: &str| std::fs::read_to_string(format!("{folder}/{name}")).unwrap();
    let mut all = String::new();
    for row in read("expected.tsv").lines() {
        let [name, verdict, bound, lower] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let text = read(name);
        let checked = tuplab::check(&text, Deadline::NEVER).unwrap();
        assert_eq!(format!("{:?}", checked.verdict).to_lowercase(), verdict, "{name}");
        assert_eq!(checked.bound.as_deref().unwrap_or("-"), bound, "{name}");
        assert!(lower == "-" || checked.summary.contains(lower), "{name}: {}", checked.summary);
        let printed = tuplab::convert(&text).unwrap().text;
        let mut statements = text.lines().filter(|line| !line.starts_with('#'));
        assert!(statements.all(|line| printed.lines().any(|it| it == line)), "{name}:\n{printed}");
        all += &text;
    }
    let kinds = [
        "by drop",
        "by skip",
        "by unfold",
        "by split",
        "refund",
        "outcome",
        "cost",
        "lower loop",
        "lower lemma",
        "; from",
        "= set",
        "inf",
        "->=",
    ];
    assert_eq!(kinds.into_iter().find(|kind| !all.contains(kind)), None);
}
