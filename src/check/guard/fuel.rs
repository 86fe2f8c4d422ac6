//! A counted limit on work, so that the same input gives up at the same point everywhere.

use crate::deadline::Deadline;

/// The units of work between two looks at the clock. A unit is about one multiplication.
const CLOCK_INTERVAL: u64 = 100_000;

/// The work, the time, or the room for a number ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

pub type Limited<T> = Result<T, Exhausted>;

#[derive(Debug)]
pub struct Fuel {
    left: u64,
    since_clock: u64,
    deadline: Deadline,
}

impl Fuel {
    pub fn new(units: u64, deadline: Deadline) -> Self {
        Self { left: units, since_clock: CLOCK_INTERVAL, deadline }
    }

    pub fn deadline(&self) -> Deadline {
        self.deadline
    }

    pub fn spend(&mut self, units: usize) -> Limited<()> {
        self.left = self.left.saturating_sub(units as u64);
        self.since_clock += units as u64;
        if self.since_clock >= CLOCK_INTERVAL {
            self.since_clock = 0;
            if self.deadline.has_passed() {
                self.left = 0;
            }
        }
        if self.left == 0 { Err(Exhausted) } else { Ok(()) }
    }

    /// Runs `work` on at most `units` of what is left.
    pub fn lend<T>(&mut self, units: u64, work: impl FnOnce(&mut Fuel) -> T) -> T {
        let lent = units.min(self.left);
        let mut share = Fuel::new(lent, self.deadline);
        let result = work(&mut share);
        self.left -= lent - share.left;
        result
    }
}
