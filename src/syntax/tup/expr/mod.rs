//! Reads size and cost expressions.

mod atom;
mod call;

pub use call::{Calls, ITERATE};

use super::constant;
use super::parameter::Parameter;
use crate::algebra::Expr;
use crate::limits;
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse};
use crate::syntax::source::Span;
use crate::syntax::token::{Bracket, Kind, OPEN};
use crate::syntax::typing::Vocabulary;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Number,
    Set,
}

/// An expression with its type, which `?` and `inf` leave open.
struct Value {
    expr: Expr,
    of: Option<Type>,
    span: Span,
}

impl Value {
    fn expect(self, wanted: Type) -> Parse<Expr> {
        match (self.of, wanted) {
            (Some(Type::Set), Type::Number) => Err(Message::error(
                self.span,
                "This is a set, where a number is needed. Test it, as in `if x >= {a} then 1 else 0`.",
            )),
            (Some(Type::Number), Type::Set) => Err(Message::error(
                self.span,
                "This is a number, where a set is needed, such as `{}`, `{a}` or `union(x, y)`.",
            )),
            _ => Ok(self.expr),
        }
    }

    fn number(self) -> Parse<Expr> {
        self.expect(Type::Number)
    }
}

/// Reads an expression of the wanted type over `parameters`.
pub fn read_expr(
    cursor: &mut Cursor,
    parameters: &[Parameter],
    vocabulary: &Vocabulary,
    wanted: Type,
) -> Parse<Expr> {
    Reader::new(cursor, parameters, vocabulary, None).read(wanted)
}

pub(super) struct Reader<'r, 'a> {
    cursor: &'r mut Cursor<'a>,
    /// Where the whole expression starts.
    start: Cursor<'a>,
    parameters: &'r [Parameter<'r>],
    vocabulary: &'r Vocabulary,
    /// Present in the tuple of a symbol that takes a function.
    calls: Option<&'r Calls<'r>>,
    /// How many expressions, and how many exponents, the cursor is inside.
    depth: usize,
    exponents: usize,
}

fn height(expr: &Expr) -> usize {
    1 + expr.children().into_iter().map(height).max().unwrap_or(0)
}

fn too_deep(span: Span) -> Message {
    Message::past_limit(span, "This expression", limits::EXPRESSION_DEPTH, "levels of nesting")
}

fn joined(mut items: Vec<Expr>, join: fn(Vec<Expr>) -> Expr) -> Expr {
    if items.len() == 1 { items.remove(0) } else { join(items) }
}

impl<'r, 'a> Reader<'r, 'a> {
    pub fn new(
        cursor: &'r mut Cursor<'a>,
        parameters: &'r [Parameter<'r>],
        vocabulary: &'r Vocabulary,
        calls: Option<&'r Calls<'r>>,
    ) -> Self {
        Self { start: *cursor, cursor, parameters, vocabulary, calls, depth: 0, exponents: 0 }
    }

    pub fn read(mut self, wanted: Type) -> Parse<Expr> {
        self.expression()?.expect(wanted)
    }

    fn value(&self, expr: Expr, of: Type, start: Span) -> Parse<Value> {
        let span = self.cursor.since(start);
        if height(&expr) > limits::EXPRESSION_DEPTH {
            return Err(too_deep(span));
        }
        Ok(Value { expr, of: Some(of), span })
    }

    fn expression(&mut self) -> Parse<Value> {
        if self.depth > limits::EXPRESSION_DEPTH {
            return Err(too_deep(self.cursor.span()));
        }
        self.depth += 1;
        let mut value = self.sum()?;
        if self.cursor.at(Kind::Union) {
            value = self.union(value)?;
        }
        self.depth -= 1;
        Ok(value)
    }

    fn union(&mut self, first: Value) -> Parse<Value> {
        let start = first.span;
        let mut sets = vec![first.expect(Type::Set)?];
        while self.cursor.eat(Kind::Union) {
            sets.push(self.sum()?.expect(Type::Set)?);
        }
        self.value(Expr::Union(sets), Type::Set, start)
    }

    fn sum(&mut self) -> Parse<Value> {
        let first = self.product()?;
        if !matches!(self.cursor.kind(), Some(Kind::Plus | Kind::Minus)) {
            return Ok(first);
        }
        let start = first.span;
        let mut terms = vec![first.number()?];
        loop {
            if self.cursor.eat(Kind::Plus) {
                terms.push(self.product()?.number()?);
            } else if self.cursor.eat(Kind::Minus) {
                let right = Box::new(self.product()?.number()?);
                let difference = Expr::Monus(Box::new(joined(terms, Expr::Add)), right);
                terms = vec![self.value(difference, Type::Number, start)?.expr];
            } else {
                return self.value(joined(terms, Expr::Add), Type::Number, start);
            }
        }
    }

    fn product(&mut self) -> Parse<Value> {
        let first = self.power()?;
        if !matches!(self.cursor.kind(), Some(Kind::Star | Kind::Slash)) && !self.at_factor()? {
            return Ok(first);
        }
        let start = first.span;
        let mut factors = vec![first.number()?];
        loop {
            if self.cursor.eat(Kind::Slash) {
                let divisor = self.power()?;
                let quotient =
                    constant::quotient(joined(factors, Expr::Mul), &divisor.expr, divisor.span)?;
                factors = vec![self.value(quotient, Type::Number, start)?.expr];
            } else if self.cursor.eat(Kind::Star) || self.at_factor()? {
                factors.push(self.power()?.number()?);
            } else {
                return self.value(joined(factors, Expr::Mul), Type::Number, start);
            }
        }
    }

    /// Whether a factor follows with no sign, as in `2x` or `x y`.
    fn at_factor(&self) -> Parse<bool> {
        match self.cursor.word() {
            // A PDF gives `x 2` for x², so a number here is not guessed at.
            Some(word) if word.starts_with(|c: char| c.is_ascii_digit()) => {
                let gap = Span::new(self.cursor.previous().end, self.cursor.span().start);
                let error = self.cursor.expected("an operator before a number");
                Err(error.fix("Insert `*`", gap, "*").fix("Insert `^`", gap, "^"))
            }
            Some(word) => Ok(!matches!(&*word, "if" | "and" | "then" | "else")),
            None => Ok(matches!(
                self.cursor.kind(),
                Some(
                    Kind::Quoted
                        | Kind::Question
                        | OPEN
                        | Kind::Open(Bracket::Floor | Bracket::Ceiling)
                )
            )),
        }
    }

    fn power(&mut self) -> Parse<Value> {
        let base = self.atom()?;
        if self.start.rest().len() - self.cursor.rest().len() > limits::EXPRESSION_LENGTH {
            let (span, limit) = (self.start.span(), limits::EXPRESSION_LENGTH);
            return Err(Message::past_limit(span, "This expression", limit, "words and signs"));
        }
        let exponent = if self.cursor.at(Kind::Superscript) {
            constant::read_superscript(self.cursor)?
        } else if self.cursor.eat(Kind::Caret) {
            self.exponent()?.number()?
        } else {
            return Ok(base);
        };
        let span = self.cursor.since(base.span);
        self.value(constant::power(base.number()?, exponent, span)?, Type::Number, span)
    }

    /// Also `2^{x + 1}`, as LaTeX has it.
    fn exponent(&mut self) -> Parse<Value> {
        if self.exponents == limits::EXPRESSION_DEPTH {
            return Err(too_deep(self.cursor.span()));
        }
        self.exponents += 1;
        let is_curly = self.cursor.at(Kind::Open(Bracket::Curly));
        let value = if is_curly { self.bracketed(Bracket::Curly) } else { self.power() };
        self.exponents -= 1;
        value
    }

    fn bracketed(&mut self, bracket: Bracket) -> Parse<Value> {
        let start = self.cursor.advance();
        let inner = self.expression()?;
        self.cursor.close(bracket)?;
        Ok(Value { span: self.cursor.since(start), ..inner })
    }
}
