//! Tells what kind of statement a line starts, or that it is prose.

use super::{Survey, has};
use crate::syntax::message::Message;
use crate::syntax::notation::lexer::{Kind, Token, closer, span_of};
use crate::syntax::notation::names::{is_interpreted, is_usual_variable};
use crate::syntax::tup::lexer;
use crate::syntax::tup::statement::{self, statements};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Also a line that is nothing else.
    Rule,
    /// `f : nat -> nat`.
    Declaration,
    /// `f :: [a] -> Int`.
    Type,
    /// `data N = Z | S N`.
    Data,
    Variables,
    /// A tuple or a polynomial, in any notation.
    Interpretation,
    /// Any other statement of the core grammar.
    Core,
    /// A line of another language that has no bearing on the rules, such as `import`.
    Nothing,
}

const VARIABLES: [&str; 4] = ["var", "vars", "variable", "variables"];

pub fn is_capitalised(token: &Token) -> bool {
    token.kind == Kind::Word && token.text.starts_with(char::is_uppercase)
}

/// The role of `names : type` or `names :: type`. With variables in it, it is a rule on lists.
pub fn type_role(line: &[Token]) -> Option<Role> {
    let colon = line.iter().skip(1).position(|token| token.is_any(&[":", "::"]))? + 1;
    let (names, sorts) = (&line[..colon], &line[colon + 1..]);
    let is_one_name = |name: &[Token]| match name {
        [only] => only.is_name() || only.kind == Kind::Sign,
        [open, close] => open.is("[") && close.is("]"),
        [open, sign, close] => open.is("(") && sign.kind == Kind::Sign && close.is(")"),
        _ => false,
    };
    let is_in_type = |token: &Token| match token.kind {
        Kind::Word => {
            !is_usual_variable(&token.text) || !token.text.starts_with(|c| ('u'..='z').contains(&c))
        }
        Kind::Sign => token.is_any(&["*", "=>"]),
        kind => matches!(kind, Kind::Quoted | Kind::Arrow | Kind::Open | Kind::Close | Kind::Comma),
    };
    let is_call = |pair: &[Token]| pair[0].is_name() && pair[1].is("(") && pair[1].is_adjacent();
    let is_type = names.split(|token| token.kind == Kind::Comma).all(is_one_name)
        && sorts.iter().all(is_in_type)
        && !sorts.windows(2).any(is_call);
    is_type.then_some(if line[colon].is(":") { Role::Declaration } else { Role::Type })
}

fn is_variables(line: &[Token]) -> bool {
    let line = &line[usize::from(line[0].is("("))..];
    let [first, second, ..] = line else { return line.first().is_some_and(|only| only.is("vars")) };
    let is_set =
        first.is_any(&["V", "X"]) && second.is("=") && line.get(2).is_some_and(|it| it.is("{"));
    let is_listed = VARIABLES.contains(&&*first.text.to_lowercase())
        && line.iter().skip(2).all(|token| token.kind != Kind::Equals);
    (is_set || is_listed) && !has(line, Kind::Arrow)
}

fn is_interpretation(line: &[Token], survey: &Survey) -> bool {
    let Some(equals) = line.iter().position(|token| token.kind == Kind::Equals) else {
        return false;
    };
    let is_bracketed = line[0].is("[")
        && closer(line).is_some_and(|end| {
            line.get(end + 1).is_some_and(|it| it.kind != Kind::Sign || it.is("_"))
        });
    let is_tuple = line.get(equals + 1).is_some_and(|next| next.is("<"));
    let is_marked = is_interpreted(&line[0].text)
        || line.get(1).is_some_and(|it| it.is_adjacent() && is_interpreted(&it.text));
    let has_arrow = has(line, Kind::Arrow);
    !has_arrow && (is_tuple || is_bracketed || is_marked || !survey.has_equations)
}

/// The role that the core grammar gives to the tokens.
pub fn core_role(text: &str, tokens: &[Token]) -> Option<statement::Role> {
    let written = span_of(tokens).of(text);
    statements(written, &lexer::tokens(written).code).first().map(|first| first.role)
}

pub fn role(line: &[Token], survey: &Survey) -> Role {
    let (first, last) = (&line[0], &line[line.len() - 1]);
    let is_maude = last.is(".") && last.gap > 0;
    let has_divider = line.iter().any(|token| survey.divides(token));
    if first.is_any(&["data", "newtype", "datatype"])
        && line.get(1).is_some_and(Token::is_name)
        && !has(line, Kind::Arrow)
    {
        return Role::Data;
    }
    if (first.is_any(&["module", "import", "fmod", "mod", "endfm", "endm"])
        && !has_divider
        && !has(line, Kind::Arrow))
        || (first.is_any(&["op", "ops", "sort", "sorts", "protecting"])
            && is_maude
            && (line.iter().any(|it| it.is(":")) || !has_divider))
        || (survey.has_equations
            && first.is("type")
            && line.get(1).is_some_and(is_capitalised)
            && survey.occurs_once(first))
    {
        return Role::Nothing;
    }
    if is_variables(line) {
        return Role::Variables;
    }
    if let Some(role) = type_role(line) {
        // Programs declare their functions, but seldom their constructors.
        return if survey.has_equations { Role::Type } else { role };
    }
    use statement::Role::{Declaration, Proof, Rule, Tuple};
    let is_pattern = |it: &Token| is_capitalised(it) || it.is_any(&["(", "0"]);
    match core_role(survey.text, line) {
        Some(Rule | Declaration | Tuple) | None if is_interpretation(line, survey) => {
            Role::Interpretation
        }
        // `[f] x -> <cost, size>` is a tuple with the wrong sign.
        Some(Tuple)
            if !has_divider
                || line.windows(2).any(|it| it[0].kind == Kind::Arrow && it[1].is("<")) =>
        {
            Role::Core
        }
        Some(Rule | Declaration | Tuple) | None => Role::Rule,
        // No word is reserved: `cost (S n) = ..` is an equation.
        Some(Proof) if has_divider && line.get(1).is_some_and(is_pattern) => Role::Rule,
        Some(_) => Role::Core,
    }
}

/// Whether a line is a heading or a sentence: it has no rule, and starts with a capital.
pub fn is_prose(line: &[Token], survey: &Survey) -> bool {
    let line = if line.len() > 1 && line[0].is_any(&["-", "*", "•"]) { &line[1..] } else { line };
    let (first, last) = (&line[0], &line[line.len() - 1]);
    let is_heading = last.is(":") && last.is_adjacent() && first.kind == Kind::Word;
    let is_sentence = is_capitalised(first)
        && line.len() > 1
        && ((last.is(".") && line[1].is_name())
            || line.get(2).is_some_and(|it| it.is(":") && it.is_adjacent()));
    let is_title = is_capitalised(first)
        && first.text.chars().count() > 3
        && survey.occurs_once(first)
        && line.get(1).is_none_or(|next| next.is_name() || next.is_adjacent() && next.is(":"));
    let is_aside = first.is_any(&["where", "with", "for"])
        && line.iter().any(|it| it.is_any(&["variable", "variables"]));
    (is_heading || is_sentence || is_title || is_aside)
        && !has(line, Kind::Arrow)
        && !has(line, Kind::Equals)
        && (is_heading || !is_variables(line))
}

/// Whether a heading announces weak rules or strict ones, if it says.
pub fn strength(heading: &[Token]) -> Option<bool> {
    let says = |words: &[&str]| heading.iter().any(|it| words.contains(&&*it.text.to_lowercase()));
    says(&["weak", "relative"])
        .then_some(true)
        .or(says(&["strict", "rules", "trs"]).then_some(false))
}

/// What to say of a line that is not read.
pub fn remark(line: &[Token], is_prose: bool, is_weak: &mut bool) -> Message {
    let span = span_of(line);
    if let Some(word) = line.iter().find(|word| word.text.eq_ignore_ascii_case("outermost")) {
        return Message::unsupported(word.span, "Problems with the outermost strategy");
    }
    let words: Vec<_> = line.iter().map(|word| word.text.to_lowercase()).collect();
    if ["start all", "rewriting full"].contains(&&*words.join(" ")) {
        return Message::error(span, "A statement is written in lower case.")
            .replace_with(&words.join(" "));
    }
    if !is_prose {
        return Message::warning(span, "This line has no arrow, and is not read.");
    }
    let is_heading = line[line.len() - 1].is(":");
    if is_heading {
        *is_weak = strength(line).unwrap_or(false);
    }
    match is_heading && *is_weak {
        true => Message::note(
            span,
            "The rules under this heading are read as weak: their steps are not counted.",
        ),
        false => Message::note(span, "This line is taken for prose, and is not read."),
    }
}
