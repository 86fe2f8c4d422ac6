//! Real runs of small calls, beside what their tuples promise.

use super::Subject;
use crate::algebra::{Size, SizeDomain, Value};
use crate::random::Random;
use crate::rewrite::{BasicTerms, Ending, Engine, Height, Heights, normalise};
use crate::sorted::Sorted;
use crate::trs::{SortId, SymbolId, Term};

/// Every size up to this one is tried, and then a few larger ones, to outgrow a large constant.
const SMALL: usize = 16;
const LARGE: [usize; 8] = [20, 25, 32, 45, 64, 90, 127, 180];
const TERMS_PER_SIZE: u64 = 20;

/// The work on one call, and on all calls of one symbol.
const CALL_WORK: usize = 40_000;
const SYMBOL_WORK: usize = 300_000;

/// A larger normal form is not measured.
const RESULT_SYMBOLS: u32 = 200;

/// One half of a tuple.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Half {
    Cost,
    Size,
}

pub(super) struct Run {
    pub call: Term,
    pub height: Height,
    /// The sizes of the arguments, if the constructors' tuples give them.
    pub sizes: Option<Vec<Size>>,
    /// Where the leftmost derivation ends, if that is small data: the term, its size, the steps.
    result: Option<(Term, Size, u32)>,
}

/// What one half of a tuple says of a call, and what the call does.
#[derive(Clone, Debug)]
pub struct Promise {
    pub symbol: SymbolId,
    pub call: Term,
    pub half: Half,
    /// A cost is one value. Absent where the tuple has a hole.
    pub promised: Option<Size>,
    /// The strict steps, or the size of the result.
    pub real: Size,
    /// Whether the derivation was followed to its end.
    pub is_exact: bool,
    pub result: Option<Term>,
    /// What the call hands back, which its cost has to cover besides the steps.
    pub refund: Option<Value>,
}

impl Promise {
    /// What the promise has to reach.
    fn needed(&self) -> Size {
        let with_refund = |real: &Value| real.plus(self.refund.as_ref()?).ok();
        self.real.iter().map(|real| with_refund(real).unwrap_or_else(|| real.clone())).collect()
    }

    pub(super) fn is_broken(&self) -> bool {
        let mut pairs = self.promised.iter().flatten().zip(self.needed());
        pairs.any(|(promised, needed)| !promised.is_at_least(&needed))
    }

    pub(super) fn is_loose(&self) -> bool {
        let differs = self.promised.as_ref().is_some_and(|promised| *promised != self.needed());
        self.is_exact && differs && !self.is_broken()
    }
}

impl Subject<'_> {
    /// Calls of `symbol` by rising size, of at most `largest` symbols.
    pub(super) fn runs(&self, symbol: SymbolId, largest: usize) -> Vec<Run> {
        let sizes: Vec<usize> = (1..=SMALL).chain(LARGE).filter(|&size| size <= largest).collect();
        let terms = BasicTerms::new(&self.sorted.signature, sizes[sizes.len() - 1] + 1);
        let mut heights = Heights::new(self.sorted, CALL_WORK);
        let mut random = Random::new(0);
        let mut runs = Vec::new();
        for size in sizes {
            // Some data comes in every second size only.
            let size = size + usize::from(size > SMALL && terms.count(symbol, size) == 0);
            let draws = if size > SMALL { TERMS_PER_SIZE / 4 } else { TERMS_PER_SIZE };
            let mut calls = match terms.count(symbol, size) <= draws {
                true => terms.all(symbol, size),
                false => {
                    (0..draws).filter_map(|_| terms.sample(symbol, size, &mut random)).collect()
                }
            };
            calls.order();
            calls.dedup();
            for call in calls {
                let height = heights.of(&call, self.deadline);
                runs.push(self.run(call, height));
                let is_spent = heights.work() > SYMBOL_WORK || self.deadline.has_passed();
                if is_spent || !matches!(height, Height::Exact(_)) {
                    return runs;
                }
            }
        }
        runs
    }

    fn run(&self, call: Term, height: Height) -> Run {
        let result = || {
            let mut engine = Engine::new(self.sorted);
            let start = engine.insert(&call);
            let end = normalise(&mut engine, start, CALL_WORK as u32, self.deadline);
            let is_small = engine.store.size(end.term) <= RESULT_SYMBOLS;
            let term =
                (end.ending == Ending::NormalForm && is_small).then(|| engine.extract(end.term))?;
            let size = self.size_of(&term, self.problem.trs.signature[call.head()?].result)?;
            Some((term, size, end.strict_steps))
        };
        let result = matches!(height, Height::Exact(_)).then(result).flatten();
        Run { sizes: self.argument_sizes(&call), call, height, result }
    }

    fn argument_sizes(&self, term: &Term) -> Option<Vec<Size>> {
        let sorts = &self.problem.trs.signature[term.head()?].args;
        term.args().iter().zip(sorts).map(|(arg, &sort)| self.size_of(arg, sort)).collect()
    }

    /// The size of data. A variable is data that no rule inspects, so it may as well measure 0.
    fn size_of(&self, term: &Term, sort: SortId) -> Option<Size> {
        let interpretation = self.problem.interpretation();
        match (term.head(), &interpretation.domains[sort.0]) {
            (None, SizeDomain::Set) => None,
            (None, domain) => Some(vec![Value::ZERO; domain.width()]),
            (Some(head), _) if self.problem.trs.signature[head].defined => None,
            (Some(head), _) => {
                interpretation.tuple(head)?.size_at(&self.argument_sizes(term)?).ok()
            }
        }
    }

    /// Absent where the run shows nothing of that half.
    pub(super) fn promise(&self, run: &Run, half: Half) -> Option<Promise> {
        let symbol = run.call.head()?;
        let given = self.problem.interpretation().tuple(symbol).zip(run.sizes.as_ref());
        let (promised, real, refund) = match half {
            Half::Size => {
                let promised = given.and_then(|(tuple, sizes)| tuple.size_at(sizes).ok());
                (promised, run.result.as_ref()?.1.clone(), None)
            }
            Half::Cost if run.height == Height::Infinite => return None,
            Half::Cost => {
                let promised = given.and_then(|(tuple, sizes)| tuple.cost_at(sizes).ok());
                let steps = Value::Number(run.height.at_least().into());
                (promised.map(|cost| vec![cost]), vec![steps], self.refund(run))
            }
        };
        Some(Promise {
            symbol,
            call: run.call.clone(),
            half,
            promised,
            real,
            is_exact: matches!(run.height, Height::Exact(_)),
            result: run.result.as_ref().map(|result| result.0.clone()),
            refund,
        })
    }

    /// What the call hands back, if its longest derivation is the one whose result is known.
    fn refund(&self, run: &Run) -> Option<Value> {
        let rates = self.problem.method.refunds().get(&run.call.head()?)?;
        let (_, size, steps) = run.result.as_ref()?;
        let mut parts = rates.iter().zip(size);
        let sum = parts.try_fold(Value::ZERO, |sum, (rate, part)| {
            sum.plus(&part.times(&rate.clone().into())?)
        });
        sum.ok().filter(|sum| *sum != Value::ZERO && run.height == Height::Exact((*steps).into()))
    }

    /// A few of the smallest calls that differ in what they do.
    pub(super) fn samples(&self, runs: &[Run], half: Half) -> Vec<Promise> {
        const SAMPLES: usize = 4;
        let mut samples: Vec<Promise> = Vec::new();
        for promise in runs.iter().filter_map(|run| self.promise(run, half)) {
            let is_new = promise.is_exact && samples.iter().all(|known| known.real != promise.real);
            if is_new && samples.len() < SAMPLES {
                samples.push(promise);
            }
        }
        samples
    }
}
