//! The polynomial degree of each size component on data terms.
//!
//! Expanding a size all the way down a term gives a sum with one summand for each run of a weighted
//! tree automaton, whose states are monomials in the components of one sort. The state 1 stands
//! for an argument that is not read, and a branch of a maximum is chosen with the constructor.
//! Such a sum grows exponentially if some context leads from a state back to it with a weight
//! above one. Otherwise its degree is the least that is at least the sum of the degrees below each
//! transition, and higher than that of `low` wherever one context leads from `high` to `high`, from
//! `high` to `low`, and from `low` to `low`.

use super::{Child, Components, envelope};
use crate::algebra::{Monomial, Number, Poly, Value};
use crate::trs::SymbolId;
use crate::trs::graph::{component_numbers, reached, strong_components};
use crate::work;
use std::collections::{BTreeMap, BTreeSet};

/// The highest degree of a state, and how many states there may be besides the components.
const STATE_DEGREE: u32 = 12;
const PRODUCT_STATES: usize = 200;

/// The transitions that all searches together may look at. Past that, each assumes the worst.
const WORK: usize = 5_000_000;

/// The state of the monomial 1.
const UNREAD: usize = 0;

/// One summand of one branch of what a constructor makes of a state.
struct Transition {
    branch: usize,
    /// Whether its coefficient is above 1. A smaller one is rounded up.
    heavy: bool,
    /// The state of each argument that is read.
    below: Vec<(usize, usize)>,
}

impl Transition {
    fn at(&self, arg: usize) -> usize {
        self.below.iter().find(|&&(read, _)| read == arg).map_or(UNREAD, |&(_, state)| state)
    }
}

struct Automaton {
    monomials: Vec<Monomial<usize>>,
    /// `None` for a state with no polynomial recurrence.
    transitions: Vec<Option<BTreeMap<SymbolId, Vec<Transition>>>>,
    successors: Vec<Vec<usize>>,
    /// For each state, the number of its strongly connected component.
    group: Vec<usize>,
    work: std::cell::Cell<usize>,
}

/// For each component, its degree, unless it may grow faster than any polynomial.
pub(super) fn degrees(components: &Components) -> Vec<Option<u32>> {
    let automaton = Automaton::new(components);
    let sort_of = |state: usize| {
        let first = automaton.monomials[state].vars().next();
        first.map(|component| components.numbering.param(component).arg)
    };
    let mut degrees = vec![None; automaton.monomials.len()];
    for group in strong_components(&automaton.successors) {
        let degree = automaton.degree_of(&group, &degrees, &|high, low| {
            low == UNREAD || sort_of(high) == sort_of(low)
        });
        group.iter().for_each(|&state| degrees[state] = degree);
    }
    degrees[1..=components.reads.len()].to_vec()
}

impl Automaton {
    /// State `1 + c` is component `c`.
    fn new(components: &Components) -> Self {
        let count = components.reads.len();
        let mut monomials: Vec<_> =
            [Monomial::ONE].into_iter().chain((0..count).map(Monomial::var)).collect();
        let mut states: BTreeMap<_, _> = monomials.iter().cloned().zip(0..).collect();
        let mut transitions = vec![Some(BTreeMap::new())];
        while let Some(monomial) = monomials.get(transitions.len()).cloned() {
            let mut state_of = |monomial: Monomial<usize>| {
                *states.entry(monomial).or_insert_with_key(|monomial| {
                    monomials.push(monomial.clone());
                    monomials.len() - 1
                })
            };
            let fits = !work::is_exhausted()
                && monomial.degree() <= STATE_DEGREE
                && transitions.len() <= count + PRODUCT_STATES;
            transitions.push(fits.then(|| expand(components, &monomial, &mut state_of)).flatten());
        }
        let successors: Vec<Vec<usize>> = (transitions.iter())
            .map(|state| state.iter().flat_map(BTreeMap::values).flatten())
            .map(|moves| moves.flat_map(|one| &one.below).map(|&(_, state)| state).collect())
            .collect();
        let group = component_numbers(&successors);
        Self { monomials, transitions, successors, group, work: 0.into() }
    }

    fn moves(&self, state: usize, constructor: SymbolId) -> &[Transition] {
        let moves = self.transitions[state].as_ref().and_then(|all| all.get(&constructor));
        self.work.set(self.work.get().saturating_add(1 + moves.map_or(0, Vec::len)));
        moves.map_or(&[], Vec::as_slice)
    }

    /// The ways to stay in a state's group: a constructor, a transition, an argument, its state.
    fn loops(&self, state: usize) -> impl Iterator<Item = (SymbolId, &Transition, usize, usize)> {
        let moves = self.transitions[state].iter().flatten();
        let moves = moves.flat_map(|(&id, moves)| moves.iter().map(move |one| (id, one)));
        moves.flat_map(move |(id, one)| {
            let inside =
                one.below.iter().filter(move |below| self.group[below.1] == self.group[state]);
            inside.map(move |&(arg, next)| (id, one, arg, next))
        })
    }

    /// The states at an argument of a second run, beside a first that is in `first.0` and takes
    /// the transition `first.1`. In the same state, both take the same branch of a maximum.
    fn beside<'a>(
        &'a self,
        state: usize,
        constructor: SymbolId,
        first: (usize, &'a Transition),
    ) -> impl Iterator<Item = &'a Transition> {
        let moves = self.moves(state, constructor).iter();
        moves.filter(move |other| state != first.0 || other.branch == first.1.branch)
    }

    fn degree_of(
        &self,
        group: &[usize],
        degrees: &[Option<u32>],
        comparable: &dyn Fn(usize, usize) -> bool,
    ) -> Option<u32> {
        let inside = |state: usize| self.group[state] == self.group[group[0]];
        let mut degree = 0;
        let mut is_recursive = false;
        for &state in group {
            for one in self.transitions[state].as_ref()?.values().flatten() {
                if one.below.iter().any(|&(_, next)| inside(next)) {
                    is_recursive = true;
                    (!one.heavy && one.below.len() == 1).then_some(())?;
                } else {
                    let mut below = one.below.iter().map(|&(_, next)| degrees[next]);
                    degree = degree.max(below.try_fold(0u32, |sum, next| sum.checked_add(next?))?);
                }
            }
        }
        if !is_recursive {
            return Some(degree);
        }
        if self.is_ambiguous(group) {
            return None;
        }
        work::spend(20 * self.successors.len())?;
        let below = reached([UNREAD, group[0]], &self.successors);
        for low in (0..below.len()).filter(|&low| below[low] && !inside(low)) {
            let pumps = |&high: &usize| comparable(high, low) && self.pumps(high, low);
            let repeats = low == UNREAD || self.loops(low).next().is_some();
            if degrees[low]? >= degree && repeats && group.iter().any(pumps) {
                degree = degrees[low]?.checked_add(1)?;
            }
        }
        Some(degree)
    }

    /// Whether two different runs along one context can start and end together within the group.
    fn is_ambiguous(&self, group: &[usize]) -> bool {
        let mut pending: Vec<(usize, usize)> = group.iter().map(|&state| (state, state)).collect();
        let mut seen = BTreeSet::new();
        while let Some((first, second)) = pending.pop() {
            for (constructor, one, arg, next) in self.loops(first) {
                for other in self.beside(second, constructor, (first, one)) {
                    let pair = (next, other.at(arg));
                    if std::ptr::eq(one, other) || self.group[pair.1] != self.group[first] {
                        continue;
                    }
                    if pair.0 == pair.1 {
                        return true;
                    }
                    pending.extend(seen.insert(pair).then_some(pair));
                }
                if self.work.get() > WORK {
                    return true;
                }
            }
        }
        false
    }

    /// Whether one context leads from `high` to `high`, from `high` to `low`, and from `low` to `low`.
    fn pumps(&self, high: usize, low: usize) -> bool {
        let mut pending = vec![(high, high, low)];
        let mut seen = BTreeSet::new();
        while let Some((top, middle, bottom)) = pending.pop() {
            for (constructor, one, arg, next_top) in self.loops(top) {
                let mut middles: Vec<usize> =
                    self.beside(middle, constructor, (top, one)).map(|m| m.at(arg)).collect();
                let mut bottoms: Vec<usize> =
                    self.moves(bottom, constructor).iter().map(|b| b.at(arg)).collect();
                middles.extend((middle == UNREAD).then_some(UNREAD));
                bottoms.extend((bottom == UNREAD).then_some(UNREAD));
                bottoms.retain(|&state| self.group[state] == self.group[low]);
                for triple in
                    middles.iter().flat_map(|&m| bottoms.iter().map(move |&b| (next_top, m, b)))
                {
                    if triple == (high, low, low) {
                        return true;
                    }
                    pending.extend(seen.insert(triple).then_some(triple));
                }
                if self.work.get() > WORK {
                    return true;
                }
            }
        }
        false
    }
}

/// What each constructor makes of a product of components.
fn expand(
    components: &Components,
    monomial: &Monomial<usize>,
    state_of: &mut dyn FnMut(Monomial<usize>) -> usize,
) -> Option<BTreeMap<SymbolId, Vec<Transition>>> {
    let product = Poly::term(monomial.clone(), Number::ONE);
    let mut transitions = BTreeMap::new();
    // The components of one sort list the same constructors in the same order.
    for (index, recurrence) in components.recurrences[monomial.vars().next()?].iter().enumerate() {
        let factor = |component: usize| components.recurrences[component][index].envelope.clone();
        let mut moves = Vec::new();
        for (branch, poly) in envelope::substitute(&product, &factor)?.iter().enumerate() {
            for (term, coefficient) in with_ceilings(components, poly)?.terms() {
                let args: BTreeSet<usize> = term.vars().map(|child| child.arg).collect();
                let below = args.into_iter().map(|arg| {
                    let powers = term.powers().iter().filter(|(child, _)| child.arg == arg);
                    (arg, state_of(Monomial::of(powers.map(|&(child, k)| (child.component, k)))))
                });
                moves.push(Transition {
                    branch,
                    heavy: *coefficient > Number::ONE,
                    below: below.collect(),
                });
            }
        }
        transitions.insert(recurrence.constructor, moves);
    }
    Some(transitions)
}

/// Replaces bounded components by their ceilings. One that depends only on the constructors at the
/// top of a term stays where it stands alone, since it may be 0 on every context that repeats.
fn with_ceilings(components: &Components, poly: &Poly<Child>) -> Option<Poly<Child>> {
    let terms = poly.terms().iter().map(|(monomial, coefficient)| {
        let mut coefficient = Some(Poly::<Child>::constant(coefficient.clone()));
        let kept = monomial.powers().iter().copied().filter(|&(child, power)| {
            let Value::Number(ceiling) = &components.ceilings[child.component] else { return true };
            let reads = &components.reads[child.component];
            let is_flag = reads.iter().all(|&read| components.reads[read].is_empty())
                && components.recurrences[child.component].iter().all(|r| r.envelope.is_some());
            let stays = is_flag && monomial.degree() == 1 && !ceiling.is_zero();
            if !stays {
                let factor = Poly::constant(ceiling.clone()).pow(power);
                coefficient =
                    coefficient.take().zip(factor).and_then(|(left, right)| left.times(&right));
            }
            stays
        });
        let kept = Monomial::of(kept);
        Some((kept, coefficient?.constant_term()))
    });
    Poly::sum(terms.collect::<Option<_>>()?)
}
