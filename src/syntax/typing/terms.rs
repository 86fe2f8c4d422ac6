//! Resolves the names in one term and checks its sorts, without recursion.

use super::Vocabulary;
use crate::limits;
use crate::syntax::characters::{is_numeral, spell};
use crate::syntax::message::{Message, Parse, code, count};
use crate::syntax::source::{Source, Span};
use crate::syntax::tree::{Form, RawNode, RawTerm};
use crate::trs::{SortId, SymbolId, Term, VarId, Variable};
use rustc_hash::FxHashMap;

/// One symbol or variable of a term in postfix order: its arguments are the terms just before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    Var(VarId),
    App { symbol: SymbolId, args: usize },
}

/// The variables of one rule or term, in order of first occurrence.
#[derive(Default)]
pub struct Variables {
    pub list: Vec<Variable>,
    ids: FxHashMap<String, VarId>,
}

impl Variables {
    pub fn find(&self, name: &str) -> Option<VarId> {
        self.ids.get(name).copied()
    }

    pub fn add(&mut self, name: &str, sort: SortId) -> VarId {
        let id = VarId(self.list.len());
        self.list.push(Variable { name: name.to_owned(), sort });
        self.ids.insert(name.to_owned(), id);
        id
    }
}

/// How to read the terms of one place: a rule, a proof statement or a start term.
pub struct Resolver<'a> {
    pub vocabulary: &'a Vocabulary,
    pub source: &'a Source<'a>,
    /// Whether a name stands for a variable, where its form leaves that open.
    pub is_variable: &'a dyn Fn(&str) -> bool,
    /// Whether the root may lack arguments.
    pub partial: bool,
    /// Whether arities come from the uses of symbols, with no signature.
    pub inferred_arities: bool,
    /// Whether numerals and lists are read, and any depth.
    pub is_start_term: bool,
}

/// The sort that a place asks for, with the symbol and the argument, from 0, that it belongs to.
type Slot = Option<(SortId, SymbolId, usize)>;

enum Task {
    Visit { node: usize, slot: Slot, depth: usize },
    Emit { symbol: SymbolId, args: usize, times: usize },
}

impl Resolver<'_> {
    /// The term in postfix order. A variable at the root that is new gets `root_sort`.
    /// Every independent mistake is added to `errors`, and the result is then of no use.
    pub fn resolve(
        &self,
        term: &RawTerm,
        root_sort: SortId,
        variables: &mut Variables,
        errors: &mut Vec<Message>,
    ) -> Vec<Node> {
        let mut nodes = Vec::new();
        let mut tasks = vec![Task::Visit { node: term.root, slot: None, depth: 1 }];
        while let Some(task) = tasks.pop().filter(|_| errors.len() < limits::DIAGNOSTICS) {
            match task {
                Task::Emit { times, .. }
                    if nodes.len().saturating_add(times) > limits::START_TERM_SIZE =>
                {
                    let (span, limit) = (term.root().span, limits::START_TERM_SIZE);
                    errors.push(Message::past_limit(span, "This term", limit, "symbols"));
                    break;
                }
                Task::Emit { symbol, args, times } => {
                    nodes.extend(std::iter::repeat_n(Node::App { symbol, args }, times));
                }
                Task::Visit { depth, .. } if depth > limits::TERM_DEPTH && !self.is_start_term => {
                    let (span, limit) = (term.root().span, limits::TERM_DEPTH);
                    errors.push(Message::past_limit(span, "This term", limit, "levels of nesting"));
                    break;
                }
                Task::Visit { node, slot, depth } => {
                    let node = &term.nodes[node];
                    let result = if node.form == Form::Lambda {
                        let text = "A lambda has no place here: nothing takes a function.";
                        Err(Message::error(node.span, text))
                    } else if self.names_variable(node) {
                        let variable = self.variable(node, slot, root_sort, variables);
                        variable.map(|variable| nodes.push(Node::Var(variable)))
                    } else {
                        self.application(term, node, slot, depth, &mut tasks)
                    };
                    errors.extend(result.err());
                }
            }
        }
        nodes
    }

    pub fn names_variable(&self, node: &RawNode) -> bool {
        let name = &node.head.text;
        let is_numeral = self.is_start_term && is_numeral(name);
        node.form == Form::Variable
            || (node.form == Form::Name && !is_numeral && (self.is_variable)(name))
    }

    fn variable(
        &self,
        node: &RawNode,
        slot: Slot,
        root_sort: SortId,
        variables: &mut Variables,
    ) -> Parse<VarId> {
        let name = &node.head.text;
        if !node.args.is_empty() {
            if self.inferred_arities || variables.find(name).is_some() {
                let text = format!("The variable {} is applied to arguments.", code(name));
                let why = "Higher-order rules need a function type, as in `map : (a -> b) -> ...`, in `.tup` or ARI.";
                return Err(Message::error(node.head.span, text).and(why));
            }
            return Err(self.unknown(node));
        }
        let sort = slot.map_or(root_sort, |(sort, ..)| sort);
        let id = variables.find(name).unwrap_or_else(|| variables.add(name, sort));
        let subject = || format!("The variable {} already has", code(name));
        self.check_sort(variables.list[id.0].sort, slot, node.span, subject)?;
        Ok(id)
    }

    fn application(
        &self,
        term: &RawTerm,
        node: &RawNode,
        slot: Slot,
        depth: usize,
        tasks: &mut Vec<Task>,
    ) -> Parse<()> {
        let is_literal = node.form == Form::List && !node.args.is_empty();
        let Some(symbol) = self.vocabulary.find(&node.head.text).filter(|_| !is_literal) else {
            return self.shorthand(node, slot, tasks);
        };
        let declared = &self.vocabulary.signature[symbol];
        let given = node.args.len();
        if given > declared.arity() || (given < declared.arity() && !(self.partial && depth == 1)) {
            return Err(self.wrong_arity(node, symbol, term));
        }
        tasks.push(Task::Emit { symbol, args: given, times: 1 });
        for (index, &node) in node.args.iter().enumerate().rev() {
            let slot = Some((declared.args[index], symbol, index));
            tasks.push(Task::Visit { node, slot, depth: depth + 1 });
        }
        self.check_sort(declared.result, slot, node.span, || self.has(node))
    }

    /// Writes out a numeral or a list, where the system has the constructors for it.
    fn shorthand(&self, node: &RawNode, slot: Slot, tasks: &mut Vec<Task>) -> Parse<()> {
        let is_list = node.form == Form::List;
        if !self.is_start_term
            || !(is_list || (is_numeral(&node.head.text) && node.args.is_empty()))
        {
            return Err(self.unknown(node));
        }
        let constructors = if is_list {
            self.vocabulary.list_symbols()
        } else {
            self.vocabulary.numeral_symbols()
        };
        let (base, step) = constructors.ok_or_else(|| {
            let needs = if is_list {
                "A list needs `nil` and `cons`"
            } else {
                "A numeral needs `0` and `s`"
            };
            Message::error(node.span, format!("{needs} among the symbols of the system."))
        })?;
        let declared = &self.vocabulary.signature[step];
        // A numeral too long for a machine word is past the size limit too.
        let times =
            if is_list { node.args.len() } else { node.head.text.parse().unwrap_or(usize::MAX) };
        tasks.push(Task::Emit { symbol: step, args: declared.arity(), times });
        tasks.push(Task::Emit { symbol: base, args: 0, times: 1 });
        let element = Some((declared.args[0], step, 0));
        tasks.extend(node.args.iter().rev().map(|&node| Task::Visit {
            node,
            slot: element,
            depth: 2,
        }));
        self.check_sort(declared.result, slot, node.span, || self.has(node))
    }

    /// The start of a sentence on the sort of `node`.
    fn has(&self, node: &RawNode) -> String {
        if node.args.is_empty() || node.form == Form::List {
            format!("{} has", code(node.head.span.of(self.source.text)))
        } else {
            format!("The result of {} has", code(&node.head.text))
        }
    }

    fn check_sort(
        &self,
        sort: SortId,
        slot: Slot,
        span: Span,
        subject: impl Fn() -> String,
    ) -> Parse<()> {
        let Some((wanted, symbol, index)) = slot.filter(|slot| slot.0 != sort) else {
            return Ok(());
        };
        let signature = &self.vocabulary.signature;
        let [has, wanted] = [sort, wanted].map(|sort| code(&signature[sort].name));
        let place = format!("argument {} of {}", index + 1, code(&signature[symbol].name));
        Err(Message::error(
            span,
            format!("{} sort {has}, but {place} must have sort {wanted}.", subject()),
        ))
    }

    fn wrong_arity(&self, node: &RawNode, symbol: SymbolId, term: &RawTerm) -> Message {
        let given = count(node.args.len(), "argument");
        let arity = self.vocabulary.signature[symbol].arity();
        let text = match self.vocabulary.origin(symbol).filter(|_| self.inferred_arities) {
            Some(origin) => format!(
                "{} has {given} here, but {} on line {}. A symbol always takes the same number.",
                code(&node.head.text),
                count(arity, "argument"),
                self.source.line(origin.start),
            ),
            None => format!("{}, but has {given} here.", self.vocabulary.takes(symbol)),
        };
        let lacks_brackets = |&arg: &usize| {
            term.nodes[arg].args.is_empty()
                && self.vocabulary.is_function(&term.nodes[arg].head.text)
        };
        let error = Message::error(node.span, text);
        if node.args.len() > arity && node.args.iter().any(lacks_brackets) {
            return error.and("An argument with arguments of its own goes in brackets: `f (s x)`.");
        }
        error
    }

    fn unknown(&self, node: &RawNode) -> Message {
        let name = &node.head.text;
        if node.form == Form::List && !node.args.is_empty() {
            let text =
                "A list in square brackets is for start terms. Here, write its constructors.";
            return Message::error(node.span, text);
        }
        let text = if self.is_start_term {
            format!("The system has no symbol {}.", code(name))
        } else if node.args.is_empty() && node.form == Form::Name {
            format!("{} is declared neither as a symbol nor as a variable.", code(name))
        } else {
            format!("{} is not declared in the signature.", code(name))
        };
        if name == "::" && !self.is_start_term {
            let hint = "If this line is to declare a symbol, it takes a single `:`.";
            return Message::error(node.head.span, text).and(hint);
        }
        let meant = match (node.form, self.vocabulary.list_symbols()) {
            (Form::List, Some((nil, _))) => Some(spell(&self.vocabulary.signature[nil].name)),
            _ => self.vocabulary.similar_symbol(name, |symbol| symbol.arity() >= node.args.len()),
        };
        Message::error(node.head.span, text).suggest(meant)
    }
}

impl Node {
    /// The tree of a whole term in postfix order. Assumes a depth within the nesting limit.
    pub fn tree(nodes: &[Node]) -> Term {
        let mut terms = Vec::new();
        for node in nodes {
            let term = match *node {
                Node::Var(var) => Term::Var(var),
                Node::App { symbol, args } => {
                    Term::App(symbol, terms.split_off(terms.len() - args))
                }
            };
            terms.push(term);
        }
        terms.pop().expect("a term has a root")
    }
}
