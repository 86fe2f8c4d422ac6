//! Holds a proof's statements, as they are written, against real derivations.

use tuplab::algebra::{Number, Size, Value};
use tuplab::check::check;
use tuplab::check::guard::StartCosts;
use tuplab::claim::Problem;
use tuplab::claim::guards::{Clause, Pattern, Relation};
use tuplab::deadline::Deadline;
use tuplab::random::Random;
use tuplab::rewrite::Heights;
use tuplab::syntax::print;
use tuplab::trs::{SortId, Substitution, SymbolId, Term, Trs, VarId};

/// Panics unless, on random calls, every cost that fits is a bound and some outcome is right.
pub fn assert_true_of_runs(problem: &Problem, calls: usize, random: &mut Random) {
    let (trs, signature) = (&problem.trs, &problem.trs.signature);
    let proof = check(problem, Deadline::NEVER);
    let start_costs = StartCosts::new(signature, proof.guards().unwrap()).unwrap();
    let mut heights = Heights::new(trs, 3_000);
    let heads: Vec<SymbolId> = trs.rules.iter().map(|rule| rule.head()).collect();
    for _ in 0..calls {
        let head = *random.pick(&heads);
        let mut sorts = signature[head].args.clone();
        let mut values: Vec<Term> = sorts.iter().map(|&sort| data(trs, sort, 8, random)).collect();
        let call = Term::App(head, values.clone());
        let steps = Number::from(heights.of(&call, Deadline::NEVER).at_least());
        let mut allowed = Vec::new();
        for cost in
            problem.method.guards().unwrap().costs.iter().filter(|cost| cost.clause.symbol == head)
        {
            if let Some(sizes) = sizes_if_fitting(problem, &cost.clause, &values, &sorts) {
                allowed.push(number(cost.cost.eval(&sizes).unwrap()));
            }
        }
        let least = allowed.into_iter().min().unwrap();
        assert!(least >= steps, "{call:?} takes {steps} steps\n{}", print(problem));
        assert_eq!(start_costs.of(&postfix(&call)), Some(least));

        let outcomes: Vec<_> = problem
            .method
            .guards()
            .unwrap()
            .outcomes
            .iter()
            .filter(|it| it.symbol == head)
            .collect();
        let Some(result) = normal_form(trs, &call, &mut 150, random) else { continue };
        values.push(result);
        sorts.push(signature[head].result);
        let fits = |it: &&Clause| sizes_if_fitting(problem, it, &values, &sorts).is_some();
        assert!(outcomes.is_empty() || outcomes.iter().any(fits), "{values:?}\n{}", print(problem));
    }
}

/// A normal form, often with a stuck call, a variable or ill-sorted data somewhere in it.
fn data(trs: &Trs, sort: SortId, depth: usize, random: &mut Random) -> Term {
    let signature = &trs.signature;
    let goes_on = depth > 0 && random.below(5) > 0;
    let mut heads: Vec<SymbolId> = match random.below(if goes_on { 30 } else { 6 }) {
        0 => signature.symbol_ids().collect(),
        _ => signature.constructors_of(sort).collect(),
    };
    if !goes_on || heads.iter().any(|&id| signature[id].arity() > 0) {
        heads.retain(|&id| goes_on == (signature[id].arity() > 0));
    }
    let opaque = Term::Var(VarId(sort.0));
    if heads.is_empty() || !goes_on && random.below(8) == 0 {
        return opaque;
    }
    let head = *random.pick(&heads);
    let last = signature[head].arity().saturating_sub(1);
    let depth_at = |arg| if arg == last { depth - 1 } else { depth / 2 };
    let args = signature[head].args.iter().enumerate();
    let term =
        Term::App(head, args.map(|(arg, &sort)| data(trs, sort, depth_at(arg), random)).collect());
    let is_redex = trs.rules.iter().any(|rule| Substitution::matching(&rule.lhs, &term).is_some());
    if is_redex { opaque } else { term }
}

/// One normal form by call-by-value, or `None` once the steps are used up or a term is huge.
fn normal_form(trs: &Trs, term: &Term, steps: &mut usize, random: &mut Random) -> Option<Term> {
    let Term::App(head, args) = term else { return Some(term.clone()) };
    let args =
        args.iter().map(|arg| normal_form(trs, arg, steps, random)).collect::<Option<_>>()?;
    let term = Term::App(*head, args);
    let contract =
        |rule: &tuplab::trs::Rule| Some(Substitution::matching(&rule.lhs, &term)?.apply(&rule.rhs));
    let reducts: Vec<Term> = trs.rules.iter().filter_map(contract).collect();
    if reducts.is_empty() {
        return Some(term);
    }
    *steps = steps.checked_sub(1).filter(|_| term.size() < 150)?;
    normal_form(trs, random.pick(&reducts), steps, random)
}

fn constructor(problem: &Problem, term: &Term, sort: SortId) -> Option<SymbolId> {
    let signature = &problem.trs.signature;
    term.head().filter(|&id| !signature[id].defined && signature[id].result == sort)
}

fn size(problem: &Problem, term: &Term, sort: SortId) -> Size {
    let measured = constructor(problem, term, sort);
    let Some((id, tuple)) = measured.and_then(|id| Some((id, problem.interpretation().tuple(id)?)))
    else {
        return vec![Value::ZERO; problem.interpretation().domains[sort.0].width()];
    };
    tuple.size_at(&sizes(problem, term.args(), &problem.trs.signature[id].args)).unwrap()
}

fn sizes(problem: &Problem, terms: &[Term], sorts: &[SortId]) -> Vec<Size> {
    terms.iter().zip(sorts).map(|(term, &sort)| size(problem, term, sort)).collect()
}

fn sizes_if_fitting(
    problem: &Problem,
    clause: &Clause,
    terms: &[Term],
    sorts: &[SortId],
) -> Option<Vec<Size>> {
    let sizes = sizes(problem, terms, sorts);
    let shapes_fit = clause.patterns.iter().enumerate().all(|(place, pattern)| {
        let root = constructor(problem, &terms[place], sorts[place]);
        match pattern {
            Pattern::Name(_) => true,
            Pattern::Constant(constant) => root == Some(*constant),
            Pattern::Stuck => root.is_none(),
        }
    });
    let tests_hold = clause.tests.iter().all(|test| {
        let [left, right] =
            [&test.left, &test.right].map(|side| number(side.eval(&sizes).unwrap()));
        match test.relation {
            Relation::AtLeast => left >= right,
            Relation::Equal => left == right,
            Relation::AtMost => left <= right,
        }
    });
    (shapes_fit && tests_hold).then_some(sizes)
}

fn number(value: Value) -> Number {
    let Value::Number(number) = value else { panic!("{value:?} is no number") };
    number
}

fn postfix(term: &Term) -> Vec<Option<SymbolId>> {
    term.args().iter().flat_map(postfix).chain([term.head()]).collect()
}
