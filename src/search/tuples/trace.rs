//! Records each shape that an attempt tries, for the trace.

use super::Attempt;
use super::constraints::Constraints;
use super::costs::OpenCosts;
use super::polynomial::{Monomial, Poly, Summand};
use super::proposal::{in_reading_order, summand_to_expr, to_expr};
use super::shape::Shape;
use super::size::Size;
use super::sizes::Slot;
use crate::algebra::SizeDomain;
use crate::sorted::Sorted;

use crate::search::lp::{Linear, Unknown, to_number};
use crate::search::trace::{Equation, Goal, Product, Run, Sum, Trial};
use crate::trs::{SymbolId, Variable};

const MAX_TRIALS: usize = 120;
/// A trial with more summands than this is recorded without its formulas.
const MAX_SUMMANDS: usize = 160;
/// So are all trials once this many summands have been kept.
const MAX_SUMMANDS_IN_ALL: usize = 1200;

pub struct Recorder {
    domains: Vec<SizeDomain>,
    trials: Vec<Trial>,
    summands: usize,
}

impl Attempt<'_> {
    /// Starts recording, with these names for the size components.
    pub fn record(&mut self, domains: Vec<SizeDomain>) {
        self.trace = Some(Recorder { domains, trials: Vec::new(), summands: 0 });
    }

    /// The constructors' sizes and the trials, if they were recorded.
    pub fn recorded(&self) -> Option<Run> {
        let Recorder { domains, trials, .. } = self.trace.as_ref()?;
        let sizes = self.signature().constructors().flat_map(|symbol| {
            let sizes = self.key.sizes[symbol.0].iter().flatten().enumerate();
            sizes.map(move |(component, size)| self.size_equation((symbol, component), size))
        });
        Some(Run {
            signature: self.signature().clone(),
            domains: domains.clone(),
            constructors: sizes.take(MAX_TRIALS).collect(),
            trials: trials.clone(),
            ..Run::default()
        })
    }

    fn is_recording(&self) -> bool {
        self.trace.as_ref().is_some_and(|recorder| recorder.trials.len() < MAX_TRIALS)
    }

    pub(super) fn trace_sizes(
        &mut self,
        group: &[Slot],
        shape: Shape,
        functions: &[Poly],
        constraints: &Constraints,
        values: Option<&[f64]>,
    ) {
        if self.is_recording() {
            let mut trial = self.trial(Goal::Size, group.iter().map(|slot| slot.0), shape.name());
            if self.add_program(&mut trial, constraints, values) {
                let sizes = group.iter().zip(functions);
                trial.tuples =
                    sizes.map(|(&s, f)| self.size_equation(s, &f.clone().into())).collect();
            }
            self.push(trial);
        }
    }

    pub(super) fn trace_max_sizes(&mut self, group: &[Slot], sizes: &[Size]) {
        if self.is_recording() {
            let symbols = group.iter().map(|slot| slot.0);
            let mut trial = self.trial(Goal::Size, symbols, "maximum".to_owned());
            trial.enumerated_sizes =
                group.iter().zip(sizes).map(|(&s, f)| self.size_equation(s, f)).collect();
            trial.solved = true;
            self.push(trial);
        }
    }

    pub(super) fn trace_costs(
        &mut self,
        components: &[(usize, Shape)],
        open: &OpenCosts,
        constraints: &Constraints,
        values: Option<&[f64]>,
    ) {
        let (true, [callees @ .., (component, shape)]) = (self.is_recording(), components) else {
            return;
        };
        let symbols = self.system.components[*component].iter().copied();
        let mut trial = self.trial(Goal::Cost, symbols, shape.name());
        trial.revisits_callees = !callees.is_empty();
        if self.add_program(&mut trial, constraints, values) {
            trial.tuples = open
                .iter()
                .map(|(&symbol, cost)| self.equation(symbol, None, &cost.function))
                .collect();
        }
        self.push(trial);
    }

    fn push(&mut self, trial: Trial) {
        if let Some(recorder) = &mut self.trace {
            recorder.trials.push(trial);
        }
    }

    fn trial(&self, goal: Goal, symbols: impl Iterator<Item = SymbolId>, shape: String) -> Trial {
        let mut symbols: Vec<_> = symbols.collect();
        symbols.dedup();
        Trial { symbols, goal, shape, ..Trial::default() }
    }

    /// Fills in the program, and says whether it was small enough to be kept.
    fn add_program(
        &mut self,
        trial: &mut Trial,
        constraints: &Constraints,
        values: Option<&[f64]>,
    ) -> bool {
        let program = &constraints.program;
        (trial.unknowns, trial.rows) = (program.weights().len(), program.rows().len());
        trial.solved = values.is_some();
        let sides = constraints.inequalities.iter().flat_map(|i| [&i.left, &i.right]);
        let summands = trial.unknowns + sides.map(|side| side.summands().len()).sum::<usize>();
        let Some(recorder) = self.trace.as_mut() else { return false };
        if summands > MAX_SUMMANDS || recorder.summands > MAX_SUMMANDS_IN_ALL {
            return false;
        }
        recorder.summands += summands;
        for inequality in &constraints.inequalities {
            let rule = &self.system.trs.rules[inequality.rule];
            let sides =
                [&inequality.left, &inequality.right].map(|side| self.sum(side, &rule.vars));
            trial.constraints.push((rule.clone(), sides));
        }
        let enumerated = constraints.assumptions.enumerated.iter();
        trial.enumerated =
            enumerated.map(|(unknown, &value)| (unknown.0, to_number(value))).collect();
        trial.solution = values.into_iter().flatten().map(|&value| to_number(value)).collect();
        trial.program = program.rows().iter().map(|row| self.row(row)).collect();
        let weights = program.weights().iter().enumerate();
        let objective =
            weights.map(|(i, weight)| summand(Some(Unknown(i)), weight.round())).collect();
        trial.objective = Some(self.sum(&objective, &[]));
        true
    }

    /// With the negative terms moved to the right.
    fn row(&self, row: &Linear) -> [Sum; 2] {
        let terms = row.terms.iter().map(|&(unknown, value)| summand(Some(unknown), value));
        let all: Poly = terms.chain([summand(None, row.constant)]).collect();
        [1.0, -1.0].map(|sign| self.sum(&all.filtered(|s| s.coefficient * sign > 0.0), &[]))
    }

    fn size_equation(&self, (symbol, component): Slot, size: &Size) -> Equation {
        self.equation(symbol, Some(component), size)
    }

    fn equation(&self, symbol: SymbolId, component: Option<usize>, function: &Size) -> Equation {
        let names = self.system.param_names[symbol.0].iter().cloned();
        let params: Vec<_> = names
            .zip(&self.signature()[symbol].args)
            .map(|(name, &sort)| Variable { name, sort })
            .collect();
        let value = match function.branches() {
            [poly] => self.sum(poly, &params),
            _ => vec![Product {
                sizes: Some(to_expr(function, &self.params(&params))),
                ..Product::default()
            }],
        };
        Equation { symbol, component, params, value }
    }

    fn params(&self, vars: &[Variable]) -> Vec<(usize, usize)> {
        self.key.params(&vars.iter().map(|var| var.sort).collect::<Vec<_>>())
    }

    fn sum(&self, poly: &Poly, vars: &[Variable]) -> Sum {
        let params = self.params(vars);
        let known = |summand: Summand| summand_to_expr(&summand, &params);
        let product = |term: Summand| match term.unknown {
            None => Product { sizes: Some(known(term)), ..Product::default() },
            Some(unknown) => Product {
                number: (term.coefficient.abs() != 1.0)
                    .then(|| known(summand(None, term.coefficient))),
                unknown: Some(unknown.0),
                sizes: (term.monomial != Monomial::ONE)
                    .then(|| known(Summand { coefficient: 1.0, ..term })),
            },
        };
        let mut summands = in_reading_order(poly);
        summands.order_by_key(|s| s.unknown.is_none() && s.monomial == Monomial::ONE);
        summands.into_iter().map(product).collect()
    }
}

fn summand(unknown: Option<Unknown>, coefficient: f64) -> Summand {
    Summand { monomial: Monomial::ONE, unknown, coefficient }
}
