//! Prints problems as `.tup`, in its plainest form. Reading the result gives the same problem.

mod expr;
mod full;
mod functions;
mod short;

use super::characters::spell;
use super::tup::parameter::Parameter;
use super::tup::{proof, question};
use crate::algebra::{Expr, SizeDomain, Tuple};
use crate::claim::{Kind, Monotone, Problem};
use crate::trs::{Rule, Signature, SortId, SymbolId, Term, Variable};
use rustc_hash::FxHashSet;

/// The question, the signature, the rules, the interpretation and the proof statements, as paragraphs.
pub fn print(problem: &Problem) -> String {
    let written = problem.trs.as_written();
    let printer = Printer::new(&written.signature);
    let rules = lines(written.written_rules().iter().map(|rule| printer.rule(rule)));
    paragraphs([
        lines(question_lines(problem)),
        printer.declarations(),
        rules,
        Printer::new(&problem.trs.signature).claims(problem),
    ])
}

pub(super) fn question_lines(problem: &Problem) -> Vec<String> {
    let is_begun = |algebra: &Monotone| algebra.functions.tuples.iter().any(Option::is_some);
    let reads_costs =
        problem.method.monotone().is_some_and(|it| it.kind == Kind::Tuple && is_begun(it));
    question::print(problem.question, reads_costs)
}

fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

fn paragraphs<const N: usize>(paragraphs: [String; N]) -> String {
    paragraphs.into_iter().filter(|paragraph| !paragraph.is_empty()).collect::<Vec<_>>().join("\n")
}

/// The names, with a number after each that is taken or that came before.
pub(super) fn distinct_names<'a>(
    names: impl Iterator<Item = &'a str> + Clone,
    is_taken: impl Fn(&str) -> bool,
) -> Vec<String> {
    let all: FxHashSet<&str> = names.clone().collect();
    let mut used = FxHashSet::default();
    let mut number = 0;
    let mut distinct = |name: &'a str| {
        if !is_taken(name) && used.insert(name) {
            return name.to_owned();
        }
        loop {
            number += 1;
            let numbered = format!("{name}_{number}");
            if !is_taken(&numbered) && !all.contains(&*numbered) {
                return numbered;
            }
        }
    };
    names.map(&mut distinct).collect()
}

/// Prints the pieces of a problem. Whole paragraphs end in a line break; single items do not.
pub struct Printer<'a> {
    pub signature: &'a Signature,
    names: FxHashSet<&'a str>,
}

impl<'a> Printer<'a> {
    pub fn new(signature: &'a Signature) -> Self {
        let named = signature.symbol_ids().filter(|&id| signature.is_named(id));
        Self { signature, names: named.map(|id| &*signature[id].name).collect() }
    }

    pub fn symbol(&self, symbol: SymbolId) -> String {
        spell(&self.signature[symbol].name)
    }

    pub fn sort(&self, sort: SortId) -> String {
        spell(&self.signature[sort].name)
    }

    /// `nat -> list -> list`.
    pub fn symbol_type(&self, symbol: SymbolId) -> String {
        let symbol = &self.signature[symbol];
        let sorts =
            symbol.args.iter().chain([&symbol.result]).map(|&sort| self.argument_type(sort));
        sorts.collect::<Vec<_>>().join(" -> ")
    }

    /// The signature, a symbol a line.
    pub fn declarations(&self) -> String {
        lines(
            self.signature
                .symbol_ids()
                .filter(|&id| self.signature.is_named(id))
                .map(|id| format!("{} : {}", self.symbol(id), self.symbol_type(id))),
        )
    }

    /// How each variable is written: renamed where a symbol or an earlier variable has its name.
    pub fn variables(&self, vars: &[Variable]) -> Vec<String> {
        let names =
            distinct_names(vars.iter().map(|var| &*var.name), |name| self.names.contains(name));
        names.iter().map(|name| spell(name)).collect()
    }

    pub fn term(&self, term: &Term, vars: &[Variable]) -> String {
        let mut text = String::new();
        self.write_term(term, &self.variables(vars), &mut text);
        text
    }

    pub fn rule(&self, rule: &Rule) -> String {
        let variables = self.variables(&rule.vars);
        let mut text = String::new();
        self.write_term(&rule.lhs, &variables, &mut text);
        text += if rule.is_weak() { " ->= " } else { " -> " };
        self.write_term(&rule.rhs, &variables, &mut text);
        text
    }

    fn write_term(&self, term: &Term, variables: &[String], text: &mut String) {
        let args = self.write_function(term, variables, text).unwrap_or_else(|| {
            match term {
                Term::Var(var) => *text += &variables[var.0],
                Term::App(symbol, _) => *text += &self.symbol(*symbol),
            }
            term.args()
        });
        for arg in args {
            let is_named = arg.head().is_none_or(|head| self.signature.is_named(head));
            let (open, close) =
                if arg.args().is_empty() && is_named { (" ", "") } else { (" (", ")") };
            *text += open;
            self.write_term(arg, variables, text);
            *text += close;
        }
    }

    /// The `size` line of a sort, unless its size is one unnamed number.
    pub fn size_line(&self, sort: SortId, domain: &SizeDomain) -> Option<String> {
        let body = match domain {
            SizeDomain::Number => return None,
            SizeDomain::Set => "set".to_owned(),
            SizeDomain::Components(names) => {
                format!("({})", names.iter().map(|name| spell(name)).collect::<Vec<_>>().join(", "))
            }
        };
        Some(format!("size {} = {body}", self.sort(sort)))
    }

    /// The `size` lines.
    pub fn sizes(&self, problem: &Problem) -> Vec<String> {
        let domains = self.signature.sort_ids().zip(&problem.interpretation().domains);
        let lines = domains.filter_map(|(sort, domain)| {
            match problem.method.monotone().map(|it| it.kind) {
                None => self.size_line(sort, domain),
                Some(Kind::Tuple) => self.size_line(sort, &Monotone::without_cost(domain)),
                Some(_) => None,
            }
        });
        lines.collect()
    }

    /// The tuple or function of a symbol, if it has one.
    pub fn tuple(&self, symbol: SymbolId, problem: &Problem) -> Option<String> {
        let interpretation = problem.interpretation();
        match problem.method.monotone() {
            Some(algebra) => self.function(symbol, algebra),
            None => Some(self.tuple_line(
                symbol,
                interpretation.tuple(symbol)?,
                &interpretation.domains,
            )),
        }
    }

    pub fn tuple_line(&self, symbol: SymbolId, tuple: &Tuple, domains: &[SizeDomain]) -> String {
        let names = distinct_names(tuple.params.iter().map(|name| &**name), |_| false);
        let parameters = Parameter::list(names, &self.signature[symbol], domains);
        let calls =
            functions::Calls { printer: self, symbol, tuple, parameters: &parameters, domains };
        let list = |items: &[Expr], separator: &str| {
            let texts: Vec<String> = items.iter().map(|item| calls.expr(item)).collect();
            if texts.len() == 1 { texts.concat() } else { format!("({})", texts.join(separator)) }
        };
        let (early, last) = tuple.cost.split_at(tuple.cost.len() - 1);
        let is_staged = early.iter().any(|stage| *stage != Expr::ZERO);
        let cost = list(if is_staged { &tuple.cost } else { last }, "; ");
        let head: String =
            parameters.iter().map(|parameter| format!(" {}", parameter.spelled())).collect();
        format!("[{}]{head} = <{cost}, {}>", self.symbol(symbol), calls.size(&tuple.size))
    }

    /// The `size` lines and the tuples.
    pub fn interpretation(&self, problem: &Problem) -> String {
        let tuples = self.signature.symbol_ids().filter_map(|symbol| self.tuple(symbol, problem));
        lines(self.sizes(problem).into_iter().chain(tuples))
    }

    /// All that follows the rules: the interpretation and the proof statements.
    pub fn claims(&self, problem: &Problem) -> String {
        paragraphs([self.interpretation(problem), lines(proof::print(problem, self))])
    }
}
