//! The terms that start with a keyword: choices, bindings and lambdas.

use super::parser::Parser;
use super::shadowing;
use super::tree::{Shape, Term};
use crate::syntax::message::{Message, Parse};
use crate::syntax::notation::signs::COMPARISON;
use crate::syntax::source::Span;

impl Parser<'_> {
    /// `if c then a else b`.
    pub(super) fn choice(&mut self) -> Parse<Term> {
        let at = self.advance();
        let outer = std::mem::replace(&mut self.equals_is_sign, true);
        let test = self.term(0)?;
        self.equals_is_sign = outer;
        self.expect("then")?;
        let then = self.term(0)?;
        self.expect("else")?;
        let otherwise = self.term(0)?;
        self.eat("fi");
        Ok(Term::new(Shape::If, "if", at, vec![test, then, otherwise]))
    }

    /// `| c = a | otherwise = b`, which is a chain of choices.
    pub(super) fn guards(&mut self) -> Parse<Term> {
        let at = self.expect("|")?;
        self.descend()?;
        let test = self.term(0)?;
        self.expect("=")?;
        let then = self.term(0)?;
        if test.is_bare() && matches!(&*test.head, "otherwise" | "True") {
            return Ok(then);
        }
        if !self.at("|") {
            let text = "Where this guard fails, nothing says what the result is. End the guards with `| otherwise = …`.";
            return Err(Message::error(test.span, text));
        }
        Ok(Term::new(Shape::If, "if", at, vec![test, then, self.guards()?]))
    }

    /// `let p = v in t`.
    pub(super) fn binding(&mut self) -> Parse<Term> {
        let at = self.advance();
        self.bindings(at, |parser| {
            parser.expect("in")?;
            let body = parser.term(0)?;
            parser.eat("end");
            Ok(body)
        })
    }

    /// One or more of `p = v`, around the term that `body` gives.
    pub(super) fn bindings(
        &mut self,
        at: Span,
        body: impl FnOnce(&mut Self) -> Parse<Term>,
    ) -> Parse<Term> {
        let mut bound = Vec::new();
        loop {
            self.descend()?;
            self.eat("val");
            let pattern = self.term(COMPARISON + 1)?;
            if !self.eat(":=") {
                self.expect("=")?;
            }
            bound.push((pattern, self.term(0)?));
            if !(self.eat(";") || self.eat(",")) || self.at("in") {
                break;
            }
        }
        if at.of(self.grammar.text) == "where" {
            shadowing::check_order(&bound)?;
        }
        let wrap =
            |body, (pattern, value)| Term::new(Shape::Let, "let", at, vec![pattern, value, body]);
        Ok(bound.into_iter().rev().fold(body(self)?, wrap))
    }

    /// `\x y. t`.
    pub(super) fn lambda(&mut self) -> Parse<Term> {
        let at = self.advance();
        let mut parts = Vec::new();
        while let Some(name) = self.tokens.first().filter(|next| next.is_name()) {
            parts.push(Term::new(Shape::Name, &name.text, self.advance(), Vec::new()));
        }
        if parts.is_empty() {
            return Err(self.expected("the name of a variable"));
        }
        self.expect(".")?;
        parts.push(self.term(0)?);
        Ok(Term::new(Shape::Lambda, "\\", at, parts))
    }
}
