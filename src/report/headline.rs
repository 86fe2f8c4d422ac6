//! The verdict and the bound in a sentence or two.

use super::formula;
use crate::algebra::Rate;
use crate::check::Verdict;
use crate::view::lower::LowerProof;

/// What the headline is made from.
pub struct Headline<'a> {
    pub verdict: Verdict,
    pub bound: Option<Rate>,
    /// The worst thing that is wrong, as a clause.
    pub trouble: Option<String>,
    /// How many more things are as wrong.
    pub more_troubles: usize,
    pub blank: bool,
    pub has_weak_rules: bool,
    pub lower: Option<&'a LowerProof>,
    /// Why the witness proves nothing, as a sentence.
    pub witness_fault: Option<&'a str>,
}

impl Headline<'_> {
    pub fn sentences(&self) -> String {
        let lower = self.lower.map(|lower| self.lower_sentence(lower));
        match lower.or(self.witness_fault.map(str::to_owned)) {
            Some(lower) if self.blank && self.verdict == Verdict::Undecided => lower,
            Some(fault) if self.lower.is_none() => format!(
                "{} Apart from that, {}",
                self.upper_sentence(),
                fault.replacen("The", "the", 1)
            ),
            Some(lower) => format!("{} {lower}", self.upper_sentence()),
            None => self.upper_sentence(),
        }
    }

    fn upper_sentence(&self) -> String {
        let trouble = self.trouble.as_deref().unwrap_or("something could not be shown");
        let more = match (self.more_troubles, self.verdict) {
            (0, _) | (_, Verdict::Undecided) => String::new(),
            (1, _) => " One more thing fails.".to_owned(),
            (count, _) => format!(" {count} more things fail."),
        };
        match (self.verdict, self.bound) {
            (_, Some(Rate::Finite)) if self.has_weak_rules => {
                "Compatible: every basic term takes finitely many strict innermost steps, but no \
                 bound in O(n^k) or 2^O(n) follows."
                    .to_owned()
            }
            (_, Some(Rate::Finite)) => {
                "Compatible: every basic term terminates under innermost rewriting, but no \
                 polynomial or exponential bound follows."
                    .to_owned()
            }
            (_, Some(bound)) => {
                let bound = formula::bound(bound);
                let limit = if matches!(bound.degree, Some(0 | 4..)) { "" } else { "at most " };
                format!(
                    "Compatible: the innermost runtime is {limit}{}, {}.",
                    bound.name, bound.text
                )
            }
            (Verdict::Incompatible, _) => format!("Incompatible: {trouble}.{more}"),
            _ if self.blank => {
                "No interpretation yet: write a tuple for each symbol, or search for one."
                    .to_owned()
            }
            _ => format!("Undecided: {trouble}."),
        }
    }

    fn lower_sentence(&self, lower: &LowerProof) -> String {
        match (lower.bound, self.bound) {
            (Rate::Polynomial { degree, .. }, Some(upper)) if lower.bound == upper => {
                let power = super::plain(&formula::power_of_n(degree));
                format!("A lower bound meets it, so the runtime is Θ({power}).")
            }
            (Rate::Exponential, Some(Rate::Exponential)) => {
                "A lower bound meets it, so the runtime is 2^Θ(n) and no polynomial bound exists."
                    .to_owned()
            }
            _ => lower.headline.clone(),
        }
    }
}
