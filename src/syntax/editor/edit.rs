//! Edits that put tuples into a person's text, and leave their comments and rules as they are.

use crate::algebra::{Expr, Tuple};
use crate::claim::Problem;
use crate::sorted::Sorted;
use crate::syntax::characters::{is_blank, is_line_break};
use crate::syntax::diagnostic::{Diagnostic, TextEdit};
use crate::syntax::message::Messages;
use crate::syntax::opened::Opened;
use crate::syntax::print::question_lines;
use crate::syntax::source::{Source, Span};
use crate::syntax::token::run_length;
use crate::syntax::tup::statement::Role;
use crate::syntax::tup::{inferred, proof};
use crate::syntax::{Printer, Reading, read};
use crate::trs::{Question, Rewriting, Start, Trs};

/// Adds a tuple with holes for each symbol that has none.
pub fn skeleton(text: &str) -> Result<Vec<TextEdit>, Vec<Diagnostic>> {
    let reading = read(text)?;
    let mut problem = reading.problem.clone();
    let has_guards = problem.method.guards().is_some();
    let has_costs = problem.method.monotone().is_none();
    let interpretation = problem.method.interpretation_mut();
    let signature = &problem.trs.signature;
    for (id, tuple) in signature.symbol_ids().zip(&mut interpretation.tuples) {
        let symbol = &signature[id];
        if has_guards && symbol.defined || !signature.is_named(id) {
            continue;
        }
        let name = |index: usize| match symbol.arity() {
            ..=3 if signature.is_function(symbol.args[index]) => ["F", "G", "H"][index].to_owned(),
            ..=3 => ["x", "y", "z"][index].to_owned(),
            _ => format!("x{}", index + 1),
        };
        let cost = if symbol.defined && has_costs { Expr::Hole } else { Expr::ZERO };
        let size = vec![Expr::Hole; interpretation.domains[symbol.result.0].width()];
        tuple
            .get_or_insert_with(|| Tuple::new((0..symbol.arity()).map(name).collect(), cost, size));
    }
    Ok(edits(text, &reading, &problem, Sorts::AsWritten))
}

/// Makes `text` put this question. The paper's tuples keep their meaning, by `by innermost`.
pub fn ask(text: &str, question: Question) -> Result<Vec<TextEdit>, Vec<Diagnostic>> {
    let reading = read(text)?;
    if question.start == Start::All && reading.as_written.is_some() {
        return Err(vec![Diagnostic::error(format!(
            "{} Remove that proof first.",
            inferred::NOT_FOR_ALL
        ))]);
    }
    let old = &reading.problem;
    let is_innermost = old.method.monotone().is_none() && !old.is_blank();
    let by_innermost = is_innermost && question.rewriting == Rewriting::Full;
    Ok(edits(text, &reading, &Problem { question, by_innermost, ..old.clone() }, Sorts::AsWritten))
}

/// What to do where a proof has split the sorts of a text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sorts {
    /// Nothing: its tuples may fit the text's own sorts too.
    AsWritten,
    /// Add `sorts inferred`.
    Inferred,
}

/// Makes `text` say what `proof` says. `proof` is a whole `.tup` text with the same rules. The text
/// keeps what it says of a bound, upper or lower, of which the proof says nothing.
pub fn insert_proof(
    text: &str,
    proof: &str,
    sorts: Sorts,
) -> Result<Vec<TextEdit>, Vec<Diagnostic>> {
    let reading = read(text)?;
    let problem = read(proof)?.problem;
    if !has_same_rules(reading.problem.trs.as_written(), problem.trs.as_written()) {
        return Err(vec![Diagnostic::error(
            "This proof is about other rules than those in the text.",
        )]);
    }
    Ok(edits(text, &reading, &problem, sorts))
}

/// Whether the systems differ in their sorts at most.
fn has_same_rules(one: &Trs, other: &Trs) -> bool {
    let names = |trs: &Trs| {
        trs.signature.symbols.iter().map(|symbol| symbol.name.clone()).collect::<Vec<_>>()
    };
    let mut rules = one.rules.iter().zip(&other.rules);
    names(one) == names(other)
        && one.rules.len() == other.rules.len()
        && rules.all(|(one, other)| {
            (&one.lhs, &one.rhs, one.steps) == (&other.lhs, &other.rhs, other.steps)
        })
}

fn edits(text: &str, old: &Reading, new: &Problem, sorts: Sorts) -> Vec<TextEdit> {
    let source = Source::new(text);
    let printer = Printer::new(&new.trs.signature);
    let mut editor = Editor::new(&source);
    let parts = |problem: &Problem| -> (Vec<String>, Vec<String>) {
        proof::print(problem, &Printer::new(&problem.trs.signature))
            .into_iter()
            .partition(|line| line.starts_with("lower "))
    };
    let ((old_lower, old_upper), (mut lower, upper)) = (parts(&old.problem), parts(new));
    let asked = question_lines(new);
    if new.question != old.problem.question
        || !new.is_blank() && asked != question_lines(&old.problem)
    {
        editor.ask(asked);
    }
    let is_witness_alone = new.witness.is_some() && printer.interpretation(new).is_empty();
    if !lower.is_empty() {
        lower =
            if lower == old_lower { Vec::new() } else { editor.replace_all(Part::Lower, lower) };
    }
    if is_witness_alone {
        editor.append(&[], &lower);
        return editor.finish();
    }
    let is_resorted = old.problem.trs.as_written().signature != new.trs.as_written().signature;
    // Specialising makes other symbols, so no tuple can stay in its place.
    let is_renamed =
        old.problem.trs.signature.functions.source != new.trs.signature.functions.source;
    if is_renamed {
        editor.replace_all(Part::Tuple, Vec::new());
        editor.statements.retain(|statement| statement.0 != Part::Tuple);
    }
    let (was, is) = (old.problem.interpretation(), new.interpretation());
    let kind = |problem: &Problem| problem.method.monotone().map(|algebra| algebra.kind);
    let is_resized =
        is_resorted || is_renamed || was.domains != is.domains || kind(&old.problem) != kind(new);
    let mut sizes = Vec::new();
    if is_resized {
        sizes = editor.replace_all(Part::Size, printer.sizes(new));
    }
    if is_resorted && sorts == Sorts::Inferred && old.as_written.is_none() {
        sizes.insert(0, inferred::STATEMENT.to_owned());
    }
    let mut added = Vec::new();
    if let Some(first) = editor.all(Part::Tuple).next().filter(|_| !sizes.is_empty()) {
        editor.changes.push((Span::at(first.start), sizes.join("\n") + "\n"));
    } else {
        added = sizes;
    }
    for symbol in new.trs.signature.symbol_ids() {
        let span = (!is_renamed)
            .then(|| old.ranges.tuples[symbol.0])
            .flatten()
            .map(|range| Span::new(source.bytes(range.from), source.bytes(range.to)));
        match (span, printer.tuple(symbol, new).map(|line| unbarred(line, text))) {
            // What has not changed stays as it was written.
            (Some(_), _) if !is_resized && was.tuple(symbol) == is.tuple(symbol) => {}
            (Some(span), line) => editor.changes.push((span, line.unwrap_or_default())),
            (None, line) => added.extend(line),
        }
    }
    let mut steps = Vec::new();
    if is_resized || upper != old_upper {
        steps = editor.replace_all(Part::Upper, upper);
    }
    steps.extend(lower);
    editor.append(&added, &steps);
    editor.finish()
}

/// Writes `[:]` for `[|:|]`, unless the text itself puts that sign between bars.
fn unbarred(line: String, text: &str) -> String {
    const SIGNS: [&str; 15] =
        ["[]", ":", "::", "+", "-", "*", "/", "++", "@", "<=", ">=", "==", "∧", "∨", "¬"];
    let bare = |sign: &str| {
        let barred = format!("|{sign}|");
        let rest = line.strip_prefix(&format!("[{barred}]"))?;
        let mut own = text.lines().filter(|line| !line.starts_with("lower "));
        (!own.any(|line| line.contains(&barred))).then(|| format!("[{sign}]{rest}"))
    };
    SIGNS.into_iter().find_map(bare).unwrap_or(line)
}

/// The statements that are replaced together.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Question,
    Size,
    Tuple,
    Upper,
    Lower,
    Other,
}

struct Editor<'a> {
    source: &'a Source<'a>,
    /// In their written places.
    statements: Vec<(Part, Span)>,
    /// Where new paragraphs go: not inside the braces or the formula that may hold the last rule.
    end: usize,
    changes: Vec<(Span, String)>,
}

impl<'a> Editor<'a> {
    fn new(source: &'a Source<'a>) -> Self {
        let opened = Opened::new(&mut Messages::new(source));
        let statements: Vec<(Part, Span)> = opened.with_statements(|statements, _| {
            let placed = statements.iter().filter_map(|statement| {
                let part = match statement.role {
                    Role::Question => Part::Question,
                    Role::Size => Part::Size,
                    Role::Tuple => Part::Tuple,
                    _ if inferred::is_statement(statement) => Part::Other,
                    Role::Proof if { statement.cursor }.eat_keyword("lower") => Part::Lower,
                    Role::Proof => Part::Upper,
                    _ => Part::Other,
                };
                Some((part, opened.written(statement.span)?))
            });
            placed.collect()
        });
        Self { source, statements, end: opened.end, changes: Vec::new() }
    }

    fn all(&self, part: Part) -> impl Iterator<Item = Span> + use<> {
        let all = self.statements.iter().filter(|statement| statement.0 == part);
        all.map(|statement| statement.1).collect::<Vec<_>>().into_iter()
    }

    /// The question stands at the top, unless more than comments come before the first statement.
    fn ask(&mut self, lines: Vec<String>) {
        let lines = self.replace_all(Part::Question, lines).join("\n");
        let is_top = |start: &usize| {
            let mut before = self.source.text[..*start].lines().map(str::trim);
            before.all(|line| line.is_empty() || line.starts_with('#'))
        };
        let top = self.statements.iter().map(|statement| statement.1.start).min().filter(is_top);
        match top {
            _ if lines.is_empty() => {}
            Some(start) => self.changes.push((Span::at(start), lines + "\n")),
            None => self.changes.push((Span::at(self.end), format!("\n{lines}"))),
        }
    }

    fn line_end(&self, offset: usize) -> usize {
        offset + run_length(&self.source.text[offset..], |c| !is_line_break(c))
    }

    /// Puts `lines` where the first statement of this kind is and removes the others. Returns the
    /// lines if there is no such place.
    fn replace_all(&mut self, part: Part, mut lines: Vec<String>) -> Vec<String> {
        for span in self.all(part) {
            if lines.is_empty() {
                self.remove(span);
            } else {
                self.changes.push((span, std::mem::take(&mut lines).join("\n")));
            }
        }
        lines
    }

    /// Removes a statement, with the line break before it unless a comment shares its line.
    fn remove(&mut self, span: Span) {
        let text = self.source.text;
        let end = self.line_end(span.end);
        let before = text[..span.start].trim_end_matches(|c| is_blank(c) && !is_line_break(c));
        let start = before
            .strip_suffix("\r\n")
            .or(before.strip_suffix(is_line_break))
            .unwrap_or(before)
            .len();
        let is_alone = text[span.end..end].chars().all(is_blank);
        self.changes.push((if is_alone { Span::new(start, end) } else { span }, String::new()));
    }

    /// Adds tuples after the last tuple, and proof statements after everything.
    fn append(&mut self, tuples: &[String], steps: &[String]) {
        let after = self.all(Part::Tuple).last().or(self.all(Part::Size).last());
        let (place, gap) = match after {
            Some(last) => (self.line_end(last.end).min(self.end), "\n"),
            None => (self.end, "\n\n"),
        };
        for (lines, place, gap) in [(tuples, place, gap), (steps, self.end, "\n\n")] {
            if !lines.is_empty() {
                self.changes.push((Span::at(place), gap.to_owned() + &lines.join("\n")));
            }
        }
    }

    fn finish(mut self) -> Vec<TextEdit> {
        let line_break = if self.source.text.contains("\r\n") { "\r\n" } else { "\n" };
        self.changes.order_by_key(|(span, _)| (span.start, span.end));
        let changes =
            self.changes.into_iter().filter(|(span, insert)| span.of(self.source.text) != insert);
        changes
            .map(|(span, insert)| self.source.edit(span, insert.replace('\n', line_break)))
            .collect()
    }
}
