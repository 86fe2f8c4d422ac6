//! Monomials.

/// A product of powers of variables. The empty product is 1.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial<V>(Vec<(V, u32)>);

impl<V: Copy + Ord> Monomial<V> {
    pub const ONE: Self = Self(Vec::new());

    pub fn var(var: V) -> Self {
        Self(vec![(var, 1)])
    }

    /// The product of the given powers, in any order and with repeats.
    pub fn of(powers: impl IntoIterator<Item = (V, u32)>) -> Self {
        let mut sorted: Vec<(V, u32)> = Vec::new();
        for (var, power) in powers.into_iter().filter(|&(_, power)| power > 0) {
            match sorted.binary_search_by_key(&var, |&(var, _)| var) {
                Ok(index) => sorted[index].1 += power,
                Err(index) => sorted.insert(index, (var, power)),
            }
        }
        Self(sorted)
    }

    /// Each variable once, in order, with its positive exponent.
    pub fn powers(&self) -> &[(V, u32)] {
        &self.0
    }

    pub fn vars(&self) -> impl Iterator<Item = V> {
        self.0.iter().map(|&(var, _)| var)
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> u32 {
        self.0.iter().map(|&(_, power)| power).sum()
    }

    pub fn degree_in(&self, var: V) -> u32 {
        self.0.iter().find(|&&(other, _)| other == var).map_or(0, |&(_, power)| power)
    }

    /// The variable, if the monomial is one to the first power.
    pub fn as_var(&self) -> Option<V> {
        match self.0[..] {
            [(var, 1)] => Some(var),
            _ => None,
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::of(self.0.iter().chain(&other.0).copied())
    }

    /// `None` unless `divisor` divides this monomial.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        let divides = divisor.0.iter().all(|&(var, power)| self.degree_in(var) >= power);
        let quotient = self.0.iter().map(|&(var, power)| (var, power - divisor.degree_in(var)));
        divides.then(|| Self::of(quotient))
    }

    pub fn without(&self, var: V) -> Self {
        Self(self.0.iter().copied().filter(|&(other, _)| other != var).collect())
    }
}
