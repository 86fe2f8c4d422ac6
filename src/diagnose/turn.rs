//! Following the steps of a loop that the checker refused, to show where they lead.

use super::Subject;
use crate::check::lower::Flaw;
use crate::claim::Witness;
use crate::claim::witness::By;
use crate::trs::{Substitution, Term, Variable};

/// A larger term is of no use in a sentence.
const SHOWN_SYMBOLS: usize = 60;

#[derive(Clone, Debug)]
pub struct Turn {
    pub vars: Vec<Variable>,
    pub start: Term,
    /// The term after the steps that apply.
    pub reached: Term,
    /// The first step that does not, with the rule that it names and the subterm at its position.
    pub missed: Option<(usize, usize, Option<Term>)>,
}

impl Subject<'_> {
    pub(super) fn refused_turn(&self) -> Option<Turn> {
        let Some(Witness::Loop(witness)) = &self.problem.witness else { return None };
        let is_refused =
            matches!(self.proof.witness_flaw(), Some(Flaw::NoMatch(_) | Flaw::NoRecurrence));
        (is_refused && witness.entry.is_none()).then_some(())?;
        let start = witness.turn.start.clone();
        let mut turn =
            Turn { vars: witness.vars.clone(), reached: start.clone(), start, missed: None };
        for (index, step) in witness.turn.steps.iter().enumerate() {
            let By::Rule(number) = step.by else { return None };
            let rule = self.problem.trs.rules.get(number)?;
            let part = turn.reached.at(&step.position);
            match part.and_then(|part| Substitution::matching(&rule.lhs, part)) {
                Some(matched) => *turn.reached.at_mut(&step.position)? = matched.apply(&rule.rhs),
                None => {
                    turn.missed = Some((index, number, part.cloned()));
                    break;
                }
            }
            (turn.reached.size() <= SHOWN_SYMBOLS).then_some(())?;
        }
        Some(turn)
    }
}
