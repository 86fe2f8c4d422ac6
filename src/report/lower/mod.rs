//! Lower bounds in words.

mod lemmas;

use super::meaning::{justification, place};
use super::{formula, plain, question};
use crate::algebra::Rate;
use crate::check::lower::{Argument, Flaw, Manner, Replayed, ReplayedLoop, Trace};
use crate::claim::witness::{Loop, Step, Witness};
use crate::deadline::Deadline;
use crate::limits;
use crate::rewrite::{BasicTerms, Height, Heights};
use crate::syntax::Printer;
use crate::trs::{Question, Signature, Term, Trs};
use crate::view::lower::{LowerParagraph, LowerProof};
use crate::view::math::Math;

/// The steps of a derivation that are written out; a longer one is cut in the middle.
const SHOWN_STEPS: usize = 40;

/// The turns that the start term plays, unless they take more steps than one would watch.
const TURNS: usize = 4;
const PLAYED_STEPS: usize = 300;

/// Assumes that `replayed` is what the replay of `witness` gave.
pub fn view(trs: &Trs, asked: Question, witness: &Witness, replayed: &Replayed) -> LowerProof {
    let signature = &trs.signature;
    let start = playable(trs, replayed);
    let mut paragraphs = match (&replayed.argument, witness) {
        (Argument::Loop(argument), Witness::Loop(written)) => {
            loop_paragraphs(signature, replayed.bound, written, argument)
        }
        (Argument::Lemmas(lemmas), _) => lemmas::paragraphs(trs, replayed.bound, lemmas),
        _ => Vec::new(),
    };
    if start.vars().next().is_some() {
        let text = "A variable in the start term stands for data that no rule inspects.";
        paragraphs.push(paragraph(text, []));
    }
    LowerProof {
        bound: replayed.bound,
        headline: headline(replayed.bound, asked),
        paragraphs,
        start_term: Printer::new(signature).term(&start, &BasicTerms::variables(signature)),
    }
}

/// A start term that shows the witness at work.
pub fn playable(trs: &Trs, replayed: &Replayed) -> Term {
    let mut heights = Heights::new(trs, 3 * PLAYED_STEPS);
    let mut is_short = |term: &Term| {
        replayed.bound == Rate::Infinite
            || matches!(heights.of(term, Deadline::NEVER), Height::Exact(steps) if steps <= PLAYED_STEPS as u64)
    };
    let turns = (3..=TURNS).rfind(|&turns| is_short(&replayed.start_term(trs, turns)));
    replayed.start_term(trs, turns.unwrap_or(2))
}

fn headline(bound: Rate, asked: Question) -> String {
    let is_wider = asked != Question::default();
    let subject = if is_wider { question::subject(asked) } else { "runtime" };
    match bound {
        Rate::Polynomial { degree, .. } => {
            let name = formula::bound(Rate::of_degree(degree)).name;
            format!("The {subject} is at least {name}: Ω({}).", plain(&formula::power_of_n(degree)))
        }
        Rate::Infinite => {
            format!(
                "A {} can be rewritten for ever, so nothing bounds the {subject}.",
                question::start_term(asked)
            )
        }
        _ => format!("The {subject} is at least exponential, so no polynomial bounds it."),
    }
}

fn paragraph(text: impl Into<String>, formulas: impl IntoIterator<Item = Math>) -> LowerParagraph {
    LowerParagraph { text: text.into(), formulas: formulas.into_iter().collect() }
}

fn loop_paragraphs(
    signature: &Signature,
    bound: Rate,
    written: &Loop,
    replayed: &ReplayedLoop,
) -> Vec<LowerParagraph> {
    let ReplayedLoop { turn, manner, layers, recurrences, entry } = replayed;
    let term = |term: &Term| formula::term(signature, term, &turn.vars);
    let mut paragraphs = Vec::new();
    if let Some((entry, path)) = entry.as_ref().zip(written.entry.as_ref()) {
        paragraphs.extend(derivation(
            signature,
            "A basic term reaches the loop:",
            entry,
            &path.steps,
        ));
    }
    let opening = match (manner, turn.start().vars().next()) {
        (Manner::Any, _) => "Full rewriting allows these steps:",
        (Manner::Innermost, Some(_)) => {
            "These steps are innermost, whichever normal forms the variables stand for:"
        }
        _ => "These steps are innermost:",
    };
    paragraphs.extend(derivation(signature, opening, turn, &written.turn.steps));
    let calls = recurrences.iter().map(term);
    if bound == Rate::Infinite {
        let text = "They lead to a call of the same form, so they can be taken again without end:";
        paragraphs.push(paragraph(text, calls));
        return paragraphs;
    }
    let (found, conclusion) = match bound {
        Rate::Exponential => (
            "They lead to two calls of the same form, with only a few layers of data used up. \
             These are two compatible decreasing loops:",
            "Given data with n more of these layers, each call makes two more, to a depth in \
             proportion to n. So the number of strict steps is exponential in n:",
        ),
        _ => (
            "They lead to a call of the same form, with only a few layers of data used up. \
             This is a decreasing loop:",
            "Given data with n more of these layers, it goes round a number of times in \
             proportion to n, each time with a strict step:",
        ),
    };
    let layers =
        layers.iter().map(|(layer, _)| term(&Term::Var(layer.var)).infix("↦", term(&layer.term)));
    paragraphs.extend([paragraph(found, calls), paragraph(conclusion, layers)]);
    paragraphs
}

/// The terms of a trace, one a line with the step that led to it, and what its numbered variables stand for.
fn derivation(
    signature: &Signature,
    opening: &str,
    trace: &Trace,
    steps: &[Step],
) -> Vec<LowerParagraph> {
    let term = |term: &Term| formula::term(signature, term, &trace.vars);
    let last = trace.terms.len() - 1;
    let shown = (1..=last).filter(|&index| index < SHOWN_STEPS || index == last);
    let lines = shown.map(|index| {
        let arrow = Math::operator(if index > SHOWN_STEPS { "→ ⋯ →" } else { "→" });
        let before = (index == 1).then(|| term(trace.start()));
        let line = before.into_iter().chain([arrow, term(&trace.terms[index])]);
        let Step { by, position } = &steps[index - 1];
        let on =
            if position.is_empty() { String::new() } else { format!(" on {}", place(position)) };
        let reason = Math::word(&format!("by {}{on}", justification(*by))).fenced("[", "]");
        Math::Apply { items: vec![Math::row(line.collect::<Vec<_>>()), reason] }
    });
    let mut paragraphs = vec![paragraph(opening, lines)];
    if !trace.evaluated.is_empty() {
        let text = "On the way, these calls are rewritten to a normal form, no matter which. If one \
                    has none, the runtime is infinite anyway:";
        let evaluated = trace.evaluated.iter().take(SHOWN_STEPS);
        let lines = evaluated.map(|(var, call)| term(call).infix("→ ⋯ →", term(&Term::Var(*var))));
        paragraphs.push(paragraph(text, lines));
    }
    paragraphs
}

/// Why the witness was not accepted, in one sentence.
pub fn flaw(flaw: Flaw) -> String {
    let reason = match flaw {
        Flaw::IllSorted => "one of its terms is not well sorted".into(),
        Flaw::NotBasic => "it does not start from a basic term".into(),
        Flaw::BadLayer => "a layer must be constructors around one copy of its variable, with no \
                           other variable that has a layer"
            .into(),
        Flaw::NoMatch(step) => format!("step {} does not apply at its position", step + 1),
        Flaw::NotInnermost(step) => format!("step {} might not be innermost", step + 1),
        Flaw::MaySpin => {
            "it needs the normal form of a call that might take weak steps for ever".into()
        }
        Flaw::NoStrictStep => "it has no strict step, and only those count".into(),
        Flaw::NoRecurrence => "its steps do not lead to a call of the form they start from".into(),
        Flaw::NotReached => "the steps from the basic term do not lead to the loop".into(),
        Flaw::BadLemma => "a lemma's result, layers and bases must be made of constructors, and the other variables of a layer or base must be its own, unless the base is another argument with the same layer, and neither holds any other variable".into(),
        Flaw::WrongResult => "a lemma's steps do not lead to its result".into(),
        Flaw::NoClosedForm => "a lemma's steps or result follow no polynomial, and are not seen to double".into(),
        Flaw::NoGrowth => "no lemma takes more strict steps on larger data".into(),
        Flaw::TooLarge => format!("it passes the limit on work, or that of {} lemmas or {} steps, or of {} symbols or {} levels in a term",
            limits::WITNESS_LEMMAS,
            limits::WITNESS_STEPS,
            limits::WITNESS_TERM_SIZE,
            limits::TERM_DEPTH
        ),
        Flaw::OutOfTime => "the time ran out".into(),
    };
    match flaw.is_limit() {
        true => format!("The lower bound is not proved: {reason}."),
        false => format!("The lower bound is not proved, since its witness fails: {reason}."),
    }
}
