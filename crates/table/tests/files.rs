//! Files that are damaged, or that careless programs wrote.

use std::fs;

use rand::{Rng, SeedableRng};
use slotwood_table::{Dialect, Error, Options, PAGE_LEN, PageNo, Table, Tables};
use tempfile::NamedTempFile;

/// Keys 0 to 63 under the root, page 3, in the leaves 1, 2, 4 and 5. Page 6 is free.
fn sound(dialect: Dialect) -> Vec<u8> {
    let file = NamedTempFile::new().unwrap();
    let mut options = Options::default();
    options.dialect = Some(dialect);
    let mut table = Table::open(&file, options).unwrap();
    (0..64).for_each(|key| _ = table.insert(key, b"value").unwrap());
    let page = table.alloc_page().unwrap();
    table.free_page(page).unwrap();
    assert!(
        page == PageNo(6) && table.free_page(page).is_err() && table.free_page(PageNo(3)).is_err()
    );
    table.close().unwrap();
    fs::read(file).unwrap()
}

fn saved(bytes: &[u8]) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    file
}

fn with_word(mut bytes: Vec<u8>, page: usize, offset: usize, word: u64) -> Vec<u8> {
    bytes[page * PAGE_LEN + offset..][..8].copy_from_slice(&word.to_le_bytes());
    bytes
}

const DIALECTS: [(Dialect, u64); 2] = [(Dialect::Number, 1), (Dialect::Offset, 4096)];

#[test]
fn damage_is_named_and_the_file_is_left_as_it_was() {
    for (dialect, unit) in DIALECTS {
        for (page, offset, word, text) in [
            (0, 8, 7 * unit, "page 0: the root link"),
            (3, 120, 0, "page 3: its link to child 0"),
            (3, 136, 4097, "page 3: its link to child 1"),
            (3, 136, 3 * unit, "page 3: it has page 3 as a child"),
            (2, 8, 16 << 32 | 2, "page 2: its leaf flag"),
            (2, 8, 32 << 32 | 1, "page 2: its key count"),
            (2, 8, 1, "page 2: it has no keys"),
            (2, 256, 16, "page 2: its keys must ascend"),
            (2, 128, 3, "page 2: it holds the key 3"),
            (6, 0, 6 * unit, "page 6: its free link leads back"),
            (6, 0, 2 * unit, "page 6: its free link names page 2"),
        ] {
            let bytes = with_word(sound(dialect), page, offset, word);
            let file = saved(&bytes);
            let mut table = Table::open(&file, Options::default()).unwrap();
            let fault = table.check().unwrap().faults[0].to_string();
            assert!(fault.starts_with(text), "{fault}");
            assert!(matches!(table.insert(99, b"v"), Err(Error::Damaged(_))));
            assert!((0..64).all(|key| {
                table.find(key).map_or(true, |value| value.is_none_or(|value| value == b"value"))
            }));
            drop(table);
            assert!(fs::read(file).unwrap() == bytes);
        }
    }
    assert!(matches!(Table::open(saved(b"short"), Options::default()), Err(Error::Damaged(_))));
}

#[test]
fn a_careless_writers_file_is_reported_read_and_mended() {
    for (dialect, unit) in DIALECTS {
        let changed = |page, offset, word| with_word(sound(dialect), page, offset, word);
        for (bytes, text, faults_left) in [
            (changed(2, 0, 6 * unit), "page 2: its parent link", 0),
            (changed(3, 0, unit), "page 3: its parent link", 0),
            (changed(1, 120, 6 * unit), "page 1: its link to the next leaf", 0),
            (changed(0, 16, 4), "page 0: the page count", 0),
            (changed(6, 0, 7 * unit), "page 6: its free link names the page after", 0),
            ([sound(dialect), vec![1; 8]].concat(), "page 7: the file ends inside", 0),
            (changed(0, 0, 0), "page 6: it is neither", 1),
        ] {
            let file = saved(&bytes);
            let mut table = Table::open(&file, Options::default()).unwrap();
            assert!(table.check().unwrap().faults[0].to_string().starts_with(text), "{text}");
            assert_eq!(table.range(..).unwrap().map(Result::unwrap).count(), 64);
            table.sync().unwrap();
            assert!(fs::read(&file).unwrap() == bytes);
            (64..200).for_each(|key| assert!(table.insert(key, b"v").unwrap()));
            let report = table.check().unwrap();
            assert_eq!(
                (report.faults.len(), report.records, table.dialect()),
                (faults_left, 200, dialect),
                "{text}"
            );
        }
    }
}

#[test]
fn a_root_that_is_also_free_is_an_empty_tree() {
    let bytes =
        with_word(with_word(with_word(vec![0; 2 * PAGE_LEN], 0, 0, 4096), 0, 8, 4096), 0, 16, 2);
    let file = saved(&bytes);
    let mut table = Table::open(&file, Options::default()).unwrap();
    assert_eq!((table.find(1).unwrap(), table.check().unwrap().faults.len()), (None, 1));
    assert!(
        table.insert(1, b"v").unwrap()
            && table.check().unwrap().faults.is_empty()
            && table.page_count() == 2
    );
}

#[test]
fn a_link_that_fits_both_dialects_is_settled_by_a_walk_or_refused() {
    let leaf = |bytes, page| with_word(bytes, page, 8, 1 << 32 | 1);
    let base = with_word(vec![0; 4097 * PAGE_LEN], 0, 8, 4096);
    let dialect = |bytes: Vec<u8>| {
        Table::open(saved(&bytes), Options::default()).map(|table| table.dialect())
    };
    assert_eq!(dialect(leaf(base.clone(), 4096)).unwrap(), Dialect::Number);
    assert_eq!(dialect(leaf(base.clone(), 1)).unwrap(), Dialect::Offset);
    let both = leaf(leaf(base, 1), 4096);
    assert_eq!(dialect(with_word(both.clone(), 1, 0, 5)).unwrap(), Dialect::Number);
    assert!(matches!(dialect(both), Err(Error::AmbiguousDialect)));
}

#[test]
fn wild_words_cause_no_panic_or_hang() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let original = sound(Dialect::Number);
    for _ in 0..1500 {
        let mut bytes = original.clone();
        for _ in 0..random.random_range(1..4) {
            let offset = [0, 8, 12, 16, 120, 128, 136, 152][random.random_range(0..8)];
            bytes[random.random_range(0..7) * PAGE_LEN + offset] = random.random_range(0..9);
        }
        let file = saved(&bytes);
        let mut table = Table::open(&file, Options::default()).unwrap();
        assert!(table.range(..).unwrap().count() <= 65);
        if (0..100)
            .try_for_each(|key| {
                table.delete(key).and_then(|_| table.insert(key + 200, b"v")).map(drop)
            })
            .is_ok()
        {
            assert!(
                table.check().unwrap().faults.iter().all(|fault| fault.detail.contains("neither"))
            );
        }
    }
}

#[test]
fn several_tables_are_open_at_once_and_each_is_locked() {
    let first = saved(b"");
    let second = saved(b"");
    let mut tables = Tables::default();
    let id = tables.open_table(&first).unwrap();
    assert_ne!(tables.open_table(&second).unwrap(), id);
    tables.current().unwrap().insert(1, b"second").unwrap();
    assert_eq!(
        (tables.open_table(&first).unwrap(), tables.current().unwrap().find(1).unwrap()),
        (id, None)
    );
    assert!(Table::open(&first, Options::default()).err().unwrap().to_string().contains("locked"));

    let table = tables.get(id).unwrap();
    let page = table.alloc_page().unwrap();
    table.write_page(page, &[9; PAGE_LEN]).unwrap();
    assert!(table.read_page(page).unwrap() == [9; PAGE_LEN] && table.read_page(PageNo(2)).is_err());
    assert!(table.insert(1, &[1; 121]).is_err() && table.insert(1, b"a\0b").is_err());
}
