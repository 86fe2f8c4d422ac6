//! Replaying lemmas, which prove bounds of any degree by induction on the layers of data.

use super::recurrence::Recurrence;
use super::terms::{SHOWN_SIZE, sort_of, with_smallest_data};
use super::trace::check_size;
use super::{Case, Count, Flaw, Rules};
use crate::algebra::Number;
use crate::algebra::Rate;
use crate::claim::witness::{By, Family, Lemma, Step};
use crate::limits;
use crate::trs::{Signature, Term, VarId};
use std::cell::Cell;

/// What the replay of a lemma shows. Only a polynomial one can be cited.
#[derive(Clone, Debug)]
pub enum Conclusion {
    /// The call reaches the result in at least `steps` strict steps, and each output has exactly
    /// so many `layers`. Or else the call has infinitely many strict steps.
    Polynomial {
        steps: Count,
        layers: Vec<Count>,
    },
    /// The hypothesis is used twice.
    TwoCalls,
    /// See [`Recurrence::doubles`].
    Doubling,
    /// See [`Recurrence::accumulates`].
    Accumulating,
    Endless,
}

/// A lemma that holds.
#[derive(Clone, Debug)]
pub struct Proved {
    pub lemma: Lemma,
    pub conclusion: Conclusion,
    /// Whether it speaks of a specialised call or a function, and so only serves other lemmas.
    is_inner: bool,
    /// Whether it takes some call to a normal form that the call may not have.
    pub may_not_end: bool,
}

/// The highest bound, and the lemmas up to the first that gives it.
pub(super) fn replay(rules: &Rules, lemmas: &[Lemma]) -> Result<(Rate, Vec<Proved>), Flaw> {
    if lemmas.len() > limits::WITNESS_LEMMAS {
        return Err(Flaw::TooLarge);
    }
    let mut proved = Vec::new();
    for lemma in lemmas {
        proved.push(prove(rules, lemma, &proved)?);
    }
    let bound = proved.iter().filter_map(Proved::bound).max().ok_or(Flaw::NoGrowth)?;
    while proved.pop_if(|last| last.bound() != Some(bound)).is_some() {}
    Ok((bound, proved))
}

/// Replays one lemma, which may cite `earlier` ones.
pub fn prove(rules: &Rules, lemma: &Lemma, earlier: &[Proved]) -> Result<Proved, Flaw> {
    check_form(lemma, rules.signature())?;
    let may_not_end = Cell::new(false);
    let follow = |is_base, steps: &[Step]| {
        let mut case = Case::new(rules, lemma, is_base)?;
        for step in steps {
            case.take(step, earlier)?;
            if let By::Lemma(cited) = step.by {
                may_not_end.set(may_not_end.get() || earlier[cited].may_not_end);
            }
        }
        Ok(case)
    };
    let conclude = |case: &mut Case| {
        let counts = case.conclude();
        may_not_end.set(may_not_end.get() || !case.trace.evaluated.is_empty());
        counts
    };
    let polynomial =
        |mut counts: Vec<Count>| Conclusion::Polynomial { steps: counts.remove(0), layers: counts };
    let mut case = follow(false, &lemma.steps)?;
    let conclusion = match &lemma.induction {
        None => polynomial(conclude(&mut case)?),
        Some(_) if case.is_endless => Conclusion::Endless,
        Some((n, base)) => {
            let (base, step) = (&conclude(&mut follow(true, base)?)?, &conclude(&mut case)?);
            let recurrence = Recurrence { n: *n, base, step, hypothesis: case.hypotheses.first() };
            match case.hypotheses.len() {
                2.. if case.trace.strict_steps == 0 => return Err(Flaw::NoStrictStep),
                2.. => Conclusion::TwoCalls,
                _ if recurrence.doubles() == Some(true) => Conclusion::Doubling,
                _ if recurrence.accumulates() == Some(true) => Conclusion::Accumulating,
                _ => polynomial(recurrence.closed_form().ok_or(Flaw::NoClosedForm)?),
            }
        }
    };
    let parts = lemma.families.iter().flat_map(|family| [&family.layer.term, &family.base]);
    let is_inner = parts.chain([&lemma.call]).any(|term| term.has_inner_symbol(rules.signature()));
    Ok(Proved { lemma: lemma.clone(), conclusion, is_inner, may_not_end: may_not_end.get() })
}

fn check_form(lemma: &Lemma, signature: &Signature) -> Result<(), Flaw> {
    let Lemma { vars, call, result, families, .. } = lemma;
    let parts = families.iter().flat_map(|family| [&family.layer.term, &family.base]);
    check_size(parts.chain([call, result]).collect())?;
    let sort = |term: &Term| sort_of(term, signature, vars).ok_or(Flaw::IllSorted);
    if sort(call)? != sort(result)? {
        return Err(Flaw::IllSorted);
    }
    if !(call.is_call(signature) && call.has_constructor_args(signature)) {
        return Err(Flaw::NotBasic);
    }
    let is_used = |var: VarId| call.vars().chain(result.vars()).any(|other| other == var);
    let stands_well = |family: &Family| match lemma.below(family.var()) {
        None => !family.blanks().any(is_used),
        Some(below) => {
            lemma.is_argument(below.var())
                && lemma.whole_family(family.var()).is_some_and(|it| below.is_ground_twin(&it))
        }
    };
    for (index, family) in families.iter().enumerate() {
        let is_sound = sort(&family.base)? == sort(&family.layer.term)?
            && is_used(family.var())
            && family.layer.is_well_formed(signature, vars)
            && family.base.is_constructor_term(signature)
            && stands_well(family)
            && families[..index].iter().all(|other| other.var() != family.var());
        is_sound.then_some(()).ok_or(Flaw::BadLemma)?;
    }
    result.is_constructor_term(signature).then_some(()).ok_or(Flaw::BadLemma)
}

impl Proved {
    /// The bound that the lemma gives by itself, unless that is constant.
    pub fn bound(&self) -> Option<Rate> {
        match &self.conclusion {
            _ if self.is_inner => None,
            Conclusion::Polynomial { steps, .. } => {
                let diagonal = steps.substitute(&|_| Count::var(VarId(0)))?;
                let (highest, coefficient) =
                    diagonal.terms().iter().max_by_key(|term| term.0.degree())?;
                let degree = highest.degree();
                (degree > 0 && *coefficient > Number::ZERO).then_some(Rate::of_degree(degree))
            }
            Conclusion::TwoCalls | Conclusion::Doubling | Conclusion::Accumulating => {
                Some(Rate::Exponential)
            }
            Conclusion::Endless => Some(Rate::Infinite),
        }
    }

    pub(super) fn start_term(&self, signature: &Signature, n: usize) -> Term {
        let copies = |var| self.lemma.call.vars().filter(|&other| other == var).count();
        let families = self.lemma.families.iter();
        let layer_size: usize = families.map(|it| it.layer.term.size() * copies(it.var())).sum();
        let n = n.min(SHOWN_SIZE / layer_size.max(1));
        let layers = |var| match (&self.conclusion, &self.lemma.induction) {
            (Conclusion::Doubling, Some((own, _))) if *own != var => 1,
            _ => n,
        };
        with_smallest_data(&self.lemma.instance(&layers), signature, &self.lemma.vars)
    }
}
