//! Names size components for what they measure.

use super::{Classes, Measure, Pool};
use crate::algebra::SizeDomain;
use crate::search::tuples::Key;
use crate::trs::{Signature, SortId};
use std::collections::BTreeSet;

struct Meaning {
    name: String,
    /// What the tuples call it.
    letter: String,
    /// Completes "the size of a term is ...".
    description: String,
}

/// As in the paper, a list has `l` and `m`. `c` and `s` are kept for a cost and a size.
fn letter(name: &str) -> &str {
    match name {
        "largest" => "m",
        "symbols" => "n",
        _ if name.starts_with("count") => "k",
        _ => &name[..1],
    }
}

/// Indexed by sort, then component.
pub struct Meanings(Vec<Vec<Meaning>>);

impl Meanings {
    /// A component is named for the first measure of the pool that is the same function, whichever
    /// measure it came from.
    pub fn new(signature: &Signature, measures: &[Measure], key: &Key) -> Self {
        let pool = Pool::new(signature);
        let kinds = pool.all();
        let mut all = pool.measures(&kinds);
        all.extend(measures.iter().map(|measure| measure.on_constructors(signature)));
        let classes = Classes::new(signature, &all);
        let of_sort = |sort: SortId| {
            let mut meanings: Vec<Meaning> = Vec::new();
            for measure in key.components[sort.0].iter().filter_map(|c| c.measures.first()) {
                let class = classes.of(kinds.len() + measure, sort);
                let same =
                    (0..kinds.len()).find(|&k| class.is_some() && classes.of(k, sort) == class);
                let (name, description) = match same {
                    Some(index) => pool.describe(kinds[index], sort),
                    None => ("weight".to_owned(), "a weighted count of its symbols".to_owned()),
                };
                let mut letter = letter(&name).to_owned();
                if meanings.iter().any(|earlier| earlier.letter == letter) {
                    letter += &(meanings.len() + 1).to_string();
                }
                meanings.push(Meaning { name, letter, description });
            }
            meanings
        };
        Self(signature.sort_ids().map(of_sort).collect())
    }

    pub fn domains(&self) -> Vec<SizeDomain> {
        let domain = |meanings: &Vec<Meaning>| match meanings.len() {
            0 | 1 => SizeDomain::Number,
            _ => SizeDomain::Components(meanings.iter().map(|m| m.letter.clone()).collect()),
        };
        self.0.iter().map(domain).collect()
    }

    /// The different names, as in "length, value".
    pub fn list(&self) -> String {
        let names: BTreeSet<_> = self.0.iter().flatten().map(|meaning| &*meaning.name).collect();
        if names.is_empty() { "no sizes".to_owned() } else { Vec::from_iter(names).join(", ") }
    }

    /// One sentence for each component.
    pub fn sentences(&self, signature: &Signature) -> Vec<String> {
        let mut sentences = Vec::new();
        for (sort, meanings) in signature.sorts.iter().zip(&self.0) {
            for Meaning { letter, description, .. } in meanings {
                let what =
                    if meanings.len() == 1 { "size" } else { &format!("component {letter}") };
                sentences
                    .push(format!("The {what} of a term of sort {} is {description}.", sort.name));
            }
        }
        sentences
    }
}
