//! Tuples as the paper writes them: `J_s = ⟨(λx.0), λx.x + 1⟩`, or `⟦s(x)⟧ = ⟨0, x + 1⟩`.

use super::lexer::{Kind, Token, closer, span_of, with_depth};
use super::rules::tree::Term;
use super::trail::Writer;
use crate::syntax::characters::spell;
use crate::syntax::message::{Message, Parse, code};
use crate::syntax::source::Span;
use crate::syntax::tup::tuple::NO_PATTERNS;

/// A name and its place.
type Named = (String, Span);

pub struct Context<'a> {
    /// The number of arguments of each symbol.
    pub arity: &'a dyn Fn(&str) -> Option<usize>,
    pub read_term: &'a dyn Fn(&[Token]) -> Parse<Term>,
}

/// What stands before the `=`.
struct Head {
    symbol: Named,
    parameters: Vec<Named>,
    /// Whether the core grammar reads it as it is.
    is_plain: bool,
}

impl Context<'_> {
    fn head(&self, tokens: &[Token]) -> Parse<Option<Head>> {
        let Some(first) = tokens.first() else { return Ok(None) };
        let names = |rest: &[Token]| {
            rest.iter().filter(|it| it.is_name()).map(|it| (it.text.clone(), it.span)).collect()
        };
        let is_j = first.is_any(&["J", "𝒥", "J_", "𝒥_"]) && tokens.len() > 1;
        let Some(end) = closer(&tokens[usize::from(is_j)..]).map(|end| end + usize::from(is_j))
        else {
            // A PDF gives `Js` for a subscript, and `JsK` for the double brackets.
            let rest =
                first.text.strip_prefix(['J', '𝒥']).filter(|_| (self.arity)(&first.text).is_none());
            let Some(rest) = rest else { return Ok(None) };
            let (name, skipped) = if is_j {
                (&*tokens[1].text, 2)
            } else {
                (rest.strip_prefix('_').unwrap_or(rest), 1)
            };
            let name =
                name.strip_suffix('K').filter(|_| (self.arity)(name).is_none()).unwrap_or(name);
            let symbol = (name.to_owned(), span_of(&tokens[..skipped]));
            return Ok(Some(Head {
                symbol,
                parameters: names(&tokens[skipped..]),
                is_plain: false,
            }));
        };
        if !is_j && !first.is("[") {
            return Ok(None);
        }
        let mut inner = &tokens[usize::from(is_j) + 1..end];
        if inner.len() > 2 && inner[0].is("[") && closer(inner) == Some(inner.len() - 1) {
            inner = &inner[1..inner.len() - 1];
        }
        let mut parameters: Vec<Named> = names(&tokens[end + 1..]);
        let (symbol, is_plain) = match inner {
            [] if is_j => (("[]".to_owned(), span_of(tokens)), false),
            [] => return Ok(None),
            [open, close] if open.is("[") && close.is("]") => {
                (("[]".to_owned(), span_of(inner)), false)
            }
            [only] => (
                (only.text.clone(), only.span),
                only.span.end - only.span.start > 0
                    && (only.kind == Kind::Quoted || spell(&only.text) == only.text),
            ),
            _ => {
                let Ok(term) = (self.read_term)(inner) else { return Ok(None) };
                if let Some(pattern) = term.args.iter().find(|arg| !arg.is_bare()) {
                    return Err(Message::error(pattern.span, NO_PATTERNS));
                }
                parameters.splice(..0, term.args.iter().map(|arg| (arg.head.clone(), arg.at)));
                ((term.head, term.at), false)
            }
        };
        Ok(Some(Head { symbol, parameters, is_plain: is_plain && !is_j }))
    }

    /// Writes the statement in the core grammar. False if it is in none of these notations.
    pub fn translate(&self, tokens: &[Token], writer: &mut Writer) -> Parse<bool> {
        let Some(equals) = tokens.iter().position(|token| token.kind == Kind::Equals) else {
            return Ok(false);
        };
        let Some(Head { symbol, mut parameters, is_plain }) = self.head(&tokens[..equals])? else {
            return Ok(false);
        };
        let arity = (self.arity)(&symbol.0).unwrap_or(0);
        let value = &tokens[equals + 1..];
        let halves = halves(value).map(|halves| halves.map(|half| Half::new(half, arity)));
        let halves = halves.filter(|halves| halves.iter().any(|half| !half.binders.is_empty()));
        if is_plain && halves.is_none() {
            return Ok(false);
        }
        for half in halves.iter().flatten().filter(|half| !half.binders.is_empty()) {
            if half.binders.len() != arity {
                let text = format!(
                    "{} takes {arity}, but this λ has {}.",
                    code(&symbol.0),
                    half.binders.len()
                );
                return Err(Message::error(half.binders[0].1, text)
                    .and("It needs one name for each argument."));
            }
            if parameters.is_empty() {
                parameters.clone_from(&half.binders);
            }
        }
        writer.put("[", Span::at(tokens[0].span.start));
        writer.put(&spell(&symbol.0), symbol.1);
        writer.add("]");
        for (name, span) in &parameters {
            writer.add(" ");
            writer.put(&spell(name), *span);
        }
        writer.add(" ");
        let Some([cost, size]) = halves else {
            writer.copy(span_of(&tokens[equals..]));
            return Ok(true);
        };
        writer.put("= <", span_of(&tokens[equals..=equals + 1]));
        cost.write(&parameters, writer);
        writer.add(", ");
        size.write(&parameters, writer);
        writer.put(">", tokens[tokens.len() - 1].span);
        Ok(true)
    }
}

/// The two parts of `⟨cost, size⟩`. The comma of `λx, y.` parts nothing.
pub fn halves(value: &[Token]) -> Option<[&[Token]; 2]> {
    let is_whole = !value.is_empty() && closer(value) == Some(value.len() - 1);
    let inner = is_whole.then(|| &value[1..value.len() - 1])?;
    let mut is_binding = false;
    let comma = with_depth(inner).position(|(depth, token)| {
        is_binding = token.kind == Kind::Lambda || (is_binding && !token.is("."));
        depth == 0 && token.kind == Kind::Comma && !is_binding
    })?;
    Some([&inner[..comma], &inner[comma + 1..]])
        .filter(|halves| halves.iter().all(|it| !it.is_empty()))
}

/// A cost or a size, with its lambdas taken off.
struct Half<'t> {
    binders: Vec<Named>,
    /// What is paid before each argument, in the paper's full form `(0, λx. (0, λy. ..))`.
    stages: Vec<&'t [Token]>,
    body: &'t [Token],
}

impl<'t> Half<'t> {
    fn new(mut body: &'t [Token], arity: usize) -> Self {
        let (mut binders, mut stages) = (Vec::<Named>::new(), Vec::new());
        let is_lambda = |tokens: &[Token]| tokens.first().is_some_and(|it| it.kind == Kind::Lambda);
        loop {
            let dot = body.iter().position(|token| token.is(".")).filter(|_| is_lambda(body));
            if let Some(dot) = dot.filter(|dot| dot + 1 < body.len()) {
                let names = body[..dot].iter().filter(|token| token.is_name());
                binders.extend(names.map(|name| (name.text.clone(), name.span)));
                body = &body[dot + 1..];
            } else if let Some([stage, rest]) = halves(body).filter(|[_, rest]| is_lambda(rest)) {
                stages.push(stage);
                body = rest;
            } else if body.len() > 2
                && is_lambda(&body[1..])
                && closer(body) == Some(body.len() - 1)
            {
                body = &body[1..body.len() - 1];
            } else {
                break;
            }
        }
        // `λxy.` has a name for each letter.
        if binders.len() < arity {
            let letters = |(name, span): &Named| {
                name.chars().map(|c| (c.to_string(), *span)).collect::<Vec<_>>()
            };
            let split: Vec<Named> = binders.iter().flat_map(letters).collect();
            binders = if split.len() == arity { split } else { binders };
        }
        Self { binders, stages, body }
    }

    fn write(&self, parameters: &[Named], writer: &mut Writer) {
        let is_staged = !self.stages.is_empty();
        writer.add(if is_staged { "(" } else { "" });
        for stage in &self.stages {
            self.write_expression(stage, parameters, writer);
            writer.add("; ");
        }
        self.write_expression(self.body, parameters, writer);
        writer.add(if is_staged { ")" } else { "" });
    }

    /// Copies it, with its own names for the arguments replaced by the tuple's.
    fn write_expression(&self, tokens: &[Token], parameters: &[Named], writer: &mut Writer) {
        let mut end = tokens[0].span.start;
        for (index, token) in tokens.iter().enumerate() {
            let word = token.text.trim_start_matches(|c: char| c.is_ascii_digit());
            let is_component = index > 0 && tokens[index - 1].is(".");
            let renamed = self.binders.iter().zip(parameters).find_map(|((own, _), (name, _))| {
                let component =
                    word.strip_prefix(&**own).filter(|it| it.is_empty() || it.starts_with('_'))?;
                Some(format!("{}{name}{component}", &token.text[..token.text.len() - word.len()]))
            });
            if let Some(renamed) = renamed.filter(|_| token.kind == Kind::Word && !is_component) {
                writer.copy(Span::new(end, token.span.start));
                writer.put(&renamed, token.span);
                end = token.span.end;
            }
        }
        writer.copy(Span::new(end, span_of(tokens).end));
    }
}
