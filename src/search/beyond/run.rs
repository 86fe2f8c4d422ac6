//! One run through the call graph, callees first, for one choice of the constructors' sizes.

use super::depth::{Depths, logarithm, power};
use super::function::{Function, is_rounded, rounded};
use crate::algebra::{Expr, Interpretation, Param, Rate, Tuple};
use crate::claim::share::Share;
use crate::deadline::Deadline;
use crate::search::lp::Program;
use crate::search::system::System;
use crate::search::tuples::Key;
use crate::trs::{Signature, SymbolId};
use std::cell::Cell;

const MAX_DEGREE: u32 = 3;
const BASES: [u32; 3] = [2, 4, 8];
/// What is added to a size under a logarithm, so that its halves fall by a whole step.
const SHIFTS: [i32; 3] = [0, 1, -1];
/// How much rather a size is bounded by its own measure than by another.
const UNRELATED: f64 = 2.5;

/// The form of the functions of one component.
#[derive(Clone)]
enum Shape {
    Polynomial(u32),
    /// Such a polynomial, times a logarithm.
    Logarithm(u32, Depths),
    /// A linear function, times a power of this base.
    Power(u32, Depths),
}

pub struct Run<'a> {
    pub system: &'a System,
    pub key: &'a Key,
    /// Every bound must be below this rate.
    limit: Rate,
    pub shares: Vec<Share>,
    /// By symbol and component; `inf` until it is found.
    pub sizes: Vec<Vec<Function>>,
    /// By symbol. Their coefficients stay open until the last component has its shape.
    pub costs: Vec<Option<Function>>,
    /// Of the symbols whose cost or size has a logarithm or a power.
    pub depths: Depths,
    /// What is left of it, in terms handled.
    work: &'a Cell<usize>,
    deadline: Deadline,
}

impl<'a> Run<'a> {
    /// `constructors` has the sizes that `key` gives.
    pub fn new(
        system: &'a System,
        (key, constructors): (&'a Key, &Interpretation),
        limit: Rate,
        work: &'a Cell<usize>,
        deadline: Deadline,
    ) -> Self {
        let tuples = constructors.tuples.iter().flatten();
        let sizes: Vec<Vec<_>> =
            tuples.map(|it| it.size.iter().cloned().map(Function::known).collect()).collect();
        let (costs, shares, depths) = (vec![None; sizes.len()], Vec::new(), Depths::new());
        Self { system, key, limit, shares, sizes, costs, depths, work, deadline }
    }

    pub fn signature(&self) -> &'a Signature {
        &self.system.trs.signature
    }

    /// `None` once the work or the time has run out.
    pub fn spend(&self, work: usize) -> Option<()> {
        self.work.set(self.work.get().saturating_sub(work));
        (self.work.get() > 0).then_some(())
    }

    pub fn size_of(&self, symbol: SymbolId, component: usize) -> Expr {
        self.sizes[symbol.0][component].factors[0].clone()
    }

    /// The parameters that are not always 0, each with its weight in a cost, or in a size component.
    pub fn params(&self, symbol: SymbolId, component: Option<usize>) -> Vec<(Param, f64)> {
        let (symbol, components) = (&self.signature()[symbol], &self.key.components);
        let own = component.map(|component| &components[symbol.result.0][component]);
        let weighed = |(arg, component): (usize, usize)| {
            let read = &components[symbol.args[arg].0][component];
            let kinship =
                if own.is_none_or(|own| own.is_related_to(read)) { 1.0 } else { UNRELATED };
            let weight = read.bulk * kinship * (1.0 + arg as f64 / 64.0);
            (!read.measures.is_empty()).then_some((Param { arg, component }, weight))
        };
        self.key.params(&symbol.args).into_iter().filter_map(weighed).collect()
    }

    /// Finds the sizes that costs depend on, or else the others. Each of `offered` is used where
    /// it says more than the sizes of its calls do.
    pub fn find_sizes(&mut self, that_matter: bool, offered: &[Share]) {
        let system = self.system;
        for (index, symbols) in system.components.iter().enumerate() {
            if symbols.iter().any(|id| system.size_matters[id.0]) != that_matter {
                continue;
            }
            let all: Vec<usize> = (0..self.widest(index)).collect();
            if all.len() < 2 || self.try_sizes(index, &all, &Shape::Polynomial(1)).is_none() {
                for component in all {
                    let mut shapes = self.shapes(index, 1..=2, false).into_iter();
                    shapes.find_map(|shape| self.try_sizes(index, &[component], &shape));
                }
            }
            for share in offered.iter().filter(|_| that_matter) {
                let heads: Vec<_> = share.calls.iter().filter_map(|call| call.head()).collect();
                let halve = heads.iter().all(|&id| is_rounded(&self.size_of(id, share.component)));
                if !halve && heads.iter().map(|id| system.component_of[id.0]).max() == Some(index) {
                    self.shares.push(share.clone());
                }
            }
        }
    }

    /// Whether some size that a cost can depend on is a fraction of another.
    pub fn halves(&self) -> bool {
        let passed = self.signature().symbol_ids().filter(|id| self.system.size_matters[id.0]);
        passed.flat_map(|id| &self.sizes[id.0]).any(|size| is_rounded(&size.factors[0]))
    }

    fn widest(&self, index: usize) -> usize {
        self.system.components[index].iter().map(|id| self.sizes[id.0].len()).max().unwrap_or(0)
    }

    /// The shapes for a component of the call graph, slowest first.
    fn shapes(
        &self,
        index: usize,
        degrees: std::ops::RangeInclusive<u32>,
        logs: bool,
    ) -> Vec<Shape> {
        let mut shapes = Vec::new();
        let choices = if logs { self.depth_choices(index, &SHIFTS) } else { Vec::new() };
        for degree in degrees {
            shapes.extend(
                (Rate::of_degree(degree) < self.limit).then_some(Shape::Polynomial(degree)),
            );
            if (Rate::Polynomial { degree, logs: 1 }) < self.limit {
                shapes.extend(choices.iter().map(|it| Shape::Logarithm(degree, it.clone())));
            }
        }
        if Rate::Exponential < self.limit {
            let choices = self.depth_choices(index, &[0]);
            for base in BASES {
                shapes.extend(choices.iter().map(|it| Shape::Power(base, it.clone())));
            }
        }
        shapes
    }

    fn open(
        &self,
        (symbol, component): (SymbolId, Option<usize>),
        shape: &Shape,
        program: &mut Program,
    ) -> Option<Function> {
        let (degree, scale) = match shape {
            Shape::Polynomial(degree) => (*degree, None),
            Shape::Logarithm(degree, depths) => (*degree, depths.get(&symbol).and_then(logarithm)),
            Shape::Power(base, depths) => (1, depths.get(&symbol).and_then(|it| power(*base, it))),
        };
        let wants_extremes = component.is_none() && self.limit <= Rate::Exponential;
        let extremes = if wants_extremes { self.extremes(symbol) } else { Vec::new() };
        Function::open(&self.params(symbol, component), degree, scale, extremes, program)
    }

    /// The lesser and the greater of two elements. Comparing them costs the first, and if either
    /// is then put out, the second is all that is left to pay for.
    fn extremes(&self, symbol: SymbolId) -> Vec<Expr> {
        let signature = self.signature();
        let is_element = |param: &Param| {
            let sort = signature[symbol].args[param.arg];
            let mut holders = signature.constructors().map(|id| &signature[id]);
            self.key.width(sort) == 1
                && holders.any(|it| {
                    it.args.contains(&sort) && it.args.contains(&it.result) && it.result != sort
                })
        };
        let params = self.params(symbol, None).into_iter().map(|param| param.0);
        let elements: Vec<Expr> = params.filter(is_element).map(Expr::Param).collect();
        if elements.len() == 2 {
            vec![Expr::Min(elements.clone()), Expr::Max(elements)]
        } else {
            Vec::new()
        }
    }

    fn solve(&self, program: &Program) -> Option<Vec<f64>> {
        self.spend(program.rows().iter().map(|row| row.terms.len()).sum())?;
        program.solve(self.deadline)
    }

    fn keep(&mut self, shape: &Shape) {
        if let Shape::Logarithm(_, depths) | Shape::Power(_, depths) = shape {
            self.depths.extend(depths.clone());
        }
    }

    /// Settles some size components of some symbols, or leaves them `inf`.
    fn try_sizes(&mut self, index: usize, components: &[usize], shape: &Shape) -> Option<()> {
        let system = self.system;
        let slots = system.components[index]
            .iter()
            .flat_map(|&id| components.iter().map(move |&c| (id, c)));
        let slots: Vec<_> = slots.filter(|&(id, c)| c < self.sizes[id.0].len()).collect();
        let mut program = Program::default();
        let open = slots.iter().map(|&(id, c)| self.open((id, Some(c)), shape, &mut program));
        let open: Vec<Function> = open.collect::<Option<_>>()?;
        for (&(id, component), function) in slots.iter().zip(&open) {
            self.sizes[id.0][component] = function.clone();
        }
        let required = slots.iter().try_for_each(|&(id, component)| {
            let mut rules = system.rules_of(id);
            rules.try_for_each(|(_, rule)| self.require(rule, Some(component), &mut program))
        });
        let mut values = required.and_then(|()| self.solve(&program));
        // Only a linear size is better off with fractions.
        if values.is_some() && !matches!(shape, Shape::Polynomial(1)) {
            values = program.solve_whole(self.deadline);
        }
        for (&(id, component), function) in slots.iter().zip(&open) {
            let size = values.as_ref().and_then(|values| function.solved(values));
            self.sizes[id.0][component] = Function::known(size.map_or(Expr::Inf, rounded));
        }
        values.map(|_| self.keep(shape))
    }

    /// Gives each component the first shape that pays, and then solves for all coefficients.
    pub fn find_costs(&mut self) -> Option<Vec<Expr>> {
        let (system, logs) = (self.system, self.limit <= Rate::Exponential && self.halves());
        let mut program = Program::default();
        for (index, symbols) in system.components.iter().enumerate() {
            program = self.shapes(index, 1..=MAX_DEGREE, logs).into_iter().find_map(|shape| {
                let mut program = program.clone();
                for &id in symbols {
                    self.costs[id.0] = Some(self.open((id, None), &shape, &mut program)?);
                }
                let mut rules = system.rules_in(index);
                rules.try_for_each(|(_, rule)| self.require(rule, None, &mut program))?;
                self.solve(&program)?;
                self.keep(&shape);
                Some(program)
            })?;
        }
        let values = program.solve_whole(self.deadline).or_else(|| self.solve(&program))?;
        let solved = |cost: &Option<Function>| {
            cost.as_ref().map_or(Some(Expr::ZERO), |it| it.solved(&values))
        };
        self.costs.iter().map(solved).collect()
    }

    /// The tuples of the written symbols.
    pub fn tuples(&self, costs: Vec<Expr>) -> Vec<Option<Tuple>> {
        let signature = self.signature();
        let tuple = |(id, cost): (SymbolId, Expr)| {
            let sizes = (0..self.sizes[id.0].len()).map(|component| self.size_of(id, component));
            Some(Tuple::new(self.system.param_names[id.0].clone(), cost, sizes.collect()))
        };
        signature.symbol_ids().zip(costs).take(signature.written_symbols()).map(tuple).collect()
    }
}
