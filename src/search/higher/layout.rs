//! The sizes that general tuples are written in: a length, and the largest of each element.

use crate::algebra::{Expr, Interpretation, SizeDomain, Tuple};
use crate::trs::graph::strong_components;
use crate::trs::{Signature, SortId, SymbolId, Variable};

const MOST_COMPONENTS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    /// The constructors of the sort's own recursion, without constants.
    Length,
    /// The most that a component measures of a term of another sort inside.
    Largest(SortId, usize),
}

/// For each base sort, what its components measure.
pub struct Layout {
    pub measures: Vec<Vec<Measure>>,
    /// For each base sort, the index of its group of sorts that hold each other.
    groups: Vec<usize>,
}

impl Layout {
    /// `fixed` are the sizes that a person chose. They are taken to measure the same, as far as they go.
    pub fn new(signature: &Signature, fixed: Option<&[SizeDomain]>) -> Self {
        let count = signature.base_sorts();
        let mut holds = vec![Vec::new(); count];
        let mut is_flat = vec![false; count];
        for symbol in signature.constructors().map(|id| &signature[id]) {
            holds[symbol.result.0]
                .extend(symbol.args.iter().map(|it| it.0).filter(|&it| it < count));
            is_flat[symbol.result.0] = holds[symbol.result.0].is_empty();
        }
        let mut layout = Self { measures: vec![Vec::new(); count], groups: vec![0; count] };
        for (index, group) in strong_components(&holds).iter().enumerate() {
            let mut inside: Vec<usize> = group.iter().flat_map(|&it| holds[it].clone()).collect();
            inside.sort_unstable();
            inside.dedup();
            let mut measures = Vec::new();
            measures.extend(inside.contains(&group[0]).then_some(Measure::Length));
            for &sort in inside.iter().filter(|it| !group.contains(it) && !is_flat[**it]) {
                let components = 0..layout.measures[sort].len();
                measures.extend(components.map(|at| Measure::Largest(SortId(sort), at)));
            }
            for &sort in group {
                let own = measures.len().clamp(1, MOST_COMPONENTS);
                layout.measures[sort].clone_from(&measures);
                layout.measures[sort]
                    .resize(fixed.map_or(own, |it| it[sort].width()), Measure::Length);
                layout.groups[sort] = index;
            }
        }
        layout
    }

    pub fn name_components(&self, interpretation: &mut Interpretation) {
        for (measures, domain) in self.measures.iter().zip(&mut interpretation.domains) {
            let first = usize::from(measures[0] == Measure::Length);
            let name = |at: usize| match measures.len() - first {
                _ if at < first => "l".to_owned(),
                1 => "m".to_owned(),
                _ => format!("m{}", at + 1 - first),
            };
            if measures.len() > 1 {
                *domain = SizeDomain::Components((0..measures.len()).map(name).collect());
            }
        }
    }

    /// Fills what is open in a constructor's tuple.
    pub fn complete(&self, signature: &Signature, id: SymbolId, tuple: &mut Tuple) {
        let (symbol, result) = (&signature[id], signature[id].result.0);
        tuple.cost.iter_mut().filter(|it| it.has_holes()).for_each(|stage| *stage = Expr::ZERO);
        for (at, size) in tuple.size.iter_mut().enumerate().filter(|(_, it)| **it == Expr::Hole) {
            let measure = self.measures[result][at];
            let parts = symbol.args.iter().enumerate().filter_map(|(arg, &sort)| match measure {
                _ if signature.is_function(sort) => None,
                Measure::Largest(inside, part) if inside == sort => Some(Expr::param(arg, part)),
                _ => (self.groups[sort.0] == self.groups[result]
                    && at < self.measures[sort.0].len())
                .then(|| Expr::param(arg, at)),
            });
            let mut parts: Vec<Expr> = parts.collect();
            match measure {
                Measure::Length => {
                    parts.extend((symbol.arity() > 0).then_some(Expr::Const(1.into())))
                }
                _ if parts.len() > 1 => parts = vec![Expr::Max(parts)],
                _ => {}
            }
            *size = Expr::sum(parts);
        }
    }

    /// The components of an argument that bound the sizes of the terms of `sort` that it holds.
    pub fn inside(&self, arg: usize, of: SortId, sort: SortId) -> Option<Vec<Expr>> {
        let component = |at| match of == sort {
            true => Some(at),
            false => self.measures[of.0].iter().position(|&it| it == Measure::Largest(sort, at)),
        };
        (0..self.measures[sort.0].len()).map(|at| Some(Expr::param(arg, component(at)?))).collect()
    }

    /// What each size of several components measures, a sentence each.
    pub fn sentences(&self, signature: &Signature, domains: &[SizeDomain]) -> Vec<String> {
        let sentence = |sort: usize| {
            let SizeDomain::Components(names) = &domains[sort] else { return None };
            let parts =
                names.iter().zip(&self.measures[sort]).map(|(name, measure)| match *measure {
                    Measure::Length => format!("`{name}` is its length"),
                    Measure::Largest(inside, at) => {
                        let part = match &domains[inside.0] {
                            SizeDomain::Components(names) => format!("`{}` of a ", names[at]),
                            _ => String::new(),
                        };
                        format!("`{name}` is the largest {part}`{}` in it", signature[inside].name)
                    }
                });
            let parts = parts.collect::<Vec<_>>().join(", and ");
            Some(format!("In the size of `{}`, {parts}.", signature.sorts[sort].name))
        };
        (0..self.measures.len()).filter_map(sentence).collect()
    }
}

/// As the rules have them, if they name all. Else `F` for a function, `q` for what has several
/// components, and `x` for the rest.
pub fn parameter_names(
    signature: &Signature,
    id: SymbolId,
    in_rules: &[Option<&str>],
    layout: &Layout,
) -> Vec<String> {
    if let Some(names) = in_rules.iter().map(|name| name.map(String::from)).collect() {
        return names;
    }
    let mut vars: Vec<Variable> = Vec::new();
    for &sort in &signature[id].args {
        let stems = match layout.measures.get(sort.0).map(Vec::len) {
            None => ["F", "G", "H"],
            Some(1) => ["x", "y", "z"],
            Some(_) => ["q", "r", "t"],
        };
        let names = stems.map(|stem| Variable::fresh_name(stem, &vars, signature));
        let name = names.iter().find(|name| name.len() == 1).unwrap_or(&names[0]).clone();
        vars.push(Variable { name, sort });
    }
    vars.into_iter().map(|var| var.name).collect()
}
