//! Keeps `--timeout` whatever the input. The core stops by itself at its deadline, but reading a
//! huge text and the solver's pivots do not look at the clock.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// How long after its deadline a job may take to word its own, fuller answer.
const GRACE: Duration = Duration::from_millis(250);

#[derive(Clone, Copy)]
pub struct Watchdog(Option<Instant>);

impl Watchdog {
    pub fn new(timeout: Option<Duration>) -> Self {
        Self(timeout.and_then(|timeout| Instant::now().checked_add(timeout.checked_add(GRACE)?)))
    }

    /// The job's result, or `None` if it is late. It is then left to run out on its own thread.
    pub fn run<T: Send + 'static>(self, job: impl FnOnce() -> T + Send + 'static) -> Option<T> {
        let Some(end) = self.0 else { return Some(job()) };
        let (sender, receiver) = mpsc::channel();
        let thread = std::thread::Builder::new().stack_size(crate::STACK_BYTES);
        let thread =
            thread.spawn(move || drop(sender.send(job()))).expect("the system can start a thread");
        match receiver.recv_timeout(end.saturating_duration_since(Instant::now())) {
            Ok(result) => Some(result),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => {
                std::panic::resume_unwind(thread.join().expect_err("only a panic sends nothing"))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_job_that_never_ends_is_given_up_and_the_next_one_runs() {
        let (_hold, never) = mpsc::channel::<()>();
        assert_eq!(Watchdog::new(Some(Duration::ZERO)).run(move || never.recv()), None);
        assert_eq!(Watchdog::new(Some(Duration::from_secs(600))).run(|| 1), Some(1));
    }
}
