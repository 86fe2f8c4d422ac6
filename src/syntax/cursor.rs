//! A place in a run of tokens, with the steps that every reader takes.

use super::characters::{is_numeral, plain, plain_name, unescape};
use super::message::{Message, Parse, code};
use super::source::Span;
use super::token::{Bracket, CLOSE, Kind, OPEN, Token, run_length};
use super::tree::Name;

/// Copy it to look ahead.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub text: &'a str,
    tokens: &'a [Token],
    /// How many bytes of the first token are consumed: the `2` of `2x`.
    consumed: usize,
    previous: Span,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, tokens: &'a [Token]) -> Self {
        let start = tokens.first().map_or(0, |token| token.span.start);
        Self { text, tokens, consumed: 0, previous: Span::at(start) }
    }

    /// The tokens that are left.
    pub fn rest(&self) -> &'a [Token] {
        self.tokens
    }

    pub fn kind(&self) -> Option<Kind> {
        self.kind_ahead(0)
    }

    pub fn kind_ahead(&self, distance: usize) -> Option<Kind> {
        self.tokens.get(distance).map(|token| token.kind)
    }

    pub fn at(&self, kind: Kind) -> bool {
        self.kind() == Some(kind)
    }

    pub fn at_end(&self) -> bool {
        self.tokens.is_empty()
    }

    /// The span of the next token, or of the last one at the end.
    pub fn span(&self) -> Span {
        let next = self.tokens.first();
        next.map_or(self.previous, |next| Span::new(next.span.start + self.consumed, next.span.end))
    }

    /// The span of the token just passed.
    pub fn previous(&self) -> Span {
        self.previous
    }

    /// From `start` to the token just passed.
    pub fn since(&self, start: Span) -> Span {
        Span::new(start.start.min(self.previous.end), self.previous.end)
    }

    /// Whether the next token follows the one before with no space.
    pub fn is_adjacent(&self) -> bool {
        !self.at_end() && self.span().start == self.previous.end
    }

    /// Passes one token and returns its span.
    pub fn advance(&mut self) -> Span {
        self.previous = self.span();
        self.tokens = self.tokens.get(1..).unwrap_or_default();
        self.consumed = 0;
        self.previous
    }

    pub fn skip(&mut self) {
        self.advance();
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    /// The next token, if it is a word without bars.
    pub fn word(&self) -> Option<String> {
        self.at(Kind::Word).then(|| plain_name(self.span().of(self.text)))
    }

    /// Passes `text` if it comes next without bars: a keyword, or a sign with no kind of its own.
    pub fn eat_keyword(&mut self, text: &str) -> bool {
        let found = !self.at_end() && plain_name(self.span().of(self.text)) == text;
        if found {
            self.advance();
        }
        found
    }

    pub fn expect_keyword(&mut self, text: &str) -> Parse<()> {
        if self.eat_keyword(text) { Ok(()) } else { Err(self.expected(&code(text))) }
    }

    /// `what` completes the sentence "Expected ...".
    pub fn expect(&mut self, kind: Kind, what: &str) -> Parse<Span> {
        if self.at(kind) { Ok(self.advance()) } else { Err(self.expected(what)) }
    }

    pub fn close(&mut self, bracket: Bracket) -> Parse<Span> {
        self.expect(Kind::Close(bracket), &code(bracket.closer()))
    }

    /// Fails if anything is left.
    pub fn finish(&self) -> Parse<()> {
        match self.tokens {
            [] => Ok(()),
            [Token { kind: Kind::Semicolon | Kind::Dot | Kind::Comma, span, .. }] => {
                let sign = code(span.of(self.text));
                Err(Message::error(
                    *span,
                    format!("A statement ends with its line, without {sign}."),
                )
                .fix(format!("Remove {sign}"), *span, ""))
            }
            _ => Err(self.expected("nothing more")),
        }
    }

    /// The error that `what` should come next.
    pub fn expected(&self, what: &str) -> Message {
        let found = self.span().of(self.text);
        let text = match (self.kind(), found.chars().next()) {
            (_, None) => format!("Expected {what}."),
            (None, _) => format!("Expected {what} after {}.", code(found)),
            (Some(Kind::Bar), _) => "This bar opens a name, and no bar closes it.".to_owned(),
            (Some(Kind::Other), Some(c)) if !c.is_ascii_graphic() => {
                let found = code(found);
                format!("Expected {what}, but found the character {found} (U+{:04X}).", c as u32)
            }
            _ => format!("Expected {what}, but found {}.", code(found)),
        };
        Message::error(self.span(), text)
    }

    /// A name, with or without bars.
    pub fn name(&mut self, what: &str) -> Parse<Name> {
        let written = self.span().of(self.text);
        let text = match self.kind() {
            Some(Kind::Word) => plain_name(written),
            Some(Kind::Quoted) => unescape(&written[1..written.len() - 1]),
            _ => return Err(self.expected(what)),
        };
        if text.is_empty() {
            return Err(Message::error(self.span(), "There is no name between these bars."));
        }
        let name = Name::new(text, self.span())?;
        self.skip();
        Ok(name)
    }

    /// The name of a symbol, which may also be `+`, `(+)` or `[]`.
    pub fn symbol_name(&mut self) -> Parse<Name> {
        let kinds = [0, 1, 2].map(|distance| self.kind_ahead(distance));
        let (text, length) = match (kinds, kinds.map(|kind| kind.and_then(Kind::infix))) {
            (_, [Some((name, _)), ..]) => (name, 1),
            ([Some(OPEN), _, Some(CLOSE)], [_, Some((name, _)), _]) => (name, 3),
            ([Some(Kind::Open(Bracket::Square)), Some(Kind::Close(Bracket::Square)), _], _) => {
                ("[]", 2)
            }
            _ => return self.name("the name of a symbol"),
        };
        let start = self.span();
        for _ in 0..length {
            self.advance();
        }
        Ok(Name { text: text.to_owned(), span: self.since(start) })
    }

    /// The digits that the next word starts with. The rest of the word stays, so `2x` is two steps.
    pub fn digits(&mut self) -> Option<String> {
        let span = self.span();
        let length = run_length(span.of(self.text), |c| plain(c).is_ascii_digit());
        if !self.at(Kind::Word) || length == 0 {
            return None;
        }
        if span.start + length == span.end {
            self.advance();
        } else {
            self.consumed += length;
            self.previous = Span::new(span.start, span.start + length);
        }
        Some(plain_name(self.previous.of(self.text)))
    }

    /// A whole number that fits 32 bits, such as an arity or the number of a rule.
    pub fn natural(&mut self, what: &str) -> Parse<usize> {
        let word =
            self.word().filter(|word| is_numeral(word)).ok_or_else(|| self.expected(what))?;
        let span = self.advance();
        let too_large =
            |_| Message::error(span, format!("{} is too large for {what}.", code(&word)));
        word.parse::<u32>().map(|number| number as usize).map_err(too_large)
    }

    /// One or more items with `separator` between them.
    pub fn separated<T>(
        &mut self,
        separator: Kind,
        mut item: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }
}
