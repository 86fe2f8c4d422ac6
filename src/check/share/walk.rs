//! Evaluating several calls side by side, on all normal forms at once.
//!
//! Everything here assumes a left-linear constructor system, in which `⊥` stands for any stuck term.

use crate::claim::share::instances;
use crate::transform::{Applicable, applicable};
use crate::trs::graph::reached;
use crate::trs::{Position, Rule, SortId, Substitution, SymbolId, Term, Trs, VarId};
use crate::work;
use std::collections::BTreeSet;

/// The states of one walk, and of one look at the calls beside it.
const STATES: usize = 1_000;
const SIDE_STATES: usize = 100;
/// The symbols of one state.
const STATE_SIZE: usize = 150;

/// Some terms, as the arguments of a head that means nothing. A variable is any normal form.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct State {
    row: Term,
    /// Indexed by variable.
    pub sorts: Vec<SortId>,
    has_stepped: bool,
}

impl State {
    fn new(terms: Vec<Term>, sorts: Vec<SortId>) -> Self {
        Self { row: Term::App(SymbolId(usize::MAX), terms), sorts, has_stepped: false }
    }

    pub fn terms(&self) -> &[Term] {
        self.row.args()
    }

    fn positions(&self) -> impl Iterator<Item = (Position, &Term)> {
        self.row.positions().skip(1)
    }

    fn fresh(&mut self, sort: SortId) -> Term {
        self.sorts.push(sort);
        Term::Var(VarId(self.sorts.len() - 1))
    }

    fn put(&mut self, position: &[usize], term: Term) {
        *self.row.at_mut(position).expect("the position is one of this state") = term;
    }

    /// With its variables numbered as they occur, so that variants are equal.
    fn renumbered(&self) -> Self {
        let mut seen = BTreeSet::new();
        let order: Vec<VarId> = self.row.vars().filter(|&var| seen.insert(var)).collect();
        let number = |var| Term::Var(VarId(order.iter().take_while(|&&it| it != var).count()));
        let terms = self.terms().iter().map(|term| term.map_vars(&number)).collect();
        Self::new(terms, order.iter().map(|var| self.sorts[var.0]).collect())
    }
}

pub struct Walker {
    /// With a `⊥` for every sort.
    pub trs: Trs,
    /// For each symbol, whether it can reach two rules that overlap. If not, a call has one result.
    may_choose: Vec<bool>,
}

impl Walker {
    pub fn new(trs: &Trs) -> Self {
        let mut trs = trs.clone();
        trs.signature.sort_ids().for_each(|sort| drop(trs.signature.add_stuck(sort)));
        let mut callers = vec![Vec::new(); trs.signature.symbols.len()];
        for rule in &trs.rules {
            let heads = rule.rhs.subterms().filter_map(Term::head);
            heads.for_each(|callee| callers[callee.0].push(rule.head().0));
        }
        let by_head = trs.rules_by_head();
        let has_overlap = |&symbol: &usize| {
            let sides: Vec<&Term> = by_head[symbol].iter().map(|&at| &trs.rules[at].lhs).collect();
            sides.len() > SIDE_STATES
                || (0..sides.len()).any(|at| sides[..at].iter().any(|it| overlap(it, sides[at])))
        };
        let may_choose = reached((0..by_head.len()).filter(has_overlap), &callers);
        Self { trs, may_choose }
    }

    /// States without calls that cover every way in which all of `calls` return. Each holds their
    /// results and then `whole`, and the same again for each instance of the calls that was met
    /// after a step. `None` past a limit.
    pub fn ends(&self, calls: &[Term], whole: VarId, sorts: &[SortId]) -> Option<Vec<State>> {
        let mut pending = vec![State::new([calls, &[Term::Var(whole)]].concat(), sorts.to_vec())];
        let mut ends = Vec::new();
        for _ in 0..STATES {
            let Some(state) = pending.pop() else { return Some(ends) };
            self.afford(&state)?;
            let next = (self.by_hypothesis(&state, calls, whole))
                .or_else(|| self.by_rule(&state))
                .or_else(|| self.by_side_calls(&state, sorts[whole.0]))
                .or_else(|| self.by_cases(&state));
            match next {
                Some(next) => pending.extend(next),
                None => ends.push(state),
            }
        }
        None
    }

    /// `None` if the state is too large, or the work has run out.
    fn afford(&self, state: &State) -> Option<()> {
        let size = Some(state.row.size()).filter(|&size| size <= STATE_SIZE)?;
        work::spend(size * (2_000 + 20 * self.trs.rules.len()))
    }

    /// Names the results of an instance of the calls.
    fn by_hypothesis(&self, state: &State, calls: &[Term], whole: VarId) -> Option<Vec<State>> {
        state.has_stepped.then_some(())?;
        let (positions, mut matched) = instances(calls, &state.row, &self.trs.signature)?;
        let mut next = state.clone();
        let mut assumed = Vec::new();
        for position in &positions {
            let result = next.fresh(state.sorts[whole.0]);
            next.put(position, result.clone());
            assumed.push(result);
        }
        assumed.push(matched.0.remove(&whole)?);
        next.row = Term::App(SymbolId(usize::MAX), [next.terms(), &assumed].concat());
        Some(vec![next])
    }

    fn innermost<'s>(&self, state: &'s State) -> impl Iterator<Item = (Position, &'s Term)> {
        state.positions().filter(|(_, term)| term.is_simple_call(&self.trs.signature))
    }

    /// Evaluates the first call whose arguments decide which rules apply.
    fn by_rule(&self, state: &State) -> Option<Vec<State>> {
        self.innermost(state).find_map(|(position, call)| {
            let Applicable::Rules(rules) = applicable(&self.trs, call) else { return None };
            let fire = |rule: &&Rule| {
                let matched = Substitution::matching(&rule.lhs, call).expect("the call is decided");
                matched.apply(&rule.rhs)
            };
            let mut results: Vec<Term> = rules.iter().map(fire).collect();
            if rules.is_empty() {
                let stuck = self.trs.signature.stuck[&self.trs.signature[call.head()?].result];
                results.push(Term::App(stuck, Vec::new()));
            }
            let after = |result| {
                let mut next = state.clone();
                next.put(&position, result);
                next.has_stepped |= !rules.is_empty();
                next
            };
            Some(results.into_iter().map(after).collect())
        })
    }

    /// One case for each form of a variable that a call waits for, `⊥` among them.
    fn by_cases(&self, state: &State) -> Option<Vec<State>> {
        let var =
            self.innermost(state).find_map(|(_, call)| match applicable(&self.trs, call) {
                Applicable::Needs(var) => Some(var),
                Applicable::Rules(_) => None,
            })?;
        let signature = &self.trs.signature;
        let case = |constructor: SymbolId| {
            let mut next = state.clone();
            let fields = signature[constructor].args.iter().map(|&sort| next.fresh(sort));
            let choice = Substitution([(var, Term::App(constructor, fields.collect()))].into());
            State { row: choice.apply(&state.row), ..next }
        };
        Some(signature.constructors_of(state.sorts[var.0]).map(case).collect())
    }

    /// Replaces the outermost calls of other sorts than `own`, such as tests, by their results.
    fn by_side_calls(&self, state: &State, own: SortId) -> Option<Vec<State>> {
        let signature = &self.trs.signature;
        let mut side: Vec<(Position, &Term, SortId)> = Vec::new();
        for (position, term) in state.positions().filter(|(_, term)| term.is_call(signature)) {
            let sort = signature[term.head()?].result;
            if sort != own && side.last().is_none_or(|(outer, ..)| !position.starts_with(outer)) {
                side.push((position, term, sort));
            }
        }
        side.first()?;
        let calls = State::new(side.iter().map(|it| it.1.clone()).collect(), state.sorts.clone());
        let unknown = || {
            let terms = (0..side.len()).map(|var| Term::Var(VarId(var))).collect();
            vec![State::new(terms, side.iter().map(|it| it.2).collect())]
        };
        let after = |results: State| {
            let mut next = state.clone();
            next.sorts.extend(&results.sorts);
            for ((position, ..), result) in side.iter().zip(results.terms()) {
                let apart = |var: VarId| Term::Var(VarId(state.sorts.len() + var.0));
                next.put(position, result.map_vars(&apart));
            }
            next
        };
        let results = (side.len() > 1).then(|| self.results(calls)).flatten();
        Some(results.unwrap_or_else(unknown).into_iter().map(after).collect())
    }

    /// All that some calls can return together, if they pass through only a few states.
    fn results(&self, calls: State) -> Option<Vec<State>> {
        let (mut pending, mut seen, mut results) = (vec![calls], BTreeSet::new(), Vec::new());
        while let Some(state) = pending.pop() {
            self.afford(&state).filter(|()| seen.len() < SIDE_STATES)?;
            let state = state.renumbered();
            if seen.insert(state.clone()) {
                let next = (self.by_equal_calls(&state))
                    .or_else(|| self.by_rule(&state))
                    .or_else(|| self.by_cases(&state));
                match next {
                    Some(next) => pending.extend(next),
                    None => results.push(state),
                }
            }
        }
        Some(results)
    }

    /// Gives one name to the results of equal calls that have no choice of rules.
    fn by_equal_calls(&self, state: &State) -> Option<Vec<State>> {
        let signature = &self.trs.signature;
        let calls = || state.positions().filter(|(_, term)| term.is_call(signature));
        calls().find_map(|(_, call)| {
            let copies: Vec<_> = calls().filter(|(_, other)| *other == call).collect();
            let mut heads = call.subterms().filter_map(Term::head);
            (copies.len() > 1 && !heads.any(|head| self.may_choose[head.0])).then_some(())?;
            let mut next = state.clone();
            let result = next.fresh(signature[call.head()?].result);
            copies.iter().for_each(|(position, _)| next.put(position, result.clone()));
            Some(vec![next])
        })
    }
}

/// Whether two linear patterns have an instance in common.
fn overlap(left: &Term, right: &Term) -> bool {
    match (left, right) {
        (Term::App(f, lefts), Term::App(g, rights)) => {
            f == g && lefts.iter().zip(rights).all(|(left, right)| overlap(left, right))
        }
        _ => true,
    }
}
