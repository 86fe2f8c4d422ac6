//! Polyhedra, held by their corners and directions (the double description method).

use super::fuel::{Exhausted, Fuel, Limited};
use super::linear::{DIMENSIONS, Linear, combination, dot};

/// The most edges of one cone.
pub const EDGES: usize = 255;

/// The sums of non-negative multiples of some vectors, its edges. It holds no whole line.
#[derive(Clone, Debug)]
pub struct Cone {
    width: usize,
    /// The edges, one after another. None is a sum of others.
    edges: Vec<i64>,
    /// For each edge, a bit for each wall that it lies in.
    walls_touched: Vec<u128>,
    walls: usize,
}

impl Cone {
    /// Assumes that the edges are independent and small, and at most [`DIMENSIONS`] + 1.
    pub fn spanned_by(edges: &[Vec<i64>], width: usize) -> Self {
        let walls = edges.len();
        let walls_touched = (0..walls).map(|edge| ((1u128 << walls) - 1) ^ (1 << edge)).collect();
        Self { width, edges: edges.concat(), walls_touched, walls }
    }

    pub fn edges(&self) -> impl ExactSizeIterator<Item = &[i64]> {
        self.edges.chunks_exact(self.width)
    }

    /// Keeps the vectors whose dot product with `wall` is not negative.
    pub fn cut(&mut self, wall: &[i64], fuel: &mut Fuel) -> Limited<()> {
        fuel.spend(self.edges.len() + 50)?;
        let heights: Vec<i64> = self.edges().map(|edge| dot(edge, wall)).collect();
        if heights.iter().all(|&height| height >= 0) {
            return Ok(());
        }
        let bit = 1u128.checked_shl(self.walls as u32).ok_or(Exhausted)?;
        let (mut edges, mut walls_touched) = (Vec::with_capacity(self.edges.len()), Vec::new());
        for (kept, edge) in self.edges().enumerate().filter(|&(index, _)| heights[index] >= 0) {
            edges.extend(edge);
            if heights[kept] == 0 {
                walls_touched.push(self.walls_touched[kept] | bit);
                continue;
            }
            walls_touched.push(self.walls_touched[kept]);
            for (lost, other) in self.edges().enumerate().filter(|&(index, _)| heights[index] < 0) {
                fuel.spend(heights.len() + self.width)?;
                // Two edges span a face exactly when no third lies in all the walls they share.
                let shared = self.walls_touched[kept] & self.walls_touched[lost];
                let on_face = self.walls_touched.iter().filter(|&&walls| walls & shared == shared);
                if on_face.take(3).count() == 2 {
                    edges.extend(combination(-heights[lost], edge, heights[kept], other)?);
                    walls_touched.push(shared | bit);
                }
            }
        }
        if walls_touched.len() > EDGES {
            return Err(Exhausted);
        }
        *self = Self { width: self.width, edges, walls_touched, walls: self.walls + 1 };
        Ok(())
    }
}

/// A polyhedron that holds every tuple of natural numbers that meets some linear conditions.
///
/// Its generators are vectors `(h, x1, ..., xn)`: a corner `x / h` where `h` is positive, and a
/// direction where it is 0. Each point `(1, x)` is a sum of non-negative multiples of them.
#[derive(Clone, Debug)]
pub struct Region(Cone);

impl Region {
    /// The tuples of naturals that meet the conditions.
    pub fn of(conditions: &[Linear], dimensions: usize, fuel: &mut Fuel) -> Limited<Self> {
        if dimensions > DIMENSIONS {
            return Err(Exhausted);
        }
        let width = dimensions + 1;
        fuel.spend(width * (width + 20))?;
        let mut region = Self(Cone::spanned_by(&unit_vectors(width), width));
        conditions.iter().try_for_each(|condition| region.meet(condition.clone(), fuel))?;
        Ok(region)
    }

    pub fn generators(&self) -> impl ExactSizeIterator<Item = &[i64]> {
        self.0.edges()
    }

    pub fn is_empty(&self) -> bool {
        self.generators().all(|generator| generator[0] == 0)
    }

    pub fn meet(&mut self, condition: Linear, fuel: &mut Fuel) -> Limited<()> {
        self.0.cut(condition.tightened().numbers(), fuel)
    }

    /// Whether the condition is known to hold at every whole point: there, above -1 is enough.
    pub fn entails(&self, condition: &Linear) -> bool {
        self.generators().all(|generator| {
            let height = dot(generator, condition.numbers());
            height >= 0 || height + generator[0] > 0
        })
    }

    /// Whether every whole point is known to meet all the conditions of some alternative.
    pub fn is_covered_by<A: AsRef<[Linear]>>(
        &self,
        alternatives: &[A],
        fuel: &mut Fuel,
    ) -> Limited<bool> {
        let mut pending = vec![(self.clone(), alternatives)];
        while let Some((mut region, alternatives)) = pending.pop() {
            let conditions: usize = alternatives.iter().map(|all| all.as_ref().len()).sum();
            fuel.spend(region.0.edges.len() * (conditions + 1))?;
            let holds = |all: &A| all.as_ref().iter().all(|condition| region.entails(condition));
            if region.is_empty() || alternatives.iter().any(holds) {
                continue;
            }
            let Some((first, others)) = alternatives.split_first() else { return Ok(false) };
            for condition in first.as_ref() {
                if !region.is_empty() && !region.entails(condition) {
                    let mut outside = region.clone();
                    outside.meet(condition.opposite()?, fuel)?;
                    pending.push((outside, others));
                    region.meet(condition.clone(), fuel)?;
                }
            }
        }
        Ok(true)
    }
}

pub fn unit_vectors(width: usize) -> Vec<Vec<i64>> {
    (0..width).map(|one| (0..width).map(|index| i64::from(index == one)).collect()).collect()
}
