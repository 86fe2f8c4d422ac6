//! The reader of ARI, the format of the Termination Competition.

use super::characters::{is_blank, is_invisible, is_line_break};
use super::cursor::Cursor;
use super::ignored;
use super::lambda::read_prefix_type;
use super::message::{Message, Messages, Parse, code};
use super::question::Asked;
use super::source::Span;
use super::term::read_atom;
use super::token::{CLOSE, Kind, OPEN, Token, Tokens, run_length};
use super::tree::{Declaration, Name, RawRule, RawSystem};
use rustc_hash::FxHashSet;

pub const COMMANDS: [&str; 5] = ["format", "sort", "fun", "rule", "meta-info"];

pub fn tokens(text: &str) -> Tokens {
    Tokens::scan(text, |rest| match rest.as_bytes()[0] {
        b'(' => (OPEN, 1),
        b')' => (CLOSE, 1),
        b';' => (Kind::Comment, run_length(rest, |c| !is_line_break(c))),
        b'|' => rest[1..].find('|').map_or((Kind::Bar, 1), |length| (Kind::Quoted, length + 2)),
        b'"' if rest[1..].contains('"') => (Kind::Other, run_length(&rest[1..], |c| c != '"') + 2),
        _ => (
            Kind::Word,
            run_length(rest, |c| (!is_blank(c) || is_invisible(c)) && !"();|".contains(c)),
        ),
    })
}

pub fn read(text: &str, messages: &mut Messages) -> RawSystem {
    let Tokens { code: tokens, comments } = tokens(text);
    ignored::report_comments(text, &comments, messages);
    let mut remarks = comments;
    let mut reader = Reader::default();
    let mut rest = &tokens[..];
    while !rest.is_empty() && !messages.is_full() {
        let (command, later) = rest.split_at(command_length(text, rest));
        rest = later;
        if command.get(1).is_some_and(|name| name.span.of(text) == "meta-info") {
            let span = command[0].span.to(command[command.len() - 1].span);
            ignored::report_part(text, span, "in `meta-info`", messages);
            remarks.push(span);
        }
        for name in command.iter().filter(|token| token.kind == Kind::Quoted) {
            if name.span.of(text).contains(is_line_break) {
                ignored::report_part(text, name.span, "between the bars of a name", messages);
            }
        }
        match reader.command(Cursor::new(text, command)) {
            Ok(()) => {}
            // What follows an unknown format would only add noise.
            Err(error) if reader.is_refused => {
                messages.push(error);
                return RawSystem::default();
            }
            Err(error) => messages.push(error),
        }
    }
    if let Some(asked) = category(text, &remarks).and_then(|asked| messages.take(asked)) {
        reader.system.asked = asked;
    }
    reader.system
}

/// ARI leaves the question to the file's category, which its remarks often name as part of a path.
fn category(text: &str, remarks: &[Span]) -> Option<Parse<Asked>> {
    remarks.iter().find_map(|remark| {
        let mut start = remark.start;
        let is_separator = |c: char| !c.is_ascii_alphabetic() && c != '_';
        remark.of(text).split_inclusive(is_separator).find_map(|piece| {
            let word = piece.trim_end_matches(is_separator);
            let span = Span::new(start, start + word.len());
            start += piece.len();
            Asked::by_category(word, span)
        })
    })
}

/// Where the first command ends: at its closing bracket or, if it has none, at the next line that
/// starts a command.
fn command_length(text: &str, tokens: &[Token]) -> usize {
    let mut depth = 0usize;
    for (index, token) in tokens.iter().enumerate() {
        let starts_line = text[..token.span.start].ends_with(is_line_break);
        let next = tokens.get(index + 1).map(|next| next.span.of(text));
        let starts_command = starts_line && matches!(next, Some("fun" | "rule"));
        match token.kind {
            OPEN if index > 0 && (depth == 0 || starts_command) => return index,
            OPEN => depth += 1,
            CLOSE if depth == 1 => return index + 1,
            CLOSE => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    tokens.len()
}

#[derive(Default)]
struct Reader {
    system: RawSystem,
    sorts: FxHashSet<String>,
    is_refused: bool,
}

impl Reader {
    fn command(&mut self, mut cursor: Cursor) -> Parse<()> {
        let start = cursor.expect(OPEN, "`(` and a command, such as `(rule l r)`")?;
        let command = cursor.name("a command")?;
        let count = |kind| cursor.rest().iter().filter(|token| token.kind == kind).count();
        if count(CLOSE) <= count(OPEN) {
            let end = Span::at(cursor.rest().last().map_or(command.span, |last| last.span).end);
            let text = format!(
                "This {} is never closed: a `)` is missing.",
                code(&format!("({}", command.text))
            );
            if let ("fun", Ok(name)) = (&*command.text, cursor.name("a symbol")) {
                self.system.unreadable.insert(name.text);
            }
            return Err(Message::error(start.to(command.span), text).fix("Insert `)`", end, ")"));
        }
        match &*command.text {
            "format" => {
                self.is_refused = true;
                self.format(&mut cursor)?;
                self.is_refused = false;
            }
            "sort" => self.sorts.extend([cursor.name("the name of a sort")?.text]),
            "fun" => {
                let name = cursor.name("the name of a symbol")?;
                let text = name.text.clone();
                let declaration = self.declaration(name, &mut cursor).inspect_err(|_| {
                    self.system.unreadable.insert(text);
                })?;
                self.system.declare(declaration)?;
            }
            "rule" => {
                let mut side = || read_atom(&mut cursor, self.system.allows_functions);
                let (lhs, rhs) = (side()?, side()?);
                let weak = is_weak(&mut cursor)?;
                self.system.rules.push(RawRule { lhs, rhs, weak, span: start.to(cursor.span()) });
            }
            "meta-info" => return Ok(()),
            "theory" | "define-fun" => {
                return Err(Message::unsupported(command.span, "Constrained rules"));
            }
            other => {
                return Err(Message::error(
                    command.span,
                    format!("ARI has no command {}.", code(other)),
                ));
            }
        }
        cursor.expect(CLOSE, "`)`").map(drop)
    }

    fn format(&mut self, cursor: &mut Cursor) -> Parse<()> {
        let name = cursor.name("the name of a format")?;
        let refused = match &*name.text {
            "TRS" | "MSTRS" if cursor.eat_keyword(":number") => "Files with several systems",
            "TRS" | "MSTRS" if cursor.eat_keyword(":problem") => "Questions other than complexity",
            "TRS" | "MSTRS" => {
                self.system.sorts_declared = name.text == "MSTRS";
                return Ok(());
            }
            "higher-order" => {
                (self.system.sorts_declared, self.system.allows_functions) = (true, true);
                return Ok(());
            }
            "CTRS" | "CSCTRS" => "Conditional rules",
            "LCTRS" | "LCSTRS" => "Constrained, conditional rules",
            "ETRS" => "Equational theories",
            "CSTRS" => "Context-sensitive systems",
            "PTRS" => "Probabilistic rules",
            "HRS" | "STRS" => "Higher-order formats other than `higher-order`",
            other => {
                let text = format!(
                    "The ARI format {} is not supported: only `TRS`, `MSTRS` and `higher-order` are.",
                    code(other)
                );
                return Err(Message::error(name.span, text));
            }
        };
        Err(Message::unsupported(name.span, refused))
    }

    fn declaration(&self, name: Name, cursor: &mut Cursor) -> Parse<Declaration> {
        let declaration = if !self.system.sorts_declared {
            Declaration::unsorted(name, cursor.natural("an arity")?)?
        } else {
            let start = cursor.span();
            let declared = read_prefix_type(cursor, &|cursor| self.sort(cursor), 0)?;
            if !self.system.allows_functions && declared.args.iter().any(|it| !it.args.is_empty()) {
                let text =
                    "Higher-order symbols, which take a function, need `(format higher-order)`.";
                return Err(Message::error(cursor.since(start), text));
            }
            Declaration::typed(name, declared)?
        };
        match cursor.word().as_deref() {
            Some(":theory") => Err(Message::unsupported(cursor.span(), "Equational theories")),
            Some(":replacement-map") => {
                Err(Message::unsupported(cursor.span(), "Context-sensitive systems"))
            }
            _ => Ok(declaration),
        }
    }

    fn sort(&self, cursor: &mut Cursor) -> Parse<String> {
        let name = cursor.name("the name of a sort")?;
        if !self.sorts.contains(&name.text) {
            let sort = code(&name.text);
            let text = format!("The sort {sort} needs a `(sort ..)` command before this one.");
            return Err(Message::error(name.span, text));
        }
        Ok(name.text)
    }
}

/// Reads what follows the two sides of a rule.
fn is_weak(cursor: &mut Cursor) -> Parse<bool> {
    let mut ahead = *cursor;
    if ahead.eat_keyword(":guard") || (ahead.eat(OPEN) && ahead.eat_keyword("=")) {
        return Err(Message::unsupported(cursor.span(), "Conditional rules"));
    }
    if !cursor.eat_keyword(":cost") {
        return Ok(false);
    }
    match cursor.natural("a cost")? {
        cost @ (0 | 1) => Ok(cost == 0),
        _ => Err(Message::error(
            cursor.previous(),
            "A rule costs 1, or 0 if it is weak. Other costs are not supported.",
        )),
    }
}
