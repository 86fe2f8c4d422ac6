//! Conditions on a symbol's arguments, on each side of which its outcomes are kept apart.

use super::Setting;
use super::sizes::Component;
use crate::check::guard::fuel::Limited;
use crate::check::guard::linear::Linear;
use crate::trs::SymbolId;

/// Each one doubles the outcomes.
const THRESHOLDS: usize = 2;

/// How elements compare with a list's greatest one, and perhaps with constants.
pub fn of(setting: &Setting, symbol: SymbolId, with_constants: bool) -> Limited<Vec<Linear>> {
    let size = |index| Linear::unknown(index, setting.outcome_dimensions(symbol));
    let mut thresholds = Vec::new();
    for (element, greatest) in comparisons(setting, symbol) {
        thresholds.push(size(element).minus(&size(greatest))?);
    }
    // `y >= 2` for a call `quot x 2`: what is not linear in general may be so above a constant.
    let calls = setting.system.bodies.iter().flatten().flat_map(|body| &body.calls);
    for call in
        calls.filter(|call| with_constants && call.symbol == symbol && call.parent.is_some())
    {
        for (index, given) in call.site.sizes.iter().enumerate() {
            let is_constant = given.coefficients().iter().all(|&factor| factor == 0);
            let threshold = size(index).shifted(-given.constant())?;
            if is_constant && given.constant() >= 2 && !thresholds.contains(&threshold) {
                thresholds.push(threshold);
            }
        }
    }
    thresholds.truncate(THRESHOLDS);
    Ok(thresholds)
}

pub fn compares_elements(setting: &Setting, symbol: SymbolId) -> bool {
    !comparisons(setting, symbol).is_empty()
}

/// Among the arguments' components, each element's length with each greatest element.
fn comparisons(setting: &Setting, symbol: SymbolId) -> Vec<(usize, usize)> {
    let components = setting.sizes.of(&setting.trs.signature[symbol].args);
    let all = 0..components.len();
    let is_greatest = |&index: &usize| components[index] == Component::Greatest;
    // Beside that component, only elements are marked as whole.
    let is_element =
        |&index: &usize| components[index..].starts_with(&[Component::Length, Component::Whole]);
    let pairs = |greatest| all.clone().filter(is_element).map(move |element| (element, greatest));
    all.clone().filter(is_greatest).flat_map(pairs).collect()
}
