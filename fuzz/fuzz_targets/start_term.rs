#![no_main]

use libfuzzer_sys::fuzz_target;
use std::sync::LazyLock;
use tuplab::limits::TERM_DEPTH;
use tuplab::syntax::{Node, Printer, read, read_start_term};
use tuplab::trs::Signature;

static SIGNATURE: LazyLock<Signature> = LazyLock::new(|| {
    let text =
        "0 : n\ns : n -> n\n+, *, f : n -> n -> n\nnil : l\ncons, :: : n -> l -> l\ns x -> x";
    read(text).unwrap().problem.trs.signature
});

fuzz_target!(|text: &str| {
    match read_start_term(text, &SIGNATURE, text.len().is_multiple_of(2)) {
        Ok(term) if term.nodes.len() <= TERM_DEPTH => {
            let printed = Printer::new(&SIGNATURE).term(&Node::tree(&term.nodes), &term.vars);
            assert_eq!(read_start_term(&printed, &SIGNATURE, true).unwrap(), term);
        }
        Ok(_) => {}
        Err(errors) => tuplab_fuzz::check_places(text, &errors),
    }
});
