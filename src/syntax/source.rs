//! Places in a text: bytes for the readers, lines for people, UTF-16 units for editors.

use crate::syntax::diagnostic::{TextEdit, TextRange};
use std::ops::Range;

/// A stretch of text in UTF-8 bytes; `end` is not included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The empty span at `offset`.
    pub fn at(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Self {
        Self::new(self.start, last.end)
    }

    /// Puts spaces over this stretch of `text` but keeps its lines, so that no place moves.
    pub fn blank(self, text: &mut String) {
        let kept = |byte: u8| if matches!(byte, b'\n' | b'\r') { char::from(byte) } else { ' ' };
        let spaces: String = self.of(text).bytes().map(kept).collect();
        text.replace_range(self.start..self.end, &spaces);
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.start..self.end]
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}

/// A text, indexed to convert places.
pub struct Source<'a> {
    pub text: &'a str,
    line_starts: Vec<usize>,
    /// The byte and UTF-16 offsets of the start, and just after each character outside ASCII.
    anchors: Vec<(usize, usize)>,
    /// For a translation, the written line that an offset came from.
    written_line: Option<&'a dyn Fn(usize) -> usize>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut line_starts = vec![0];
        let mut anchors = vec![(0, 0)];
        let mut units = 0;
        for (offset, c) in text.char_indices() {
            let end = offset + c.len_utf8();
            units += c.len_utf16();
            if c == '\n' || (c == '\r' && !text[end..].starts_with('\n')) {
                line_starts.push(end);
            } else if !c.is_ascii() {
                anchors.push((end, units));
            }
        }
        Self { text, line_starts, anchors, written_line: None }
    }

    /// A translation, whose messages name the lines of the written text and are located in that.
    pub fn translated(text: &'a str, written_line: &'a dyn Fn(usize) -> usize) -> Self {
        Self { text, written_line: Some(written_line), ..Self::new("") }
    }

    /// The line that holds `offset`, counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        let own = || self.line_starts.partition_point(|&start| start <= offset);
        self.written_line.map_or_else(own, |line| line(offset))
    }

    fn line_start(&self, offset: usize) -> usize {
        self.line_starts[self.line(offset) - 1]
    }

    /// Both counted from 1; the column in characters, of which a byte-order mark is none.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let before = &self.text[self.line_start(offset)..self.boundary(offset)];
        (self.line(offset), before.trim_start_matches('\u{feff}').chars().count() + 1)
    }

    pub fn range(&self, span: Span) -> TextRange {
        TextRange { from: self.units(span.start), to: self.units(span.end) }
    }

    pub fn edit(&self, span: Span, insert: String) -> TextEdit {
        let TextRange { from, to } = self.range(span);
        TextEdit { from, to, insert }
    }

    /// The UTF-16 offset of a byte offset.
    pub fn units(&self, offset: usize) -> usize {
        let offset = self.boundary(offset);
        let (bytes, units) = self.anchors[self.anchors.partition_point(|a| a.0 <= offset) - 1];
        units + (offset - bytes)
    }

    /// The byte offset of a UTF-16 offset, which may lie inside a character or past the end.
    pub fn bytes(&self, offset: usize) -> usize {
        let (bytes, units) = self.anchors[self.anchors.partition_point(|a| a.1 <= offset) - 1];
        self.boundary(bytes.saturating_add(offset - units))
    }

    /// The last character boundary at or before `offset`.
    fn boundary(&self, offset: usize) -> usize {
        (0..=offset.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0)
    }
}
