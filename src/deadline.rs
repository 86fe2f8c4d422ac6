//! The moment at which long work gives up.

use std::time::Duration;
use web_time::Instant;

/// A time limit, passed to everything that may run long.
#[derive(Clone, Copy, Debug)]
pub struct Deadline(Option<Instant>);

impl Deadline {
    /// No time limit: work ends at its own counted limits, so its result is reproducible.
    pub const NEVER: Self = Self(None);

    /// A duration too long for the clock means no limit.
    pub fn after(duration: Duration) -> Self {
        Self(Instant::now().checked_add(duration))
    }

    /// No limit for `None`, nor for more seconds than the clock can count.
    pub fn after_seconds(seconds: Option<f64>) -> Self {
        let limit = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds.max(0.0)).ok());
        limit.map_or(Self::NEVER, Self::after)
    }

    pub(crate) fn earlier(self, other: Self) -> Self {
        Self(self.0.into_iter().chain(other.0).min())
    }

    pub fn has_passed(self) -> bool {
        self.0.is_some_and(|end| Instant::now() >= end)
    }

    /// The time left, or `None` without a limit.
    pub fn remaining(self) -> Option<Duration> {
        self.0.map(|end| end.saturating_duration_since(Instant::now()))
    }

    /// An earlier deadline that leaves `1 - share` of the remaining time for other work.
    pub fn share(self, share: f64) -> Self {
        self.remaining().map_or(self, |left| Self::after(left.mul_f64(share)))
    }
}
