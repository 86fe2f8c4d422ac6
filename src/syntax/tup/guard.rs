//! The statements of a proof by guards:
//! `outcome gt x y = true with x >= y + 1` and `cost cond true x y = (x - y)*x if x >= y`.

use super::expr::{Type, read_expr};
use super::parameter::Parameter;
use super::proof::{Context, Statements};
use crate::algebra::{Expr, Param};
use crate::claim::Problem;
use crate::claim::guards::STUCK;
use crate::claim::guards::{Clause, CostClause, Pattern, Relation, Test};
use crate::syntax::characters::between_bars;
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse, code};
use crate::syntax::print::Printer;
use crate::syntax::token::Kind;
use crate::trs::{SortId, SymbolId};

const RELATIONS: [(Relation, Kind, &str); 3] = [
    (Relation::AtLeast, Kind::AtLeast, ">="),
    (Relation::Equal, Kind::Equals, "="),
    (Relation::AtMost, Kind::AtMost, "<="),
];

pub fn read_outcome(
    cursor: &mut Cursor,
    context: &Context,
    statements: &mut Statements,
) -> Parse<()> {
    let mut reader = Reader::through_equals(cursor, context)?;
    reader.pattern(cursor, context.problem.trs.signature[reader.symbol].result)?;
    let outcome = reader.clause(cursor, "with")?;
    statements.outcomes.push(outcome);
    Ok(())
}

pub fn read_cost(cursor: &mut Cursor, context: &Context, statements: &mut Statements) -> Parse<()> {
    let reader = Reader::through_equals(cursor, context)?;
    let cost = reader.expr(cursor)?;
    let clause = reader.clause(cursor, "if")?;
    statements.costs.push(CostClause { clause, cost });
    Ok(())
}

struct Reader<'a> {
    context: &'a Context<'a>,

    symbol: SymbolId,
    patterns: Vec<Pattern>,
    /// The patterns that are names, and the place of each.
    parameters: Vec<Parameter<'a>>,
    places: Vec<usize>,
}

impl<'a> Reader<'a> {
    /// Reads a defined symbol, its arguments and the `=`.
    fn through_equals(cursor: &mut Cursor, context: &'a Context) -> Parse<Self> {
        let signature = &context.problem.trs.signature;
        let start = cursor.span();
        let named = cursor.symbol_name().ok().and_then(|name| context.vocabulary.find(&name.text));
        let symbol = named.filter(|&symbol| signature[symbol].defined).ok_or_else(|| {
            Message::error(start, "Expected a symbol that rules define.")
                .and("If this line is meant as a rule, it needs `->`.")
        })?;
        let (patterns, parameters, places) = Default::default();
        let mut reader = Self { context, symbol, patterns, parameters, places };
        for &sort in &signature[symbol].args {
            reader.pattern(cursor, sort)?;
        }
        cursor.expect(Kind::Equals, "`=` after the arguments")?;
        Ok(reader)
    }

    fn pattern(&mut self, cursor: &mut Cursor, sort: SortId) -> Parse<()> {
        if cursor.eat_keyword(STUCK) {
            self.patterns.push(Pattern::Stuck);
            return Ok(());
        }
        let signature = &self.context.problem.trs.signature;
        let name =
            cursor.symbol_name().map_err(|_| cursor.expected("a name, a constant or `stuck`"))?;
        let refuse =
            |why: &str| Err(Message::error(name.span, format!("{} {why}", code(&name.text))));
        match self.context.vocabulary.find(&name.text) {
            Some(id) if signature[id].defined || signature[id].arity() > 0 => {
                return refuse("cannot stand here: only a name, a constant or `stuck` can.");
            }
            Some(id) if signature[id].result != sort => {
                return refuse(&format!("does not have the sort {}.", code(&signature[sort].name)));
            }
            Some(id) => self.patterns.push(Pattern::Constant(id)),
            None if self.parameters.iter().any(|other| other.name == name.text) => {
                return refuse("is used twice. Give each place a name of its own.");
            }
            None => {
                let domain = &self.context.problem.interpretation().domains[sort.0];
                self.places.push(self.patterns.len());
                self.parameters.push(Parameter { name: name.text.clone(), domain });
                self.patterns.push(Pattern::Name(name.text));
            }
        }
        Ok(())
    }

    fn expr(&self, cursor: &mut Cursor) -> Parse<Expr> {
        let expr = read_expr(cursor, &self.parameters, self.context.vocabulary, Type::Number)?;
        Ok(expr.substitute(&|Param { arg, component }| Expr::param(self.places[arg], component)))
    }

    /// Reads the tests, if `keyword` opens any.
    fn clause(self, cursor: &mut Cursor, mut keyword: &str) -> Parse<Clause> {
        let mut tests = Vec::new();
        while cursor.eat_keyword(keyword) {
            let left = self.expr(cursor)?;
            let Some(&(relation, ..)) = RELATIONS.iter().find(|(_, kind, _)| cursor.eat(*kind))
            else {
                return Err(cursor
                    .expected("`>=`, `<=` or `=`")
                    .and("For `x > y`, write `x >= y + 1`."));
            };
            tests.push(Test { left, relation, right: self.expr(cursor)? });
            keyword = "and";
        }
        Ok(Clause { symbol: self.symbol, patterns: self.patterns, tests })
    }
}

/// The outcomes and then the costs, one a line.
pub fn print(problem: &Problem, printer: &Printer) -> Vec<String> {
    let Some(guards) = problem.method.guards() else { return Vec::new() };
    let outcomes = guards.outcomes.iter().map(|clause| line(problem, printer, clause, None));
    let costs = guards.costs.iter();
    outcomes.chain(costs.map(|it| line(problem, printer, &it.clause, Some(&it.cost)))).collect()
}

fn line(problem: &Problem, printer: &Printer, clause: &Clause, cost: Option<&Expr>) -> String {
    let mut words = vec![printer.symbol(clause.symbol)];
    let mut parameters = Vec::new();
    for (pattern, sort) in
        clause.patterns.iter().zip(printer.signature.sorts_with_result(clause.symbol))
    {
        let name = if let Pattern::Name(name) = pattern { name.clone() } else { String::new() };
        let parameter = Parameter { name, domain: &problem.interpretation().domains[sort.0] };
        let word = match pattern {
            Pattern::Name(_) => parameter.spelled(),
            Pattern::Constant(constant) => printer.symbol(*constant),
            Pattern::Stuck => STUCK.to_owned(),
        };
        words.push(if word == STUCK && *pattern != Pattern::Stuck {
            between_bars(&word)
        } else {
            word
        });
        parameters.push(parameter);
    }
    let expr = |expr| printer.expr(expr, &parameters);
    words.extend(cost.map(expr));
    words.insert(words.len() - 1, "=".to_owned());
    let (keyword, mut joint) = if cost.is_some() { ("cost", "if") } else { ("outcome", "with") };
    for Test { left, relation, right } in &clause.tests {
        let signs = RELATIONS.iter().filter(|(other, ..)| other == relation);
        words.extend(
            signs.map(|(.., sign)| format!("{joint} {} {sign} {}", expr(left), expr(right))),
        );
        joint = "and";
    }
    format!("{keyword} {}", words.join(" "))
}
