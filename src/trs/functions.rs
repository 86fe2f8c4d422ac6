//! Functions as values, held in first-order terms.
//!
//! - A function type is a sort, and a symbol may lack arguments wherever it stands.
//! - `F x y` is the symbol [`Functions::apply`] on `F`, `x` and `y`.
//! - A lambda is a symbol of its own, applied to the variables that it captures. Its one rule takes
//!   the bound variable too, so nothing is rewritten under it and taking an argument is one step.
//!
//! Code that assumes sorted arguments must not see such a system: ask
//! [`Signature::is_higher_order`] first.

use super::{Rule, Signature, Sort, SortId, SymbolId, Term, Trs};
use std::collections::BTreeSet;
use std::sync::Arc;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Functions {
    /// The arguments and the result of each function type. These are the last sorts.
    pub types: Vec<(Vec<SortId>, SortId)>,
    /// Follows the written symbols of every higher-order system. It has no name and no type.
    pub apply: Option<SymbolId>,
    /// The rule of each lambda. Their symbols follow `apply`, and these are the system's last rules.
    pub lambdas: Vec<Rule>,
    /// The symbols that no basic term holds, since data holds no function. A specialised system is
    /// first-order, and still has these.
    pub inner: BTreeSet<SymbolId>,
    /// The system that this one was specialised from, which is the one that its text holds.
    pub source: Option<Arc<Trs>>,
}

impl Signature {
    pub fn is_higher_order(&self) -> bool {
        self.functions.apply.is_some()
    }

    /// Whether the text is higher-order, be it specialised or not.
    pub fn has_functions(&self) -> bool {
        self.is_higher_order() || self.functions.source.is_some()
    }

    /// How many sorts are no function types. They come first.
    pub fn base_sorts(&self) -> usize {
        self.sorts.len() - self.functions.types.len()
    }

    pub fn is_function(&self, sort: SortId) -> bool {
        sort.0 >= self.base_sorts()
    }

    /// The arguments that a value of this sort takes, and the base sort that it then has.
    pub fn function_type(&self, sort: SortId) -> (&[SortId], SortId) {
        match sort.0.checked_sub(self.base_sorts()) {
            Some(index) => (&self.functions.types[index].0, self.functions.types[index].1),
            None => (&[], sort),
        }
    }

    /// The sort of `args[0] -> ... -> result`, added if it is new. `result` is a base sort.
    pub fn function_sort(&mut self, args: &[SortId], result: SortId) -> SortId {
        if args.is_empty() {
            return result;
        }
        let known = self.functions.types.iter().position(|it| it.0 == args && it.1 == result);
        let index = known.unwrap_or_else(|| {
            let parts = args.iter().chain([&result]).map(|&sort| match self.is_function(sort) {
                true => format!("({})", self[sort].name),
                false => self[sort].name.clone(),
            });
            self.sorts.push(Sort { name: parts.collect::<Vec<_>>().join(" -> ") });
            self.functions.types.push((args.to_vec(), result));
            self.functions.types.len() - 1
        });
        SortId(self.base_sorts() + index)
    }

    /// The rule of a symbol that stands for a lambda. Its last variable is the bound one.
    pub fn lambda(&self, symbol: SymbolId) -> Option<&Rule> {
        self.functions.lambdas.get(symbol.0.checked_sub(self.functions.apply?.0 + 1)?)
    }

    /// Whether a text can name the symbol, and so give it a tuple.
    pub fn is_named(&self, symbol: SymbolId) -> bool {
        self.functions.apply.is_none_or(|apply| symbol < apply)
    }

    pub fn is_inner(&self, symbol: SymbolId) -> bool {
        self.functions.inner.contains(&symbol)
    }

    /// The defined symbols that head basic terms.
    pub fn entries(&self) -> impl Iterator<Item = SymbolId> {
        self.defined_symbols().filter(|&id| !self.is_inner(id))
    }

    /// The constructors that data is made of.
    pub fn data_constructors(&self) -> impl Iterator<Item = SymbolId> {
        self.constructors().filter(|&id| !self.is_inner(id))
    }

    /// For each sort, whether a term of it can be or hold a function.
    pub fn holds_functions(&self) -> Vec<bool> {
        let mut users = vec![Vec::new(); self.sorts.len()];
        for symbol in &self.symbols {
            symbol.args.iter().for_each(|arg| users[arg.0].push(symbol.result.0));
        }
        super::graph::reached(self.base_sorts()..self.sorts.len(), &users)
    }
}

impl Term {
    /// Whether a basic term cannot hold it, whatever its variables stand for.
    pub fn has_inner_symbol(&self, signature: &Signature) -> bool {
        signature.has_functions()
            && self.subterms().filter_map(Term::head).any(|id| signature.is_inner(id))
    }
}

impl Trs {
    /// The system before it was specialised, or else itself.
    pub fn as_written(&self) -> &Trs {
        self.signature.functions.source.as_deref().unwrap_or(self)
    }

    /// The rules without those of lambdas.
    pub fn written_rules(&self) -> &[Rule] {
        &self.rules[..self.rules.len() - self.signature.functions.lambdas.len()]
    }

    /// For each symbol, the arguments that its rules take, or all for a constructor. With fewer it
    /// is a value. In a higher-order system all rules of a symbol take as many.
    pub fn rule_arities(&self) -> Vec<usize> {
        let mut arities: Vec<usize> = self.signature.symbols.iter().map(|it| it.arity()).collect();
        self.rules.iter().for_each(|rule| arities[rule.head().0] = rule.lhs.args().len());
        arities
    }
}
