//! The four other formats, and what they refuse.

use crate::{SAMPLES, assert_reads_back, assert_refused, diagnostics, problem};
use tuplab::syntax::Format;
use tuplab::syntax::diagnostic::Severity;
use tuplab::syntax::{print, read};

const XML: &str = SAMPLES[3];

#[test]
fn every_format_is_recognised_and_gives_the_same_system() {
    let formats = [Format::Tup, Format::Ari, Format::Wst, Format::Xtc, Format::Hermes];
    for (text, format) in SAMPLES.into_iter().zip(formats) {
        let reading = read(text).unwrap();
        assert_eq!((reading.format, reading.diagnostics), (format, Vec::new()));
        assert_eq!(reading.problem, problem(SAMPLES[0]));
    }
}

#[test]
fn tup_that_starts_like_another_format_is_tup() {
    for text in [
        "(*) : a -> a -> a\nx * y -> x",
        "(sort x) ++ y -> y\nvars x y",
        "Rules : a\nRules -> Rules",
    ] {
        assert_eq!(read(text).unwrap().format, Format::Tup);
    }
}

#[test]
fn what_real_files_do() {
    let sorted = "0 : N\nf : N -> B\n\nf x ->= f 0\n";
    for (text, printed) in [
        (
            "(format MSTRS)(sort N)(sort B)(fun 0 N)(fun f (-> N B))(rule (f x) (f |0|) :cost 0)",
            sorted,
        ),
        ("(RULES f(x) ->= f(0()))(SIG (0 -> N) (f N -> B))(GOAL COMPLEXITY)", sorted),
        (
            "(VAR @x)(RULES ::(@x,[]) -> #0)",
            "|::| : o -> o -> o\n|[]| : o\n|#0| : o\n\n|::| |@x| |[]| -> |#0|\n",
        ),
        ("(VAR x)(RULES f(x)->a a->f(a))", "f : o -> o\na : o\n\nf x -> a\na -> f a\n"),
        (
            "(VAR x)(RULES a->b(x) -> x |(x) -> x)",
            "|a->b| : o -> o\n|\\u{7c}| : o -> o\n\n|a->b| x -> x\n|\\u{7c}| x -> x\n",
        ),
        ("(COMMENT a -> b (RULES c -> d))(RULES a -> a)(COMMENT 1) so :-( )", "a : o\n\na -> a\n"),
        ("(COMMENT sad :-( )\n(RULES a -> a)(from a book)", "a : o\n\na -> a\n"),
        ("(VAR x)(RULES f(x) -> x())", "f : o -> o\nx : o\n\nf x_1 -> x\n"),
    ] {
        assert_eq!(print(&problem(text)), printed);
        assert_reads_back(&problem(text));
    }
}

#[test]
fn xml_has_weak_rules_and_entities() {
    let weak = "<relrules><rule><lhs><funapp><name>&lt;=</name></funapp></lhs>\
        <rhs><funapp><name>nil</name></funapp></rhs></rule></relrules></rules>";
    assert!(print(&problem(&XML.replace("</rules>", weak))).ends_with("|<=| ->= nil\n"));
}

#[test]
fn other_kinds_of_problem_are_refused_by_name() {
    for (text, cause) in [
        ("(format CTRS oriented)(fun f 1)(rule (f x) x (= x x))", "Conditional"),
        ("(format TRS)(fun f 1)(rule (f x) x (= x x))", "Conditional"),
        ("(format ETRS)(fun f 2 :theory AC)", "Equational"),
        ("(format CSTRS)(fun f 1 :replacement-map (1))", "Context-sensitive"),
        ("(format HRS)(sort a)", "Higher-order"),
        ("(format TRS)(fun a 0)(rule a a :cost 2)", "Other costs"),
        ("(VAR x)(RULES f(x) -> x | x -> a)", "Conditional"),
        ("(CONDITIONTYPE ORIENTED)(VAR x)(RULES f(x) -> x)", "Conditional"),
        ("(VAR x y)(THEORY (AC f))(RULES f(x,y) -> x)", "Equational"),
        ("(RULES a -> b)(STRATEGY CONTEXTSENSITIVE (f 1))", "Context-sensitive"),
        ("(RULES a -> b)(STRATEGY OUTERMOST)", "outermost"),
        ("(VAR f x)(RULES app(f,x) -> f(x))", "Higher-order"),
        (&XML.replace("INNERMOST", "OUTERMOST"), "outermost"),
        (&XML.replace("</rhs>", "</rhs><conditions/>"), "Conditional"),
        (&XML.replace("</arity>", "</arity><theory>AC</theory>"), "Equational"),
        (&XML.replace("</arity>", "</arity><replacementmap/>"), "Context-sensitive"),
        (&XML.replace("signature>", "higherOrderSignature>"), "Higher-order"),
        ("Signature: [ map : (a -> a) -> a ] Vars: [] Rules: []", "Higher-order"),
        ("Signature: [ c : a ] Vars: [ F : a -> a ] Rules: [ c => c ]", "Higher-order"),
        ("vars x\nf x -> x | x = a", "Conditional"),
    ] {
        assert_refused(text, cause);
    }
}

#[test]
fn a_malformed_rules_block_is_never_a_comment() {
    for text in [
        "(VAR x)(RULES a -> b)(RULES f(x -> x)",
        "(VAR x)(RULES a -> b) f(x) -> x)",
        "(VAR x)(RULES a -> b f(x) ->)",
        "(VAR x)(RULES a -> b f(x y) -> x)",
        "(VAR x)(RULES a -> b",
        "(VAR x)(RULES a -> b)(RULE f(x) -> x)",
        "(VAR x)(RULES a -> b)(COMMENT c) f(x) -> x",
        "(VAR x)(RULES a -> b)(COMMENT c\n(RULES f(x) ->)",
    ] {
        assert!(read(text).is_err(), "{text}");
    }
}

#[test]
fn a_wider_question_gets_a_note() {
    for (text, asked) in [
        (&*XML.replace("INNERMOST", "FULL"), "about full rewriting."),
        (&XML.replace("constructor-based", "full"), "about all start terms."),
        ("(RULES a -> b)(STARTTERM CONSTRUCTORBASED)", "about full rewriting."),
        ("(RULES a -> b)", "about full rewriting from all start terms."),
    ] {
        let [note] = &diagnostics(text)[..] else { panic!("{text}") };
        assert_eq!(note.severity, Severity::Note);
        assert!(note.message.contains(asked), "{note}");
    }
}
