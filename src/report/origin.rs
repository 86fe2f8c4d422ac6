//! What became of each rule as it is written, when a proof's steps have replaced some.

use crate::check::{Proof, Status};
use crate::syntax::diagnostic::TextRange;
use crate::view::proof::{RuleView, WrittenRule};

/// `ranges` has one for each written rule, and `judged` one for each that the steps left.
pub fn written(proof: &Proof, ranges: &[TextRange], judged: &[RuleView]) -> Vec<WrittenRule> {
    let mut origins: Vec<usize> = (0..ranges.len()).collect();
    let mut is_changed = vec![false; ranges.len()];
    for change in proof.replay().into_iter().flat_map(|replay| &replay.changes) {
        let index = change.step.rule();
        let origin = origins[index];
        is_changed[origin] = true;
        origins.splice(index..=index, change.after.iter().map(|_| origin));
    }
    // New rules stand where the old one stood, so the origins are in order.
    let view = |(origin, &range): (usize, &TextRange)| {
        let first = origins.partition_point(|&other| other < origin);
        let end = origins.partition_point(|&other| other <= origin);
        let worst = (first..end).rev().max_by_key(|&index| judged[index].status);
        let summary = match (worst, end - first) {
            (None, _) => "A proof step leaves it out, since it never fires.".to_owned(),
            (Some(index), 1) if index == origin && !is_changed[origin] => {
                judged[index].summary.clone()
            }
            (Some(index), 1) => {
                format!(
                    "After the proof's steps it is rule {}. {}",
                    index + 1,
                    judged[index].summary
                )
            }
            _ => format!("The proof's steps replace it by rules {} to {end}.", first + 1),
        };
        let status = worst.map_or(Status::Holds, |index| judged[index].status);
        WrittenRule { range, status, summary, judged: worst }
    };
    ranges.iter().enumerate().map(view).collect()
}
