//! Expressions over the sizes of some normal forms, as linear forms.

use super::fuel::{Exhausted, Limited};
use super::linear::{DIMENSIONS, Linear};
use super::measures::{Measures, Piece};
use crate::algebra::{Expr, Param, Poly};
use crate::trs::SortId;

/// The most pieces of one size.
const PIECES: usize = 16;

/// The size components of some normal forms, in a row.
pub struct Frame {
    pub sorts: Vec<SortId>,
    /// Where the components of each start, and where the last end.
    starts: Vec<usize>,
    pub dimensions: usize,
}

impl Frame {
    pub fn new(measures: &Measures, sorts: &[SortId]) -> Limited<Self> {
        let starts = (0..=sorts.len()).map(|arg| measures.dimensions(&sorts[..arg])).collect();
        let dimensions = measures.dimensions(sorts);
        let frame = Self { sorts: sorts.to_vec(), starts, dimensions };
        if dimensions <= DIMENSIONS { Ok(frame) } else { Err(Exhausted) }
    }

    /// `None` unless the expression is linear, with small whole numbers and no subtraction.
    pub fn linear(&self, expr: &Expr) -> Option<Linear> {
        self.linear_poly(&Poly::from_expr(expr)?)
    }

    pub fn linear_poly(&self, poly: &Poly<Param>) -> Option<Linear> {
        let mut numbers = vec![0; self.dimensions + 1];
        for (monomial, coefficient) in poly.terms() {
            let whole =
                i64::try_from(coefficient.numerator()).ok().filter(|_| coefficient.is_int());
            if monomial.is_one() {
                numbers[0] = whole?;
                continue;
            }
            let Param { arg, component } = monomial.as_var()?;
            let index = self.starts.get(arg)? + component;
            // A sort whose sizes are all 0 has no unknowns.
            if index < *self.starts.get(arg + 1)? {
                numbers[index + 1] = whole?;
            }
        }
        Linear::new(numbers).ok()
    }

    /// Pieces of which exactly one applies at each whole point. `None` unless the expression is
    /// made of linear ones by `+`, `max`, `min` and `if`.
    pub fn pieces(&self, expr: &Expr) -> Option<Vec<Piece>> {
        let pieces = match expr {
            Expr::Add(items) | Expr::Max(items) | Expr::Min(items) if !items.is_empty() => {
                let mut so_far = self.pieces(&items[0])?;
                for item in &items[1..] {
                    let (rights, mut next) = (self.pieces(item)?, Vec::new());
                    for (left, right) in
                        so_far.iter().flat_map(|a| rights.iter().map(move |b| (a, b)))
                    {
                        next.extend(combined(expr, left, right).ok()?);
                    }
                    so_far = Some(next).filter(|next| next.len() <= PIECES)?;
                }
                so_far
            }
            Expr::If(tests, then, otherwise) if tests.len() <= PIECES => {
                let (mut passed, mut pieces) = (Vec::new(), Vec::new());
                let otherwise = self.pieces(otherwise)?;
                for test in tests {
                    let test = self.linear(&test.left)?.minus(&self.linear(&test.right)?).ok()?;
                    let failed = [&passed[..], &[test.opposite().ok()?]].concat();
                    pieces.extend(otherwise.iter().map(|piece| narrowed(piece, &failed)));
                    passed.push(test);
                }
                pieces.extend(self.pieces(then)?.iter().map(|piece| narrowed(piece, &passed)));
                pieces
            }
            _ => vec![Piece { conditions: Vec::new(), value: self.linear(expr)? }],
        };
        let is_natural = |piece: &Piece| piece.value.numbers().iter().all(|&number| number >= 0);
        (pieces.len() <= PIECES && pieces.iter().all(is_natural)).then_some(pieces)
    }
}

fn narrowed(piece: &Piece, conditions: &[Linear]) -> Piece {
    Piece { conditions: [conditions, &piece.conditions].concat(), value: piece.value.clone() }
}

/// The sum, the greater or the lesser of two pieces, as the root of `operation` says.
fn combined(operation: &Expr, left: &Piece, right: &Piece) -> Limited<Vec<Piece>> {
    let (left, right) = (narrowed(left, &right.conditions), narrowed(right, &left.conditions));
    let takes_left = match operation {
        Expr::Max(_) => left.value.minus(&right.value)?,
        Expr::Min(_) => right.value.minus(&left.value)?,
        _ => return Ok(vec![Piece { value: left.value.minus(&right.value.negated())?, ..left }]),
    };
    Ok(vec![narrowed(&right, &[takes_left.opposite()?]), narrowed(&left, &[takes_left])])
}
