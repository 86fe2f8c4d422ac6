//! The trace of a search, as formulas in the style of the paper's worked example.

use super::formula::{self, Exprs};
use crate::algebra::{Number, Param, SizeDomain};
use crate::search::trace::{self, Equation, Goal, Product, Run, Sum, Trial};
use crate::trs::{Signature, SymbolId, Variable};
use crate::view::math::Math;
use crate::view::search::{Trace, TracedAttempt, TracedConstraint, TracedStep};

pub fn view(signature: &Signature, trace: &trace::Trace) -> Trace {
    let components = trace.components.iter().map(|ids| symbols(signature, ids));
    Trace {
        components: components.collect(),
        attempts: trace.attempts.iter().map(attempt).collect(),
    }
}

fn symbols(signature: &Signature, ids: &[SymbolId]) -> Vec<Math> {
    ids.iter().map(|&id| formula::symbol(signature, id)).collect()
}

fn attempt(run: &Run) -> TracedAttempt {
    let sizes = Drawing { run, goal: Goal::Size };
    TracedAttempt {
        title: run.title.clone(),
        constructors: run.constructors.iter().map(|size| sizes.equation(size)).collect(),
        steps: run
            .trials
            .iter()
            .map(|trial| Drawing { run, goal: trial.goal }.trial(trial))
            .collect(),
        degree: run.degree,
        chosen: run.chosen,
    }
}

struct Drawing<'a> {
    run: &'a Run,
    goal: Goal,
}

impl Drawing<'_> {
    fn trial(&self, trial: &Trial) -> TracedStep {
        let signature = &self.run.signature;
        let value = |unknown: usize, value: &Number| {
            self.unknown(unknown).infix("=", formula::number(value))
        };
        let sizes = trial.enumerated_sizes.iter().map(|size| self.equation(size));
        let constraints = trial.constraints.iter().map(|(rule, sides)| TracedConstraint {
            rule: formula::rule(signature, rule),
            inequality: self.inequality(sides, &rule.vars),
        });
        TracedStep {
            symbols: symbols(signature, &trial.symbols),
            goal: trial.goal,
            shape: trial.shape.clone(),
            revisits_callees: trial.revisits_callees,
            tuples: trial.tuples.iter().map(|tuple| self.equation(tuple)).collect(),
            enumerated: sizes.chain(trial.enumerated.iter().map(|(u, v)| value(*u, v))).collect(),
            constraints: constraints.collect(),
            objective: trial.objective.as_ref().map(|sum| self.sum(sum, &[])),
            program: trial.program.iter().map(|sides| self.inequality(sides, &[])).collect(),
            unknowns: trial.unknowns,
            rows: trial.rows,
            solved: trial.solved,
            solution: trial.solution.iter().enumerate().map(|(u, v)| value(u, v)).collect(),
        }
    }

    /// `name(f x y) = value`.
    fn equation(&self, Equation { symbol, component, params, value }: &Equation) -> Math {
        let signature = &self.run.signature;
        let value = self.sum(value, params);
        let (name, value) = match (component, &self.run.domains[signature[*symbol].result.0]) {
            (None, _) => ("cost", value.marked_as_cost()),
            (Some(index), SizeDomain::Components(names)) => {
                (&*names[*index], value.marked_as_size())
            }
            (Some(_), _) => ("size", value.marked_as_size()),
        };
        let params = params.iter().map(|param| Math::variable(&param.name));
        let items = [formula::symbol(signature, *symbol)].into_iter().chain(params).collect();
        formula::call(Math::word(name), [Math::Apply { items }]).infix("=", value)
    }

    fn inequality(&self, [left, right]: &[Sum; 2], vars: &[Variable]) -> Math {
        self.sum(left, vars).infix("≥", self.sum(right, vars))
    }

    fn sum(&self, sum: &Sum, vars: &[Variable]) -> Math {
        let param = |Param { arg, component }| {
            formula::size_variable(&vars[arg].name, &self.run.domains[vars[arg].sort.0], component)
        };
        let exprs = Exprs { signature: &self.run.signature, param: &param };
        let product = |Product { number, unknown, sizes }: &Product| {
            let [number, sizes] =
                [number, sizes].map(|part| part.as_ref().map(|it| exprs.draw(it)));
            let parts = [number, unknown.map(|unknown| self.unknown(unknown)), sizes];
            Math::row(Vec::from_iter(parts.into_iter().flatten()))
        };
        if sum.is_empty() { Math::number(0) } else { Math::joined(sum.iter().map(product), "+") }
    }

    /// As in the paper, `c` for costs and `d` for sizes.
    fn unknown(&self, unknown: usize) -> Math {
        let letter = if self.goal == Goal::Cost { "c" } else { "d" };
        Math::variable(letter).subscript(Math::number(unknown))
    }
}
