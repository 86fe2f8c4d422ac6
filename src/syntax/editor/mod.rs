//! What an editor asks of a text, which may have errors: roles, completions and edits.

mod complete;
mod edit;
mod highlight;
pub mod roles;
mod statement;

pub use complete::complete;
pub use edit::{Sorts, ask, insert_proof, skeleton};
pub use highlight::highlight;
pub use statement::{StatementAt, statement_at};

use super::Draft;
use crate::syntax::TokenClass;
use crate::trs::Symbol;

fn symbol_class(symbol: &Symbol) -> TokenClass {
    if symbol.defined { TokenClass::Defined } else { TokenClass::Constructor }
}

impl Draft {
    /// The role of a name in a term. One that only a broken rule mentions is in no signature.
    fn class_of(&self, name: &str) -> TokenClass {
        let source = self.problem.trs.signature.functions.source.as_ref();
        let written = || Some(&source?.signature[source?.signature.symbol_named(name)?]);
        match self.vocabulary.find(name).map(|id| &self.vocabulary.signature[id]).or_else(written) {
            Some(symbol) => symbol_class(symbol),
            None if self.variables.as_ref().is_none_or(|listed| listed.contains(name)) => {
                TokenClass::Variable
            }
            None => TokenClass::Constructor,
        }
    }
}
