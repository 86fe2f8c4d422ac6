//! Warnings for names that are legal but probably not what was meant.

use super::Vocabulary;
use crate::limits;
use crate::syntax::characters::{is_numeral, spell};
use crate::syntax::message::{Message, Messages, code};
use crate::syntax::source::Span;
use crate::syntax::spelling::similar;
use crate::syntax::tree::{Form, RawRule, RawSystem};
use crate::trs::{Rule, SortId, Symbol};
use rustc_hash::FxHashMap;

/// How many different names are examined, so that a huge text is still read in linear time.
const EXAMINED: usize = 10 * limits::DIAGNOSTICS;

/// Names that stand for a constant in nearly every system.
fn is_usual_constant(name: &str) -> bool {
    let usual = ["nil", "true", "false", "zero", "leaf", "empty"];
    is_numeral(name) || usual.iter().any(|usual| name.eq_ignore_ascii_case(usual))
}

/// The letter of a name like `x`, `ys`, `n'` or `l2`.
fn variable_letter(name: &str) -> Option<char> {
    let mut stem = name.trim_end_matches(|c: char| c.is_numeric() || c == '\'' || c == '_').chars();
    stem.next().filter(|c| c.is_alphabetic() && matches!(stem.as_str(), "" | "s" | "ss"))
}

/// Remembers, for each variable name and sort, the constant that it resembles.
#[derive(Default)]
pub struct Typos(FxHashMap<(String, SortId), Option<String>>);

impl Typos {
    /// Where every undeclared name is a variable, a mistyped constant silently matches anything.
    pub fn warn_of_variables(
        &mut self,
        raw: &RawRule,
        rule: &Rule,
        vocabulary: &Vocabulary,
        messages: &mut Messages,
    ) {
        for variable in rule.vars.iter().take(limits::DIAGNOSTICS) {
            let (name, sort) = (&variable.name, variable.sort);
            let may_examine = self.0.len() < EXAMINED;
            let meant = self.0.entry((name.clone(), sort)).or_insert_with(|| {
                let fits = |symbol: &Symbol| symbol.arity() == 0 && symbol.result == sort;
                vocabulary
                    .written_out(name)
                    .or_else(|| may_examine.then(|| vocabulary.similar_symbol(name, fits))?)
            });
            if meant.is_none() && !is_usual_constant(name) {
                continue;
            }
            if let Some(node) = raw.nodes().find(|node| node.head.text == *name) {
                let text = format!(
                    "{} is not in the signature, so it is a variable and matches any term.",
                    code(name)
                );
                messages.push(Message::warning(node.head.span, text).suggest(meant.clone()));
            }
        }
    }
}

/// Without a signature, a mistyped constant or a forgotten variable silently is a new constant.
pub fn warn_of_constants(system: &RawSystem, vocabulary: &Vocabulary, messages: &mut Messages) {
    let mut uses = vec![Vec::new(); vocabulary.signature.symbols.len()];
    let text = messages.source.text;
    for node in system.rules.iter().flat_map(RawRule::nodes).filter(|node| node.form == Form::Name)
    {
        // Whoever writes `x()` means a constant.
        let is_marked = text.get(node.head.span.end..).is_some_and(|rest| rest.starts_with("()"));
        if let Some(symbol) = vocabulary.find(&node.head.text).filter(|_| !is_marked) {
            uses[symbol.0].push(node.head.span);
        }
    }
    let constants = vocabulary.signature.symbols.iter().zip(&uses).take(EXAMINED);
    let constants = constants
        .filter(|(symbol, uses)| symbol.arity() == 0 && !symbol.defined && !uses.is_empty());
    // `z` is a common name for zero.
    let has_zero = vocabulary.find("0").is_some();
    for (symbol, spans) in constants.clone() {
        let name = &*symbol.name;
        let commoner = constants
            .clone()
            .filter(|(other, uses)| uses.len() > 1 || is_usual_constant(&other.name));
        if variable_letter(name).is_some_and(|c| ('u'..='y').contains(&c) || (c == 'z' && has_zero))
        {
            let text = format!("{} is not listed as a variable, so it is a constant.", code(name));
            let mut warning = Message::warning(spans[0], text);
            if let Some(last) =
                system.variables.iter().flatten().last().filter(|last| last.name.span.end > 0)
            {
                let end = Span::at(last.name.span.end);
                warning = warning.fix(
                    format!("Make {} a variable", code(name)),
                    end,
                    format!(" {}", spell(name)),
                );
            }
            messages.push(warning);
        } else if spans.len() == 1
            && !is_usual_constant(name)
            && let Some(meant) = similar(name, commoner.map(|(other, _)| &*other.name))
        {
            let text = format!("The constant {} occurs only here.", code(name));
            messages.push(Message::warning(spans[0], text).suggest(Some(spell(meant))));
        }
    }
}
