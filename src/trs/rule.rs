//! Rules and rewrite systems.

use super::{Position, Signature, SortId, SymbolId, Term, VarId};
use crate::work;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: String,
    pub sort: SortId,
}

impl Variable {
    /// `stem`, numbered if one of `vars` or a symbol has that name.
    pub fn fresh_name(stem: &str, vars: &[Variable], signature: &Signature) -> String {
        let is_free = |name: &String| {
            vars.iter().all(|var| var.name != *name) && signature.symbol_named(name).is_none()
        };
        std::iter::once(stem.to_owned())
            .chain((1..).map(|number| format!("{stem}{number}")))
            .find(is_free)
            .expect("there are infinitely many names")
    }
}

/// A well-typed rule whose left side is no variable and holds every variable of the right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub lhs: Term,
    pub rhs: Term,
    /// Indexed by [`VarId`], in order of first occurrence on the left.
    pub vars: Vec<Variable>,
    /// The strict steps that the rule stands for: 1, or 0 if it is weak. Only unfolding gives more.
    pub steps: u32,
    /// Calls on the right that a proof step has shown never to fire. They cost nothing.
    pub idle_calls: Vec<Position>,
}

impl Rule {
    pub fn new(lhs: Term, rhs: Term, vars: Vec<Variable>, weak: bool) -> Self {
        Self { lhs, rhs, vars, steps: u32::from(!weak), idle_calls: Vec::new() }
    }

    pub fn is_weak(&self) -> bool {
        self.steps == 0
    }

    /// The symbol that the rule defines.
    pub fn head(&self) -> SymbolId {
        self.lhs.head().expect("the left side of a rule is no variable")
    }

    /// Whether the call at `position` on the right has to be paid for. One that is a proper
    /// subterm of the left side does not: it is a normal form when the rule fires. It errs
    /// towards yes once the work is used up.
    pub fn pays_for(&self, position: &[usize], call: &Term) -> bool {
        !self.idle_calls.iter().any(|idle| idle == position)
            && !self
                .lhs
                .subterms()
                .skip(1)
                .map_while(|it| work::spend(20).map(|()| it))
                .any(|pattern| pattern == call)
    }

    /// The rule applied to fresh variables until both sides have a sort.
    pub fn saturated(&self, signature: &Signature) -> Rule {
        let mut rule = self.clone();
        for &sort in &signature[self.head()].args[self.lhs.args().len()..] {
            let fresh = Term::Var(VarId(rule.vars.len()));
            let name = rule.fresh_name("x", signature);
            rule.vars.push(Variable { name, sort });
            for side in [&mut rule.lhs, &mut rule.rhs] {
                if let Term::App(_, args) = side {
                    args.push(fresh.clone());
                }
            }
        }
        rule
    }

    /// `stem`, numbered if a variable of the rule or a symbol has that name.
    pub fn fresh_name(&self, stem: &str, signature: &Signature) -> String {
        Variable::fresh_name(stem, &self.vars, signature)
    }
}

/// A term rewriting system.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trs {
    pub signature: Signature,
    pub rules: Vec<Rule>,
}

impl Trs {
    /// Marks exactly the heads of `rules` as defined.
    pub fn new(mut signature: Signature, rules: Vec<Rule>) -> Self {
        for symbol in &mut signature.symbols {
            symbol.defined = false;
        }
        for rule in &rules {
            signature.symbols[rule.head().0].defined = true;
        }
        Self { signature, rules }
    }

    /// For each symbol, the indices of the rules that define it.
    pub fn rules_by_head(&self) -> Vec<Vec<usize>> {
        let mut rules = vec![Vec::new(); self.signature.symbols.len()];
        for (index, rule) in self.rules.iter().enumerate() {
            rules[rule.head().0].push(index);
        }
        rules
    }

    /// Whether no pattern holds a defined symbol.
    pub fn is_constructor_system(&self) -> bool {
        let mut patterns = self.rules.iter().flat_map(|rule| rule.lhs.args());
        patterns.all(|pattern| pattern.is_constructor_term(&self.signature))
    }

    pub fn is_left_linear(&self) -> bool {
        self.rules.iter().all(|rule| rule.lhs.is_linear())
    }

    /// Whether some rule has a function type.
    pub fn has_partial_rules(&self) -> bool {
        self.rules.iter().any(|rule| rule.lhs.args().len() < self.signature[rule.head()].arity())
    }
}
