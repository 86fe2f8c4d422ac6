//! Rules as they were written, before lists, choices and bindings are translated.

use crate::syntax::characters::spell;
use crate::syntax::notation::trail::Writer;
use crate::syntax::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A symbol or a variable, with its arguments.
    Name,
    /// Surely a symbol: a sign, or `c()`.
    Symbol,
    /// Its elements. With the head `|`, as in `[x | xs]`, the last is the rest of the list.
    List,
    Tuple,
    /// The test and the two branches.
    If,
    /// The pattern, the value and the body.
    Let,
    /// The variables and the body.
    Lambda,
    /// A term that is no name, and its arguments.
    Apply,
}

/// No deeper than the limit for notations, so it may be recursed over.
#[derive(Clone, Debug)]
pub struct Term {
    pub shape: Shape,
    pub head: String,
    /// The place of the head, or of the keyword.
    pub at: Span,
    pub span: Span,
    pub args: Vec<Term>,
}

#[derive(Clone)]
pub struct Rule {
    pub lhs: Term,
    pub rhs: Term,
    pub arrow: Span,
    pub is_weak: bool,
}

impl Term {
    pub fn new(shape: Shape, head: &str, at: Span, args: Vec<Term>) -> Self {
        let hull = |all: Span, arg: &Term| {
            Span::new(all.start.min(arg.span.start), all.end.max(arg.span.end))
        };
        Self { shape, head: head.to_owned(), at, span: args.iter().fold(at, hull), args }
    }

    pub fn is_named(&self) -> bool {
        matches!(self.shape, Shape::Name | Shape::Symbol)
    }

    /// Whether it is a name alone, which may be a variable.
    pub fn is_bare(&self) -> bool {
        self.shape == Shape::Name && self.args.is_empty()
    }

    /// Whether a binding of this pattern could define a function, as in `go x = ..`.
    pub fn may_define_function(&self) -> bool {
        self.shape == Shape::Name
            && !self.args.is_empty()
            && !self.head.starts_with(char::is_uppercase)
            && self.head != "pair"
    }

    /// The term and all within it, parents first and left to right.
    pub fn parts(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.args.iter().rev());
            Some(term)
        })
    }

    pub fn names(&self) -> impl Iterator<Item = &Term> {
        self.parts().filter(|part| part.is_named())
    }

    /// What a `let` or a lambda binds.
    pub fn binders(&self) -> &[Term] {
        match self.shape {
            Shape::Let => &self.args[..1],
            Shape::Lambda => &self.args[..self.args.len() - 1],
            _ => &[],
        }
    }

    /// Changes each part, children first.
    pub fn change(&mut self, change: &mut dyn FnMut(&mut Term)) {
        self.args.iter_mut().for_each(|arg| arg.change(change));
        change(self);
    }

    /// Writes it in the core grammar. Its brackets stand for its two ends.
    fn write(&self, writer: &mut Writer, is_bracketed: bool) {
        let is_bracketed = is_bracketed && !self.args.is_empty();
        if is_bracketed {
            writer.put("(", Span::at(self.span.start));
        }
        match self.shape {
            Shape::Lambda => writer.put("\\", self.at),
            Shape::Apply => {}
            _ if self.head == "[]" => writer.put("[]", self.at),
            _ => writer.put(&spell(&self.head), self.at),
        }
        if self.shape == Shape::Symbol
            && self.args.is_empty()
            && self.span.of(writer.old).ends_with("()")
        {
            writer.put("()", Span::at(self.span.end));
        }
        for (index, arg) in self.args.iter().enumerate() {
            let is_body = self.shape == Shape::Lambda && index + 1 == self.args.len();
            writer.add(if is_body {
                ". "
            } else if index > 0 || self.is_named() {
                " "
            } else {
                ""
            });
            arg.write(writer, !is_body);
        }
        if is_bracketed {
            writer.put(")", Span::at(self.span.end));
        }
    }

    pub fn write_whole(&self, writer: &mut Writer) {
        self.write(writer, true);
    }
}

impl Rule {
    pub fn sides(&self) -> [&Term; 2] {
        [&self.lhs, &self.rhs]
    }

    pub fn names(&self) -> impl Iterator<Item = &Term> {
        self.lhs.names().chain(self.rhs.names())
    }

    /// The patterns of its `let`s, and the variables of its lambdas.
    pub fn binders(&self) -> impl Iterator<Item = &Term> {
        self.rhs.parts().flat_map(Term::binders)
    }

    pub fn write(&self, writer: &mut Writer, is_bracketed: bool) {
        self.lhs.write(writer, is_bracketed);
        writer.put(if self.is_weak { " ->= " } else { " -> " }, self.arrow);
        self.rhs.write(writer, is_bracketed);
    }
}
