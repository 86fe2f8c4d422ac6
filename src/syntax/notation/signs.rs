//! The signs that may stand between or before terms. `docs/notations.md` has the same table.

pub const COMPARISON: u8 = 5;
const PRODUCT: u8 = 8;

/// Each row binds more tightly than the one before, and says whether it groups to the right.
const INFIX: [(&[&str], bool); 10] = [
    (&["$"], true),
    (&["<=>", "iff"], true),
    (&["=>", "⊃", "implies"], true),
    (&["||", "∨", "or", "xor", "orelse"], true),
    (&["&&", "&", "∧", "and", "andalso"], true),
    (&["=", "==", "/=", "!=", "≠", "<", "<=", ">", ">=", "≈", "≡", "∈", "⊆"], false),
    (&[":", "::", "++", "@", ".", "<>"], true),
    (&["+", "-", "∪", "⊕", "plus", "minus"], false),
    (&["*", "/", "//", "%", "∩", "⊗", "∘", "!!", "div", "mod", "times"], false),
    (&["^", "**", "↑"], true),
];

/// Other ways to write a sign.
const SPELLINGS: [(&str, &str); 16] = [
    ("=⇒", "=>"),
    ("≤", "<="),
    ("⩽", "<="),
    ("=<", "<="),
    ("≥", ">="),
    ("⩾", ">="),
    ("∷", "::"),
    ("⇒", "=>"),
    ("⟹", "=>"),
    ("==>", "=>"),
    ("⇔", "<=>"),
    ("↔", "<=>"),
    ("/\\", "∧"),
    ("\\/", "∨"),
    ("⧺", "++"),
    ("≔", ":="),
];

/// Signs that open the condition of a rule.
pub const CONDITIONS: [&str; 5] = ["|", "<==", "⇐", ":|:", ":-"];

pub const ARROWS: [&str; 19] = [
    "--->", "-→", "-&gt;", "-->", "->", "|->", "~>", "→", "⟶", "➔", "➝", "➞", "↦", "⟼", "⇝", "↪",
    "⇾", "⭢", "\u{f0e0}",
];

/// Signs that are constants, like names.
pub const CONSTANTS: [char; 5] = ['⊥', '⊤', '∅', '∞', '⋄'];

pub const POSTFIX: [&str; 3] = ["⁻¹", "⁻", "!"];

/// Every sign of more than one character, or with another spelling, beside the name that it has.
pub fn spellings() -> impl Iterator<Item = (&'static str, &'static str)> {
    let infix = INFIX.iter().flat_map(|(row, _)| *row);
    let signs = infix.chain(&CONDITIONS).chain(&POSTFIX).chain(&[":="]);
    signs.map(|&sign| (sign, sign)).chain(SPELLINGS)
}

/// How tightly a listed sign or word binds, and whether it groups to the right.
pub fn listed(name: &str) -> Option<(u8, bool)> {
    (0..).zip(INFIX).find(|(_, (row, _))| row.contains(&name)).map(|(level, row)| (level, row.1))
}

/// Whatever is not listed binds like a product.
pub fn binding(name: &str) -> (u8, bool) {
    listed(name).unwrap_or((PRODUCT, false))
}

/// Whether the sign only ever stands before its one argument.
pub fn is_prefix(name: &str) -> bool {
    matches!(name, "¬" | "~" | "!" | "√" | "∼")
}
