use crate::{DOUBLE, LOOP, Outcome, folder_of, tuplab_in};

fn bench(results: &str) -> Outcome {
    let folder = folder_of(&[("a/dbl.tup", DOUBLE), ("spin.tup", LOOP), ("results.tsv", results)]);
    tuplab_in(&folder, &["bench", ".", "--timeout", "30"])
}

fn figure<'a>(outcome: &'a Outcome, label: &str) -> &'a str {
    let line = outcome.out.lines().find_map(|line| line.strip_prefix(&format!("{label}  ")));
    line.unwrap_or_else(|| panic!("{}{}", outcome.out, outcome.err)).trim()
}

#[test]
fn it_counts_bounds_beside_the_known_ones() {
    let outcome = bench(
        "problem\tlower\tupper\tpeer\tpeer_s\na/dbl.tup\t1\t2\t-\t9\nspin.tup\texp\t-\t-\t9\n",
    );
    assert_eq!(outcome.code, 0);
    assert_eq!(figure(&outcome, "bounded"), "1 (known: 1)");
    assert_eq!(figure(&outcome, "better than known"), "1 (a/dbl.tup)");
    assert_eq!(figure(&outcome, "not polynomial"), "1 (known: 1)");
}

#[test]
fn it_reads_the_table_of_hermes() {
    let outcome =
        bench("name\tverdict\twall_s\tmax_cost_degree\na/dbl\tYES\t1\t1\nspin\tYES\t1\t1\n");
    assert_eq!(figure(&outcome, "bounded by hermes"), "2; of those we miss 1 (spin.tup)");
}

#[test]
fn a_contradiction_either_way_fails_it() {
    let outcome = bench("problem\tlower\tupper\na/dbl.tup\t2\t-\nspin.tup\t-\t3\n");
    assert_eq!(outcome.code, 1);
    assert!(outcome.out.ends_with(
        "FAULT a/dbl.tup: the known lower bound 2 is above our upper bound 1\n\
         FAULT spin.tup: our lower bound exp is above the known upper bound 3\n"
    ));
}

#[test]
fn an_unreadable_problem_fails_it_and_the_rest_are_still_measured() {
    let folder = folder_of(&[("dbl.tup", DOUBLE), ("torn.tup", "dbl (s")]);
    let outcome = tuplab_in(&folder, &["bench", ".", "--tsv", "out.tsv", "--timeout", "30"]);
    assert!(outcome.code == 1 && outcome.out.contains("FAULT torn.tup"), "{}", outcome.out);
    assert_eq!(figure(&outcome, "refused as input"), "1");
    assert_eq!(figure(&outcome, "contradictions, crashes"), "0");
    let table = std::fs::read_to_string(folder.path().join("out.tsv")).unwrap();
    assert!(table.contains("\ndbl.tup\t1\t1\t"), "{table}");
}

#[test]
fn it_says_which_problems_ask_a_wider_question() {
    let folder = folder_of(&[("dbl.tup", DOUBLE), ("wide.trs", "(RULES a -> b)")]);
    let outcome = tuplab_in(&folder, &["bench", ".", "--timeout", "30"]);
    assert_eq!(
        figure(&outcome, "asking about full rewriting from all start terms"),
        "1 (wide.trs); analysed for innermost runtime complexity"
    );
}
