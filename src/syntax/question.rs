//! What a competition file asks, which may be more than innermost runtime complexity.

use super::message::{Message, Messages, Parse, code};
use super::source::Span;
use super::tree::Name;

/// Both formats that can say so ask about full rewriting and all start terms unless they do.
#[derive(Default)]
pub struct Question {
    is_innermost: bool,
    is_from_basic_terms: bool,
    /// Where the file asks for more, if it does so in words.
    span: Option<Span>,
}

impl Question {
    pub fn strategy(&mut self, name: &Name) -> Parse<()> {
        match &*normalised(name) {
            "INNERMOST" => self.is_innermost = true,
            "FULL" => self.span = Some(name.span),
            "OUTERMOST" => {
                return Err(Message::unsupported(
                    name.span,
                    "Problems with the outermost strategy",
                ));
            }
            "CONTEXTSENSITIVE" => {
                return Err(Message::unsupported(name.span, "Context-sensitive systems"));
            }
            _ => return Err(unknown(name, "strategy", "`INNERMOST` or `FULL`")),
        }
        Ok(())
    }

    pub fn start_terms(&mut self, name: &Name) -> Parse<()> {
        match &*normalised(name) {
            "CONSTRUCTORBASED" => self.is_from_basic_terms = true,
            "FULL" | "UNRESTRICTED" | "AUTOMATON" => self.span = Some(name.span),
            _ => return Err(unknown(name, "kind of start term", "`CONSTRUCTOR-BASED` or `FULL`")),
        }
        Ok(())
    }

    /// Notes where the analysis differs from the question.
    pub fn finish(self, messages: &mut Messages) {
        let asked = match (self.is_innermost, self.is_from_basic_terms) {
            (true, true) => return,
            (false, true) => "full rewriting",
            (true, false) => "all start terms",
            (false, false) => "full rewriting from all start terms",
        };
        let text = format!(
            "This file asks about {asked}. It is analysed for innermost runtime complexity: \
             innermost rewriting from basic terms."
        );
        messages.push(Message::note(self.span.unwrap_or_default(), text));
    }
}

fn normalised(name: &Name) -> String {
    name.text.to_ascii_uppercase().replace(['-', '_'], "")
}

fn unknown(name: &Name, what: &str, known: &str) -> Message {
    Message::error(name.span, format!("{} is no {what}. Write {known}.", code(&name.text)))
}
