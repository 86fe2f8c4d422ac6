//! The conditions that a polyhedron may keep once it has grown too often.

use super::Setting;
use super::hull::{self, Generators};
use super::sizes::Component;
use crate::check::guard::fuel::{Fuel, Limited};
use crate::check::guard::linear::Linear;
use crate::trs::SymbolId;

/// The hull's own conditions, and the simple ones that hold at its `points`.
pub fn candidates(
    setting: &Setting,
    symbol: SymbolId,
    conditions: &[Linear],
    points: &Generators,
    fuel: &mut Fuel,
) -> Limited<Vec<Linear>> {
    let components = setting.sizes.of(&setting.system.signature.sorts_with_result(symbol));
    let (dimensions, arguments) = (components.len(), setting.dimensions(symbol));
    fuel.spend(dimensions * dimensions * (points.len() + 10) * (dimensions + 10))?;
    let sum = |is_in: &dyn Fn(usize) -> bool| {
        Linear::new(
            [0].into_iter().chain((0..dimensions).map(|index| is_in(index).into())).collect(),
        )
    };

    let mut differences = Vec::new();
    for larger in 0..=dimensions {
        for smaller in (0..=dimensions).filter(|&smaller| smaller != larger) {
            differences
                .push(sum(&|index| index == larger)?.minus(&sum(&|index| index == smaller)?)?);
        }
    }
    // A result is often no larger than the arguments together.
    let adds_up = |index: usize| matches!(components[index], Component::Length | Component::Rest);
    let given = sum(&|index| index < arguments && adds_up(index))?;
    differences.push(given.minus(&sum(&|index| index >= arguments && adds_up(index))?)?);
    for result in (arguments..dimensions).filter(|&index| adds_up(index)) {
        let alike = sum(&|index| index < arguments && components[index] == components[result])?;
        differences.push(alike.minus(&Linear::unknown(result, dimensions))?);
    }

    let mut candidates = conditions.to_vec();
    for margin in [-1, 0, 1] {
        for difference in &differences {
            candidates.push(difference.shifted(margin)?);
        }
    }
    candidates.retain(|candidate| hull::satisfy(points, candidate));
    Ok(candidates)
}
