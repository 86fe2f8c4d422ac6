//! Interpretation shapes, and the strategies that select them.

use super::polynomial::Monomial;
use crate::random::Random;
use crate::search::{SearchOptions, ShapeClass, Strategy};
use std::ops::RangeInclusive;

/// A class of polynomials, cut off at a degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub class: ShapeClass,
    pub degree: u32,
}

impl Shape {
    /// The allowed shapes of one degree that differ from each other, the narrowest first.
    pub fn of_degree(degree: u32, allowed: &[ShapeClass]) -> Vec<Shape> {
        let widest = match degree {
            0 => ShapeClass::Additive,
            1 => ShapeClass::Linear,
            2 => ShapeClass::SimpleQuadratic,
            _ => ShapeClass::Polynomial,
        };
        let classes = ShapeClass::ALL.into_iter().filter(|class| allowed.contains(class));
        let classes = classes.filter(|&class| degree <= 1 || class > ShapeClass::Linear);
        let mut shapes: Vec<_> =
            classes.map(|class| Shape { class: class.min(widest), degree }).collect();
        shapes.dedup();
        shapes
    }

    /// The allowed shape of one degree that holds all the others.
    pub fn widest(degree: u32, allowed: &[ShapeClass]) -> Option<Shape> {
        Self::of_degree(degree, allowed).pop()
    }

    /// Whether the coefficient of a size may be at most 1.
    pub fn is_additive(self) -> bool {
        self.class == ShapeClass::Additive
    }

    /// Its monomials: 1, each of `linear`, and products of `factors`. `None` past `limit`.
    pub fn monomials(
        self,
        linear: &[usize],
        factors: &[usize],
        limit: usize,
    ) -> Option<Vec<Monomial>> {
        let mut monomials = vec![Monomial::ONE];
        if self.degree > 0 {
            monomials.extend(linear.iter().map(|&param| Monomial::variable(param)));
        }
        let mut layer: Vec<_> = factors.iter().map(|&param| Monomial::variable(param)).collect();
        for _ in 1..self.degree {
            let extensions = |monomial: Monomial| {
                let last = monomial.factors().next_back();
                let later = factors.iter().filter(move |&&param| Some(param) >= last);
                later.filter_map(move |&param| monomial.times(Monomial::variable(param)))
            };
            let products = layer.into_iter().flat_map(extensions).filter(|&m| self.admits(m));
            layer = products.take(limit + 1).collect();
            monomials.extend(&layer);
            if monomials.len() > limit {
                return None;
            }
        }
        Some(monomials)
    }

    fn admits(self, product: Monomial) -> bool {
        let highest = || product.powers().iter().map(|power| power.1).max().unwrap_or(0);
        match self.class {
            ShapeClass::Additive | ShapeClass::Linear => false,
            ShapeClass::Simple => highest() == 1,
            ShapeClass::SimpleQuadratic => product.degree() == 2 || highest() == 1,
            ShapeClass::Quadratic => highest() <= 2,
            ShapeClass::Polynomial => true,
        }
    }

    pub fn name(self) -> String {
        let class = match self.class {
            _ if self.degree == 0 => return "constant".to_owned(),
            ShapeClass::Additive => return "additive".to_owned(),
            ShapeClass::Linear => return "linear".to_owned(),
            ShapeClass::Simple => "simple",
            ShapeClass::SimpleQuadratic => "simple quadratic",
            ShapeClass::Quadratic => "quadratic",
            ShapeClass::Polynomial => "polynomial",
        };
        format!("{class}, degree {}", self.degree)
    }
}

/// The paper's selector: the order in which the shapes of a component's costs are tried.
pub struct Selector<'a> {
    options: &'a SearchOptions,
    random: Random,
}

impl<'a> Selector<'a> {
    pub fn new(options: &'a SearchOptions) -> Self {
        Self { options, random: Random::new(options.seed.into()) }
    }

    /// `suggested` holds the degrees that the form of the component's rules points to.
    pub fn shapes(&mut self, suggested: RangeInclusive<u32>, max_degree: u32) -> Vec<Shape> {
        let allowed = &self.options.shapes;
        let every = || (0..=max_degree).flat_map(|degree| Shape::of_degree(degree, allowed));
        match self.options.strategy {
            Strategy::Progressive => every().collect(),
            Strategy::Blind => {
                let mut shapes: Vec<_> = every().collect();
                self.random.shuffle(&mut shapes);
                shapes
            }
            Strategy::Pattern => {
                let degrees = max_degree.min(*suggested.start())..=max_degree.min(*suggested.end());
                degrees.filter_map(|degree| Shape::widest(degree, allowed)).collect()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_classes_of_degree_three_differ() {
        let shapes = Shape::of_degree(3, &ShapeClass::ALL);
        let count = |shape: &Shape| shape.monomials(&[0, 1, 2], &[0, 1, 2], 99).unwrap().len();
        assert_eq!(shapes.iter().map(count).collect::<Vec<_>>(), [8, 11, 17, 20]);
    }
}
