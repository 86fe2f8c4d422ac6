//! Replaying a loop: one that never ends, a decreasing one, or two that are compatible.

use super::terms::{SHOWN_SIZE, with_smallest_data};
use super::trace::check_size;
use super::{Flaw, Pattern, Rules, Trace};
use crate::algebra::Rate;
use crate::claim::witness::{By, Layer, Loop, Path};
use crate::trs::{Signature, Term, Variable};

/// Which steps a loop takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Manner {
    /// Innermost ones, whichever normal forms the variables stand for.
    Innermost,
    /// Innermost ones, with the variables as they stand.
    OneTerm,
    Any,
}

/// A loop that holds, with what its replay went through.
#[derive(Clone, Debug)]
pub struct ReplayedLoop {
    pub turn: Trace,
    pub manner: Manner,
    /// Each with the most copies that one turn uses up.
    pub layers: Vec<(Layer, usize)>,
    /// The one or two calls that start the next turn.
    pub recurrences: Vec<Term>,
    pub entry: Option<Trace>,
}

pub(super) fn replay(rules: &Rules, witness: &Loop) -> Result<(Rate, ReplayedLoop), Flaw> {
    let Loop { vars, turn, layers, entry } = witness;
    let signature = rules.signature();
    let turn = follow(rules, turn, vars)?;
    let entry = entry.as_ref().map(|entry| follow(rules, entry, vars)).transpose()?;
    if !rules.may_start(entry.as_ref().unwrap_or(&turn).start()) {
        return Err(Flaw::NotBasic);
    }
    check_size(layers.iter().map(|layer| &layer.term).collect())?;
    let is_data = |layer: &Layer| !layer.term.has_inner_symbol(signature);
    if !layers.iter().all(|layer| layer.is_well_formed(signature, vars) && is_data(layer)) {
        return Err(Flaw::BadLayer);
    }
    if turn.strict_steps == 0 {
        return Err(Flaw::NoStrictStep);
    }
    let pattern = Pattern::new(rules, turn.start(), layers)?;
    let (bound, recurrences) = pattern.bound(turn.calls()).ok_or(Flaw::NoRecurrence)?;
    if entry.as_ref().is_some_and(|entry| pattern.bound(entry.calls()).is_none()) {
        return Err(Flaw::NotReached);
    }
    let recurrences = recurrences.into_iter().cloned().collect();
    let layers = layers.iter().cloned().zip(pattern.used).collect();
    let manner = if rules.is_full() { Manner::Any } else { Manner::Innermost };
    Ok((bound, ReplayedLoop { turn, manner, layers, recurrences, entry }))
}

fn follow(rules: &Rules, path: &Path, vars: &[Variable]) -> Result<Trace, Flaw> {
    let mut trace = Trace::new(rules, &path.start, vars)?;
    for step in &path.steps {
        let By::Rule(rule) = step.by else { return Err(Flaw::NoMatch(trace.length())) };
        trace.apply_rule(rules, rule, &step.position)?;
    }
    Ok(trace)
}

impl ReplayedLoop {
    pub(super) fn start_term(&self, signature: &Signature, turns: usize) -> Term {
        // The start of a turn has the layers for that turn already.
        let further = turns.saturating_sub(self.entry.is_none().into());
        let start = self.entry.as_ref().unwrap_or(&self.turn).start();
        let turn_size: usize = self
            .layers
            .iter()
            .map(|(layer, used)| {
                layer.term.size() * used * start.vars().filter(|&var| var == layer.var).count()
            })
            .sum();
        let further = further.min(SHOWN_SIZE / turn_size.max(1));
        let grown =
            start.map_vars(&|var| match self.layers.iter().find(|layer| layer.0.var == var) {
                Some((layer, used)) => layer.stacked(Term::Var(var), further * used),
                None => Term::Var(var),
            });
        with_smallest_data(&grown, signature, &self.turn.vars)
    }
}
