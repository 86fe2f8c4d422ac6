//! What a tooltip says of each statement, and the parts of a proof that go past plain tuples.

use tuplab::Deadline;
use tuplab::api::advise::meaning;
use tuplab::api::check::check;
use tuplab::check::Status;
use tuplab::report::plain_prose;

const QUOTIENT: &str = "vars x y
minus x 0 -> x
minus (s x) (s y) -> minus x y
quot (s x) (s y) -> s (quot (minus x y) (s y))
[0] = <0, 0>
[s] x = <0, x + 1>
[minus] x y = <x + 1, x>
[quot] x y = <2*x + 1, x>
refund [minus] r = r
lower loop quot (s x) (s 0); steps 3, 1 at 1.1; layer x = s x";

const GUARDED: &str = "vars x
zero 0 -> true
zero (s x) -> false
f x -> zero 0
by unfold rule 3
outcome zero x = true with x = 0
outcome zero x = false
outcome zero x = stuck
cost zero 0 = 1
cost zero x = 1";

const LEMMA: &str = "0 : nat
s, dbl : nat -> nat
dbl 0 -> 0
dbl (s x) -> s (s (dbl x))
lower lemma dbl x = y; layer x = s x, 0; layer y = s y, 0; induction x; base 1; steps 2, itself at 1.1";

#[test]
fn every_statement_is_explained() {
    let mut out = String::new();
    for text in [QUOTIENT, GUARDED, LEMMA] {
        let mut offset = 0;
        for line in text.lines() {
            let meaning = meaning(text, offset + 1).unwrap();
            assert_eq!((meaning.range.from, meaning.range.to), (offset, offset + line.len()));
            out += &format!("{line}    ({})\n", meaning.kind);
            out.extend(meaning.paragraphs.iter().map(|it| format!("    {}\n", plain_prose(it))));
            offset += line.len() + 1;
        }
    }
    insta::assert_snapshot!(out);
}

#[test]
fn a_text_with_errors_still_names_the_kind_and_a_comment_has_none() {
    let text = "# é😀\nf x ->\nrefund [g] r = r";
    assert_eq!(meaning(text, 2), None);
    let found = meaning(text, 15).unwrap();
    assert_eq!((&*found.kind, found.paragraphs.len()), ("refund", 0));
    assert_eq!(meaning("(VAR x) (RULES f(x) -> x)", 17).unwrap().kind, "rule");
}

#[test]
fn a_refund_is_subtracted_in_sight() {
    let explanation = tuplab::check(QUOTIENT, Deadline::NEVER).unwrap().explanation;
    let sum = "(x + 1) + (2r1 + 1) − r1 = x + r1 + 2, which is at most 2x + 2";
    assert!(explanation.contains(sum), "{explanation}");
    assert!(explanation.contains("[by rule 1 on argument 1 of argument 1]"), "{explanation}");
}

#[test]
fn each_step_of_a_lemma_is_shown() {
    let explanation = tuplab::check(LEMMA, Deadline::NEVER).unwrap().explanation;
    assert!(explanation.contains("dbl 0 → 0 [by rule 1]"), "{explanation}");
    assert!(explanation.contains("[by the induction hypothesis on argument 1 of"), "{explanation}");
}

#[test]
fn a_rule_that_steps_replaced_is_as_bad_as_the_worst_that_it_became() {
    let text = "vars x \n f x -> g x \n g 0 -> 0 \n g (s x) -> x \n g (g x) -> x \n by drop rule 4
        by split x in rule 1 \n [0] = <0, 0> \n [s] x = <0, x + 1> \n [g] x = <1, x> \n [f] x = <2, 0>";
    let written = check(text, Deadline::NEVER).unwrap().written;
    let marks: Vec<_> = written.iter().map(|rule| (rule.status, rule.judged)).collect();
    let holds = |index| (Status::Holds, index);
    assert_eq!(marks, [(Status::Fails, Some(1)), holds(Some(3)), holds(Some(4)), holds(None)]);
}

#[test]
fn linear_differences_in_a_cost_are_written_as_one_that_still_passes() {
    let explained = |cost: &str| {
        let text = format!(
            "vars x y \n f x y -> s 0 \n [s] x = <0, x + 1>
            cost f x y = {cost} if 2*x >= y + 2 \n cost f x y = 1"
        );
        let checked = tuplab::check(&text, Deadline::NEVER).unwrap();
        assert_eq!(checked.degree, Some(0), "{}", checked.summary);
        checked.explanation
    };
    for square in ["", "x^2 + "] {
        let explanation = explained(&format!("{square}5*(2*x - y) + (2*x - y - 2) + 2*x"));
        assert!(explanation.contains("(14x − 6y) − 2"), "{explanation}");
        explained(&format!("{square}(14*x - 6*y - 2)"));
    }
}
