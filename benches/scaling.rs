//! Times reading, checking and rewriting at one size and at ten times that size.
//!
//! `cargo bench --bench scaling`. Each job's work is linear in its size, so a ratio
//! near 10 is what the job needs. Each time is the least of several runs, on one thread.

use std::hint::black_box;
use std::time::{Duration, Instant};
use tuplab::api;
use tuplab::check::Verdict;
use tuplab::deadline::Deadline;
use tuplab::syntax::read;

const RUNS: usize = 5;

/// `line` for each number below `count`, with `N` replaced by the number.
fn numbered(count: usize, line: &str) -> String {
    (0..count).map(|number| line.replace('N', &number.to_string()) + "\n").collect()
}

/// Copies of addition, two rules each.
fn tup(rules: usize) -> String {
    let addition = "addN : nat -> nat -> nat\naddN x 0 -> x\naddN x (s y) -> s (addN x y)\n[addN] x y = <y + 1, x + y>";
    "0 : nat\ns : nat -> nat\n[0] = <0, 0>\n[s] x = <0, x + 1>\n".to_owned()
        + &numbered(rules / 2, addition)
}

fn ari(rules: usize) -> String {
    "(format TRS)\n(fun s 1)\n".to_owned()
        + &numbered(rules, "(fun fN 2)\n(rule (fN x (s y)) (s (fN x y)))")
}

fn wst(rules: usize) -> String {
    format!("(VAR x y)\n(RULES\n{})", numbered(rules, "fN(x, s(y)) -> s(fN(x, y))"))
}

fn xtc(rules: usize) -> String {
    let call = "<funapp><name>fN</name><arg><var>x</var></arg></funapp>";
    let rule = format!(
        "<rule><lhs>{call}</lhs><rhs><funapp><name>s</name><arg>{call}</arg></funapp></rhs></rule>"
    );
    format!("<problem><trs><rules>\n{}</rules></trs></problem>", numbered(rules, &rule))
}

fn hermes(rules: usize) -> String {
    let symbols = numbered(rules, "fN : o -> o -> o ;");
    let rules = numbered(rules, "fN X (s Y) => s (fN X Y) ;");
    format!("Signature: [\n{symbols}s : o -> o ]\nVars: [ X : o ; Y : o ]\nRules: [\n{rules}]")
}

/// Prints one row. `input` is not timed.
fn row(job: &str, size: usize, input: fn(usize) -> String, work: impl Fn(&str)) {
    let [once, tenfold] = [size, 10 * size].map(|size| {
        let input = input(size);
        let timed = |_| {
            let start = Instant::now();
            work(black_box(&input));
            start.elapsed()
        };
        (0..RUNS).map(timed).min().unwrap_or(Duration::ZERO).as_secs_f64() * 1000.0
    });
    println!("| {job} | {size} | {once:.2} | {tenfold:.2} | {:.1} |", tenfold / once);
}

fn main() {
    println!("| job | size | ms | ms at ten times | ratio |\n|---|---|---|---|---|");
    let reading = |text: &str| assert!(read(text).is_ok());
    row("read .tup, rules", 3000, tup, reading);
    row("read ARI, rules", 3000, ari, reading);
    row("read WST, rules", 3000, wst, reading);
    row("read XTC, rules", 3000, xtc, reading);
    row("read Hermes, rules", 3000, hermes, reading);
    row("convert, rules", 3000, ari, |text| assert!(api::read::convert(text).is_ok()));
    row("highlight, rules", 3000, tup, |text| {
        assert!(!api::editor::highlight(text).tokens.is_empty())
    });
    row("check, rules", 300, tup, |text| {
        assert_eq!(api::check::check(text, Deadline::NEVER).unwrap().verdict, Verdict::Compatible);
    });
    let system = tup(2);
    row(
        "rewrite, steps",
        100_000,
        |steps| format!("add0 0 {steps}"),
        |term| {
            assert!(api::run::run(&system, term, Deadline::NEVER).unwrap().normal_form.is_some());
        },
    );
}
