//! What the spelling of a name says about it.

use crate::syntax::characters::is_numeral;

/// Names that stand for a constant in nearly every system.
pub fn is_usual_constant(name: &str) -> bool {
    let usual = ["nil", "true", "false", "tt", "ff", "zero", "leaf", "empty", "none", "nothing"];
    is_numeral(name)
        || name == "ε"
        || !name.contains(|c: char| c.is_alphanumeric() || c == '_')
        || usual.iter().any(|usual| name.eq_ignore_ascii_case(usual))
}

/// The letter of a name like `x`, `ys`, `n'` or `l2`.
pub fn letter(name: &str) -> Option<char> {
    let mut stem = name.trim_end_matches(|c: char| c.is_numeric() || c == '\'' || c == '_').chars();
    let first = stem.next().filter(|c| c.is_alphabetic());
    first.filter(|_| matches!(stem.as_str(), "" | "s" | "ss" | "S"))
}

/// Names that stand for a variable in nearly every system. A plain `z` may be zero.
pub fn is_usual_variable(name: &str) -> bool {
    let is_usual = |c: char| matches!(c.to_ascii_lowercase(), 'm' | 'n' | 'u'..='z');
    (letter(name).is_some_and(is_usual) && !name.eq_ignore_ascii_case("z"))
        || (name.starts_with(['_', '@', '?']) && name.chars().any(char::is_alphanumeric))
}

/// Names that start an interpretation: `J_s`, `s_A` in the algebra A, and `POL`.
pub fn is_interpreted(name: &str) -> bool {
    let is_algebra =
        |algebra: &str| algebra.chars().count() == 1 && algebra.starts_with(char::is_uppercase);
    name == "POL"
        || name.starts_with("J_")
        || name.starts_with('𝒥')
        || name.rsplit_once('_').is_some_and(|(_, algebra)| is_algebra(algebra))
}
