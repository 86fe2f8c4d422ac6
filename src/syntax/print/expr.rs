//! Prints expressions, with just the brackets that reading them back needs.

use super::Printer;
use crate::algebra::{Expr, Number, Param};
use crate::syntax::tup::parameter::Parameter;

/// How tightly the outermost sign of a printed expression binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Conditional,
    Sum,
    Product,
    Power,
    Atom,
}

impl Printer<'_> {
    pub fn expr(&self, expr: &Expr, parameters: &[Parameter]) -> String {
        self.expr_with(expr, &|param| parameters[param.arg].spelled_component(param.component))
    }

    pub(super) fn expr_with(&self, expr: &Expr, parameters: &dyn Fn(Param) -> String) -> String {
        self.bound(expr, parameters).0
    }

    fn bound(&self, expr: &Expr, parameters: &dyn Fn(Param) -> String) -> (String, Binding) {
        let within = |expr: &Expr, least: Binding| match self.bound(expr, parameters) {
            (text, binding) if binding < least => format!("({text})"),
            (text, _) => text,
        };
        let call = |function: &str| {
            let args: Vec<String> =
                expr.children().into_iter().map(|arg| self.expr_with(arg, parameters)).collect();
            (format!("{function}({})", args.join(", ")), Binding::Atom)
        };
        // Signs group to the left, so a first operand of another kind needs no brackets.
        let chain = |items: &[Expr], sign: &str, own: Binding, tighter: Binding| {
            let is_same = std::mem::discriminant(&items[0]) == std::mem::discriminant(expr);
            let mut texts = vec![within(&items[0], if is_same { tighter } else { own })];
            texts.extend(items[1..].iter().map(|item| within(item, tighter)));
            (texts.join(sign), own)
        };
        match expr {
            Expr::Const(number) => constant(number),
            Expr::Param(param) => (parameters(*param), Binding::Atom),
            Expr::Add(items) | Expr::Max(items) if items.is_empty() => constant(&Number::ZERO),
            Expr::Mul(items) if items.is_empty() => constant(&Number::ONE),
            Expr::Union(items) if items.is_empty() => ("{}".to_owned(), Binding::Atom),
            Expr::Add(items) | Expr::Mul(items) if items.len() == 1 => {
                self.bound(&items[0], parameters)
            }
            Expr::Add(terms) => chain(terms, " + ", Binding::Sum, Binding::Product),
            Expr::Mul(factors) => chain(factors, "*", Binding::Product, Binding::Power),
            Expr::Div(dividend, divisor) => {
                let divisor = within(&Expr::Const(divisor.clone()), Binding::Atom);
                (format!("{}/{divisor}", within(dividend, Binding::Product)), Binding::Product)
            }
            Expr::Monus(left, right) => (
                format!("{} - {}", within(left, Binding::Sum), within(right, Binding::Product)),
                Binding::Sum,
            ),
            Expr::Pow(base, exponent) => {
                (format!("{}^{exponent}", within(base, Binding::Atom)), Binding::Power)
            }
            Expr::Exp(base, exponent) => {
                (format!("{base}^{}", within(exponent, Binding::Atom)), Binding::Power)
            }
            Expr::Max(_) => call("max"),
            Expr::Min(_) => call("min"),
            Expr::Floor(_) => call("floor"),
            Expr::Ceil(_) => call("ceil"),
            Expr::Log2(_) => call("log2"),
            Expr::Union(_) => call("union"),
            Expr::Inf => ("inf".to_owned(), Binding::Atom),
            Expr::Hole => ("?".to_owned(), Binding::Atom),
            Expr::Set(constants) => {
                let names: Vec<String> =
                    constants.iter().map(|&symbol| self.symbol(symbol)).collect();
                (format!("{{{}}}", names.join(", ")), Binding::Atom)
            }
            Expr::If(conditions, then, _) if conditions.is_empty() => self.bound(then, parameters),
            Expr::If(conditions, then, otherwise) => {
                let conditions: Vec<String> = (conditions.iter())
                    .map(|test| {
                        format!(
                            "{} >= {}",
                            within(&test.left, Binding::Sum),
                            within(&test.right, Binding::Sum)
                        )
                    })
                    .collect();
                let (then, otherwise) =
                    (within(then, Binding::Sum), self.expr_with(otherwise, parameters));
                (
                    format!("if {} then {then} else {otherwise}", conditions.join(" and ")),
                    Binding::Conditional,
                )
            }
        }
    }
}

fn constant(number: &Number) -> (String, Binding) {
    (number.to_string(), if number.is_int() { Binding::Atom } else { Binding::Product })
}
