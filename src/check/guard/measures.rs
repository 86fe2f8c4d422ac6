//! The exact sizes of normal forms.

use super::fuel::{Fuel, Limited};
use super::linear::Linear;
use crate::sorted::Sorted;
use crate::trs::{Signature, SortId, SymbolId, graph};

/// A size where some conditions hold, all in terms of the arguments' components.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub conditions: Vec<Linear>,
    /// It has no negative number.
    pub value: Linear,
}

/// Piecewise linear sizes for constructors. Whatever is stuck has size 0 in every component.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measures {
    /// For each sort, its components; none where every size is 0.
    pub widths: Vec<usize>,
    /// For each constructor and component, pieces of which exactly one applies to any arguments.
    /// Empty for a defined symbol.
    pub sizes: Vec<Vec<Vec<Piece>>>,
}

impl Measures {
    pub fn width(&self, sort: SortId) -> usize {
        self.widths[sort.0]
    }

    /// The components of the given sorts together.
    pub fn dimensions(&self, sorts: &[SortId]) -> usize {
        sorts.iter().map(|&sort| self.width(sort)).sum()
    }

    /// One size component of a constructor with no arguments.
    pub fn constant(&self, constant: SymbolId, component: usize) -> i64 {
        let applies = |piece: &&Piece| piece.conditions.iter().all(|test| test.constant() >= 0);
        let pieces = self.sizes[constant.0][component].iter();
        pieces.filter(applies).map(|piece| piece.value.constant()).sum()
    }

    /// Whether every size of a data term is at most a constant times its number of symbols.
    ///
    /// Take a component with all those that it depends on. Their sum grows so slowly if no
    /// constructor uses one of them twice, and their greatest if none uses an argument twice.
    pub fn is_additive(&self, signature: &Signature, fuel: &mut Fuel) -> Limited<bool> {
        let mut first = vec![0];
        self.widths.iter().for_each(|width| first.push(first[first.len() - 1] + width));
        let mut uses = Vec::new();
        let mut successors = vec![Vec::new(); first[self.widths.len()]];
        for id in signature.constructors() {
            let places = signature[id].args.iter().enumerate();
            let places = places.flat_map(|(arg, sort)| {
                (first[sort.0]..first[sort.0 + 1]).map(move |used| (arg, used))
            });
            for (user, pieces) in (first[signature[id].result.0]..).zip(&self.sizes[id.0]) {
                for (index, (arg, used)) in places.clone().enumerate() {
                    let factors = pieces.iter().map(|piece| piece.value.coefficients()[index]);
                    // Two uses are as bad as any more.
                    for _ in 0..factors.max().unwrap_or(0).min(2) {
                        uses.push((id, arg, user, used));
                        successors[user].push(used);
                    }
                }
            }
        }
        for component in 0..successors.len() {
            fuel.spend(50 * (uses.len() + successors.len()))?;
            let is_involved = graph::reached([component], &successors);
            let involved = uses.iter().filter(|&&(.., user, _)| is_involved[user]);
            let by_used = involved.clone().map(|&(id, arg, _, used)| (id, arg, used));
            let by_user = involved.map(|&(id, arg, user, _)| (id, arg, user));
            if has_repeats(by_used.collect()) && has_repeats(by_user.collect()) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn has_repeats(mut uses: Vec<(SymbolId, usize, usize)>) -> bool {
    uses.order();
    uses.windows(2).any(|pair| pair[0] == pair[1])
}

/// Whether all the constructors of a sort are constants.
pub fn is_enumeration(signature: &Signature, sort: SortId) -> bool {
    signature.constructors_of(sort).all(|constructor| signature[constructor].args.is_empty())
}
