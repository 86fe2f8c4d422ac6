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
        let mut members = BTreeMap::new();
        for var in lemma.inputs() {
            let family = lemma.whole_family(var).ok_or(Flaw::BadLemma)?;
            let mut count = Count::var(var);
            let below = lemma.below(var).map(Family::var);
            // What stands on the variable of the induction gains a layer with it, or has only its own.
            let follows = below.is_some() && below == lemma.induction.as_ref().map(|it| it.0);
            if follows && !is_base {
                choice.0.insert(var, family.layer.term.clone());
            }
            if let Some(below) = below.filter(|_| !(follows && is_base)) {
                count = &count + &Count::var(below);
            }
            members.insert(var, (family, count));
        }
        Ok(Self {
            trace: Trace::new(rules, &choice.apply(&lemma.call), &lemma.vars)?,
            members,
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

    /// The layers that a variable of `lemma` has above those it stands on, at the given terms.
    fn own_layers(
        &self,
        lemma: &Lemma,
        var: VarId,
        image: &dyn Fn(VarId) -> Term,
    ) -> Option<Count> {
        let family = lemma.whole_family(var)?;
        let all = self.count(&family, &image(var))?;
        let Some(below) = lemma.below(var) else { return Some(all) };
        Some(&all - &self.count(&family, &image(below.var()))?)
            .filter(Count::is_absolutely_positive)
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
        let count = |var| Some((var, self.own_layers(lemma, var, &|var| matched.0[&var].clone())?));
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
                self.hypotheses
                    .push(Hypothesis { inputs: inputs.clone(), outputs: outputs.clone() });
                outputs.iter().map(|&var| Count::var(var)).collect()
            }
        };
        for ((var, output), own) in lemma.outputs().zip(outputs).zip(layers) {
            let below = lemma.below(var).map_or(Count::ZERO, |below| inputs[&below.var()].clone());
            self.members.insert(output, (lemma.whole_family(var).ok_or(no_match)?, &own + &below));
        }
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
        let image = |var| match self.lemma.is_argument(var) {
            true => self.choice.apply(&Term::Var(var)),
            false => matched.0[&var].clone(),
        };
        let layers = self.lemma.outputs().map(|var| self.own_layers(self.lemma, var, &image));
        let counts: Option<Vec<Count>> = [Some(steps)].into_iter().chain(layers).collect();
        counts.filter(|_| matched.0.iter().all(is_kept)).ok_or(Flaw::WrongResult)
    }
}
