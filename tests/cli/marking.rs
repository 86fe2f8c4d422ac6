use crate::{DATA, DOUBLE, double_at, folder_of, tuplab_in};
use std::io::Write;
use tuplab::Deadline;
use tuplab::api::mark::{MarkOutcome, mark};

fn outcome(exercise: &str, hand_in: &str) -> MarkOutcome {
    mark(exercise, hand_in, Some(1), Deadline::NEVER).unwrap().outcome
}

#[test]
fn order_variable_names_and_finer_sorts_do_not_matter() {
    let hand_in = format!(
        "0 : nat\ns : nat -> nat\ndbl : nat -> nat\ndbl (s n) -> s (s (dbl n))\ndbl 0 -> 0\n\
         {DATA}[dbl] x = <x + 1, 2*x>"
    );
    assert_eq!(outcome(DOUBLE, &hand_in), MarkOutcome::Passed);
}

#[test]
fn any_change_to_the_rules_fails() {
    let right = double_at("x + 1");
    let changes = [
        right.replace("dbl 0 -> 0", "0 : o\ns, dbl : o -> o"),
        right.replace("dbl 0 -> 0", "dbl 0 ->= 0"),
        right.replace("s (s (dbl x))", "s (dbl x)"),
        right.replace("dbl 0 -> 0", "dbl 0 -> 0\ndbl x -> x"),
        // The rule looks the same, but its `x` is a constant now.
        right.replace("vars x", "vars y") + "[x] = <0, 0>",
    ];
    for hand_in in changes {
        assert_eq!(outcome(DOUBLE, &hand_in), MarkOutcome::RulesChanged, "{hand_in}");
    }
}

#[test]
fn the_basic_terms_cannot_be_narrowed() {
    let signature = "0 : o\ns, dbl : o -> o\n";
    let exercise = format!("{signature}pair : o -> o -> o\n{DOUBLE}");
    let hand_in = format!("{signature}{}", double_at("x + 1"));
    assert_eq!(outcome(&exercise, &hand_in), MarkOutcome::RulesChanged);

    // With `both` in a sort of its own, no size of an argument would hold `a` and `b` together.
    let rules = "f a b x -> f x x x\nsize o = set\n[a] = <0, {a}>\n[b] = <0, {b}>\n";
    let typed = |sort: &str| format!("a, b : o\nboth : {sort}\nf : o -> o -> o -> o\n{rules}");
    assert_eq!(outcome(&typed("o"), &typed("other")), MarkOutcome::RulesChanged);
    assert_ne!(outcome(&typed("o"), &typed("o")), MarkOutcome::RulesChanged);
}

#[test]
fn a_folder_is_marked_as_a_table_whose_names_stay_text() {
    let folder = folder_of(&[
        ("task.tup", DOUBLE),
        ("=1+1.tup", &double_at("x + 1")),
        ("a/answer.txt", &double_at("x^2 + 1")),
        ("b, \"c\".tup", &double_at("x")),
        ("d.tup", "dbl (s"),
        ("e.tup", DOUBLE),
        (".hidden", ""),
    ]);
    let args = ["check", ".", "--rules", "task.tup", "--bound", "1"];
    let table = tuplab_in(&folder, &args);
    assert!(table.code == 1 && table.out.ends_with("1 of 5 pass.\n"), "{}", table.out);

    let csv = tuplab_in(&folder, &[&args[..], &["--csv"]].concat()).out;
    let starts = [
        "file,result,bound,remark",
        "'=1+1.tup,pass,O(n),",
        "a/answer.txt,bound too high,O(n²),",
        "\"b, \"\"c\"\".tup\",incompatible,,",
        "d.tup,unreadable,,",
        "e.tup,undecided,,",
    ];
    assert_eq!(csv.lines().count(), starts.len(), "{csv}");
    assert!(csv.lines().zip(starts).all(|(line, start)| line.starts_with(start)), "{csv}");

    let one = tuplab_in(&folder, &["check", "a/answer.txt", "--rules", "task.tup", "--json"]);
    assert_eq!((one.code, &one.json()["marks"][0]["degree"]), (0, &2.into()));
}

#[test]
fn an_error_in_the_teachers_file_marks_nobody() {
    let folder = folder_of(&[("task.tup", "dbl (s"), ("in/a.tup", DOUBLE)]);
    let refused = tuplab_in(&folder, &["check", "in", "--rules", "task.tup"]);
    assert!(refused.code == 2 && refused.err.starts_with("task.tup:1:"), "{}", refused.err);
}

#[test]
fn a_sheet_marks_each_student_against_each_exercise() {
    let fence = |settings| format!("```exercise {settings}\n{DOUBLE}```\n");
    let sheet = format!("# Week 1\n{}{}", fence("bound=2"), fence("bound=1 points=2"));
    let folder = folder_of(&[
        ("sheet.md", &sheet),
        ("in/A_1_assignsubmission_file/a.tup", &double_at("x^2 + 1")),
        ("in/B_2_assignsubmission_file/b.tup", &double_at("x")),
        ("in/C_3_assignsubmission_file/Thumbs.db", ""),
    ]);
    let args = ["check", "in", "--rules", "sheet.md"];
    let with = |flags: &[&str]| tuplab_in(&folder, &[&args[..], flags].concat());
    let (table, csv) = (with(&[]), with(&["--csv"]).out);
    assert!(
        table.code == 1 && table.out.contains("1 of 3 pass.\n  1 fail dbl 0 -> 0"),
        "{}",
        table.out
    );
    assert!(csv.contains("\nA,1,1,1,pass,") && csv.contains(",0,bound too high,"), "{csv}");
    assert!(csv.ends_with("C,3,0,0,no answer,,0,no answer,,The folder is empty.\n"), "{csv}");
    assert_eq!(with(&["--json"]).json()["students"][0]["points"], 1.0);
    assert_eq!(with(&["--bound", "1"]).code, 2);
}

#[test]
fn a_zip_is_marked_as_its_folder_is() {
    let files =
        [("a/one.tup", double_at("x + 1")), ("b.tup", double_at("x + 1").replace("2*x", "3*x"))];
    let mut bytes = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut bytes);
    for (name, text) in &files {
        let (mut entry, config) = archive.new_file(name).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        writer.write_all(text.as_bytes()).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    let task = double_at("?");
    let folder =
        folder_of(&[("in/a/one.tup", &files[0].1), ("in/b.tup", &files[1].1), ("task.tup", &task)]);
    std::fs::write(folder.path().join("in.zip"), &bytes).unwrap();
    std::fs::write(folder.path().join("cut.zip"), &bytes[..40]).unwrap();
    let run = |name| tuplab_in(&folder, &["check", name, "--rules", "task.tup", "--fixed", "dbl"]);
    let zipped = run("in.zip").out;
    assert!(zipped.contains("tuples changed") && zipped.ends_with("1 of 2 pass.\n"), "{zipped}");
    assert_eq!(zipped, run("in").out);
    assert_eq!(run("cut.zip").code, 2);
}
