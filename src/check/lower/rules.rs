//! Steps on terms with variables that are innermost whichever normal forms these stand for.

use super::Flaw;
use super::weak::may_spin;
use crate::limits;
use crate::trs::{
    Question, Rewriting, Rule, Signature, SortId, Start, Substitution, SymbolId, Term, Trs,
};
use crate::work;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// Gives the variable that stands for the normal form of a call, which has the given sort.
pub type Naming<'n> = &'n mut dyn FnMut(&Term, SortId) -> Term;

/// A system, prepared for replaying witnesses.
pub struct Rules<'a> {
    pub trs: &'a Trs,
    /// Lemmas are only replayed with the default.
    pub question: Question,
    saturated: Vec<Cow<'a, Rule>>,
    by_head: Vec<Vec<usize>>,
    may_spin: Vec<bool>,
}

impl<'a> Rules<'a> {
    pub fn new(trs: &'a Trs) -> Self {
        Self::asking(trs, Question::default())
    }

    pub fn asking(trs: &'a Trs, question: Question) -> Self {
        let signature = &trs.signature;
        let saturated: Vec<Cow<Rule>> = (trs.rules.iter())
            .map(|rule| match rule.lhs.args().len() < signature[rule.head()].arity() {
                true => Cow::Owned(rule.saturated(signature)),
                false => Cow::Borrowed(rule),
            })
            .collect();
        let may_spin = may_spin(saturated.iter().map(|rule| &**rule), signature);
        Self { trs, question, saturated, by_head: trs.rules_by_head(), may_spin }
    }

    pub fn signature(&self) -> &'a Signature {
        &self.trs.signature
    }

    /// Whether any redex may be rewritten.
    pub fn is_full(&self) -> bool {
        self.question.rewriting == Rewriting::Full
    }

    /// Whether the term becomes a start term when its variables become data.
    pub fn may_start(&self, term: &Term) -> bool {
        self.question.start == Start::All || term.is_basic(self.signature())
    }

    /// The rule, applied to variables until it has all its arguments.
    pub fn rule(&self, index: usize) -> &Rule {
        &self.saturated[index]
    }

    pub fn defining(&self, symbol: SymbolId) -> &[usize] {
        &self.by_head[symbol.0]
    }

    /// The rules that might match some instance of `term` at its root.
    pub fn candidates(&self, term: &Term) -> impl Iterator<Item = usize> {
        let rules = term.head().map_or(&[][..], |head| self.defining(head));
        rules.iter().copied().filter(move |&rule| may_match(&self.rule(rule).lhs, term))
    }

    /// Whether every instance is a normal form. It errs towards no.
    pub fn is_normal(&self, term: &Term) -> bool {
        term.subterms().all(|part| self.candidates(part).next().is_none())
    }

    /// Whether every instance reaches a normal form or takes infinitely many strict steps.
    pub fn settles(&self, term: &Term) -> bool {
        match term.head() {
            Some(head) if self.signature()[head].defined => {
                let mut heads = term.subterms().filter_map(Term::head);
                heads.all(|head| !self.may_spin[head.0]) || self.is_normal(term)
            }
            _ => term.args().iter().all(|arg| self.settles(arg)),
        }
    }

    /// `term` with a variable for each outermost call that might not be a normal form.
    pub fn evaluated(&self, term: &Term, name: Naming) -> Result<Term, Flaw> {
        match term {
            Term::App(head, args) if !self.signature()[*head].defined => {
                let args = args.iter().map(|arg| self.evaluated(arg, name));
                Ok(Term::App(*head, args.collect::<Result<_, _>>()?))
            }
            Term::App(head, _) if !self.is_normal(term) => match self.settles(term) {
                true => Ok(name(term, self.signature()[*head].result)),
                false => Err(Flaw::MaySpin),
            },
            _ => Ok(term.clone()),
        }
    }

    /// The result of a step at the root of `redex`, once the calls that the rule's variables match
    /// have been evaluated. `step` is only for the flaw.
    pub fn contract(
        &self,
        redex: &Term,
        index: usize,
        step: usize,
        name: Naming,
    ) -> Result<Term, Flaw> {
        let rule = self.saturated.get(index).ok_or(Flaw::NoMatch(step))?;
        let mut matched = Substitution::matching(&rule.lhs, redex).ok_or(Flaw::NoMatch(step))?;
        for image in matched.0.values_mut().filter(|_| !self.is_full()) {
            *image = self.evaluated(image, name)?;
        }
        // A rule of function type that takes fewer arguments would match a proper subterm.
        let taken = |rule: usize| self.trs.rules[rule].lhs.args().len();
        let redex = matched.apply(&rule.lhs);
        let mut shorter =
            self.defining(rule.head()).iter().filter(|&&other| taken(other) < taken(index));
        if !self.is_full()
            && (!redex.args().iter().all(|arg| self.is_normal(arg))
                || shorter.any(|&other| may_match(&self.rule(other).lhs, &redex)))
        {
            return Err(Flaw::NotInnermost(step));
        }
        let mut sizes = rule.rhs.vars().map(|var| matched.0[&var].size());
        let fits =
            |total: usize, size| Some(total + size).filter(|&sum| sum <= limits::WITNESS_TERM_SIZE);
        sizes.try_fold(0, fits).ok_or(Flaw::TooLarge)?;
        Ok(matched.apply(&rule.rhs))
    }
}

/// False only if no instance of `term` matches `pattern`, and exact where `term` is ground, as long
/// as the work lasts.
fn may_match(pattern: &Term, term: &Term) -> bool {
    if work::spend(100).is_none() {
        return true;
    }
    let agree = |left: &Term, right: &Term| overlay(left, right, &mut |_, _| true);
    let mut images = BTreeMap::new();
    agree(pattern, term)
        && overlay(pattern, term, &mut |pattern, term| match pattern {
            Term::Var(var) => images.insert(*var, term).is_none_or(|earlier| agree(earlier, term)),
            Term::App(..) => true,
        })
}

/// Whether the terms have the same symbols where both have one, and pass `at_variable` elsewhere.
fn overlay<'t>(
    left: &Term,
    right: &'t Term,
    at_variable: &mut dyn FnMut(&Term, &'t Term) -> bool,
) -> bool {
    match (left, right) {
        (Term::App(f, lefts), Term::App(g, rights)) => {
            f == g
                && lefts.iter().zip(rights).all(|(left, right)| overlay(left, right, at_variable))
        }
        _ => at_variable(left, right),
    }
}
