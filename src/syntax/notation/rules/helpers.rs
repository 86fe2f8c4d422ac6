//! Translates `if` and `let` into helper symbols.
//!
//! A helper takes the test or the value, and the variables that are still needed. The branches are
//! the right sides of its rules, so innermost rewriting evaluates only the one that is chosen.

use super::sugar::Names;
use super::tree::{Rule, Shape, Term};
use crate::syntax::notation::types::{Declared, Types};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Helpers<'a> {
    pub names: &'a mut Names,
    /// The helpers are added here, where the text has a signature.
    pub types: &'a mut Types,
    pub is_variable: &'a dyn Fn(&str) -> bool,
}

impl Helpers<'_> {
    /// The rule without `if` and `let`, and then its helpers' rules.
    pub fn translate(&mut self, rule: Rule) -> Vec<Rule> {
        let head = &rule.lhs.head;
        let owner =
            if head.starts_with(char::is_alphabetic) { head.clone() } else { "op".to_owned() };
        let (mut done, mut pending) = (Vec::new(), vec![rule]);
        while let Some(mut rule) = pending.pop() {
            let sort = self.types.get(&rule.lhs.head).map(|declared| declared.result.clone());
            let mut scope =
                Scope { owner: &owner, sorts: FxHashMap::default(), branches: Vec::new() };
            self.learn_sorts(&rule.lhs, &mut scope);
            self.lift(&mut rule.rhs, sort, &mut scope);
            let helper =
                |(lhs, rhs): (Term, Term)| Rule { arrow: lhs.at, lhs, rhs, is_weak: rule.is_weak };
            pending.extend(scope.branches.into_iter().rev().map(helper));
            done.push(rule);
        }
        done
    }

    fn learn_sorts(&self, pattern: &Term, scope: &mut Scope) {
        for part in pattern.names() {
            let sorts = self.types.get(&part.head).into_iter().flat_map(|declared| &declared.args);
            scope.sorts.extend(part.args.iter().map(|arg| arg.head.clone()).zip(sorts.cloned()));
        }
    }

    fn sort_of(&self, term: &Term, scope: &Scope) -> Option<String> {
        match term.shape {
            Shape::If | Shape::Let => self.sort_of(&term.args[2], scope),
            _ => (self.types.get(&term.head).map(|it| &it.result))
                .or(scope.sorts.get(&term.head))
                .cloned(),
        }
    }

    /// Replaces each outermost `if` and `let` in `term` by a call of a new helper.
    fn lift(&mut self, term: &mut Term, sort: Option<String>, scope: &mut Scope) {
        if matches!(term.shape, Shape::If | Shape::Let) {
            *term = self.call(term.clone(), sort, scope);
        }
        let sorts =
            self.types.get(&term.head).map(|declared| declared.args.clone()).unwrap_or_default();
        for (index, arg) in term.args.iter_mut().enumerate() {
            self.lift(arg, sorts.get(index).cloned(), scope);
        }
    }

    fn call(&mut self, term: Term, sort: Option<String>, scope: &mut Scope) -> Term {
        let Term { shape, head, at, span, args } = term;
        let [first, second, third] = <[Term; 3]>::try_from(args).expect("both have three parts");
        let constant = |choices: &[&'static str]| {
            let name = self.names.first(choices).filter(|name| !(self.is_variable)(name));
            Term::new(Shape::Symbol, name.unwrap_or(choices[0]), at, Vec::new())
        };
        let (value, branches) = if shape == Shape::If {
            let is_capital = self.names.first(&["true", "false"]).is_none()
                && self.names.first(&["True", "False"]).is_some();
            let truths = match is_capital {
                true => [constant(&["True"]), constant(&["False"])],
                false => [constant(&["true", "tt", "⊤"]), constant(&["false", "ff"])],
            };
            (first, truths.into_iter().zip([second, third]).collect())
        } else {
            (second, vec![(first, third)])
        };
        let mut needed: Vec<Term> = Vec::new();
        for (pattern, body) in &branches {
            let bound = pattern.names().map(|name| &*name.head).collect();
            self.free_variables(body, &bound, &mut needed);
        }
        let mut seen = FxHashSet::default();
        needed.retain(|variable| seen.insert(variable.head.clone()));
        let name = self.names.fresh(&format!("{head}_{}", scope.owner));
        let first_sort =
            self.sort_of(&value, scope).or_else(|| self.sort_of(&branches[0].0, scope));
        let sorts = [first_sort]
            .into_iter()
            .chain(needed.iter().map(|it| scope.sorts.get(&it.head).cloned()));
        if let (Some(args), Some(result)) = (sorts.collect(), sort) {
            self.types.add_helper(&name, Declared { args, result });
        }
        let call = |first: Term| {
            Term::new(Shape::Symbol, &name, at, [vec![first], needed.clone()].concat())
        };
        scope.branches.extend(branches.into_iter().map(|(pattern, body)| (call(pattern), body)));
        Term { span, ..call(value) }
    }

    fn free_variables<'t>(&self, term: &'t Term, bound: &FxHashSet<&'t str>, free: &mut Vec<Term>) {
        if term.shape == Shape::Name
            && (self.is_variable)(&term.head)
            && !bound.contains(&*term.head)
        {
            free.push(Term::new(Shape::Name, &term.head, term.at, Vec::new()));
        }
        match (term.binders(), &term.args[term.binders().len()..]) {
            ([], args) => args.iter().for_each(|arg| self.free_variables(arg, bound, free)),
            (binders, [values @ .., body]) => {
                values.iter().for_each(|value| self.free_variables(value, bound, free));
                let mut inner = bound.clone();
                inner.extend(binders.iter().flat_map(Term::names).map(|name| &*name.head));
                self.free_variables(body, &inner, free);
            }
            (_, []) => {}
        }
    }
}

/// What is known and made while one rule is translated.
struct Scope<'a> {
    /// The function that the helpers are named for.
    owner: &'a str,
    /// The sorts of the variables, where the text has a signature.
    sorts: FxHashMap<String, String>,
    /// The two sides of each new rule.
    branches: Vec<(Term, Term)>,
}
