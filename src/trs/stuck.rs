//! `⊥`, which stands for any stuck term of a sort.
//!
//! A normal form is *stuck* if its head is none of its sort's constructors: it is a call that no
//! rule matches, a variable of a start term, or ill-sorted data. No pattern of a left-linear
//! constructor system can tell two of them apart, so there one constant can stand for them all. It
//! has the least size. No text can write it.

use super::{Signature, SortId, Symbol, SymbolId, Term};

impl Signature {
    /// The `⊥` of a sort, added after the written symbols on first use.
    pub fn add_stuck(&mut self, sort: SortId) -> Term {
        let id = *self.stuck.entry(sort).or_insert_with(|| {
            let name = "⊥".to_owned();
            self.symbols.push(Symbol { name, args: Vec::new(), result: sort, defined: false });
            SymbolId(self.symbols.len() - 1)
        });
        Term::App(id, Vec::new())
    }

    /// A normal form as patterns see its root: a call is `⊥`, where its sort has that.
    pub fn as_normal_form(&self, term: Term) -> Term {
        let call = term.head().filter(|&head| self[head].defined);
        call.and_then(|head| self.stuck.get(&self[head].result))
            .map_or(term, |&id| Term::App(id, Vec::new()))
    }

    pub fn is_stuck(&self, symbol: SymbolId) -> bool {
        self.stuck.get(&self[symbol].result) == Some(&symbol)
    }

    /// How many symbols come before the first `⊥`.
    pub fn written_symbols(&self) -> usize {
        self.symbols.len() - self.stuck.len()
    }
}
