//! Pages that are whole but old, bad copies of the label and the ledger, and logs that lose commits.

use slotwood::{Database, ErrorKind, Oid, Options, Result};
use slotwood_disk::PAGE_LEN;
use slotwood_disk::simulated::SimulatedFileSystem;
use slotwood_tests::Contents;
use slotwood_tests::damage::{FIXTURE, get, put};

fn disk_with(bytes: &[u8]) -> (SimulatedFileSystem, Options) {
    let disk = SimulatedFileSystem::default();
    put(&disk, "db", bytes);
    (disk.clone(), Database::options().pool_bytes(1 << 20).file_system(disk))
}

fn fill(database: &Database, keys: std::ops::Range<u32>, byte: u8) {
    let transaction = database.write().unwrap();
    let mut values = transaction.tree_mut::<u32>("values").unwrap();
    let mut index = transaction.index_mut::<String>("index").unwrap();
    for key in keys {
        values.insert(key, vec![byte; if key == 7 { 9000 } else { 30 }]).unwrap();
        index.insert(format!("{key:040}"), Oid::new(1, 2, 3, key)).unwrap();
    }
    transaction.commit().unwrap();
}

fn filled(bytes: &[u8], keys: std::ops::Range<u32>, byte: u8) -> Vec<u8> {
    let (disk, options) = disk_with(bytes);
    fill(&options.open("db").unwrap(), keys, byte);
    get(&disk, "db")
}

/// Takes each set of pages back from `new` to `old`. Returns how often that was an error.
fn lose_writes(old: &[u8], new: &[u8], sets: impl Iterator<Item = Vec<usize>>) -> usize {
    let right = Contents::of(&disk_with(new).1.open("db").unwrap()).unwrap();
    let mut errors = 0;
    for pages in sets {
        let mut bytes = new.to_vec();
        for at in pages.iter().map(|page| page * PAGE_LEN..(page + 1) * PAGE_LEN) {
            bytes[at.clone()].copy_from_slice(&old[at]);
        }
        let (_, options) = disk_with(&bytes);
        let open = |name| options.clone().open(name);
        let read = |name| Contents::of(&open(name)?);
        let outcomes: [Result<_>; 3] = [
            read("db"),
            open("db").and_then(|database| database.backup("copy")).and_then(|()| read("copy")),
            open("db").and_then(|mut database| database.compact()).and_then(|_| read("db")),
        ];
        errors += usize::from(outcomes[0].is_err());
        for outcome in outcomes {
            match outcome {
                Ok(contents) => {
                    assert!(contents == right, "pages {pages:?} are old, and no error says so")
                }
                Err(error) => assert!(
                    error.kind() == ErrorKind::Damaged && error.to_string().contains("salvage")
                ),
            }
        }
    }
    errors
}

fn changed_pages(old: &[u8], new: &[u8]) -> Vec<usize> {
    let pairs = (0..).zip(old.chunks(PAGE_LEN).zip(new.chunks(PAGE_LEN)));
    pairs.filter(|(_, (old, new))| old != new).map(|(page, _)| page).collect()
}

#[test]
fn any_old_page_gives_the_right_rows_or_an_error() {
    for (first, second) in [(0..20, 20..1500), (0..500, 500..1500), (0..500, 0..500)] {
        let old = filled(&[], first, 1);
        let new = filled(&old, second, 2);
        let changed = changed_pages(&old, &new);
        assert!(lose_writes(&old, &new, changed.iter().map(|&page| vec![page])) >= 2);
        // The ledger is no witness when it is as old as the pages.
        assert_eq!(
            lose_writes(&old, &new, [changed[2..].to_vec(), changed[1..].to_vec()].into_iter()),
            2
        );
    }
}

#[test]
fn an_upgrade_puts_every_page_in_the_ledger() {
    let old = filled(&[], 0..500, 1);
    let [old, new] = [old.clone(), filled(&old, 0..500, 2)].map(as_format_1);
    let upgraded = filled(&new, 0..1, 2);
    let leaves = changed_pages(&old, &new).into_iter().filter(|&page| page > 16);
    let count = leaves.clone().count();
    assert_eq!(lose_writes(&old, &upgraded, leaves.map(|page| vec![page])), count);
}

/// Format 1 as the first release wrote it: the same pages, under a label that names no ledger.
fn as_format_1(mut bytes: Vec<u8>) -> Vec<u8> {
    // The map names no trains, and frees their pages.
    for (offset, byte) in [(24, 0), (28, 0), (48, 7), (49, 0)] {
        slotwood_tests::damage::forge(&mut bytes, 2 * PAGE_LEN + offset, byte);
    }
    for (offset, byte) in [(16, 1)].into_iter().chain((56..80).map(|offset| (offset, 0))) {
        for copy in [0, PAGE_LEN] {
            slotwood_tests::damage::forge(&mut bytes, copy + offset, byte);
        }
    }
    bytes
}

#[test]
fn in_format_1_the_trees_own_rules_show_a_page_that_lacks_rows() {
    for first in [20, 500] {
        let old = filled(&[], 0..first, 1);
        let [old, new] = [old.clone(), filled(&old, first..1500, 1)].map(as_format_1);
        assert!(
            lose_writes(&old, &new, changed_pages(&old, &new).into_iter().map(|page| vec![page]))
                >= 2
        );
    }
}

#[test]
fn format_1_is_upgraded_by_the_first_write_and_no_sooner() {
    let (disk, options) = disk_with(FIXTURE);
    let database = options.clone().open("db").unwrap();
    database.write().unwrap().commit().unwrap();
    database.checkpoint().unwrap();
    assert_eq!(database.check().unwrap().format_version, 1);
    drop(database);
    assert!(get(&disk, "db") == FIXTURE);
    fill(&options.clone().open("db").unwrap(), 0..1, 0);
    assert_eq!(options.open("db").unwrap().check().unwrap().format_version, 2);
}

#[test]
fn a_bad_copy_of_the_label_or_the_ledger_is_reported_and_then_mended() {
    let sound = filled(&[], 0..500, 1);
    for (bytes, page) in [(&sound[..], 0), (&sound, 1), (&sound, 4), (&sound, 8), (FIXTURE, 0)] {
        let mut damaged = bytes.to_vec();
        damaged[page * PAGE_LEN + 5] ^= 1;
        let (_, options) = disk_with(&damaged);
        let reader = options.clone().read_only().open("db").unwrap();
        assert!(Contents::of(&reader).unwrap().values.len() >= 120);
        assert!(
            reader.check().unwrap().faults[0].to_string().starts_with(&format!("page {page} "))
        );
        drop(options.clone().open("db").unwrap());
        assert_eq!(options.read_only().open("db").unwrap().check().unwrap().faults, []);
    }
}

#[test]
fn a_log_that_is_emptied_overwritten_or_from_an_earlier_run_is_refused() {
    let (disk, options) = disk_with(&[]);
    let run = || {
        let database = options.clone().open("db").unwrap();
        fill(&database, 0..10, 1);
        [get(&disk, "db"), get(&disk, "db-pagelog")]
    };
    let ([_, earlier_log], [main, log]) = (run(), run());
    for log in [vec![], log[..100].to_vec(), vec![0; log.len()], earlier_log] {
        let (disk, options) = disk_with(&main);
        put(&disk, "db-pagelog", &log);
        let error = options.open("db").unwrap_err();
        assert!(
            error.kind() == ErrorKind::Damaged && error.to_string().contains("db-pagelog"),
            "{error}"
        );
    }
}

#[test]
fn a_file_with_no_label_left_is_damaged_and_not_foreign() {
    let mut bytes = filled(&[], 0..10, 1);
    bytes[..16 * PAGE_LEN].fill(0);
    assert_eq!(disk_with(&bytes).1.open("db").unwrap_err().kind(), ErrorKind::Damaged);
}

#[test]
fn a_salvage_distrusts_an_old_ledger_and_without_one_notices_an_old_page() {
    let old = filled(&[], 0..500, 1);
    let new = filled(&old, 0..1500, 2);
    let salvage = |bytes: &[u8], old_pages: &[usize]| {
        let mut bytes = bytes.to_vec();
        for at in old_pages.iter().map(|page| page * PAGE_LEN..(page + 1) * PAGE_LEN) {
            bytes[at.clone()].copy_from_slice(&old[at]);
        }
        let (_, options) = disk_with(&bytes);
        let salvaged = options.clone().salvage("db", "saved").unwrap();
        (salvaged.doubts.join("; "), Contents::of(&options.open("saved").unwrap()).unwrap())
    };
    let (doubts, kept) = salvage(&new, &[4, 8]);
    assert!(doubts.contains("ledger is old") && kept == salvage(&new, &[]).1, "{doubts}");
    assert!(salvage(&as_format_1(new.clone()), &[17]).0.contains("whole but old"));
}
