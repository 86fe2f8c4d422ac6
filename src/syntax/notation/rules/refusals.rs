//! Rules that can be parsed, but would then not mean what their author meant.

use super::Rules;
use super::parser::conditional;
use super::shadowing;
use super::tree::{Rule, Shape, Term};
use crate::syntax::message::{Message, Parse};
use rustc_hash::FxHashSet;

/// Takes such rules out, and records why.
pub fn apply(rules: &mut Rules) {
    // In `c => l -> r` the sign opens a rule, unless the rules are about logic.
    let names = || rules.read.iter().flat_map(Rule::names);
    let is_logic = names().any(|it| ["¬", "∧", "∨", "not", "or", "and"].contains(&&*it.head));
    let constructors = constructors(&rules.read);
    let is_on_strings = is_on_strings(&rules.read);
    let verdict = |rule: &Rule| match is_on_strings {
        true => Err(Message::string_rules(rule.lhs.span)),
        false => check(rule, is_logic, &constructors),
    };
    let verdicts: Vec<Parse<()>> = rules.read.iter().map(verdict).collect();
    let mut is_kept = verdicts.iter().map(Result::is_ok);
    rules.read.retain(|_| is_kept.next().unwrap_or(true));
    for (result, verdict) in rules.results.iter_mut().filter(|result| result.is_ok()).zip(verdicts)
    {
        *result = verdict;
    }
}

fn check(rule: &Rule, is_logic: bool, constructors: &FxHashSet<&str>) -> Parse<()> {
    if rule.lhs.head == "=>" && !is_logic && rule.lhs.args.first().is_some_and(is_test) {
        return Err(conditional(rule.lhs.at));
    }
    if let Some(part) = rule.lhs.parts().find(|part| part.shape == Shape::Let) {
        return Err(Message::error(part.at, "A left side is a pattern, and can hold no `let`."));
    }
    shadowing::check_aliases(rule)?;
    let is_function = |it: &&Term| it.may_define_function() && !constructors.contains(&*it.head);
    rule.binders().find(is_function).map_or(Ok(()), |it| Err(shadowing::local_function(it)))
}

/// The names that head no rule, and that some rule uses without binding them.
fn constructors(rules: &[Rule]) -> FxHashSet<&str> {
    let mut names = FxHashSet::default();
    for rule in rules {
        let bound: FxHashSet<&str> = rule.binders().map(|it| &*it.head).collect();
        names.extend(rule.lhs.names().map(|it| &*it.head));
        names.extend(rule.rhs.names().map(|it| &*it.head).filter(|it| !bound.contains(it)));
    }
    for rule in rules {
        names.remove(&*rule.lhs.head);
    }
    names
}

fn is_test(term: &Term) -> bool {
    !term.args.is_empty() && term.head != "=>"
}

/// As in `a b -> b a` and `ab -> ba`: each side is a row of letters, from a small alphabet.
fn is_on_strings(rules: &[Rule]) -> bool {
    let sides = || rules.iter().flat_map(Rule::sides);
    let is_row = |side: &Term| side.shape == Shape::Name && side.args.iter().all(Term::is_bare);
    let names = || sides().flat_map(Term::parts).map(|name| &*name.head);
    if !sides().all(is_row)
        || rules
            .iter()
            .any(|rule| rule.lhs.span.end != rule.lhs.parts().last().map_or(0, |it| it.at.end))
    {
        return false;
    }
    if sides().all(Term::is_bare) {
        let letters: FxHashSet<char> = names().flat_map(str::chars).collect();
        return letters.iter().all(|c| ('a'..='d').contains(c))
            && names().filter(|name| name.len() > 1).count() > 1;
    }
    let heads: FxHashSet<&str> =
        sides().filter(|side| !side.is_bare()).map(|side| &*side.head).collect();
    let mut ends = sides().filter_map(|side| side.args.last());
    names().all(|name| matches!(name, "a" | "b" | "c" | "d" | "0" | "1"))
        && ends.any(|end| heads.contains(&*end.head))
}
