//! Guessing from a call and a later one which layers a loop uses up.

use crate::claim::witness::Layer;
use crate::trs::{Signature, Substitution, Term, VarId};

/// The places where the two terms first differ, left to right.
fn differences<'t>(start: &'t Term, call: &'t Term) -> Vec<(&'t Term, &'t Term)> {
    match (start, call) {
        (Term::App(f, befores), Term::App(g, afters)) if f == g => befores
            .iter()
            .zip(afters)
            .flat_map(|(before, after)| differences(before, after))
            .collect(),
        _ if start == call => Vec::new(),
        _ => vec![(start, call)],
    }
}

/// Whether the terms have different constructors in one place, which nothing can mend.
pub(super) fn clash(start: &Term, call: &Term) -> bool {
    let is_symbol = |term: &Term| term.head().is_some();
    differences(start, call)
        .into_iter()
        .any(|(before, after)| is_symbol(before) && is_symbol(after))
}

/// Adds to `layers` what stands around a variable in `start` and no longer does in `call`.
pub(super) fn add_lost(layers: &mut Vec<Layer>, start: &Term, call: &Term, signature: &Signature) {
    for (before, after) in differences(start, call) {
        if let Term::Var(var) = *after
            && before.is_constructor_term(signature)
            && before.vars().filter(|&other| other == var).count() == 1
            && layers.iter().all(|layer| layer.var != var)
        {
            layers.push(thinnest(before, var));
        }
    }
}

/// The smallest layer of which `term` is a stack, as `s x` is for `s (s x)`.
fn thinnest(term: &Term, var: VarId) -> Layer {
    let parts =
        term.subterms().filter(|part| part.head().is_some() && part.vars().any(|v| v == var));
    let layers = parts.map(|part| Layer { var, term: part.clone() });
    layers
        .filter(|layer| layer.count_in(term).is_some())
        .last()
        .unwrap_or(Layer { var, term: term.clone() })
}

/// Values for variables that bring `call` closer to `start`: a variable gets the pattern that stood
/// in its place, or, with `variables_too`, the variable that did.
pub(super) fn closing_choice(
    start: &Term,
    call: &Term,
    can_choose: &dyn Fn(VarId) -> bool,
    variables_too: bool,
) -> Option<Substitution> {
    differences(start, call).into_iter().find_map(|(before, after)| {
        let Term::Var(var) = *after else { return None };
        let helps =
            (variables_too || before.head().is_some()) && before.vars().all(|other| other != var);
        (helps && can_choose(var)).then(|| Substitution([(var, before.clone())].into()))
    })
}
