//! Loads the input as rows or JSON lines, with options from its first byte. Whatever loads must
//! survive a dump and a load in both formats.
//!
//!     cargo +nightly fuzz run rows

#![no_main]

use slotwood::rows::{self, DumpOptions, LoadOptions, json};
use slotwood::{Database, ErrorKind, KeyType, ReadTransaction};

fn database() -> Database {
    Database::options().pool_bytes(1).in_memory().unwrap()
}

fn to_json(transaction: &ReadTransaction<'_>) -> Vec<u8> {
    let mut lines = Vec::new();
    json::dump_all(transaction, &mut lines).unwrap();
    lines
}

fn assert_round_trips(original: &ReadTransaction<'_>) {
    let lines = to_json(original);
    let (mut dumping, mut loading) = (DumpOptions::default(), LoadOptions::default());
    (dumping.has_header, loading.has_header) = (true, true);
    let database = database();

    let copy = database.write().unwrap();
    json::load_all(&copy, &lines[..], &LoadOptions::default()).unwrap();
    assert_eq!(to_json(&copy), lines);
    copy.abort();

    let copy = database.write().unwrap();
    for (name, _) in original.trees().unwrap() {
        let mut text = Vec::new();
        rows::dump_with(original, &name, &mut text, &dumping).unwrap();
        rows::load(&copy, &name, &text[..], &loading).unwrap();
    }
    assert_eq!(to_json(&copy), lines);
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((flags, input)) = input.split_first() else { return };
    let is_set = |bit: u8| flags >> bit & 1 == 1;
    let mut options = LoadOptions::default();
    options.has_header = is_set(2);
    options.takes_rest = is_set(3);
    options.skipped_lines = is_set(4).into();
    options.key_types = is_set(5).then(|| vec![KeyType::I16, KeyType::Bytes]);
    options.delimiter = [None, Some(','), Some(' '), Some('¦')][usize::from(flags >> 6)];

    let database = database();
    let transaction = database.write().unwrap();
    let loaded = match (is_set(0), is_set(1)) {
        (false, _) => rows::load(&transaction, "t", input, &options),
        (true, false) => json::load(&transaction, "t", input, &options),
        (true, true) => json::load_all(&transaction, input, &options),
    };
    match loaded {
        Ok(_) => assert_round_trips(&transaction),
        Err(error) => {
            assert!(error.kind() == ErrorKind::BadInput && error.to_string().starts_with("line "));
        }
    }
});
