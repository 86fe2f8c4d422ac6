//! Turns the LaTeX source of rules into the text that it typesets. A row becomes a line, and the
//! space between columns a tab.

use super::trail::Writer;
use crate::syntax::characters::{is_line_break, is_name_char};
use crate::syntax::source::Span;
use crate::syntax::token::run_length;

const SIGNS: [(&str, &str); 42] = [
    ("to rightarrow longrightarrow mapsto longmapsto leadsto rightsquigarrow hookrightarrow", " →"),
    ("Rightarrow Longrightarrow implies", " ⇒ "),
    ("Leftarrow Longleftarrow", " ⇐ "),
    ("Leftrightarrow leftrightarrow iff", " ⇔ "),
    ("cdot times ast", "*"),
    ("div", "/"),
    ("dotminus dotdiv monus", "-"),
    ("le leq leqslant", "≤"),
    ("ge geq geqslant", "≥"),
    ("ne neq", "≠"),
    ("lt", "<"),
    ("gt", ">"),
    ("approx", "≈"),
    ("equiv", "≡"),
    ("coloneqq", "≔"),
    ("land wedge", "∧"),
    ("lor vee", "∨"),
    ("lnot neg", "¬"),
    ("circ", "∘"),
    ("oplus", "⊕"),
    ("otimes", "⊗"),
    ("cup", "∪"),
    ("cap", "∩"),
    ("in", "∈"),
    ("bot", "⊥"),
    ("top", "⊤"),
    ("emptyset varnothing", "∅"),
    ("infty", "∞"),
    ("colon", " : "),
    ("mid", " | "),
    ("langle", "⟨"),
    ("rangle", "⟩"),
    ("llbracket", "⟦"),
    ("rrbracket", "⟧"),
    ("lfloor", "⌊"),
    ("rfloor", "⌋"),
    ("lceil", "⌈"),
    ("rceil", "⌉"),
    ("lambda", "λ"),
    ("varepsilon epsilon", "ε"),
    ("quad qquad hfill", "\t"),
    ("cr newline par item", "\n"),
];

/// Commands that only choose a font or a size.
const STYLES: &str = "sf tt rm it bf sc cal mathsf mathtt mathrm mathit mathbf mathcal mathbb \
    mathord mathop mathbin mathrel operatorname text textsf texttt textrm textit textbf textsc \
    emph mbox bm boldsymbol ensuremath left right big Big bigl bigr Bigl Bigr displaystyle small \
    nonumber notag hline noindent centering";

/// Commands whose arguments are not typeset as part of a rule.
const DROPPED: &str = "label tag hspace vspace phantom documentclass usepackage section \
    subsection caption intertext frametitle color";

const DEFINITIONS: &str = "newcommand renewcommand providecommand def DeclareMathOperator";

/// Deeper than the macros of any paper go, and an end to those that call themselves.
const MACRO_DEPTH: usize = 8;
const MACRO_WORK: usize = 1 << 20;

fn is_in(list: &str, name: &str) -> bool {
    !name.is_empty() && list.split(' ').any(|word| word == name)
}

fn command_name(after_backslash: &str) -> &str {
    &after_backslash[..run_length(after_backslash, |c| c.is_ascii_alphabetic())]
}

/// Whether a command that LaTeX defines stands outside the comments, or a formula in dollars does.
pub fn is_latex(text: &str) -> bool {
    let lines = text.split(is_line_break).filter_map(|line| line.split('#').next());
    lines.into_iter().any(|line| {
        let is_known = |after: &str| {
            let name = command_name(after);
            let is_lambda = after[name.len()..].starts_with('.');
            let lists = SIGNS.iter().map(|(names, _)| *names).chain([STYLES, "begin"]);
            !is_lambda && lists.into_iter().any(|list| is_in(list, name))
        };
        line.split('\\').skip(1).any(is_known) || line.trim_start().starts_with('$')
    })
}

/// Translates the text from `start` on, and returns its comments.
pub fn translate(writer: &mut Writer, start: usize) -> Vec<Span> {
    let text = writer.old;
    writer.copy(Span::new(0, start));
    let count = |command: &str| text.matches(command).count();
    let mut reader = Reader {
        writer,
        has_rows: text.contains("\\\\") && count("\\begin{") == count("\\end{"),
        environments: 0,
        groups: Vec::new(),
        macros: Vec::new(),
        work: 0,
        comments: Vec::new(),
    };
    reader.read(&text[start..], Origin::Text(start), 0);
    reader.comments
}

#[derive(Clone, Copy)]
enum Origin {
    /// The offset in the text.
    Text(usize),
    /// The call of the macro that is being expanded.
    Macro(Span),
}

struct Reader<'w, 'a> {
    writer: &'w mut Writer<'a>,
    /// Whether rows end in `\\`, so that a line break within a formula ends none.
    has_rows: bool,
    /// The formulas that are open.
    environments: usize,
    /// What each open brace becomes when it closes.
    groups: Vec<&'static str>,
    /// The name, the number of arguments and the body.
    macros: Vec<(String, usize, String)>,
    /// The bytes that macros have been expanded to.
    work: usize,
    comments: Vec<Span>,
}

/// Takes `{..}`, or whatever `open` starts, off the front of `rest`, and returns what it holds.
fn group<'t>(rest: &mut &'t str, open: char, close: char) -> Option<&'t str> {
    let inside = rest.strip_prefix(open)?;
    let mut depth = 1;
    let end = inside.char_indices().take(2000).find_map(|(at, c)| {
        depth += i32::from(c == open) - i32::from(c == close);
        (depth == 0).then_some(at)
    })?;
    *rest = &inside[end + 1..];
    Some(&inside[..end])
}

/// Neither sign does within a name, as in `insert#1` and `|%|`.
fn starts_comment(sign: char, before: &str) -> bool {
    !before.ends_with(|c| c == '|' || (sign == '#' && is_name_char(c)))
}

fn skip_arguments(rest: &mut &str) {
    *rest = rest.strip_prefix('*').unwrap_or(rest);
    while group(rest, '{', '}').or_else(|| group(rest, '[', ']')).is_some() {}
}

impl Reader<'_, '_> {
    fn read(&mut self, text: &str, origin: Origin, depth: usize) {
        let mut rest = text;
        while let Some(c) = rest.chars().next() {
            let start = text.len() - rest.len();
            let place = |rest: &str| match origin {
                Origin::Text(at) => Span::new(at + start, at + text.len() - rest.len()),
                Origin::Macro(call) => call,
            };
            rest = &rest[c.len_utf8()..];
            let own = c.to_string();
            let typeset = match c {
                '%' | '#' if starts_comment(c, &text[..start]) => {
                    rest = rest.trim_start_matches(|c| !is_line_break(c));
                    self.comments.push(place(rest));
                    ""
                }
                '\\' => match self.expand(&mut rest).filter(|_| depth < MACRO_DEPTH) {
                    Some(body) => {
                        self.read(&body, Origin::Macro(place(rest)), depth + 1);
                        ""
                    }
                    None => self.command(&mut rest),
                },
                '^' if rest.starts_with('{') => self.superscript(&mut rest),
                '{' => {
                    // Outside a formula, braces that stand free are those of a set.
                    let is_free =
                        text[..start].ends_with([' ', '(', '<']) && !rest.starts_with('\\');
                    let is_set = is_free && self.environments == 0 && depth == 0;
                    self.groups.push(if is_set { "}" } else { "" });
                    if is_set { "{" } else { "" }
                }
                '}' => self.groups.pop().unwrap_or("}"),
                '$' => "",
                '&' => "\t",
                ' ' | '\t' | '~' if self.writer.text().ends_with([' ', '\t']) => "",
                '\t' | '~' => " ",
                _ if is_line_break(c) && self.has_rows && self.environments > 0 => "  ",
                _ => &own,
            };
            self.writer.put(typeset, place(rest));
        }
    }

    fn superscript(&mut self, rest: &mut &str) -> &'static str {
        for (source, typeset) in [("{\\prime}", "'"), ("{-1}", "⁻¹"), ("{=}", "^=")] {
            if let Some(after) = rest.strip_prefix(source) {
                *rest = after;
                return typeset;
            }
        }
        *rest = &rest[1..];
        self.groups.push(")");
        "^("
    }

    /// The body of the text's own macro that starts `rest`, with its arguments put in.
    fn expand(&mut self, rest: &mut &str) -> Option<String> {
        let name = command_name(rest);
        let (_, arity, body) = self.macros.iter().rev().take(500).find(|it| it.0 == name)?;
        let (mut after, mut body) = (&rest[name.len()..], body.clone());
        for number in 1..=*arity {
            let (mark, argument) = (format!("#{number}"), group(&mut after, '{', '}')?);
            self.work += body.len() + body.matches(&mark).count() * argument.len();
            body = (self.work < MACRO_WORK).then(|| body.replace(&mark, argument))?;
        }
        self.work += 1 + body.len();
        (self.work < MACRO_WORK).then(|| {
            *rest = after;
            body
        })
    }

    fn define(&mut self, rest: &mut &str) -> Option<()> {
        *rest = rest.strip_prefix('*').unwrap_or(rest);
        let name = match group(rest, '{', '}') {
            Some(name) => name.strip_prefix('\\')?,
            None => {
                let name = command_name(rest.strip_prefix('\\')?);
                *rest = &rest[1 + name.len()..];
                name
            }
        };
        let arity = group(rest, '[', ']').map_or(Some(0), |arity| arity.parse::<u8>().ok())?;
        self.macros.push((name.to_owned(), arity.into(), group(rest, '{', '}')?.to_owned()));
        Some(())
    }

    fn environment(&mut self, rest: &mut &str, begins: bool) {
        let name = group(rest, '{', '}').unwrap_or_default().trim_end_matches('*');
        let has_columns = is_in("array tabular alignat xalignat alignedat IEEEeqnarray", name);
        if begins && (has_columns || name == "frame") {
            skip_arguments(rest);
        }
        if has_columns || is_in("align aligned flalign eqnarray gather gathered split", name) {
            self.environments = (self.environments + 2 * usize::from(begins)).saturating_sub(1);
        }
    }

    /// What the command after a backslash typesets. An unknown one is a name, or else a font.
    fn command<'t>(&mut self, rest: &mut &'t str) -> &'t str {
        let name = command_name(rest);
        let Some(c) = rest.chars().next() else { return "" };
        let (own, after) = rest.split_at(name.len().max(c.len_utf8()));
        *rest = after;
        match own {
            "\\" => {
                let mut ahead = *rest;
                let space = group(&mut ahead, '[', ']');
                if space.is_some_and(|it| {
                    it.ends_with(char::is_alphabetic) && it.contains(char::is_numeric)
                }) {
                    *rest = ahead;
                }
                return "\n";
            }
            "[" | "]" => return "\n",
            "(" | ")" | "!" => return "",
            "," | ";" | ":" | ">" => return " ",
            "begin" | "end" => {
                self.environment(rest, own == "begin");
                return "\n";
            }
            "frac" if rest.starts_with('{') => {
                *rest = &rest[1..];
                self.groups.push(")/");
                return "(";
            }
            "xrightarrow" => {
                skip_arguments(rest);
                return " →";
            }
            _ if is_in(DEFINITIONS, name) => drop(self.define(rest)),
            _ if is_in(DROPPED, name) => skip_arguments(rest),
            _ if is_in(STYLES, name) => *rest = rest.trim_start_matches([' ', '.']),
            _ => {
                let sign = SIGNS.iter().find(|(names, _)| is_in(names, name));
                let is_font = !name.is_empty() && rest.starts_with('{') && !rest.starts_with("{}");
                if self.writer.text().ends_with(is_name_char) && sign.is_none() && !name.is_empty()
                {
                    let is_index = self.writer.text().ends_with('_');
                    self.writer.add(if is_index { "" } else { " " });
                }
                return sign.map_or(if is_font { "" } else { own }, |(_, sign)| sign);
            }
        }
        ""
    }
}
