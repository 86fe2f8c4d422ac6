//! Leftmost-innermost evaluation on a stack machine, which stores only the normal forms.

use super::{Engine, Head, Store, TermId};
use crate::deadline::Deadline;
use crate::limits;
use crate::rewrite::Ending;
use crate::trs::{SymbolId, Term};

/// Where evaluation stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Normalised {
    /// The normal form, or the term reached when a limit was met.
    pub term: TermId,
    pub strict_steps: u32,
    pub weak_steps: u32,
    pub ending: Ending,
}

/// One instruction of a term in postfix order.
#[derive(Clone, Copy)]
enum Op {
    Normal(TermId),
    Var(usize),
    Apply(SymbolId, usize),
}

/// A right side, or the start term, under evaluation.
struct Call {
    /// Its remaining instructions are `next..end`.
    next: u32,
    end: u32,
    /// Where its variables start among the bindings.
    variables: u32,
    /// How many arguments, kept after the variables, a rule of function type passes on.
    passed_on: u32,
}

/// How many instructions run between two looks at the clock.
const CLOCK_PERIOD: usize = 1 << 16;

/// Rewrites `start` leftmost-innermost, each time with the first rule that applies.
pub fn normalise(
    engine: &mut Engine,
    start: TermId,
    max_steps: u32,
    deadline: Deadline,
) -> Normalised {
    let trs = engine.trs;
    let apply = trs.signature.functions.apply;
    let mut code = Vec::new();
    let mut entries = vec![0];
    for rule in &trs.rules {
        compile_rhs(&rule.rhs, &mut code);
        entries.push(code.len() as u32);
    }
    let next = code.len() as u32;
    compile_start(&engine.store, start, &mut code);
    let mut calls = vec![Call { next, end: code.len() as u32, variables: 0, passed_on: 0 }];
    let mut unfinished = code.len() - next as usize;
    let (mut values, mut bindings) = (Vec::new(), Vec::new());
    let (mut strict_steps, mut weak_steps) = (0, 0);
    let (mut executed, mut next_look) = (0_u64, 0);
    // Once a limit is met, the remaining instructions only put the term together.
    let mut limit = None;
    while let Some(call) = calls.last_mut() {
        let op = code[call.next as usize];
        call.next += 1;
        unfinished -= 1;
        executed += 1;
        let variables = call.variables as usize;
        let mut application = None;
        match op {
            Op::Normal(term) => values.push(term),
            Op::Var(var) => {
                let is_applied = call.next == call.end && call.passed_on > 0;
                application = apply.filter(|_| is_applied).map(|apply| (apply, values.len()));
                values.push(bindings[variables + var]);
            }
            Op::Apply(symbol, arity) => application = Some((symbol, values.len() - arity)),
        }
        if call.next == call.end {
            values.extend_from_slice(&bindings[bindings.len() - call.passed_on as usize..]);
            bindings.truncate(variables);
            calls.pop();
        }
        let Some((mut symbol, first_arg)) = application else { continue };
        // A variable's value takes the further arguments.
        if Some(symbol) == apply {
            let function = values[first_arg];
            values.splice(first_arg..=first_arg, engine.store.args(function).iter().copied());
            symbol = engine.store.head(function).symbol().unwrap_or(symbol);
        }
        let args = &values[first_arg..];
        let rule = match limit {
            None => engine.matcher.innermost(&engine.store, symbol, args).first().copied(),
            Some(_) => None,
        };
        if rule.is_some() {
            if strict_steps + weak_steps >= max_steps {
                limit = Some(Ending::StepLimit);
            } else if engine.store.load() + unfinished + bindings.len() / 4 > limits::STORED_TERMS {
                limit = Some(Ending::SizeLimit);
            } else if executed >= next_look {
                next_look = executed + CLOCK_PERIOD as u64;
                limit = deadline.has_passed().then_some(Ending::TimeLimit);
            }
        }
        if let (Some(index), None) = (rule, &limit) {
            let rule = &trs.rules[index];
            *(if rule.is_weak() { &mut weak_steps } else { &mut strict_steps }) += 1;
            let passed_on = &args[rule.lhs.args().len()..];
            let (next, end) = (entries[index], entries[index + 1]);
            let variables = bindings.len() as u32;
            calls.push(Call { next, end, variables, passed_on: passed_on.len() as u32 });
            unfinished += (end - next) as usize;
            engine.matcher.bind(&engine.store, rule, args);
            bindings.extend_from_slice(&engine.matcher.bindings);
            bindings.extend_from_slice(passed_on);
            values.truncate(first_arg);
        } else {
            let term = match limit {
                None => engine.store.intern(Head::Symbol(symbol), args, |_| true),
                Some(_) => engine.make(Head::Symbol(symbol), args),
            };
            values.truncate(first_arg);
            values.push(term);
        }
    }
    let ending = limit.unwrap_or(Ending::NormalForm);
    Normalised { term: values[0], strict_steps, weak_steps, ending }
}

fn compile_rhs(term: &Term, code: &mut Vec<Op>) {
    term.args().iter().for_each(|arg| compile_rhs(arg, code));
    code.push(match term {
        Term::Var(var) => Op::Var(var.0),
        Term::App(symbol, args) => Op::Apply(*symbol, args.len()),
    });
}

fn compile_start(store: &Store, start: TermId, code: &mut Vec<Op>) {
    let parts = store.postfix(start, |term| !store.is_normal(term));
    code.extend(parts.into_iter().map(|term| match store.head(term) {
        Head::Symbol(symbol) if !store.is_normal(term) => Op::Apply(symbol, store.args(term).len()),
        _ => Op::Normal(term),
    }));
}
