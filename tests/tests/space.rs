//! Full disks, and pages that are freed.

use slotwood::{Database, ErrorKind, Options, Result, WriteTransaction};
use slotwood_tests::Contents;
use slotwood_tests::damage::{CRASHED_FIXTURE, put};
use slotwood_tests::quota::Quota;

const MIB: u64 = 1 << 20;

fn options(disk: &Quota) -> Options {
    Database::options().pool_bytes(MIB).file_system(disk.clone())
}

fn change<T>(
    database: &Database,
    job: impl FnOnce(&mut WriteTransaction<'_>) -> Result<T>,
) -> Result<T> {
    let mut transaction = database.write()?;
    let outcome = job(&mut transaction)?;
    transaction.commit().map(|()| outcome)
}

fn insert(database: &Database, key: u32, len: usize) -> Result<bool> {
    change(database, |transaction| transaction.tree_mut::<u32>("values")?.insert(key, vec![7; len]))
}

#[test]
fn a_database_that_has_filled_its_disk_can_be_read_and_deleted_from() {
    for len in [100, 1500, 20_000] {
        let disk = Quota::new(MIB);
        // Each reopening empties the log, which makes room for a few more.
        let mut stored = 0;
        loop {
            let database = options(&disk).open("db").unwrap();
            let more = (stored..).take_while(|&key| insert(&database, key, len).is_ok()).count();
            assert_eq!(database.write().unwrap_err().kind(), ErrorKind::MustReopen);
            stored += more as u32;
            if more == 0 {
                break;
            }
        }
        let database = options(&disk).open("db").unwrap();
        assert_eq!(Contents::of(&database).unwrap().values.len(), stored as usize);
        let remove = |transaction: &mut WriteTransaction<'_>| {
            transaction.tree_mut::<u32>("values")?.remove_range(..stored / 2)
        };
        assert_eq!(change(&database, remove).unwrap(), u64::from(stored / 2));
        database.close().unwrap();
        assert!(insert(&options(&disk).open("db").unwrap(), 0, len).unwrap());
    }
}

#[test]
fn a_crashed_file_of_format_1_is_read_through_its_log_until_there_is_room() {
    let disk = Quota::new(u64::MAX);
    put(&disk, "db", CRASHED_FIXTURE[0]);
    put(&disk, "db-pagelog", CRASHED_FIXTURE[1]);
    disk.leave_free(0);
    let database = options(&disk).open("db").unwrap();
    assert_eq!(Contents::of(&database).unwrap().values.len(), 120);
    let full = ErrorKind::Io(std::io::ErrorKind::StorageFull);
    assert_eq!(insert(&database, 500, 1).unwrap_err().kind(), full);
    drop(database);
    let database = options(&disk).open("db").unwrap();
    disk.leave_free(MIB);
    insert(&database, 500, 1).unwrap();
    assert_eq!(Contents::of(&database).unwrap().values.len(), 121);
}

#[test]
fn pages_freed_in_a_transaction_are_reused_in_it_and_an_abort_brings_them_back() {
    let disk = Quota::new(12 * MIB);
    let database = options(&disk).open("db").unwrap();
    let overwrite = |transaction: &mut WriteTransaction<'_>, bytes: std::ops::Range<u8>| {
        let mut tree = transaction.tree_mut::<u32>("values")?;
        bytes.into_iter().try_for_each(|byte| tree.insert(0, vec![byte; MIB as usize]).map(drop))
    };
    change(&database, |transaction| overwrite(transaction, 0..40)).unwrap();
    overwrite(&mut database.write().unwrap(), 40..80).unwrap();
    assert!(Contents::of(&database).unwrap().values[&0] == vec![39; MIB as usize]);
    assert!(database.check().unwrap().file_bytes < 3 * MIB);
}

#[test]
fn deleting_writes_no_freed_page() {
    type Removal = fn(&mut WriteTransaction<'_>) -> Result<()>;
    let removals: [Removal; 3] = [
        |transaction| {
            (0..5000)
                .try_for_each(|key| transaction.tree_mut::<u32>("values")?.remove(key).map(drop))
        },
        |transaction| transaction.tree_mut::<u32>("values")?.remove_range(..).map(drop),
        |transaction| transaction.remove_tree("values").map(drop),
    ];
    for (len, removal) in
        [1900, 200_000].into_iter().flat_map(|len| removals.map(|each| (len, each)))
    {
        let disk = Quota::new(u64::MAX);
        let database = options(&disk).open("db").unwrap();
        change(&database, |transaction| {
            let mut tree = transaction.tree_mut::<u32>("values")?;
            (0..8_000_000 / len)
                .try_for_each(|key| tree.insert(key, vec![1; len as usize]).map(drop))
        })
        .unwrap();
        database.close().unwrap();
        let written = disk.written();
        change(&options(&disk).open("db").unwrap(), removal).unwrap();
        assert!(disk.written() - written < MIB / 4, "{len}: {}", disk.written() - written);
    }
}

#[test]
fn a_commit_of_one_page_writes_that_and_its_record() {
    let disk = Quota::new(u64::MAX);
    let database = options(&disk).open("db").unwrap();
    insert(&database, 0, 10).unwrap();
    let written = disk.written();
    insert(&database, 1, 10).unwrap();
    assert_eq!(disk.written() - written, 2 * 4096);
}

#[test]
fn the_counts_above_a_leaf_take_no_block_of_their_own() {
    let disk = Quota::new(u64::MAX);
    let database = options(&disk).open("db").unwrap();
    let rows = (0..2000).map(|half| (2 * half, [7; 900]));
    change(&database, |transaction| transaction.tree_mut::<u32>("values")?.insert_many(rows))
        .unwrap();
    let blocks = |key| {
        let written = disk.written();
        assert!(insert(&database, key, 1).unwrap());
        (disk.written() - written) / 4096
    };
    // A page's first image in the log is whole: here the whole path's, and for 3001 its parent's.
    blocks(1);
    assert_eq!([11, 21, 3001, 3011].map(blocks), [2, 2, 3, 2]);
}

#[test]
fn a_savepoint_for_every_row_does_not_lengthen_the_log() {
    let disk = Quota::new(2 * MIB);
    change(&options(&disk).open("db").unwrap(), |transaction| {
        for key in 0..3000 {
            let savepoint = transaction.savepoint()?;
            transaction.tree_mut::<u32>("values")?.insert(key, [0; 20])?;
            if key % 3 == 0 {
                transaction.roll_back(savepoint)?;
            }
        }
        Ok(())
    })
    .unwrap();
    assert_eq!(Contents::of(&options(&disk).open("db").unwrap()).unwrap().values.len(), 2000);
}

#[test]
fn a_log_with_no_room_to_grow_is_checkpointed_early() {
    let disk = Quota::new(u64::MAX);
    let database = options(&disk).open("db").unwrap();
    (0..200).for_each(|key| _ = insert(&database, key, 1000).unwrap());
    database.close().unwrap();
    disk.leave_free(100 << 10);
    let database = options(&disk).open("db").unwrap();
    for key in 0..200 {
        change(&database, |transaction| transaction.tree_mut::<u32>("values")?.remove(key))
            .unwrap();
    }
}
