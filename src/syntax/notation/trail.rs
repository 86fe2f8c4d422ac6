//! Where each piece of a translated text came from, so that messages point into what was written.

use crate::syntax::diagnostic::{Diagnostic, TextRange};
use crate::syntax::message::Message;
use crate::syntax::source::{Source, Span};

#[derive(Clone, Copy)]
struct Piece {
    new: Span,
    /// `None` for text that stands for nothing written.
    old: Option<Span>,
    /// Whether the two stretches are the same text, so that places within them correspond.
    is_copy: bool,
}

/// The pieces of each translation in turn. Those of one are in order and cover its text.
#[derive(Default)]
pub struct Trail(Vec<Vec<Piece>>);

fn touched(pieces: &[Piece], span: Span) -> &[Piece] {
    let first = pieces.partition_point(|piece| piece.new.end <= span.start);
    &pieces[first..pieces.partition_point(|piece| piece.new.start < span.end).max(first)]
}

impl Piece {
    fn back(&self, span: Span) -> Option<Span> {
        let old = self.old?;
        let moved = |at: usize| old.start + at.clamp(self.new.start, self.new.end) - self.new.start;
        Some(if self.is_copy { Span::new(moved(span.start), moved(span.end)) } else { old })
    }
}

/// The least stretch that holds all that `span` came from.
fn back(pieces: &[Piece], span: Span) -> Option<Span> {
    if span.start == span.end {
        let before = &pieces[..pieces.partition_point(|piece| piece.new.start < span.start)];
        let end = before.last().map_or(Some(span), |piece| piece.back(span))?.end;
        return Some(Span::at(end));
    }
    let parts = touched(pieces, span).iter().filter_map(|piece| piece.back(span));
    parts.reduce(|one, other| Span::new(one.start.min(other.start), one.end.max(other.end)))
}

/// The same text in the old place, if it stands there unchanged.
fn back_exactly(pieces: &[Piece], span: Span) -> Option<Span> {
    let last = Span::new(span.start.min(span.end.saturating_sub(1)), span.end);
    match touched(pieces, last) {
        [piece] if piece.is_copy => piece.back(span),
        _ => None,
    }
}

impl Trail {
    /// The written text that `span` of the last translation stands for, if any.
    pub fn back(&self, span: Span) -> Option<Span> {
        self.0.iter().rev().try_fold(span, |span, pieces| back(pieces, span))
    }

    /// Only where `span` was not translated, so that an edit to it means the same in both texts.
    pub fn back_exactly(&self, span: Span) -> Option<Span> {
        self.0.iter().rev().try_fold(span, |span, pieces| back_exactly(pieces, span))
    }

    /// Places messages about `plain`, the last translation, in the `written` text.
    pub fn lead_back(&self, found: Vec<Diagnostic>, plain: &str, written: &str) -> Vec<Diagnostic> {
        let (plain, written) = (Source::new(plain), Source::new(written));
        let place = |range: TextRange| Span::new(plain.bytes(range.from), plain.bytes(range.to));
        let moved = |found: Diagnostic| {
            let edits = found
                .fixes
                .into_iter()
                .flat_map(|fix| Some((fix.label, fix.edits.into_iter().next()?)));
            let message = edits.fold(
                Message::error(place(found.range), found.message),
                |message, (label, edit)| {
                    message.fix(
                        label,
                        place(TextRange { from: edit.from, to: edit.to }),
                        edit.insert,
                    )
                },
            );
            message.moved(&|span| self.back(span), &|span| self.back_exactly(span)).locate(&written)
        };
        found.into_iter().map(moved).collect()
    }
}

/// Writes a translation of `old`.
pub struct Writer<'a> {
    pub old: &'a str,
    text: String,
    pieces: Vec<Piece>,
}

impl<'a> Writer<'a> {
    pub fn new(old: &'a str) -> Self {
        Self { old, text: String::new(), pieces: Vec::new() }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn copy(&mut self, span: Span) {
        self.put(span.of(self.old), span);
    }

    /// Writes `text` for what stands at `origin`.
    pub fn put(&mut self, text: &str, origin: Span) {
        self.push(text, Some(origin), text == origin.of(self.old));
    }

    /// Writes text that stands for nothing.
    pub fn add(&mut self, text: &str) {
        self.push(text, None, false);
    }

    fn push(&mut self, text: &str, old: Option<Span>, is_copy: bool) {
        let new = Span::new(self.text.len(), self.text.len() + text.len());
        self.text += text;
        match (self.pieces.last_mut(), old) {
            _ if text.is_empty() => {}
            (Some(Piece { new: last, old: Some(before), is_copy: true }), Some(old))
                if is_copy && before.end == old.start =>
            {
                (last.end, before.end) = (new.end, old.end);
            }
            _ => self.pieces.push(Piece { new, old, is_copy }),
        }
    }

    pub fn finish(self, trail: &mut Trail) -> String {
        trail.0.push(self.pieces);
        self.text
    }
}
