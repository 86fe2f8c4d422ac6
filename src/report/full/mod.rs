//! Proofs for the wider questions, and monotone algebras, in words.

mod argument;
mod draw;
mod flaws;
mod rule;

pub use argument::fill;
pub use flaws::flaw;
pub use rule::Oriented;

use crate::check::data::DataTerms;
use crate::check::full::Flaw;
use crate::check::monotone::TupleFinding;
use crate::check::setting::Setting;
use crate::check::{Fault, Proof, Status};
use crate::claim::{Monotone, Problem};
use crate::trs::{Start, SymbolId, Trs};
use crate::view::math::{Prose, prose};
use crate::view::proof::SymbolView;

/// Small terms of any shape with their values, since a variable may stand for any term.
fn small_terms(problem: &Problem) -> DataTerms {
    let signature = Start::All.builders(&problem.trs.signature);
    let mut data = Problem::new(Trs { signature, rules: Vec::new() });
    data.method = problem.method.clone();
    DataTerms::new(&Setting::new(&data, None))
}

/// What is wrong with a function, as a clause, in full, and with its weight.
pub type Trouble = (String, Prose, Status);

/// The worst thing that is wrong with a symbol's function, if it is finished.
pub fn trouble(
    setting: &Setting,
    algebra: &Monotone,
    proof: &Proof,
    id: SymbolId,
) -> Option<Trouble> {
    let own = proof.faults().iter().filter_map(|fault| match fault {
        Fault::Full(found @ (Flaw::Fails(of, ..) | Flaw::Undecided(of, ..))) if *of == id => {
            Some((
                flaw(setting, Some(algebra), found),
                flaws::explain(setting, algebra, found),
                fault.status(),
            ))
        }
        _ => None,
    });
    let weak =
        proof.tuples().get(id.0).and_then(|it| flaws::not_monotone(setting, algebra, id, it));
    own.chain(weak).max_by_key(|trouble| trouble.2)
}

/// Rewords the view of a symbol, which was made as if its vector were a size.
pub fn reword(
    view: &mut SymbolView,
    setting: &Setting,
    algebra: &Monotone,
    proof: &Proof,
    id: SymbolId,
) {
    view.tuple = draw::function(setting.signature(), algebra, id);
    match (trouble(setting, algebra, proof, id), proof.tuples().get(id.0)) {
        (Some((_, reason, status)), _) => (view.reason, view.status) = (reason, status),
        (None, None) => {}
        (None, Some(TupleFinding::Missing)) => {
            view.reason = prose!["It has no interpretation yet."]
        }
        (None, Some(TupleFinding::HasHoles)) => {
            view.reason = prose!["Its interpretation has holes."]
        }
        (None, Some(_)) => view.reason = prose!["Strictly monotone."],
    }
}
