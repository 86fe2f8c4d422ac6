//! Conditions on a symbol's arguments, on each side of which its outcomes are kept apart.

use super::Setting;
use super::sizes::Component;
use crate::check::guard::fuel::Limited;
use crate::check::guard::linear::Linear;
use crate::trs::SymbolId;

/// Each one doubles the outcomes.
const THRESHOLDS: usize = 2;

/// How elements compare with a list's greatest or least one, and perhaps with constants.
pub fn of(setting: &Setting, symbol: SymbolId, with_constants: bool) -> Limited<Vec<Linear>> {
    let size = |index| Linear::unknown(index, setting.outcome_dimensions(symbol));
    let mut thresholds = Vec::new();
    // The last elements among the arguments are likeliest to have come out of the list.
    let compared = comparisons(setting, symbol);
    for &(larger, smaller) in &compared[compared.len().saturating_sub(THRESHOLDS)..] {
        thresholds.push(size(larger).minus(&size(smaller))?);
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

/// Among the arguments' components, each element's length and then a list's greatest element, and
/// a list's least element and then each element's length.
fn comparisons(setting: &Setting, symbol: SymbolId) -> Vec<(usize, usize)> {
    let components = setting.sizes.of(&setting.trs.signature[symbol].args);
    let all = 0..components.len();
    // Beside those components, only elements are marked as whole.
    let is_element =
        |&index: &usize| components[index..].starts_with(&[Component::Length, Component::Whole]);
    let pairs =
        all.clone().flat_map(|extreme| all.clone().filter(is_element).map(move |it| (it, extreme)));
    let ordered = |(element, extreme): (usize, usize)| match components[extreme] {
        Component::Greatest => Some((element, extreme)),
        Component::Least => Some((extreme, element)),
        _ => None,
    };
    pairs.filter_map(ordered).collect()
}
