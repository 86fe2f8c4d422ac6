//! The shapes of monotone algebras. A shape is an algebra whose coefficients are all holes.

use crate::algebra::{Expr, Monomial, Param, SizeDomain};
use crate::claim::{Kind, Monotone};
use crate::sorted::Sorted;
use crate::trs::{Signature, Start, Symbol};

/// Symbols with more size parameters get no products.
const MAX_FACTORS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub kind: Kind,
    /// The components of a value, with its cost.
    pub width: usize,
    /// The most sizes that are multiplied.
    pub degree: u32,
    pub least: u32,
    /// Whether start terms are held to polynomial growth.
    pub tame: bool,
    /// The largest coefficient, the largest constant, and the largest value on the way.
    pub slope: usize,
    pub constant: usize,
    pub cap: usize,
}

const fn shape(kind: Kind, width: usize, degree: u32, [slope, constant, cap]: [usize; 3]) -> Shape {
    Shape { kind, width, degree, least: 0, tame: true, slope, constant, cap }
}

/// In the order in which a course meets them.
const TAME: [Shape; 12] = [
    shape(Kind::Polynomial, 1, 1, [4, 5, 16]),
    shape(Kind::Polynomial, 1, 2, [3, 3, 12]),
    shape(Kind::Matrix, 2, 1, [2, 3, 7]),
    shape(Kind::Tuple, 2, 2, [2, 2, 5]),
    shape(Kind::Matrix, 3, 1, [1, 2, 4]),
    shape(Kind::Matrix, 4, 1, [1, 1, 3]),
    shape(Kind::Matrix, 2, 1, [4, 7, 20]),
    shape(Kind::Tuple, 3, 2, [1, 1, 3]),
    shape(Kind::Tuple, 2, 3, [2, 2, 6]),
    shape(Kind::Matrix, 3, 1, [3, 4, 9]),
    shape(Kind::Matrix, 5, 1, [1, 1, 3]),
    shape(Kind::Matrix, 6, 1, [1, 1, 2]),
];

/// These prove termination, with whatever bound follows.
const WILD: [Shape; 7] = [
    shape(Kind::Polynomial, 1, 1, [4, 5, 24]),
    shape(Kind::Matrix, 2, 1, [3, 3, 9]),
    shape(Kind::Polynomial, 1, 2, [3, 3, 16]),
    Shape { least: 1, ..shape(Kind::Polynomial, 1, 2, [3, 3, 24]) },
    Shape { least: 2, ..shape(Kind::Polynomial, 1, 2, [2, 3, 48]) },
    shape(Kind::Tuple, 2, 2, [2, 2, 6]),
    shape(Kind::Matrix, 3, 1, [2, 2, 5]),
];

impl Shape {
    /// The shapes of one kind, or of all. A matrix can also be written as a tuple.
    pub fn all(kind: Option<Kind>, tame: bool) -> impl Iterator<Item = Shape> {
        let shapes = if tame { &TAME[..] } else { &WILD[..] };
        shapes.iter().filter_map(move |&shape| match (kind, shape.kind) {
            (Some(Kind::Tuple), Kind::Matrix) => Some(Shape { kind: Kind::Tuple, tame, ..shape }),
            (Some(asked), own) if asked != own => None,
            _ => Some(Shape { tame, ..shape }),
        })
    }

    /// With no function yet.
    pub fn blank(self, signature: &Signature) -> Monotone {
        Monotone { least: self.least, ..blank(self.kind, self.width, signature) }
    }

    /// Writes this shape into each component that is missing or a hole as a whole.
    pub fn spread(self, begun: &Monotone, signature: &Signature, start: Start) -> Monotone {
        let mut algebra = begun.clone();
        let width = |sort: crate::trs::SortId| begun.functions.domains[sort.0].width();
        for (symbol, function) in signature.symbols.iter().zip(&mut algebra.functions.tuples) {
            let open = || Monotone::function(names(symbol), vec![Expr::Hole; width(symbol.result)]);
            let params: Vec<Param> = (symbol.args.iter().enumerate())
                .flat_map(|(arg, &sort)| {
                    (0..width(sort)).map(move |component| Param { arg, component })
                })
                .collect();
            let is_linear = self.tame && builds(symbol, start) || begun.kind == Kind::Matrix;
            for (index, component) in function.get_or_insert_with(open).size.iter_mut().enumerate()
            {
                if *component == Expr::Hole {
                    let degree = if is_linear { 1 } else { self.degree };
                    *component = template(begun.kind, &params, index, degree);
                }
            }
        }
        algebra
    }
}

/// Whether the symbol may stand in the arguments of a start term.
pub fn builds(symbol: &Symbol, start: Start) -> bool {
    start == Start::All || !symbol.defined
}

pub fn blank(kind: Kind, width: usize, signature: &Signature) -> Monotone {
    let mut algebra = Monotone::empty(kind, width, signature);
    if kind == Kind::Tuple && width > 2 {
        let sizes = SizeDomain::Components((1..width).map(|index| format!("s{index}")).collect());
        algebra.functions.domains.fill(Monotone::with_cost(&sizes));
    }
    algebra
}

pub fn names(symbol: &Symbol) -> Vec<String> {
    let name = |index: usize| match symbol.arity() {
        ..=3 => ["x", "y", "z"][index].to_owned(),
        _ => format!("x{}", index + 1),
    };
    (0..symbol.arity()).map(name).collect()
}

/// A polynomial with a hole for each coefficient. Where there are sizes, they read no cost, and
/// the cost is linear in the arguments' costs.
fn template(kind: Kind, params: &[Param], component: usize, degree: u32) -> Expr {
    let is_size = |param: &&Param| kind == Kind::Polynomial || param.component > 0;
    let (sizes, costs): (Vec<&Param>, Vec<&Param>) = params.iter().partition(is_size);
    let degree = if sizes.len() > MAX_FACTORS { 1 } else { degree };
    let mut monomials = vec![Monomial::ONE];
    for _ in 0..degree {
        let times = |one: &Monomial<Param>| {
            sizes.iter().map(|&&size| one.times(&Monomial::var(size))).collect::<Vec<_>>()
        };
        monomials.extend(monomials.iter().flat_map(times).collect::<Vec<_>>());
        monomials.order();
        monomials.dedup();
    }
    let lower: Vec<_> = monomials.iter().filter(|one| one.degree() < degree).cloned().collect();
    for &cost in costs.into_iter().filter(|_| component == 0) {
        monomials.extend(lower.iter().map(|one| one.times(&Monomial::var(cost))));
    }
    monomials.order_by_key(|one| (!one.degree(), one.clone()));
    let summands = monomials.iter().map(|monomial| {
        let powers = monomial.powers().iter().map(|&(param, power)| match power {
            1 => Expr::Param(param),
            _ => Expr::Pow(Expr::Param(param).into(), power),
        });
        Expr::product([Expr::Hole].into_iter().chain(powers).collect())
    });
    Expr::Add(summands.collect())
}

/// The algebra with a number in each hole, in the order of [`holes`], and without what is 0.
pub fn filled(algebra: &Monotone, numbers: &[u32]) -> Monotone {
    let (mut algebra, mut numbers) = (algebra.clone(), numbers.iter().copied());
    for component in algebra.functions.tuples.iter_mut().flatten().flat_map(|it| &mut it.size) {
        *component = fill(component, &mut numbers);
    }
    algebra
}

fn fill(expr: &Expr, numbers: &mut dyn Iterator<Item = u32>) -> Expr {
    if !expr.has_holes() {
        return expr.clone();
    }
    let is_one = |expr: &Expr| matches!(expr, Expr::Const(number) if number.is_one());
    match expr.map_children(&mut |child| fill(child, numbers)) {
        Expr::Hole => Expr::Const(numbers.next().unwrap_or_default().into()),
        Expr::Add(items) => Expr::sum(items.into_iter().filter(|it| *it != Expr::ZERO).collect()),
        Expr::Mul(items) if items.contains(&Expr::ZERO) => Expr::ZERO,
        Expr::Mul(items) => Expr::product(items.into_iter().filter(|it| !is_one(it)).collect()),
        other => other,
    }
}

/// For each hole of an expression, left to right: whether it is a factor.
pub fn holes(expr: &Expr) -> Vec<bool> {
    let of_child = |child: &Expr| match child {
        Expr::Hole => vec![matches!(expr, Expr::Mul(_))],
        _ => holes(child),
    };
    if *expr == Expr::Hole {
        vec![false]
    } else {
        expr.children().into_iter().flat_map(of_child).collect()
    }
}
