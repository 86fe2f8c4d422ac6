//! Students' mistakes: what is said, what is underlined, and what each fix does.

use crate::{LISTS, SAMPLES, diagnostics, underlined};
use std::fmt::Write;
use tuplab::syntax::diagnostic::TextEdit;
use tuplab::syntax::read;

/// Each text after `prelude`, with its messages and the text that each fix leaves.
fn transcript(prelude: &str, texts: &[&str]) -> String {
    let mut out = String::new();
    for own in texts {
        let text = format!("{prelude}{own}");
        writeln!(out, "> {}", own.replace('\n', "\n> ")).unwrap();
        for diagnostic in diagnostics(&text) {
            writeln!(out, "{diagnostic}\n  under: {:?}", underlined(&text, diagnostic.range))
                .unwrap();
            for fix in diagnostic.fixes {
                let fixed = TextEdit::apply(&text, &fix.edits);
                let outcome = if read(&fixed).is_ok() { "" } else { " (errors remain)" };
                writeln!(
                    out,
                    "  {}: {:?}{outcome}",
                    fix.label,
                    fixed.strip_prefix(prelude).unwrap_or(&fixed)
                )
                .unwrap();
            }
        }
        out.push('\n');
    }
    out
}

#[test]
fn in_rules_with_a_signature() {
    let report = transcript(
        LISTS,
        &[
            "add (s x y -> s (add x y)",
            "add (s x) y -> s (add x y",
            "add (s x) y -> add (s x y",
            "add (s x) y -> s (add x y))",
            "add 0 y = y",
            "add 0 y",
            "add 0 y ->\nadd x (s y) -> z",
            "add 0 y -> y -> y",
            "add 0 -> 0",
            "add (s x y) y -> y",
            "add s x y -> y",
            "add nil y -> y",
            "rev (cons x x) -> nil",
            "rev nil -> 0",
            "add 0 y -> z",
            "add 0 y -> 2",
            "x -> 0",
            "rev nill -> nil",
            "rev nil -> nill",
            "add O y -> y",
            "add 1 y -> y",
            "rev (cosn x q) -> q",
            "add x y -> x + y",
            "add x y -> x y",
            "add x y -> x @ y",
            "add x |y -> x",
            "s : nat -> list",
            "f : nat => nat\nf x -> x\n[f] x = <1, x>",
            "f : nat nat -> nat",
            "vars x s",
            "vars x : nat",
            "vars x\nadd 0 y -> y",
        ],
    );
    insta::assert_snapshot!(report);
}

#[test]
fn in_rules_without_a_signature() {
    let report = transcript(
        "",
        &[
            "",
            "# only a comment",
            "0 : nat",
            "vars x y\nadd x 0 -> x\nadd x (s y) -> s (add x)",
            "vars x\nadd x 0 -> x\nadd x (s y) -> s (add x y)",
            "vars q\nrev nil -> nil\nlen nill -> 0",
            "vars x\nx -> a",
            "vars x\nf x -> x\nsize nil = 0",
            "vars x\nf (s x -> f x\n[f] x = <x, 0>",
            "vars x\nf (s x) -> f x\n[0] = <0, 0>",
            "vars x\nf (s x) -> f x\nsize nat = (a, b)",
        ],
    );
    insta::assert_snapshot!(report);
}

#[test]
fn in_tuples() {
    let report = transcript(
        LISTS,
        &[
            "[add] x y = <xy + 1, x + y>",
            "[add] x y = <x2, x + y>",
            "[add] x y = <x 2, x + y>",
            "[add] x y = <z, x + y>",
            "[add] x y = <log(x), x + y>",
            "[add] x y = <y + 1, x + y",
            "[add] x y = <max(x, y + 1, x + y>",
            "[add] x y = <2*(x + 1, x + y>",
            "[add] x y = <y + 1>",
            "[add] x y = (y + 1, x + y)",
            "[add] x y -> <y + 1, x + y>",
            "add x y = <y + 1, x + y>",
            "[add x (s y)] = <y + 1, x + y>",
            "[add] x = <x, x>",
            "[add] x x = <x, x>",
            "[add] x 0 = <1, x>",
            "[add] x (s y) = <1, x>",
            "[add] x y = <inf, x>",
            "[add] x y = <1, -x>",
            "[add] x y = <x/y, 0>",
            "[add] x y = <x/0, 0>",
            "[add] x y = <x^y, 0>",
            "[add] x y = <(x; 0; 0), 0>",
            "[add] x y = <(0; x), 0>",
            "[add] x y = <if x > y then 1 else 0, 0>",
            "[add] x y = <{0}, 0>",
            "[add] x y = <0, (x, y)>",
            "[add] x y = <x.l, 0>",
            "[s] = <0, λx y. x + 1>",
            "[cons] x q = <0, q.l + 1>",
            "[cons] x q = <0, q.l + 1, x>",
            "[rev] q = <q + 1, q>",
            "[rev] q = <ql, q>",
            "[rev] q = <q.n, q>",
            "[nil] = <0, (0, 0)>\n[nil] = <0, (0, 1)>",
            "[cnos] x q = <0, q>",
            "size lsit = (a, b)",
            "size nat = (a, a)",
            "refund [add] z = z + 1",
        ],
    );
    insta::assert_snapshot!(report);
}

#[test]
fn in_other_formats() {
    let report = transcript(
        "",
        &[
            "(format TRS)\n(fun f 1)\n(rule (f x) (f x)\n(rule (f x x) x)\n(rule (f x) y)",
            "(format TRS)\n(fun f one)\n(rule (f x) x))",
            "(format MSTRS)\n(fun f (-> N N))\n(rule (f x) x)",
            "(VAR x)\n(RULES\n  f(x -> x\n  f(x) = x\n  g(x x) -> x\n  f(x, x) -> f(x)\n)",
            "(VAR x)\n(RULES\n  f(x) -> f(s(x)\n  g(x) -> x\n)",
            "(VAR x\n(RULES f(x) -> x)",
            "(VAR x)\n(RULS f(x) -> x)",
            "Signature: [ f : a -> a ]\nVars: [ X : b ]\nRules: [ f X => X ; f Y => X ; f X = X ]",
            "Signature: [ f : a -> a ]\nVars: [ X : a ]\nRules: [\n  f X => X\n  f X => X\n]",
            "(* Signature: [ f : a -> a ]",
            "<problem><trs></rules></problem>",
            "<problem><trs><rules><rule><lhs>",
            "<html><body/></html>",
        ],
    );
    insta::assert_snapshot!(report);
}

#[test]
fn one_mistake_hides_no_other() {
    let lines = [
        "add (s x y -> y",
        "add 0 y = y",
        "rev nil -> 0",
        "add 0 y -> z",
        "[add] x y = <xy, 0",
        "[s] x = <0, y>",
        "[rev] q = <0, 0>",
    ];
    let found: Vec<usize> = diagnostics(&format!("{LISTS}{}", lines.join("\n")))
        .iter()
        .map(|error| error.line)
        .collect();
    assert_eq!(found, (9..16).collect::<Vec<_>>());
    let broken = SAMPLES[3]
        .replace("<var>q</var>", "<var/>")
        .replace("<name>nil</name></funapp>", "</funapp>");
    assert_eq!(diagnostics(&broken).len(), 2);
}
