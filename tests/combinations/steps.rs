//! Every sequence of up to three steps: what is left must account for every real step.

use crate::support::{read, seeds};
use crate::systems::{measured, system};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use tuplab::random::Random;
use tuplab::transform::{Replay, Step};
use tuplab::trs::{Rule, Substitution, SymbolId, Term, Trs};
use tuplab::{Deadline, Verdict};

/// Every step that could be written for these rules, with its statement.
fn candidates(trs: &Trs) -> Vec<(Step, String)> {
    let mut steps = Vec::new();
    for (rule, written) in trs.rules.iter().enumerate() {
        let number = rule + 1;
        steps.push((Step::Drop { rule }, format!("drop rule {number}")));
        steps.push((Step::Unfold { rule }, format!("unfold rule {number}")));
        for variable in written.vars.iter().map(|var| var.name.clone()) {
            let text = format!("split {variable} in rule {number}");
            steps.push((Step::Split { rule, variable }, text));
        }
        for (position, _) in written.rhs.positions().filter(|it| it.1.is_call(&trs.signature)) {
            let path: Vec<_> = position.iter().map(|index| (index + 1).to_string()).collect();
            let at =
                if path.is_empty() { String::new() } else { format!(" at {}", path.join(".")) };
            steps.push((Step::Skip { rule, position }, format!("skip rule {number}{at}")));
        }
    }
    steps
}

/// The systems that such sequences lead to, each once, with the statements of one sequence.
pub fn replays(trs: &Trs) -> Vec<(Replay, String)> {
    let mut found = vec![(Replay::new(trs), String::new())];
    let (mut next, mut seen) = (0, BTreeSet::new());
    while let Some((replay, text)) = found.get(next).filter(|it| it.0.changes.len() < 3).cloned() {
        for (step, statement) in candidates(&replay.trs) {
            let mut after = replay.clone();
            let key = |rule: &Rule| {
                (
                    rule.lhs.clone(),
                    rule.rhs.clone(),
                    rule.steps,
                    BTreeSet::from_iter(rule.idle_calls.clone()),
                )
            };
            if after.apply(&step).is_ok()
                && seen.insert(Vec::from_iter(after.trs.rules.iter().map(key)))
            {
                found.push((after, format!("{text}by {statement}\n")));
            }
        }
        next += 1;
    }
    found
}

/// Evaluates as the checker reads a system after steps: an idle call is stuck and free, and a stuck
/// term is `⊥` where its sort has that.
struct Reading<'a> {
    trs: &'a Trs,
    calls_left: usize,
}

/// Each normal form, with the most strict steps that lead to it.
type Results = BTreeMap<Term, u64>;

impl Reading<'_> {
    fn stuck(&self, term: Term) -> Term {
        let signature = &self.trs.signature;
        // The variables of start terms are numbered like their sorts.
        let sort = match term {
            Term::Var(var) => var.0,
            Term::App(head, _) => signature[head].result.0,
        };
        let is_bottom =
            |&id: &SymbolId| signature[id].name == "⊥" && signature[id].result.0 == sort;
        let bottom = signature.symbol_ids().find(is_bottom);
        bottom.map_or(term, |id| Term::App(id, Vec::new()))
    }

    /// `None` if it goes on too long, so that the steps claim nothing that can be tried.
    fn value(
        &mut self,
        term: &Term,
        within: Option<(&Rule, &Substitution)>,
        at: &[usize],
    ) -> Option<Results> {
        let Term::App(head, args) = term else {
            let value = within.map_or_else(|| self.stuck(term.clone()), |it| it.1.apply(term));
            return Some(Results::from([(value, 0)]));
        };
        let mut calls = vec![(Vec::new(), 0)];
        for (index, arg) in args.iter().enumerate() {
            let values = self.value(arg, within, &[at, &[index]].concat())?;
            let extend = |(before, taken): &(Vec<Term>, u64)| {
                let extended = |(value, steps): (&Term, &u64)| {
                    ([&before[..], std::slice::from_ref(value)].concat(), taken + steps)
                };
                values.iter().map(extended).collect::<Vec<_>>()
            };
            calls = calls.iter().flat_map(extend).collect();
        }
        let is_idle = within.is_some_and(|(rule, _)| rule.idle_calls.iter().any(|idle| idle == at));
        let mut results = Results::new();
        for (args, taken) in calls {
            for (result, steps) in self.call(Term::App(*head, args), is_idle)? {
                let known = results.entry(result).or_default();
                *known = (taken + steps).max(*known);
            }
        }
        Some(results)
    }

    fn call(&mut self, call: Term, is_idle: bool) -> Option<Vec<(Term, u64)>> {
        self.calls_left = self.calls_left.checked_sub(1).filter(|_| call.size() < 60)?;
        let mut results = Vec::new();
        for rule in self.trs.rules.iter().filter(|_| !is_idle) {
            if let Some(matched) = Substitution::matching(&rule.lhs, &call) {
                let values = self.value(&rule.rhs, Some((rule, &matched)), &[])?.into_iter();
                results.extend(values.map(|(value, steps)| (value, steps + u64::from(rule.steps))));
            }
        }
        if results.is_empty() {
            let is_call = call.is_call(&self.trs.signature);
            results.push((if is_call { self.stuck(call) } else { call }, 0));
        }
        Some(results)
    }
}

/// The least constant costs that pay for every rule, unless the paid calls go in a circle.
pub fn constant_costs(trs: &Trs) -> Option<Vec<u64>> {
    let mut costs = vec![0; trs.signature.symbols.len()];
    for _ in 0..6 {
        let before = costs.clone();
        for rule in &trs.rules {
            let paid =
                rule.rhs.positions().filter(|(position, call)| rule.pays_for(position, call));
            let calls: u64 = paid.filter_map(|(_, call)| Some(costs[call.head()?.0])).sum();
            costs[rule.head().0] =
                costs[rule.head().0].max((calls + u64::from(rule.steps)).min(1000));
        }
        if costs == before {
            return Some(costs);
        }
    }
    None
}

/// Those costs as a proof by tuples, and as one by guards.
fn proofs(trs: &Trs, costs: &[u64]) -> [String; 2] {
    let (mut tuples, mut guards) = (String::new(), String::new());
    for (symbol, cost) in trs.signature.symbols.iter().zip(costs) {
        let (name, params) = (&symbol.name, ["x", "y"][..symbol.arity()].join(" "));
        tuples += &format!("[{name}] {params} = <{cost}, 0>\n");
        if symbol.defined {
            guards += &format!("cost {name} {params} = {cost}\n");
        }
    }
    [tuples, guards]
}

#[test]
fn no_sequence_of_three_steps_hides_a_real_step() {
    let mut pairs = BTreeMap::new();
    let mut accepted = [0, 0];
    for seed in seeds(200) {
        let random = &mut Random::new(seed);
        let text = system(random);

        let trs = read(&text).trs;
        let mut starts = measured(&trs, &[2, 3, 4, 5], random);
        starts.sort_by_key(|start| Reverse(start.1));
        starts.truncate(4);
        for (index, (replay, statements)) in replays(&trs).into_iter().enumerate() {
            for (start, real) in &starts {
                let results = Reading { trs: &replay.trs, calls_left: 30 }.value(start, None, &[]);
                let counted = results.and_then(|results| results.into_values().max());
                assert!(
                    counted.is_none_or(|it| it >= *real),
                    "{start:?} takes {real} steps, not {counted:?}, in\n{text}{statements}"
                );
            }
            let words: Vec<_> = statements.lines().map(|line| line[3..7].to_owned()).collect();
            words.windows(2).for_each(|pair| *pairs.entry(pair.to_vec()).or_insert(0) += 1);

            let Some(costs) = constant_costs(&replay.trs).filter(|_| index % 8 == 1) else {
                continue;
            };
            for (method, proof) in proofs(&trs, &costs).into_iter().enumerate() {
                let whole = format!("{text}{statements}{proof}");
                if tuplab::check::check(&read(&whole), Deadline::NEVER).verdict()
                    == Verdict::Compatible
                {
                    accepted[method] += 1;
                    let pays =
                        |(start, real): &(Term, u64)| costs[start.head().unwrap().0] >= *real;
                    assert!(starts.iter().all(pays), "{whole}");
                }
            }
        }
    }
    // Nothing is left to drop from a constructor system, so no drop follows a split or an unfolding.
    assert!(
        pairs.len() >= 14 && accepted.iter().all(|&count| count >= 25),
        "{pairs:?} {accepted:?}"
    );
}
