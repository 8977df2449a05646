//! Reads the input as a workload file, with the kind of key that its first byte picks. A file that
//! opens must then give every operation that it counted.
//!
//!     cargo +nightly fuzz run workload

#![no_main]

use std::io::Write;

use slotwood_workload::KeyKind::{Compound, Email, Int, Long, Pair, Text};
use slotwood_workload::{Error, WorkloadFile};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choice, input)) = input.split_first() else { return };
    let kinds = [Int, Long, Email, Text, Compound, Pair];
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(input).unwrap();
    match WorkloadFile::open(file.path(), kinds[usize::from(choice) % kinds.len()]) {
        Ok(workload) => assert_eq!(workload.to_vec().unwrap().len() as u64, workload.operations()),
        Err(error) => assert!(matches!(error, Error::Line { .. }), "{error}"),
    }
});
