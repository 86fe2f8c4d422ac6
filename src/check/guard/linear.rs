//! Linear forms with small whole coefficients.

use super::fuel::{Exhausted, Limited};

/// No stored number is larger. With [`DIMENSIONS`] this keeps a dot product below 2^40, and a sum
/// of two products of such a number and a stored one below 2^57.
pub const LARGEST: i64 = 1 << 16;

/// The most unknowns of one form.
pub const DIMENSIONS: usize = 48;

/// `c + a1 x1 + ... + an xn`, stored in that order. As a condition it says "at least 0".
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Linear(Vec<i64>);

impl Linear {
    /// From the constant and then the coefficients.
    pub fn new(numbers: Vec<i64>) -> Limited<Self> {
        let fits = (1..=DIMENSIONS + 1).contains(&numbers.len()) && is_small(&numbers);
        if fits { Ok(Self(numbers)) } else { Err(Exhausted) }
    }

    pub fn zero(dimensions: usize) -> Self {
        Self(vec![0; dimensions + 1])
    }

    pub fn unknown(index: usize, dimensions: usize) -> Self {
        let mut form = Self::zero(dimensions);
        form.0[index + 1] = 1;
        form
    }

    /// The constant and then the coefficients.
    pub fn numbers(&self) -> &[i64] {
        &self.0
    }

    pub fn constant(&self) -> i64 {
        self.0[0]
    }

    pub fn coefficients(&self) -> &[i64] {
        &self.0[1..]
    }

    pub fn is_zero(&self) -> bool {
        self.0.iter().all(|&number| number == 0)
    }

    pub fn negated(&self) -> Self {
        Self(self.0.iter().map(|number| -number).collect())
    }

    pub fn shifted(&self, by: i64) -> Limited<Self> {
        let mut numbers = self.0.clone();
        numbers[0] += by;
        Self::new(numbers)
    }

    /// Assumes that both have the same unknowns.
    pub fn minus(&self, other: &Self) -> Limited<Self> {
        Self::new(self.0.iter().zip(&other.0).map(|(left, right)| left - right).collect())
    }

    /// The condition that holds at exactly the whole points where this one fails.
    pub fn opposite(&self) -> Limited<Self> {
        self.negated().shifted(-1)
    }

    /// The form with its unknowns replaced by the first of `images`, which have `dimensions`.
    pub fn at(&self, images: &[Linear], dimensions: usize) -> Limited<Self> {
        let mut numbers = vec![0; dimensions + 1];
        numbers[0] = self.constant();
        for (index, &factor) in self.coefficients().iter().enumerate() {
            if factor != 0 {
                for (sum, number) in numbers.iter_mut().zip(&images[index].0) {
                    *sum += factor * number;
                }
            }
        }
        Self::new(numbers)
    }

    /// The strongest condition with the same whole solutions: `2x - 1` becomes `x - 1`.
    pub fn tightened(mut self) -> Self {
        let divisor = common_divisor(self.coefficients());
        if divisor > 1 {
            self.0.iter_mut().for_each(|number| *number = number.div_euclid(divisor));
        }
        self
    }
}

pub fn dot(left: &[i64], right: &[i64]) -> i64 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

/// `a * left + b * right` in lowest terms, where `a` and `b` are dot products of stored vectors.
pub fn combination(a: i64, left: &[i64], b: i64, right: &[i64]) -> Limited<Vec<i64>> {
    lowest_terms(left.iter().zip(right).map(|(left, right)| a * left + b * right).collect())
}

/// The shortest whole vector in the same direction.
pub fn lowest_terms(mut vector: Vec<i64>) -> Limited<Vec<i64>> {
    let divisor = common_divisor(&vector);
    if divisor > 1 {
        vector.iter_mut().for_each(|number| *number /= divisor);
    }
    if is_small(&vector) { Ok(vector) } else { Err(Exhausted) }
}

fn is_small(numbers: &[i64]) -> bool {
    numbers.iter().all(|number| (-LARGEST..=LARGEST).contains(number))
}

/// 0 where all numbers are.
pub fn common_divisor(numbers: &[i64]) -> i64 {
    let mut divisor = 0;
    for number in numbers {
        let mut rest = number.abs();
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        if divisor == 1 {
            break;
        }
    }
    divisor
}
