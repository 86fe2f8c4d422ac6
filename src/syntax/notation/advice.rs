//! Warns of arithmetic that is none: numerals that are only constants, and signs without rules.

use super::Translation;
use crate::syntax::Draft;
use crate::syntax::characters::{is_numeral, spell};
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Messages, code};
use crate::syntax::source::Span;
use crate::syntax::tup::lexer;
use crate::trs::{SymbolId, Term};

/// The largest numeral that a fix writes out.
const WRITTEN_OUT: usize = 50;

type Sides = (&'static str, &'static str);

/// Each sign with its usual rules and the sign that they call. Capitals stand for the text's names:
/// zero, successor, true, false, nil, cons, and three variables.
const STANDARD: [(&str, &[Sides], &str); 15] = [
    ("+", &[("O + Y", "Y"), ("S(X) + Y", "S(X + Y)")], ""),
    ("-", &[("O - Y", "O"), ("S(X) - O", "S(X)"), ("S(X) - S(Y)", "X - Y")], ""),
    ("*", &[("O * Y", "O"), ("S(X) * Y", "Y + X * Y")], "+"),
    ("<=", &[("O <= Y", "T"), ("S(X) <= O", "F"), ("S(X) <= S(Y)", "X <= Y")], ""),
    ("<", &[("X < O", "F"), ("O < S(Y)", "T"), ("S(X) < S(Y)", "X < Y")], ""),
    (">=", &[("X >= O", "T"), ("O >= S(Y)", "F"), ("S(X) >= S(Y)", "X >= Y")], ""),
    (">", &[("O > Y", "F"), ("S(X) > O", "T"), ("S(X) > S(Y)", "X > Y")], ""),
    (
        "==",
        &[("O == O", "T"), ("O == S(Y)", "F"), ("S(X) == O", "F"), ("S(X) == S(Y)", "X == Y")],
        "",
    ),
    (
        "=",
        &[("(O = O)", "T"), ("(O = S(Y))", "F"), ("(S(X) = O)", "F"), ("(S(X) = S(Y))", "(X = Y)")],
        "",
    ),
    (
        "/=",
        &[("O /= O", "F"), ("O /= S(Y)", "T"), ("S(X) /= O", "T"), ("S(X) /= S(Y)", "X /= Y")],
        "",
    ),
    (
        "!=",
        &[("O != O", "F"), ("O != S(Y)", "T"), ("S(X) != O", "T"), ("S(X) != S(Y)", "X != Y")],
        "",
    ),
    ("&&", &[("T && Y", "Y"), ("F && Y", "F")], ""),
    ("||", &[("T || Y", "T"), ("F || Y", "Y")], ""),
    ("++", &[("N ++ Y", "Y"), ("C ++ Y", "D")], ""),
    ("@", &[("N @ Y", "Y"), ("C @ Y", "E")], ""),
];

/// `end` is where a fix may add rules. With a signature, whatever is declared is meant.
pub fn give(draft: &Draft, translation: &Translation, end: usize, messages: &mut Messages) {
    super::eager::warn(draft, translation, messages);
    if !draft.sorts_declared {
        numerals(draft, translation, messages);
        signs(draft, translation, end, messages);
    }
}

fn numerals(draft: &Draft, translation: &Translation, messages: &mut Messages) {
    let (vocabulary, text) = (&draft.vocabulary, &translation.text);
    let signature = &vocabulary.signature;
    let successor = vocabulary.find("s").filter(|&s| signature[s].arity() == 1);
    let (zero, successor) = match vocabulary.numeral_symbols() {
        Some((zero, successor)) => (&*signature[zero].name, &*signature[successor].name),
        None if successor.is_some() => ("0", "s"),
        None => return,
    };
    let is_idle = |name: &str| {
        let symbol = vocabulary.find(name).map(|symbol| &signature[symbol]);
        is_numeral(name) && name != zero && symbol.is_some_and(|it| it.arity() == 0 && !it.defined)
    };
    if !signature.symbols.iter().any(|symbol| is_idle(&symbol.name)) {
        return;
    }
    let tokens = lexer::tokens(text).code;
    for rule in &draft.spans.rules {
        let [start, end] =
            [rule.start, rule.end].map(|at| tokens.partition_point(|it| it.span.start < at));
        let mut cursor = Cursor::new(text, &tokens[start..end]);
        while !cursor.at_end() {
            let (word, span) = (cursor.word().filter(|word| is_idle(word)), cursor.advance());
            let written =
                translation.trail.back(span).filter(|_| !text[span.end..].starts_with("()"));
            let Some((word, span)) = word.zip(written) else { continue };
            let [zero, successor] = [zero, successor].map(spell);
            let text = format!(
                "In a rule, {} is a constant that has nothing to do with `{successor}` and `{zero}`.",
                code(&word)
            );
            let warning = Message::warning(span, text);
            messages.push(match word.parse().ok().filter(|&number| number <= WRITTEN_OUT) {
                Some(number) => warning.replace_with(&format!(
                    "{}{zero}{}",
                    format!("{successor}(").repeat(number),
                    ")".repeat(number)
                )),
                None => warning,
            });
        }
    }
}

fn signs(draft: &Draft, translation: &Translation, end: usize, messages: &mut Messages) {
    let (vocabulary, trs) = (&draft.vocabulary, &draft.problem.trs);
    // A sign that patterns take apart is a constructor on purpose.
    let is_matched = |symbol: SymbolId| {
        let mut patterns = trs.rules.iter().flat_map(|rule| rule.lhs.subterms());
        patterns.any(|part: &Term| part.head() == Some(symbol))
    };
    for (sign, _, helper) in STANDARD {
        let symbol =
            vocabulary.find(sign).filter(|&it| trs.signature[it].arity() == 2 && !is_matched(it));
        let origin = symbol.and_then(|symbol| translation.trail.back(vocabulary.origin(symbol)?));
        let Some(span) = origin else { continue };
        let text =
            format!("{} has no rules, so it is a constructor and computes nothing.", code(sign));
        let mut warning = Message::warning(span, text);
        let needs_helper = !vocabulary.find(helper).is_some_and(is_matched);
        let signs = [sign, if needs_helper { helper } else { "" }];
        if let Some(rules) = standard_rules(&signs, draft, translation) {
            warning = warning.fix(
                format!("Add the usual rules for {}", code(sign)),
                Span::at(end),
                rules,
            );
        }
        messages.push(warning);
    }
}

/// The rules of `signs` as lines to append, in the text's own names and style.
fn standard_rules(signs: &[&str], draft: &Draft, translation: &Translation) -> Option<String> {
    let vocabulary = &draft.vocabulary;
    let name = |symbol: SymbolId| &*vocabulary.signature[symbol].name;
    let first =
        |names: &[&'static str]| names.iter().copied().find(|name| vocabulary.find(name).is_some());
    let [zero, successor] =
        vocabulary.numeral_symbols().map_or(["0", "s"], |(a, b)| [name(a), name(b)]);
    let [nil, cons] = vocabulary.list_symbols().map_or(["[]", ":"], |(a, b)| [name(a), name(b)]);
    let truths =
        if first(&["True", "False"]).is_some() { ["True", "False"] } else { ["true", "false"] };
    let is_variable = |name: &str| draft.variables.as_ref().is_some_and(|all| all.contains(name));
    let choices = [["x", "y", "xs"], ["X", "Y", "XS"], ["u", "v", "us"]];
    let free =
        choices.iter().filter(|names| names.iter().all(|name| vocabulary.find(name).is_none()));
    let [x, y, xs] = *free.clone().find(|names| is_variable(names[0])).or(free.clone().next())?;
    if vocabulary.find(successor).is_some_and(|it| vocabulary.signature[it].arity() != 1)
        || is_variable(successor)
    {
        return None;
    }
    let list = |rest: &str| match cons {
        ":" | "::" | "." => format!("({x} {cons} {rest})"),
        _ => format!("{cons}({x}, {rest})"),
    };
    let filled = |pattern: &str| -> String {
        let piece = |c: char| match c {
            'O' => spell(zero),
            'S' => spell(successor),
            'T' | 'F' => truths[usize::from(c == 'F')].to_owned(),
            'X' | 'Y' => [x, y][usize::from(c == 'Y')].to_owned(),
            'N' => nil.to_owned(),
            'C' => list(xs),
            'D' | 'E' => list(&format!("({xs} {} {y})", if c == 'D' { "++" } else { "@" })),
            _ => c.to_string(),
        };
        pattern.chars().map(piece).collect()
    };
    let arrow = if translation.style.has_equations { "=" } else { "->" };
    let rules =
        STANDARD.iter().filter(|(sign, ..)| signs.contains(sign)).flat_map(|(_, rules, _)| *rules);
    let rules: String =
        rules.map(|(lhs, rhs)| format!("\n{} {arrow} {}", filled(lhs), filled(rhs))).collect();
    let unlisted = [x, y, xs].into_iter().filter(|name| !is_variable(name) && rules.contains(name));
    let unlisted: String = unlisted.map(|name| format!(" {name}")).collect();
    let is_listed = translation.style.lists_variables && !unlisted.is_empty();
    Some(if is_listed { format!("\n\nvars{unlisted}{rules}") } else { format!("\n{rules}") })
}
