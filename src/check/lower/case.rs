//! One case of a lemma's proof: a derivation that may cite lemmas, with what it counts.

use super::{Conclusion, Count, Flaw, Proved, Rules, Trace};
use crate::claim::witness::{By, Family, Lemma, Step};
use crate::trs::{Substitution, Term, VarId};
use std::collections::BTreeMap;

/// A use of the induction hypothesis.
#[derive(Clone, Debug)]
pub(super) struct Hypothesis {
    /// The layers that each input of the lemma has there.
    pub inputs: BTreeMap<VarId, Count>,
    /// For each output of the lemma, the variable that stands for it and for its layers.
    pub outputs: Vec<VarId>,
}

pub struct Case<'a> {
    rules: &'a Rules<'a>,
    lemma: &'a Lemma,
    /// What the case puts for the variable of the induction.
    choice: Substitution,
    /// That variable, if this is the case with one more layer.
    smaller: Option<VarId>,
    pub trace: Trace,
    /// The variables that range over a family, each with its layers.
    members: BTreeMap<VarId, (Family, Count)>,
    /// The strict steps inside the lemmas cited.
    cited_steps: Count,
    pub(super) hypotheses: Vec<Hypothesis>,
    /// Whether the call has come back with at least as many layers.
    pub is_endless: bool,
}

impl<'a> Case<'a> {
    /// The case for the base of the induction, or else for [`Lemma::steps`].
    pub fn new(rules: &'a Rules<'a>, lemma: &'a Lemma, is_base: bool) -> Result<Self, Flaw> {
        let mut choice = Substitution::default();
        let mut smaller = None;
        if let Some((var, _)) = lemma.induction {
            let family =
                lemma.family(var).filter(|_| lemma.is_argument(var)).ok_or(Flaw::BadLemma)?;
            choice.0.insert(var, if is_base { &family.base } else { &family.layer.term }.clone());
            smaller = (!is_base).then_some(var);
        }
        let inputs = lemma.families.iter().filter(|family| lemma.is_argument(family.var()));
        Ok(Self {
            trace: Trace::new(rules, &choice.apply(&lemma.call), &lemma.vars)?,
            members: inputs
                .map(|family| (family.var(), (family.clone(), Count::var(family.var()))))
                .collect(),
            cited_steps: Count::ZERO,
            hypotheses: Vec::new(),
            is_endless: false,
            rules,
            lemma,
            choice,
            smaller,
        })
    }

    /// The family that a variable of the derivation ranges over.
    pub fn family(&self, var: VarId) -> Option<&Family> {
        self.members.get(&var).map(|member| &member.0)
    }

    /// The layers of `term`, if it is a member of `family`.
    pub fn count(&self, family: &Family, term: &Term) -> Option<Count> {
        family.count(term, &|var| self.members.get(&var).map(|(family, count)| (family, count)))
    }

    /// Takes one step. After a flaw, the derivation is as long as it was, or too large.
    pub fn take(&mut self, step: &Step, earlier: &[Proved]) -> Result<(), Flaw> {
        let no_match = Flaw::NoMatch(self.trace.length());
        let (lemma, conclusion) = match step.by {
            By::Rule(rule) => return self.trace.apply_rule(self.rules, rule, &step.position),
            By::Lemma(index) => earlier
                .get(index)
                .map(|cited| (&cited.lemma, Some(&cited.conclusion)))
                .ok_or(no_match)?,
            By::Itself => (self.lemma, None),
        };
        let mut matched =
            Substitution::matching(&lemma.call, &self.trace.at(&step.position)?).ok_or(no_match)?;
        let count = |var: VarId| Some((var, self.count(lemma.family(var)?, &matched.0[&var])?));
        let inputs: BTreeMap<VarId, Count> =
            lemma.inputs().map(count).collect::<Option<_>>().ok_or(no_match)?;
        if conclusion.is_none() {
            self.check_descent(&inputs)?;
        }
        for image in matched.0.values_mut() {
            *image = self.trace.evaluate(self.rules, image)?;
        }
        for var in lemma.result.vars() {
            matched
                .0
                .entry(var)
                .or_insert_with(|| Term::Var(self.trace.fresh(lemma.vars[var.0].sort)));
        }
        let outputs: Vec<VarId> = lemma.outputs().flat_map(|var| matched.0[&var].vars()).collect();
        let at_inputs =
            |count: &Count| count.substitute(&|var| inputs[&var].clone()).ok_or(Flaw::TooLarge);
        let layers: Vec<Count> = match conclusion {
            Some(Conclusion::Polynomial { steps, layers }) => {
                self.cited_steps = &self.cited_steps + &at_inputs(steps)?;
                layers.iter().map(at_inputs).collect::<Result<_, _>>()?
            }
            Some(_) => return Err(no_match),
            None => {
                self.hypotheses.push(Hypothesis { inputs, outputs: outputs.clone() });
                outputs.iter().map(|&var| Count::var(var)).collect()
            }
        };
        let families = lemma.outputs().filter_map(|var| lemma.family(var).cloned());
        self.members.extend(outputs.into_iter().zip(families.zip(layers)));
        self.trace.replace(&step.position, matched.apply(&lemma.result))
    }

    /// A lemma may cite itself with one layer fewer. With none fewer, it shows an endless loop.
    fn check_descent(&mut self, inputs: &BTreeMap<VarId, Count>) -> Result<(), Flaw> {
        let no_match = Flaw::NoMatch(self.trace.length());
        let var = self.smaller.ok_or(no_match)?;
        let spare = &inputs[&var] - &Count::var(var);
        if spare.is_zero() {
            return Ok(());
        }
        self.is_endless |= (&spare - &Count::constant(1)).is_absolutely_positive()
            && self.hypotheses.is_empty()
            && self.trace.strict_steps > 0;
        if self.is_endless { Ok(()) } else { Err(no_match) }
    }

    /// The strict steps, apart from those of the hypotheses, and then the layers of each output.
    pub(super) fn conclude(&mut self) -> Result<Vec<Count>, Flaw> {
        let end = self.trace.end().clone();
        let end = self.trace.evaluate(self.rules, &end)?;
        let matched = Substitution::matching(&self.lemma.result, &end).ok_or(Flaw::WrongResult)?;
        let is_kept = |(&var, image): (&VarId, &Term)| {
            !self.lemma.is_argument(var) || *image == self.choice.apply(&Term::Var(var))
        };
        let steps = &self.cited_steps + &Count::constant(self.trace.strict_steps);
        let layers =
            self.lemma.outputs().map(|var| self.count(self.lemma.family(var)?, &matched.0[&var]));
        let counts: Option<Vec<Count>> = [Some(steps)].into_iter().chain(layers).collect();
        counts.filter(|_| matched.0.iter().all(is_kept)).ok_or(Flaw::WrongResult)
    }
}
