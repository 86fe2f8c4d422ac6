//! Measures: ways to give every data term one number. Each becomes a size component.

mod classes;
mod names;
mod pool;
mod searched;
pub(super) mod unary;

pub use classes::Classes;
pub use names::Meanings;
pub use pool::{Kind, Pool};
pub use searched::{Effort, Focus, MeasureSearch, Wiring};

use crate::trs::{Signature, SortId, SymbolId};

/// One argument's size in one measure, times a weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Read {
    pub arg: usize,
    /// Where that measure stands in the list, counted from the reading one. Only measures that were
    /// searched together read each other.
    pub offset: isize,
    pub weight: u32,
}

/// A symbol's size in one measure: a constant plus the sum, or the largest, of what it reads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Form {
    pub constant: u32,
    pub reads: Vec<Read>,
    pub takes_max: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Measure {
    /// Indexed by symbol. Every constructor has a form. A defined symbol has one only where it was
    /// found together with the measure.
    pub forms: Vec<Option<Form>>,
    /// Roughly how large its values are beside those of other measures; a length is 1.
    pub bulk: f64,
}

impl Measure {
    /// The constants that proof steps add for stuck terms come after the others, and measure 0.
    pub fn form(&self, symbol: SymbolId) -> Option<&Form> {
        static ZERO: Form = Form { constant: 0, reads: Vec::new(), takes_max: false };
        self.forms.get(symbol.0).map_or(Some(&ZERO), Option::as_ref)
    }

    /// Makes it 0 on one sort.
    pub fn mute(&mut self, signature: &Signature, sort: SortId) {
        for (form, symbol) in self.forms.iter_mut().zip(&signature.symbols) {
            if symbol.result == sort {
                *form = (!symbol.defined).then(Form::default);
            }
        }
    }

    /// The measure with every defined symbol's size left open.
    pub fn on_constructors(&self, signature: &Signature) -> Self {
        let forms = self.forms.iter().zip(&signature.symbols);
        let forms = forms.map(|(form, symbol)| form.clone().filter(|_| !symbol.defined));
        Self { forms: forms.collect(), bulk: self.bulk }
    }
}
