//! The most general sorts under which a system's rules are well sorted.

use super::{Rule, Signature, Sort, SortId, SymbolId, Term, Trs};
use crate::sorted::Sorted;
use rustc_hash::{FxHashMap, FxHashSet};

/// The same symbols and rules, with as many sorts as the rules allow. Declared sorts are only ever
/// split. Sorts are numbered as they first occur in the signature, as the readers number them.
pub fn infer_sorts(trs: &Trs) -> Trs {
    // A specialised system has the sorts of its source.
    if trs.signature.has_functions() {
        let is_source = trs.signature.is_higher_order();
        return if is_source { super::infer_functions::infer(trs) } else { trs.clone() };
    }
    let mut places = Places::new(&trs.signature);
    let variable_places: Vec<Vec<usize>> =
        trs.rules.iter().map(|rule| places.join_rule(rule)).collect();
    let mut sorts: FxHashMap<usize, SortId> = FxHashMap::default();
    let mut origins = Vec::new();
    let mut sort_at = |place: usize, origin: SortId| {
        *sorts.entry(places.find(place)).or_insert_with(|| {
            origins.push(origin);
            SortId(origins.len() - 1)
        })
    };
    let mut inferred = trs.clone();
    let symbols = inferred.signature.symbols.iter_mut();
    for (place, sort) in
        symbols.flat_map(|symbol| symbol.args.iter_mut().chain([&mut symbol.result])).enumerate()
    {
        *sort = sort_at(place, *sort);
    }
    for (rule, places) in inferred.rules.iter_mut().zip(variable_places) {
        for (variable, place) in rule.vars.iter_mut().zip(places) {
            variable.sort = sort_at(place, variable.sort);
        }
    }
    inferred.signature.sorts = name_sorts(&inferred.signature, &origins, &trs.signature);
    inferred
}

/// Union-find over the places that have a sort: each symbol's arguments and result, then variables.
pub(super) struct Places {
    parents: Vec<usize>,
    /// For each symbol, its first place; and one more entry, the end of the last.
    starts: Vec<usize>,
}

impl Places {
    fn new(signature: &Signature) -> Self {
        let mut starts = vec![0];
        for symbol in &signature.symbols {
            starts.push(starts[starts.len() - 1] + symbol.arity() + 1);
        }
        Self { parents: (0..starts[starts.len() - 1]).collect(), starts }
    }

    pub fn unjoined(count: usize) -> Self {
        Self { parents: (0..count).collect(), starts: Vec::new() }
    }

    pub fn find(&mut self, mut place: usize) -> usize {
        while self.parents[place] != place {
            self.parents[place] = self.parents[self.parents[place]];
            place = self.parents[place];
        }
        place
    }

    pub fn join(&mut self, one: usize, other: usize) {
        let (one, other) = (self.find(one), self.find(other));
        self.parents[one.max(other)] = one.min(other);
    }

    /// Joins what the rule forces to be of one sort, and returns the places of its variables.
    fn join_rule(&mut self, rule: &Rule) -> Vec<usize> {
        let first = self.parents.len();
        self.parents.extend(first..first + rule.vars.len());
        // The places of the arguments that a term still lacks, and of its result.
        let type_of = |places: &Self, term: &Term| match term {
            Term::Var(var) => first + var.0..first + var.0 + 1,
            Term::App(symbol, args) => {
                places.starts[symbol.0] + args.len()..places.starts[symbol.0 + 1]
            }
        };
        for (left, right) in type_of(self, &rule.lhs).zip(type_of(self, &rule.rhs)) {
            self.join(left, right);
        }
        for term in rule.lhs.subterms().chain(rule.rhs.subterms()) {
            if let Term::App(symbol, args) = term {
                for (index, arg) in args.iter().enumerate() {
                    self.join(self.starts[symbol.0] + index, type_of(self, arg).start);
                }
            }
        }
        (first..self.parents.len()).collect()
    }
}

/// A sort keeps its declared name, or else is named for its constructors; namesakes are numbered.
pub(super) fn name_sorts(
    signature: &Signature,
    origins: &[SortId],
    declared: &Signature,
) -> Vec<Sort> {
    let mut constructors = vec![Vec::new(); origins.len()];
    for id in signature.constructors() {
        constructors[signature[id].result.0].push(id);
    }
    let is_unsorted = matches!(&declared.sorts[..], [only] if only.name == "o");
    let mut taken = FxHashSet::default();
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    let mut names = vec![String::new(); origins.len()];
    // Sorts with constructors choose first, so that theirs are the names without numbers.
    let mut order: Vec<usize> = (0..origins.len()).collect();
    order.order_by_key(|&sort| constructors[sort].is_empty());
    for sort in order {
        let stem = if is_unsorted {
            stem(signature, SortId(sort), &constructors[sort])
        } else {
            &declared[origins[sort]].name
        };
        let count = counts.entry(stem).or_default();
        while names[sort].is_empty() || !taken.insert(names[sort].clone()) {
            *count += 1;
            names[sort] = if *count == 1 { stem.to_owned() } else { format!("{stem}{count}") };
        }
    }
    names.into_iter().map(|name| Sort { name }).collect()
}

/// What a lecturer would call a sort with these constructors.
fn stem(signature: &Signature, sort: SortId, constructors: &[SymbolId]) -> &'static str {
    let symbols = || constructors.iter().map(|&id| &signature[id]);
    let is_named = |names: &[&str]| {
        symbols().any(|symbol| {
            names.iter().any(|name| symbol.name.trim_start_matches('#').eq_ignore_ascii_case(name))
        })
    };
    // For each constructor with arguments: how many it has, and how many of them are of this sort.
    let shapes: Vec<(usize, usize)> = symbols()
        .filter(|symbol| symbol.arity() > 0)
        .map(|symbol| (symbol.arity(), symbol.args.iter().filter(|&&arg| arg == sort).count()))
        .collect();
    let is_list = is_named(&["nil", "[]", "cons", "::"]);
    let is_number = is_named(&["0", "zero", "s", "succ"]);
    match shapes[..] {
        _ if constructors.is_empty() => "elem",
        [] if is_named(&["true", "false", "tt", "ff"]) => "bool",
        [] | [(1, 1)] if is_number => "nat",
        [] | [(2, 2)] if is_list => "list",
        [] => "atom",
        [(2.., 1)] => "list",
        [(2, 0)] => "pair",
        [(3.., 0)] => "tuple",
        _ if is_list || is_number => "data",
        _ if shapes.iter().all(|&shape| shape == (1, 1)) => "word",
        _ if shapes.iter().any(|&(_, recursive)| recursive > 1) => "tree",
        _ => "data",
    }
}
