//! A meter for work. The arithmetic itself reports to it, so no loop around it can forget to.
//!
//! A unit is about a nanosecond. Work is counted, so that without a deadline a job gives up at the
//! same point on every machine. Once the allowance or the time is used up, each operation that can
//! fail does so, as it would at a limit on numbers. Outside [`within`], nothing is limited.
//!
//! The meter belongs to the thread, since operators take no further argument.

use crate::deadline::Deadline;
use std::cell::Cell;

/// The work of one check, and of one rule, tuple or witness in it.
pub const CHECK: u64 = 12_000_000_000;
pub const RULE: u64 = 3_000_000_000;

/// The work of wording a proof. Past it, details are left out.
pub const DETAIL: u64 = 2_000_000_000;

/// What adding to one computed polynomial may cost, so that no single operation is long.
pub const POLYNOMIAL: usize = 20_000_000;

/// The units between two looks at the clock.
const CLOCK_INTERVAL: u64 = 500_000;

#[derive(Clone, Copy)]
struct Allowance {
    /// The reading of [`SPENT`] at which it is used up.
    end: u64,
    deadline: Deadline,
    is_late: bool,
}

thread_local! {
    static SPENT: Cell<u64> = const { Cell::new(0) };
    /// Below this reading there is no need to look at the allowance.
    static NEXT_LOOK: Cell<u64> = const { Cell::new(0) };
    static ALLOWANCE: Cell<Allowance> =
        const { Cell::new(Allowance { end: u64::MAX, deadline: Deadline::NEVER, is_late: false }) };
}

/// Runs `job` on at most `units` of what is left, and until `deadline` at the latest.
pub fn within<T>(units: u64, deadline: Deadline, job: impl FnOnce() -> T) -> T {
    let outer = ALLOWANCE.get();
    let end = outer.end.min(SPENT.get().saturating_add(units));
    let _restore = Restore(outer);
    allow(Allowance { end, deadline: deadline.earlier(outer.deadline), ..outer });
    job()
}

/// The same with a limit on time alone.
pub fn until<T>(deadline: Deadline, job: impl FnOnce() -> T) -> T {
    within(u64::MAX, deadline, job)
}

struct Restore(Allowance);

impl Drop for Restore {
    fn drop(&mut self) {
        allow(self.0);
    }
}

fn allow(allowance: Allowance) {
    ALLOWANCE.set(allowance);
    NEXT_LOOK.set(0);
}

/// Records work that cannot be refused.
#[inline]
pub fn count(units: usize) {
    SPENT.set(SPENT.get().saturating_add(units as u64));
}

/// Records work; `None` if there may be no more.
#[inline]
pub fn spend(units: usize) -> Option<()> {
    count(units);
    (SPENT.get() < NEXT_LOOK.get() || !is_exhausted()).then_some(())
}

/// Whether the allowance or the time is used up. Within one job, that stays so.
pub fn is_exhausted() -> bool {
    let end = ALLOWANCE.get().end;
    let is_over = is_late() || SPENT.get() >= end;
    NEXT_LOOK.set(if is_over { 0 } else { end.min(SPENT.get().saturating_add(CLOCK_INTERVAL)) });
    is_over
}

/// Whether the time is.
pub fn is_late() -> bool {
    let allowance = ALLOWANCE.get();
    let is_late = allowance.is_late || allowance.deadline.has_passed();
    ALLOWANCE.set(Allowance { is_late, ..allowance });
    is_late
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    #[test]
    fn an_inner_job_draws_on_the_outer_allowance_and_cannot_pass_it() {
        within(100, Deadline::NEVER, || {
            assert_eq!(within(10, Deadline::NEVER, || spend(60)), None);
            assert_eq!(spend(30), Some(()));
            assert_eq!(within(1000, Deadline::NEVER, || spend(30)), None);
        });
        assert_eq!(spend(1000), Some(()));
    }

    #[test]
    fn an_inner_deadline_ends_only_the_inner_job() {
        within(100, Deadline::NEVER, || {
            assert_eq!(until(Deadline::after(Duration::ZERO), || spend(1)), None);
            assert_eq!(spend(1), Some(()));
        });
    }
}
