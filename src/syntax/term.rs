//! Reads curried, bracketed and infix terms, with a stack of its own so that any depth is safe.

use super::cursor::Cursor;
use super::lambda::{read_binders, read_typed_binders};
use super::message::{Message, Parse};
use super::source::Span;
use super::token::{Bracket, CLOSE, Kind, OPEN};
use super::tree::{Form, Name, RawTerm};
use crate::limits;

/// The state inside one pair of brackets. Terms are indices of nodes.
#[derive(Default)]
struct Level {
    /// The opening bracket; `None` at the outermost level.
    opened: Option<(Bracket, Span)>,
    /// The `g` of `f g(x)`, which takes what the brackets hold.
    callee: Option<usize>,
    /// The terms before each comma.
    items: Vec<usize>,
    /// Infix symbols, with their precedence, that wait for their right argument.
    operators: Vec<(usize, u8)>,
    /// The application being read.
    current: Option<usize>,
}

struct Reader<'c, 'a> {
    cursor: &'c mut Cursor<'a>,
    term: RawTerm,
    level: Level,
    outer: Vec<Level>,
    /// How many brackets may be open at once.
    deepest: usize,
    /// Reads the start of a lambda, if one comes next.
    binders: fn(&mut Cursor) -> Parse<Vec<Name>>,
}

/// Reads as much as makes a term. `is_function` tells `f g(x)`, which is `f (g x)`, from `f x(y)`.
pub fn read_term(cursor: &mut Cursor, is_function: &dyn Fn(&str) -> bool) -> Parse<RawTerm> {
    Reader::new(cursor, limits::TERM_DEPTH).read(is_function, false)
}

/// The same for a start term, whose depth only its size bounds.
pub fn read_deep_term(cursor: &mut Cursor, is_function: &dyn Fn(&str) -> bool) -> Parse<RawTerm> {
    Reader::new(cursor, limits::START_TERM_SIZE).read(is_function, false)
}

/// Reads one name, or one term in brackets, as ARI writes them.
pub fn read_atom(cursor: &mut Cursor, has_lambdas: bool) -> Parse<RawTerm> {
    let binders = if has_lambdas { read_typed_binders } else { |_: &mut Cursor| Ok(Vec::new()) };
    Reader { binders, ..Reader::new(cursor, limits::TERM_DEPTH) }.read(&|_| false, true)
}

impl<'c, 'a> Reader<'c, 'a> {
    fn new(cursor: &'c mut Cursor<'a>, deepest: usize) -> Self {
        Self {
            cursor,
            term: RawTerm::default(),
            level: Level::default(),
            outer: Vec::new(),
            deepest,
            binders: read_binders,
        }
    }

    fn read(mut self, is_function: &dyn Fn(&str) -> bool, one_atom: bool) -> Parse<RawTerm> {
        while !(one_atom && self.outer.is_empty() && self.level.current.is_some()) {
            let Some(kind) = self.cursor.kind() else { break };
            let opened = self.level.opened.map(|(bracket, _)| bracket);
            if self.lambda()? {
                continue;
            }
            match (kind, kind.infix()) {
                (Kind::Word | Kind::Quoted, _) => self.name(is_function)?,
                (_, Some((_, precedence))) => self.operator(precedence)?,
                (Kind::Open(bracket @ (Bracket::Round | Bracket::Square)), _) => {
                    self.open(bracket, None)?;
                }
                (Kind::Comma, _) if opened.is_some() => {
                    let item = self.reduce(0)?;
                    self.level.items.push(item);
                    self.cursor.advance();
                }
                (Kind::Close(bracket), _) if opened == Some(bracket) => self.close()?,
                _ => break,
            }
        }
        self.term.root = self.reduce(0)?;
        match self.level.opened {
            Some((bracket, _)) => Err(self.cursor.expected(&format!("`{}`", bracket.closer()))),
            None => Ok(self.term),
        }
    }

    /// A lambda waits for its body like the operator that binds least.
    fn lambda(&mut self) -> Parse<bool> {
        let binders = (self.binders)(self.cursor)?;
        let Some(first) = binders.first() else { return Ok(false) };
        if self.level.current.is_some() {
            let text = "A lambda that is an argument goes in brackets: `map (\\x. s x) q`.";
            return Err(Message::error(self.cursor.since(first.span), text));
        }
        for name in binders {
            self.level.operators.push((self.term.add(name, Form::Lambda), 0));
        }
        Ok(true)
    }

    fn name(&mut self, is_function: &dyn Fn(&str) -> bool) -> Parse<()> {
        let name = self.cursor.name("a term")?;
        let is_call = self.level.current.is_some()
            && self.cursor.at(OPEN)
            && self.cursor.is_adjacent()
            && is_function(&name.text);
        let node = self.term.add(name, Form::Name);
        if is_call {
            return self.open(Bracket::Round, Some(node));
        }
        self.push(node, self.cursor.previous())
    }

    fn operator(&mut self, precedence: u8) -> Parse<()> {
        if self.level.current.is_none() {
            return self.prefix_operator();
        }
        // Only `++` and `::`, which bind least, group to the right.
        let left = self.reduce(precedence.max(1))?;
        let node = self.term.add(self.cursor.symbol_name()?, Form::Symbol);
        self.term.nodes[node].span.start = self.term.nodes[left].span.start;
        self.term.nodes[node].args.push(left);
        self.level.operators.push((node, precedence));
        Ok(())
    }

    /// `+(x, y)`, `(+) x y` or `+ x y`.
    fn prefix_operator(&mut self) -> Parse<()> {
        if !self.level.operators.is_empty()
            && !matches!(self.cursor.kind_ahead(1), Some(OPEN | CLOSE))
        {
            return Err(self.cursor.expected("a term"));
        }
        self.level.current = Some(self.term.add(self.cursor.symbol_name()?, Form::Symbol));
        Ok(())
    }

    fn open(&mut self, bracket: Bracket, callee: Option<usize>) -> Parse<()> {
        if self.outer.len() == self.deepest {
            let span = self.cursor.span();
            return Err(Message::past_limit(span, "This term", self.deepest, "levels of nesting"));
        }
        let opened = Some((bracket, self.cursor.advance()));
        let inner = Level { opened, callee, ..Level::default() };
        self.outer.push(std::mem::replace(&mut self.level, inner));
        Ok(())
    }

    fn close(&mut self) -> Parse<()> {
        let Level { items, operators, current, .. } = &self.level;
        if current.is_some() || !items.is_empty() || !operators.is_empty() {
            let item = self.reduce(0)?;
            self.level.items.push(item);
        }
        let inner = std::mem::replace(&mut self.level, self.outer.pop().unwrap_or_default());
        let (bracket, start) = inner.opened.expect("only an open bracket is closed");
        let span = start.to(self.cursor.advance());
        if bracket == Bracket::Square {
            let list = self.term.add(Name { text: "[]".to_owned(), span }, Form::List);
            self.term.nodes[list].args = inner.items;
            return self.push(list, span);
        }
        match (inner.callee.or(self.level.current), &inner.items[..]) {
            (Some(function), args) => self.apply(function, args, span)?,
            (None, &[term]) => {
                self.term.nodes[term].span = span;
                self.level.current = Some(term);
            }
            (None, []) => return Err(Message::error(span, "These brackets hold no term.")),
            (None, _) => {
                let text = "A pair is no term. Give it a constructor, as in `pair x y`.";
                return Err(Message::error(span, text));
            }
        }
        inner.callee.map_or(Ok(()), |callee| self.push(callee, span))
    }

    /// Starts an application with `node`, or adds it as an argument. It ends where `last` does.
    fn push(&mut self, node: usize, last: Span) -> Parse<()> {
        match self.level.current {
            Some(function) => self.apply(function, &[node], last),
            None => {
                self.level.current = Some(node);
                Ok(())
            }
        }
    }

    fn apply(&mut self, function: usize, args: &[usize], last: Span) -> Parse<()> {
        let function = &mut self.term.nodes[function];
        if function.form == Form::List {
            return Err(Message::error(last, "A list takes no arguments."));
        }
        function.args.extend(args);
        function.span.end = last.end;
        Ok(())
    }

    /// Ends the current application, and every waiting operator of at least this precedence.
    fn reduce(&mut self, precedence: u8) -> Parse<usize> {
        let mut term = self.level.current.take().ok_or_else(|| self.cursor.expected("a term"))?;
        while let Some((operator, _)) = self.level.operators.pop_if(|top| top.1 >= precedence) {
            self.apply(operator, &[term], self.term.nodes[term].span)?;
            term = operator;
        }
        Ok(term)
    }
}
