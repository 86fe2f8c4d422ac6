//! The one place that dispatches to proof statements: lines with no arrow that start with a keyword.
//!
//! A kind of statement is a file beside this one, a row in [`READERS`] and a line in [`print`].

use super::{full, functions, guard, lower, refund, share, step};
use crate::claim::guards::{Clause, CostClause};
use crate::claim::{Guards, Method, Problem, Refunds, Share, Witness};
use crate::syntax::cursor::Cursor;
use crate::syntax::message::Parse;
use crate::syntax::print::Printer;
use crate::syntax::source::Source;
use crate::syntax::term::read_term;
use crate::syntax::typing::{Node, Resolver, Variables, Vocabulary};
use crate::transform::Step;
use crate::trs::{SortId, Term};

/// The proof statements that have been read, before they are known to make up one method.
#[derive(Default)]
pub struct Statements {
    pub steps: Vec<Step>,
    pub refunds: Refunds,
    pub shares: Vec<Share>,
    pub outcomes: Vec<Clause>,
    pub costs: Vec<CostClause>,
    pub witness: Option<Witness>,
    pub by_innermost: bool,
    pub least: Option<u32>,
}

impl Statements {
    /// Puts them into the problem. Outcomes and costs stand in place of the defined symbols' tuples
    /// and of refunds.
    pub fn settle(self, problem: &mut Problem) {
        let Self { steps, refunds, shares, outcomes, costs, witness, by_innermost, least } = self;
        (problem.steps, problem.witness) = (steps, witness);
        if let Method::Monotone(algebra) = &mut problem.method {
            algebra.least = least.unwrap_or_default();
            return;
        }
        problem.by_innermost = by_innermost;
        let mut interpretation = std::mem::take(problem.method.interpretation_mut());
        problem.method = if outcomes.is_empty() && costs.is_empty() {
            Method::Tuples { interpretation, refunds, shares }
        } else {
            problem
                .trs
                .signature
                .defined_symbols()
                .for_each(|id| interpretation.tuples[id.0] = None);
            Method::Guards(Guards { sizes: interpretation, outcomes, costs })
        };
    }
}

/// Reads what follows the keyword.
type Reader = fn(&mut Cursor, &Context, &mut Statements) -> Parse<()>;

/// Statements are read in the order of the text, and only if the system has no error.
const READERS: &[(&str, Reader)] = &[
    ("by", step::read),
    ("refund", refund::read),
    ("share", share::read),
    ("outcome", guard::read_outcome),
    ("cost", guard::read_cost),
    ("lower", lower::read),
    ("values", full::read_least),
    ("sorts", |cursor, _, _| cursor.expect_keyword("inferred")),
];

/// The words inside statements, which the editor shows as keywords.
pub const WORDS: &[&str] = &[
    "inferred",
    "specialise",
    "split",
    "unfold",
    "drop",
    "skip",
    "in",
    "rule",
    "at",
    "loop",
    "steps",
    "layer",
    "from",
    "with",
    "if",
    "and",
    "stuck",
    "lemma",
    "induction",
    "base",
    "itself",
    "between",
    "innermost",
];

/// The proof statements of a problem, one a line. They follow the tuples.
pub fn print(problem: &Problem, printer: &Printer) -> Vec<String> {
    let interpretation = problem.interpretation();
    let least = problem.method.monotone().map(|algebra| algebra.least).filter(|&least| least > 0);
    let mut lines = Vec::from_iter(least.map(|least| format!("values >= {least}")));
    lines.extend(problem.by_innermost.then(|| "by innermost".to_owned()));
    let source = problem.trs.signature.functions.source.as_ref();
    lines.extend(source.map(|_| functions::STATEMENT.to_owned()));
    lines.extend(problem.steps.iter().map(step::print));
    for (&symbol, weights) in problem.method.refunds() {
        lines.push(refund::print(printer, symbol, weights, interpretation));
    }
    lines
        .extend(problem.method.shares().iter().map(|it| share::print(printer, it, interpretation)));
    lines.extend(guard::print(problem, printer));
    if let Some((witness, trs)) = problem.witnessed() {
        lines.extend(lower::print(&Printer::new(&trs.signature), witness));
    }
    lines
}

pub fn keywords() -> impl Iterator<Item = &'static str> {
    READERS.iter().map(|(keyword, _)| *keyword)
}

pub fn is_keyword(word: &str) -> bool {
    keywords().any(|keyword| keyword == word)
}

/// Reads one statement that starts with a keyword.
pub fn read(mut cursor: Cursor, context: &Context, statements: &mut Statements) -> Parse<()> {
    let reader = READERS.iter().find(|(keyword, _)| cursor.eat_keyword(keyword));
    reader.map_or(Ok(()), |(_, read)| read(&mut cursor, context, statements))?;
    cursor.finish()
}

/// What a statement may refer to.
pub struct Context<'a> {
    /// With its rules and tuples.
    pub problem: &'a Problem,
    pub vocabulary: &'a Vocabulary,
    pub source: &'a Source<'a>,
}

impl Context<'_> {
    /// Reads a fully applied term, up to a sign that is no part of one, such as `,`, `;` or `=`.
    /// A name that is no symbol is a variable, and is added to `variables` if it is new; a new one
    /// that is the whole term gets `sort`.
    pub fn term(
        &self,
        cursor: &mut Cursor,
        sort: SortId,
        variables: &mut Variables,
    ) -> Parse<Term> {
        let raw = read_term(cursor, &|name| self.vocabulary.is_function(name))?;
        let resolver = Resolver {
            vocabulary: self.vocabulary,
            source: self.source,
            is_variable: &|name| self.vocabulary.find(name).is_none(),
            partial: false,
            inferred_arities: false,
            is_start_term: false,
        };
        let mut errors = Vec::new();
        let nodes = resolver.resolve(&raw, sort, variables, &mut errors);
        errors.into_iter().next().map_or_else(|| Ok(Node::tree(&nodes)), Err)
    }
}
