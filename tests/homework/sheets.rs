use crate::{DATA, DOUBLE, double_at};
use std::path::Path;
use tuplab::Deadline;
use tuplab::api::homework::{answers, sheet, writing};

fn fence(settings: &str, given: &str, solution: &str) -> String {
    let tuple = |cost| format!("{DATA}[dbl] x = <{cost}, 2*x>\n");
    format!("```exercise {settings}\n{DOUBLE}---\n{}---\n{}```\n", tuple(given), tuple(solution))
}

/// Each fault as `line: message`.
fn faults(text: &str) -> Vec<String> {
    writing::review(text).iter().map(|it| format!("{}: {}", it.line, it.message)).collect()
}

#[test]
fn every_lesson_and_sample_starts_unsolved_and_has_a_solution_that_passes() {
    for folder in ["www/lessons", "www/sheets"] {
        for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).read_dir().unwrap() {
            let path = entry.unwrap().path();
            let text = std::fs::read_to_string(&path).unwrap();
            assert_eq!(faults(&text), [""; 0], "{}", path.display());
            assert!(!sheet::read(&text).unwrap().exercises.is_empty(), "{}", path.display());
        }
    }
}

#[test]
fn settings_hints_and_prose_are_told_apart() {
    let exercise = fence("start=dbl (s 0) points=1.5 bound=n log n", "?", "x + 1");
    let shown = format!("````\n# No title\n{exercise}````\n");
    let text = format!("{shown}# Title\n{exercise}\n- One\nline.\n\n  More.\n- Two\n\nAfter.\n");
    let sheet = sheet::read(&text.replace('\n', "\r\n")).unwrap();
    let [exercise] = &sheet.exercises[..] else { panic!("{sheet:?}") };
    assert_eq!(sheet.title, "Title");
    assert_eq!(sheet.prose, [shown + "# Title\n", "\nAfter.\n".into()]);
    assert_eq!(exercise.hints, ["One\nline.\n\nMore.", "Two"]);
    assert_eq!((&*exercise.start, exercise.points), ("dbl (s 0)", 1.5));
    assert_eq!(exercise.task.bound, "n log n");
}

#[test]
fn each_mistake_is_named_at_its_line() {
    let good = fence("bound=1", "?", "x + 1");
    let cases = [
        (fence("points=2", "?", "x + 1"), "1: The exercise needs a goal"),
        (fence("bound=1 bonus=2", "?", "x + 1"), "1: There is no setting `bonus`"),
        (fence("bound=1 points=-1", "?", "x + 1"), "1: `points` is a number"),
        (fence("bound=1 views=search", "?", "x + 1"), "1: An exercise has no view `search`"),
        (fence("bound=fast", "?", "x + 1"), "1: `fast` is no bound"),
        (fence("bound=1 methods=luck", "?", "x + 1"), "1: There is no method `luck`"),
        (fence("bound=1 fixed=z", "?", "x + 1"), "1: `z` is to be fixed"),
        (fence("bound=1", "x + 1", "x + 1"), "1: The exercise is solved as it starts"),
        (fence("bound=1", "?", "x^2 + 1"), "10: The solution does not pass"),
        (fence("bound=1", "y", "x + 1"), "8: "),
        (fence("bound=1", "?", "y"), "12: "),
        (
            good.replace("dbl 0 ->", "dbl 0 0 ->"),
            "3: `dbl` has 2 arguments here, but 1 argument on line 4",
        ),
        (good.replace("```\n", "") + &good, "1: This block has no closing line"),
        (format!("```demo\n{DOUBLE}{good}"), "1: This block has no closing line"),
        (format!("- Item\n  {good}"), "2: An exercise starts at the margin"),
        (format!("1. {good}"), "1: An exercise starts at the margin"),
        (writing::without_solutions(&good).unwrap(), "1: The exercise has no solution"),
    ];
    for (text, start) in cases {
        let found = faults(&text);
        assert!(found.len() == 1 && found[0].starts_with(start), "{text}{found:?}");
    }
}

#[test]
fn leaving_out_the_solutions_changes_nothing_else() {
    let text = format!("# T\n{0}- Hint\n\n---\n{0}", fence("bound=1", "?", "x + 77"));
    let stripped = writing::without_solutions(&text).unwrap();
    assert!(!stripped.contains("77"), "{stripped}");
    let [before, after] = [text, stripped].map(|text| sheet::read(&text).unwrap());
    assert_eq!(before.prose, after.prose);
    for (before, after) in before.exercises.iter().zip(&after.exercises) {
        assert_eq!((&before.text, &before.hints), (&after.text, &after.hints));
    }
}

#[test]
fn every_proved_example_becomes_an_exercise_that_passes_the_review() {
    let mut proved = 0;
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("www/examples").read_dir().unwrap() {
        let text = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        let fence = writing::exercise_from(&text, "", Deadline::NEVER).unwrap();
        let has_solution = sheet::read(&fence).unwrap().exercises[0].solution.is_some();
        let found = faults(&fence);
        assert!(
            found.iter().all(|it| !has_solution && it.contains("has no solution")),
            "{fence}{found:?}"
        );
        proved += usize::from(has_solution);
    }
    assert!(proved > 5, "{proved}");
}

#[test]
fn an_exercise_made_of_a_proof_does_not_give_it_away() {
    let text = double_at("x + 77").replace("[dbl]", "# It takes 77 more.\n[dbl]");
    let fence = writing::exercise_from(&format!("# Doubling\n{text}"), "dbl 2", Deadline::NEVER);
    let exercise = sheet::read(&fence.unwrap()).unwrap().exercises.remove(0);
    assert_eq!(exercise.text, format!("# Doubling\n{DOUBLE}\n{DATA}[dbl] x = <?, ?>\n"));
    assert_eq!((&*exercise.task.bound, &*exercise.start), ("1", "dbl 2"));
}

#[test]
fn any_answers_come_back_from_their_file() {
    let texts =
        ["a\n\n  b ⟨ü⟩\n", "", "=== Exercise 9 ===\n\\=== End ===\n \\x\nTuplab answers: no\n"];
    let file = answers::write("Week 3", &texts.map(String::from));
    let read = answers::read(&format!("Hello,\n{file}Regards").replace('\n', "\r\n")).unwrap();
    assert_eq!(read.texts, (1..).zip(texts.map(String::from)).collect::<Vec<_>>());
    assert!(read.title == "Week 3" && read.whole);
    assert!(!answers::read(&file[..file.len() - 6]).unwrap().whole);
    assert_eq!(answers::read(DOUBLE), None);
}
