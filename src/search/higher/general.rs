//! Finds tuples that hold for every function, callees first.
//!
//! Rules are tried on concrete functions and sizes. Each size is the least candidate that passes,
//! and costs come from a linear program. The checker's counterexamples are further trials.

use super::holes::{filled, fillings, holes, with_holes};
use super::layout::{Layout, parameter_names};
use super::rows::{DIGIT_BITS, constant, digits, rounded};
use super::templates::{Parts, TIERS};
use crate::algebra::{Expr, Form, Forms, Number, Tuple};
use crate::check::compare::Decision;
use crate::check::higher::meaning::{Amount, Head, Meaning, Semantics};
use crate::check::higher::{self, rule::Model, sample::SAMPLES, sample::Sample};
use crate::check::model::Requirement;
use crate::claim::Problem;
use crate::deadline::Deadline;
use crate::random::Random;
use crate::search::lp::{Linear, Program, to_number};
use crate::search::tuples::names_in_rules;
use crate::sorted::Sorted;
use crate::trs::{SortId, SymbolId, Term, call_components};
use std::rc::Rc;

/// The trials that a rule starts with, and how often counterexamples are added to them.
const TRIALS: usize = 48;
const ROUNDS: usize = 12;

/// Rules that are evaluated in all.
const EVALUATIONS: usize = 12_000;

/// With large coefficients, the wrong summands could pass any number of trials.
const LARGEST_COEFFICIENT: f64 = 8.0;
const LARGEST_HOLE: f64 = 1000.0;

pub struct Finder<'a> {
    pub problem: Problem,
    layout: &'a Layout,
    takes: Vec<usize>,
    random: Random,
    evaluations: usize,
    deadline: Deadline,
}

/// A rule, and values for its variables.
type Trial = (usize, Vec<Meaning>);

/// A size component that is open, with its candidates and the index of the current one.
struct OpenSize {
    symbol: SymbolId,
    component: usize,
    candidates: Vec<Expr>,
    current: usize,
}

/// A stage of a cost that is open, with a weight for each hole of its template.
struct OpenCost {
    symbol: SymbolId,
    stage: usize,
    template: Expr,
    weights: Vec<f64>,
    largest: f64,
}

impl<'a> Finder<'a> {
    /// Gives every symbol a tuple, in which what is open for a defined one is a hole.
    pub fn new(mut problem: Problem, layout: &'a Layout, deadline: Deadline) -> Self {
        let (trs, interpretation) = (&problem.trs, problem.method.interpretation_mut());
        let (signature, names) = (&trs.signature, names_in_rules(trs));
        for id in signature.symbol_ids().filter(|&id| signature.is_named(id)) {
            let size = vec![Expr::Hole; layout.measures[signature[id].result.0].len()];
            let open = || {
                Tuple::new(parameter_names(signature, id, &names[id.0], layout), Expr::Hole, size)
            };
            let tuple = interpretation.tuples[id.0].get_or_insert_with(open);
            if !signature[id].defined {
                layout.complete(signature, id, tuple);
                tuple.size.iter_mut().for_each(|it| *it = filled(it, &mut || Number::ONE));
            }
        }
        let (takes, random) = (trs.rule_arities(), Random::new(0));
        Self { problem, layout, takes, random, evaluations: EVALUATIONS, deadline }
    }

    /// For each symbol, whether it and all that it calls have their tuples.
    pub fn run(&mut self) -> Vec<bool> {
        let trs = self.problem.trs.clone();
        let mut solved = vec![true; trs.signature.symbols.len()];
        for component in call_components(&trs) {
            let is_own = |index: &usize| component.contains(&trs.rules[*index].head());
            let own: Vec<usize> = (0..trs.rules.len()).filter(is_own).collect();
            let sides = own.iter().flat_map(|&it| [&trs.rules[it].lhs, &trs.rules[it].rhs]);
            let is_ready =
                sides.flat_map(Term::subterms).filter_map(Term::head).all(|it| solved[it.0]);
            let written: Vec<usize> =
                own.into_iter().filter(|&it| it < trs.written_rules().len()).collect();
            let mut named = component.clone();
            named.retain(|&it| trs.signature.is_named(it));
            named.order();
            if !is_ready || self.solve(&named, &written).is_none() {
                component.iter().for_each(|id| solved[id.0] = false);
            }
        }
        solved
    }

    fn tuple(&mut self, symbol: SymbolId) -> &mut Tuple {
        let tuple = &mut self.problem.method.interpretation_mut().tuples[symbol.0];
        tuple.as_mut().expect("every named symbol has a tuple")
    }

    fn semantics(&self) -> Semantics<'_> {
        let Self { problem, takes, .. } = self;
        Semantics::new(&problem.trs, problem.interpretation(), takes, Forms::new(true))
    }

    fn value(&self, sort: SortId, sample: Sample, number: &mut dyn FnMut() -> usize) -> Meaning {
        match self.layout.measures.get(sort.0) {
            Some(measures) => {
                Meaning::Size(measures.iter().map(|_| Ok(Form::constant(number()))).collect())
            }
            None => Meaning::Function(Head::Sample(sample, sort), Rc::new([])),
        }
    }

    /// How large each expression is in the symbol's tuple, on middling arguments.
    fn magnitudes(&mut self, symbol: SymbolId, exprs: &[Expr]) -> Vec<f64> {
        const GROWING: Sample = SAMPLES[3];
        let mut numbers = 5..;
        let sorts = self.problem.trs.signature[symbol].args.iter();
        let mut next = || numbers.next().unwrap_or_default();
        let args: Vec<Meaning> = sorts.map(|&sort| self.value(sort, GROWING, &mut next)).collect();
        let own = std::mem::replace(&mut self.tuple(symbol).size, exprs.to_vec());
        let values = self.semantics().symbol(symbol, &args).1;
        self.tuple(symbol).size = own;
        let magnitude =
            |at| constant(&values.component(at)).map_or(f64::MAX, |it| it.to_f64_fast());
        (0..exprs.len()).map(magnitude).collect()
    }

    fn solve(&mut self, symbols: &[SymbolId], rules: &[usize]) -> Option<()> {
        let signature = self.problem.trs.signature.clone();
        let (mut sizes, mut costs) = (Vec::new(), [const { Vec::new() }; TIERS]);
        for &symbol in symbols {
            let (layout, takes) = (self.layout, self.takes[symbol.0]);
            let parts = Parts::new(&signature, &signature[symbol], layout, self.tuple(symbol));
            let Tuple { cost, size, .. } = self.tuple(symbol).clone();
            let is_open = cost.last() == Some(&Expr::Hole)
                && cost.iter().all(|stage| [Expr::Hole, Expr::ZERO].contains(stage));
            for (stage, written) in cost.iter().enumerate().filter(|it| is_open || it.1.has_holes())
            {
                for (tier, costs) in costs.iter_mut().enumerate() {
                    let summands =
                        if stage < takes { Vec::new() } else { parts.summands(stage, tier) };
                    let (template, weights) = match is_open || *written == Expr::Hole {
                        true => (with_holes(&summands), self.magnitudes(symbol, &summands)),
                        false => (written.clone(), vec![1.0; holes(written)]),
                    };
                    let largest =
                        if template == *written { LARGEST_HOLE } else { LARGEST_COEFFICIENT };
                    costs.push(OpenCost { symbol, stage, template, weights, largest });
                }
            }
            for (component, written) in size.iter().enumerate().filter(|it| it.1.has_holes()) {
                let all = if *written == Expr::Hole { parts.sizes() } else { fillings(written) };
                let mut ranked: Vec<_> =
                    self.magnitudes(symbol, &all).into_iter().zip(all).collect();
                ranked.order_by_key(|(magnitude, _)| *magnitude as u64);
                let candidates: Vec<Expr> = ranked.into_iter().map(|it| it.1).collect();
                self.tuple(symbol).size[component] = candidates.first()?.clone();
                sizes.push(OpenSize { symbol, component, candidates, current: 0 });
            }
        }
        let mut trials: Vec<Trial> = Vec::new();
        for (round, &rule) in (0..TRIALS).flat_map(|round| rules.iter().map(move |it| (round, it)))
        {
            let mut random = Random::new(self.random.next_u64());
            let vars = self.problem.trs.rules[rule].saturated(&signature).vars;
            let env = vars.iter().map(|var| {
                // The last sample grows too fast to be iterated. The others are made so dear that
                // no polynomial in the sizes is a cheap way to pay for them.
                let sample = random.pick(&SAMPLES[..SAMPLES.len() - 1]).dearer(100);
                self.value(var.sort, sample, &mut || if round == 0 { 0 } else { random.below(7) })
            });
            trials.push((rule, env.collect()));
        }
        for _ in 0..ROUNDS {
            costs[0].iter().for_each(|it| self.tuple(it.symbol).cost[it.stage] = Expr::Hole);
            self.fit_sizes(&mut sizes, &mut trials)?;
            // With calls inside calls there are many more summands, which fit trials by chance.
            costs.iter().find_map(|costs| self.fit_costs(costs, &trials))?;
            let found = self.counterexamples(rules)?;
            if found.is_empty() {
                return Some(());
            }
            trials.extend(found);
        }
        None
    }

    fn sides(&mut self, (rule, env): &Trial) -> Option<Vec<(Requirement, Amount, Amount)>> {
        self.evaluations =
            self.evaluations.checked_sub(1).filter(|_| !self.deadline.has_passed())?;
        Some(self.semantics().sides(&self.problem.trs.rules[*rule], env))
    }

    /// Takes the next candidate wherever a size is too small, until none is.
    fn fit_sizes(&mut self, sizes: &mut [OpenSize], trials: &mut [Trial]) -> Option<()> {
        let mut index = 0;
        while let Some(trial) = trials.get(index) {
            let head = self.problem.trs.rules[trial.0].head();
            let short = self.sides(trial)?.into_iter().find_map(|(requirement, left, right)| {
                let Requirement::Size(component) = requirement else { return None };
                constant(&left)
                    .zip(constant(&right))
                    .is_none_or(|(l, r)| l < r)
                    .then_some(component)
            });
            let Some(component) = short else {
                index += 1;
                continue;
            };
            let mut open: Vec<_> =
                sizes.iter_mut().filter(|it| it.component == component).collect();
            let mut at = open.iter().position(|it| it.symbol == head)?;
            // Symbols that call each other start afresh for each candidate of the first.
            if at == 0 || open[at].current + 1 == open[at].candidates.len() {
                open[1..].iter_mut().for_each(|it| it.current = 0);
                at = 0;
            }
            open[at].current += 1;
            for it in open {
                self.tuple(it.symbol).size[component] = it.candidates.get(it.current)?.clone();
            }
            // A trial that refutes one candidate is likely to refute the next.
            trials[..=index].rotate_right(1);
            index = 0;
        }
        Some(())
    }

    fn fit_costs(&mut self, costs: &[OpenCost], trials: &[Trial]) -> Option<()> {
        let mut program = Program::default();
        for OpenCost { weights, largest, .. } in costs {
            for weight in weights {
                let unknown = program.unknown(weight.min(1e6));
                program.limit(unknown, *largest);
            }
        }
        let base = Number::from(2).pow(DIGIT_BITS as isize);
        let mut power = Number::ONE;
        self.put_costs(costs, &mut || {
            power *= &base;
            power.clone()
        });
        let count = program.weights().len();
        for trial in trials {
            let steps = self.problem.trs.rules[trial.0].steps;
            for (requirement, left, right) in self.sides(trial)? {
                let mut row = match requirement {
                    Requirement::Size(_) => continue,
                    Requirement::Cost => Linear::constant(-f64::from(steps)),
                    _ => Linear::default(),
                };
                if let Some((left, right)) = digits(&left, count).zip(digits(&right, count)) {
                    row.add(1.0, &left);
                    row.add(-1.0, &right);
                    program.require(row);
                }
            }
        }
        let mut values = rounded(&program, self.deadline)?.into_iter();
        self.put_costs(costs, &mut || to_number(values.next().unwrap_or_default()));
        Some(())
    }

    fn put_costs(&mut self, costs: &[OpenCost], next: &mut dyn FnMut() -> Number) {
        for OpenCost { symbol, stage, template, .. } in costs {
            self.tuple(*symbol).cost[*stage] = filled(template, next);
        }
    }

    /// `None` if a rule is undecided, and none fails.
    fn counterexamples(&self, rules: &[usize]) -> Option<Vec<Trial>> {
        let setting = higher::setting(&self.problem);
        let (mut found, mut is_decided) = (Vec::new(), true);
        for &rule in rules {
            let model = Model::new(&setting, &self.takes, &self.problem.trs.rules[rule]);
            for judged in model.decide(true) {
                match &judged.decision {
                    Decision::Fails(values) => {
                        found.push((rule, model.instance(&judged.samples, values).env));
                    }
                    decision => is_decided &= matches!(decision, Decision::Holds(_)),
                }
            }
        }
        (is_decided || !found.is_empty()).then_some(found)
    }
}
