//! Concrete monotone functions, which counterexamples put in place of variables.

use super::meaning::{Amount, Meaning};
use crate::algebra::{EvalError, Form};

/// `slope * t^power + constant`, where `t` adds up the arguments that are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    slope: u32,
    power: u32,
    constant: u32,
    reads: Reads,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reads {
    All,
    First,
    Last,
}

const fn shape(slope: u32, power: u32, constant: u32, reads: Reads) -> Shape {
    Shape { slope, power, constant, reads }
}

pub const NOTHING: Shape = shape(0, 1, 0, Reads::All);
pub const SUM: Shape = shape(1, 1, 0, Reads::All);
const ONE: Shape = shape(0, 1, 1, Reads::All);
const NEXT: Shape = shape(1, 1, 1, Reads::All);
const FIRST: Shape = shape(1, 1, 0, Reads::First);
const LAST: Shape = shape(1, 1, 0, Reads::Last);
const LARGE: Shape = shape(0, 1, 1000, Reads::All);
const STEEP: Shape = shape(10, 2, 2, Reads::All);

/// A function whose whole cost is due with its last argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    pub cost: Shape,
    pub size: Shape,
}

const fn sample(cost: Shape, size: Shape) -> Sample {
    Sample { cost, size }
}

/// The simplest come first.
pub const SAMPLES: [Sample; 13] = [
    sample(NOTHING, SUM),
    sample(ONE, SUM),
    sample(NOTHING, NEXT),
    sample(SUM, NEXT),
    sample(SUM, NOTHING),
    sample(SUM, shape(2, 1, 1, Reads::All)),
    sample(FIRST, shape(1, 1, 1, Reads::First)),
    sample(LAST, shape(1, 1, 1, Reads::Last)),
    sample(FIRST, LAST),
    sample(LAST, FIRST),
    sample(LARGE, NOTHING),
    sample(SUM, LARGE),
    sample(STEEP, STEEP),
];

impl Sample {
    /// The same function at so many times the cost.
    pub fn dearer(self, factor: u32) -> Self {
        let Shape { slope, constant, .. } = self.cost;
        Self {
            cost: Shape { slope: factor * slope, constant: factor * constant, ..self.cost },
            ..self
        }
    }

    /// The cost and the size, of so many components, on all arguments.
    pub fn at(self, args: &[Vec<Form>], width: usize) -> (Amount, Meaning) {
        let size = (0..width).map(|component| self.size.at(args, Some((component, width))));
        (self.cost.at(args, None), Meaning::Size(size.collect()))
    }
}

impl Shape {
    /// A component of a size reads the same component of an argument that has as many.
    fn at(self, args: &[Vec<Form>], part: Option<(usize, usize)>) -> Amount {
        let read = match self.reads {
            Reads::All => args,
            Reads::First => &args[..1],
            Reads::Last => &args[args.len() - 1..],
        };
        let parts = read.iter().flat_map(|arg| match part {
            Some((component, width)) if arg.len() == width => &arg[component..=component],
            _ => arg,
        });
        let power = parts.fold(Form::ZERO, |sum, part| &sum + part).pow(self.power);
        Ok(&power.ok_or(EvalError::TooLarge)?.scaled(&self.slope.into())
            + &Form::constant(self.constant))
    }
}
