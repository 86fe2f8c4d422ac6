//! A proof as a LaTeX document. It needs only pdflatex and the AMS packages, whatever the names.

use super::outline::{Block, outline};
use crate::view::math::{Math, Phrase};
use crate::view::proof::ProofView;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[utf8]{inputenc}
\usepackage{amsmath,amssymb}
\setlength{\parindent}{0pt}
\newcommand{\proofline}[1]{\par\hangindent=\dimexpr1.5em*#1+2em\relax\noindent\hspace*{\dimexpr1.5em*#1\relax}}
\begin{document}
\raggedright
";

/// TeX allows 255 nested groups, and a fraction opens several.
const GROUP_DEPTH: usize = 40;

/// A longer name or number may be broken across lines.
const UNBROKEN_LENGTH: usize = 40;

/// Letters that every LaTeX sets as they are.
const ACCENTED: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ";

/// Each sign, followed by what sets it in mathematics.
const SIGNS: &str = r"⟦[\![ ⟧]\!] ⟨\langle ⟩\rangle ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil {\{ }\} <{<} >{>}
    |{|} \\backslash ~{\sim} ^{\wedge} −- ·\cdot ×\times ≥\geq ≤\leq ≱\ngeq ≠\neq ⊇\supseteq ⊉\nsupseteq
    ∪\cup ∈\in →\to ↦\mapsto ∞\infty ∅\emptyset ⊥\bot □\square …\ldots ⋯\cdots ∧\wedge ∨\vee ′{}' ⁺{}^+
    ⁰{}^0 ¹{}^1 ²{}^2 ³{}^3 ⁴{}^4 ⁵{}^5 ⁶{}^6 ⁷{}^7 ⁸{}^8 ⁹{}^9 ⁿ{}^n ᵏ{}^k ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3
    α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu
    ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta
    Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega";

fn sign(letter: char) -> Option<&'static str> {
    SIGNS.split_whitespace().find_map(|entry| entry.strip_prefix(letter))
}

pub fn latex(view: &ProofView) -> String {
    document(outline(view))
}

/// A document with one sentence in it.
pub fn latex_note(sentence: &str) -> String {
    document(vec![Block::Paragraph(vec![sentence.into()])])
}

fn document(blocks: Vec<Block>) -> String {
    let mut out =
        Latex { text: PREAMBLE.to_owned(), line_start: PREAMBLE.len(), ..Latex::default() };
    for block in blocks {
        match block {
            Block::Heading(title) => out.text.extend(["\n\\section*{", title, "}"]),
            Block::Paragraph(prose) => {
                out.text.push_str("\n\\par\\smallskip ");
                out.prose(&prose);
            }
            Block::Line(indent, prose) => {
                out.text.push_str(&format!("\\proofline{{{indent}}}"));
                out.prose(&prose);
            }
        }
        out.text.push('\n');
        out.line_start = out.text.len();
    }
    out.text + "\\end{document}\n"
}

/// One formula, to stand in a fragment that defines the colours `tuplabcost` and `tuplabsize`.
pub fn typeset(math: &Math) -> String {
    let mut out = Latex { is_coloured: true, ..Latex::default() };
    match math {
        Math::Word { text } => out.escaped(text),
        _ => out.prose(&[math.clone().into()]),
    }
    out.text
}

#[derive(Default)]
struct Latex {
    text: String,
    line_start: usize,
    is_coloured: bool,
}

impl Latex {
    /// Appends one whole token. Source lines stay short, since TeX reads only so much of one.
    fn push(&mut self, token: &str) {
        const LINE_LENGTH: usize = 400;
        if self.text.len() - self.line_start > LINE_LENGTH && token != " " {
            self.text.push_str("%\n");
            self.line_start = self.text.len();
        }
        self.text.push_str(token);
    }

    fn prose(&mut self, prose: &[Phrase]) {
        for phrase in prose {
            match phrase {
                Phrase::Text { text } => self.escaped(text),
                Phrase::Math { math } => {
                    self.push("${}");
                    self.math(math, 0);
                    self.push("$");
                }
            }
        }
    }

    /// Sets text in text mode. What pdflatex has no glyph for appears as its code point.
    fn escaped(&mut self, text: &str) {
        for letter in text.chars() {
            let token = match letter {
                '#' | '$' | '%' | '&' | '_' => format!("\\{letter}"),
                '^' => r"\^{}".to_owned(),
                '"' | '`' => format!("\\texttt{{\\char{}}}", u32::from(letter)),
                '“' => "``".to_owned(),
                '”' => "''".to_owned(),
                '-' | '[' | ']' => format!("{{{letter}}}"),
                _ if letter.is_ascii_alphanumeric() || ACCENTED.contains(letter) => letter.into(),
                _ => match sign(letter) {
                    Some(command) => format!("${command}$"),
                    None if letter == ' ' || letter.is_ascii_graphic() => letter.into(),
                    None => format!("\\texttt{{[U+{:04X}]}}", u32::from(letter)),
                },
            };
            self.push(&token);
        }
    }

    /// Sets a name or a number within mathematics.
    fn named(&mut self, font: &str, name: &str) {
        let letters: Vec<char> = name.chars().collect();
        for (index, chunk) in letters.chunks(UNBROKEN_LENGTH).enumerate() {
            let chunk: String = chunk.iter().collect();
            self.push(if index > 0 { r"\allowbreak " } else { "" });
            match (sign(letters[0]), font) {
                (Some(command), _) if letters.len() == 1 => self.push(&format!("{{{command}}}")),
                (_, "") => self.push(&chunk),
                _ => {
                    self.push(&format!("\\{font}{{"));
                    self.escaped(&chunk);
                    self.push("}");
                }
            }
        }
    }

    fn operator(&mut self, text: &str) {
        if text == "→=" {
            return self.push(r"\to^{=}");
        }
        for letter in text.chars() {
            match (letter, sign(letter)) {
                (',' | ';', _) => self.push(&format!("{letter}\\allowbreak ")),
                ('<' | '>' | '+' | '=' | '(' | ')' | '[' | ']', _) => {
                    self.push(&letter.to_string())
                }
                (_, Some(command)) => self.push(&format!("{command} ")),
                _ => self.named("textrm", &letter.to_string()),
            }
        }
    }

    fn group(&mut self, before: &str, math: &Math, depth: usize) {
        self.push(&format!("{before}{{"));
        self.math(math, depth + 1);
        self.push("}");
    }

    fn math(&mut self, math: &Math, depth: usize) {
        let is_plain = |name: &str| name.bytes().all(|byte| byte.is_ascii_digit());
        match math {
            _ if depth > GROUP_DEPTH => self.push(r"\ldots "),
            Math::Number { text } => self.named(if is_plain(text) { "" } else { "textrm" }, text),
            Math::Variable { name } => {
                let is_letter = matches!(name.as_bytes(), [letter] if letter.is_ascii_alphabetic());
                self.named(if is_letter || is_plain(name) { "" } else { "textit" }, name);
            }
            Math::Symbol { name, .. } => self.named("textsf", name),
            Math::Word { text } => self.named("textrm", text),
            Math::Operator { text } => self.operator(text),
            Math::Row { items } => items.iter().for_each(|item| self.math(item, depth)),
            Math::Apply { items } => {
                for (index, item) in items.iter().enumerate() {
                    self.push(if index > 0 { r"\allowbreak\;" } else { "" });
                    self.math(item, depth);
                }
            }
            // Delimiters of a fixed size leave the formula free to break across lines.
            Math::Fenced { open, body, close } => {
                self.operator(open);
                self.math(body, depth);
                self.operator(close);
            }
            Math::Subscript { base, script } => {
                self.group("", base, depth);
                self.group("_", script, depth);
            }
            Math::Superscript { base, script } => {
                match **base {
                    Math::Subscript { .. } => self.math(base, depth),
                    _ => self.group("", base, depth),
                }
                self.group("^", script, depth);
            }
            Math::Fraction { numerator, denominator } => {
                self.group(r"\frac", numerator, depth);
                self.group("", denominator, depth);
            }
            Math::Matrix { rows } => {
                let columns = "c".repeat(rows.first().map_or(1, Vec::len));
                self.push(&format!(r"\left(\begin{{array}}{{@{{}}{columns}@{{}}}}"));
                for row in rows {
                    for (index, entry) in row.iter().enumerate() {
                        self.group(if index > 0 { "&" } else { "" }, entry, depth + 4);
                    }
                    self.push(r"\\");
                }
                self.push(r"\end{array}\right)");
            }
            Math::Cost { body } if self.is_coloured => {
                self.group(r"\textcolor{tuplabcost}", body, depth);
            }
            Math::Size { body } if self.is_coloured => {
                self.group(r"\textcolor{tuplabsize}", body, depth);
            }
            Math::Cost { body } | Math::Size { body } => self.math(body, depth),
        }
    }
}
