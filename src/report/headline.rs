//! The verdict and the bound in a sentence or two.

use super::{formula, question};
use crate::algebra::Rate;
use crate::check::Verdict;
use crate::trs::{Question, Rewriting};
use crate::view::lower::LowerProof;

/// What the headline is made from.
pub struct Headline<'a> {
    pub question: Question,
    /// Whether the interpretation is one for every strategy.
    pub is_monotone: bool,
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
        let (subject, term) =
            (question::subject(self.question), question::start_term(self.question));
        let is_wider = self.question != Question::default();
        let asked =
            if is_wider { format!(" The question is the {subject}.") } else { String::new() };
        let ends = match (self.is_monotone, self.has_weak_rules) {
            (false, _) => "",
            (true, false) => "the system terminates under every strategy, and ",
            (true, true) => "no strategy takes infinitely many strict steps, and ",
        };
        let (strategy, kind) = match self.question.rewriting {
            Rewriting::Innermost => ("innermost", "innermost "),
            Rewriting::Full => ("full", ""),
        };
        match (self.verdict, self.bound) {
            (_, Some(Rate::Finite)) if self.is_monotone => {
                format!("Compatible: {ends}no more than that is shown of the {subject}.")
            }
            (_, Some(Rate::Finite)) if self.has_weak_rules => {
                format!(
                    "Compatible: every {term} takes finitely many strict {kind}steps, but no \
                 bound in O(n^k) or 2^O(n) follows."
                )
            }
            (_, Some(Rate::Finite)) => {
                format!(
                    "Compatible: every {term} terminates under {strategy} rewriting, but no \
                 polynomial or exponential bound follows."
                )
            }
            (_, Some(bound)) => {
                let bound = formula::bound(bound);
                let limit =
                    if matches!(&*bound.name, "constant" | "polynomial") { "" } else { "at most " };
                format!("Compatible: {ends}the {subject} is {limit}{}, {}.", bound.name, bound.text)
            }
            (Verdict::Incompatible, _) => format!("Incompatible: {trouble}.{more}{asked}"),
            _ if self.blank => {
                "No interpretation yet: write a tuple for each symbol, or search for one."
                    .to_owned()
                    + &asked
            }
            _ => format!("Undecided: {trouble}.{asked}"),
        }
    }

    fn lower_sentence(&self, lower: &LowerProof) -> String {
        let subject = question::short_subject(self.question);
        match (lower.bound, self.bound) {
            (Rate::Polynomial { degree, .. }, Some(upper)) if lower.bound == upper => {
                let power = super::plain(&formula::power_of_n(degree));
                format!("A lower bound meets it, so the {subject} is Θ({power}).")
            }
            (Rate::Exponential, Some(Rate::Exponential)) => {
                format!(
                    "A lower bound meets it, so the {subject} is 2^Θ(n) and no polynomial bound exists."
                )
            }
            _ => lower.headline.clone(),
        }
    }
}
