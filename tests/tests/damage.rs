//! The files of each format version, whole and damaged.

use rand::{Rng, SeedableRng};
use slotwood::{Database, ErrorKind, Oid, Result, rows};
use slotwood_disk::PAGE_LEN;
use slotwood_disk::simulated::SimulatedFileSystem;
use slotwood_tests::Contents;
use slotwood_tests::damage::{
    CRASHED_FIXTURE, CRASHED_FIXTURE_2, FIXTURE, FIXTURE_2, UPGRADED_FIXTURE, exercise,
    exercise_salvage, forge, options_for, put,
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

fn open_files(files: &[&[u8]]) -> Result<Database> {
    let disk = SimulatedFileSystem::default();
    ["db", "db-pagelog"].into_iter().zip(files).for_each(|(name, bytes)| put(&disk, name, bytes));
    Database::options().pool_bytes(1).file_system(disk).open("db")
}

#[test]
fn format_2_opens_whole_and_recovers_from_its_log() -> Result<()> {
    for files in [&[FIXTURE_2][..], &CRASHED_FIXTURE_2] {
        let database = open_files(files)?;
        let report = database.check()?;
        assert_eq!((report.format_version, report.faults), (2, vec![]));
        assert_eq!(Contents::of(&database)?, expected());
        let snapshot = database.snapshot()?;
        assert_eq!(snapshot.trees()?.len(), 8);
        let tuples = snapshot.tree::<(i16, String, Vec<u8>)>("tuples")?;
        assert_eq!(tuples.get((-2, "a\0b", [0, 255]))?.unwrap(), "tuple");
        let paths = snapshot.map::<String, u64>("paths")?.iter()?.map(Result::unwrap);
        assert!(
            paths.eq((0..400).map(|part| (format!("/srv/data/2026/part-{part:04}.json"), part)))
        );
        let tags = snapshot.multimap::<String, i8>("tags")?.iter()?.collect::<Result<Vec<_>>>()?;
        assert_eq!(tags, [("ash".into(), 0), ("oak".into(), -1), ("oak".into(), 4)]);
        let wide = snapshot.map::<(u128, i128, bool, [u8; 2]), (f32, f64)>("wide")?.first()?;
        assert_eq!(wide, Some(((u128::MAX, -5, true, [0, 9]), (-0.0, 1.5))));
        let index = snapshot.index::<(f64, u128)>("wide index")?;
        assert_eq!(index.get((-2.5, 7))?, Some(Oid::new(1, 2, 3, 4)));
        let mut serde = Vec::new();
        rows::dump(&snapshot, "serde", &mut serde)?;
        assert_eq!(serde, b"00112233-4455-6677-8899-aabbccddeeff\tx'03656c6d01ac02'\n");
    }
    Ok(())
}

#[test]
fn a_forged_patch_gives_the_right_data_or_an_error() {
    let [main, log] = CRASHED_FIXTURE_2;
    let last_record =
        log.chunks(PAGE_LEN).rposition(|block| block.starts_with(&[0xff; 4])).unwrap();
    // Past the record's two entries: the patch's head, and then its words.
    let (patch, mut refused) = (last_record * PAGE_LEN + 80, 0);
    for (offset, byte) in (patch..patch + 40).flat_map(|at| [0, 1, 25, 255].map(|byte| (at, byte)))
    {
        let mut log = log.to_vec();
        forge(&mut log, offset, byte);
        match open_files(&[main, &log]).and_then(|database| Contents::of(&database)) {
            Ok(contents) => assert_eq!(contents, expected(), "byte {offset}"),
            Err(error) => refused += usize::from(error.kind() == ErrorKind::Damaged),
        }
        exercise_salvage(main, Some(&log));
    }
    assert!(refused > 80);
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
