//! The operands of expressions: numbers, sizes, calls, sets and conditionals.

use super::{Reader, Type, Value};
use crate::algebra::{Condition, Expr, SizeDomain};
use crate::syntax::message::{Message, Parse, code};
use crate::syntax::token::{Bracket, Kind, OPEN};
use crate::syntax::tup::constant;
use crate::syntax::tup::parameter::{FUNCTIONS, position, read_component};
use std::collections::BTreeSet;

impl Reader<'_, '_> {
    pub(super) fn atom(&mut self) -> Parse<Value> {
        let start = self.cursor.span();
        let (expr, of) = match self.cursor.kind() {
            Some(OPEN) => return self.bracketed(Bracket::Round),
            Some(Kind::Word) => return self.word(),
            Some(Kind::Quoted) => return self.component(),
            Some(Kind::Question) => return Ok(self.untyped(Expr::Hole)),
            Some(Kind::Infinity) => return Ok(self.untyped(Expr::Inf)),
            Some(Kind::Open(bracket @ (Bracket::Floor | Bracket::Ceiling))) => {
                let inner = Box::new(self.bracketed(bracket)?.number()?);
                let round = if bracket == Bracket::Floor { Expr::Floor } else { Expr::Ceil };
                (round(inner), Type::Number)
            }
            Some(Kind::Open(Bracket::Curly) | Kind::EmptySet) => (self.set()?, Type::Set),
            Some(Kind::Minus) => {
                let text = "Costs and sizes are never negative: `-` needs a number before it.";
                return Err(Message::error(start, text));
            }
            _ => return Err(self.cursor.expected("an expression")),
        };
        self.value(expr, of, start)
    }

    fn untyped(&mut self, expr: Expr) -> Value {
        Value { expr, of: None, span: self.cursor.advance() }
    }

    fn word(&mut self) -> Parse<Value> {
        let start = self.cursor.span();
        if let Some(number) = constant::read_number(self.cursor)? {
            return self.value(Expr::Const(number), Type::Number, start);
        }
        let word = self.cursor.word().unwrap_or_default();
        let function = if word == "log₂" { "log2" } else { &word };
        let is_parameter = position(self.parameters, &word).is_some();
        let is_call = matches!(self.cursor.kind_ahead(1), Some(OPEN | Kind::Open(Bracket::Curly)));
        match function {
            _ if FUNCTIONS.contains(&function) && (is_call || !is_parameter) => self.call(function),
            "inf" => Ok(self.untyped(Expr::Inf)),
            "if" => self.conditional(),
            _ => self.component(),
        }
    }

    fn component(&mut self) -> Parse<Value> {
        if let Some(value) = self.call_component()? {
            return Ok(value);
        }
        let start = self.cursor.span();
        let (expr, arg) = read_component(self.cursor, self.parameters)?;
        let is_set = *self.parameters[arg].domain == SizeDomain::Set;
        self.value(expr, if is_set { Type::Set } else { Type::Number }, start)
    }

    fn call(&mut self, function: &str) -> Parse<Value> {
        let start = self.cursor.advance();
        let of = if function == "union" { Type::Set } else { Type::Number };
        let is_curly = self.cursor.at(Kind::Open(Bracket::Curly)) && of == Type::Number;
        let bracket = if is_curly { Bracket::Curly } else { Bracket::Round };
        self.cursor
            .expect(Kind::Open(bracket), &format!("`(` and the arguments of `{function}`"))?;
        let mut args = vec![self.expression()?.expect(of)?];
        while self.cursor.eat(Kind::Comma) {
            args.push(self.expression()?.expect(of)?);
        }
        self.cursor.close(bracket)?;
        let expr = match function {
            "max" => Expr::Max(args),
            "min" => Expr::Min(args),
            "union" => Expr::Union(args),
            _ if args.len() > 1 => {
                return Err(Message::error(
                    self.cursor.since(start),
                    format!("`{function}` takes one argument."),
                ));
            }
            "floor" => Expr::Floor(Box::new(args.remove(0))),
            "ceil" => Expr::Ceil(Box::new(args.remove(0))),
            _ => Expr::Log2(Box::new(args.remove(0))),
        };
        self.value(expr, of, start)
    }

    fn set(&mut self) -> Parse<Expr> {
        if self.cursor.eat(Kind::EmptySet) {
            return Ok(Expr::Set(BTreeSet::new()));
        }
        self.cursor.advance();
        let mut constants = Vec::new();
        if !self.cursor.at(Kind::Close(Bracket::Curly)) {
            constants = self.cursor.separated(Kind::Comma, |cursor| {
                let name = cursor.symbol_name()?;
                let symbol = self.vocabulary.symbol(&name)?;
                if self.vocabulary.signature[symbol].arity() > 0 {
                    let text =
                        format!("A set holds constants, but {}.", self.vocabulary.takes(symbol));
                    return Err(Message::error(name.span, text));
                }
                Ok(symbol)
            })?;
        }
        self.cursor.close(Bracket::Curly)?;
        Ok(Expr::Set(constants.into_iter().collect()))
    }

    fn conditional(&mut self) -> Parse<Value> {
        let start = self.cursor.advance();
        let mut conditions = vec![self.condition()?];
        while self.cursor.eat_keyword("and") || self.cursor.eat_keyword("∧") {
            conditions.push(self.condition()?);
        }
        self.cursor.expect_keyword("then")?;
        let then = self.expression()?;
        self.cursor.expect_keyword("else")?;
        let otherwise = self.expression()?;
        let of = then.of.or(otherwise.of);
        let wanted = of.unwrap_or(Type::Number);
        let expr = Expr::If(conditions, Box::new(then.expr), Box::new(otherwise.expect(wanted)?));
        Ok(Value { of, ..self.value(expr, wanted, start)? })
    }

    fn condition(&mut self) -> Parse<Condition> {
        let first = self.expression()?;
        let is_reversed = self.cursor.eat(Kind::AtMost);
        if !is_reversed {
            self.cursor.expect(Kind::AtLeast, &code(">="))?;
        }
        let second = self.expression()?;
        let second = match first.of {
            Some(of) => second.expect(of)?,
            None => second.expr,
        };
        let (left, right) = if is_reversed { (second, first.expr) } else { (first.expr, second) };
        Ok(Condition { left, right })
    }
}
