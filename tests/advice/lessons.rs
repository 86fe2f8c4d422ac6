//! What a student is told for three typical wrong answers to each lesson.

use super::{advice, said};
use std::path::Path;
use tuplab::Deadline;
use tuplab::api::homework::sheet;
use tuplab::api::mark::mark;
use tuplab::view::advice::AdviceRequest;

/// A lesson, a part of its solution, and three things that students write in its place.
const WRONG: &[(&str, &str, [&str; 3])] = &[
    ("01-counting-steps", "<x + 1, 2*x>", ["<x, 2*x>", "<4, 2*x>", "<x^2 + 1, 2*x>"]),
    ("02-why-sizes", "<x + 1, 3*x>", ["<x + 1, x>", "<x + 1, x + 3>", "<x + 1, 4*x>"]),
    (
        "03-tuple-of-a-term",
        "<6*x + 5, 6*x>",
        ["<6*x + 4, 6*x>", "<4*x + 5, 6*x>", "<6*x + 5, 4*x>"],
    ),
    (
        "04-every-rule-pays",
        "<x + 1, max(x, y)>",
        ["<x, max(x, y)>", "<x + 1, y>", "<x + 1, min(x, y)>"],
    ),
    (
        "05-recursion",
        "<x^2 + 2*x + 1, x^2>",
        ["<x + 100, x^2>", "<x^2 + 1, x^2>", "<x^2 + 2*x + 1, x>"],
    ),
    (
        "06-two-components",
        "<q.l*q.m + 2*q.l + 1, (q.l, 2*q.m)>",
        [
            "<q.l + 1, (q.l, 2*q.m)>",
            "<q.l*q.m + 1, (q.l, 2*q.m)>",
            "<q.l*q.m + 2*q.l + 1, (2*q.l, q.m)>",
        ],
    ),
    (
        "07-reading-the-bound",
        "<q.t + 2*q.l + 1, q.t>",
        ["<q.l*q.t + 2*q.l + 1, q.t>", "<q.t + 1, q.t>", "<q.t + 2*q.l + 1, q.l>"],
    ),
    ("08-why-innermost", "<2*x + 1, inf>", ["<x + 1, inf>", "<2*x + 1, 2*x>", "<2^x + 2*x, inf>"]),
    (
        "09-finding-tuples",
        "<q + 1, q + r>",
        ["<q + 0, q + r>", "<q + 1, 0*q + r>", "<q + 1, 2*q + r>"],
    ),
    ("10-your-own-program", "<q + 1, q>", ["<q/2, q>", "<1, q>", "<q + 1, 0>"]),
    (
        "11-conditionals",
        "<n*q + 3*q + 2, q + 1>",
        ["<n*q + 3*q + 2, q>", "<1, q + 1>", "<n*q + 3*q + n + 3, q + 1>"],
    ),
    (
        "12-amortisation",
        "refund [trim] r = r",
        ["", "refund [trim] r = 2*r", "refund [count] r = r"],
    ),
    (
        "13-lower-bounds",
        "2*x>\n[both] x = <4*x + 4",
        [
            "x^2 + x>\n[both] x = <4*x + 4",
            "2*x>\n[both] x = <3*x + 4",
            "2*x>\n[both] x = <x^2 + 4*x + 4",
        ],
    ),
    ("14-merge-sort", "4*q*log2(2*q - 1) + 1", ["10*q + 1", "4*q*log2(q) + 1", "4*q^2 + 1"]),
    ("15-polynomials", "x + 2*y + 1", ["x + y", "x + 2*y", "2*y + 1"]),
    (
        "16-matrices",
        "[[1, 1], [0, 0]]*x + [0, 1]",
        ["[[1, 0], [0, 0]]*x + [1, 0]", "[[1, 1], [0, 0]]*x", "[[0, 1], [0, 0]]*x + [0, 1]"],
    ),
    (
        "17-why-division-needs-tuples",
        "x.c + y.c + x*(y.c + y + 1) + 1",
        ["x*(y + 1) + 1", "x.c + y.c + x*(y + 1) + 1", "x.c + y.c + x*(y.c + y + 1)"],
    ),
    ("18-what-innermost-saves", "2*x + 3", ["x + 1", "x + 100", "2*x + 1"]),
    (
        "19-tuple-of-map",
        "F.c(x) + F.c(F.s(x)) + 1",
        ["2*F.c(x) + 1", "F.c(x) + F.c(F.s(x))", "F.c(F.s(x)) + 1"],
    ),
    (
        "20-folds",
        "n*F.c(iterate(n, z, \\a. F.s(a))) + n + 1",
        ["n*F.c(z) + n + 1", "n*F.c(iterate(n, z, \\a. F.s(a))) + 1", "n + 1"],
    ),
];

#[test]
fn each_wrong_answer_is_refused_and_diagnosed() {
    let mut out = String::new();
    for (lesson, right, wrong) in WRONG {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("www/lessons/{lesson}.md"));
        let exercise =
            sheet::read(&std::fs::read_to_string(path).unwrap()).unwrap().exercises.remove(0);
        let (solution, goal) = (exercise.solution.unwrap(), Some(exercise.task.bound.clone()));
        let marked = |text: &str| {
            mark(&exercise.text, text, exercise.task.clone(), Deadline::NEVER).unwrap()
        };
        assert!(marked(&solution).passed, "{lesson}");
        out += &format!("## {lesson}\n");
        for answer in wrong {
            let text = solution.replace(right, answer);
            let (mark, advice) =
                (marked(&text), advice(&text, &AdviceRequest { goal: goal.clone(), search: None }));
            assert!(!mark.passed, "{lesson}: {answer}");
            out += &format!("\n`{answer}`\n  {}\n  {}\n", mark.message, said(&advice.remarks));
            for (hint, number) in advice.hints.chunks(1).zip(1..) {
                out += &format!("  {number}. {}\n", said(hint));
            }
        }
        out += "\n";
    }
    insta::assert_snapshot!(out);
}
