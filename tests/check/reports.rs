//! Proofs in words: the view, plain text, LaTeX, and values that a student chooses.

use crate::cases::{self, case};
use std::process::Command;
use tuplab::api::check::{check, evaluate, explain, export};
use tuplab::check::Status;
use tuplab::deadline::Deadline;
use tuplab::report::plain;

#[test]
fn proofs_read_as_recorded() {
    for name in [
        "paper-corrected",
        "stuck-term",
        "toyama-with-pair",
        "partial-application",
        "fails-late",
        "not-monotone",
    ] {
        insta::assert_snapshot!(name, export(&case(name), Deadline::NEVER).unwrap().text);
    }
}

#[test]
fn a_counterexample_comes_with_data_terms_that_can_be_run() {
    let view = check(&case("paper-append-as-printed"), Deadline::NEVER).unwrap();
    let rule = view.rules.iter().find(|rule| rule.status == Status::Fails).unwrap();
    let failing =
        rule.detail.as_ref().unwrap().comparisons.iter().find(|c| c.status == Status::Fails);
    assert_eq!(failing.unwrap().label, "size m");
    let counterexample = failing.unwrap().counterexample.as_ref().unwrap();
    assert_eq!(counterexample.values, ["1", "1"]);
    assert_eq!(plain(&counterexample.evaluated), "0 ≱ 1");
    assert_eq!(counterexample.start_term.as_deref(), Some("append nil (cons (s 0) nil)"));
}

#[test]
fn a_rule_is_evaluated_at_chosen_values() {
    let at = |name: &str, rule, values: &[&str]| {
        let values: Vec<String> = values.iter().map(|&value| value.to_owned()).collect();
        match evaluate(&case(name), rule, &values) {
            Ok(evaluation) => plain(&evaluation.comparisons[0].evaluated),
            Err(errors) => errors[0].message.clone(),
        }
    };
    assert_eq!(at("fails-late", 0, &["2"]), "200002 ≥ 1 + 5");
    assert_eq!(at("fails-late", 0, &[" 200000 "]), "20000000002 ≱ 1 + 40000000001");
    for bad in ["", "-1", "1/2", "1/0", "x", "1e3"] {
        assert!(at("fails-late", 0, &[bad]).starts_with("`x` must be a whole number"), "{bad}");
    }
    assert_eq!(at("fails-late", 0, &[]), "Give one value for each input of the rule: 1 in all.");
    assert_eq!(at("fails-late", 2, &[]), "There is no rule 3: there are 2.");
    assert_eq!(at("toyama-with-pair", 2, &["{0,1}"]), "1 ≱ 1 + 1");
    assert!(at("toyama", 2, &["{0, 1}"]).contains("sets that a normal form can have"));
}

#[test]
fn a_long_proof_unfolds_its_failing_rules_and_the_others_on_request() {
    let rules: String =
        (0..300).map(|n| format!("f{n} x -> x\n[f{n}] x = <{}, x>\n", 299 - n)).collect();
    let text = format!("vars x\n{rules}");
    let view = check(&text, Deadline::NEVER).unwrap();
    assert!(view.rules[299].detail.is_some() && view.rules[298].detail.is_none());
    assert_eq!(plain(&explain(&text, 298, Deadline::NEVER).unwrap().comparisons[0].claim), "1 ≥ 1");
}

fn awkward_names() -> String {
    let long = "n".repeat(250);
    let names = [
        "\\input{x}",
        "</script>",
        "a_b^c&d%e#f$g~",
        "}{",
        "\"`'",
        "é中😀",
        "α",
        "--",
        "[",
        "^^M",
        &long,
    ];
    let mut text = "vars x |y_}|\nsize o = (|a%|, |β\\|)\n".to_owned();
    for name in names {
        text += &format!(
            "|{name}| x |y_}}| -> x\n[|{name}|] |$| q = <2^(q.1^2) + {}, |$|>\n",
            "9".repeat(3000)
        );
    }
    text
}

#[test]
fn names_stay_text_in_latex() {
    let latex = export(&awkward_names(), Deadline::NEVER).unwrap().latex;
    assert!(!latex.contains("\\input") && !latex.contains("^^") && !latex.contains('中'));
    assert!(latex.lines().all(|line| line.len() < 1000));
}

/// Runs where pdflatex is installed.
#[test]
fn latex_compiles() {
    if Command::new("pdflatex").arg("--version").output().is_err() {
        return eprintln!("skipped: pdflatex is not installed");
    }
    let texts = cases::all().into_iter().map(|case| case.1).chain([awkward_names()]);
    let documents: Vec<_> =
        texts.map(|text| export(&text, Deadline::NEVER).unwrap().latex).collect();
    // One run sets all the bodies, after the first preamble.
    let (preamble, _) = documents[0].split_once("\\begin{document}").unwrap();
    let bodies = documents
        .iter()
        .map(|document| document[preamble.len()..].replace("{document}", "{flushleft}"));
    let all =
        format!("{preamble}\\begin{{document}}{}\\end{{document}}", bodies.collect::<String>());
    let folder = env!("CARGO_TARGET_TMPDIR");
    std::fs::write(format!("{folder}/proofs.tex"), all).unwrap();
    let arguments =
        ["-halt-on-error", "-no-shell-escape", "-interaction=nonstopmode", "proofs.tex"];
    let run = Command::new("pdflatex").args(arguments).current_dir(folder).output().unwrap();
    let log = String::from_utf8_lossy(&run.stdout);
    assert!(run.status.success(), "{log}");
}
