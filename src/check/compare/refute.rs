//! Looking for a small counterexample.

use super::Inequality;
use super::prover::{Attempt, Effort, Prover};
use crate::algebra::{Factor, Form, Forms, Monomial, Number, Value};
use crate::check::setting::{Input, Range};
use crate::random::Random;
use crate::work;

/// The points near 0 that are tried first.
const SMALL_POINTS: usize = 200;

/// The curves that are followed outwards.
const CURVES: usize = 40;

/// The first `limit` ways to choose an index below each count, small sums first.
pub fn combinations(counts: &[usize], limit: usize) -> Vec<Vec<usize>> {
    let mut found = if counts.contains(&0) { Vec::new() } else { vec![vec![0; counts.len()]] };
    let mut next = 0;
    while next < found.len() && found.len() < limit {
        work::count(counts.len());
        // Raising only the last raised index, or later ones, makes each choice once.
        let first = found[next].iter().rposition(|&index| index > 0).unwrap_or(0);
        for place in first..counts.len() {
            if found[next][place] + 1 < counts[place] {
                if found.len() == limit {
                    break;
                }
                let mut raised = found[next].clone();
                raised[place] += 1;
                found.push(raised);
            }
        }
        next += 1;
    }
    found.truncate(limit);
    found
}

/// Varies some numeric inputs, and keeps the others as they are.
pub struct Refuter<'a> {
    inequality: &'a Inequality<'a>,
    values: Vec<Value>,
    varied: Vec<usize>,
}

impl<'a> Refuter<'a> {
    /// Varies the inputs that the goal depends on.
    pub fn new(inequality: &'a Inequality, forms: &Forms, goal: &Form, values: Vec<Value>) -> Self {
        let inputs = forms.reachable([goal]).into_iter().filter_map(|factor| match factor {
            Factor::Var(input) => Some(input),
            _ => None,
        });
        Self { inequality, values, varied: inputs.collect() }
    }

    pub fn over_all_inputs(inequality: &'a Inequality) -> Self {
        let is_number = |&input: &usize| matches!(inequality.inputs.kinds[input], Input::Number);
        let varied = (0..inequality.inputs.kinds.len()).filter(is_number).collect();
        Self { inequality, values: inequality.inputs.least_values(), varied }
    }

    /// The coordinates of a point.
    pub fn variables(&self) -> Vec<Form> {
        self.varied.iter().map(|&input| Form::var(Factor::Var(input))).collect()
    }

    /// All inputs, if the point is a counterexample.
    fn failure(&self, point: &[Number]) -> Option<Vec<Value>> {
        let range = self.inequality.range;
        let admitted = |number: &Number| {
            *number >= Number::ZERO && (number.is_int() || matches!(range, Range::Fractions(_)))
        };
        if !point.iter().all(admitted) || work::spend(100 * self.values.len()).is_none() {
            return None;
        }
        let mut values = self.values.clone();
        for (&input, number) in self.varied.iter().zip(point) {
            values[input] = number.clone().into();
        }
        (self.inequality.fails_at)(&values).then_some(values)
    }

    /// A counterexample among small whole numbers, or else among simple fractions.
    pub fn small(&self) -> Option<Vec<Value>> {
        let grid = combinations(&vec![64; self.varied.len()], SMALL_POINTS);
        let has_fractions = matches!(self.inequality.range, Range::Fractions(_));
        let denominators: &[u8] = if has_fractions { &[1, 2, 3, 10] } else { &[1] };
        denominators.iter().find_map(|&denominator| {
            grid.iter().find_map(|indices| {
                let scaled = |&index: &usize| Number::from(index) / Number::from(denominator);
                self.failure(&indices.iter().map(scaled).collect::<Vec<_>>())
            })
        })
    }

    /// The point made as small as is easily done, if it is a counterexample.
    pub fn confirm(&self, mut point: Vec<Number>) -> Option<Vec<Value>> {
        const MOST_HALVINGS: usize = 256;
        self.failure(&point)?;
        let places = 0..point.len();
        for place in places.clone().chain(places) {
            let mut lower_to = |number: Number| {
                let before = std::mem::replace(&mut point[place], number);
                let fails = point[place] != before && self.failure(&point).is_some();
                if !fails {
                    point[place] = before;
                }
                point[place].clone()
            };
            let mut low = Number::ZERO;
            let mut high = lower_to(Number::ZERO);
            high = lower_to(high.floor().into());
            for _ in 0..MOST_HALVINGS {
                let middle = Number::from(((&low + &high) / Number::from(2)).floor());
                if middle <= low {
                    break;
                }
                high = lower_to(middle.clone());
                if high != middle {
                    low = middle;
                }
            }
        }
        self.failure(&point)
    }

    /// A counterexample along some curve, on which the goal has only one variable.
    pub fn far(&self, forms: &mut Forms, goal: &Form) -> Option<Vec<Value>> {
        let has_atoms = goal.vars().iter().any(|factor| !matches!(factor, Factor::Var(_)));
        self.curves().into_iter().find_map(|curve| {
            let along = |factor| {
                let place = self.varied.iter().position(|&input| Factor::Var(input) == factor)?;
                Some(curve[place].clone())
            };
            let goal = forms.substitute(&[goal], &along)?.remove(0);
            let mut prover = Prover::new(forms, Effort::Brief);
            match prover.prove(&goal, curve.clone()) {
                Attempt::Suspect(point) => self.confirm(point),
                Attempt::Open if has_atoms => {
                    let doublings = (5..70).map(|power| Number::from(2).pow(power));
                    let far = doublings.flat_map(|place| [&place - Number::ONE, place]);
                    (0..32).map(Number::from).chain(far).find_map(|place| {
                        self.confirm(curve.iter().map(|x| x.eval(&|_| place.clone())).collect())
                    })
                }
                _ => None,
            }
        })
    }

    /// The diagonal, the axes, and then a fixed random choice of lines and parabolas.
    fn curves(&self) -> Vec<Vec<Form>> {
        let count = self.varied.len();
        let coordinate = |start: usize, slope: usize, power: u32| {
            let moving = Form::term(Monomial::of([(Factor::Var(0), power)]), slope.into());
            &moving + &Form::constant(start)
        };
        let mut curves = vec![vec![coordinate(0, 1, 1); count]];
        if count < 2 {
            return curves;
        }
        for start in [0, 1] {
            curves.extend((0..count.min(CURVES / 4)).map(|axis| {
                (0..count).map(|place| coordinate(start, usize::from(place == axis), 1)).collect()
            }));
        }
        let mut random = Random::new(0);
        while curves.len() < CURVES {
            let mut any = |_| {
                let (start, slope) =
                    (*random.pick(&[0, 0, 1, 2, 5]), *random.pick(&[0, 1, 1, 2, 7]));
                coordinate(start, slope, *random.pick(&[1, 1, 1, 2, 3]))
            };
            curves.push((0..count).map(&mut any).collect());
        }
        curves
    }
}
