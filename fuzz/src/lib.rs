//! What must hold of any file, whatever its bytes.

use libfuzzer_sys::Corpus;
use tuplab::claim::Problem;
use tuplab::syntax::Format;
use tuplab::syntax::diagnostic::{Diagnostic, Severity, TextEdit};
use tuplab::syntax::{complete, decode, highlight, print, read, skeleton};
use tuplab::trs::infer_sorts;

/// Does to a file all that the page does. Files of another format are left to its own target.
pub fn open(bytes: &[u8], format: Format) -> Corpus {
    let Ok(decoded) = decode(bytes) else { return Corpus::Keep };
    let text = &decoded.text;
    let highlighting = highlight(text);
    if highlighting.format != format {
        return Corpus::Reject;
    }
    assert!(highlighting.tokens.windows(2).all(|pair| pair[0].to <= pair[1].from));
    complete(text, bytes.len() * 3 / 4);
    match read(text) {
        Ok(reading) => {
            check_places(text, &reading.diagnostics);
            check_reads_back(&reading.problem);
            check_reads_back(&Problem::new(infer_sorts(&reading.problem.trs)));
            let filled = read(&TextEdit::apply(text, &skeleton(text).unwrap())).unwrap().problem;
            assert_eq!(filled.trs, reading.problem.trs);
            let is_filled = filled.interpretation().tuples.iter().all(Option::is_some);
            assert!(is_filled || filled.method.guards().is_some());
        }
        Err(errors) => {
            assert_eq!(errors[0].severity, Severity::Error);
            check_places(text, &errors);
        }
    }
    Corpus::Keep
}

fn check_reads_back(problem: &Problem) {
    let text = print(problem);
    assert_eq!(read(&text).expect(&text).problem, *problem, "{text}");
}

/// Every underline and every fix lies inside the text.
pub fn check_places(text: &str, diagnostics: &[Diagnostic]) {
    let length = text.encode_utf16().count();
    for diagnostic in diagnostics {
        assert!(diagnostic.range.from <= diagnostic.range.to && diagnostic.range.to <= length);
        for edit in diagnostic.fixes.iter().flat_map(|fix| &fix.edits) {
            assert!(edit.from <= edit.to && edit.to <= length);
        }
    }
}
