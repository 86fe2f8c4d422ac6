//! The sides of a rule as expressions that a person would write.

use super::formula::{self, Exprs};
use crate::algebra::{EvalError, Evaluated, Expr, Form, Forms, Param, Value};
use crate::check::amortise;
use crate::check::evaluator::Arithmetic;
use crate::check::model::RuleModel;
use crate::check::setting::Input;
use crate::sorted::Sorted;
use crate::view::math::Math;

/// A longer or deeper expression is shown as dots.
const SHOWN_LENGTH: usize = 600;
const SHOWN_DEPTH: usize = 70;

/// Simplified expressions, whose parameters are the rule's variables.
#[derive(Clone, Copy)]
pub struct Written<'a>(pub &'a RuleModel<'a>);

impl Arithmetic for Written<'_> {
    type Value = Expr;

    fn input(&self, index: usize) -> Expr {
        Expr::Param(self.0.inputs.param(index))
    }

    fn apply(&mut self, expr: &Expr, param: &dyn Fn(Param) -> Evaluated<Expr>) -> Evaluated<Expr> {
        self.simplify(&substitute(expr, param)?)
    }

    fn plus(&mut self, left: Expr, right: Expr) -> Evaluated<Expr> {
        self.simplify(&Expr::Add(vec![left, right]))
    }
}

/// The expression with its parameters replaced, and nothing worked out.
pub fn substitute(expr: &Expr, param: &dyn Fn(Param) -> Evaluated<Expr>) -> Evaluated<Expr> {
    expr.params().into_iter().try_for_each(|read| param(read).map(drop))?;
    Ok(expr.substitute(&|read| param(read).unwrap_or(Expr::Hole)))
}

/// The expression, unless it is too long to show.
pub fn short(expr: Expr) -> Evaluated<Expr> {
    let mut length = 0;
    expr.visit(&mut |_| length += 1);
    let fits = length <= SHOWN_LENGTH && depth(&expr) <= SHOWN_DEPTH;
    if fits { Ok(expr) } else { Err(EvalError::TooLarge) }
}

fn depth(expr: &Expr) -> usize {
    1 + expr.children().into_iter().map(depth).max().unwrap_or(0)
}

impl Written<'_> {
    pub fn simplify(self, expr: &Expr) -> Evaluated<Expr> {
        let inputs = &self.0.inputs;
        let is_opaque = |expr: &Expr| match expr {
            Expr::Param(param) => matches!(inputs.kinds[inputs.index(*param)], Input::Set(_)),
            _ => matches!(expr, Expr::Set(_) | Expr::Union(_) | Expr::Hole),
        };
        if expr.any(&is_opaque) {
            let mut simplify =
                |child: &Expr| self.simplify(child).unwrap_or_else(|_| child.clone());
            return short(fold(expr.map_children(&mut simplify)));
        }
        let mut forms = self.0.setting.forms();
        let form = inputs.normal_form(&mut forms, expr)?.into_number()?;
        self.expr(&forms, &form)
    }

    /// What the right side needs under amortisation, besides the step.
    pub fn demand(self) -> Evaluated<Expr> {
        let mut forms = self.0.setting.forms();
        let demand = amortise::demand(self.0, &mut forms)?;
        self.expr(&forms, &demand)
    }

    fn expr(self, forms: &Forms, form: &Form) -> Evaluated<Expr> {
        match forms.length(form) {
            0..=SHOWN_LENGTH => short(forms.to_expr(form, &|input| self.input(input))),
            _ => Err(EvalError::TooLarge),
        }
    }

    pub fn variable(self, param: Param) -> Math {
        let var = &self.0.rule.vars[param.arg];
        formula::size_variable(&var.name, self.0.setting.domain(var.sort), param.component)
    }

    pub fn draw(self, expr: &Evaluated<Expr>) -> Math {
        self.drawn(expr, |exprs, expr| exprs.draw(expr))
    }

    /// In brackets where it could not stand beside `≥` without them.
    pub fn draw_side(self, expr: &Evaluated<Expr>) -> Math {
        self.drawn(expr, |exprs, expr| exprs.side(expr))
    }

    /// In brackets unless it is one term.
    pub fn draw_summand(self, expr: &Evaluated<Expr>) -> Math {
        self.drawn(expr, |exprs, expr| exprs.summand(expr))
    }

    fn drawn(self, expr: &Evaluated<Expr>, draw: fn(&Exprs, &Expr) -> Math) -> Math {
        let exprs = Exprs { signature: self.0.setting.signature(), param: &|p| self.variable(p) };
        match expr {
            Ok(expr) => draw(&exprs, expr),
            Err(EvalError::TooLarge) => Math::word("…"),
            Err(_) => Math::word("?"),
        }
    }
}

/// Works out what is closed at the top of an expression with sets or holes in it.
fn fold(expr: Expr) -> Expr {
    let closed = |expr: &Expr| expr.eval_with(&|_| Err(EvalError::Hole));
    match closed(&expr) {
        Ok(Value::Number(number)) => return Expr::Const(number),
        Ok(Value::Set(members)) => return Expr::Set(members),
        _ => {}
    }
    match expr {
        Expr::Add(mut items) => {
            items.retain(|item| *item != Expr::ZERO);
            Expr::sum(items)
        }
        Expr::Union(nested) => {
            let mut items = Vec::new();
            for item in nested {
                match item {
                    Expr::Union(inner) => items.extend(inner),
                    Expr::Set(members) if members.is_empty() => {}
                    _ => items.push(item),
                }
            }
            items.order();
            items.dedup();
            if items.len() == 1 { items.remove(0) } else { Expr::Union(items) }
        }
        Expr::If(mut conditions, then, otherwise) => {
            let truth = |left, right| Some(closed(left).ok()?.is_at_least(&closed(right).ok()?));
            let truths: Vec<_> = conditions.iter().map(|c| truth(&c.left, &c.right)).collect();
            let mut open = truths.iter().map(Option::is_none);
            conditions.retain(|_| open.next() == Some(true));
            match (truths.contains(&Some(false)), conditions.is_empty()) {
                (true, _) => *otherwise,
                (false, true) => *then,
                (false, false) => Expr::If(conditions, then, otherwise),
            }
        }
        _ => expr,
    }
}
