//! Texts with known verdicts, in each spelling.

use crate::support::read;
use crate::{ADDITION, DOUBLING, SWAP, cases};
use tuplab::api::answers::check_asking;
use tuplab::api::check::{evaluate, explain};
use tuplab::syntax::{ask, print};
use tuplab::trs::Asking;
use tuplab::{Checked, Deadline, Question, Rewriting, Start, TextEdit, Verdict};

const WIDEST: Question = Question { rewriting: Rewriting::Full, start: Start::All };

fn checked(text: &str) -> Checked {
    tuplab::check(text, Deadline::NEVER).unwrap_or_else(|errors| panic!("{}\n{text}", errors[0]))
}

fn refusal(text: &str) -> String {
    tuplab::check(text, Deadline::NEVER).unwrap_err().remove(0).message
}

/// Assumes a text in ASCII.
fn edited(text: &str, edits: &[TextEdit]) -> String {
    edits.iter().rev().fold(text.to_owned(), |mut text, edit| {
        text.replace_range(edit.from..edit.to, &edit.insert);
        text
    })
}

#[test]
fn each_case_gets_its_verdict_and_prints_as_it_reads() {
    for (name, text, expected) in cases("full-check") {
        let found = checked(&text);
        let degree = found.degree.map_or("none".to_owned(), |degree| degree.to_string());
        let verdict = match found.verdict {
            Verdict::Compatible => format!("compatible {degree}"),
            other => format!("{other:?}").to_lowercase(),
        };
        assert_eq!(verdict, expected, "{name}: {}", found.summary);
        assert_eq!(read(&print(&read(&text))), read(&text), "{name}");
    }
}

#[test]
fn proofs_are_worded_in_their_own_notation() {
    let shown = ["matrix", "division-copies-unpaid", "values-from-two", "not-strictly-monotone"];
    let cases = cases("full-check").into_iter().filter(|case| shown.contains(&&*case.0));
    let texts: Vec<String> = cases.map(|case| checked(&case.1).explanation).collect();
    insta::assert_snapshot!(texts.join("\n==========\n\n"));
}

#[test]
fn the_spellings_of_lecture_notes_mean_the_same() {
    let polynomial = read(&format!("{DOUBLING}[0] = 0\n[s] x = x + 1\n[dbl] x = 3*x + 1"));
    for spelled in [
        "[0] = 0\n[s](x) = x + 1\n[dbl](x) = 3x + 1",
        "0_A = 0\ns_A(x) = x + 1\ndbl_{A}(x) = 3x + 1",
        "POL(0) = 0\nPOL(s(x)) = x + 1\nPOL(dbl(x)) = 3*x + 1",
        "[0] := 0,\n[s(x)] := x + 1,\n[dbl] x := 3*x + 1",
    ] {
        assert_eq!(read(&format!("{DOUBLING}{spelled}")), polynomial, "{spelled}");
    }
    let matrix = read(&format!("{SWAP}[a] x = [[1, 1], [0, 1]]*x\n[b] x = x + [0, 1]"));
    for spelled in [
        "[a](x) = [1 1; 0 1] x\n[b](x) = [1, 0; 0, 1] x + [0; 1]",
        "a_M(x) = (1 1; 0 1)x + 0\nb_M(x) = x + (0, 1)^T",
        "[a] x = [1 1\n         0 1]*x\n[b] x = [[0], [1]] + x",
    ] {
        assert_eq!(read(&format!("{SWAP}{spelled}")), matrix, "{spelled}");
    }
}

#[test]
fn mistakes_are_named() {
    for (claims, cause) in [
        ("[a] x = [[1, 1], [0, 1]]*x\n[b] x = x + [0, 1, 0]", "needs 2 numbers"),
        ("[a] x = [[1, 1], [0]]*x", "2 rows of 2"),
        ("[a] x = [[1, -1], [0, 1]]*x", "negative"),
        ("[a] x = [[1, 1], [0, 1]]*y", "no parameter"),
        ("[a] x = x + inf", "finite"),
        ("[a] x = x + [0, 1]\nvalues >= 1", "polynomial"),
        ("[a] x = <x.c, x>", "`rewriting full`"),
        ("rewriting full\n[a] x = <x.c, x>\n[b] x = x + 1", "Expected a tuple"),
        ("rewriting full\nsize o = set", "cannot be a set"),
        ("rewriting outermost", "`innermost` or `full`"),
        ("start all\nstart basic", "earlier line"),
    ] {
        let message = refusal(&format!("{SWAP}{claims}"));
        assert!(message.contains(cause), "{claims}: {message}");
    }
}

#[test]
fn each_kind_of_bound_is_named() {
    let bound =
        |claims: &str| checked(&format!("start all\nvars x\nf x -> x\n{claims}")).bound.unwrap();
    let functions = ["x + 1", "2*x + 1", "x^2 + x + 2", "2^x + x"];
    let bounds = functions.map(|function| bound(&format!("[f] x = {function}")));
    assert_eq!(bounds, ["O(n)", "2^O(n)", "2^2^O(n)", "finite"]);
    // A variable is a term too, and its value is squared at each level.
    assert_eq!(bound("values >= 2\n[f] x = x^2"), "2^2^O(n)");
}

#[test]
fn a_value_below_the_least_one_is_refused() {
    let found =
        checked("values >= 1\nvars x\nf x -> x\ng 0 -> f (g 0)\n[0] = 0\n[f] x = x + x\n[g] x = x");
    assert_eq!(found.verdict, Verdict::Incompatible);
    assert!(found.summary.contains("not always at least 1"), "{}", found.summary);
}

#[test]
fn what_is_argued_for_innermost_runtime_is_refused_elsewhere() {
    let tuples = "[0] = <0, 0>\n[s] x = <0, x + 1>\n[add] x y = <y + 1, x + y>\n";
    for (question, more, verdict) in [
        ("rewriting full", "", Verdict::Incompatible),
        ("rewriting full", "by innermost", Verdict::Compatible),
        ("rewriting full", "refund [add] r = 0", Verdict::Undecided),
        ("rewriting full", "by unfold rule 2", Verdict::Undecided),
        ("rewriting full\nstart all", "by innermost", Verdict::Compatible),
        ("start all", "by split x in rule 1", Verdict::Undecided),
        ("start all", "refund [add] r = r", Verdict::Undecided),
    ] {
        let found = checked(&format!("{question}\n{ADDITION}{tuples}{more}"));
        assert_eq!(found.verdict, verdict, "{question}, {more}: {}", found.summary);
    }
    let copies = "rewriting full\nvars x\ndup x -> node x x\nfull (s x) -> dup (full x)\nby innermost\n\
                  [s] x = <0, x + 1>\n[node] x y = <0, 0>\n[dup] x = <1, 0>\n[full] x = <2*x, 0>";
    assert!(checked(copies).summary.contains("rule 1 copies x, which may hold a call"));
}

#[test]
fn a_flag_overrides_the_text_in_any_format() {
    let text = format!("rewriting full\n{SWAP}[a] x = <x.c + x, x>\n[b] x = <x.c, x + 1>");
    let asking = Asking { rewriting: Some(Rewriting::Innermost), start: Some(Start::All) };
    let found = check_asking(&text, asking, Deadline::NEVER).unwrap();
    assert!(found.summary.contains("innermost derivational complexity is at most quadratic"));

    let file = "(VAR x)\n(RULES a(b(x)) -> b(a(x)))";
    let offer = checked(file).diagnostics.remove(0).fixes.remove(0);
    assert_eq!(read(&edited(file, &offer.edits)).question, WIDEST);
    let found = check_asking(file, WIDEST.into(), Deadline::NEVER).unwrap();
    assert_eq!((found.question, found.diagnostics.len()), (Some(WIDEST), 0));
}

#[test]
fn asking_another_question_keeps_the_meaning_of_the_tuples() {
    let innermost = format!(
        "# Sums.\n{ADDITION}[0] = <0, 0>\n[s] x = <0, x + 1>\n[add] x y = <y + 1, x + y>\n"
    );
    let widest = edited(&innermost, &ask(&innermost, WIDEST).unwrap());
    assert_eq!(checked(&widest).degree, Some(2), "{widest}");
    assert_eq!(
        read(&edited(&widest, &ask(&widest, Question::default()).unwrap())),
        read(&innermost)
    );

    let full = format!("rewriting full\n{SWAP}[a] x = <x.c + x, x>\n[b] x = <x.c, x + 1>");
    let narrowed = edited(&full, &ask(&full, Question::default()).unwrap());
    assert_eq!(read(&narrowed).method, read(&full).method);
}

#[test]
fn a_rule_can_be_tried_at_values_from_the_least_one() {
    let text = "values >= 2\nvars x\nf x -> x\n[f] x = x^2";
    assert_eq!(explain(text, 0, Deadline::NEVER).unwrap().inputs[0].value, "2");
    let evaluated = evaluate(text, 0, &["3".into()]).unwrap().comparisons.remove(0).evaluated;
    assert_eq!(tuplab::report::plain(&evaluated), "9 ≥ 1 + 3");
    assert!(evaluate(text, 0, &["1".into()]).is_err());
}
