//! At a limit a text is read, past it the limit is named, and neither needs much stack.

use crate::{LISTS, assert_reads_back, assert_refused, diagnostics, problem};
use tuplab::limits::*;
use tuplab::syntax::{highlight, read_start_term};

/// Runs `test` with as little stack as a browser gives a worker.
fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(512 << 10).spawn(test).unwrap().join().unwrap();
}

fn nest(open: &str, core: &str, close: &str, times: usize) -> String {
    format!("{}{core}{}", open.repeat(times), close.repeat(times))
}

/// A rule whose left side has this depth, in each format.
fn deep_rules(depth: usize) -> [String; 5] {
    let curried = nest("(f ", "x", ")", depth - 1);
    let xml = nest("<funapp><name>f</name><arg>", "<var>x</var>", "</arg></funapp>", depth - 1);
    [
        format!("vars x\n{curried} -> x"),
        format!("(format TRS)(fun f 1)(rule {curried} x)"),
        format!("(VAR x)(RULES {} -> x)", nest("f(", "x", ")", depth - 1)),
        format!(
            "<problem><trs><rules><rule><lhs>{xml}</lhs><rhs><var>x</var></rhs></rule></rules></trs></problem>"
        ),
        format!("Signature: [f : o -> o] Vars: [x : o] Rules: [{curried} => x]"),
    ]
}

fn with_cost(cost: &str) -> String {
    format!("{LISTS}[add] x y = <{cost}, 0>")
}

#[test]
fn the_nesting_of_terms() {
    on_a_small_stack(|| {
        deep_rules(TERM_DEPTH).iter().for_each(|text| assert_reads_back(&problem(text)));
        for text in deep_rules(TERM_DEPTH + 1).iter().chain(&deep_rules(50_000)) {
            assert_refused(text, "limit of 500 levels");
        }
        assert_refused(
            &format!("vars x\nf x -> {}x", "x :: ".repeat(50_000)),
            "limit of 500 levels",
        );
    });
}

#[test]
fn the_nesting_of_expressions() {
    for (open, close) in [
        ("max(", ", 1)"),
        ("2^(", ")"),
        ("", " - 1"),
        ("", "/2"),
        ("1 + (", ")"),
        ("if x >= 1 then 0 else ", ""),
    ] {
        assert_reads_back(&problem(&with_cost(&nest(open, "x", close, EXPRESSION_DEPTH - 2))));
        assert_refused(&with_cost(&nest(open, "x", close, 20_000)), "limit of 64 levels");
    }
    assert_refused(&with_cost(&nest("(", "x", ")", 20_000)), "limit of 64 levels");
}

#[test]
fn the_length_of_expressions() {
    let sum = |length: usize| "x+".repeat(length / 2 - 1) + "x";
    assert_reads_back(&problem(&with_cost(&sum(EXPRESSION_LENGTH))));
    let long = sum(EXPRESSION_LENGTH + 2);
    for text in [
        with_cost(&long),
        with_cost(&format!("max({})", long.replace('+', ","))),
        format!("{LISTS}refund [add] x = {long}"),
        format!("{LISTS}cost add x y = {long}"),
        format!("{LISTS}outcome add x y = r with r >= {long}"),
    ] {
        assert_refused(&text, "limit of 10000 words and signs");
    }
    let many = format!("cost add x y = {}\n", sum(EXPRESSION_LENGTH)).repeat(26);
    for text in [format!("{LISTS}{many}"), with_cost(&sum(INPUT_BYTES - 1000))] {
        assert_refused(&text, "limit of 250000 words and signs");
        assert_eq!(highlight(&text).tokens, []);
    }
}

#[test]
fn a_start_term_may_be_as_deep_as_it_likes() {
    on_a_small_stack(|| {
        let signature = problem(LISTS).trs.signature;
        let numeral = read_start_term("100000", &signature, false).unwrap();
        assert_eq!(numeral.nodes.len(), 100_001);
        assert!(
            read_start_term(&nest("s (", "0", ")", 100_000), &signature, false).unwrap() == numeral
        );
        for text in ["99999999999999999999999", "add 1500000 1500000"] {
            assert!(
                read_start_term(text, &signature, false).unwrap_err()[0]
                    .message
                    .contains("limit of 2000000 symbols")
            );
        }
    });
}

#[test]
fn the_other_limits_are_named() {
    assert_refused(&" ".repeat(INPUT_BYTES + 1), "limit of 8 MiB");
    assert_eq!(highlight(&"#".repeat(INPUT_BYTES + 1)).tokens, []);
    assert_refused(&with_cost("x^99999999999"), "limit of 256 for an exponent");
    assert_refused(&with_cost("((x^16 + 1)^16)^2"), "limit of 256 for an exponent");
    assert_refused(&with_cost(&"9".repeat(NUMBER_DIGITS + 1)), "digits");
    assert_refused("(format TRS)(fun f 4000000000)(rule f f)", "limit of 256 arguments");
    assert_refused(&format!("vars x\nf{} -> x", " x".repeat(ARITY + 1)), "limit of 256 arguments");
    assert_refused(
        &format!("{LISTS}size nat = ({}z)", "a, ".repeat(SIZE_COMPONENTS)),
        "limit of 64 components",
    );
    assert_refused(&format!("<problem{}/>", " a=''".repeat(XML_ATTRIBUTES + 1)), "XML attributes");
    assert_refused(
        &format!("vars\n{} -> a", "f".repeat(NAME_LENGTH + 1)),
        "limit of 256 characters",
    );
    let wide: String = (0..2000).map(|number| format!("(fun f{number} 256)")).collect();
    assert_refused(&wide, "limit of 500000 symbols and arguments");
    assert_eq!(diagnostics(&"a b c\n".repeat(10_000)).len(), DIAGNOSTICS);
}
