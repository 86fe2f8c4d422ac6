//! Exact numbers, polynomials, size and cost expressions, and tuples.

mod call;
mod convert;
mod expr;
mod form;
mod interpretation;
mod monomial;
mod normalise;
mod poly;
mod rate;
mod symbolic;
mod value;

pub use call::Call;
pub use expr::{Condition, Expr, Param};
pub use form::{Atom, Factor, Form, Forms};
pub use interpretation::{Interpretation, SizeDomain, Tuple};
pub use monomial::Monomial;
pub use poly::Poly;
pub use rate::Rate;
pub use symbolic::Symbolic;
pub use value::{EvalError, Evaluated, Size, Value};

use dashu_int::ops::BitTest;

/// An exact rational number of any length.
pub type Number = dashu_ratio::RBig;

/// The binary digits in a number's numerator and denominator together.
pub fn bits(number: &Number) -> usize {
    number.numerator().bit_len() + number.denominator().bit_len()
}

/// About what adding to the number costs, in the units of [`crate::work`]. Bringing a fraction into
/// lowest terms takes quadratic time.
pub fn effort(number: &Number) -> usize {
    let (words, below) = (bits(number) / 64, number.denominator().bit_len() / 64);
    words.saturating_mul(8 + 4 * below).saturating_add(100)
}

/// The same for having made the number by multiplying.
fn product_effort(number: &Number) -> usize {
    effort(number).saturating_add((bits(number) / 128).saturating_pow(2))
}

/// Whether a computed number is within the limit on digits.
pub fn is_manageable(number: &Number) -> bool {
    bits(number) <= crate::limits::NUMBER_BITS
}
