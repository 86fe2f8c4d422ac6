//! Small systems with stuck inner calls, a sort with no data, and weak and overlapping rules.

use crate::support::one_in;
use tuplab::random::Random;
use tuplab::rewrite::BasicTerms;
use tuplab::trs::{Term, Trs};

type Symbol = (&'static str, &'static [&'static str], &'static str);

const CONSTRUCTORS: [Symbol; 4] = [
    ("0", &[], "nat"),
    ("s", &["nat"], "nat"),
    ("nil", &[], "list"),
    ("cons", &["elem", "list"], "list"),
];
const FUNCTIONS: [Symbol; 4] = [
    ("f", &["nat"], "nat"),
    ("g", &["nat", "nat"], "nat"),
    ("h", &["nat"], "nat"),
    ("k", &["list"], "nat"),
];

/// Two to four rules. One system in four has repeated variables, or calls in its patterns.
pub fn system(random: &mut Random) -> String {
    let declare = |(name, args, result): &Symbol| {
        format!("{name} : {}\n", [args, &[*result][..]].concat().join(" -> "))
    };
    let heads: Vec<Symbol> = (0..2 + random.below(3)).map(|_| *random.pick(&FUNCTIONS)).collect();
    let defined = FUNCTIONS.iter().filter(|symbol| heads.contains(symbol));
    let mut text: String = CONSTRUCTORS.iter().chain(defined).map(declare).collect();
    let is_wild = one_in(random, 4);
    for (head, args, _) in &heads {
        let mut side = Side { random, heads: &heads, is_wild, vars: Vec::new() };
        let patterns: Vec<_> = args.iter().map(|sort| side.pattern(sort, 2)).collect();
        let right = side.term("nat", 2);
        let arrow = if one_in(random, 6) { "->=" } else { "->" };
        text += &format!("{head} {} {arrow} {right}\n", patterns.join(" "));
    }
    text
}

struct Side<'a> {
    random: &'a mut Random,
    heads: &'a [Symbol],
    is_wild: bool,
    vars: Vec<(String, &'static str)>,
}

impl Side<'_> {
    fn pattern(&mut self, sort: &'static str, depth: usize) -> String {
        if depth > 0 && sort != "elem" && !one_in(self.random, 2) {
            let calls = self.is_wild && sort == "nat" && one_in(self.random, 3);
            let heads = if calls { self.heads } else { &CONSTRUCTORS };
            return self.applied(heads, sort, |side, sort| side.pattern(sort, depth - 1));
        }
        let repeats = self.is_wild && one_in(self.random, 3);
        self.variable(sort).filter(|_| repeats).unwrap_or_else(|| {
            self.vars.push((format!("v{}", self.vars.len()), sort));
            format!("v{}", self.vars.len() - 1)
        })
    }

    fn term(&mut self, sort: &'static str, depth: usize) -> String {
        let variable = self.variable(sort);
        if sort != "nat" || depth == 0 || one_in(self.random, 1 + depth) {
            let constant = if sort == "nat" { "0" } else { "nil" };
            return variable.filter(|_| !one_in(self.random, 4)).unwrap_or(constant.to_owned());
        }
        let heads = if one_in(self.random, 3) { &CONSTRUCTORS } else { self.heads };
        self.applied(heads, sort, |side, sort| side.term(sort, depth - 1))
    }

    fn variable(&mut self, sort: &str) -> Option<String> {
        let usable: Vec<_> = self.vars.iter().filter(|var| var.1 == sort).collect();
        (!usable.is_empty()).then(|| self.random.pick(&usable).0.clone())
    }

    fn applied(
        &mut self,
        heads: &[Symbol],
        sort: &str,
        arg: impl Fn(&mut Self, &'static str) -> String,
    ) -> String {
        let heads: Vec<_> = heads.iter().filter(|head| head.2 == sort).collect();
        let (head, args, _) = **self.random.pick(&heads);
        let args: String = args.iter().map(|sort| format!(" {}", arg(self, sort))).collect();
        if args.is_empty() { head.to_owned() } else { format!("({head}{args})") }
    }
}

/// A few basic terms of each given size and head, with the strict steps that they really take.
pub fn measured(trs: &Trs, sizes: &[usize], random: &mut Random) -> Vec<(Term, u64)> {
    let terms = BasicTerms::new(&trs.signature, 12);
    let mut starts = Vec::new();
    for head in trs.signature.defined_symbols() {
        for &size in sizes.iter().chain(sizes).filter(|&&size| terms.count(head, size) > 0) {
            starts.extend(terms.sample(head, size, random));
        }
    }
    starts.sort();
    starts.dedup();
    starts.into_iter().map(|start| (start.clone(), crate::longest(trs, &start))).collect()
}
