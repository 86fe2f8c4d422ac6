//! Looking for a loop among all steps, innermost or not.

use super::cursor::Cursor;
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
        let mut leaving = Vec::new();
        let mut pending = vec![Cursor::new(term)];
        while let Some(mut cursor) = pending.pop().filter(|_| engine.store.size(term) <= TERM_SIZE)
        {
            let redex = cursor.focus;
            for index in (0..engine.store.args(redex).len()).rev() {
                let mut below = cursor.clone();
                below.down(engine, index);
                pending.extend((!engine.store.is_normal(below.focus)).then_some(below));
            }
            for rule in engine.rules_at(redex).to_vec() {
                cursor.focus = engine.contract(redex, rule);
                let next = cursor.root(engine);
                let target = *indices.entry(next).or_insert_with(|| {
                    terms.push(next);
                    terms.len() - 1
                });
                leaving.push(Edge { position: cursor.position(), rule, target });
            }
        }
        tried += leaving.len();
        edges.push(leaving);
    }
    edges
}
