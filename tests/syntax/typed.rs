//! Texts as people write them, each with the answer in `typed/expected.tsv`.

use crate::{diagnostics, problem, underlined};
use tuplab::{Deadline, SearchOptions, Severity, Verdict, check, prove, run};

#[test]
fn each_text_gives_its_answer() {
    for row in include_str!("typed/expected.tsv").lines().skip(1) {
        let [file, command, rules, answer] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let path = format!("{}/tests/syntax/typed/{file}", env!("CARGO_MANIFEST_DIR"));
        let text = &std::fs::read_to_string(path).unwrap();
        if let Ok(rules) = rules.parse() {
            assert_eq!(problem(text).trs.rules.len(), rules, "{file}");
        }
        let given = match command.split_once(' ').unwrap_or((command, "")) {
            ("prove", _) => {
                let mut options = SearchOptions::default();
                options.timeout = None;
                prove(text, &options).unwrap().competition
            }
            ("check", _) => {
                let checked = check(text, Deadline::NEVER).unwrap();
                assert_eq!(checked.verdict, Verdict::Compatible, "{file}");
                format!("compatible {}", checked.degree.unwrap())
            }
            ("run", term) => match run(text, term, Deadline::NEVER).unwrap() {
                ran if answer.starts_with("steps") => format!("steps {}", ran.steps),
                ran => ran.normal_form.unwrap(),
            },
            ("warns", _) => {
                let warning = &diagnostics(text)[0];
                assert_eq!((warning.severity, warning.fixes.len()), (Severity::Warning, 1));
                underlined(text, warning.range)
            }
            _ => {
                assert!(diagnostics(text)[0].message.contains(answer), "{file}");
                continue;
            }
        };
        assert_eq!(given, answer, "{file}");
    }
}
