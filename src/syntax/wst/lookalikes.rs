//! Texts that WST's grammar would misread, or refuse for the wrong cause.

use super::lexer::{SECTIONS, section_name};
use crate::syntax::characters::{is_blank, is_name_char};
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse, code};
use crate::syntax::source::Span;
use crate::syntax::token::{CLOSE, Kind, OPEN};
use crate::syntax::tree::{RawSystem, RawTerm};

/// Fails if a comment may end before a section that its brackets enclose, as two do that each have
/// one bracket too many.
pub fn check_comment(text: &str, comment: Span) -> Parse<()> {
    let mut open = Vec::new();
    let mut may_have_ended = false;
    for (at, c) in comment.of(text).char_indices().skip(1).filter(|&(_, c)| !is_blank(c)) {
        let start = comment.start + at;
        let section = (c == '(').then(|| section_name(&text[start..comment.end])).flatten();
        let section = section.filter(|name| SECTIONS.contains(name));
        if let Some(name) = section.filter(|&name| may_have_ended && name != "COMMENT") {
            let text = format!(
                "By its brackets, this {} section is inside the comment before it. \
                 Balance that comment's brackets, or remove the section.",
                code(name)
            );
            return Err(Message::error(Span::new(start, start + 1), text));
        }
        if c == '(' {
            open.push(section.is_some());
        }
        may_have_ended = c == ')' && open.pop() == Some(false);
    }
    Ok(())
}

/// Whether a condition follows `rhs`. A name may hold a bar, and the next rule may start with one.
pub fn has_condition(rhs: &RawTerm, cursor: &Cursor, system: &RawSystem) -> bool {
    let is_relation = |cursor: &Cursor| {
        cursor.kind().is_some_and(Kind::is_arrow) || cursor.word().is_some_and(|word| word == "==")
    };
    if is_relation(cursor) {
        return rhs.root().head.text.contains('|');
    }
    let Some(word) = cursor.word() else { return false };
    let starts_line = cursor.rest()[0].starts_line;
    let Some(rest) = ["|", ":|:", "<==", "<=", "⇐"].iter().find_map(|sign| word.strip_prefix(sign))
    else {
        return false;
    };
    if rest.is_empty() {
        let starts_rule = cursor.kind_ahead(1).is_some_and(|kind| kind == OPEN || kind.is_arrow());
        return !starts_rule;
    }
    let is_known = || {
        let declared = system.declarations.iter().map(|declaration| &declaration.name);
        let used = system.rules.iter().rev().take(RULES_RECALLED).flat_map(|rule| rule.nodes());
        let used = rhs.nodes.iter().chain(used).map(|node| &node.head);
        used.chain(declared.take(RULES_RECALLED)).any(|name| name.text == word)
    };
    rest.starts_with(|c| is_name_char(c) || c == '#' || c == '@')
        && !rest.contains('|')
        && (word.starts_with('|') || !starts_line)
        && !is_known()
}

/// How far back a name is looked for, so that reading takes linear time.
const RULES_RECALLED: usize = 200;

/// Fails if the rules at the cursor are on strings, or are S-expressions.
pub fn check_notation(cursor: &Cursor, has_variables: bool) -> Parse<()> {
    let kinds = || cursor.rest().iter().map(|token| token.kind);
    let section = section_name(&cursor.text[cursor.span().start..]);
    if cursor.at(OPEN) && section.is_some_and(|name| !SECTIONS.contains(&name)) {
        let text = "These rules are S-expressions, but WST writes `f(x, y)`. To keep `(f x y)`, \
                    remove the sections around the rules and write a `vars` line.";
        return Err(Message::error(cursor.span(), text));
    }
    let rules: Vec<Kind> = kinds().take_while(|&kind| kind != CLOSE && kind != OPEN).collect();
    let is_flat = kinds().nth(rules.len()) != Some(OPEN);
    // Rules on constants have one name on each side.
    let count = |test: fn(Kind) -> bool| rules.iter().filter(|&&kind| test(kind)).count();
    let arrows = count(Kind::is_arrow);
    if !has_variables && is_flat && arrows > 0 && count(Kind::is_name) > 2 * arrows {
        return Err(Message::string_rules(cursor.span()));
    }
    Ok(())
}
