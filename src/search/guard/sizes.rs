//! The measures that the search tries.

use super::names;
use crate::algebra::{Condition, Expr, Interpretation, Number, SizeDomain, Tuple};
use crate::trs::{Rule, Signature, SortId, SymbolId, Term, Trs};

/// One size component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Component {
    /// A number's value or a list's length: the constructors along the last recursive argument.
    Length,
    /// The lengths of all that hangs off that path: what the elements of a list weigh.
    Rest,
    /// 1 where that path ends in a constructor, and 0 where it ends in a stuck term.
    Whole,
    /// The length of the first element of a list.
    First,
    /// The greatest length of an element.
    Greatest,
    /// The least length of an element, and 0 if there is none.
    Least,
}

impl Component {
    /// Whether a cost may grow with it. `Whole` is at most 1, and `First` and `Least` at most `Rest`.
    pub fn is_norm(self) -> bool {
        matches!(self, Component::Length | Component::Rest | Component::Greatest)
    }

    fn name(self) -> &'static str {
        match self {
            Component::Length => "l",
            Component::Rest => "rest",
            Component::Whole => "whole",
            Component::First => "first",
            Component::Greatest => "greatest",
            Component::Least => "least",
        }
    }
}

/// For each sort, its components. `Length` comes first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sizes(Vec<Vec<Component>>);

impl Sizes {
    /// The different sizes to try, likeliest first.
    pub fn choices(trs: &Trs) -> Vec<Self> {
        use Component::{First, Greatest, Least, Length, Rest, Whole};
        let signature = &trs.signature;
        let plain = |wanted: &[Component]| Self::new(signature, wanted);
        let picking = |wanted: &[Component], element| {
            let mut sizes = plain(wanted);
            for (list, elements) in picked_from(trs) {
                sizes.add(list, element);
                if element != First {
                    sizes.add(elements, Whole);
                }
            }
            sizes
        };
        let mut counting = plain(&[Length]);
        for (list, elements) in counted_out(trs) {
            counting.add(list, Greatest);
            counting.add(elements, Whole);
        }
        let choices = [
            plain(&[Length]),
            plain(&[Length, Rest]),
            counting,
            plain(&[Length, Whole]),
            picking(&[Length], Greatest),
            picking(&[Length, Rest], First),
            plain(&[Length, Rest, Whole]),
            picking(&[Length, Rest], Least),
            picking(&[Length, Rest], Greatest),
        ];
        let is_new = |&index: &usize| index == 0 || !choices[..index].contains(&choices[index]);
        (0..choices.len()).filter(is_new).map(|index| choices[index].clone()).collect()
    }

    /// The wanted components, on the sorts where they are not always 0.
    fn new(signature: &Signature, wanted: &[Component]) -> Self {
        let mut sizes = Self(vec![Vec::new(); signature.sorts.len()]);
        loop {
            let grown = signature.sort_ids().map(|sort| {
                let is_live = |&component: &Component| {
                    let live = |id| sizes.size(signature, id, component) != Expr::ZERO;
                    match component {
                        Component::Whole => is_recursive(signature, sort),
                        _ => signature.constructors_of(sort).any(live),
                    }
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

    fn add(&mut self, sort: SortId, component: Component) {
        if !self.0[sort.0].contains(&component) {
            self.0[sort.0].push(component);
        }
    }

    /// One component of a constructor's size.
    fn size(&self, signature: &Signature, id: SymbolId, component: Component) -> Expr {
        let (args, spine) = (&signature[id].args, spine(signature, id));
        let param = |arg: usize, wanted: Component| {
            let index = self.0[args[arg].0].iter().position(|&other| other == wanted)?;
            Some(Expr::param(arg, index))
        };
        let one = || Expr::Const(Number::ONE);
        let before = spine.and_then(|spine| param(spine, component));
        let others = (0..args.len()).filter(|&arg| Some(arg) != spine);
        let summands: Vec<Expr> = match component {
            // A pair, or another wrapper, adds up what it holds.
            _ if !is_recursive(signature, signature[id].result) => {
                others.filter_map(|arg| param(arg, component)).collect()
            }
            Component::Length => before.into_iter().chain(spine.map(|_| one())).collect(),
            Component::Rest => {
                let held =
                    others.flat_map(|arg| [param(arg, Component::Length), param(arg, component)]);
                held.flatten().chain(before).collect()
            }
            Component::Whole => vec![before.unwrap_or_else(one)],
            Component::First | Component::Greatest | Component::Least => {
                let element = others.filter_map(|arg| param(arg, Component::Length)).next();
                match (element, before, component) {
                    (Some(element), Some(before), Component::Greatest) => {
                        vec![Expr::Max(vec![element, before])]
                    }
                    (Some(element), Some(before), Component::Least) => {
                        let length = spine.and_then(|spine| param(spine, Component::Length));
                        let has_more =
                            Condition { left: length.unwrap_or(Expr::ZERO), right: one() };
                        let least = Expr::Min(vec![element.clone(), before]);
                        vec![Expr::If(vec![has_more], least.into(), element.into())]
                    }
                    (Some(element), Some(_), _) => vec![element],
                    _ => Vec::new(),
                }
            }
        };
        Expr::sum(summands)
    }

    /// Tuples for the constructors of the sorts that have components.
    pub fn interpretation(&self, trs: &Trs) -> Interpretation {
        let signature = &trs.signature;
        let mut interpretation = Interpretation::empty(signature);
        for (domain, components) in interpretation.domains.iter_mut().zip(&self.0) {
            if components.len() > 1 {
                *domain =
                    SizeDomain::Components(components.iter().map(|it| it.name().into()).collect());
            }
        }
        for id in signature.constructors() {
            let components = self.0[signature[id].result.0].iter();
            let size: Vec<Expr> = components.map(|&it| self.size(signature, id, it)).collect();
            if !size.is_empty() {
                let names = names::of_places(trs, id, signature[id].arity());
                interpretation.tuples[id.0] = Some(Tuple::new(names, Expr::ZERO, size));
            }
        }
        interpretation
    }

    /// Whether every component counts constructors.
    pub fn only_count(&self) -> bool {
        self.0.iter().flatten().all(|it| matches!(it, Component::Length | Component::Rest))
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

fn is_recursive(signature: &Signature, sort: SortId) -> bool {
    signature.constructors_of(sort).any(|id| spine(signature, id).is_some())
}

/// The sorts of lists, with those of their elements, where a call receives an element that
/// another has picked from a list.
fn picked_from(trs: &Trs) -> Vec<(SortId, SortId)> {
    let signature = &trs.signature;
    let calls =
        trs.rules.iter().flat_map(|rule| rule.rhs.subterms()).filter(|it| it.is_call(signature));
    let received = calls.flat_map(Term::args).filter(|arg| arg.is_call(signature));
    let mut pairs = Vec::new();
    for picker in received.filter_map(Term::head).map(|id| &signature[id]) {
        let is_list = |&&list: &&SortId| {
            let holds_result = |id: SymbolId| signature[id].args == [picker.result, list];
            list != picker.result && signature.constructors_of(list).any(holds_result)
        };
        if is_recursive(signature, picker.result) {
            pairs.extend(picker.args.iter().filter(is_list).map(|&list| (list, picker.result)));
        }
    }
    pairs
}

/// The sorts of lists that a function makes from numbers alone, as `[n, .., 1]` from `n`. Their
/// greatest element is linear in those numbers, and the sum of their elements is not.
fn counted_out(trs: &Trs) -> Vec<(SortId, SortId)> {
    let signature = &trs.signature;
    let is_counted = |rule: &&Rule| {
        let (maker, Term::App(cons, parts)) = (&signature[rule.head()], &rule.rhs) else {
            return false;
        };
        let ([element, list], [first, rest]) = (&signature[*cons].args[..], &parts[..]) else {
            return false;
        };
        !signature[*cons].defined
            && is_recursive(signature, *element)
            && maker.args.contains(element)
            && !maker.args.contains(list)
            && first.vars().next().is_some()
            && rest.is_call(signature)
    };
    trs.rules
        .iter()
        .filter(is_counted)
        .filter_map(|rule| rule.rhs.head())
        .map(|cons| (signature[cons].result, signature[cons].args[0]))
        .collect()
}
