//! From the solver's floats to small exact fractions.

use crate::algebra::Number;

const MAX_DENOMINATOR: f64 = 1e6;
const TOLERANCE: f64 = 1e-7;

/// The first convergent of `value`'s continued fraction that is near it, as two whole floats.
fn convergent(value: f64) -> (f64, f64) {
    let value = if value.is_finite() { value.max(0.0) } else { 0.0 };
    let (mut previous, mut current) = ((1.0, 0.0), (value.floor(), 1.0));
    let mut rest = value.fract();
    while (value - current.0 / current.1).abs() > TOLERANCE {
        let whole = rest.recip().floor();
        let next = (whole * current.0 + previous.0, whole * current.1 + previous.1);
        if next.1 > MAX_DENOMINATOR {
            break;
        }
        (previous, current, rest) = (current, next, rest.recip().fract());
    }
    current
}

pub(super) fn snap(value: f64) -> f64 {
    let (numerator, denominator) = convergent(value);
    numerator / denominator
}

/// The small fraction that a non-negative float stands for.
pub fn to_number(value: f64) -> Number {
    let (numerator, denominator) = convergent(value);
    Number::from_parts((numerator as u128).into(), (denominator as u64).into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_errors_vanish() {
        for (value, exact) in [(0.333_333_334, "1/3"), (1.999_999_999, "2"), (-1e-12, "0")] {
            assert_eq!(to_number(value).to_string(), exact);
        }
    }
}
