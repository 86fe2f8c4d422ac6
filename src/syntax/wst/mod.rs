//! The reader of WST, the older format of the Termination Competition.

pub mod lexer;
mod lookalikes;

use super::cursor::Cursor;
use super::ignored;
use super::message::{Message, Messages, Parse, code};
use super::question::Asked;
use super::source::Span;
use super::spelling::similar;
use super::token::{CLOSE, Kind, OPEN, Token, Tokens, arrow};
use super::tree::{Declaration, Form, Name, RawRule, RawSystem, RawTerm, RawVariable};

/// Arrows are split out of words only where the text cannot be read otherwise.
pub fn tokens(text: &str, messages: &Messages) -> Tokens {
    let whole = lexer::tokens(text, false);
    let holds_arrow = |token: &Token| {
        let word = token.span.of(text);
        token.kind == Kind::Word && word.char_indices().any(|(at, _)| arrow(&word[at..]).is_some())
    };
    if whole.code.iter().any(holds_arrow) {
        let mut trial = Messages::new(messages.source);
        read_sections(Cursor::new(text, &whole.code), &mut trial);
        if trial.error_count() > 0 {
            return lexer::tokens(text, true);
        }
    }
    whole
}

pub fn read(text: &str, messages: &mut Messages) -> RawSystem {
    let Tokens { code, comments } = tokens(text, messages);
    let checked = comments.iter().try_for_each(|&comment| lookalikes::check_comment(text, comment));
    if messages.take(checked).is_none() {
        return RawSystem::default();
    }
    ignored::report_comments(text, &comments, messages);
    read_sections(Cursor::new(text, &code), messages)
}

fn read_sections(cursor: Cursor, messages: &mut Messages) -> RawSystem {
    let mut reader = Reader { cursor, system: RawSystem::default(), question: Asked::WIDEST };
    while !reader.cursor.at_end() && !messages.is_full() {
        if let Err(error) = reader.section(messages) {
            messages.push(error);
            // The rules cannot be judged without their variables and symbols.
            return RawSystem::default();
        }
    }
    let Reader { mut system, question, .. } = reader;
    if system.declarations.is_empty() {
        system.variables.get_or_insert_default();
    }
    system.asked = question;
    system
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    system: RawSystem,
    question: Asked,
}

impl Reader<'_> {
    fn section(&mut self, messages: &mut Messages) -> Parse<()> {
        let cursor = &mut self.cursor;
        let start = cursor.expect(OPEN, "`(` and a section, such as `(RULES ..)`")?;
        let name = cursor.name("the name of a section")?;
        let refuse = |what| Err(Message::unsupported(name.span, what));
        match &*name.text {
            "VAR" => {
                let variables = self.system.variables.get_or_insert_default();
                while let Ok(name) = cursor.name("a variable") {
                    if name.text == ":"
                        && cursor.rest().iter().take(8).any(|token| token.kind == Kind::Arrow)
                    {
                        return refuse("Higher-order systems");
                    }
                    variables.push(RawVariable { name, sort: None });
                    cursor.eat(Kind::Comma);
                }
            }
            "SIG" => {
                while cursor.eat(OPEN) {
                    declaration(cursor, &mut self.system)?;
                }
            }
            "RULES" => {
                let has_variables = self.system.variables.iter().flatten().next().is_some();
                lookalikes::check_notation(cursor, has_variables)?;
                if !self.rules(messages) {
                    return Ok(());
                }
            }
            "STRATEGY" => self.question.strategy(&cursor.name("a strategy")?)?,
            "STARTTERM" => self.question.start_terms(&cursor.name("a kind of start term")?)?,
            "GOAL" | "COMMENT" | "PROOF" | "ANALYSIS" => {
                let place = format!("in the section {}", code(&name.text));
                ignored::report_part(cursor.text, skip_section(cursor), &place, messages);
            }
            "THEORY" | "EQUATIONS" => return refuse("Equational theories"),
            "CONDITIONTYPE" => return refuse("Conditional rules"),
            "REPLACEMENT-MAP" => return refuse("Context-sensitive systems"),
            "FUN" => return refuse("Higher-order systems"),
            _ => unknown_section(&name, cursor, messages)?,
        }
        if self.cursor.eat(CLOSE) {
            return Ok(());
        }
        let line = messages.source.line(start.start);
        Err(self.cursor.expected(&format!(
            "the `)` that closes {} on line {line}",
            code(&format!("({}", name.text))
        )))
    }

    /// Reads rules up to the closing bracket. Returns whether one is still to be expected: after
    /// a broken rule, it may have been passed.
    fn rules(&mut self, messages: &mut Messages) -> bool {
        let cursor = &mut self.cursor;
        while !cursor.at_end() && !cursor.at(CLOSE) && !cursor.at(OPEN) && !messages.is_full() {
            let start = cursor.span();
            match rule(cursor, &self.system, messages) {
                Ok(rule) => self.system.rules.push(rule),
                Err(error) => {
                    messages.push(error);
                    if cursor.span() == start {
                        cursor.advance();
                    }
                    if !skip_to_rule(cursor) {
                        return false;
                    }
                }
            }
            cursor.eat(Kind::Comma);
        }
        true
    }
}

/// Passes what a section holds, and returns its place.
fn skip_section(cursor: &mut Cursor) -> Span {
    let (mut depth, start) = (0, cursor.span());
    while let Some(kind) = cursor.kind().filter(|&kind| kind != CLOSE || depth > 0) {
        depth += i32::from(kind == OPEN) - i32::from(kind == CLOSE);
        cursor.advance();
    }
    cursor.since(start)
}

/// WST takes an unknown section for a comment, but one that may hold rules is never dropped.
fn unknown_section(name: &Name, cursor: &mut Cursor, messages: &mut Messages) -> Parse<()> {
    let text = format!("WST has no section {}.", code(&name.text));
    let meant = similar(&name.text.to_ascii_uppercase(), lexer::SECTIONS)
        .or_else(|| similar(&name.text, lexer::SECTIONS));
    let content = skip_section(cursor).of(cursor.text);
    let has_arrow = content.char_indices().any(|(at, _)| arrow(&content[at..]).is_some());
    if has_arrow || meant.is_some() {
        return Err(Message::error(name.span, text).suggest(meant.map(str::to_owned)));
    }
    messages.push(Message::note(name.span, text).and("It is taken for a comment."));
    Ok(())
}

/// Goes on to the next line that has an arrow and returns true, or else to the next section.
fn skip_to_rule(cursor: &mut Cursor) -> bool {
    while let [first, rest @ ..] = cursor.rest() {
        if first.starts_line && first.kind == OPEN {
            return false;
        }
        let mut line = rest.iter().take_while(|token| !token.starts_line);
        if first.starts_line && first.kind == Kind::Word && line.any(|token| token.kind.is_arrow())
        {
            return true;
        }
        cursor.advance();
    }
    false
}

/// Reads the rest of `(f 2)` or `(f nat nat -> nat)`.
fn declaration(cursor: &mut Cursor, system: &mut RawSystem) -> Parse<()> {
    let name = cursor.name("the name of a symbol")?;
    let span = name.span;
    let mut ahead = *cursor;
    let args: Vec<String> =
        std::iter::from_fn(|| ahead.name("a sort").ok()).map(|sort| sort.text).collect();
    let is_sorted = ahead.eat(Kind::Arrow);
    let declaration = if is_sorted {
        *cursor = ahead;
        Declaration::new(name, args, cursor.name("the result sort")?.text)?
    } else {
        Declaration::unsorted(name, cursor.natural("an arity, or sorts with an arrow")?)?
    };
    if !system.declarations.is_empty() && system.sorts_declared != is_sorted {
        return Err(Message::error(
            span,
            "A signature gives either arities or sorts, for all its symbols.",
        ));
    }
    system.sorts_declared = is_sorted;
    system.declare(declaration)?;
    cursor.expect(CLOSE, "`)`").map(drop)
}

fn rule(cursor: &mut Cursor, system: &RawSystem, messages: &mut Messages) -> Parse<RawRule> {
    let start = cursor.span();
    let lhs = term(cursor)?;
    let weak = cursor.at(Kind::WeakArrow);
    match cursor.word().as_deref() {
        Some("==" | "-><-" | "<->") => {
            return Err(Message::unsupported(cursor.span(), "Equational theories"));
        }
        Some("=" | "=>" | "-->") => messages.push(cursor.expected("`->`").replace_with("->")),
        _ if cursor.kind().is_some_and(Kind::is_arrow) => {}
        _ => return Err(cursor.expected("`->`")),
    }
    cursor.advance();
    let rhs = term(cursor)?;
    if lookalikes::has_condition(&rhs, cursor, system) {
        return Err(Message::unsupported(cursor.span(), "Conditional rules"));
    }
    Ok(RawRule { lhs, rhs, weak, span: cursor.since(start) })
}

/// Reads `f(a, g(x), c())`, with a stack of its own.
fn term(cursor: &mut Cursor) -> Parse<RawTerm> {
    let mut term = RawTerm::default();
    let mut open: Vec<usize> = Vec::new();
    loop {
        let node = term.add(cursor.name("a term")?, Form::Name);
        if let Some(&parent) = open.last() {
            term.nodes[parent].args.push(node);
        }
        let starts_section = matches!(cursor.rest(), [first, ..] if first.starts_line)
            && lexer::section_name(&cursor.text[cursor.span().start..])
                .is_some_and(|name| lexer::SECTIONS.contains(&name));
        if !starts_section && cursor.eat(OPEN) {
            open.push(node);
            if !cursor.at(CLOSE) {
                continue;
            }
            term.nodes[node].form = Form::Symbol;
        }
        while let Some(closed) = open.pop_if(|_| cursor.at(CLOSE)) {
            term.nodes[closed].span.end = cursor.advance().end;
        }
        let Some(&parent) = open.last() else { return Ok(term) };
        if !cursor.eat(Kind::Comma) {
            return Err(unclosed(&term.nodes[parent].head, cursor));
        }
    }
}

fn unclosed(function: &Name, cursor: &Cursor) -> Message {
    let gap = Span::at(cursor.previous().end);
    match cursor.rest() {
        [next, ..] if !next.starts_line && !next.kind.is_arrow() => {
            cursor.expected("`,` or `)`").fix("Insert `,`", gap, ",")
        }
        _ => {
            let text = format!(
                "The bracket after {} is never closed: a `)` is missing.",
                code(&function.text)
            );
            Message::error(function.span, text).fix("Insert `)`", gap, ")")
        }
    }
}
