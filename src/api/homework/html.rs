//! The text that a student pasted into a platform's text box, which comes back as HTML.

/// Tags that stand for the end of a line.
const BLOCKS: [&str; 12] =
    ["p", "div", "li", "tr", "pre", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6"];

/// Elements that hold nothing of the student's. Canvas heads each entry with the student's name.
const SKIPPED: [&str; 4] = ["title", "style", "script", "h1"];

/// The named characters that editors write, of those that a problem may hold.
const ENTITIES: &str = "lt< gt> amp& quot\" apos' nbsp\u{a0} rarr→ rArr⇒ lang⟨ rang⟩ ge≥ le≤ times× \
                        middot· minus− infin∞ sup2² sup3³ cup∪ empty∅ sube⊆ supe⊇ lambdaλ rsquo’";

/// The address of a link counts as text too, on a line of its own, if it has a fragment.
pub fn text_of(html: &str) -> String {
    let mut text = String::new();
    let mut addresses = String::new();
    let (mut skipped, mut is_preformatted) = (None, false);
    let mut rest = html;
    // Where no tag breaks the lines, the source's own line breaks are all that there is.
    let has_breaks = ["<br", "<BR", "</p>", "</P>"].iter().any(|tag| html.contains(tag));
    while !rest.is_empty() {
        if let Some((tag, after)) = tag_at(rest) {
            let closes = tag.starts_with('/');
            let name = tag.trim_start_matches('/').split([' ', '/', '\n', '\t']).next();
            let name = name.unwrap_or_default().to_ascii_lowercase();
            match &*name {
                "br" => text.push('\n'),
                name if BLOCKS.contains(&name) && !text.ends_with('\n') => text.push('\n'),
                _ => {}
            }
            if name == "pre" {
                is_preformatted = !closes;
            }
            if let Some(address) = tag.split("href=\"").nth(1).and_then(|it| it.split('"').next())
                && address.contains('#')
            {
                addresses += &format!("\n# {}", decoded(address));
            }
            if SKIPPED.contains(&&*name) && (skipped.is_none() || skipped == Some(name.clone())) {
                skipped = (!closes).then_some(name);
            }
            rest = after;
            continue;
        }
        let end =
            rest.bytes().skip(1).position(|byte| byte == b'<').map_or(rest.len(), |at| at + 1);
        let (piece, after) = rest.split_at(end);
        // Editors break the source after a tag too, which must not double the line break.
        let piece = if has_breaks && !is_preformatted && text.ends_with('\n') {
            piece.trim_start_matches(['\r', '\n'])
        } else {
            piece
        };
        if skipped.is_none() {
            text += &decoded(piece);
        }
        rest = after;
    }
    (text.trim_start_matches('\n').to_owned() + &addresses).replace('\u{a0}', " ")
}

/// The inside of the tag or comment that `html` starts with, and what follows it. A tuple that
/// nobody escaped is no tag: it has a comma outside quotes.
fn tag_at(html: &str) -> Option<(&str, &str)> {
    if let Some(comment) = html.strip_prefix("<!--") {
        return Some(("", comment.split_once("-->").map_or("", |(_, after)| after)));
    }
    let inside = html.strip_prefix('<')?;
    if !inside.starts_with(|c: char| c.is_ascii_alphabetic() || c == '/' || c == '!') {
        return None;
    }
    let mut is_quoted = false;
    let end = inside.find(|c| {
        is_quoted ^= c == '"';
        c == '<' || !is_quoted && matches!(c, '>' | ',')
    })?;
    Some((&inside[..end], inside[end..].strip_prefix('>')?))
}

fn decoded(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut result = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once(';').and_then(|(name, after)| Some((character(name)?, after))) {
            Some((character, after)) => result.extend([character].into_iter().chain(after.chars())),
            None => result.extend(["&", piece]),
        }
    }
    result
}

fn character(name: &str) -> Option<char> {
    let Some(number) = name.strip_prefix('#') else {
        return ENTITIES.split(' ').find_map(|entry| entry.strip_prefix(name)?.parse().ok());
    };
    let hexadecimal = number.strip_prefix(['x', 'X']).map(|it| u32::from_str_radix(it, 16));
    char::from_u32(hexadecimal.unwrap_or_else(|| number.parse()).ok()?)
}
