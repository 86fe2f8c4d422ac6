//! Highlighting, completion, and the edits that put tuples into a text.

use crate::{LISTS, SAMPLES, problem, underlined};
use tuplab::api::editor::{complete, highlight, insert_proof, skeleton};
use tuplab::api::prove::prove;
use tuplab::search::SearchOptions;
use tuplab::syntax::TokenClass::{self, *};
use tuplab::syntax::diagnostic::{TextEdit, TextRange};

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
    let edited = TextEdit::apply(text, &insert_proof(text, proof).unwrap());
    assert_eq!(problem(&edited), problem(proof), "{edited}");
    edited
}

const PROOF: &str = "f : nat -> b\ns : nat -> nat\nf (s x) -> f x\nsize nat = (n)\n\
    [f] x = <x.n, 0>\n[s] x = <0, x.n + 1>\nrefund [f] r = r";

#[test]
fn a_proof_keeps_comments_and_rules_and_replaces_the_rest() {
    assert_eq!(
        inserted("# Down.\nvars x\nvars y\nf(s(x)) → f(x) # step\n", PROOF),
        "# Down.\nf : nat -> b\ns : nat -> nat\nf(s(x)) → f(x) # step\n\nsize nat = (n)\n\
         [f] x = <x.n, 0>\n[s] x = <0, x.n + 1>\n\nrefund [f] r = r\n"
    );
    assert_eq!(
        inserted(
            "```\r\nf, s : o -> o\r\nf (s x) -> f x\r\nrefund [s] r = r\r\n[s] y = <0, ?> # mine\r\n```",
            PROOF
        ),
        "```\r\nf : nat -> b\r\ns : nat -> nat\r\nf (s x) -> f x\r\nrefund [f] r = r\r\nsize nat = (n)\r\n\
         [s] x = <0, x.n + 1> # mine\r\n[f] x = <x.n, 0>\r\n```"
    );
    let plain = "f : nat -> b\ns : nat -> nat\nf (s x) -> f x\n[f] x = <x, 0>\n[s] x = <0, x + 1>";
    assert_eq!(inserted(PROOF, plain), plain);
}

#[test]
fn a_proof_turns_another_format_into_tup_and_must_fit_the_rules() {
    assert!(inserted("(VAR x)(RULES f(s(x)) -> f(x))", PROOF).contains("\nf : nat -> b\n"));
    assert!(insert_proof("vars x\nf (s x) -> x", PROOF).is_err());
}

#[test]
fn found_proofs_of_every_kind_go_in_and_can_be_replaced() {
    for text in [
        include_str!("../cases/prove/countdown.tup"),
        include_str!("../cases/prove/fibonacci.tup"),
        include_str!("../cases/prove/quotient.tup"),
        include_str!("../cases/prove/reverse.tup"),
    ] {
        let mut options = SearchOptions::default();
        options.timeout = None;
        let proof = prove(text, &options, &mut |_| {}).unwrap().full_proof.unwrap();
        let filled = TextEdit::apply(text, &skeleton(text).unwrap());
        let proved = inserted(&filled, &proof);
        let mut kept = text.lines().filter(|line| !line.starts_with("vars"));
        assert!(kept.all(|line| proved.contains(line)), "{proved}");
        assert_eq!(inserted(&proved, &proof), proved);
        inserted(&proved, text);
    }
}
