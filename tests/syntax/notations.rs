//! Rules from slides, papers, programs and other tools.

use crate::{assert_reads_back, assert_refused, diagnostics, problem, underlined};
use std::fmt::Write;
use tuplab::limits::{NOTATION_BYTES, NOTATION_DEPTH};
use tuplab::random::Random;
use tuplab::syntax::{Node, Printer, TokenClass, complete, highlight, print, read, skeleton};
use tuplab::{Deadline, Severity, TextEdit, TextRange, run};

fn samples() -> Vec<&'static str> {
    include_str!("samples/notations.txt").trim_end().split("\n====\n").collect()
}

#[test]
fn what_each_sample_is_read_as() {
    let mut out = String::new();
    for text in samples() {
        writeln!(out, "> {}", text.replace('\n', "\n> ")).unwrap();
        if let Ok(reading) = read(text) {
            let plain = print(&reading.problem);
            let is_shown = |line: &&str| reading.sorts_declared || !line.contains(" : ");
            let lines = plain.lines().filter(|line| !line.is_empty()).filter(is_shown);
            lines.for_each(|line| writeln!(out, "{line}").unwrap());
        }
        for message in diagnostics(text) {
            writeln!(out, "{message} {:?}", underlined(text, message.range)).unwrap();
            for fix in message.fixes.iter().filter(|_| message.severity != Severity::Note) {
                writeln!(out, "  {}: {:?}", fix.label, fix.edits[0].insert).unwrap();
            }
        }
        out.push('\n');
    }
    insta::assert_snapshot!(out);
}

#[test]
fn a_fix_of_a_readable_text_keeps_its_rules() {
    for text in samples().into_iter().filter(|text| read(text).is_ok()) {
        for message in diagnostics(text) {
            for fix in &message.fixes {
                let fixed = problem(&TextEdit::apply(text, &fix.edits));
                match message.severity {
                    Severity::Note => assert_eq!(fixed, problem(text)),
                    _ => assert!(fixed.trs.rules.len() >= problem(text).trs.rules.len()),
                }
            }
        }
    }
}

#[test]
fn the_usual_rules_compute_what_their_sign_says() {
    for (sign, term, result) in [
        ("+", "f 2 1", "s (s (s 0))"),
        ("-", "f 3 2", "s 0"),
        ("*", "f 2 2", "s (s (s (s 0)))"),
        ("<=", "f 2 2", "true"),
        ("<", "f 2 2", "false"),
        (">=", "f 1 2", "false"),
        (">", "f 3 2", "true"),
        ("==", "f 2 2", "true"),
        ("=", "f 2 1", "false"),
        ("/=", "f 2 2", "false"),
        ("!=", "f 1 2", "true"),
        ("&&", "f true false", "false"),
        ("||", "f false true", "true"),
        ("++", "f [[]] []", "|:| |[]| |[]|"),
        ("@", "f [] [[]]", "|:| |[]| |[]|"),
    ] {
        for text in [format!("f x y = (x {sign} y)"), format!("vars a b\nf a b -> a {sign} b")] {
            let fixed = TextEdit::apply(&text, &diagnostics(&text)[0].fixes[0].edits);
            assert_eq!(run(&fixed, term, Deadline::NEVER).unwrap().term, result, "{fixed}");
            assert!(diagnostics(&fixed).iter().all(|it| it.severity == Severity::Note), "{fixed}");
        }
    }
}

#[test]
fn signs_bind_as_the_manual_says() {
    let rule = |rhs: &str| problem(&format!("f x y z -> {rhs}")).trs;
    for (loose, bracketed) in [
        ("x : y : z", "x : (y : z)"),
        ("x / y / z", "(x / y) / z"),
        ("x ^ y ^ z", "x ^ (y ^ z)"),
        ("x + y * z ^ x <= y : z", "(x + (y * (z ^ x))) <= (y : z)"),
        ("¬ g x ∧ y == z ∨ x ⇒ y", "(((¬ (g x)) ∧ (y == z)) ∨ x) ⇒ y"),
        ("g $ h $ x `k` y", "g (h (k x y))"),
    ] {
        assert_eq!(rule(loose), rule(bracketed));
    }
}

#[test]
fn start_terms_are_written_as_rules_are() {
    let text = "0 <= y -> true\ntrue and y -> y\nhd (x : xs) -> x\nfst (x, y) -> fst x\ng [] -> 0";
    let end = |term| run(text, term, Deadline::NEVER).map(|ran| ran.term);
    assert_eq!(end("0 <= 0 and hd (true : [])").unwrap(), "true");
    assert_eq!(end("fst (0, 0)").unwrap(), "fst 0");
    assert_eq!(underlined("0 <= oops", end("0 <= oops 0").unwrap_err()[0].range), "oops");
}

#[test]
fn data_is_printed_as_it_is_typed() {
    let reading = read("f (s x) (cons (pair x y) q) -> f 0 nil\ng x -> 2").unwrap();
    let printer = Printer::new(&reading.problem.trs.signature).short();
    for text in ["f 3 [pair 0 [1], []]", "f (s (g 0)) (cons (g 1) [1])", "g (s 1)", "g [s 1]"] {
        let term = Node::tree(&reading.start_term(text, false).unwrap().nodes);
        assert_eq!(printer.term(&term, &[]), text);
    }
}

#[test]
fn an_if_of_ones_own_is_warned_of_where_it_cannot_stop_a_recursion() {
    let own = "if true x y -> x\nif false x y -> y\n";
    for (rule, is_warned) in [
        ("down x -> if (zero x) 0 (down (pred x))", true),
        ("f (s x) -> if (p x) (f x) (s (f x))", true),
        ("f (s x) -> if (p x) 0 (f x)", false),
        ("max x y -> if (le x y) y x", false),
    ] {
        let messages = diagnostics(&format!("{own}{rule}"));
        assert_eq!(messages[0].message.contains("evaluates both branches"), is_warned, "{rule}");
    }
}

#[test]
fn colours_and_completions_land_on_what_was_written() {
    let text = "% 🙂\n\\[ \\mathsf{f}([x, y]) \\to \\mathsf{f}(y : \\mathsf{nil}) \\]\n[f] q = <q";
    let words = |class| {
        let tokens = highlight(text).tokens.into_iter().filter(|token| token.class == class);
        tokens
            .map(|it| underlined(text, TextRange { from: it.from, to: it.to }))
            .collect::<Vec<_>>()
    };
    assert_eq!(words(TokenClass::Comment), ["% 🙂"]);
    assert_eq!(words(TokenClass::Defined), ["f", "f", "f"]);
    assert_eq!(words(TokenClass::Constructor), [":", "nil"]);
    assert_eq!(words(TokenClass::Variable), ["x", "y", "y", "q", "q"]);
    assert_eq!(complete(text, text.encode_utf16().count()).options[0].label, "q");
}

#[test]
fn past_a_limit_it_is_named() {
    for (open, close) in
        [("x : ", ""), ("", " / x"), ("¬", ""), ("[", "]"), ("if x then x else ", "")]
    {
        let nested = |times| format!("f x -> {}x{}", open.repeat(times), close.repeat(times));
        assert_reads_back(&problem(&nested(NOTATION_DEPTH / 3)));
        assert_refused(&nested(5_000), "limit of 100 levels");
    }
    assert_refused(&format!("f x -> x{}", " ".repeat(NOTATION_BYTES)), "vars");
}

/// Cuts a piece out of a sample, and puts in a piece of another.
fn damaged(samples: &[&str], random: &mut Random) -> String {
    let mut piece = |longest: usize| {
        let chars: Vec<char> = samples[random.below(samples.len())].chars().collect();
        let start = random.below(chars.len());
        let end = chars.len().min(start + random.below(longest));
        (chars, start..end)
    };
    let ((mut text, gap), (other, graft)) = (piece(4), piece(9));
    text.splice(gap, other[graft].iter().copied());
    text.into_iter().collect()
}

#[test]
fn a_damaged_sample_is_read_or_refused_with_places_inside_it() {
    let (samples, mut random) = (samples(), Random::new(13));
    let (rounds, mut readable) = (1500, 0);
    for _ in 0..rounds {
        let text = &damaged(&samples, &mut random);
        let length = text.encode_utf16().count();
        for message in diagnostics(text) {
            assert!(message.range.from <= message.range.to && message.range.to <= length, "{text}");
            message.fixes.iter().for_each(|fix| drop(TextEdit::apply(text, &fix.edits)));
        }
        assert!(highlight(text).tokens.windows(2).all(|it| it[0].to <= it[1].from), "{text}");
        complete(text, random.below(length + 1));
        if let Ok(reading) = read(text) {
            readable += 1;
            assert_reads_back(&reading.problem);
            let filled = problem(&TextEdit::apply(text, &skeleton(text).unwrap()));
            assert_eq!(filled.trs, reading.problem.trs, "{text}");
        }
    }
    assert!(readable > rounds / 10, "{readable}");
}

#[test]
fn a_bound_name_is_never_confused_with_a_symbol_or_with_a_named_pattern() {
    for text in [
        "f x -> x\nmain x -> (\\f. if true then f x else x) main",
        "app F x -> F x\nf x -> x\nmain x -> let f = main in app f x",
        "two = s (s 0)\nmain x = let two = x in main two",
        "g (s x) = (x, x)\nmain x = let (s, y) = g x in y",
        "g (cons x q) -> (\\nil. [nil]) x\ng nil -> nil",
        "f l@(s x) = let x = 0 in g l\ng (s (s y)) = f (s (s y))",
        "f l@(s x) = (\\x. g l) 0\ng (s (s y)) = f (s (s y))",
        "f l@(s x) = let l = 0 in l",
        "f l@(x:xs) l@(y:ys) = l",
        "vars x\ng x -> lo\nf x -> let (lo, hi) = (x, x) in f lo",
    ] {
        assert_refused(text, "Give this variable another name");
    }
    for (text, cause) in [
        ("k x y = x\nh g@(k x) y = g y", "takes no arguments"),
        ("f x = f (go x) where go x = s x\ng x = go x where go x = x", "Local functions"),
        ("go x = x\nf x = let go y = s x in f (go x)", "Local functions"),
        ("f x = let l@(y:ys) = x : [] in f y", "Only a left side"),
        ("f (s x) = y\n  where y = f x\n        x = s 0", "only those before it"),
    ] {
        assert_refused(text, cause);
    }
    for (text, term, result) in [
        ("start x = c\nf x = let (a, b) = (s x, x) in a", "f c", "s c"),
        ("vars x tt\np x -> false\nf tt x -> if p x then f tt x else x", "f false true", "true"),
        ("h l@(s x) = pair l ((\\x. s x) 0)", "h 2", "pair (s (s 0)) (s 0)"),
    ] {
        assert_eq!(run(text, term, Deadline::NEVER).unwrap().normal_form.unwrap(), result);
    }
    let renamed = "f l@(s x) = let w = 0 in l\ng x = let (true, y) = (true, x) in f y";
    assert_eq!(run(renamed, "g 2", Deadline::NEVER).unwrap().normal_form.unwrap(), "s (s 0)");
}
