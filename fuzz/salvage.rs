//! Salvages a crashed database of either format, with the input as edits to its file and its log.
//! Half the edits keep their page's checksum right.
//!
//!     cargo +nightly fuzz run salvage

#![no_main]

use slotwood_tests::damage::{CRASHED_FIXTURE, CRASHED_IN_FORMAT_2, exercise_salvage, forge};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((format, edits)) = input.split_first() else { return };
    let mut files = match format % 2 {
        0 => CRASHED_FIXTURE.map(<[u8]>::to_vec),
        _ => CRASHED_IN_FORMAT_2.clone(),
    };
    for &[page, low, high, byte] in edits.as_chunks().0 {
        let file = &mut files[usize::from(high >> 7)];
        let within = usize::from(u16::from_le_bytes([low, high]) & 0xfff);
        let offset = (usize::from(page) << 12 | within) % file.len();
        if high & 0x40 == 0 { forge(file, offset, byte) } else { file[offset] = byte }
    }
    exercise_salvage(&files[0], Some(&files[1]));
});
