#![no_main]

use libfuzzer_sys::fuzz_target;
use tuplab::limits::LINK_BYTES;
use tuplab::link::{pack, unpack};

fuzz_target!(|text: &str| {
    for unpacked in [unpack(text), unpack(&format!("1.{text}"))].into_iter().flatten() {
        assert!(unpacked.len() <= LINK_BYTES);
    }
    // Packing is slow, so only some inputs take the round trip.
    if text.len().is_multiple_of(16) {
        let packed = pack(text);
        assert_eq!(unpack(&packed).as_deref(), Ok(text));
        let cut = &packed[..packed.len() - 1 - text.len() % 7];
        assert!(unpack(cut).is_err());
    }
});
