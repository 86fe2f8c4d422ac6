//! Witnesses for the wider questions. Whatever holds for a narrower one holds for them too.

use super::terms::with_smallest_data;
use super::{Argument, Flaw, Manner, Replayed, Rules, replay};
use crate::claim::witness::{Loop, Path, Witness};
use crate::deadline::Deadline;
use crate::rewrite::BasicTerms;
use crate::trs::{Question, Rewriting, Substitution, Term, Trs};

/// The highest bound that the witness gives for the question.
pub fn replay_for(
    trs: &Trs,
    question: Question,
    witness: &Witness,
    deadline: Deadline,
) -> Result<Replayed, Flaw> {
    let narrow = replay(trs, witness, deadline);
    let Witness::Loop(written) = witness else { return narrow };
    if question == Question::default() {
        return narrow;
    }
    let wide = Rules::asking(trs, question).replay(witness, deadline).or_else(|flaw| match flaw {
        Flaw::NotInnermost(_) => on_one_term(trs, question, written, deadline).ok_or(flaw),
        _ => Err(flaw),
    });
    match (narrow, wide) {
        (Ok(narrow), Ok(wide)) if wide.bound > narrow.bound => Ok(wide),
        (Ok(narrow), _) => Ok(narrow),
        (Err(_), wide) => wide,
    }
}

/// Steps that are not innermost in every instance may be so in the smallest. If that very term
/// comes back, they can be taken again.
fn on_one_term(
    trs: &Trs,
    question: Question,
    written: &Loop,
    deadline: Deadline,
) -> Option<Replayed> {
    let (signature, steps) = (&trs.signature, &written.turn.steps);
    let start = with_smallest_data(&written.turn.start, signature, &written.vars);
    let turn = Path { start, steps: steps.clone() };
    let instance =
        Loop { vars: BasicTerms::variables(signature), turn, layers: Vec::new(), entry: None };
    let rules = Rules::asking(trs, Question { rewriting: Rewriting::Full, ..question });
    let mut replayed = rules.replay(&Witness::Loop(instance), deadline).ok()?;
    let Argument::Loop(found) = &mut replayed.argument else { return None };
    let is_redex = |term: &Term| {
        rules.candidates(term).any(|it| Substitution::matching(&rules.rule(it).lhs, term).is_some())
    };
    let is_innermost = found.turn.terms.iter().zip(steps).all(|(term, step)| {
        term.at(&step.position).is_some_and(|redex| !redex.subterms().skip(1).any(is_redex))
    });
    let start = found.turn.start().clone();
    let comes_back = found.turn.end().subterms().any(|part| *part == start);
    (found.manner, found.recurrences) = (Manner::OneTerm, vec![start]);
    (is_innermost && comes_back && !trs.has_partial_rules()).then_some(replayed)
}
