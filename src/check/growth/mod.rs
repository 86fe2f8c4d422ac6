//! How large sizes get on data terms of n symbols, and so how large the costs of basic terms get.
//!
//! Everything here assumes complete, monotone tuples. Every sort is taken to have a term of size 0
//! besides its own, so that the result also holds where sorts were inferred.

mod automaton;
mod envelope;
mod rate;

use super::class::{self, Class};
use super::setting::{Inputs, Setting};
use crate::algebra::Rate;
use crate::algebra::{Expr, Form, Forms, Monomial, Number, Param, Poly, Value};
use crate::trs::graph::strong_components;
use crate::trs::{SortId, SymbolId};
use std::rc::Rc;

/// How often sizes are fed back into the constructors, in search of a bound that they keep.
const ROUNDS: usize = 6;

/// One size component of one argument of a constructor; `component` counts over all sorts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Child {
    arg: usize,
    component: usize,
}

/// How one constructor makes one size component.
struct Recurrence<'a> {
    constructor: SymbolId,
    expr: &'a Expr,
    /// `None` past a limit.
    form: Option<Form>,
    /// What each input of the form is.
    children: Rc<[Child]>,
    /// Polynomials whose maximum is at least the form, if there are such.
    envelope: Option<Vec<Poly<Child>>>,
}

/// The size components of all sorts, and how they depend on each other.
struct Components<'a> {
    setting: &'a Setting<'a>,
    /// Numbers the components as if each sort were a variable.
    numbering: Inputs<'a>,
    forms: Forms,
    recurrences: Vec<Vec<Recurrence<'a>>>,
    reads: Vec<Vec<usize>>,
    /// A value that no data term exceeds; `inf` if none is known.
    ceilings: Vec<Value>,
}

/// For each sort, the rate of each of its size components. That of a set is constant.
pub fn data_rates(setting: &Setting) -> Vec<Vec<Rate>> {
    let mut components = Components::new(setting);
    let groups = strong_components(&components.reads);
    for group in &groups {
        components.find_ceiling(group);
    }
    let degrees = automaton::degrees(&components);
    let mut rates = vec![Rate::Zero; degrees.len()];
    for group in &groups {
        let coarse = components.coarse_rate(group, &rates);
        for &component in group {
            rates[component] = match &components.ceilings[component] {
                Value::Inf => degrees[component].map_or(coarse, |d| coarse.min(Rate::of_degree(d))),
                ceiling if *ceiling == Value::ZERO => Rate::Zero,
                _ => Rate::CONSTANT,
            };
        }
    }
    // Fractions can hide from the analysis above what the paper's lemma sees.
    if rates.iter().any(|&rate| rate > Rate::LINEAR) {
        let cap = match constructor_class(setting) {
            class if class <= Class::Additive => Rate::LINEAR,
            Class::Linear => Rate::Exponential,
            _ => Rate::Infinite,
        };
        rates.iter_mut().for_each(|rate| *rate = cap.min(*rate));
    }
    let mut rates = rates.into_iter();
    let widths = setting.signature().sort_ids().map(|sort| setting.domain(sort).width());
    widths.map(|width| rates.by_ref().take(width).collect()).collect()
}

/// The greatest class of a constructor's numeric size.
pub fn constructor_class(setting: &Setting) -> Class {
    let signature = setting.signature();
    let numeric = signature.data_constructors().filter(|&id| !setting.is_set(signature[id].result));
    let classes = numeric.map(|id| class::of_size(setting, id).unwrap_or(Class::Infinite));
    classes.max().unwrap_or(Class::Constant)
}

/// The rate of the cost of basic terms with the given head.
pub fn cost_rate(setting: &Setting, symbol: SymbolId, data: &[Vec<Rate>]) -> Rate {
    let arguments = setting.arguments(symbol);
    let sorts = &setting.signature()[symbol].args;
    let of_param = |param: Param| data[sorts[param.arg].0][param.component];
    let mut forms = setting.forms();
    let stages = setting.tuple(symbol).cost.iter().filter(|stage| **stage != Expr::ZERO);
    let rates = stages.map(|stage| {
        match arguments.normal_form(&mut forms, stage).and_then(|cost| cost.into_number()) {
            Ok(cost) => Rate::of_form(&forms, &cost, &|input| of_param(arguments.param(input))),
            Err(_) => finite_unless_inf(stage, &of_param),
        }
    });
    rates.max().unwrap_or(Rate::Zero)
}

/// All that can be said of an expression too large to bring into normal form.
fn finite_unless_inf(expr: &Expr, param: &dyn Fn(Param) -> Rate) -> Rate {
    let reads_inf = expr.any(&|expr| match expr {
        Expr::Param(read) => param(*read) == Rate::Infinite,
        _ => *expr == Expr::Inf,
    });
    if reads_inf { Rate::Infinite } else { Rate::Finite }
}

impl<'a> Components<'a> {
    fn new(setting: &'a Setting<'a>) -> Self {
        let signature = setting.signature();
        let numbering = setting.inputs(signature.sort_ids().map(|sort| (sort, false)));
        let count = numbering.kinds.len();
        let mut this = Self {
            setting,
            numbering,
            forms: setting.forms(),
            recurrences: (0..count).map(|_| Vec::new()).collect(),
            reads: vec![Vec::new(); count],
            ceilings: vec![Value::Inf; count],
        };
        for sort in signature.sort_ids().filter(|&sort| setting.is_set(sort)) {
            let component = this.number(sort, 0);
            this.ceilings[component] = Value::Set(setting.ranges.universe.clone());
        }
        for id in signature.data_constructors().filter(|&id| !setting.is_set(signature[id].result))
        {
            this.add_constructor(id);
        }
        this
    }

    fn number(&self, sort: SortId, component: usize) -> usize {
        self.numbering.index(Param { arg: sort.0, component })
    }

    fn child(&self, constructor: SymbolId, param: Param) -> Child {
        let sort = self.setting.signature()[constructor].args[param.arg];
        Child { arg: param.arg, component: self.number(sort, param.component) }
    }

    fn add_constructor(&mut self, constructor: SymbolId) {
        let setting = self.setting;
        let arguments = setting.arguments(constructor);
        let children: Rc<[Child]> = (0..arguments.kinds.len())
            .map(|input| self.child(constructor, arguments.param(input)))
            .collect();
        for (index, expr) in setting.tuple(constructor).size.iter().enumerate() {
            let component = self.number(setting.signature()[constructor].result, index);
            let read = expr.params().into_iter().map(|param| children[arguments.index(param)]);
            self.reads[component].extend(read.map(|child| child.component));
            let form = arguments.normal_form(&mut self.forms, expr);
            let form = form.and_then(|size| size.into_number()).ok();
            let envelope =
                form.as_ref().and_then(|form| envelope::of(&self.forms, form, &children));
            let children = Rc::clone(&children);
            self.recurrences[component].push(Recurrence {
                constructor,
                expr,
                form,
                children,
                envelope,
            });
        }
    }

    fn is_recursive(&self, group: &[usize]) -> bool {
        group.len() > 1 || self.reads[group[0]].contains(&group[0])
    }

    fn is_bounded(&self, component: usize) -> bool {
        self.ceilings[component] != Value::Inf
    }

    /// Looks for finite values that the constructors keep: by iteration from 0, then by guessing.
    fn find_ceiling(&mut self, group: &[usize]) {
        if self.is_bounded(group[0]) {
            return;
        }
        let mut values = vec![Number::ZERO; group.len()];
        for round in 0..ROUNDS + 2 {
            if round >= ROUNDS {
                let largest = values.iter().fold(Number::ONE, |a, b| a.max(b.ceil().into()));
                values.fill(largest * Number::from(2).pow(64 * (round - ROUNDS) as isize));
            }
            for (&component, value) in group.iter().zip(&values) {
                self.ceilings[component] = value.clone().into();
            }
            let next: Option<Vec<_>> = group.iter().map(|&c| self.largest_made(c)).collect();
            match next {
                Some(next) if next.iter().zip(&values).all(|(next, value)| next <= value) => return,
                Some(next) => values = next,
                None => break,
            }
        }
        group.iter().for_each(|&component| self.ceilings[component] = Value::Inf);
    }

    /// The most that a constructor makes of arguments at their ceilings, if that is finite.
    fn largest_made(&self, component: usize) -> Option<Number> {
        self.recurrences[component].iter().try_fold(Number::ZERO, |largest, recurrence| {
            let child = |param| self.child(recurrence.constructor, param).component;
            match recurrence.expr.eval_with(&|param| Ok(self.ceilings[child(param)].clone())) {
                Ok(Value::Number(number)) => Some(largest.max(number)),
                _ => None,
            }
        })
    }

    /// The rate of a group of components that depend on each other, from those of earlier groups.
    /// For a recursive group this is exponential at best.
    fn coarse_rate(&self, group: &[usize], rates: &[Rate]) -> Rate {
        let inside = |child: Child| group.binary_search(&child.component).is_ok();
        let recurrences = || group.iter().flat_map(|&component| &self.recurrences[component]);
        let made_of = |own: Rate| {
            let of_child = |child: Child| if inside(child) { own } else { rates[child.component] };
            let made = recurrences().map(|recurrence| match &recurrence.form {
                Some(form) => {
                    Rate::of_form(&self.forms, form, &|input| of_child(recurrence.children[input]))
                }
                None => finite_unless_inf(recurrence.expr, &|param| {
                    of_child(self.child(recurrence.constructor, param))
                }),
            });
            made.max().unwrap_or(Rate::Zero)
        };
        if !self.is_recursive(group) {
            return made_of(Rate::Zero);
        }
        // A product may multiply the group's value at an argument only by bounded values of that
        // argument. Each subterm then contributes one factor 2^O(its length).
        let is_tame = |monomial: &Monomial<Child>| {
            monomial.powers().iter().all(|&(child, power)| {
                let shares = |other: Child| {
                    other != child && other.arg == child.arg && !self.is_bounded(other.component)
                };
                match inside(child) {
                    true => power == 1 && !monomial.vars().any(shares),
                    false => rates[child.component] <= Rate::Exponential,
                }
            })
        };
        let tame = recurrences().all(|recurrence| {
            let terms = recurrence.envelope.iter().flatten().flat_map(Poly::terms);
            recurrence.envelope.is_some() && terms.map(|(monomial, _)| monomial).all(is_tame)
        });
        if tame { Rate::Exponential } else { made_of(Rate::Finite).max(Rate::Finite) }
    }
}
