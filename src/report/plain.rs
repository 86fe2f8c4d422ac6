//! Formulas, prose and whole proofs as plain text.

use super::outline::{Block, outline};
use crate::view::math::{Math, Phrase};
use crate::view::proof::ProofView;

const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The whole proof, beginning with its headline.
pub fn text(view: &ProofView) -> String {
    let mut out = String::new();
    for block in outline(view) {
        let line = match block {
            Block::Heading(title) => format!("\n{title}\n{}", "-".repeat(title.len())),
            Block::Paragraph(prose) if out.is_empty() || out.ends_with("---\n") => {
                plain_prose(&prose)
            }
            Block::Paragraph(prose) => format!("\n{}", plain_prose(&prose)),
            Block::Line(indent, prose) => "  ".repeat(indent) + &plain_prose(&prose),
        };
        out.extend([&line, "\n"]);
    }
    out
}

/// The formula on one line, in Unicode.
pub fn plain(math: &Math) -> String {
    let mut text = String::new();
    write(math, &mut text);
    text
}

pub fn plain_prose(prose: &[Phrase]) -> String {
    let mut out = String::new();
    for phrase in prose {
        match phrase {
            Phrase::Text { text } => write_text(text, &mut out),
            Phrase::Math { math } => write(math, &mut out),
        }
    }
    out
}

/// A control character in a name could steer the terminal that shows it.
fn write_text(text: &str, out: &mut String) {
    out.extend(text.chars().map(|letter| if letter.is_control() { '\u{fffd}' } else { letter }));
}

fn write(math: &Math, out: &mut String) {
    match math {
        Math::Number { text } | Math::Word { text } => write_text(text, out),
        Math::Variable { name } | Math::Symbol { name, .. } => write_text(name, out),
        Math::Operator { text } => match text.as_str() {
            "," | ";" => out.extend([text, " "]),
            "·" => out.push_str(text),
            _ => out.extend([" ", text, " "]),
        },
        Math::Row { items } => items.iter().for_each(|item| write(item, out)),
        Math::Apply { items } => {
            for (index, item) in items.iter().enumerate() {
                if index > 0 {
                    out.push(' ');
                }
                write(item, out);
            }
        }
        Math::Fenced { open, body, close } => {
            out.push_str(open);
            write(body, out);
            out.push_str(close);
        }
        Math::Subscript { base, script } => {
            write(base, out);
            if !matches!(**script, Math::Number { .. }) {
                out.push('.');
            }
            write(script, out);
        }
        Math::Superscript { base, script } => {
            write(base, out);
            match &**script {
                Math::Number { text } if matches!(**base, Math::Number { .. }) => {
                    out.extend(["^", text]);
                }
                Math::Number { text } => out.extend(text.chars().map(|digit| {
                    digit.to_digit(10).map_or(digit, |value| SUPERSCRIPT_DIGITS[value as usize])
                })),
                _ => {
                    out.push('^');
                    write_operand(script, &["+", "−", "·"], out);
                }
            }
        }
        Math::Fraction { numerator, denominator } => {
            match **numerator {
                Math::Fraction { .. } => write(numerator, out),
                _ => write_operand(numerator, &["+", "−"], out),
            }
            out.push('/');
            write_operand(denominator, &["+", "−", "·"], out);
        }
        Math::Matrix { rows } => {
            let list = |items: Vec<Math>| Math::joined(items, ",").fenced("[", "]");
            let row =
                |row: &Vec<Math>| if row.len() == 1 { row[0].clone() } else { list(row.clone()) };
            write(&list(rows.iter().map(row).collect()), out);
        }
        Math::Cost { body } | Math::Size { body } => write(body, out),
    }
}

/// Brackets what a two-dimensional layout would have held together without them.
fn write_operand(math: &Math, loose_operators: &[&str], out: &mut String) {
    let is_loose = |item: &Math| matches!(item, Math::Operator { text } if loose_operators.contains(&text.as_str()));
    let bracketed = match math {
        Math::Row { items } => {
            let scaled = matches!(items[..], [Math::Number { .. }, _, ..]);
            items.iter().any(is_loose) || scaled && loose_operators.contains(&"·")
        }
        Math::Apply { .. } | Math::Fraction { .. } => true,
        _ => false,
    };
    if bracketed {
        out.push('(');
    }
    write(math, out);
    if bracketed {
        out.push(')');
    }
}
