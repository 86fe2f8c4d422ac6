//! Rules that can be parsed, but would then not mean what their author meant.

use super::Rules;
use super::parser::conditional;
use super::shadowing;
use super::tree::{Rule, Shape, Term};
use crate::syntax::message::{Message, Parse, code};
use rustc_hash::{FxHashMap, FxHashSet};

/// Takes such rules out, and records why.
pub fn apply(rules: &mut Rules) {
    let mut rules_with: FxHashMap<&str, usize> = FxHashMap::default();
    for rule in &rules.read {
        let names: FxHashSet<&str> = rule.names().map(|name| &*name.head).collect();
        names.into_iter().for_each(|name| *rules_with.entry(name).or_default() += 1);
    }
    let is_on_strings = is_on_strings(&rules.read);
    let verdict = |rule: &Rule| match is_on_strings {
        true => Err(Message::string_rules(rule.lhs.span)),
        false => check(rule, &rules_with),
    };
    let verdicts: Vec<Parse<()>> = rules.read.iter().map(verdict).collect();
    let mut is_kept = verdicts.iter().map(Result::is_ok);
    rules.read.retain(|_| is_kept.next().unwrap_or(true));
    for (result, verdict) in rules.results.iter_mut().filter(|result| result.is_ok()).zip(verdicts)
    {
        *result = verdict;
    }
}

fn check(rule: &Rule, rules_with: &FxHashMap<&str, usize>) -> Parse<()> {
    // In `c => l -> r` the sign opens a rule, unless the rules are about logic.
    let is_logic =
        ["¬", "∧", "∨", "not", "or", "and"].iter().any(|sign| rules_with.contains_key(sign));
    if rule.lhs.head == "=>" && !is_logic && rule.lhs.args.first().is_some_and(is_test) {
        return Err(conditional(rule.lhs.at));
    }
    if let Some(part) = rule.lhs.parts().find(|part| part.shape == Shape::Let) {
        return Err(Message::error(part.at, "A left side is a pattern, and can hold no `let`."));
    }
    shadowing::check_aliases(rule)?;
    let is_function = |pattern: &&Term| {
        pattern.shape == Shape::Name
            && !pattern.args.is_empty()
            && !pattern.head.starts_with(char::is_uppercase)
            && !matches!(&*pattern.head, "pair" | "cons" | "s")
            && rules_with[&*pattern.head] == 1
    };
    match rule.binders().find(is_function) {
        Some(local) => {
            let text = format!(
                "Local functions are not supported. Give {} rules of its own.",
                code(&local.head)
            );
            Err(Message::error(local.at, text))
        }
        None => Ok(()),
    }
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
