//! Checks two guesses at the cost of doubling, and holds the right one against real derivations.
//!
//! `cargo run --example check`

use tuplab::{Deadline, Diagnostic, Verdict};

const RULES: &str = "
    vars x
    dbl 0 -> 0
    dbl (s x) -> s (s (dbl x))

    [0] = <0, 0>
    [s] x = <0, x + 1>";

fn main() -> Result<(), Vec<Diagnostic>> {
    for cost in ["x", "x + 1"] {
        let text = format!("{RULES}\n[dbl] x = <{cost}, 2*x>");
        let checked = tuplab::check(&text, Deadline::NEVER)?;
        println!("With the cost {cost}: {}", checked.summary);
        if checked.verdict != Verdict::Compatible {
            println!("\n{}", checked.explanation);
        }
    }
    for number in [0, 5, 50] {
        let ran = tuplab::run(RULES, &format!("dbl {number}"), Deadline::NEVER)?;
        println!("dbl {number} costs {}; steps taken: {}", number + 1, ran.steps);
    }
    Ok(())
}
