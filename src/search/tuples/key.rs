//! The paper's interpretation key, with everything that is fixed before the main procedure starts.

use super::polynomial::{MAX_VARIABLES, Monomial, Poly};
use super::size::Size;
use crate::search::measure::Read;
use crate::search::measure::{Classes, Form, Measure};
use crate::trs::{Signature, SortId, SymbolId, Trs};
use std::collections::BTreeMap;

/// One size component of one sort.
#[derive(Clone, Debug)]
pub struct Component {
    /// The measures that it is on this sort, as indices into the key's list.
    pub measures: Vec<usize>,
    pub bulk: f64,
    /// Whether a constructor takes a maximum in it.
    pub takes_max: bool,
}

impl Component {
    /// Whether both come from one measure. A function's size usually follows its own measure.
    pub fn is_related_to(&self, other: &Component) -> bool {
        self.measures == other.measures || self.measures.iter().any(|m| other.measures.contains(m))
    }
}

/// The size components of each sort, and the sizes and costs that are settled.
///
/// A symbol's size and cost are functions of its *parameters*: the components of its first
/// argument, then those of its second, and so on, numbered from 0.
#[derive(Clone, Debug)]
pub struct Key {
    /// Indexed by sort. A sort may have none.
    pub components: Vec<Vec<Component>>,
    /// Indexed by symbol, then component; `None` is still to be found.
    pub sizes: Vec<Vec<Option<Size>>>,
    /// Sizes that a person wrote with holes, which stand in them as unknowns.
    pub size_templates: BTreeMap<(SymbolId, usize), Poly>,
    /// Costs that a person wrote, with holes or without.
    pub cost_templates: BTreeMap<SymbolId, Size>,
}

impl Key {
    /// Gives a sort one component for each different function that the measures are on it.
    /// With `every_sort`, a sort on which they are all 0 gets one that is 0 on its constructors.
    pub fn new(signature: &Signature, measures: &[Measure], every_sort: bool) -> Self {
        let classes = Classes::new(signature, measures);
        let mut components: Vec<Vec<Component>> = vec![Vec::new(); signature.sorts.len()];
        for (sort, of_sort) in signature.sort_ids().zip(&mut components) {
            for (index, measure) in measures.iter().enumerate() {
                let Some(class) = classes.of(index, sort) else { continue };
                let is_same = |c: &&mut Component| classes.of(c.measures[0], sort) == Some(class);
                match of_sort.iter_mut().find(is_same) {
                    Some(component) => component.measures.push(index),
                    None => of_sort.push(Component {
                        measures: vec![index],
                        bulk: measure.bulk,
                        takes_max: false,
                    }),
                }
            }
            if every_sort && of_sort.is_empty() {
                of_sort.push(Component { measures: Vec::new(), bulk: 1.0, takes_max: false });
            }
        }
        let mut key = Self::open(signature, components);
        for id in signature.symbol_ids() {
            let result = signature[id].result;
            for component in 0..key.width(result) {
                let Some(&measure) = key.components[result.0][component].measures.first() else {
                    key.sizes[id.0][component] =
                        (!signature[id].defined).then(|| Poly::ZERO.into());
                    continue;
                };
                let form = measures[measure].form(id);
                let size = form.map(|form| key.size_of(&signature[id].args, measure, form));
                let takes_max = size.as_ref().is_some_and(|size| size.branches().len() > 1);
                key.components[result.0][component].takes_max |= takes_max;
                key.sizes[id.0][component] = size;
            }
        }
        key
    }

    /// A key in which nothing is settled.
    pub fn open(signature: &Signature, components: Vec<Vec<Component>>) -> Self {
        let unsettled = |id: SymbolId| vec![None; components[signature[id].result.0].len()];
        let sizes = signature.symbol_ids().map(unsettled).collect();
        Self { components, sizes, size_templates: BTreeMap::new(), cost_templates: BTreeMap::new() }
    }

    fn size_of(&self, args: &[SortId], measure: usize, form: &Form) -> Size {
        Size::of_form(form, |read| {
            let measure = measure.checked_add_signed(read.offset)?;
            let components = &self.components[args[read.arg].0];
            let component = components.iter().position(|c| c.measures.contains(&measure))?;
            Some(self.offset(args, read.arg) + component)
        })
    }

    pub fn width(&self, sort: SortId) -> usize {
        self.components[sort.0].len()
    }

    /// The most components that a sort has.
    pub fn widest(&self) -> usize {
        self.components.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The number of the first parameter of argument `arg`.
    pub fn offset(&self, args: &[SortId], arg: usize) -> usize {
        args[..arg].iter().map(|&sort| self.width(sort)).sum()
    }

    /// For each parameter, its argument and its component.
    pub fn params(&self, args: &[SortId]) -> Vec<(usize, usize)> {
        let of_arg = |(arg, &sort)| (0..self.width(sort)).map(move |component| (arg, component));
        args.iter().enumerate().flat_map(of_arg).collect()
    }

    /// Whether a polynomial has room for the variables of every symbol and every rule.
    pub fn fits(&self, trs: &Trs) -> bool {
        let of_symbols = trs.signature.symbols.iter().map(|s| self.offset(&s.args, s.arity()));
        let of_rules = trs.rules.iter().map(|r| r.vars.iter().map(|v| self.width(v.sort)).sum());
        of_symbols.chain(of_rules).all(|count| count <= MAX_VARIABLES)
    }
}

impl Size {
    /// `param` gives the parameter behind each read, if there is one.
    pub fn of_form(form: &Form, param: impl Fn(&Read) -> Option<usize>) -> Size {
        let reads = form.reads.iter().filter_map(|read| {
            let param = param(read).filter(|&param| param < MAX_VARIABLES)?;
            Some(Poly::single(Monomial::variable(param), None, read.weight.into()))
        });
        let constant = Poly::constant(form.constant.into());
        if form.takes_max {
            Size::max(reads.map(|read| read.plus(1.0, &constant)).chain([constant.clone()]))
        } else {
            reads.fold(constant, |sum, read| sum.plus(1.0, &read)).into()
        }
    }
}
