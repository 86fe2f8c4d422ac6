//! Reads one rule or term, with infix and prefix signs, lists, choices and bindings.

use super::sugar::ALIAS;
use super::tree::{Rule, Shape, Term};
use crate::limits;
use crate::syntax::message::{Message, Parse, code};
use crate::syntax::notation::lexer::{Kind, Token, with_depth};
use crate::syntax::notation::signs::{self, COMPARISON};
use crate::syntax::source::Span;
use rustc_hash::FxHashSet;

/// Words that open the condition of a rule, where they follow a term.
const CONDITIONS: [&str; 5] = ["if", "when", "where", "whenever", "provided"];

/// What the rest of the text has settled.
#[derive(Clone, Copy)]
pub struct Grammar<'a> {
    pub text: &'a str,
    pub has_equations: bool,
    pub infix_words: &'a FxHashSet<String>,
    /// Tells `f g(x)`, which is `f (g x)`, from `f x(y)`.
    pub is_function: &'a dyn Fn(&str) -> bool,
}

pub struct Parser<'a> {
    pub(super) grammar: Grammar<'a>,
    pub(super) tokens: &'a [Token],
    pub(super) previous: Span,
    /// How deep the term being built is at least.
    depth: usize,
    /// Whether `=` is a symbol here, and not what follows a pattern or a guard.
    pub(super) equals_is_sign: bool,
    /// Whether this is the left side of an equation, where `l@(x : xs)` names a pattern.
    has_aliases: bool,
    /// The words that the statement has, of those that make `if` and `let` keywords.
    has_then: bool,
    has_in: bool,
}

pub fn conditional(span: Span) -> Message {
    Message::unsupported(span, "Conditional rules")
        .and("A choice between two results can be written `if … then … else …`.")
}

impl<'a> Parser<'a> {
    pub fn new(grammar: Grammar<'a>, tokens: &'a [Token]) -> Self {
        let has = |word: &str| tokens.iter().any(|token| token.is(word));
        Self {
            grammar,
            tokens,
            previous: Span::default(),
            depth: 0,
            equals_is_sign: !grammar.has_equations,
            has_aliases: false,
            has_then: has("if") && has("then"),
            has_in: has("let") && has("="),
        }
    }

    pub(super) fn at(&self, text: &str) -> bool {
        self.tokens.first().is_some_and(|token| token.is(text))
    }

    pub(super) fn advance(&mut self) -> Span {
        if let [first, rest @ ..] = self.tokens {
            (self.previous, self.tokens) = (first.span, rest);
        }
        self.previous
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, text: &str) -> Parse<Span> {
        if self.at(text) { Ok(self.advance()) } else { Err(self.expected(&code(text))) }
    }

    pub(super) fn expected(&self, what: &str) -> Message {
        let span = self.tokens.first().map_or(self.previous, |next| next.span);
        let found = code(span.of(self.grammar.text));
        let joint = if self.tokens.is_empty() { " after" } else { ", but found" };
        Message::error(span, format!("Expected {what}{joint} {found}."))
    }

    pub fn rule(mut self) -> Parse<Rule> {
        if let Some((_, deep)) = with_depth(self.tokens).find(|it| it.0 > limits::NOTATION_DEPTH) {
            return Err(too_deep(deep.span));
        }
        self.has_aliases = self.grammar.has_equations;
        let lhs = self.term(0)?;
        self.has_aliases = false;
        let arrow = self.tokens.first().map_or(self.previous, |next| next.span);
        let is_weak = self.at("->=");
        let mut rhs = if self.grammar.has_equations && self.at("|") {
            self.guards()?
        } else if self.eat("->") || self.eat("->=") || (self.grammar.has_equations && self.eat("="))
        {
            self.term(0)?
        } else if self.at_condition() {
            return Err(conditional(arrow));
        } else {
            return Err(self.expected("`->`"));
        };
        if self.grammar.has_equations && self.at("where") {
            let at = self.advance();
            rhs = self.bindings(at, |_| Ok(rhs))?;
        }
        match self.tokens.first() {
            None => Ok(Rule { lhs: shallow(lhs)?, rhs: shallow(rhs)?, arrow, is_weak }),
            Some(next) if self.at_condition() => Err(conditional(next.span)),
            Some(_) if rhs.head == "<=" => Err(conditional(rhs.at)),
            Some(next) if matches!(next.kind, Kind::Arrow | Kind::Equals) => Err(Message::error(
                next.span,
                "A rule has one arrow. Put each rule on a line of its own.",
            )),
            Some(_) => Err(self.expected("nothing more")),
        }
    }

    pub fn whole_term(mut self) -> Parse<Term> {
        let term = self.term(0)?;
        if self.tokens.is_empty() {
            shallow(term)
        } else {
            Err(self.expected("the end of the term"))
        }
    }

    fn at_condition(&self) -> bool {
        let is_call = self.tokens.get(1).is_some_and(|next| next.is("(") && next.is_adjacent());
        let is_choice = self.has_then && self.at("if");
        self.tokens.first().is_some_and(|next| {
            next.kind == Kind::Bar || (next.is_any(&CONDITIONS) && !is_call && !is_choice)
        })
    }

    /// Counts one more level, until `depth` is set back.
    pub(super) fn descend(&mut self) -> Parse<()> {
        self.depth += 1;
        if self.depth > limits::NOTATION_DEPTH {
            return Err(too_deep(self.previous));
        }
        Ok(())
    }

    /// The sign that comes next, if it can stand between two terms.
    fn infix(&self) -> Option<&'a Token> {
        self.tokens.first().filter(|next| match next.kind {
            Kind::Sign => !signs::is_prefix(&next.text) && !next.is_any(&[":=", "•"]),
            Kind::Equals => self.equals_is_sign,
            Kind::Word => self.grammar.infix_words.contains(&next.text),
            _ => false,
        })
    }

    /// A term whose infix signs bind at least as tightly as `least`.
    pub(super) fn term(&mut self, least: u8) -> Parse<Term> {
        let depth = self.depth;
        self.descend()?;
        let mut left = self.application()?;
        let mut compared: Option<&Token> = None;
        while let Some(sign) = self.infix() {
            let (level, groups_right) = signs::binding(&sign.text);
            if level < least {
                break;
            }
            match compared.filter(|_| level == COMPARISON) {
                Some(first) if first.is("<=") && depth == 0 => return Err(conditional(first.span)),
                Some(_) => {
                    return Err(Message::error(
                        sign.span,
                        "Two comparisons in a row need brackets.",
                    ));
                }
                None => compared = (level == COMPARISON).then_some(sign),
            }
            self.advance();
            if !groups_right {
                self.descend()?;
            }
            let right = self.term(level + u8::from(!groups_right))?;
            left = match sign.is("$") {
                true => applied(left, vec![right]),
                false => Term::new(Shape::Symbol, &sign.text, sign.span, vec![left, right]),
            };
        }
        self.depth = depth;
        Ok(left)
    }

    fn at_argument(&self) -> bool {
        let Some(next) = self.tokens.first() else { return false };
        let ends = (self.has_then && next.is_any(&["then", "else", "fi"]))
            || (self.has_in && next.is_any(&["in", "end"]));
        let is_negation = next.is("¬");
        (next.is_name()
            || next.is_any(&["(", "["])
            || next.kind == Kind::Open && next.is("<")
            || next.kind == Kind::Lambda
            || is_negation)
            && !ends
            && !self.at_condition()
            && self.infix().is_none()
    }

    /// A head with its arguments.
    fn application(&mut self) -> Parse<Term> {
        let mut term = match self.tokens {
            [sign, rest @ ..] if matches!(sign.kind, Kind::Sign | Kind::Equals) => {
                self.advance();
                let head = Term::new(Shape::Symbol, &sign.text, sign.span, Vec::new());
                let is_call = rest.first().is_some_and(|next| next.is("(") && next.is_adjacent());
                let is_stacked = rest.first().is_some_and(|next| next.is(&sign.text));
                if !is_call && (signs::is_prefix(&sign.text) || is_stacked) {
                    return Ok(applied(head, vec![self.term(u8::MAX)?]));
                }
                if rest.first().is_none_or(|next| next.kind != Kind::Close) && !self.at_argument() {
                    return Err(self.expected("a term"));
                }
                self.call(head)?
            }
            _ => self.atom(true)?,
        };
        while self.at_argument() {
            let argument = if self.at("¬") { self.term(u8::MAX)? } else { self.atom(false)? };
            if matches!(term.shape, Shape::List | Shape::Tuple) {
                return Err(Message::error(argument.span, "A list or a pair takes no arguments."));
            }
            term = applied(term, vec![argument]);
        }
        Ok(term)
    }

    /// Gives `head` the arguments in the brackets that touch it, as in `f(x, y)`.
    fn call(&mut self, mut head: Term) -> Parse<Term> {
        while self.tokens.first().is_some_and(|next| next.is("(") && next.is_adjacent()) {
            let Term { args, span, .. } = self.items(")")?;
            if args.is_empty() && head.is_bare() {
                head.shape = Shape::Symbol;
            }
            head = applied(head, args);
            head.span.end = span.end;
        }
        Ok(head)
    }

    /// The terms between a bracket and `close`, as a tuple.
    fn items(&mut self, close: &str) -> Parse<Term> {
        let (start, depth) = (self.advance(), self.depth);
        let outer = std::mem::replace(&mut self.equals_is_sign, true);
        let mut all = Term::new(Shape::Tuple, "", start, Vec::new());
        while !self.at(close) {
            // A list is as deep as it is long.
            if close == "]" {
                self.descend()?;
            }
            all.args.push(self.term(0)?);
            if close == "]" && self.eat("|") {
                all.head = "|".to_owned();
                all.args.push(self.term(0)?);
                break;
            }
            if !(self.eat(",") || (close == "]" && self.eat(";"))) {
                break;
            }
            if self.at(close) {
                return Err(self.expected("a term"));
            }
        }
        all.span = start.to(self.expect(close)?);
        (all.at, self.equals_is_sign, self.depth) = (all.span, outer, depth);
        Ok(all)
    }

    fn atom(&mut self, is_head: bool) -> Parse<Term> {
        let Some(first) = self.tokens.first() else { return Err(self.expected("a term")) };
        let mut term = match first.kind {
            Kind::Word if first.is("if") && self.has_then => return self.choice(),
            Kind::Word if first.is("let") && self.has_in => return self.binding(),
            Kind::Lambda => return self.lambda(),
            Kind::Word | Kind::Quoted => {
                let name = Term::new(Shape::Name, &first.text, self.advance(), Vec::new());
                let is_call = is_head
                    || (self.grammar.is_function)(&first.text)
                    || self.tokens.get(1).is_some_and(|it| it.is(")"));
                if is_call { self.call(name)? } else { name }
            }
            Kind::Open if first.is("[") => Term { shape: Shape::List, ..self.items("]")? },
            Kind::Open if !first.is("{") => {
                let mut all = self.items(if first.is("(") { ")" } else { ">" })?;
                match all.args.pop() {
                    None => return Err(Message::error(all.span, "These brackets hold no term.")),
                    Some(only) if all.args.is_empty() => Term { span: all.span, ..only },
                    Some(last) => {
                        all.args.push(last);
                        all
                    }
                }
            }
            _ => return Err(self.expected("a term")),
        };
        if let [sign, open, ..] = self.tokens
            && self.has_aliases
            && term.is_bare()
            && (sign.is("@") && sign.is_adjacent() && open.kind == Kind::Open && open.is_adjacent())
        {
            self.advance();
            let named = self.atom(false)?;
            if named.parts().nth(limits::NOTATION_DEPTH).is_some() {
                let limit = limits::NOTATION_DEPTH;
                return Err(Message::past_limit(
                    named.span,
                    "This named pattern",
                    limit,
                    "symbols",
                ));
            }
            return Ok(Term::new(Shape::Symbol, ALIAS, sign.span, vec![term, named]));
        }
        while let Some(sign) =
            self.tokens.first().filter(|it| it.is_adjacent() && it.is_any(&signs::POSTFIX))
        {
            self.descend()?;
            term = Term::new(Shape::Symbol, &sign.text, self.advance(), vec![term]);
        }
        Ok(term)
    }
}

fn too_deep(span: Span) -> Message {
    Message::past_limit(span, "This term", limits::NOTATION_DEPTH, "levels of nesting")
}

/// Signs that group to the left deepen a term after it is read, so it is measured once more.
fn shallow(term: Term) -> Parse<Term> {
    let mut level = vec![&term];
    for _ in 0..=limits::NOTATION_DEPTH {
        level = level.iter().flat_map(|part| &part.args).collect();
    }
    if level.is_empty() { Ok(term) } else { Err(too_deep(term.span)) }
}

fn applied(mut function: Term, args: Vec<Term>) -> Term {
    if !function.is_named() && function.shape != Shape::Apply {
        function = Term::new(Shape::Apply, "", function.span, vec![function]);
    }
    function.span.end = args.last().map_or(function.span.end, |last| last.span.end);
    function.args.extend(args);
    function
}
