//! Looking for a loop among all steps, innermost or not.

use super::any::steps_from;
use super::{Engine, TermId};
use crate::trs::Position;
use rustc_hash::FxHashMap;

/// The steps tried before giving up.
const STEPS_TRIED: usize = 10_000;

/// Larger terms are not rewritten.
const TERM_SIZE: u32 = 100;

/// A step, and the index of the term that it leads to.
struct Edge {
    position: Position,
    rule: usize,
    target: usize,
}

/// Steps that lead from `start` to a term met on the way, if a small search finds any.
pub(super) fn steps_round(engine: &mut Engine, start: TermId) -> Option<Vec<(Position, usize)>> {
    let edges = reachable(engine, start);
    // Depth first, with the next edge to try from each term on the path.
    let mut path = vec![(0, 0)];
    let mut on_path = FxHashMap::from_iter([(0, true)]);
    while let Some((term, next)) = path.last_mut() {
        let Some(edge) = edges.get(*term).and_then(|edges| edges.get(*next)) else {
            on_path.insert(*term, false);
            path.pop();
            continue;
        };
        *next += 1;
        match on_path.get(&edge.target) {
            Some(true) => {
                let taken = path.iter().map(|&(term, next)| &edges[term][next - 1]);
                return Some(taken.map(|edge| (edge.position.clone(), edge.rule)).collect());
            }
            Some(false) => {}
            None => {
                on_path.insert(edge.target, true);
                path.push((edge.target, 0));
            }
        }
    }
    None
}

/// The steps from each of the terms nearest to `start`, which has index 0.
fn reachable(engine: &mut Engine, start: TermId) -> Vec<Vec<Edge>> {
    let mut terms = vec![start];
    let mut indices = FxHashMap::from_iter([(start, 0)]);
    let mut edges = Vec::new();
    let mut tried = 0;
    while let Some(&term) = terms.get(edges.len()).filter(|_| tried < STEPS_TRIED) {
        let steps = if engine.store.size(term) <= TERM_SIZE {
            steps_from(engine, term, usize::MAX)
        } else {
            Vec::new()
        };
        let numbered = steps.into_iter().map(|step| {
            let target = *indices.entry(step.target).or_insert_with(|| {
                terms.push(step.target);
                terms.len() - 1
            });
            Edge { position: step.position, rule: step.rule, target }
        });
        let leaving: Vec<Edge> = numbered.collect();
        tried += leaving.len();
        edges.push(leaving);
    }
    edges
}
