//! Terms of any depth as text.

use crate::rewrite::{Engine, Head, TermId};
use crate::syntax::{Printer, spell};
use crate::trs::{SymbolId, Variable};
use rustc_hash::FxHashMap;

pub(super) struct Printed {
    pub text: String,
    pub cut_off: bool,
}

/// Lambdas that capture each other more deeply are cut off.
const CAPTURE_DEPTH: usize = 100;

/// The term as it could be typed. After about `bytes`, what is left of each call becomes `…`.
pub(super) fn print(engine: &Engine, term: TermId, vars: &[Variable], bytes: usize) -> Printed {
    let mut writer = Writer { engine, vars, names: FxHashMap::default(), cut_off: false };
    Printed { text: writer.term(term, bytes, 0), cut_off: writer.cut_off }
}

/// The lambda at the head of a term, with how many of the term's arguments it captures.
pub(super) fn lambda(engine: &Engine, term: TermId, vars: &[Variable]) -> Option<(String, usize)> {
    const CAPTURED_BYTES: usize = 40;
    let mut writer = Writer { engine, vars, names: FxHashMap::default(), cut_off: false };
    let (text, captured) = writer.lambda(term, CAPTURED_BYTES, 0)?;
    Some((text.replacen('\\', "λ", 1).replace("(\\", "(λ"), captured))
}

struct Writer<'e, 'a> {
    engine: &'e Engine<'a>,
    vars: &'e [Variable],
    names: FxHashMap<SymbolId, String>,
    cut_off: bool,
}

impl<'e> Writer<'e, '_> {
    fn is_bare(&self, term: TermId) -> bool {
        let (store, signature) = (&self.engine.store, &self.engine.trs.signature);
        store.args(term).is_empty()
            && store.head(term).symbol().is_none_or(|id| signature.is_named(id))
    }

    fn lambda(&mut self, term: TermId, mut bytes: usize, depth: usize) -> Option<(String, usize)> {
        let (store, signature) = (&self.engine.store, &self.engine.trs.signature);
        let rule = signature.lambda(store.head(term).symbol()?)?;
        let mut captured = Vec::new();
        // A value is written once for each use, so the uses share the room.
        bytes /= rule.rhs.vars().filter(|var| var.0 + 1 < rule.vars.len()).count().max(1);
        for &value in &store.args(term)[..rule.vars.len() - 1] {
            let fits = depth < CAPTURE_DEPTH && bytes > 0;
            self.cut_off |= !fits;
            let text = if fits {
                self.term(value, bytes.saturating_sub(rule.rhs.size()), depth + 1)
            } else {
                "…".to_owned()
            };
            captured.push(if self.is_bare(value) || !fits { text } else { format!("({text})") });
        }
        Some((Printer::new(signature).lambda(rule, captured), rule.vars.len() - 1))
    }

    /// Writes the head of a term, and gives the arguments that follow it.
    fn head(
        &mut self,
        term: TermId,
        text: &mut String,
        bytes: usize,
        depth: usize,
    ) -> &'e [TermId] {
        let (store, signature) = (&self.engine.store, &self.engine.trs.signature);
        if let Some((lambda, captured)) = self.lambda(term, bytes.saturating_sub(text.len()), depth)
        {
            let args = &store.args(term)[captured..];
            *text += &if args.is_empty() { lambda } else { format!("({lambda})") };
            return args;
        }
        match store.head(term) {
            Head::Var(var) => *text += &spell(&self.vars[var.0].name),
            Head::Symbol(id) => {
                *text += self.names.entry(id).or_insert_with(|| spell(&signature[id].name))
            }
        }
        store.args(term)
    }

    fn term(&mut self, term: TermId, bytes: usize, depth: usize) -> String {
        let mut text = String::new();
        // The arguments still to be written, for each open call.
        let mut open = vec![self.head(term, &mut text, bytes, depth)];
        while let Some(args) = open.last_mut() {
            match args.split_first() {
                Some((&arg, rest)) if text.len() < bytes => {
                    *args = rest;
                    let is_call = !self.is_bare(arg);
                    text += if is_call { " (" } else { " " };
                    let args = self.head(arg, &mut text, bytes, depth);
                    open.extend(is_call.then_some(args));
                }
                unwritten => {
                    self.cut_off |= unwritten.is_some();
                    text += if unwritten.is_some() { " …" } else { "" };
                    open.pop();
                    text += if open.is_empty() { "" } else { ")" };
                }
            }
        }
        text
    }
}
