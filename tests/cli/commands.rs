use crate::{DOUBLE, LOOP, command, double_at, tuplab};
use serde_json::json;
use std::io::Write;

#[test]
fn prove_prints_the_competitions_line_and_then_a_proof_that_checks() {
    let proved = tuplab(&["prove", "-", "--trace"], DOUBLE);
    let (first, rest) = proved.out.split_once('\n').unwrap();
    assert_eq!((proved.code, first), (0, "WORST_CASE(Omega(n^1),O(n^1))"));
    assert!(rest.contains("# Components, callees first: {dbl}"), "{rest}");
    assert_eq!(tuplab(&["check", "-", "--json"], rest).json()["degree"], 1);
}

#[test]
fn prove_has_the_promised_json_fields() {
    let found = tuplab(&["prove", "--json", "-"], DOUBLE).json();
    assert_eq!(
        json!([found["answer"], found["degree"], found["techniques"], found["lower"]]),
        json!(["YES", 1, [], 1])
    );
    assert_eq!(tuplab(&["check", "-"], found["proof"].as_str().unwrap()).code, 0);

    let looping = tuplab(&["prove", "--json", "-"], LOOP);
    let found = looping.json();
    assert_eq!(
        json!([looping.code, found["answer"], found["degree"], found["proof"], found["lower"]]),
        json!([1, "MAYBE", null, null, "exp"])
    );
}

#[test]
fn the_searchs_flags_reach_it() {
    let first_line = |flags: &[&str]| {
        let outcome = tuplab(&[&["prove", "-", "--paper-only"], flags].concat(), DOUBLE);
        outcome.out.lines().next().unwrap().to_owned()
    };
    assert_eq!(first_line(&["--strategy", "blind", "--seed", "7"]), "WORST_CASE(?,O(n^1))");
    assert_eq!(first_line(&["--shapes", "additive,linear"]), "WORST_CASE(?,O(n^1))");
    assert_eq!(first_line(&["--degree", "0"]), "MAYBE");
    assert_eq!(first_line(&["--timeout", "0"]), "MAYBE");
}

#[test]
fn check_exits_by_its_verdict() {
    let verdict = |text: &str| {
        let outcome = tuplab(&["check", "-", "--json"], text);
        json!([outcome.code, outcome.json()["verdict"], outcome.json()["degree"]])
    };
    assert_eq!(verdict(&double_at("x + 1")), json!([0, "compatible", 1]));
    assert_eq!(verdict(&double_at("x")), json!([1, "incompatible", null]));
    assert_eq!(verdict(&double_at("?")), json!([3, "undecided", null]));
}

#[test]
fn proofs_come_as_latex_documents() {
    for (name, text) in [("check", double_at("x + 1")), ("prove", DOUBLE.into())] {
        let out = tuplab(&[name, "-", "--latex"], text).out;
        assert!(out.contains("\\documentclass") && out.ends_with("\\end{document}\n"), "{out}");
        assert!(out.starts_with(['%', '\\']), "{out}");
    }
}

#[test]
fn run_gives_the_normal_form_or_says_why_there_is_none() {
    let ran = tuplab(&["run", "-", "dbl 2", "--json"], DOUBLE);
    assert_eq!(
        json!([ran.code, ran.json()["normal_form"], ran.json()["steps"]]),
        json!([0, "s (s (s (s 0)))", 3])
    );
    let spinning = tuplab(&["run", "-", "spin 0", "--json"], "vars x\nspin x -> spin x\nf 0 -> 0");
    assert_eq!(json!([spinning.code, spinning.json()["normal_form"]]), json!([1, null]));
}

#[test]
fn convert_reads_other_formats_in_other_encodings() {
    let ari = "(format TRS)\r\n(fun f 1)\r\n(fun ä 0)\r\n(rule (f x) ä)";
    let utf16: Vec<u8> =
        format!("\u{feff}{ari}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let converted = tuplab(&["convert", "-"], utf16);
    assert!(converted.out.contains("f x -> ä\n"), "{}{}", converted.out, converted.err);
    assert_eq!(converted.out, tuplab(&["convert", "-"], ari).out);
}

#[test]
fn bad_input_exits_with_2_and_shows_the_place() {
    let text = "vars x y\n日本 x -> g y\n";
    for args in [&["prove", "-"][..], &["check", "-"], &["convert", "-"], &["run", "-", "g"]] {
        let refused = tuplab(args, text);
        assert_eq!((refused.code, refused.out.as_str()), (2, ""));
        assert!(refused.err.starts_with("<stdin>:2:11: error: "), "{}", refused.err);
        assert!(refused.err.contains("  | 日本 x -> g y\n  |             ^\n"), "{}", refused.err);
    }
    assert_eq!(tuplab(&["check", "-", "--json"], text).json()["diagnostics"][0]["line"], 2);
    assert!(tuplab(&["run", "-", "dbl (s"], DOUBLE).err.starts_with("<term>:1:"));
}

#[test]
fn bad_usage_exits_with_2_and_names_the_cause() {
    let cases: [(&[&str], &str); 5] = [
        (&["prove", "no-such-file.tup"], "no-such-file.tup"),
        (&["prove", "-", "--timeout=-1"], "seconds"),
        (&["prove", "-", "--timeout", "NaN"], "seconds"),
        (&["prove", "-", "--strategy", "best"], "progressive"),
        (&["check", "."], "--rules"),
    ];
    for (args, cause) in cases {
        let refused = tuplab(args, DOUBLE);
        assert!(refused.code == 2 && refused.err.contains(cause), "{args:?}: {}", refused.err);
    }
}

#[test]
fn an_input_past_the_limit_is_refused_and_not_cut_short() {
    let refused = tuplab(&["convert", "-"], DOUBLE.to_owned() + &" ".repeat(9 << 20));
    assert!(refused.code == 2 && refused.err.contains("8 MiB"), "{}", refused.err);
}

#[test]
fn a_closed_pipe_changes_no_exit_code() {
    let mut child = command(&["check", "-"]).spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(double_at("x").as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(1), Vec::new()));
}
