//! Upper bounds on innermost runtime complexity.

/// How many strict steps a basic term of size n can take. Better bounds compare as less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bound {
    Constant,
    Logarithmic,
    /// O(n^k), for k from 1 up.
    Polynomial(u32),
    /// 2^O(n).
    Exponential,
    /// Finitely many. Weak steps, if there are any, may still go on for ever.
    Termination,
}

impl Bound {
    pub fn of_degree(degree: u32) -> Self {
        if degree == 0 { Bound::Constant } else { Bound::Polynomial(degree) }
    }

    /// The least whole k for which the bound is within O(n^k).
    pub fn degree(self) -> Option<u32> {
        match self {
            Bound::Constant => Some(0),
            Bound::Logarithmic => Some(1),
            Bound::Polynomial(degree) => Some(degree),
            Bound::Exponential | Bound::Termination => None,
        }
    }
}
