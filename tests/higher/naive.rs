//! Innermost rewriting with real lambdas and substitution. It shares nothing with the product.

use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Symbol(&'static str),
    Var(String),
    Apply(Term, Term),
    Lambda(String, Term),
}

pub type Term = Rc<Node>;

pub struct Rule {
    pub lhs: Term,
    pub rhs: Term,
    pub weak: bool,
}

pub fn applied(head: Node, args: Vec<Term>) -> Term {
    args.into_iter().fold(Rc::new(head), |function, arg| Rc::new(Node::Apply(function, arg)))
}

impl fmt::Display for Node {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Node::Symbol(name) => write!(out, "{name}"),
            Node::Var(name) => write!(out, "{name}"),
            Node::Apply(function, arg) => write!(out, "{function} ({arg})"),
            Node::Lambda(name, body) => write!(out, "(\\{name}. {body})"),
        }
    }
}

/// Values are closed, so nothing is captured.
fn substitute(term: &Term, values: &HashMap<String, Term>) -> Term {
    match &**term {
        Node::Var(name) => values.get(name).unwrap_or(term).clone(),
        Node::Symbol(_) => term.clone(),
        Node::Apply(f, x) => Rc::new(Node::Apply(substitute(f, values), substitute(x, values))),
        Node::Lambda(name, body) => {
            let mut outer = values.clone();
            outer.remove(name);
            Rc::new(Node::Lambda(name.clone(), substitute(body, &outer)))
        }
    }
}

fn matches(pattern: &Term, term: &Term, values: &mut HashMap<String, Term>) -> bool {
    match (&**pattern, &**term) {
        (Node::Var(name), _) => values.entry(name.clone()).or_insert_with(|| term.clone()) == term,
        (Node::Apply(f, x), Node::Apply(g, y)) => matches(f, g, values) && matches(x, y, values),
        _ => pattern == term,
    }
}

/// Every leftmost innermost step, with whether it is strict. Steps at parallel places commute.
fn steps(term: &Term, rules: &[Rule]) -> Vec<(Term, bool)> {
    if let Node::Apply(f, x) = &**term {
        let apply = |f: &Term, x: &Term| Rc::new(Node::Apply(f.clone(), x.clone()));
        let mut below: Vec<_> = steps(f, rules).iter().map(|it| (apply(&it.0, x), it.1)).collect();
        if below.is_empty() {
            below = steps(x, rules).iter().map(|it| (apply(f, &it.0), it.1)).collect();
        }
        if !below.is_empty() {
            return below;
        }
        if let Node::Lambda(name, body) = &**f {
            return vec![(substitute(body, &HashMap::from([(name.clone(), x.clone())])), true)];
        }
    }
    let step = |rule: &Rule| {
        let mut values = HashMap::new();
        matches(&rule.lhs, term, &mut values).then(|| (substitute(&rule.rhs, &values), !rule.weak))
    };
    rules.iter().filter_map(step).collect()
}

fn is_small(term: &Term, room: &mut usize) -> bool {
    *room = room.saturating_sub(1);
    match &**term {
        _ if *room == 0 => false,
        Node::Apply(f, x) => is_small(f, room) && is_small(x, room),
        Node::Lambda(_, body) => is_small(body, room),
        _ => true,
    }
}

/// The most strict steps found, and whether every derivation was followed to its end.
pub fn height(start: &Term, rules: &[Rule]) -> (u64, bool) {
    let (mut pending, mut most, mut is_exact) = (vec![(start.clone(), 0)], 0, true);
    for _ in 0..300 {
        let Some((term, taken)) = pending.pop() else { return (most, is_exact) };
        most = most.max(taken);
        if is_small(&term, &mut 400) {
            let next = steps(&term, rules).into_iter();
            pending.extend(next.map(|(next, is_strict)| (next, taken + u64::from(is_strict))));
        } else {
            is_exact = false;
        }
    }
    (most, false)
}
