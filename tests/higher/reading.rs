use super::support::read;
use super::{DATA, MAP, case, cases};
use std::path::Path;
use tuplab::Deadline;
use tuplab::syntax::print;

fn assert_round_trip(text: &str) {
    let problem = read(text);
    let printed = print(&problem);
    assert_eq!(read(&printed), problem, "{printed}");
}

#[test]
fn every_case_prints_and_reads_back() {
    for (_, text, _) in cases("higher-check").into_iter().chain(cases("higher-prove")) {
        assert_round_trip(&text);
    }
}

#[test]
fn types_are_inferred_over_one_sort() {
    let printed = print(&read(&case("higher-prove/difference-lists")));
    assert!(
        printed.contains("comp : (o -> o) -> (o -> o) -> o -> o\nwalk : o -> o -> o"),
        "{printed}"
    );
}

#[test]
fn lambdas_have_several_spellings() {
    let rule =
        |lambda: &str| read(&format!("vars F q\nat F q -> F q q\nmain q -> at ({lambda}) q"));
    for spelling in ["\\x. \\y. c x q", "λx y. c x q", "λ x. (λy. c(x, q))"] {
        assert_eq!(rule(spelling), rule("\\x y. c x q"), "{spelling}");
    }
    assert!(!read("vars λx\nf λx -> λx").trs.signature.is_higher_order());
}

#[test]
fn a_run_counts_one_step_for_each_argument_of_a_lambda() {
    let text = [DATA, MAP].concat();
    for (term, result, steps) in [
        ("map (\\x. s x) [0, 1]", "cons (s 0) (cons (s (s 0)) nil)", 5),
        ("(\\x y. cons x y) 0 nil", "cons 0 nil", 2),
        ("(\\x y. cons x y) 1", "\\y. cons (s 0) y", 1),
        ("\\x. map s nil", "\\x. map s nil", 0),
        ("(\\x. \\x. x) 1 0", "0", 2),
        ("(\\F x. F (F x)) (\\y. s y)", "\\x. (\\y. s y) ((\\y. s y) x)", 1),
    ] {
        let ran = tuplab::run(&text, term, Deadline::NEVER).unwrap();
        assert_eq!((&*ran.term, ran.steps, ran.weak_steps), (result, steps, 0), "{term}");
    }
    let deep = tuplab::run(&text, "map (\\x. s x) [100000]", Deadline::NEVER).unwrap();
    assert_eq!(deep.steps, 3);
}

#[test]
fn mistakes_are_told_in_plain_words() {
    let declared =
        [DATA, MAP, "f : list -> list\ng : (nat -> nat) -> nat\nk : nat -> nat -> nat\n"].concat();
    let lines = [
        "f q -> map q q",
        "f q -> map k q",
        "f q -> map s",
        "f q -> map (s 0) q",
        "f q -> map (\\x. nil) q",
        "f q -> map (\\x -> s x) q",
        "f q -> map \\x. s x",
        "f q -> q 0",
        "f q -> map G q",
        "g (\\x. x) -> 0",
        "k (F x) y -> 0",
        "g F -> F 0 0",
        "k 0 -> s\nk (s x) y -> y",
        "[g] F = <F + 1, 0>",
        "[g] F = <F.c(0, 0), 0>",
        "[g] F = <(F.c(0); 1), 0>",
        "[map] F q = <F.c(q), q>",
        "[g] F = <1, iterate(1, \\a. a)>",
        "by specialise",
    ];
    let inferred =
        ["f F -> F F", "eq F F -> F (\\x. x)", "f F x -> F x\ng x -> f x (h x) x\ng a -> a"];
    let texts = lines.map(|line| (line, format!("{declared}{line}")));
    let texts = texts.into_iter().chain(inferred.map(|line| (line, format!("vars F x\n{line}"))));
    let told = texts.map(|(line, text)| match tuplab::syntax::read(&text) {
        Ok(_) => format!("{line}\n    read\n"),
        Err(errors) => format!("{line}\n    {}\n", errors[0].message),
    });
    insta::assert_snapshot!(told.collect::<String>());
}

#[test]
fn huge_types_and_terms_are_refused_or_read_without_a_crash() {
    let doubling: String = (0..60).map(|i| format!("f{i} F -> F f{0} f{0}\n", i + 1)).collect();
    for text in [
        format!("vars F\n{doubling}"),
        format!("f : {}o{} -> o\nf F -> f F", "(".repeat(9000), " -> o)".repeat(9000)),
        format!("vars y\nf y -> {} y", "\\x. ".repeat(9000)),
        format!("vars F\nf F -> F{}", " a".repeat(9000)),
    ] {
        let errors = tuplab::syntax::read(&text).err().unwrap();
        assert!(
            errors.iter().any(|it| it.message.contains("limit") || it.message.contains("no type"))
        );
    }
}

#[test]
fn the_corpus_reads_back_or_is_refused_by_name() {
    let mut pending =
        vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus/higher-order")];
    while let Some(path) = pending.pop().filter(|path| path.exists()) {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let causes = ["on a left side", "the same number of arguments", "Comparing lambdas"];
        match tuplab::syntax::read(&text) {
            Ok(_) => assert_round_trip(&text),
            Err(errors) => {
                let is_named = causes.iter().any(|cause| errors[0].message.contains(cause));
                assert!(is_named, "{}: {}", path.display(), errors[0]);
            }
        }
    }
}

#[test]
fn specialising_changes_nothing_in_how_the_rules_are_read() {
    for rules in [
        "app : (o -> o) -> o -> o\nf : o -> o\napp F x -> F x\nf x -> app (\\|%y|. |%y|) x\n",
        "vars F x\n(1) app F x -> F x\n(2) f x _ -> app (\\y. y) x\n",
    ] {
        let specialised = read(&format!("{rules}by specialise"));
        assert_eq!(specialised.trs.as_written(), &read(rules).trs);
    }
}
