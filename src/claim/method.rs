//! The ways to prove an upper bound. A proof has exactly one.

use super::{Guards, Monotone, Share, Technique};
use crate::algebra::{Interpretation, Number};
use crate::trs::SymbolId;
use std::collections::BTreeMap;

/// What a call hands back of its cost, for each unit of each size component of its result.
pub type Refunds = BTreeMap<SymbolId, Vec<Number>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Method {
    /// The paper's cost-size tuples, amortised if there are refunds.
    Tuples {
        interpretation: Interpretation,
        refunds: Refunds,
        shares: Vec<Share>,
    },
    Guards(Guards),
    /// An interpretation for every strategy.
    Monotone(Monotone),
}

impl Method {
    /// With no refunds or shares.
    pub fn tuples(interpretation: Interpretation) -> Self {
        Method::Tuples { interpretation, refunds: Refunds::new(), shares: Vec::new() }
    }

    /// The sizes of the sorts, and the tuples that the method has.
    pub fn interpretation(&self) -> &Interpretation {
        match self {
            Method::Tuples { interpretation, .. } => interpretation,
            Method::Guards(guards) => &guards.sizes,
            Method::Monotone(algebra) => &algebra.functions,
        }
    }

    pub fn interpretation_mut(&mut self) -> &mut Interpretation {
        match self {
            Method::Tuples { interpretation, .. } => interpretation,
            Method::Guards(guards) => &mut guards.sizes,
            Method::Monotone(algebra) => &mut algebra.functions,
        }
    }

    pub fn refunds(&self) -> &Refunds {
        static NONE: Refunds = Refunds::new();
        match self {
            Method::Tuples { refunds, .. } => refunds,
            _ => &NONE,
        }
    }

    pub fn shares(&self) -> &[Share] {
        if let Method::Tuples { shares, .. } = self { shares } else { &[] }
    }

    pub fn guards(&self) -> Option<&Guards> {
        match self {
            Method::Guards(guards) => Some(guards),
            _ => None,
        }
    }

    pub fn monotone(&self) -> Option<&Monotone> {
        match self {
            Method::Monotone(algebra) => Some(algebra),
            _ => None,
        }
    }

    /// `None` for one interpretation, of any kind.
    pub fn technique(&self) -> Option<Technique> {
        match self {
            Method::Tuples { shares, .. } if !shares.is_empty() => Some(Technique::SharedInput),
            Method::Tuples { refunds, .. } => {
                let hands_back = refunds.values().flatten().any(|rate| !rate.is_zero());
                hands_back.then_some(Technique::Amortisation)
            }
            Method::Guards(_) => Some(Technique::Guards),
            Method::Monotone(_) => None,
        }
    }
}
