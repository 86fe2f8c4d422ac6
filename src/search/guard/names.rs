//! Names for the arguments and results in a proof's statements.

use crate::check::guard::measures::is_enumeration;
use crate::claim::guards::STUCK;
use crate::sorted::Sorted;
use crate::trs::{SymbolId, Trs};

/// For the first `count` of a symbol's arguments and its result: its rules' names where they serve.
pub fn of_places(trs: &Trs, symbol: SymbolId, count: usize) -> Vec<String> {
    let signature = &trs.signature;
    let sorts = signature.sorts_with_result(symbol);
    let mut names: Vec<Option<String>> = vec![None; count];
    let is_free = |name: &String, names: &[Option<String>]| {
        name != STUCK
            && signature.symbol_named(name).is_none()
            && !names.iter().flatten().any(|it| it == name)
    };
    // The rule with the most variables names the most arguments in one go.
    let mut rules: Vec<_> = trs.rules.iter().filter(|rule| rule.head() == symbol).collect();
    rules.order_by_key(|rule| std::cmp::Reverse(rule.vars.len()));
    for rule in rules {
        for (arg, pattern) in rule.lhs.args().iter().enumerate() {
            let vars = pattern.vars().map(|var| &rule.vars[var.0]);
            let name = vars.filter(|var| var.sort == sorts[arg]).last().map(|var| &var.name);
            if names[arg].is_none() && name.is_some_and(|name| is_free(name, &names)) {
                names[arg] = name.cloned();
            }
        }
    }
    for place in 0..count {
        let stems: &[&str] = match place {
            _ if place == signature[symbol].arity() => &["r"],
            _ if is_enumeration(signature, sorts[place]) => &["b"],
            _ => &["x", "y", "z"],
        };
        let numbered = (1..).map(|number| format!("{}{number}", stems[0]));
        let mut fresh = stems.iter().map(|&stem| stem.to_owned()).chain(numbered);
        names[place] = names[place].take().or_else(|| fresh.find(|name| is_free(name, &names)));
    }
    names.into_iter().flatten().collect()
}
