//! Which statement stands at a place in a text.

use crate::limits;
use crate::syntax::Places;
use crate::syntax::diagnostic::TextRange;
use crate::syntax::message::Messages;
use crate::syntax::opened::Opened;
use crate::syntax::source::Source;
use crate::syntax::tup::statement::{Role, Statement};
use std::collections::BTreeMap;

/// The names of a statement that are looked at.
const NAMES: usize = 12;

pub struct StatementAt {
    pub range: TextRange,
    /// Its keyword, or else `declaration`, `rule` or `tuple`.
    pub kind: String,
    /// Among the rules, or the statements with its keyword; for a tuple, its symbol's. Absent for
    /// other statements, and while the text has errors.
    pub index: Option<usize>,
    /// The first few, its keyword included.
    pub names: Vec<String>,
}

/// `offset` is in UTF-16 units. `places` are those of the text's reading, unless it has errors.
pub fn statement_at(
    text: &str,
    places: Option<&Places<TextRange>>,
    offset: usize,
) -> Option<StatementAt> {
    let by_looks = by_looks(text, offset);
    let Some(places) = places else { return by_looks };
    let rules = places.rules.iter().enumerate().map(|(index, range)| ("rule", index, range));
    let tuples = places.tuples.iter().enumerate();
    let tuples = tuples.filter_map(|(index, range)| Some(("tuple", index, range.as_ref()?)));
    let mut counts = BTreeMap::new();
    let others = places.statements.iter().map(|(keyword, range)| {
        (&**keyword, *counts.entry(keyword).and_modify(|count| *count += 1).or_insert(0), range)
    });
    let mut all = rules.chain(tuples).chain(others);
    let Some((kind, index, &range)) = all.find(|it| (it.2.from..=it.2.to).contains(&offset)) else {
        // Any line that is nothing else looks like a rule, and the reading knows better.
        return by_looks.filter(|statement| statement.kind != "rule");
    };
    let names = by_looks.map_or(Vec::new(), |statement| statement.names);
    Some(StatementAt { range, kind: kind.to_owned(), index: Some(index), names })
}

fn by_looks(text: &str, offset: usize) -> Option<StatementAt> {
    let source = Source::new(if text.len() > limits::INPUT_BYTES { "" } else { text });
    let (opened, at) = (Opened::new(&mut Messages::new(&source)), source.bytes(offset));
    opened.with_statements(|all, _| {
        let mut placed = all.iter().filter_map(|it| Some((it, opened.written(it.span)?)));
        let (statement, span) = placed.find(|(_, span)| (span.start..=span.end).contains(&at))?;
        let (mut cursor, mut names) = (statement.cursor, Vec::new());
        while !cursor.at_end() && names.len() < NAMES {
            match cursor.symbol_name() {
                Ok(name) => names.push(name.text),
                Err(_) => cursor.skip(),
            }
        }
        Some(StatementAt { range: source.range(span), kind: kind(statement), index: None, names })
    })
}

fn kind(statement: &Statement) -> String {
    match statement.role {
        Role::Declaration => "declaration".to_owned(),
        Role::Rule => "rule".to_owned(),
        Role::Tuple => "tuple".to_owned(),
        _ => statement.cursor.word().unwrap_or_default(),
    }
}
