//! From a rule's inequality to rows of a linear program.
//!
//! Cases on remainders and on the order of variables remove roundings and extremes. Each logarithm
//! on the right gives way to the one on the left, less the halvings between them. A power is 1 plus
//! a rest. What is left is a polynomial, whose coefficients are compared.

use super::Run;
use super::function::{Function, Piece};
use crate::algebra::{Atom, Expr, Factor, Form, Forms, Monomial, Number, Param, Symbolic};
use crate::search::lp::{Linear, Program, Unknown};
use crate::trs::{Position, Rule, Term};
use std::collections::{BTreeMap, BTreeSet};

/// The variables of a form that are numbered from here are the program's unknowns.
const UNKNOWNS: usize = 1 << 20;

const MAX_CASES: usize = 80;
const MAX_MODULUS: u32 = 4;

/// The sizes of the terms in one rule.
struct Valuation<'a> {
    run: &'a Run<'a>,
    forms: Forms,
    /// By variable and component.
    inputs: Vec<Vec<Form>>,
    /// The sizes that shares give to calls.
    parts: BTreeMap<(Position, usize), Form>,
}

impl Run<'_> {
    /// Requires that a size component, or with none the cost, does not rise. `None` if that cannot
    /// be made linear.
    pub(super) fn require(
        &self,
        rule: &Rule,
        component: Option<usize>,
        program: &mut Program,
    ) -> Option<()> {
        let mut valuation = Valuation::new(self, rule);
        let own = match component {
            Some(component) => &self.sizes[rule.head().0][component],
            None => self.costs[rule.head().0].as_ref()?,
        };
        let mut goal = valuation.at(own, &rule.lhs, None)?;
        if let Some(component) = component {
            goal = &goal - &valuation.size(&rule.rhs, component, Some(&[]))?;
        } else {
            goal = &goal - &Form::constant(rule.steps);
            for (position, call) in rule.rhs.positions() {
                if let Some(cost) = call.head().and_then(|head| self.costs[head.0].as_ref()) {
                    goal = &goal - &valuation.at(cost, call, Some(&position))?;
                }
            }
        }
        let logarithm = match own.logarithm() {
            Some(log) => valuation.at(&Function::known(log.clone()), &rule.lhs, None)?,
            None => Form::ZERO,
        };
        let forms = &mut valuation.forms;
        let mut pending = vec![vec![goal, logarithm]];
        for _ in 0..MAX_CASES {
            let Some(case) = pending.pop() else { return Some(()) };
            self.spend(case[0].terms().len())?;
            match cases(forms, &case[0]) {
                Some(images) => {
                    for (variable, image) in images {
                        let image = |factor| (factor == variable).then(|| image.clone());
                        pending.push(forms.substitute(&[&case[0], &case[1]], &image)?);
                    }
                }
                None => add_rows(&without_atoms(forms, &case[0], &case[1])?, program)?,
            }
        }
        None
    }
}

impl<'a> Valuation<'a> {
    fn new(run: &'a Run<'a>, rule: &Rule) -> Self {
        let mut numbers = 0..UNKNOWNS;
        let mut fresh = || Form::var(Factor::Var(numbers.next().unwrap_or(0)));
        let mut inputs: Vec<Vec<Form>> = (rule.vars.iter())
            .map(|var| (0..run.key.width(var.sort)).map(|_| fresh()).collect())
            .collect();
        let mut parts = BTreeMap::new();
        for share in &run.shares {
            let Some((positions, whole)) = share.in_rule(rule, run.signature()) else { continue };
            let mut sum = Form::ZERO;
            for position in positions {
                let part = fresh();
                sum = &sum + &part;
                parts.insert((position, share.component), part);
            }
            inputs[whole.0][share.component] = sum;
        }
        Self { run, forms: Forms::new(true), inputs, parts }
    }

    /// `position` is that of the term on the right side, and `None` on the left.
    fn size(&mut self, term: &Term, component: usize, position: Option<&[usize]>) -> Option<Form> {
        if let Some(part) = position.and_then(|at| self.parts.get(&(at.to_vec(), component))) {
            return Some(part.clone());
        }
        match term {
            Term::Var(var) => Some(self.inputs[var.0][component].clone()),
            Term::App(head, _) => self.at(&self.run.sizes[head.0][component], term, position),
        }
    }

    /// A function at the sizes of a term's arguments.
    fn at(&mut self, function: &Function, term: &Term, position: Option<&[usize]>) -> Option<Form> {
        let mut args: BTreeMap<Param, Form> = BTreeMap::new();
        for param in function.factors.iter().flat_map(Expr::params).collect::<BTreeSet<_>>() {
            let below = position.map(|at| [at, &[param.arg]].concat());
            let size = self.size(&term.args()[param.arg], param.component, below.as_deref())?;
            args.insert(param, size);
        }
        let param = |param| Ok(Symbolic::Number(args[&param].clone()));
        let mut value = |expr: &Expr| self.forms.instantiate(expr, &param).ok()?.into_number().ok();
        // A size such as `2^x - 1` is never cut off.
        let factor = |factor: &Expr| match factor {
            Expr::Monus(left, right) => Some(&value(left)? - &value(right)?),
            _ => value(factor),
        };
        let factors: Vec<Form> = function.factors.iter().map(factor).collect::<Option<_>>()?;
        let value = function.poly.substitute(&|piece| match piece {
            Piece::Factor(index) => factors[index].clone(),
            Piece::Unknown(index) => Form::var(Factor::Var(UNKNOWNS + index)),
        })?;
        self.run.spend(4 + value.terms().len())?;
        let is_linear = |term: &(Monomial<Factor>, Number)| {
            let unknowns = term.0.powers().iter().filter(|power| unknown(power.0).is_some());
            unknowns.map(|power| power.1).sum::<u32>() <= 1
        };
        value.terms().iter().all(is_linear).then_some(value)
    }
}

fn unknown(factor: Factor) -> Option<Unknown> {
    match factor {
        Factor::Var(index) => index.checked_sub(UNKNOWNS).map(Unknown),
        _ => None,
    }
}

/// Substitutions that together cover all values, and bring the innermost rounding or extreme nearer
/// to being settled.
fn cases(forms: &Forms, goal: &Form) -> Option<Vec<(Factor, Form)>> {
    let variable = |(monomial, _): &(Monomial<Factor>, Number)| {
        monomial.as_var().filter(|&factor| matches!(factor, Factor::Var(..UNKNOWNS)))
    };
    let is_linear =
        |form: &Form| form.terms().iter().all(|it| it.0.is_one() || variable(it).is_some());
    let one = Form::constant(1);
    forms.reachable([goal]).into_iter().find_map(|factor| match forms.atom(factor)? {
        Atom::Floor(inner) | Atom::Ceil(inner) if is_linear(inner) => {
            let term = inner.terms().iter().find(|it| !it.0.is_one() && !it.1.is_int())?;
            let modulus = u32::try_from(term.1.denominator()).ok().filter(|&m| m <= MAX_MODULUS)?;
            let (variable, multiple) =
                (variable(term)?, Form::term(term.0.clone(), modulus.into()));
            Some((0..modulus).map(|rest| (variable, &multiple + &Form::constant(rest))).collect())
        }
        Atom::Max(branches) | Atom::Min(branches) => {
            let lead = Some(&branches[0] - &branches[1]).filter(is_linear)?;
            let sides = [lead.positive_part(), lead.negative_part()];
            match sides.map(|side| side.terms().iter().find_map(variable)) {
                [Some(x), Some(y)] => {
                    let sum = &Form::var(x) + &Form::var(y);
                    Some(vec![(y, &sum + &one), (x, sum)])
                }
                [Some(x), None] | [None, Some(x)] => {
                    Some(vec![(x, Form::ZERO), (x, &Form::var(x) + &one)])
                }
                [None, None] => None,
            }
        }
        _ => None,
    })
}

/// A polynomial that is at most the goal, whose left side has the logarithm `own`.
fn without_atoms(forms: &Forms, goal: &Form, own: &Form) -> Option<Form> {
    let operand = |factor| match forms.atom(factor) {
        Some(Atom::Log2(inner)) => Some((factor, inner)),
        _ => None,
    };
    let own = own.vars().into_iter().find_map(operand);
    let logs = goal.vars().into_iter().filter_map(operand);
    let leads: BTreeMap<Factor, i32> =
        logs.filter_map(|(factor, inner)| Some((factor, halvings(own?.1, inner)?))).collect();
    let least = leads.values().copied().max().unwrap_or(0);
    goal.substitute(&|factor| match (forms.atom(factor), own, leads.get(&factor)) {
        (_, Some((own, _)), Some(lead)) => &Form::var(own) + &Form::constant(least - lead),
        (Some(Atom::Log2(inner)), ..) => inner.scaled(&(Number::ONE / Number::from(2))),
        (Some(Atom::Exp(..)), ..) => &Form::var(factor) + &Form::constant(1),
        _ => Form::var(factor),
    })
}

/// A number by which the logarithm of `larger` is at least that of `smaller`.
fn halvings(larger: &Form, smaller: &Form) -> Option<i32> {
    // An odd number above 1 has the logarithm of the one before it.
    let even = smaller - &Form::constant(1);
    let is_odd = even.terms().iter().all(|term| (&term.1 / Number::from(2)).is_int());
    let smaller = if is_odd && even.constant_term() >= Number::ONE { &even } else { smaller };
    let most = if smaller.constant_term() >= Number::ONE { 2 } else { 0 };
    (-3..=most)
        .rev()
        .find(|&count| larger.covers(&smaller.scaled(&Number::from(2).pow(count as isize))))
}

fn add_rows(goal: &Form, program: &mut Program) -> Option<()> {
    let mut rows: BTreeMap<Monomial<Factor>, Linear> = BTreeMap::new();
    for (monomial, coefficient) in goal.terms() {
        let coefficient = coefficient.to_f64_fast();
        match monomial.vars().find_map(|factor| Some((factor, unknown(factor)?))) {
            Some((factor, unknown)) => {
                rows.entry(monomial.without(factor)).or_default().terms.push((unknown, coefficient))
            }
            None => rows.entry(monomial.clone()).or_default().constant += coefficient,
        }
    }
    let is_hopeless = |row: &Linear| row.constant < 0.0 && row.terms.iter().all(|it| it.1 < 0.0);
    (!rows.values().any(is_hopeless))
        .then(|| rows.into_values().for_each(|row| program.require(row)))
}
