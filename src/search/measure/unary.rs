//! Small natural numbers in a SAT solver, in unary: bit `i` says that the number exceeds `i`.
//!
//! A computed number is encoded in one direction only, which is all that `left >= right` needs.

use crate::deadline::Deadline;
use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use std::cell::Cell;

/// Clause additions and decisions between two looks at the clock.
const CLOCK_INTERVAL: u64 = 64;

/// Which side of an inequality a number is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Its bits claim no more than the true value, and it stops at the cap.
    Left,
    /// Its bits claim no less than the true value. One past the cap stands for anything larger,
    /// which no left side reaches.
    Right,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Unary(Vec<Lit>);

impl Unary {
    /// 1 where the literal holds, and 0 elsewhere.
    pub fn bit(literal: Lit) -> Self {
        Self(vec![literal])
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The literal for "at least `value`", for a value from 1 up to the number's range.
    pub fn at_least(&self, value: usize) -> Option<Lit> {
        self.0.get(value.checked_sub(1)?).copied()
    }
}

/// Stops the solver after a counted number of conflicts, or at the deadline.
struct Budget {
    conflicts_left: u64,
    deadline: Deadline,
    polls: Cell<u64>,
    is_late: Cell<bool>,
}

impl Callbacks for Budget {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            self.conflicts_left = self.conflicts_left.saturating_sub(1);
        }
    }

    fn stop(&self) -> bool {
        if self.polls.replace(self.polls.get() + 1).is_multiple_of(CLOCK_INTERVAL) {
            self.is_late.set(self.deadline.has_passed());
        }
        self.conflicts_left == 0 || self.is_late.get()
    }
}

pub struct Circuit {
    solver: Solver<Budget>,
    pub truth: Lit,
}

impl Circuit {
    pub fn new(conflicts: u64, deadline: Deadline) -> Self {
        let budget =
            Budget { conflicts_left: conflicts, deadline, polls: 0.into(), is_late: false.into() };
        let mut solver = Solver::new(SolverOpts::default(), budget);
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Self { solver, truth }
    }

    pub fn literal(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    pub fn clause(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.solver.add_clause_reuse(&mut literals.into_iter().collect());
    }

    pub fn clauses(&self) -> u64 {
        self.solver.num_clauses()
    }

    pub fn one(&self) -> Unary {
        self.constant(1)
    }

    pub fn constant(&self, value: usize) -> Unary {
        Unary(vec![self.truth; value])
    }

    /// 0 where `is_finite` holds, and past the cap elsewhere.
    pub fn infinite_unless(is_finite: Lit, cap: usize) -> Unary {
        Unary(vec![!is_finite; cap + 1])
    }

    /// A number from 0 to `max`, for the solver to choose.
    pub fn unknown(&mut self, max: usize) -> Unary {
        let number = self.bits(max);
        for pair in number.0.windows(2) {
            self.clause([!pair[1], pair[0]]);
        }
        number
    }

    fn bits(&mut self, count: usize) -> Unary {
        Unary((0..count).map(|_| self.literal()).collect())
    }

    fn result(&mut self, max: usize, side: Side, cap: usize) -> Unary {
        self.bits(max.min(cap + usize::from(side == Side::Right)))
    }

    pub fn sum(&mut self, a: &Unary, b: &Unary, side: Side, cap: usize) -> Unary {
        if a.is_zero() || b.is_zero() {
            return if a.is_zero() { b.clone() } else { a.clone() };
        }
        let sum = self.result(a.0.len() + b.0.len(), side, cap);
        for (i, j) in (0..=a.0.len()).flat_map(|i| (0..=b.0.len()).map(move |j| (i, j))) {
            let clause = match side {
                Side::Right => (sum.at_least(i + j))
                    .map(|bit| [Some(bit), a.at_least(i).map(|l| !l), b.at_least(j).map(|l| !l)]),
                Side::Left => (sum.at_least(i + j + 1))
                    .map(|bit| [Some(!bit), a.at_least(i + 1), b.at_least(j + 1)]),
            };
            if let Some(clause) = clause {
                self.clause(clause.into_iter().flatten());
            }
        }
        sum
    }

    /// The work grows with the range of `slope`.
    pub fn product(&mut self, slope: &Unary, value: &Unary, side: Side, cap: usize) -> Unary {
        if value.0 == [self.truth] {
            return slope.clone();
        }
        let product = self.result(slope.0.len() * value.0.len(), side, cap);
        for (target, &bit) in (1usize..).zip(&product.0) {
            for (factor, &chosen) in (1..).zip(&slope.0) {
                let enough = value.at_least(target.div_ceil(factor));
                match (side, enough) {
                    (Side::Right, Some(enough)) => self.clause([!chosen, !enough, bit]),
                    (Side::Right, None) => {}
                    (Side::Left, _) => {
                        let excuses = [Some(!bit), slope.at_least(factor + 1), enough];
                        self.clause(excuses.into_iter().flatten());
                    }
                }
            }
            if side == Side::Left {
                self.clause([!bit, slope.0[0]]);
            }
        }
        product
    }

    /// Where `condition` holds, `left >= right + margin`.
    pub fn require(&mut self, condition: Lit, left: &Unary, right: &Unary, margin: usize) {
        for value in (0..=right.0.len()).filter(|value| value + margin > 0) {
            let reached = right.at_least(value).map(|bit| !bit);
            let clause = [Some(!condition), reached, left.at_least(value + margin)];
            self.clause(clause.into_iter().flatten());
        }
    }

    /// Whether a model was found within the budget that is left.
    pub fn solve(&mut self, assumptions: &[Lit]) -> bool {
        self.solver.solve_limited(assumptions) == lbool::TRUE
    }

    /// Whether there is a model, if that is settled within a new budget.
    pub fn decide(
        &mut self,
        assumptions: &[Lit],
        conflicts: u64,
        deadline: Deadline,
    ) -> Option<bool> {
        let budget = self.solver.cb_mut();
        (budget.conflicts_left, budget.deadline) = (conflicts, deadline);
        budget.is_late.set(false);
        let answer = self.solver.solve_limited(assumptions);
        (answer != lbool::UNDEF).then_some(answer == lbool::TRUE)
    }

    pub fn holds(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }

    /// The value of an unknown in the model.
    pub fn value(&self, number: &Unary) -> u32 {
        number.0.iter().filter(|&&bit| self.holds(bit)).count() as u32
    }
}
