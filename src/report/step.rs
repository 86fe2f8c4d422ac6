//! The wording of the steps that change the rules.

use super::formula;
use crate::claim::Technique;
use crate::transform::{Change, Refusal, Step};
use crate::trs::{Rule, Signature};
use crate::view::math::Math;
use crate::view::step::StepView;

/// `signature` is that of the system after the steps.
pub fn view(signature: &Signature, change: &Change) -> StepView {
    let sentence = match &change.step {
        Step::Drop { .. } => {
            "No innermost derivation from a basic term reaches this rule, so it is left out."
                .to_owned()
        }
        Step::Skip { position, .. } => {
            let call = change.before.rhs.at(position).expect("the step was replayed");
            let call = super::plain(&formula::term(signature, call, &change.before.vars));
            format!("No rule can ever apply to the call {call} here, so it costs nothing.")
        }
        Step::Split { variable, .. } => format!(
            "The rule is split by the form of {variable}, with ⊥ for a stuck term, and the calls \
             that this decides are evaluated."
        ),
        Step::Unfold { .. } => {
            "The calls whose arguments already decide which rule applies are evaluated.".to_owned()
        }
    };
    StepView {
        technique: Technique::of(&change.step).name().to_owned(),
        sentence,
        before: counted(signature, &change.before),
        after: change.after.iter().map(|rule| counted(signature, rule)).collect(),
    }
}

/// A rule, with the number of steps that it stands for where that is more than one.
fn counted(signature: &Signature, rule: &Rule) -> Math {
    let drawn = formula::rule(signature, rule);
    if rule.steps <= 1 {
        return drawn;
    }
    Math::Apply { items: vec![drawn, Math::word(&format!("{} steps", rule.steps)).parenthesised()] }
}

/// Why a step is refused, as a clause.
pub fn refusal(refusal: Refusal) -> &'static str {
    match refusal {
        Refusal::NoSuchRule => "there is no rule with that number",
        Refusal::NoSuchVariable => "the rule has no such variable",
        Refusal::NoSuchCall => "the rule pays for no call at that position",
        Refusal::RulesOfFunctionType => "the system has a rule of function type",
        Refusal::NotLeftLinearConstructorSystem => {
            "some left side repeats a variable, or has a defined symbol in a pattern"
        }
        Refusal::MayBeReached => "a basic term may reach the rule",
        Refusal::MayFire => "a rule may apply to that call",
        Refusal::NothingToUnfold => "no call in the rule is decided by its arguments",
        Refusal::TooLarge => {
            "it passes a limit on the number or size of rules, on work, or on time"
        }
    }
}
