//! Which characters make names, and how those pasted from slides and PDFs are read.

/// Characters that show as nothing. They end no name and belong to none.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// Whether `c` may stand between tokens. Old Windows tools end a file with Ctrl-Z.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c) || c == '\u{1a}'
}

pub fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The digit that a raised digit stands for.
pub fn lowered(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find_map(|(raised, digit)| (raised == c).then_some(digit))
}

/// The ASCII character of which `c` is a typeset form, or else `c`.
pub fn plain(c: char) -> char {
    let nth = |first: char, index: u32| char::from_u32(first as u32 + index).unwrap_or(c);
    match c {
        '\0'..='\x7f' => c,
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '∸' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' => '*',
        '’' | '‘' | '′' | '´' => '\'',
        '⁄' | '∕' | '÷' => '/',
        '∶' => ':',
        'ˆ' => '^',
        'ℎ' => 'h',
        '！'..='～' => nth('!', c as u32 - '！' as u32),
        // Unicode's mathematical alphabets are runs of A-Z and a-z, and of 0-9.
        '\u{1d400}'..='\u{1d6a3}' => match (c as u32 - 0x1d400) % 52 {
            index @ 0..26 => nth('A', index),
            index => nth('a', index - 26),
        },
        '\u{1d7ce}'..='\u{1d7ff}' => nth('0', (c as u32 - 0x1d7ce) % 10),
        _ => c,
    }
}

/// Whether `c` may be part of a `.tup` name without bars. Outside ASCII that is all but signs and
/// punctuation, so that every script's letters and marks count, and emoji too.
pub fn is_name_char(c: char) -> bool {
    match plain(c) {
        c if c.is_ascii() => c.is_ascii_alphanumeric() || c == '_' || c == '\'',
        'ª' | 'µ' | 'º' | '\u{200c}' | '\u{200d}' | '々' => true,
        '\u{80}'..='\u{bf}' | '\u{2000}'..='\u{206f}' | '\u{2190}'..='\u{22ff}' => false,
        '\u{2308}'..='\u{230b}' | '\u{2329}' | '\u{232a}' | '\u{27c0}'..='\u{27ff}' => false,
        '\u{2900}'..='\u{2aff}' | '\u{3000}'..='\u{301f}' | '\u{fffd}' => false,
        c => !is_blank(c) && lowered(c).is_none(),
    }
}

/// The name that a word without bars stands for.
pub fn plain_name(word: &str) -> String {
    if word.is_ascii() {
        return word.to_owned();
    }
    let mut name = String::new();
    for c in word.chars().filter(|&c| !is_invisible(c)) {
        match c {
            'ﬀ' => name.push_str("ff"),
            'ﬁ' => name.push_str("fi"),
            'ﬂ' => name.push_str("fl"),
            'ﬃ' => name.push_str("ffi"),
            'ﬄ' => name.push_str("ffl"),
            // In formats whose names may hold signs, `×` and `*` can be two symbols.
            _ if matches!(plain(c), '*' | '/') => name.push(c),
            _ => name.push(plain(c)),
        }
    }
    name
}

pub fn is_numeral(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit())
}

/// A name as `.tup` writes it: between bars unless it is all letters, digits, `_` and `'`.
pub fn spell(name: &str) -> String {
    let is_bare = |c: char| is_name_char(c) && (c.is_ascii() || c.is_alphanumeric());
    // Without bars, `_` is a wildcard.
    if !matches!(name, "" | "_") && name.chars().all(is_bare) && plain_name(name) == name {
        name.to_owned()
    } else {
        between_bars(name)
    }
}

/// Writes a bar, a line break or a control character as `\u{7c}`; any other backslash is itself.
pub fn between_bars(name: &str) -> String {
    let mut text = String::from("|");
    for (offset, c) in name.char_indices() {
        if c == '|' || c.is_control() || is_line_break(c) || name[offset..].starts_with("\\u{") {
            text.extend(c.escape_unicode());
        } else {
            text.push(c);
        }
    }
    text + "|"
}

/// The name that [`between_bars`] wrote as `inner`, without the bars.
pub fn unescape(inner: &str) -> String {
    let mut pieces = inner.split("\\u{");
    let mut name = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let escape = piece.split_once('}').and_then(|(digits, rest)| {
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
        });
        match escape {
            Some((c, rest)) => name.extend(std::iter::once(c).chain(rest.chars())),
            None => name.extend(["\\u{", piece]),
        }
    }
    name
}
