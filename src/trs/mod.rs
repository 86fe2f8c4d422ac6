//! Sorted rewrite systems. Nothing here knows of interpretations.

mod call_graph;
mod functions;
pub mod graph;
mod infer;
mod infer_functions;
mod question;
mod rule;
mod signature;
mod stuck;
mod term;
mod unify;

pub use call_graph::{call_components, passed_on};
pub use functions::Functions;
pub use infer::infer_sorts;
pub use question::{Asking, Question, Rewriting, Start};
pub use rule::{Rule, Trs, Variable};
pub use signature::{Signature, Sort, SortId, Symbol, SymbolId};
pub use term::{Position, Term, VarId};
pub use unify::Substitution;
