//! Prints lambdas, function types, and the calls in a tuple.

use super::Printer;
use crate::algebra::{Call, Expr, Param, SizeDomain, Tuple};
use crate::syntax::characters::spell;
use crate::syntax::tup::parameter::Parameter;
use crate::trs::{Rule, SortId, SymbolId, Term};

impl Printer<'_> {
    /// A sort, or a function type in brackets.
    pub(super) fn argument_type(&self, sort: SortId) -> String {
        let (args, result) = self.signature.function_type(sort);
        let parts: String = args.iter().map(|&arg| self.argument_type(arg) + " -> ").collect();
        if args.is_empty() { self.sort(sort) } else { format!("({parts}{})", self.sort(result)) }
    }

    /// `\x y. t`. The texts of what it captures must need no brackets.
    pub fn lambda<'r>(&'r self, mut rule: &'r Rule, mut variables: Vec<String>) -> String {
        let mut text = "\\".to_owned();
        loop {
            let bound = spell(&rule.vars[variables.len()].name);
            text += &bound;
            variables.push(bound);
            let inner = rule.rhs.head().and_then(|head| self.signature.lambda(head));
            let Some(inner) = inner.filter(|it| it.vars.len() > rule.rhs.args().len()) else {
                break;
            };
            variables = rule.rhs.vars().map(|var| variables[var.0].clone()).collect();
            rule = inner;
            text += " ";
        }
        text += ". ";
        self.write_term(&rule.rhs, &variables, &mut text);
        text
    }

    /// Writes a head that is a variable or a lambda, and gives the arguments that are left.
    pub(super) fn write_function<'t>(
        &self,
        term: &'t Term,
        variables: &[String],
        text: &mut String,
    ) -> Option<&'t [Term]> {
        let (head, args) = (term.head()?, term.args());
        if self.signature.functions.apply == Some(head) {
            self.write_term(&args[0], variables, text);
            return Some(&args[1..]);
        }
        let rule = self.signature.lambda(head)?;
        let (captured, rest) = args.split_at(rule.vars.len() - 1);
        let captured = captured.iter().flat_map(Term::vars).map(|var| variables[var.0].clone());
        let lambda = self.lambda(rule, captured.collect());
        *text += &if rest.is_empty() { lambda } else { format!("({lambda})") };
        Some(rest)
    }
}

/// Prints the expressions of a tuple that may have calls.
pub(super) struct Calls<'a> {
    pub printer: &'a Printer<'a>,
    pub symbol: SymbolId,
    pub tuple: &'a Tuple,
    pub parameters: &'a [Parameter<'a>],
    pub domains: &'a [SizeDomain],
}

impl Calls<'_> {
    pub fn expr(&self, expr: &Expr) -> String {
        self.printer.expr_with(expr, &|Param { arg, component }| match self.domain(arg) {
            _ if arg < self.parameters.len() => self.parameters[arg].spelled_component(component),
            Some(SizeDomain::Components(names)) => {
                format!("{}.{}", self.whole(arg), spell(&names[component]))
            }
            _ => self.whole(arg),
        })
    }

    fn domain(&self, slot: usize) -> Option<&SizeDomain> {
        Some(&self.domains[self.tuple.sort_of(slot, self.symbol, self.printer.signature)?.0])
    }

    pub fn size(&self, size: &[Expr]) -> String {
        let is_whole = |&slot: &usize| {
            !self.tuple.calls.is_empty()
                && self.domain(slot).is_some_and(|it| it.width() == size.len())
        };
        let parts = || size.iter().map(|expr| self.expr(expr)).collect::<Vec<_>>().join(", ");
        match Expr::whole(size).filter(is_whole) {
            Some(slot) => self.whole(slot),
            None if size.len() == 1 => parts(),
            None => format!("({})", parts()),
        }
    }

    fn whole(&self, slot: usize) -> String {
        match self.tuple.call(slot) {
            None => self.parameters[slot].spelled(),
            Some(call @ (Call::Cost(function, args) | Call::Size(function, args))) => {
                let args: Vec<String> = args.iter().map(|arg| self.size(arg)).collect();
                let part = if matches!(call, Call::Cost(..)) { "c" } else { "s" };
                format!("{}.{part}({})", self.whole(*function), args.join(", "))
            }
            Some(Call::Accumulator(name, sort)) => {
                Parameter { name: name.clone(), domain: &self.domains[sort.0] }.spelled()
            }
            Some(Call::Iterate { count, start, accumulator, step }) => format!(
                "iterate({}, {}, \\{}. {})",
                self.expr(count),
                self.size(start),
                self.whole(*accumulator),
                self.size(step)
            ),
        }
    }
}
