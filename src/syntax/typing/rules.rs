//! Checks that a rule is one: well sorted, headed by a symbol, with no new variable on the right.

use super::{Node, Resolver, Variables, Vocabulary};
use crate::limits;
use crate::syntax::characters::spell;
use crate::syntax::message::{Message, Messages, Parse, code, count};
use crate::syntax::print::distinct_names;
use crate::syntax::spelling::similar;
use crate::syntax::tree::{RawNode, RawRule, RawSystem, RawVariable};
use crate::trs::{Rule, SortId, Term};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct RuleChecker<'a> {
    system: &'a RawSystem,
    vocabulary: &'a Vocabulary,
    listed: FxHashMap<&'a str, &'a RawVariable>,
}

impl<'a> RuleChecker<'a> {
    pub fn new(system: &'a RawSystem, vocabulary: &'a Vocabulary) -> Self {
        let variables = system.variables.iter().flatten();
        let mut listed: FxHashMap<_, _> = variables.map(|var| (&*var.name.text, var)).collect();
        // A name that is declared as both has its own error.
        for symbol in &system.declarations {
            listed.remove(&*symbol.name.text);
        }
        Self { system, vocabulary, listed }
    }

    pub fn check(&self, raw: &RawRule, messages: &mut Messages) -> Option<Rule> {
        if raw.nodes().any(|node| self.system.unreadable.contains(&node.head.text)) {
            return None;
        }
        let resolver = Resolver {
            vocabulary: self.vocabulary,
            source: messages.source,
            is_variable: &|name| match self.system.variables {
                Some(_) => self.listed.contains_key(name),
                None => self.vocabulary.find(name).is_none(),
            },
            partial: self.system.sorts_declared,
            inferred_arities: self.system.infers_arities(),
            is_start_term: false,
        };
        let root = raw.lhs.root();
        let mut errors = Vec::new();
        if resolver.names_variable(root) && root.args.is_empty() {
            errors.push(self.variable_as_left_side(root));
        }
        let head = self.vocabulary.find(&root.head.text);
        let sort = head.map_or(SortId(0), |head| self.vocabulary.signature[head].result);
        let mut variables = Variables::default();
        let lhs = resolver.resolve(&raw.lhs, sort, &mut variables, &mut errors);
        let rhs = resolver.resolve(&raw.rhs, sort, &mut variables, &mut errors);
        errors.extend(self.new_variables(raw, &resolver));
        if errors.is_empty() {
            let mut rule = Rule::new(Node::tree(&lhs), Node::tree(&rhs), variables.list, raw.weak);
            let checked = self.check_types(raw, &rule).and_then(|()| self.check_listed(raw, &rule));
            messages.take(checked)?;
            self.rename_apart(&mut rule);
            return Some(rule);
        }
        errors.into_iter().for_each(|error| messages.push(error));
        None
    }

    fn variable_as_left_side(&self, root: &RawNode) -> Message {
        let name = &root.head.text;
        let text = format!(
            "The left side is just the variable {}, so the rule would rewrite every term. \
             It must start with a symbol.",
            code(name)
        );
        Message::error(root.span, text).suggest(self.vocabulary.similar_symbol(name, |_| true))
    }

    /// An error for each variable that occurs only on the right.
    fn new_variables(&self, raw: &RawRule, resolver: &Resolver) -> Vec<Message> {
        let is_variable = |node: &&RawNode| resolver.names_variable(node);
        let left = raw.lhs.nodes.iter().filter(is_variable).map(|node| &*node.head.text);
        let mut seen: FxHashSet<&str> = left.clone().collect();
        let right = raw.rhs.nodes.iter().filter(is_variable).filter(|node| node.args.is_empty());
        let new = right.filter(|node| seen.insert(&node.head.text)).take(limits::DIAGNOSTICS);
        new.map(|node| {
            let name = &*node.head.text;
            let mut text = format!("The variable {} occurs only on the right side", code(name));
            text += match self.system.variables {
                Some(_) => ", so nothing gives it a value.",
                None => ", so nothing gives it a value. If it is a constant, declare it.",
            };
            let meant = (self.vocabulary.similar_symbol(name, |symbol| symbol.arity() == 0))
                .or_else(|| similar(name, left.clone()).map(spell))
                .or_else(|| self.vocabulary.written_out(name));
            Message::error(node.head.span, text).suggest(meant)
        })
        .collect()
    }

    /// Both sides must lack the same arguments and have the same result sort.
    fn check_types(&self, raw: &RawRule, rule: &Rule) -> Parse<()> {
        let signature = &self.vocabulary.signature;
        let [left, right] = [&rule.lhs, &rule.rhs].map(|side| match side {
            Term::Var(var) => (&[][..], rule.vars[var.0].sort),
            Term::App(symbol, args) => {
                (&signature[*symbol].args[args.len()..], signature[*symbol].result)
            }
        });
        if left == right {
            return Ok(());
        }
        if left.0.len() != right.0.len() {
            let (side, raw) = if left.0.len() > right.0.len() {
                (&rule.lhs, &raw.lhs)
            } else {
                (&rule.rhs, &raw.rhs)
            };
            let takes = side.head().map(|head| self.vocabulary.takes(head)).unwrap_or_default();
            let given = count(side.args().len(), "argument");
            let text = format!("{takes}, but has {given} here, so the two sides differ in type.");
            return Err(Message::error(raw.root().span, text));
        }
        let [left, right] = [left, right].map(|(args, result)| {
            let sorts = args.iter().chain([&result]).map(|&sort| &*signature[sort].name);
            code(&sorts.collect::<Vec<_>>().join(" -> "))
        });
        let text = format!("The left side has sort {left}, but the right side has sort {right}.");
        Err(Message::error(raw.rhs.root().span, text))
    }

    /// A variable that was declared with a sort must be used with it.
    fn check_listed(&self, raw: &RawRule, rule: &Rule) -> Parse<()> {
        for variable in &rule.vars {
            let used = &self.vocabulary.signature[variable.sort].name;
            let declared = self.listed.get(&*variable.name).and_then(|var| var.sort.as_ref());
            if let Some(declared) = declared.filter(|&declared| declared != used) {
                let node = raw.nodes().find(|node| node.head.text == variable.name);
                let [name, declared, used] =
                    [&variable.name, declared, used].map(|text| code(text));
                let text = format!(
                    "{name} is declared with sort {declared}, but is used with sort {used}."
                );
                return Err(Message::error(node.map_or(raw.span, |node| node.span), text));
            }
        }
        Ok(())
    }

    /// Some formats let a variable share its name with a symbol; `.tup` does not.
    fn rename_apart(&self, rule: &mut Rule) {
        let names = distinct_names(rule.vars.iter().map(|variable| &*variable.name), |name| {
            self.vocabulary.find(name).is_some()
        });
        for (variable, name) in rule.vars.iter_mut().zip(names) {
            variable.name = name;
        }
    }
}
