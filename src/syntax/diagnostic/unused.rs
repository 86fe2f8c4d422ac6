//! Warnings on statements that play no part in the proof, each with a fix that removes it.

use super::{Diagnostic, Fix, TextRange};
use crate::claim::Method;
use crate::limits;
use crate::syntax::Reading;
use crate::syntax::message::{Message, code};
use crate::syntax::source::{Source, Span};
use crate::transform::Step;
use crate::trs::Start;

impl Reading {
    /// One for each statement that the proof's method does not use.
    pub(in crate::syntax) fn warnings_on_unused(&self, source: &Source) -> Vec<Diagnostic> {
        if let Method::Monotone(_) = self.problem.method {
            let text = "`by innermost` is not used: this interpretation holds for every strategy.";
            let warn = |range| removable(source, &[range], text.to_owned(), "Remove it");
            return self.statements("innermost").map(warn).collect();
        }
        let Method::Guards(_) = self.problem.method else { return Vec::new() };
        let signature = &self.problem.trs.signature;
        let tuples = signature.defined_symbols().filter_map(|id| {
            Some((format!("The tuple of {}", code(&signature[id].name)), self.ranges.tuples[id.0]?))
        });
        let others = ["refund", "share"].into_iter().flat_map(|keyword| {
            self.statements(keyword).map(move |range| (format!("This {keyword}"), range))
        });
        let steps = self.statements("by").zip(&self.problem.steps);
        let skips = steps.filter(|(_, step)| matches!(step, Step::Skip { .. }));
        let unused =
            tuples.chain(others).chain(skips.map(|(range, _)| ("This step".to_owned(), range)));
        let warn = |(what, range): (String, TextRange)| {
            let text = format!(
                "{what} is not used: a text with an `outcome` or a `cost` line is proved by those lines."
            );
            removable(source, &[range], text, "Remove it")
        };
        unused.take(limits::DIAGNOSTICS).map(warn).collect()
    }

    /// A found proof declares the sorts that were inferred, and says so in a comment. They leave out
    /// no basic term that matters, but they do leave out other terms.
    pub(in crate::syntax) fn warning_on_sorts(&self, source: &Source) -> Option<Diagnostic> {
        const COMMENT: &str = "# The sorts were inferred";
        let narrows =
            self.problem.question.start == Start::All && self.problem.trs.signature.sorts.len() > 1;
        let start = narrows.then(|| source.text.find(COMMENT))??;
        let text = "The answer speaks only of terms that respect these sorts. To ask about all terms of the rules, write a `vars` line in place of the declarations.";
        Some(Message::warning(Span::new(start, start + COMMENT.len()), text).locate(source))
    }

    /// Marks the witness in `text`, if there is one, with the reason why it fails.
    pub fn warn_of_witness(&self, text: &str, reason: &str) -> Option<Diagnostic> {
        let ranges: Vec<_> = self.statements("lower").collect();
        let warn =
            || removable(&Source::new(text), &ranges, reason.to_owned(), "Remove the witness");
        (!ranges.is_empty()).then(warn)
    }

    fn statements(&self, keyword: &str) -> impl Iterator<Item = TextRange> {
        self.ranges.statements.iter().filter(move |it| it.0 == keyword).map(|it| it.1)
    }
}

/// A warning at the first of some statements.
fn removable(source: &Source, ranges: &[TextRange], text: String, label: &str) -> Diagnostic {
    let span = |range: &TextRange| Span::new(source.bytes(range.from), source.bytes(range.to));
    let removal = |Span { start, end }: Span| {
        let breaks = ["\r\n", "\n"].into_iter().find(|it| source.text[end..].starts_with(it));
        let is_whole_line = start == 0 || source.text[..start].ends_with('\n');
        let line_break = breaks.filter(|_| is_whole_line).map_or(0, str::len);
        source.edit(Span::new(start, end + line_break), String::new())
    };
    let fix =
        Fix { label: label.to_owned(), edits: ranges.iter().map(span).map(removal).collect() };
    Diagnostic { fixes: vec![fix], ..Message::warning(span(&ranges[0]), text).locate(source) }
}
