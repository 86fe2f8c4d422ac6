//! Terms with numerals and lists, as a start term is typed, so that a run fits into a sentence.

use crate::report::formula;
use crate::trs::{Signature, Term, Variable};
use crate::view::math::Math;

pub fn term(signature: &Signature, whole: &Term, vars: &[Variable]) -> Math {
    // The links of a chain of `link` that ends in `end`.
    let chain = |link: &str, arity: usize, end: &str| {
        let is = |term: &Term, name: &str, arity: usize| {
            let symbol = term.head().map(|head| &signature[head]);
            symbol.is_some_and(|it| it.name == name && !it.defined) && term.args().len() == arity
        };
        let (mut links, mut rest) = (Vec::new(), whole);
        while is(rest, link, arity) {
            links.push(&rest.args()[0]);
            rest = &rest.args()[arity - 1];
        }
        (is(rest, end, 0) && !links.is_empty()).then_some(links)
    };
    let numeral = chain("s", 1, "0").map(|links| links.len().to_string());
    if let Some(name) = numeral.filter(|name| signature.symbol_named(name).is_none()) {
        return Math::Symbol { name, defined: false };
    }
    if let Some(items) = chain("cons", 2, "nil") {
        return Math::joined(items.into_iter().map(|it| term(signature, it, vars)), ",")
            .fenced("[", "]");
    }
    let Some(head) = whole.head().filter(|_| !whole.args().is_empty()) else {
        return formula::term(signature, whole, vars);
    };
    let args = whole.args().iter().map(|arg| match term(signature, arg, vars) {
        applied @ Math::Apply { .. } => applied.parenthesised(),
        atom => atom,
    });
    Math::Apply { items: [formula::symbol(signature, head)].into_iter().chain(args).collect() }
}
