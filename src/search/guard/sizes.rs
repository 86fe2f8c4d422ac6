//! The measures that the search tries.

use crate::check::guard::linear::{DIMENSIONS, Linear};
use crate::check::guard::measures::Measures;
use crate::trs::{Signature, SortId, SymbolId};

/// One size component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Component {
    /// A number's value or a list's length: the constructors along the last recursive argument.
    Length,
    /// All the other constructors that have arguments: what the elements of a list weigh.
    Rest,
    /// 1 where that path ends in a constructor, and 0 where it ends in a stuck term.
    Whole,
}

impl Component {
    /// Whether a cost may grow with it.
    pub fn is_norm(self) -> bool {
        self != Component::Whole
    }

    pub fn name(self) -> &'static str {
        match self {
            Component::Length => "l",
            Component::Rest => "rest",
            Component::Whole => "whole",
        }
    }
}

/// For each sort, its components.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sizes(pub Vec<Vec<Component>>);

impl Sizes {
    /// The different sizes to try, simplest first.
    pub fn choices(signature: &Signature) -> Vec<Self> {
        use Component::{Length, Rest, Whole};
        let mut choices = Vec::new();
        for wanted in [&[Length][..], &[Length, Rest], &[Length, Whole], &[Length, Rest, Whole]] {
            let sizes = Self::new(signature, wanted);
            if !choices.contains(&sizes) {
                choices.push(sizes);
            }
        }
        choices
    }

    /// The wanted components, on the sorts where they are not always 0.
    fn new(signature: &Signature, wanted: &[Component]) -> Self {
        let mut sizes = Self(vec![Vec::new(); signature.sorts.len()]);
        loop {
            let grown = signature.sort_ids().map(|sort| {
                let is_live = |&component: &Component| {
                    signature
                        .constructors_of(sort)
                        .any(|id| sizes.is_live(signature, id, component))
                };
                wanted.iter().copied().filter(is_live).collect()
            });
            let grown = Self(grown.collect());
            if grown == sizes {
                return sizes;
            }
            sizes = grown;
        }
    }

    fn is_live(&self, signature: &Signature, id: SymbolId, component: Component) -> bool {
        if component == Component::Whole {
            return spine(signature, id).is_some();
        }
        let (constant, coefficients) = self.size(signature, id, component);
        constant > 0 || coefficients.contains(&1)
    }

    /// The constant and the coefficients of one component of a constructor's size.
    fn size(&self, signature: &Signature, id: SymbolId, component: Component) -> (i64, Vec<i64>) {
        let spine = spine(signature, id);
        let sort = signature[id].result;
        // A pair, or another wrapper, adds up what it holds.
        let is_wrapper =
            signature.constructors_of(sort).all(|id| self::spine(signature, id).is_none());
        let mut coefficients = Vec::new();
        for (arg, sort) in signature[id].args.iter().enumerate() {
            let is_carried = is_wrapper || spine == Some(arg);
            coefficients.extend(self.0[sort.0].iter().map(|&inner| {
                i64::from(match inner {
                    Component::Whole => inner == component && spine == Some(arg),
                    _ if is_carried => inner == component,
                    _ => component == Component::Rest,
                })
            }));
        }
        let constant = match component {
            Component::Length => spine.is_some(),
            Component::Rest => false,
            Component::Whole => spine.is_none(),
        };
        (constant.into(), coefficients)
    }

    /// `None` where a symbol has too many arguments.
    pub fn measures(&self, signature: &Signature) -> Option<Measures> {
        let widths = self.0.iter().map(Vec::len).collect();
        let mut measures = Measures { widths, sizes: vec![Vec::new(); signature.symbols.len()] };
        for id in signature.constructors() {
            for &component in &self.0[signature[id].result.0] {
                let (constant, coefficients) = self.size(signature, id, component);
                measures.sizes[id.0]
                    .push(Linear::new([vec![constant], coefficients].concat()).ok()?);
            }
        }
        let fits = |id: SymbolId| measures.dimensions(&signature[id].args) < DIMENSIONS / 2;
        signature.symbol_ids().all(fits).then_some(measures)
    }

    /// The components of the given sorts in a row.
    pub fn of(&self, sorts: &[SortId]) -> Vec<Component> {
        sorts.iter().flat_map(|sort| self.0[sort.0].iter().copied()).collect()
    }
}

/// A constructor's last argument of its own sort.
fn spine(signature: &Signature, id: SymbolId) -> Option<usize> {
    signature[id].args.iter().rposition(|&sort| sort == signature[id].result)
}
