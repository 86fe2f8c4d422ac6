//! Terms that hold functions: their tuples, and some that are worth trying.

use crate::algebra::{Form, Forms, Interpretation, Value};
use crate::check::higher::meaning::{Meaning, Semantics};
use crate::deadline::Deadline;
use crate::random::Random;
use crate::report::higher::draw::Drawer;
use crate::report::plain;
use crate::rewrite::{BasicTerms, Head, Store, TermId};
use crate::syntax::Printer;
use crate::trs::{SortId, Start, SymbolId, Term, Trs};
use crate::view::derivation::Suggestion;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

/// Functions that are nested more deeply have no tuple.
const DEPTH: usize = 100;

/// What the terms of one [`Store`] denote.
pub struct Meanings<'a> {
    trs: &'a Trs,
    interpretation: &'a Interpretation,
    takes: Vec<usize>,
    /// With how deeply functions are nested in it.
    known: FxHashMap<TermId, (Meaning, usize)>,
}

impl<'a> Meanings<'a> {
    pub fn new(trs: &'a Trs, interpretation: &'a Interpretation) -> Self {
        Self { trs, interpretation, takes: trs.rule_arities(), known: FxHashMap::default() }
    }

    fn semantics(&self) -> Semantics<'_> {
        Semantics::new(self.trs, self.interpretation, &self.takes, Forms::new(false))
    }

    /// Data that no rule inspects measures 0.
    fn of(&self, store: &Store, term: TermId, sort: Option<SortId>) -> Option<(Meaning, usize)> {
        match store.head(term) {
            Head::Symbol(_) => self.known.get(&term).cloned(),
            Head::Var(_) => {
                let width = self.interpretation.domains.get(sort?.0)?.width();
                Some((Meaning::of_size(&vec![Form::ZERO; width]), 0))
            }
        }
    }

    /// Notes what a term denotes once its arguments are noted, and gives its cost without theirs.
    pub fn note(&mut self, store: &Store, term: TermId, symbol: SymbolId) -> Option<Value> {
        let terms = store.args(term);
        let args = terms.iter().zip(&self.trs.signature[symbol].args);
        let args = args.map(|(&arg, &sort)| self.of(store, arg, Some(sort)));
        let (args, depths): (Vec<Meaning>, Vec<usize>) =
            args.collect::<Option<Vec<_>>>()?.into_iter().unzip();
        let mut semantics = self.semantics();
        let (mut cost, meaning) = semantics.symbol(symbol, &args);
        // A stuck call is a normal form, and free, also where further arguments are not.
        let normal = terms.iter().take_while(|&&arg| store.is_normal(arg)).count();
        if store.is_normal(term) {
            cost = Ok(Form::ZERO);
        } else if normal >= self.takes[symbol.0] && !self.has_rule(store, term) {
            let stuck = semantics.symbol(symbol, &args[..normal]).1;
            cost = semantics.apply(&stuck, &args[normal..]).0;
        }
        let depth = match meaning {
            Meaning::Function(..) => 1 + depths.into_iter().max().unwrap_or(0),
            _ => 0,
        };
        self.known.extend((depth <= DEPTH).then_some((term, (meaning, depth))));
        cost.ok()?.as_constant().map(Value::Number)
    }

    fn has_rule(&self, store: &Store, term: TermId) -> bool {
        self.trs.rules.iter().any(|rule| {
            let mut bound = vec![None; rule.vars.len()];
            let mut pending = vec![(&rule.lhs, term)];
            while let Some((pattern, term)) = pending.pop() {
                let fits = match pattern {
                    Term::Var(var) => *bound[var.0].get_or_insert(term) == term,
                    Term::App(head, _) => store.head(term) == Head::Symbol(*head),
                };
                if !fits {
                    return false;
                }
                pending.extend(pattern.args().iter().zip(store.args(term).iter().copied()));
            }
            true
        })
    }

    /// The size of a noted term; for a function, its cost and size as formulas.
    pub fn size(&self, store: &Store, term: TermId, sort: Option<SortId>) -> Option<String> {
        let meaning = self.of(store, term, sort)?.0;
        let text = plain(&Drawer::new(&mut self.semantics(), &[]).meaning(&meaning));
        Some(text).filter(|text| !text.contains('?') && text.len() < 400)
    }
}

/// For a few symbols that take a function, a small call on data and on simple functions.
pub fn calls_with_functions(trs: &Trs, deadline: Deadline) -> Vec<Suggestion> {
    const SUGGESTIONS: usize = 4;
    const DATA_SIZE: usize = 5;
    let (signature, builders) = (&trs.signature, Start::Basic.builders(&trs.signature));
    let (terms, vars) = (BasicTerms::new(&builders, DATA_SIZE), BasicTerms::variables(&builders));
    let (printer, mut random) = (Printer::new(signature), Random::new(0));
    let named = || signature.symbol_ids().filter(|&id| signature.is_named(id));
    let mut argument = |sort: SortId| {
        let (args, result) = signature.function_type(sort);
        if args.is_empty() {
            let data =
                (1..=DATA_SIZE).rev().find_map(|size| terms.sample_data(sort, size, &mut random));
            return Some(printer.term(&data?, &vars));
        }
        let fitting =
            named().filter(|&id| signature[id].args == args && signature[id].result == result);
        let symbol = fitting.max_by_key(|&id| (signature[id].defined, Reverse(id)));
        symbol.map(|id| printer.symbol(id)).or_else(|| {
            let bound: Vec<String> = (1..=args.len()).map(|number| format!("x{number}")).collect();
            let body = match args.iter().rposition(|&arg| arg == result) {
                Some(index) => bound[index].clone(),
                None => printer.term(&terms.sample_data(result, 1, &mut random)?, &vars),
            };
            Some(format!("\\{}. {body}", bound.join(" ")))
        })
    };
    let mut suggest = |id: SymbolId| {
        let mut term = printer.symbol(id);
        for &sort in &signature[id].args {
            let arg = argument(sort).filter(|_| !deadline.has_passed())?;
            term += &if arg.contains(' ') { format!(" ({arg})") } else { format!(" {arg}") };
        }
        Some(Suggestion { term, remark: "takes a function".to_owned() })
    };
    let heads = named().filter(|&id| signature[id].defined && signature.is_inner(id));
    heads.take(SUGGESTIONS).filter_map(&mut suggest).collect()
}
