//! Reads interpretations for every strategy: polynomials, matrices, and tuples with `x.c`.

pub mod head;
mod matrix;

use super::expr::{Type, read_expr};
use super::parameter::Parameter;
use super::proof::{Context, Statements};
use super::statement::{Role, Statement};
use super::tuple::{TupleReader, open_tuple, read_parameters};
use crate::algebra::{Expr, Param, SizeDomain, Tuple};
use crate::claim::{Kind as Notation, Monotone};
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse};
use crate::syntax::source::Span;
use crate::syntax::token::{Bracket, Kind, OPEN};
use crate::syntax::typing::Vocabulary;
use crate::trs::{Asking, Rewriting, Signature, SymbolId};

const ANGLE: Kind = Kind::Open(Bracket::Angle);

/// The blank algebra that the statements fill in, or `None` if they are the paper's tuples.
/// `written` is what the text says of its question, and `rewriting` what is asked in the end.
pub fn blank(
    statements: &[Statement],
    written: Asking,
    rewriting: Rewriting,
    signature: &Signature,
) -> Option<Monotone> {
    let with_role = |role| statements.iter().filter(move |statement| statement.role == role);
    let says = |words: &[&str]| {
        with_role(Role::Proof)
            .any(|&Statement { mut cursor, .. }| words.iter().all(|word| cursor.eat_keyword(word)))
    };
    if ["refund", "share", "outcome", "cost"].into_iter().any(|keyword| says(&[keyword])) {
        return None;
    }
    let bodies: Vec<Cursor> = with_role(Role::Tuple).filter_map(|it| body(it.cursor)).collect();
    let has_sizes = with_role(Role::Size).next().is_some();
    let width = bodies.iter().find_map(|&body| matrix::dimension(body));
    let has_square = bodies.iter().any(|body| has(body, Kind::Open(Bracket::Square)));
    let is_full = rewriting == Rewriting::Full && !says(&["by", "innermost"]);
    let kind = if has_sizes || bodies.iter().any(|body| body.at(ANGLE)) {
        let names_c = with_role(Role::Size).any(|it| mentions_cost(it.cursor, |_| true));
        let reads_costs = bodies.iter().any(|&body| mentions_cost(body, |it| it == Kind::Dot));
        (is_full || written.rewriting.is_some() && reads_costs && !names_c)
            .then_some(Notation::Tuple)?
    } else if width.is_some() || has_square {
        Notation::Matrix
    } else if bodies.iter().any(is_pair) || bodies.is_empty() && !says(&["values"]) {
        is_full.then_some(Notation::Tuple)?
    } else {
        Notation::Polynomial
    };
    Some(Monotone::empty(kind, width.unwrap_or(2), signature))
}

/// What follows the `=`, unless that is nothing.
fn body(mut cursor: Cursor) -> Option<Cursor> {
    while !cursor.at_end() && !cursor.eat(Kind::Equals) {
        cursor.skip();
    }
    (!cursor.at_end()).then_some(cursor)
}

fn has(cursor: &Cursor, kind: Kind) -> bool {
    cursor.rest().iter().any(|token| token.kind == kind)
}

/// Whether a comma stands outside every call, as in a tuple that lacks its angle brackets.
fn is_pair(body: &Cursor) -> bool {
    let (outside, mut depth) = (i32::from(body.at(OPEN)), 0);
    let before_last = body.rest().split_last().map_or(&[][..], |(_, before)| before);
    before_last.iter().any(|token| {
        depth += i32::from(matches!(token.kind, Kind::Open(_)));
        depth -= i32::from(matches!(token.kind, Kind::Close(_)));
        token.kind == Kind::Comma && depth <= outside && (outside == 0 || depth == 1)
    })
}

/// Whether the name `c` follows a token that passes the test.
fn mentions_cost(cursor: Cursor, after: fn(Kind) -> bool) -> bool {
    let mut pairs = cursor.rest().windows(2);
    pairs.any(|pair| after(pair[0].kind) && pair[1].span.of(cursor.text) == Monotone::COST)
}

/// The components of a sort whose `size` line gives this domain.
pub fn with_cost(size: &SizeDomain, span: Span) -> Parse<SizeDomain> {
    let text = match size {
        SizeDomain::Set => "Under full rewriting a size is made of numbers: it cannot be a set.",
        SizeDomain::Components(names) if names.iter().any(|name| name == Monotone::COST) => {
            "Under full rewriting `x.c` is the cost of `x`. Give this component another name."
        }
        _ => return Ok(Monotone::with_cost(size)),
    };
    Err(Message::error(span, text))
}

/// Reads the `>= 2` of a `values` statement.
pub fn read_least(
    cursor: &mut Cursor,
    context: &Context,
    statements: &mut Statements,
) -> Parse<()> {
    let keyword = cursor.previous();
    if context.problem.method.monotone().is_none_or(|it| it.kind != Notation::Polynomial) {
        let text = "Only a polynomial interpretation can raise its least value.";
        return Err(Message::error(keyword, text));
    }
    cursor.expect(Kind::AtLeast, "`>=` and the least value")?;
    match statements.least.replace(cursor.natural("the least value")? as u32) {
        Some(_) => Err(Message::error(keyword, "The text already has a `values` line.")),
        None => Ok(()),
    }
}

/// Reads what follows the symbol. `closer` ends the parameters, as in `POL(f(x))`.
pub fn read_function(
    cursor: &mut Cursor,
    (symbol, closer): (SymbolId, Option<Bracket>),
    vocabulary: &Vocabulary,
    algebra: &Monotone,
) -> Parse<Tuple> {
    let params = read_parameters(cursor, symbol, vocabulary)?;
    closer.map(|bracket| cursor.close(bracket)).transpose()?;
    cursor.expect(Kind::Equals, "`=`")?;
    let (declared, domains) = (&vocabulary.signature[symbol], &algebra.functions.domains);
    let start = cursor.span();
    let components = match algebra.kind {
        Notation::Polynomial => {
            let parameters = Parameter::list(params.clone(), declared, domains);
            vec![read_expr(cursor, &parameters, vocabulary, Type::Number)?]
        }
        Notation::Matrix => matrix::read(cursor, &params, domains[0].width())?,
        Notation::Tuple => read_pair(cursor, &params, symbol, vocabulary, domains)?,
    };
    if components.iter().any(|component| component.any(&|expr| *expr == Expr::Inf)) {
        let text = "An interpretation for every strategy has finite values: `inf` cannot fall.";
        return Err(Message::error(cursor.since(start), text));
    }
    // Other tools end each line of an interpretation with a comma.
    if cursor.rest().len() == 1 && algebra.kind != Notation::Tuple {
        cursor.eat(Kind::Comma);
    }
    cursor.finish()?;
    Ok(Monotone::function(params, components))
}

/// `<cost, size>`. Each parameter is listed twice: for its size, and then for its cost.
fn read_pair(
    cursor: &mut Cursor,
    params: &[String],
    symbol: SymbolId,
    vocabulary: &Vocabulary,
    domains: &[SizeDomain],
) -> Parse<Vec<Expr>> {
    let declared = &vocabulary.signature[symbol];
    let named = |domain: &SizeDomain| match Monotone::without_cost(domain) {
        SizeDomain::Number => SizeDomain::Components(vec![Monotone::SIZE.to_owned()]),
        sizes => sizes,
    };
    let sizes: Vec<SizeDomain> = domains.iter().map(named).collect();
    let cost = SizeDomain::Components(vec![Monotone::COST.to_owned()]);
    let mut parameters = Parameter::list(params.to_vec(), declared, &sizes);
    parameters.extend(params.iter().map(|name| Parameter { name: name.clone(), domain: &cost }));
    open_tuple(cursor)?;
    let mut components = vec![read_expr(cursor, &parameters, vocabulary, Type::Number)?];
    cursor.expect(Kind::Comma, "the `,` of `<cost, size>`")?;
    let (result, sort) = (&domains[declared.result.0], &vocabulary.signature[declared.result]);
    let reader = TupleReader { parameters: &parameters, vocabulary, calls: None };
    components.extend(reader.size(cursor, &Monotone::without_cost(result), &sort.name)?);
    cursor.close(Bracket::Angle)?;
    let placed = |Param { arg, component }| match arg.checked_sub(params.len()) {
        Some(arg) => Expr::param(arg, 0),
        None => Expr::param(arg, component + 1),
    };
    Ok(components.iter().map(|component| component.substitute(&placed)).collect())
}
