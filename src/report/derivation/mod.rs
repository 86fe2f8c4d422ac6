//! Runs, derivations and measured growth, as the page and the command line show them.

mod costs;
mod functions;
mod growth;
mod overview;
mod text;
mod tree;

pub use costs::Costs;
pub use functions::calls_with_functions;
pub use growth::{growth, suggestions};
pub use overview::{Replay, run};

/// `1 step`, `12,345 steps`.
fn counted(count: u64, noun: &str) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    format!("{text} {noun}{}", if count == 1 { "" } else { "s" })
}
