//! Prints the functions of a monotone algebra.

use super::{Printer, distinct_names};
use crate::algebra::{Expr, Param, SizeDomain};
use crate::claim::{Affine, Kind, Monotone};
use crate::syntax::tup::parameter::Parameter;
use crate::trs::SymbolId;

impl Printer<'_> {
    pub(super) fn function(&self, symbol: SymbolId, algebra: &Monotone) -> Option<String> {
        let (function, domains) = (algebra.functions.tuple(symbol)?, &algebra.functions.domains);
        let names = distinct_names(function.params.iter().map(|name| &**name), |_| false);
        let parameters = Parameter::list(names.clone(), &self.signature[symbol], domains);
        let body = match algebra.kind {
            Kind::Polynomial => self.expr(&function.size[0], &parameters),
            Kind::Matrix => {
                Affine::of(function).map_or("?".to_owned(), |it| self.affine(&it, &parameters))
            }
            Kind::Tuple => {
                // A single size is written `x`, so the sizes are parameters of their own.
                let sizes: Vec<SizeDomain> = domains.iter().map(Monotone::without_cost).collect();
                let sizes = Parameter::list(names, &self.signature[symbol], &sizes);
                let placed = |Param { arg, component }| match component.checked_sub(1) {
                    Some(component) => Expr::param(arg + parameters.len(), component),
                    None => Expr::param(arg, 0),
                };
                let both = [&parameters[..], &sizes[..]].concat();
                let texts =
                    function.size.iter().map(|it| self.expr(&it.substitute(&placed), &both));
                match &texts.collect::<Vec<_>>()[..] {
                    [cost, size] => format!("<{cost}, {size}>"),
                    all => format!("<{}, ({})>", all[0], all[1..].join(", ")),
                }
            }
        };
        let head: String = parameters.iter().map(|it| format!(" {}", it.spelled())).collect();
        Some(format!("[{}]{head} = {body}", self.symbol(symbol)))
    }

    fn affine(&self, affine: &Affine, parameters: &[Parameter]) -> String {
        let list = |items: Vec<String>| format!("[{}]", items.join(", "));
        let row = |row: &Vec<Expr>| list(row.iter().map(|entry| self.expr(entry, &[])).collect());
        let mut summands = Vec::new();
        let mut has_brackets = false;
        for (matrix, parameter) in affine.matrices.iter().zip(parameters) {
            if *matrix == Affine::identity(matrix.len()) {
                summands.push(parameter.spelled());
            } else {
                let rows = list(matrix.iter().map(row).collect());
                summands.push(format!("{rows}*{}", parameter.spelled()));
                has_brackets = true;
            }
        }
        // Without any brackets, the line could be taken for a polynomial.
        if !has_brackets || affine.vector.iter().any(|entry| *entry != Expr::ZERO) {
            summands.push(row(&affine.vector));
        }
        summands.join(" + ")
    }
}
