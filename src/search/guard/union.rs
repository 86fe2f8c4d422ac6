//! Writes a union of polyhedra with fewer of them.

use super::hull::{self, Hull};
use crate::check::guard::claims::Case;
use crate::check::guard::fuel::{Fuel, Limited};
use crate::check::guard::linear::Linear;
use crate::check::guard::region::Region;

/// Cases with the same whole points, where those that are convex together have become one.
pub fn simplified(cases: &[Case], dimensions: usize, fuel: &mut Fuel) -> Limited<Vec<Case>> {
    let mut simplified: Vec<Case> = Vec::new();
    for Case { shapes, .. } in cases {
        if simplified.iter().all(|done| done.shapes != *shapes) {
            let alike = cases.iter().filter(|case| case.shapes == *shapes);
            let parts =
                merged(alike.map(|case| case.conditions.clone()).collect(), dimensions, fuel)?;
            simplified.extend(
                parts.into_iter().map(|conditions| Case { shapes: shapes.clone(), conditions }),
            );
        }
    }
    Ok(simplified)
}

fn merged(
    mut parts: Vec<Vec<Linear>>,
    dimensions: usize,
    fuel: &mut Fuel,
) -> Limited<Vec<Vec<Linear>>> {
    if parts.len() == 1 {
        return Ok(parts);
    }
    let mut points = Vec::new();
    for part in &parts {
        points.push(hull::generators(part, dimensions, fuel)?);
    }
    if let Some(whole) = hull_within(&points.concat(), &parts, dimensions, fuel)? {
        return Ok(vec![whole]);
    }
    let mut has_merged = true;
    while std::mem::take(&mut has_merged) {
        for later in (1..parts.len()).rev() {
            for earlier in (0..later).rev() {
                let both = [&points[earlier][..], &points[later]].concat();
                if let Some(joined) = hull_within(&both, &parts, dimensions, fuel)? {
                    points[earlier] = hull::generators(&joined, dimensions, fuel)?;
                    parts[earlier] = joined;
                    parts.remove(later);
                    points.remove(later);
                    has_merged = true;
                    break;
                }
            }
        }
    }
    Ok(parts)
}

/// The hull of `points`, if all its whole points are in some part.
fn hull_within(
    points: &[Vec<i64>],
    parts: &[Vec<Linear>],
    dimensions: usize,
    fuel: &mut Fuel,
) -> Limited<Option<Vec<Linear>>> {
    let conditions = Hull::of(points, dimensions, fuel)?.conditions();
    let is_within = Region::of(&conditions, dimensions, fuel)?.is_covered_by(parts, fuel)?;
    Ok(is_within.then_some(conditions))
}
