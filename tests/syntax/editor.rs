//! Highlighting, completion, and the edits that put tuples into a text.

use crate::{LISTS, SAMPLES, problem, underlined};
use tuplab::api::editor::{complete, highlight, insert_proof, skeleton};
use tuplab::api::prove::prove;
use tuplab::search::SearchOptions;
use tuplab::syntax::TokenClass::{self, *};
use tuplab::syntax::diagnostic::{TextEdit, TextRange};
use tuplab::view::search::ProveAnswer;
use tuplab::{Deadline, check, run};

/// The tokens of one class, with spaces between them.
fn tokens(text: &str, class: TokenClass) -> String {
    let tokens = highlight(text).tokens.into_iter().filter(|token| token.class == class);
    tokens
        .map(|token| underlined(text, TextRange { from: token.from, to: token.to }))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn roles_are_told_apart_in_a_text_with_errors() {
    let text = "vars x # 🙂\nf (s x) -> x :: []\ng (c x -> f x\nsize o = (a, b)\n[f] y = <2y.a + ?, (max(y.b, 1), 0)";
    assert_eq!(tokens(text, Defined), "f g f f");
    assert_eq!(tokens(text, Constructor), "s :: [] c");
    assert_eq!(tokens(text, Variable), "x x x x x y y y");
    assert_eq!(tokens(text, Component), "a b a b");
    assert_eq!(tokens(text, Keyword), "vars size max");
    assert_eq!(
        [Comment, Sort, Number, Hole].map(|class| tokens(text, class)),
        ["# 🙂", "o", "2 1 0", "?"]
    );
    let highlighting = highlight(text);
    assert_eq!(underlined(text, highlighting.costs[0]), "2y.a + ?");
    assert_eq!(underlined(text, highlighting.sizes[0]), "(max(y.b, 1), 0)");
}

#[test]
fn every_format_is_highlighted() {
    for text in SAMPLES {
        assert!(tokens(text, Defined).contains("len len inc len inc"), "{text}");
        assert!(tokens(text, Constructor).contains("zero cons s"), "{text}");
        assert!(tokens(text, Variable).ends_with("q x x"), "{text}");
        assert!(tokens(text, Comment).contains("of a list"), "{text}");
    }
}

/// The labels offered at the end of `line`.
fn offers(line: &str) -> String {
    let text = format!("{LISTS}[s] x = <0, x + 1> # 🙂\n{line}");
    let options = complete(&text, text.encode_utf16().count()).options;
    options.into_iter().map(|option| option.label).collect::<Vec<_>>().join(" ")
}

#[test]
fn completions_fit_their_place() {
    assert!(offers("a").starts_with("0 s nil cons add rev vars size"));
    assert_eq!(offers("rev (cons head tail) -> t"), "head tail 0 s nil cons add rev");
    assert_eq!(offers("f : nat -> "), "nat list");
    assert_eq!(offers("["), "0 nil cons add rev");
    assert!(offers("[cons] x q = <0, (").starts_with("x q.l q.m max"));
    assert_eq!(offers("[cons] x q = <2q."), "l m");
    assert_eq!(offers("[add] x y = <0, {"), "0 nil");
    assert_eq!(offers("# re"), "");
    assert_eq!(complete("vars x\n🙂 ab", 12).from, 10);
}

#[test]
fn a_skeleton_adds_the_missing_tuples_only() {
    let text = "vars x\nf(s(x)) → f(x) # down\n\n⟦s⟧ n = ⟨0, n+1⟩ # one more\n";
    let filled = TextEdit::apply(text, &skeleton(text).unwrap());
    assert_eq!(filled, format!("{text}[f] x = <?, ?>\n"));
    assert_eq!(skeleton(&filled).unwrap(), []);
}

fn inserted(text: &str, proof: &str) -> String {
    TextEdit::apply(text, &insert_proof(text, proof).unwrap())
}

const PROOF: &str = "f : nat -> b\ns : nat -> nat\nf (s x) -> f x\nsize nat = (n)\n\
    [f] x = <x.n, 0>\n[s] x = <0, x.n + 1>\nrefund [f] r = r";

#[test]
fn a_proof_replaces_only_an_earlier_one() {
    assert_eq!(
        inserted("# Down.\nvars x\nvars y\nf(s(x)) → f(x) # step\n", PROOF),
        "# Down.\nvars x\nvars y\nf(s(x)) → f(x) # step\n\nsorts inferred\nsize nat = (n)\n\
         [f] x = <x.n, 0>\n[s] x = <0, x.n + 1>\n\nrefund [f] r = r\n"
    );
    assert_eq!(
        inserted(
            "```\r\nf, s : o -> o\r\nf (s x) -> f x\r\nrefund [s] r = r\r\n[s] y = <0, ?> # mine\r\n```",
            PROOF
        ),
        "```\r\nf, s : o -> o\r\nf (s x) -> f x\r\nrefund [f] r = r\r\nsorts inferred\r\nsize nat = (n)\r\n\
         [s] x = <0, x.n + 1> # mine\r\n[f] x = <x.n, 0>\r\n```"
    );
    let plain = "f : nat -> b\ns : nat -> nat\nf (s x) -> f x\n[f] x = <x, 0>\n[s] x = <0, x + 1>";
    assert_eq!(inserted(PROOF, plain), plain);
    assert!(insert_proof("vars x\nf (s x) -> x", PROOF).is_err());
}

fn found(text: &str) -> ProveAnswer {
    let mut options = SearchOptions::default();
    options.timeout = None;
    prove(text, &options, &mut |_| {}).unwrap()
}

#[test]
fn a_found_proof_goes_after_any_text_and_changes_none_of_it() {
    let cases = [
        include_str!("../cases/prove/countdown.tup"),
        include_str!("../cases/prove/quotient.tup"),
        include_str!("../cases/prove/reverse.tup"),
        include_str!("typed/latex.txt"),
        include_str!("typed/equations.txt"),
        include_str!("typed/set-of-rules.txt"),
        include_str!("typed/if-then-else.txt"),
    ];
    for text in cases.into_iter().chain(SAMPLES) {
        let answer = found(text);
        let (upper, both) = (answer.proof.unwrap(), answer.full_proof.unwrap());
        let proved = inserted(text, &upper);
        assert!(proved.starts_with(text.trim_end()) && !proved.contains("\nlower "), "{proved}");
        assert_eq!(check(&proved, Deadline::NEVER).unwrap().degree, answer.degree, "{proved}");
        assert_eq!(inserted(&proved, &upper), proved);
        let with_lower = inserted(&proved, &both);
        assert!(with_lower.starts_with(proved.trim_end()), "{with_lower}");
        assert_eq!(problem(&with_lower).witness.is_some(), answer.lower.is_some());
        assert_eq!(inserted(&with_lower, &upper), with_lower);
    }
}

#[test]
fn a_witness_alone_leaves_the_tuples_as_they_are() {
    let text = "f x -> f x\n[f] x = <1, x>";
    let with_witness = inserted(text, &found("f x -> f x").full_proof.unwrap());
    assert!(with_witness.starts_with(&format!("{text}\n\nlower loop")), "{with_witness}");
}

#[test]
fn found_tuples_use_the_names_of_the_rules() {
    let proof = found("len [] -> 0\nlen (head : tail) -> s (len tail)").proof.unwrap();
    assert!(
        proof.contains("[len] tail = <tail + 1") && proof.contains("head tail = <0"),
        "{proof}"
    );
}

#[test]
fn after_a_search_the_same_terms_run_and_rules_can_be_added() {
    let length = "vars x q\nlen nil -> 0\nlen (cons x q) -> s (len q)\n";
    let sorted = "len : list -> nat\nnil : list\n0 : nat\ncons : elem -> list -> list\ns : nat -> nat\n\
        len nil -> 0\nlen (cons x q) -> s (len q)\nsize list = (l, m)\n[len] q = <q.l + 1, q.l>\n\
        [nil] = <0, (0, 0)>\n[0] = <0, 0>\n[cons] x q = <0, (q.l + 1, x)>\n[s] x = <0, x + 1>";
    for (proof, has_sorts) in [(&*found(length).proof.unwrap(), false), (sorted, true)] {
        let proved = inserted(length, proof);
        assert_eq!(proved.contains("sorts inferred"), has_sorts, "{proved}");
        for term in ["len [1, 2, 3]", "len [[1], [], [2]]"] {
            assert_eq!(run(&proved, term, Deadline::NEVER).unwrap().steps, 4);
        }
        for rule in ["twice x -> s (s x)", "len (s x) -> x"] {
            let longer = format!("{proved}{rule}");
            assert_eq!(run(&longer, "len [1]", Deadline::NEVER).unwrap().steps, 2);
        }
    }
}

#[test]
fn a_tuple_spells_a_sign_as_the_rules_do() {
    for sign in [":", "::", "+", "-", "*", "/", "++", "@", "<=", ">=", "==", "∧", "∨"] {
        let text = format!("vars x y\nf (x {sign} y) -> f (¬ y)\nf [] -> []\n");
        let blank = TextEdit::apply(&text, &skeleton(&text).unwrap());
        assert!(blank.contains(&format!("\n[{sign}] ")) && !blank.contains('|'), "{blank}");
        let problem = tuplab::syntax::read(&blank).expect(&blank).problem;
        assert!(problem.interpretation().tuples.iter().all(Option::is_some), "{blank}");
    }
}
