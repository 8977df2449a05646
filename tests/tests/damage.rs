//! The file of format version 1, whole and damaged.

use rand::{Rng, SeedableRng};
use slotwood::{ErrorKind, Result};
use slotwood_disk::PAGE_LEN;
use slotwood_tests::Contents;
use slotwood_tests::damage::{
    CRASHED_FIXTURE, FIXTURE, UPGRADED_FIXTURE, exercise, exercise_salvage, forge, options_for,
};

fn read(bytes: &[u8]) -> Result<Contents> {
    Contents::of(&options_for(bytes).read_only().open("db")?)
}

fn expected() -> Contents {
    let len = |key| if key == 7 { 17_000 } else { key as usize };
    Contents {
        values: (0..120).map(|key| (key, vec![key as u8; len(key)])).collect(),
        index: (0..30).map(|key| (format!("{key:0200}"), key)).collect(),
    }
}

fn pages_in_use(bytes: &[u8]) -> Vec<usize> {
    let pages = bytes.chunks(PAGE_LEN).enumerate();
    pages.filter(|(_, page)| page.iter().any(|&byte| byte != 0)).map(|(number, _)| number).collect()
}

#[test]
fn format_1_opens_whole() {
    assert_eq!(read(FIXTURE).unwrap(), expected());
    let database = options_for(FIXTURE).open("db").unwrap();
    assert_eq!(database.check().unwrap().faults, []);
    let transaction = database.read().unwrap();
    let pairs = transaction.tree::<(i16, String, Vec<u8>)>("tuples").unwrap();
    assert_eq!(pairs.get((-2, "a\0b", [0, 255])).unwrap().unwrap(), "tuple");
}

#[test]
fn format_1_recovers_from_its_log() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("crashed.db");
    std::fs::write(&path, CRASHED_FIXTURE[0]).unwrap();
    std::fs::write(path.with_extension("db-pagelog"), CRASHED_FIXTURE[1]).unwrap();
    assert_eq!(Contents::of(&slotwood::Database::open(path).unwrap()).unwrap(), expected());
}

#[test]
fn any_changed_byte_gives_the_right_data_or_an_error_that_names_the_page() {
    let (mut bytes, expected) = (UPGRADED_FIXTURE.clone(), expected());
    let (pages, mut refused) = (pages_in_use(&bytes), 0);
    // A page that is all zeros is never read, so one byte stands for the others.
    let offsets =
        (0..bytes.len()).filter(|at| pages.contains(&(at / PAGE_LEN)) || at % PAGE_LEN == 0);
    for offset in offsets {
        bytes[offset] ^= 1 << (offset % 8);
        match read(&bytes) {
            Ok(contents) => assert_eq!(contents, expected, "byte {offset}"),
            Err(error) => {
                assert!(
                    error.to_string().contains(&format!("page {} ", offset / PAGE_LEN)),
                    "byte {offset}: {error}"
                );
                refused += 1;
            }
        }
        bytes[offset] = UPGRADED_FIXTURE[offset];
    }
    assert!(refused > 12 * PAGE_LEN);
}

#[test]
fn any_truncation_is_refused() {
    for len in 0..FIXTURE.len() {
        let error = read(&FIXTURE[..len]).unwrap_err();
        assert!(
            matches!(error.kind(), ErrorKind::Damaged | ErrorKind::NotADatabase),
            "{len}: {error}"
        );
        assert!(error.to_string().contains("page "), "{len}: {error}");
    }
}

#[test]
fn forged_pages_cause_no_panic_or_hang() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    for round in 0..6000 {
        let mut bytes = if round % 4 == 0 { FIXTURE.to_vec() } else { UPGRADED_FIXTURE.clone() };
        let pages = pages_in_use(&bytes);
        for _ in 0..random.random_range(1..4) {
            // Headers, first entries and slots matter most, and small numbers make cycles.
            let within = [16..40, 16..120, PAGE_LEN - 24..PAGE_LEN, 0..PAGE_LEN]
                [random.random_range(0..4)]
            .clone();
            let offset =
                pages[random.random_range(0..pages.len())] * PAGE_LEN + random.random_range(within);
            let byte = if random.random() { random.random_range(0..34) } else { random.random() };
            forge(&mut bytes, offset, byte);
        }
        exercise(&bytes);
        if round % 3 == 0 {
            exercise_salvage(&bytes, None);
        }
    }
}
