//! Tells variables from constants where the text does not say, by their use and their spelling.

use super::tree::{Rule, Shape, Term};
use crate::syntax::notation::names::{is_usual_constant, is_usual_variable, letter};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many earlier rules of a function each one is compared with, so that this takes linear time.
const RIVALS: usize = 30;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Variable,
    Constant,
    /// The text supports both.
    Either,
}

/// How a name is used.
#[derive(Clone, Copy, Default)]
struct Uses {
    /// It heads a rule, or has brackets or arguments in a pattern.
    is_symbol: bool,
    /// It is on a right side, but not in that rule's patterns.
    is_unbound: bool,
    /// It is on a left side, and not only bound by `let` or a lambda.
    is_on_left: bool,
    /// It goes from a pattern to the right side.
    is_passed: bool,
    /// It does so as variables do: out of a constructor, or as the whole result.
    is_extracted: bool,
    /// As a variable, it would make two rules overlap.
    tells_rules_apart: bool,
}

/// The names that stand alone in patterns, in order of first use, each with its reading.
/// `constants` are those that the text names elsewhere.
pub fn readings<'r>(rules: &'r [Rule], constants: &FxHashSet<String>) -> Vec<(&'r Term, Reading)> {
    let uses = uses(rules);
    let mut seen = FxHashSet::default();
    let stray = rules.iter().flat_map(|rule| rule.rhs.names()).filter(|name| {
        name.is_bare() && letter(&name.head).is_some_and(|c| ('u'..='y').contains(&c))
    });
    let open: Vec<&Term> = (rules.iter().flat_map(patterns).flat_map(Term::names))
        .filter(|name| name.is_bare())
        .chain(stray)
        .filter(|name| !constants.contains(&name.head) && !is_usual_constant(&name.head))
        .filter(|name| !uses[&*name.head].is_symbol && seen.insert(&name.head))
        .collect();
    let style = Style::new(rules, &open, &uses);
    open.into_iter().map(|name| (name, style.reading(&name.head, uses[&*name.head]))).collect()
}

fn patterns(rule: &Rule) -> impl Iterator<Item = &Term> {
    rule.lhs.args.iter().chain(rule.binders())
}

fn uses(rules: &[Rule]) -> FxHashMap<&str, Uses> {
    let mut uses: FxHashMap<&str, Uses> = FxHashMap::default();
    let mut earlier: FxHashMap<&str, Vec<&Term>> = FxHashMap::default();
    for rule in rules {
        let head = uses.entry(&rule.lhs.head).or_default();
        head.is_symbol |= !rule.lhs.is_bare() || !is_usual_variable(&rule.lhs.head);
        let bound: FxHashSet<&str> =
            patterns(rule).flat_map(Term::names).map(|it| &*it.head).collect();
        let direct: FxHashSet<&str> = rule.lhs.args.iter().map(|it| &*it.head).collect();
        for name in patterns(rule).flat_map(Term::names) {
            uses.entry(&name.head).or_default().is_symbol |= !name.is_bare();
        }
        for name in rule.lhs.names() {
            uses.entry(&name.head).or_default().is_on_left = true;
        }
        for name in rule.rhs.names() {
            let (uses, is_bound) =
                (uses.entry(&name.head).or_default(), bound.contains(&*name.head));
            uses.is_symbol |= name.shape == Shape::Symbol || (!is_bound && !name.is_bare());
            uses.is_unbound |= !is_bound;
            uses.is_passed |= is_bound;
            uses.is_extracted |= is_bound
                && (rule.rhs.is_bare() || !name.is_bare() || !direct.contains(&*name.head));
        }
        let rivals = earlier.entry(&rule.lhs.head).or_default();
        for rival in rivals.iter().rev().take(RIVALS) {
            let mut differences = Vec::new();
            if overlap(&rule.lhs, rival, &mut differences) {
                differences
                    .into_iter()
                    .for_each(|name| uses.entry(name).or_default().tells_rules_apart = true);
            }
        }
        rivals.push(&rule.lhs);
    }
    uses
}

/// Whether two patterns would overlap if all their lone names were variables. Collects the names
/// that face something other than themselves or a variable.
fn overlap<'t>(one: &'t Term, other: &'t Term, differences: &mut Vec<&'t str>) -> bool {
    let is_open = |term: &Term| term.is_bare() && !is_usual_constant(&term.head);
    if is_open(one) || is_open(other) {
        let is_variable = |term: &Term| is_open(term) && is_usual_variable(&term.head);
        if one.head != other.head && !is_variable(one) && !is_variable(other) {
            differences
                .extend([one, other].into_iter().filter(|it| is_open(it)).map(|it| &*it.head));
        }
        return true;
    }
    (&one.head, one.args.len()) == (&other.head, other.args.len())
        && one.args.iter().zip(&other.args).all(|(one, other)| overlap(one, other, differences))
}

/// The conventions that the text as a whole follows.
struct Style {
    /// As in Haskell: constructors have capitals, and variables have none.
    has_capital_constructors: bool,
    /// As in Prolog and Maude: it is the other way round.
    has_capital_variables: bool,
    has_zero: bool,
    /// What the letters `a` to `e` are, which textbooks keep for constants.
    early_letters: Reading,
    /// Whether a longer name, such as `rest`, is plainly a variable.
    has_word_variables: bool,
}

fn is_capital(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

fn is_early(name: &str) -> bool {
    letter(name).is_some_and(|c| ('a'..='e').contains(&c)) && !name.ends_with('s')
}

impl Style {
    fn new(rules: &[Rule], open: &[&Term], uses: &FxHashMap<&str, Uses>) -> Self {
        let open = || open.iter().map(|name| (&*name.head, uses[&*name.head]));
        let is_plainly_variable =
            |uses: Uses| uses.is_passed && !uses.is_unbound && !uses.tells_rules_apart;
        let has_variables = |capital: bool| {
            open().any(|(name, uses)| {
                is_capital(name) == capital && is_usual_variable(name) && uses.is_passed
            })
        };
        let constructors = || {
            let all = rules.iter().flat_map(patterns).flat_map(Term::names);
            all.filter(|name| !name.args.is_empty() && name.head.starts_with(char::is_alphabetic))
        };
        let has_early_constant = uses.iter().any(|(name, uses)| {
            is_early(name) && !uses.is_symbol && (uses.is_unbound || uses.tells_rules_apart)
        });
        let early = || open().filter(|(name, _)| is_early(name));
        let early_letters = if has_early_constant || early().all(|(_, uses)| !uses.is_passed) {
            Reading::Constant
        } else if early().any(|(_, uses)| uses.is_extracted) {
            Reading::Variable
        } else {
            Reading::Either
        };
        Self {
            has_capital_constructors: constructors().next().is_some()
                && constructors().all(|name| is_capital(&name.head))
                && !has_variables(true),
            has_capital_variables: has_variables(true) && !has_variables(false),
            has_zero: uses.contains_key("0"),
            early_letters,
            has_word_variables: open()
                .any(|(name, uses)| letter(name).is_none() && is_plainly_variable(uses)),
        }
    }

    fn reading(&self, name: &str, uses: Uses) -> Reading {
        use Reading::{Constant, Either, Variable};
        let is_capital = is_capital(name);
        let is_zero = matches!(name, "z" | "Z" | "o" | "O") && !self.has_zero;
        match () {
            // On a right side alone, such a name is a mistake, and is then reported as one.
            _ if is_usual_variable(name) && !is_capital && !self.has_capital_variables => Variable,
            _ if is_usual_variable(name) && uses.is_passed && !self.has_capital_constructors => {
                Variable
            }
            _ if !uses.is_on_left && !uses.is_unbound && !is_capital => Variable,
            _ if uses.is_unbound || (is_zero && uses.tells_rules_apart) => Constant,
            _ if self.has_capital_constructors => {
                if is_capital {
                    Constant
                } else {
                    Variable
                }
            }
            _ if self.has_capital_variables && !is_capital => Constant,
            _ if self.has_capital_variables && !uses.tells_rules_apart => Variable,
            _ if name == "z" => Variable,
            _ if uses.tells_rules_apart
                && (is_capital || !uses.is_passed)
                && letter(name).is_none_or(|c| !('g'..='r').contains(&c)) =>
            {
                Constant
            }
            _ if uses.tells_rules_apart => Either,
            _ if is_early(name) => self.early_letters,
            _ if uses.is_passed && (!is_capital || uses.is_extracted) => Variable,
            _ if !is_capital && (letter(name).is_some() || self.has_word_variables) => Variable,
            _ if is_usual_variable(name) => Variable,
            _ => Either,
        }
    }
}
