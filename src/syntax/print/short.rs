//! Data as people type it: `3` and `[1, 2]`. Each such text is read back as a start term.

use super::Printer;
use crate::syntax::typing::Vocabulary;
use crate::trs::{SymbolId, Term, Variable};

/// The most characters of one literal, and the most symbols that are looked at for it.
const LONGEST: usize = 200;
const LARGEST: usize = 200_000;

/// The symbol of a term, unless it is a variable, and its arguments.
pub type View<'v, T> = &'v dyn Fn(T) -> Option<(SymbolId, Vec<T>)>;

pub struct ShortPrinter<'a> {
    printer: Printer<'a>,
    numerals: Option<(SymbolId, SymbolId)>,
    lists: Option<(SymbolId, SymbolId)>,
}

impl<'a> Printer<'a> {
    pub fn short(self) -> ShortPrinter<'a> {
        let vocabulary = Vocabulary::new(self.signature);
        let is_data = |&(base, step): &(SymbolId, SymbolId)| {
            !self.signature[base].defined && !self.signature[step].defined
        };
        ShortPrinter {
            numerals: vocabulary.numeral_symbols().filter(is_data),
            lists: vocabulary.list_symbols().filter(is_data),
            printer: self,
        }
    }
}

impl ShortPrinter<'_> {
    /// The term as a numeral or a list of data, if it is one and is not too long.
    pub fn literal<T: Copy>(&self, term: T, view: View<T>) -> Option<String> {
        let (symbol, _) = view(term)?;
        let mut chains = [self.numerals, self.lists].into_iter().flatten();
        chains.find(|&(base, step)| symbol == base || symbol == step)?;
        let mut text = String::new();
        self.write(term, view, &mut text, &mut LARGEST.clone())?;
        Some(text).filter(|text| !text.starts_with(char::is_alphabetic) && !text.starts_with('|'))
    }

    /// Each level writes a character at least, so the length bounds the depth.
    fn write<T: Copy>(
        &self,
        term: T,
        view: View<T>,
        text: &mut String,
        work: &mut usize,
    ) -> Option<()> {
        let (symbol, args) = view(term).filter(|_| text.len() < LONGEST)?;
        let mut links = |chain: Option<(SymbolId, SymbolId)>| {
            let ((base, step), mut rest, mut firsts) = (chain?, term, Vec::new());
            loop {
                *work = work.checked_sub(1)?;
                match view(rest)? {
                    (symbol, args) if symbol == step => {
                        firsts.push(*args.first()?);
                        rest = *args.get(self.printer.signature[step].arity() - 1)?;
                    }
                    (symbol, _) => return (symbol == base).then_some(firsts),
                }
            }
        };
        // A symbol of the same name would be read in place of the numeral, or of `[]`.
        let is_free = |name: &str, is_itself: bool| is_itself || !self.printer.names.contains(name);
        let own = &*self.printer.signature[symbol].name;
        let numeral = links(self.numerals).map(|links| links.len().to_string());
        if let Some(numeral) = numeral.filter(|it| is_free(it, it == own)) {
            *text += &numeral;
        } else if let Some(items) =
            links(self.lists).filter(|it| !it.is_empty() || is_free("[]", own == "[]"))
        {
            text.push('[');
            for (index, item) in items.into_iter().enumerate() {
                *text += if index > 0 { ", " } else { "" };
                self.write(item, view, text, work)?;
            }
            text.push(']');
        } else if self.printer.signature[symbol].defined {
            return None;
        } else {
            *text += &self.printer.symbol(symbol);
            for arg in args {
                let start = text.len() + 1;
                text.push(' ');
                self.write(arg, view, text, work)?;
                if text[start..].contains(' ') && !text[start..].starts_with('[') {
                    text.insert(start, '(');
                    text.push(')');
                }
            }
        }
        Some(())
    }

    pub fn term(&self, term: &Term, vars: &[Variable]) -> String {
        self.part(term, &self.printer.variables(vars), false)
    }

    fn part(&self, term: &Term, variables: &[String], is_argument: bool) -> String {
        let literal =
            self.literal(term, &|term: &Term| Some((term.head()?, term.args().iter().collect())));
        literal.unwrap_or_else(|| match term {
            Term::Var(var) => variables[var.0].clone(),
            Term::App(symbol, args) => {
                let args: String = args
                    .iter()
                    .map(|arg| format!(" {}", self.part(arg, variables, true)))
                    .collect();
                let text = self.printer.symbol(*symbol) + &args;
                if is_argument && !args.is_empty() { format!("({text})") } else { text }
            }
        })
    }
}
