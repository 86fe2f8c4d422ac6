//! Interpretations for every strategy: polynomials, matrices, and Kop and Vale's tuples.

use crate::algebra::{Expr, Interpretation, Number, Param, SizeDomain, Tuple};
use crate::trs::Signature;
use serde::{Deserialize, Serialize};

/// How an interpretation for every strategy is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Kind {
    /// One number for each term: [f] x y = 2*x + y + 1.
    Polynomial,
    /// A vector for each term: [f] x = [[1, 1], [0, 1]]*x + [0, 1].
    Matrix,
    /// A cost and a size for each term: [f] x = <x.c + x, x>.
    Tuple,
}

/// A monotone algebra: each term denotes a vector, whose first component is its cost.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monotone {
    pub kind: Kind,
    /// The least value of every component.
    pub least: u32,
    /// The vectors stand as sizes, and the costs of these tuples are not read.
    pub functions: Interpretation,
}

impl Monotone {
    /// What a tuple calls its cost, and its size if that has no `size` line.
    pub const COST: &str = "c";
    pub const SIZE: &str = "s";

    /// With no functions yet. A tuple has one size, and a matrix `width` rows.
    pub fn empty(kind: Kind, width: usize, signature: &Signature) -> Self {
        let domain = match kind {
            Kind::Polynomial => SizeDomain::Number,
            Kind::Matrix => SizeDomain::Components((1..=width).map(|i| i.to_string()).collect()),
            Kind::Tuple => Self::with_cost(&SizeDomain::Number),
        };
        let mut functions = Interpretation::empty(signature);
        functions.domains.fill(domain);
        Self { kind, least: 0, functions }
    }

    /// The components of a tuple whose size has this domain.
    pub fn with_cost(size: &SizeDomain) -> SizeDomain {
        let sizes = match size {
            SizeDomain::Components(names) => names.clone(),
            _ => vec![Self::SIZE.to_owned()],
        };
        SizeDomain::Components([vec![Self::COST.to_owned()], sizes].concat())
    }

    /// The domain of a tuple's size alone.
    pub fn without_cost(domain: &SizeDomain) -> SizeDomain {
        match domain {
            SizeDomain::Components(names) if names[1..] != [Self::SIZE] => {
                SizeDomain::Components(names[1..].to_vec())
            }
            _ => SizeDomain::Number,
        }
    }

    pub fn function(params: Vec<String>, components: Vec<Expr>) -> Tuple {
        Tuple::new(params, Expr::ZERO, components)
    }
}

/// `M1*x1 + ... + Mn*xn + v`, whose entries are numbers or holes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Affine {
    /// For each argument, the rows of its matrix.
    pub matrices: Vec<Vec<Vec<Expr>>>,
    pub vector: Vec<Expr>,
}

impl Affine {
    pub fn zero(arity: usize, width: usize) -> Self {
        let vector = vec![Expr::ZERO; width];
        Self { matrices: vec![vec![vector.clone(); width]; arity], vector }
    }

    /// The matrices of a function, unless it is not linear or a whole component is a hole.
    pub fn of(function: &Tuple) -> Option<Self> {
        let mut affine = Self::zero(function.params.len(), function.size.len());
        for (row, component) in function.size.iter().enumerate() {
            let summands = match component {
                Expr::Hole => return None,
                Expr::Add(summands) => &summands[..],
                _ => std::slice::from_ref(component),
            };
            for summand in summands {
                let (entry, read) = match summand {
                    Expr::Const(_) | Expr::Hole => (summand.clone(), None),
                    Expr::Param(param) => (Expr::Const(Number::ONE), Some(param)),
                    Expr::Mul(factors) => match &factors[..] {
                        [entry, Expr::Param(param)] => (entry.clone(), Some(param)),
                        _ => return None,
                    },
                    _ => return None,
                };
                *match read {
                    Some(param) => affine.matrices[param.arg][row].get_mut(param.component)?,
                    None => &mut affine.vector[row],
                } = entry;
            }
        }
        Some(affine)
    }

    /// One expression for each row.
    pub fn components(&self) -> Vec<Expr> {
        let component = |row: usize| {
            let mut summands = Vec::new();
            for (arg, matrix) in self.matrices.iter().enumerate() {
                for (component, entry) in matrix[row].iter().enumerate() {
                    let read = Expr::Param(Param { arg, component });
                    match entry {
                        Expr::Const(number) if number.is_zero() => {}
                        Expr::Const(number) if number.is_one() => summands.push(read),
                        _ => summands.push(Expr::Mul(vec![entry.clone(), read])),
                    }
                }
            }
            summands.extend((self.vector[row] != Expr::ZERO).then(|| self.vector[row].clone()));
            // A hole that stood alone would be open to any function.
            if summands == [Expr::Hole] { Expr::Add(summands) } else { Expr::sum(summands) }
        };
        (0..self.vector.len()).map(component).collect()
    }

    pub fn identity(width: usize) -> Vec<Vec<Expr>> {
        let entry = |row, column| Expr::Const(u8::from(row == column).into());
        (0..width).map(|row| (0..width).map(|column| entry(row, column)).collect()).collect()
    }
}
