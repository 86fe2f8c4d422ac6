//! Numbers in expressions, and the operations that need one: division and powers.

use crate::algebra::{Expr, Number};
use crate::limits;
use crate::syntax::characters::lowered;
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse};
use crate::syntax::source::Span;
use crate::syntax::token::Kind;
use dashu_int::UBig;

fn natural(digits: &str, span: Span) -> Parse<Number> {
    if digits.len() > limits::NUMBER_DIGITS {
        return Err(Message::past_limit(span, "This number", limits::NUMBER_DIGITS, "digits"));
    }
    Ok(digits.parse::<UBig>().expect("digits make a number").into())
}

/// Reads a natural number, or a decimal such as `0.5`, exactly.
pub fn read_number(cursor: &mut Cursor) -> Parse<Option<Number>> {
    let start = cursor.span();
    let Some(whole) = cursor.digits() else { return Ok(None) };
    let mut ahead = *cursor;
    let has_point = ahead.is_adjacent() && ahead.eat(Kind::Dot) && ahead.is_adjacent();
    let Some(decimals) = ahead.digits().filter(|_| has_point) else {
        return natural(&whole, cursor.since(start)).map(Some);
    };
    *cursor = ahead;
    let scaled = natural(&(whole + &decimals), cursor.since(start))?;
    Ok(Some(scaled / UBig::from(10u8).pow(decimals.len())))
}

pub fn read_superscript(cursor: &mut Cursor) -> Parse<Expr> {
    let span = cursor.advance();
    let digits: String = span.of(cursor.text).chars().filter_map(lowered).collect();
    natural(&digits, span).map(Expr::Const)
}

/// The value of sums, products, quotients and powers of numbers, where it fits a few words.
fn value(expr: &Expr) -> Option<Number> {
    let small = |number: Number| {
        let fits = u128::try_from(number.numerator()).is_ok()
            && u128::try_from(number.denominator()).is_ok();
        fits.then_some(number)
    };
    let operand = |expr: &Expr| small(value(expr)?);
    match expr {
        Expr::Const(number) => Some(number.clone()),
        Expr::Add(terms) => {
            terms.iter().try_fold(Number::ZERO, |sum, term| small(sum + operand(term)?))
        }
        Expr::Mul(factors) => factors
            .iter()
            .try_fold(Number::ONE, |product, factor| small(product * operand(factor)?)),
        Expr::Monus(left, right) => Some((operand(left)? - operand(right)?).max(Number::ZERO)),
        Expr::Div(dividend, divisor) => Some(operand(dividend)? / divisor),
        Expr::Pow(base, exponent) => {
            let base = operand(base)?;
            (0..*exponent).try_fold(Number::ONE, |power, _| small(power * &base))
        }
        _ => None,
    }
}

pub fn quotient(dividend: Expr, divisor: &Expr, span: Span) -> Parse<Expr> {
    match (dividend, value(divisor)) {
        (_, None) => Err(Message::error(span, "Division is by a constant only, as in `x/2`.")),
        (_, Some(divisor)) if divisor == Number::ZERO => {
            Err(Message::error(span, "This divides by zero."))
        }
        (Expr::Const(dividend), Some(divisor)) if dividend.is_int() => {
            Ok(Expr::Const(dividend / divisor))
        }
        (dividend, Some(divisor)) => Ok(Expr::Div(Box::new(dividend), divisor)),
    }
}

/// The largest product of exponents on a path from the root: 6 for `(x^2 + 1)^3`.
fn nested_exponent(expr: &Expr) -> u32 {
    let inner = expr.children().into_iter().map(nested_exponent).max().unwrap_or(1);
    if let Expr::Pow(_, exponent) = expr { inner.saturating_mul(*exponent.max(&1)) } else { inner }
}

pub fn power(base: Expr, exponent: Expr, span: Span) -> Parse<Expr> {
    let whole = |expr: &Expr| value(expr).filter(Number::is_int);
    let word = |number: Number| u32::try_from(number.numerator()).ok();
    if let Some(exponent) = whole(&exponent) {
        let power = Expr::Pow(Box::new(base), word(exponent).unwrap_or(u32::MAX));
        if nested_exponent(&power) > limits::EXPONENT {
            let limit = limits::EXPONENT as usize;
            return Err(Message::past_limit(span, "This power", limit, "for an exponent"));
        }
        return Ok(power);
    }
    match whole(&base).and_then(word) {
        Some(base) if base >= 2 => Ok(Expr::Exp(base, Box::new(exponent))),
        _ => Err(Message::error(
            span,
            "A power needs a whole exponent, as in `x^2`, or a small whole base from 2 up, as in `2^x`.",
        )),
    }
}
