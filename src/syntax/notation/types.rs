//! Declarations, and Haskell's `data` and `::` lines.

use super::layout::{Role, Statement};
use super::lexer::{Kind, Token, with_depth};
use super::trail::Writer;
use crate::syntax::characters::spell;
use crate::syntax::source::Span;
use rustc_hash::FxHashMap;

/// The sorts as the core grammar writes them.
#[derive(Clone)]
pub struct Declared {
    pub args: Vec<String>,
    pub result: String,
}

#[derive(Default)]
pub struct Types {
    /// `None` for a type that is more than sorts and arrows, such as `[a] -> Int`.
    symbols: FxHashMap<String, Option<Declared>>,
    /// The symbols that no line of the core grammar declares, each with its place.
    unwritten: Vec<(String, Option<Span>)>,
}

/// The names before the colon, and the tokens after it.
fn parts(tokens: &[Token]) -> (Vec<(String, Span)>, &[Token]) {
    let colon = tokens.iter().skip(1).position(|it| it.is_any(&[":", "::"])).map_or(0, |at| at + 1);
    let name = |tokens: &[Token]| {
        let inner = tokens.iter().filter(|token| !token.is_any(&["(", ")"]));
        Some((
            inner.clone().map(|token| &*token.text).collect(),
            inner.map(|it| it.span).reduce(Span::to)?,
        ))
    };
    (
        tokens[..colon].split(|it| it.kind == Kind::Comma).filter_map(name).collect(),
        &tokens[colon + 1..],
    )
}

/// With `allows_functions`, an argument may be a function type in brackets.
fn declared(tokens: &[Token], allows_functions: bool) -> Option<Declared> {
    let mut sorts = vec![Vec::new()];
    let has_inner_arrow = with_depth(tokens).any(|(depth, it)| depth > 0 && it.kind == Kind::Arrow);
    for (depth, token) in with_depth(tokens) {
        match token.kind {
            _ if has_inner_arrow && (depth > 0 || token.is_any(&["(", ")"])) => {
                sorts.last_mut().filter(|_| allows_functions)?.push(token.text.clone());
            }
            Kind::Word | Kind::Quoted => {
                sorts.last_mut().filter(|sort| sort.is_empty())?.push(spell(&token.text))
            }
            _ if token.is_any(&["->", "*", ","]) => sorts.push(Vec::new()),
            _ if token.is_any(&["(", ")"]) => {}
            _ => return None,
        }
    }
    let is_pair = |it: &[Token]| it.iter().any(|token| token.is_any(&["*", ","]));
    let last = tokens.rsplit(|token| token.kind == Kind::Arrow).next()?;
    let mut args: Vec<String> = sorts.iter().map(|sort| sort.join(" ")).collect();
    let result =
        args.pop().filter(|_| !is_pair(last) && sorts.iter().all(|sort| !sort.is_empty()))?;
    Some(Declared { args, result })
}

impl Types {
    pub fn new(statements: &[Statement]) -> Self {
        let mut types = Self::default();
        for Statement { role, tokens, .. } in statements {
            match role {
                Role::Declaration | Role::Type => {
                    let (names, sorts) = parts(tokens);
                    for (name, span) in names {
                        types
                            .symbols
                            .insert(name.clone(), declared(sorts, *role == Role::Declaration));
                        types.unwritten.extend((*role == Role::Type).then_some((name, Some(span))));
                    }
                }
                Role::Data => types.read_data(tokens),
                _ => {}
            }
        }
        types
    }

    /// `data N = Z | S N deriving Show`.
    fn read_data(&mut self, tokens: &[Token]) {
        let tokens = tokens.split(|token| token.is("deriving")).next().unwrap_or_default();
        let Some(equals) = tokens.iter().position(|token| token.kind == Kind::Equals) else {
            return;
        };
        for constructor in tokens[equals + 1..].split(|token| token.kind == Kind::Bar) {
            let Some((name, args)) = constructor.split_first() else { continue };
            let args = args.iter().filter(|arg| !arg.is_any(&["of", "*"]));
            let is_simple = equals == 2 && args.clone().all(Token::is_name);
            let declared = is_simple.then(|| Declared {
                args: args.map(|arg| spell(&arg.text)).collect(),
                result: spell(&tokens[1].text),
            });
            self.symbols.insert(name.text.clone(), declared);
            self.unwritten.push((name.text.clone(), Some(name.span)));
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.symbols.keys()
    }

    pub fn has(&self, name: &str) -> bool {
        self.symbols.contains_key(name)
    }

    pub fn get(&self, name: &str) -> Option<&Declared> {
        self.symbols.get(name)?.as_ref()
    }

    /// Whether they can be the signature: some are given, and all are plain.
    pub fn are_plain(&self) -> bool {
        !self.symbols.is_empty() && self.symbols.values().all(Option::is_some)
    }

    pub fn add_helper(&mut self, name: &str, declared: Declared) {
        self.symbols.insert(name.to_owned(), Some(declared));
        self.unwritten.push((name.to_owned(), None));
    }

    /// Declares the plain ones that no line of the core grammar does.
    pub fn write(&self, writer: &mut Writer) {
        for (name, span) in &self.unwritten {
            let Some(Declared { args, result }) = self.get(name) else { continue };
            match span {
                Some(span) => writer.put(&spell(name), *span),
                None => writer.add(&spell(name)),
            }
            let args: String = args.iter().map(|sort| format!("{sort} -> ")).collect();
            writer.add(&format!(" : {args}{result}\n"));
        }
    }
}
