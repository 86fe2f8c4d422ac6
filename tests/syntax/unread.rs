//! Nothing that bears on the answer is passed over in silence: rules, questions and encodings.

use crate::{SAMPLES, assert_refused, diagnostics, problem, underlined};
use tuplab::syntax::{decode, read};
use tuplab::{Severity, convert};

#[test]
fn a_rule_that_is_not_read_gets_a_message() {
    use Severity::{Note, Warning};
    let [tup, ari, wst, xml, hermes] = SAMPLES;
    let in_xml = |extra: &str| xml.replace("</problem>", &format!("{extra}</problem>"));
    for (text, severity) in [
        (format!("{tup}# spin x -> spin x\n# spin 0 -> 0"), Note),
        (format!("{tup}#spin(x) -> #spin(x)"), Warning),
        ("vars x\nf x -> spin#(x)".to_owned(), Warning),
        (format!("# spin(x) -> spin(x)\n{wst}"), Note),
        (format!("{ari}; (rule (spin x) (spin x))"), Note),
        (format!("{ari}(meta-info (rule (spin x) (spin x)))"), Warning),
        (format!("{ari}(fun |a 0)\n(rule (spin x) (spin x))\n(fun b| 0)"), Warning),
        (format!("{wst}(COMMENT (VAR y) (RULES spin(x)->spin(x)))"), Note),
        (format!("{wst}(GOAL spin(x) -> spin(x))"), Warning),
        (format!("{hermes}(* spin X => spin X *)"), Note),
        (in_xml("<!-- <rule>spin</rule> -->"), Note),
        (in_xml("<metainformation><rule>spin</rule></metainformation>"), Warning),
        (in_xml("spin(x) -&gt; spin(x)"), Warning),
        (format!("```\n{tup}```\nspin x -> spin x"), Warning),
    ] {
        let [message] = &read(&text).unwrap().diagnostics[..] else { panic!("{text}") };
        assert_eq!(message.severity, severity, "{text}");
        let underlined = underlined(&text, message.range);
        assert!(underlined.contains("spin") || underlined == "#(x)", "{text}");
    }
}

#[test]
fn prose_and_types_in_comments_are_no_rules() {
    let text = "vars x # f : nat -> nat\n# Steps written `->=` are free.\n# ->\nf x -> x # C# too";
    assert_eq!(diagnostics(text), []);
}

#[test]
fn a_rule_on_the_line_of_a_fence_is_read() {
    let clean = problem("vars x\nf x -> x\ng x -> g x");
    for text in ["```vars x\nf x -> x\ng x -> g x```", "vars x\nf x -> x\n```g x -> g x"] {
        assert_eq!(problem(text), clean, "{text}");
    }
    assert_eq!(problem("vars x\nf x -> x\n~~~x -> x").trs.rules.len(), 2);
}

#[test]
fn no_section_is_swallowed() {
    assert_refused(include_str!("faults/brackets-in-comments.trs"), "inside the comment");
    assert_refused("(RULES a -> b)(COMMENT :( )(STRATEGY OUTERMOST)(COMMENT :) )", "inside the");
    assert_refused("(RULES a -> b)(MORE c->c)", "no section `MORE`");
}

#[test]
fn a_condition_needs_no_spaces() {
    assert_refused(include_str!("faults/condition-without-spaces.trs"), "Conditional");
    for rest in
        ["h(x) |f(x) -> b", "h(x)\n|x -> b", "x|f(x) -> b", "h(x)|x == b", "h(x)<=f(x) -> b"]
    {
        assert_refused(&format!("(VAR x)(RULES f(x) -> {rest})"), "Conditional");
    }
    assert_eq!(problem("(VAR x)(RULES f(x) -> |g(x) |g(x) -> x |0|(x) -> x)").trs.rules.len(), 3);
}

#[test]
fn an_ari_file_asks_what_its_category_asks() {
    assert_refused(include_str!("faults/outermost.ari"), "outermost");
    let [_, ari, _, xml, _] = SAMPLES;
    let (full, all) = (xml.replace("INNERMOST", "FULL"), xml.replace("constructor-based", "full"));
    for (category, twin) in [
        ("Runtime_Complexity_Innermost_Rewriting", xml),
        ("Runtime_Complexity_Full_Rewriting", &full),
        ("TRS_Innermost", &all),
        ("Derivational_Complexity_Full_Rewriting", &all.replace("INNERMOST", "FULL")),
    ] {
        let text = format!("; @xtcfilename \"./{category}/a/b.xml\"\n{ari}");
        let said = |text| diagnostics(text).into_iter().map(|it| it.message).collect::<Vec<_>>();
        assert_eq!(said(&text), said(twin));
        assert_eq!(convert(&text).unwrap().text, convert(twin).unwrap().text);
    }
    assert!(convert(&full).unwrap().text.starts_with("# This file asks about full rewriting."));
}

#[test]
fn xml_is_read_in_its_declared_encoding() {
    let decoded = decode(include_bytes!("faults/declared-encoding.xml")).unwrap();
    assert_eq!(problem(&decoded.text).trs.signature.symbols[0].name, "длина");
    assert_eq!(decoded.diagnostics, []);
    let file = |label: &str, name: &[u8]| {
        decode(&[format!("<?xml version='1.0' encoding = '{label}'?>").as_bytes(), name].concat())
    };
    assert!(file("Shift_JIS", b"\x92\xb7").unwrap().text.ends_with('長'));
    assert!(file("latin1", "é".as_bytes()).unwrap().diagnostics[0].message.contains("like UTF-8"));
    assert!(file("Shift_JIS", b"\x92").unwrap_err()[0].message.contains("mean nothing"));
    assert!(file("Klingon", b"\xe9").unwrap_err()[0].message.contains("not known"));
}
