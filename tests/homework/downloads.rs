use crate::{double_at, opened, zip};
use tuplab::api::homework::download::open_whole;
use tuplab::limits::{ZIP_BYTES, ZIP_ENTRIES};
use tuplab::random::Random;

/// Each hand-in as `path: text`, or `path! fault`.
fn listed(zip: &[u8]) -> Vec<String> {
    let line = |path, text| match text {
        Ok(text) => format!("{path}: {text}"),
        Err(fault) => format!("{path}! {fault}"),
    };
    opened(zip).into_iter().map(|hand_in| line(hand_in.path, hand_in.text)).collect()
}

/// Where the zip's directory has the unpacked size of its first file.
fn declared_size(zip: &[u8]) -> usize {
    zip.windows(4).position(|it| it == b"PK\x01\x02").unwrap() + 24
}

#[test]
fn litter_is_skipped_and_what_is_no_text_is_named() {
    let download = zip(&[
        ("__MACOSX/a/._x.tup", b"\0\x05"),
        ("a/", b""),
        ("a b/", b""),
        ("a/Thumbs.db", b"\0"),
        ("a/x.tup", b"\xff\xfef\0"),
        ("b/desktop.ini", b"[a]"),
        ("b/~$notes.docx", b"\0"),
        ("c/work.pdf", b"%PDF-1.7"),
        ("c/work.docx", &zip(&[("[Content_Types].xml", b"")])),
        ("d/all.zip", &zip(&[("in/y.tup", b"g"), (".DS_Store", b"\0")])),
        ("e/cut.zip", b"PK\x03\x04"),
    ]);
    let starts = [
        "a/x.tup: f",
        "a b/! The folder is empty.",
        "b/! The folder is empty.",
        "c/work.docx! This file is a Word document",
        "c/work.pdf! This file is a PDF",
        "d/all.zip/in/y.tup: g",
        "e/cut.zip! This zip is damaged",
    ];
    let found = listed(&download);
    assert_eq!(found.len(), starts.len(), "{found:#?}");
    assert!(found.iter().zip(starts).all(|(line, start)| line.starts_with(start)), "{found:#?}");
}

#[test]
fn pasted_text_comes_back_from_each_editors_html() {
    let text = double_at("x + 1");
    let escaped = text.replace('<', "&lt;").replace('>', "&gt;");
    let paragraph =
        |line| format!("<p dir=\"ltr\" style=\"font: a, b\"><span>{line}</span></p>\r\n");
    let bodies = [
        escaped.lines().map(paragraph).collect(),
        format!("<p>{}</p>", escaped.replace('\n', "<br>").replace(' ', "&nbsp;")),
        format!("<div class=\"text_to_html\">{}</div>", text.replace('\n', "<br />\n")),
        format!("<h1>Week 3: A Student</h1><pre>{}</pre>", escaped.replace("&lt;", "&#x3C;")),
    ];
    for body in bodies {
        let page = format!(
            "<!DOCTYPE html><html><head><title>a -> b</title></head><body>{body}</body></html>"
        );
        let found = opened(&zip(&[("onlinetext.html", page.as_bytes())])).remove(0).text.unwrap();
        assert_eq!(found.trim(), text.trim(), "{body}");
    }
}

#[test]
fn a_zip_past_a_limit_is_refused_by_its_directory() {
    let names: Vec<_> = (0..=ZIP_ENTRIES).map(|index| format!("{index}/")).collect();
    let folders: Vec<_> = names.iter().map(|name| (&**name, &b""[..])).collect();
    assert_eq!(opened(&zip(&folders[1..])).len(), ZIP_ENTRIES);
    assert!(open_whole("", &zip(&folders)).unwrap_err().contains("at most 10000 files"));

    let mut large = zip(&[("a.tup", b"f")]);
    let at = declared_size(&large);
    large[at..at + 4].copy_from_slice(&(ZIP_BYTES as u32 + 1).to_le_bytes());
    assert!(open_whole("", &large).unwrap_err().contains("at most 256 MiB"));
    // One student's zip does not keep the others from being marked.
    let found = listed(&zip(&[("a.zip", &large), ("b.tup", b"f")]));
    assert!(found[0].contains("at most 256 MiB") && found[1] == "b.tup: f", "{found:?}");
}

#[test]
fn a_file_that_is_larger_than_declared_is_not_read_in_part() {
    let mut download = zip(&[("a.tup", &[b'a'; 100_000])]);
    let at = declared_size(&download);
    download[at..at + 4].copy_from_slice(&10u32.to_le_bytes());
    assert_eq!(listed(&download), ["a.tup! This zip is damaged or cut off."]);
}

#[test]
fn a_damaged_zip_never_gives_another_text() {
    let text = double_at("x + 1");
    let whole = zip(&[("a/x.tup", text.as_bytes()), ("b/y.tup", text.as_bytes())]);
    let mut random = Random::new(1);
    for at in 4..whole.len() {
        let mut changed = whole.clone();
        changed[at] ^= random.pick(&[1, 16, 128, 255]);
        for damaged in [&changed[..], &whole[..at]] {
            let hand_ins = open_whole("download.zip", damaged).unwrap_or_default();
            assert!(hand_ins.iter().all(|it| it.text.as_ref().ok().is_none_or(|it| *it == text)));
        }
    }
}
