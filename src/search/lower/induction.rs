//! Proving lemmas: guess the result from samples, then rewrite each case, and prove a further
//! lemma wherever a call waits for the layers of a variable.

use super::families::{Draft, Stock};
use super::{Budget, CallGraph};
use crate::check::lower::{Case, Conclusion, Proved, Rules, prove};
use crate::claim::witness::{By, Lemma, Step};
use crate::rewrite::Ending;
use crate::rewrite::{Engine, Normalised, normalise};
use crate::trs::{Position, SortId, Substitution, Term, VarId};
use std::collections::BTreeMap;

/// The steps of one case, and the lemmas that may wait for each other.
const CASE_STEPS: usize = 80;
const NESTING: usize = 8;

/// The layers in the samples of a result, and the steps and symbols that one may have.
const SAMPLE_LAYERS: [usize; 4] = [0, 1, 2, 3];
const SAMPLE_STEPS: u32 = 5_000;
const SAMPLE_SIZE: u32 = 400;

/// The work of solving a recurrence.
const SOLVING_WORK: usize = 500;

/// How the arguments of a call become those of a lemma.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    /// Each member of a family gets a variable of its own.
    Apart,
    /// Equal ones share it, as `minus x x` needs.
    Shared,
    /// Of two members of one family, the longer stands on the shorter, as a comparison needs.
    Stacked,
    /// Fixed data becomes a family too, as an accumulator needs.
    Widened,
}

pub(super) struct Prover<'a> {
    rules: &'a Rules<'a>,
    engine: Engine<'a>,
    pub stock: Stock,
    pub budget: Budget,
    pub proved: Vec<Proved>,
    /// Each call that was asked about, with the index of its lemma.
    asked: Vec<(Lemma, Option<usize>)>,
    /// The calls whose proofs are under way.
    open: Vec<Term>,
    calls: &'a CallGraph,
}

impl<'a> Prover<'a> {
    pub fn new(rules: &'a Rules<'a>, calls: &'a CallGraph, budget: Budget) -> Self {
        let (engine, stock) = (Engine::new(rules.trs), Stock::new(rules.signature()));
        Self {
            rules,
            engine,
            stock,
            budget,
            proved: Vec::new(),
            asked: Vec::new(),
            open: Vec::new(),
            calls,
        }
    }

    /// Runs the lemma's call on so many layers. `None` once the budget is spent.
    pub fn run(&mut self, lemma: &Lemma, layers: usize) -> Option<Normalised> {
        let start = lemma.instance(&|_| layers);
        let term = self.engine.insert(&start);
        let end = normalise(&mut self.engine, term, SAMPLE_STEPS, self.budget.deadline);
        let steps = (end.strict_steps + end.weak_steps) as usize;
        self.budget.spend(start.size() + (steps + self.rules.trs.rules.len()) / 2)?;
        Some(end)
    }

    /// The index of the most telling lemma found for a call, which has no result yet.
    pub fn lemma_for(&mut self, question: &Lemma) -> Option<usize> {
        self.budget.spend(1 + self.asked.len() / 8)?;
        if let Some((_, index)) = self.asked.iter().find(|(asked, _)| asked == question) {
            return *index;
        }
        // With less fixed data a symbol is another function, as `ack 1` is to `ack 2`.
        let repeats = |call: &Term| {
            call.head() == question.call.head() && call.size() <= question.call.size()
        };
        if self.open.len() >= NESTING || self.open.iter().any(repeats) {
            return None;
        }
        self.open.push(question.call.clone());
        let found = self.conjectures(question).into_iter().find_map(|lemma| self.proof_of(&lemma));
        self.open.pop();
        let index = found.as_ref().map(|_| self.proved.len());
        self.proved.extend(found);
        self.asked.push((question.clone(), index));
        index
    }

    /// The question with each result worth trying; the last says nothing.
    fn conjectures(&mut self, question: &Lemma) -> Vec<Lemma> {
        let mut sample = |layers| {
            let end = self.run(question, layers).filter(|end| end.ending == Ending::NormalForm)?;
            (self.engine.store.size(end.term) <= SAMPLE_SIZE).then(|| self.engine.extract(end.term))
        };
        let samples: Vec<Term> = SAMPLE_LAYERS.into_iter().map_while(&mut sample).collect();
        let samples: Vec<&Term> = samples.iter().filter(|_| samples.len() > 1).collect();
        let guesses = [(&samples[..], true), (&samples[..], false), (&[], false)];
        let mut lemmas: Vec<Lemma> = (guesses.into_iter())
            .map(|(samples, outermost)| {
                Draft::with_result(question, samples, outermost, self.rules.signature())
            })
            .collect();
        lemmas.dedup();
        // A result may have to be known as longer than an argument.
        let stacked = super::questions::stackings(&lemmas[0], false);
        let stacked: Vec<Lemma> = stacked.into_iter().map(|(_, lemma)| lemma).take(2).collect();
        lemmas.splice(1..1, stacked);
        lemmas
    }

    /// Tries no induction and one on each input, and keeps the proof that counts the most steps.
    fn proof_of(&mut self, conjecture: &Lemma) -> Option<Proved> {
        let mut best: Option<Proved> = None;
        for var in [None].into_iter().chain(conjecture.inputs().map(Some)) {
            let mut lemma =
                Lemma { induction: var.map(|var| (var, Vec::new())), ..conjecture.clone() };
            let Some((steps, is_whole)) = self.steps(&lemma, false) else { continue };
            if let Some(var) = var {
                let Some((base, _)) = self.steps(&lemma, true) else { continue };
                lemma.induction = Some((var, base));
                self.budget.spend(SOLVING_WORK)?;
            }
            lemma.steps = steps;
            let Ok(proved) = prove(self.rules, &lemma, &self.proved) else {
                continue;
            };
            if best.as_ref().is_none_or(|best| proved.bound() > best.bound()) {
                best = Some(proved);
            }
            if is_whole {
                break;
            }
        }
        best
    }

    /// Rewrites one case leftmost-innermost as far as it goes. Also says whether that was all the way.
    fn steps(&mut self, lemma: &Lemma, is_base: bool) -> Option<(Vec<Step>, bool)> {
        let mut case = Case::new(self.rules, lemma, is_base).ok()?;
        let mut steps = Vec::new();
        let mut waiting: Vec<Term> = Vec::new();
        while steps.len() < CASE_STEPS && !case.is_endless {
            self.budget.spend(10 + 4 * case.trace.end().size())?;
            let mut position = Position::new();
            let Some(call) = self.next_call(case.trace.end(), &waiting, &mut position).cloned()
            else {
                return Some((steps, waiting.is_empty()));
            };
            match self.step(&mut case, lemma, &call, position) {
                Some(step) => steps.push(step),
                None => waiting.push(call),
            }
        }
        Some((steps, false))
    }

    /// The leftmost innermost call that is not known to be a normal form or to be `waiting`.
    fn next_call<'t>(
        &self,
        term: &'t Term,
        waiting: &[Term],
        position: &mut Position,
    ) -> Option<&'t Term> {
        for (index, arg) in term.args().iter().enumerate() {
            position.push(index);
            if let Some(call) = self.next_call(arg, waiting, position) {
                return Some(call);
            }
            position.pop();
        }
        (self.rules.candidates(term).next().is_some() && !waiting.contains(term)).then_some(term)
    }

    /// Takes a step by the hypothesis, a rule or a lemma.
    fn step(
        &mut self,
        case: &mut Case,
        lemma: &Lemma,
        call: &Term,
        position: Position,
    ) -> Option<Step> {
        let mut step = Step { by: By::Itself, position };
        if case.take(&step, &self.proved).is_ok() {
            return Some(step);
        }
        let rules = self.rules;
        let rule = rules
            .candidates(call)
            .find(|&rule| Substitution::matching(&rules.rule(rule).lhs, call).is_some());
        // A loop that starts without a look at its arguments would only get stuck further in.
        let (head, own) = call.head().zip(lemma.call.head())?;
        let starts_loop = |rule| {
            rules.rule(rule).lhs.args().iter().all(|pattern| pattern.head().is_none())
                && self.calls.is_recursive(head)
                && !self.calls.are_mutual(head, own)
        };
        let cited = if rule.is_none_or(starts_loop) { self.lemma_about(case, call) } else { None };
        step.by = cited.map(By::Lemma).or(rule.map(By::Rule))?;
        case.take(&step, &self.proved).ok().map(|()| step)
    }

    /// A lemma that can be cited for a call of the case.
    fn lemma_about(&mut self, case: &Case, call: &Term) -> Option<usize> {
        call.vars().find(|&var| case.family(var).is_some())?;
        let mut best = None;
        for reading in [Reading::Apart, Reading::Shared, Reading::Stacked, Reading::Widened] {
            let question = self.question(case, call, reading);
            let Some(index) = question.and_then(|question| self.lemma_for(&question)) else {
                continue;
            };
            let proved = &self.proved[index];
            let is_vague =
                matches!(proved.lemma.result, Term::Var(var) if proved.lemma.family(var).is_none());
            let worth = (!is_vague, proved.bound());
            if matches!(proved.conclusion, Conclusion::Polynomial { .. })
                && best.is_none_or(|(best, _)| worth > best)
            {
                best = Some((worth, index));
            }
            if !is_vague {
                break;
            }
        }
        best.map(|(_, index)| index)
    }

    fn question(&self, case: &Case, call: &Term, reading: Reading) -> Option<Lemma> {
        let signature = self.rules.signature();
        let mut asking = Asking {
            case,
            reading,
            draft: Draft::new(signature),
            seen: BTreeMap::new(),
            prover: self,
        };
        let head = call.head()?;
        if reading == Reading::Stacked {
            asking.stack(call.args(), &signature[head].args)?;
        }
        let args = call.args().iter().zip(&signature[head].args);
        let args = args.map(|(arg, &sort)| asking.argument(arg, sort, true)).collect();
        Some(asking.draft.lemma(Term::App(head, args)))
    }
}

/// Generalises the arguments of one call.
struct Asking<'q> {
    prover: &'q Prover<'q>,
    case: &'q Case<'q>,
    reading: Reading,
    draft: Draft<'q>,
    seen: BTreeMap<&'q Term, Term>,
}

impl<'q> Asking<'q> {
    /// Settles two arguments of which one is known to have more layers.
    fn stack(&mut self, args: &'q [Term], sorts: &[SortId]) -> Option<()> {
        let (case, stock) = (self.case, &self.prover.stock);
        let pairs = (0..args.len()).flat_map(|low| (0..args.len()).map(move |high| (low, high)));
        let mut pairs = pairs.filter(|&(low, high)| sorts[low] == sorts[high]);
        pairs.find_map(|(low, high)| {
            let own = args[low].vars().filter(|var| case.trace.vars[var.0].sort == sorts[low]);
            let families =
                own.filter_map(|var| case.family(var)).chain(&stock.families[sorts[low].0]);
            let (family, lead) =
                families.filter(|it| it.blanks().next().is_none()).find_map(|it| {
                    let shorter = case.count(it, &args[low]).filter(|count| count.degree() > 0)?;
                    let lead = &case.count(it, &args[high])? - &shorter;
                    (lead.is_absolutely_positive() && args[low] != args[high]).then_some((it, lead))
                })?;
            let shorter = self.draft.member(family, sorts[low]);
            let longer = match lead.degree() {
                0 => shorter.clone(),
                _ => self.draft.above(family, sorts[low], shorter.clone()),
            };
            let spare = usize::try_from(lead.constant_term().floor()).ok()?;
            let spare = if lead.degree() > 0 { spare.min(1) } else { spare };
            self.seen.extend([
                (&args[low], shorter),
                (&args[high], family.layer.stacked(longer, spare)),
            ]);
            Some(())
        })
    }

    fn argument(&mut self, term: &'q Term, sort: SortId, is_top: bool) -> Term {
        let is_kept = matches!(self.reading, Reading::Shared | Reading::Stacked);
        if let Some(general) = self.seen.get(term).filter(|_| is_kept) {
            return general.clone();
        }
        let signature = self.prover.rules.signature();
        let has_sort = |var: &VarId| self.case.trace.vars[var.0].sort == sort;
        let own = term.vars().filter(has_sort).filter_map(|var| self.case.family(var));
        let grows =
            |family: &_| self.case.count(family, term).is_some_and(|count| count.degree() > 0);
        let stock = &self.prover.stock.families[sort.0];
        let family = own.chain(stock).find(|family| grows(family)).or_else(|| {
            let widened = self.reading == Reading::Widened && is_top;
            stock.iter().find(|family| widened && self.case.count(family, term).is_some())
        });
        let general = match (family, term) {
            (Some(family), _) => self.draft.member(family, sort),
            (None, Term::App(head, args)) if !signature[*head].defined => {
                let args = args.iter().zip(&signature[*head].args);
                Term::App(*head, args.map(|(arg, &sort)| self.argument(arg, sort, false)).collect())
            }
            (None, _) => self.draft.variable(sort),
        };
        self.seen.insert(term, general.clone());
        general
    }
}
