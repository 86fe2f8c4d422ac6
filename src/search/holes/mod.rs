//! Fills the holes in an interpretation that a person has begun, and changes nothing else.
//!
//! A defined symbol's holes that stand as coefficients are unknowns of the linear programs. All
//! others are enumerated: a constructor's whole size from the pool of measures, the rest from the
//! smallest numbers.

mod template;

use super::measure::{Kind, Pool};
use super::state::Search;
use super::system::System;
use super::tuples::{Attempt, Leaning, Settings, Size, to_expr};
use crate::algebra::{EvalError, Expr, Interpretation, Number, SizeDomain, Tuple, Value};
use crate::claim::{Method, Problem};
use crate::transform::replay;
use crate::trs::{Signature, SortId, SymbolId, Trs};

const MAX_MEASURE_CHOICES: usize = 40;
const MAX_NUMBER_CHOICES: usize = 81;
const SMALL_NUMBERS: [u8; 3] = [1, 0, 2];

/// Beyond 10 to this power, a float may lose the 1 that pays for a step.
pub const RANGE_DIGITS: isize = 9;

/// Whether the tuples hold a number that is too large, or too fine, for the solver.
pub fn is_beyond_range(problem: &Problem) -> bool {
    let most = Number::from(10).pow(RANGE_DIGITS);
    let is_beyond = |expr: &Expr| match expr.eval_with(&|_| Ok(Number::ONE.into())) {
        Ok(Value::Number(number)) => {
            number > most || Number::from(number.denominator().clone()) > most
        }
        other => other == Err(EvalError::TooLarge),
    };
    let tuples = problem.interpretation().tuples.iter().flatten();
    let mut parts = tuples.flat_map(|tuple| tuple.cost.iter().chain(&tuple.size));
    parts.any(|part| is_beyond(&with_numbers(part, &mut || 1)))
}

/// Whether a person has fixed something and left something open. A bare skeleton fixes nothing.
pub fn has_holes_to_fill(problem: &Problem) -> bool {
    let (trs, Method::Tuples { interpretation, .. }) = (&problem.trs, &problem.method) else {
        return false;
    };
    let fixes = |id: SymbolId, tuple: &Tuple| {
        let is_open = |expr: &Expr| *expr == Expr::Hole;
        let cost_is_open = !trs.signature[id].defined || template::is_open_cost(tuple);
        !(cost_is_open && tuple.size.iter().all(is_open))
    };
    let mut ids = trs.signature.symbol_ids();
    let fixes_something = interpretation.domains.iter().any(|domain| *domain != SizeDomain::Number)
        || ids.any(|id| interpretation.tuple(id).is_some_and(|tuple| fixes(id, tuple)));
    fixes_something && !interpretation.is_complete()
}

impl Search<'_> {
    pub(super) fn fill_holes(&mut self, given: &Problem) {
        let Ok(replay) = replay(&given.trs, &given.steps) else { return };
        let system = System::new(&replay);
        let signature = &given.trs.signature;
        let begun = with_every_tuple(&given.trs, given.interpretation());
        for measured in measure_choices(signature, &begun) {
            for interpretation in number_choices(signature, &measured) {
                if self.deadline.has_passed() || self.wanted_degree(true).is_none() {
                    return;
                }
                self.fill(&system, &with_interpretation(given, interpretation));
            }
        }
    }

    /// Assumes that every hole that is left is one for the linear programs.
    fn fill(&mut self, system: &System, begun: &Problem) {
        let Some(key) = template::key(&system.trs.signature, begun.interpretation()) else {
            return;
        };
        let loose = Settings { all_sizes: true, ..Settings::default() };
        let whole = Settings { whole_sizes: true, whole_costs: true, ..loose };
        let together = Settings { always_revisits: true, ..whole };
        let max = Settings { leaning: Leaning::Max, ..together };
        for settings in [whole, together, max, Settings { always_revisits: true, ..loose }] {
            let Some(max_degree) = self.wanted_degree(true) else { return };
            let settings = Settings { max_degree, ..settings };
            let mut attempt =
                Attempt::new(system, key.clone(), settings, self.options, self.deadline);
            let domains = &begun.interpretation().domains;
            let title = self.options.trace.then(|| {
                attempt.record(domains.clone());
                "Filling the holes".to_owned()
            });
            let tried = self.conclude(attempt, title, |solution| {
                let found = solution.method(&begun.trs, domains.clone());
                let interpretation = merged(begun.interpretation(), found.interpretation());
                self.judge(&with_interpretation(begun, interpretation), Vec::new())
            });
            match tried {
                Ok(success) => drop(self.offer(success.upper, success.trace)),
                Err(failure) => {
                    if let Some(component) = self.note(failure).filter(|_| system.steps.is_empty())
                    {
                        self.findings.resisted = system.rules_in(component).map(|r| r.0).collect();
                    }
                }
            }
        }
    }
}

fn with_interpretation(problem: &Problem, interpretation: Interpretation) -> Problem {
    let mut problem = problem.clone();
    *problem.method.interpretation_mut() = interpretation;
    problem
}

/// A missing tuple is one made of holes, and a constructor's open cost is 0.
fn with_every_tuple(trs: &Trs, given: &Interpretation) -> Interpretation {
    let (signature, mut begun) = (&trs.signature, given.clone());
    let named = signature.symbol_ids().zip(super::tuples::param_names(trs));
    for ((id, names), tuple) in named.zip(&mut begun.tuples) {
        let size = vec![Expr::Hole; given.domains[signature[id].result.0].width()];
        let tuple = tuple.get_or_insert_with(|| Tuple::new(names, Expr::Hole, size));
        if !signature[id].defined {
            tuple.cost.iter_mut().filter(|e| e.has_holes()).for_each(|stage| *stage = Expr::ZERO);
        }
    }
    begun
}

/// The interpretation with the constructors' open sizes taken from the pool, in every way that
/// gives different components different measures.
fn measure_choices(signature: &Signature, begun: &Interpretation) -> Vec<Interpretation> {
    let pool = Pool::new(signature);
    let kinds = pool.all();
    let widest = begun.domains.iter().map(SizeDomain::width).max().unwrap_or(1);
    let measured = |chosen: Vec<Kind>| {
        let measures = pool.measures(&chosen);
        let mut interpretation = begun.clone();
        for id in signature.constructors() {
            let sizes = interpretation.tuples[id.0].iter_mut().flat_map(|tuple| &mut tuple.size);
            for (component, size) in sizes.enumerate().filter(|(_, size)| **size == Expr::Hole) {
                let read = |sort: &SortId| component.min(begun.domains[sort.0].width() - 1);
                let params: Vec<_> = signature[id].args.iter().map(read).enumerate().collect();
                let form = measures[component]
                    .form(id)
                    .map(|form| Size::of_form(form, |read| Some(read.arg)));
                *size = form.map_or(Expr::ZERO, |form| to_expr(&form, &params));
            }
        }
        interpretation
    };
    let mut choices = Vec::new();
    for chosen in choices_of(&kinds, widest).take(MAX_MEASURE_CHOICES * MAX_MEASURE_CHOICES) {
        let choice = measured(chosen);
        if choices.len() < MAX_MEASURE_CHOICES && !choices.contains(&choice) {
            choices.push(choice);
        }
    }
    choices
}

/// Every list of `length` items, the last position changing fastest.
fn choices_of<T: Copy>(items: &[T], length: usize) -> impl Iterator<Item = Vec<T>> {
    (0usize..).map_while(move |mut number| {
        let mut choice = vec![items[0]; length];
        for item in choice.iter_mut().rev() {
            (*item, number) = (items[number % items.len()], number / items.len());
        }
        (number == 0).then_some(choice)
    })
}

/// The interpretation with small numbers in the holes that are no unknowns of a linear program.
fn number_choices(
    signature: &Signature,
    begun: &Interpretation,
) -> impl Iterator<Item = Interpretation> {
    let fill = |next: &mut dyn FnMut() -> u8| {
        let mut filled = begun.clone();
        for (symbol, tuple) in signature.symbols.iter().zip(filled.tuples.iter_mut().flatten()) {
            let open_cost = template::is_open_cost(tuple);
            let stages = tuple.cost.len();
            let costs = tuple.cost.iter_mut().enumerate().filter(|_| !open_cost);
            let costs = costs.map(|(stage, cost)| (stage + 1 == stages, cost));
            for (is_whole, expr) in costs.chain(tuple.size.iter_mut().map(|size| (true, size))) {
                if !(symbol.defined && is_whole && template::is_linear_in_holes(expr)) {
                    *expr = with_numbers(expr, next);
                }
            }
        }
        filled
    };
    let mut holes = 0;
    fill(&mut || {
        holes += 1;
        0
    });
    choices_of(&SMALL_NUMBERS, holes)
        .take(MAX_NUMBER_CHOICES)
        .map(move |mut numbers| fill(&mut || numbers.pop().unwrap_or(0)))
}

fn with_numbers(expr: &Expr, next: &mut dyn FnMut() -> u8) -> Expr {
    match expr {
        Expr::Hole => Expr::Const(Number::from(next())),
        _ => expr.map_children(&mut |child| with_numbers(child, next)),
    }
}

/// What the person wrote, with what was found wherever that had a hole.
fn merged(begun: &Interpretation, found: &Interpretation) -> Interpretation {
    let mut merged = begun.clone();
    for (tuple, found) in
        merged.tuples.iter_mut().flatten().zip(found.tuples.iter().flatten().cloned())
    {
        if tuple.cost.iter().any(Expr::has_holes) {
            tuple.cost = found.cost;
        }
        for (size, found) in tuple.size.iter_mut().zip(found.size).filter(|(s, _)| s.has_holes()) {
            *size = found;
        }
    }
    merged
}
