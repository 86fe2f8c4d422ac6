//! The calls that are worth a lemma of their own.

use super::families::{Draft, Stock};
use crate::check::compare::combinations;
use crate::check::lower::Rules;
use crate::claim::witness::{Family, Lemma};
use crate::sorted::Sorted;
use crate::trs::{Signature, SymbolId, Term};

/// The choices of arguments that are run for one symbol, and those with one stacked on another.
const CALLS_PER_SYMBOL: usize = 40;
const STACKED_CALLS: usize = 32;

/// From this first argument on, Ackermann's function is exponential in the second.
const NESTED_LAYERS: usize = 3;

/// Lemmas with no result or proof yet, the plainest first.
pub(super) fn about(head: SymbolId, stock: &Stock, rules: &Rules) -> Vec<Lemma> {
    let mut questions = calls_of(head, stock, rules.signature());
    let mut stacked: Vec<Lemma> = questions.iter().flat_map(stacked).collect();
    stacked.order_by_key(|question| question.families.len());
    stacked.truncate(STACKED_CALLS);
    let is_own = |term: &Term| term.head() == Some(head);
    let is_nested = |term: &Term| is_own(term) && term.subterms().skip(1).any(is_own);
    let mut sides = rules.defining(head).iter().map(|&rule| &rules.rule(rule).rhs);
    if let Some(first) = questions.first().filter(|_| sides.any(|it| it.subterms().any(is_nested)))
    {
        questions.extend(fixed(first));
    }
    questions.extend(stacked);
    questions
}

/// Calls of `head` on families and small data, with at least one family.
fn calls_of(head: SymbolId, stock: &Stock, signature: &Signature) -> Vec<Lemma> {
    let sorts = &signature[head].args;
    let counts: Vec<usize> =
        sorts.iter().map(|sort| stock.families[sort.0].len() + stock.small[sort.0].len()).collect();
    let call = |choice: Vec<usize>| {
        let mut draft = Draft::new(signature);
        let args = sorts.iter().zip(choice).map(|(&sort, index)| {
            // Small data comes after the best two families.
            let (families, small) = (&stock.families[sort.0], &stock.small[sort.0]);
            match index.checked_sub(families.len().min(2)) {
                Some(past) if past < small.len() => draft.small(&small[past], sort),
                Some(_) => draft.member(&families[index - small.len()], sort),
                None => draft.member(&families[index], sort),
            }
        });
        let call = Term::App(head, args.collect());
        Some(draft.lemma(call)).filter(|lemma| !lemma.families.is_empty())
    };
    combinations(&counts, CALLS_PER_SYMBOL).into_iter().filter_map(call).collect()
}

/// The lemma with the layers of one input, or else of one output, on those of an input.
pub(super) fn stackings(lemma: &Lemma, of_input: bool) -> Vec<(&Family, Lemma)> {
    let mut stacked = Vec::new();
    let families = lemma.families.iter().enumerate();
    for (index, high) in families.filter(|(_, it)| lemma.is_argument(it.var()) == of_input) {
        let inputs = lemma.inputs().filter_map(|var| lemma.family(var));
        for low in inputs.filter(|&low| low != high && low.is_ground_twin(high)) {
            let mut lemma = lemma.clone();
            lemma.families[index].base = Term::Var(low.var());
            stacked.push((high, lemma));
        }
    }
    stacked
}

/// The question with one argument at least as long as another, and with it longer.
fn stacked(question: &Lemma) -> Vec<Lemma> {
    let both = |(high, it): (&Family, Lemma)| [it.clone(), with(&it, high, &high.layer.term)];
    stackings(question, true).into_iter().flat_map(both).collect()
}

/// The question with one more layer in each argument, since the first is often irregular.
pub(super) fn deeper(question: &Lemma) -> Lemma {
    let ground = question.families.iter().filter(|family| family.blanks().next().is_none());
    ground.fold(question.clone(), |question, family| with(&question, family, &family.layer.term))
}

/// The question with a few layers in place of one of its families.
fn fixed(question: &Lemma) -> Vec<Lemma> {
    let fix = |family: &Family| {
        let mut fixed = with(question, family, &family.member(NESTED_LAYERS));
        fixed.families.retain(|other| other != family);
        Some(fixed).filter(|it| !it.families.is_empty() && family.blanks().next().is_none())
    };
    question.families.iter().filter_map(fix).collect()
}

fn with(question: &Lemma, family: &Family, term: &Term) -> Lemma {
    let image = |var| if var == family.var() { term.clone() } else { Term::Var(var) };
    let call = question.call.map_vars(&image);
    Lemma { result: call.clone(), call, ..question.clone() }
}
