//! How fast something grows: a size, a cost, or the runtime from above or from below.

/// A function of n, up to constant factors. Slower rates compare as less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rate {
    Zero,
    /// n^degree * (log n)^logs.
    Polynomial {
        degree: u32,
        logs: u32,
    },
    /// 2^n, with a constant factor in the exponent.
    Exponential,
    /// 2^2^n, likewise.
    DoublyExponential,
    /// Finite, and nothing more is known. For the runtime, weak steps may still go on for ever.
    Finite,
    /// From above: it may be `inf`. From below: some start term has infinitely many strict steps.
    Infinite,
}

impl Rate {
    pub const CONSTANT: Rate = Rate::of_degree(0);
    pub const LOGARITHMIC: Rate = Rate::Polynomial { degree: 0, logs: 1 };
    pub const LINEAR: Rate = Rate::of_degree(1);

    pub const fn of_degree(degree: u32) -> Rate {
        Rate::Polynomial { degree, logs: 0 }
    }

    /// The least whole k for which the rate is within O(n^k).
    pub fn degree(self) -> Option<u32> {
        match self {
            Rate::Zero => Some(0),
            Rate::Polynomial { degree, logs } => Some(degree + u32::from(logs > 0)),
            _ => None,
        }
    }

    pub fn has_logs(self) -> bool {
        matches!(self, Rate::Polynomial { logs: 1.., .. })
    }

    /// The rate as verdicts state it, unless it is no bound at all.
    pub fn bound(self) -> Option<Rate> {
        match self {
            Rate::Infinite => None,
            _ => Some(self.max(Rate::CONSTANT)),
        }
    }

    pub fn times(self, other: Rate) -> Rate {
        match (self, other) {
            (Rate::Zero, _) | (_, Rate::Zero) => Rate::Zero,
            (Rate::Polynomial { degree, logs }, Rate::Polynomial { degree: d, logs: l }) => {
                Rate::polynomial(degree.checked_add(d), logs.checked_add(l))
            }
            _ => self.max(other),
        }
    }

    pub fn pow(self, power: u32) -> Rate {
        match self {
            _ if power == 0 => Rate::CONSTANT,
            Rate::Polynomial { degree, logs } => {
                Rate::polynomial(degree.checked_mul(power), logs.checked_mul(power))
            }
            _ => self,
        }
    }

    /// A degree too large to count is still exponentially bounded.
    fn polynomial(degree: Option<u32>, logs: Option<u32>) -> Rate {
        match (degree, logs) {
            (Some(degree), Some(logs)) if degree < u32::MAX => Rate::Polynomial { degree, logs },
            _ => Rate::Exponential,
        }
    }
}
