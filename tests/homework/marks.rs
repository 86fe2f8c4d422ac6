use crate::{DATA, DOUBLE, HALF, double_at, opened, zip};
use tuplab::api::homework::answers;
use tuplab::api::homework::marks::{ClassMarks, mark_class};
use tuplab::{Deadline, link};

fn sheet() -> String {
    format!(
        "# Week 1\n```exercise bound=1 points=0.1\n{DOUBLE}---\n{DATA}```\n\
         ```exercise bound=1 points=0.2\n{HALF}```\n"
    )
}

fn half() -> String {
    format!("{HALF}{DATA}[half] x = <x + 1, x>\n")
}

fn file(first: &str, second: &str) -> String {
    answers::write("Week 1", &[first.into(), second.into()])
}

fn marked(files: &[(&str, &str)]) -> ClassMarks {
    let files: Vec<_> = files.iter().map(|(path, text)| (*path, text.as_bytes())).collect();
    mark_class(
        &sheet(),
        opened(&zip(&files)),
        &|it, text| it.mark(text, Deadline::NEVER),
        &mut |_| {},
    )
    .unwrap()
}

/// Each student as `name/id total: result, result. Notes`.
fn rows(marks: &ClassMarks) -> Vec<String> {
    let rows = marks.students.iter().map(|it| {
        let results = it.answers.iter().map(|answer| answer.as_ref().map_or("-", |it| it.result));
        let results = results.collect::<Vec<_>>().join(", ");
        format!("{}/{} {}: {results}. {}", it.name, it.id, it.points, it.notes.join(" "))
    });
    rows.map(|row| row.trim().to_owned()).collect()
}

#[test]
fn a_download_from_moodle() {
    let right = file(&double_at("x + 1"), &half());
    let pasted = format!("<p>{}</p>", right.replace('<', "&lt;").replace('\n', "<br>"));
    let address = format!("https://example.org/t/#view=growth&amp;z={}", link::pack(&half()));
    let linked = format!("<p>Here: <a href=\"{address}\">my answer</a>.</p>");
    let marks = marked(&[
        ("Student Ä_11_assignsubmission_file_/a.txt", &right),
        ("Student B_12_assignsubmission_onlinetext/onlinetext.html", &pasted),
        ("Student B_13_assignsubmission_file/dbl.tup", &double_at("x^2 + 1")),
        ("Student B_13_assignsubmission_onlinetext/onlinetext.html", &linked),
        ("Student_C_14_assignsubmission_file_scan.pdf", "%PDF-1.4"),
        ("Student D_15_assignsubmission_file/Thumbs.db", "\0"),
    ]);
    let expected = [
        "Student B/12 0.3: pass, pass.",
        "Student B/13 0.2: bound too high, pass.",
        "Student D/15 0: -, -. The folder is empty.",
        "Student Ä/11 0.3: pass, pass.",
    ];
    let rows = rows(&marks);
    assert_eq!(rows[..4], expected);
    assert!(
        rows[4].starts_with("Student_C/14 0: -, -.") && rows[4].contains("is a PDF"),
        "{rows:?}"
    );
}

#[test]
fn a_download_from_canvas() {
    let code = double_at("x + 1").replace(' ', "%20").replace('\n', "%0A");
    let code = code.replace('<', "%3C").replace('>', "%3E");
    let marks = marked(&[
        ("all/onea_101_9001_answers.txt", &file(&double_at("x"), "")),
        ("all/onea_101_9002_answers-1.txt", &file(&double_at("x + 1"), "")),
        ("all/twob_LATE_102_9003_my_2_answers.txt", &file("", &half())),
        ("all/xc_103_link.html", &format!("<a href=\"https://example.org/#code={code}\">Go</a>")),
        ("all/yd_104_text.html", "<h1>Week 1: D</h1><p>https://example.org/#z=1.eNor</p>"),
    ]);
    let expected = [
        "onea/101 0.1: pass, -. Exercise 1 has several answers; the best counts.",
        "twob/102 0.2: -, pass.",
        "xc/103 0.1: pass, -.",
        "yd/104 0: -, -. yd_104_text.html: The link is cut off or damaged.",
    ];
    assert_eq!(rows(&marks), expected);
}

#[test]
fn whatever_is_not_marked_is_told() {
    let right = file(&double_at("x + 1"), &half());
    let marks = marked(&[
        ("in/a/cut.txt", &right[..right.find("[half]").unwrap()]),
        ("in/b/empty.txt", " \n"),
        ("in/c/other.tup", "vars x\nf x -> x"),
        ("in/d.txt", &right.replace("Week 1", "Week 2").replace("Exercise 2", "Exercise 3")),
        ("in/e.txt", &file(&half(), HALF)),
    ]);
    let expected = [
        "a/ 0.1: pass, undecided. cut.txt: Its last line is missing, so it may be cut off.",
        "b/ 0: -, -. empty.txt: It is empty.",
        "c/ 0: -, -. other.tup: Its rules are those of no exercise.",
        "d.txt/ 0.1: pass, -. d.txt: It is headed “Week 2”. d.txt: The sheet has no exercise 3.",
        "e.txt/ 0: rules changed, -.",
    ];
    assert_eq!(rows(&marks), expected);
}

#[test]
fn failures_are_counted_by_the_teachers_rules_and_names_stay_text() {
    let reordered =
        format!("vars n\ndbl (s n) -> s (s (dbl n))\ndbl 0 -> 0\n{DATA}[dbl] x = <1, 2*x>");
    let marks = marked(&[
        ("=1+1", &file(&double_at("0"), "")),
        ("a, \"b\"", &file(&reordered, "")),
        ("c", &file(&double_at("x + 1"), "")),
    ]);
    let failures: Vec<_> =
        marks.exercises[0].failures.iter().map(|it| (&*it.rule, it.students)).collect();
    assert_eq!(failures, [("dbl (s x) -> s (s (dbl x))", 2), ("dbl 0 -> 0", 1)]);
    assert_eq!(marks.exercises[0].passed, 1);
    let starts = [
        "student,id,total,points 1,result 1,remark 1,points 2,result 2,remark 2,notes",
        "'=1+1,,0,0,incompatible,",
        "\"a, \"\"b\"\"\",,0,0,incompatible,",
        "c,,0.1,0.1,pass,",
    ];
    assert_eq!(marks.csv.lines().count(), starts.len());
    assert!(marks.csv.lines().zip(starts).all(|(line, it)| line.starts_with(it)), "{}", marks.csv);
}

#[test]
fn names_are_taken_for_canvas_only_where_they_tell_students_apart() {
    let (answer, sheet) = (half(), sheet());
    let names = |paths: &[&str]| {
        let mut files: Vec<_> = paths.iter().map(|path| (*path, &*answer)).collect();
        files.push(("sheet.md", &sheet));
        marked(&files).students.into_iter().map(|it| it.name).collect::<Vec<_>>()
    };
    assert_eq!(names(&["hw_3_2026_a.tup", "hw_3_2026_b.tup"]).len(), 2);
    assert_eq!(names(&["a/hw_1_2026_x.tup", "b/hw_2_2026_x.tup"]), ["a", "b"]);
    assert_eq!(names(&["in/a_1_8_x.tup", "in/b_2_9_x.tup", "c.tup"]), ["a", "b", "c.tup"]);
}
