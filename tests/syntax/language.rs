//! The ways of writing one thing in `.tup` read the same.

use crate::{LISTS, assert_reads_back, problem};
use tuplab::syntax::{Node, Printer, print, read, read_start_term};
use tuplab::trs::infer_sorts;

/// The last line of the print of `text`.
fn plainly(text: &str) -> String {
    let problem = problem(text);
    assert_reads_back(&problem);
    print(&problem).lines().last().unwrap().to_owned()
}

#[test]
fn rules() {
    for (written, plain) in [
        ("add(x, s(y)) → s(add(x, y))", "add x (s y) -> s (add x y)"),
        ("add (x, s y) ⇒ (add x) y", "add x (s y) -> add x y"),
        ("add s(x) y ->= add x(s y)", "add (s x) y ->= add x (s y)"),
        ("add x |0| ->\n  x # done", "add x 0 -> x"),
        ("add (s\n  x\n) y -> add(x,\n  y)", "add (s x) y -> add x y"),
        ("f c() -> c", "f c -> c"),
        ("f x y -> x + y * x - y", "f x y -> |-| (|+| x (|*| y x)) y"),
        ("f x y -> x - y - x", "f x y -> |-| (|-| x y) x"),
        ("f x y -> s x :: y ++ x :: []", "f x y -> |::| (s x) (|++| y (|::| x |[]|))"),
        ("[] ++ y -> y +\n  y", "|++| |[]| y -> |+| y y"),
        ("+(x, y) -> (*) x y", "|+| x y -> |*| x y"),
        ("size x -> vars x", "size x -> vars x"),
        ("vars x -> refund", "vars x -> refund"),
        ("|insert#1| x -> |a b|", "|insert#1| x -> |a b|"),
        ("𝖿𝗂𝗋𝗌𝗍\u{a0}𝑥 −> ﬁrst 𝑥", "first x -> first x"),
        ("сумма x -> जोड़ x' 🙂", "сумма x -> |जोड़| x' |🙂|"),
    ] {
        assert_eq!(plainly(&format!("vars x y\n{written}")), plain);
    }
}

#[test]
fn tuples() {
    for (written, plain) in [
        ("⟦add⟧ x y = ⟨2x² + x·y − 1, x × y⟩", "[add] x y = <2*x^2 + x*y - 1, x*y>"),
        ("[[add]](x, y) = <x y + 2(x + 1), 0.5x>", "[add] x y = <x*y + 2*(x + 1), 1/2*x>"),
        ("[add] x y = <x - (y - 1), x - y - 1>", "[add] x y = <x - (y - 1), x - y - 1>"),
        ("[add] x y = <2^x^2, (2^x)^2>", "[add] x y = <2^(x^2), (2^x)^2>"),
        ("[add] x y = <2^{x + 1}, x/2^3>", "[add] x y = <2^(x + 1), x/8>"),
        ("[add] x y = <⌊x/2⌋ + ⌈log₂(y)⌉, ∞>", "[add] x y = <floor(x/2) + ceil(log2(y)), inf>"),
        ("[add] x y = <(1; x; y), ?x + ?>", "[add] x y = <(1; x; y), ?*x + ?>"),
        ("[add] x y =\n<(0; 0; y),\n  max{x, y}\n>", "[add] x y = <y, max(x, y)>"),
        ("[add] max |2| = <max, max(max, |2|)>", "[add] |max| |2| = <|max|, max(|max|, |2|)>"),
        ("[rev] q = <2q.l + q_m + q.2, q>", "[rev] q = <2*q.l + q.m + q.m, (q.l, q.m)>"),
        ("[rev] q = <?, ?>", "[rev] q = <?, (?, ?)>"),
        ("[rev] q = ⟨0, ⟨inf, 1⟩⟩", "[rev] q = <0, (inf, 1)>"),
        ("refund [rev] z = z.m*3 + z.l/2 + z.m", "refund [rev] r = 1/2*r.l + 4*r.m"),
        (
            "size nat = set\n[add] x y = <if x ≥ {0} and {0} ⊆ y then 1 else 0, x ∪ y ∪ ∅>",
            "[add] x y = <if x >= {0} and y >= {0} then 1 else 0, union(x, y, {})>",
        ),
    ] {
        assert_eq!(plainly(&format!("{LISTS}{written}")), plain);
    }
}

#[test]
fn types_may_be_curried_or_products() {
    let curried = problem("f : a -> b -> a\nf x y -> x");
    for written in ["a × b → a", "(a, b) -> a", "a -> (b -> a)", "a ->\n  b ->\n  a"] {
        assert_eq!(problem(&format!("f x y -> x\nf : {written}")), curried);
    }
}

fn start_term(text: &str, allow_vars: bool) -> Result<String, String> {
    let signature = problem(LISTS).trs.signature;
    let term =
        read_start_term(text, &signature, allow_vars).map_err(|errors| errors[0].to_string())?;
    Ok(Printer::new(&signature).term(&Node::tree(&term.nodes), &term.vars))
}

#[test]
fn start_terms_write_out_numerals_and_lists() {
    assert_eq!(start_term("add 2 0", false).unwrap(), "add (s (s 0)) 0");
    assert_eq!(
        start_term("rev [1, add 0 0]", false).unwrap(),
        "rev (cons (s 0) (cons (add 0 0) nil))"
    );
    assert_eq!(start_term("rev([])", false).unwrap(), "rev nil");
    assert_eq!(start_term("add x 1", true).unwrap(), "add x (s 0)");
    assert_eq!(start_term("add 1", false).unwrap(), "add (s 0)");
    for (text, cause) in [
        ("add x 1", "1:5: error: The system has no symbol `x`"),
        ("rev 3", "`3` has sort `nat`"),
        ("[nil]", "`nil` has sort `list`"),
        ("add (s 0", "Expected `)`"),
        ("s 0 # 1", "between bars"),
        (" ", "empty"),
    ] {
        let error = start_term(text, false).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_symbol_beats_a_numeral_and_partial_application_needs_a_signature() {
    let reading = read("vars x\nf 3 -> s 0").unwrap();
    assert_eq!(reading.start_term("f 3", false).unwrap().nodes.len(), 2);
    assert_eq!(reading.start_term("f 4", false).unwrap().nodes.len(), 6);
    assert!(reading.start_term("f", false).is_err());
}

#[test]
fn inferred_sorts_are_most_general_and_named_for_their_constructors() {
    let declarations =
        |text: &str| Printer::new(&infer_sorts(&problem(text).trs).signature).declarations();
    assert_eq!(
        declarations(
            "vars x q\nlen nil -> 0\nlen (cons x q) -> s (len q)\nodd (node x q) -> odd x\nodd (node x q) -> odd q\nodd leaf -> true"
        ),
        "len : list -> nat\nnil : list\n0 : nat\ncons : elem -> list -> list\ns : nat -> nat\n\
         odd : tree -> bool\nnode : tree -> tree -> tree\nleaf : tree\ntrue : bool\n"
    );
    assert_eq!(
        declarations("f : n -> n -> n\ng : n -> n\nc : n\nf x y -> y\ng -> f c"),
        "f : n -> n2 -> n2\ng : n2 -> n2\nc : n\n"
    );
}
