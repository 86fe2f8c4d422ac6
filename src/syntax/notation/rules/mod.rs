//! Reads the rules of a text, and brings them into the core grammar's terms.

mod helpers;
mod keywords;
pub mod parser;
mod refusals;
pub mod shadowing;
pub mod sugar;
pub mod tree;
pub mod variables;
pub mod words;

use super::layout::{Layout, Role, Statement};
use super::names::is_usual_variable;
use super::types::Types;
use crate::syntax::message::Parse;
pub use helpers::Helpers;
use parser::{Grammar, Parser};
use rustc_hash::FxHashSet;
use sugar::{Constructors, Names};
use tree::{Rule, Shape};

pub struct Rules {
    /// Without lists, pairs and wildcards, but still with `if` and `let`.
    pub read: Vec<Rule>,
    /// For each statement that is a rule, whether it is the next of `read`.
    pub results: Vec<Parse<()>>,
    pub infix_words: FxHashSet<String>,
    pub wildcards: Vec<String>,
    pub names: Names,
}

/// `listed` are the variables, if the text lists them.
pub fn read(
    text: &str,
    layout: &Layout,
    types: &Types,
    listed: Option<&FxHashSet<String>>,
) -> Rules {
    let statements: Vec<&Statement> =
        layout.statements.iter().filter(|statement| statement.role == Role::Rule).collect();
    let is_function = |name: &str| match (types.get(name), listed) {
        (Some(declared), _) => !declared.args.is_empty(),
        (None, Some(listed)) => !listed.contains(name),
        (None, None) => !is_usual_variable(name),
    };
    let attempt = |infix_words: FxHashSet<String>| {
        let has_equations = layout.has_equations;
        let grammar =
            Grammar { text, has_equations, infix_words: &infix_words, is_function: &is_function };
        let mut read = Vec::new();
        let parse = |statement: &&Statement| {
            let rule = Parser::new(grammar, &statement.tokens).rule()?;
            read.push(Rule { is_weak: rule.is_weak || statement.is_weak, ..rule });
            Ok(())
        };
        let results = statements.iter().map(parse).collect();
        sugar::spread_arguments(&mut read);
        Rules { read, results, infix_words, wildcards: Vec::new(), names: Names::default() }
    };
    let is_coherent = |rules: &Rules| {
        rules.results.iter().all(Result::is_ok) && words::is_coherent(rules.read.iter())
    };
    let mut rules = attempt(FxHashSet::default());
    if !is_coherent(&rules) {
        let mut all = words::candidates(&statements);
        all.retain(|word| listed.is_none_or(|listed| !listed.contains(word)));
        let known =
            all.iter().filter(|word| super::signs::listed(word).is_some()).cloned().collect();
        let others = [all, known].into_iter().filter(|words| !words.is_empty()).map(attempt);
        rules = { others }.find(is_coherent).unwrap_or(rules);
    }
    refusals::apply(&mut rules);
    rules.write_out(types, listed);
    rules
}

impl Rules {
    fn write_out(&mut self, types: &Types, listed: Option<&FxHashSet<String>>) {
        let rules = &mut self.read;
        let has_on_left =
            |shape| rules.iter().flat_map(|rule| rule.lhs.parts()).any(|part| part.shape == shape);
        // Whoever writes rules for `if` has a symbol of that name.
        if has_on_left(Shape::If) {
            sugar::each_part(rules, &mut |part| {
                part.shape = if part.shape == Shape::If { Shape::Symbol } else { part.shape };
            });
        }
        let written = rules.iter().flat_map(Rule::names).map(|name| &name.head);
        self.names =
            Names::new(written.chain(types.names()).chain(listed.into_iter().flatten()).cloned());
        let parts = || rules.iter().flat_map(Rule::sides).flat_map(|side| side.parts());
        let has_brackets = parts().any(|part| part.shape == Shape::List && part.args.is_empty());
        let is_defined = |name: &str| rules.iter().any(|rule| rule.lhs.head == name);
        let has_brackets =
            has_brackets && (types.has("[]") || !(types.has("nil") || types.has("Nil")));
        let constructors = Constructors::new(&self.names, has_brackets, &is_defined);
        let has_wildcards = !types.has("_") && !is_defined("_");
        for rule in rules.iter_mut() {
            let count = |term: &tree::Term| term.names().filter(|name| name.head == "_").count();
            if has_wildcards && count(&rule.rhs) == rule.binders().map(count).sum() {
                sugar::name_wildcards(rule, &mut self.names, &mut self.wildcards);
            }
            sugar::expand_aliases(rule);
        }
        sugar::each_part(rules, &mut |part| constructors.write_out(part));
    }
}
