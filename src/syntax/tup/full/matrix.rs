//! Reads `[[1, 1], [0, 1]]*x + [0, 1]`, also as `(1 1; 0 1) x + (0; 1)`.

use crate::algebra::Expr;
use crate::claim::Affine;
use crate::limits;
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse, code, count};
use crate::syntax::source::Span;
use crate::syntax::token::{Bracket, Kind};
use crate::syntax::tup::constant;

type Rows = Vec<Vec<Expr>>;

/// What may stand before a parameter, or alone.
enum Factor {
    Entry(Expr),
    Rows(Rows),
}

/// The dimension that the first matrix or vector from here on has. Round brackets count only
/// around several rows, since `(0, 1)` may be meant as a tuple.
pub fn dimension(mut cursor: Cursor) -> Option<usize> {
    while !cursor.at_end() {
        let is_square = cursor.at(Kind::Open(Bracket::Square));
        match read_rows(&mut { cursor }) {
            Ok(rows) if is_square || rows.len() > 1 => return Some(rows.len().max(rows[0].len())),
            _ => cursor.skip(),
        }
    }
    None
}

/// One expression for each of `width` rows.
pub fn read(cursor: &mut Cursor, params: &[String], width: usize) -> Parse<Vec<Expr>> {
    if cursor.at(Kind::Question) && cursor.rest().len() == 1 {
        cursor.skip();
        return Ok(vec![Expr::Hole; width]);
    }
    let mut affine = Affine::zero(params.len(), width);
    let mut seen = Vec::new();
    cursor.separated(Kind::Plus, |cursor| {
        let start = cursor.span();
        let factor = read_factor(cursor)?;
        let span = cursor.since(start);
        let is_read = cursor.eat(Kind::Star) || cursor.kind().is_some_and(Kind::is_name);
        let arg = is_read.then(|| read_parameter(cursor, params)).transpose()?;
        match arg {
            Some(arg) => affine.matrices[arg] = matrix(factor, width, span)?,
            None => affine.vector = vector(factor, width, span)?,
        }
        if seen.contains(&arg) {
            let text = "A function has one matrix for each parameter, and one vector. Add them up.";
            return Err(Message::error(cursor.since(start), text));
        }
        seen.push(arg);
        Ok(())
    })?;
    Ok(affine.components())
}

fn read_parameter(cursor: &mut Cursor, params: &[String]) -> Parse<usize> {
    let name = cursor.name("a parameter")?;
    params.iter().position(|param| *param == name.text).ok_or_else(|| {
        Message::error(name.span, format!("{} is no parameter of this function.", code(&name.text)))
    })
}

fn read_factor(cursor: &mut Cursor) -> Parse<Factor> {
    match cursor.kind() {
        Some(Kind::Open(_)) => read_rows(cursor).map(Factor::Rows),
        Some(kind) if kind.is_name() && { *cursor }.digits().is_none() => {
            Ok(Factor::Entry(Expr::Const(1.into())))
        }
        _ => read_entry(cursor, "a matrix, a vector or a parameter").map(Factor::Entry),
    }
}

fn matrix(factor: Factor, width: usize, span: Span) -> Parse<Rows> {
    match factor {
        Factor::Entry(Expr::Hole) => Ok(vec![vec![Expr::Hole; width]; width]),
        Factor::Entry(scale) => {
            let mut rows = Affine::identity(width);
            rows.iter_mut().enumerate().for_each(|(index, row)| row[index] = scale.clone());
            Ok(rows)
        }
        Factor::Rows(rows) if rows.len() == width && rows.iter().all(|it| it.len() == width) => {
            Ok(rows)
        }
        Factor::Rows(_) => {
            let (rows, entries) = (count(width, "row"), count(width, "number"));
            let text = format!("A matrix needs {rows} of {entries} here: all have one dimension.");
            Err(Message::error(span, text))
        }
    }
}

fn vector(factor: Factor, width: usize, span: Span) -> Parse<Vec<Expr>> {
    let entries = match factor {
        Factor::Entry(entry) if entry == Expr::Hole || entry == Expr::ZERO => vec![entry; width],
        Factor::Entry(entry) => vec![entry],
        Factor::Rows(rows) if rows.len() == 1 || rows.iter().all(|it| it.len() == 1) => {
            rows.concat()
        }
        Factor::Rows(_) => {
            return Err(Message::error(span, "A matrix needs a parameter after it, as in `*x`."));
        }
    };
    if entries.len() != width {
        let (numbers, example) = (count(width, "number"), vec!["0"; width].join(", "));
        let text = format!("A vector needs {numbers} here, as in `[{example}]`.");
        return Err(Message::error(span, text));
    }
    Ok(entries)
}

/// Rows in brackets of their own, or parted by `;` or by line breaks. There is at least one entry.
fn read_rows(cursor: &mut Cursor) -> Parse<Rows> {
    let bracket = read_opening(cursor)?;
    let mut rows = Vec::new();
    loop {
        let inner = matches!(cursor.kind(), Some(Kind::Open(_)));
        let inner = inner.then(|| read_opening(cursor)).transpose()?;
        rows.push(read_row(cursor)?);
        inner.map(|inner| cursor.close(inner)).transpose()?;
        within_limit(rows.len(), cursor)?;
        if !(cursor.eat(Kind::Semicolon) || cursor.eat(Kind::Comma))
            && matches!(cursor.kind(), None | Some(Kind::Close(_)))
        {
            cursor.close(bracket)?;
            let mut ahead = *cursor;
            if rows.len() == 1 && ahead.eat(Kind::Caret) && ahead.eat_keyword("T") {
                *cursor = ahead;
                return Ok(rows.concat().into_iter().map(|entry| vec![entry]).collect());
            }
            return Ok(rows);
        }
    }
}

fn read_opening(cursor: &mut Cursor) -> Parse<Bracket> {
    let Some(Kind::Open(bracket @ (Bracket::Square | Bracket::Round))) = cursor.kind() else {
        return Err(cursor.expected("`[`"));
    };
    cursor.skip();
    Ok(bracket)
}

fn read_row(cursor: &mut Cursor) -> Parse<Vec<Expr>> {
    let mut row = Vec::new();
    loop {
        row.push(read_entry(cursor, "a number or `?`")?);
        within_limit(row.len(), cursor)?;
        let ends = cursor.rest().first().is_none_or(|next| {
            next.starts_line || matches!(next.kind, Kind::Semicolon | Kind::Close(_))
        });
        if !cursor.eat(Kind::Comma) && ends {
            return Ok(row);
        }
    }
}

fn within_limit(length: usize, cursor: &Cursor) -> Parse<()> {
    let most = limits::SIZE_COMPONENTS;
    let error = || Message::past_limit(cursor.previous(), "This matrix", most, "rows or columns");
    if length > most { Err(error()) } else { Ok(()) }
}

fn read_entry(cursor: &mut Cursor, what: &str) -> Parse<Expr> {
    if cursor.eat(Kind::Question) {
        return Ok(Expr::Hole);
    }
    let number = |cursor: &mut Cursor, what| {
        constant::read_number(cursor)?.map(Expr::Const).ok_or_else(|| {
            match cursor.at(Kind::Minus) {
                true => Message::error(cursor.span(), "No entry may be negative."),
                false => cursor.expected(what),
            }
        })
    };
    let entry = number(cursor, what)?;
    if !cursor.eat(Kind::Slash) {
        return Ok(entry);
    }
    match (entry, number(cursor, "a number")?) {
        (Expr::Const(above), Expr::Const(below)) if !below.is_zero() => {
            Ok(Expr::Const(above / below))
        }
        _ => Err(Message::error(cursor.previous(), "This divides by zero.")),
    }
}
