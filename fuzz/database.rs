//! Opens and uses a database file: the input as it is, and the fixture with the input as forged edits.
//!
//!     cargo +nightly fuzz run database

#![no_main]

use slotwood_tests::damage::{UPGRADED_FIXTURE, exercise, forge};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    exercise(input);
    let mut bytes = UPGRADED_FIXTURE.clone();
    for &[page, low, high, byte] in input.as_chunks().0 {
        let offset = usize::from(page) << 12 | usize::from(u16::from_le_bytes([low, high]) & 0xfff);
        forge(&mut bytes, offset % UPGRADED_FIXTURE.len(), byte);
    }
    exercise(&bytes);
});
