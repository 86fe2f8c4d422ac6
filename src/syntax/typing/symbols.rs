//! Builds the signature, from declarations or from the way symbols are used.

use crate::syntax::characters::{is_numeral, spell};
use crate::syntax::message::{Message, Messages, Parse, code, count};
use crate::syntax::source::Span;
use crate::syntax::spelling::similar;
use crate::syntax::tree::{Declaration, Form, Name, RawNode, RawSystem};
use crate::trs::{Signature, Sort, SortId, Symbol, SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};

/// A signature, indexed by name.
#[derive(Default)]
pub struct Vocabulary {
    pub signature: Signature,
    symbols: FxHashMap<String, SymbolId>,
    sorts: FxHashMap<String, SortId>,
    /// For each symbol, its declaration, or else a use that shows its arity.
    origins: Vec<Span>,
}

impl Vocabulary {
    pub fn new(signature: &Signature) -> Self {
        let named = signature.symbol_ids().filter(|&id| signature.is_named(id));
        let sorts = signature.sort_ids().take(signature.base_sorts());
        Self {
            symbols: named.map(|id| (signature[id].name.clone(), id)).collect(),
            sorts: sorts.map(|id| (signature[id].name.clone(), id)).collect(),
            signature: signature.clone(),
            origins: Vec::new(),
        }
    }

    /// Symbols are numbered as they are declared or first used, and sorts as they first occur.
    pub(super) fn of_system(system: &RawSystem, messages: &mut Messages) -> Self {
        let mut vocabulary = Self::default();
        for declaration in &system.declarations {
            vocabulary.declare(declaration, messages);
        }
        for variable in system.variables.iter().flatten() {
            if vocabulary.find(&variable.name.text).is_some() {
                let name = code(&variable.name.text);
                let text = format!("{name} is declared both as a variable and as a symbol.");
                messages.push(Message::error(variable.name.span, text));
            }
        }
        if system.infers_arities() {
            for node in usual_uses(system) {
                if vocabulary.find(&node.head.text).is_some() {
                    continue;
                }
                let declaration = Declaration::unsorted(node.head.clone(), node.args.len());
                if let Some(declaration) = messages.take(declaration) {
                    vocabulary.declare(&declaration, messages);
                }
            }
        }
        for rule in &system.rules {
            if let Some(head) = vocabulary.find(&rule.lhs.root().head.text) {
                vocabulary.signature.symbols[head.0].defined = true;
            }
        }
        vocabulary
    }

    fn declare(&mut self, declaration: &Declaration, messages: &mut Messages) {
        let Declaration { name, args, result } = declaration;
        let args: Vec<SortId> = args.iter().map(|arg| self.intern_sort(&arg.result)).collect();
        let result = self.intern_sort(result);
        let Some(earlier) = self.find(&name.text) else {
            self.symbols.insert(name.text.clone(), SymbolId(self.origins.len()));
            self.origins.push(name.span);
            let symbol = Symbol { name: name.text.clone(), args, result, defined: false };
            return self.signature.symbols.push(symbol);
        };
        let line = messages.source.line(self.origins[earlier.0].start);
        let again = format!("{} is already declared on line {line}", code(&name.text));
        let earlier = &self.signature[earlier];
        messages.push(if earlier.args == args && earlier.result == result {
            Message::warning(name.span, format!("{again}."))
        } else {
            Message::error(name.span, format!("{again}, with another type. A symbol has one."))
        });
    }

    fn intern_sort(&mut self, name: &str) -> SortId {
        self.find_sort(name).unwrap_or_else(|| {
            let id = SortId(self.signature.sorts.len());
            self.signature.sorts.push(Sort { name: name.to_owned() });
            self.sorts.insert(name.to_owned(), id);
            id
        })
    }

    /// Goes over to a signature with the same symbols.
    pub fn set_sorts(&mut self, signature: &Signature) {
        *self = Self { origins: std::mem::take(&mut self.origins), ..Self::new(signature) };
    }

    pub fn find(&self, name: &str) -> Option<SymbolId> {
        self.symbols.get(name).copied()
    }

    /// Whether there is a symbol of this name that takes arguments.
    pub fn is_function(&self, name: &str) -> bool {
        self.find(name).is_some_and(|symbol| self.signature[symbol].arity() > 0)
    }

    pub fn find_sort(&self, name: &str) -> Option<SortId> {
        self.sorts.get(name).copied()
    }

    /// The symbol of this name, or an error that proposes a similar one.
    pub fn symbol(&self, name: &Name) -> Parse<SymbolId> {
        self.find(&name.text).ok_or_else(|| {
            Message::error(name.span, format!("The system has no symbol {}.", code(&name.text)))
                .suggest(self.similar_symbol(&name.text, |_| true))
        })
    }

    /// The sort of this name, or an error that proposes a similar one.
    pub fn sort(&self, name: &Name) -> Parse<SortId> {
        self.find_sort(&name.text).ok_or_else(|| {
            let error =
                Message::error(name.span, format!("The system has no sort {}.", code(&name.text)));
            match &self.signature.sorts[..self.signature.base_sorts()] {
                [only] => error
                    .and(&format!("Its only sort is {}.", code(&only.name)))
                    .replace_with(&spell(&only.name)),
                sorts => error
                    .suggest(similar(&name.text, sorts.iter().map(|sort| &*sort.name)).map(spell)),
            }
        })
    }

    /// The spelling of a symbol that passes `test` and that `name` may be a slip for.
    pub fn similar_symbol(&self, name: &str, test: impl Fn(&Symbol) -> bool) -> Option<String> {
        let named = self.signature.symbol_ids().filter(|&id| self.signature.is_named(id));
        let symbols = named.map(|id| &self.signature[id]);
        similar(name, symbols.map(|symbol| if test(symbol) { &*symbol.name } else { "" }))
            .map(spell)
    }

    /// A small numeral in `s` and `0`, where the system has them.
    pub(super) fn written_out(&self, name: &str) -> Option<String> {
        let number = name.parse().ok().filter(|&number| is_numeral(name) && number <= 10)?;
        self.find("s").and(self.find("0"))?;
        Some(format!("{}0{}", "(s ".repeat(number), ")".repeat(number)))
    }

    /// Where the arity of a symbol was taken from, if that was in the text being read.
    pub fn origin(&self, symbol: SymbolId) -> Option<Span> {
        self.origins.get(symbol.0).copied()
    }

    /// "`f` takes 2 arguments".
    pub fn takes(&self, symbol: SymbolId) -> String {
        let symbol = &self.signature[symbol];
        format!("{} takes {}", code(&symbol.name), count(symbol.arity(), "argument"))
    }
}

/// For each symbol in order of first use, its first use with the arity that it has most often.
fn usual_uses(system: &RawSystem) -> Vec<&RawNode> {
    let variables: FxHashSet<&str> =
        system.variables.iter().flatten().map(|variable| &*variable.name.text).collect();
    let is_symbol = |node: &&RawNode| match node.form {
        Form::Name => !variables.contains(&*node.head.text),
        Form::Variable | Form::Lambda => false,
        Form::Symbol => true,
        Form::List => node.args.is_empty(),
    };
    let mut tallies: FxHashMap<(&str, usize), (usize, &RawNode)> = FxHashMap::default();
    let mut places: FxHashMap<&str, usize> = FxHashMap::default();
    let mut usual: Vec<(usize, &RawNode)> = Vec::new();
    for node in system.rules.iter().flat_map(|rule| rule.nodes()).filter(is_symbol) {
        let tally = tallies.entry((&node.head.text, node.args.len())).or_insert((0, node));
        tally.0 += 1;
        let place = *places.entry(&node.head.text).or_insert(usual.len());
        match usual.get_mut(place) {
            Some(best) if tally.0 > best.0 => *best = *tally,
            Some(_) => {}
            None => usual.push(*tally),
        }
    }
    usual.into_iter().map(|(_, node)| node).collect()
}
