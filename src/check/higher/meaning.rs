//! What terms with functions denote: a cost, and a size or a function.
//!
//! What cannot be worked out, such as `F.c(x)` for a variable `F`, is a new [`Unknown`]. The same
//! code serves for numbers, which are constant forms.

use super::sample::Sample;
use crate::algebra::{Atom, Call, EvalError, Evaluated, Expr, Factor, Form, Forms};
use crate::algebra::{Interpretation, Symbolic, Tuple};
use crate::limits;
use crate::trs::{Signature, SortId, SymbolId, Term, Trs, Variable};
use crate::work;
use std::rc::Rc;

/// The work of one application, apart from its arithmetic.
const WORK: usize = 1_000;

/// A cost or a size component. Each can fail on its own, so that one hole spoils only what reads it.
pub type Amount = Evaluated<Form>;

#[derive(Clone)]
pub enum Meaning {
    Size(Vec<Amount>),
    /// With the arguments that it has so far.
    Function(Head, Rc<[Meaning]>),
    Lost(EvalError),
}

#[derive(Clone, Copy)]
pub enum Head {
    Symbol(SymbolId),
    /// Any monotone function: an index into [`Semantics::vars`].
    Variable(usize),
    Sample(Sample, SortId),
}

/// What a [`Factor::Var`] stands for.
#[derive(Clone, PartialEq)]
pub enum Unknown {
    /// A component of one of [`Semantics::vars`].
    Component(usize, usize),
    /// A component of the size that a variable returns; with none, its cost on these arguments.
    Call(usize, Vec<Vec<Form>>, Option<usize>),
    /// A component of one of [`Semantics::iterations`].
    Iterated(usize, usize),
}

/// An iteration whose count is no number.
#[derive(Clone)]
pub struct Iteration<'a> {
    pub count: Form,
    pub start: Vec<Form>,
    pub step: Step<'a>,
}

#[derive(Clone)]
pub struct Step<'a> {
    scope: Scope<'a>,
    slot: usize,
    exprs: &'a [Expr],
    pub accumulator: Variable,
}

/// The values of a tuple's parameters, and of those of its calls that were needed so far.
#[derive(Clone)]
struct Scope<'a> {
    tuple: &'a Tuple,
    slots: Vec<Option<Meaning>>,
}

impl Meaning {
    pub fn component(&self, index: usize) -> Amount {
        match self {
            Meaning::Size(size) if index < size.len() => size[index].clone(),
            Meaning::Lost(error) => Err(*error),
            _ => Err(EvalError::Mistyped),
        }
    }

    /// A function has no size, so no variable can be applied to one.
    pub fn size(&self) -> Evaluated<Vec<Form>> {
        match self {
            Meaning::Size(size) => size.iter().cloned().collect(),
            Meaning::Function(..) => Err(EvalError::Mistyped),
            Meaning::Lost(error) => Err(*error),
        }
    }

    pub fn of_size(size: &[Form]) -> Self {
        Meaning::Size(size.iter().cloned().map(Ok).collect())
    }
}

pub fn plus(left: Amount, right: Amount) -> Amount {
    Forms::plus(&left?, &right?)
}

pub struct Semantics<'a> {
    pub signature: &'a Signature,
    pub interpretation: &'a Interpretation,
    /// See [`Trs::rule_arities`].
    takes: &'a [usize],
    pub forms: Forms,
    pub vars: Vec<Variable>,
    pub unknowns: Vec<Unknown>,
    pub iterations: Vec<Iteration<'a>>,
    /// The applications that may still be worked out.
    pub fuel: usize,
    depth: usize,
}

impl<'a> Semantics<'a> {
    pub fn new(trs: &'a Trs, of: &'a Interpretation, takes: &'a [usize], forms: Forms) -> Self {
        Self {
            signature: &trs.signature,
            interpretation: of,
            takes,
            forms,
            vars: Vec::new(),
            unknowns: Vec::new(),
            iterations: Vec::new(),
            fuel: limits::APPLICATIONS,
            depth: 0,
        }
    }

    pub fn width(&self, sort: SortId) -> usize {
        self.interpretation.domains[sort.0].width()
    }

    /// A new variable, of which nothing is known.
    pub fn variable(&mut self, var: Variable) -> Meaning {
        let (index, sort) = (self.vars.len(), var.sort);
        self.vars.push(var);
        if self.signature.is_function(sort) {
            return Meaning::Function(Head::Variable(index), Rc::new([]));
        }
        let components = 0..self.width(sort);
        Meaning::Size(components.map(|at| Ok(self.fresh(Unknown::Component(index, at)))).collect())
    }

    fn fresh(&mut self, unknown: Unknown) -> Form {
        self.unknowns.push(unknown);
        Form::var(Factor::Var(self.unknowns.len() - 1))
    }

    /// The cost of a term and what it denotes. Its variables and the terms in `normal` cost nothing.
    pub fn term(&mut self, term: &Term, env: &[Meaning], normal: &[&Term]) -> (Amount, Meaning) {
        let (head, args) = match term {
            Term::Var(var) => return (Ok(Form::ZERO), env[var.0].clone()),
            Term::App(head, args) => (*head, args),
        };
        let (mut cost, mut values) = (Ok(Form::ZERO), Vec::new());
        self.depth += 1;
        for arg in args {
            let (own, value) = self.term(arg, env, normal);
            cost = plus(cost, own);
            values.push(value);
        }
        self.depth -= 1;
        let (own, value) = self.symbol(head, &values);
        (if normal.contains(&term) { Ok(Form::ZERO) } else { plus(cost, own) }, value)
    }

    /// A symbol on its first arguments: what that costs, without the arguments, and denotes.
    pub fn symbol(&mut self, symbol: SymbolId, args: &[Meaning]) -> (Amount, Meaning) {
        match args {
            [function, args @ ..] if self.signature.functions.apply == Some(symbol) => {
                self.apply(function, args)
            }
            _ => self.enter(Head::Symbol(symbol), 0, args),
        }
    }

    /// The cost is exact, unless `function` is a variable that has some arguments already: what
    /// those cost is then counted again.
    pub fn apply(&mut self, function: &Meaning, args: &[Meaning]) -> (Amount, Meaning) {
        let (head, given) = match function {
            Meaning::Function(head, given) => (*head, given),
            Meaning::Size(_) => return lost(EvalError::Mistyped),
            Meaning::Lost(error) => return lost(*error),
        };
        let has_fired = matches!(head, Head::Symbol(id) if given.len() >= self.takes[id.0]);
        self.enter(head, if has_fired { given.len() + 1 } else { 0 }, &[given, args].concat())
    }

    /// `paid` counts the stages of the head's cost that were due before.
    fn enter(&mut self, head: Head, paid: usize, args: &[Meaning]) -> (Amount, Meaning) {
        if self.fuel == 0 || self.depth > limits::TERM_DEPTH || work::spend(WORK).is_none() {
            return lost(EvalError::TooLarge);
        }
        (self.fuel, self.depth) = (self.fuel - 1, self.depth + 1);
        let waiting = Meaning::Function(head, args.into());
        let result = match head {
            // No rule can fire yet, so all stages up to here are due later, with the one that can.
            Head::Symbol(id) if args.len() < self.takes[id.0] => (Ok(Form::ZERO), waiting),
            Head::Symbol(id) => match self.signature.lambda(id) {
                Some(rule) => {
                    let (taken, later) = args.split_at(rule.vars.len());
                    let (body, value) = self.term(&rule.rhs, taken, &[]);
                    let (rest, value) = match later {
                        [] => (Ok(Form::ZERO), value),
                        _ => self.apply(&value, later),
                    };
                    (plus(plus(body, rest), Ok(Form::constant(1))), value)
                }
                None => self.tuple(id, paid, args, waiting),
            },
            Head::Variable(var) => self.unknown_call(var, args, waiting),
            Head::Sample(sample, sort) => match self.signature.function_type(sort) {
                (sorts, _) if args.len() < sorts.len() => (Ok(Form::ZERO), waiting),
                (_, result) => {
                    match args.iter().map(Meaning::size).collect::<Evaluated<Vec<_>>>() {
                        Ok(sizes) => sample.at(&sizes, self.width(result)),
                        Err(error) => lost(error),
                    }
                }
            },
        };
        self.depth -= 1;
        result
    }

    fn tuple(&mut self, id: SymbolId, paid: usize, args: &[Meaning], waiting: Meaning) -> Pair {
        let symbol = &self.signature[id];
        let is_saturated = args.len() == symbol.arity();
        let mut cost = Ok(Form::ZERO);
        let Some(tuple) = self.interpretation.tuple(id) else {
            let value = if is_saturated { Meaning::Lost(EvalError::Hole) } else { waiting };
            return (if symbol.defined { Err(EvalError::Hole) } else { cost }, value);
        };
        let mut scope = Scope { tuple, slots: args.iter().cloned().map(Some).collect() };
        scope.slots.resize(tuple.params.len() + tuple.calls.len(), None);
        let due = tuple.cost.iter().take(args.len() + 1).skip(paid);
        for stage in due.filter(|stage| symbol.defined && **stage != Expr::ZERO) {
            cost = plus(cost, self.expr(stage, &mut scope));
        }
        (cost, if is_saturated { self.exprs(&tuple.size, &mut scope) } else { waiting })
    }

    fn unknown_call(&mut self, var: usize, args: &[Meaning], waiting: Meaning) -> Pair {
        let sizes = match args.iter().map(Meaning::size).collect::<Evaluated<Vec<_>>>() {
            Ok(sizes) => sizes,
            Err(error) => return lost(error),
        };
        let (sorts, result) = self.signature.function_type(self.vars[var].sort);
        let width = self.width(result);
        let mut unknown = |part| {
            let unknown = Unknown::Call(var, sizes.clone(), part);
            match self.unknowns.iter().position(|known| *known == unknown) {
                Some(index) => Ok(Form::var(Factor::Var(index))),
                None if self.unknowns.len() >= limits::UNKNOWNS => Err(EvalError::TooLarge),
                None => Ok(self.fresh(unknown)),
            }
        };
        let cost = unknown(None);
        match args.len() == sorts.len() {
            true => (cost, Meaning::Size((0..width).map(|at| unknown(Some(at))).collect())),
            false => (cost, waiting),
        }
    }

    fn exprs(&mut self, exprs: &'a [Expr], scope: &mut Scope<'a>) -> Meaning {
        Meaning::Size(exprs.iter().map(|expr| self.expr(expr, scope)).collect())
    }

    fn expr(&mut self, expr: &'a Expr, scope: &mut Scope<'a>) -> Amount {
        for slot in expr.params().into_iter().map(|param| param.arg) {
            if let (Some(call), Some(None)) = (scope.tuple.call(slot), scope.slots.get(slot)) {
                // A call that reads itself is then an error, and no loop.
                scope.slots[slot] = Some(Meaning::Lost(EvalError::Mistyped));
                self.depth += 1;
                scope.slots[slot] = Some(self.call(call, scope));
                self.depth -= 1;
            }
        }
        let value = self.forms.instantiate(expr, &|param| match scope.slots.get(param.arg) {
            Some(Some(value)) => value.component(param.component).map(Symbolic::Number),
            _ => Err(EvalError::Mistyped),
        });
        value?.into_number()
    }

    fn call(&mut self, call: &'a Call, scope: &mut Scope<'a>) -> Meaning {
        match call {
            Call::Cost(function, args) | Call::Size(function, args) => {
                let args: Vec<Meaning> = args.iter().map(|arg| self.exprs(arg, scope)).collect();
                let (cost, size) = match scope.slots.get(*function) {
                    Some(Some(function)) => self.apply(function, &args),
                    _ => lost(EvalError::Mistyped),
                };
                if matches!(call, Call::Cost(..)) { Meaning::Size(vec![cost]) } else { size }
            }
            Call::Iterate { count, start, accumulator: slot, step } => {
                let Some(Call::Accumulator(name, sort)) = scope.tuple.call(*slot) else {
                    return Meaning::Lost(EvalError::Mistyped);
                };
                let (count, start) = (self.expr(count, scope), self.exprs(start, scope).size());
                let accumulator = Variable { name: name.clone(), sort: *sort };
                let step = Step { scope: scope.clone(), slot: *slot, exprs: step, accumulator };
                let size = count.and_then(|count| self.iterate(count, start?, step));
                size.map_or_else(Meaning::Lost, |size| Meaning::of_size(&size))
            }
            Call::Accumulator(..) => Meaning::Lost(EvalError::Mistyped),
        }
    }

    /// The step of an iteration at the given size.
    pub fn step(&mut self, step: &Step<'a>, at: &[Form]) -> Evaluated<Vec<Form>> {
        self.fuel = work::spend(WORK).and(self.fuel.checked_sub(1)).ok_or(EvalError::TooLarge)?;
        let mut scope = step.scope.clone();
        scope.slots[step.slot] = Some(Meaning::of_size(at));
        self.exprs(step.exprs, &mut scope).size()
    }

    /// One round: the larger of a size and its step, component by component.
    pub fn round(&mut self, step: &Step<'a>, at: &[Form]) -> Evaluated<Vec<Form>> {
        let next = self.step(step, at)?;
        at.iter().zip(next).map(|(old, new)| self.max(vec![old.clone(), new])).collect()
    }

    pub fn max(&mut self, branches: Vec<Form>) -> Amount {
        self.forms.normalise(Atom::Max(branches)).ok_or(EvalError::TooLarge)
    }

    pub fn iterate(
        &mut self,
        count: Form,
        start: Vec<Form>,
        step: Step<'a>,
    ) -> Evaluated<Vec<Form>> {
        let Some(count) = count.as_constant() else {
            let (index, width) = (self.iterations.len(), start.len());
            self.iterations.push(Iteration { count, start, step });
            return Ok((0..width).map(|at| self.fresh(Unknown::Iterated(index, at))).collect());
        };
        // The fuel runs out long before a count that does not fit.
        let mut size = start;
        for _ in 0..usize::try_from(count.floor()).unwrap_or(usize::MAX) {
            let next = self.round(&step, &size)?;
            if next == std::mem::replace(&mut size, next.clone()) {
                break;
            }
        }
        Ok(size)
    }
}

type Pair = (Amount, Meaning);

fn lost(error: EvalError) -> Pair {
    (Err(error), Meaning::Lost(error))
}
