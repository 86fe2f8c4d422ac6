//! A rewrite system under given measures, and the ways in which its calls get stuck.

use super::body::{Body, Root};
use super::fuel::{Fuel, Limited};
use super::measures::Measures;
use crate::claim::guards::STUCK;
use crate::trs::{Rule, Signature, SortId, SymbolId, Term, Trs, VarId, Variable};

#[derive(Debug)]
pub struct System<'a> {
    pub signature: &'a Signature,
    pub measures: Measures,
    /// The rules of each symbol.
    pub bodies: Vec<Vec<Body>>,
}

impl<'a> System<'a> {
    /// Assumes that no rule has a function type.
    pub fn new(trs: &'a Trs, measures: Measures, fuel: &mut Fuel) -> Limited<Self> {
        let signature = &trs.signature;
        let mut bodies = vec![Vec::new(); signature.symbols.len()];
        for rule in &trs.rules {
            bodies[rule.head().0].push(Body::new(signature, &measures, rule.clone(), &[], fuel)?);
        }
        Ok(Self { signature, measures, bodies })
    }

    /// The rules that a call could match, going by the roots of its arguments.
    pub fn candidates(&self, symbol: SymbolId, roots: &[Root]) -> impl Iterator<Item = &Body> {
        let arity = self.signature[symbol].arity();
        self.bodies[symbol.0].iter().filter(move |body| {
            body.head.roots[..arity].iter().zip(roots).all(|pair| match pair {
                (Root::Open(_), _) | (_, Root::Open(_)) => true,
                (pattern, root) => pattern == root,
            })
        })
    }

    /// Rules `f patterns -> stuck` that match every call of `f` which no real rule matches.
    pub fn stuck_bodies(&self, symbol: SymbolId, fuel: &mut Fuel) -> Limited<Vec<Body>> {
        let signature = self.signature;
        // Leaving a rule out only makes more calls count as possibly stuck.
        let is_plain = |lhs: &&Term| {
            lhs.is_linear() && lhs.args().iter().all(|arg| arg.is_constructor_term(signature))
        };
        let rules = self.bodies[symbol.0].iter().map(|body| &body.rule.lhs).filter(is_plain);
        let rules: Vec<&Term> = rules.collect();
        let mut everything = Calls { term: Term::Var(VarId(0)), sorts: vec![], stuck: vec![] };
        everything.term = everything.fresh(signature, symbol);
        let (mut pending, mut bodies) = (vec![everything], Vec::new());
        while let Some(calls) = pending.pop() {
            fuel.spend((rules.len() + signature.symbols.len()) * (calls.term.size() + 20) * 10)?;
            match rules.iter().filter_map(|lhs| calls.overlap(lhs)).min() {
                Some(Overlap::All) => {}
                Some(Overlap::DependsOn(var)) => pending.extend(calls.split(var, signature)),
                None => {
                    let (rule, stuck) = calls.into_rule(signature[symbol].result);
                    bodies.push(Body::new(signature, &self.measures, rule, &stuck, fuel)?);
                }
            }
        }
        bodies.reverse();
        Ok(bodies)
    }
}

/// The instances of a linear term in which some variables stand for stuck terms only.
#[derive(Clone)]
struct Calls {
    term: Term,
    sorts: Vec<SortId>,
    stuck: Vec<VarId>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Overlap {
    All,
    DependsOn(VarId),
}

impl Calls {
    /// `symbol` applied to new variables.
    fn fresh(&mut self, signature: &Signature, symbol: SymbolId) -> Term {
        let first = self.sorts.len();
        self.sorts.extend(&signature[symbol].args);
        Term::App(symbol, (first..self.sorts.len()).map(|var| Term::Var(VarId(var))).collect())
    }

    /// Which of the calls a linear left side matches; `None` where it matches none.
    fn overlap(&self, lhs: &Term) -> Option<Overlap> {
        let (mut pending, mut overlap) = (vec![(lhs, &self.term)], Overlap::All);
        while let Some(pair) = pending.pop() {
            match pair {
                (Term::Var(_), _) => {}
                (_, Term::Var(var)) if !self.stuck.contains(var) => {
                    overlap = Overlap::DependsOn(*var);
                }
                (Term::App(f, patterns), Term::App(g, args)) if f == g => {
                    pending.extend(patterns.iter().zip(args));
                }
                _ => return None,
            }
        }
        Some(overlap)
    }

    /// One case for each root that `var` can have.
    fn split(mut self, var: VarId, signature: &Signature) -> Vec<Calls> {
        let mut cases = Vec::new();
        for constructor in
            signature.constructors_of(self.sorts[var.0]).filter(|&id| !signature.is_stuck(id))
        {
            let mut case = self.clone();
            let image = case.fresh(signature, constructor);
            let replace = |other| if other == var { image.clone() } else { Term::Var(other) };
            case.term = self.term.map_vars(&replace);
            cases.push(case);
        }
        self.stuck.push(var);
        cases.push(self);
        cases
    }

    /// The rule that sends these calls to a stuck term, and its variables that stand for one.
    fn into_rule(self, result: SortId) -> (Rule, Vec<VarId>) {
        let used: Vec<VarId> = self.term.vars().collect();
        let renamed = |var| VarId(used.iter().take_while(|&&other| other != var).count());
        let variable = |(index, var): (usize, &VarId)| Variable {
            name: if self.stuck.contains(var) { STUCK.into() } else { format!("x{}", index + 1) },
            sort: self.sorts[var.0],
        };
        let mut vars: Vec<Variable> = used.iter().enumerate().map(variable).collect();
        vars.push(Variable { name: STUCK.into(), sort: result });
        let result = VarId(used.len());
        let stuck = self.stuck.iter().map(|&var| renamed(var)).chain([result]).collect();
        let lhs = self.term.map_vars(&|var| Term::Var(renamed(var)));
        (Rule::new(lhs, Term::Var(result), vars, false), stuck)
    }
}
