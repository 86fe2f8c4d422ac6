//! The reader of XTC, the XML format of the Termination Problems Data Base.

mod encoding;
mod lexer;

pub use encoding::decode_as_declared;
pub use lexer::tokens;

use super::characters::is_blank;
use super::ignored;
use super::message::{Message, Messages, Parse, code};
use super::question::Asked;
use super::source::Span;

use super::tree::{Declaration, Form, Name, RawRule, RawSystem, RawTerm};
use lexer::check_limits;
use roxmltree::{Document, Node};

pub fn read(text: &str, messages: &mut Messages) -> RawSystem {
    let xml = text.trim_start_matches(is_blank);
    let system = RawSystem { variables: Some(Vec::new()), ..RawSystem::default() };
    let mut reader = Reader { offset: text.len() - xml.len(), system, question: Asked::WIDEST };
    let result = check_limits(text).and_then(|()| {
        let xml = xml.trim_end_matches(is_blank);
        let document = Document::parse(xml).map_err(|error| reader.malformed(xml, &error))?;
        reader.report_unread(text, document.root(), messages);
        reader.problem(document.root_element(), messages)
    });
    if messages.take(result).is_none() {
        return RawSystem::default();
    }
    reader.system.asked = reader.question;
    reader.system
}

struct Reader {
    /// Where the XML starts in the text.
    offset: usize,
    system: RawSystem,
    question: Asked,
}

fn elements<'a, 'x>(node: Node<'a, 'x>) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(Node::is_element)
}

fn tag<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

impl Reader {
    fn span(&self, node: Node) -> Span {
        Span::new(self.offset + node.range().start, self.offset + node.range().end)
    }

    /// Just the `<name` of an element.
    fn tag_span(&self, node: Node) -> Span {
        let start = self.span(node).start;
        Span::new(start, start + 1 + tag(node).len())
    }

    /// Tells of rules in comments, in loose text, and in the elements that are skipped.
    fn report_unread(&self, text: &str, node: Node, messages: &mut Messages) {
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            let span = self.span(node);
            match tag(node) {
                "name" | "var" => {}
                "comment" => ignored::report_comments(text, &[span], messages),
                "status" | "metainformation" | "startterm" => {
                    ignored::report_part(text, span, &format!("in {}", code(tag(node))), messages);
                }
                _ if node.is_comment() => ignored::report_comments(text, &[span], messages),
                _ if node.is_text() || node.is_pi() => {
                    ignored::report_part(text, span, "in no `rule` element", messages);
                }
                _ => pending.extend(node.children().rev()),
            }
        }
    }

    fn malformed(&self, xml: &str, error: &roxmltree::Error) -> Message {
        use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
        if matches!(error, UnclosedRootNode | UnexpectedEndOfStream) {
            let text = "The XML ends before its elements are closed. Is the file cut off?";
            return Message::error(Span::at(self.offset + xml.len()), text);
        }
        let place = error.pos();
        let line: usize =
            xml.split_inclusive('\n').take(place.row as usize - 1).map(str::len).sum();
        let column: usize =
            xml[line..].chars().take(place.col as usize - 1).map(char::len_utf8).sum();
        let cause = error.to_string().replace(&format!(" at {place}"), "");
        let cause: String = cause.chars().filter(|c| !c.is_control()).take(200).collect();
        Message::error(
            Span::at(self.offset + line + column),
            format!("The XML is malformed: {cause}."),
        )
    }

    fn unexpected(&self, node: Node) -> Message {
        let span = self.tag_span(node);
        let refused = match tag(node) {
            "conditions" | "conditiontype" => "Conditional rules",
            "theory" => "Equational theories",
            "replacementmap" => "Context-sensitive systems",
            "higherOrderSignature" | "lambda" | "application" => "Higher-order systems",
            other => {
                return Message::error(span, format!("XTC has no element {} here.", code(other)));
            }
        };
        Message::unsupported(span, refused)
    }

    /// The children of `node`, which must be exactly those named.
    fn parts<'a, 'x, const N: usize>(
        &self,
        node: Node<'a, 'x>,
        names: [&str; N],
    ) -> Parse<[Node<'a, 'x>; N]> {
        let mut parts = [None; N];
        for child in elements(node) {
            let index = names
                .iter()
                .position(|&name| name == tag(child))
                .filter(|&index| parts[index].is_none());
            parts[index.ok_or_else(|| self.unexpected(child))?] = Some(child);
        }
        match parts.iter().position(Option::is_none) {
            Some(index) => Err(self.lacks(node, &format!("a `{}`", names[index]))),
            None => Ok(parts.map(|part| part.unwrap_or(node))),
        }
    }

    fn lacks(&self, node: Node, what: &str) -> Message {
        Message::error(self.tag_span(node), format!("This {} needs {what}.", code(tag(node))))
    }

    /// The text in an element.
    fn name(&self, node: Node) -> Parse<Name> {
        if let Some(child) = elements(node).next() {
            return Err(self.unexpected(child));
        }
        let text: String =
            node.children().filter(Node::is_text).filter_map(|child| child.text()).collect();
        match text.trim_matches(is_blank) {
            "" => Err(self.lacks(node, "some text")),
            text => Name::new(text.to_owned(), self.span(node.first_child().unwrap_or(node))),
        }
    }

    fn problem(&mut self, problem: Node, messages: &mut Messages) -> Parse<()> {
        if tag(problem) != "problem" {
            let text = format!(
                "This XML is no XTC problem: it starts with {}, not `problem`.",
                code(tag(problem))
            );
            return Err(Message::error(self.tag_span(problem), text));
        }
        for child in elements(problem) {
            match tag(child) {
                "trs" => self.trs(child, messages)?,
                "strategy" => self.question.strategy(&self.name(child)?)?,
                "startterm" => {
                    for kind in elements(child) {
                        self.question.start_terms(&Name {
                            text: tag(kind).to_owned(),
                            span: self.tag_span(kind),
                        })?;
                    }
                }
                "status" | "metainformation" => {}
                _ => return Err(self.unexpected(child)),
            }
        }
        Ok(())
    }

    fn trs(&mut self, trs: Node, messages: &mut Messages) -> Parse<()> {
        for child in elements(trs) {
            match tag(child) {
                "rules" => self.rules(child, false, messages)?,
                "relrules" => self.rules(child, true, messages)?,
                "signature" => elements(child).try_for_each(|symbol| self.symbol(symbol))?,
                "comment" => {}
                _ => return Err(self.unexpected(child)),
            }
        }
        Ok(())
    }

    fn symbol(&mut self, symbol: Node) -> Parse<()> {
        let [name, arity] = self.parts(symbol, ["name", "arity"])?;
        let arity = self.name(arity)?;
        let number: u32 = arity
            .text
            .parse()
            .map_err(|_| Message::error(arity.span, "An arity is a whole number."))?;
        self.system.declare(Declaration::unsorted(self.name(name)?, number as usize)?)
    }

    fn rules(&mut self, rules: Node, weak: bool, messages: &mut Messages) -> Parse<()> {
        for child in elements(rules) {
            match tag(child) {
                "rule" => {
                    let rule = self.parts(child, ["lhs", "rhs"]).and_then(|[lhs, rhs]| {
                        Ok(RawRule {
                            lhs: self.term(lhs)?,
                            rhs: self.term(rhs)?,
                            weak,
                            span: self.span(child),
                        })
                    });
                    self.system.rules.extend(messages.take(rule));
                }
                "relrules" if !weak => self.rules(child, true, messages)?,
                _ => return Err(self.unexpected(child)),
            }
        }
        Ok(())
    }

    /// The one term inside `lhs` or `rhs`.
    fn term(&self, side: Node) -> Parse<RawTerm> {
        let mut term = RawTerm::default();
        let mut pending: Vec<(Node, Option<usize>)> = vec![(side, None)];
        while let Some((holder, parent)) = pending.pop() {
            let mut inside = elements(holder);
            let (Some(element), None) = (inside.next(), inside.next()) else {
                return Err(self.lacks(holder, "exactly one term"));
            };
            let mut children = elements(element);
            let node = match (tag(element), children.next()) {
                ("var", _) => term.add(self.name(element)?, Form::Variable),
                ("funapp", Some(name)) if tag(name) == "name" => {
                    term.add(self.name(name)?, Form::Symbol)
                }
                ("funapp", _) => return Err(self.lacks(element, "a `name` first")),
                _ => return Err(self.unexpected(element)),
            };
            if let Some(parent) = parent {
                term.nodes[parent].args.push(node);
            }
            if let Some(stray) = elements(element).skip(1).find(|&child| tag(child) != "arg") {
                return Err(self.unexpected(stray));
            }
            let args: Vec<Node> = children.collect();
            pending.extend(args.into_iter().rev().map(|arg| (arg, Some(node))));
        }
        Ok(term)
    }
}
