//! The paper's classes of functions: additive, linearly bounded, polynomially bounded.

use super::compare::is_non_negative;
use super::setting::Setting;
use crate::algebra::Rate;
use crate::algebra::{Expr, Factor, Form, Number};
use crate::trs::SymbolId;

/// Each class holds the ones before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Constant,
    Logarithmic,
    /// All components together are at most a constant plus the sum of the arguments' components.
    Additive,
    Linear,
    Polynomial,
    Exponential,
    Finite,
    Infinite,
}

/// The least class that the size of a symbol is shown to be in; `None` for a set or a hole.
pub fn of_size(setting: &Setting, symbol: SymbolId) -> Option<Class> {
    of_sum(setting, symbol, &setting.tuple(symbol).size)
}

/// The greatest class of a stage of the cost.
pub fn of_cost(setting: &Setting, symbol: SymbolId) -> Option<Class> {
    setting
        .tuple(symbol)
        .cost
        .chunks(1)
        .try_fold(Class::Constant, |class, stage| Some(class.max(of_sum(setting, symbol, stage)?)))
}

fn of_sum(setting: &Setting, symbol: SymbolId, parts: &[Expr]) -> Option<Class> {
    let arguments = setting.arguments(symbol);
    let mut forms = setting.forms();
    let sum = arguments.normal_form(&mut forms, &Expr::sum(parts.to_vec())).ok()?;
    let sum = sum.into_number().ok()?;
    Some(match Rate::of_form(&forms, &sum, &|_| Rate::LINEAR) {
        rate if rate <= Rate::CONSTANT => Class::Constant,
        rate if rate <= Rate::LOGARITHMIC => Class::Logarithmic,
        rate if rate < Rate::LINEAR => Class::Additive,
        Rate::LINEAR => {
            // Any constant will do, so take one far above those in the expression.
            let digits = sum.terms().iter().map(|(_, number)| crate::algebra::bits(number));
            let constant = Number::from(2).pow(64 + digits.max().unwrap_or(0) as isize);
            let read = forms.reachable([&sum]).into_iter();
            let allowed = (read.filter(|factor| matches!(factor, Factor::Var(_))))
                .fold(Form::constant(constant), |allowed, input| &allowed + &Form::var(input));
            let is_additive = is_non_negative(&mut forms, &(&allowed - &sum));
            if is_additive { Class::Additive } else { Class::Linear }
        }
        Rate::Polynomial { .. } | Rate::Zero => Class::Polynomial,
        Rate::Exponential => Class::Exponential,
        Rate::DoublyExponential | Rate::Finite => Class::Finite,
        Rate::Infinite => Class::Infinite,
    })
}
