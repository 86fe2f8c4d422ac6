//! A derivation on terms with variables, as far as it has been replayed.

use super::terms::sort_of;
use super::{Flaw, Rules};
use crate::limits;
use crate::trs::{SortId, Term, VarId, Variable};
use crate::work;

#[derive(Clone, Debug)]
pub struct Trace {
    /// Those of the witness, then those for the results of calls.
    pub vars: Vec<Variable>,
    /// The start term, and the term after each step.
    pub terms: Vec<Term>,
    /// The calls that were taken to some normal form, each with the variable that stands for it.
    pub evaluated: Vec<(VarId, Term)>,
    /// The steps by a strict rule, apart from those inside lemmas.
    pub strict_steps: usize,
    fresh_vars: usize,
}

impl Trace {
    pub(super) fn new(rules: &Rules, start: &Term, vars: &[Variable]) -> Result<Self, Flaw> {
        check_size(vec![start])?;
        sort_of(start, rules.signature(), vars).ok_or(Flaw::IllSorted)?;
        Ok(Self {
            vars: vars.to_vec(),
            terms: vec![start.clone()],
            evaluated: Vec::new(),
            strict_steps: 0,
            fresh_vars: 0,
        })
    }

    pub fn start(&self) -> &Term {
        &self.terms[0]
    }

    pub fn end(&self) -> &Term {
        &self.terms[self.terms.len() - 1]
    }

    /// Every subterm that is left, or that was evaluated on the way. No two share a step.
    pub fn calls(&self) -> impl Iterator<Item = &Term> {
        let evaluated = self.evaluated.iter().map(|(_, call)| call);
        evaluated.chain([self.end()]).flat_map(Term::subterms)
    }

    /// The steps taken so far.
    pub fn length(&self) -> usize {
        self.terms.len() - 1
    }

    pub(super) fn apply_rule(
        &mut self,
        rules: &Rules,
        rule: usize,
        position: &[usize],
    ) -> Result<(), Flaw> {
        let index = self.length();
        let redex = self.at(position)?;
        let result =
            rules.contract(&redex, rule, index, &mut |call, sort| self.name(call, sort))?;
        self.strict_steps += usize::from(!rules.rule(rule).is_weak());
        self.replace(position, result)
    }

    /// A subterm of the last term.
    pub(super) fn at(&self, position: &[usize]) -> Result<Term, Flaw> {
        self.end().at(position).cloned().ok_or(Flaw::NoMatch(self.length()))
    }

    /// Takes a step that has been justified.
    pub(super) fn replace(&mut self, position: &[usize], result: Term) -> Result<(), Flaw> {
        let mut term = self.end().clone();
        *term.at_mut(position).ok_or(Flaw::NoMatch(self.length()))? = result;
        check_size(vec![&term])?;
        self.terms.push(term);
        if self.length() > limits::WITNESS_STEPS { Err(Flaw::TooLarge) } else { Ok(()) }
    }

    /// `term` with variables for the calls that might not be normal forms.
    pub(super) fn evaluate(&mut self, rules: &Rules, term: &Term) -> Result<Term, Flaw> {
        rules.evaluated(term, &mut |call, sort| self.name(call, sort))
    }

    pub(super) fn fresh(&mut self, sort: SortId) -> VarId {
        self.fresh_vars += 1;
        self.vars.push(Variable { name: format!("#{}", self.fresh_vars), sort });
        VarId(self.vars.len() - 1)
    }

    fn name(&mut self, call: &Term, sort: SortId) -> Term {
        let var = self.fresh(sort);
        self.evaluated.push((var, call.clone()));
        Term::Var(var)
    }
}

/// Terms with variables are walked recursively, so they have to stay as shallow as those of rules.
/// The limit on symbols is for all of `terms` together.
pub(super) fn check_size(terms: Vec<&Term>) -> Result<(), Flaw> {
    let mut level = terms;
    let mut size = 0;
    for _ in 0..limits::TERM_DEPTH {
        size += level.len();
        if level.is_empty() || size > limits::WITNESS_TERM_SIZE {
            break;
        }
        level = level.into_iter().flat_map(Term::args).collect();
    }
    if level.is_empty() && work::spend(200 * size).is_some() { Ok(()) } else { Err(Flaw::TooLarge) }
}
