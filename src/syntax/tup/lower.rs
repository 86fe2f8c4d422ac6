//! A lower bound's statements, such as `lower loop fib (s (s x)); steps 5; layer x = s x`.

use super::proof::{Context, Statements};
use crate::claim::witness::{By, Family, Layer, Lemma, Loop, Path, Step, Witness};
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse, code};
use crate::syntax::print::Printer;
use crate::syntax::token::Kind;
use crate::syntax::typing::Variables;
use crate::trs::{Signature, SortId, Term, VarId, Variable};

pub fn read(cursor: &mut Cursor, context: &Context, statements: &mut Statements) -> Parse<()> {
    let keyword = cursor.previous();
    let mut reader = Reader { cursor, context, variables: Variables::default() };
    let witness = if reader.cursor.eat_keyword("loop") {
        Witness::Loop(reader.read_loop()?)
    } else if reader.cursor.eat_keyword("lemma") {
        Witness::Lemmas(vec![reader.read_lemma(&context.problem.trs.signature)?])
    } else {
        return Err(reader.cursor.expected("`loop` or `lemma`"));
    };
    match (&mut statements.witness, witness) {
        (Some(Witness::Lemmas(earlier)), Witness::Lemmas(lemma)) => earlier.extend(lemma),
        (Some(_), _) => {
            let text = "The text already has a lower bound. Keep one loop, or the lemmas.";
            return Err(Message::error(keyword, text));
        }
        (none, witness) => *none = Some(witness),
    }
    Ok(())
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
        let vars = self.finish("`layer` or `from`, in this order")?;
        Ok(Loop { vars, turn, layers, entry })
    }

    fn read_lemma(&mut self, signature: &Signature) -> Parse<Lemma> {
        let call = self.term(SortId(0))?;
        self.cursor.expect(Kind::Equals, "`=` and the result")?;
        let result = self.term(call.head().map_or(SortId(0), |head| signature[head].result))?;
        let mut families = Vec::new();
        while self.eat_clause("layer") {
            let layer = self.layer()?;
            self.cursor.expect(Kind::Comma, "`,` and the base")?;
            families
                .push(Family { base: self.term(self.variables.list[layer.var.0].sort)?, layer });
        }
        let mut induction = None;
        if self.eat_clause("induction") {
            induction = Some((self.variable()?, self.steps("base")?));
        }
        let steps = self.steps("steps")?;
        let vars = self.finish("`layer`, `induction`, `base` or `steps`, in this order")?;
        Ok(Lemma { vars, call, result, families, induction, steps })
    }

    /// The variables of the statement, which must have no further clause.
    fn finish(&mut self, clauses: &str) -> Parse<Vec<Variable>> {
        if self.cursor.eat(Kind::Semicolon) && !self.cursor.at_end() {
            return Err(self.cursor.expected(clauses));
        }
        Ok(std::mem::take(&mut self.variables.list))
    }

    /// The steps of a clause that may be left out.
    fn steps(&mut self, keyword: &str) -> Parse<Vec<Step>> {
        if self.eat_clause(keyword) {
            self.cursor.separated(Kind::Comma, read_step)
        } else {
            Ok(Vec::new())
        }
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
        Ok(Path { start, steps: self.steps("steps")? })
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

/// `3`, `lemma 1` or `itself`, with `at 1.2` unless it is at the root.
fn read_step(cursor: &mut Cursor) -> Parse<Step> {
    let by = if cursor.eat_keyword("itself") {
        By::Itself
    } else if cursor.eat_keyword("lemma") {
        By::Lemma(read_ordinal(cursor, "the number of a lemma")?)
    } else {
        By::Rule(read_ordinal(cursor, "the number of a rule")?)
    };
    let position = match cursor.eat_keyword("at") {
        true => cursor
            .separated(Kind::Dot, |cursor| read_ordinal(cursor, "the number of an argument"))?,
        false => Vec::new(),
    };
    Ok(Step { by, position })
}

/// A number counted from 1, as an index.
fn read_ordinal(cursor: &mut Cursor, what: &str) -> Parse<usize> {
    let index = cursor.natural(what)?.checked_sub(1);
    index.ok_or_else(|| {
        Message::error(cursor.previous(), "Rules, lemmas and arguments are counted from 1.")
    })
}

pub fn print(printer: &Printer, witness: &Witness) -> Vec<String> {
    match witness {
        Witness::Loop(witness) => vec![print_loop(printer, witness)],
        Witness::Lemmas(lemmas) => lemmas.iter().map(|lemma| print_lemma(printer, lemma)).collect(),
    }
}

fn print_loop(printer: &Printer, Loop { vars, turn, layers, entry }: &Loop) -> String {
    let path = |path: &Path| printer.term(&path.start, vars) + &print_steps("steps", &path.steps);
    let mut text = format!("lower loop {}", path(turn));
    text.extend(layers.iter().map(|layer| print_layer(printer, layer, vars)));
    text.extend(entry.iter().map(|entry| format!("; from {}", path(entry))));
    text
}

fn print_lemma(printer: &Printer, lemma: &Lemma) -> String {
    let term = |term: &Term| printer.term(term, &lemma.vars);
    let mut text = format!("lower lemma {} = {}", term(&lemma.call), term(&lemma.result));
    for Family { layer, base } in &lemma.families {
        text += &format!("{}, {}", print_layer(printer, layer, &lemma.vars), term(base));
    }
    if let Some((var, base)) = &lemma.induction {
        text += &format!("; induction {}{}", term(&Term::Var(*var)), print_steps("base", base));
    }
    text + &print_steps("steps", &lemma.steps)
}

fn print_layer(printer: &Printer, layer: &Layer, vars: &[Variable]) -> String {
    let var = printer.term(&Term::Var(layer.var), vars);
    format!("; layer {var} = {}", printer.term(&layer.term, vars))
}

/// The clause, or nothing if there are no steps.
fn print_steps(keyword: &str, steps: &[Step]) -> String {
    let step = |step: &Step| {
        let by = match step.by {
            By::Rule(rule) => (rule + 1).to_string(),
            By::Lemma(lemma) => format!("lemma {}", lemma + 1),
            By::Itself => "itself".to_owned(),
        };
        let indices: Vec<String> =
            step.position.iter().map(|index| (index + 1).to_string()).collect();
        if indices.is_empty() { by } else { format!("{by} at {}", indices.join(".")) }
    };
    let steps: Vec<String> = steps.iter().map(step).collect();
    if steps.is_empty() { String::new() } else { format!("; {keyword} {}", steps.join(", ")) }
}
