//! Snapshots of all ages beside a writer, against a model of each commit.

use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Barrier, Mutex};

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use slotwood::{Database, Durability, ErrorKind, Options, Snapshot};
use slotwood_disk::{Access, Device, FileSystem, MemoryFileSystem};
use slotwood_tests::Contents;
use slotwood_tests::quota::Quota;
use slotwood_tests::script::{Step, random_script};

/// The smallest; one that the database outgrows now and then; and one that holds everything.
const POOLS: [u64; 3] = [1, 1 << 20, 64 << 20];

fn relaxed(pool_bytes: u64) -> Options {
    Database::options().pool_bytes(pool_bytes).durability(Durability::Relaxed)
}

/// Takes one step. `before_commit` is shown the state that is about to be committed.
fn take(
    database: &Database,
    step: Step,
    model: &mut Contents,
    random: &mut ChaCha8Rng,
    before_commit: impl FnOnce(&Contents),
) {
    if matches!(step, Step::Checkpoint | Step::Compact | Step::Reopen) {
        return database.checkpoint().unwrap();
    }
    let (mut transaction, mut next) = (database.write().unwrap(), model.clone());
    let commits = step.apply(&mut transaction, &mut next, random).unwrap().is_some();
    assert!(Contents::seen_by(&transaction).unwrap() == next);
    if commits {
        before_commit(&next);
        transaction.commit().unwrap();
        *model = next;
    }
}

fn fill(database: &Database, keys: std::ops::Range<u32>, byte: u8) {
    let transaction = database.write().unwrap();
    let mut tree = transaction.tree_mut::<u32>("values").unwrap();
    keys.for_each(|key| _ = tree.insert(key, [byte; 1000]).unwrap());
    transaction.commit().unwrap();
}

fn bytes_of(snapshot: &Snapshot) -> slotwood::Result<Vec<u8>> {
    let mut bytes: Vec<_> =
        Contents::seen_by(snapshot)?.values.values().map(|value| value[0]).collect();
    bytes.dedup();
    Ok(bytes)
}

#[test]
fn snapshots_of_all_ages_equal_the_model() {
    for seed in 0..9 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut database = relaxed(POOLS[seed as usize % 3]).in_memory().unwrap();
        let (mut model, mut kept) = (Contents::default(), Vec::<(Snapshot, Contents)>::new());
        for step in random_script(seed, 150, 50) {
            if let Step::Compact = step {
                database.compact().unwrap();
            }
            let mut during = None;
            let before = model.clone();
            take(&database, step, &mut model, &mut random, |_| during = database.snapshot().ok());
            // There are stretches without any, in which the writer makes no copies.
            kept.extend(
                during.filter(|_| random.random_bool(0.4)).map(|snapshot| (snapshot, before)),
            );
            kept.retain(|(snapshot, model)| {
                assert!(random.random_bool(0.7) || Contents::seen_by(snapshot).unwrap() == *model);
                random.random_bool(if seed < 6 { 0.95 } else { 0.5 })
            });
        }
        assert_eq!(database.check().unwrap().faults, []);
        drop(database);
        assert!(
            kept.iter().all(|(snapshot, model)| Contents::seen_by(snapshot).unwrap() == *model)
        );
    }
}

/// Runs readers on threads beside a writer. Each snapshot must equal a commit from the last that
/// had returned when it began.
fn race(writer: &Database, readers: &Database, seed: u64) {
    let history = Mutex::new((vec![Arc::new(Contents::default())], 0));
    let is_done = AtomicBool::new(false);
    let read = |steps_kept: usize| {
        let mut kept = std::collections::VecDeque::new();
        while !is_done.load(SeqCst) {
            let oldest = history.lock().unwrap().1;
            let snapshot = readers.snapshot().unwrap();
            let possible = history.lock().unwrap().0[oldest..].to_vec();
            kept.push_back((snapshot, possible));
            if kept.len() > steps_kept {
                let (snapshot, possible) = kept.pop_front().unwrap();
                assert!(possible.contains(&Arc::new(Contents::seen_by(&snapshot).unwrap())));
            }
        }
    };
    std::thread::scope(|scope| {
        for steps_kept in [0, 0, 3, 40] {
            scope.spawn(move || read(steps_kept));
        }
        let writing = scope.spawn(|| {
            let (mut model, mut random) = (Contents::default(), ChaCha8Rng::seed_from_u64(seed));
            for step in random_script(seed, 200, 30) {
                let announce =
                    |next: &Contents| history.lock().unwrap().0.push(Arc::new(next.clone()));
                take(writer, step, &mut model, &mut random, announce);
                let (states, returned) = &mut *history.lock().unwrap();
                *returned = states.len() - 1;
            }
        });
        let outcome = writing.join();
        is_done.store(true, SeqCst);
        outcome.unwrap();
    });
    assert_eq!(readers.check().unwrap().faults, []);
}

#[test]
fn threads_see_one_commit_each() {
    for (seed, pool_bytes) in (0..).zip(POOLS) {
        let database = relaxed(pool_bytes).in_memory().unwrap();
        race(&database, &database, seed);
    }
}

/// Two handles share nothing but their files, as two processes do.
#[test]
fn a_reader_beside_the_writer_sees_one_commit_each() {
    for (seed, pool_bytes) in [(3, 1), (4, 64 << 20)] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("db");
        let writer = relaxed(pool_bytes).open(&path).unwrap();
        race(&writer, &relaxed(pool_bytes).beside_writer().open(&path).unwrap(), seed);
        writer.close().unwrap();
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}

#[test]
fn a_reader_beside_the_writer_outlasts_its_restart_and_follows_a_compaction() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("db");
    let open = || relaxed(1).open(&path).unwrap();
    fill(&open(), 0..500, 1);
    let reader = relaxed(1).beside_writer().open(&path).unwrap();
    let first = reader.snapshot().unwrap();
    fill(&open(), 0..500, 2);
    let second = reader.snapshot().unwrap();
    fill(&open(), 0..500, 3);
    assert_eq!(open().compact().unwrap_err().kind(), ErrorKind::Locked);
    assert_eq!([first, second].map(|snapshot| bytes_of(&snapshot).unwrap()), [[1], [2]]);

    let mut writer = open();
    let transaction = writer.write().unwrap();
    transaction.tree_mut::<u32>("values").unwrap().remove_range(10..).unwrap();
    transaction.commit().unwrap();
    assert!(writer.compact().unwrap() > 0);
    assert_eq!(Contents::of(&reader).unwrap(), Contents::of(&writer).unwrap());
    assert_eq!(reader.write().unwrap_err().kind(), ErrorKind::ReadOnly);
}

#[test]
fn an_old_snapshot_costs_one_copy_on_disk_until_it_is_dropped() {
    let disk = Quota::new(u64::MAX);
    let database = relaxed(1 << 20).file_system(disk.clone()).open("db").unwrap();
    fill(&database, 0..2000, 0);
    let old = database.snapshot().unwrap();
    for round in 1..40 {
        let overlapping = database.snapshot().unwrap();
        fill(&database, 0..2000, round);
        assert_eq!(bytes_of(&overlapping).unwrap(), [round - 1]);
        assert!(disk.used() < 28 << 20);
    }
    let report = database.check().unwrap();
    assert!((1 << 20..=2 * report.file_bytes).contains(&report.snapshot_bytes));
    assert_eq!(bytes_of(&old).unwrap(), [0]);
    drop(old);
    assert_eq!(database.check().unwrap().snapshot_bytes, 0);
}

#[test]
fn past_the_limit_the_oldest_snapshot_expires_and_the_writer_goes_on() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("db");
    let database = relaxed(1).snapshot_bytes(1 << 20).open(&path).unwrap();
    let beside = relaxed(1).beside_writer().open(&path).unwrap();
    fill(&database, 0..2000, 0);
    let old = [database.snapshot().unwrap(), beside.snapshot().unwrap()];
    fill(&database, 0..2000, 1);
    let young = database.snapshot().unwrap();
    fill(&database, 0..10, 2);
    database.checkpoint().unwrap();
    assert_eq!(old.map(|old| bytes_of(&old).unwrap_err().kind()), [ErrorKind::Expired; 2]);
    assert_eq!(bytes_of(&young).unwrap(), [1]);
    assert_eq!(bytes_of(&beside.snapshot().unwrap()).unwrap(), [2, 1]);
}

#[test]
fn snapshots_that_hold_every_frame_do_not_stop_the_writer() {
    let database = relaxed(1).in_memory().unwrap();
    fill(&database, 0..400, 0);
    let snapshot = database.snapshot().unwrap();
    let tree = snapshot.tree::<u32>("values").unwrap();
    let values: Vec<_> = (0..400).map(|key| tree.get(key).unwrap().unwrap()).collect();
    fill(&database, 0..400, 1);
    assert!(values.iter().all(|value| *value == [0; 1000]));
}

/// Files whose next sync, once armed, waits between two barriers.
#[derive(Clone)]
struct Slow(Arc<(MemoryFileSystem, AtomicBool, Barrier)>);
struct SlowFile(Box<dyn Device>, Slow);

impl FileSystem for Slow {
    fn open(&self, path: &Path, access: Access) -> io::Result<Box<dyn Device>> {
        Ok(Box::new(SlowFile(self.0.0.open(path, access)?, self.clone())))
    }
    fn remove(&self, path: &Path) -> io::Result<()> {
        self.0.0.remove(path)
    }
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.0.0.rename(from, to)
    }
    fn sync_directory(&self, _: &Path) -> io::Result<()> {
        Ok(())
    }
}

impl Device for SlowFile {
    fn size(&self) -> io::Result<u64> {
        self.0.size()
    }
    fn read_at(&self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        self.0.read_at(offset, bytes)
    }
    fn write_at(&self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.0.write_at(offset, bytes)
    }
    fn resize(&self, size: u64) -> io::Result<()> {
        self.0.resize(size)
    }
    fn sync(&self) -> io::Result<()> {
        let (_, is_armed, barrier) = &*self.1.0;
        if is_armed.swap(false, SeqCst) {
            barrier.wait();
            barrier.wait();
        }
        Ok(())
    }
}

#[test]
fn while_a_sync_hangs_reads_go_on_and_do_not_show_its_commit() {
    let files = Slow(Arc::new((MemoryFileSystem::default(), false.into(), Barrier::new(2))));
    let database = Database::options().pool_bytes(1).file_system(files.clone()).open("db").unwrap();
    let (_, is_armed, barrier) = &*files.0;
    fill(&database, 0..400, 0);
    let stalls: [&(dyn Fn() + Sync); 2] =
        [&|| fill(&database, 0..400, 1), &|| database.checkpoint().unwrap()];
    for (last_commit, stall) in (0..).zip(stalls) {
        is_armed.store(true, SeqCst);
        std::thread::scope(|scope| {
            scope.spawn(stall);
            barrier.wait();
            let seen = (bytes_of(&database.snapshot().unwrap()), database.check());
            barrier.wait();
            assert_eq!((seen.0.unwrap(), seen.1.unwrap().faults), (vec![last_commit], vec![]));
        });
    }
}
