//! Files as people save and paste them give the clean file's result.

use crate::{SAMPLES, assert_refused, diagnostics, problem, underlined};
use tuplab::syntax::diagnostic::Severity;
use tuplab::syntax::{decode, print};

#[test]
fn every_format_survives_editors_and_chat_windows() {
    let changes: [fn(&str) -> String; 11] = [
        |text| format!("\u{feff}{text}"),
        |text| text.replace('\n', "\r\n"),
        |text| text.replace('\n', "\r"),
        |text| text.replace("  ", "\t"),
        |text| text.trim_end().to_owned(),
        |text| format!("\n\n  {text}\n\n\u{1a}"),
        |text| text.replace("  ", "\u{a0}\u{200b}"),
        |text| text.replace(" -> ", " → ").replace(" => ", " ⇒ "),
        |text| format!("```text\n{text}```\n"),
        |text| format!("Here it is:\r\n\r\n~~~\r\n{text}~~~\r\nThanks"),
        |text| format!("{text}```"),
    ];
    for (text, change) in SAMPLES.into_iter().flat_map(|text| changes.map(|change| (text, change)))
    {
        assert_eq!(problem(&change(text)), problem(text), "{}", change(text));
    }
}

#[test]
fn every_format_takes_names_in_any_script() {
    for name in ["длина", "長さ", "लंबाई", "📏", "👩‍🏫"] {
        let renamed = |text: &str| problem(&text.replace("inc", name));
        for text in SAMPLES {
            assert_eq!(renamed(text).trs.signature.symbols[5].name, name);
            assert_eq!(problem(&print(&renamed(text))), renamed(SAMPLES[0]));
        }
    }
}

#[test]
fn unicode_is_decoded_with_or_without_its_mark() {
    let text = "vars x\n📏 x → x\n";
    for marked in [text.to_owned(), format!("\u{feff}{text}")] {
        for bytes in [
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        ] {
            let decoded = decode(&bytes).unwrap();
            assert_eq!((&*decoded.text, decoded.diagnostics), (text, Vec::new()));
        }
    }
}

#[test]
fn a_code_page_is_guessed_aloud() {
    let decoded = decode(b"vars x\ngr\xf6\xdfe x\x92 \x96> x\xb2").unwrap();
    assert_eq!(decoded.text, "vars x\ngröße x’ –> x²");
    let [warning] = &decoded.diagnostics[..] else { panic!() };
    assert_eq!((warning.severity, warning.line, warning.column), (Severity::Warning, 2, 3));
    assert!(warning.message.contains("Windows-1252"));
}

#[test]
fn what_is_no_text_is_named() {
    for (bytes, cause) in [
        (&b"%PDF-1.7"[..], "a PDF"),
        (b"PK\x03\x04", "Word"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\x01\x02", "binary"),
        (b"\xff\xfea\0b", "cut off"),
    ] {
        assert!(decode(bytes).unwrap_err()[0].message.contains(cause));
    }
}

#[test]
fn colour_codes_are_named() {
    for text in SAMPLES {
        assert_refused(&format!("\x1b[32m{text}\x1b[0m"), "colour codes");
    }
}

#[test]
fn underlines_land_on_the_right_characters() {
    for line_break in ["\n", "\r\n", "\r"] {
        let text =
            "\u{feff}Voilà:\n```\nvars x ÿ # 🙂\n\t📏 x → pair x ÿ\n```".replace('\n', line_break);
        let error = &diagnostics(&text)[0];
        assert_eq!((error.line, error.column, &*underlined(&text, error.range)), (4, 15, "ÿ"));
    }
}
