//! A derivation on terms with variables, as far as it has been replayed.

use super::witness::sort_of;
use super::{Flaw, Rules, Step};
use crate::limits;
use crate::trs::{SortId, Term, VarId, Variable};

#[derive(Clone, Debug)]
pub struct Trace {
    /// Those of the witness, then one for each normal form in `evaluated`.
    pub vars: Vec<Variable>,
    /// The start term, and the term after each step.
    pub terms: Vec<Term>,
    /// The calls that were taken to some normal form, each with the variable that stands for it.
    pub evaluated: Vec<(VarId, Term)>,
    pub strict_steps: usize,
}

impl Trace {
    pub(super) fn new(rules: &Rules, start: &Term, vars: &[Variable]) -> Result<Self, Flaw> {
        check_size(start)?;
        sort_of(start, rules.signature(), vars).ok_or(Flaw::IllSorted)?;
        Ok(Self {
            vars: vars.to_vec(),
            terms: vec![start.clone()],
            evaluated: Vec::new(),
            strict_steps: 0,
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

    pub(super) fn take(&mut self, rules: &Rules, step: &Step) -> Result<(), Flaw> {
        let index = self.terms.len() - 1;
        let mut term = self.end().clone();
        let redex = term.at_mut(&step.position).ok_or(Flaw::NoMatch(index))?;
        *redex =
            rules.contract(redex, step.rule, index, &mut |call, sort| self.name(call, sort))?;
        check_size(&term)?;
        if index >= limits::WITNESS_STEPS {
            return Err(Flaw::TooLarge);
        }
        self.strict_steps += usize::from(!rules.rule(step.rule).is_weak());
        self.terms.push(term);
        Ok(())
    }

    fn name(&mut self, call: &Term, sort: SortId) -> Term {
        let var = VarId(self.vars.len());
        self.vars.push(Variable { name: format!("#{}", self.evaluated.len() + 1), sort });
        self.evaluated.push((var, call.clone()));
        Term::Var(var)
    }
}

/// Terms with variables are walked recursively, so they have to stay as small as those of rules.
pub(super) fn check_size(term: &Term) -> Result<(), Flaw> {
    let mut level = vec![term];
    let mut size = 0;
    for _ in 0..limits::TERM_DEPTH {
        size += level.len();
        if level.is_empty() || size > limits::WITNESS_TERM_SIZE {
            break;
        }
        level = level.into_iter().flat_map(Term::args).collect();
    }
    if level.is_empty() { Ok(()) } else { Err(Flaw::TooLarge) }
}
