//! Resolves the names in one higher-order term and finds its types, without recursion.

use super::types::{Clash, Type, Types};
use crate::limits;
use crate::syntax::characters::is_numeral;
use crate::syntax::message::{Message, Parse, code, count};
use crate::syntax::source::Span;
use crate::syntax::tree::{Form, RawNode, RawTerm};
use crate::syntax::typing::Vocabulary;
use crate::trs::SymbolId;

/// One part of a term in postfix order. Variables are indices into [`Typer::locals`].
#[derive(Clone, Copy)]
pub enum Item {
    Var(usize),
    Symbol {
        symbol: SymbolId,
        args: usize,
    },
    /// A numeral, or a list whose elements are complete.
    Chain {
        base: SymbolId,
        step: SymbolId,
        times: usize,
    },
    /// A variable and its arguments are complete.
    Applied {
        args: usize,
    },
    BodyStarts,
    BodyEnds {
        bound: usize,
        body: Type,
    },
    /// The arguments that follow a lambda are complete.
    Lambda {
        args: usize,
    },
}

pub struct Local {
    pub name: String,
    pub of: Type,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Left,
    Right,
    Start,
}

/// What asks for a type.
#[derive(Clone, Copy)]
enum Slot {
    Root,
    /// Of a node, counted from 1.
    Argument(usize, usize),
    Body,
}

enum Task {
    Visit { node: usize, wanted: Type, slot: Slot, depth: usize },
    Emit(Item),
}

/// Types the terms of one rule, or one start term.
pub struct Typer<'a> {
    vocabulary: &'a Vocabulary,
    text: &'a str,
    types: &'a mut Types,
    /// Indexed by symbol.
    symbols: &'a [Type],
    /// Whether a name that is no symbol may be a new variable.
    is_variable: &'a dyn Fn(&str) -> bool,
    pub locals: Vec<Local>,
    /// The locals that can be named, the innermost last.
    pub scope: Vec<usize>,
}

impl<'a> Typer<'a> {
    pub fn new(
        vocabulary: &'a Vocabulary,
        text: &'a str,
        types: &'a mut Types,
        symbols: &'a [Type],
        is_variable: &'a dyn Fn(&str) -> bool,
    ) -> Self {
        Self {
            vocabulary,
            text,
            types,
            symbols,
            is_variable,
            locals: Vec::new(),
            scope: Vec::new(),
        }
    }

    pub fn term(&mut self, term: &RawTerm, wanted: Type, place: Place) -> Parse<Vec<Item>> {
        let (mut items, mut lambdas) = (Vec::new(), 0);
        let mut tasks = vec![Task::Visit { node: term.root, wanted, slot: Slot::Root, depth: 1 }];
        while let Some(task) = tasks.pop() {
            let (index, wanted, slot, depth) = match task {
                Task::Visit { node, wanted, slot, depth } => (node, wanted, slot, depth),
                Task::Emit(item) => {
                    if let Item::BodyEnds { .. } = item {
                        self.scope.pop();
                        lambdas -= 1;
                    }
                    items.push(item);
                    continue;
                }
            };
            let node = &term.nodes[index];
            // A start term may have any depth outside its lambdas, which become rules.
            let is_limited = place != Place::Start || lambdas > 0;
            let depth = if is_limited { depth } else { 1 };
            let outer = tasks.len();
            let (head, given, levels) = self.head(node, place, &mut items, &mut tasks)?;
            if is_limited && depth.saturating_add(levels) > limits::TERM_DEPTH {
                let limit = limits::TERM_DEPTH;
                return Err(Message::past_limit(
                    node.span,
                    "This term",
                    limit,
                    "levels of nesting",
                ));
            }
            let mut rest = head;
            let mut visits = Vec::new();
            for (number, &arg) in node.args[given..].iter().enumerate() {
                let (wanted, result) =
                    self.types.split(rest).ok_or_else(|| self.too_many(term, node, head))?;
                let slot = Slot::Argument(index, number + 1);
                visits.push(Task::Visit { node: arg, wanted, slot, depth: depth + 1 + levels });
                rest = result;
            }
            tasks.splice(outer + 1..outer + 1, visits.into_iter().rev());
            if let Some(Task::Visit { depth: inner, .. }) = tasks.last_mut().filter(|_| given > 0) {
                *inner = depth + 1;
                lambdas += 1;
            }
            let joined = self.types.unify(rest, wanted);
            joined.map_err(|clash| self.mismatch(term, node, (rest, wanted), slot, clash))?;
        }
        Ok(items)
    }

    /// The type of the node's head, how many of its children belong to that head, and the further
    /// levels that it stands for. Its first task is the one that follows the arguments.
    fn head(
        &mut self,
        node: &RawNode,
        place: Place,
        items: &mut Vec<Item>,
        tasks: &mut Vec<Task>,
    ) -> Parse<(Type, usize, usize)> {
        let (name, args) = (&node.head.text, node.args.len());
        if node.form == Form::Lambda {
            if place == Place::Left {
                let text =
                    "A lambda on a left side is not supported. Match any function with a variable.";
                return Err(Message::error(node.head.span, text));
            }
            let (bound, body) = (self.local(node), self.types.unknown());
            items.push(Item::BodyStarts);
            tasks.push(Task::Emit(Item::Lambda { args: args - 1 }));
            tasks.push(Task::Emit(Item::BodyEnds { bound, body }));
            tasks.push(Task::Visit {
                node: node.args[0],
                wanted: body,
                slot: Slot::Body,
                depth: 0,
            });
            return Ok((self.types.function(vec![self.locals[bound].of], body), 1, 0));
        }
        let is_literal = node.form == Form::List && args > 0;
        let known = self.scope.iter().rev().copied().find(|&it| self.locals[it].name == *name);
        let local = match (known.filter(|_| !is_literal), self.vocabulary.find(name)) {
            (Some(local), _) => local,
            (None, Some(symbol)) if !is_literal => {
                tasks.push(Task::Emit(Item::Symbol { symbol, args }));
                return Ok((self.symbols[symbol.0], 0, 0));
            }
            _ if node.form == Form::List || is_numeral(name) => return self.shorthand(node, tasks),
            _ if place != Place::Right && node.form == Form::Name && (self.is_variable)(name) => {
                let local = self.local(node);
                // In a start term it outlives any lambda that it first stands in.
                self.scope.rotate_right(1);
                local
            }
            _ => return Err(self.unknown(node, place)),
        };
        if args > 0 && place != Place::Right && (place == Place::Left || known.is_none()) {
            return Err(self.unknown(node, place));
        }
        items.push(Item::Var(local));
        tasks.push(Task::Emit(Item::Applied { args }));
        Ok((self.locals[local].of, 0, 0))
    }

    fn local(&mut self, node: &RawNode) -> usize {
        let (name, span) = (node.head.text.clone(), node.head.span);
        self.locals.push(Local { name, of: self.types.unknown(), span });
        self.scope.push(self.locals.len() - 1);
        self.locals.len() - 1
    }

    /// A numeral, or a list, which is typed as a function of its elements.
    fn shorthand(&mut self, node: &RawNode, tasks: &mut Vec<Task>) -> Parse<(Type, usize, usize)> {
        let is_list = node.form == Form::List;
        let (symbols, needs) = match is_list {
            true => (self.vocabulary.list_symbols(), "A list needs `nil` and `cons`"),
            false => (self.vocabulary.numeral_symbols(), "A numeral needs `0` and `s`"),
        };
        let missing = || Message::error(node.span, format!("{needs} among the declared symbols."));
        let (base, step) = symbols.ok_or_else(missing)?;
        let times =
            if is_list { node.args.len() } else { node.head.text.parse().unwrap_or(usize::MAX) };
        tasks.push(Task::Emit(Item::Chain { base, step, times }));
        let (element, _) = self.types.split(self.symbols[step.0]).ok_or_else(missing)?;
        let elements = vec![element; if is_list { times } else { 0 }];
        Ok((self.types.function(elements, self.symbols[base.0]), 0, times))
    }

    fn unknown(&self, node: &RawNode, place: Place) -> Message {
        let (name, is_applied) = (code(&node.head.text), !node.args.is_empty());
        let text = match place {
            Place::Start => format!("The system has no symbol {name}."),
            _ if !(self.is_variable)(&node.head.text) => {
                format!("{name} is declared neither as a symbol nor as a variable.")
            }
            Place::Left => format!(
                "{name} is no symbol, and an applied variable on a left side is not supported."
            ),
            Place::Right if is_applied => {
                format!("{name} is no symbol, and no variable of the left side.")
            }
            Place::Right => format!(
                "The variable {name} occurs only on the right side, so nothing gives it a value."
            ),
        };
        let meant = self.vocabulary.similar_symbol(&node.head.text, |_| true);
        Message::error(node.head.span, text).suggest(meant)
    }

    fn too_many(&self, term: &RawTerm, node: &RawNode, head: Type) -> Message {
        let given = count(node.args.len() - usize::from(node.form == Form::Lambda), "argument");
        let text = match self.types.arity(head) {
            0 => format!(
                "{} is {}, so it cannot be applied to anything.",
                called(node),
                self.types.describe(head, &self.vocabulary.signature)
            ),
            takes => {
                format!(
                    "{} takes {}, but has {given} here.",
                    called(node),
                    count(takes, "argument")
                )
            }
        };
        let error = Message::error(node.span, text);
        match node.args.iter().all(|&arg| term.nodes[arg].args.is_empty()) && node.args.len() > 1 {
            true => error.and("An argument with arguments of its own goes in brackets: `f (s x)`."),
            false => error,
        }
    }

    fn mismatch(
        &self,
        term: &RawTerm,
        node: &RawNode,
        (has, wanted): (Type, Type),
        slot: Slot,
        clash: Clash,
    ) -> Message {
        let subject = code(node.span.of(self.text));
        if clash == Clash::Endless {
            let text = format!(
                "{subject} can have no type here: it would have to be a part of its own type. \
                 Look for a function that is given to itself, or for a missing argument."
            );
            return Message::error(node.span, text);
        }
        let missing = self.types.arity(has).saturating_sub(self.types.arity(wanted));
        let [has, wanted] =
            [has, wanted].map(|it| self.types.describe(it, &self.vocabulary.signature));
        let asker = match slot {
            Slot::Root => "the left side is".to_owned(),
            Slot::Body => "the body of this lambda must be".to_owned(),
            Slot::Argument(parent, number) => {
                let parent = called(&term.nodes[parent]).replacen("This", "this", 1);
                format!("argument {number} of {parent} must be")
            }
        };
        let error = Message::error(node.span, format!("{subject} is {has}, but {asker} {wanted}."));
        match missing {
            1.. if node.form != Form::Lambda => {
                error.and(&format!("It lacks {}.", count(missing, "argument")))
            }
            _ => error,
        }
    }
}

fn called(node: &RawNode) -> String {
    match node.form {
        Form::Lambda => "This lambda".to_owned(),
        Form::List => "This list".to_owned(),
        _ => code(&node.head.text),
    }
}
