//! Shrinks a program before the solver sees it, since the solver has no presolve of its own.
//! Most programs with no solution end here.

use super::{Linear, Unknown};
use rustc_hash::FxHashSet;

/// The rows that still matter once every unknown that must be 0, or that helps no row, is 0.
/// `None` if some row cannot hold. Assumes normalised rows.
pub fn reduce(rows: &[Linear], unknowns: usize) -> Option<Vec<Linear>> {
    let mut rows = rows.to_vec();
    loop {
        let mut helps = vec![false; unknowns];
        let mut forced = vec![false; unknowns];
        for row in &rows {
            let mut is_helped = false;
            for &(unknown, _) in row.terms.iter().filter(|&&(_, coefficient)| coefficient > 0.0) {
                helps[unknown.0] = true;
                is_helped = true;
            }
            if !is_helped && row.constant < 0.0 {
                return None;
            }
            if !is_helped && row.constant == 0.0 {
                row.terms.iter().for_each(|&(unknown, _)| forced[unknown.0] = true);
            }
        }
        let mut changed = false;
        rows.retain_mut(|row| {
            let before = row.terms.len();
            row.terms.retain(|&(unknown, _)| helps[unknown.0] && !forced[unknown.0]);
            changed |= row.terms.len() < before;
            !row.is_never_negative()
        });
        if !changed {
            break;
        }
    }
    let mut seen = FxHashSet::default();
    rows.retain(|row| {
        let terms: Vec<_> = row.terms.iter().map(|&(unknown, c)| (unknown, c.to_bits())).collect();
        seen.insert((terms, row.constant.to_bits()))
    });
    Some(rows)
}

/// The unknowns that occur in `rows`, in order.
pub fn unknowns_of(rows: &[Linear]) -> Vec<Unknown> {
    let mut unknowns: Vec<_> = rows.iter().flat_map(|row| &row.terms).map(|term| term.0).collect();
    unknowns.sort_unstable();
    unknowns.dedup();
    unknowns
}
