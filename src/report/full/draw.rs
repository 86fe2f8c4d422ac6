//! The values and functions of a monotone algebra, each kind in its own notation.

use crate::algebra::{EvalError, Expr, SizeDomain};
use crate::check::compare::Obstacle;
use crate::check::setting::Setting;
use crate::claim::{Affine, Kind, Monotone};
use crate::report::formula::{self, Exprs};
use crate::report::{listed, name, reason};
use crate::trs::{Signature, SortId, SymbolId};
use crate::view::math::Math;

/// A number, a column, or `⟨cost, size⟩`.
pub fn vector(kind: Kind, mut components: Vec<Math>) -> Math {
    match kind {
        Kind::Polynomial => components.remove(0),
        Kind::Matrix => Math::Matrix { rows: components.into_iter().map(|it| vec![it]).collect() },
        Kind::Tuple => formula::pair(components.remove(0), formula::components(components)),
    }
}

/// Only a tuple has the colours of cost and size.
pub fn marked(kind: Kind, component: usize, math: Math) -> Math {
    match (kind, component) {
        (Kind::Tuple, 0) => math.marked_as_cost(),
        (Kind::Tuple, _) => math.marked_as_size(),
        _ => math,
    }
}

/// `M·x + v`, with the given arguments.
pub fn affine(affine: &Affine, args: Vec<Math>) -> Math {
    let entry = |entry: &Expr| match entry {
        Expr::Const(number) => formula::number(number),
        _ => Math::word("?"),
    };
    let products = affine.matrices.iter().zip(args).map(|(matrix, arg)| {
        if *matrix == Affine::identity(matrix.len()) {
            return arg;
        }
        let rows = matrix.iter().map(|row| row.iter().map(entry).collect()).collect();
        Math::Matrix { rows }.infix("·", arg)
    });
    let is_shown = affine.matrices.is_empty() || affine.vector.iter().any(|it| *it != Expr::ZERO);
    let constant =
        is_shown.then(|| vector(Kind::Matrix, affine.vector.iter().map(entry).collect()));
    Math::joined(products.chain(constant), "+")
}

/// The right side of a symbol's function, if one is written.
pub fn function(signature: &Signature, algebra: &Monotone, id: SymbolId) -> Option<Math> {
    let function = algebra.functions.tuple(id)?;
    if let Some(matrices) = Affine::of(function).filter(|_| algebra.kind == Kind::Matrix) {
        return Some(affine(
            &matrices,
            function.params.iter().map(|it| Math::variable(it)).collect(),
        ));
    }
    let param = |param| formula::tuple_param(signature, &algebra.functions, id, param);
    let exprs = Exprs { signature, param: &param };
    Some(vector(algebra.kind, function.size.iter().map(|it| exprs.draw(it)).collect()))
}

/// `value`, `first entry`, `entry 2`, `cost`, `size` or `size m`.
pub fn label(algebra: &Monotone, sort: SortId, component: usize) -> String {
    match (algebra.kind, component) {
        (Kind::Polynomial, _) => "value".to_owned(),
        (Kind::Matrix, 0) => "first entry".to_owned(),
        (Kind::Matrix, _) => format!("entry in row {}", component + 1),
        (Kind::Tuple, 0) => "cost".to_owned(),
        (Kind::Tuple, _) => match Monotone::without_cost(&algebra.functions.domains[sort.0]) {
            SizeDomain::Components(names) => format!("size {}", names[component - 1]),
            _ => "size".to_owned(),
        },
    }
}

/// As [`reason::obstacle`], which speaks of tuples.
pub fn obstacle(setting: &Setting, obstacle: Obstacle, unfinished: &[SymbolId]) -> String {
    if obstacle != Obstacle::NoValue(EvalError::Hole) {
        return reason::obstacle(setting, obstacle, unfinished);
    }
    let names = unfinished.iter().map(|&id| name(setting.signature(), id));
    format!("it needs the rest of the interpretation of {}", listed(names.collect()))
}
