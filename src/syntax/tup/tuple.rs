//! Reads tuples.

use super::expr::{Calls, Reader, Type};
use super::parameter::{KEYWORDS, Parameter, distinct, position};
use crate::algebra::{Expr, SizeDomain, Tuple};

use crate::syntax::characters::{is_numeral, spell};
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse, code, count};
use crate::syntax::source::Span;
use crate::syntax::token::{Bracket, CLOSE, Kind, OPEN};
use crate::syntax::tree::Name;
use crate::syntax::typing::Vocabulary;
use crate::trs::SymbolId;

pub const NO_PATTERNS: &str = "A tuple has one name for each argument, and no patterns.";

const ANGLE: Kind = Kind::Open(Bracket::Angle);

/// Reads `[f]`, or `[[f]]` as people type the paper's brackets.
pub fn read_bracketed_symbol(cursor: &mut Cursor) -> Parse<Name> {
    cursor.expect(Kind::Open(Bracket::Square), "a symbol in square brackets")?;
    let is_doubled = { *cursor }.symbol_name().is_err() && cursor.eat(Kind::Open(Bracket::Square));
    let name = cursor.symbol_name()?;
    for _ in 0..=usize::from(is_doubled) {
        let hint = "The brackets hold the symbol alone, as in `[f] x y = <cost, size>`.";
        cursor.close(Bracket::Square).map_err(|error| error.and(hint))?;
    }
    Ok(name)
}

/// Reads what follows `[f]`.
pub fn read_tuple(
    cursor: &mut Cursor,
    symbol: SymbolId,
    vocabulary: &Vocabulary,
    domains: &[SizeDomain],
) -> Parse<Tuple> {
    let declared = &vocabulary.signature[symbol];
    let params = read_parameters(cursor, symbol, vocabulary)?;
    let parameters = Parameter::list(params.clone(), declared, domains);
    let takes_function = declared.args.iter().any(|&arg| vocabulary.signature.is_function(arg));
    let calls = takes_function.then(|| Calls::new(declared, domains));
    let reader = TupleReader { parameters: &parameters, vocabulary, calls: calls.as_ref() };
    if cursor.kind().is_some_and(|kind| kind.is_arrow() || kind == Kind::WrongArrow) {
        return Err(cursor.expected("`=`").replace_with("="));
    }
    cursor.expect(Kind::Equals, "`=` and the tuple")?;
    open_tuple(cursor)?;
    let cost = reader.cost(cursor)?;
    cursor.expect(Kind::Comma, "the `,` of `<cost, size>`")?;
    let (domain, sort) = (&domains[declared.result.0], &vocabulary.signature[declared.result].name);
    let size = match reader.reader(cursor).whole_size(declared.result)? {
        Some(size) => size,
        None => reader.size(cursor, domain, sort)?,
    };
    cursor.close(Bracket::Angle)?;
    cursor.finish()?;
    Ok(Tuple { params, cost, size, calls: calls.map_or(Vec::new(), Calls::into_list) })
}

/// Reads `x y` or `(x, y)`.
pub fn read_parameters(
    cursor: &mut Cursor,
    symbol: SymbolId,
    vocabulary: &Vocabulary,
) -> Parse<Vec<String>> {
    let start = cursor.previous();
    let mut names = Vec::new();
    loop {
        match cursor.kind() {
            Some(Kind::Word | Kind::Quoted) => names.push(cursor.name("a parameter")?),
            Some(OPEN) => {
                cursor.skip();
                if !cursor.at(CLOSE) {
                    names.extend(
                        cursor.separated(Kind::Comma, |cursor| cursor.name("a parameter"))?,
                    );
                }
                cursor.expect(CLOSE, "`,` or `)`").map_err(|error| error.and(NO_PATTERNS))?;
            }
            _ => break,
        }
    }
    if names.len() != vocabulary.signature[symbol].arity() {
        let text = format!(
            "{}, but its tuple has {}.",
            vocabulary.takes(symbol),
            count(names.len(), "parameter")
        );
        let span = names.first().map_or(start, |first| cursor.since(first.span));
        let has_lambda = cursor
            .rest()
            .iter()
            .any(|token| token.span.of(cursor.text).starts_with(['λ', '𝜆', '\\']));
        return Err(Message::error(span, text).and(match has_lambda {
            true => "Parameters stand before the `=`, with no λ: `[s] x = <0, x + 1>`.",
            false => NO_PATTERNS,
        }));
    }
    if let Some(number) = names.iter().find(|name| is_numeral(name.span.of(cursor.text))) {
        return Err(Message::error(number.span, "A number is no parameter.").and(NO_PATTERNS));
    }
    if let Some(word) = names.iter().find(|name| KEYWORDS.contains(&name.span.of(cursor.text))) {
        let text = format!(
            "{} is a word of expressions. As a name, it goes between bars.",
            code(&word.text)
        );
        return Err(Message::error(word.span, text));
    }
    distinct(names, "parameters")
}

pub(super) fn open_tuple(cursor: &mut Cursor) -> Parse<()> {
    if cursor.eat(ANGLE) {
        return Ok(());
    }
    let error = cursor.expected("a tuple `<cost, size>`");
    Err(match cursor.rest() {
        [first, inner @ .., last]
            if first.kind == OPEN
                && last.kind == CLOSE
                && inner.iter().any(|token| token.kind == Kind::Comma) =>
        {
            let inner = &cursor.text[first.span.end..last.span.start];
            error.fix("Use angle brackets", first.span.to(last.span), format!("<{inner}>"))
        }
        _ => error,
    })
}

pub(super) struct TupleReader<'a> {
    pub parameters: &'a [Parameter<'a>],
    pub vocabulary: &'a Vocabulary,
    pub calls: Option<&'a Calls<'a>>,
}

/// The bracket at the cursor, if `separator` stands directly inside it.
pub(super) fn bracket_with(cursor: &Cursor, separator: Kind) -> Option<Bracket> {
    let Some(Kind::Open(bracket @ (Bracket::Round | Bracket::Angle))) = cursor.kind() else {
        return None;
    };
    let mut depth = 0;
    for token in cursor.rest() {
        match token.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) if depth == 1 => break,
            Kind::Close(_) => depth -= 1,
            kind if kind == separator && depth == 1 => return Some(bracket),
            _ => {}
        }
    }
    None
}

impl TupleReader<'_> {
    fn reader<'r, 'a>(&'r self, cursor: &'r mut Cursor<'a>) -> Reader<'r, 'a> {
        Reader::new(cursor, self.parameters, self.vocabulary, self.calls)
    }

    fn expr(&self, cursor: &mut Cursor, wanted: Type) -> Parse<(Expr, Span)> {
        let start = cursor.span();
        Ok((self.reader(cursor).read(wanted)?, cursor.since(start)))
    }

    /// Expressions with `separator` between them in brackets, or else one expression.
    fn list(&self, cursor: &mut Cursor, separator: Kind, wanted: Type) -> Parse<Vec<(Expr, Span)>> {
        let Some(bracket) = bracket_with(cursor, separator) else {
            return Ok(vec![self.expr(cursor, wanted)?]);
        };
        cursor.advance();
        let items = cursor.separated(separator, |cursor| self.expr(cursor, wanted))?;
        cursor.close(bracket)?;
        Ok(items)
    }

    fn cost(&self, cursor: &mut Cursor) -> Parse<Vec<Expr>> {
        let start = cursor.span();
        if bracket_with(cursor, Kind::Comma).is_some() {
            let text =
                "A cost is one expression, or its stages with `;` between them: `(0; x + 1)`.";
            return Err(Message::error(start, text));
        }
        let mut stages = self.list(cursor, Kind::Semicolon, Type::Number)?;
        let arity = self.parameters.len();
        if stages.len() == 1 {
            stages.splice(..0, vec![(Expr::ZERO, start); arity]);
        } else if stages.len() != arity + 1 {
            let text = format!(
                "This cost has {} stages, but needs {}: one before any argument, and one after each.",
                stages.len(),
                arity + 1
            );
            return Err(Message::error(cursor.since(start), text));
        }
        for (arrived, (stage, span)) in stages.iter().enumerate() {
            if stage.any(&|expr| *expr == Expr::Inf) {
                return Err(Message::error(
                    *span,
                    "A cost must be finite: only a size may be `inf`.",
                ));
            }
            let last_read = match self.calls {
                Some(calls) => calls.last_read(stage),
                None => stage.params().last().map(|param| param.arg),
            };
            if last_read >= Some(arrived) {
                let text = format!(
                    "This stage is paid before {} arrives, so it can use only what comes before.",
                    code(&self.parameters[arrived].name)
                );
                return Err(Message::error(*span, text));
            }
        }
        Ok(stages.into_iter().map(|(stage, _)| stage).collect())
    }

    /// A whole size written as one token: `?`, `inf`, or a parameter with as many components.
    fn whole_size(&self, cursor: &mut Cursor, width: usize) -> Option<Vec<Expr>> {
        let mut ahead = *cursor;
        let brackets = std::iter::from_fn(|| ahead.eat(OPEN).then_some(())).count();
        let size = if ahead.at(Kind::Question) {
            vec![Expr::Hole; width]
        } else if ahead.at(Kind::Infinity) || ahead.word().is_some_and(|word| word == "inf") {
            vec![Expr::Inf; width]
        } else {
            let arg = position(self.parameters, &{ ahead }.name("a size").ok()?.text)?;
            let components = (0..width).map(|component| Expr::param(arg, component));
            (self.parameters[arg].domain.width() == width).then(|| components.collect())?
        };
        ahead.advance();
        let is_whole =
            (0..brackets).all(|_| ahead.eat(CLOSE)) && ahead.at(Kind::Close(Bracket::Angle));
        is_whole.then(|| {
            *cursor = ahead;
            size
        })
    }

    pub fn size(&self, cursor: &mut Cursor, domain: &SizeDomain, sort: &str) -> Parse<Vec<Expr>> {
        let width = domain.width();
        if width > 1
            && let Some(size) = self.whole_size(cursor, width)
        {
            return Ok(size);
        }
        let start = cursor.span();
        let wanted = if *domain == SizeDomain::Set { Type::Set } else { Type::Number };
        let mut items = self.list(cursor, Kind::Comma, wanted)?;
        let is_flat = cursor.at(Kind::Comma);
        while cursor.eat(Kind::Comma) {
            items.push(self.expr(cursor, wanted)?);
        }
        if items.len() == width && !is_flat {
            return Ok(items.into_iter().map(|(expr, _)| expr).collect());
        }
        let span = cursor.since(start);
        let given = count(items.len(), "component");
        let error = Message::error(
            span,
            match domain {
                _ if items.len() == width => {
                    "A tuple is `<cost, size>`: the components of the size go in brackets."
                        .to_owned()
                }
                SizeDomain::Components(names) => {
                    format!(
                        "This size has {given}, but a size of sort {} has {width}: {}.",
                        code(sort),
                        code(&format!("({})", names.join(", ")))
                    )
                }
                SizeDomain::Set => {
                    format!("This size has {given}, but a size of sort {} is one set.", code(sort))
                }
                SizeDomain::Number => format!(
                    "This size has {given}, but a size of sort {} is one number. A line such as {} gives it more.",
                    code(sort),
                    code(&format!("size {} = (a, b)", spell(sort)))
                ),
            },
        );
        if items.len() > width {
            return Err(error);
        }
        let written = items.iter().map(|(_, span)| span.of(cursor.text));
        let padded: Vec<&str> = written.chain(std::iter::repeat("?")).take(width).collect();
        Err(error.replace_with(&format!("({})", padded.join(", "))))
    }
}
