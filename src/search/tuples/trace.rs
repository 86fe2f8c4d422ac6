//! Records each shape that an attempt tries, as formulas in the style of the paper's worked example.

use super::Attempt;
use super::constraints::Constraints;
use super::costs::OpenCosts;
use super::polynomial::{Monomial, Poly, Summand};
use super::proposal::{in_reading_order, param_names, summand_to_expr, to_expr};
use super::shape::Shape;
use super::size::Size;
use super::sizes::Slot;
use crate::algebra::{Expr, Param, SizeDomain};
use crate::report::formula::{self, Exprs};
use crate::search::lp::{Linear, Unknown, to_number};
use crate::trs::{SortId, SymbolId};
use crate::view::math::Math;
use crate::view::search::{TracedConstraint, TracedGoal, TracedStep};

const MAX_STEPS: usize = 120;
/// A step with more summands than this is recorded without its formulas.
const MAX_SUMMANDS: usize = 160;
/// So are all steps once this many summands have been drawn.
const MAX_SUMMANDS_IN_ALL: usize = 1200;

pub struct Recorder {
    domains: Vec<SizeDomain>,
    steps: Vec<TracedStep>,
    summands: usize,
}

/// The variables of a formula: each argument's name and sort.
type Scope = Vec<(String, SortId)>;

impl Attempt<'_> {
    /// Starts recording, with these names for the size components.
    pub fn record(&mut self, domains: Vec<SizeDomain>) {
        self.trace = Some(Recorder { domains, steps: Vec::new(), summands: 0 });
    }

    /// The constructors' sizes and the steps, if they were recorded.
    pub fn recorded(&self) -> Option<(Vec<Math>, Vec<TracedStep>)> {
        let steps = self.trace.as_ref()?.steps.clone();
        let sizes = self.signature().constructors().flat_map(|symbol| {
            let sizes = self.key.sizes[symbol.0].iter().flatten().enumerate();
            sizes.map(move |(component, size)| self.size_equation((symbol, component), size))
        });
        Some((sizes.take(MAX_STEPS).collect(), steps))
    }

    fn is_recording(&self) -> bool {
        self.trace.as_ref().is_some_and(|recorder| recorder.steps.len() < MAX_STEPS)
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
            let mut step =
                self.step(TracedGoal::Size, group.iter().map(|slot| slot.0), shape.name());
            if self.add_program(&mut step, constraints, values) {
                let sizes = group.iter().zip(functions);
                step.tuples =
                    sizes.map(|(&s, f)| self.size_equation(s, &f.clone().into())).collect();
            }
            self.push(step);
        }
    }

    pub(super) fn trace_max_sizes(&mut self, group: &[Slot], sizes: &[Size]) {
        if self.is_recording() {
            let symbols = group.iter().map(|slot| slot.0);
            let mut step = self.step(TracedGoal::Size, symbols, "maximum".to_owned());
            step.enumerated =
                group.iter().zip(sizes).map(|(&s, f)| self.size_equation(s, f)).collect();
            step.solved = true;
            self.push(step);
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
        let mut step = self.step(TracedGoal::Cost, symbols, shape.name());
        step.revisits_callees = !callees.is_empty();
        if self.add_program(&mut step, constraints, values) {
            for (&symbol, cost) in open {
                let function = self.function(&cost.function, TracedGoal::Cost, &self.scope(symbol));
                step.tuples.push(self.equation(
                    Math::word("cost"),
                    symbol,
                    function.marked_as_cost(),
                ));
            }
        }
        self.push(step);
    }

    fn push(&mut self, step: TracedStep) {
        if let Some(recorder) = &mut self.trace {
            recorder.steps.push(step);
        }
    }

    fn step(
        &self,
        goal: TracedGoal,
        symbols: impl Iterator<Item = SymbolId>,
        shape: String,
    ) -> TracedStep {
        let mut symbols: Vec<_> = symbols.map(|id| formula::symbol(self.signature(), id)).collect();
        symbols.dedup();
        TracedStep { symbols, goal, shape, ..TracedStep::default() }
    }

    /// Fills in the program, and says whether it was small enough to be drawn.
    fn add_program(
        &mut self,
        step: &mut TracedStep,
        constraints: &Constraints,
        values: Option<&[f64]>,
    ) -> bool {
        let (program, goal) = (&constraints.program, step.goal);
        (step.unknowns, step.rows) = (program.weights().len(), program.rows().len());
        step.solved = values.is_some();
        let sides = constraints.inequalities.iter().flat_map(|i| [&i.left, &i.right]);
        let summands = step.unknowns + sides.map(|side| side.summands().len()).sum::<usize>();
        let Some(recorder) = self.trace.as_mut() else { return false };
        if summands > MAX_SUMMANDS || recorder.summands > MAX_SUMMANDS_IN_ALL {
            return false;
        }
        recorder.summands += summands;
        for inequality in &constraints.inequalities {
            let rule = &self.system.trs.rules[inequality.rule];
            let scope = rule.vars.iter().map(|var| (var.name.clone(), var.sort)).collect();
            let side = |poly| self.poly(poly, goal, &scope);
            step.constraints.push(TracedConstraint {
                rule: formula::rule(self.signature(), rule),
                inequality: side(&inequality.left).infix("≥", side(&inequality.right)),
            });
        }
        let value =
            |u: Unknown, v: f64| unknown(u, goal).infix("=", formula::number(&to_number(v)));
        step.enumerated =
            constraints.assumptions.enumerated.iter().map(|(&u, &v)| value(u, v)).collect();
        let values = values.into_iter().flatten().enumerate();
        step.solution = values.map(|(index, &v)| value(Unknown(index), v)).collect();
        step.program = program.rows().iter().map(|row| self.row(row, goal)).collect();
        let weights = program.weights().iter().enumerate();
        let objective =
            weights.map(|(i, weight)| summand(Some(Unknown(i)), weight.round())).collect();
        step.objective = Some(self.poly(&objective, goal, &Scope::new()));
        true
    }

    /// With the negative terms moved to the right.
    fn row(&self, row: &Linear, goal: TracedGoal) -> Math {
        let terms = row.terms.iter().map(|&(unknown, value)| summand(Some(unknown), value));
        let all: Poly = terms.chain([summand(None, row.constant)]).collect();
        let side = |sign: f64| {
            self.poly(&all.filtered(|s| s.coefficient * sign > 0.0), goal, &Scope::new())
        };
        side(1.0).infix("≥", side(-1.0))
    }

    fn scope(&self, symbol: SymbolId) -> Scope {
        let sorts = self.signature()[symbol].args.iter().copied();
        param_names(self.signature(), symbol).into_iter().zip(sorts).collect()
    }

    fn size_equation(&self, (symbol, component): Slot, size: &Size) -> Math {
        let name = match self.domain(self.signature()[symbol].result) {
            SizeDomain::Components(names) => &names[component],
            _ => "size",
        };
        let function = self.function(size, TracedGoal::Size, &self.scope(symbol));
        self.equation(Math::word(name), symbol, function.marked_as_size())
    }

    /// `name(f x y) = value`.
    fn equation(&self, name: Math, symbol: SymbolId, value: Math) -> Math {
        let params = self.scope(symbol).into_iter().map(|(name, _)| Math::variable(&name));
        let items =
            std::iter::once(formula::symbol(self.signature(), symbol)).chain(params).collect();
        formula::call(name, [Math::Apply { items }]).infix("=", value)
    }

    fn domain(&self, sort: SortId) -> &SizeDomain {
        self.trace.as_ref().map_or(&SizeDomain::Number, |recorder| &recorder.domains[sort.0])
    }

    fn params(&self, scope: &Scope) -> Vec<(usize, usize)> {
        self.key.params(&scope.iter().map(|var| var.1).collect::<Vec<_>>())
    }

    fn expr(&self, expr: &Expr, scope: &Scope) -> Math {
        let param = |Param { arg, component }| {
            formula::size_variable(&scope[arg].0, self.domain(scope[arg].1), component)
        };
        Exprs { signature: self.signature(), param: &param }.draw(expr)
    }

    fn function(&self, size: &Size, goal: TracedGoal, scope: &Scope) -> Math {
        match size.branches() {
            [poly] => self.poly(poly, goal, scope),
            _ => self.expr(&to_expr(size, &self.params(scope)), scope),
        }
    }

    fn poly(&self, poly: &Poly, goal: TracedGoal, scope: &Scope) -> Math {
        let params = self.params(scope);
        let known = |summand: Summand| self.expr(&summand_to_expr(&summand, &params), scope);
        let draw = |term: Summand| {
            let Some(factor) = term.unknown else { return known(term) };
            let number =
                (term.coefficient.abs() != 1.0).then(|| known(summand(None, term.coefficient)));
            let variables = (term.monomial != Monomial::ONE)
                .then(|| known(Summand { coefficient: 1.0, ..term }));
            Math::row(Vec::from_iter(
                [number, Some(unknown(factor, goal)), variables].into_iter().flatten(),
            ))
        };
        let mut summands = in_reading_order(poly);
        summands.sort_by_key(|s| s.unknown.is_none() && s.monomial == Monomial::ONE);
        if poly.is_zero() {
            Math::number(0)
        } else {
            Math::joined(summands.into_iter().map(draw), "+")
        }
    }
}

fn summand(unknown: Option<Unknown>, coefficient: f64) -> Summand {
    Summand { monomial: Monomial::ONE, unknown, coefficient }
}

/// As in the paper, `c` for costs and `d` for sizes.
fn unknown(unknown: Unknown, goal: TracedGoal) -> Math {
    let letter = if goal == TracedGoal::Cost { "c" } else { "d" };
    Math::variable(letter).subscript(Math::number(unknown.0))
}
