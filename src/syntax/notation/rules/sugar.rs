//! Writes lists, pairs and wildcards out, with the names that the text already uses.

use super::tree::{Rule, Shape, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// The names in a text, and those that translating it adds.
#[derive(Default)]
pub struct Names {
    taken: FxHashSet<String>,
    /// The number that each stem was last given.
    counts: FxHashMap<String, usize>,
}

impl Names {
    pub fn new(taken: impl Iterator<Item = String>) -> Self {
        Self { taken: taken.collect(), ..Self::default() }
    }

    /// The first of `choices` that the text has.
    pub fn first<'c>(&self, choices: &[&'c str]) -> Option<&'c str> {
        choices.iter().copied().find(|name| self.taken.contains(*name))
    }

    /// `stem`, numbered if it is taken.
    pub fn fresh(&mut self, stem: &str) -> String {
        let count = self.counts.entry(stem.to_owned()).or_default();
        loop {
            *count += 1;
            let name =
                if *count == 1 && stem != "_" { stem.to_owned() } else { format!("{stem}{count}") };
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

/// `f (a, b)` has two arguments, unless `f` has just one elsewhere: then that is a pair.
pub fn spread_arguments(rules: &mut [Rule]) {
    let is_unary = |name: &&Term| matches!(&name.args[..], [only] if only.shape != Shape::Tuple);
    let unary: FxHashSet<String> =
        rules.iter().flat_map(Rule::names).filter(is_unary).map(|name| name.head.clone()).collect();
    each_part(rules, &mut |term| {
        // The brackets of `f((a, b))` are inside those of the call.
        let is_spread =
            |only: &mut Term| only.shape == Shape::Tuple && only.at.end == term.span.end;
        if term.args.len() == 1 && term.is_named() && !unary.contains(&term.head) {
            let mut args = std::mem::take(&mut term.args);
            term.args = args.pop_if(is_spread).map_or(args, |tuple| tuple.args);
        }
    });
}

pub fn each_part(rules: &mut [Rule], change: &mut dyn FnMut(&mut Term)) {
    for rule in rules {
        rule.lhs.change(change);
        rule.rhs.change(change);
    }
}

/// The constructors of lists and tuples.
pub struct Constructors<'a> {
    pub nil: &'a str,
    pub cons: &'a str,
    pub pair: &'a str,
}

impl Constructors<'static> {
    pub fn new(names: &Names, has_brackets: bool, is_defined: &dyn Fn(&str) -> bool) -> Self {
        let cons = names.first(&["cons", "Cons", ":", "::", "."]);
        let nil = if has_brackets { Some("[]") } else { names.first(&["nil", "Nil"]) };
        let nil = nil.unwrap_or(if cons == Some("cons") { "nil" } else { "[]" });
        Self {
            nil,
            cons: cons.unwrap_or(if nil == "[]" { ":" } else { "cons" }),
            pair: if is_defined("pair") { "(,)" } else { "pair" },
        }
    }
}

impl Constructors<'_> {
    pub fn write_out(&self, term: &mut Term) {
        match term.shape {
            Shape::List => {
                let mut elements = std::mem::take(&mut term.args);
                let rest = elements.pop_if(|_| term.head == "|");
                let symbol = |name, args| Term::new(Shape::Symbol, name, term.at, args);
                let rest = rest.unwrap_or_else(|| symbol(self.nil, Vec::new()));
                let list = elements
                    .into_iter()
                    .rfold(rest, |rest, first| symbol(self.cons, vec![first, rest]));
                *term = Term { span: term.span, ..list };
            }
            Shape::Tuple => {
                term.shape = Shape::Symbol;
                term.head = match term.args.len() {
                    2 => self.pair.to_owned(),
                    width => format!("({})", ",".repeat(width - 1)),
                };
            }
            _ => {}
        }
    }
}

/// Makes a variable of its own of each `_` in a pattern. `given` holds their names, for all rules.
pub fn name_wildcards(rule: &mut Rule, names: &mut Names, given: &mut Vec<String>) {
    let mut used = 0;
    let mut name = |part: &mut Term| {
        if part.is_bare() && part.head == "_" && part.at.end - part.at.start == 1 {
            if used == given.len() {
                given.push(names.fresh("_"));
            }
            part.head.clone_from(&given[used]);
            used += 1;
        }
    };
    rule.lhs.args.iter_mut().for_each(|pattern| pattern.change(&mut name));
    rule.rhs.change(&mut |part| {
        let binders = part.binders().len();
        part.args[..binders].iter_mut().for_each(|pattern| pattern.change(&mut name));
    });
}

/// Replaces each `l@(x : xs)` in a pattern by what it names, on both sides.
pub fn expand_aliases(rule: &mut Rule) {
    let mut aliases = FxHashMap::default();
    for pattern in &mut rule.lhs.args {
        pattern.change(&mut |part| {
            if part.head == ALIAS
                && let Some(named) = part.args.pop()
            {
                aliases.insert(part.args[0].head.clone(), named.clone());
                *part = named;
            }
        });
    }
    rule.rhs.change(&mut |part| {
        if let Some(named) = aliases.get(&part.head).filter(|_| part.is_bare()) {
            *part = named.clone();
        }
    });
}

/// The head of `l@p`, which no name can be.
pub const ALIAS: &str = " @ ";
