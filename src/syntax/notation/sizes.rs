//! The `size` lines that the paper leaves out: its tuples show their components, as in
//! `(q_l + 1, max(x, q_m))`.

use super::lexer::{self, Kind, Token, closer, with_depth};
use super::tuples::halves;
use crate::syntax::characters::spell;
use crate::syntax::read;
use crate::syntax::tup::inferred;
use crate::trs::{Signature, SortId, infer_sorts};
use std::collections::BTreeMap;

/// The statements that `claims` lack. Both they and `rules` are in the core grammar.
pub fn missing(rules: &str, claims: &str) -> Vec<String> {
    let (tokens, _) = lexer::tokens(claims, 0);
    let lines: Vec<&[Token]> = tokens.chunk_by(|_, next| !next.starts_line).collect();
    let is_said = lines.iter().any(|line| line[0].is_any(&["size", "sorts"]));
    let may_lack = !is_said && tokens.iter().any(|token| token.text.contains('_'));
    let Some(reading) = may_lack.then(|| read(rules).ok()).flatten() else { return Vec::new() };
    let trs = if reading.sorts_declared {
        reading.problem.trs
    } else {
        infer_sorts(&reading.problem.trs)
    };
    let mut found = BTreeMap::new();
    for (sort, names) in lines.iter().filter_map(|line| components(line, &trs.signature)) {
        found.entry(sort).or_insert(names);
    }
    let sizes = found.iter().map(|(&sort, names)| {
        format!("size {} = ({})", spell(&trs.signature[sort].name), names.join(", "))
    });
    let needs_sorts = !reading.sorts_declared && !found.is_empty();
    needs_sorts.then(|| inferred::STATEMENT.to_owned()).into_iter().chain(sizes).collect()
}

/// The sort of a tuple's result, if each component of its size reads another of the same sort.
fn components(tuple: &[Token], signature: &Signature) -> Option<(SortId, Vec<String>)> {
    let symbol = &signature[signature.symbol_named(&tuple.get(1)?.text)?];
    let equals = tuple.iter().position(|token| token.kind == Kind::Equals)?;
    let parameters = tuple.get(2..equals)?.iter().filter(|token| token.is_name());
    let own = parameters.zip(&symbol.args).filter(|(_, sort)| **sort == symbol.result);
    let own: Vec<String> = own.map(|(name, _)| format!("{}_", name.text)).collect();
    let [_, size] = halves(&tuple[equals + 1..])?;
    let mut names = vec![None];
    for (depth, token) in with_depth(&size[1..closer(size)?]) {
        let read = own.iter().find_map(|prefix| token.text.strip_prefix(prefix));
        let is_new = read.is_some() && !names.contains(&read);
        match names.last_mut() {
            _ if depth == 0 && token.kind == Kind::Comma => names.push(None),
            Some(name @ None) if is_new => *name = read,
            _ => {}
        }
    }
    let names: Vec<String> =
        names.into_iter().map(|name| name.map(spell)).collect::<Option<_>>()?;
    (names.len() > 1).then_some((symbol.result, names))
}
