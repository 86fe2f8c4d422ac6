//! Bounding a constructor's size by a maximum of polynomials with positive coefficients.

use super::Child;
use crate::algebra::{Atom, Factor, Form, Forms, Poly};
use std::collections::BTreeMap;

/// A maximum of more polynomials than this is replaced by their sum.
const BRANCHES: usize = 32;

/// Stands for the maximum of its polynomials, of which there is at least one.
pub type Envelope = Vec<Poly<Child>>;

/// `None` for a form with a power `2^x` or `inf` in it, and past a limit.
pub fn of(forms: &Forms, form: &Form, children: &[Child]) -> Option<Envelope> {
    let mut known: BTreeMap<Factor, Option<Envelope>> = BTreeMap::new();
    for factor in forms.reachable([form]) {
        let bound = |form: &Form| substitute(&form.positive_part(), &|f| known[&f].clone());
        let any = |branches: &[&Form]| {
            let bounds: Option<Vec<_>> = branches.iter().map(|branch| bound(branch)).collect();
            Some(shortened(bounds?.concat()))
        };
        let envelope = match (factor, forms.atom(factor)) {
            (Factor::Var(input), _) => Some(vec![Poly::var(children[input])]),
            (Factor::Member(..), _) => Some(vec![Poly::constant(1)]),
            (_, Some(atom @ Atom::Max(_))) => any(&atom.operands()),
            (_, Some(Atom::If { then, otherwise, .. })) => any(&[then, otherwise]),
            (_, Some(Atom::Min(branches))) => branches.iter().filter_map(bound).min_by_key(bulk),
            (_, Some(Atom::Floor(inner) | Atom::Log2(inner))) => bound(inner),
            (_, Some(Atom::Ceil(inner))) => bound(&(inner + &Form::constant(1))),
            (_, Some(Atom::Exp(..)) | None) => None,
        };
        known.insert(factor, envelope);
    }
    substitute(&form.positive_part(), &|factor| known[&factor].clone())
}

/// Puts envelopes into a polynomial with positive coefficients. Each variable takes the same
/// branch wherever it occurs, as the true maximum does.
pub fn substitute<V: Copy + Ord>(
    poly: &Poly<V>,
    envelope: &dyn Fn(V) -> Option<Envelope>,
) -> Option<Envelope> {
    let mut choices = vec![BTreeMap::new()];
    for var in poly.vars() {
        let mut branches = envelope(var)?;
        if choices.len() * branches.len() > BRANCHES {
            branches = vec![sum(&branches)];
        }
        let extend = |choice: &BTreeMap<V, Poly<Child>>, branch: &Poly<Child>| {
            let mut choice = choice.clone();
            choice.insert(var, branch.clone());
            choice
        };
        choices = choices.iter().flat_map(|c| branches.iter().map(|b| extend(c, b))).collect();
    }
    choices.iter().map(|choice| poly.substitute(&|var| choice[&var].clone())).collect()
}

fn sum(branches: &[Poly<Child>]) -> Poly<Child> {
    branches.iter().fold(Poly::ZERO, |sum, branch| &sum + branch)
}

fn shortened(envelope: Envelope) -> Envelope {
    if envelope.len() > BRANCHES { vec![sum(&envelope)] } else { envelope }
}

/// A guess at which of several envelopes grows least.
fn bulk(envelope: &Envelope) -> impl Ord + use<> {
    let varying = sum(envelope).filter(|monomial, _| !monomial.is_one());
    (varying.degree(), varying.eval(&|_| 1.into()))
}
