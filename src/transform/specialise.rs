//! From a higher-order system to a first-order one with the same strict innermost steps.
//!
//! A call gets a symbol of its own for the functions that it is seen to be given, such as
//! `map_dbl`. Any other function is data: a constructor for each partial application, which weak
//! rules of `apply` take apart. `docs/functions.md` has the argument.

use crate::limits;
use crate::trs::{Rule, Signature, Sort, SortId, Symbol, SymbolId, Term, Trs, VarId, Variable};
use rustc_hash::FxHashMap;

/// How deep a symbol's own functions may nest, and how many symbols may have such. A stored proof
/// names the symbols, so both are part of the format.
const KNOWN_DEPTH: usize = 3;
const SPECIALISED_SYMBOLS: usize = 100;

const NAME_LENGTH: usize = 60;
/// A larger call keeps its functions as data. This too is part of the format.
const KNOWN_SIZE: usize = 64;
/// The symbols in all the new rules together.
const TOTAL_SIZE: usize = 300_000;

/// `None` past the limit on nesting, on rules or on their size. Assumes a higher-order system.
pub fn specialise(source: &Trs) -> Option<Trs> {
    let signature = &source.signature;
    let takes = source.rule_arities();
    let is_call = |term: &Term| {
        term.is_call(signature) && term.head().is_some_and(|id| term.args().len() >= takes[id.0])
    };
    // A stuck call may get either of two symbols, so no pattern must be able to tell.
    let mut patterns = source.rules.iter().flat_map(|rule| rule.lhs.subterms().skip(1));
    let may_specialise = source.is_left_linear() && !patterns.any(is_call);
    let mut this = Specialiser {
        source,
        signature: signature.clone(),
        takes: &takes,
        budget: if may_specialise { SPECIALISED_SYMBOLS } else { 0 },
        room: TOTAL_SIZE,
        target: Trs::default(),
        sorts: Vec::new(),
        symbols: FxHashMap::default(),
        jobs: Vec::new(),
    };
    this.target.signature.sorts = signature.sorts[..signature.base_sorts()].to_vec();
    for id in signature.symbol_ids().filter(|&id| !signature[id].defined || !signature.is_inner(id))
    {
        let Symbol { args, result, .. } = &signature[id];
        let symbol = this.symbol(general(id, args.len()), args, *result);
        if !signature.is_inner(id) {
            this.target.signature.functions.inner.remove(&symbol);
        }
    }
    let (rules_by_head, mut done) = (source.rules_by_head(), 0);
    while let Some(Job { symbol, call, holes, result }) = this.jobs.get(done).cloned() {
        done += 1;
        let (head, given) = (call.head()?, call.args().len());
        if given < takes[head.0] {
            this.open_closure(call, &holes, result)?;
        } else if given > takes[head.0] {
            let (vars, args) = variables(&holes, signature);
            this.add_rule(Term::App(symbol, args), &call, &vars, true)?;
        } else {
            for &rule in &rules_by_head[head.0] {
                this.instantiate(symbol, &call, &holes, &source.rules[rule])?;
            }
        }
    }
    this.target.signature.functions.source = Some(source.clone().into());
    Some(this.target)
}

/// A symbol on so many different variables.
fn general(symbol: SymbolId, args: usize) -> Term {
    Term::App(symbol, (0..args).map(|index| Term::Var(VarId(index))).collect())
}

fn variables(sorts: &[SortId], signature: &Signature) -> (Vec<Variable>, Vec<Term>) {
    let mut vars = Vec::new();
    let terms = sorts.iter().map(|&sort| fresh(&mut vars, sort, signature)).collect();
    (vars, terms)
}

fn fresh(vars: &mut Vec<Variable>, sort: SortId, signature: &Signature) -> Term {
    let stem = if signature.is_function(sort) { "F" } else { "v" };
    vars.push(Variable { name: Variable::fresh_name(stem, vars, signature), sort });
    Term::Var(VarId(vars.len() - 1))
}

/// A new symbol that needs its rules.
#[derive(Clone)]
struct Job {
    symbol: SymbolId,
    /// What it stands for, with a variable for each of its arguments, in order.
    call: Term,
    holes: Vec<SortId>,
    result: SortId,
}

struct Specialiser<'a> {
    source: &'a Trs,
    /// The source's, with the function types that are met on the way. Sorts here are its own.
    signature: Signature,
    takes: &'a [usize],
    budget: usize,
    /// What is left of [`TOTAL_SIZE`].
    room: usize,
    target: Trs,
    /// The function type that each further sort of the target stands for, with its `apply`.
    sorts: Vec<(SortId, Option<SymbolId>)>,
    symbols: FxHashMap<Term, SymbolId>,
    jobs: Vec<Job>,
}

impl Specialiser<'_> {
    fn sort(&mut self, sort: SortId) -> SortId {
        if !self.signature.is_function(sort) {
            return sort;
        }
        let known = self.sorts.iter().position(|known| known.0 == sort);
        let index = known.unwrap_or_else(|| {
            let sorts = &mut self.target.signature.sorts;
            let mut name = "function".to_owned();
            while sorts.iter().any(|sort| sort.name == name) {
                name.push('\'');
            }
            sorts.push(Sort { name });
            self.sorts.push((sort, None));
            self.sorts.len() - 1
        });
        SortId(self.signature.base_sorts() + index)
    }

    fn declare(
        &mut self,
        name: String,
        args: &[SortId],
        result: SortId,
        defined: bool,
    ) -> SymbolId {
        let args = args.iter().map(|&sort| self.sort(sort)).collect();
        let result = self.sort(result);
        let signature = &mut self.target.signature;
        let (stem, mut name, mut number) = (name.clone(), name, 1);
        while signature.symbol_named(&name).is_some() {
            number += 1;
            name = format!("{stem}'{number}");
        }
        signature.symbols.push(Symbol { name, args, result, defined });
        signature.functions.inner.insert(SymbolId(signature.symbols.len() - 1));
        SymbolId(signature.symbols.len() - 1)
    }

    /// The symbol that stands for `call`: a constructor if that is a value.
    fn symbol(&mut self, call: Term, holes: &[SortId], result: SortId) -> SymbolId {
        if let Some(&known) = self.symbols.get(&call) {
            return known;
        }
        let source = &self.source.signature;
        let heads: Vec<SymbolId> = call.subterms().filter_map(Term::head).collect();
        let given = call.args().len();
        let mut parts: Vec<String> = heads
            .iter()
            .map(|&id| match source.is_named(id) {
                true => source[id].name.clone(),
                false => format!("lambda{}", source[id].name.trim()),
            })
            .collect();
        parts.extend((given < source[heads[0]].arity()).then(|| given.to_string()));
        let name = match &parts[..] {
            [written] => written.clone(),
            _ => parts.join("_").chars().take(NAME_LENGTH).collect(),
        };
        let is_closure = given < self.takes[heads[0].0];
        let symbol = self.declare(name, holes, result, source[heads[0]].defined && !is_closure);
        self.budget = self.budget.saturating_sub(usize::from(heads.len() > 1));
        self.symbols.insert(call.clone(), symbol);
        self.jobs.push(Job { symbol, call, holes: holes.to_vec(), result });
        symbol
    }

    /// The `apply` of a function type, with the types of its argument and of its result.
    fn apply(&mut self, function: SortId) -> (SymbolId, SortId, SortId) {
        let (args, result) = self.signature.function_type(function);
        let args = args.to_vec();
        let rest = self.signature.function_sort(&args[1..], result);
        let index = self.sort(function).0 - self.signature.base_sorts();
        let symbol = self.sorts[index]
            .1
            .unwrap_or_else(|| self.declare("apply".to_owned(), &[function, args[0]], rest, true));
        self.sorts[index].1 = Some(symbol);
        (symbol, args[0], rest)
    }

    /// Adds `apply (f_1 x) y ->= f x y`.
    fn open_closure(&mut self, closure: Term, holes: &[SortId], sort: SortId) -> Option<()> {
        let (apply, last, _) = self.apply(sort);
        let (vars, args) = variables(&[holes, &[last]].concat(), &self.source.signature);
        let lhs = vec![self.term(&closure, &vars, 0)?, args[holes.len()].clone()];
        self.add_rule(Term::App(apply, lhs), &Term::App(closure.head()?, args), &vars, true)
    }

    /// Adds the rule as it applies to `call`, unless its patterns are for other functions.
    fn instantiate(
        &mut self,
        symbol: SymbolId,
        call: &Term,
        holes: &[SortId],
        rule: &Rule,
    ) -> Option<()> {
        let mut vars = rule.vars.clone();
        let mut images: Vec<Term> = (0..vars.len()).map(|var| Term::Var(VarId(var))).collect();
        let mut patterns = Vec::<Term>::new();
        let mut pending = vec![(&rule.lhs, call)];
        while let Some(pair) = pending.pop() {
            match pair {
                (pattern, Term::Var(_)) => patterns.push(pattern.clone()),
                (Term::Var(var), known) => {
                    let new = known.vars().map(|hole| holes[hole.0]);
                    patterns.extend(new.map(|sort| fresh(&mut vars, sort, &self.signature)));
                    images[var.0] = known.map_vars(&|hole| patterns[hole.0].clone());
                }
                (pattern, known) if pattern.head() != known.head() => return Some(()),
                (pattern, known) => pending.extend(pattern.args().iter().zip(known.args()).rev()),
            }
        }
        let args = patterns.iter().map(|pattern| self.term(pattern, &vars, 1));
        let lhs = Term::App(symbol, args.collect::<Option<_>>()?);
        self.add_rule(lhs, &rule.rhs.map_vars(&|var| images[var.0].clone()), &vars, rule.is_weak())
    }

    /// `lhs` is translated already, and `rhs` is not.
    fn add_rule(&mut self, lhs: Term, rhs: &Term, vars: &[Variable], weak: bool) -> Option<()> {
        self.room = self.room.checked_sub(lhs.size() + rhs.size())?;
        let rhs = self.term(rhs, vars, 0)?;
        let (mut numbers, mut used) = (vec![None; vars.len()], Vec::new());
        for var in lhs.vars() {
            numbers[var.0].get_or_insert_with(|| {
                let Variable { name, sort } = &vars[var.0];
                used.push(Variable { name: name.clone(), sort: self.sort(*sort) });
                used.len() - 1
            });
        }
        let renumber = |var: VarId| Term::Var(VarId(numbers[var.0].unwrap_or_default()));
        let (lhs, rhs) = (lhs.map_vars(&renumber), rhs.map_vars(&renumber));
        self.target.rules.push(Rule::new(lhs, rhs, used, weak));
        (self.target.rules.len() <= super::MAX_RULES).then_some(())
    }

    fn term(&mut self, term: &Term, vars: &[Variable], depth: usize) -> Option<Term> {
        let source = &self.source.signature;
        let Term::App(head, args) = term else { return Some(term.clone()) };
        let takes = self.takes[head.0].min(args.len());
        let depth = Some(depth + 1 + args.len() - takes).filter(|&it| it <= limits::TERM_DEPTH)?;
        let (mut function, mut sort, later) = match &args[..] {
            [Term::Var(var), later @ ..] if source.functions.apply == Some(*head) => {
                (Term::Var(*var), vars[var.0].sort, later)
            }
            [Term::App(known, given), later @ ..] if source.functions.apply == Some(*head) => {
                return self.term(&Term::App(*known, [given, later].concat()), vars, depth);
            }
            _ => {
                let is_call = source[*head].defined && takes == self.takes[head.0];
                let levels =
                    if is_call && self.budget > 0 && term.subterms().nth(KNOWN_SIZE).is_none() {
                        KNOWN_DEPTH
                    } else {
                        0
                    };
                let (mut holes, mut parts) = (Vec::new(), Vec::new());
                let call = self.known_part(*head, &args[..takes], levels, &mut holes, &mut parts);
                let Symbol { args: all, result, .. } = &source[*head];
                let sort = self.signature.function_sort(&all[takes..], *result);
                let symbol = self.symbol(call, &holes, sort);
                let parts = parts.into_iter().map(|part| self.term(part, vars, depth));
                (Term::App(symbol, parts.collect::<Option<_>>()?), sort, &args[takes..])
            }
        };
        for arg in later {
            let (apply, _, rest) = self.apply(sort);
            (function, sort) =
                (Term::App(apply, vec![function, self.term(arg, vars, depth)?]), rest);
        }
        Some(function)
    }

    /// The call with its partial applications kept, and a hole for each other part.
    fn known_part<'t>(
        &self,
        head: SymbolId,
        args: &'t [Term],
        levels: usize,
        holes: &mut Vec<SortId>,
        parts: &mut Vec<&'t Term>,
    ) -> Term {
        let args = args.iter().zip(&self.signature[head].args).map(|(arg, &sort)| match arg {
            Term::App(id, given) if levels > 0 && given.len() < self.takes[id.0] => {
                self.known_part(*id, given, levels - 1, holes, parts)
            }
            _ => {
                holes.push(sort);
                parts.push(arg);
                Term::Var(VarId(holes.len() - 1))
            }
        });
        Term::App(head, args.collect())
    }
}
