//! Terms of any depth as text.

use crate::rewrite::{Engine, Head, TermId};
use crate::syntax::spell;
use crate::trs::Variable;
use rustc_hash::FxHashMap;

pub(super) struct Printed {
    pub text: String,
    pub cut_off: bool,
}

/// The term as it could be typed. After about `bytes`, what is left of each call becomes `…`.
pub(super) fn print(engine: &Engine, term: TermId, vars: &[Variable], bytes: usize) -> Printed {
    let store = &engine.store;
    let mut names = FxHashMap::default();
    let mut write_head = |term, text: &mut String| match store.head(term) {
        Head::Var(var) => *text += &spell(&vars[var.0].name),
        Head::Symbol(id) => {
            let name: &String =
                names.entry(id).or_insert_with(|| spell(&engine.trs.signature[id].name));
            *text += name;
        }
    };
    let (mut text, mut cut_off) = (String::new(), false);
    write_head(term, &mut text);
    // The arguments still to be written, for each open call.
    let mut open = vec![store.args(term)];
    while let Some(args) = open.last_mut() {
        match args.split_first() {
            Some((&arg, rest)) if text.len() < bytes => {
                *args = rest;
                let is_call = !store.args(arg).is_empty();
                text += if is_call { " (" } else { " " };
                write_head(arg, &mut text);
                open.extend(is_call.then(|| store.args(arg)));
            }
            unwritten => {
                cut_off |= unwritten.is_some();
                text += if unwritten.is_some() { " …" } else { "" };
                open.pop();
                text += if open.is_empty() { "" } else { ")" };
            }
        }
    }
    Printed { text, cut_off }
}
