//! From points and directions back to conditions: convex hulls and projections.

use crate::check::guard::fuel::{Fuel, Limited};
use crate::check::guard::linear::{Linear, combination, dot, lowest_terms};
use crate::check::guard::region::{Cone, Region, unit_vectors};
use crate::sorted::Sorted;

/// Corners and directions, as in a [`Region`].
pub type Generators = Vec<Vec<i64>>;

/// The generators of the values that `forms` take on a region.
pub fn image(region: &Region, forms: &[Linear], fuel: &mut Fuel) -> Limited<Generators> {
    let mut images = Vec::new();
    for generator in region.generators() {
        fuel.spend((forms.len() + 5) * (generator.len() + 5))?;
        let values = forms.iter().map(|form| dot(form.numbers(), generator));
        images.push(lowest_terms([generator[0]].into_iter().chain(values).collect())?);
    }
    images.retain(|image| image.iter().any(|&value| value != 0));
    images.order();
    images.dedup();
    Ok(images)
}

pub fn generators(
    conditions: &[Linear],
    dimensions: usize,
    fuel: &mut Fuel,
) -> Limited<Generators> {
    Ok(Region::of(conditions, dimensions, fuel)?.generators().map(<[i64]>::to_vec).collect())
}

/// The least polyhedron around some generators.
pub struct Hull {
    /// Forms that are 0 on it. Each gives its last unknown in terms of earlier ones.
    pub equations: Vec<Linear>,
    /// Forms that are not negative on it, free of the unknowns that the equations give.
    pub facets: Vec<Linear>,
}

impl Hull {
    pub fn of(generators: &[Vec<i64>], dimensions: usize, fuel: &mut Fuel) -> Limited<Self> {
        // The valid conditions form a cone, with a wall for each generator. Each generator that is
        // independent of those before it turns one of that cone's lines into an edge.
        let width = dimensions + 1;
        let (mut lines, mut edges) = (unit_vectors(width), Vec::<Vec<i64>>::new());
        let mut dependent = Vec::new();
        for generator in generators {
            fuel.spend(width * (width + 40))?;
            let Some(crossed) = lines.iter().position(|line| dot(line, generator) != 0) else {
                dependent.push(generator);
                continue;
            };
            let mut edge = lines.remove(crossed);
            let height = dot(&edge, generator);
            edge.iter_mut().for_each(|number| *number *= height.signum());
            for other in lines.iter_mut().chain(&mut edges) {
                let excess = dot(other, generator);
                if excess != 0 {
                    *other = combination(height.abs(), other, -excess, &edge)?;
                }
            }
            edges.push(edge);
        }
        let mut cone = Cone::spanned_by(&edges, width);
        dependent.into_iter().try_for_each(|generator| cone.cut(generator, fuel))?;
        let facets = cone.edges().filter(|edge| edge[1..].iter().any(|&number| number != 0));
        let mut facets: Vec<Linear> = facets
            .map(|edge| Ok(Linear::new(edge.to_vec())?.tightened()))
            .collect::<Limited<_>>()?;
        facets.order();
        Ok(Self { equations: lines.into_iter().map(Linear::new).collect::<Limited<_>>()?, facets })
    }

    /// All that it says beyond that sizes are not negative.
    pub fn conditions(self) -> Vec<Linear> {
        let halves = self.equations.into_iter().flat_map(|form| [form.negated(), form]);
        halves.chain(self.facets).filter(|form| form.numbers().iter().any(|&n| n < 0)).collect()
    }
}

/// The conditions that do not follow from the others. Later ones are left out first.
pub fn irredundant(
    mut conditions: Vec<Linear>,
    dimensions: usize,
    fuel: &mut Fuel,
) -> Limited<Vec<Linear>> {
    for index in (0..conditions.len()).rev() {
        let condition = conditions.remove(index);
        if !satisfy(&generators(&conditions, dimensions, fuel)?, &condition) {
            conditions.insert(index, condition);
        }
    }
    Ok(conditions)
}

pub fn satisfy(generators: &[Vec<i64>], condition: &Linear) -> bool {
    generators.iter().all(|generator| dot(generator, condition.numbers()) >= 0)
}
