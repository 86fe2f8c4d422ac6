//! A task as a list of stages, which tells the person waiting where it stands.

use anyhow::Result;
use std::time::Instant;

/// What is being done, and the doing of it.
pub type Stage<'a> = (&'a str, &'a dyn Fn() -> Result<()>);

pub fn run(stages: &[Stage]) -> Result<()> {
    let start = Instant::now();
    for (index, (title, work)) in stages.iter().enumerate() {
        let (number, count) = (index + 1, stages.len());
        let rest = match count - number {
            0 => "This is the last stage".to_owned(),
            1 => "1 more stage follows".to_owned(),
            more => format!("{more} more stages follow"),
        };
        eprintln!("\n[{number}/{count}] {title}. {rest}.");
        work()?;
    }
    let seconds = start.elapsed().as_secs();
    eprintln!("\nDone in {} min {} s.", seconds / 60, seconds % 60);
    Ok(())
}

/// Does both at once, for work that leaves a core idle or waits for the network.
pub fn beside(
    first: impl FnOnce() -> Result<()>,
    second: impl FnOnce() -> Result<()> + Send,
) -> Result<()> {
    std::thread::scope(|scope| {
        let second = scope.spawn(second);
        first().and(second.join().expect("a stage does not panic"))
    })
}
