//! Reads what a tuple asks of a function: `F.c(x)`, `F.s(x)` and `iterate(n, z, \a. e)`.

use super::{Reader, Type, Value};
use crate::algebra::{Call, Expr, SizeDomain};
use crate::limits;
use crate::syntax::lambda::read_binders;
use crate::syntax::message::{Message, Parse, code, count};
use crate::syntax::source::Span;
use crate::syntax::token::{Bracket, CLOSE, Kind, OPEN};
use crate::syntax::tup::parameter::{Parameter, position};
use crate::syntax::tup::tuple::bracket_with;
use crate::trs::{SortId, Symbol};
use std::cell::RefCell;

pub const ITERATE: &str = "iterate";

/// The calls of one tuple, as they are read.
pub struct Calls<'a> {
    symbol: &'a Symbol,
    domains: &'a [SizeDomain],
    list: RefCell<Vec<Call>>,
    /// The accumulators that can be named, the innermost last.
    scope: RefCell<Vec<usize>>,
}

impl<'a> Calls<'a> {
    pub fn new(symbol: &'a Symbol, domains: &'a [SizeDomain]) -> Self {
        Self { symbol, domains, list: RefCell::default(), scope: RefCell::default() }
    }

    pub fn into_list(self) -> Vec<Call> {
        self.list.into_inner()
    }

    /// The last parameter that an expression reads, through its calls too.
    pub fn last_read(&self, expr: &Expr) -> Option<usize> {
        let arity = self.symbol.arity();
        let mut read: Vec<usize> = expr.params().into_iter().map(|param| param.arg).collect();
        for (index, call) in self.list.borrow().iter().enumerate().rev() {
            if read.contains(&(arity + index)) {
                read.extend(call.operands().into_iter().flat_map(Expr::params).map(|it| it.arg));
                if let Call::Cost(function, _) | Call::Size(function, _) = call {
                    read.push(*function);
                }
            }
        }
        read.into_iter().filter(|&slot| slot < arity).max()
    }
}

/// A value that may have several components: its number, and its sort unless it is a cost.
type Whole = (usize, Option<SortId>);

impl<'r> Reader<'r, '_> {
    fn calls(&self) -> &'r Calls<'r> {
        self.calls.expect("only a tuple with calls reads them")
    }

    fn add(&mut self, call: Call, start: Span) -> Parse<usize> {
        let span = self.cursor.since(start);
        let (symbol, mut list) = (self.calls().symbol, self.calls().list.borrow_mut());
        let known = list.iter().position(|it| *it == call && !matches!(it, Call::Accumulator(..)));
        if known.is_none() && list.len() == limits::TUPLE_CALLS {
            return Err(Message::past_limit(span, "This tuple", limits::TUPLE_CALLS, "calls"));
        }
        list.extend(known.is_none().then_some(call));
        Ok(symbol.arity() + known.unwrap_or(list.len() - 1))
    }

    /// One number that comes of a call or an accumulator, if such comes next.
    pub(super) fn call_component(&mut self) -> Parse<Option<Value>> {
        let start = self.cursor.span();
        match self.whole()? {
            Some(whole) => self.component_of(whole, start).map(Some),
            None => Ok(None),
        }
    }

    fn component_of(&mut self, (slot, sort): Whole, start: Span) -> Parse<Value> {
        let span = self.cursor.since(start);
        let domain = sort.map_or(&SizeDomain::Number, |sort| &self.calls().domains[sort.0]);
        let parameter = Parameter { name: span.of(self.cursor.text).to_owned(), domain };
        let named = match self.cursor.eat(Kind::Dot) {
            true => parameter.component(&self.cursor.name("the name of a component")?.text),
            false => (domain.width() == 1).then_some(0),
        };
        let Some(component) = named else {
            let text = match domain {
                SizeDomain::Components(names) => {
                    let all: Vec<_> = names.iter().map(|name| code(&format!(".{name}"))).collect();
                    format!(
                        "Name one component of {}: {}.",
                        code(&parameter.name),
                        all.join(" or ")
                    )
                }
                _ => format!("{} is one number, and has no components.", code(&parameter.name)),
            };
            return Err(Message::error(self.cursor.since(start), text));
        };
        self.value(Expr::param(slot, component), Type::Number, start)
    }

    /// A call or an accumulator, if one comes next.
    fn whole(&mut self) -> Parse<Option<Whole>> {
        let (Some(calls), Ok(name)) = (self.calls, { *self.cursor }.name("")) else {
            return Ok(None);
        };
        let arity = calls.symbol.arity();
        let accumulator = calls.scope.borrow().iter().rev().find_map(|&slot| {
            match &calls.list.borrow()[slot - arity] {
                Call::Accumulator(own, sort) if *own == name.text => Some((slot, Some(*sort))),
                _ => None,
            }
        });
        let parameter = position(self.parameters, &name.text);
        match (accumulator, parameter.map(|arg| (arg, calls.symbol.args[arg]))) {
            (Some(_), _) => {
                self.cursor.skip();
                Ok(accumulator)
            }
            (_, Some((arg, sort))) if self.vocabulary.signature.is_function(sort) => {
                self.nested(&|reader| reader.application(arg, sort))
            }
            (_, None) if name.text == ITERATE => self.nested(&Self::iteration),
            _ => Ok(None),
        }
    }

    fn nested(&mut self, read: &dyn Fn(&mut Self) -> Parse<Whole>) -> Parse<Option<Whole>> {
        if self.depth > limits::EXPRESSION_DEPTH {
            return Err(super::too_deep(self.cursor.span()));
        }
        self.depth += 1;
        let whole = read(self)?;
        self.depth -= 1;
        Ok(Some(whole))
    }

    fn application(&mut self, function: usize, sort: SortId) -> Parse<Whole> {
        let signature = &self.vocabulary.signature;
        let (sorts, result) = signature.function_type(sort);
        let (start, name) = (self.cursor.advance(), self.parameters[function].spelled());
        let has_dot = self.cursor.eat(Kind::Dot);
        let is_cost = has_dot && self.cursor.eat_keyword("c");
        if !(is_cost || has_dot && self.cursor.eat_keyword("s")) || !self.cursor.eat(OPEN) {
            let args = if sorts.len() == 1 { "x" } else { "x, y" };
            let text = format!(
                "{} is a function. Write {} for the cost of applying it, and {} for the size of \
                 its result.",
                code(&name),
                code(&format!("{name}.c({args})")),
                code(&format!("{name}.s({args})"))
            );
            return Err(Message::error(self.cursor.since(start), text));
        }
        let mut args = Vec::new();
        while args.len() < sorts.len() && (args.is_empty() || self.cursor.eat(Kind::Comma)) {
            if signature.is_function(sorts[args.len()]) {
                let text = format!(
                    "{} itself takes a function, and a tuple cannot speak of that. `by specialise` \
                     needs no tuple for it.",
                    code(&name)
                );
                return Err(Message::error(start, text));
            }
            args.push(self.size_of(sorts[args.len()])?);
        }
        if self.cursor.at(Kind::Comma) || !is_cost && args.len() < sorts.len() {
            let text = format!("{} takes {}.", code(&name), count(sorts.len(), "argument"));
            return Err(Message::error(start.to(self.cursor.span()), text));
        }
        self.cursor.close(Bracket::Round)?;
        let call = if is_cost { Call::Cost(function, args) } else { Call::Size(function, args) };
        Ok((self.add(call, start)?, (!is_cost).then_some(result)))
    }

    fn iteration(&mut self) -> Parse<Whole> {
        let first = self.cursor.advance();
        let usage = "It is written `iterate(count, start, \\a. step)`.";
        self.cursor.expect(OPEN, "`(`").map_err(|error| error.and(usage))?;
        let count = self.expression()?.number()?;
        self.cursor.expect(Kind::Comma, "`,`").map_err(|error| error.and(usage))?;
        let (start, sort) = self.size()?;
        self.cursor.expect(Kind::Comma, "`,`").map_err(|error| error.and(usage))?;
        let [name] = &read_binders(self.cursor)?[..] else {
            return Err(Message::error(self.cursor.span(), "Expected one variable.").and(usage));
        };
        if self.parameters.iter().any(|parameter| parameter.name == name.text) {
            return Err(Message::error(
                name.span,
                "A parameter has this name. Give the iteration another.",
            ));
        }
        // Sizes that are written out belong to the first sort that has as many components.
        let bases = (0..self.vocabulary.signature.base_sorts()).map(SortId);
        let Calls { symbol, domains, .. } = self.calls();
        let mut sorts = sort.into_iter().chain([symbol.result]).chain(bases);
        let sort = sorts.find(|sort| domains[sort.0].width() == start.len()).ok_or_else(|| {
            Message::error(first, "No sort has as many size components as this iteration's start.")
        })?;
        let accumulator = self.add(Call::Accumulator(name.text.clone(), sort), first)?;
        self.calls().scope.borrow_mut().push(accumulator);
        let step = self.size_of(sort)?;
        self.calls().scope.borrow_mut().pop();
        self.cursor.close(Bracket::Round)?;
        Ok((self.add(Call::Iterate { count, start, accumulator, step }, first)?, Some(sort)))
    }

    /// A tuple's whole size, if it is one call such as `F.s(q)`.
    pub fn whole_size(mut self, sort: SortId) -> Parse<Option<Vec<Expr>>> {
        let is_call = matches!(self.cursor.kind_ahead(1), Some(OPEN | Kind::Dot));
        let is_last = self.after_one() == Some(Kind::Close(Bracket::Angle));
        (self.calls.is_some() && is_call && is_last).then(|| self.size_of(sort)).transpose()
    }

    fn size_of(&mut self, sort: SortId) -> Parse<Vec<Expr>> {
        let (start, (size, _)) = (self.cursor.span(), self.size()?);
        let width = self.calls().domains[sort.0].width();
        if size.len() != width {
            let text = format!(
                "This size has {}, but a size of sort {} has {width}.",
                count(size.len(), "component"),
                code(&self.vocabulary.signature[sort].name)
            );
            return Err(Message::error(self.cursor.since(start), text));
        }
        Ok(size)
    }

    /// A whole size, with its sort if that shows: `q`, `F.s(q)`, `(x, y)` or one expression.
    fn size(&mut self) -> Parse<(Vec<Expr>, Option<SortId>)> {
        if self.cursor.at(OPEN) && bracket_with(self.cursor, Kind::Comma).is_some() {
            self.cursor.skip();
            let mut items = vec![self.expression()?.number()?];
            while self.cursor.eat(Kind::Comma) {
                items.push(self.expression()?.number()?);
            }
            return self.cursor.close(Bracket::Round).map(|_| (items, None));
        }
        if matches!(self.after_one(), Some(Kind::Comma | Kind::Close(_))) {
            let mut whole = self.whole()?;
            if whole.is_none()
                && let Ok(name) = { *self.cursor }.name("")
                && let Some(arg) = position(self.parameters, &name.text)
                && self.cursor.kind_ahead(1) != Some(OPEN)
            {
                self.cursor.skip();
                whole = Some((arg, Some(self.calls().symbol.args[arg])));
            }
            if let Some((slot, sort)) = whole {
                let width = sort.map_or(1, |sort| self.calls().domains[sort.0].width());
                return Ok(((0..width).map(|at| Expr::param(slot, at)).collect(), sort));
            }
        }
        Ok((vec![self.expression()?.number()?], None))
    }

    /// What follows the `name`, `name(...)` or `name.s(...)` that comes next.
    fn after_one(&self) -> Option<Kind> {
        let mut ahead = *self.cursor;
        ahead.name("").ok()?;
        if ahead.at(Kind::Dot) && ahead.kind_ahead(2) == Some(OPEN) {
            ahead.skip();
            ahead.eat_keyword("s").then_some(())?;
        }
        let mut depth = i32::from(ahead.eat(OPEN));
        while depth > 0 {
            depth += i32::from(ahead.kind()? == OPEN) - i32::from(ahead.at(CLOSE));
            ahead.skip();
        }
        ahead.kind()
    }
}
