//! What a call does, beside what its tuple says.

use super::Wording;
use crate::algebra::Value;
use crate::diagnose::{Half, Promise};
use crate::report::formula;
use crate::view::math::{Math, Phrase, Prose, prose};

impl Wording<'_> {
    fn amount(&self, half: Half, values: &[Value]) -> Math {
        let drawn = formula::size(&self.problem.trs.signature, values);
        if half == Half::Cost { drawn.marked_as_cost() } else { drawn.marked_as_size() }
    }

    /// `dbl 0 takes 1 step`, or `dbl 1 gives 2, of size 2`.
    fn deed(&self, promise: &Promise) -> Prose {
        let (call, real) = (self.term(&promise.call), self.amount(promise.half, &promise.real));
        match (promise.half, &promise.result) {
            (Half::Size, Some(result)) => {
                prose![call, " gives ", self.term(result), ", of size ", real]
            }
            _ => {
                let verb = if promise.is_exact { " takes " } else { " takes at least " };
                let is_one = promise.real == [Value::Number(1.into())];
                prose![call, verb, real, if is_one { " step" } else { " steps" }]
            }
        }
    }

    /// The deed, and then `words` before the promise.
    pub(super) fn against(&self, promise: &Promise, words: &str) -> Prose {
        let mut text = self.deed(promise);
        if let Some(refund) = &promise.refund {
            let refund = self.amount(Half::Cost, std::slice::from_ref(refund));
            text.extend(prose![" and has to hand back ", refund]);
        }
        let promised = self.amount(promise.half, promise.promised.as_deref().unwrap_or_default());
        let in_all = if promise.refund.is_some() { " for both." } else { "." };
        text.extend(prose![format!("; {words} "), promised, in_all]);
        text
    }

    pub(super) fn samples(&self, samples: &[Promise]) -> Prose {
        let deeds: Vec<Prose> = samples.iter().map(|promise| self.deed(promise)).collect();
        [prose!["Look for the pattern: "], deeds.join(&Phrase::from("; ")), prose!["."]].concat()
    }
}
