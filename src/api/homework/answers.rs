//! The file in which a student hands in all answers, and the other texts that hold an answer.

use crate::sorted::Sorted;
use crate::{link, syntax};
use serde::{Deserialize, Serialize};

const TITLE: &str = "Tuplab answers:";
const MARK: &str = "===";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Answers {
    /// The sheet's.
    pub title: String,
    /// Each with the number of its exercise, from 1. An empty text is no answer.
    pub texts: Vec<(usize, String)>,
    /// Whether the last line is there. If not, the text was cut off.
    pub whole: bool,
}

/// `texts` has one entry for each exercise, which is empty where there is no answer.
pub fn write(title: &str, texts: &[String]) -> String {
    let mut file = format!("{TITLE} {title}\n");
    for (index, text) in texts.iter().enumerate() {
        file += &format!("\n{MARK} Exercise {} {MARK}\n", index + 1);
        for line in text.lines() {
            file.extend([if is_escapable(line) { "\\" } else { "" }, line, "\n"]);
        }
    }
    file + &format!("\n{MARK} End {MARK}\n")
}

/// Whether a line of an answer could be taken for a heading, or for an escaped one.
fn is_escapable(line: &str) -> bool {
    line.trim_start_matches('\\').trim_start().starts_with(MARK)
}

/// `None` if the text has no heading of an exercise. What stands around the answers is ignored.
pub fn read(file: &str) -> Option<Answers> {
    let mut answers = Answers { title: String::new(), texts: Vec::new(), whole: false };
    let mut is_inside = false;
    for line in file.lines() {
        let heading = line.trim().strip_prefix(MARK).and_then(|it| it.strip_suffix(MARK));
        let heading = heading.map(str::trim);
        if let Some(number) =
            heading.and_then(|it| it.strip_prefix("Exercise")?.trim().parse().ok())
        {
            answers.texts.push((number, String::new()));
            (is_inside, answers.whole) = (true, false);
        } else if heading == Some("End") {
            (is_inside, answers.whole) = (false, true);
        } else if let Some((_, text)) = answers.texts.last_mut().filter(|_| is_inside) {
            let unescaped = line.strip_prefix('\\').filter(|_| is_escapable(line));
            text.extend([unescaped.unwrap_or(line), "\n"]);
        } else if let Some(title) = line.trim().strip_prefix(TITLE) {
            answers.title = title.trim().to_owned();
        }
    }
    for (_, text) in &mut answers.texts {
        *text = text.trim_end().lines().flat_map(|line| [line, "\n"]).collect();
    }
    (!answers.texts.is_empty()).then_some(answers)
}

/// Each answer in a file of any kind, or why it cannot be had, with its number if it has one.
pub fn all_in(file: &str) -> Vec<(Option<usize>, Result<String, String>)> {
    let Some(Answers { texts, .. }) = read(file) else {
        return behind_links(file).into_iter().map(|text| (None, text)).collect();
    };
    let given = texts.iter().filter(|(_, text)| !text.is_empty());
    let numbered =
        |(number, text): &(usize, String)| std::iter::repeat(Some(*number)).zip(behind_links(text));
    given.flat_map(numbered).collect()
}

/// What was meant by `text`: itself, unless it is no problem and holds share links.
fn behind_links(text: &str) -> Vec<Result<String, String>> {
    let addresses = text.split(|c: char| c.is_whitespace() || matches!(c, '"' | '<' | '>'));
    let mut linked: Vec<_> = addresses.filter_map(linked_text).collect();
    if linked.is_empty() || syntax::read(text).is_ok() {
        return vec![Ok(text.to_owned())];
    }
    // HTML has each address twice, and may shorten the one that it shows.
    if linked.iter().any(Result::is_ok) {
        linked.retain(Result::is_ok);
    }
    linked.order();
    linked.dedup();
    linked
}

fn linked_text(address: &str) -> Option<Result<String, String>> {
    let (_, fragment) = address.split_once("://")?.1.split_once('#')?;
    let field = |name| fragment.split('&').find_map(|field| field.strip_prefix(name));
    if field("sheet=").is_some() {
        return Some(Err("This is the link of a sheet, which holds no answers.".into()));
    }
    // A sentence may end just after the link.
    let packed = field("z=").map(|packed| packed.trim_end_matches(['.', ',', ')', ';', '!']));
    let text = packed.map(link::unpack).or_else(|| field("code=").map(percent_decoded))?;
    Some(text.map_err(|error| error.to_string()))
}

fn percent_decoded(text: &str) -> Result<String, link::LinkError> {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2).ok_or(link::LinkError::Damaged)?;
        bytes.push(u8::from_str_radix(digits, 16).map_err(|_| link::LinkError::Damaged)?);
        bytes.extend(rest.as_bytes());
    }
    String::from_utf8(bytes).map_err(|_| link::LinkError::Damaged)
}
