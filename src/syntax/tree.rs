//! What the reader of every format yields: a system whose names are not yet resolved.

use super::message::{Message, Parse};
use super::question::Asked;
use super::source::Span;
use crate::limits;
use rustc_hash::FxHashSet;

/// The only sort of a system that declares none.
pub const DEFAULT_SORT: &str = "o";

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

impl Name {
    pub fn new(text: String, span: Span) -> Parse<Self> {
        if text.chars().nth(limits::NAME_LENGTH).is_some() {
            return Err(Message::past_limit(span, "This name", limits::NAME_LENGTH, "characters"));
        }
        Ok(Self { text, span })
    }
}

/// What the way of writing says of a node, whatever its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Name,
    /// Marked as a variable, as in XML.
    Variable,
    /// Marked as a symbol, as in XML or by `c()`.
    Symbol,
    /// `[a, b]`, whose name is `[]`.
    List,
    /// `\x. t`, whose name is `x` and whose first argument is `t`.
    Lambda,
}

#[derive(Clone, Debug)]
pub struct RawNode {
    pub head: Name,
    pub form: Form,
    /// Indices into [`RawTerm::nodes`].
    pub args: Vec<usize>,
    /// The whole subterm.
    pub span: Span,
}

/// A term held flat, so that no depth overflows the stack.
#[derive(Clone, Debug, Default)]
pub struct RawTerm {
    pub nodes: Vec<RawNode>,
    pub root: usize,
}

impl RawTerm {
    /// Adds a node with no arguments yet, and returns its index.
    pub fn add(&mut self, head: Name, form: Form) -> usize {
        self.nodes.push(RawNode { span: head.span, head, form, args: Vec::new() });
        self.nodes.len() - 1
    }

    pub fn root(&self) -> &RawNode {
        &self.nodes[self.root]
    }
}

#[derive(Clone, Debug)]
pub struct RawRule {
    pub lhs: RawTerm,
    pub rhs: RawTerm,
    pub weak: bool,
    pub span: Span,
}

impl RawRule {
    pub fn nodes(&self) -> impl Iterator<Item = &RawNode> {
        self.lhs.nodes.iter().chain(&self.rhs.nodes)
    }
}

/// `args[0] -> ... -> result`.
#[derive(Clone, Debug)]
pub struct RawType {
    pub args: Vec<RawType>,
    pub result: String,
}

impl RawType {
    pub fn sort(result: String) -> Self {
        Self { args: Vec::new(), result }
    }

    /// The type of what takes `args`, and then has this type.
    pub fn after(self, mut args: Vec<RawType>) -> Self {
        args.extend(self.args);
        Self { args, result: self.result }
    }
}

/// `name : args[0] -> ... -> result`.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: Name,
    pub args: Vec<RawType>,
    pub result: String,
}

impl Declaration {
    pub fn new(name: Name, args: Vec<String>, result: String) -> Parse<Self> {
        Self::typed(name, RawType { args: args.into_iter().map(RawType::sort).collect(), result })
    }

    pub fn typed(name: Name, RawType { args, result }: RawType) -> Parse<Self> {
        check_arity(&name, args.len())?;
        Ok(Self { name, args, result })
    }

    pub fn unsorted(name: Name, arity: usize) -> Parse<Self> {
        check_arity(&name, arity)?;
        Self::new(name, vec![DEFAULT_SORT.to_owned(); arity], DEFAULT_SORT.to_owned())
    }
}

fn check_arity(name: &Name, arity: usize) -> Parse<()> {
    if arity > limits::ARITY {
        return Err(Message::past_limit(name.span, "This symbol", limits::ARITY, "arguments"));
    }
    Ok(())
}

#[derive(Clone, Debug)]
pub struct RawVariable {
    pub name: Name,
    pub sort: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub struct RawSystem {
    pub declarations: Vec<Declaration>,
    /// Whether the declarations give sorts and not just arities.
    pub sorts_declared: bool,
    /// `None` makes a variable of every name that is not declared.
    pub variables: Option<Vec<RawVariable>>,
    pub rules: Vec<RawRule>,
    /// Names whose declaration could not be read. Nothing more is reported about them.
    pub unreadable: FxHashSet<String>,
    /// The declared symbols and their arguments, counted together.
    pub signature_size: usize,
    /// Whether the format has functions as arguments.
    pub allows_functions: bool,
    /// What a file of the competition asks.
    pub asked: Asked,
}

impl RawSystem {
    pub fn declare(&mut self, declaration: Declaration) -> Parse<()> {
        let mut pending: Vec<&RawType> = declaration.args.iter().collect();
        self.signature_size += 1;
        while let Some(part) = pending.pop() {
            pending.extend(&part.args);
            self.signature_size += 1;
        }
        if self.signature_size > limits::SIGNATURE_SIZE {
            let (span, limit) = (declaration.name.span, limits::SIGNATURE_SIZE);
            return Err(Message::past_limit(span, "The signature", limit, "symbols and arguments"));
        }
        self.declarations.push(declaration);
        Ok(())
    }

    /// Whether a symbol needs no declaration, and takes its arity from its uses.
    pub fn infers_arities(&self) -> bool {
        !self.sorts_declared && self.variables.is_some()
    }
}
