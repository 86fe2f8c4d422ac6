//! The names that an expression may use, and the ways of writing their components.

use crate::algebra::{Expr, SizeDomain};
use crate::claim::Monotone;
use crate::syntax::characters::{between_bars, is_numeral, spell};
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse, code};
use crate::syntax::spelling::similar;
use crate::syntax::token::Kind;
use crate::syntax::tree::Name;
use crate::trs::Symbol;

pub const FUNCTIONS: [&str; 6] = ["max", "min", "floor", "ceil", "log2", "union"];
pub const KEYWORDS: [&str; 5] = ["inf", "if", "and", "then", "else"];

/// A name that stands for a size. Its place in its list is the `arg` of [`Expr::param`].
#[derive(Clone, Debug)]
pub struct Parameter<'a> {
    pub name: String,
    pub domain: &'a SizeDomain,
}

impl<'a> Parameter<'a> {
    /// The parameters of a tuple of `symbol`.
    pub fn list(names: Vec<String>, symbol: &Symbol, domains: &'a [SizeDomain]) -> Vec<Self> {
        let parameters = names.into_iter().zip(&symbol.args);
        parameters.map(|(name, sort)| Self { name, domain: &domains[sort.0] }).collect()
    }

    /// The name, between bars where it would be read as a number or a keyword.
    pub fn spelled(&self) -> String {
        let name = &*self.name;
        let is_special = name.starts_with(|c: char| c.is_ascii_digit())
            || FUNCTIONS.contains(&name)
            || KEYWORDS.contains(&name);
        if is_special { between_bars(name) } else { spell(name) }
    }

    /// `x`, or `x.a` where the components have names.
    pub fn spelled_component(&self, component: usize) -> String {
        match self.domain {
            SizeDomain::Components(names) => {
                format!("{}.{}", self.spelled(), spell(&names[component]))
            }
            SizeDomain::Number | SizeDomain::Set => self.spelled(),
        }
    }

    /// The component with this name, or this number counted from 1.
    pub fn component(&self, name: &str) -> Option<usize> {
        let named = match self.domain {
            SizeDomain::Components(names) => names.iter().position(|other| other == name),
            SizeDomain::Number | SizeDomain::Set => None,
        };
        let numbered = || name.parse::<usize>().ok().filter(|_| is_numeral(name))?.checked_sub(1);
        named.or_else(numbered).filter(|&index| index < self.domain.width())
    }

    /// "`q.l` or `q.m`".
    fn choices(&self) -> String {
        let all = (0..self.domain.width()).map(|index| code(&self.spelled_component(index)));
        all.collect::<Vec<_>>().join(" or ")
    }

    fn offer_components(&self, error: Message) -> Message {
        (0..self.domain.width())
            .fold(error.and(&format!("Write {}.", self.choices())), |error, index| {
                error.replace_with(&self.spelled_component(index))
            })
    }
}

/// The texts of names that must all differ; `what` says what they name.
pub fn distinct(names: Vec<Name>, what: &str) -> Parse<Vec<String>> {
    for (index, name) in names.iter().enumerate() {
        if names[..index].iter().any(|earlier| earlier.text == name.text) {
            return Err(Message::error(
                name.span,
                format!("Two {what} are called {}.", code(&name.text)),
            ));
        }
    }
    Ok(names.into_iter().map(|name| name.text).collect())
}

pub fn position(parameters: &[Parameter], name: &str) -> Option<usize> {
    parameters.iter().position(|parameter| parameter.name == name)
}

/// Reads `x`, `x.a`, `x.1` or `x_a`, and returns it with the index of its parameter.
pub fn read_component(cursor: &mut Cursor, parameters: &[Parameter]) -> Parse<(Expr, usize)> {
    let name = cursor.name("a name")?;
    let Some(arg) = position(parameters, &name.text) else {
        let found = with_component(parameters, &name.text, "_");
        let (arg, component) = found.ok_or_else(|| unknown(&name, parameters))?;
        return Ok((Expr::param(arg, component), arg));
    };
    let parameter = &parameters[arg];
    if cursor.eat(Kind::Dot) {
        let written = cursor.name("the name of a component")?;
        // Under full rewriting a name is listed again, for its cost.
        let is_cost = |other: &Parameter| other.name == name.text && written.text == Monotone::COST;
        if let Some(again) = parameters.iter().rposition(is_cost).filter(|&again| again != arg) {
            return Ok((Expr::param(again, 0), again));
        }
        let component = parameter.component(&written.text).ok_or_else(|| {
            let text = format!(
                "The size of {} has no component {}.",
                code(&name.text),
                code(&written.text)
            );
            let error = parameter.offer_components(Message::error(cursor.since(name.span), text));
            match parameter.domain {
                _ if written.text == Monotone::COST => error.and(
                    "A tuple reads its arguments' costs only under `rewriting full`, in a text with none of the statements of an innermost proof, such as `refund`.",
                ),
                SizeDomain::Number => {
                    error.and("A line such as `size list = (l, m)` gives a sort components.")
                }
                _ => error,
            }
        })?;
        return Ok((Expr::param(arg, component), arg));
    }
    if parameter.domain.width() > 1 {
        let text = format!(
            "The size of {} has {} components.",
            code(&name.text),
            parameter.domain.width()
        );
        return Err(parameter.offer_components(Message::error(name.span, text)));
    }
    Ok((Expr::param(arg, 0), arg))
}

/// Splits `word` into a parameter, `joint` and one of its components.
fn with_component(parameters: &[Parameter], word: &str, joint: &str) -> Option<(usize, usize)> {
    parameters.iter().enumerate().find_map(|(arg, parameter)| {
        Some((arg, parameter.component(word.strip_prefix(&*parameter.name)?.strip_prefix(joint)?)?))
    })
}

/// Splits `word` into parameters, taking the longest each time.
fn factors(parameters: &[Parameter], mut word: &str) -> Option<Vec<String>> {
    let mut factors = Vec::new();
    while !word.is_empty() && factors.len() < 8 {
        let starts = parameters.iter().filter(|parameter| word.starts_with(&*parameter.name));
        let longest = starts.max_by_key(|parameter| parameter.name.len())?;
        word = &word[longest.name.len()..];
        factors.push(longest.spelled());
    }
    word.is_empty().then_some(factors)
}

fn unknown(name: &Name, parameters: &[Parameter]) -> Message {
    let word = &*name.text;
    let is_repeat = |at: &usize| position(parameters, &parameters[*at].name) != Some(*at);
    let parameters =
        &parameters[..(0..parameters.len()).find(is_repeat).unwrap_or(parameters.len())];
    let names = || parameters.iter().map(|parameter| &*parameter.name);
    let known = match parameters {
        [] => "there are no parameters here".to_owned(),
        [only] => format!("the only parameter is {}", code(&only.name)),
        _ => format!(
            "the parameters are {}",
            names().take(12).map(code).collect::<Vec<_>>().join(", ")
        ),
    };
    let error = Message::error(name.span, format!("{} is unknown: {known}.", code(word)));
    let component =
        with_component(parameters, word, "").filter(|&(arg, _)| parameters[arg].domain.width() > 1);
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let meant = (component.map(|(arg, component)| parameters[arg].spelled_component(component)))
        .or_else(|| factors(parameters, word).map(|factors| factors.join("*")))
        .or_else(|| {
            position(parameters, stem)
                .map(|arg| format!("{}^{}", parameters[arg].spelled(), &word[stem.len()..]))
        })
        .or_else(|| matches!(word, "log" | "lg" | "ln").then(|| "log2".to_owned()))
        .or_else(|| matches!(word, "infinity" | "infty" | "oo").then(|| "inf".to_owned()))
        .or_else(|| similar(word, names().chain(FUNCTIONS)).map(spell));
    error.suggest(meant)
}
