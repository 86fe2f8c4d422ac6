//! Random well-typed higher-order systems. Patterns are rarely complete, so calls get stuck.

use super::naive::{Node, Rule, Term, applied};
use super::support::one_in;
use std::rc::Rc;
use tuplab::random::Random;

/// `nat`, `list`, `box`, and functions of one and of two numbers.
#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    N,
    L,
    B,
    F,
    G,
}
use Type::*;

type Symbol = (&'static str, &'static [Type], Type);

/// A defined symbol may call those before it, and itself.
pub const SYMBOLS: [Symbol; 13] = [
    ("0", &[], N),
    ("s", &[N], N),
    ("nil", &[], L),
    ("cons", &[N, L], L),
    ("empty", &[], B),
    ("wrap", &[F], B),
    ("add", &[N, N], N),
    ("at", &[F, N], N),
    ("map", &[F, L], L),
    ("fold", &[G, N, L], N),
    ("open", &[B, N], N),
    ("main", &[N, L], N),
    ("both", &[N, L], L),
];
pub const CONSTRUCTORS: usize = 6;

type Scope = Vec<(String, Type)>;

pub struct Generator {
    pub random: Random,
    /// How many symbols may be used.
    pub known: usize,
    /// A system has lambdas or repeated variables, never both.
    pub has_lambdas: bool,
}

impl Generator {
    fn variable(of: Type, scope: &mut Scope) -> Term {
        scope.push((format!("x{}", scope.len()), of));
        Rc::new(Node::Var(scope[scope.len() - 1].0.clone()))
    }

    fn pattern(&mut self, of: Type, scope: &mut Scope) -> Term {
        let repeated = scope.iter().find(|var| var.1 == N && of == N).cloned();
        let (name, args, _) = match (of, self.random.below(20)) {
            (N, 0..8) if repeated.is_some() && !self.has_lambdas => {
                return Rc::new(Node::Var(repeated.unwrap().0));
            }
            (F, 0) => ("add", &[N][..], N),
            (N, 1) => SYMBOLS[6],
            (N, 2..5) => SYMBOLS[0],
            (N, 5..11) => SYMBOLS[1],
            (L, 0..5) => SYMBOLS[2],
            (L, 5..16) => SYMBOLS[3],
            (B, 0..15) => SYMBOLS[5],
            _ => return Self::variable(of, scope),
        };
        applied(Node::Symbol(name), args.iter().map(|&arg| Self::variable(arg, scope)).collect())
    }

    pub fn term(&mut self, of: Type, scope: &Scope, depth: usize) -> Term {
        let lacking = match of {
            F => 1,
            G => 2,
            _ => 0,
        };
        let result = if lacking > 0 { N } else { of };
        let variables = scope.iter().map(|(name, of)| {
            let (args, result) = match of {
                F => (&[N][..], N),
                G => (&[N, N][..], N),
                _ => (&[][..], *of),
            };
            (Some(name), ("", args, result))
        });
        let symbols = SYMBOLS[..self.known].iter().map(|&symbol| (None, symbol));
        let fits = |(_, (_, args, own)): &(Option<&String>, Symbol)| {
            let Some(given) = args.len().checked_sub(lacking) else { return false };
            *own == result && args[given..].iter().all(|&it| it == N) && (depth > 0 || given == 0)
        };
        let heads: Vec<_> =
            variables.clone().chain(variables).chain(symbols).filter(fits).collect();
        let below = depth.saturating_sub(1);
        if heads.is_empty() || lacking > 0 && self.has_lambdas && one_in(&mut self.random, 3) {
            let mut inner = scope.clone();
            let name = Self::variable(N, &mut inner).to_string();
            let body = self.term(if of == G { F } else { N }, &inner, depth.min(2));
            return Rc::new(Node::Lambda(name, body));
        }
        if of == N && depth > 0 && one_in(&mut self.random, 12) {
            return Rc::new(Node::Apply(self.term(F, scope, below), self.term(N, scope, below)));
        }
        let (variable, (name, args, _)) = *self.random.pick(&heads);
        let given = args[..args.len() - lacking].iter().map(|&arg| self.term(arg, scope, below));
        applied(variable.map_or(Node::Symbol(name), |it| Node::Var(it.clone())), given.collect())
    }

    pub fn rules(&mut self) -> Vec<Rule> {
        let mut rules = Vec::new();
        for (index, &(name, args, result)) in SYMBOLS.iter().enumerate().skip(CONSTRUCTORS) {
            let is_partial =
                result == N && args[args.len() - 1] == N && one_in(&mut self.random, 3);
            for _ in 0..1 + self.random.below(2) {
                let mut scope = Scope::new();
                let taken = &args[..args.len() - usize::from(is_partial)];
                let patterns: Vec<Term> =
                    taken.iter().map(|&it| self.pattern(it, &mut scope)).collect();
                let of = if is_partial { F } else { result };
                // A call on what is left of the patterns may stand wherever a variable may.
                let smaller = patterns.iter().zip(taken).map(|(pattern, of)| match &**pattern {
                    Node::Apply(_, rest) if [N, L].contains(of) => rest.clone(),
                    _ => pattern.clone(),
                });
                let call = applied(Node::Symbol(name), smaller.collect());
                let lhs = applied(Node::Symbol(name), patterns);
                if call != lhs || one_in(&mut self.random, 30) {
                    scope.push(("call".to_owned(), of));
                }
                self.known = index + usize::from(one_in(&mut self.random, 20));
                let rhs = with_call(&self.term(of, &scope, 2), &call);
                rules.push(Rule { lhs, rhs, weak: one_in(&mut self.random, 15) });
            }
        }
        self.known = SYMBOLS.len();
        rules
    }
}

fn with_call(term: &Term, call: &Term) -> Term {
    match &**term {
        Node::Var(name) if name == "call" => call.clone(),
        Node::Apply(f, x) => Rc::new(Node::Apply(with_call(f, call), with_call(x, call))),
        Node::Lambda(name, body) => Rc::new(Node::Lambda(name.clone(), with_call(body, call))),
        _ => term.clone(),
    }
}

pub fn text(rules: &[Rule]) -> String {
    let spelled =
        |of: &Type| ["nat", "list", "box", "(nat -> nat)", "(nat -> nat -> nat)"][*of as usize];
    let declarations = SYMBOLS.iter().map(|(name, args, result)| {
        let sorts: Vec<_> = args.iter().chain([result]).map(spelled).collect();
        format!("{name} : {}\n", sorts.join(" -> "))
    });
    let rule = |it: &Rule| format!("{} ->{} {}\n", it.lhs, if it.weak { "=" } else { "" }, it.rhs);
    declarations.chain(rules.iter().map(rule)).collect()
}
