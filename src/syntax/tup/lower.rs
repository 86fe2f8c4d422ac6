//! A lower bound's statement: `lower loop fib (s (s x)); steps 5; layer x = s x`.

use super::proof::Context;
use crate::check::lower::{Layer, Loop, Path, Step, Witness};
use crate::problem::Problem;
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse, code};
use crate::syntax::print::Printer;
use crate::syntax::token::Kind;
use crate::syntax::typing::Variables;
use crate::trs::{SortId, Term, VarId, Variable};

pub fn read(cursor: &mut Cursor, context: &Context, problem: &mut Problem) -> Parse<()> {
    let keyword = cursor.previous();
    cursor.expect_keyword("loop")?;
    let mut reader = Reader { cursor, context, variables: Variables::default() };
    let witness = Witness::Loop(reader.read_loop()?);
    match problem.witness.replace(witness) {
        Some(_) => Err(Message::error(keyword, "The text already has a lower bound. Keep one.")),
        None => Ok(()),
    }
}

/// Reads the clauses of one statement, which share their variables.
struct Reader<'r, 'c, 'x> {
    cursor: &'r mut Cursor<'c>,
    context: &'r Context<'x>,
    variables: Variables,
}

impl Reader<'_, '_, '_> {
    fn read_loop(&mut self) -> Parse<Loop> {
        let turn = self.path()?;
        let mut layers = Vec::new();
        while self.eat_clause("layer") {
            layers.push(self.layer()?);
        }
        let entry = self.eat_clause("from").then(|| self.path()).transpose()?;
        if self.cursor.eat(Kind::Semicolon) && !self.cursor.at_end() {
            let what = if entry.is_some() { "nothing more" } else { "`layer` or `from`" };
            return Err(self.cursor.expected(what));
        }
        Ok(Loop { vars: std::mem::take(&mut self.variables.list), turn, layers, entry })
    }

    /// Passes a semicolon and the keyword, if both come next.
    fn eat_clause(&mut self, keyword: &str) -> bool {
        let mut ahead = *self.cursor;
        let found = ahead.eat(Kind::Semicolon) && ahead.eat_keyword(keyword);
        if found {
            *self.cursor = ahead;
        }
        found
    }

    fn term(&mut self, sort: SortId) -> Parse<Term> {
        self.context.term(self.cursor, sort, &mut self.variables)
    }

    fn path(&mut self) -> Parse<Path> {
        let start = self.term(SortId(0))?;
        self.cursor.expect(Kind::Semicolon, "`;` and the steps")?;
        self.cursor.expect_keyword("steps")?;
        Ok(Path { start, steps: self.cursor.separated(Kind::Comma, read_step)? })
    }

    /// `x = s x`.
    fn layer(&mut self) -> Parse<Layer> {
        let var = self.variable()?;
        self.cursor.expect(Kind::Equals, "`=`")?;
        Ok(Layer { var, term: self.term(self.variables.list[var.0].sort)? })
    }

    fn variable(&mut self) -> Parse<VarId> {
        let name = self.cursor.name("a variable")?;
        self.variables.find(&name.text).ok_or_else(|| {
            let text = format!("{} is no variable of the terms before it.", code(&name.text));
            Message::error(name.span, text)
        })
    }
}

/// `3` at the root, or `3 at 1.2`.
fn read_step(cursor: &mut Cursor) -> Parse<Step> {
    let rule = read_ordinal(cursor, "the number of a rule")?;
    let position = match cursor.eat_keyword("at") {
        true => cursor
            .separated(Kind::Dot, |cursor| read_ordinal(cursor, "the number of an argument"))?,
        false => Vec::new(),
    };
    Ok(Step { rule, position })
}

/// A number counted from 1, as an index.
fn read_ordinal(cursor: &mut Cursor, what: &str) -> Parse<usize> {
    let index = cursor.natural(what)?.checked_sub(1);
    index
        .ok_or_else(|| Message::error(cursor.previous(), "Rules and arguments are counted from 1."))
}

pub fn print(printer: &Printer, witness: &Witness) -> Vec<String> {
    let Witness::Loop(Loop { vars, turn, layers, entry }) = witness;
    let path = |keyword: &str, path: &Path| {
        format!("{keyword} {}; steps {}", printer.term(&path.start, vars), print_steps(&path.steps))
    };
    let mut clauses = vec![path("lower loop", turn)];
    clauses.extend(layers.iter().map(|layer| print_layer(printer, layer, vars)));
    clauses.extend(entry.iter().map(|entry| path("from", entry)));
    vec![clauses.join("; ")]
}

fn print_layer(printer: &Printer, layer: &Layer, vars: &[Variable]) -> String {
    let var = printer.term(&Term::Var(layer.var), vars);
    format!("layer {var} = {}", printer.term(&layer.term, vars))
}

fn print_steps(steps: &[Step]) -> String {
    let step = |step: &Step| {
        let indices: Vec<String> =
            step.position.iter().map(|index| (index + 1).to_string()).collect();
        let at = if indices.is_empty() { "" } else { " at " };
        format!("{}{at}{}", step.rule + 1, indices.join("."))
    };
    steps.iter().map(step).collect::<Vec<_>>().join(", ")
}
