//! Reads a person's expressions as the search's max-polynomials.
//!
//! What is no max-polynomial is only approximated, as `floor(x/2)` is by `x/2`. The person's own
//! expression goes into the proposal, so the checker has the last word.

use crate::algebra::{Expr, Interpretation, Param, SizeDomain, Tuple};
use crate::search::lp::Unknown;
use crate::search::tuples::{Component, Key, MAX_VARIABLES, Poly, Size};
use crate::trs::Signature;

/// The most branches that a sum or product of maxima is multiplied out to.
const MAX_BRANCHES: usize = 64;

/// Whether the cost says nothing: a hole in its last stage, and a hole or 0 in each other.
pub fn is_open_cost(tuple: &Tuple) -> bool {
    tuple.cost.last() == Some(&Expr::Hole)
        && tuple.cost.iter().all(|stage| [Expr::Hole, Expr::ZERO].contains(stage))
}

/// Whether it is a polynomial in which no two holes are multiplied.
pub fn is_linear_in_holes(expr: &Expr) -> bool {
    let is_polynomial = |expr: &Expr| {
        use Expr::{Add, Const, Div, Hole, Mul, Pow};
        matches!(expr, Const(_) | Expr::Param(_) | Add(_) | Mul(_) | Div(..) | Pow(..) | Hole)
    };
    !expr.any(&|part| !is_polynomial(part))
        && Reader { number: &|_| 0, holes: 0 }.read(expr).is_some()
}

/// `None` if sizes are sets, or there are too many components.
pub fn key(signature: &Signature, begun: &Interpretation) -> Option<Key> {
    let widest = begun.domains.iter().map(SizeDomain::width).max().unwrap_or(1);
    let components = |domain: &SizeDomain| {
        // A sort's only component may stand in for any of another sort's.
        let measures =
            |index| if domain.width() == 1 { (0..widest).collect() } else { vec![index] };
        let component =
            |index| Component { measures: measures(index), bulk: 1.0, takes_max: false };
        (*domain != SizeDomain::Set).then(|| (0..domain.width()).map(component).collect())
    };
    let mut key =
        Key::open(signature, begun.domains.iter().map(components).collect::<Option<_>>()?);
    for id in signature.symbol_ids() {
        let symbol = &signature[id];
        let Some(tuple) = begun.tuples.get(id.0).and_then(Option::as_ref) else {
            // It stands for stuck terms.
            key.sizes[id.0].fill(Some(Poly::ZERO.into()));
            continue;
        };
        let offsets: Vec<_> =
            (0..=symbol.arity()).map(|arg| key.offset(&symbol.args, arg)).collect();
        if offsets[symbol.arity()] > MAX_VARIABLES {
            return None;
        }
        let number = |param: Param| offsets[param.arg] + param.component;
        let read = |expr: &Expr| {
            Reader { number: &number, holes: 0 }.read(expr).map_or(Size::Inf, Size::max)
        };
        if symbol.defined && !is_open_cost(tuple) {
            key.cost_templates.insert(id, read(&Expr::Add(tuple.cost.clone())));
        }
        for (component, expr) in tuple.size.iter().enumerate().filter(|(_, e)| **e != Expr::Hole) {
            let size = read(expr);
            key.components[symbol.result.0][component].takes_max |= size.branches().len() > 1;
            match size.branches() {
                [poly] if expr.has_holes() => {
                    drop(key.size_templates.insert((id, component), poly.clone()))
                }
                _ => key.sizes[id.0][component] = Some(size),
            }
        }
    }
    Some(key)
}

struct Reader<'a> {
    number: &'a dyn Fn(Param) -> usize,
    holes: usize,
}

impl Reader<'_> {
    /// The branches of a maximum, or `None` where no polynomial comes near.
    fn read(&mut self, expr: &Expr) -> Option<Vec<Poly>> {
        match expr {
            Expr::Const(number) => Some(vec![Poly::constant(number.to_f64_fast())]),
            Expr::Param(param) => Some(vec![Poly::variable((self.number)(*param))]),
            Expr::Hole => {
                self.holes += 1;
                Some(vec![Poly::unknown(Unknown(self.holes))])
            }
            Expr::Add(items) => self.combine(items.iter(), 0.0, |a, b| Some(a.plus(1.0, b))),
            Expr::Mul(items) => self.combine(items.iter(), 1.0, Poly::times),
            Expr::Pow(base, exponent) => {
                self.combine(std::iter::repeat_n(&**base, *exponent as usize), 1.0, Poly::times)
            }
            Expr::Div(inner, divisor) => {
                let divided = |poly: &Poly| poly.scaled(divisor.to_f64_fast().recip()).collect();
                Some(self.read(inner)?.iter().map(divided).collect())
            }
            Expr::Max(items) => items
                .iter()
                .map(|item| self.read(item))
                .collect::<Option<Vec<_>>>()
                .map(|b| b.concat()),
            Expr::Min(items) => items.iter().find_map(|item| self.read(item)),
            Expr::Floor(inner) | Expr::Ceil(inner) | Expr::Log2(inner) | Expr::Monus(inner, _) => {
                self.read(inner)
            }
            Expr::Exp(..) | Expr::Inf | Expr::Set(_) | Expr::Union(_) | Expr::If(..) => None,
        }
    }

    fn combine<'e>(
        &mut self,
        mut items: impl Iterator<Item = &'e Expr>,
        neutral: f64,
        operation: impl Fn(&Poly, &Poly) -> Option<Poly>,
    ) -> Option<Vec<Poly>> {
        items.try_fold(vec![Poly::constant(neutral)], |so_far, item| {
            let next = self.read(item).filter(|next| next.len() * so_far.len() <= MAX_BRANCHES)?;
            so_far.iter().flat_map(|a| next.iter().map(|b| operation(a, b))).collect()
        })
    }
}
