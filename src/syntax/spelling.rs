//! Guesses which name a mistyped one was meant to be.

/// How many names are tried, so that a huge signature costs no more than a large one.
const CANDIDATES: usize = 2000;

/// The first candidate that differs from `name` by a slip of the hand.
pub fn similar<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    candidates.into_iter().take(CANDIDATES).find(|candidate| is_slip(name, candidate))
}

/// Whether two names differ only in case, by `O` for `0`, or by one wrong, missing or swapped
/// letter. Short names, and names that differ in a digit or a prime, differ on purpose.
fn is_slip(typed: &str, meant: &str) -> bool {
    if typed == meant || typed.len().abs_diff(meant.len()) > 4 {
        return false;
    }
    if matches!((typed, meant), ("O" | "o", "0"))
        || (typed.len() > 1 && typed.eq_ignore_ascii_case(meant))
    {
        return true;
    }
    let (mut left, mut right) = (typed.chars(), meant.chars());
    while left.clone().next().is_some_and(|c| right.clone().next() == Some(c)) {
        left.next();
        right.next();
    }
    while left.clone().next_back().is_some_and(|c| right.clone().next_back() == Some(c)) {
        left.next_back();
        right.next_back();
    }
    let lengths = (left.clone().take(3).count(), right.clone().take(3).count());
    let is_swap = lengths == (2, 2) && left.clone().eq(right.clone().rev());
    (is_swap || (lengths.0 <= 1 && lengths.1 <= 1))
        && left.chain(right).all(char::is_alphabetic)
        && meant.chars().nth(2).is_some()
        && typed.chars().nth(1).is_some()
}
