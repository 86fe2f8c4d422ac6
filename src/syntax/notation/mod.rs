//! Rules as people write them: on slides, in papers, in LaTeX, in Haskell and in other tools.
//!
//! These notations are translated into the core grammar of `tup`, which knows nothing of them. A
//! [`Trail`] leads each place in the translation back to what was written. A text that the core
//! reads as it stands is not translated, and so keeps its meaning.

pub mod advice;
mod claims;
mod comments;
mod eager;
mod latex;
mod layout;
mod lexer;
mod names;
mod rules;
mod scope;
mod signs;
mod sizes;
mod start;
mod system;
mod trail;
mod tuples;
mod types;

use super::characters::{is_blank, is_numeral};
use super::message::{Message, Messages};
use super::source::Span;
use super::{Draft, Format, ignored, tup};
use crate::sorted::Sorted;
use crate::trs::{Rule, Signature};
use lexer::{Kind, Token};
pub use start::plain_term;
pub use trail::Trail;
use trail::Writer;

/// How a text writes its rules, which a fix that adds some must follow.
#[derive(Clone, Copy)]
pub struct Style {
    pub has_equations: bool,
    pub lists_variables: bool,
}

/// A text on its way into the core grammar.
pub struct Translation {
    pub text: String,
    pub trail: Trail,
    /// The comments that are no longer in the text, in their written places.
    pub comments: Vec<Span>,
    pub style: Style,
}

/// Whether the core grammar may have read a wildcard, a choice or a label as something else.
pub fn is_misread(draft: &Draft, text: &str) -> bool {
    let trs = draft.problem.trs.as_written();
    let spans = draft.unspecialised.as_ref().unwrap_or(&draft.spans.rules);
    let is_constructor = |name: &str| {
        let symbol = trs.signature.symbol_named(name);
        symbol.is_some_and(|symbol| !draft.sorts_declared && !trs.signature[symbol].defined)
    };
    let is_repeated =
        |rule: &Rule| rule.lhs.vars().filter(|var| rule.vars[var.0].name == "_").count() > 1;
    let has_wildcards = (is_constructor("_") || trs.rules.iter().any(is_repeated))
        && tup::lexer::tokens(text).code.iter().any(|token| token.span.of(text) == "_");
    // In `(1) f x -> x` and `- f x -> x`, it takes the label for a symbol that nothing calls.
    let has_labels = trs.rules.iter().zip(spans).all(|(rule, span)| {
        let (written, name) = (span.of(text), &trs.signature[rule.head()].name);
        let mut others = rule.lhs.subterms().skip(1).chain(rule.rhs.subterms());
        let is_label = (is_numeral(name) && written.starts_with(&format!("({name})")))
            || ["- ", "* ", "+ "].iter().any(|bullet| written.starts_with(bullet));
        is_label && others.all(|part| part.head() != Some(rule.head()))
    });
    has_wildcards || has_labels || ["if", "then", "else"].into_iter().all(is_constructor)
}

impl Translation {
    /// A text that needs none.
    pub fn none(text: String) -> Self {
        let style = Style { has_equations: false, lists_variables: true };
        Self { text, trail: Trail::default(), comments: Vec::new(), style }
    }

    /// Translates a text that is in none of the competition's formats.
    pub fn of_rules(text: String, messages: &mut Messages) -> Self {
        let top = Span::at(text.len() - text.trim_start_matches(is_blank).len());
        let mut own = Self::none(text);
        let tokens = own.tokens(0, messages);
        if let Some(case) = case_expression(&tokens) {
            let text = "`case` and `match` are not supported. Give each case a rule of its own, or use `if`.";
            own.report(vec![Message::error(case.span, text)], messages);
            return Self::none(String::new());
        }
        let mut remarks = Vec::new();
        let layout = layout::read(&own.text, tokens, &mut remarks);
        let mut writer = Writer::new(&own.text);
        own.style = system::write(&layout, top, &mut writer, &mut remarks);
        own.report(remarks, messages);
        own.text = writer.finish(&mut own.trail);
        own
    }

    /// Moves the claims among rules in another format to the end, and returns where they now start.
    pub fn gather_claims(&mut self, format: Format) -> Option<usize> {
        let lines = claims::lines(format, &self.text);
        lines.first()?;
        let (mut writer, mut end) = (Writer::new(&self.text), 0);
        for &line in &lines {
            writer.copy(Span::new(end, line.start));
            writer.add(&" ".repeat(line.end - line.start));
            end = line.end;
        }
        writer.copy(Span::new(end, self.text.len()));
        writer.add("\n");
        let start = writer.text().len();
        lines.iter().for_each(|&line| writer.copy(line));
        self.text = writer.finish(&mut self.trail);
        Some(start)
    }

    /// Translates the claims from `start` on.
    pub fn translate_claims(
        &mut self,
        start: usize,
        signature: &Signature,
        messages: &mut Messages,
    ) {
        self.tokens(start, messages);
        let arities = signature.symbols.iter().map(|it| (it.name.clone(), it.arity())).collect();
        let (mut writer, mut remarks) = (Writer::new(&self.text), Vec::new());
        claims::write(start, &arities, &mut writer, &mut remarks);
        self.report(remarks, messages);
        self.text = writer.finish(&mut self.trail);
    }

    /// The tokens from `start` on, after any LaTeX is typeset and the comments are blanked out.
    fn tokens(&mut self, start: usize, messages: &mut Messages) -> Vec<Token> {
        if latex::is_latex(&self.text[start..]) {
            let mut writer = Writer::new(&self.text);
            let comments = latex::translate(&mut writer, start);
            self.comments.extend(comments.into_iter().filter_map(|span| self.trail.back(span)));
            self.text = writer.finish(&mut self.trail);
        }
        let (tokens, comments) = lexer::tokens(&self.text, start);
        for comment in comments {
            self.comments.extend(self.trail.back(comment));
            comment.blank(&mut self.text);
        }
        self.comments.order_by_key(|comment| comment.start);
        self.comments.dedup_by(|next, comment| next.start < comment.end);
        ignored::report_comments(messages.source.text, &self.comments, messages);
        tokens
    }

    /// These fixes add whole lines, and are placed in the written text already.
    fn report(&self, remarks: Vec<Message>, messages: &mut Messages) {
        for remark in remarks {
            messages.push(remark.moved(&|span| self.trail.back(span), &Some));
        }
    }
}

/// Its arrows would be taken for those of rules.
fn case_expression(tokens: &[Token]) -> Option<&Token> {
    tokens.chunk_by(|_, next| !next.starts_line).find_map(|line| {
        let start = line.iter().position(|token| token.is_any(&["case", "match"]))?;
        let is_term = line[..start]
            .last()
            .is_none_or(|it| matches!(it.kind, Kind::Arrow | Kind::Equals | Kind::Open));
        let has_cases = line[start..].iter().skip(2).any(|token| token.is_any(&["of", "with"]));
        (is_term && has_cases).then_some(&line[start])
    })
}
