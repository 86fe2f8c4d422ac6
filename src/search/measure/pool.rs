//! The measures that have a name.

use super::{Form, Measure, Read};
use crate::trs::graph::component_numbers;
use crate::trs::{Signature, SortId, SymbolId};

/// A system with more sorts or constructors than this has a measure for only the first ones.
const MAX_OF_A_KIND: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Along the last recursive argument. A pair has the sum of its parts' lengths.
    Length,
    /// Along the first recursive argument, and a pair's first part.
    First,
    /// Along the last recursive argument, and a pair's last part.
    Last,
    /// The constructors that have arguments, but for pairs and the like.
    Nodes,
    Symbols,
    /// The nodes of one sort and of those that are mutually recursive with it.
    NodesOf(SortId),
    Occurrences(SymbolId),
    Height,
    /// The largest length of an element of one sort.
    Largest(SortId),
}

/// The named measures of one signature.
pub struct Pool<'a> {
    signature: &'a Signature,
    /// For each sort, a number that it shares with the sorts that are mutually recursive with it.
    families: Vec<usize>,
    /// Indexed by sort.
    is_recursive: Vec<bool>,
}

impl<'a> Pool<'a> {
    pub fn new(signature: &'a Signature) -> Self {
        let mut parts = vec![Vec::new(); signature.sorts.len()];
        for constructor in signature.constructors().map(|id| &signature[id]) {
            parts[constructor.result.0].extend(constructor.args.iter().map(|sort| sort.0));
        }
        let families = component_numbers(&parts);
        let is_recursive = (0..parts.len())
            .map(|sort| parts[sort].iter().any(|&part| families[part] == families[sort]))
            .collect();
        Self { signature, families, is_recursive }
    }

    /// One sort from each recursive family.
    fn recursive_sorts(&self) -> impl Iterator<Item = SortId> {
        let is_first = |sort: &SortId| !self.families[..sort.0].contains(&self.families[sort.0]);
        let sorts = self.signature.sort_ids().filter(|sort| self.is_recursive[sort.0]);
        sorts.filter(is_first).take(MAX_OF_A_KIND)
    }

    /// Lengths and counts of nodes.
    pub fn structural(&self) -> Vec<Kind> {
        let general = [Kind::Length, Kind::Nodes, Kind::First, Kind::Last];
        general.into_iter().chain(self.recursive_sorts().map(Kind::NodesOf)).collect()
    }

    /// Counts of single constructors.
    pub fn occurrences(&self) -> Vec<Kind> {
        let (nodes, leaves): (Vec<_>, Vec<_>) =
            self.signature.constructors().partition(|&id| self.signature[id].arity() > 0);
        nodes.into_iter().chain(leaves).take(MAX_OF_A_KIND).map(Kind::Occurrences).collect()
    }

    pub fn largest_elements(&self) -> Vec<Kind> {
        self.recursive_sorts().map(Kind::Largest).collect()
    }

    /// Every kind, those with the plainest names first.
    pub fn all(&self) -> Vec<Kind> {
        let rest = vec![Kind::Height, Kind::Symbols];
        [self.structural(), self.largest_elements(), rest, self.occurrences()].concat()
    }

    pub fn measures(&self, kinds: &[Kind]) -> Vec<Measure> {
        kinds.iter().map(|&kind| self.measure(kind)).collect()
    }

    pub fn measure(&self, kind: Kind) -> Measure {
        let form = |id: SymbolId| (!self.signature[id].defined).then(|| self.form(kind, id));
        let bulk = match kind {
            Kind::Length | Kind::Largest(_) => 1.0,
            Kind::First | Kind::Last | Kind::Occurrences(_) | Kind::Height => 1.1,
            Kind::NodesOf(_) => 1.2,
            Kind::Nodes => 1.4,
            Kind::Symbols => 1.5,
        };
        Measure { forms: self.signature.symbol_ids().map(form).collect(), bulk }
    }

    fn form(&self, kind: Kind, id: SymbolId) -> Form {
        let constructor = &self.signature[id];
        let is_kin = |sort: SortId| self.families[sort.0] == self.families[constructor.result.0];
        let all: Vec<_> = (0..constructor.arity()).collect();
        let kin: Vec<_> = all.iter().copied().filter(|&i| is_kin(constructor.args[i])).collect();
        let is_wrapper = !self.is_recursive[constructor.result.0];
        let is_node = !is_wrapper && !all.is_empty();
        let along = |arg: Option<&usize>| Vec::from_iter(arg.copied());
        let (counts, args, takes_max) = match kind {
            Kind::Length if is_wrapper => (false, all, false),
            Kind::First if is_wrapper => (false, along(all.first()), false),
            Kind::Last if is_wrapper => (false, along(all.last()), false),
            Kind::First => (!kin.is_empty(), along(kin.first()), false),
            Kind::Length | Kind::Last => (!kin.is_empty(), along(kin.last()), false),
            Kind::Nodes => (is_node, all, false),
            Kind::Symbols => (true, all, false),
            Kind::NodesOf(sort) => (is_node && is_kin(sort), all, false),
            Kind::Occurrences(counted) => (counted == id, all, false),
            Kind::Height if is_wrapper => (false, all, true),
            Kind::Height => (!kin.is_empty(), kin, true),
            Kind::Largest(sort) if is_kin(sort) => return self.form(Kind::Length, id),
            Kind::Largest(_) => (false, all, true),
        };
        let reads = args.into_iter().map(|arg| Read { arg, offset: 0, weight: 1 }).collect();
        Form { constant: counts.into(), reads, takes_max }
    }

    /// A component's name, and what it measures, for a sort on which it is `kind`.
    pub fn describe(&self, kind: Kind, sort: SortId) -> (String, String) {
        let signature = self.signature;
        let constructors = || signature.constructors_of(sort).map(|id| &signature[id]);
        let is_wrapper = !self.is_recursive[sort.0];
        let is_number = constructors().all(|c| c.args.is_empty() || c.args == [sort])
            && constructors().filter(|c| c.arity() == 1).count() == 1;
        let branches =
            constructors().any(|c| c.args.iter().filter(|&&arg| arg == sort).count() > 1);
        let fixed = |name: &str, meaning: &str| (name.to_owned(), meaning.to_owned());
        let counting = |what: &str, meaning: String| {
            let is_word = what.chars().all(char::is_alphanumeric) && what.len() <= 8;
            (if is_word { format!("count_{what}") } else { "count".to_owned() }, meaning)
        };
        match kind {
            Kind::Length if is_wrapper => fixed("total", "the lengths of its parts together"),
            Kind::First if is_wrapper => fixed("first", "the length of its first part"),
            Kind::Last if is_wrapper => fixed("last", "the length of its last part"),
            Kind::Length if is_number => fixed("value", "its value"),
            Kind::Length | Kind::Last if branches => {
                fixed("right", "the length of its rightmost path")
            }
            Kind::Length | Kind::Last => fixed("length", "its length"),
            Kind::First => fixed("left", "the length of its leftmost path"),
            Kind::Nodes => fixed("nodes", "the number of its nodes, its elements' included"),
            Kind::Symbols => fixed("symbols", "the number of its symbols"),
            Kind::Height => fixed("height", "its height"),
            Kind::Largest(of) => {
                fixed("largest", &format!("the size of the largest {} in it", signature[of].name))
            }
            Kind::NodesOf(of) => {
                let name = &signature[of].name;
                counting(name, format!("the number of its nodes of sort {name}"))
            }
            Kind::Occurrences(of) => {
                let name = &signature[of].name;
                counting(name, format!("how often {name} occurs in it"))
            }
        }
    }
}
