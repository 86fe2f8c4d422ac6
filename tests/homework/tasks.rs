use crate::{DATA, DOUBLE, double_at};
use tuplab::Deadline;
use tuplab::api::mark::MarkOutcome::{self, *};
use tuplab::api::mark::mark;
use tuplab::api::task::Task;

fn outcome(given: &str, task: &Task, answer: &str) -> MarkOutcome {
    mark(given, answer, task.clone(), Deadline::NEVER).unwrap().outcome
}

#[test]
fn a_goal_admits_its_own_bound_and_every_better_one() {
    let goals = ["0", "log n", "1", "n", "n log n", "2", "n^2", "exp", "termination"];
    for (cost, least) in [("x + 1", 2), ("x^2 + 1", 5), ("2^x", 7)] {
        for (index, goal) in goals.into_iter().enumerate() {
            let expected = if index < least { BoundTooHigh } else { Passed };
            assert_eq!(
                outcome(DOUBLE, &Task { bound: goal.into(), ..None.into() }, &double_at(cost)),
                expected,
                "{goal}"
            );
        }
    }
}

#[test]
fn only_the_allowed_methods_pass() {
    let plain = double_at("x + 1");
    let amortised = double_at("3*x + 1") + "refund [dbl] r = r\n";
    let split = double_at("x + 2") + "by split x in rule 2\n";
    let cases = [
        (None, [Passed, Passed, Passed]),
        (Some("tuples"), [Passed, MethodNotAllowed, MethodNotAllowed]),
        (Some("amortisation"), [Passed, Passed, MethodNotAllowed]),
        (Some("tuples, case split"), [Passed, MethodNotAllowed, Passed]),
        (Some("guards"), [MethodNotAllowed; 3]),
    ];
    for (methods, expected) in cases {
        let task = Task { methods: methods.map(String::from), ..Some(1).into() };
        assert_eq!([&plain, &amortised, &split].map(|it| outcome(DOUBLE, &task, it)), expected);
    }
}

#[test]
fn a_fixed_tuple_must_stay_but_for_its_holes() {
    let task = Task { fixed: Some("s, dbl".into()), ..Some(1).into() };
    let right = double_at("x + 1");
    let wider = "size o = (a, b)\n[0] = <0, (0, 0)>\n[s] x = <0, (x.a + 1, 0)>\n\
                 [dbl] x = <x.a + 1, (2*x.a, 0)>";
    let cases = [
        (right.replace("[s] x = <0, x + 1>", "[s] n = ⟨0, n+1⟩"), Passed),
        (right.replace("[s] x = <0, x + 1>", "[s] x = <0, x + 2>"), TuplesChanged),
        (right.replace("2*x>", "3*x>"), TuplesChanged),
        (double_at("3*x + 1") + "refund [dbl] r = r\n", TuplesChanged),
        (format!("{DOUBLE}{DATA}"), TuplesChanged),
        (format!("{DOUBLE}{wider}"), TuplesChanged),
    ];
    for (answer, expected) in cases {
        assert_eq!(outcome(&double_at("?"), &task, &answer), expected, "{answer}");
    }
    let free = right.replace("2*x>", "3*x>");
    assert_eq!(outcome(&double_at("?"), &Some(1).into(), &free), Passed);
}

#[test]
fn fixed_sets_are_compared_by_the_names_of_their_constants() {
    let text = |constants: &str, a: &str| {
        format!(
            "{constants} : o\nf : o -> o\nf a -> a\nsize o = set\n\
             [a] = <0, {{{a}}}>\n[b] = <0, {{b}}>\n[f] x = <1, x>"
        )
    };
    let task = Task { fixed: Some("a".into()), ..Some(0).into() };
    assert_eq!(outcome(&text("a, b", "a"), &task, &text("b, a", "a")), Passed);
    assert_eq!(outcome(&text("a, b", "a"), &task, &text("b, a", "b")), TuplesChanged);
}
