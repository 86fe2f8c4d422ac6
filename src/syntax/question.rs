//! What a competition file asks, which may be more than innermost runtime complexity.

use super::message::{Message, Messages, Parse, code};
use super::source::Span;
use super::tree::Name;
use super::tup::question::print;
use crate::trs::{Question, Rewriting, Start};

const OUTERMOST: &str = "Problems with the outermost strategy";
const CONTEXT_SENSITIVE: &str = "Context-sensitive systems";

/// The question as far as a file has put it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Asked {
    pub question: Question,
    /// Where the file asks for more, if it does so in words.
    span: Option<Span>,
}

impl Asked {
    /// WST and XTC ask about full rewriting from all start terms unless they say otherwise.
    pub const WIDEST: Self =
        Self { question: Question { rewriting: Rewriting::Full, start: Start::All }, span: None };

    /// The question of a category of the competition, which an ARI file may name in a comment.
    pub fn by_category(word: &str, span: Span) -> Option<Parse<Self>> {
        let refuse = |what| Some(Err(Message::unsupported(span, what)));
        let (rewriting, start) = match word {
            "Runtime_Complexity_Innermost_Rewriting" => (Rewriting::Innermost, Start::Basic),
            "Runtime_Complexity_Full_Rewriting" => (Rewriting::Full, Start::Basic),
            "Derivational_Complexity_Innermost_Rewriting" | "TRS_Innermost" => {
                (Rewriting::Innermost, Start::All)
            }
            "Derivational_Complexity_Full_Rewriting"
            | "TRS_Standard"
            | "TRS_Relative"
            | "SRS_Standard"
            | "SRS_Relative" => (Rewriting::Full, Start::All),
            "TRS_Outermost" => return refuse(OUTERMOST),
            "TRS_Contextsensitive" => return refuse(CONTEXT_SENSITIVE),
            "TRS_Equational" => return refuse("Equational theories"),
            "SRS_Cycle" => return refuse("Rules on cycles"),
            _ => return None,
        };
        Some(Ok(Self { question: Question { rewriting, start }, span: Some(span) }))
    }

    pub fn strategy(&mut self, name: &Name) -> Parse<()> {
        match &*normalised(name) {
            "INNERMOST" => self.question.rewriting = Rewriting::Innermost,
            "FULL" => (self.question.rewriting, self.span) = (Rewriting::Full, Some(name.span)),
            "OUTERMOST" => return Err(Message::unsupported(name.span, OUTERMOST)),
            "CONTEXTSENSITIVE" => return Err(Message::unsupported(name.span, CONTEXT_SENSITIVE)),
            _ => return Err(unknown(name, "strategy", "`INNERMOST` or `FULL`")),
        }
        Ok(())
    }

    pub fn start_terms(&mut self, name: &Name) -> Parse<()> {
        match &*normalised(name) {
            "CONSTRUCTORBASED" => self.question.start = Start::Basic,
            "FULL" | "UNRESTRICTED" | "AUTOMATON" => {
                (self.question.start, self.span) = (Start::All, Some(name.span));
            }
            _ => return Err(unknown(name, "kind of start term", "`CONSTRUCTOR-BASED` or `FULL`")),
        }
        Ok(())
    }

    /// Notes where the analysis falls short of this question, and offers to put it at `end`.
    pub fn note(&self, analysed: Question, end: Option<usize>, messages: &mut Messages) {
        let Some(text) = wider_question_note(self.question, analysed) else { return };
        let (mut note, lines) =
            (Message::note(self.span.unwrap_or_default(), text), print(self.question, false));
        if let Some(end) = end.filter(|_| messages.error_count() == 0) {
            let label = format!("Ask that, with `{}`", lines.join("` and `"));
            note = note.fix(label, Span::at(end), format!("\n\n{}", lines.join("\n")));
        }
        messages.push(note);
    }
}

/// What a question is about, if that is more than innermost runtime complexity.
pub fn wider_question(asked: Question) -> Option<&'static str> {
    match (asked.rewriting, asked.start) {
        (Rewriting::Innermost, Start::Basic) => None,
        (Rewriting::Full, Start::Basic) => Some("full rewriting"),
        (Rewriting::Innermost, Start::All) => Some("all start terms"),
        (Rewriting::Full, Start::All) => Some("full rewriting from all start terms"),
    }
}

/// What to say of a file whose question the analysis does not cover.
pub fn wider_question_note(asked: Question, analysed: Question) -> Option<String> {
    let asked = wider_question(asked).filter(|_| !analysed.covers(asked))?;
    let analysed = match (analysed.rewriting, analysed.start) {
        (Rewriting::Full, _) => "full rewriting from basic terms",
        (_, Start::All) => "innermost rewriting from all terms",
        _ => "innermost runtime complexity: innermost rewriting from basic terms",
    };
    Some(format!("This file asks about {asked}. It is analysed for {analysed}."))
}

fn normalised(name: &Name) -> String {
    name.text.to_ascii_uppercase().replace(['-', '_'], "")
}

fn unknown(name: &Name, what: &str, known: &str) -> Message {
    Message::error(name.span, format!("{} is no {what}. Write {known}.", code(&name.text)))
}
