//! Names the parameters of tuples as the rules name the arguments.

use crate::trs::{Term, Trs};
use rustc_hash::FxHashSet;

/// For each symbol, a name for each argument.
pub fn param_names(trs: &Trs) -> Vec<Vec<String>> {
    let taken = trs.signature.symbols.iter().map(|symbol| &*symbol.name).collect();
    names_in_rules(trs).iter().map(|names| completed(names, &taken)).collect()
}

/// The same, where the rules suggest one.
pub fn names_in_rules(trs: &Trs) -> Vec<Vec<Option<&str>>> {
    let symbols = &trs.signature.symbols;
    let mut names: Vec<Vec<Option<&str>>> =
        symbols.iter().map(|it| vec![None; it.arity()]).collect();
    // A variable that is the whole argument comes before one that is the rest of it, as in `cons x q`.
    for may_be_nested in [false, true] {
        for rule in &trs.rules {
            for part in rule.lhs.subterms() {
                let Term::App(symbol, args) = part else { continue };
                let names = &mut names[symbol.0];
                for (place, arg) in args.iter().enumerate() {
                    let rest = arg.args().last().filter(|_| may_be_nested).unwrap_or(arg);
                    let Term::Var(var) = rest else { continue };
                    let var = &rule.vars[var.0];
                    let fits = var.sort == symbols[symbol.0].args[place]
                        && var.name.starts_with(char::is_alphabetic);
                    if fits && names[place].is_none() && !names.contains(&Some(&var.name)) {
                        names[place] = Some(&var.name);
                    }
                }
            }
        }
    }
    let taken: FxHashSet<&str> = symbols.iter().map(|symbol| &*symbol.name).collect();
    for (symbol, names) in symbols.iter().zip(&mut names) {
        // A test that comes first, as in `and true x`, would else be `y` before `x`.
        let is_test = symbol.args.first().is_some_and(|&sort| trs.signature[sort].name == "bool");
        if is_test && names[0].is_none() && !names.contains(&Some("b")) && !taken.contains("b") {
            names[0] = Some("b");
        }
    }
    names
}

/// Fills the gaps with `x y z`, or `x1 x2 ...` for many arguments, avoiding the names of symbols.
fn completed(names: &[Option<&str>], taken: &FxHashSet<&str>) -> Vec<String> {
    let letters = ["x", "y", "z", "u", "v", "w"].into_iter().filter(|_| names.len() <= 6);
    let numbered = (1..).map(|number| format!("x{number}"));
    let all = letters.map(String::from).chain(numbered);
    let mut free = all.filter(|name| !taken.contains(&**name) && !names.contains(&Some(name)));
    names.iter().filter_map(|name| name.map(String::from).or_else(|| free.next())).collect()
}
