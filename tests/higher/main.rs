//! Functions as arguments.

mod checking;
mod generate;
mod naive;
mod properties;
mod reading;
mod searching;
#[path = "../support/mod.rs"]
mod support;

use std::path::Path;
use tuplab::{Checked, Deadline};

/// Each file of a folder of cases: its name, its text, and what follows `# expect:`.
fn cases(folder: &str) -> Vec<(String, String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(folder);
    let mut cases = Vec::new();
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let text = std::fs::read_to_string(&path).unwrap();
        let expected = text.lines().find_map(|line| line.strip_prefix("# expect: ")).unwrap();
        cases.push((path.display().to_string(), text.clone(), expected.to_owned()));
    }
    assert!(!cases.is_empty());
    cases
}

fn case(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/cases/{name}.tup", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn check(text: &str) -> Checked {
    tuplab::check(text, Deadline::NEVER).unwrap_or_else(|errors| panic!("{}\n{text}", errors[0]))
}

/// Numbers and lists of numbers, with their usual sizes.
const DATA: &str = "
0 : nat
s : nat -> nat
nil : list
cons : nat -> list -> list
size list = (l, m)
[0] = <0, 0>
[s] x = <0, x + 1>
[nil] = <0, (0, 0)>
[cons] x q = <0, (q.l + 1, max(x, q.m))>
";

const MAP: &str = "
map : (nat -> nat) -> list -> list
map F nil -> nil
map F (cons x q) -> cons (F x) (map F q)
";

const MAP_TUPLE: &str = "[map] F q = <q.l*F.c(q.m) + q.l + 1, (q.l, F.s(q.m))>\n";
