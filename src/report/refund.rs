//! The sum behind a cost that is judged with refunds, written out with a name for each result.

use super::formula::{self, Exprs};
use super::written::{Written, short, substitute};
use crate::algebra::{Evaluated, Expr, Number, Param, Poly};
use crate::check::amortise;
use crate::check::evaluator::{Arithmetic, Evaluator};
use crate::check::model::RuleModel;
use crate::trs::{Term, Variable};
use crate::view::math::{Math, Prose, prose};

/// A rule with more calls is not written out.
const MOST_CALLS: usize = 12;

/// Expressions in the rule's variables and, numbered after those, the results of its calls.
struct WithResults<'a>(&'a RuleModel<'a>);

fn tidy(expr: Expr) -> Evaluated<Expr> {
    let expr = short(expr)?;
    short(Poly::from_expr(&expr).map_or(expr, |poly| poly.to_expr(&mut Expr::Param)))
}

impl Arithmetic for WithResults<'_> {
    type Value = Expr;

    fn input(&self, index: usize) -> Expr {
        Expr::Param(self.0.inputs.param(index))
    }

    fn apply(&mut self, expr: &Expr, param: &dyn Fn(Param) -> Evaluated<Expr>) -> Evaluated<Expr> {
        tidy(substitute(expr, param)?)
    }

    fn plus(&mut self, left: Expr, right: Expr) -> Evaluated<Expr> {
        tidy(Expr::Add(vec![left, right]))
    }
}

fn weighted(rates: &[Number], sizes: impl Iterator<Item = Evaluated<Expr>>) -> Evaluated<Expr> {
    let parts = rates.iter().zip(sizes).filter(|(rate, _)| !rate.is_zero());
    let parts = parts.map(|(rate, size)| Ok(Expr::Mul(vec![Expr::Const(rate.clone()), size?])));
    tidy(Expr::sum(parts.collect::<Evaluated<_>>()?))
}

/// A sentence for each call, and the sum. Empty where no refund plays a part.
pub fn lines(model: &RuleModel) -> Vec<Prose> {
    let is_shown = amortise::applies(model)
        && amortise::is_supported(model)
        && model.paid_calls().count() <= MOST_CALLS;
    is_shown.then(|| written_out(model).ok()).flatten().unwrap_or_default()
}

fn written_out(model: &RuleModel) -> Evaluated<Vec<Prose>> {
    let (setting, vars) = (model.setting, &model.rule.vars);
    let signature = setting.signature();
    let mut calls: Vec<_> = model.paid_calls().collect();
    calls.reverse();
    let mut named = vars.clone();
    let mut evaluator = Evaluator::new(model, WithResults(model));
    for (&(node, symbol), number) in calls.iter().zip(1..) {
        for component in 0..model.width(node) {
            evaluator.assume(node, component, Expr::param(named.len(), component));
        }
        let name = Variable::fresh_name(&format!("r{number}"), &named, signature);
        named.push(Variable { name, sort: signature[symbol].result });
    }
    let param = |Param { arg, component }| {
        formula::size_variable(&named[arg].name, setting.domain(named[arg].sort), component)
    };
    let exprs = Exprs { signature, param: &param };
    let terms: Vec<&Term> = model.rule.rhs.subterms().collect();

    let (mut lines, mut added, mut subtracted) = (Vec::new(), Vec::new(), Vec::new());
    for (&(node, symbol), arg) in calls.iter().zip(vars.len()..) {
        let bounds = setting.tuple(symbol).size.iter().map(|size| evaluator.at(node, size));
        let bounds = bounds.map(|bound| Ok(exprs.draw(&bound?))).collect::<Evaluated<_>>()?;
        let result = Math::variable(&named[arg].name).infix("≤", formula::components(bounds));
        let cost = evaluator.cost(node)?;
        let mut line = prose![
            formula::term(signature, terms[node - model.right], vars),
            " costs ",
            exprs.draw(&cost).marked_as_cost(),
            ", and its result has some size ",
            result.marked_as_size(),
        ];
        added.push(cost);
        if let Some(rates) = setting.refund(symbol) {
            let refund = weighted(rates, (0..).map(|component| Ok(Expr::param(arg, component))))?;
            line.extend(prose![". It hands back ", exprs.draw(&refund).marked_as_cost()]);
            subtracted.push(refund);
        }
        lines.push([line, prose!["."]].concat());
    }
    if let Some(rates) = setting.refund(model.rule.head()) {
        let sizes = (0..rates.len()).map(|component| evaluator.size(model.right, component));
        let owed = weighted(rates, sizes)?;
        let drawn = exprs.draw(&owed).marked_as_cost();
        lines.push(prose!["This rule itself has to hand back ", drawn, ", for its own result."]);
        added.push(owed);
    }
    lines.push(sum(&exprs, &added, &subtracted, Written(model)));
    Ok(lines)
}

fn sum(exprs: &Exprs, added: &[Expr], subtracted: &[Expr], written: Written) -> Prose {
    let part = |expr: &Expr| match expr {
        Expr::Add(_) => exprs.draw(expr).parenthesised(),
        _ => exprs.summand(expr),
    };
    let plus = Math::joined(added.iter().map(part), "+");
    let mut stages = vec![Math::joined([plus].into_iter().chain(subtracted.iter().map(part)), "−")];
    let total = |parts: &[Expr]| Poly::from_expr(&Expr::sum(parts.to_vec()));
    if let (Some(plus), Some(minus), 2..) =
        (total(added), total(subtracted), added.len() + subtracted.len())
    {
        let net = &plus - &minus;
        let parts =
            [net.positive_part(), net.negative_part()].map(|it| it.to_expr(&mut Expr::Param));
        let less = (parts[1] != Expr::ZERO).then(|| part(&parts[1]));
        stages.push(Math::joined([exprs.draw(&parts[0])].into_iter().chain(less), "−"));
    }
    prose![
        "So besides its step the rule needs ",
        Math::joined(stages, "=").marked_as_cost(),
        ", which is at most ",
        written.draw(&written.demand()).marked_as_cost(),
        " whatever the results are.",
    ]
}
