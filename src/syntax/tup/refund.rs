//! Amortisation's statement: `refund [go] r = r.l + 3*r.m`.

use super::expr::{Type, read_expr};
use super::parameter::Parameter;
use super::proof::{Context, Statements};
use super::tuple::read_bracketed_symbol;
use crate::algebra::{Expr, Interpretation, Number};
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse, code};
use crate::syntax::print::Printer;
use crate::syntax::token::Kind;
use crate::trs::SymbolId;

pub fn read(cursor: &mut Cursor, context: &Context, statements: &mut Statements) -> Parse<()> {
    let name = read_bracketed_symbol(cursor)?;
    let symbol = context.vocabulary.symbol(&name)?;
    let interpretation = context.problem.interpretation();
    let domain = &interpretation.domains[context.problem.trs.signature[symbol].result.0];
    let result = Parameter { name: cursor.name("a name for the result")?.text, domain };
    cursor.expect(Kind::Equals, "`=`")?;
    let start = cursor.span();
    let form = read_expr(cursor, &[result], context.vocabulary, Type::Number)?;
    let mut weights = vec![Number::ZERO; domain.width()];
    add_weights(&form, &Number::ONE, &mut weights).ok_or_else(|| {
        let text =
            "A refund is a sum of multiples of the result's size components, with no constant.";
        Message::error(cursor.since(start), text)
    })?;
    match statements.refunds.insert(symbol, weights) {
        Some(_) => {
            Err(Message::error(name.span, format!("{} already has a refund.", code(&name.text))))
        }
        None => Ok(()),
    }
}

/// Adds `scale` times a linear form to `weights`; `None` if it is no linear form.
fn add_weights(form: &Expr, scale: &Number, weights: &mut [Number]) -> Option<()> {
    match form {
        Expr::Const(number) if *number == Number::ZERO => Some(()),
        Expr::Param(param) => {
            weights[param.component] += scale;
            Some(())
        }
        Expr::Add(terms) => terms.iter().try_for_each(|term| add_weights(term, scale, weights)),
        Expr::Div(inner, divisor) => add_weights(inner, &(scale / divisor), weights),
        Expr::Mul(factors) => match &factors[..] {
            [Expr::Const(weight), inner] | [inner, Expr::Const(weight)] => {
                add_weights(inner, &(scale * weight), weights)
            }
            _ => None,
        },
        _ => None,
    }
}

pub fn print(
    printer: &Printer,
    symbol: SymbolId,
    weights: &[Number],
    interpretation: &Interpretation,
) -> String {
    let domain = &interpretation.domains[printer.signature[symbol].result.0];
    let terms = weights.iter().enumerate().filter(|(_, weight)| **weight != Number::ZERO);
    let terms = terms.map(|(component, weight)| match Expr::param(0, component) {
        size if *weight == Number::ONE => size,
        size => Expr::Mul(vec![Expr::Const(weight.clone()), size]),
    });
    let form =
        printer.expr(&Expr::Add(terms.collect()), &[Parameter { name: "r".to_owned(), domain }]);
    format!("refund [{}] r = {form}", printer.symbol(symbol))
}
