//! Linear forms in the unknowns of a program.

/// Smaller coefficients are rounding errors.
pub(super) const EPSILON: f64 = 1e-9;

/// An index into a program's unknowns, and into its solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Unknown(pub usize);

/// `terms + constant`. An unknown may occur in several terms.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Linear {
    pub terms: Vec<(Unknown, f64)>,
    pub constant: f64,
}

impl Linear {
    pub fn constant(constant: f64) -> Self {
        Self { terms: Vec::new(), constant }
    }

    pub fn unknown(unknown: Unknown) -> Self {
        Self { terms: vec![(unknown, 1.0)], constant: 0.0 }
    }

    /// Adds `factor * other`.
    pub fn add(&mut self, factor: f64, other: &Linear) {
        self.terms.extend(other.terms.iter().map(|&(unknown, value)| (unknown, factor * value)));
        self.constant += factor * other.constant;
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty() && self.constant == 0.0
    }

    /// The same form with each unknown once, in order, and no zero terms.
    pub(super) fn normalised(mut self) -> Self {
        self.terms.sort_by_key(|&(unknown, _)| unknown);
        self.terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 += next.1;
            }
            same
        });
        self.terms.retain(|&(_, coefficient)| coefficient.abs() > EPSILON);
        if self.constant.abs() <= EPSILON {
            self.constant = 0.0;
        }
        self
    }

    pub(super) fn is_never_negative(&self) -> bool {
        self.constant >= 0.0 && self.terms.iter().all(|&(_, coefficient)| coefficient > 0.0)
    }
}
