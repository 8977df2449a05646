//! The public interface, as an application uses it.

mod borrowing;
mod edits;
mod headers;
#[cfg(feature = "json")]
mod json;
mod keys;
mod many;
mod maps;
mod misuse;
mod prefixes;
mod rows;
mod typed_rows;
mod types;

use std::sync::atomic::{AtomicBool, Ordering};

use slotwood::{Database, Durability, ErrorKind, KEY_LEN_MAX, Limit, Oid, Result, VALUE_LEN_MAX};

fn kind<T>(outcome: Result<T>) -> ErrorKind {
    outcome.err().expect("the call must fail").kind()
}

fn fill(database: &Database, keys: std::ops::Range<u64>) {
    let transaction = database.write().unwrap();
    let mut tree = transaction.tree_mut::<u64>("t").unwrap();
    keys.for_each(|key| _ = tree.insert(key, [key as u8; 100]).unwrap());
    transaction.commit().unwrap();
}

fn len(database: &Database) -> u64 {
    database.read().unwrap().tree::<u64>("t").unwrap().len().unwrap()
}

#[test]
fn a_closed_database_is_one_file_and_a_second_opener_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.db");
    let database = Database::open(&path).unwrap();
    fill(&database, 0..1000);
    assert_eq!(kind(Database::open(&path)), ErrorKind::Locked);
    assert_eq!(kind(Database::options().read_only().open(&path)), ErrorKind::Locked);
    drop(database);
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    let database = Database::options().read_only().open(&path).unwrap();
    assert_eq!(len(&database), 1000);
    assert_eq!(kind(database.write()), ErrorKind::ReadOnly);
}

#[test]
fn a_foreign_file_is_left_as_it_was() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "my thesis").unwrap();
    assert_eq!(kind(Database::open(&file)), ErrorKind::NotADatabase);
    assert_eq!(std::fs::read(&file).unwrap(), b"my thesis");
}

#[test]
fn a_transaction_larger_than_the_pool_is_undone_by_a_drop_or_a_panic() {
    let database = Database::options().pool_bytes(1).in_memory().unwrap();
    fill(&database, 0..5000);
    for panics in [false, true] {
        let outcome = std::panic::catch_unwind(|| {
            let transaction = database.write().unwrap();
            let mut tree = transaction.tree_mut::<u64>("t").unwrap();
            assert_eq!(tree.remove_range(100..).unwrap(), 4900);
            (9000..20_000).for_each(|key| _ = tree.insert(key, "").unwrap());
            transaction.tree_mut::<u8>("other").unwrap();
            assert!(!panics, "on purpose");
        });
        assert_eq!((outcome.is_err(), len(&database)), (panics, 5000));
        assert_eq!(kind(database.read().unwrap().info("other")), ErrorKind::NoSuchTree);
        assert!(database.check().unwrap().faults.is_empty());
    }
}

#[test]
fn mistakes_are_refused_and_change_nothing() {
    let database = Database::in_memory().unwrap();
    let transaction = database.write().unwrap();
    let mut tree = transaction.tree_mut::<String>("t").unwrap();
    assert_eq!(kind(transaction.tree::<Vec<u8>>("t")), ErrorKind::WrongType);
    assert_eq!(kind(transaction.index_mut::<String>("t")), ErrorKind::WrongType);
    assert_eq!(kind(database.read()), ErrorKind::InUse);
    let key = "k".repeat(KEY_LEN_MAX + 1);
    let value = vec![7; VALUE_LEN_MAX + 1];
    assert_eq!(kind(tree.insert(&key, "")), ErrorKind::TooLong);
    assert_eq!(kind(tree.insert("k", &value)), ErrorKind::TooLong);
    assert!(tree.is_empty().unwrap() && tree.get(&key).unwrap().is_none());
    tree.insert(&key[1..], &value[1..]).unwrap();
    assert!(tree.get(&key[1..]).unwrap().unwrap() == value[1..]);
    transaction.commit().unwrap();
}

#[test]
fn a_cursor_outlives_its_transaction_and_its_entry() {
    let database = Database::in_memory().unwrap();
    fill(&database, 0..5000);
    let cursor = database
        .read()
        .unwrap()
        .tree("t")
        .unwrap()
        .fetch(&Limit::Le(2500u64), &Limit::Bof)
        .unwrap()
        .unwrap();
    let transaction = database.write().unwrap();
    let mut tree = transaction.tree_mut::<u64>("t").unwrap();
    tree.remove_range(1000..4000).unwrap();
    assert_eq!(tree.fetch_next(&cursor, &Limit::Bof).unwrap().unwrap().key(), &999);
    assert_eq!(tree.fetch_next(&cursor, &Limit::Eof).unwrap().unwrap().key(), &4000);
    assert!(tree.fetch_next(&cursor, &Limit::Lt(4000)).unwrap().is_none());
}

#[test]
fn readers_see_only_whole_commits_and_neither_side_starves() {
    for pool_bytes in [300 << 10, 64 << 20] {
        let database = Database::options().pool_bytes(pool_bytes).in_memory().unwrap();
        fill(&database, 0..5000);
        let is_done = AtomicBool::new(false);
        std::thread::scope(|scope| {
            let read_until_seen = |commits| {
                let mut seen = std::collections::BTreeSet::new();
                while seen.len() < commits {
                    let transaction = database.read().unwrap();
                    let tree = transaction.tree::<u64>("t").unwrap();
                    let keys: Vec<_> =
                        tree.iter().unwrap().map(|entry| entry.unwrap().key().unwrap()).collect();
                    assert!(
                        keys.len() == 5000 && keys[0] % 50 == 0 && keys[4999] == keys[0] + 4999
                    );
                    seen.insert(keys[0]);
                }
            };
            let readers = [(); 3].map(|()| scope.spawn(move || read_until_seen(20)));
            scope.spawn(|| {
                for first in (0..).step_by(50).take_while(|_| !is_done.load(Ordering::Relaxed)) {
                    let transaction = database.write().unwrap();
                    let mut tree = transaction.tree_mut::<u64>("t").unwrap();
                    tree.remove_range(..first + 50).unwrap();
                    (first + 5000..first + 5050)
                        .for_each(|key| _ = tree.insert(key, [0; 100]).unwrap());
                    transaction.commit().unwrap();
                }
            });
            let outcomes = readers.map(|reader| reader.join());
            is_done.store(true, Ordering::Relaxed);
            assert!(outcomes.iter().all(|outcome| outcome.is_ok()));
        });
    }
}

#[test]
fn steady_churn_levels_the_file_and_the_log_off() {
    let database = Database::options().durability(Durability::Relaxed).in_memory().unwrap();
    let mut sizes = Vec::new();
    for round in 0..300u64 {
        let transaction = database.write().unwrap();
        let mut tree = transaction.tree_mut::<u64>("t").unwrap();
        tree.remove_range(..round.saturating_sub(10) * 100).unwrap();
        (round * 100..round * 100 + 100)
            .for_each(|key| _ = tree.insert(key, vec![1; key as usize % 100 * 50]).unwrap());
        assert!(transaction.counters().log.bytes < 20 << 20);
        sizes.push(transaction.counters().file_bytes);
        transaction.commit().unwrap();
    }
    assert!(sizes[299] <= sizes[50] * 11 / 10, "{sizes:?}");
}

#[test]
fn compaction_and_backup_keep_everything_and_pack_it() {
    let folder = tempfile::tempdir().unwrap();
    let [path, copy] = ["a.db", "b.db"].map(|name| folder.path().join(name));
    let mut database = Database::open(&path).unwrap();
    fill(&database, 0..50_000);
    let transaction = database.write().unwrap();
    let mut tree = transaction.tree_mut::<u64>("t").unwrap();
    let mut index = transaction.index_mut::<i32>("i").unwrap();
    (0..25_000).for_each(|key| _ = tree.remove(key * 2).unwrap());
    (0..25_000).for_each(|key| _ = index.insert(key, Oid::new(1, key, 2, 3)).unwrap());
    transaction.commit().unwrap();

    database.backup(&copy).unwrap();
    assert_eq!(kind(database.backup(&copy)), ErrorKind::Io(std::io::ErrorKind::AlreadyExists));
    assert!(database.compact().unwrap() > 2 << 20);
    assert_eq!(database.compact().unwrap(), 0);
    assert_eq!(kind(Database::open(&path)), ErrorKind::Locked);
    for database in [database, Database::open(&copy).unwrap()] {
        let report = database.check().unwrap();
        assert!(report.faults.is_empty() && report.trees.len() == 2);
        assert!(
            report
                .trees
                .iter()
                .all(|tree| tree.shape.entries == 25_000 && tree.shape.leaf_fill() > 0.9)
        );
        fill(&database, 0..1);
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
}
